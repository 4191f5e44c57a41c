import type { Source } from "../../itinerary/source.js";
import { type CodedProblem, problemAt } from "../../model/input-error.js";
import { message, type Notice } from "../../model/notice.js";
import { matches } from "../match.js";
import { CellReader, type TripRecord } from "./cells.js";
import type { Dating } from "./dating.js";
import { columnRemarks, holidayDoubts, rowDoubts, swappedDatesDoubt } from "./doubts.js";
import { hasMark, type Row } from "./grid.js";
import { orderIn } from "./headings.js";
import type { Layout } from "./layout.js";
import { cellOf } from "./rows.js";
import { withoutCancelled } from "./status.js";
import type { Remarked } from "./travellers.js";

/** Some rows of a layout, as one person's trips. */
export interface Table {
  readonly layout: Layout;
  readonly traveller?: string;
  readonly trips: readonly Row[];
  readonly records: readonly TripRecord[];
  readonly source: Source;
  /** The rows that were left out for their status. */
  cancelledRecords(): readonly TripRecord[];
}

/** Which rows to read, and what is known beyond them. */
export interface Selection extends Remarked {
  readonly traveller?: string;
  readonly includes: (row: Row) => boolean;
  /** Keeps only the rows that hold this text. */
  readonly match?: string;
  /** The names that a placeholder must not be mistaken for. */
  readonly passports: readonly string[];
  readonly dating: Dating;
}

/** What only all of a layout's rows can show. */
interface Overview {
  readonly remarks: readonly Notice[];
  readonly holidays: readonly Notice[];
  readonly swapped: ReturnType<typeof swappedDatesDoubt>;
}

/** Kept, so that sharing a sheet out does not go through all its rows again for each person. */
const overviews = new WeakMap<Layout, Overview>();

function overviewOf(layout: Layout): Overview {
  const known = overviews.get(layout);
  if (known) return known;
  const { sorted, headings, columns } = layout;
  const { trips, places } = withoutCancelled(layout.trips, columns, headings);
  const overview = {
    remarks: columnRemarks(sorted.rows, headings, columns, [...places, ...layout.setAside]),
    holidays: holidayDoubts(trips, headings, columns),
    swapped: swappedDatesDoubt(trips, columns),
  };
  overviews.set(layout, overview);
  return overview;
}

export function tableOf(layout: Layout, selection: Selection): Table {
  const { grid, columns, headings } = layout;
  const { traveller, includes, match, dating } = selection;
  const chosen = layout.trips.filter(
    (row) => includes(row) && (match === undefined || row.cells.some((cell) => matches(cell, match))),
  );
  const standing = withoutCancelled(chosen, columns, headings);
  const { trips } = standing;
  const cells = new CellReader(columns, headings, selection.passports);
  const { records, notices: dated } = dating.complete(
    trips.map((row, index) => ({
      ...cells.read(row, index + 1),
      ...(standing.cancelled.includes(row) && { cancelled: "true" }),
    })),
  );
  const { remarks, holidays, swapped: swappedInSheet } = overviewOf(layout);
  const holdsDate = (row: Row): boolean => [...columns.values()].some(({ place }) => hasMark(row, "date", place));
  const swapped = swappedInSheet && trips.some(holdsDate) ? swappedInSheet : undefined;
  const source: Source = {
    data: { traveller, trips: records },
    isTable: true,
    sheets: grid.sheets,
    travellers: layout.owners.travellers,
    locate: ([top, trip]) => (top === "trips" && typeof trip === "number" ? { row: trips[trip]?.number } : {}),
    units: Object.fromEntries([...columns].flatMap(([field, { unit }]) => (unit ? [[field, unit]] : []))),
    dateOrder: dating.orderBeside(
      [...columns.values()].map(({ place }) => orderIn(headings[place] ?? "")).find(Boolean),
    ),
    isYearFirst: dating.isYearFirst,
    notices: [
      ...(grid.notices ?? []),
      ...remarks.filter(({ level }) => level === "note"),
      ...layout.notices,
      ...layout.sorted.noticesAbout(includes),
      ...selection.notices,
      ...standing.notices,
      ...remarks.filter(({ level }) => level === "warning"),
      ...rowDoubts(grid, trips, headings, columns),
      ...(trips.some((row) => cellOf(row, columns, "holidays")) ? holidays : []),
      ...cells.remarks.notices,
      ...dated,
      ...(swapped ? [swapped.doubt] : []),
    ],
    problems: [...layout.problems, ...cells.problems, ...(grid.isDelimited ? overlong(trips, headings) : [])],
    hints: [...selection.hints, ...(swapped ? [swapped.hint] : [])].map((hint) => problemAt({}, hint)),
  };
  const cancelledRecords = (): readonly TripRecord[] =>
    standing.left.length === 0 ? [] : dating.complete(recordsOf({ ...layout, trips: standing.left })).records;
  return { layout, traveller, trips, records, source, cancelledRecords };
}

/** Every trip of a layout as it was typed, whoever's it is. */
export function recordsOf({ trips, columns, headings }: Layout): TripRecord[] {
  const cells = new CellReader(columns, headings, []);
  return trips.map((row, index) => cells.read(row, index + 1));
}

function overlong(trips: readonly Row[], headings: readonly string[]): CodedProblem[] {
  const said = message("row-too-long", "it has more cells than the header", {
    advice: "; put quotes round any value that holds a comma or a semicolon",
  });
  const rows = headings.length === 0 ? [] : trips.filter(({ cells }) => cells.slice(headings.length).some(Boolean));
  return rows.map(({ number }) => problemAt({ row: number }, said));
}
