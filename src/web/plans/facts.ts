import { fieldsTelling } from "../../itinerary/fields.js";
import type { RecordList } from "../../model/record.js";
import { splitPassport } from "../../operations/typed.js";

// An itinerary as plain lists of fields, and which of those fields say what has happened.

export type FieldValue = string | readonly string[];
export type Fields = Readonly<Record<string, FieldValue | undefined>>;

export interface Records extends Readonly<Record<RecordList, readonly Fields[]>> {
  readonly top: Fields;
}

export const LISTS = ["passports", "trips", "errands"] as const;

export const ENDINGS: readonly string[] = fieldsTelling("ending");
/** The days on which something happened to an application. */
export const EVENTS: readonly string[] = fieldsTelling("step", "ending");
export const KEPT_PLAN: readonly string[] = fieldsTelling("kept");
export const UNDATED: readonly string[] = fieldsTelling("undated");
export const FACTS: readonly string[] = fieldsTelling("step", "ending", "news", "undated", "earlier");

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

export function linesIn({ history }: Fields): string[] {
  return [history ?? []].flat();
}

/**
 * Each fact as its field and value, which is also how a line of history begins. Names are left out, so that no fact
 * looks new for a renaming, or for having gone into history.
 */
export function factsOf(fields: Fields): string[] {
  const inFields = FACTS.filter((field) => field !== "history" && fields[field] !== undefined);
  return [
    ...inFields.map((field) => `${field} ${fields[field]}`),
    ...linesIn(fields).map((line) => splitPassport(line)[0]),
  ];
}

export function factsIn(records: Records): string[] {
  return LISTS.flatMap((list) => records[list]).flatMap(factsOf);
}
