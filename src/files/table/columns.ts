import { COLUMN_NAMES, didYouMean, nearestOf } from "../../itinerary/field-names.js";
import type { ReadOptions } from "../../itinerary/types.js";
import { looksLikeDate } from "../../itinerary/values/dates.js";
import { essence } from "../../itinerary/values/value-error.js";
import { type CodedProblem, problemAt, refusal } from "../../model/input-error.js";
import { type Cure, type MessageFacts, message } from "../../model/notice.js";
import { quote } from "../../model/text.js";
import { COLUMN_MEANINGS } from "../column-meanings.js";
import type { ColumnMeaning } from "../preview-types.js";
import { few, filledCells, MAX_COLUMNS, type Row } from "./grid.js";
import { holdsDates, isDate, isRange, isTime, missingFrom } from "./header.js";
import { type Heading, isHeadedAs, LONGEST_HEADING, readHeading, unitIn } from "./headings.js";

export interface Column {
  /** From 0. */
  readonly place: number;
  readonly isDoubtful: boolean;
  readonly unit?: string;
}

export type Columns = Map<ColumnMeaning, Column>;

/** Places from 0, or null for a meaning that no column is to have. */
export type GivenColumns = ReadonlyMap<ColumnMeaning, number | null>;

export const GIVE_COLUMNS: Cure = { kind: "option", option: "columns" };

export function columnName(headings: readonly string[], place: number): string {
  return headings[place] ? quote(headings[place]) : `number ${place + 1}`;
}

/** The columns under the header that have no meaning yet. */
export function freePlaces(columns: Columns, headings: readonly string[]): number[] {
  const taken = new Set([...columns.values()].map(({ place }) => place));
  return headings.slice(0, MAX_COLUMNS).flatMap((_, place) => (taken.has(place) ? [] : place));
}

function columnsFound(headings: readonly string[]): string {
  const named = headings.filter(Boolean);
  return named.length === 0 ? "there is no header" : `the columns are ${few(named.slice(0, MAX_COLUMNS).map(quote))}`;
}

/** Reads the `columns` option. */
export function givenColumns(option: ReadOptions["columns"], headings: readonly string[], width: number): GivenColumns {
  const refuse = (code: string, statement: string, facts: MessageFacts): never => {
    throw refusal(code, statement, { field: "--columns", facts });
  };
  const given = new Map<ColumnMeaning, number | null>();
  for (const [key, wanted] of Object.entries(option ?? {})) {
    if (wanted === undefined) continue;
    const meaning =
      COLUMN_MEANINGS.find((one) => one.toLowerCase() === key.toLowerCase()) ??
      readHeading(key)?.meaning ??
      refuse("no-such-meaning", `there is no field ${quote(key)}${didYouMean(nearestOf(key, COLUMN_MEANINGS))}`, {
        key,
      });
    const place = wanted === null || wanted === "" ? null : placeOf(wanted, headings);
    if (place !== null && !(Number.isInteger(place) && place >= 0 && place < width)) {
      refuse("no-such-column", `there is no column ${quote(String(wanted))}; ${columnsFound(headings)}`, {
        column: String(wanted),
      });
    }
    if (place !== null && [...given.values()].includes(place))
      refuse("column-given-twice", `${columnName(headings, place)} is given twice`, { column: String(wanted) });
    given.set(meaning, place);
  }
  return given;
}

function placeOf(wanted: string | number, headings: readonly string[]): number {
  if (typeof wanted !== "string") return wanted - 1;
  const plain = (text: string): string => essence(text.slice(0, LONGEST_HEADING));
  const tests = [
    (heading: string): boolean => heading === wanted.trim(),
    (heading: string): boolean => plain(heading) === plain(wanted),
    (heading: string): boolean => plain(heading.slice(0, LONGEST_HEADING).replace(/[([（].*/s, "")) === plain(wanted),
  ];
  const named = tests
    .map((test) => headings.findIndex((heading) => heading !== "" && test(heading)))
    .find((place) => place >= 0);
  return named ?? (/^[A-Z]$/.test(wanted) ? wanted.charCodeAt(0) - 65 : Number(wanted) - 1);
}

/** Each meaning goes to the column that was given for it, or else to the one with the surest heading. */
export function chooseColumns(
  headings: readonly string[],
  given: GivenColumns,
  below: readonly Row[],
  row: number | undefined,
): { columns: Columns; problems: CodedProblem[] } {
  const columns: Columns = new Map();
  const problems: CodedProblem[] = [];
  const taken = new Set(given.values());
  const worded = headings.slice(0, MAX_COLUMNS).flatMap((cell, place) => {
    // "Lodge by" over dates or spans is the latest day, and over anything else who hands the passport in.
    const asDeadline = (words: string): string =>
      below.some(({ cells }) => /\d/.test(cells[place] ?? "")) ? "apply by" : words;
    const heading = taken.has(place) ? undefined : readHeading(cell.replace(/lodge[\W_]{0,3}by/i, asDeadline));
    return heading ? [{ ...heading, place }] : [];
  });
  const read = withoutPlacesAsDates(worded, headings, below);
  for (const meaning of COLUMN_MEANINGS) {
    const place = given.get(meaning);
    if (typeof place === "number")
      columns.set(meaning, { place, isDoubtful: false, unit: unitIn(headings[place] ?? "") });
    if (place !== undefined) continue;
    const [best, next] = read
      .filter((heading) => heading.meaning === meaning)
      .sort((a, b) => Number(a.isDoubtful) - Number(b.isDoubtful) || a.rank - b.rank);
    const needs = { dates: ["depart", "return"], nights: ["return"], days: ["return"] }[meaning as string];
    const isSpare =
      needs?.every((field) => columns.has(field as ColumnMeaning)) || (meaning === "days" && columns.has("nights"));
    if (!best || isSpare) continue;
    columns.set(meaning, best);
    if (next?.rank === best.rank && !next.isDoubtful && meaning !== "traveller") {
      const both = `${quote(headings[best.place])} and ${quote(headings[next.place])}`;
      const said = message("two-columns", `two columns give it, ${both}; rename one`, {
        facts: { columns: [headings[best.place], headings[next.place]] },
        cure: GIVE_COLUMNS,
        advice: `, or choose with --columns ${meaning}=${best.place + 1}`,
      });
      problems.push(problemAt({ row, field: meaning }, said));
    }
  }
  return { columns, problems };
}

type PlacedHeading = Heading & { readonly place: number };

/** "From" and "To" may stand over cities, and "Departure" over times of day, while other columns hold the dates. */
function withoutPlacesAsDates(
  read: readonly PlacedHeading[],
  headings: readonly string[],
  rows: readonly Row[],
): PlacedHeading[] {
  const hasDates = (place: number): boolean =>
    filledCells(rows, place).some((cell) => looksLikeDate(cell) || holdsDates(cell));
  const standsIn = (meaning: ColumnMeaning, place: number): boolean => {
    const other = read.find((heading) => heading.place === place)?.meaning;
    if (other === "nights" || other === "days") return meaning === "return";
    return (other === undefined || other === meaning || other === "dates") && hasDates(place);
  };
  return read.flatMap((heading) => {
    const { meaning, place } = heading;
    if ((meaning !== "depart" && meaning !== "return") || filledCells(rows, place).length === 0 || hasDates(place))
      return heading;
    if (!headings.slice(0, MAX_COLUMNS).some((_, other) => standsIn(meaning, other))) return heading;
    return isHeadedAs("destination", headings[place])
      ? { ...heading, meaning: "name", rank: Number.MAX_SAFE_INTEGER }
      : [];
  });
}

/** Gives the required meanings that are still free to the columns whose cells look like them. Returns those meanings. */
export function guessColumns(
  columns: Columns,
  given: GivenColumns,
  headings: readonly string[],
  rows: readonly Row[],
): ColumnMeaning[] {
  const sample = rows.slice(0, 30);
  const width = Math.min(Math.max(0, ...sample.map(({ cells }) => cells.length)), MAX_COLUMNS);
  const guessed: ColumnMeaning[] = [];
  const guess = (meaning: ColumnMeaning, fits: (cell: string) => boolean): void => {
    if (
      given.has(meaning) ||
      !missingFrom(columns).some((field) => field === (meaning === "dates" ? "depart" : meaning))
    )
      return;
    const place = Array.from({ length: width }, (_, at) => at).find((at) => {
      if ([...columns.values()].some((column) => column.place === at)) return false;
      const cells = sample.map((row) => row.cells[at]).filter(Boolean);
      return cells.length > 0 && cells.filter(fits).length >= cells.length / 3;
    });
    if (place === undefined) return;
    columns.set(meaning, { place, isDoubtful: false, unit: unitIn(headings[place] ?? "") });
    guessed.push(meaning);
  };
  // Rows with no header may be in the order of the page's own columns, and then a bad cell must not shift the rest.
  const holds = (place: number, test: (cell: string) => boolean): boolean =>
    sample.some(({ cells }) => test(cells[place] ?? ""));
  const hasDates = sample.some(({ cells }) => cells.slice(0, width).some(holdsDates));
  const isInOurOrder =
    !holds(0, holdsDates) &&
    !holds(1, isRange) &&
    !holds(3, holdsDates) &&
    (holds(1, isDate) || holds(2, isDate) || !hasDates);
  if (headings.length === 0 && isInOurOrder) {
    for (const meaning of ["name", "depart", "return"] as const) guess(meaning, () => true);
  }
  guess("dates", isRange);
  guess("depart", isDate);
  guess("return", isDate);
  guess("processing", isTime);
  guess("name", (cell) => /\p{L}/u.test(cell) && !isDate(cell));
  if (headings.length === 0 && isInOurOrder) guess("processing", () => true);
  return guessed;
}

export function missingColumnProblems(
  missing: readonly string[],
  headings: readonly string[],
  row: number | undefined,
): CodedProblem[] {
  if (missing.length === 0) return [];
  const unknown = headings.slice(0, MAX_COLUMNS).filter((cell) => cell !== "" && !readHeading(cell));
  const problems = missing.map((field) => {
    const near = unknown.find((cell) => COLUMN_NAMES.suggest(cell) === field);
    const statement = `there is no such column${near ? `; is ${quote(near)} a misspelling of it?` : ""}`;
    return problemAt({ row, field }, message("column-missing", statement, { facts: { near: near ?? null } }));
  });
  const example = missing.map((field, place) => `${field}=${headings.length === 0 ? place + 1 : "HEADER"}`).join(",");
  const orImport =
    String(missing) === "processing"
      ? '. If there are no times yet, "passports import" writes a file to fill them into'
      : "";
  const advice = `; say which is which with --columns ${example}${orImport}`;
  const details = { facts: { missing, columns: headings }, cure: GIVE_COLUMNS, advice };
  return [...problems, problemAt({ row }, message("columns-unknown", columnsFound(headings), details))];
}
