import type { ApplicationKind, RecordRef } from "../model/record.js";
import type { Span } from "../model/span.js";
import { TRIP_FIELDS, VISA_FIELDS } from "./fields.js";
import {
  type ApplicationFields,
  type ParsedItinerary,
  type ParsedPassport,
  type ParsedTrip,
  passportsOf,
} from "./parsed.js";

export interface IndexedTrip {
  readonly trip: ParsedTrip;
  /** Its place in the user's list, from 0. */
  readonly index: number;
}

/** A visa with the trips that share it, an errand, or a renewal. */
export interface Application {
  readonly kind: ApplicationKind;
  /** A renewal goes by the name of the new passport. */
  readonly name: string;
  /** Its fields stand on the first of these, even if that trip is cancelled. */
  readonly records: readonly RecordRef[];
  /** In order of time, cancelled ones too. */
  readonly trips: readonly IndexedTrip[];
  /** A visa's are those of its first trip, with its progress from whichever trip records that. */
  readonly fields: ApplicationFields;
  /** A visa is cancelled once all of its trips are. */
  readonly isCancelled: boolean;
}

/** What `passport` holds for a trip that needs none, and `replaces` for a second passport, once names are matched. */
export const NO_PASSPORT = "none";

/** These may stand on any of a visa's trips, so that adding an earlier trip does not undo what is recorded. */
const PROGRESS_FIELDS = VISA_FIELDS.filter((field) => TRIP_FIELDS[field].group === "progress");

export function inOrderOfTime(trips: readonly ParsedTrip[]): IndexedTrip[] {
  const indexed = trips.map((trip, index) => ({ trip, index }));
  return indexed
    .filter(({ trip }) => trip.depart !== undefined && trip.return !== undefined)
    .sort((a, b) => a.trip.depart - b.trip.depart || a.trip.return - b.trip.return);
}

export function notCancelled(trips: readonly IndexedTrip[]): IndexedTrip[] {
  return trips.filter(({ trip }) => !trip.cancelled);
}

export function needsPassport(itinerary: ParsedItinerary, { passport }: ParsedTrip): boolean {
  return passport?.[0] !== NO_PASSPORT || passportsOf(itinerary).some(({ name }) => name === NO_PASSPORT);
}

export function isSuccessor({ replaces = NO_PASSPORT }: ParsedPassport): boolean {
  return replaces !== NO_PASSPORT;
}

export function isRenewal(passport: ParsedPassport): boolean {
  return isSuccessor(passport) && passport.processing !== undefined;
}

/** Visas in order of their first trips, then errands, then renewals. */
export function applicationsOf(itinerary: ParsedItinerary): Application[] {
  const alone = (kind: ApplicationKind, record: RecordRef, fields: ApplicationFields): Application => ({
    kind,
    name: fields.name as string,
    records: [record],
    trips: [],
    fields,
    isCancelled: fields.cancelled === true,
  });
  return [
    ...visasOf(itinerary),
    ...(itinerary.errands ?? []).map((fields, index) => alone("errand", { list: "errands", index }, fields)),
    ...passportsOf(itinerary).flatMap((fields, index) =>
      isRenewal(fields) ? alone("renewal", { list: "passports", index }, fields) : [],
    ),
  ];
}

function visasOf(itinerary: ParsedItinerary): Application[] {
  const groups = new Map<string | number, IndexedTrip[]>();
  for (const entry of inOrderOfTime(itinerary.trips).filter(({ trip }) => needsPassport(itinerary, trip))) {
    const key = entry.trip.visa ?? entry.index;
    groups.set(key, [...(groups.get(key) ?? []), entry]);
  }
  return [...groups.values()].map((trips) => {
    const [{ trip }, ...later] = trips;
    const progress = later.flatMap((other) =>
      PROGRESS_FIELDS.filter((field) => field in other.trip).map((field) => [field, other.trip[field]]),
    );
    return {
      kind: "visa",
      name: trip.visa ?? trip.name,
      records: trips.map(({ index }) => ({ list: "trips", index })),
      trips,
      fields: { ...Object.fromEntries(progress), ...trip },
      isCancelled: trips.every((one) => one.trip.cancelled),
    };
  });
}

export function spanOf(span?: Span | "none"): Span | null {
  return span === undefined || span === "none" ? null : span;
}

export function takesApplication({ processing, approval }: ApplicationFields): boolean {
  return spanOf(processing) !== null || spanOf(approval) !== null;
}

/** Those that have the name exactly or, failing that, in another case. */
export function named<Thing>(things: readonly Thing[], name: string, nameOf: (thing: Thing) => string): Thing[] {
  const exact = things.filter((thing) => nameOf(thing) === name);
  return exact.length > 0 ? exact : things.filter((thing) => nameOf(thing)?.toLowerCase() === name.toLowerCase());
}

/** What a name under `after` means. A visa also goes by the names of its trips, and a cancelled namesake gives way. */
export function applicationsNamed(applications: readonly Application[], name: string): Application[] {
  const own = named(applications, name, (one) => one.name);
  const all =
    own.length > 0 ? own : applications.filter(({ trips }) => named(trips, name, ({ trip }) => trip.name).length > 0);
  const wanted = all.filter(({ isCancelled }) => !isCancelled);
  return wanted.length > 0 ? wanted : all.slice(0, 1);
}

/** The trips that `lodgeDuring` can mean: those of that name before the visa's own. A cancelled namesake gives way. */
export function staysOf({ fields, trips }: Application, ordered: readonly IndexedTrip[]): IndexedTrip[] {
  if (fields.lodgeDuring === undefined) return [];
  const [first = trips[0]] = notCancelled(trips);
  const own = ordered.findIndex(({ index }) => index === first.index);
  const all = named(ordered.slice(0, own), fields.lodgeDuring, ({ trip }) => trip.name);
  return notCancelled(all).length > 0 ? notCancelled(all) : all.slice(0, 1);
}
