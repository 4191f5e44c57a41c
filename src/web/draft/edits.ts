import { type Edit, withEdits as editedItinerary } from "../../itinerary/edits.js";
import { FIELDS_IN, RENEWAL_FIELDS, TOP_FIELDS, VISA_FIELDS } from "../../itinerary/fields.js";
import type { Itinerary } from "../../itinerary/types.js";
import { onePassportMore, renewEdits } from "../../operations/passports.js";
import type { TypedItinerary } from "../../operations/typed.js";
import { COLUMNS, fieldsOf, LISTS, type RowField, SETTINGS } from "./controls.js";
import {
  allRows,
  changed,
  documentOf,
  held,
  idsBeside,
  listOf,
  newRow,
  type Table,
  type Typed,
  textOf,
  withRows,
} from "./draft.js";
import { linked, referenceTo, withNamesOfRemoved, withReferences } from "./links.js";
import type { Draft, Row, Value, Values } from "./types.js";

export function withValues(draft: Draft, id: string, change: Values): Draft {
  return withRows(draft, (row) => (row.id === id ? edited(row, change) : row));
}

function edited(row: Row, change: Values): Row {
  return { ...row, values: changed(row.values, change), madeUp: row.madeUp.filter((field) => !(field in change)) };
}

/** Typing over a row of the example makes it the user's, so the made-up details behind its columns go. */
export function withColumn(draft: Draft, id: string, change: Values): Draft {
  const madeUp = draft.trips.find((trip) => trip.id === id)?.madeUp ?? [];
  const hidden = madeUp.filter((field) => !COLUMNS.trips.includes(field));
  return withValues(draft, id, { ...Object.fromEntries(hidden.map((field) => [field, ""])), ...change });
}

/** A record, or an itinerary's own fields, once edits have been made to it. */
type Edited = Readonly<Record<string, unknown>>;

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
    const [were, are] = [before, after].map((itinerary): readonly Edited[] => itinerary[list] ?? []);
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

function asTyped(record: Edited): Typed {
  const typed = Object.entries(record).filter(([, value]) => value !== undefined);
  return Object.fromEntries(typed.map(([field, value]) => [field, Array.isArray(value) ? value : String(value)]));
}

function difference(fields: readonly string[], table: Table, was: Edited, is: Edited): Values<string> {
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

/** The other rows that are handed in during this one, or that wait for a visa that would go with it. */
export function dependentsOf(draft: Draft, gone: Row): Row[] {
  const isShared = draft.trips.some((trip) => trip.id !== gone.id && sharesVisa(trip, gone));
  const unlinked = allRows(
    withReferences(draft, (one, { to }) =>
      one === referenceTo(gone) && to !== "passport" && !(to === "visa" && isShared) ? [] : [one],
    ),
  );
  return allRows(draft).filter((row, place) => row.id !== gone.id && row !== unlinked[place]);
}

/** The trip that holds a shared visa's fields once this one is gone. */
export function heirOf(draft: Draft, gone: Row): Row | undefined {
  const departure = ({ values }: Row): string => textOf(values.depart);
  return draft.trips
    .filter((trip) => trip.id !== gone.id && sharesVisa(trip, gone))
    .sort((a, b) => departure(a).localeCompare(departure(b)))[0];
}

export function withoutRow(draft: Draft, id: string): Draft {
  const gone = allRows(draft).find((row) => row.id === id);
  if (!gone) return draft;
  const rest = withRows(draft, (row) => (row === gone ? [] : row));
  return draft.passports.includes(gone) ? afterPassport(rest, gone) : afterTrip(rest, gone);
}

/** A shared visa lives on in its next trip, with its details and whatever waits for it. Other links to the row end. */
function afterTrip(draft: Draft, gone: Row): Draft {
  const heir = heirOf(draft, gone);
  const inherited = [...VISA_FIELDS, ...(gone.values.lodged ? ["passport" as const] : [])]
    .filter((field) => field === "passport" || !heir?.values[field])
    .flatMap((field): [RowField, Value][] => (gone.values[field] ? [[field, gone.values[field]]] : []));
  const inherits = heir && textOf(heir.values.depart) >= textOf(gone.values.depart);
  const rest = inherits ? withValues(draft, heir.id, Object.fromEntries(inherited)) : draft;
  return withReferences(rest, (one, { to }) =>
    one !== referenceTo(gone) ? [one] : to === "visa" && heir ? [referenceTo(heir)] : [],
  );
}

/**
 * A row that named the passport goes on naming it, as an error. A mere plan to use it is dropped, and so is its name
 * beside that of the passport that it was to replace. A passport that has already replaced it is simply held.
 */
function afterPassport(draft: Draft, gone: Row): Draft {
  const [old] = listOf(gone.values.replaces);
  const settled = withRows(draft, (row) => {
    const from = row.values.from ?? row.values.received;
    if (row.values.replaces?.[0] !== referenceTo(gone) || !from) return row;
    return edited(row, { ...Object.fromEntries(RENEWAL_FIELDS.map((field) => [field, ""])), replaces: "", from });
  });
  return withReferences(settled, (one, _link, field, { values }) => {
    if (one !== referenceTo(gone)) return [one];
    const isMerePlan = field === "plannedPassport" && !values.lodged && !values.received;
    return isMerePlan || listOf(values[field]).includes(old) ? [] : [textOf(gone.values.name)];
  });
}
