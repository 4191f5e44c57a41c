import { formOf, monthsOf, nameIndex } from "../../itinerary/values/date-forms.js";
import { splitRange } from "../../itinerary/values/date-ranges.js";
import { LONGEST_VALUE, tidy } from "../../itinerary/values/value-error.js";
import { MONTH_NAMES } from "../../model/days.js";

// Dates as a spreadsheet shows them with no year: "08-Mar", "Mar 8", "8-12 Mar". The month is always a word.

export interface Yearless {
  /** "03-08", which sorts as the days of a year do. */
  readonly monthDay: string;
  /** The date with a year, for the reader of dates. Its weekday stays, and so is checked. */
  inYear(year: number): string;
}

/** Lets the reader of ranges split one. It is dropped again. */
const ANY_YEAR = "2000";
const MOST_DAYS_IN_A_MONTH = 31;

/** One date, the two ends of a range, or nothing if the text is neither or has a year. */
export function yearlessIn(text: string): Yearless[] {
  if (text.length > LONGEST_VALUE - ANY_YEAR.length - 1 || /\d{4}|^[\d\s./-]*$/.test(text)) return [];
  if (formOf(tidy(text))?.year !== undefined) return [];
  const single = inWords(text);
  if (single.length > 0) return single;
  const ends = (splitRange(`${text} ${ANY_YEAR}`) ?? []).map((end) => inWords(end));
  return splitRange(text) === null && ends.every(({ length }) => length > 0) ? ends.flat() : [];
}

/** The same for any cell at all. Only English months count, since asking whether "days" is one would load every language. */
export function englishYearlessIn(text: string): Yearless[] {
  const words = text.length > LONGEST_VALUE ? [] : (text.toLowerCase().match(/[a-z]{3,}/g) ?? []);
  return words.some((word) => nameIndex(MONTH_NAMES, word) >= 0) ? yearlessIn(text) : [];
}

function inWords(text: string): Yearless[] {
  const { month: word, day = 0, weekday } = formOf(tidy(text)) ?? {};
  const [month] = word === undefined || /\d/.test(word) ? [] : monthsOf(word);
  if (month === undefined || day < 1 || day > MOST_DAYS_IN_A_MONTH) return [];
  const monthDay = [month, day].map((part) => String(part).padStart(2, "0")).join("-");
  return [{ monthDay, inYear: (year) => `${weekday ? `${weekday}, ` : ""}${day} ${word} ${year}` }];
}
