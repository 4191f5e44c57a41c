import { read } from "@e965/xlsx";
import type { ReadOptions } from "../../itinerary/types.js";
import { refusal } from "../../model/input-error.js";
import { type Cure, type Notice, note, warning } from "../../model/notice.js";
import { quote } from "../../model/text.js";
import { REQUIRED_COLUMNS } from "../column-meanings.js";
import { few, type Grid, type Row, refuseTooManyRows, type Tab } from "../table/grid.js";
import { findHeader, headerByPlace } from "../table/header.js";
import { looksOfSheets, noLooks, unseenLooks } from "./looks.js";
import { damaged, type Package, unpack } from "./package.js";
import { rowsOf } from "./sheet.js";

/** The score of dates under an unknown header, which count for more than a header with nothing under it. */
const DATES_ALONE = 1.5;

interface Sheet {
  readonly name: string;
  readonly isHidden: boolean;
  readonly rows: readonly Row[];
  readonly hiddenColumns: readonly number[];
  /** How much it is like a table of trips: 4 if it has them all. */
  readonly score: number;
}

/** The sheet of an xlsx or ods workbook that holds the trips. */
export function readWorkbook(bytes: Uint8Array, { sheet: wanted, columns }: ReadOptions): Grid {
  const parts = unpack(bytes);
  const sheets = guarded(() => sheetsOf(parts, columns));
  const unseen = parts.kind === "ods" ? unseenLooks(parts) : [];
  if (sheets.length === 0) throw damaged();
  const isFull = ({ score }: Sheet): number => Number(score === REQUIRED_COLUMNS.length);
  const ranked = sheets.toSorted(
    (a, b) => isFull(b) - isFull(a) || Number(a.isHidden) - Number(b.isHidden) || b.score - a.score,
  );
  const chosen = wanted === undefined ? ranked[0] : named(sheets, String(wanted));
  refuseTooManyRows(chosen.rows);
  const others = wanted === undefined ? ranked.slice(1).filter(({ score }) => score >= Math.max(chosen.score, 3)) : [];
  const cure = chooseSheet(sheets);
  const also = (isHidden: boolean): Notice[] => {
    const names = others.filter((other) => other.isHidden === isHidden).map(({ name }) => name);
    if (names.length === 0) return [];
    const read = `Read the sheet ${quote(chosen.name)}. There are trips in ${isHidden ? "the hidden " : ""}${few(names.map(quote))} too`;
    const details = { facts: { sheet: chosen.name, others: names }, cure, advice: "; choose with --sheet." };
    return [isHidden ? note("other-hidden-sheets", read, details) : warning("other-sheets", read, details)];
  };
  const hidden = warning(
    "hidden-sheet-read",
    `The sheet ${quote(chosen.name)} is hidden, but was read, since no other has trips.`,
    { facts: { sheet: chosen.name }, cure, advice: " Show it, or name it with --sheet." },
  );
  return {
    rows: chosen.rows,
    hiddenColumns: chosen.hiddenColumns,
    sheets: sheets.map(({ name }) => name),
    sheet: chosen.name,
    tabs: wanted === undefined ? tabsBeside(chosen, sheets) : [{ ...chosen, isHidden: false, isPeer: true }],
    choiceNotices: [...also(true), ...also(false), ...(chosen.isHidden && wanted === undefined ? [hidden] : [])],
    notices: unseen,
  };
}

/** A sheet that lacks one column is a peer only if the chosen one has no equal: beside several, it is likelier hotels or costs. */
function tabsBeside(chosen: Sheet, sheets: readonly Sheet[]): Tab[] {
  const hasEqual = sheets.some((sheet) => sheet !== chosen && !sheet.isHidden && sheet.score >= chosen.score);
  const least = hasEqual ? chosen.score : Math.min(chosen.score, REQUIRED_COLUMNS.length - 1);
  return sheets
    .filter(({ score }) => score >= DATES_ALONE)
    .map((sheet) => ({ ...sheet, isPeer: !sheet.isHidden && sheet.score >= least }));
}

function chooseSheet(sheets: readonly Sheet[]): Cure {
  return { kind: "option", option: "sheet", values: sheets.map(({ name }) => name) };
}

/** The library throws anything at all at a damaged file. */
function guarded<Value>(work: () => Value): Value {
  try {
    return work();
  } catch {
    throw damaged();
  }
}

function sheetsOf(parts: Package, columns: ReadOptions["columns"]): Sheet[] {
  const isXlsx = parts.kind === "xlsx";
  // Only a stub shows a formula with no value. But in OpenDocument, each of a billion empty cells would become one.
  const book = read(parts.archive, { type: "array", cellNF: true, cellHTML: false, sheetStubs: isXlsx });
  const looksOf = isXlsx ? looksOfSheets(book, parts) : noLooks;
  return book.SheetNames.map((name, place) => {
    const looks = looksOf(place);
    const rows = rowsOf(book.Sheets[name] ?? {}, looks, Boolean(book.Workbook?.WBProps?.date1904));
    const { end, score } = findHeader(rows, columns);
    const likeness = score >= 2 && rows.length > end ? score : headerByPlace(rows) ? DATES_ALONE : Math.min(score, 1);
    return {
      name,
      isHidden: Boolean(book.Workbook?.Sheets?.[place]?.Hidden),
      rows,
      hiddenColumns: looks.hiddenColumns,
      score: likeness,
    };
  });
}

function named(sheets: readonly Sheet[], wanted: string): Sheet {
  const sheet =
    sheets.find(({ name }) => name.trim().toLowerCase() === wanted.trim().toLowerCase()) ?? sheets[Number(wanted) - 1];
  if (sheet) return sheet;
  const statement = `there is no sheet ${quote(wanted)}; the sheets are ${few(sheets.map(({ name }) => quote(name)))}`;
  throw refusal("no-such-sheet", statement, { facts: { sheet: wanted }, cure: chooseSheet(sheets) });
}
