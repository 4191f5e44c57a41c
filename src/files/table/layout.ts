import type { TripField } from "../../itinerary/fields.js";
import { MAX_TRIPS } from "../../itinerary/limits.js";
import { badInput, type CodedProblem, refusal } from "../../model/input-error.js";
import { type Notice, note, warning } from "../../model/notice.js";
import { listed } from "../../model/text.js";
import type { PreviewOptions } from "../preview-types.js";
import {
  type Columns,
  chooseColumns,
  columnName,
  GIVE_COLUMNS,
  givenColumns,
  guessColumns,
  missingColumnProblems,
} from "./columns.js";
import { settleDateColumns } from "./date-columns.js";
import type { Grid, Row } from "./grid.js";
import { findHeader, type Header, headerByPlace, missingFrom } from "./header.js";
import { type Owners, ownersOf } from "./owners.js";
import { mayName } from "./people.js";
import { type SortedRows, sortRows } from "./rows.js";
import { findCancelledColumn } from "./status.js";
import { columnOfPeople, findTravellerColumn, setTravellerColumn } from "./traveller-column.js";

const NO_TRIPS =
  'found no trips; expected a header row with the columns name, depart, return and processing, or YAML or JSON with "trips"';

/** The CSV of a plan has these, and no table of trips does. */
const OUR_HEADINGS = ["lodge", "back", "spareDays"];
const OUR_TABLE = "a plan that the planner wrote, which holds no processing times";

export interface TableOptions extends PreviewOptions {
  /** Whether someone will see and mend what is read. Then columns are guessed from their cells, and any may be missing. */
  readonly isLenient?: boolean;
}

/** Which rows of a grid are trips, whose they are, and which columns give their fields. */
export interface Layout {
  readonly grid: Grid;
  readonly header: Header;
  readonly headings: readonly string[];
  readonly columns: Columns;
  /** The places of columns that give no field, and have a warning of their own. */
  readonly setAside: readonly number[];
  readonly missing: readonly TripField[];
  readonly sorted: SortedRows;
  /** Everyone's, the cancelled ones too. */
  readonly trips: readonly Row[];
  readonly owners: Owners;
  /** The place of a column that only may hold people. `owners` then says whose the rows would be. */
  readonly guessedPeople?: number;
  readonly problems: readonly CodedProblem[];
  readonly notices: readonly Notice[];
}

export function layOut(grid: Grid, options: TableOptions): Layout {
  const { rows, problems: faults = [] } = grid;
  const { isLenient = false, traveller, namesArePeople } = options;
  const wanted = traveller ?? options.travellerIfNamed;
  const header = headerOf(rows, options);
  if (!isLenient && faults.length > 0) throw badInput(faults);
  const { headings } = header;
  const below = rows.slice(header.end);
  const row = header.end > header.start ? rows[header.start].number : undefined;
  const given = givenColumns(
    options.columns,
    headings,
    rows.reduce((width, { cells }) => Math.max(width, cells.length), 0),
  );
  const { columns, problems } = chooseColumns(headings, given, below, row);
  const settled = settleDateColumns(columns, given, {
    headings,
    rows: below.slice(0, MAX_TRIPS),
    dateOrder: options.dateOrder,
  });
  const isOurs = !columns.has("processing") && OUR_HEADINGS.every((heading) => headings.includes(heading));
  if (isOurs && !isLenient)
    throw refusal("is-a-plan", `this is ${OUR_TABLE}`, { advice: "; give it the file that the plan was made from" });
  const ours = warning("is-a-plan", `This is ${OUR_TABLE}.`, {
    advice: " The file that the plan was made from has them.",
  });
  /** Gives the column to the travellers if it is theirs, and returns its place if that is still open. */
  const settlePeople = (among: () => readonly Row[]): number | undefined => {
    const known = traveller === undefined ? (options.people ?? []) : [traveller];
    const found = columnOfPeople(among, columns, { headings, given }, known);
    if (!found) return undefined;
    const namesWanted = ({ cells }: Row): boolean => wanted !== undefined && mayName(cells[found.place] ?? "", wanted);
    const arePeople = !found.isGuess || below.some(namesWanted) || namesArePeople;
    if (arePeople) setTravellerColumn(columns, headings, found.place);
    return arePeople === undefined && traveller === undefined ? found.place : undefined;
  };
  // With no header, the people must be found before their column is taken for the trips' names.
  const unheadedPeople = headings.length === 0 ? settlePeople(() => below) : undefined;
  const guessed = isLenient ? guessColumns(columns, given, headings, below) : [];
  if (isLenient && headings.length === 0 && !given.has("cancelled")) findCancelledColumn(columns, below);
  const missing = missingFrom(columns);
  if (!isLenient) problems.push(...missingColumnProblems(missing, headings, row));
  if (!isLenient && problems.length > 0) throw badInput(problems);

  if (traveller !== undefined) findTravellerColumn(columns, headings, below, traveller);
  const guessedPeople =
    headings.length === 0 ? unheadedPeople : settlePeople(() => sortRows(rows, header, columns).trips);
  const sorted = sortRows(rows, header, columns);
  const owners = ownersOf(sorted, columns.get("traveller")?.place ?? guessedPeople, { ...options, traveller: wanted });
  const guesses = guessed.map((meaning) => `${columnName(headings, columns.get(meaning)?.place ?? -1)} as ${meaning}`);
  // Where there is no header, there is nothing that the guess could contradict.
  const guess = (headings.length > 0 ? warning : note)(
    "columns-guessed",
    `Columns were told by their cells: ${listed(guesses)}.`,
    { facts: { fields: guessed }, cure: GIVE_COLUMNS, advice: " If that is wrong, say which is which with --columns." },
  );
  return {
    grid,
    header,
    headings,
    columns,
    setAside: [],
    missing,
    sorted,
    trips: sorted.trips,
    owners,
    guessedPeople,
    problems: [...faults, ...problems],
    notices: [...(guessed.length > 0 ? [guess] : []), ...(isOurs ? [ours] : []), ...settled],
  };
}

function headerOf(rows: readonly Row[], { columns, isLenient }: TableOptions): Header {
  const known = findHeader(rows, columns);
  const header = known.score >= 2 ? known : headerByPlace(rows);
  if (header) return header;
  if (isLenient && rows.some(({ cells }) => cells.filter(Boolean).length > 1)) return known;
  throw refusal("no-trips", NO_TRIPS);
}
