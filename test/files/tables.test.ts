import { describe, expect, test } from "vitest";
import { readSource } from "../../src/files/read.js";
import { formatReport, plan, readItinerary } from "../../src/index.js";
import { date, workbookParts, zipped } from "../helpers/workbooks.js";

const HEAD = "name,depart,return,processing";
const LIMA = "Lima,2027-02-22,2027-02-28,15 days";
const ACCRA = "Accra,2027-04-19,2027-04-25,15 days";
const lima = { name: "Lima", depart: "2027-02-22", return: "2027-02-28", processing: "15 days" };

const read = (input, options) => readItinerary(input, { today: "2027-01-10", ...options });
/** The trips, and the codes of the warnings. */
async function reading(input, options) {
  const { itinerary, notices } = await read(input, options);
  return [itinerary.trips, notices.flatMap(({ level, code }) => (level === "warning" ? code : []))];
}
const warningsOf = async (input, options) => (await reading(input, options))[1];
const problemsOf = (input, options) =>
  read(input, options).then(
    () => [],
    (error) => error.problems,
  );

describe("columns of dates", () => {
  test.each([
    ["Arrival,Departure", "2027-02-22,2027-02-28"],
    ["Departure date,Arrival date,Nights", "28/02/2027,22/02/2027,6"],
    ["Arrive,Leave,Days", "2/22/2027,2/28/2027,7"],
    ["Anreise,Abreise,Nächte", "22.02.2027,28.02.2027,6"],
    ["Arrivée,Départ", "22 févr. 2027,28 févr. 2027"],
    ["Check-in,Departure", "2027-02-22,2027-02-28"],
    ["Saapuminen,Departure,Nights", "2027-02-22,2027-02-28,6"],
    ["In,Out", "2027-02-22,2027-02-28"],
    ["Arrival,Nights", "2027-02-22,6"],
    ["Arrival,Return", "2027-02-22,2027-02-28"],
    ["Departure,Arrival", "2027-02-22,2027-02-28"],
    ["Departure,Arrival,Nights", "2027-02-22,2027-02-22,6"],
    ["Departure,Arrival,Return", "2027-02-22,2027-02-23,2027-02-28"],
    ["Booked,Departure,Nights", "2027-01-02,2027-02-22,6"],
    ["From,To,Date out,Date back", "Oslo,Lima,2027-02-22,2027-02-28"],
    ["From,To,Dates", "Oslo,Lima,22-28 Feb 2027"],
    ["From,To,Date,Nights", "Oslo,Lima,2027-02-22,6"],
    ["Start date,Departure,End date,Return", "2027-02-22,09:40,2027-02-28,18:05"],
    ["Dates", '"February 22, 2027 12:00 AM (GMT-5) → February 28, 2027"'],
    ["Dates", '"@February 22, 2027 9am → February 28, 2027 6 PM"'],
  ])("%s over %s", async (headings, cells) => {
    const [trips, warnings] = await reading(`Trip,${headings},Processing\nLima,${cells},15 days`);
    expect([trips, warnings.filter((code) => code !== "zone-ignored")]).toEqual([[lima], []]);
  });

  test.each([
    ["Leave home,Arrival,Departure,Back home", "2027-02-22,2027-02-23,2027-02-27,2027-02-28", "date-columns-chosen"],
    ["Departure,Arrival,Nights", "2027-02-22,2027-02-23,6", "length-from-departure"],
    ["Dates", '"February 22, 2027 9:00 AM (GMT+1) → February 28, 2027 6:30 PM (CET)"', "zone-ignored"],
  ])("%s over %s gets a warning", async (headings, cells, code) => {
    expect(await reading(`Trip,${headings},Processing\nLima,${cells},15 days`)).toEqual([[lima], [code]]);
  });

  test("the order of day and month decides which date is the earlier", async () => {
    const text = "Trip,Arrival,Departure,Processing\nA,03/04/2027,04/03/2027,none";
    for (const dateOrder of ["dmy", "mdy"])
      expect((await reading(text, { dateOrder }))[0]).toMatchObject([{ depart: "2027-03-04", return: "2027-04-03" }]);
  });

  test("a flight's arrival is no return", async () => {
    const problems = await problemsOf("Trip,Departure,Arrival,Processing\nLima,2027-02-22,2027-02-23,none");
    expect(problems[0]).toMatchObject({ code: "column-missing", field: "return" });
  });

  test("To names the trip where nothing else does", async () => {
    expect(await reading("From,To,Leave,Back,Processing\nOslo,Lima,2027-02-22,2027-02-28,15 days")).toEqual([
      [lima],
      [],
    ]);
  });
});

describe("a status", () => {
  const table = (heading, cell) => `${HEAD},${heading}\n${LIMA},\n${ACCRA},${cell}`;

  test.each(["❌ Cancelled", "CANCELED (refunded)", "3. Annulé", "Отменено", "已取消"])(
    "%s leaves its row out",
    async (cell) => {
      expect(await reading(table("Status", cell))).toEqual([[lima], ["rows-cancelled"]]);
    },
  );

  test.each([
    ["Status", "Cancelled?", ["may-be-off"]],
    ["Status", "⏸ On hold", ["may-be-off"]],
    ["Hotel", "was cancelled", ["may-be-off"]],
    ["Going?", "no", ["may-be-off"]],
    ["Status", "not cancelled", []],
    ["Notes", "free cancellation; can be cancelled", []],
  ])("%s: %s leaves it in", async (heading, cell, codes) => {
    expect(await reading(table(heading, cell))).toMatchObject([{ length: 2 }, codes]);
  });

  test("a cancelled trip whose passport is away stays", async () => {
    const text = `${HEAD},Handed in,Status\n${LIMA},,\n${ACCRA},2027-01-04,Cancelled`;
    expect(await reading(text)).toMatchObject([
      [lima, { lodged: "2027-01-04", cancelled: true }],
      ["rows-read-as-cancelled"],
    ]);
  });
});

describe("further columns", () => {
  test.each([
    ["Visa appointment", "2027-02-01 09:30", { appointments: ["2027-02-01"] }],
    ["Embassy appointment date", "1 Feb 2027", { appointments: ["2027-02-01"] }],
    ["Must enter by", "3 months", { enterBy: "3 months" }],
    ["Enter within (days)", "90", { enterBy: "90 days" }],
    ["Counter days", "po-st", { counter: "Mon-Wed" }],
    ["Open", "po-št", { open: "Mon-Thu" }],
    ["Cancelled?", "✔", { cancelled: true }],
    ["Cancelled", "FALSE", {}],
    ["Approval,Apply in person?", "2 weeks,Yes", { approval: "2 weeks", applying: "in person" }],
    ["Handed in,Rejected on", "2027-01-04,2027-01-08", { lodged: "2027-01-04", refused: "2027-01-08" }],
    ["Visa fee,Hotel booked", "80,2027-01-02", {}],
  ])("%s: %s", async (headings, cells, fields) => {
    expect(await reading(`${HEAD},${headings}\n${LIMA},${cells}`)).toEqual([[{ ...lima, ...fields }], []]);
  });

  test.each([
    ["Biometrics", "2027-02-01"],
    ["Passport needed by", "2027-02-01"],
    ["Consulate backlog", "3 weeks"],
  ])("%s is not dropped in silence", async (heading, cell) => {
    expect(await reading(`${HEAD},${heading}\n${LIMA},${cell}`)).toEqual([[lima], ["column-may-matter"]]);
  });
});

describe("a visa in hand", () => {
  const table = (cell) => `${HEAD}\nLima,2027-02-22,2027-02-28,${cell}`;

  test.each(["already have it", "I’ve got one", "Have visa ✅", "in hand", "valid visa", "Already issued", "уже есть"])(
    "%s",
    async (cell) => {
      expect(await reading(table(cell))).toEqual([[{ ...lima, processing: "none" }], []]);
    },
  );

  test.each(["don't have it", "have to apply", "not issued", "approved"])("%s is refused", async (cell) => {
    expect(await problemsOf(table(cell))).toMatchObject([{ code: "not-a-span", row: 2, field: "processing" }]);
  });

  test("with two passports, it must say which holds it", async () => {
    const overrides = { passports: 2 };
    expect(await warningsOf(table("have it"), { overrides })).toEqual(["visa-holder-unknown"]);
    expect(await warningsOf(`${HEAD},Passport\nLima,2027-02-22,2027-02-28,have it,2`, { overrides })).toEqual([]);
  });
});

describe("a wrong year", () => {
  const table = (...trips) =>
    [HEAD, ...trips.map((dates, place) => `T${place},${dates.replace(" ", ",")},5 days`)].join("\n");
  const [MARCH, JUNE] = ["2027-03-08 2027-03-14", "2027-06-07 2027-06-13"];

  test.each([
    [MARCH, "2026-04-19 2026-04-25", JUNE],
    [MARCH, "2026-11-19 2026-11-25", "2027-12-01 2027-12-05"],
    ["2026-02-10 2026-02-15", MARCH],
    [MARCH, "2027-04-19 2028-04-25"],
    ["2026-04-19 2027-04-25"],
    [MARCH, "2028-04-19 2028-04-25", JUNE],
    [MARCH, "2037-04-19 2037-04-25"],
  ])("is doubted in %s, %s", async (...trips) => {
    expect(await warningsOf(table(...trips))).toEqual(["year-doubtful"]);
  });

  test.each([
    ["2026-04-19 2026-04-25", "2026-11-01 2026-11-05", MARCH],
    [JUNE, MARCH, "2026-10-01 2026-10-05"],
    [MARCH, "2028-02-01 2028-02-05", JUNE],
    [MARCH, "2028-04-19 2028-04-25"],
    ["2027-09-01 2028-08-31"],
  ])("is not suspected in %s, %s", async (...trips) => {
    expect(await warningsOf(table(...trips))).toEqual([]);
  });

  test("is doubted in closed days", async () => {
    expect(await warningsOf(`${HEAD},closed\n${LIMA},2026-02-05..2026-02-12`)).toEqual(["days-long-past"]);
  });
});

describe("several people", () => {
  const sheet = `Who,${HEAD}\nAna,${LIMA}\nBén,${LIMA}\nboth,${ACCRA}`;

  test("are listed, and read as one itinerary each", async () => {
    const { travellers } = await readSource(sheet, {});
    expect(travellers).toEqual(["Ana", "Bén"]);
    const { itinerary } = await read(sheet, { traveller: "ben" });
    expect(itinerary).toMatchObject({ traveller: "Bén", trips: [lima, { name: "Accra" }] });
  });

  test.each([
    ["Name,Destination", "Ana", "Ben van Dijk", ["several-travellers"]],
    ["Nom,Pays", "Ana", "Ben", ["several-travellers"]],
    ["Name,Destination", "Book fair", "Ben", []],
    ["Name,Destination", "Lima Talks", "Accra Talks", []],
  ])("%s over %s and %s", async (headings, first, second, codes) => {
    const text = `${headings},From,To,Processing\n${first},${LIMA}\n${second},${ACCRA}`;
    expect(await warningsOf(text)).toEqual(codes);
    expect(await warningsOf(text, { columns: { name: 1 } })).toEqual([]);
  });
});

describe("other things in the file", () => {
  const markdown = `| ${HEAD.replaceAll(",", " | ")} |\n|-|-|-|-|\n| [[Peru\\|Lima]] | 2027-02-22 | 2027-02-28 | 15 days |`;

  test.each([
    ["---\ntags: [a]\nsummary: |\n  a | b\n---", []],
    ['+++\r\ntitle = "a"\r\n+++', []],
    ["---\npassports: 2\n---", ["front-matter-ignored"]],
  ])("the front matter %j", async (front, codes) => {
    expect(await reading(`${front}\n\n# Trips\n${markdown}`)).toEqual([[lima], codes]);
  });

  test("a second table, with no dates, is passed over", async () => {
    const text = `${markdown}\n\n## Packing\n\n| Item | Count | Bag |\n|-|-|-|\n| Socks | many | red |`;
    expect(await read(text)).toMatchObject({ itinerary: { trips: [lima] }, notices: [{ code: "tables-ignored" }] });
  });

  test.each(["csv", "json"])("a plan in %s that is given back is known", async (format) => {
    const report = await plan({ from: "2027-01-11", trips: [lima] });
    expect(await problemsOf(await formatReport(report, format))).toMatchObject([{ code: "is-a-plan" }]);
  });
});

describe("a workbook's parts", () => {
  const parts = workbookParts({
    rows: [
      HEAD.split(","),
      ["Lima", date(lima.depart), date(lima.return), "15 days"],
      ACCRA.split(",").map((value) => ({ value, struck: true })),
    ],
  });
  const link = (kind, target) =>
    `<Relationship Id="${kind}" Type="http://purl.oclc.org/ooxml/officeDocument/relationships/${kind}" Target="${target}"/>`;
  const renamed = (rename) => Object.fromEntries(Object.entries(parts).map(([name, text]) => [rename(name), text]));

  test.each([
    ["backslashes", renamed((name) => name.replaceAll("/", "\\"))],
    ["capitals and a leading slash", renamed((name) => `/${name.toUpperCase()}`)],
    [
      "names of their own",
      {
        "_rels/.rels": `<Relationships>${link("officeDocument", "/book/main.xml")}</Relationships>`,
        "book/main.xml": parts["xl/workbook.xml"],
        "book/_rels/main.xml.rels": parts["xl/_rels/workbook.xml.rels"]
          .replace("worksheets/s1.xml", "../my%20data/a.xml")
          .replace("</Rel", `${link("styles", "looks.xml")}</Rel`),
        "my data/a.xml": parts["xl/worksheets/s1.xml"],
        "book/looks.xml": parts["xl/styles.xml"],
        "xl/styles.xml": "<styleSheet/>",
      },
    ],
  ])("are found under %s", async (_, archive) => {
    expect(await reading(zipped(archive))).toEqual([[lima], ["rows-struck-out"]]);
  });
});

describe("errands and renewals", () => {
  const errands = "errands:\n  - name: Permit\n    processing: 15 working days\n";
  const renewal = "passports:\n  - Old\n  - name: New\n    replaces: Old\n    processing: 4 weeks\n";

  test.each([errands, renewal, `${renewal}trips:\n`, '{"errands": [{"name": "E", "processing": "same day"}]}'])(
    "need no trips: %j",
    async (text) => {
      expect(await reading(text)).toEqual([[], []]);
    },
  );

  test.each([
    ["passports: 2\n", { code: "missing", field: "trips" }],
    [
      `${errands}    Back by: soon\n`,
      { code: "not-a-date", line: 4, record: { list: "errands", index: 0 }, facts: { field: "by" } },
    ],
    [
      `${errands}    validFor: 3 months\n`,
      { code: "unknown-field", line: 4, message: expect.stringMatching(/only a trip/) },
    ],
    [`${errands}    holidays: [XX]\n`, { line: 4, field: "errand 1 holidays" }],
    [`${renewal}    holidays: [XX]\n`, { line: 6, field: "passport 2 holidays" }],
    [`${renewal}    counter: often\n`, { code: "not-weekdays", line: 6, record: { list: "passports", index: 1 } }],
  ])("%j is refused at its place", async (text, problem) => {
    expect(await problemsOf(text)).toMatchObject([problem]);
  });
});
