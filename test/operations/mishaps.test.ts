import { expect, test } from "vitest";
import { followed, placeOf, toCome, waysOf } from "../helpers/followed-file.js";

// Plans that go wrong as they are followed. Each file's comment says what it must give.

const open = (name, today) => followed(`mishaps/${name}`, today);

test("an application stays on the passport that it began with, and applying again is a way out", async () => {
  const file = open("applied-with-another", "2027-01-08");
  const report = await file.report();
  expect(report.visas.find(({ visa }) => visa === "Delhi").passport).toBe("A");
  expect(waysOf(report, "reapply")).toMatchObject([{ visa: "Delhi" }]);
  expect((await file.fix("reapply")).applications).toMatchObject([{ visa: "Delhi", passport: "B" }]);
});

test("cancelling a trip does not bring its passport back, and asking for it does", async () => {
  const file = open("cancel-frees-nothing", "2027-01-20");
  const report = await file.report();
  expect(waysOf(report, "cancel").map(({ trip }) => trip)).not.toContain("Delhi");
  expect(waysOf(report, "withdraw")[0]).toMatchObject({ visa: "Delhi", date: "2027-02-14" });
  const cancelled = await file.change("mark", "Delhi", "cancelled");
  expect([cancelled.status, placeOf(cancelled, "1").place]).toEqual(["impossible", "away"]);
  await open("cancel-frees-nothing", "2027-01-20").fix("withdraw");
});

test("correcting a date keeps the consulate's news", async () => {
  const file = open("corrected-date", "2027-01-20");
  const before = file.trip("Delhi");
  expect((await file.change("mark", "Delhi", "lodged", "2027-01-19")).status).toBe("impossible");
  expect(file.trip("Delhi")).toEqual({ ...before, lodged: "2027-01-19" });
});

test("a passport that is delivered during a journey is at home", async () => {
  const report = await open("delivered-home", "2027-02-05").change("mark", "India", "received");
  expect(placeOf(report, "B").place).toBe("home");
  expect(report.warnings.length + report.questions.length).toBeGreaterThan(0);
  expect(toCome(report, "depart").map(({ passport }) => passport)).not.toContain("B");
});

test.each([
  ["departure-day", "2027-02-04", "Rome"],
  ["trip-has-passed", "2027-02-24", "Lima"],
])("in %s, a departure does not bring a passport back", async (name, today, trip) => {
  const report = await open(name, today).report();
  expect([report.status, placeOf(report, "1").place]).toEqual(["impossible", "away"]);
  expect(report.conflict).toContain(trip);
  expect(toCome(report, "depart")).toEqual([]);
});

test("a passport that left on a journey stays on it, whatever is kept later", async () => {
  const file = open("in-my-bag", "2027-02-03");
  await file.change("keep", "--fresh");
  const before = file.terminal.text;
  await file.terminal.run(["keep", file.terminal.path, "--margin", "32", "--today", "2027-02-03"]);
  expect(file.terminal.text).toBe(before);
  const report = await file.report();
  expect(placeOf(report, "B")).toMatchObject({ place: "journey", until: "2027-02-28" });
  expect(toCome(report, "lodge").map(({ date }) => date > "2027-02-28")).toEqual([true]);
});

test("a way out states the margin that the kept plan then has, and a safer one is only offered", async () => {
  const file = open("promised-margin", "2027-01-14");
  const [cancel] = waysOf(await file.report(), "cancel");
  expect(cancel).toMatchObject({ trip: "Delhi", marginDays: 0, moves: [] });
  expect(await file.fix("cancel")).toMatchObject({ marginDays: 0, safer: { marginDays: 20 } });
});

test("where only today would do, that is offered, and the suggested mark works", async () => {
  const file = open("today-would-do", "2027-01-19");
  expect(waysOf(await file.report(), "today")).toMatchObject([{ visa: "Delhi", date: "2027-01-19" }]);
  const marks = (await file.suggestions()).filter(([command]) => command === "mark");
  expect(marks).not.toEqual([]);
  for (const words of marks) expect(await file.terminal.try(words)).toMatchObject({ status: 0 });
  expect(toCome(await file.fix("today"), "lodge")).toMatchObject([{ status: "today" }]);
});

test("mark records the passport that the report named", async () => {
  const file = open("wrong-passport", "2027-01-20");
  expect(toCome(await file.report(), "lodge")).toMatchObject([{ visa: "Accra", passport: "B", status: "today" }]);
  const suggested = (await file.suggestions()).find((words) => words[2] === "Accra");
  const bare = ["mark", file.terminal.path, "Accra", "lodged", "--today", "2027-01-20"];
  for (const words of [suggested, bare]) {
    const { itinerary } = await file.terminal.try(words);
    expect(itinerary.trips[1]).toMatchObject({ lodged: "2027-01-20", plannedPassport: "B" });
  }
});
