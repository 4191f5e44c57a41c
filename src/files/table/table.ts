import type { TripField } from "../../itinerary/fields.js";
import { MAX_TRIPS, tooManyTrips } from "../../itinerary/limits.js";
import type { Source } from "../../itinerary/source.js";
import type { ReadOptions } from "../../itinerary/types.js";
import { isVisaKind } from "../../itinerary/values/shared-visas.js";
import { type CodedProblem, type InputProblem, problemAt } from "../../model/input-error.js";
import { fieldName, message, phrase, warning } from "../../model/notice.js";
import { quote } from "../../model/text.js";
import type { ColumnMeaning } from "../preview-types.js";
import { CellReader, type TripRecord } from "./cells.js";
import { type Columns, columnName } from "./columns.js";
import { columnRemarks, rowDoubts, swappedDatesDoubt } from "./doubts.js";
import type { Grid, Row } from "./grid.js";
import { orderIn } from "./headings.js";
import { withHeldVisas } from "./held-visas.js";
import { type Layout, layOut, type TableOptions } from "./layout.js";
import { aboutRows, cellOf } from "./rows.js";

export interface Table extends Layout {
  readonly records: readonly TripRecord[];
  readonly source: Source;
}

/** What would be wrong with an itinerary, if a table were read in a certain way. */
export type Trial = (table: Table) => Promise<readonly InputProblem[]>;

/**
 * Reads the trips of a grid. What may not be meant for us is set aside, with a warning, if the table cannot be read with
 * it: a column that only shares its name with a field, and rows that are hidden.
 */
export async function readTable(grid: Grid, options: TableOptions, trial: Trial): Promise<Table> {
  const layout = layOut(grid, options);
  if (layout.trips.length > MAX_TRIPS) throw tooManyTrips();
  const read = (from: Layout): Table => withHeldVisas(tableOf(grid, from, passportNames(options)), options.dateOrder);
  let table = read(withoutVisaKinds(layout, options));
  for (;;) {
    const late = [...table.columns].flatMap(([field, { isDoubtful }]) => (isDoubtful && field !== "note" ? field : []));
    const hasHidden = table.trips.some(({ isHidden }) => isHidden);
    const problems = late.length > 0 || hasHidden ? await trial(table) : [];
    const blamed = problems.find(({ field }) => late.some((one) => one === field));
    if (blamed) {
      table = read(withoutColumn(table, blamed.field as TripField, blamed));
      continue;
    }
    let better: Table | undefined;
    for (const field of problems.length > 0 ? [...late, ...(hasHidden ? [null] : [])] : []) {
      const without = (problem: InputProblem): Table =>
        read(field ? withoutColumn(table, field, problem) : withoutHiddenRows(table));
      const left = new Set((await trial(without(problems[0]))).map(identity));
      const cured = problems.find((problem) => problem.row !== undefined && !left.has(identity(problem)));
      if (cured && left.size < problems.length) better ??= without(cured);
    }
    if (!better) return table;
    table = better;
  }
}

function identity({ row, field, code, facts }: InputProblem): string {
  return JSON.stringify([row, field, code, facts]);
}

function passportNames({ overrides }: Pick<ReadOptions, "overrides">): string[] {
  const passports = overrides?.passports;
  return Array.isArray(passports) ? passports.map((one) => String(one?.name ?? one)) : [];
}

function withoutColumn(layout: Layout, field: ColumnMeaning, problem: InputProblem): Layout {
  const columns: Columns = new Map(layout.columns);
  const place = columns.get(field)?.place ?? -1;
  columns.delete(field);
  const cause = `${problem.row === undefined ? "" : `row ${problem.row}: `}${problem.message}`;
  const ignored = phrase`Ignored the column ${columnName(layout.headings, place)}, since it cannot be the field ${fieldName(field)} (${cause}).`;
  const facts = { column: layout.headings[place] || place + 1, field, cause: problem.code ?? null };
  const doubt = warning("column-set-aside", ignored, {
    facts,
    advice: " Mend it if it is that field, or else rename it.",
  });
  return { ...layout, columns, setAside: [...layout.setAside, place], notices: [...layout.notices, doubt] };
}

/** A column of "yes" and "no", or of kinds of visa, would put unrelated trips on one visa. */
function withoutVisaKinds(layout: Layout, { columns: given }: TableOptions): Layout {
  const cells = layout.trips.map((row) => ({ row: row.number, cell: cellOf(row, layout.columns, "visa") }));
  const kind = cells.find(({ cell }) => isVisaKind(cell) && !/^(-|n\/a|none|no)$/i.test(cell));
  if (!kind || given?.visa !== undefined) return layout;
  const said = message("not-a-visa-name", `${quote(kind.cell)} does not name a multiple-entry visa that trips share`);
  return withoutColumn(layout, "visa", problemAt({ row: kind.row }, said));
}

function withoutHiddenRows(layout: Layout): Layout {
  const hidden = layout.trips.filter(({ isHidden }) => isHidden);
  const doubts = aboutRows(hidden, layout.columns, (which) =>
    warning("hidden-rows-left-out", `Left out the hidden ${which}, since the table cannot be read with them.`, {
      advice: " Delete them, or show and mend them.",
    }),
  );
  return {
    ...layout,
    trips: layout.trips.filter(({ isHidden }) => !isHidden),
    notices: [...layout.notices, ...doubts],
  };
}

function tableOf(grid: Grid, layout: Layout, passports: readonly string[]): Table {
  const { trips, columns, headings } = layout;
  const cells = new CellReader(columns, headings, passports);
  const records = trips.map((row, index) => ({
    ...cells.read(row, index + 1),
    ...(layout.cancelled.includes(row) && { cancelled: "true" }),
  }));
  const remarks = columnRemarks(grid.rows.slice(layout.header.end), headings, columns, layout.setAside);
  const swapped = swappedDatesDoubt(trips, columns);
  const source: Source = {
    data: { traveller: layout.traveller, trips: records },
    isTable: true,
    sheets: grid.sheets,
    travellers: layout.travellers,
    locate: ([top, trip]) => (top === "trips" && typeof trip === "number" ? { row: trips[trip]?.number } : {}),
    units: Object.fromEntries([...columns].flatMap(([field, { unit }]) => (unit ? [[field, unit]] : []))),
    dateOrder: [...columns.values()].map(({ place }) => orderIn(headings[place] ?? "")).find(Boolean),
    notices: [
      ...(grid.notices ?? []),
      ...remarks.filter(({ level }) => level === "note"),
      ...layout.notices,
      ...remarks.filter(({ level }) => level === "warning"),
      ...rowDoubts(grid, trips, headings, columns),
      ...cells.remarks.notices,
      ...(swapped ? [swapped.doubt] : []),
    ],
    problems: [...layout.problems, ...cells.problems, ...(grid.isDelimited ? overlong(trips, headings) : [])],
    hints: [layout.hint, swapped?.hint].flatMap((hint) => (hint ? problemAt({}, hint) : [])),
  };
  return { ...layout, records, source };
}

function overlong(trips: readonly Row[], headings: readonly string[]): CodedProblem[] {
  const said = message("row-too-long", "it has more cells than the header", {
    advice: "; put quotes round any value that holds a comma or a semicolon",
  });
  const rows = headings.length === 0 ? [] : trips.filter(({ cells }) => cells.slice(headings.length).some(Boolean));
  return rows.map(({ number }) => problemAt({ row: number }, said));
}
