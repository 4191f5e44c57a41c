import { COLUMN_FIELDS, type TripField } from "../itinerary/fields.js";
import type { ReadOptions } from "../itinerary/types.js";
import type { ColumnMeaning } from "./preview-types.js";

export const REQUIRED_COLUMNS = ["name", "depart", "return", "processing"] as const;

const { name, depart, return: back, ...details } = COLUMN_FIELDS;

/** Every meaning that a column can have, the likeliest first. */
export const COLUMN_LABELS = {
  name: name.label,
  depart: depart.label,
  return: back.label,
  dates: "Both dates",
  nights: "Nights away",
  days: "Days away",
  traveller: "Traveller",
  ...Object.fromEntries(Object.entries(details).map(([field, { label }]) => [field, label])),
} as Readonly<Record<ColumnMeaning, string>>;

export const COLUMN_MEANINGS: readonly ColumnMeaning[] = [
  ...(Object.keys(COLUMN_FIELDS) as TripField[]),
  "dates",
  "nights",
  "days",
  "traveller",
];

/** The `columns` option that gives each column, from the left, just this meaning. */
export function columnsOption(meanings: readonly (ColumnMeaning | null)[]): ReadOptions["columns"] {
  return Object.fromEntries(COLUMN_MEANINGS.map((meaning) => [meaning, meanings.indexOf(meaning) + 1 || null]));
}
