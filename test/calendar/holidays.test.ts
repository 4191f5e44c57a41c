import Holidays from "date-holidays";
import { expect, test } from "vitest";
import { LONGEST_HOLIDAY_DAYS } from "../../src/calendar/holiday-calendar.js";
import { HolidayBook, loadHolidays } from "../../src/calendar/holidays.js";
import { day, iso } from "../helpers/dated.js";

const book = await loadHolidays();
const span = (text) => text.split("..").map(day);
const doubts = (code, dates = "2027-01-01..2027-12-31") =>
  book.doubts(code, ...span(dates)).map(({ message }) => message);
const closed = (code, dates) => book.between(code, ...span(dates)).map(([closedDay]) => iso(closedDay));

test("bank days count, and so does a holiday that lasts into the next year", () => {
  expect(closed("DE-BE", "2027-12-20..2028-01-02")).toEqual([
    "2027-12-24",
    "2027-12-25",
    "2027-12-26",
    "2027-12-31",
    "2028-01-01",
  ]);
  expect(closed("JP", "2028-01-01..2028-01-05")).toEqual(["2028-01-01", "2028-01-02", "2028-01-03"]);
  expect(closed("SA", "2007-01-01..2007-01-10")).toEqual(["2007-01-01", "2007-01-02"]);
});

test.each(["CN", "HK", "KR", "VN", "IL", "AE", "CL", "JP", "US-CA"])(
  "%s has the days that the library gives",
  (code) => {
    const holidays = new Holidays(code, { types: ["public", "bank"] }).getHolidays(2028);
    const days = closed(code, "2028-01-01..2028-12-31");
    expect(days).toEqual(expect.arrayContaining(holidays.map(({ date }) => date.slice(0, 10))));
    const hours = holidays.reduce((sum, { start, end }) => sum + Math.max(24, (end - start) / 3_600_000), 0);
    expect(days.length).toBeLessThanOrEqual(Math.ceil(hours / 24));
  },
);

test("no holiday outlasts the days for which the year before is searched", () => {
  const index = new Holidays();
  const codes = Object.keys(index.getCountries()).flatMap((country) => [
    country,
    ...Object.keys(index.getStates(country) ?? {}).map((state) => `${country}-${state}`),
  ]);
  const rules = codes.flatMap((code) => new Holidays(code, { types: ["public", "bank"] }).getRules());
  const lengths = rules.flatMap(({ rule }) => / P(\d+)D/.exec(rule)?.[1] ?? []).map(Number);
  expect(lengths.length).toBeGreaterThan(50);
  expect(Math.max(...lengths)).toBeLessThanOrEqual(LONGEST_HOLIDAY_DAYS);
});

test("the command's quicker copy of the library gives the same holidays", async () => {
  const { default: Bundled } = await import("../../dist/holidays.mjs");
  const bundled = new HolidayBook(Bundled);
  const years = span("2027-01-15..2028-12-31");
  for (const code of ["HK", "KR", "VN", "TW", "MY-10", "JP", "TN", "IL", "GB-SCT", "BR-SP"]) {
    expect(bundled.between(code, ...years)).toEqual(book.between(code, ...years));
    expect(bundled.doubts(code, ...years)).toEqual(book.doubts(code, ...years));
  }
});

test.each([
  ["GB", "2027-08-20..2027-09-01", /GB-ENG has Summer bank holiday on 30 Aug 2027.*such as GB-ENG/],
  ["CA", "2027-02-01..2027-03-01", /CA-ON has Family Day/],
  ["AU", "2027-03-01..2027-04-01", /AU-ACT has Canberra Day/],
  ["CN", "2027-02-01..2027-03-01", /Spring Festival.*"closed"/],
  ["IN-DL", "2027-10-01..2027-11-15", /Diwali.*"closed"/],
  ["RU-NATIONAL", "2027-05-01..2027-05-20", /fall on a weekend.*"closed"/],
  ["MA", "2027-03-01..2027-04-01", /Eid/],
  ["SG", "2027-05-01..2027-06-01", /Vesak Day after 2026/],
  ["AE", "2077-01-01..2077-06-01", /lunar holidays in 2077/],
  ["IL", "2100-01-01..2100-02-01", /lunar holidays in 2100/],
])("%s is doubted for %s", (code, dates, doubt) => {
  expect(doubts(code, dates)).toEqual([expect.stringMatching(doubt)]);
});

test("a sound code is not doubted, nor a gap outside the span", () => {
  expect(["DE-BE", "JP", "GB-ENG", "US-DC", "KE", "FR-NATIONAL"].flatMap((code) => doubts(code))).toEqual([]);
  expect(doubts("GB", "2027-09-01..2027-11-01")).toEqual([]);
  expect(doubts("MA", "2027-09-01..2027-11-01")).toEqual([]);
  expect(doubts("SG", "2027-09-01..2027-12-01")).toEqual([]);
});

test("a country alone can be confirmed, and then has the same days", () => {
  expect(book.fault("FR-NATIONAL")).toBeNull();
  expect(book.fault("FR-NATIONAL-X").code).toBe("unknown-holidays");
  expect(closed("FR-NATIONAL", "2027-01-01..2027-12-31")).toEqual(closed("FR", "2027-01-01..2027-12-31"));
});
