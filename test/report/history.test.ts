import ICAL from "ical.js";
import { describe, expect, test } from "vitest";
import { applyFix, formatReport, keep, mark, markAsPlanned, plan, readItinerary } from "../../src/index.js";
import { withEdits } from "../../src/itinerary/edits.js";
import { answerEdits } from "../../src/operations/answer.js";
import { markEdits } from "../../src/operations/mark.js";
import { answersTo } from "../../src/report/answers.js";
import { waysOut } from "../../src/report/ways-out.js";
import { on, trip } from "../helpers/known.js";

const dated = (fields) =>
  Object.fromEntries(
    Object.entries(fields).map(([field, value]) => [field, /^\d+ \w{3}$/.test(value) ? on(value) : value]),
  );
const delhi = (fields) => trip("Delhi", "5 Apr", "9 Apr", "5 working days", dated(fields));
const oslo = (fields) => trip("Oslo", "3 May", "7 May", "5 working days", dated(fields));
const today = on("1 Mar");
const told = ({ history }) =>
  history.map(({ date, event, visa, passport }) => `${date.slice(5)} ${visa} ${event} ${passport}`);

async function marked(itinerary, facts) {
  let result = itinerary;
  for (const fact of facts) {
    const [date, visa, event, passport] = fact.split(" ");
    result = await mark(result, visa, event, { today, date: `2027-${date}`, ...(event === "lodged" && { passport }) });
  }
  return result;
}

const THRICE = [
  "01-11 Delhi lodged A",
  "01-18 Delhi refused A",
  "01-18 Delhi lodged B",
  "01-25 Delhi withdrawn B",
  "02-01 Delhi lodged A",
  "02-08 Delhi received A",
];

describe("the history", () => {
  test("has three attempts, after the trip is over or cancelled too, and its steps are worded as done", async () => {
    const itinerary = await marked({ passports: ["A", "B"], trips: [delhi({})] }, THRICE);
    const cancelled = await mark(itinerary, "Delhi", "cancelled", { today });
    for (const report of [
      await plan(itinerary, { today }),
      await plan(itinerary, { today: on("1 Jun") }),
      await plan(cancelled, { today }),
    ]) {
      expect([told(report), report.warnings]).toEqual([THRICE, []]);
      const done = report.steps.filter(({ status }) => status === "done");
      expect(done.map(({ summary }) => summary)).toEqual(report.history.map(({ summary }) => summary));
      expect(done[0].summary).toBe('Handed in passport "A" for the Delhi visa.');
    }
  });

  test("gives each ending a calendar event of its own", async () => {
    const report = await plan(await marked({ passports: ["A", "B"], trips: [delhi({})] }, THRICE.slice(0, 4)), {
      today,
    });
    const events = new ICAL.Component(ICAL.parse(await formatReport(report, "ics"))).getAllSubcomponents("vevent");
    const uids = events.map((event) => event.getFirstPropertyValue("uid"));
    expect([new Set(uids).size, uids.filter((uid) => uid.startsWith("ended")).length]).toEqual([uids.length, 2]);
  });

  test("does not depend on the order of telling", async () => {
    const facts = [
      "01-11 Delhi lodged A",
      "01-18 Delhi refused A",
      "01-18 Oslo lodged A",
      "01-25 Oslo received A",
      "02-08 Delhi received A",
    ];
    const orders = (left) =>
      left.length === 0
        ? [[]]
        : left.flatMap((one) => orders(left.filter((other) => other !== one)).map((rest) => [one, ...rest]));
    const start = { passports: ["A"], trips: [delhi({}), oslo({})] };
    const expected = await plan(await marked(start, facts), { today });
    expect(told(expected)).toEqual(facts);
    for (const order of orders(facts))
      expect(await plan(await marked(start, order), { today }), `${order}`).toEqual(expected);
  });

  test("is read as a person would write it, and a line that is none is an error with its place", async () => {
    const file = (line) =>
      `trips:\n  - {name: Delhi, depart: 2027-04-05, return: 2027-04-09, processing: 1 week,\n     history: [${line}]}`;
    const { itinerary } = await readItinerary(file("Handed in on 11 Jan 2027 with 1, refused 2027-01-18"), { today });
    expect(itinerary.trips[0].history).toEqual(["lodged 2027-01-11 with 1", "refused 2027-01-18"]);
    for (const line of ["sent 2027-01-11", "lodged soon", "{lodged: 2027-01-11}"])
      await expect(readItinerary(file(line), { today })).rejects.toMatchObject({
        problems: [{ line: 3, field: "history" }],
      });
  });

  test("is no column of a table, and nor is an id", async () => {
    const { itinerary } = await readItinerary(
      "ID,Trip,Start,End,Processing,History\n7,Oslo,3 May 2027,7 May 2027,1 week,been twice",
    );
    expect(Object.keys(itinerary.trips[0])).toEqual(["name", "depart", "return", "processing"]);
  });

  test("keeps an old visa's facts and printed date when it is applied for again, and the id stays", async () => {
    const itinerary = { trips: [delhi({ id: "k3", lodged: "11 Jan", received: "18 Jan", validUntil: "1 Apr" })] };
    const [way] = waysOut(await plan(itinerary, { today })).filter(({ kind }) => kind === "reapply");
    const again = await applyFix(itinerary, way);
    expect(again.trips).toEqual([
      delhi({
        id: "k3",
        history: [
          "lodged 2027-01-11 with 1",
          "received 2027-01-18 with 1",
          "restarted 2027-03-01",
          "validUntil 2027-04-01",
        ].map((line) => line.replace(/^(restarted.*)/, "$1 with 1")),
      }),
    ]);
    expect(await plan(again, { today })).toMatchObject({ visas: [{ stage: "planned" }], history: { length: 2 } });
  });
});

test.each([
  ["a refusal before the handing in", [delhi({ lodged: "20 Jan", refused: "18 Jan" })], "18 Jan", "20 Jan"],
  [
    "a visa that came and was refused",
    [delhi({ lodged: "11 Jan", received: "18 Jan", refused: "19 Jan" })],
    "18 Jan",
    "19 Jan",
  ],
  ["two endings", [delhi({ lodged: "11 Jan", refused: "18 Jan", withdrawn: "19 Jan" })], "18 Jan", "19 Jan"],
  ["a visa after a refusal", [delhi({ lodged: "11 Jan", refused: "18 Jan", received: "25 Jan" })], "18 Jan", "25 Jan"],
  ["two handings in with no end", [delhi({ lodged: "20 Jan", history: ["lodged 2027-01-11"] })], "11 Jan", "20 Jan"],
  [
    "a passport that was away",
    [delhi({ lodged: "11 Jan", received: "25 Jan" }), oslo({ lodged: "20 Jan" })],
    "20 Jan",
    "25 Jan",
  ],
  ["one that was not yet due", [delhi({ lodged: "11 Jan" }), oslo({ lodged: "13 Jan" })], "11 Jan", "13 Jan"],
  [
    "one that was asked back",
    [delhi({ lodged: "11 Jan", askedBack: "5 Mar" }), oslo({ lodged: "20 Jan" })],
    "11 Jan",
    "20 Jan",
  ],
  ["two consulates on one day", [delhi({ lodged: "26 Feb" }), oslo({ lodged: "26 Feb" })], "Delhi", "Oslo"],
])("%s has both facts named, and no trip is to be cancelled for it", async (_, trips, ...named) => {
  const report = await plan({ trips }, { today });
  expect(report.warnings.filter((warning) => named.every((fact) => warning.includes(fact)))).toHaveLength(1);
  expect(waysOut(report).filter(({ kind }) => kind === "cancel")).toEqual([]);
});

test("a withdrawal after a departure names its own field", async () => {
  const trips = [trip("Rome", "25 Feb", "5 Mar", "none"), delhi({ lodged: "11 Jan", withdrawn: "27 Feb" })];
  expect((await plan({ trips }, { today })).notices.find(({ level }) => level === "warning")).toMatchObject({
    code: "back-after-departure",
    facts: { field: "withdrawn" },
  });
});

test("a visa does not pass to another passport when its own is taken off the list", async () => {
  const trips = [delhi({ plannedPassport: "Second", lodged: "11 Jan", received: "18 Jan" })];
  const report = await plan({ passports: ["Main"], trips }, { today });
  expect(report).toMatchObject({ status: "impossible", questions: [{ cause: "holder", passports: ["Main"] }] });
  expect(told(report)).toEqual(["01-11 Delhi lodged Second", "01-18 Delhi received Second"]);
  expect(waysOut(report).map(({ kind }) => kind)).toContain("reapply");
});

test("naming another passport on a visa's own trip is a question, which keeping does not answer", async () => {
  const itinerary = {
    passports: ["A", "B"],
    trips: [delhi({ passport: "B", plannedPassport: "A", lodged: "11 Jan", received: "18 Jan" })],
  };
  const report = await plan(await keep(itinerary, { today }), { today });
  expect(report.questions).toMatchObject([{ cause: "holder", passports: ["A", "B"] }]);
  for (const answer of answersTo(report, report.questions[0])) {
    const answered = await plan(withEdits(itinerary, answerEdits(itinerary, report, answer).edits), { today });
    expect(answered).toMatchObject({ questions: [], trips: [{ passport: answer.passport }] });
  }
});

test("an errand that is done stays done without its passport", async () => {
  const errands = [
    dated({ name: "Permit", processing: "1 week", plannedPassport: "Second", lodged: "11 Jan", received: "18 Jan" }),
  ];
  const report = await plan({ passports: ["Main"], trips: [delhi({})], errands }, { today });
  expect(report).toMatchObject({
    status: "planned",
    questions: [],
    warnings: [],
    applications: [{ visa: "Delhi" }],
    changes: [],
  });
  expect(told(report)).toEqual(["01-11 Permit lodged Second", "01-18 Permit received Second"]);
});

describe("a fact that names its passport", () => {
  const start = { passports: ["A", "B"], trips: [delhi({})] };
  const tell = async (itinerary, facts) => {
    let result = itinerary;
    for (const [date, visa, event, passport] of facts.map((fact) => fact.split(" ")))
      result = await mark(result, visa, event, { today, date: `2027-${date}`, passport });
    return result;
  };
  const twice = ["01-11 Delhi lodged A", "01-18 Delhi refused A", "01-20 Delhi lodged B", "01-27 Delhi refused B"];

  test.each([[[2, 1, 0, 3]], [[0, 1, 3, 2]], [[3, 1, 0, 2]], [[2, 3, 1, 0]]])(
    "finds its attempt in the order %j",
    async (order) => {
      expect(
        told(
          await plan(
            await tell(
              start,
              order.map((place) => twice[place]),
            ),
            { today },
          ),
        ),
      ).toEqual(twice);
    },
  );

  test("says so if it moves an attempt, and history that names two is a clash", async () => {
    const { notices } = markEdits(await tell(start, twice.slice(0, 1)), "Delhi", "received", { today, passport: "B" });
    expect(notices).toMatchObject([{ code: "passport-replaced", facts: { field: "lodged", passports: ["A", "B"] } }]);
    const trips = [delhi({ history: ["lodged 2027-01-11 with A", "refused 2027-01-18 with B"] })];
    expect((await plan({ ...start, trips }, { today })).warnings).toEqual([expect.stringMatching(/"A".*"B"/)]);
  });

  test("does not show that another passport is back, which may come after it", async () => {
    const asked = { ...start, trips: [delhi({ plannedPassport: "A", lodged: "11 Jan", askedBack: "20 Jan" })] };
    const overlapping = await tell(asked, ["01-22 Delhi lodged B"]);
    expect((await plan(overlapping, { today })).notices).toContainEqual(
      expect.objectContaining({ code: "taken-as-withdrawn" }),
    );
    const report = await plan(await tell(overlapping, ["01-23 Delhi withdrawn A"]), { today });
    expect(told(report)).toEqual(["01-11 Delhi lodged A", "01-22 Delhi lodged B", "01-23 Delhi withdrawn A"]);
    expect(report).toMatchObject({ warnings: [], whereabouts: [{ since: on("23 Jan") }, { place: "away" }] });
  });
});

test("a trip that is moved past another on its visa hands the visa's fields on", async () => {
  const trips = [
    delhi({ visa: "India", passport: "B", lodged: "11 Jan", received: "18 Jan", validUntil: "1 Dec" }),
    trip("Goa", "3 May", "7 May", undefined, { visa: "India" }),
  ];
  const moved = await mark({ passports: ["A", "B"], trips }, "Delhi", "moved", { today, date: on("1 Jun") });
  const report = await plan(moved, { today });
  expect(report.trips).toMatchObject([
    { name: "Goa", passport: "B" },
    { name: "Delhi", return: on("5 Jun") },
  ]);
  expect(told(report)).toEqual(["01-11 India lodged B", "01-18 India received B"]);
});

describe("a backlog", () => {
  const onNew = delhi({ plannedPassport: "New", plannedLodge: "8 Feb" });
  test.each([
    ["was still to get", [{ name: "New", from: on("1 Feb"), toGet: true }], []],
    ["a renewal was to give", [{ name: "New", replaces: "Old", processing: "2 weeks", lodged: on("11 Jan") }], []],
    [
      "a kept renewal was to give",
      [{ name: "New", replaces: "Old", processing: "2 weeks", plannedLodge: on("11 Jan") }],
      [],
    ],
    [
      "was asked back",
      ["New"],
      [oslo({ plannedPassport: "New", lodged: "11 Jan", askedBack: "1 Feb", cancelled: true })],
    ],
  ])("keeps a visa on the passport that %s", async (_, passports, others) => {
    const report = await plan(
      await markAsPlanned({ passports: ["Old", ...passports], trips: [onNew, ...others] }, { today }),
      { today },
    );
    expect(told(report).slice(-2)).toEqual(["02-08 Delhi lodged New", "02-15 Delhi received New"]);
    expect(report.status).toBe("planned");
  });

  const season = {
    passports: ["A", "B"],
    trips: [
      trip("Lima", "1 Feb", "5 Feb", "5 working days"),
      trip("Baku", "15 Feb", "19 Feb", "none", { approval: "3 days" }),
      trip("Accra", "22 Feb", "25 Feb", "1 week", { approval: "1 week" }),
      delhi({}),
    ],
  };

  test("is settled by one answer, with the days of the kept plan", async () => {
    const first = await plan(season, { today: on("4 Jan") });
    const kept = await keep(season, { today: on("4 Jan") });
    const neglected = await plan(kept, { today });
    expect(neglected.questions.filter(({ asksIfWent }) => asksIfWent).map(({ trip }) => trip.name)).toEqual([
      "Lima",
      "Baku",
      "Accra",
    ]);
    const report = await plan(await markAsPlanned(kept, { today }), { today });
    expect(report).toMatchObject({ status: "planned", questions: [], warnings: [], backlog: [], changes: [] });
    const days = (items) => items.map(({ date, visa, passport }) => `${date} ${visa} ${passport}`).sort();
    expect(days(report.history)).toEqual(
      days(first.steps.filter(({ kind, date }) => kind !== "depart" && date < today)),
    );
  });

  test("leaves out a passport that was said to come only after its trip", async () => {
    const trips = [trip("Lima", "1 Feb", "5 Feb", "1 week", dated({ lodged: "11 Jan", expected: "3 Feb" }))];
    expect(await plan({ trips }, { today })).toMatchObject({ questions: [{ asksIfWent: true }], backlog: [] });
  });

  test("does not hold a past trip that was never followed", async () => {
    const trips = [...season.trips.slice(0, 3), delhi({ plannedLodge: "8 Mar" })];
    expect(await plan({ trips }, { today })).toMatchObject({ questions: [], backlog: [] });
  });
});

test("a way out lists the kept days that it must move, and moves just those", async () => {
  const trips = [
    trip("Rome", "8 Mar", "12 Mar", "none"),
    delhi({ plannedPassport: "1", lodged: "22 Feb", expected: "9 Mar" }),
    oslo({ plannedPassport: "1", plannedLodge: "3 Mar" }),
    trip("Lagos", "7 Jun", "9 Jun", "1 week", { plannedPassport: "1", plannedLodge: on("28 May") }),
  ];
  const ways = waysOut(await plan({ trips }, { today }));
  expect(ways.length).toBeGreaterThan(2);
  for (const way of ways) {
    expect(way.moves.map(({ visa }) => visa)).toEqual(["Oslo"]);
    const fixed = await applyFix({ trips }, way);
    const { passport, lodge } = way.moves[0].after;
    expect(fixed.trips.slice(2)).toMatchObject([{ plannedPassport: passport, plannedLodge: lodge }, trips[3]]);
    expect(await plan(fixed, { today })).toMatchObject({ marginDays: way.marginDays, changes: [] });
  }
});
