import { readdirSync, readFileSync } from "node:fs";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { plan, readItinerary } from "../../src/index.js";
import { fixture, inRepo } from "../helpers/files.js";
import { CLEAN, DOUBTFUL, REFUSED } from "../helpers/ordinary-files.js";

const read = (input, options) => readItinerary(input, { overrides: { from: "2027-01-11" }, ...options });
const tripOf = async (header, cell) => {
  const { itinerary, warnings } = await read(`name\tdepart\treturn\t${header}\nA\t2028-06-22\t2028-06-23\t${cell}`);
  expect(warnings).toEqual([]);
  return itinerary.trips[0];
};
const closedOn = async (cell) => (await tripOf("processing\tclosed", `1 day\t${cell}`)).closed.join();

test.each(CLEAN)("$file is read with no warning", async ({ file, input, same, options }) => {
  const { itinerary, warnings } = await read(input, { fileName: file, ...options });
  expect({ ...itinerary, traveller: undefined }).toEqual((await read(same)).itinerary);
  expect(warnings).toEqual([]);
});

test.each(DOUBTFUL)("$file is read with a warning", async ({ file, input, same, says }) => {
  const { itinerary, warnings } = await read(input, { fileName: file });
  if (same) expect(itinerary).toEqual((await read(same)).itinerary);
  expect(warnings).toEqual([expect.stringMatching(says)]);
});

test.each(REFUSED)("$file is refused", async ({ file, input, says }) => {
  await expect(read(input, { fileName: file })).rejects.toThrow(says);
});

test("no example gets a warning", async () => {
  const paths = [...readdirSync(inRepo("examples")).map((name) => `examples/${name}`), "bench/cases/two-years.json"];
  for (const path of paths.filter((name) => /\.(yaml|json|csv)$/.test(name))) {
    expect((await readItinerary(readFileSync(inRepo(path)))).warnings, path).toEqual([]);
  }
});

describe("languages", () => {
  const LOCALES =
    "es pt pt-PT fr de it id tr nl vi ro sv da fi hu el he ru uk bg ar-EG ar-SY fa ur hi bn ta th zh ja ko";
  test.each(LOCALES.split(" "))("dates as Intl writes them in %s", async (locale) => {
    for (const dateStyle of ["full", "long", "medium"]) {
      const format = new Intl.DateTimeFormat(locale, { dateStyle, timeZone: "UTC", calendar: "gregory" });
      const days = Array.from({ length: 12 }, (_, month) => new Date(Date.UTC(2027, month, 14 + month)));
      const trips = days.map((day) => ({
        name: "A",
        depart: format.format(day),
        return: format.format(day),
        processing: "none",
      }));
      const { itinerary } = await read(JSON.stringify({ trips }));
      expect(itinerary.trips.map(({ depart }) => depart)).toEqual(days.map((day) => day.toISOString().slice(0, 10)));
    }
  });

  test.each([
    ["Mo-Do", "Mon-Thu"],
    ["lun à ven", "Mon-Fri"],
    ["de segunda-feira a sexta-feira", "Mon-Fri"],
    ["пн, ср, пт", "Mon, Wed, Fri"],
    ["周一至周五", "Mon-Fri"],
    ["月〜金", "Mon-Fri"],
    ["الأحد - الخميس", "Sun-Thu"],
  ])("%s is %s", async (cell, open) => {
    expect((await tripOf("processing\topen", `1 day\t${cell}`)).open).toBe(open);
  });

  test.each([
    ["Processing days (working)", "15", "15 working days"],
    ["Processing, days (excl. weekends)", "15", "15 working days"],
    ["ProcessingWorkingDays", "15", "15 working days"],
    ["Working days", "15", "15 working days"],
    ["Days to process", "15", "15 days"],
    ["Processing [Werktage]", "15", "15 working days"],
    ["Processing (рабочих дней)", "15", "15 working days"],
    ["Processing (working days)", "15 calendar days", "15 days"],
    ["processing", "10 days (working)", "10 working days"],
    ["processing", "10 dias úteis", "10 working days"],
    ["processing", "2 à 3 semaines", "3 weeks"],
    ["processing", "1 месяц", "1 month"],
    ["processing", "2 tygodnie", "2 weeks"],
    ["processing", "1ヶ月", "1 month"],
    ["processing", "a fortnight", "2 weeks"],
    ["processing", "same day", "same day"],
    ["processing", "VOA", "none"],
    ["processing", "без визы", "none"],
  ])("under %s, %s is %s", async (header, cell, processing) => {
    expect((await tripOf(header, cell)).processing).toBe(processing);
  });
});

test.each([
  "22-28 Feb 2027",
  "22–28 February 2027",
  "22 Feb - 28 Feb 2027",
  "Feb 22-28, 2027",
  "Feb 22 – Feb 28, 2027",
  "Feb 22, 2027 to Feb 28, 2027",
  "Mon 22 - Sun 28 Feb 2027",
  "22nd to 28th of February 2027",
  "22.-28.02.2027",
  "22.02.-28.02.2027",
  "22.–28. Februar 2027",
  "22/02/2027-28/02/2027",
  "22/02 - 28/02/27",
  "2/22-2/28/2027",
  "2/22-28/2027",
  "2027-02-22/2027-02-28",
  "2027-02-22-2027-02-28",
  "2027-02-22 → 2027-02-28",
  "2027/2/22～2/28",
  "2027年2月22日-2月28日",
  "del 22 al 28 de febrero de 2027",
  "с 22 по 28 февраля 2027 г.",
])("%s is a range", async (cell) => {
  expect(await closedOn(cell)).toBe("2027-02-22..2027-02-28");
});

test("a range that shares its year may run over New Year, but not backwards", async () => {
  expect(await closedOn("28.12.-03.01.2028")).toBe("2027-12-28..2028-01-03");
  await expect(closedOn("5 Mar - 3 Feb 2027")).rejects.toThrow(/ends before it begins/);
});

test("a placeholder does not swallow a trip with no passport, or a passport's name", async () => {
  const trips =
    "name,depart,return,processing,passport\nA,2027-03-01,2027-03-02,,none\nB,2027-04-01,2027-04-02,none,NA";
  const { itinerary } = await readItinerary(trips, { overrides: { passports: ["NA", "Other"] } });
  expect(itinerary.trips.map(({ passport }) => passport)).toEqual([["none"], ["NA"]]);
});

test("a column that was given is never set aside", async () => {
  const input = "name,depart,return,processing,Transit\nA,2027-03-01,2027-03-02,1 day,Madrid";
  await expect(read(input, { columns: { transit: "Transit" } })).rejects.toThrow(/row 2, transit: expected a time/);
  expect(await read(input, { columns: { transit: null } })).toMatchObject({ warnings: [] });
  await expect(read(input, { columns: { depart: "Abreise" } })).rejects.toThrow(
    /no column "Abreise"; the columns are "name"/,
  );
  await expect(read(input, { traveller: "Ana" })).rejects.toThrow(/no row is for "Ana"/);
});

test("plan doubts a shared visa too, unless its later trips lean on the first", async () => {
  const trip = (name, month, more) => ({
    name,
    depart: `2027-0${month}-01`,
    return: `2027-0${month}-02`,
    visa: "Sticker",
    ...more,
  });
  const warningsOf = async (second) =>
    (await plan({ from: "2027-01-11", trips: [trip("A", 3, { processing: "1 day" }), trip("B", 4, second)] })).warnings;
  expect(await warningsOf({ processing: "1 day" })).toEqual([expect.stringMatching(/"A" and "B" were put on one/)]);
  expect(await warningsOf({})).toEqual([]);
});

describe("what costs nothing", () => {
  const trip = "name,depart,return,processing\nA,2027-03-01,2027-03-02,";

  test("blank lines, which still count in a row's number", async () => {
    const blanks = "\n".repeat(450_000);
    await expect(read(`${trip}none${blanks}B,soon,2027-04-01,none${blanks}`)).rejects.toThrow(/^row 450002, depart/);
    await expect(read(`trips:${blanks}  - name: A${blanks}`)).rejects.toThrow(/^line 450001, depart/);
  });

  test("the cells that OpenDocument repeats, unless they are filled", async () => {
    const parts = unzipSync(fixture("season.ods"));
    const withRow = (cell) => {
      const row = `<table:table-row table:number-rows-repeated="1000000"><table:table-cell table:number-columns-repeated="16000"${cell}</table:table-row></table:table>`;
      return zipSync({
        ...parts,
        "content.xml": strToU8(strFromU8(parts["content.xml"]).replace("</table:table>", row)),
      });
    };
    expect((await read(withRow("/>"))).itinerary.trips).toHaveLength(6);
    await expect(read(withRow("><text:p>x</text:p></table:table-cell>"))).rejects.toThrow(/far outside/);
  });
});
