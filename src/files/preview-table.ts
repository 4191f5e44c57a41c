import type { TripField } from "../itinerary/fields.js";
import { MAX_TRAVELLERS } from "../itinerary/limits.js";
import { standardForm } from "../itinerary/parsed.js";
import { isBlank, standardiseLeniently } from "../itinerary/standardise.js";
import type { DateOrder } from "../itinerary/types.js";
import { InputError, type InputProblem, refusal } from "../model/input-error.js";
import { quote } from "../model/text.js";
import type { PersonPreview, PreviewOptions, PreviewRow, ReadingQuestion, TablePreview } from "./preview-types.js";
import { readTable } from "./read-table.js";
import { type Grid, MAX_COLUMNS } from "./table/grid.js";
import type { Reading } from "./table/reading.js";
import type { Table } from "./table/table.js";
import type { TypedTrip } from "./typed.js";

/** No cell is read as naming this person. */
const A_STRANGER = "0";

type Rows = Omit<PersonPreview, "traveller">;

export interface TableShown {
  readonly preview: Omit<TablePreview, "guessedEncoding">;
  questions(): ReadingQuestion[];
  /** Each person's rows, unless one person's were asked for. */
  shareOut(): Promise<PersonPreview[]>;
  /** The trips that are everyone's, for someone who has no row of their own. */
  common(): Promise<readonly TypedTrip[]>;
}

export async function previewTable(grid: Grid, options: PreviewOptions): Promise<TableShown> {
  const reading = await readTable(grid, { ...options, isLenient: true });
  const { travellers, traveller, questions } = reading;
  const tables = await reading.tablesOf(traveller);
  const [{ layout }] = tables;
  const meanings = new Map([...layout.columns].map(([meaning, { place }]) => [place, meaning]));
  const filledWidth = tables
    .flatMap((table) => table.layout.grid.rows)
    .reduce((most, { cells }) => Math.max(most, cells.findLastIndex(Boolean) + 1), 0);
  const width = Math.min(MAX_COLUMNS, filledWidth);
  const preview: TableShown["preview"] = {
    kind: "table",
    rows: tables.flatMap((table) => shownRows(table, width)),
    columns: Array.from({ length: width }, (_, place) => ({
      heading: layout.headings[place] ?? "",
      meaning: meanings.get(place) ?? null,
    })),
    missing: layout.missing,
    sheets: grid.sheets ?? [],
    sheet: layout.grid.sheet ?? null,
    travellers,
    traveller,
    ...joined(tables, options),
  };
  const isShared = traveller === undefined && reading.people.length > 0;
  return {
    preview,
    questions,
    shareOut: async () => (isShared ? shareOut(reading, options) : []),
    async common() {
      const isByColumn = isShared && tables.every((table) => table.layout.columns.has("traveller"));
      const { trips, cancelled } = joined(
        isByColumn && options.tabs !== "people" ? await reading.tablesOf(A_STRANGER) : [],
        options,
      );
      return [...trips, ...cancelled];
    },
  };
}

async function shareOut({ people, tablesOf }: Reading, options: PreviewOptions): Promise<PersonPreview[]> {
  if (people.length > MAX_TRAVELLERS) {
    const found = `it names ${people.length} travellers, and the limit is ${MAX_TRAVELLERS}`;
    throw refusal("too-many-travellers", found, { facts: { count: people.length, limit: MAX_TRAVELLERS } });
  }
  const shares: PersonPreview[] = [];
  for (const traveller of people) {
    try {
      shares.push({ traveller, ...joined(await tablesOf(traveller), options) });
    } catch (error) {
      // One person's rows may be too many, and the others are still read.
      if (!(error instanceof InputError)) throw error;
      shares.push({ traveller, trips: [], cancelled: [], problems: error.problems, notices: [] });
    }
  }
  return shares;
}

function shownRows({ layout: { grid, header }, trips }: Table, width: number): PreviewRow[] {
  const tripRows = new Set(trips.map(({ number }) => number));
  return grid.rows.map(({ number, cells }, place) => ({
    number,
    cells: Array.from({ length: width }, (_, at) => cells[at] ?? ""),
    role: tripRows.has(number) ? "trip" : place >= header.start && place < header.end ? "header" : "skipped",
  }));
}

/** The trips of several tabs as one list. A row's number means nothing without its tab, so each remark then names it. */
function joined(tables: readonly Table[], options: PreviewOptions): Rows {
  const tabs = tables.map((table) => typedRows(table, options));
  if (tabs.length === 1) return tabs[0];
  const sheetOf = (place: number): string => tables[place].layout.grid.sheet ?? "";
  const tripsBefore = (place: number): number => tabs.slice(0, place).reduce((sum, { trips }) => sum + trips.length, 0);
  // What every tab has to say is said once, of them all.
  const isCommon = ({ code, facts }: InputProblem): boolean =>
    facts?.rows === undefined &&
    tabs.every(({ notices }) =>
      notices.some((one) => one.code === code && JSON.stringify(one.facts) === JSON.stringify(facts)),
    );
  return {
    trips: tabs.flatMap(({ trips }) => trips),
    cancelled: tabs.flatMap(({ cancelled }) => cancelled),
    problems: tabs.flatMap(({ problems }, place) =>
      problems.map((problem) => inTab(movedDown(problem, tripsBefore(place)), sheetOf(place))),
    ),
    notices: [
      ...(tabs[0]?.notices ?? []).filter(isCommon),
      ...tabs.flatMap(({ notices }, place) =>
        notices.filter((one) => !isCommon(one)).map((one) => inTab(one, sheetOf(place))),
      ),
    ],
  };
}

function movedDown(problem: InputProblem, by: number): InputProblem {
  const { trip, record } = problem;
  if (trip === undefined) return problem;
  return { ...problem, trip: trip + by, ...(record && { record: { ...record, index: record.index + by } }) };
}

function inTab<Said extends InputProblem>(said: Said, sheet: string): Said {
  const where = `Tab ${quote(sheet)}: `;
  const { wording } = said;
  return {
    ...said,
    message: where + said.message,
    facts: { sheet, ...said.facts },
    ...(wording && { wording: { ...wording, statement: [where, ...wording.statement] } }),
  };
}

/** Good cells in their standard form, and bad cells as typed. */
function typedRows(table: Table, { dateOrder }: PreviewOptions): Rows {
  const { source, records, layout } = table;
  const { itinerary, problems, notices } = standardiseLeniently({ ...source, hints: [], isUnlimited: true }, dateOrder);
  const standard = standardForm(itinerary);
  return {
    trips: records.map((record, index): TypedTrip => {
      const filled = Object.entries(record).filter(([, cell]) => !isBlank(cell));
      return Object.fromEntries(
        filled.map(([field, cell]) => [field, standard.trips[index][field as TripField] ?? String(cell)]),
      );
    }),
    cancelled: cancelledTrips(table, dateOrder),
    problems: problems.list.filter(({ field }) => !layout.missing.some((one) => one === field)),
    notices,
  };
}

/** They are read behind the other rows, whose dates may settle the order of day and month. */
function cancelledTrips({ source, records, cancelledRecords }: Table, dateOrder?: DateOrder): TypedTrip[] {
  const off = cancelledRecords();
  if (off.length === 0) return [];
  const { itinerary } = standardiseLeniently(
    { ...source, data: { trips: [...records, ...off] }, isUnlimited: true },
    dateOrder,
  );
  return standardForm(itinerary)
    .trips.slice(records.length)
    .map(({ name, depart, return: back }) => ({
      ...(name && { name }),
      ...(depart && { depart }),
      ...(back && { return: back }),
      cancelled: "true",
    }));
}
