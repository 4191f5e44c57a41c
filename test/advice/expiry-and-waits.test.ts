import { describe, expect, test } from "vitest";
import { applyFix, formatReport, plan } from "../../src/index.js";
import { on, trip } from "../helpers/known.js";

const planOn = (today, itinerary, options) => plan(itinerary, { today: on(today), ...options });
const factsOf = ({ notices }, code) => notices.filter((notice) => notice.code === code).map(({ facts }) => facts);
const ofKind = ({ fixes, alternatives }, kind) => [...fixes, ...alternatives].find((way) => way.kind === kind);

describe("an expected day on which the consulate is usually closed", () => {
  const lodged = { lodged: on("27 Apr"), collect: "in person" };
  const hanoi = (depart, fields, top) => ({
    trips: [trip("Hanoi", depart, "20 May", "3 working days", fields)],
    ...top,
  });

  test.each([
    ["a Saturday", { ...lodged, expected: on("1 May") }, "2 May"],
    ["a closure", { ...lodged, expected: on("4 May"), closed: on("4 May") }, "5 May"],
    ["a day with no counter", { ...lodged, expected: on("4 May"), counter: "Thu" }, "5 May"],
    ["a courier's Saturday", { lodged: on("27 Apr"), expected: on("1 May") }, "2 May"],
    [
      "an approval's",
      { processing: "none", approval: "3 days", applied: on("27 Apr"), expected: on("1 May") },
      "2 May",
    ],
  ])("stands, with a note: %s", async (_, fields, depart) => {
    const report = await planOn("29 Apr", hanoi(depart, fields));
    expect(report.marginDays).toBe(0);
    expect(factsOf(report, "expected-on-closed-day")).toEqual([{ visa: "Hanoi", date: fields.expected }]);
  });

  test("a courier needs no counter, so there is nothing to note", async () => {
    const report = await planOn(
      "29 Apr",
      hanoi("5 May", { lodged: on("27 Apr"), expected: on("4 May"), counter: "Thu" }),
    );
    expect(factsOf(report, "expected-on-closed-day")).toEqual([]);
  });

  test("opens no other day, and does not free a busy one", async () => {
    const saturday = { ...lodged, expected: on("1 May") };
    expect((await planOn("29 Apr", hanoi("3 May", saturday))).marginDays).toBe(0);
    expect((await planOn("29 Apr", hanoi("3 May", saturday, { busy: on("1 May") }))).status).toBe("impossible");
  });

  test("the last safe day is one on which the counter is open", async () => {
    const { steps } = await planOn("29 Apr", hanoi("3 May", { ...lodged, expected: on("5 May") }));
    expect(steps.find(({ kind }) => kind === "collect").lastSafe).toBe(on("30 Apr"));
  });
});

describe("an errand and a passport that expires", () => {
  const main = (expires) => ({ name: "Main", expires: on(expires) });
  const permit = (fields) => ({ name: "Permit", processing: "2 weeks", by: on("30 Apr"), ...fields });
  const atAppointment = (fields) => permit({ appointments: [on("29 Mar")], ...fields });

  test("it may be due back on the last valid day, and its margin runs on past that", async () => {
    const report = await planOn("10 Jan", { passports: [main("12 Apr")], errands: [atAppointment()] });
    expect(report).toMatchObject({ marginDays: 18, marginProven: true, warnings: [] });
  });

  test("a day sooner, the reason is the expiry and renewing is a way out", async () => {
    const itinerary = { passports: [main("11 Apr")], errands: [atAppointment()] };
    const report = await planOn("10 Jan", itinerary);
    expect(report.reason).toMatch(/back on Mon 12 Apr 2027, but passport "Main" expires on Sun 11 Apr 2027/);
    expect(ofKind(report, "renew")).toMatchObject({ passport: "Main", validUntil: on("12 Apr") });
    const renewed = await planOn("10 Jan", await applyFix(itinerary, ofKind(report, "renew")));
    expect(renewed.applications.at(-1)).toMatchObject({ visa: "Permit", passport: "New" });
  });

  test("the reason names the expiry where two errands cannot both come before it", async () => {
    const report = await planOn("10 Jan", {
      passports: [main("1 Feb")],
      errands: [permit(), permit({ name: "Licence" })],
    });
    expect(report.reason).toMatch(/Passport "Main" expires on Mon 1 Feb 2027/);
  });

  test("spare days for the first of two do not push the second past the expiry", async () => {
    const report = await planOn("10 Jan", {
      passports: [main("11 Feb")],
      errands: [permit(), permit({ name: "Licence" })],
    });
    expect(report).toMatchObject({ marginDays: 3, marginProven: true, applications: [{}, { back: on("11 Feb") }] });
  });

  test("it waits for the renewal, and the days with no valid passport are named", async () => {
    const passports = [main("28 Feb"), { name: "New", replaces: "Main", processing: "4 weeks", earliest: on("8 Feb") }];
    const report = await planOn("10 Jan", { passports, errands: [atAppointment()] });
    expect(report.applications.map(({ passport }) => passport)).toEqual(["Main", "New"]);
    expect(factsOf(report, "no-valid-passport")).toEqual([{ first: on("1 Mar"), last: on("7 Mar") }]);
  });

  test("a renewal that is back before the old passport expires leaves no such days", async () => {
    const passports = [main("28 Feb"), { name: "New", replaces: "Main", processing: "4 weeks" }];
    expect(factsOf(await planOn("10 Jan", { passports, errands: [atAppointment()] }), "no-valid-passport")).toEqual([]);
  });

  test.each([
    ["names that passport alone", "10 Jan", { passport: "Main" }],
    ["is handed in already", "30 Mar", { lodged: on("29 Mar") }],
  ])("one that %s gets a warning", async (_, today, fields) => {
    const report = await planOn(today, { passports: [main("1 Apr")], errands: [atAppointment(fields)] });
    expect(report.marginDays).toBe(18);
    expect(factsOf(report, "errand-passport-expires")).toEqual([
      { visa: "Permit", passport: "Main", expires: on("1 Apr"), date: on("12 Apr") },
    ]);
    expect(factsOf(report, "no-valid-passport")).toEqual([{ first: on("2 Apr"), last: on("12 Apr") }]);
  });
});

describe("a shorter time that is not always sooner", () => {
  const lima = trip("Lima", "22 Apr", "27 Apr", "9 days", { express: "1 working day" });

  test("express is offered although it would make another passport overdue", async () => {
    const away = { express: "1 working day", transit: "1 working day", lodged: on("3 Apr") };
    const report = await planOn(
      "12 Apr",
      { trips: [lima, trip("Oslo", "7 May", "8 May", "4 days", away)] },
      { marginDays: 3 },
    );
    expect(ofKind(report, "express")).toMatchObject({ changes: [{ visa: "Lima" }], marginDays: 3 });
  });

  test("express is offered although another visa's is the slower on its day", async () => {
    const overWeekend = { express: "2 working days", appointments: [on("7 May")] };
    const report = await planOn("12 Apr", { trips: [lima, trip("Oslo", "11 May", "12 May", "3 days", overWeekend)] });
    expect(ofKind(report, "express").changes).toMatchObject([{ visa: "Lima" }]);
  });

  test("faster is offered where only today will do, and a day less would be overdue", async () => {
    const report = await planOn("14 Apr", {
      trips: [trip("Lima", "15 Apr", "20 Apr", "9 days", { lodged: on("8 Apr") })],
    });
    expect(ofKind(report, "faster")).toMatchObject({ processing: "6 days", marginDays: 0 });
  });
});

describe("a passport that is away for a cancelled trip", () => {
  const delhi = trip("Delhi", "3 May", "7 May", "1 week", { lodged: on("22 Mar"), cancelled: true, passport: "A" });
  const passports = [{ name: "A" }, { name: "B" }];

  test("gives no margin if nothing needs it, and no format says that it does", async () => {
    const report = await planOn("23 Mar", { passports, trips: [delhi] }, { marginDays: 900 });
    expect(report).toMatchObject({ marginDays: null, marginProven: true, applications: [{ isUnneeded: true }] });
    for (const format of ["text", "csv", "svg", "ics"])
      expect(await formatReport(report, format)).not.toMatch(
        new RegExp(`tightest|[ ,]${report.applications[0].spareDays}(,| days|\n)`),
      );
    expect(await formatReport(report, "svg")).toMatch(/Nothing more to hand in, but a passport is still away/);
  });

  test.each([
    ["does not limit the margin of an errand on another passport", "B", 1006],
    ["counts once an errand needs it", "A", 500],
  ])("%s", async (_, passport, marginDays) => {
    const errands = [{ name: "Permit", processing: "1 week", by: "2029-12-31", passport, open: "Mon-Sun" }];
    expect(await planOn("23 Mar", { passports, trips: [delhi], errands })).toMatchObject({
      marginDays,
      marginProven: true,
    });
  });
});

test("a passport is asked back no later than the day on which it is replaced", async () => {
  const passports = [{ name: "Old" }, { name: "New", replaces: "Old", from: on("13 Apr") }];
  const errands = [{ name: "Permit", processing: "1 week", lodged: on("7 Apr") }];
  expect(ofKind(await planOn("12 Apr", { passports, errands }), "withdraw").date).toBe(on("13 Apr"));
});

test("errands and a renewal that are all done on one day, each after another, are planned", async () => {
  const atOnce = { processing: "same day", appointments: [on("12 Apr")] };
  const passports = [{ name: "Old" }, { name: "New", replaces: "Old", ...atOnce }];
  const errands = [
    { name: "Permit", passport: "New", ...atOnce },
    { name: "Licence", after: ["Permit"], ...atOnce },
  ];
  expect((await planOn("5 Apr", { passports, errands })).status).toBe("planned");
});
