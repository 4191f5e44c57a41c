import { exampleItinerary } from "../../itinerary/example.js";
import type { Day } from "../../model/days.js";
import type { TypedItinerary } from "../../operations/typed.js";
import { COLUMNS, type RowField } from "./controls.js";
import { draftOf, emptyDraft, inUse, tripsInUse } from "./draft.js";
import type { Draft, Row } from "./types.js";

/** Its settings are a new itinerary's, so that no first day is left behind when the user's own trips replace it. */
export function exampleDraft(today: Day): Draft {
  const { passports, trips } = exampleItinerary(today);
  const draft = draftOf({ passports, trips: trips.map(({ earliest: _earliest, ...trip }) => trip) } as TypedItinerary);
  return {
    ...draft,
    settings: emptyDraft().settings,
    trips: draft.trips.map((trip) => ({ ...trip, madeUp: Object.keys(trip.values) as RowField[] })),
  };
}

export function isExampleTrip({ madeUp }: Row): boolean {
  return COLUMNS.trips.every((field) => madeUp.includes(field));
}

export function isExample(draft: Draft): boolean {
  const trips = tripsInUse(draft);
  return trips.length > 0 && trips.every(isExampleTrip) && inUse(draft, "errands").length === 0;
}

/** The names that the page gives to passports by itself: a new plan's, the example's, and those of a bare count of one. */
const OWN_NAMES = ["Main", "Main,Second", "1"];

function hasOwnPassports(draft: Draft): boolean {
  const names = draft.passports.map(({ values }) => values.name);
  const areBare = draft.passports.every(({ values }) => Object.keys(values).length === 1);
  return !areBare || !OWN_NAMES.includes(String(names)) || (names.length > 1 && !isExample(draft));
}

/** Whether it holds nothing that the user has entered, but for their name, and is no copy of a plan that does. */
export function isBlank(draft: Draft): boolean {
  const { traveller: _traveller, earliest, ...settings } = draft.settings;
  const hasOwnSettings = Object.keys(settings).length > 0 || (earliest && earliest !== emptyDraft().settings.earliest);
  const hasOwnRows = inUse(draft, "errands").length > 0 || (tripsInUse(draft).length > 0 && !isExample(draft));
  return draft.ledger === null && !hasOwnSettings && !hasOwnRows && !hasOwnPassports(draft);
}

/** The example's trips make way for the user's own, and so does its second passport unless they have changed it. */
export function withoutExample(draft: Draft): Draft {
  const passports = isExample(draft) && !hasOwnPassports(draft) ? draft.passports.slice(0, 1) : draft.passports;
  return { ...draft, passports, trips: tripsInUse(draft).filter((trip) => !isExampleTrip(trip)) };
}

export function tripsWithMadeUpTimes({ trips }: Draft): Row[] {
  return trips.filter(({ madeUp }) => madeUp.includes("processing"));
}

/** The user has said that the times are right. That says nothing for the details that they have not seen. */
export function withTimesAdopted(draft: Draft): Draft {
  const adopted = (trip: Row): Row => {
    const seen = Object.entries(trip.values).filter(
      ([field]) => COLUMNS.trips.includes(field as RowField) || !trip.madeUp.includes(field as RowField),
    );
    return { ...trip, values: Object.fromEntries(seen), madeUp: [] };
  };
  return { ...draft, trips: draft.trips.map(adopted) };
}
