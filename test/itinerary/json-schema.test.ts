import { readdirSync, readFileSync } from "node:fs";
import Ajv from "ajv";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { NAMES } from "../../src/itinerary/field-names.js";
import { ERRAND_FIELDS, PASSPORT_FIELDS, TOP_FIELDS, TRIP_FIELDS } from "../../src/itinerary/fields.js";
import { standardise } from "../../src/itinerary/standardise.js";
import { starterFile } from "../../src/itinerary/starter.js";
import { day } from "../helpers/dated.js";
import { inRepo } from "../helpers/files.js";

const schema = JSON.parse(readFileSync(inRepo("dist/itinerary.schema.json"), "utf8"));
const passes = new Ajv({
  strictTypes: false,
  allowMatchingProperties: true,
  keywords: ["patternErrorMessage"],
}).compile(schema);
const TRIP = { name: "Delhi", depart: "2027-02-22", return: "2027-03-01" };

/** Whether each value reads by itself. A file's values reach the reader as text. */
function reads(document) {
  const asText = (_, value) => (["number", "boolean"].includes(typeof value) ? String(value) : value);
  return standardise({ data: JSON.parse(JSON.stringify(document, asText)) }, "dmy").problems.list.length === 0;
}

/** Each field, with a way to put one key and value into an itinerary in its place. */
const FIELDS = [
  [TOP_FIELDS, NAMES.top, { trips: [] }, (top) => top],
  [TRIP_FIELDS, NAMES.trip, TRIP, (trip) => ({ trips: [trip] })],
  [PASSPORT_FIELDS, NAMES.passport, { name: "Main" }, (passport) => ({ passports: [passport], trips: [] })],
  [ERRAND_FIELDS, NAMES.errand, { name: "Permit" }, (errand) => ({ errands: [errand] })],
].flatMap(([fields, names, base, wrap]) =>
  Object.entries(fields).map(([field, info]) => {
    const { [field]: _own, ...others } = base;
    const holding = (value, key = field) => wrap({ ...others, [key]: value });
    return { field, ...info, wordings: names.wordingsOf(field), holding };
  }),
);

const VALUES = [
  ...[null, "", " ", true, 0, 1, 2, 10, 2027, 20270222, "1", [], [1, 2], [TRIP], [{ name: 7 }, "B"], {}],
  ...`2027-02-22|22 Feb 2027|Mon, Feb 22, 2027|22/02/2027|1.2.27|2027年2月22日|٢٢/٠٢/٢٠٢٧|２０２７-０２-２２|22 февраля 2027
    2027-02-22T09:30Z|2028-02-29|2027-02-01..2027-02-03|1-3 Feb 2027|2027-02-01, 2027-03-05|3 months|6 MONTHS|1 year
    90 days before departure|10 working days|5-7 business days|two weeks|a month|about a week|a fortnight|same day
    Next working day|10 Werktage|١٠ أيام|None|visa-free|Visa on arrival|not required|VOA|exempt|kein Visum|visumfrei|aucune
    sans visa|ninguno|sem visto|nessuno|geen|bez wizy|vizesiz|без визы|免签|e-Visa|eVisa|ESTA|K-ETA|ETIAS|online|Mon-Fri
    Sun to Thu|M-F|mo, we|Tuesday|daily|every day|7 days|weekdays|lundi|Montag bis Freitag|segunda-feira|Cumartesi|пн-пт|JP
    de-be|DE_BE|JP US|JP, GB-ENG|FR-NATIONAL|Norway|United Arab Emirates|Türkiye|St. Lucia|Chad|courier|By post|In person
    pick-up|me|Agent|an agency|someone else|Main, Second|Schengen|already have it|In hand|have it|Yes|no`.split(
    /\||\n +/,
  ),
].flatMap((value) => (typeof value === "string" ? [value, [value]] : [value]));

test("the schema passes every value that the reader takes", () => {
  for (const { field, holding } of FIELDS) {
    const taken = VALUES.filter((value) => reads(holding(value)));
    expect(taken.length, field).toBeGreaterThan(1);
    expect([field, taken.filter((value) => !passes(holding(value)))]).toEqual([field, []]);
  }
});

test("it passes every wording of every key, in any case and spacing", () => {
  for (const { field, wordings, examples, holding } of FIELDS) {
    const value =
      examples[0] ?? VALUES.find((one) => typeof one !== "object" && String(one).trim() && reads(holding(one))) ?? [];
    const keys = [field, ...wordings].flatMap((key) => [key, key.toUpperCase(), ` ${key.replaceAll(" ", "_")}:`]);
    expect(keys.filter((key) => reads(holding(value, key)) !== passes(holding(value, key)))).toEqual([]);
  }
  expect(passes({ trips: [{ ...TRIP, "lodge by": "15 days" }] })).toBe(true);
});

test("it stops nonsense wherever the reader does", () => {
  const refused = FIELDS.flatMap(({ field, holding }) =>
    ["banana", ["banana"], { a: 1 }].flatMap((value) =>
      reads(holding(value)) ? [] : [[field, value, passes(holding(value))]],
    ),
  );
  expect(refused.length).toBeGreaterThan(2 * FIELDS.length);
  expect(refused.filter(([, , isPassed]) => isPassed)).toEqual([]);
});

test.each([
  { depart: "2027-02-30" },
  { depart: "2027-13-01" },
  { depart: "22 Feb" },
  { depart: 46440 },
  { depart: "" },
  { depart: undefined },
  { earliest: "2027-04-31" },
  { processing: 0 },
  { procesing: "5 days" },
])("a trip with %j is stopped by both", (fields) => {
  const document = JSON.parse(JSON.stringify({ trips: [{ ...TRIP, ...fields }] }));
  expect([reads(document), passes(document)]).toEqual([false, false]);
});

test("it passes the examples, the starter file and a bare list of trips", () => {
  const examples = readdirSync(inRepo("examples")).filter((name) => name.endsWith(".yaml"));
  const texts = examples.map((name) => readFileSync(inRepo(`examples/${name}`), "utf8"));
  const documents = [...texts, starterFile(day("2027-01-10"), "schema.json")].map((text) => parse(text));
  expect([...documents, [TRIP]].filter((document) => !passes(document))).toEqual([]);
});
