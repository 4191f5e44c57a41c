import { expect, test } from "vitest";
import { waysOut } from "../../src/report/ways-out.js";
import { followed, placeOf, waysOf } from "../helpers/followed-file.js";

// What is recorded, and where that puts each passport. Each file's comment says what it must give.

const open = (name, today) => followed(`records/${name}`, today);
const told = ({ history }) => history.map(({ date, event, visa, passport }) => `${date} ${visa} ${event} ${passport}`);
const noticeOf = ({ notices }, code) => notices.find((notice) => notice.code === code);

test("an errand waits for a passport that is valid when it is due back", async () => {
  const { applications } = await open("errand-on-expired-passport", "2026-12-24").report();
  expect(applications.filter(({ kind }) => kind !== "visa")).toMatchObject([
    { kind: "renewal", passport: "Main", lodge: "2027-02-08" },
    { kind: "errand", passport: "New", lodge: "2027-03-29" },
  ]);
});

test("express is offered for a margin that is asked for, beside a passport that is away", async () => {
  const { output } = await open("express-not-offered", "2027-04-12").run("plan", "--margin", "3", "--format", "json");
  expect(waysOf(JSON.parse(output), "express")).toMatchObject([{ changes: [{ visa: "T3" }], marginDays: 3 }]);
});

test("a passport that came home during a journey was not handed in on it", async () => {
  expect(noticeOf(await open("facts-that-clash", "2027-04-17").report(), "facts-clash")).toMatchObject({
    level: "warning",
    facts: { passport: "A", visas: ["T3", "T4"], dates: ["2027-04-17", "2027-04-17"] },
  });
});

test("a mark that is made late takes the passport that the report asks about", async () => {
  const file = open("marked-out-of-order", "2027-05-25");
  expect((await file.report()).questions).toMatchObject([{ visa: "Delhi", passports: ["Main"] }]);
  const report = await file.change("mark", "Delhi", "lodged", "2027-05-04");
  expect(told(report)[0]).toBe("2027-05-04 Delhi lodged Main");
  expect(report.trips[0]).toMatchObject({ name: "Delhi", passport: "Main" });
});

test.each([
  ["missed-departure", "2027-02-05", "away"],
  ["refused-trip-passes", "2027-01-29", "unknown"],
])("in %s, it asks first whether the traveller went, and claims nothing", async (name, today, place) => {
  const file = open(name, today);
  const report = await file.report();
  expect(report.questions[0]).toMatchObject({ asksIfWent: true, trip: { name: "Delhi" } });
  expect(placeOf(report, "1").place).toBe(place);
  expect(
    report.steps.filter(({ visa, kind, lastSafe }) => visa === "Delhi" && (kind === "depart" || lastSafe)),
  ).toEqual([]);

  const answers = (await file.suggestions()).filter(([, , , fact]) =>
    ["received", "moved", "cancelled"].includes(fact),
  );
  expect(answers.map((words) => words[3])).toEqual(["received", "moved", "cancelled"]);
  for (const words of answers) {
    const after = await open(name, today).change(
      "mark",
      ...words.slice(2, -2).map((word) => word.replace("DATE", "2027-05-03")),
    );
    expect([after.status, after.questions.filter(({ asksIfWent }) => asksIfWent)]).toEqual(["planned", []]);
  }
});

test("a passport that nothing needs gives no margin", async () => {
  const file = open("only-trip-cancelled", "2027-03-23");
  expect(await file.report()).toMatchObject({ status: "planned", marginDays: null, whereabouts: [{ place: "away" }] });
  expect((await file.run("plan")).output).not.toMatch(/every {2}|is \./);
});

test("naming another passport on a later trip does not move a visa, and a new visa loses no fact", async () => {
  const file = open("passport-not-yet-held", "2027-04-09");
  const before = await file.report();
  expect(before).toMatchObject({ status: "impossible", conflict: ["Chicago"] });
  expect(told(await file.fix("reapply"))).toEqual(["2027-02-01 US lodged Old", "2027-02-08 US received Old"]);
});

test("a refusal that is recorded late is treated as a visa that is", async () => {
  const file = open("refusal-recorded-late", "2027-03-23");
  expect(await file.report()).toMatchObject({
    status: "planned",
    whereabouts: [{ name: "Delhi", since: "2027-03-22" }],
  });
});

test("every fact of two attempts stays, and so does what follows from them", async () => {
  const file = open("second-attempt");
  const facts = [
    "2027-01-11 Lima lodged A",
    "2027-01-20 Delhi lodged A",
    "2027-01-27 Delhi refused A",
    "2027-02-01 Delhi lodged B",
    "2027-02-08 Delhi refused B",
  ];
  for (const [place, fact] of facts.entries()) {
    const [date, visa, event, passport] = fact.split(" ");
    file.today = date;
    const report = await file.change("mark", visa, event, ...(event === "lodged" ? ["--passport", passport] : []));
    expect(told({ history: report.history.filter(({ isInferred }) => !isInferred) })).toEqual(
      facts.slice(0, place + 1),
    );
    if (place >= 2)
      expect(placeOf(report, "A")).toMatchObject({ place: "home", since: "2027-01-27", evidence: "recorded" });
  }
  expect((await file.report()).history[1]).toMatchObject({ visa: "Lima", event: "received", isInferred: true });
});

test("the day that the consulate named stands, with a note", async () => {
  const report = await open("told-a-closed-day", "2027-04-29").report();
  expect(report).toMatchObject({ status: "planned", marginDays: 0, applications: [{ back: "2027-05-01" }] });
  expect(report.notes.join()).toContain("Sat 1 May 2027");
});

test("a way out leaves the kept days alone, and a safer plan is only offered", async () => {
  const ways = waysOut(await open("way-out-moves-kept-days", "2027-01-11").report());
  expect(ways[0]).toMatchObject({ kind: "passport", moves: [] });
  const file = open("way-out-moves-kept-days", "2027-01-11");
  const { safer, marginDays } = await file.fix("passport");
  expect(["Beijing", "Lagos"].map((name) => file.trip(name).plannedLodge)).toEqual(["2027-02-15", "2027-03-22"]);
  expect(safer.marginDays).toBeGreaterThan(marginDays);
});
