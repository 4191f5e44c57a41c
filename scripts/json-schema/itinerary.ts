import { type FieldNames, NAMES } from "../../src/itinerary/field-names.js";
import { ERRAND_FIELDS, type FieldInfo, PASSPORT_FIELDS, TOP_FIELDS, TRIP_FIELDS } from "../../src/itinerary/fields.js";
import { FIRST_YEAR, MAX_LIST_ITEMS, MAX_TRIPS } from "../../src/itinerary/limits.js";
import type { Kind } from "../../src/itinerary/values/kinds.js";
import { MAX_PASSPORTS } from "../../src/model/problem.js";
import { keyPattern, PATTERNS } from "./patterns.js";

type Schema = Readonly<Record<string, unknown>>;

function ref(name: Kind | "blank" | "trip" | "passport" | "errand"): Schema {
  return { $ref: `#/definitions/${name}` };
}

/** `patternErrorMessage` is what editors show in place of the pattern. */
function text(pattern: string, expected: string): Schema {
  return { type: "string", pattern, patternErrorMessage: `Expected ${expected}.` };
}

function listOf(items: Schema, maxItems = MAX_LIST_ITEMS): Schema {
  return { type: "array", items, maxItems };
}

function oneOrMany(one: Schema): Schema {
  return { anyOf: [one, listOf(one)] };
}

/** The reader takes every value as text, so 2027 and true are names too. */
const ANY_TEXT: Schema = { type: ["string", "number", "boolean"] };
const DATE_IN_FIGURES: Schema = { type: "integer", minimum: FIRST_YEAR * 10_000, maximum: 9999_12_31 };
const SPAN = text(PATTERNS.span, 'a span such as "3 months"');
const TIME: Schema = {
  anyOf: [text(PATTERNS.time, 'a time such as "10 working days", or "none"'), { type: "integer", minimum: 1 }],
};

const KIND_SCHEMAS: Readonly<Record<Kind, Schema>> = {
  name: ANY_TEXT,
  text: ANY_TEXT,
  visaName: ANY_TEXT,
  passportName: ANY_TEXT,
  visaNames: oneOrMany(ANY_TEXT),
  passports: oneOrMany(ANY_TEXT),
  date: {
    anyOf: [
      { ...text(PATTERNS.date, "a date such as 2027-02-22"), not: { pattern: PATTERNS.noSuchDate } },
      DATE_IN_FIGURES,
    ],
  },
  dates: oneOrMany(ref("date")),
  dateRanges: oneOrMany(ref("date")),
  processing: TIME,
  wait: ref("processing"),
  span: { anyOf: [SPAN, { const: 0 }] },
  windowEnd: { anyOf: [{ ...SPAN, not: { pattern: PATTERNS.noSuchDate } }, { const: 0 }, DATE_IN_FIGURES] },
  weekdays: { anyOf: [text(PATTERNS.weekdays, 'weekdays such as "Mon-Fri"'), listOf(ref("weekdays"))] },
  holidays: { anyOf: [text(PATTERNS.holidays, 'a code such as "JP" or "DE-BE"'), listOf(ref("holidays"))] },
  collect: text(PATTERNS.collect, '"courier" or "in person"'),
  // "Lodge by" a date or a span is the latest day.
  lodgeBy: { anyOf: [text(PATTERNS.lodgeBy, '"me" or "agent"'), ref("windowEnd")] },
  applying: text(PATTERNS.applying, '"online" or "in person"'),
  history: oneOrMany(text(PATTERNS.date, 'a line such as "lodged 2027-01-20 with Main"')),
  flag: { anyOf: [{ type: "boolean" }, text(PATTERNS.flag, "true or false")] },
  version: { enum: [1, "1"] },
  passportList: {
    anyOf: [
      { ...listOf({ anyOf: [ref("passport"), ANY_TEXT] }, MAX_PASSPORTS), minItems: 1 },
      { type: "integer", minimum: 1, maximum: MAX_PASSPORTS },
      text(PATTERNS.passportCountOrNames(MAX_PASSPORTS), "a count, or a list of names"),
    ],
  },
  tripList: listOf(ref("trip"), MAX_TRIPS),
  errandList: listOf(ref("errand"), MAX_TRIPS),
};

/** An editor offers the fields' own names, and lets their other wordings pass. */
function recordOf(fields: Readonly<Record<string, FieldInfo>>, names: FieldNames<string>, extra: Schema = {}): Schema {
  const all = Object.entries(fields).map(([field, info]) => {
    const wordings = names.wordingsOf(field).filter((wording) => names.match(wording)?.field === field);
    return { field, ...info, key: keyPattern(wordings) };
  });
  const properties = all.map(({ field, kind, label, help, examples, required }) => {
    const value = required ? { allOf: [ref(kind)], not: ref("blank") } : {};
    return [field, { title: label, description: help, examples, ...value }];
  });
  const requirements = all
    .filter(({ required }) => required)
    .map(({ field, key }) => ({
      if: { not: { propertyNames: { not: { pattern: key } } } },
      else: { required: [field] },
    }));
  return {
    type: "object",
    properties: { ...extra, ...Object.fromEntries(properties) },
    patternProperties: Object.fromEntries(all.map(({ key, kind }) => [key, { anyOf: [ref(kind), ref("blank")] }])),
    additionalProperties: false,
    ...(requirements.length > 0 && { allOf: requirements }),
  };
}

/** The JSON Schema for editors, made from the table of fields. It judges each value by itself, and leniently. */
export function itineraryJsonSchema(): Schema {
  // An errand or a renewal is itinerary enough.
  const fields = { ...TOP_FIELDS, trips: { ...TOP_FIELDS.trips, required: false } };
  const { type: _type, ...itinerary } = recordOf(fields, NAMES.top, { $schema: { type: "string" } });
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "Itinerary for passport-planner",
    ...KIND_SCHEMAS.tripList,
    // A bare list of trips is an itinerary too.
    type: ["object", "array"],
    ...itinerary,
    definitions: {
      ...KIND_SCHEMAS,
      blank: { type: ["null", "string"], pattern: PATTERNS.blank },
      trip: recordOf(TRIP_FIELDS, NAMES.trip),
      passport: recordOf(PASSPORT_FIELDS, NAMES.passport),
      errand: recordOf(ERRAND_FIELDS, NAMES.errand),
    },
  };
}
