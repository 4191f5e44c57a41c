import type { TypedItinerary, TypedValue } from "../../files/typed.js";
import { attemptsOf } from "../../itinerary/attempts.js";
import { FIELDS_IN, type FieldInfo, TOP_FIELDS } from "../../itinerary/fields.js";
import { type ApplicationFields, passportsOf, standardForm } from "../../itinerary/parsed.js";
import { hasBegun } from "../../itinerary/progress.js";
import { standardiseLeniently } from "../../itinerary/standardise.js";
import type { RecordList } from "../../model/record.js";
import type { TypedFields } from "../half-typed.js";
import { idOf, keyOf, LISTS, type RecordKey, recordsReferredTo, referrer, withNames } from "./names.js";

// An itinerary taken apart into the things that can change by themselves. Every record must have an id.

/** The record that holds the settings, and the order of each list under that list's name. */
export const TOP: RecordKey = "";
/** The field whose cell says that a record is there. */
export const PRESENCE = "id";

export type CellKey = string;

export function cellKey(record: RecordKey, field: string): CellKey {
  return `${field} ${record}`;
}

export function placeOf(key: CellKey): { readonly record: RecordKey; readonly field: string } {
  const space = key.indexOf(" ");
  return { field: key.slice(0, space), record: key.slice(space + 1) };
}

export interface Cell {
  /** As it was typed, but with records in place of their names. */
  readonly value: TypedValue;
  /** The same in its standard form, where it can be read. */
  readonly standard: TypedValue;
  /** For `plannedPassport`: an attempt has begun with it, so that it is no longer a mere plan. */
  readonly isInUse?: boolean;
}

export type Cells = ReadonlyMap<CellKey, Cell>;

export interface Copy {
  readonly cells: Cells;
  /** What can be read of each record. */
  readonly parsed: ReadonlyMap<RecordKey, ApplicationFields>;
}

/** Two cells say the same if this is the same. */
export function meaningOf(cell: Cell | undefined): string {
  return cell ? JSON.stringify([cell.isInUse ?? false, cell.standard].flat()) : "";
}

export function copyOf(itinerary: TypedItinerary): Copy {
  const read = standardiseLeniently({ data: itinerary, isUnlimited: true }).itinerary;
  const standard = standardForm(read);
  const referring = referrer(itinerary);
  const cells = new Map<CellKey, Cell>();
  const parsed = new Map<RecordKey, ApplicationFields>();
  const add = (record: RecordKey, table: Readonly<Record<string, FieldInfo>>, typed: object, known: unknown): void => {
    for (const [field, value] of Object.entries(typed as TypedFields)) {
      if (value === undefined || field === PRESENCE) continue;
      const readable = (known as Readonly<Record<string, unknown>> | undefined)?.[field] ?? value;
      const isInUse = field === "plannedPassport" && hasBegun(attemptsOf(parsed.get(record) ?? {}).current);
      cells.set(cellKey(record, field), {
        value: referring(table[field], value),
        standard: referring(table[field], Array.isArray(readable) ? readable.map(String) : String(readable)),
        ...(isInUse && { isInUse }),
      });
    }
  };
  const { passports: _passports, trips: _trips, errands: _errands, ...settings } = itinerary;
  add(TOP, TOP_FIELDS, settings, standard);
  for (const list of LISTS) {
    const records: readonly TypedFields[] = itinerary[list] ?? [];
    const keys = records.map(({ id }) => keyOf(list, id));
    const [parsedOnes, standardOnes] = [list === "passports" ? passportsOf(read) : read[list], standard[list]];
    cells.set(cellKey(TOP, list), { value: keys, standard: keys });
    keys.forEach((record, index) => {
      parsed.set(record, parsedOnes?.[index] ?? {});
      cells.set(cellKey(record, PRESENCE), { value: list, standard: list });
      add(record, FIELDS_IN[list], records[index], Array.isArray(standardOnes) ? standardOnes[index] : undefined);
    });
  }
  return { cells, parsed };
}

export function has(cells: Cells, record: RecordKey): boolean {
  return record === TOP || cells.has(cellKey(record, PRESENCE));
}

/** A record's name in the first of these that has it. */
export function namer(...all: readonly Cells[]): (record: RecordKey) => string {
  return (record) => String(all.find((cells) => has(cells, record))?.get(cellKey(record, "name"))?.value ?? "");
}

/** Puts cells together again. `sides` give the order, and the last name, of records that `cells` says nothing of. */
export function itineraryOf(cells: Cells, sides: readonly Cells[]): TypedItinerary {
  const nameOf = namer(cells, ...sides);
  const written = (record: RecordKey, fields: readonly string[]): TypedFields =>
    Object.fromEntries(
      fields.flatMap((field) => {
        const cell = cells.get(cellKey(record, field));
        const isMerePlan = field === "plannedPassport" && !cell?.isInUse;
        if (!cell || (isMerePlan && !recordsReferredTo(cell.value).every((one) => has(cells, one)))) return [];
        return [[field, field === PRESENCE ? idOf(record) : withNames(cell.value, nameOf)]];
      }),
    );
  const records = (list: RecordList): TypedFields[] =>
    inOneOrder([cells, ...sides].map((one) => [one.get(cellKey(TOP, list))?.value ?? []].flat()))
      .filter((record) => has(cells, record))
      .map((record) => written(record, Object.keys(FIELDS_IN[list])));
  const settings = Object.keys(TOP_FIELDS).filter((field) => !isOrder(cellKey(TOP, field)));
  const [passports, trips, errands] = LISTS.map(records);
  return { ...written(TOP, settings), passports, trips, ...(errands.length > 0 && { errands }) };
}

/** The first order, with each record that only a later one has put before its next neighbour there. */
function inOneOrder([first, ...others]: readonly (readonly RecordKey[])[]): RecordKey[] {
  const order = [...first];
  for (const other of others) {
    let next = order.length;
    for (const record of other.toReversed()) {
      if (order.includes(record)) next = order.indexOf(record);
      else order.splice(next, 0, record);
    }
  }
  return order;
}

export function isOrder(key: CellKey): boolean {
  return LISTS.some((list) => key === cellKey(TOP, list));
}
