import type { DocumentPreview } from "../../files/preview-types.js";
import { readHalfTyped } from "../../operations/half-typed.js";
import { mergeImport } from "../../operations/import/merge.js";
import type { Merge, MergeOptions, TripSource } from "../../operations/import/types.js";
import { removalQuestion } from "../../operations/remove.js";
import type { TypedItinerary, TypedTrip } from "../../operations/typed.js";
import { YES } from "./controls.js";
import { documentOf, draftOf, emptyDraft, textOf, tripsInUse } from "./draft.js";
import { withEdits, withValues } from "./edits.js";
import { isExampleTrip } from "./example.js";
import { withStillAway } from "./facts.js";
import { removing } from "./removing.js";
import type { Draft } from "./types.js";

/** A whole itinerary takes the place of the draft. */
export function draftOfDocument({ itinerary, text }: DocumentPreview, doubts: readonly string[]): Draft {
  return { ...draftOf(itinerary, text), doubts };
}

/** Whether a file names a traveller, and the draft another. */
export function isAnothers({ traveller }: Pick<TypedItinerary, "traveller">, { settings }: Draft): boolean {
  const [theirs, ours] = [traveller, settings.traveller].map((name) => textOf(name).trim().toLowerCase());
  return theirs !== "" && ours !== "" && theirs !== ours;
}

/** A new plan for one traveller's rows of a table. `passports` are those that the rows name, if any. */
export function draftOfRows(
  traveller: string,
  trips: readonly TypedTrip[],
  passports: TypedItinerary["passports"],
  doubts: readonly string[],
): Draft {
  return { ...draftOf({ ...documentOf(emptyDraft()), traveller, trips, ...(passports && { passports }) }), doubts };
}

/** What a file's trips would do to a draft. The merge numbers the trips of `base`. */
export interface Merging {
  readonly base: Draft;
  readonly merge: Merge;
  readonly today: string;
}

/** Trips alone leave the passports and the calendar as they were. The example's trips always make way. */
export function mergingInto(draft: Draft, source: TripSource, options: MergeOptions & { today: string }): Merging {
  const base = { ...draft, trips: tripsInUse(draft).filter((trip) => !isExampleTrip(trip)) };
  return { base, merge: mergeImport(documentOf(base), source, options), today: options.today };
}

/** Whether it does more than add trips, so that the user should see it first. */
export function touchesOwnTrips({ base, merge }: Pick<Merging, "base" | "merge">): boolean {
  return merge.vanished.length > 0 || merge.changes.some(({ tripIndex }) => tripIndex < base.trips.length);
}

/** What becomes of a trip that the file no longer has. */
export type Fate = "keep" | "cancel" | "remove";

/**
 * What can become of each vanished trip, by its id. One cannot be removed if nothing else would say where its
 * passport is.
 */
export function fatesOf({ base, merge, today }: Merging): Map<string, Fate[]> {
  const itinerary = readHalfTyped(documentOf(base), today);
  const offered = merge.vanished.map(({ tripIndex: index }): [string, Fate[]] => {
    const question = removalQuestion(itinerary, { list: "trips", index });
    const mustStay = question?.kind === "passport away" && question.heir === null;
    return [base.trips[index].id, mustStay ? ["keep", "cancel"] : ["keep", "cancel", "remove"]];
  });
  return new Map(offered);
}

/** `fates` are by id. A vanished trip with none is kept. */
export function withMerge(
  { base, merge, today }: Merging,
  fates: ReadonlyMap<string, Fate>,
  doubts: readonly string[],
): Draft {
  const settled = merge.vanished.reduce(
    (draft, { tripIndex }) => {
      const { id } = base.trips[tripIndex];
      const fate = fates.get(id);
      if (fate === "remove") return removing(draft, id, today).draft;
      return fate === "cancel" ? withValues(withStillAway(draft, id), id, { cancelled: YES }) : draft;
    },
    withEdits(base, merge.edits),
  );
  return { ...settled, doubts: [...new Set([...base.doubts, ...doubts])] };
}
