import type { RecordList } from "../../model/record.js";

// An itinerary as plain lists of fields, and which of those fields say what has happened.

export type FieldValue = string | readonly string[];
export type Fields = Readonly<Record<string, FieldValue | undefined>>;

export interface Records extends Readonly<Record<RecordList, readonly Fields[]>> {
  readonly top: Fields;
}

export const LISTS = ["passports", "trips", "errands"] as const;

export const ENDINGS = ["refused", "withdrawn"];
/** The days on which something happened to an application. */
export const EVENTS = ["applied", "approved", "lodged", "received", ...ENDINGS];
/** What is known of a wait that is under way. The next event makes it void. */
export const NEWS = ["expected", "askedBack"];
export const KEPT_PLAN = ["plannedPassport", "plannedApply", "plannedLodge"];
/** Facts that carry no day of their own, so that nothing shows which of two values is the newer. */
export const UNDATED = ["appointments", "validUntil", "cancelled"];
export const FACTS = [...EVENTS, ...NEWS, ...UNDATED];

export function recordsOf(itinerary: object): Records {
  const { passports = [], trips = [], errands = [], ...top } = itinerary as Partial<Omit<Records, "top">>;
  return { top, passports, trips, errands };
}

export function isSame(one: FieldValue | undefined, other: FieldValue | undefined): boolean {
  return String(one ?? "") === String(other ?? "");
}

/** Two copies of a record may have been given their ids apart, so that is no difference. */
export function differingFields(one: Fields, other: Fields): string[] {
  return Object.keys({ ...one, ...other }).filter((field) => field !== "id" && !isSame(one[field], other[field]));
}

export function without(names: readonly string[], fields: Fields): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([field]) => !names.includes(field)));
}

export function withoutFacts(records: Records): Records {
  const bare = (list: RecordList): Fields[] => records[list].map((fields) => without(FACTS, fields));
  return { top: records.top, passports: bare("passports"), trips: bare("trips"), errands: bare("errands") };
}

/** Each fact as its field and value. Names are left out, so that renaming a trip makes no fact look new. */
export function factsIn(records: Records): string[] {
  return LISTS.flatMap((list) => records[list]).flatMap((fields) =>
    FACTS.flatMap((field) => (fields[field] === undefined ? [] : `${field} ${fields[field]}`)),
  );
}
