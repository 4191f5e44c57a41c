import { expect, test } from "vitest";
import { toAgenda } from "../../src/itinerary/to-agenda.js";
import { validate } from "../../src/itinerary/validate.js";
import { triplessOf } from "../../src/model/agenda.js";
import { findFault } from "../../src/rules/fault.js";
import { day } from "../helpers/dated.js";
import { on, trip } from "../helpers/known.js";

const passports = [{ name: "A" }, { name: "B" }, { name: "New", from: on("8 Feb") }];

/** Nepal, 1-20 Feb, needs a week's visa; India, 15-25 Mar, too. Entries are passport, lodging day and applying day. */
async function faultOf(nepal, india, [first, second], delay = 0) {
  const trips = [trip("Nepal", "1 Feb", "20 Feb", "1 week", nepal), trip("India", "15 Mar", "25 Mar", "1 week", india)];
  const placed = [...(nepal.passport === "none" ? [] : [first]), second];
  return faultIn({ passports, busy: on("26 Feb"), trips }, placed, delay);
}

async function faultIn(itinerary, placed, delay = 0) {
  const agenda = toAgenda(await validate({ data: { from: on("11 Jan"), ...itinerary } }));
  const entries = placed.map(([name, lodge, apply]) => ({
    passport: agenda.passports.findIndex((passport) => passport.name === name),
    lodge: lodge ? day(on(lodge)) : null,
    apply: apply ? day(on(apply)) : null,
  }));
  const parts = { trips: [...agenda.trips.keys()], errands: triplessOf(agenda) };
  return findFault({ agenda, ...parts, schedule: new Map(entries.entries()), delayOf: () => delay })?.kind ?? null;
}

const NEPAL = ["A", "11 Jan"];
const EVISA = { processing: "none", approval: "1 week" };
const IN_PERSON = { approval: "1 week", applying: "in person" };
const ABROAD = { lodgeDuring: "Nepal" };

test.each([
  ["validFor", { validFor: "1 month" }, ["A", "1 Mar"], ["A", "25 Feb"], "visa expires"],
  ["transit", { transit: "2 working days" }, ["A", "1 Mar"], ["A", "2 Mar"], "late"],
  [
    "transit and latest",
    { transit: "1 day", latest: on("24 Feb") },
    ["A", "23 Feb"],
    ["A", "24 Feb"],
    "outside the window",
  ],
  [
    "collect",
    { collect: "in person", closed: `${on("9 Mar")}..${on("11 Mar")}`, processing: "1 day" },
    ["A", "8 Mar"],
    ["A", "12 Mar"],
    "late",
  ],
  ["approval", { approval: "1 week" }, ["A", "1 Mar", "22 Feb"], ["A", "1 Mar", "23 Feb"], "not approved yet"],
  [
    "approval's window",
    { approval: "1 week", earliest: on("10 Feb") },
    ["A", "1 Mar", "10 Feb"],
    ["A", "1 Mar", "9 Feb"],
    "outside the window",
  ],
  ["applying on an open day", { approval: "1 week" }, ["A", "1 Mar", "5 Feb"], ["A", "1 Mar", "6 Feb"], "closed"],
  ["an e-visa", EVISA, ["A", null, "5 Mar"], ["A", null, "8 Mar"], "late"],
  ["an e-visa's applying day", EVISA, ["A", null, "5 Mar"], ["A"], "step missing"],
  [
    "an e-visa's validFor",
    { ...EVISA, validFor: "1 month" },
    ["A", null, "26 Feb"],
    ["A", null, "25 Feb"],
    "visa expires",
  ],
  ["after", { after: "Nepal" }, ["B", "18 Jan"], ["B", "15 Jan"], "too soon after"],
  ["lodgeBy", { lodgeBy: "agent" }, ["B", "3 Feb"], ["A", "3 Feb"], "needed"],
  ["without lodgeBy", {}, ["B", "22 Feb"], ["B", "3 Feb"], "away"],
  ["a busy day", {}, ["B", "25 Feb"], ["B", "26 Feb"], "busy"],
  ["lodgeDuring", ABROAD, ["A", "2 Feb"], ["A", "1 Feb"], "outside the stay"],
  ["the end of a stay", ABROAD, ["A", "12 Feb"], ["A", "15 Feb"], "late"],
  ["a passport carried to the stay", ABROAD, ["B", "9 Feb"], ["New", "9 Feb"], "passport not held yet"],
  ["a passport's from", { lodgeBy: "agent" }, ["New", "8 Feb"], ["New", "5 Feb"], "passport not held yet"],
  ["enterBy", { enterBy: "2 weeks" }, ["A", "2 Mar"], ["A", "1 Mar"], "visa expires"],
  ["counter", { counter: "Mon, Wed" }, ["A", "24 Feb"], ["A", "23 Feb"], "counter closed"],
  ["applying in person", IN_PERSON, ["A", "1 Mar", "22 Feb"], ["A", "1 Mar", "19 Feb"], "away"],
  ["a passport to show", IN_PERSON, ["A", "1 Mar", "18 Jan"], ["A", "1 Mar", "15 Jan"], "overlap"],
  [
    "an appointment to apply",
    { ...IN_PERSON, appointments: on("22 Feb") },
    ["A", "2 Mar", "22 Feb"],
    ["A", "2 Mar", "23 Feb"],
    "no appointment",
  ],
  ["same day", { processing: "same day" }, ["A", "11 Jan"], ["A", "12 Jan"], "overlap"],
  ["a fact", { lodged: on("4 Jan"), passport: "B" }, ["B", "4 Jan"], ["B", "22 Feb"], "fact ignored"],
  ["the passport that holds a visa", { received: on("4 Jan"), plannedPassport: "B" }, ["B"], ["A"], "wrong passport"],
])("the checker holds a plan to %s", async (_, india, right, wrong, kind) => {
  expect([await faultOf({}, india, [NEPAL, right]), await faultOf({}, india, [NEPAL, wrong])]).toEqual([null, kind]);
});

test("the checker knows that a trip with no passport only keeps you away", async () => {
  const bare = { processing: "none", passport: "none" };
  expect(await faultOf(bare, {}, [null, ["A", "29 Jan"]])).toBe(null);
  expect(await faultOf(bare, {}, [null, ["A", "3 Feb"]])).toBe("away");
});

test("the checker makes a late passport wait to be collected", async () => {
  const entries = [NEPAL, ["B", "22 Jan"]];
  const after = (delay, collect) => faultOf({}, { collect, depart: on("21 Feb") }, entries, delay);
  expect([await after(0, "in person"), await after(1, "courier"), await after(1, "in person")]).toEqual([
    null,
    null,
    "late",
  ]);
});

test("the checker takes an overdue passport to be away", async () => {
  const india = { lodged: "2026-12-01", passport: "A" };
  const withDelay = async (delay) => {
    const trips = [trip("India", "15 Jan", "25 Jan", "1 week", india)];
    const agenda = toAgenda(await validate({ data: { from: on("11 Jan"), passports, trips } }));
    const schedule = new Map([[0, { passport: 0, apply: null, lodge: day(india.lodged) }]]);
    return findFault({ agenda, trips: [0], errands: [], schedule, delayOf: () => delay })?.kind;
  };
  expect([await withDelay(3), await withDelay(4)]).toEqual([undefined, "late"]);
});

const ROME = trip("Rome", "1 Feb", "5 Feb", "none");
const PERMIT = { name: "Permit", processing: "1 week" };
const renewed = (fields = { processing: "2 weeks" }) => [{ name: "Old" }, { name: "New", replaces: "Old", ...fields }];

// Entries are in the order of applications: visas, then errands, then renewals.
test.each([
  [
    "an errand's by",
    { trips: [], errands: [{ ...PERMIT, by: on("25 Jan") }] },
    [["1", "18 Jan"]],
    [["1", "19 Jan"]],
    "late",
  ],
  [
    "an errand's passport",
    { passports: 2, trips: [], errands: [{ ...PERMIT, passport: "2" }] },
    [["2", "18 Jan"]],
    [["1", "18 Jan"]],
    "wrong passport",
  ],
  [
    "a trip during an errand",
    { trips: [ROME], errands: [PERMIT] },
    [["1"], ["1", "22 Jan"]],
    [["1"], ["1", "25 Jan"]],
    "needed",
  ],
  [
    "carry",
    { passports: 2, trips: [{ ...ROME, carry: "2" }], errands: [PERMIT] },
    [["1"], ["2", "22 Jan"]],
    [["1"], ["2", "25 Jan"]],
    "needed",
  ],
  [
    "a renewed passport",
    { passports: renewed(), trips: [ROME] },
    [["Old"], ["Old", "8 Feb"]],
    [["Old"], ["Old", "11 Jan"]],
    "passport replaced",
  ],
  [
    "a new passport",
    { passports: renewed(), trips: [ROME] },
    [["New"], ["Old", "15 Jan"]],
    [["New"], ["Old", "18 Jan"]],
    "passport not held yet",
  ],
  [
    "an online step on a new passport",
    { passports: renewed({ processing: "1 week" }), trips: [{ ...ROME, ...EVISA }] },
    [
      ["New", null, "18 Jan"],
      ["Old", "11 Jan"],
    ],
    [
      ["New", null, "15 Jan"],
      ["Old", "11 Jan"],
    ],
    "passport not held yet",
  ],
  [
    "an errand on a passport that is replaced",
    { passports: renewed({ from: on("25 Jan") }), trips: [], errands: [PERMIT] },
    [["Old", "18 Jan"]],
    [["Old", "19 Jan"]],
    "passport replaced",
  ],
  [
    "an errand on a passport that expires",
    { passports: [{ name: "Old", expires: on("25 Jan") }], trips: [], errands: [PERMIT] },
    [["Old", "18 Jan"]],
    [["Old", "19 Jan"]],
    "passport expires",
  ],
  [
    "a passport that is asked back",
    {
      trips: [ROME],
      errands: [{ ...PERMIT, lodged: on("4 Jan"), askedBack: on("1 Feb"), passport: "1" }],
      passports: 2,
    },
    [["2"], ["1", "8 Feb"]],
    [["1"], ["1", "8 Feb"]],
    "passport not back",
  ],
  [
    "a cancelled trip's passport",
    {
      passports: 2,
      trips: [
        ROME,
        trip("Delhi", "1 Mar", "5 Mar", "6 weeks", { cancelled: true, lodged: on("4 Jan"), passport: "1" }),
      ],
    },
    [["2"], ["1", "4 Jan"]],
    [["1"], ["1", "4 Jan"]],
    "needed",
  ],
])("the checker holds a plan to %s", async (_, itinerary, right, wrong, kind) => {
  expect([await faultIn(itinerary, right), await faultIn(itinerary, wrong)]).toEqual([null, kind]);
});

test("the checker lets a passport be collected on the closed day that was told, and on no other", async () => {
  const told = { collect: "in person", lodged: on("4 Jan"), expected: on("30 Jan") };
  const faultWith = (delay) =>
    faultIn({ trips: [trip("Rome", "1 Feb", "5 Feb", "1 week", told)] }, [["1", "4 Jan"]], delay);
  expect([await faultWith(0), await faultWith(1)]).toEqual([null, "late"]);
});

test("the checker lets a visa in hand serve the next passport only if it outlives its own, and until its date", async () => {
  const faultWith = (fields) =>
    faultIn({ passports: renewed(), trips: [{ ...ROME, visa: "Schengen", passport: "Old", ...fields }] }, [
      ["Old"],
      ["Old", "11 Jan"],
    ]);
  const outlives = { outlivesPassport: true };
  expect([
    await faultWith({}),
    await faultWith(outlives),
    await faultWith({ ...outlives, validUntil: on("4 Feb") }),
  ]).toEqual(["passport replaced", null, "visa expires"]);
});
