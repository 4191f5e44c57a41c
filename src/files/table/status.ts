import { TRIP_FIELDS } from "../../itinerary/fields.js";
import { unaccented } from "../../itinerary/values/value-error.js";
import { type Notice, warning } from "../../model/notice.js";
import { CANCELLED } from "../cancelled.js";
import { type Columns, freePlaces } from "./columns.js";
import { filledCells, MAX_COLUMNS, type Row } from "./grid.js";
import { isField, isHeadedAs } from "./headings.js";
import { aboutRows, cellOf } from "./rows.js";

// Whether a row's trip still stands, where a table says so in its own words.

const IN_DOUBT =
  "postponed|on hold|rescheduled|declined|dropped|verschoben|reportee?|aplazad[oa]|adiad[oa]|перенесен[аоы]?|延期";
/** Quick to compile, unlike the two patterns that know where a word ends in any script. Few cells get past it. */
const HAS_SUCH_A_WORD = new RegExp(`cancel|${CANCELLED}|${IN_DOUBT}`);
const SAYS_CANCELLED = `^(?:trip )?(?:${CANCELLED}|cancel$)(?!\\p{L})`;
const MAY_BE_OFF = `(?<!\\p{L}|(?:not|be|if|nicht|non|no) )(?:${CANCELLED})(?!\\p{L})|^(?:${IN_DOUBT})(?!\\p{L})`;
/** These speak of the trip in any column: "Lagos (tentative)". */
const TENTATIVE = `tentative(?:ly)?|provisional(?:ly)?|unconfirmed|not (?:yet )?confirmed|pencill?ed(?: in)?|undecided|vorlaufig|
  unbestatigt|unter vorbehalt|provisoire|tentativ[oa]|provisori[oa]|provvisori[oa]|onder voorbehoud|под вопросом|暂定|暫定`;
/** These do so only as its status. Elsewhere it may be the hotel that is to be confirmed. */
const UNSETTLED = `maybe|perhaps|possibl[ey]|probabl[ey]|(?:un)?likely|potential|optional|option|unsure|not sure|uncertain|unknown|
  idea|wish(?: ?list)?|draft|proposed|considering|interested|requested|invited|pending|awaiting|wait(?:ing| ?list(?:ed)?)|stand-?by|
  hold|t\\.?b\\.?[cda]|to be (?:confirmed|decided|determined)|not (?:yet )?(?:booked|approved|decided)|vielleicht|eventuell|evtl|offen|
  angefragt|unsicher|peut-etre|a confirmer|en attente|non confirmee?|quizas?|tal ?vez|pendi?ente|(?:por|sin|a) confirmar|forse|
  da confermare|misschien|возможно|待定|未定|未確定|미정`;
const ASKS_IF_CONFIRMED = /^(?:trip )?(?:confirmed|definite|bestatigt|confirmee?|confirmado)\W*$/;
const YES = /^(?:y|yes|true|x|1|ja|wahr|oui|vrai|si|sim|tak|да|是|はい|[✓✔✅☑]\ufe0f?)$/u;
const NO = /^(?:n|no|false|0|nein|falsch|non|faux|nao|nie|нет|否|いいえ|[☐✗✘❌🚫⛔]\ufe0f?)$/u;
const LONGEST_STATUS = 200;

function plain(cell: string): string {
  return unaccented(cell.slice(0, LONGEST_STATUS).toLowerCase());
}

/** Whether a cell's words match, without the signs that come before them: "❌ Cancelled", "3. Cancelled". */
function says(pattern: string, cell: string): boolean {
  return HAS_SUCH_A_WORD.test(plain(cell)) && new RegExp(pattern, "u").test(plain(cell).replace(/^\P{L}+/u, ""));
}

/** A test for any of these words, whole. It compiles the pattern for all scripts only once a cell has such letters. */
function wordTest(list: string): (cell: string) => boolean {
  const words = list.replace(/\n */g, "");
  const quick = new RegExp(words);
  return (cell) =>
    quick.test(plain(cell)) && new RegExp(`(?<!\\p{L}|no longer )(?:${words})(?!\\p{L})`, "u").test(plain(cell));
}

const saysTentative = wordTest(TENTATIVE);
const saysUnsettled = wordTest(UNSETTLED);

/** Whether a cell of a column that gives no field leaves its trip open. */
function leavesOpen(cell: string, heading: string): boolean {
  if (isHeadedAs("status", heading) || isHeadedAs("going", heading)) return saysUnsettled(cell) || cell.includes("?");
  if (ASKS_IF_CONFIRMED.test(plain(heading))) return answerIn(cell) === false || saysUnsettled(cell) || cell === "?";
  return saysTentative(heading) && answerIn(cell) === true;
}

/** What a ticked box or an answer means. Undefined if the cell is neither. */
export function answerIn(cell: string): boolean | undefined {
  return YES.test(plain(cell)) || (NO.test(plain(cell)) ? false : undefined);
}

/** A question mark leaves it open. */
export function saysCancelled(cell: string): boolean {
  return says(SAYS_CANCELLED, cell) && !cell.includes("?");
}

export interface Statuses {
  readonly trips: readonly Row[];
  /** Those of `trips` that are cancelled, and stay only for their visas. */
  readonly cancelled: readonly Row[];
  /** The cancelled rows that are not among `trips`. */
  readonly left: readonly Row[];
  /** The columns that decided it. */
  readonly places: readonly number[];
  readonly notices: readonly Notice[];
}

/** Leaves out the rows whose status is cancelled, unless a passport may be away for one or other trips may share its visa. */
export function withoutCancelled(rows: readonly Row[], columns: Columns, headings: readonly string[]): Statuses {
  const free = freePlaces(columns, headings);
  const [statuses, goings] = (["status", "going"] as const).map((topic) =>
    free.filter((place) => isHeadedAs(topic, headings[place])),
  );
  const off = new Set(rows.filter(({ cells }) => statuses.some((place) => saysCancelled(cells[place] ?? ""))));
  const lasting = [...columns.keys()]
    .filter(isField)
    .filter((field) => field === "visa" || TRIP_FIELDS[field].group === "progress");
  const cancelled = [...off].filter((row) => lasting.some((field) => cellOf(row, columns, field) !== ""));
  const left = new Set([...off].filter((row) => !cancelled.includes(row)));
  const trips = rows.filter((row) => !left.has(row));
  const flag = columns.get("cancelled")?.place;
  const planned = trips.filter((row) => !off.has(row) && !isFlaggedCancelled(cellOf(row, columns, "cancelled")));
  const doubtful = planned.filter(
    ({ cells }) =>
      cells.some((cell, place) => place !== flag && says(MAY_BE_OFF, cell)) ||
      [...statuses, ...goings].some((place) => answerIn(cells[place] ?? "") === false),
  );
  const tentative = planned.filter(
    (row) =>
      !doubtful.includes(row) &&
      (row.cells.some(saysTentative) ||
        free.some((place) => row.cells[place] && leavesOpen(row.cells[place], headings[place] ?? ""))),
  );
  const advice = " Change the status if the trip stands.";
  const notices = [
    ...aboutRows([...left], columns, (which) =>
      warning("rows-cancelled", `Left out ${which}, whose status is cancelled.`, {
        advice: " Delete the row, or change its status if the trip stands.",
      }),
    ),
    ...aboutRows(cancelled, columns, (which) =>
      warning("rows-read-as-cancelled", `Going by the status, ${which} counted as cancelled.`, { advice }),
    ),
    ...aboutRows(doubtful, columns, (which) =>
      warning("may-be-off", `A cell in ${which} says that something is off, but the trip was planned.`, {
        advice: " Delete the row, or that cell.",
      }),
    ),
    ...aboutRows(tentative, columns, (which) =>
      warning(
        "may-be-tentative",
        `A cell in ${which} says that something is not settled, but the trip was planned like any other.`,
        {
          advice: " Change that cell once the trip is certain, or delete the row to plan without it.",
        },
      ),
    ),
  ];
  return { trips, cancelled, left: [...left], places: off.size + tentative.length > 0 ? statuses : [], notices };
}

/** Rows that are pasted without their header still have their status: a column that says nothing but "cancelled". */
export function findCancelledColumn(columns: Columns, rows: readonly Row[]): void {
  const taken = new Set([...columns.values()].map(({ place }) => place));
  const place = Array.from({ length: MAX_COLUMNS }, (_, at) => at).find((at) => {
    const cells = taken.has(at) ? [] : filledCells(rows, at);
    return cells.length > 0 && cells.every(saysCancelled);
  });
  if (place !== undefined) columns.set("cancelled", { place, isDoubtful: false });
}

/** In a column headed "Cancelled", a cross is a yes. */
export function isFlaggedCancelled(cell: string): boolean {
  return cell !== "" && (answerIn(cell) === true || saysCancelled(cell) || /^[✗✘❌]/u.test(cell));
}
