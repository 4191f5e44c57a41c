import { TRIP_FIELDS, type TripField } from "../../itinerary/fields.js";
import type { DateOrder } from "../../itinerary/types.js";
import { parseDate } from "../../itinerary/values/dates.js";
import { splitList } from "../../itinerary/values/lists.js";
import { attempt, NO_REMARKS } from "../../itinerary/values/value-error.js";
import { type Day, dayOf, isoOf, shortDate } from "../../model/days.js";
import type { InputProblem } from "../../model/input-error.js";
import { type Notice, warning } from "../../model/notice.js";
import { count, quote } from "../../model/text.js";
import type { TripRecord } from "./cells.js";
import { few } from "./grid.js";
import { englishYearlessIn, type Yearless, yearlessIn } from "./yearless.js";

// Gives dates their years. The departures lie in twelve months that the user chose, whatever the order of the rows,
// and every other date goes by its own trip.

/** A return this little before its departure is a slip, which should stay an error, and no trip of eleven months. */
const DAYS_OF_A_SLIP = 31;
/** A visa's dates come before its trip, but for a passport that is late. This leaves it two months after the departure. */
const DAYS_BEFORE_A_TRIP = 304;
/** These may lie years after the trip, or fatally just before it, so nothing shows their year. */
const OF_ANY_YEAR: readonly TripField[] = ["validUntil", "enterBy"];
/** Excel shows March 2027 so. Only a trip's own dates are sure to have a day. */
const MONTH_AND_YEAR = /^\p{L}+-\d\d$/u;

export interface YearlessCell {
  readonly field: TripField;
  readonly text: string;
  /** Each is a date, or the two ends of a range. */
  readonly items: readonly (readonly Yearless[])[];
}

/** The cells of a trip that lack nothing but their years. */
export function yearlessCells(record: TripRecord): YearlessCell[] {
  return (Object.keys(record) as TripField[]).flatMap((field) => {
    const [text, { kind, required }] = [record[field], TRIP_FIELDS[field]];
    const isList = kind === "dates" || kind === "dateRanges";
    const isDated = (isList || kind === "date" || kind === "windowEnd") && !OF_ANY_YEAR.includes(field);
    if (!isDated || typeof text !== "string" || text === "" || (!required && MONTH_AND_YEAR.test(text))) return [];
    const items = (isList ? splitList(text) : [text]).map(kind === "windowEnd" ? englishYearlessIn : yearlessIn);
    const mostEnds = kind === "dateRanges" || required ? 2 : 1;
    const isYearless = items.length > 0 && items.every(({ length }) => length > 0 && length <= mostEnds);
    return isYearless ? { field, text, items } : [];
  });
}

/** The year in which a day and month first come, from `start` on. */
export function yearFrom(start: Day, { monthDay }: Yearless): number {
  const iso = isoOf(start);
  return Number(iso.slice(0, 4)) + (monthDay < iso.slice(5) ? 1 : 0);
}

export interface Dated {
  readonly records: readonly TripRecord[];
  readonly notices: readonly Notice[];
}

/** `start` begins the twelve months of the departures. `order` is for those that have their years, in figures. */
export function withYears(records: readonly TripRecord[], start: Day, order: DateOrder): Dated {
  const dayIn = (text: unknown): Day | null =>
    attempt(() => dayOf(parseDate(String(text), { ...NO_REMARKS, orderOf: () => order })));
  const taken: { text: string; day: Day }[] = [];
  const written = (text: string, ends: readonly Yearless[], from: Day): string[] => {
    const first = ends[0].inYear(yearFrom(from, ends[0]));
    const lastFrom = (dayIn(first) ?? from) - DAYS_OF_A_SLIP;
    const dates = [first, ...ends.slice(1).map((end) => end.inYear(yearFrom(lastFrom, end)))];
    for (const day of dates.map(dayIn)) if (day !== null) taken.push({ text, day });
    return dates;
  };
  const dated = records.map((record): TripRecord => {
    const cells = yearlessCells(record);
    const own = cells.find(({ field }) => field === "depart");
    const [depart = record.depart, last] = own ? written(own.text, own.items[0], start) : [];
    const departure = dayIn(depart);
    // A range in the departure's place is both dates in one cell.
    const isBoth = last !== undefined && (!record.return || record.return === record.depart);
    const filled: TripRecord = { ...record, ...(isBoth ? { depart, return: last } : !last && { depart }) };
    for (const { field, text, items } of cells) {
      if (departure === null || field === "depart" || (field === "return" && isBoth)) continue;
      const from = departure - (field === "return" ? DAYS_OF_A_SLIP : DAYS_BEFORE_A_TRIP);
      filled[field] = items.map((ends) => written(text, ends, from).join("..")).join("; ");
    }
    return filled;
  });
  return { records: dated, notices: yearsTaken(taken.sort((a, b) => a.day - b.day)) };
}

function yearsTaken(taken: readonly { text: string; day: Day }[]): Notice[] {
  if (taken.length === 0) return [];
  const [first, last] = [taken[0], taken[taken.length - 1]];
  const span =
    first.day === last.day ? `as ${shortDate(first.day)}` : `from ${shortDate(first.day)} to ${shortDate(last.day)}`;
  return [
    warning("years-taken", `Dates with no year, such as ${quote(first.text)}, were read ${span}.`, {
      facts: { value: first.text, first: isoOf(first.day), last: isoOf(last.day) },
      advice: " Check the year of each.",
    }),
  ];
}

/** The problems of these trips, with one in place of all those about a missing year. It is the first, and names the rest. */
export function withYearsMissingOnce(
  problems: readonly InputProblem[],
  records: readonly TripRecord[],
): InputProblem[] {
  const lacksYear = ({ code, trip = 0, field }: InputProblem): boolean =>
    code === "not-a-date" && yearlessCells(records[trip - 1] ?? {}).some((cell) => cell.field === field);
  const [first, ...others] = problems.filter(lacksYear);
  if (others.length === 0) return [...problems];
  const rows = [...new Set([first, ...others].flatMap(({ row }) => row ?? []))];
  const where = `${rows.length > 1 ? "rows" : "row"} ${few(rows.map(String))}`;
  const once = {
    ...first,
    message: `${first.message}; the year is missing from ${count(others.length + 1, "cell")}, in ${where}, so show the dates with their years and save again`,
    facts: { ...first.facts, rows },
  };
  return problems.flatMap((problem) => (problem === first ? once : others.includes(problem) ? [] : problem));
}
