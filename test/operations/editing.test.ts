import { describe, expect, test } from "vitest";
import { withEdits } from "../../src/itinerary/edits.js";
import { copyForCompanion } from "../../src/operations/companion.js";
import { readHalfTyped } from "../../src/operations/half-typed.js";
import { plan } from "../../src/operations/plan.js";
import { removalQuestion, removeEdits } from "../../src/operations/remove.js";
import { startAgainEdits } from "../../src/operations/start-again.js";

// What an editor does to an itinerary that holds facts: removing, starting again, and copying for a companion.

const today = "2027-01-20";
const DELHI = { name: "Delhi", depart: "22 Feb 2027", return: "28 Feb 2027", processing: "5 working days" };
const TWO = [{ name: "Main" }, { name: "Second" }];
const GOT = { plannedPassport: "Second", lodged: "4 Jan 2027", received: "11 Jan 2027" };
const GOT_LINES = [
  "lodged 2027-01-04 with Second",
  "received 2027-01-11 with Second",
  "restarted 2027-01-20 with Second",
];

const trip = (index) => ({ list: "trips", index });
const SECOND = { list: "passports", index: 1 };
const asked = (itinerary, record) => removalQuestion(readHalfTyped(itinerary, today), record);
const without = (itinerary, record, fate) => withEdits(itinerary, removeEdits(itinerary, record, today, fate).edits);
const codesOf = ({ notices }) => notices.map(({ code }) => code);
const handedIn = async (itinerary) =>
  (await plan(itinerary, { today })).applications.map(({ visa, passport }) => [visa, passport]);

describe("removing the first trip of a shared visa whose passport is away", () => {
  const shared = { visa: "Schengen", processing: "15 working days" };
  const rome = { name: "Rome", depart: "22 Feb 2027", return: "26 Feb 2027", ...shared, lodged: "2027-01-11" };
  const paris = { name: "Paris", depart: "10 May 2027", return: "14 May 2027", ...shared };
  const oslo = { name: "Oslo", depart: "1 June 2027", return: "4 June 2027", visa: "Schengen" };

  test("asks, and passes its facts to the trip that is next by date", async () => {
    const itinerary = { trips: [rome, oslo, paris] };
    expect([0, 1].map((index) => asked(itinerary, trip(index)))).toEqual([
      { kind: "passport away", heir: "Paris" },
      null,
    ]);
    const after = without(itinerary, trip(0), "away");
    expect(after.trips).toEqual([oslo, { ...paris, lodged: "2027-01-11" }]);
    expect((await plan(after, { today })).whereabouts).toMatchObject([{ place: "away", name: "Schengen" }]);
  });

  test.each(["received", "withdrawn"])("records it as %s, if that is the answer", (fate) => {
    expect(without({ trips: [rome, paris] }, trip(0), fate).trips).toMatchObject([
      { lodged: "2027-01-11", [fate]: today },
    ]);
  });

  test("leaves the visa in the passport that only that trip named", async () => {
    const after = without({ passports: TWO, trips: [{ ...rome, passport: ["Second"] }, paris] }, trip(0));
    expect(await handedIn(after)).toEqual([["Schengen", "Second"]]);
  });

  test("loses nothing while dates are still being typed", () => {
    const itinerary = {
      trips: [
        { ...rome, history: ["refused soon"] },
        { ...paris, depart: "TBD" },
      ],
    };
    expect(without(itinerary, trip(0)).trips).toMatchObject([{ lodged: "2027-01-11", history: ["refused soon"] }]);
    expect(asked({ trips: [{ name: "Rome", lodged: "Monday" }] }, trip(0))).toEqual({
      kind: "passport away",
      heir: null,
    });
  });
});

describe("removing a passport", () => {
  test("does not bring back the one that was given up for it", async () => {
    const renewed = {
      name: "New",
      replaces: "Main",
      processing: "3 weeks",
      lodged: "2 Nov 2026",
      received: "23 Nov 2026",
    };
    const itinerary = {
      passports: [...TWO, renewed],
      trips: [{ ...DELHI, processing: "none", passport: ["Main", "New"] }],
    };
    const record = { list: "passports", index: 2 };
    expect(asked(itinerary, record).notices).toMatchObject([{ code: "stays-given-up", facts: { passport: "Main" } }]);
    expect((await plan(without(itinerary, record), { today })).status).toBe("impossible");
  });

  test("that has only been planned with asks nothing, and the move is told", async () => {
    const itinerary = { passports: TWO, trips: [{ ...DELHI, plannedPassport: "Second", plannedLodge: "2027-01-25" }] };
    expect(asked(itinerary, SECOND)).toBeNull();
    expect((await plan(without(itinerary, SECOND), { today })).changes).toMatchObject([
      { after: { passport: "Main" } },
    ]);
  });

  test("that is away asks, and the other stays at home", async () => {
    const itinerary = { passports: TWO, trips: [{ ...DELHI, passport: ["Second"], lodged: "18 Jan 2027" }] };
    expect(asked(itinerary, SECOND)).toMatchObject({ awayFor: ["the Delhi visa"], restarted: ["the Delhi visa"] });
    expect(asked(itinerary, { list: "passports", index: 0 })).toBeNull();
    const after = without(itinerary, SECOND);
    expect(after.trips).toEqual([{ ...DELHI, history: ["lodged 2027-01-18 with Second", GOT_LINES[2]] }]);
    expect((await plan(after, { today })).whereabouts).toMatchObject([
      { passport: "Main", place: "home", since: null },
    ]);
  });

  test("that holds a visa asks, and that visa starts again", async () => {
    const itinerary = { passports: TWO, trips: [{ ...DELHI, ...GOT, appointments: "4 Jan 2027" }] };
    expect(asked(itinerary, SECOND)).toMatchObject({ awayFor: [], restarted: ["the Delhi visa"] });
    const after = without(itinerary, SECOND);
    expect(after.trips).toEqual([{ ...DELHI, history: GOT_LINES }]);
    expect(await handedIn(after)).toEqual([["Delhi", "Main"]]);
  });

  test("plans nothing again that is over, and gives the other passport none of it", async () => {
    const past = { ...DELHI, depart: "12 Jan 2027", return: "14 Jan 2027", ...GOT };
    const permit = { name: "Permit", processing: "2 days", ...GOT, lodged: "15 Jan 2027", received: "18 Jan 2027" };
    const itinerary = { passports: TWO, trips: [past], errands: [permit] };
    expect(asked(itinerary, SECOND)).toMatchObject({
      restarted: [],
      recorded: ["the Delhi visa", 'the errand "Permit"'],
    });
    const report = await plan(without(itinerary, SECOND), { today });
    expect(report).toMatchObject({ status: "planned", applications: [], questions: [], warnings: [] });
    expect(report.history.map(({ passport }) => passport)).toEqual(Array(4).fill("Second"));
  });

  test("leaves a later attempt on another passport as it is", async () => {
    const delhi = {
      ...DELHI,
      refused: "2027-01-11",
      endedPassport: "Second",
      plannedPassport: "Main",
      lodged: "2027-01-18",
    };
    const itinerary = { passports: TWO, trips: [delhi] };
    expect(asked(itinerary, SECOND)).toMatchObject({ restarted: [], recorded: ["the Delhi visa"] });
    const after = without(itinerary, SECOND);
    expect([after.trips, await handedIn(after)]).toEqual([[delhi], [["Delhi", "Main"]]]);
  });

  test("that a renewal has replaced leaves an itinerary that plans", async () => {
    const renewal = {
      name: "New",
      replaces: "Second",
      processing: "1 week",
      lodged: "4 Jan 2027",
      received: "11 Jan 2027",
    };
    const after = without({ passports: [...TWO, renewal], trips: [{ ...DELHI, passport: ["Second", "New"] }] }, SECOND);
    expect(after.passports[1]).toEqual({ name: "New", from: "2027-01-11", history: GOT_LINES.slice(0, 2) });
    expect(await handedIn(after)).toEqual([["Delhi", "New"]]);
  });
});

describe("a visa in hand", () => {
  const printed = {
    passports: TWO,
    trips: [{ ...DELHI, ...GOT, enterBy: "1 March 2027", validUntil: "1 April 2027" }],
  };
  const again = (itinerary) => startAgainEdits(itinerary, trip(0), {}, today);

  test("that starts again loses no fact, and its printed dates bind the new one no longer", async () => {
    const after = withEdits(printed, again(printed).edits);
    expect(after.trips).toEqual([{ ...DELHI, history: [...GOT_LINES, "validUntil 2027-04-01", "enterBy 2027-03-01"] }]);
    expect(await handedIn(after)).toHaveLength(1);
  });

  test("that starts again keeps the appointments ahead, and lines that cannot be read", () => {
    const itinerary = {
      ...printed,
      trips: [{ ...DELHI, ...GOT, appointments: "4 Jan 2027, 25 Jan 2027", history: ["lost it"] }],
    };
    expect(withEdits(itinerary, again(itinerary).edits).trips).toEqual([
      { ...DELHI, appointments: ["2027-01-25"], history: ["lost it", ...GOT_LINES] },
    ]);
  });

  test("is still to get for a companion, whom a span binds and a printed date does not", async () => {
    const { itinerary, notices } = copyForCompanion(printed, today);
    expect([itinerary, notices]).toEqual([{ trips: [DELHI] }, []]);
    expect(await handedIn(itinerary)).toHaveLength(1);
    const span = { trips: [{ ...DELHI, enterBy: "3 months" }] };
    expect(copyForCompanion(span, today).itinerary).toEqual(span);
  });

  test("with no processing time is never taken for no visa in silence", () => {
    const itinerary = { passports: TWO, trips: [{ ...DELHI, ...GOT, processing: "none" }] };
    const results = [again(itinerary), copyForCompanion(itinerary, today), removeEdits(itinerary, SECOND, today)];
    expect(results.map(codesOf)).toEqual(Array(3).fill(["processing-unknown"]));
    expect(codesOf(copyForCompanion({ trips: [{ ...DELHI, processing: "none" }] }, today))).toEqual([]);
  });
});

test("a companion's trips plan without the errands and cancelled trips that they leant on", async () => {
  const lima = { name: "Lima", depart: "2027-04-02", return: "2027-04-09", visa: "Shared" };
  const home = { name: "Lakes", depart: "2027-05-02", return: "2027-05-04", passport: ["none"] };
  const trips = [{ ...DELHI, visa: "Shared", after: ["Permit"], cancelled: "true" }, lima, home];
  const { itinerary } = copyForCompanion({ trips, errands: [{ name: "Permit", processing: "2 days" }] }, today);
  expect(itinerary).toEqual({ trips: [{ ...lima, processing: DELHI.processing }, home] });
  expect(await handedIn(itinerary)).toEqual([["Shared", "1"]]);
});
