import { expect, test } from "vitest";
import { fix } from "../../src/operations/fix.js";
import { plan } from "../../src/operations/plan.js";
import { answersTo, answersToStep } from "../../src/report/answers.js";
import { waysOut } from "../../src/report/ways-out.js";
import { withAnswer } from "../../src/web/draft/answers.js";
import { documentOf, draftOf } from "../../src/web/draft/draft.js";
import { withValues } from "../../src/web/draft/edits.js";
import { queriesOf, withBaseline, withVisaStartedAgain } from "../../src/web/draft/facts.js";
import { withPlanKept, withSaferKept, withWayOut } from "../../src/web/draft/keeping.js";
import { movesToAnnounce } from "../../src/web/draft/moves.js";
import { withTripsOf } from "../../src/web/plans/drafts.js";
import { forThePage } from "../../src/web/wording.js";
import { DELHI } from "../helpers/trips.js";

// What the page's buttons and fields make of a plan that goes wrong.

const LIMA = { name: "Lima", depart: "2027-04-02", return: "2027-04-09", processing: "10 days" };

const planOf = (draft, today) => plan(documentOf(draft), { today });
const typed = (draft, change, place = 0) =>
  withValues(withBaseline(draft, draft.trips[place].id), draft.trips[place].id, change);
const warningsOf = ({ notices }) =>
  notices
    .filter(({ level }) => level === "warning")
    .map(forThePage)
    .join(" ");
const eventsOf = ({ history }) => history.map(({ event, date }) => `${event} ${date}`);

/** Presses the first button of this kind that the page would show on that day. */
async function press(draft, today, kind, chosen = {}) {
  const report = await planOf(draft, today);
  const answer = [
    ...report.questions.flatMap((question) => answersTo(report, question)),
    ...report.steps.flatMap((step) => answersToStep(report, step)),
  ].find((one) => one.kind === kind);
  return withAnswer(draft, report, answer, chosen, today);
}

test("cancelling a shared visa that was refused cancels all of its trips", async () => {
  const trips = [
    { ...DELHI, visa: "Schengen", lodged: "2027-01-11", refused: "2027-01-18" },
    { ...LIMA, visa: "Schengen", processing: undefined },
  ];
  const { draft } = await press(draftOf({ trips }), "2027-01-19", "cancelled");
  expect(await planOf(draft, "2027-01-19")).toMatchObject({ questions: [], trips: [], cancelled: [{}, {}] });
});

test.each([
  ["with time left", "2027-01-19", "planned"],
  ["with none", "2027-02-18", "impossible"],
])("applying again after a booked day and a refusal takes one press, %s", async (_, refused, status) => {
  let draft = draftOf({ trips: [DELHI] });
  for (const [today, kind] of [
    ["2027-01-10", "booked"],
    ["2027-01-11", "lodged"],
    [refused, "refused"],
  ])
    ({ draft } = await press(draft, today, kind));
  const again = await press(draft, refused, "again");
  expect(again.done).not.toMatch(/missed|planned anew/);
  const report = await planOf(again.draft, refused);
  expect([report.status, report.questions]).toEqual([status, []]);
  expect(eventsOf(report)).toEqual(["lodged 2027-01-11", `refused ${refused}`]);
});

test("a handing in on the day of a refusal keeps both", async () => {
  let draft = draftOf({ trips: [{ ...DELHI, lodged: "2027-01-11" }] });
  for (const kind of ["refused", "again", "lodged"]) ({ draft } = await press(draft, "2027-01-18", kind));
  const report = await planOf(draft, "2027-01-18");
  expect(eventsOf(report)).toEqual(["lodged 2027-01-11", "refused 2027-01-18", "lodged 2027-01-18"]);
  expect(report.whereabouts).toMatchObject([{ place: "away", since: "2027-01-18" }]);
});

test("a refusal that is typed before the handing in is named with it", async () => {
  const draft = typed(draftOf({ trips: [{ ...DELHI, lodged: "2027-01-11" }] }), { refused: "2027-01-08" });
  const warnings = warningsOf(await planOf(draft, "2027-01-12"));
  expect([warnings, warnings]).toEqual([expect.stringContaining("8 Jan"), expect.stringContaining("11 Jan")]);
});

test("handing in a passport that is recorded as away names both handings in", async () => {
  const start = draftOf({ trips: [{ ...DELHI, lodged: "2027-01-11" }, LIMA] });
  const pressed = await press(start, "2027-01-13", "lodged", { date: "2027-01-13" });
  for (const draft of [typed(start, { lodged: "2027-01-13" }, 1), pressed.draft]) {
    const warnings = warningsOf(await planOf(draft, "2027-01-13"));
    for (const word of ["Delhi", "11 Jan", "Lima", "13 Jan"]) expect(warnings).toContain(word);
  }
});

test("a withdrawal after a departure gets a warning that names its own field", async () => {
  const rome = { name: "Rome", depart: "2027-01-20", return: "2027-01-22", processing: "none" };
  const draft = typed(draftOf({ trips: [{ ...DELHI, lodged: "2027-01-11" }, rome] }), { withdrawn: "2027-01-21" });
  const warnings = warningsOf(await planOf(draft, "2027-01-21"));
  expect(warnings).toContain('"Withdrawn on"');
  expect(warnings).not.toContain("Got it back on");
});

test("the safer plan lists every move, that of a trip which was added today too, and makes no other", async () => {
  const today = "2027-01-10";
  const draft = draftOf({
    trips: [
      { ...DELHI, plannedPassport: "1", plannedLodge: "2027-01-11" },
      { ...LIMA, depart: "2027-02-01", return: "2027-02-03" },
    ],
  });
  const before = await planOf(draft, today);
  const taken = withSaferKept(draft, before);
  const after = await planOf(taken, today);
  const moved = after.visas.filter(({ lodge }, place) => lodge !== before.visas[place].lodge);
  expect(moved).toHaveLength(2);
  expect(before.safer.moves.map(({ visa, after }) => [visa, after.lodge])).toEqual(
    moved.map(({ visa, lodge }) => [visa, lodge]),
  );
  expect([after.marginDays, movesToAnnounce(taken, { draft: taken, report: after })]).toEqual([
    before.safer.marginDays,
    [],
  ]);
});

test("the moves that a way out has listed are not announced again", async () => {
  const today = "2027-01-10";
  const start = draftOf({ trips: [DELHI, LIMA] });
  const draft = typed(withPlanKept(start, await planOf(start, today)), { processing: "7 weeks" });
  const ways = waysOut(await planOf(draft, today)).filter(({ moves }) => moves.length > 0);
  expect(ways).not.toEqual([]);
  for (const way of ways) {
    const taken = withWayOut(draft, way, await fix(documentOf(draft), way, { today }));
    expect(movesToAnnounce(taken, { draft: taken, report: await planOf(taken, today) }), way.kind).toEqual([]);
  }
});

test("a visa in hand with a printed day to enter by can start again, or be a companion's to get", async () => {
  const today = "2027-01-20";
  const held = draftOf({
    trips: [{ ...DELHI, lodged: "2027-01-04", received: "2027-01-11", enterBy: "1 March 2027" }],
  });
  const renamed = typed(held, { name: "Cairo" });
  const again = withVisaStartedAgain(renamed, renamed.trips[0].id, today);
  expect([renamed, again].map((draft) => queriesOf(draft).length)).toEqual([1, 0]);
  for (const draft of [again, withTripsOf(held, today)])
    expect(await planOf(draft, today)).toMatchObject({ status: "planned", applications: [{ alreadyLodged: false }] });
  expect(withTripsOf(typed(held, { processing: "none" }), today).doubts).toEqual([
    expect.stringContaining('"Processing" is "none"'),
  ]);
});
