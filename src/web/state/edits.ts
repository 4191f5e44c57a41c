import { VISA_FIELDS } from "../../itinerary/fields.js";
import type { Fix, ProcessingChange } from "../../report/types.js";
import { type Draft, type DraftTrip, newPassport, PASSPORT_FIELDS, tripsInUse } from "./draft.js";

const ORDINALS = ["Main", "Second", "Third", "Fourth", "Fifth", "Sixth", "Seventh", "Eighth"];

export function withTrip(draft: Draft, id: number, change: Partial<DraftTrip>): Draft {
  return { ...draft, trips: draft.trips.map((trip) => (trip.id === id ? { ...trip, ...change } : trip)) };
}

function sharesVisa(trip: DraftTrip, other: DraftTrip): boolean {
  return trip.visa.trim() !== "" && trip.visa.trim() === other.visa.trim();
}

/** A shared visa's details stand on its first trip, so they pass to the next when that one goes. */
export function withoutTrip(draft: Draft, gone: DraftTrip): Draft {
  const rest = { ...draft, trips: draft.trips.filter((trip) => trip.id !== gone.id) };
  const [heir] = rest.trips.filter((trip) => sharesVisa(trip, gone)).sort((a, b) => a.depart.localeCompare(b.depart));
  if (!heir || heir.depart < gone.depart) return rest;
  const inherited = VISA_FIELDS.filter((field) => heir[field].length === 0).map((field) => [field, gone[field]]);
  const lodgedWith = gone.lodged ? { passport: gone.passport } : {};
  return withTrip(rest, heir.id, { ...Object.fromEntries(inherited), ...lodgedWith });
}

export function withNewPassport(draft: Draft): Draft {
  const { passports } = draft;
  const isFree = (name: string): boolean => passports.every((passport) => passport.name !== name);
  const name = [...ORDINALS.slice(passports.length), ...ORDINALS].find(isFree) ?? "";
  // With one passport a lodged visa need not say which it took; with two it must.
  const lodgedWithOnly = (trip: DraftTrip): DraftTrip =>
    passports.length === 1 && trip.lodged && trip.passport.length === 0
      ? { ...trip, passport: [passports[0].id] }
      : trip;
  return { ...draft, passports: [...passports, newPassport(name)], trips: draft.trips.map(lodgedWithOnly) };
}

export function withoutPassport(draft: Draft, id: number): Draft {
  const name = draft.passports.find((passport) => passport.id === id)?.name ?? "";
  const orphaned = (trip: DraftTrip): DraftTrip => ({
    ...trip,
    ...Object.fromEntries(PASSPORT_FIELDS.map((field) => [field, trip[field].map((one) => (one === id ? name : one))])),
  });
  return {
    ...draft,
    passports: draft.passports.filter((passport) => passport.id !== id),
    trips: draft.trips.map(orphaned),
  };
}

function withProcessing(draft: Draft, { tripIndex, processing }: ProcessingChange): Draft {
  const owner = tripsInUse(draft)[tripIndex];
  const repeatsIt = (trip: DraftTrip): boolean => sharesVisa(trip, owner) && trip.processing.trim() !== "";
  return {
    ...draft,
    trips: draft.trips.map((trip) => (trip === owner || repeatsIt(trip) ? { ...trip, processing } : trip)),
  };
}

/** `fix` must come from the report on this very draft. */
export function withFix(draft: Draft, fix: Fix): Draft {
  switch (fix.kind) {
    case "passport":
      return withNewPassport(draft);
    case "express":
      return fix.changes.reduce(withProcessing, draft);
    case "faster":
      return withProcessing(draft, fix);
    case "cancel":
      return withoutTrip(draft, tripsInUse(draft)[fix.tripIndex]);
    case "margin":
      throw new Error("the page never demands a margin");
  }
}
