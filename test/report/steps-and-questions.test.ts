import { readFileSync } from "node:fs";
import { describe, expect, test, vi } from "vitest";
import { keep, mark, plan } from "../../src/index.js";
import { day, iso } from "../helpers/dated.js";
import { inRepo } from "../helpers/files.js";
import { on, trip } from "../helpers/known.js";

const delhi = (fields, top) => ({ trips: [trip("Delhi", "22 Feb", "1 Mar", "5 working days", fields)], ...top });
const lodged = on("11 Jan");

test.each([
  [
    { appointments: [lodged] },
    "11 Jan",
    { marginDays: 34, questions: [], steps: [{ kind: "lodge", status: "today" }, {}, {}] },
  ],
  [{ lodged }, "15 Jan", { marginDays: 34, questions: [], applications: [{ back: on("18 Jan") }] }],
  [
    { lodged },
    "19 Feb",
    {
      marginDays: 1,
      questions: [{ visa: "Delhi", kind: "received" }],
      steps: [{ status: "done" }, { status: "overdue" }, {}],
    },
  ],
  [
    { lodged, expected: on("15 Feb") },
    "1 Feb",
    { marginDays: 6, questions: [], applications: [{ back: on("15 Feb") }] },
  ],
  [{ lodged, received: on("19 Jan") }, "19 Feb", { marginDays: null, questions: [] }],
  [{ plannedLodge: lodged }, "13 Jan", { questions: [{ kind: "lodged" }], applications: [{ lodge: on("14 Jan") }] }],
])("the known answer for %j on %s", async (fields, today, report) => {
  expect(await plan(delhi(fields), { today: on(today) })).toMatchObject({
    status: "planned",
    today: on(today),
    ...report,
  });
});

describe("today", () => {
  test("is the option, or the day before from, or the device's date", async () => {
    vi.setSystemTime(new Date(2027, 0, 20, 12));
    const days = async (top, options) => {
      const { today, from, warnings } = await plan(delhi({}, top), options);
      return [today, from, warnings.length];
    };
    expect(await days({})).toEqual([on("20 Jan"), on("21 Jan"), 0]);
    expect(await days({ from: on("25 Jan") })).toEqual([on("24 Jan"), on("25 Jan"), 0]);
    expect(await days({ from: on("11 Jan") })).toEqual([on("10 Jan"), on("11 Jan"), 1]);
    expect(await days({ from: on("11 Jan") }, { today: on("1 Feb") })).toEqual([on("1 Feb"), on("2 Feb"), 0]);
    vi.useRealTimers();
  });

  test.each(["22 Feb", "25 Feb"])("a trip under way still shows its passport, on %s", async (today) => {
    const itinerary = delhi({ plannedPassport: "B", received: on("19 Jan") }, { passports: ["A", "B"] });
    expect((await plan(itinerary, { today: on(today) })).steps.at(-1)).toMatchObject({ kind: "depart", passport: "B" });
  });

  test.each(["2027-2-3", "2027-02-30", 5])("%j is refused", async (today) => {
    await expect(plan(delhi(), { today })).rejects.toThrow(/today: expected a date/);
  });
});

test("the morning after an appointment, the question comes before any thought of cancelling", async () => {
  const report = await plan(delhi({ appointments: [lodged] }), { today: on("12 Jan") });
  expect(report).toMatchObject({ status: "impossible", questions: [{ kind: "lodged", date: lodged }], fixes: [] });
});

describe("an overdue passport", () => {
  test("with the flight tomorrow there is no plan, and the first remedy is to answer", async () => {
    const report = await plan(delhi({ lodged }), { today: on("21 Feb") });
    expect(report).toMatchObject({ status: "impossible", reason: expect.stringMatching(/overdue/), fixes: [] });
    expect(report.alternatives[0]).toMatchObject({ kind: "answer", visa: "Delhi" });
  });

  test("is still asked about on the day of the flight", async () => {
    const report = await plan(delhi({ lodged }), { today: on("22 Feb") });
    expect(report).toMatchObject({ status: "impossible", questions: [{ kind: "received", trip: { name: "Delhi" } }] });
  });

  test("is not settled by a trip whose day has passed", async () => {
    const trips = [...delhi({ lodged }).trips, trip("Oslo", "25 Jan", "28 Jan", "none")];
    const { questions, whereabouts } = await plan({ trips }, { today: on("1 Feb") });
    expect(questions).toMatchObject([{ kind: "received", trip: { name: "Oslo" } }]);
    expect(whereabouts).toMatchObject([{ place: "away", name: "Delhi", since: lodged }]);
  });

  test("is settled when it was handed in again", async () => {
    const other = trip("Oslo", "1 Apr", "5 Apr", "4 weeks", { lodged: on("20 Jan") });
    const report = await plan({ trips: [...delhi({ lodged }).trips, other] }, { today: on("1 Feb") });
    expect(report).toMatchObject({ status: "planned", questions: [] });
    expect(report.warnings).toEqual([expect.stringMatching(/Oslo.*20 Jan.*Delhi.*11 Jan/)]);
    expect(report.visas[0].stage).toBe("held");
  });
});

describe("a visa in hand", () => {
  const passports = ["A", "B"];
  test("stays on its planned passport, even in a fresh plan", async () => {
    const itinerary = delhi({ processing: "none", plannedPassport: "B", plannedLodge: lodged }, { passports });
    expect((await plan(itinerary, { today: on("1 Feb"), fresh: true })).trips).toMatchObject([{ passport: "B" }]);
  });

  test("is asked about if nothing says where it is, and keeping the plan does not answer for the traveller", async () => {
    const options = { today: on("1 Feb") };
    const { questions } = await plan(await keep(delhi({ received: on("19 Jan") }, { passports }), options), options);
    expect(questions).toMatchObject([{ kind: "passport", passports }]);
  });
});

test("a repair on the road cannot use the passport that stayed at home", async () => {
  const trips = [
    trip("Nepal", "1 Feb", "20 Feb", "none", { plannedPassport: "A" }),
    trip("India", "20 Feb", "1 Mar", "2 weeks", {
      lodgeDuring: "Nepal",
      plannedPassport: "A",
      plannedLodge: on("2 Feb"),
      visaFreeWith: "B",
    }),
  ];
  const report = await plan({ passports: ["A", "B"], trips }, { today: on("10 Feb") });
  expect(report).toMatchObject({
    status: "impossible",
    warnings: [expect.stringMatching(/left passport "B" at home/)],
  });
});

test("of two equal repairs, the one further ahead is taken", async () => {
  const kept = (plannedLodge) => ({ plannedPassport: "1", plannedLodge: on(plannedLodge), open: "Mon-Sun" });
  const trips = [
    trip("Tight", "20 Jan", "21 Jan", "8 days", kept("11 Jan")),
    trip("Near", "1 Jun", "2 Jun", "10 days", kept("1 Mar")),
    trip("Far", "1 Jul", "2 Jul", "10 days", kept("5 Mar")),
  ];
  const { changes } = await plan({ trips }, { today: on("10 Jan") });
  expect(changes).toMatchObject([
    { visa: "Far", before: { lodge: on("5 Mar") }, why: expect.stringMatching(/still away for the Near visa/) },
  ]);
});

test("forty trips stay put while the plan is followed, and a late passport moves few", async () => {
  const { from, ...fresh } = JSON.parse(readFileSync(inRepo("bench/cases/two-years.json"), "utf8"));
  let today = iso(day(from) - 1);
  let itinerary = await keep(fresh, { today });
  const first = await plan(itinerary, { today });
  for (const { kind, visa, date } of first.steps.filter((step) => step.kind !== "depart").slice(0, 2)) {
    today = date;
    itinerary = await mark(itinerary, visa, kind === "lodge" ? "lodged" : "received", { today });
  }
  const later = await plan(itinerary, { today });
  const placements = ({ visas }) => visas.slice(-35).map(({ passport, lodge }) => [passport, lodge]);
  expect(later.changes).toEqual([]);
  expect(placements(later)).toEqual(placements(first));

  const { visa, passport } = later.applications.findLast(({ alreadyLodged }) => alreadyLodged);
  const next = later.applications.find((one) => one.passport === passport && !one.alreadyLodged);
  const late = await mark(itinerary, visa, "expected", { today, date: iso(day(next.lodge) + 1) });
  const repaired = await plan(late, { today });
  expect(repaired).toMatchObject({ status: "planned", changesProven: true });
  expect([1, 2]).toContain(repaired.changes.length);
});

describe("mark", () => {
  const today = on("15 Jan");
  test("changes only its own fields, and ends an estimate", async () => {
    const before = delhi({ "Handed in": lodged, expected: on("20 Jan"), note: "AB123" });
    const { expected: _, ...rest } = before.trips[0];
    expect(await mark(before, "delhi", "received", { today })).toEqual({ trips: [{ ...rest, received: today }] });
  });

  test.each([
    [{}, "Dehli", "lodged", {}, /did you mean "Delhi"/],
    [{}, "Delhi", "logded", {}, /did you mean "lodged"/],
    [{}, "Delhi", "lodged", { date: on("16 Jan") }, /in the future/],
    [{ lodged }, "Delhi", "received", { date: on("8 Jan") }, /before it was handed in/],
    [{}, "Delhi", "expected", { date: on("20 Jan") }, /nothing is on its way/],
    [{}, "Delhi", "approved", {}, /no approval to wait for/],
    [{}, "Delhi", "lodged", { passport: "C" }, /no passport "C"/],
  ])("refuses %j %s %s %j", async (fields, name, fact, options, message) => {
    await expect(mark(delhi(fields), name, fact, { today, ...options })).rejects.toThrow(message);
  });

  test("never guesses which passport went, or which of two visas is meant", async () => {
    const two = delhi({}, { passports: 2 });
    await expect(mark(two, "Delhi", "lodged", { today })).rejects.toThrow(/which passport went/);
    expect(
      (await plan(await mark(two, "Delhi", "lodged", { today, passport: "2" }), { today })).trips[0].passport,
    ).toBe("2");
    const twice = { trips: [...delhi().trips, trip("Delhi", "1 Jun", "9 Jun", "1 week")] };
    await expect(mark(twice, "Delhi", "lodged", { today })).rejects.toThrow(/"Delhi \(1 Jun 2027\)"/);
    expect((await mark(twice, "Delhi (1 Jun 2027)", "lodged", { today })).trips[1].lodged).toBe(today);
  });
});

test.each([
  ["planned", delhi()],
  ["impossible", delhi({ processing: "9 weeks" })],
])("that it is %s reaches onProgress before the final report", async (status, itinerary) => {
  const heard = [];
  const final = await plan(itinerary, { today: lodged, onProgress: ({ report }) => report && heard.push(report) });
  expect(heard[0]).toMatchObject({ status, provisional: true, marginProven: false });
  expect(final).toMatchObject({ status, provisional: false });
});

test("one passport at two consulates is a mistake in the record, and no reason to cancel", async () => {
  const two = (fields) => ({ trips: [...delhi({ lodged }).trips, trip("Lima", "1 Jun", "9 Jun", "1 week", fields)] });
  const report = await plan(two({ lodged }), { today: lodged });
  expect(report).toMatchObject({ status: "impossible", fixes: [], demands: [{ alreadyLodged: true }, {}] });
  expect(report.reason).toMatch(/Delhi and Lima are both recorded as handed in with passport 1/);
  await expect(mark(two(), "Lima", "lodged", { today: lodged })).rejects.toThrow(/was handed in for the Delhi visa/);
});

test("an overdue passport is the reason, and a visa's name is not doubled", async () => {
  const { reason, questions } = await plan(delhi({ lodged, visa: "India visa" }), { today: on("21 Feb") });
  expect(reason).toMatch(/overdue: it was due on Mon 18 Jan 2027. It is taken to be back no sooner than Mon 22 Feb/);
  expect(questions[0].summary).toMatch(/with the India visa\?/);
});

test("a passport is away for a past trip's visa even if nothing says which, and that is asked", async () => {
  const report = await plan(delhi({ lodged, expected: on("10 Mar") }, { passports: 2 }), { today: on("3 Mar") });
  expect(report.whereabouts.map(({ place }) => place)).toEqual(["away", "home"]);
  expect(report.questions).toContainEqual(expect.objectContaining({ cause: "holder", passports: ["1", "2"] }));
});

test("a visa in hand is not taken to be in a passport that is still to get", async () => {
  const passports = ["A", "B"].map((name) => ({ name, expires: on("1 Feb") }));
  const report = await plan({
    from: on("11 Jan"),
    passports,
    trips: [trip("Rome", "1 Mar", "5 Mar", "none", { visa: "Schengen" })],
  });
  expect(report.fixes.map(({ kind }) => kind)).toEqual(["cancel"]);
});
