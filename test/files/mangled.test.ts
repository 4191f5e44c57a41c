import fc from "fast-check";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { applyEdits } from "../../src/files/edit-document.js";
import { previewFile } from "../../src/files/preview.js";
import { saveDocument } from "../../src/files/save-document.js";
import { InputError, importItinerary, parseAnswer, parseProblem, plan, readItinerary } from "../../src/index.js";
import { starterFile } from "../../src/itinerary/starter.js";
import { parseDate, parseDateRange } from "../../src/itinerary/values/dates.js";
import { splitDates } from "../../src/itinerary/values/lists.js";
import { parseCalendarSpan, parseProcessing } from "../../src/itinerary/values/spans.js";
import { ValueError } from "../../src/itinerary/values/value-error.js";
import { formatWeekdays, parseWeekdays } from "../../src/itinerary/values/weekdays.js";
import { fixture } from "../helpers/files.js";
import { CLEAN, DOUBTFUL } from "../helpers/ordinary-files.js";
import { runs } from "../helpers/seeds.js";

const scraps = fc.oneof(
  fc.string({ unit: "binary", maxLength: 3 }),
  fc.constantFrom(
    ..."0123456789-./,:; \n\t\"'[]{}&*#",
    "..",
    "99999999999",
    "feb",
    "sun",
    "__proto__",
    "9".repeat(3000),
    " ".repeat(3000),
  ),
);

/** A good sample with a few pieces cut out or put in. */
const mangled = (...samples) =>
  fc
    .tuple(fc.constantFrom(...samples), fc.array(fc.tuple(fc.nat(), fc.nat(3), scraps), { maxLength: 3 }))
    .map(([sample, edits]) =>
      edits.reduce(
        (text, [at, cut, scrap]) =>
          text.slice(0, at % (text.length + 1)) + scrap + text.slice((at % (text.length + 1)) + cut),
        sample,
      ),
    );

async function expectValueOrOwnError(inputs, read, OwnError, count) {
  const outcomes = new Set();
  const property = fc.asyncProperty(inputs, async (input) => {
    try {
      await read(input);
      outcomes.add("value");
    } catch (error) {
      if (!(error instanceof OwnError)) throw error;
      outcomes.add("error");
    }
  });
  await fc.assert(property, runs(count));
  expect(outcomes).toEqual(new Set(["value", "error"]));
}

const reader = { orderOf: () => "dmy", remark: () => undefined };
const dates = [
  "2027-02-22T10:00:00+01:00",
  "22.02.2027",
  "Mon, Feb 22, 2027",
  "22-Feb-27",
  "2027/2/22",
  "2/22/2027",
  "lundi 22 février 2027",
  "٢٠٢٧/٠٢/٢٢",
];
const spans = ["10-15 working days", "2 Weeks", "1 month", "none", "15"];

test.each([
  ["dates", mangled(...dates), (text) => expect(parseDate(text, reader)).toMatch(/^\d{4}-\d\d-\d\d$/)],
  [
    "lists of ranges",
    mangled("2027-02-01..2027-02-03, Feb 22, 2027", "22-28 Feb 2027; 28.12.-03.01.2028"),
    (text) => splitDates(text).map((item) => parseDateRange(item, reader)),
  ],
  [
    "processing times",
    mangled(...spans),
    (text) => expect(parseProcessing(text, reader)?.amount ?? 1).toBeGreaterThan(0),
  ],
  ["spans", mangled(...spans), (text) => expect(parseCalendarSpan(text, reader).amount).toBeLessThan(8000)],
  [
    "weekdays",
    mangled("Mon-Fri", "Sun to Thu", "mon, wed, sat"),
    (text) => expect(parseWeekdays(formatWeekdays(parseWeekdays(text)))).toBe(parseWeekdays(text)),
  ],
])("mangled %s give a value or our own error", (_, inputs, read) =>
  expectValueOrOwnError(inputs, read, ValueError, 1500),
);

test("mangled contest text gives a value or our own error", async () => {
  const input = "2 1\n3 1 1\n6 1 1\n";
  await expectValueOrOwnError(mangled(input), parseProblem, InputError, 3000);
  await expectValueOrOwnError(
    mangled("YES\n1 1\n1 4\n", "NO"),
    (text) => parseAnswer(text, parseProblem(input)),
    InputError,
    3000,
  );
});

const overrides = { from: "2026-12-01" };
const textual = (files) => files.map(({ input }) => input).filter((input) => typeof input === "string");

test("mangled itineraries give a report or our own error", async () => {
  const yaml = starterFile(20800, "x").replace(/^ *#.*\n/gm, "");
  const json = JSON.stringify((await readItinerary(yaml)).itinerary);
  const planned = async (input) => plan((await readItinerary(input, { overrides })).itinerary);
  await expectValueOrOwnError(mangled(fixture("season.csv").toString(), yaml, json), planned, InputError, 300);
});

test.each([
  ["read", (input) => readItinerary(input, { overrides })],
  [
    "imported, as YAML that opens",
    async (input) => expect(await previewFile((await importItinerary(input)).yaml)).toMatchObject({ kind: "document" }),
  ],
])("mangled tables of every kind are %s or give our own error", (_, read) =>
  expectValueOrOwnError(mangled(...textual([...CLEAN, ...DOUBTFUL])), read, InputError, 700),
);

test("mangled documents are edited and saved, or give our own error", async () => {
  const yaml =
    "# a\ntrips:\n  - &a\n    name: A # b\n    depart: 2027-02-22\n    return: 2027-02-22\n    expected: &d 2027-01-04\n  - {<<: *a, lodged: *d}\n";
  const record = { list: "trips", index: 0 };
  const edits = [
    { kind: "set", record, field: "expected", value: null },
    { kind: "set", record, field: "note", value: "x" },
  ];
  const inputs = mangled(yaml, '[{\n"name": "A", // b\n"depart": "2027-02-22",\n"return": "2027-02-22"\n}]');
  await expectValueOrOwnError(inputs, (text) => expect(applyEdits(text, edits)).toContain("note"), InputError, 500);
  const saved = async (text) => {
    const { kind, itinerary } = await previewFile(text, { fileName: "trips.yaml" });
    const reopened = await previewFile(saveDocument(itinerary, text, [0, 1]), { fileName: "trips.yaml" });
    expect([kind, reopened.itinerary.trips.length]).toEqual(["document", itinerary.trips.length]);
  };
  await expectValueOrOwnError(inputs, saved, InputError, 500);
});

test("mangled calendars are imported or give our own error", async () => {
  const calendars = [
    "DTSTART;VALUE=DATE:20270222\nDTEND;VALUE=DATE:20270301",
    "DTSTART;TZID=Europe/Berlin:20270222T180000\nDURATION:P1DT20H",
    "DTSTART:20270222T180000Z\nDTEND:20270224T090000Z",
  ].map(
    (dates) =>
      `BEGIN:VCALENDAR\nX-WR-TIMEZONE:Asia/Tokyo\nBEGIN:VEVENT\nSUMMARY:A\\, b\n c\n${dates}\nEND:VEVENT\nEND:VCALENDAR`,
  );
  await expectValueOrOwnError(mangled(...calendars), importItinerary, InputError, 1000);
});

test("workbooks with a mangled byte give a value or our own error", async () => {
  const flipped = fc
    .tuple(fc.constantFrom("season.xlsx", "season.ods").map(fixture), fc.nat(), fc.nat(255))
    .map(([bytes, at, byte]) => Uint8Array.from(bytes).with(at % bytes.length, byte));
  await expectValueOrOwnError(flipped, readItinerary, InputError, 150);
});

test("workbooks with a mangled part give a value or our own error", async () => {
  const books = [
    fixture("season.xlsx"),
    fixture("season.ods"),
    ...[...CLEAN, ...DOUBTFUL].filter(({ file }) => file.endsWith("xlsx")).map(({ input }) => input),
  ];
  const parts = books
    .map((bytes) => unzipSync(bytes))
    .flatMap((book) =>
      Object.keys(book)
        .filter((name) => /^(xl\/|content)/.test(name))
        .map((name) => [book, name]),
    );
  const inputs = fc
    .constantFrom(...parts)
    .chain(([book, name]) =>
      mangled(strFromU8(book[name])).map((xml) => zipSync({ ...book, [name]: strToU8(xml) }, { level: 0 })),
    );
  await expectValueOrOwnError(inputs, readItinerary, InputError, 400);
});

test("anything at all given to plan is an itinerary or our own error", async () => {
  const trip = { name: "A", depart: "2027-02-22", return: "2027-02-23", processing: "1 day" };
  const inField = fc.tuple(
    fc.constantFrom("name", "passport", "closed", "open", "passports", "busy", "trips"),
    fc.jsonValue({ maxDepth: 2 }),
  );
  const inputs = inField.map(([field, value]) =>
    ["passports", "busy", "trips"].includes(field)
      ? { trips: [trip], [field]: value }
      : { trips: [{ ...trip, [field]: value }] },
  );
  await expectValueOrOwnError(fc.oneof(inputs, fc.jsonValue()), plan, InputError, 1000);
});
