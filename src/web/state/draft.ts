import { TRIP_FIELDS, type TripField } from "../../itinerary/fields.js";
import type { Itinerary } from "../../itinerary/types.js";

/** An itinerary as it is being typed: any value may be missing or wrong. Ids tell rows apart while names change. */
export interface Draft {
  readonly from: string;
  readonly busy: string;
  readonly holidays: readonly string[];
  readonly passports: readonly DraftPassport[];
  readonly trips: readonly DraftTrip[];
}

export interface DraftPassport {
  readonly id: number;
  readonly name: string;
  readonly expires: string;
}

export type PassportField = "passport" | "visaFreeWith";
export type TextField = Exclude<TripField, PassportField | "holidays">;

/** A passport's id, or the name of one that has been removed. That stays, as an error, until the user unticks it. */
export type PassportReference = number | string;

export type DraftTrip = { readonly id: number; readonly holidays: readonly string[] } & Readonly<
  Record<TextField, string>
> &
  Readonly<Record<PassportField, readonly PassportReference[]>>;

export const PASSPORT_FIELDS: readonly PassportField[] = ["passport", "visaFreeWith"];
const ALL_FIELDS = Object.keys(TRIP_FIELDS) as TripField[];

let lastId = 0;

export function newPassport(name: string, expires = ""): DraftPassport {
  return { id: ++lastId, name, expires };
}

function asList(value: string | readonly string[] | undefined): readonly string[] {
  return typeof value === "string" ? [value] : (value ?? []);
}

export function newTrip(
  trip: Partial<Itinerary["trips"][number]> = {},
  passports: readonly DraftPassport[] = [],
): DraftTrip {
  const reference = (name: string): PassportReference =>
    passports.find((passport) => passport.name === name)?.id ?? name;
  const texts = Object.fromEntries(ALL_FIELDS.map((field) => [field, asList(trip[field]).join(", ")]));
  return {
    ...(texts as Record<TextField, string>),
    id: ++lastId,
    holidays: asList(trip.holidays),
    passport: asList(trip.passport).map(reference),
    visaFreeWith: asList(trip.visaFreeWith).map(reference),
  };
}

export function draftOf({ from = "", busy, holidays, passports: given = 1, trips }: Itinerary): Draft {
  const list = typeof given === "number" ? Array.from({ length: given }, (_, place) => String(place + 1)) : given;
  const passports = list.map((one) =>
    typeof one === "string" ? newPassport(one) : newPassport(one.name ?? "", one.expires),
  );
  return {
    from,
    busy: asList(busy).join(", "),
    holidays: asList(holidays),
    passports,
    trips: trips.map((trip) => newTrip(trip, passports)),
  };
}

export function emptyDraft(): Draft {
  return draftOf({ passports: ["Main"], trips: [] });
}

export function isUntouched(trip: DraftTrip): boolean {
  return ALL_FIELDS.every((field) => trip[field].length === 0);
}

function filledIn(record: Record<string, string | readonly unknown[]>): Record<string, unknown> {
  return Object.fromEntries(Object.entries(record).filter(([, value]) => value.length > 0));
}

/** Everything but the trips, in the itinerary schema. */
export function settingsOf({ from, busy, holidays, passports }: Draft): Record<string, unknown> {
  return {
    version: 1,
    ...filledIn({ from, passports: passports.map(({ name, expires }) => filledIn({ name, expires })), busy, holidays }),
  };
}

/** The draft in the itinerary schema, with every value as it was typed. */
export function documentOf(draft: Draft, trips = draft.trips): Record<string, unknown> {
  const nameOf = (reference: PassportReference): string =>
    draft.passports.find(({ id }) => id === reference)?.name ?? String(reference);
  const written = trips.map((trip) => {
    const fields: Record<string, string | readonly unknown[]> = Object.fromEntries(
      ALL_FIELDS.map((field) => [field, trip[field]]),
    );
    for (const field of PASSPORT_FIELDS) fields[field] = trip[field].map(nameOf);
    return filledIn(fields);
  });
  return { ...settingsOf(draft), trips: written };
}

/** The rows that count. One that was added and left blank is no error. */
export function tripsInUse({ trips }: Draft): DraftTrip[] {
  return trips.filter((trip) => !isUntouched(trip));
}
