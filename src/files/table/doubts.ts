import { COLUMN_NAMES } from "../../itinerary/field-names.js";
import { TRIP_FIELDS, type TripField } from "../../itinerary/fields.js";
import { answerDoubt, isAnswer } from "../../itinerary/values/holiday-codes.js";
import { essence } from "../../itinerary/values/value-error.js";
import { fieldName, type Message, message, type Notice, note, phrase, warning } from "../../model/notice.js";
import { quote } from "../../model/text.js";
import { type Columns, columnName, GIVE_COLUMNS } from "./columns.js";
import { few, filledCells, type Grid, hasMark, MAX_COLUMNS, type Row } from "./grid.js";
import { holdsDates, isTime } from "./header.js";
import { isField, LONGEST_HEADING } from "./headings.js";
import { aboutRows, cellOf } from "./rows.js";

// What a table shows, beyond its values, that its reader should know of.

/** Words of a header whose dates or times would bear on the plan. */
const OF_APPLYING =
  /vis[au]|visto|passport|consul|konsul|embass|ambas|botschaft|vfs|appoint|appl[yi]|^deadline$|slot|biometric|interview|submi|lodg(?!ing)|hand(ed)?in|dropoff|виз|паспорт|签证|簽證|ビザ|비자/;

/** News of a step, in a table that has none of the steps before it, is as likely about a ticket or an invitation. */
const STEP_BEFORE: Partial<Record<TripField, readonly TripField[]>> = {
  approved: ["applied"],
  expected: ["applied", "lodged"],
  received: ["lodged"],
  refused: ["applied", "lodged"],
  withdrawn: ["applied", "lodged"],
};

function isDateOrTime(cell: string): boolean {
  return holdsDates(cell) || (/\d/.test(cell) && isTime(cell));
}

/** Columns that were ignored, and late ones that were read. `explained` are ignored with a warning of their own. */
export function columnRemarks(
  rows: readonly Row[],
  headings: readonly string[],
  columns: Columns,
  explained: readonly number[],
): Notice[] {
  const ours = new Set([...explained, ...[...columns.values()].map(({ place }) => place)]);
  const filled = new Set(
    rows.flatMap(({ cells }) => cells.slice(0, MAX_COLUMNS).flatMap((cell, place) => (cell ? place : []))),
  );
  const ignored = Array.from({ length: MAX_COLUMNS }, (_, place) => place).filter(
    (place) => !ours.has(place) && (headings[place] || filled.has(place)),
  );
  const notices: Notice[] = [];
  const plain = ignored.filter((place) => {
    const heading = headings[place] ?? "";
    const near = filled.has(place) && !COLUMN_NAMES.match(heading) ? COLUMN_NAMES.suggest(heading) : undefined;
    // Short words are near one another by chance.
    const isMisspelt = near !== undefined && near !== "note" && !columns.has(near) && essence(heading).length >= 6;
    if (
      !isMisspelt &&
      OF_APPLYING.test(essence(heading.slice(0, LONGEST_HEADING))) &&
      filledCells(rows, place).some(isDateOrTime)
    ) {
      const ignored = `Ignored the column ${quote(heading)}, though its dates or times may bear on the plan.`;
      const advice = ` If it gives a field, say which with --columns FIELD=${place + 1}; if not, remove or rename it.`;
      notices.push(warning("column-may-matter", ignored, { facts: { column: heading }, cure: GIVE_COLUMNS, advice }));
      return false;
    }
    if (!isMisspelt) return true;
    const advice = phrase` If it means ${fieldName(near)}, spell it so.`;
    notices.push(
      warning("column-misspelt", `Ignored the column ${quote(heading)}.`, {
        facts: { column: heading, field: near },
        advice,
      }),
    );
    return false;
  });
  const names = plain.map((place) => columnName(headings, place) + (headings[place] ? "" : " (it has no header)"));
  if (names.length > 0)
    notices.push(
      note("columns-ignored", `Ignored the column${names.length > 1 ? "s" : ""} ${few(names)}.`, {
        facts: { columns: plain.map((place) => headings[place] || place + 1) },
      }),
    );

  for (const [field, { place, isDoubtful }] of columns) {
    if (!isDoubtful || !isField(field) || field === "note" || headings[place] === field || !filled.has(place)) continue;
    const read = phrase`Read the column ${quote(headings[place])} as ${fieldName(field)}. ${TRIP_FIELDS[field].help}`;
    const facts = { column: headings[place], field };
    const before = STEP_BEFORE[field];
    if (before && !before.some((step) => columns.has(step))) {
      notices.push(
        warning("column-doubtful", read, {
          facts,
          advice: ` If that is meant, head it "${field}"; if not, rename it.`,
        }),
      );
    } else notices.push(note("column-read", read, { facts }));
  }
  return notices;
}

export function rowDoubts(grid: Grid, trips: readonly Row[], headings: readonly string[], columns: Columns): Notice[] {
  const places = [...columns].flatMap(([meaning, { place }]) => (meaning === "note" ? [] : place));
  const about = (code: string, test: (row: Row) => boolean, say: (names: string) => string, advice: string): Notice[] =>
    aboutRows(trips.filter(test), columns, (names) => warning(code, say(names), { advice }));
  const hidden = places.filter((place) => grid.hiddenColumns?.includes(place));
  const hiddenRead = warning(
    "hidden-columns-read",
    `Hidden columns were read too: ${few(hidden.map((place) => columnName(headings, place)))}.`,
    { facts: { columns: hidden.map((place) => headings[place] || place + 1) }, advice: " Show them, or delete them." },
  );
  return [
    ...about(
      "hidden-rows-read",
      (row) => row.isHidden === true,
      (rows) => `The hidden ${rows} counted like any other.`,
      " Show the row if the trip stands, or else delete it.",
    ),
    ...about(
      "struck-text-read",
      (row) => places.some((place) => row.cells[place] && hasMark(row, "struck", place)),
      (rows) => `Text that is struck out in ${rows} was read like any other.`,
      " Delete it, or remove the line through it.",
    ),
    ...about(
      "date-without-day",
      (row) => places.some((place) => hasMark(row, "month", place)),
      (rows) => `A date in ${rows} shows no day, and was read as the 1st: a spreadsheet does that to "Feb 27".`,
      " Type it in full.",
    ),
    ...(hidden.length > 0 ? [hiddenRead] : []),
  ];
}

/** "NO" is Norway, unless it fills a column or the whole table is in capitals. */
export function holidayDoubts(trips: readonly Row[], headings: readonly string[], columns: Columns): Notice[] {
  const [first, ...others] = trips.map((row) => cellOf(row, columns, "holidays")).filter(Boolean);
  if (!first || !isAnswer(first) || first !== first.toUpperCase() || others.some((cell) => cell !== first)) return [];
  const heading = headings[columns.get("holidays")?.place ?? -1] ?? "";
  return /^N[OA]$/.test(first) && (others.length > 0 || !/[a-z]|^$/.test(heading) || heading.endsWith("?"))
    ? [answerDoubt(first)]
    : [];
}

/**
 * A spreadsheet that expects the other order of day and month turns the dates that it can into wrong ones, and leaves the
 * rest as text. So every true date has a day up to 12, and every text date a figure past 12.
 */
export function swappedDatesDoubt(
  trips: readonly Row[],
  columns: Columns,
): { doubt: Notice; hint: Message } | undefined {
  const cells = trips.flatMap((row) =>
    [...columns.values()].map(({ place }) => ({
      row,
      text: row.cells[place] ?? "",
      isHeld: hasMark(row, "date", place),
    })),
  );
  const held = cells.filter(({ isHeld }) => isHeld);
  const typed = cells
    .flatMap(({ text }) => [/^(\d{1,2})[/.-](\d{1,2})[/.-]\d{2,4}$/.exec(text) ?? []])
    .filter(({ length }) => length > 0);
  const swappable = held.find(({ text }) => text.slice(5, 7) !== text.slice(8));
  const fits =
    held.every(({ text }) => Number(text.slice(8)) <= 12) &&
    typed.every(([, a, b]) => Math.max(Number(a), Number(b)) > 12);
  if (!swappable || typed.length === 0 || !fits) return undefined;
  const { row, text } = swappable;
  const found =
    `spreadsheet may have swapped day and month in some dates: it left ${quote(typed[0][0] ?? "")} as text, but holds ${text} ` +
    `in row ${row.number}, which may have been typed for ${text.slice(0, 5)}${text.slice(8)}-${text.slice(5, 7)}`;
  const [facts, advice] = [{ rows: [row.number], date: text }, "; type the dates again as 2027-02-22"];
  return {
    doubt: warning("dates-swapped", `The ${found}`, { facts, advice: `${advice}.` }),
    hint: message("dates-swapped", `the ${found}`, { facts, advice }),
  };
}
