import type { TypedItinerary } from "../../files/typed.js";
import { fieldsTelling } from "../../itinerary/fields.js";
import { copyOf, meaningOf } from "./cells.js";
import { FACTS } from "./facts.js";
import { ANY_LIKENESS, alikeIn, isNotSetApart, matchedBy, toMyIds, withIds } from "./matching.js";
import { merge } from "./merge.js";
import { withEach } from "./names.js";
import { fullerSide, holdsFacts } from "./suggest.js";
import type { MergeContext, Merging, Origin, Sides } from "./types.js";

// A whole itinerary that has no ledger: a trial, or a file that someone wrote.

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
  const matched = matchedBy(alikeIn({ mine, theirs }, { ...context, ...ANY_LIKENESS }), mine, theirs, context);
  return merge(matched, {
    hasChanged: base ? changedSince(base, matched.sides) : () => false,
    isTrusted: false,
    suggest: (bundle, sides) => (base && !holdsFacts(bundle) ? "theirs" : (fullerSide(bundle, sides) ?? "mine")),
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
  const likelihood = { ...context, ...ANY_LIKENESS };
  // What an earlier release saved gets its ids from its names and dates, which the plan may have changed since.
  const toPlan = toMyIds(alikeIn({ mine: plan, theirs: base }, likelihood));
  const theirs = withIds(trial, toPlan);
  const pairs = alikeIn({ mine: plan, theirs }, likelihood);
  const enteredAgain = new Map(pairs.filter(isNotSetApart(context)).map((pair) => [pair.theirs, pair.mine]));
  const withFacts = withEach(theirs, (fields) => {
    const followed = Object.entries(enteredAgain.get(fields) ?? {}).filter(([field]) => OF_FOLLOWING.includes(field));
    return { ...Object.fromEntries(followed), ...fields };
  });
  const matched = matchedBy(pairs, plan, withFacts, context);
  return merge(matched, {
    hasChanged: changedSince(withIds(base, toPlan), matched.sides),
    isTrusted: context.isTrusted ?? false,
    suggest: (bundle) => (holdsFacts(bundle) ? "mine" : "theirs"),
  });
}
