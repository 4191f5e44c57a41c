import { looksLikeDate } from "../../itinerary/values/dates.js";
import { type Notice, note, warning } from "../../model/notice.js";
import { quote } from "../../model/text.js";
import type { ColumnMeaning } from "../preview-types.js";
import type { Columns } from "./columns.js";
import { few, hasMark, type Row } from "./grid.js";
import type { Header } from "./header.js";

const TOTAL =
  /^(?:(?:grand |sub-?)?totals?|sum|summe|gesamt|totale|totaal|razem|toplam|итого|всего|合[计計]|总计|합계|المجموع)(?![\p{L}])/iu;
const REMARK = /^(?:#|\/\/|\*|(?:notes?|n\.?b\.?|source|updated|last updated)\b)/i;
const COMMENTED = /^(?:#(?!\d)|\/\/)/;
const DITTO = /^(?:["〃”]|''|ditto|(?:same )?as above|同上)$/i;

export interface SortedRows {
  /** All that are below the header. */
  readonly rows: readonly Row[];
  /** Those of `rows` that are trips, or were until their author put them aside. */
  readonly found: readonly Row[];
  readonly trips: readonly Row[];
  /** What was passed over, among the rows that concern someone. */
  noticesAbout(concerns: (row: Row) => boolean): Notice[];
}

export function cellOf({ cells }: Row, columns: Columns, meaning: ColumnMeaning): string {
  return cells[columns.get(meaning)?.place ?? -1] ?? "";
}

/** The notice about some rows, if there are any. `say` gets `row 3 ("Lima")`, or `rows 3 ("Lima") and 4 ("Accra")`. */
export function aboutRows(rows: readonly Row[], columns: Columns, say: (rowNames: string) => Notice): Notice[] {
  if (rows.length === 0) return [];
  const trips = rows.map((row) => cellOf(row, columns, "name") || (row.cells.find(Boolean) ?? ""));
  const names = rows.map(({ number }, place) => `${number} (${quote(trips[place])})`);
  const notice = say(`${rows.length > 1 ? "rows" : "row"} ${few(names)}`);
  return [{ ...notice, facts: { rows: rows.map(({ number }) => number), trips, ...notice.facts } }];
}

/** Tells the trips from titles, sections, totals and remarks, and from the trips that their author has put aside. */
export function sortRows(rows: readonly Row[], header: Header, columns: Columns): SortedRows {
  const places = [...columns].flatMap(([meaning, { place, isDoubtful }]) =>
    isDoubtful || meaning === "traveller" ? [] : place,
  );
  const placesOf = (...meanings: ColumnMeaning[]): number[] =>
    meanings.flatMap((meaning) => columns.get(meaning)?.place ?? []);
  const [names, dates] = [placesOf("name"), placesOf("depart", "return", "dates")];
  const headerRows = rows.slice(header.start, header.end);

  function isTrip(row: Row): boolean {
    const { cells } = row;
    const filled = places.filter(
      (place) => cells[place] && !hasMark(row, "unsaved", place) && !hasMark(row, "merged", place),
    );
    if (
      filled.length === 0 ||
      headerRows.some((above) => places.every((place) => (cells[place] ?? "") === (above.cells[place] ?? "")))
    )
      return false;
    if (dates.length === 0 || dates.some((place) => looksLikeDate(cells[place] ?? ""))) return true;
    if (cells.some((cell) => TOTAL.test(cell)) || REMARK.test(cells.find(Boolean) ?? "")) return false;
    if (filled.length === 1 && cells.filter(Boolean).length === 1) return false;
    // A total is a number, but a trip that only lacks its dates has words for its time.
    return filled.some(
      (place) => dates.includes(place) || (!names.includes(place) && !/^[\d\s.,]+$/.test(cells[place])),
    );
  }

  const spelt = withoutDittos(rows.slice(header.end).filter(isTrip), columns);
  const below = rows.slice(header.end).map((row) => spelt.get(row) ?? row);
  const found = [...spelt.values()];
  const isStruck = (row: Row): boolean =>
    [names, dates].some((group) => group.length > 0 && group.every((place) => hasMark(row, "struck", place)));
  const isCommented = (row: Row): boolean =>
    COMMENTED.test(row.cells[0]) || COMMENTED.test(cellOf(row, columns, "name"));
  // Where every name begins so, it is how the names are written.
  const commented = found.length > 1 && found.every(isCommented) ? [] : found.filter(isCommented);
  const struck = found.filter(isStruck);
  const trips = found.filter((row) => !struck.includes(row) && !commented.includes(row));

  const tripRows = new Set(found);
  const others = below.filter((row) => !tripRows.has(row));
  const above = rows.slice(0, header.start).filter(({ cells }) => cells.filter(looksLikeDate).length >= 2);
  const unsaved = others.filter((row) => names.some((place) => hasMark(row, "unsaved", place)));
  const noticesAbout: SortedRows["noticesAbout"] = (concerns) => [
    ...aboutRows(others.filter(concerns), columns, (which) =>
      note("rows-ignored", `Ignored ${which}: a trip has a name and dates.`),
    ),
    ...aboutRows(above, columns, (which) =>
      warning("rows-above-header", `Ignored ${which}, above the header.`, {
        advice: " If a trip stands there, move it below.",
      }),
    ),
    ...aboutRows(struck.filter(concerns), columns, (which) =>
      warning("rows-struck-out", `Left out ${which}, for being struck out.`, {
        advice: " Delete the row, or remove the line through it if the trip stands.",
      }),
    ),
    ...aboutRows(commented.filter(concerns), columns, (which) =>
      warning("rows-commented-out", `Left out ${which}, taken for a comment.`, {
        advice: " Delete the row, or remove its first mark if the trip stands.",
      }),
    ),
    ...aboutRows(unsaved.filter(concerns), columns, (which) =>
      warning("rows-unsaved", `Ignored ${which}, whose formulas have no saved values.`, {
        advice: " Open the workbook and save it again.",
      }),
    ),
  ];
  return { rows: below, found, trips, noticesAbout };
}

/** Each trip with its ditto marks written out. They mean the trip above, whoever's that is. */
function withoutDittos(trips: readonly Row[], columns: Columns): Map<Row, Row> {
  const places = [...columns.values()].map(({ place }) => place);
  const spelt = new Map<Row, Row>();
  let above: Row | undefined;
  for (const row of trips) {
    const marks = above ? places.filter((place) => DITTO.test(row.cells[place] ?? "")) : [];
    const cells = row.cells.map((cell, place) => (marks.includes(place) ? (above?.cells[place] ?? "") : cell));
    above = marks.length > 0 ? { ...row, cells } : row;
    spelt.set(row, above);
  }
  return spelt;
}
