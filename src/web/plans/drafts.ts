import { changed, type Draft, documentOf, draftOf, emptyDraft, rowAt, textOf, withRows } from "../draft/draft.js";
import { withEdits } from "../draft/edits.js";
import { editsInBrief } from "./changes.js";
import { difference } from "./difference.js";
import { FACTS, KEPT_PLAN, type Records, recordsOf, without } from "./facts.js";
import type { MergedCopy } from "./merge.js";

export function recordsIn(draft: Draft): Records {
  return recordsOf(documentOf(draft, { withIds: true }));
}

/** Null for a plan with no name. */
export function travellerOf({ settings }: Draft): string | null {
  return textOf(settings.traveller).trim() || null;
}

export function named(draft: Draft, traveller: string): Draft {
  return { ...draft, settings: changed(draft.settings, { traveller: traveller.trim() }) };
}

/** The traveller or, failing that, the first trip. */
export function nameOfPlan(draft: Draft): string {
  const trip = textOf(draft.trips[0]?.values.name);
  return travellerOf(draft) ?? (trip ? `Unnamed plan (${trip})` : "Unnamed plan");
}

/** Those of a trip's fields that hold for one person only. */
const PERSONAL = [
  ...FACTS,
  ...KEPT_PLAN,
  "endedPassport",
  "passport",
  "carry",
  "visaFreeWith",
  "outlivesPassport",
  "note",
  "id",
];

/** A new plan for a companion: the same trips and calendar, on a passport of their own, with nothing done yet. */
export function withTripsOf(draft: Draft): Draft {
  const { top, trips } = recordsIn(draft);
  const theirs = trips.filter(({ cancelled }) => !cancelled).map((trip) => without(PERSONAL, trip));
  const { passports } = documentOf(emptyDraft());
  return { ...draftOf({ ...without(["busy"], top), passports, trips: theirs }), doubts: draft.doubts };
}

/** A trip that is renamed or moved while its facts stay may be another trip, so the page asks, as it does after typing. */
export function withMerged(draft: Draft, { edits, held }: MergedCopy, doubts: readonly string[]): Draft {
  const holders = new Set(held.map(({ record }) => rowAt(draft, record).id));
  const merged = withRows(withEdits(draft, edits), (row) => {
    const old = holders.has(row.id) && draft.trips.find(({ id }) => id === row.id);
    if (!old) return row;
    const [name, depart, back] = [old.values.name, old.values.depart, old.values.return].map(textOf);
    const isSameTrip = name === row.values.name && depart === row.values.depart;
    return isSameTrip ? row : { ...row, was: { name, depart, return: back, ...old.was } };
  });
  return { ...merged, doubts: [...new Set([...draft.doubts, ...doubts])] };
}

/** What going from one draft to the other does. It needs nothing but the two, so it holds for a step of any age. */
export function stepInWords(from: Draft, to: Draft): string {
  const records = recordsIn(from);
  return editsInBrief(records, difference(records, recordsIn(to))) || "No trip, passport or fact has changed.";
}
