import type { TypedItinerary } from "../../files/typed.js";
import { fieldsTelling } from "../../itinerary/fields.js";
import { recordsOf } from "./aliases.js";
import { copyOf, isOrder, meaningOf } from "./cells.js";
import { FACTS } from "./facts.js";
import { alikeIn, isNotSetApart, matchedBy } from "./matching.js";
import { merge } from "./merge.js";
import { LISTS } from "./names.js";
import { fullerSide, holdsFacts } from "./suggest.js";
import type { MergeContext, Merging, Origin, Sides } from "./types.js";

// A whole itinerary that has no ledger: a trial, a file that someone wrote, or a link of an earlier release.

/** Each side has changed whatever differs from `base`, which has my ids. */
export function changedSince(base: TypedItinerary, sides: Sides): Origin["hasChanged"] {
  const { cells } = copyOf(base);
  return (side, key) => meaningOf(sides[side].cells.get(key)) !== meaningOf(cells.get(key));
}

/** `base` is what theirs was when the two last agreed. Without it nothing shows which is the newer, so all is asked. */
export function mergeItinerary(
  mine: TypedItinerary,
  theirs: TypedItinerary,
  base: TypedItinerary | null,
  context: MergeContext,
): Merging {
  const matched = matchedBy(alikeIn({ mine, theirs }, { ...context, mayMove: true }), mine, theirs, context);
  return merge(matched, {
    hasChanged: base ? changedSince(base, matched.sides) : () => false,
    isTrusted: false,
    suggest: (bundle, sides) =>
      base && !holdsFacts(bundle) && !isOrder(bundle.gaps[0].key) ? "theirs" : (fullerSide(bundle, sides) ?? "mine"),
  });
}

const OF_FOLLOWING: readonly string[] = [...FACTS, ...fieldsTelling("kept"), "endedPassport"];

/** `base` is the plan that the trial began as. A record that was cleared away and entered again is still that record. */
export function mergeTrial(
  plan: TypedItinerary,
  trial: TypedItinerary,
  base: TypedItinerary,
  context: MergeContext & { readonly isTrusted?: boolean },
): Merging {
  const old = recordsOf(base);
  const likelihood = { ...context, mayMove: true };
  const pairs = alikeIn(
    { mine: plan, theirs: trial },
    likelihood,
    (side, record) => side === "theirs" && old.has(record),
  );
  const enteredAgain = new Map(pairs.filter(isNotSetApart(context)).map(({ mine, theirs }) => [theirs, mine]));
  const lists = LISTS.map((list) => [
    list,
    (trial[list] ?? []).map((fields) => {
      const followed = Object.entries(enteredAgain.get(fields) ?? {}).filter(([field]) => OF_FOLLOWING.includes(field));
      return { ...Object.fromEntries(followed), ...fields };
    }),
  ]);
  const matched = matchedBy(pairs, plan, { ...trial, ...Object.fromEntries(lists) }, context);
  return merge(matched, {
    hasChanged: changedSince(base, matched.sides),
    isTrusted: context.isTrusted ?? false,
    suggest: (bundle) => (holdsFacts(bundle) ? "mine" : "theirs"),
  });
}
