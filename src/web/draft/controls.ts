import {
  type ErrandField,
  FIELDS_IN,
  type FieldInfo,
  fieldsTelling,
  type PassportField,
  TOP_FIELDS,
  TRIP_FIELDS,
  type TripField,
} from "../../itinerary/fields.js";
import type { RecordList } from "../../model/record.js";

// How the page holds and shows each field of the table of fields.

export type Setting = Exclude<keyof typeof TOP_FIELDS, "version" | RecordList>;
export type RowField = TripField | PassportField | ErrandField;

/** Saved data numbers the rows in this order. */
export const LISTS = ["trips", "passports", "errands"] as const;

/** A field that names other rows. The draft holds their ids, so that it follows when they are renamed. */
export interface Link {
  readonly to: "passport" | "trip" | "visa";
  readonly many: boolean;
}

export type Control = "text" | "date" | "choice" | "flag" | "holidays" | "lines" | Link;

/** The value of a flag that is set. */
export const YES = "true";

/** What a field that names passports holds to say that it means none. */
export const NONE = "none";

const BY_KIND: Partial<Record<FieldInfo["kind"], Control>> = {
  date: "date",
  collect: "choice",
  lodgeBy: "choice",
  applying: "choice",
  flag: "flag",
  holidays: "holidays",
  history: "lines",
  passports: { to: "passport", many: true },
  passportName: { to: "passport", many: false },
  visaNames: { to: "visa", many: true },
};

export function controlOf(info: FieldInfo): Control {
  return info === TRIP_FIELDS.lodgeDuring ? { to: "trip", many: false } : (BY_KIND[info.kind] ?? "text");
}

export function linkOf(info: FieldInfo): Link | null {
  const control = controlOf(info);
  return typeof control === "object" ? control : null;
}

/** Those that a row holds as values. Its id is apart. */
export function fieldsOf(list: RecordList): RowField[] {
  return Object.keys(FIELDS_IN[list]).filter((field) => field !== "id") as RowField[];
}

/** `field` must be one of the list's. */
export function infoOf(list: RecordList, field: RowField): FieldInfo {
  return (FIELDS_IN[list] as Readonly<Record<string, FieldInfo>>)[field];
}

export const SETTINGS = Object.keys(TOP_FIELDS).filter(
  (field): field is Setting => !["version", ...LISTS].includes(field),
);

/** The fields that a row always shows. The others are behind "More". */
export const COLUMNS: Readonly<Record<RecordList, readonly RowField[]>> = {
  trips: ["name", "depart", "return", "processing"],
  passports: ["name", "expires"],
  errands: ["name", "processing", "by"],
};

export function detailsOf(list: RecordList): RowField[] {
  return fieldsOf(list).filter((field) => !COLUMNS[list].includes(field));
}

/** The page writes these by itself, so they are not shown as something that the user has set. */
export const BOOKKEEPING: readonly RowField[] = [...fieldsTelling("kept"), "endedPassport", "uid"];
