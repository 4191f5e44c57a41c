import * as v from "valibot";
import { MAX_PASSPORTS } from "../model/problem.js";
import { formatSpan } from "../model/span.js";
import { quote } from "../model/text.js";
import { type FieldInfo, PASSPORT_FIELDS, TOP_FIELDS, TRIP_FIELDS } from "./fields.js";
import { MAX_LIST_ITEMS, MAX_NAME_LENGTH } from "./limits.js";
import { type DateReader, looksLikeDate, parseDate, parseDateRange } from "./values/dates.js";
import { splitDates, splitList } from "./values/lists.js";
import { parseCalendarSpan, parseProcessing, type SpanReader } from "./values/spans.js";
import { trim, ValueError } from "./values/value-error.js";
import { formatWeekdays, parseWeekdays } from "./values/weekdays.js";

/** What reading a value needs to know about the file that it is in. */
export type ValueReader = DateReader & SpanReader;

/** Takes a field as people write it, and gives it in its standard form. */
export type FieldSchema = v.GenericSchema<unknown, unknown>;

export interface RecordSchema {
  readonly fields: Readonly<Record<string, FieldInfo>>;
  readonly schemas: Readonly<Record<string, FieldSchema>>;
  readonly required: readonly string[];
}

const scalar = v.union([v.string(), v.number()], "expected one value, as text or a number");
const scalars = v.union([v.string(), v.number(), v.array(scalar)], "expected a value or a list of values");

function reading<Input, Output>(read: (input: Input) => Output): v.RawTransformAction<Input, Output> {
  return v.rawTransform(({ dataset, addIssue, NEVER }) => {
    try {
      return read(dataset.value);
    } catch (error) {
      if (!(error instanceof ValueError)) throw error;
      addIssue({ message: error.message });
      return NEVER;
    }
  });
}

function one(read: (text: string) => unknown): FieldSchema {
  return v.pipe(
    scalar,
    reading((value) => read(trim(String(value)))),
  );
}

function many(split: (text: string) => string[], read: (items: string[]) => unknown): FieldSchema {
  const items = (value: v.InferOutput<typeof scalars>): string[] => {
    const list = Array.isArray(value) ? value : split(String(value));
    if (list.length > MAX_LIST_ITEMS) throw new ValueError(`the list is over the limit of ${MAX_LIST_ITEMS} items`);
    return list.map((item) => trim(String(item)));
  };
  return v.pipe(
    scalars,
    reading((value) => read(items(value))),
  );
}

function name(text: string): string {
  if (text.length > MAX_NAME_LENGTH) throw new ValueError(`it is over the limit of ${MAX_NAME_LENGTH} characters`);
  return text.normalize("NFC");
}

function distinct(items: readonly string[]): string[] {
  return [...new Set(items)].sort();
}

function holidayCode(text: string): string {
  const code = text.toUpperCase().replace(/[._]/g, "-");
  if (/^[A-Z]{2}(-[A-Z0-9]{1,12}){0,2}$/.test(code)) return code;
  throw new ValueError(`expected a country or region code such as "JP" or "DE-BE", found ${quote(text)}`);
}

function visaName(text: string): string {
  // Left alone, a column of "yes" would put every trip on one visa, and the plan would lodge only that.
  if (
    /^(y|n|x|-|yes|no|true|false|none|n\/a|(not )?(required|needed)|visa[ -]?free|e-?visa|on arrival|tourist|business|(single|multiple)([ -]entry)?)$/i.test(
      text,
    )
  ) {
    throw new ValueError(
      `${quote(text)} does not name a visa. Trips with the same value here share one multiple-entry visa; name it (such as "Schengen"), or remove or rename this field`,
    );
  }
  return name(text);
}

/** The fields of the three kinds of record in an itinerary. The lists of trips and passports are walked by the caller. */
export function recordSchemas(reader: ValueReader): Record<"top" | "trip" | "passport", RecordSchema> {
  const date = one((text) => parseDate(text, reader));
  const dateRanges = many(splitDates, (items) => distinct(items.map((item) => parseDateRange(item, reader))));
  const holidays = many(
    (text) => splitList(text.replace(/ /g, ",")),
    (items) => distinct(items.map(holidayCode)),
  );
  // A cell is split later, once it is known not to be one passport's name.
  const passportNames = many(
    (text) => [text],
    (items) => items.map(name),
  );
  const processing = one((text) => {
    const span = parseProcessing(text, reader);
    return span ? formatSpan(span) : "none";
  });
  const windowEnd = one((text) =>
    looksLikeDate(text)
      ? parseDate(text, reader)
      : formatSpan(
          parseCalendarSpan(
            text.replace(/ (before|ahead)( departure)?$/i, ""),
            reader,
            'a date, or a span such as "3 months"',
          ),
        ),
  );
  const trip: Record<keyof typeof TRIP_FIELDS, FieldSchema> = {
    name: one(name),
    depart: date,
    return: date,
    processing,
    passport: passportNames,
    validity: one((text) => formatSpan(parseCalendarSpan(text, reader))),
    visa: one(visaName),
    visaFreeWith: passportNames,
    earliest: windowEnd,
    latest: windowEnd,
    appointments: many(splitDates, (items) => distinct(items.map((item) => parseDate(item, reader)))),
    open: many(
      (text) => [text],
      (items) => formatWeekdays(parseWeekdays(items.join(","))),
    ),
    holidays,
    closed: dateRanges,
    lodged: date,
    express: processing,
  };
  const version = one((text) => {
    if (text === "1") return 1;
    throw new ValueError(`expected 1, found ${quote(text)}; a later version needs a newer passport-planner`);
  });
  const list = (message: string): FieldSchema => v.array(v.unknown(), message);
  const passports = v.lazy((value) => (Array.isArray(value) ? list("expected a list") : one(passportCountOrNames)));
  const top = { version, from: date, passports, busy: dateRanges, holidays, trips: list("expected a list of trips") };
  return {
    top: { fields: TOP_FIELDS, schemas: top, required: ["trips"] },
    trip: { fields: TRIP_FIELDS, schemas: trip, required: ["name", "depart", "return"] },
    passport: { fields: PASSPORT_FIELDS, schemas: { name: one(name), expires: date }, required: ["name"] },
  };
}

function passportCountOrNames(text: string): number | string[] {
  if (/^[\d\s.+-]*$/.test(text) || !text.includes(",")) {
    if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= MAX_PASSPORTS) return Number(text);
    throw new ValueError(`expected a count from 1 to ${MAX_PASSPORTS} or a list of names, found ${quote(text)}`);
  }
  return splitList(text);
}
