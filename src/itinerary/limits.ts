import { type InputError, refusal } from "../model/input-error.js";

export const MAX_TRIPS = 500;
/** Of a sheet that is shared out. */
export const MAX_TRAVELLERS = 500;
export const MAX_YEARS = 20;
export const MAX_DAYS = Math.ceil(MAX_YEARS * 365.25);
/** Of a file, and of a workbook once it is unpacked. */
export const MAX_BYTES = 5 * 1024 * 1024;
export const MAX_CALENDAR_BYTES = 50 * 1024 * 1024;
/** Of a table, not counting those that are empty. */
export const MAX_ROWS = 20_000;
export const MAX_LIST_ITEMS = 1000;
export const MAX_NAME_LENGTH = 200;
export const FIRST_YEAR = 1970;
export const LAST_YEAR = 2199;

export function tooManyTrips(advice?: string): InputError {
  const facts = { limit: MAX_TRIPS };
  return refusal("too-many-trips", `there are more than ${MAX_TRIPS} trips, which is the limit`, { facts, advice });
}
