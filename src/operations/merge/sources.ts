import type { PreviewOptions } from "../../files/preview-types.js";
import type { TypedItinerary, TypedTrip } from "../../files/typed.js";
import { readableTrips } from "../import/incoming.js";
import { alikeAmong, ONLY_SURE } from "./matching.js";

// What a plan remembers of the files that it was given. A file has no id, so it is known again by its name and trips.

export interface SourceName {
  readonly kind: "table" | "calendar" | "document";
  readonly fileName: string;
  /** A workbook's sheet. */
  readonly sheet?: string | null;
}

export interface KnownSource extends SourceName {
  /** What it held when it was last opened, whether or not that was taken. The ids are the plan's. */
  readonly said: TypedItinerary;
  /** Counts the changes to `said`, so that of two devices' memories the later can be told. */
  readonly edition?: number;
  /** How the user had it read. They hold for as long as a table has these `headings`. */
  readonly answers?: PreviewOptions;
  readonly headings?: readonly string[];
  /** Whose rows of it these are, as it writes the name. The plan may have been renamed since. */
  readonly traveller?: string;
  /** The warnings that it gave, as they were shown. One that it gives again is no news, and one that it does not is over. */
  readonly doubts?: readonly string[];
  /** The people in it who were given no plan. */
  readonly leftOut?: readonly string[];
}

const MOST_SOURCES = 20;

/** A browser calls the second download "trips (1).xlsx". */
export function stemOf(fileName: string): string {
  return fileName
    .normalize()
    .toLowerCase()
    .replace(/\s*(\(\d+\))?\s*\.\w+$/, "");
}

export function hasSameFileName(one: SourceName, other: SourceName): boolean {
  return one.kind === other.kind && stemOf(one.fileName) === stemOf(other.fileName);
}

/** A file leaves out what is over, so only these say whether it is the same file. */
export function tripsAhead(trips: readonly TypedTrip[], today: string): TypedTrip[] {
  const read = readableTrips({ trips });
  return trips.filter((_, place) => (read[place].return ?? today) >= today);
}

function countShared(known: readonly TypedTrip[], trips: readonly TypedTrip[], today: string): number {
  return alikeAmong("trips", known, trips, { today, ...ONLY_SURE }).length;
}

/** One trip in common is no sign, since one booking has that with a whole calendar. */
export function hasMostOf(known: readonly TypedTrip[], trips: readonly TypedTrip[], today: string): boolean {
  const ahead = tripsAhead(known, today);
  return countShared(ahead, trips, today) > Math.max(1, ahead.length / 2);
}

/** The source that a file with these trips is a later state of, if any. */
export function sourceAmong(
  sources: readonly KnownSource[],
  name: SourceName,
  trips: readonly TypedTrip[],
  today: string,
): KnownSource | undefined {
  const isNamedSo = (known: KnownSource): boolean => {
    if (!hasSameFileName(known, name) || (known.sheet ?? null) !== (name.sheet ?? null)) return false;
    // An airline gives every booking's file the same name.
    return name.kind !== "calendar" || trips.length === 0 || countShared(known.said.trips, trips, today) > 0;
  };
  return (
    sources.find(isNamedSo) ??
    sources.find(({ kind, said }) => kind === name.kind && hasMostOf(said.trips, trips, today))
  );
}

/** The latest comes first. */
export function withSource(sources: readonly KnownSource[], source: KnownSource, old?: KnownSource): KnownSource[] {
  const isChanged = JSON.stringify(source.said) !== JSON.stringify(old?.said);
  const edition = (old?.edition ?? 0) + Number(isChanged);
  return [{ ...source, edition }, ...sources.filter((one) => one !== old)].slice(0, MOST_SOURCES);
}

/** Mine, but for the files of which another copy remembers a later state. */
export function withLaterSources(mine: readonly KnownSource[], theirs: readonly KnownSource[]): KnownSource[] {
  const isAhead = (one: KnownSource, other: KnownSource): boolean => (one.edition ?? 0) > (other.edition ?? 0);
  const later = theirs.filter((one) => mine.every((own) => !hasSameFileName(one, own) || isAhead(one, own)));
  const left = mine.filter((own) => !later.some((one) => hasSameFileName(one, own)));
  return [...later, ...left].slice(0, MOST_SOURCES);
}

/** So that what the files said of a trip follows it to its new id. */
export function withTripIds(sources: readonly KnownSource[], newIds: ReadonlyMap<unknown, string>): KnownSource[] {
  const renamed = (trip: TypedTrip): TypedTrip => (newIds.has(trip.id) ? { ...trip, id: newIds.get(trip.id) } : trip);
  return sources.map((source) => ({ ...source, said: { ...source.said, trips: source.said.trips.map(renamed) } }));
}

/** What another device needs to open the same sheet. A calendar's skipped events, and other people's names, stay here. */
export function sourcesToSend(sources: readonly KnownSource[]): KnownSource[] {
  return sources
    .filter(({ kind }) => kind === "table")
    .map(({ doubts: _doubts, leftOut: _leftOut, ...source }) => source);
}
