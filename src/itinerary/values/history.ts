import { type Day, dayOf, isoOf } from "../../model/days.js";
import { listed } from "../../model/text.js";
import { type DateReader, parseDate } from "./dates.js";
import { trim, unexpected, ValueError } from "./value-error.js";

// A line of `history` is a field and the day that it held, with the passport: "lodged 2027-01-20 with Main".

/**
 * `restarted` ends an attempt that was neither refused nor withdrawn, on the day on which a new visa was called for.
 * `back` is the day on which a passport came back only after the next attempt had begun on another.
 */
export const HISTORY_WORDS = [
  "applied",
  "approved",
  "lodged",
  "received",
  "refused",
  "withdrawn",
  "restarted",
  "askedBack",
  "back",
  "validUntil",
  "enterBy",
] as const;

export interface HistoryLine {
  readonly word: (typeof HISTORY_WORDS)[number];
  readonly day: Day;
  readonly passport?: string;
}

const EXPECTED = 'a line such as "lodged 2027-01-20 with Main"';

export function splitPassport(line: string): [rest: string, passport: string | undefined] {
  const found = /\swith\s/i.exec(line);
  return found ? [line.slice(0, found.index), line.slice(found.index + found[0].length)] : [line, undefined];
}

export function withPassport(rest: string, passport: string | undefined): string {
  return passport === undefined ? rest : `${rest} with ${passport}`;
}

export function parseHistoryLine(raw: unknown, reader: DateReader): HistoryLine {
  if (typeof raw !== "string") throw new ValueError("not-a-history-line", `expected ${EXPECTED}, with no colon`);
  const [rest, passport] = splitPassport(trim(raw));
  const [, first = "", date = ""] = /^(handed in|[a-z]+)(?: on)?\s(.*)$/is.exec(rest) ?? [];
  const typed = first.toLowerCase().replace("handed in", "lodged");
  const word = HISTORY_WORDS.find((one) => one.toLowerCase() === typed);
  if (!word) throw unexpected("not-a-history-line", EXPECTED, raw, `; begin with ${listed(HISTORY_WORDS, "or")}`);
  const day = dayOf(parseDate(trim(date), reader));
  return { word, day, ...(passport !== undefined && { passport: trim(passport).normalize("NFC") }) };
}

export function formatHistoryLine({ word, day, passport }: HistoryLine): string {
  return withPassport(`${word} ${isoOf(day)}`, passport);
}
