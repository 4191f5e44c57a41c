import { FIELDS_IN, type FieldInfo, TOP_FIELDS } from "../../itinerary/fields.js";
import type { RecordList, RecordRef } from "../../model/record.js";
import { type IdMaker, Ids, likenessOfRecord, randomId } from "../../operations/ids.js";
import type { TypedItinerary } from "../../operations/typed.js";
import { controlOf, LISTS, YES } from "./controls.js";
import { historyOf, linked, namesIn } from "./links.js";
import type { Draft, Reference, Row, Value, Values } from "./types.js";

export type { Draft };

export type Table = Readonly<Record<string, FieldInfo>>;
export type Typed = Readonly<Record<string, string | readonly string[] | undefined>>;

export function textOf(value: Value | undefined): string {
  return typeof value === "string" ? value : (value ?? []).map(String).join(", ");
}

export function listOf(value: Value | undefined): readonly Reference[] {
  return typeof value === "string" ? [value] : (value ?? []);
}

/** `values` with these changes. An empty value removes its field. */
export function changed<Field extends string>(values: Values<Field>, change: Values<Field>): Values<Field> {
  const all = Object.entries<Value | undefined>({ ...values, ...change });
  return Object.fromEntries(all.filter(([, value]) => value?.length)) as Values<Field>;
}

/** A typed value as its control holds it. A name stays a name until its draft is `linked`. */
export function held(info: FieldInfo, value: Value | undefined): Value {
  const control = controlOf(info);
  if (control === "holidays") return listOf(value).flatMap((codes) => String(codes).match(/[^\s,;|]+/g) ?? []);
  if (control === "lines") return listOf(value || undefined).flatMap((lines) => String(lines).split(/\r?\n/));
  if (typeof control === "object") return listOf(value || undefined);
  const text = textOf(value);
  if (control === "flag" && /^(true|yes|false|no)$/i.test(text)) return /^(true|yes)$/i.test(text) ? YES : "";
  return text;
}

function valuesOf(table: Table, typed: Typed): Values<string> {
  const entries = Object.entries(typed).map(([field, value]) => [field, held(table[field], value)]);
  return changed<string>({}, Object.fromEntries(entries));
}

export function newRow(list: RecordList, { id, ...typed }: Typed, ids: Ids, origin: number | null = null): Row {
  return {
    id: ids.claim(textOf(id), likenessOfRecord(list, typed)),
    values: valuesOf(FIELDS_IN[list], typed),
    origin,
    madeUp: [],
  };
}

/** For rows that are to join the draft. */
export function idsBeside(draft: Draft): Ids {
  return new Ids(allRows(draft).map(({ id }) => id));
}

export function draftOf(
  { passports = [{ name: "1" }], trips, errands = [], ...settings }: TypedItinerary,
  source: string | null = null,
  makeId: IdMaker = randomId,
): Draft {
  const ids = new Ids([], makeId);
  const rows = (list: RecordList, all: readonly Typed[]): Row[] =>
    all.map((typed, place) => newRow(list, typed, ids, source === null ? null : place));
  return linked({
    settings: valuesOf(TOP_FIELDS, settings),
    passports: rows("passports", passports),
    trips: rows("trips", trips),
    errands: rows("errands", errands),
    source,
    doubts: [],
    moves: [],
    ledger: null,
    sources: [],
  });
}

export function emptyDraft(): Draft {
  return draftOf({ earliest: "3 months", passports: [{ name: "Main" }], trips: [] });
}

export function allRows(draft: Draft): Row[] {
  return LISTS.flatMap((list) => draft[list]);
}

export function rowWith(draft: Draft, id: string): Row | undefined {
  return allRows(draft).find((row) => row.id === id);
}

export function nameOf({ values }: Row): string {
  return textOf(values.name) || "(no name)";
}

export function isUntouched({ values }: Row): boolean {
  return Object.keys(values).length === 0;
}

/** The rows that count, as reports and edits number them. A trip or errand that was added and left blank is no error. */
export function inUse(draft: Draft, list: RecordList): readonly Row[] {
  return list === "passports" ? draft.passports : draft[list].filter((row) => !isUntouched(row));
}

export function tripsInUse(draft: Draft): readonly Row[] {
  return inUse(draft, "trips");
}

export function rowAt(draft: Draft, { list, index }: RecordRef): Row {
  return inUse(draft, list)[index];
}

export function recordOf(draft: Draft, id: string): RecordRef | undefined {
  const places = LISTS.map((list) => ({ list, index: inUse(draft, list).findIndex((row) => row.id === id) }));
  return places.find(({ index }) => index >= 0);
}

/** The draft with each row replaced by what `replace` gives for it. */
export function withRows(draft: Draft, replace: (row: Row, list: RecordList) => Row | readonly Row[]): Draft {
  const [trips, passports, errands] = LISTS.map((list) => draft[list].flatMap((row) => replace(row, list)));
  return { ...draft, trips, passports, errands };
}

/** The draft in the itinerary schema, with every value as it was typed. Only what is stored or edited needs the ids. */
export function documentOf(draft: Draft, { withBlankRows = false, withIds = false } = {}): TypedItinerary {
  const written = (table: Table, values: Values<string>): Typed => {
    const entries = Object.keys(table).flatMap((field): [string, Value][] => {
      const value = values[field];
      if (value === undefined) return [];
      const control = controlOf(table[field]);
      if (typeof control !== "object") return [[field, value]];
      const names = namesIn(draft, control, value);
      return [[field, control.many ? names : textOf(names)]];
    });
    return Object.fromEntries(entries.filter(([, value]) => value.length > 0)) as Typed;
  };
  const writtenRow = (list: RecordList, row: Row): Typed => {
    const history = row.values.history && historyOf(draft, row).filter((line) => line.trim() !== "");
    return {
      ...written(FIELDS_IN[list], history ? { ...row.values, history } : row.values),
      ...(withIds && { id: row.id }),
    };
  };
  const [trips, passports, errands] = LISTS.map((list) =>
    (withBlankRows ? draft[list] : inUse(draft, list)).map((row) => writtenRow(list, row)),
  );
  return { ...written(TOP_FIELDS, draft.settings), passports, trips, ...(errands.length > 0 && { errands }) };
}
