import type { TypedItinerary, TypedValue } from "../files/typed.js";
import { takesApplication } from "../itinerary/applications.js";
import { attemptsOf } from "../itinerary/attempts.js";
import { type ApplicationFields, type ParsedItinerary, passportsOf } from "../itinerary/parsed.js";
import { hasBegun, hasPrintedDate } from "../itinerary/progress.js";
import { isInHand } from "../itinerary/values/spans.js";
import { NEVER_HELD } from "../model/agenda.js";
import { type Day, dayOf } from "../model/days.js";
import type { RecordRef } from "../model/record.js";
import { parseLeniently, type Subject, subjectsOf } from "./subjects.js";

export type TypedFields = Readonly<Record<string, TypedValue | undefined>>;

/**
 * An itinerary in an editor, where any value may be missing or wrong. Decisions go by what can be read. A value that
 * only changes its place goes as it was typed, so that one which cannot be read yet is not lost.
 */
export interface HalfTyped {
  readonly typed: TypedItinerary;
  readonly parsed: ParsedItinerary;
  readonly subjects: readonly Subject[];
  readonly today: Day;
}

/** A trip whose dates cannot be read still has its facts. It counts as later than every other. */
const UNDATED = NEVER_HELD;

export function readHalfTyped(typed: TypedItinerary, today: string): HalfTyped {
  const read = parseLeniently(typed);
  const trips = read.trips.map((trip) => {
    const depart = trip.depart ?? UNDATED;
    return { ...trip, depart, return: trip.return ?? depart };
  });
  const parsed = { ...read, trips };
  const day = dayOf(today);
  return { typed, parsed, subjects: subjectsOf(parsed, day), today: day };
}

export function recordsOf({ typed }: HalfTyped): RecordRef[] {
  const lists = ["trips", "errands", "passports"] as const;
  return lists.flatMap((list) => (typed[list] ?? []).map((_, index) => ({ list, index })));
}

export function typedAt({ typed }: HalfTyped, { list, index }: RecordRef): TypedFields {
  return typed[list]?.[index] ?? {};
}

export function parsedAt({ parsed }: HalfTyped, { list, index }: RecordRef): ApplicationFields {
  return (list === "passports" ? passportsOf(parsed) : parsed[list])?.[index] ?? {};
}

export function linesOf(history: TypedValue | undefined): string[] {
  return [history ?? []].flat();
}

/** Whether `processing: none` says that the visa is in hand, and not that the trip needs none. */
export function isSaidToBeInHand(itinerary: HalfTyped, { kind, fields, records }: Subject): boolean {
  if (kind !== "visa" || fields.processing !== "none") return false;
  const { current } = attemptsOf(fields);
  if (takesApplication(fields)) return current.lodged !== undefined;
  const isNamed = fields.visa !== undefined || hasPrintedDate(fields) || fields.outlivesPassport === true;
  return isNamed || hasBegun(current) || isInHand(String(typedAt(itinerary, records[0]).processing));
}
