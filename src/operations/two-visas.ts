import type { TypedItinerary } from "../files/typed.js";
import { isSuccessor, takesApplication } from "../itinerary/applications.js";
import { mayBeOneTrip } from "../itinerary/checks/overlaps.js";
import { type Edit, setField } from "../itinerary/edits.js";
import { MAX_NAME_LENGTH } from "../itinerary/limits.js";
import { type ParsedItinerary, type ParsedTrip, passportsOf } from "../itinerary/parsed.js";
import { hasBegun, hasPrintedDate } from "../itinerary/progress.js";
import { isVisaKind } from "../itinerary/values/shared-visas.js";
import { essence } from "../itinerary/values/value-error.js";
import { isoOf } from "../model/days.js";
import type { RecordRef } from "../model/record.js";
import { type HalfTyped, readHalfTyped, type TypedFields, typedAt } from "./half-typed.js";
import { subjectAt } from "./subjects.js";

// Two rows with the same dates become one journey: a hop on its first day, the stay, and a hop on its last day. The two
// hops share a visa, which so keeps its window before the departure and must still last until the return.

const WAY_BACK = ", way back";
/** What a trip asks of its passport. The visa's own fields stay on its first trip. */
const ASKED_OF_PASSPORT = ["passport", "carry", "validity"] as const;

export interface Joining {
  /** The passport that is to hold both visas. Null where there is nothing to choose, or no one passport can. */
  readonly passport: string | null;
  readonly edits: readonly Edit[];
}

/** The ways to make `transit` a second visa of the trip `stay`: one for each passport that could hold both. */
export function waysToJoin(given: TypedItinerary, transit: RecordRef, stay: RecordRef, today: string): Joining[] {
  const itinerary = readHalfTyped(given, today);
  const [trip, other] = [transit, stay].map(({ index }) => itinerary.parsed.trips[index]);
  if (!trip || !other || !mayBeOneTrip(trip, other)) return [];
  const passports = passportsForBoth(itinerary, [transit, stay]);
  return (passports.length > 0 ? passports : [null]).map((passport) => ({
    passport,
    edits: [
      ...(passport === null ? [] : [transit, stay].map((record) => setField(record, "passport", [passport]))),
      ...hopEdits(itinerary, transit, passport),
    ],
  }));
}

/** Whether `trip` is the first hop that `row`, a row of a table, was made into. */
export function isFirstHopOf(trip: TypedFields, row: TypedFields | undefined): boolean {
  return row !== undefined && row.depart !== row.return && trip.depart === row.depart && trip.return === row.depart;
}

/** The other hop that the row was made into, unless the user has removed it. */
export function waysBackOf(
  trip: TypedFields,
  row: TypedFields | undefined,
  trips: readonly TypedFields[],
): TypedFields[] {
  const isItsOwn = ({ visa, name }: TypedFields): boolean =>
    visa ? visa === trip.visa : name === `${trip.name}${WAY_BACK}`;
  const isOnLastDay = ({ depart, return: back }: TypedFields): boolean =>
    depart === row?.return && back === row?.return;
  return isFirstHopOf(trip, row) ? trips.filter((other) => isOnLastDay(other) && isItsOwn(other)) : [];
}

function hopEdits(itinerary: HalfTyped, transit: RecordRef, passport: string | null): Edit[] {
  const [trip, typed] = [itinerary.parsed.trips[transit.index], typedAt(itinerary, transit)];
  // With "none", a visa's name would say that one is in hand.
  const needsNoVisa = trip.processing === "none" && !takesApplication(trip) && !hasPrintedDate(trip) && !hasBegun(trip);
  const visa = trip.visa ?? (needsNoVisa ? undefined : freeVisaName(itinerary.parsed, trip));
  const wayBack = {
    name: (trip.name ?? "Transit").slice(0, MAX_NAME_LENGTH - WAY_BACK.length) + WAY_BACK,
    depart: isoOf(trip.return),
    return: isoOf(trip.return),
    ...(visa === undefined ? { processing: "none" } : { visa }),
    ...Object.fromEntries(ASKED_OF_PASSPORT.flatMap((field) => (typed[field] ? [[field, typed[field]]] : []))),
    ...(passport !== null && { passport: [passport] }),
  };
  return [
    setField(transit, "return", isoOf(trip.depart)),
    ...(visa === undefined || trip.visa !== undefined ? [] : [setField(transit, "visa", visa)]),
    { kind: "add", list: "trips", values: wayBack },
  ];
}

/** A name that another visa has would put both journeys on one application. */
function freeVisaName({ trips }: ParsedItinerary, { name = "Transit" }: ParsedTrip): string {
  const taken = new Set(trips.map(({ visa = "" }) => essence(visa)));
  let visa = name;
  for (let count = 2; taken.has(essence(visa)) || isVisaKind(visa); count++)
    visa = `${name.slice(0, MAX_NAME_LENGTH - WAY_BACK.length)} ${count}`;
  return visa;
}

/** Hops may otherwise be planned on different passports. One that is renewed needs no naming: a journey lies on one side. */
function passportsForBoth(itinerary: HalfTyped, records: readonly RecordRef[]): string[] {
  const passports = passportsOf(itinerary.parsed);
  if (passports.filter((passport) => !isSuccessor(passport)).length < 2) return [];
  const suitable = passports.filter(({ name, from, expires }) =>
    records.every((record) => {
      const trip = itinerary.parsed.trips[record.index];
      const { fields = {}, holder = null } = subjectAt(itinerary.subjects, record) ?? {};
      // Naming another passport would move what is recorded.
      if (holder !== null && (hasBegun(fields) || hasPrintedDate(fields))) return name === holder;
      const isValid = (from === undefined || from < trip.depart) && (expires === undefined || expires >= trip.return);
      return isValid && (trip.passport?.includes(name) ?? true);
    }),
  );
  return suitable.map(({ name }) => name);
}
