import { strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { stringify } from "yaml";
import { InputError, plan, readItinerary } from "../../src/index.js";
import { fixture } from "../helpers/files.js";

const csv = fixture("season.csv").toString();
const { itinerary: season } = await readItinerary(csv);
const overrides = { from: "2027-01-11", passports: 2 };
const seasonReport = await plan({ ...season, ...overrides });

const MONTHS = "Jan Feb Mar Apr May Jun".split(" ");
const withDates = (write, text = csv) =>
  text.replace(/(\d{4})-(\d\d)-(\d\d)/g, (_, y, m, d) => write(y, m, d, MONTHS[m - 1]));
const utf16 = (text) => Buffer.from(text, "utf16le");
const HEADER = "name,depart,return,processing";

async function problemsOf(input, options) {
  const error = await readItinerary(input, options).then(
    () => null,
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(InputError);
  return error;
}

describe("the season gives the same report", () => {
  test("in its clean form", () => {
    expect(seasonReport).toMatchObject({ status: "planned", marginDays: 18, marginProven: true });
    expect(seasonReport.trips[5].name).toBe("São Paulo school");
  });

  const yaml = stringify(season);
  test.each([
    ["with a byte-order mark", Buffer.from(`\ufeff${csv}`)],
    ["in UTF-16 LE with tabs", utf16(`\ufeff${csv.replaceAll(",", "\t").replaceAll("\n", "\r\n")}`)],
    ["in UTF-16 BE", utf16(`\ufeff${csv}`).swap16()],
    ["in UTF-16 without a mark", utf16(csv)],
    ["with decomposed accents", csv.normalize("NFD")],
    ["with old Mac line ends", csv.replaceAll("\n", "\r")],
    ["with semicolons", csv.replaceAll(",", ";")],
    ["with Excel's sep= line", `sep=;\r\n${csv.replaceAll(",", ";")}`],
    ["under a title with commas", `Season, 2027, draft\n\n${csv.replaceAll(",", ";")}`],
    ["with empty rows and columns", csv.replace(/^(?=.)/gm, ",").replaceAll("\n", ",,\n,,,,\n")],
    ["with stray and non-breaking spaces", csv.replaceAll(",", " ,\u00a0").replaceAll(" days", "\u00a0days")],
    ["with spaces before quotes", withDates((y, _, d, name) => ` "${name} ${d}, ${y}"`)],
    ["with other wordings", csv.replace(/.*/, "DESTINATION,Start date,To,Processing time,Earliest")],
    ["with its columns reversed", csv.replace(/.+/g, (line) => line.split(",").reverse().join(","))],
    ["in a code fence", `\`\`\`csv\n${csv}\`\`\`\n`],
    ["with ISO times", withDates((y, m, d) => `${y}-${m}-${d}T00:00:00.000Z`)],
    ["with clock times", withDates((y, m, d) => `${+m}/${+d}/${y} 11:30 PM`)],
    ["as 22.02.2027", withDates((y, m, d) => `${d}.${m}.${y}`)],
    ["as 22 Feb 2027", withDates((y, _, d, name) => `${d} ${name} ${y}`)],
    ["as 22-Feb-27", withDates((y, _, d, name) => `${d}-${name}-${y.slice(2)}`)],
    ["as 2027/2/22", withDates((y, m, d) => `${y}/${+m}/${+d}`)],
    ["as 22/02/2027", withDates((y, m, d) => `${d}/${m}/${y}`)],
    ["as 2/22/27", withDates((y, m, d) => `${+m}/${+d}/${y.slice(2)}`)],
    [
      "with other words for times",
      csv
        .replace("5 working", "5 business")
        .replace("4 working days", "4 workdays")
        .replace("15 days", "15 calendar days")
        .replace("3 weeks", "3 Weeks")
        .replace("none", "Visa-free"),
    ],
    ["as YAML", yaml],
    [
      "as YAML in UTF-16 with dotted dates",
      utf16(`\ufeff${withDates((y, m, d) => `${d}.${m}.${y}`, yaml).replaceAll("\n", "\r\n")}`),
    ],
    ["as JSON with tabs and a comment", `// mine\n${JSON.stringify(season, null, "\t")}`],
    ["as a bare JSON list", JSON.stringify(season.trips)],
    ["as LibreOffice's ods", fixture("season.ods")],
    ["as LibreOffice's xlsx", fixture("season.xlsx")],
    ["as LibreOffice's xlsx in the 1904 date system", fixture("season-1904.xlsx")],
  ])("%s", async (_, input) => {
    const { itinerary, notes, warnings } = await readItinerary(input, { overrides });
    expect([...notes, ...warnings]).toEqual([]);
    expect(await plan(itinerary)).toEqual(seasonReport);
  });

  test.each([
    ["in Windows-1252", Buffer.from(csv, "latin1"), /read as Windows-1252/],
    [
      "with columns that are not ours",
      csv.replace(/.+/g, (line) => `${line},${line.startsWith("name") ? "Hotel,Lastest" : "x,"}`),
      /^Ignored the columns "Hotel" and "Lastest"\.$/,
    ],
    [
      "with places under From and To",
      csv.replace(/.+/g, (line) => `${line.startsWith("name") ? "From,To" : "BER,NRT"},${line}`),
      /"From" and "To"/,
    ],
    ["with a repeated header", `${csv}${csv.split("\n")[0]}\n`, /Ignored row 8/],
    ["with a range", csv.replace("15 working", "10–15 working"), /upper end, 15 working days/],
  ])("%s, and a note says so", async (_, input, note) => {
    const { itinerary, notes, warnings } = await readItinerary(input);
    expect(itinerary).toEqual(season);
    expect([notes, warnings]).toEqual([[expect.stringMatching(note)], []]);
  });

  test.each([
    ["with a trip above the header", `Oslo,2027-08-01,2027-08-02\n${csv}`, /Ignored row 1 .*above the header/],
    ["with a bare number", csv.replace("15 days", "15"), /read as calendar days/],
    ["on a second sheet, with dates as text", fixture("season-sheets.xlsx"), /Read the sheet "Trips"/],
  ])("%s, and a warning says so, once", async (_, input, warning) => {
    const { itinerary, notes, warnings } = await readItinerary(input);
    expect(itinerary).toEqual(season);
    expect([notes, warnings]).toEqual([[], [expect.stringMatching(warning)]]);
  });
});

describe("values", () => {
  const tripOf = async (header, cell, options) =>
    (await readItinerary(`name,depart,return,${header}\nA,2027-06-22,2027-06-23,${cell}`, options)).itinerary.trips[0];

  test.each([
    ["Processing (working days)", "10", "10 working days"],
    ["Processing (working days)", "2 weeks", "2 weeks"],
    ["Processing time in weeks", "2-3", "3 weeks"],
    ["processing_business_days", "7", "7 working days"],
    ["processing", "1 month", "1 month"],
    ["processing", "5 to 7 Working Days", "7 working days"],
    ["processing", "Not required", "none"],
  ])("under %s, %s is %s", async (header, cell, processing) => {
    expect((await tripOf(header, cell)).processing).toBe(processing);
  });

  test.each([
    ["appointments", '"Mon, Feb 22, 2027, 1 Mar 27; 2027-03-02"', ["2027-02-22", "2027-03-01", "2027-03-02"]],
    ["closed", "1 Feb 2027 to 3 Feb 2027; 2027-03-01–2027-03-02", ["2027-02-01..2027-02-03", "2027-03-01..2027-03-02"]],
    ["open", "Sunday – Thursday", "Sun-Thu"],
    ["open", '"mon, wed & fri"', "Mon, Wed, Fri"],
    ["holidays", "jp de-be", ["DE-BE", "JP"]],
    ["earliest", "1 year", "12 months"],
    ["earliest", "22 Feb 2027", "2027-02-22"],
  ])("%s: %s", async (field, cell, value) => {
    expect((await tripOf(`processing,${field}`, `1 day,${cell}`))[field]).toEqual(value);
  });

  test("Windows-1252 keeps its euro sign, quotes and dashes, and other encodings can be named", async () => {
    const withName = (...bytes) =>
      Buffer.concat([Buffer.from(`${HEADER}\n`), Buffer.from(bytes), Buffer.from(",2027-06-22,2027-06-23,none")]);
    expect((await readItinerary(withName(0x80, 0x93, 0x96))).itinerary.trips[0].name).toBe("€“–");
    expect((await readItinerary(withName(0xd0, 0xe8, 0xec), { encoding: "cp1251" })).itinerary.trips[0].name).toBe(
      "Рим",
    );
  });

  test("YAML keeps what looks like numbers and booleans, and follows merges", async () => {
    const { itinerary } = await readItinerary(`passports: [012345]
trips:
  - &first {name: 1e3, depart: 2027-06-22, return: 2027-06-23, processing: 1 day, holidays: [NO], latest: ~}
  - {<<: *first, name: "null", depart: 2027-07-22, return: 2027-07-23}`);
    expect(itinerary.passports).toEqual([{ name: "012345" }]);
    expect(itinerary.trips).toMatchObject([
      { name: "1e3", holidays: ["NO"] },
      { name: "null", processing: "1 day" },
    ]);
  });

  test("two trips with one name get a visa each, and a shared visa needs no second processing time", async () => {
    const rows =
      "A,2027-03-01,2027-03-02,2 days,\nA,2027-04-01,2027-04-02,2 days,\nB,2027-05-01,2027-05-02,2 days,V\nC,2027-06-01,2027-06-02,,V";
    const report = await plan((await readItinerary(`${HEADER},visa\n${rows}`, { overrides })).itinerary);
    expect(report.applications.map(({ tripIndexes }) => tripIndexes).sort()).toEqual([[0], [1], [2, 3]]);
  });
});

describe("the order of day and month", () => {
  const ambiguous = `${HEADER}\nA,03/04/2027,04/04/2027,none\n`;
  const departure = async (text, options) => (await readItinerary(text, options)).itinerary.trips[0].depart;

  test("is asked for where nothing settles it", async () => {
    expect((await problemsOf(ambiguous)).problems).toMatchObject([
      { row: 2, field: "depart", option: "dateOrder", message: expect.stringContaining("--date-order") },
    ]);
    expect(await departure(ambiguous, { dateOrder: "dmy" })).toBe("2027-04-03");
    expect(await departure(ambiguous, { dateOrder: "mdy" })).toBe("2027-03-04");
  });

  test("is settled by any one date of the file, but not by a flag's", async () => {
    expect(await departure(`${ambiguous}B,06/13/2027,06/14/2027,none`)).toBe("2027-03-04");
    expect(await departure(`${ambiguous}B,13/06/2027,14/06/2027,none`)).toBe("2027-04-03");
    expect((await problemsOf(ambiguous, { overrides: { from: "13/01/2027" } })).message).toMatch(/--date-order/);
  });

  test("is day first for dots, with a warning", async () => {
    const { itinerary, warnings } = await readItinerary(ambiguous.replaceAll("/", "."));
    expect([itinerary.trips[0].depart, warnings]).toEqual(["2027-04-03", [expect.stringMatching(/day first/)]]);
  });

  test("may not be mixed, nor contradict what was given", async () => {
    const mixed = `${HEADER}\nA,13/04/2027,04/14/2027,none`;
    expect((await problemsOf(mixed)).message).toMatch(
      /row 2, return: "04\/14\/2027" has its month first, but "13\/04\/2027"/,
    );
    expect((await problemsOf(mixed, { dateOrder: "mdy" })).message).toMatch(/row 2, depart: .*given as mdy/);
  });
});

describe("refusals", () => {
  const row = (cells, extra = "") => `${HEADER}${extra}\n${cells}`;
  const withSheet = (xml) =>
    zipSync({ ...unzipSync(fixture("season.xlsx")), "xl/worksheets/sheet1.xml": strToU8(xml) });
  const bomb = Array.from({ length: 12 }, (_, i) => `a${i}: &a${i} [${i ? Array(9).fill(`*a${i - 1}`) : "x"}]`).join(
    "\n",
  );

  test.each([
    ["30 February", row("A,2027-02-30,2027-03-01,none"), /row 2, depart: .*February 2027 has no day 30/],
    ["a wrong weekday", row("A,Tue 22 Feb 2027,2027-03-01,none"), /is a Monday/],
    ["a date with no year", row("A,22 Feb,2027-03-01,none"), /with its year/],
    ["a day number", row("A,46440,2027-03-01,none"), /spreadsheet's day number/],
    ["a blank processing time", row("A,2027-02-22,2027-03-01,"), /row 2, processing: it is missing/],
    ["a fraction with no unit", row("A,2027-02-22,2027-03-01,1.5"), /found "1.5"/],
    ["hours in the header", "name,depart,return,processing (hours)\nA,2027-02-22,2027-03-01,48", /row 2, processing/],
    ["a validity with no unit", row("A,2027-02-22,2027-03-01,none,6", ",validity"), /has no unit/],
    ["an unquoted comma", row("A,Feb 22, 2027,2027-03-01,none"), /more cells than the header/],
    ["an open quote", row('"A,2027-02-22,2027-03-01,none'), /row 2: a quoted value/],
    ["a column given twice", row("A,2027-02-22,2027-03-01,none", ",Depart"), /two columns give it/],
    ["a misspelt column", "name,depart,retrun,processing\n", /is "retrun" a misspelling/],
    [
      "an overlap",
      row("A,2027-02-22,2027-03-01,none\nB,2027-02-28,2027-03-05,none"),
      /row 3, depart: "B" .* overlaps "A"/,
    ],
    ["a return before departure", row("A,2027-02-22,2027-02-21,none"), /returns before it departs/],
    [
      "a shared visa that differs",
      row("A,2027-02-22,2027-02-23,1 day,V\nB,2027-03-22,2027-03-23,2 days,V", ",visa"),
      /row 3, processing: it differs/,
    ],
    ["an unknown country", row("A,2027-02-22,2027-03-01,1 day,QA", ",holidays"), /no holiday data for "QA"/],
    ["an unknown region", row("A,2027-02-22,2027-03-01,1 day,DE-XX", ",holidays"), /no holiday data for "DE-XX"/],
    ["an unknown passport", row("A,2027-02-22,2027-03-01,1 day,Main", ",passport"), /no passport "Main"/],
    [
      "a lodged visa with no passport",
      row("A,2027-02-22,2027-03-01,1 day,2027-01-05", ",lodged"),
      /name the one passport/,
    ],
    ["a trip over 20 years ahead", row("A,2048-02-22,2048-03-01,none"), /limit of 20 years/],
    ["501 trips", row("A,2027-02-22,2027-02-22,none\n".repeat(501)), /more than 500 trips/],
    ["over 5 MB", "x".repeat(5 * 1024 * 1024 + 1), /limit of 5 MB/],
    ["a later version", "version: 2\ntrips: []", /line 1, version: expected 1/],
    ["tabs in YAML", "trips:\n\t- name: A\n", /line 2: YAML is indented with spaces/],
    ["an alias bomb", `${bomb}\ntrips: []`, /aliases/],
    ["deep nesting", `trips: ${"[".repeat(5000)}`, /nested more than 20 deep/],
    [
      "a stray byte in UTF-8",
      Buffer.concat([Buffer.from(row("Ségö")), Buffer.from([0xff])]),
      /line 2: a character here is not UTF-8/,
    ],
    ["an old .xls", fixture("season.xls"), /old Excel file .* save it as .xlsx or .csv/],
    ["a PDF", Buffer.from("%PDF-1.7\n"), /this is a PDF/],
    ["a picture", Buffer.from("\x89PNG\r\n", "latin1"), /this is a picture/],
    ["a cut-off workbook", fixture("season.xlsx").subarray(0, 2000), /damaged/],
    ["a workbook that unpacks past the limit", withSheet(" ".repeat(6e6)), /unpacks to more than the limit/],
  ])("%s", async (_, input, message) => {
    expect((await problemsOf(input, { overrides })).message).toMatch(message);
  });

  test("a chosen sheet is read, with its own row numbers, and an error cell is no blank", async () => {
    const { problems } = await problemsOf(fixture("season-sheets.xlsx"), { sheet: "faulty" });
    expect(problems).toMatchObject([
      { row: 5, field: "return" },
      { row: 5, field: "earliest", message: expect.stringContaining("#N/A") },
    ]);
    expect((await problemsOf(fixture("season-sheets.xlsx"), { sheet: "Other" })).message).toMatch(
      /the sheets are "Budget", "Trips"/,
    );
  });

  test("all errors come at once, by line, and a misspelt field gets a suggestion", async () => {
    const { message } = await problemsOf(`pasports: 2
trips:
  - name: A
    depart: 2027-02-22
    return: soon
    procesing: 5 days
  - name: B
    depart: 2027-04-02
    return: 2027-04-01
    processing: none`);
    expect(message.split("\n")).toEqual([
      'line 1, pasports: unknown field "pasports"; did you mean "passports"?',
      expect.stringMatching(/^line 5, return: expected a date/),
      'line 6, procesing: unknown field "procesing"; did you mean "processing"?',
      expect.stringMatching(/^line 9, return: .* returns before it departs/),
    ]);
  });
});
