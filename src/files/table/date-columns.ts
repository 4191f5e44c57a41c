import type { DateOrder } from "../../itinerary/types.js";
import { looksLikeDate, parseDate } from "../../itinerary/values/dates.js";
import { attempt, NO_REMARKS } from "../../itinerary/values/value-error.js";
import { type Day, dayOf } from "../../model/days.js";
import { type Notice, note, warning } from "../../model/notice.js";
import { type Columns, columnName, freePlaces, GIVE_COLUMNS, type GivenColumns } from "./columns.js";
import { filledCells, type Row } from "./grid.js";
import { isDate } from "./header.js";
import { isHeadedAs, orderIn, readHeading } from "./headings.js";
import { cellOf } from "./rows.js";
import { englishYearlessIn } from "./yearless.js";

// "Departure" is the first day of a trip, but the last of a stay that has an "Arrival". Only the dates show which.

/** No flight lands more than this many days after it leaves. */
const LONGEST_FLIGHT = 2;
/** Stands in for a missing year, since it has every day. */
const LEAP_YEAR = 2000;
const DAYS_IN_A_LEAP_YEAR = 366;

export interface DateTable {
  readonly headings: readonly string[];
  readonly rows: readonly Row[];
  readonly dateOrder?: DateOrder;
}

/** Changes `columns` where their dates show that the headings mean something else. */
export function settleDateColumns(columns: Columns, given: GivenColumns, table: DateTable): Notice[] {
  const both = columns.get("dates");
  const numbered = table.rows.map((row) => cellOf(row, columns, "dates")).filter((cell) => /\p{Nd}/u.test(cell));
  // A column of single dates gives the departures alone.
  if (both && !given.has("dates") && numbered.every(isDate)) {
    columns.delete("dates");
    if (!columns.has("depart") && !given.has("depart")) columns.set("depart", both);
  }
  return given.has("depart") || columns.has("dates") ? [] : placeArrival(columns, given, table);
}

function placeArrival(columns: Columns, given: GivenColumns, table: DateTable): Notice[] {
  const { headings, rows } = table;
  const free = freePlaces(columns, headings).filter((place) => filledCells(rows, place).some(looksLikeDate));
  const arrivals = free.filter((place) => isHeadedAs("arrival", headings[place]));
  const depart = columns.get("depart");
  const set = (meaning: "depart" | "return", place: number): unknown =>
    columns.set(meaning, { place, isDoubtful: false });
  if (!depart && arrivals.length > 0) set("depart", arrivals[0]);
  if (!depart || free.length === 0) return [];

  const gapsTo = gapsFrom(depart.place, free, table);
  const hasReturn = columns.has("return") || given.has("return");
  const nights = rows.map((row) => nightsIn(row, columns));
  /** Whether the column is a trip's length from the departure: after it if `side` is 1, and before it if -1. */
  const isOneStayOff = (place: number, side: number): boolean => {
    const known = gapsTo(place).flatMap((gap, at) => (gap * nights[at] ? gap * side === nights[at] : []));
    return known.length > 0 && known.every(Boolean);
  };
  const lead = (place: number): number => gapsTo(place).reduce((sum, gap) => sum + (Math.sign(gap) || 0), 0);
  const starts = free.filter((place) => arrivals.includes(place) || readHeading(headings[place])?.meaning === "depart");
  const earlier = free.filter((place) =>
    starts.includes(place) ? lead(place) < 0 : !hasReturn && isOneStayOff(place, -1),
  );
  const name = (place: number): string => columnName(headings, place);
  const choice = (first: number, last: number, isSure: boolean): Notice =>
    (isSure ? note : warning)(
      "date-columns-chosen",
      `Going by their dates, ${name(first)} was read as the first day away, and ${name(last)} as the last.`,
      {
        facts: { columns: [headings[first], headings[last]] },
        cure: GIVE_COLUMNS,
        advice: ` To settle it, give --columns depart=${first + 1},return=${last + 1}.`,
      },
    );

  if (earlier.length > 0 && (!hasReturn || earlier.some((place) => arrivals.includes(place)))) {
    const total = (place: number): number => gapsTo(place).reduce((sum, gap) => sum + (gap || 0), 0);
    const [first] = earlier.toSorted((a, b) => total(a) - total(b));
    set("depart", first);
    if (!hasReturn) set("return", depart.place);
    for (const length of ["nights", "days"] as const) if (!given.has(length)) columns.delete(length);
    return [choice(first, columns.get("return")?.place ?? depart.place, !hasReturn)];
  }
  const later = arrivals.findLast((place) => lead(place) > 0);
  if (hasReturn || later === undefined || isOneStayOff(later, 1)) return [];
  if (columns.has("nights") || columns.has("days")) {
    const read = `Each trip's length was counted from ${name(depart.place)}, though ${name(later)} is later.`;
    const advice = " If the stay begins on arrival, the trip ends later: give it a return date.";
    return [
      warning("length-from-departure", read, { facts: { columns: [headings[depart.place], headings[later]] }, advice }),
    ];
  }
  if (!gapsTo(later).some((gap) => gap > LONGEST_FLIGHT)) return [];
  set("return", later);
  return [choice(depart.place, later, true)];
}

/** NaN where the row gives no length as a number. */
function nightsIn(row: Row, columns: Columns): number {
  const [nights, days] = (["nights", "days"] as const).map((unit) => Number.parseInt(cellOf(row, columns, unit), 10));
  return Number.isNaN(nights) ? days - 1 : nights;
}

/** For any of `others`, the days from the date at `start` to its own in each row: NaN where either is missing. */
function gapsFrom(start: number, others: readonly number[], table: DateTable): (place: number) => number[] {
  let proven: DateOrder | null = null;
  const daysIn = (place: number, order: DateOrder): Day[] =>
    table.rows.map(({ cells }) => {
      const orderOf = ({ proves }: { proves: DateOrder | null }): DateOrder => {
        proven ??= proves;
        return order;
      };
      const cell = cells[place] ?? "";
      const [yearless, last] = englishYearlessIn(cell);
      const text = yearless && !last ? yearless.inYear(LEAP_YEAR) : cell;
      const day = looksLikeDate(text) ? attempt(() => dayOf(parseDate(text, { ...NO_REMARKS, orderOf }))) : null;
      return day ?? Number.NaN;
    });
  for (const place of [start, ...others]) daysIn(place, "dmy");
  const order = table.dateOrder ?? proven ?? orderIn(table.headings[start] ?? "") ?? "dmy";
  const first = daysIn(start, order);
  // Dates with no year are taken to lie the short way round from each other, as 28 Dec and 3 Jan do.
  const gapTo = (day: Day, at: number): number => {
    const gap = day - first[at];
    const hasNoYear = englishYearlessIn(table.rows[at].cells[start] ?? "").length > 0;
    return hasNoYear ? gap - DAYS_IN_A_LEAP_YEAR * Math.round(gap / DAYS_IN_A_LEAP_YEAR) : gap;
  };
  const gaps = new Map(others.map((place) => [place, daysIn(place, order).map(gapTo)]));
  return (place) => gaps.get(place) ?? [];
}
