import type { ReadOptions } from "../../itinerary/types.js";
import { splitRange } from "../../itinerary/values/date-ranges.js";
import { parseDate } from "../../itinerary/values/dates.js";
import { parseProcessing } from "../../itinerary/values/spans.js";
import { attempt, essence, NO_REMARKS } from "../../itinerary/values/value-error.js";
import { REQUIRED_COLUMNS } from "../column-meanings.js";
import type { ColumnMeaning } from "../preview-types.js";
import { MAX_COLUMNS, type Row } from "./grid.js";
import { LONGEST_HEADING, readHeading } from "./headings.js";
import { englishYearlessIn } from "./yearless.js";

/** A header is looked for among this many rows that are not empty. */
const ROWS_SEARCHED = 50;
const CELLS_SEARCHED = 30;

export interface Header {
  /** It takes up the grid's rows from `start` up to `end`: one, two, or none at all. */
  readonly start: number;
  readonly end: number;
  readonly headings: readonly string[];
  /** How many of the required columns it names. */
  readonly score: number;
}

export function isDate(cell: string): boolean {
  if (!/\p{Nd}/u.test(cell)) return false;
  const date = attempt(() => parseDate(cell, { ...NO_REMARKS, orderOf: () => "dmy" }));
  return date !== null || englishYearlessIn(cell).length === 1;
}

export function isRange(cell: string): boolean {
  return /\p{Nd}/u.test(cell) && (attempt(() => splitRange(cell)) !== null || englishYearlessIn(cell).length === 2);
}

/** Whether a cell is a processing time in words. */
export function isTime(cell: string): boolean {
  return /\p{L}/u.test(cell) && attempt(() => [parseProcessing(cell, NO_REMARKS)]) !== null;
}

export function holdsDates(cell: string): boolean {
  return isDate(cell) || isRange(cell);
}

/** The required fields that columns of these meanings leave out. */
export function missingFrom(meanings: { has(meaning: ColumnMeaning): boolean }): (typeof REQUIRED_COLUMNS)[number][] {
  const standIns: Partial<Record<ColumnMeaning, ColumnMeaning[]>> = {
    depart: ["dates"],
    return: ["dates", "nights", "days"],
  };
  return REQUIRED_COLUMNS.filter((field) => ![field, ...(standIns[field] ?? [])].some((one) => meanings.has(one)));
}

/** The row, or the two rows, most like a header. The headings that `columns` names count as known. */
export function findHeader(rows: readonly Row[], columns: ReadOptions["columns"] = {}): Header {
  const named = Object.entries(columns).flatMap(([meaning, heading]) =>
    typeof heading === "string" ? [[essence(heading), meaning as ColumnMeaning] as const] : [],
  );
  const given = new Map(named);
  const meaningOf = (cell: string): ColumnMeaning | undefined =>
    (given.size > 0 && cell.length <= LONGEST_HEADING ? given.get(essence(cell)) : undefined) ??
    readHeading(cell)?.meaning;
  const scored = (start: number, end: number, headings: readonly string[]): Header => {
    const meanings = new Set(headings.filter(Boolean).slice(0, MAX_COLUMNS).map(meaningOf));
    // A lone "Date", as above a title, gives one date and not two.
    const isLoneDate = meanings.has("dates") && !meanings.has("name");
    return { start, end, headings, score: REQUIRED_COLUMNS.length - missingFrom(meanings).length - Number(isLoneDate) };
  };
  let best: Header = { start: 0, end: 0, headings: [], score: 0 };
  for (let start = 0; start < Math.min(rows.length, ROWS_SEARCHED); start++) {
    const [top, below] = [rows[start].cells, rows[start + 1]?.cells];
    const single = scored(start, start + 1, top);
    if (single.score > best.score) best = single;
    if (below && !below.some((cell) => /\p{Nd}/u.test(cell))) {
      const double = scored(start, start + 2, joinHeadings(top, below, meaningOf));
      const addsColumns = double.score > Math.max(best.score, scored(0, 0, below).score);
      // A row of units has nothing where a trip has its name.
      const name = top.slice(0, MAX_COLUMNS).findIndex((cell) => meaningOf(cell) === "name");
      // A lone word under "Who" is the first person's name, with their trips below.
      const isPerson = below.every((cell, place) => cell === "" || meaningOf(top[place] ?? "") === "traveller");
      const addsWords = best === single && !isPerson && name >= 0 && [undefined, "", top[name]].includes(below[name]);
      if (addsColumns || (addsWords && double.score === single.score && String(top) !== String(below))) best = double;
    }
    if (best.score === REQUIRED_COLUMNS.length) break;
  }
  return best;
}

/** A heading in the top row also stands over the empty cells to its right. */
function joinHeadings(
  top: readonly string[],
  below: readonly string[],
  meaningOf: (cell: string) => ColumnMeaning | undefined,
): string[] {
  let group = "";
  return Array.from({ length: Math.min(Math.max(top.length, below.length), MAX_COLUMNS) }, (_, place) => {
    const [upper = "", lower = ""] = [top[place], below[place]];
    group = upper || group;
    if (lower === "" || lower === upper) return upper;
    const bracketed = upper && `${upper} (${lower.replace(/^\((.*)\)$/, "$1")})`;
    return (
      [`${group} ${lower}`.trim(), lower, bracketed].find((heading) => meaningOf(heading)) ?? `${group} ${lower}`.trim()
    );
  });
}

/** Where no header is known: the row above the first date, if it could be one. Null if there are no dates. */
export function headerByPlace(rows: readonly Row[]): Header | null {
  const first = rows
    .slice(0, ROWS_SEARCHED)
    .findIndex(
      ({ cells }) =>
        cells.filter(Boolean).slice(0, CELLS_SEARCHED).some(holdsDates) && cells.filter(Boolean).length > 1,
    );
  if (first < 0) return null;
  const above = rows[first - 1]?.cells ?? [];
  // A pasted trip whose dates are not known yet is no header, and its time has a number in it.
  const isHeader = above.filter(Boolean).length > 1 && !above.some((cell) => /^\d/.test(cell));
  if (isHeader) return { start: first - 1, end: first, headings: above, score: 0 };
  const start = rows.findIndex(({ cells }) => cells.filter(Boolean).length > 1);
  return { start, end: start, headings: [], score: 0 };
}
