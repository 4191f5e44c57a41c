import { essence } from "../../itinerary/values/value-error.js";
import type { TableAnswers } from "../preview-types.js";
import type { Row } from "./grid.js";
import { distinctNames, doubtfulPairs, isSameName, isUnnamed, peopleIn } from "./people.js";
import type { SortedRows } from "./rows.js";

/** Whose each row of a table is. A row that names nobody is everyone's. */
export interface Owners {
  readonly travellers: readonly string[];
  /** The same, if every comma stood within a name. */
  readonly wholeNames: readonly string[];
  /** Those of `wholeNames` that were read as two people, though nothing says that they are. */
  readonly pairs: readonly string[];
  /** The trips that say nothing of who goes, not even "all". */
  readonly unnamed: readonly Row[];
  /** Those of `unnamed` that could belong to a name above them. */
  readonly belowAName: readonly Row[];
  /** The people who are named only on a row of their own, above trips that name nobody. */
  readonly inTitles: readonly string[];
  /** A test for the rows that name this person. */
  naming(person: string): (row: Row) => boolean;
  /** A test for the rows that are this person's: those that name them, or nobody. */
  including(person: string): (row: Row) => boolean;
}

/** `place` is the column of travellers, if there is one. */
export function ownersOf(
  { rows, found, trips }: SortedRows,
  place: number | undefined,
  { traveller, ...answers }: TableAnswers & { readonly traveller?: string },
): Owners {
  const typed = ({ cells }: Row): string => cells[place ?? -1] ?? "";
  const above = namesAbove(rows, new Set(found), typed);
  const cellOf = (row: Row): string => (answers.unnamedRows === "above" && above.get(row)) || typed(row);
  const cells = [...new Set(trips.map(cellOf))];
  const wholeNames = distinctNames(cells.flatMap((cell) => peopleIn(cell, "within-names")));
  // To ask for "Lopez, Ana" is to say how the names are written.
  const isAskedWhole = wholeNames.some((name) => name.includes(",") && isSameName(name, traveller ?? ""));
  const commas = answers.commas ?? (isAskedWhole ? "within-names" : undefined);
  const travellers = distinctNames(cells.flatMap((cell) => peopleIn(cell, commas)));

  const keysOf = (cell: string): string[] => {
    const people = peopleIn(cell, commas);
    return people.length === 0 ? [] : [cell, ...people].map(essence);
  };
  // A title or a total may stand in that column too, and is nobody's name.
  const known = new Set(travellers.map(essence));
  const isNamed = (row: Row): boolean => keysOf(cellOf(row)).some((key) => known.has(key));
  const named = new Map([...found, ...rows.filter(isNamed)].map((row) => [row, keysOf(cellOf(row))]));
  const unnamed = trips.filter((row) => isUnnamed(cellOf(row)));
  const nobodys = new Set(answers.unnamedRows === "nobody" ? unnamed : []);
  const namesAboveUnnamed = [...new Set(unnamed.flatMap((row) => above.get(row) ?? []))];
  const naming: Owners["naming"] = (person) => {
    const key = essence(person);
    return (row) => named.get(row)?.includes(key) ?? false;
  };
  return {
    travellers,
    wholeNames,
    pairs: commas === undefined ? doubtfulPairs(cells) : [],
    unnamed,
    belowAName: unnamed.filter((row) => above.has(row)),
    inTitles: distinctNames(namesAboveUnnamed.flatMap((cell) => peopleIn(cell, commas))).filter(
      (name) => !known.has(essence(name)),
    ),
    naming,
    including(person) {
      const names = naming(person);
      return (row) => names(row) || (!named.get(row)?.length && !nobodys.has(row));
    },
  };
}

/** For each blank cell, the last name above it. That may stand on a trip that is left out, or on a row of its own. */
function namesAbove(rows: readonly Row[], trips: ReadonlySet<Row>, typed: (row: Row) => string): Map<Row, string> {
  const above = new Map<Row, string>();
  let last = "";
  for (const row of rows) {
    if (typed(row) === "") {
      if (last !== "") above.set(row, last);
    } else if (trips.has(row) || row.cells.filter(Boolean).length === 1) last = typed(row);
  }
  return above;
}
