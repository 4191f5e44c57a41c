import { COLUMN_NAMES, NAMES } from "../../itinerary/field-names.js";
import { looksLikeDate } from "../../itinerary/values/dates.js";
import { trim } from "../../itinerary/values/value-error.js";
import { type Notice, note, warning } from "../../model/notice.js";
import { quote } from "../../model/text.js";
import { few, type Grid, type Row, refuseTooManyRows } from "./grid.js";

const LONGEST_STYLED_CELL = 500;

/** The line of dashes under a header, or round a table as databases print it. */
function isRule(line: string): boolean {
  return /^[\s|+:=-]+$/.test(line) && /[|+]/.test(line) && /[-=]/.test(line);
}

export function isMarkdown(text: string): boolean {
  const lines = text.split("\n");
  return lines.some((line, place) => isRule(line) && lines[place - 1]?.includes("|"));
}

/** The settings that note-taking programs put above a text. Empty if there are none. */
export function frontMatterOf(text: string): string {
  return /^\s{0,9}(---|\+\+\+)[ \t]*\r?\n[\s\S]{0,10000}?^\1[ \t]*$/my.exec(text)?.[0] ?? "";
}

/** A table holds trips alone, so an itinerary's field in its front matter would be lost. */
function fieldsPassedOver(frontMatter: string): Notice[] {
  const keys =
    frontMatter
      .match(/^\w[\w ]*(?=:)/gm)
      ?.filter((key) => /^(passports|from|earliest|busy|holidays)$/.test(NAMES.top.match(key)?.field ?? "")) ?? [];
  const ignored = `Ignored ${few(keys.map(quote))} in the front matter, since a table gives only trips.`;
  return keys.length > 0
    ? [
        warning("front-matter-ignored", ignored, {
          facts: { keys },
          cure: { kind: "import" },
          advice: " Give it as a flag, or import the table.",
        }),
      ]
    : [];
}

/** Rows are numbered by their lines. The prose round the table is no part of it. */
export function readMarkdown(text: string): Grid {
  const rows: Row[] = [];
  // A blank line or prose parts one table from the next.
  const tables: Row[][] = [[]];
  const frontMatter = frontMatterOf(text);
  for (let start = frontMatter.length, number = frontMatter.split("\n").length; start < text.length; number++) {
    const end = text.indexOf("\n", start) + 1 || text.length;
    const line = text.slice(start, end).trim();
    start = end;
    if (!line.includes("|") && !isRule(line) && tables[tables.length - 1].length > 0) tables.push([]);
    if (!line.includes("|") || isRule(line)) continue;
    const styled = line
      .replace(/^\||(?<!\\)\|$/g, "")
      .split(/(?<!\\)\|/)
      .map(trim);
    const struck = styled.flatMap((cell, place) =>
      /^[*_]{0,3}~~/.test(cell) && /~~[*_]{0,3}$/.test(cell) ? [place] : [],
    );
    if (!styled.some(Boolean)) continue;
    const row = { number, cells: styled.map(unstyled), marks: { struck } };
    rows.push(row);
    tables[tables.length - 1].push(row);
    refuseTooManyRows(rows);
  }
  const isDated = (table: readonly Row[]): boolean => table.some(({ cells }) => cells.some(looksLikeDate));
  // A packing list or a budget beside the trips has a header of its own, and no date.
  const others = tables.some(isDated) ? tables.filter((table) => isHeaded(table) && !isDated(table)) : [];
  const ignored = new Set(others.flat());
  const starts = others.map(([{ number }]) => number);
  const passedOver = note(
    "tables-ignored",
    `Ignored the table at line ${few(starts.map(String))}, which has no dates.`,
    { facts: { rows: starts } },
  );
  return {
    rows: rows.filter((row) => !ignored.has(row)),
    isDelimited: true,
    notices: [...fieldsPassedOver(frontMatter), ...(others.length > 0 ? [passedOver] : [])],
  };
}

/** Whether rows begin with a header that is not one of trips. The rule under a header takes a line. */
function isHeaded([first, second]: readonly Row[]): boolean {
  return (
    second?.number === first?.number + 2 && !first.cells.some((cell) => COLUMN_NAMES.match(cell)?.field === "depart")
  );
}

function unstyled(cell: string): string {
  if (cell.length > LONGEST_STYLED_CELL) return cell;
  const inner = /^(\*{1,2}|_{1,2}|~~|`)(.+)\1$/.exec(cell)?.[2];
  if (inner !== undefined) return unstyled(trim(inner));
  return cell
    .replace(/\[\[(?:[^\]|]*\|)?([^\]]*)\]\]/g, "$1")
    .replace(/\[([^\]]*)\]\([^)]*\)/g, "$1")
    .replace(/\*\*(.+?)\*\*/g, "$1")
    .replace(/<br ?\/?>/gi, "\n")
    .replace(/\\([!-/:-@[-`{-~])/g, "$1");
}
