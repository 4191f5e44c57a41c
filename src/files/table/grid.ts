import { MAX_ROWS, MAX_TRIPS } from "../../itinerary/limits.js";
import { type CodedProblem, refusal } from "../../model/input-error.js";
import type { Notice } from "../../model/notice.js";
import { listed } from "../../model/text.js";

/**
 * What a cell shows beyond its text. `merged` has its text from the cell above, `unsaved` is a formula with no value,
 * `date` is held as a date and not as text, and `month` is one that is shown without its day.
 */
export type Mark = "struck" | "merged" | "unsaved" | "date" | "month";

export interface Row {
  /** As a spreadsheet numbers it, from 1. */
  readonly number: number;
  /** Trimmed. */
  readonly cells: readonly string[];
  readonly isHidden?: boolean;
  /** The places of the cells that have each mark. */
  readonly marks?: Readonly<Partial<Record<Mark, readonly number[]>>>;
}

/** A workbook's sheet that holds dates. */
export interface Tab {
  readonly name: string;
  readonly rows: readonly Row[];
  readonly hiddenColumns: readonly number[];
  readonly isHidden: boolean;
  /** Whether it is shown, and as much a table of trips as the sheet that is read by default. That one is a peer too. */
  readonly isPeer: boolean;
}

/** A table of any kind as text. Its empty rows are left out, so that they cost nothing. */
export interface Grid {
  readonly rows: readonly Row[];
  /** Only then can a stray delimiter push cells past the header. */
  readonly isDelimited?: boolean;
  readonly hiddenColumns?: readonly number[];
  readonly sheets?: readonly string[];
  readonly sheet?: string;
  /** In the workbook's order. If a sheet was asked for, only that one. */
  readonly tabs?: readonly Tab[];
  /** Why `sheet` was read and no other, for a reading that keeps to it. */
  readonly choiceNotices?: readonly Notice[];
  readonly problems?: readonly CodedProblem[];
  readonly notices?: readonly Notice[];
}

/** Columns further right than this are never read. */
export const MAX_COLUMNS = 256;
const ROWS_SAMPLED = 60;
const MOST_NAMED = 12;

export function hasMark({ marks }: Row, mark: Mark, place: number | undefined): boolean {
  return place !== undefined && (marks?.[mark]?.includes(place) ?? false);
}

/** Enough of a column's cells to tell what it holds. */
export function filledCells(rows: readonly Row[], place: number): string[] {
  return rows.slice(0, ROWS_SAMPLED).flatMap(({ cells }) => cells[place] || []);
}

export function refuseTooManyRows(rows: readonly unknown[]): void {
  if (rows.length > MAX_ROWS)
    throw refusal("too-many-rows", `it has over ${MAX_ROWS} rows; the limit is ${MAX_TRIPS} trips for each person`, {
      facts: { limit: MAX_ROWS },
    });
}

/** "a, b and 3 more". */
export function few(items: readonly string[]): string {
  const more = items.length - MOST_NAMED;
  return listed(more > 0 ? [...items.slice(0, MOST_NAMED), `${more} more`] : items);
}
