import { expect, test } from "vitest";
import { plan } from "../../src/operations/plan.js";
import { curesForSameDates } from "../../src/web/draft/cures.js";
import { documentOf, draftOf } from "../../src/web/draft/draft.js";
import { withValues } from "../../src/web/draft/edits.js";
import { marksOf } from "../../src/web/state/marks.js";

const today = "2027-01-10";
const DATES = { depart: "2027-03-15", return: "2027-03-22" };
const STAY = { name: "Kingston", ...DATES, processing: "5 working days" };
const TRANSIT = { name: "Canada transit", ...DATES, processing: "15 working days" };
const TWO = [{ name: "Main" }, { name: "Second" }];

const planOf = (draft) => plan(documentOf(draft), { today });
const problemsOf = (draft) =>
  planOf(draft).then(
    () => [],
    ({ problems }) => problems,
  );
const rowsOf = ({ trips }) => trips.map((trip) => `${trip.name} ${trip.depart.slice(8)} ${trip.return.slice(8)}`);

async function buttonsOf(draft) {
  const [pair] = marksOf({ draft, problems: await problemsOf(draft) }).sameDates;
  return pair ? curesForSameDates(draft, ...pair, today) : [];
}

async function pressed(itinerary, place = 0) {
  const draft = draftOf(itinerary);
  return (await buttonsOf(draft))[place].change(draft);
}

test("the error keeps its code, and says how to write two visas", async () => {
  expect(await problemsOf(draftOf({ trips: [STAY, TRANSIT] }))).toMatchObject([
    {
      code: "trips-overlap",
      trip: 2,
      facts: { trips: ["Canada transit", "Kingston"], otherTrip: 1, ...DATES },
      cure: { kind: "hops" },
      message: expect.stringMatching(/two visas.*return on 15 Mar 2027.*way back.*22 Mar 2027/),
    },
  ]);
});

test.each([[[STAY, TRANSIT]], [[TRANSIT, STAY]]])("one press plans both visas before leaving", async (trips) => {
  const report = await planOf(await pressed({ trips }));
  expect(rowsOf(report)).toEqual(["Canada transit 15 15", "Kingston 15 22", "Canada transit, way back 22 22"]);
  expect(report.applications.map(({ back }) => back < DATES.depart)).toEqual([true, true]);
  expect(report.warnings).toEqual([]);
});

test("the transit visa must still last until the way back", async () => {
  const { applications } = await planOf(await pressed({ trips: [STAY, { ...TRANSIT, validFor: "40 days" }] }));
  expect(applications.find(({ visa }) => visa === TRANSIT.name).lodge > "2027-02-10").toBe(true);
});

test("both visas go into the passport that is chosen", async () => {
  const { applications, trips } = await planOf(await pressed({ passports: TWO, trips: [STAY, TRANSIT] }, 1));
  expect([...applications, ...trips].map(({ passport }) => passport)).toEqual(Array(5).fill("Second"));
});

test.each([
  ["any will do", TWO, {}, ["Main", "Second"]],
  ["one is handed in already", TWO, { lodged: "2027-01-08", plannedPassport: "Second" }, ["Second"]],
  ["one expires", [{ name: "Main", expires: "2027-03-20" }, TWO[1]], {}, ["Second"]],
  ["one only replaces the other", [TWO[0], { name: "New", replaces: "Main", processing: "1 week" }], {}, [undefined]],
])("the passports on offer, where %s", async (_, passports, more, names) => {
  const draft = draftOf({ passports, trips: [{ ...STAY, ...more }, TRANSIT] });
  const offered = (await buttonsOf(draft)).map(({ change }) => documentOf(change(draft)).trips[1].passport?.[0]);
  expect(offered).toEqual(names);
});

test("a later journey through the same country gets a visa of its own", async () => {
  const { trips } = documentOf(await pressed({ trips: [STAY, TRANSIT] }));
  const later = [STAY, TRANSIT].map((trip) => ({ ...trip, depart: "2027-06-14", return: "2027-06-21" }));
  expect((await planOf(await pressed({ trips: [...trips, ...later] }))).applications).toHaveLength(4);
});

test("a third visa takes a second press", async () => {
  const once = await pressed({ trips: [STAY, TRANSIT, { ...TRANSIT, name: "UK transit" }] });
  expect((await planOf((await buttonsOf(once))[0].change(once))).applications).toHaveLength(3);
});

test("a row that needs no visa is not given one", async () => {
  const { trips } = documentOf(await pressed({ trips: [STAY, { ...TRANSIT, processing: "none" }] }));
  expect(trips.slice(1).map(({ visa, processing }) => [visa, processing])).toEqual(Array(2).fill([undefined, "none"]));
});

test("there is no button for other overlaps, nor once a date has been typed over", async () => {
  expect(await buttonsOf(draftOf({ trips: [STAY, { ...TRANSIT, depart: "2027-03-16" }] }))).toEqual([]);
  const draft = draftOf({ trips: [STAY, TRANSIT] });
  const [stay, transit] = draft.trips.map(({ id }) => id);
  expect(curesForSameDates(withValues(draft, transit, { return: "2027-03-23" }), transit, stay, today)).toEqual([]);
});
