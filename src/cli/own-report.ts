import { closeSync, openSync, readSync } from "node:fs";
import { decodeUnicode } from "../model/unicode.js";

// A file of the user's can be in any state, so it is reports that are recognised, and all else is spared.

const BYTES_READ = 1 << 18;

const OPENINGS = [
  /^\{\s*"status":\s*"(planned|impossible|undecided)",\s*"marginDays":/,
  /^\{\s*"plans":\s*\[\s*\{\s*"file":/,
  /^<svg xmlns="[^"]+" width="[\d.]+" height="[\d.]+" viewBox="[^"]+" role="img" font-family="system-ui,/,
];

/** Each release has written the first eight of these or more. A table with any other column is the user's. */
const FIRST_COLUMNS = "trip,depart,return,passport,visa,lodge,back,spareDays,";
const COLUMNS = `${FIRST_COLUMNS}apply,approval,lodgeBy,lodgeDuring,note,kind,carry,applying,firstDue,lastSafe,refused,withdrawn,cancelled,traveller,`;

/** Whether a file holds only what planning again gives back: a report in any format and of any release, or nothing. */
export function isReplaceable(path: string): boolean {
  const text = decodeUnicode(startOf(path)).replaceAll("\r\n", "\n");
  return (
    text.trim() === "" ||
    OPENINGS.some((opening) => opening.test(text)) ||
    isCalendarReport(text) ||
    isCsvReport(text) ||
    isTextReport(text)
  );
}

function startOf(path: string): Uint8Array {
  const descriptor = openSync(path, "r");
  try {
    const bytes = new Uint8Array(BYTES_READ);
    return bytes.subarray(0, readSync(descriptor, bytes));
  } finally {
    closeSync(descriptor);
  }
}

/** An event that the user has added has a UID of another kind, or none. */
function isCalendarReport(text: string): boolean {
  if (!/^BEGIN:VCALENDAR\s+VERSION:2\.0\s+PRODID:-\/\/passport-planner\//.test(text)) return false;
  const events = text.replace(/\n[ \t]/g, "").match(/^BEGIN:VEVENT$.*?^END:VEVENT$/gms) ?? [];
  return events.every((event) => /^UID:.*@passport-planner$/m.test(event));
}

function isCsvReport(text: string): boolean {
  const header = `${text.split("\n", 1)[0]},`;
  return header.startsWith(FIRST_COLUMNS) && COLUMNS.startsWith(header);
}

const YAML_KEY_OR_ITEM = /^(- |["']?\w+["']? *: *($|[#[{&|>]))/m;
const HEADING_WITH_NO_GAP = /^ .*\n\S/m;
const PARAGRAPH_UNDER_HEADING = /^\S.*\n {2}(?![-#\s]|[a-z]\w*:)(.*\n {2})*?.*[.?]$/m;
/** Under these there may be nothing, or prose that starts with a trip's name and so looks like YAML. */
const TELLING_HEADING = /^(Undecided: time ran out|There is no plan)$|^\S.*: (no plan|overdue|a question)\b.*\n {2}/m;

/** Text bears no mark, and its sentences may change, so it is known by its layout: headings over indented prose. */
function isTextReport(text: string): boolean {
  if (YAML_KEY_OR_ITEM.test(text) || HEADING_WITH_NO_GAP.test(text)) return false;
  return PARAGRAPH_UNDER_HEADING.test(text) || TELLING_HEADING.test(text);
}
