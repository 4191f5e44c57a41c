import type { Weekdays } from "../../model/days.js";
import { type Day, type DayRange, dayOf, isoOf } from "../../model/days.js";
import { MAX_PASSPORTS } from "../../model/problem.js";
import { formatSpan, type Span } from "../../model/span.js";
import { quote } from "../../model/text.js";
import { MAX_LIST_ITEMS, MAX_NAME_LENGTH } from "../limits.js";
import { type DateReader, looksLikeDate, parseDate, parseDateRange, parseListedDate } from "./dates.js";
import { formatHistoryLine, type HistoryLine, parseHistoryLine } from "./history.js";
import { parseHolidayCodes } from "./holiday-codes.js";
import { splitDates, splitList } from "./lists.js";
import { isVisaKind } from "./shared-visas.js";
import { parseCalendarSpan, parseProcessing, type SpanReader } from "./spans.js";
import { badValue, tidy, trim, unexpected, ValueError } from "./value-error.js";
import { formatWeekdays, parseWeekdays } from "./weekdays.js";

/** What reading a value needs to know about the file that it is in. */
export type ValueReader = DateReader & SpanReader;

/** Each kind of field, and what its value is once it has been read. Nothing is parsed after this. */
export interface Values {
  name: string;
  text: string;
  visaName: string;
  passportName: string;
  /** Names in a list, or one cell that is split once it is known not to be one name. */
  visaNames: readonly string[];
  passports: readonly string[];
  date: Day;
  /** Ascending. */
  dates: readonly Day[];
  /** In order of their first days. */
  dateRanges: readonly DayRange[];
  processing: Span | "none";
  wait: Span | "none";
  span: Span;
  /** A day, or a span before departure. */
  windowEnd: Day | Span;
  weekdays: Weekdays;
  holidays: readonly string[];
  collect: "courier" | "in person";
  lodgeBy: "me" | "agent";
  applying: "online" | "in person";
  history: readonly HistoryLine[];
  flag: boolean;
  version: 1;
  /** The records in these lists are walked by the caller. */
  passportList: number | readonly unknown[];
  tripList: readonly unknown[];
  errandList: readonly unknown[];
}

export type Kind = keyof Values;

interface Codec<Value> {
  /** Takes a value as people write it. Throws ValueError. */
  read(raw: unknown, reader: ValueReader): Value;
  /** Gives its standard form, which reads back as the same value. */
  write(value: Value): unknown;
}

function scalar(raw: unknown): string {
  if (typeof raw === "string" || typeof raw === "number") return trim(String(raw));
  throw new ValueError("not-one-value", "expected one value, as text or a number");
}

function items(raw: unknown, split: (text: string) => string[]): string[] {
  return rawItems(raw, split).map(scalar);
}

function rawItems(raw: unknown, split: (text: string) => string[]): unknown[] {
  if (typeof raw !== "string" && typeof raw !== "number" && !Array.isArray(raw)) {
    throw new ValueError("not-a-list", "expected a value or a list of values");
  }
  const list = Array.isArray(raw) ? raw : split(String(raw));
  if (list.length > MAX_LIST_ITEMS)
    throw new ValueError("list-too-long", `the list is over the limit of ${MAX_LIST_ITEMS} items`, {
      facts: { limit: MAX_LIST_ITEMS },
    });
  return list;
}

function name(text: string): string {
  if (text.length > MAX_NAME_LENGTH)
    throw new ValueError("name-too-long", `it is over the limit of ${MAX_NAME_LENGTH} characters`, {
      facts: { limit: MAX_NAME_LENGTH },
    });
  return text.normalize("NFC");
}

function distinct(list: readonly string[]): string[] {
  return [...new Set(list)].sort();
}

function visaName(text: string): string {
  // Left alone, a column of "yes" would put every trip on one visa, and the plan would hand in only that.
  if (isVisaKind(text)) {
    throw badValue(
      "not-a-visa-name",
      text,
      "does not name a visa. Trips with the same value here share one multiple-entry visa",
      '; name it (such as "Schengen"), or remove or rename this field',
    );
  }
  return name(text);
}

function passportCountOrNames(text: string): number | string[] {
  if (/^[\d\s.+-]*$/.test(text) || !text.includes(",")) {
    if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= MAX_PASSPORTS) return Number(text);
    throw unexpected("not-passports", `a count from 1 to ${MAX_PASSPORTS} or a list of names`, text);
  }
  return splitList(text);
}

function asItIs<Value>(read: Codec<Value>["read"]): Codec<Value> {
  return { read, write: (value) => value };
}

function choice<Value extends string>(wordings: Readonly<Record<Value, RegExp>>): Codec<Value> {
  const choices = Object.keys(wordings) as Value[];
  return asItIs((raw) => {
    const chosen = choices.find((one) => wordings[one].test(tidy(scalar(raw))));
    if (chosen) return chosen;
    throw unexpected("not-a-choice", choices.map(quote).join(" or "), scalar(raw));
  });
}

const yesOrNo = choice({ true: /^(true|yes)$/, false: /^(false|no)$/ });
const oneName = asItIs((raw) => name(scalar(raw)));
const names = asItIs<readonly string[]>((raw) => items(raw, (text) => [text]).map(name));
const timeOrNone: Codec<Span | "none"> = {
  read: (raw, reader) => parseProcessing(scalar(raw), reader) ?? "none",
  write: (span) => (span === "none" ? span : formatSpan(span)),
};

export const KINDS: { readonly [Name in Kind]: Codec<Values[Name]> } = {
  name: oneName,
  text: asItIs(scalar),
  visaName: asItIs((raw) => visaName(scalar(raw))),
  passportName: oneName,
  visaNames: names,
  passports: names,
  date: { read: (raw, reader) => dayOf(parseDate(scalar(raw), reader)), write: isoOf },
  dates: {
    read: (raw, reader) => distinct(items(raw, splitDates).map((item) => parseListedDate(item, reader))).map(dayOf),
    write: (days) => days.map(isoOf),
  },
  dateRanges: {
    read: (raw, reader) =>
      distinct(items(raw, splitDates).map((item) => parseDateRange(item, reader))).map((range) => {
        const [first, last = first] = range.split("..").map(dayOf);
        return { first, last };
      }),
    write: (ranges) => ranges.map(({ first, last }) => isoOf(first) + (first === last ? "" : `..${isoOf(last)}`)),
  },
  processing: timeOrNone,
  wait: timeOrNone,
  span: { read: (raw, reader) => parseCalendarSpan(scalar(raw), reader), write: formatSpan },
  windowEnd: {
    read(raw, reader) {
      const text = scalar(raw);
      if (looksLikeDate(text)) return dayOf(parseDate(text, reader));
      const span = text.replace(/ (before|ahead|prior|in advance)( (to |of )?(the )?(departure|travel|trip))?$/i, "");
      return parseCalendarSpan(span, reader, 'a date, or a span such as "3 months"');
    },
    write: (end) => (typeof end === "number" ? isoOf(end) : formatSpan(end)),
  },
  weekdays: { read: (raw) => parseWeekdays(items(raw, (text) => [text]).join(",")), write: formatWeekdays },
  holidays: asItIs<readonly string[]>((raw, reader) =>
    distinct(items(raw, splitList).flatMap((item) => parseHolidayCodes(item, reader))),
  ),
  collect: choice({ courier: /^(by )?(courier|post|mail)$/, "in person": /^(in[ -]?person|me|myself|pick[ -]?up)$/ }),
  lodgeBy: choice({ me: /^(me|myself|self|in[ -]?person)$/, agent: /^(an? )?(agent|agency|someone( else)?)$/ }),
  applying: choice({ online: /^on[ -]?line$/, "in person": /^in[ -]?person$/ }),
  history: {
    read: (raw, reader) =>
      rawItems(raw, (text) => text.split(/[\r\n]+/).filter(trim)).map((line) => parseHistoryLine(line, reader)),
    write: (lines) => lines.map(formatHistoryLine),
  },
  flag: asItIs((raw, reader) => (typeof raw === "boolean" ? raw : yesOrNo.read(raw, reader) === "true")),
  version: asItIs((raw) => {
    if (scalar(raw) === "1") return 1;
    throw unexpected("later-version", "1", scalar(raw), "; a later version needs a newer passport-planner");
  }),
  passportList: asItIs<Values["passportList"]>((raw) => (Array.isArray(raw) ? raw : passportCountOrNames(scalar(raw)))),
  tripList: asItIs<Values["tripList"]>((raw) => {
    if (Array.isArray(raw)) return raw;
    throw new ValueError("not-a-list", "expected a list of trips");
  }),
  errandList: asItIs<Values["errandList"]>((raw) => {
    if (Array.isArray(raw)) return raw;
    throw new ValueError("not-a-list", "expected a list of errands");
  }),
};
