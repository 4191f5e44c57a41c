import type { TripField } from "../../itinerary/fields.js";
import { isVisaKind } from "../../itinerary/values/shared-visas.js";
import { type InputProblem, problemAt } from "../../model/input-error.js";
import { fieldName, message, phrase, warning } from "../../model/notice.js";
import { quote } from "../../model/text.js";
import type { ColumnMeaning } from "../preview-types.js";
import { type Columns, columnName } from "./columns.js";
import { isField } from "./headings.js";
import type { Layout, TableOptions } from "./layout.js";
import { aboutRows, cellOf } from "./rows.js";
import { withoutCancelled } from "./status.js";
import type { Table } from "./table.js";

// What may not be meant for us is set aside, with a warning, if the table cannot be read with it: a column that only
// shares its name with a field, and rows that are hidden.

/** What would be wrong with an itinerary, if a table were read in a certain way. */
export type Trial = (table: Table) => Promise<readonly InputProblem[]>;

/** One person's rows of a layout. */
export type Reader = (layout: Layout) => Table;

/**
 * A column is set aside for everyone or for nobody. It goes only if it fails for each person who has filled it in: once it
 * reads for one, it is that field, and another's bad cell is just a bad cell.
 */
export async function withoutForeignColumns(layout: Layout, people: readonly Reader[], trial: Trial): Promise<Layout> {
  const late = [...layout.columns].flatMap(([field, { isDoubtful }]) =>
    isDoubtful && field !== "note" && isField(field) ? field : [],
  );
  if (late.length === 0) return layout;
  const tables = people.map((read) => read(layout));
  const tried: (readonly InputProblem[])[] = [];
  const problemsOf = async (person: number): Promise<readonly InputProblem[]> => {
    tried[person] ??= await trial(tables[person]);
    return tried[person];
  };
  type Test = (field: TripField, person: number) => Promise<InputProblem | undefined>;
  const blamed: Test = async (field, person) => (await problemsOf(person)).find((problem) => problem.field === field);
  const blamedOrCured: Test = async (field, person) => {
    const problems = await problemsOf(person);
    if (problems.length === 0) return undefined;
    const without = people[person](withoutColumn(layout, field, problems[0]));
    return (await blamed(field, person)) ?? curedIn(problems, await trial(without));
  };
  const causeForAll = async (field: TripField, test: Test): Promise<InputProblem | undefined> => {
    let first: InputProblem | undefined;
    for (const [person, { records }] of tables.entries()) {
      if (!records.some((record) => record[field])) continue;
      const cause = await test(field, person);
      if (!cause) return undefined;
      first ??= cause;
    }
    return first;
  };
  for (const test of [blamed, blamedOrCured]) {
    for (const field of late) {
      const cause = await causeForAll(field, test);
      if (cause) return withoutForeignColumns(withoutColumn(layout, field, cause), people, trial);
    }
  }
  return layout;
}

/** This is settled for each person apart, since a filter hides all the rows of the others. */
export async function withoutSpoilingRows(layout: Layout, read: Reader, trial: Trial): Promise<Table> {
  const table = read(layout);
  const hidden = table.trips.filter(({ isHidden }) => isHidden);
  const problems = hidden.length > 0 ? await trial(table) : [];
  if (problems.length === 0) return table;
  const doubts = aboutRows(hidden, layout.columns, (which) =>
    warning("hidden-rows-left-out", `Left out the hidden ${which}, since the table cannot be read with them.`, {
      advice: " Delete them, or show and mend them.",
    }),
  );
  const left = new Set(hidden);
  const trips = layout.trips.filter((row) => !left.has(row));
  const without = read({ ...layout, trips, notices: [...layout.notices, ...doubts] });
  return curedIn(problems, await trial(without)) ? without : table;
}

/** A problem that has gone, if there are fewer. */
function curedIn(before: readonly InputProblem[], after: readonly InputProblem[]): InputProblem | undefined {
  const left = new Set(after.map(identity));
  if (left.size >= before.length) return undefined;
  return before.find((problem) => problem.row !== undefined && !left.has(identity(problem)));
}

function identity({ row, field, code, facts }: InputProblem): string {
  return JSON.stringify([row, field, code, facts]);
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
export function withoutVisaKinds(layout: Layout, { columns: given }: TableOptions): Layout {
  if (!layout.columns.has("visa")) return layout;
  const { trips } = withoutCancelled(layout.trips, layout.columns, layout.headings);
  const cells = trips.map((row) => ({ row: row.number, cell: cellOf(row, layout.columns, "visa") }));
  const kind = cells.find(({ cell }) => isVisaKind(cell) && !/^(-|n\/a|none|no)$/i.test(cell));
  if (!kind || given?.visa !== undefined) return layout;
  const said = message("not-a-visa-name", `${quote(kind.cell)} does not name a multiple-entry visa that trips share`);
  return withoutColumn(layout, "visa", problemAt({ row: kind.row }, said));
}
