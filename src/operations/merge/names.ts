import type { TypedItinerary, TypedValue } from "../../files/typed.js";
import { type FieldInfo, TRIP_FIELDS } from "../../itinerary/fields.js";
import { splitPassport, withPassport } from "../../itinerary/values/history.js";
import { splitList } from "../../itinerary/values/lists.js";
import { essence } from "../../itinerary/values/value-error.js";
import type { RecordList } from "../../model/record.js";
import type { TypedFields } from "../half-typed.js";

// Fields name passports, trips and visas. While two copies are merged, each such name stands for its record, so that
// renaming a passport on one side and using it on the other are no conflict.

/** A record's id, behind the first letter of its list. */
export type RecordKey = string;

export const LISTS = ["passports", "trips", "errands"] as const;

export function keyOf(list: RecordList, id: TypedValue | undefined): RecordKey {
  return `${list[0]}${id}`;
}

export function listOf(record: RecordKey): RecordList | null {
  return LISTS.find((list) => list[0] === record[0]) ?? null;
}

export function idOf(record: RecordKey): string {
  return record.slice(1);
}

export function recordsOf(itinerary: TypedItinerary): Set<RecordKey> {
  return new Set(LISTS.flatMap((list) => (itinerary[list] ?? []).map(({ id }) => keyOf(list, id))));
}

export function withEach(
  itinerary: TypedItinerary,
  change: (fields: TypedFields, list: RecordList) => TypedFields,
): TypedItinerary {
  const [passports, trips, errands] = LISTS.map((list) =>
    (itinerary[list] ?? []).map((fields) => change(fields, list)),
  );
  return { ...itinerary, passports, trips, errands };
}

/** No name that can be typed or read has this letter. */
const MARK = "\0";

/** For comparing names as leniently as the reader does. */
function plainName(name: unknown): string {
  return String(name ?? "")
    .normalize()
    .trim()
    .toLowerCase();
}

/** As a sheet's names are compared: "Chloé" is "chloe". */
export function isSamePerson(one: string | null | undefined, other: string | null | undefined): boolean {
  const [first, second] = [one ?? "", other ?? ""].map((name) => essence(name) || plainName(name));
  return first === second;
}

function listsNamedBy(info: FieldInfo): readonly RecordList[] {
  if (info.kind === "passports" || info.kind === "passportName" || info.kind === "history") return ["passports"];
  if (info.kind === "visaNames") return ["trips", "errands", "passports"];
  return info === TRIP_FIELDS.lodgeDuring ? ["trips"] : [];
}

/** Gives a value of this itinerary with its records in place of their names. A name that no record has stays. */
export function referrer(itinerary: TypedItinerary): (info: FieldInfo, value: TypedValue) => TypedValue {
  const sharedVisas = new Set(itinerary.trips.map(({ visa }) => plainName(visa)));
  const find = (lists: readonly RecordList[], wanted: string): string | undefined => {
    for (const spelt of [String, plainName]) {
      for (const list of lists) {
        const found = itinerary[list]?.find(({ name }) => spelt(name) === spelt(wanted));
        if (found) return MARK + keyOf(list, found.id);
      }
    }
    return undefined;
  };
  return (info, value) => {
    const lists = listsNamedBy(info);
    if (lists.length === 0) return value;
    const referred = (name: string): string =>
      info.kind === "visaNames" && sharedVisas.has(plainName(name)) ? name : (find(lists, name) ?? name);
    const items = [value].flat();
    if (info.kind === "history")
      return items.map(splitPassport).map(([rest, passport]) => withPassport(rest, passport && referred(passport)));
    if (info.kind !== "passports" && info.kind !== "visaNames") return referred(String(value));
    return items.flatMap((item) => (find(lists, item) ? item : splitList(item))).map(referred);
  };
}

export function recordsReferredTo(value: TypedValue): RecordKey[] {
  return [value].flat().flatMap((item) => item.split(MARK).slice(1));
}

export function withNames(value: TypedValue, nameOf: (record: RecordKey) => string): TypedValue {
  if (typeof value !== "string") return value.map((item) => String(withNames(item, nameOf)));
  const [text, record] = value.split(MARK);
  return record === undefined ? text : text + nameOf(record);
}
