import { dayOf, MONTH_NAMES, WEEKDAY_NAMES, weekdayOf } from "../../model/days.js";
import { quote } from "../../model/text.js";
import { FIRST_YEAR, LAST_YEAR } from "../limits.js";
import type { DateOrder } from "../types.js";
import { tidy, ValueError } from "./value-error.js";

/** A date with its day and month both in figures, and so in an order that the whole file must agree on. */
export interface NumericDate {
  readonly text: string;
  /** The only order in which it is a date, or null if it is one either way. */
  readonly proves: DateOrder | null;
  readonly dotted: boolean;
}

export interface DateReader {
  /** The order in which to read a date that could be either. */
  orderOf(date: NumericDate): DateOrder;
  note(note: string): void;
}

const TIME = /(?:t|,? )(\d{1,2}:\d\d)(?::\d\d(?:[.,]\d+)?)? ?(?:[ap]\.?m\.?)? ?(z|utc|gmt|[+-]\d\d(?::?\d\d)?)?$/;
const WEEKDAY = /^([a-z]{3,9})\.?,? (?=.*\d.*\D.*\d)/;
const YEAR_FIRST = /^(\d{4})(?:[-/.年] ?(\d{1,2})[-/.月] ?(\d{1,2})[.日]?|(\d\d)(\d\d))$/;
const DAY_THEN_NAME = /^(\d{1,2})(?:st|nd|rd|th|\.)?(?: of)?[ /-]?([a-z]{3,9})\.?,?[ /-]?(\d{4}|\d\d)$/;
const NAME_THEN_DAY = /^([a-z]{3,9})\.?[ /-]?(\d{1,2})(?:st|nd|rd|th)?(?:, ?|[ /-])(\d{4}|\d\d)$/;
const YEAR_THEN_NAME = /^(\d{4})[ /-]([a-z]{3,9})\.?[ /-](\d{1,2})$/;
// With dashes and a short year, 27-02-22 could as well be year first, so that form is not taken.
const YEAR_LAST = /^(\d{1,2}) ?([/.-]) ?(\d{1,2}) ?\2 ?(\d{4}|(?<!- ?)\d\d)$/;

/** The place, from 0, of the name that a word is or is short for; -1 if there is none. */
export function nameIndex(names: readonly string[], word: string): number {
  return names.findIndex((name) => name.toLowerCase().startsWith(word));
}

/** Reads a date as people type it, and returns it as `YYYY-MM-DD`. */
export function parseDate(text: string, reader: DateReader): string {
  let rest = tidy(text);
  const time = TIME.exec(rest);
  if (time) {
    rest = rest.slice(0, time.index);
    if (time[2] && !/^0?0:00$/.test(time[1])) {
      reader.note("Dates with a time and a time zone were taken as written, with no change of zone.");
    }
  }
  const prefix = WEEKDAY.exec(rest);
  const weekday = prefix ? nameIndex(WEEKDAY_NAMES, prefix[1]) : -1;
  if (prefix && weekday >= 0) rest = rest.slice(prefix[0].length);

  const iso = existingDate(text, ...yearMonthDay(text, rest, reader));
  const actual = weekdayOf(dayOf(iso));
  if (weekday >= 0 && weekday !== actual) {
    throw new ValueError(`${quote(text)} names the wrong weekday: ${iso} is a ${WEEKDAY_NAMES[actual]}`);
  }
  return iso;
}

/** Whether a text has the form of a date, real or not. */
export function looksLikeDate(text: string): boolean {
  return /\d[-/.] ?\d+[-/.] ?\d|^\d{8}$|\d年|\d.*\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec).*\d/i.test(
    text.slice(0, 40),
  );
}

function yearMonthDay(text: string, tidied: string, reader: DateReader): [string, number, number] {
  const month = (word: string): number => {
    const index = nameIndex(MONTH_NAMES, word);
    if (index < 0) throw new ValueError(`${quote(text)} has no English month name; write it as 2027-02-22`);
    return index + 1;
  };
  const yearFirst = YEAR_FIRST.exec(tidied);
  if (yearFirst) return [yearFirst[1], Number(yearFirst[2] ?? yearFirst[4]), Number(yearFirst[3] ?? yearFirst[5])];
  const dayThenName = DAY_THEN_NAME.exec(tidied);
  if (dayThenName) return [dayThenName[3], month(dayThenName[2]), Number(dayThenName[1])];
  const nameThenDay = NAME_THEN_DAY.exec(tidied);
  if (nameThenDay) return [nameThenDay[3], month(nameThenDay[1]), Number(nameThenDay[2])];
  const yearThenName = YEAR_THEN_NAME.exec(tidied);
  if (yearThenName) return [yearThenName[1], month(yearThenName[2]), Number(yearThenName[3])];
  const yearLast = YEAR_LAST.exec(tidied);
  if (yearLast) {
    const [first, second] = [Number(yearLast[1]), Number(yearLast[3])];
    if (first === second || (first > 12 && second > 12)) return [yearLast[4], second, first];
    const proves = first > 12 ? "dmy" : second > 12 ? "mdy" : null;
    const order = reader.orderOf({ text, proves, dotted: yearLast[2] === "." });
    return (proves ?? order) === "dmy" ? [yearLast[4], second, first] : [yearLast[4], first, second];
  }
  if (/^[3-7]\d{4}([.,]\d+)?$/.test(tidied)) {
    throw new ValueError(`${quote(text)} is a spreadsheet's day number; format the column as dates and save again`);
  }
  throw new ValueError(`expected a date with its year, such as 2027-02-22 or 22 Feb 2027, found ${quote(text)}`);
}

function existingDate(text: string, yearText: string, month: number, day: number): string {
  const year = Number(yearText) + (yearText.length === 2 ? 2000 : 0);
  if (year < FIRST_YEAR || year > LAST_YEAR) {
    throw new ValueError(`${quote(text)} is outside the years ${FIRST_YEAR} to ${LAST_YEAR}`);
  }
  if (month < 1 || month > 12) throw new ValueError(`${quote(text)} is not a date: there is no month ${month}`);
  const iso = `${year}-${String(month).padStart(2, "0")}-${String(day).padStart(2, "0")}`;
  try {
    dayOf(iso);
  } catch {
    throw new ValueError(`${quote(text)} is not a date: ${MONTH_NAMES[month - 1]} ${year} has no day ${day}`);
  }
  return iso;
}

/** A date or a range of dates, returned as `YYYY-MM-DD` or `YYYY-MM-DD..YYYY-MM-DD`. */
export function parseDateRange(text: string, reader: DateReader): string {
  const ends = tidy(text.replace(/[–—…]/g, (mark) => (/[–—].*[–—]/.test(text.slice(0, 100)) ? mark : ".."))).split(
    /\.{2,3}| to | - /,
  );
  if (ends.length !== 2) return parseDate(text, reader);
  const [first, last] = ends.map((end) => parseDate(end.trim(), reader));
  if (last < first) throw new ValueError(`the range ${quote(text)} ends before it begins`);
  return first === last ? first : `${first}..${last}`;
}
