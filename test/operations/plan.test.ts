import { describe, expect, test } from "vitest";
import { drawItinerary } from "../../bench/itineraries.js";
import { Random } from "../../bench/random.js";
import { InputError, plan } from "../../src/index.js";
import { exampleItinerary } from "../../src/itinerary/example.js";

/** 4 January 2027 is a Monday. */
const from = "2027-01-04";
const trip = (fields) => ({
  name: "Oslo",
  depart: "2027-06-14",
  return: "2027-06-18",
  processing: "4 working days",
  ...fields,
});
const planOne = (fields, top) => plan({ from, trips: [trip(fields)], ...top });

describe("the calendar", () => {
  test.each([
    ["working days", {}, "2027-01-04", "2027-01-08"],
    ["calendar days that end on a closed day", { processing: "5 days" }, "2027-01-04", "2027-01-11"],
    ["a month", { processing: "1 month", earliest: "2027-01-29" }, "2027-01-29", "2027-03-01"],
    ["a week from Sunday to Thursday", { open: "Sun-Thu" }, "2027-01-04", "2027-01-10"],
    [
      "a window in months, clamped",
      { depart: "2027-05-31", earliest: "3 months", open: "Mon-Sun" },
      "2027-02-28",
      "2027-03-04",
    ],
    ["a holiday of five days", { holidays: ["RU"] }, "2027-01-11", "2027-01-15"],
    [
      "a holiday that begins the evening before",
      { holidays: ["AE"], earliest: "2027-03-08" },
      "2027-03-08",
      "2027-03-17",
    ],
    ["half a holiday", { holidays: ["CN"], earliest: "2027-03-08" }, "2027-03-09", "2027-03-15"],
    ["a region's holiday", { holidays: ["DE-BE"], earliest: "2027-03-05" }, "2027-03-05", "2027-03-12"],
  ])("%s", async (_, fields, lodge, back) => {
    expect((await planOne(fields)).applications).toMatchObject([{ lodge, back }]);
  });

  test("a plan lists the closed days that it counted", async () => {
    const report = await planOne({ closed: "2027-01-06" }, { holidays: "DE-BE" });
    expect(report.applications[0].closedDays).toEqual([{ date: "2027-01-06", name: "Consulate closed" }]);
    expect(report.closedDays).toContainEqual({ date: "2027-03-26", name: "Good Friday (DE-BE)" });
  });
});

describe("one visa that is impossible by itself", () => {
  const before = { name: "Rome", depart: "2027-03-01", return: "2027-03-10", processing: "none" };
  test.each([
    [{ earliest: "3 days" }, {}, /window for the visa for Oslo opens too late, on Fri 11 Jun 2027/],
    [{ latest: "2026-12-01" }, {}, /window .* closed on Tue 1 Dec 2026/],
    [{ processing: "30 weeks" }, {}, /takes 30 weeks, which is too long/],
    [
      { appointments: ["2027-03-02", "2027-03-03"] },
      {},
      /^Every appointment for the visa for Oslo falls during a trip\.$/,
    ],
    [{ appointments: ["2027-06-10"] }, {}, /Every appointment for the visa for Oslo is too late/],
    [
      { validity: "6 months" },
      { passports: [{ name: "Main", expires: "2027-12-17" }] },
      /No passport is valid long enough for Oslo/,
    ],
    [{ lodged: "2027-06-09" }, {}, /was handed in too late/],
    [{}, { busy: "2027-01-01..2027-06-30" }, /away or busy/],
  ])("%j %j", async (fields, top, reason) => {
    expect((await plan({ from, trips: [before, trip(fields)], ...top })).reason).toMatch(reason);
  });
});

test("a conflict on one passport counts the days at home", async () => {
  const trips = [
    trip({ depart: "2027-01-10", return: "2027-01-11" }),
    trip({ name: "Rome", depart: "2027-01-14", return: "2027-01-15" }),
  ];
  expect((await plan({ from, trips })).reason).toContain("5 days before the first of them, and for 1 day between them");
});

describe("notes", () => {
  test.each([
    [{}, /more than 90 days ahead/],
    [{ appointments: ["2027-05-01", "2027-05-03"] }, /appointment for Oslo on 1 May 2027 cannot be used: .* closed/],
    [{ depart: "2027-01-01" }, /Oslo departed before 4 Jan 2027/],
    [{ earliest: "1 month" }, /No holidays are given/],
  ])("%j", async (fields, note) => {
    expect(await planOne(fields)).toMatchObject({
      status: "planned",
      notes: expect.arrayContaining([expect.stringMatching(note)]),
    });
  });
});

test("one tight visa does not make the others tight", async () => {
  const { applications } = await plan({
    from,
    trips: [
      trip({ name: "Tight", depart: "2027-01-10", return: "2027-01-11" }),
      trip({ name: "B", depart: "2027-04-05", return: "2027-04-09" }),
      trip({ name: "C", depart: "2027-04-19", return: "2027-04-23" }),
    ],
  });
  expect(applications.map(({ visa, spareDays }) => [visa, Math.min(spareDays, 30)])).toEqual([
    ["Tight", 1],
    ["B", 30],
    ["C", 30],
  ]);
});

test("a conflict keeps the later trip that ties a shared visa to one passport", async () => {
  const stay = (name, depart, home, fields) => ({ name, depart, return: home, ...fields });
  const trips = [
    stay("Kyiv", "2027-04-24", "2027-04-29", { visa: "Ukraine", processing: "1 week", passport: ["A"] }),
    stay("Lviv", "2027-05-04", "2027-05-05", { visa: "Ukraine" }),
    stay("Delhi", "2027-05-14", "2027-05-15", {
      visa: "India",
      processing: "1 working day",
      appointments: ["2027-04-22", "2027-04-30"],
    }),
    stay("Dhaka", "2027-05-21", "2027-05-22", { processing: "2 days", open: "Sun-Thu" }),
    stay("Goa", "2027-05-24", "2027-05-27", { visa: "India", passport: ["A"] }),
  ];
  const passports = [{ name: "A" }, { name: "B" }, { name: "C" }];
  const { conflict } = await plan({ from: "2027-04-09", holidays: ["DE"], passports, trips }, { marginDays: 3 });
  expect(conflict).toEqual(["Kyiv", "Lviv", "Goa"]);
});

test("400 trips get a proven plan, and the same one again", async () => {
  const itinerary = drawItinerary(400, 2, new Random("long"));
  const report = await plan(itinerary, { timeLimitSeconds: 100 });
  expect(report).toMatchObject({ status: "planned", marginProven: true });
  expect(await plan(itinerary, { timeLimitSeconds: 100 })).toEqual(report);
});

test("with no time it is undecided, not impossible", async () => {
  const report = await plan(drawItinerary(400, 2, new Random("long")), { timeLimitSeconds: 1e-6 });
  expect(report).toMatchObject({ status: "undecided", marginDays: null, applications: [] });
});

test("the example has a plan on every day of a year", async () => {
  for (let today = 20800; today < 21170; today += 11)
    expect((await plan(exampleItinerary(today))).marginDays).toBeGreaterThan(7);
});

test.each([{ marginDays: -1 }, { marginDays: 1.5 }, { timeLimitSeconds: 0 }])(
  "rejects the options %j",
  async (options) => {
    await expect(plan({ trips: [] }, options)).rejects.toBeInstanceOf(InputError);
  },
);
