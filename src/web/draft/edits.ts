import { type Edit, withEdits as editedItinerary } from "../../itinerary/edits.js";
import { FIELDS_IN, TOP_FIELDS } from "../../itinerary/fields.js";
import type { Itinerary } from "../../itinerary/types.js";
import { onePassportMore, renewEdits } from "../../operations/passports.js";
import type { TypedItinerary } from "../../operations/typed.js";
import type { Edited } from "../../operations/types.js";
import { COLUMNS, fieldsOf, LISTS, SETTINGS } from "./controls.js";
import { doubtsAmong, withDoubts } from "./doubts.js";
import { changed, documentOf, held, idsBeside, newRow, type Table, type Typed, textOf, withRows } from "./draft.js";
import { linked, withNamesOfRemoved } from "./links.js";
import type { Draft, Row, Values } from "./types.js";

export function withValues(draft: Draft, id: string, change: Values): Draft {
  const after = withRows(draft, (row) => (row.id === id ? edited(row, change) : row));
  return "history" in change ? linked(after) : after;
}

function edited(row: Row, change: Values): Row {
  return {
    ...row,
    values: changed(row.values, change),
    madeUp: row.madeUp.filter((field) => !(field in change)),
    ...("history" in change && { passportsInHistory: undefined }),
  };
}

/** Typing over a row of the example makes it the user's, so the made-up details behind its columns go. */
export function withColumn(draft: Draft, id: string, change: Values): Draft {
  const madeUp = draft.trips.find((trip) => trip.id === id)?.madeUp ?? [];
  const hidden = madeUp.filter((field) => !COLUMNS.trips.includes(field));
  return withValues(draft, id, { ...Object.fromEntries(hidden.map((field) => [field, ""])), ...change });
}

/** A record, or an itinerary's own fields, once edits have been made to it. */
type EditedFields = Readonly<Record<string, unknown>>;

/**
 * The draft with an operation's edits, which number the rows as `documentOf` does. They are made to the itinerary, and
 * each row then takes up what became of the record with its id. A row with no change stays the same object.
 */
export function withEdits(draft: Draft, edits: readonly Edit[]): Draft {
  if (edits.length === 0) return draft;
  const before = documentOf(draft, { withIds: true });
  const after = editedItinerary(before as Itinerary, edits) as TypedItinerary;
  const ids = idsBeside(draft);
  const [trips, passports, errands] = LISTS.map((list) => {
    const [were, are] = [before, after].map((itinerary): readonly EditedFields[] => itinerary[list] ?? []);
    const countAdded = edits.filter((edit) => edit.kind === "add" && edit.list === list).length;
    const [stayed, added] = [are.slice(0, are.length - countAdded), are.slice(are.length - countAdded)];
    const [wasById, isById] = [were, stayed].map((records) => new Map(records.map((one) => [one.id, one])));
    const rows = draft[list].flatMap((row) => {
      const [was = {}, is] = [wasById.get(row.id), isById.get(row.id)];
      if (!wasById.has(row.id) || was === is) return row;
      return is ? checked(row, difference(fieldsOf(list), FIELDS_IN[list], was, is)) : [];
    });
    return [...rows, ...added.map((record) => newRow(list, asTyped(record), ids))];
  });
  const settings = changed(draft.settings, difference(SETTINGS, TOP_FIELDS, { ...before }, { ...after }));
  return linked(withNamesOfRemoved({ ...draft, settings, trips, passports, errands }, draft));
}

/** The same, with the operation's warnings left above the plan until the user has checked them. */
export function withEdited(draft: Draft, { edits, notices }: Edited): Draft {
  return withDoubts(withEdits(draft, edits), doubtsAmong(notices));
}

function asTyped(record: EditedFields): Typed {
  const typed = Object.entries(record).filter(([, value]) => value !== undefined);
  return Object.fromEntries(typed.map(([field, value]) => [field, Array.isArray(value) ? value : String(value)]));
}

function difference(fields: readonly string[], table: Table, was: EditedFields, is: EditedFields): Values<string> {
  const typed = asTyped(is);
  const differing = fields.filter((field) => was[field] !== is[field]);
  return Object.fromEntries(differing.map((field) => [field, held(table[field], typed[field])]));
}

/** An operation checks what it writes, so the page has nothing to ask about those fields. */
function checked(row: Row, change: Values): Row {
  const unchecked = Object.entries(row.was ?? {}).filter(([field]) => !(field in change));
  return { ...edited(row, change), ...(row.was && { was: Object.fromEntries(unchecked) }) };
}

export function withNewRow(draft: Draft, list: "trips" | "errands"): Draft {
  return { ...draft, [list]: [...draft[list], newRow(list, {}, idsBeside(draft))] };
}

export function withNewPassport(draft: Draft, today: string): Draft {
  return withEdits(draft, onePassportMore(documentOf(draft), today));
}

export function withRenewal(draft: Draft, passport: Row, processing: string, today: string): Draft {
  const { edits } = renewEdits(documentOf(draft), { passport: textOf(passport.values.name), processing, today });
  return withEdits(draft, edits);
}

export function sharesVisa(trip: Row, other: Row): boolean {
  const [mine, theirs] = [trip, other].map(({ values }) => textOf(values.visa).trim().normalize());
  return mine !== "" && mine === theirs;
}
