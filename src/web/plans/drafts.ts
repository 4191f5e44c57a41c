import { copyForCompanion } from "../../operations/companion.js";
import { mergeItinerary } from "../../operations/merge/from-base.js";
import { isSamePerson } from "../../operations/merge/names.js";
import type { TypedItinerary } from "../../operations/typed.js";
import { changed, type Draft, documentOf, draftOf, emptyDraft, textOf } from "../draft/draft.js";
import { forThePage } from "../wording.js";
import { changesInBrief } from "./changes.js";

/** As a merge takes it. */
export function itineraryIn(draft: Draft): TypedItinerary {
  return documentOf(draft, { withIds: true });
}

/** Null for a plan with no name. */
export function travellerOf({ settings }: Draft): string | null {
  return textOf(settings.traveller).trim() || null;
}

/** Whether both have a name, and the names differ. */
export function isAnothers(traveller: string | null, draft: Draft): boolean {
  return traveller !== null && travellerOf(draft) !== null && !isNamed(draft, traveller);
}

export function isNamed(draft: Draft, traveller: string | null): boolean {
  return isSamePerson(travellerOf(draft), traveller);
}

export function named(draft: Draft, traveller: string | null): Draft {
  return { ...draft, settings: changed(draft.settings, { traveller: traveller?.trim() }) };
}

/** It is a new plan, which no link or file belongs to yet, but it is still that traveller's. */
export function cleared(draft: Draft): Draft {
  return named(emptyDraft(), travellerOf(draft));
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

/** What going from one draft to the other does. It needs nothing but the two, so it holds for a step of any age. */
export function stepInWords(from: Draft, to: Draft, today: string): string {
  const { differences } = mergeItinerary(itineraryIn(from), itineraryIn(to), itineraryIn(from), { today });
  return changesInBrief(differences) || "No trip, passport or fact has changed.";
}
