import { type Day, dayOf, isoOf, MONTH_NAMES } from "../../model/days.js";
import { message } from "../../model/notice.js";
import { quote } from "../../model/text.js";
import type { ReadingQuestion } from "../preview-types.js";
import type { TripRecord } from "./cells.js";
import type { Yearless } from "./yearless.js";
import { yearFrom, yearlessCells } from "./years.js";

type Choice = ReadingQuestion["choices"][number];

/** The one question for all dates that have no year, if there are any. */
export function yearQuestion(records: readonly TripRecord[], today: Day): ReadingQuestion[] {
  const cells = records.flatMap(yearlessCells);
  if (cells.length === 0) return [];
  const departures = cells.filter(({ field }) => field === "depart");
  const { text } = departures[0] ?? cells[0];
  const byTrip = { label: "Go by each trip's departure", options: { yearStart: isoOf(today) } };
  const dates = departures.map(({ items }) => items[0][0]);
  return [
    {
      code: "year",
      title: dates.length > 0 ? "In which year do the trips begin?" : "Which year is meant?",
      statement: message("year-missing", `Dates such as ${quote(text)} have no year.`, { facts: { value: text } }),
      choices: dates.length > 0 ? seasonsOf(dates, today) : [byTrip],
    },
  ];
}

/**
 * The ways to lay the departures out, the nearest to today first. Twelve months may begin in January, in this month, or
 * in that of the first row, so a list that goes from December to January is offered both as one year and as two.
 */
function seasonsOf(departures: readonly Yearless[], today: Day): Choice[] {
  const [year, month] = [Number(isoOf(today).slice(0, 4)), isoOf(today).slice(5, 7)];
  const firstMonth = departures[0].monthDay.slice(0, 2);
  const starts = [
    ...[year, year + 1].map((one) => `${one}-01-01`),
    ...[year - 1, year, year + 1].map((one) => `${one}-${firstMonth}-01`),
    `${year}-${month}-01`,
  ];
  const seasons = new Map<string, { yearStart: string; distance: number }>();
  for (const yearStart of starts) {
    const months = departures.map((date) => `${yearFrom(dayOf(yearStart), date)}-${date.monthDay.slice(0, 2)}`).sort();
    const [first, last] = [months[0], months[months.length - 1]];
    const label = first.slice(0, 4) === last.slice(0, 4) ? first.slice(0, 4) : `${inWords(first)} to ${inWords(last)}`;
    const isLongOver = Number(last.slice(0, 4)) < year;
    if (!isLongOver && !seasons.has(label))
      seasons.set(label, { yearStart, distance: Math.abs(dayOf(`${first}-15`) - today) });
  }
  return [...seasons]
    .sort(([, a], [, b]) => a.distance - b.distance)
    .map(([label, { yearStart }]) => ({ label, options: { yearStart } }));
}

/** "2027-03" as "March 2027". */
function inWords(month: string): string {
  return `${MONTH_NAMES[Number(month.slice(5)) - 1]} ${month.slice(0, 4)}`;
}
