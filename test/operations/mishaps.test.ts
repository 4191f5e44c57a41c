import { writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { waysOut } from "../../src/report/ways-out.js";
import { fixture, scratchFolder } from "../helpers/files.js";
import { Terminal } from "../helpers/living/terminal.js";

// Plans that go wrong as they are followed. Each file's comment says what it must give.

function open(name, today) {
  const terminal = new Terminal(scratchFolder(), "yaml", {});
  writeFileSync(terminal.path, fixture(`mishaps/${name}.yaml`));
  const run = (command, ...words) => terminal.run([command, terminal.path, ...words, "--today", today]);
  const file = {
    terminal,
    trip: (trip) => terminal.itinerary.trips.find((one) => one.name === trip),
    report: async () => JSON.parse((await run("plan", "--format", "json")).output),
    suggestions: async () => terminal.suggestionsIn((await run("plan")).output),
    async change(...words) {
      expect(await run(...words)).toMatchObject({ status: 0 });
      return file.report();
    },
    /** Takes the way out of that kind, which must give the margin that it states. */
    async fix(kind) {
      const ways = waysOut(await file.report());
      const place = ways.findIndex((way) => way.kind === kind);
      const report = await file.change("fix", `${place + 1}`);
      expect(report).toMatchObject({ status: "planned", marginDays: ways[place].marginDays });
      return report;
    },
  };
  return file;
}

const toCome = ({ steps }, kind) => steps.filter((step) => step.kind === kind && step.status !== "done");
const placeOf = ({ whereabouts }, name) => whereabouts.find(({ passport }) => passport === name);
const waysOf = (report, kind) => waysOut(report).filter((way) => way.kind === kind);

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

test("a way out gives its margin, though a plan was kept", async () => {
  const file = open("promised-margin", "2027-01-14");
  const [cancel] = waysOf(await file.report(), "cancel");
  expect(cancel).toMatchObject({ trip: "Delhi", marginDays: 20 });
  expect((await file.fix("cancel")).marginDays).toBe(20);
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
