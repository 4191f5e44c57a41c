import { copyForCompanion } from "../../operations/companion.js";
import { changed, type Draft, documentOf, draftOf, emptyDraft, rowAt, textOf, withRows } from "../draft/draft.js";
import { withEdits } from "../draft/edits.js";
import { forThePage } from "../wording.js";
import { editsInBrief } from "./changes.js";
import { difference } from "./difference.js";
import { type Records, recordsOf } from "./facts.js";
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

/** A new plan for a companion, on a passport of their own. */
export function withTripsOf(draft: Draft, today: string): Draft {
  const { itinerary, notices } = copyForCompanion(documentOf(draft), today);
  const { passports } = documentOf(emptyDraft());
  return { ...draftOf({ ...itinerary, passports }), doubts: [...draft.doubts, ...notices.map(forThePage)] };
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
