import { describe, expect, test } from "vitest";
import { withEdits as editedItinerary, setField } from "../../src/itinerary/edits.js";
import { fieldName, message, phrase } from "../../src/model/notice.js";
import { fix } from "../../src/operations/fix.js";
import { plan } from "../../src/operations/plan.js";
import { answersTo, answersToStep } from "../../src/report/answers.js";
import { waysOut } from "../../src/report/ways-out.js";
import { withAnswer } from "../../src/web/draft/answers.js";
import { curesFor } from "../../src/web/draft/cures.js";
import { documentOf, draftOf } from "../../src/web/draft/draft.js";
import { withEdits, withNewRow, withRenewal, withValues } from "../../src/web/draft/edits.js";
import {
  queriesOf,
  withBaseline,
  withChangeConfirmed,
  withStillAway,
  withVisaStartedAgain,
} from "../../src/web/draft/facts.js";
import { foldsOf } from "../../src/web/draft/folding.js";
import { seenOf, withSeenKept } from "../../src/web/draft/keeping.js";
import { questionOnRemoving, removing } from "../../src/web/draft/removing.js";
import { marksOf } from "../../src/web/state/marks.js";
import { parseSnapshot, writeSnapshot } from "../../src/web/state/saved.js";
import { forThePage, refusalOf } from "../../src/web/wording.js";
import { DELHI } from "../helpers/trips.js";

// The page's state, with no browser.

const ROME = { name: "Rome", depart: "2027-01-20", return: "2027-01-24", processing: "none" };
const PERMIT = { name: "Permit", processing: "10 working days", by: "2027-04-30" };
const AWAY = { ...DELHI, lodged: "2027-01-11" };

const planOf = (draft, today) => plan(documentOf(draft), { today });
const tripsOf = (draft) => documentOf(draft).trips;
const typed = (draft, change, { id } = draft.trips[0]) => withValues(withBaseline(draft, id), id, change);
const asked = (draft) => queriesOf(draft).map(({ query }) => query.kind);
const withoutRow = (draft, id) => removing(draft, id, "2027-01-12").draft;

describe("edits", () => {
  test("give the draft what they give an itinerary, though blank rows lie between", () => {
    const itinerary = { passports: [{ name: "Old" }], trips: [ROME, DELHI], errands: [PERMIT] };
    const plain = draftOf(itinerary);
    const [blank] = withNewRow(draftOf({ trips: [] }), "trips").trips;
    const edits = [
      { kind: "add", list: "passports", values: { name: "New", replaces: "Old", processing: "4 weeks" } },
      setField({ list: "trips", index: 1 }, "passport", ["Old", "New"]),
      setField({ list: "trips", index: 1 }, "after", ["Permit"]),
      setField({ list: "errands", index: 0 }, "by", null),
      setField(null, "earliest", "3 months"),
      { kind: "remove", record: { list: "trips", index: 0 } },
    ];
    const draft = withEdits({ ...plain, trips: [blank, ...plain.trips] }, edits);
    expect(documentOf(draft)).toEqual(editedItinerary(itinerary, edits));
    const renamed = withValues(withValues(draft, draft.passports[0].id, { name: "UK" }), draft.errands[0].id, {
      name: "Card",
    });
    expect(documentOf(renamed)).toMatchObject({
      passports: [{}, { replaces: "UK" }],
      trips: [{ passport: ["UK", "New"], after: ["Card"] }],
    });
  });

  test("removing a renewal takes back all that adding it did", () => {
    const before = draftOf({ passports: [{ name: "Old" }], trips: [{ ...DELHI, passport: "Old" }] });
    const renewed = withRenewal(before, before.passports[0], "4 weeks", "2027-01-10");
    expect(tripsOf(renewed)[0].passport).toEqual(["Old", "New"]);
    expect(documentOf(withoutRow(renewed, renewed.passports[1].id))).toEqual(documentOf(before));
  });

  test("removing a passport that has been replaced leaves the new one held from the day it came", () => {
    const renewal = {
      name: "New",
      replaces: "Old",
      processing: "4 weeks",
      lodged: "2026-11-02",
      received: "2026-12-01",
    };
    const draft = draftOf({ passports: [{ name: "Old" }, renewal], trips: [] });
    expect(documentOf(withoutRow(draft, draft.passports[0].id)).passports).toEqual([
      { name: "New", from: "2026-12-01", history: ["lodged 2026-11-02 with Old", "received 2026-12-01 with Old"] },
    ]);
  });
});

describe("a change by hand to a row with facts", () => {
  test.each([
    [{ lodged: "" }, ["cleared"]],
    [{ name: "Cairo" }, ["renamed"]],
    [{ depart: "2027-06-01" }, ["moved"]],
    [{ depart: "1 June 2027" }, ["moved"]],
    [{ name: " DELHI" }, []],
    [{ depart: "2027-03-10" }, []],
    [{ depart: "0020-02-22" }, []],
    [{ lodged: "2027-01-12" }, []],
    [{ lodged: "", received: "2027-01-18" }, []],
  ])("%o asks %o, after a reload too", (change, queries) => {
    const draft = typed(draftOf({ trips: [AWAY] }), change);
    expect(asked(draft)).toEqual(queries);
    expect(asked(parseSnapshot(writeSnapshot({ draft, seen: null })).draft)).toEqual(queries);
  });

  test("is not asked about where nothing was recorded, or the passport came back", () => {
    expect(asked(typed(draftOf({ trips: [{ ...DELHI, plannedLodge: "2027-01-11" }] }), { name: "Cairo" }))).toEqual([]);
    expect(asked(typed(draftOf({ trips: [{ ...AWAY, refused: "2027-01-15" }] }), { lodged: "" }))).toEqual([]);
    expect(asked(typed(draftOf({ trips: [{ ...AWAY, refused: "2027-01-05" }] }), { lodged: "" }))).toEqual(["cleared"]);
  });

  test("counts small moves together, and comes back to the day as it was last corrected", () => {
    const start = draftOf({ trips: [AWAY] });
    expect(asked(typed(typed(start, { depart: "2027-03-15" }), { depart: "2027-04-05" }))).toEqual(["moved"]);
    const cleared = typed(typed(start, { lodged: "2027-01-12" }), { lodged: "" });
    expect(tripsOf(withStillAway(cleared, start.trips[0].id))).toEqual([{ ...AWAY, lodged: "2027-01-12" }]);
    expect(asked(withChangeConfirmed(cleared, start.trips[0].id, { kind: "cleared" }))).toEqual([]);
  });

  test("a trip that needs a new visa leaves the old one behind for as long as that keeps a passport", async () => {
    const cairo = { ...DELHI, name: "Cairo" };
    const anew = (trip) => {
      const draft = typed(draftOf({ trips: [trip] }), { name: "Cairo" });
      return withVisaStartedAgain(draft, draft.trips[0].id, "2027-01-20");
    };
    expect(tripsOf(anew({ ...AWAY, received: "2027-01-18" }))).toEqual([
      { ...cairo, history: ["lodged 2027-01-11 with 1", "received 2027-01-18 with 1", "restarted 2027-01-20 with 1"] },
    ]);
    expect(tripsOf(anew(AWAY))).toEqual([cairo, { ...AWAY, cancelled: "true" }]);
    const { applications } = await planOf(anew(AWAY), "2027-01-12");
    expect(applications.find(({ visa }) => visa === "Cairo").lodge >= "2027-01-18").toBe(true);
  });

  test("a trip that is given up while its passport is away still keeps it from another trip", async () => {
    const draft = draftOf({ trips: [{ ...AWAY, processing: "3 weeks" }, ROME] });
    expect(draft.trips.map(({ id }) => questionOnRemoving(draft, id, "2027-01-12") !== null)).toEqual([true, false]);
    expect((await planOf(withoutRow(draft, draft.trips[0].id), "2027-01-12")).status).toBe("impossible");
  });
});

describe("answers", () => {
  test("a fact that mark would refuse is refused in the page's words", async () => {
    const draft = draftOf({ trips: [AWAY] });
    const report = await planOf(draft, "2027-01-20");
    const [received] = answersTo(report, report.questions[0]);
    const give = (date) => withAnswer(draft, report, received, { date }, "2027-01-20");
    expect(refusalOf(() => give("2027-01-08"))).toContain("2027-01-11");
    expect(tripsOf(give("2027-01-19").draft)[0].received).toBe("2027-01-19");
  });

  test("a step that is taken keeps the rest of the plan, errands included", async () => {
    const draft = draftOf({ trips: [DELHI], errands: [PERMIT] });
    const report = await planOf(draft, "2027-01-10");
    const [lodged] = answersToStep(report, report.steps[0], "2027-01-11");
    const after = withAnswer(draft, report, lodged, {}, "2027-01-11").draft;
    const days = ({ applications }) => applications.map(({ visa, lodge }) => [visa, lodge]);
    expect(documentOf(after).errands[0].plannedLodge).toBeDefined();
    expect(days(await planOf(after, "2027-01-12"))).toEqual(days(report));
  });

  test("the plan that was seen is kept on a later day, through a reload and a new row above it", async () => {
    const passports = [{ name: "Old" }, { name: "New", replaces: "Old", processing: "2 weeks" }];
    const start = draftOf({ passports, trips: [DELHI], errands: [PERMIT] });
    const report = await planOf(start, "2027-01-10");
    const grown = { ...start, trips: [...draftOf({ trips: [ROME] }).trips, ...start.trips] };
    const { draft, seen } = parseSnapshot(writeSnapshot({ draft: grown, seen: seenOf(start, report, "2027-01-10") }));
    expect(withSeenKept(draft, seen, "2027-01-10")).toBe(draft);
    const kept = Object.values(documentOf(withSeenKept(draft, seen, "2027-01-11"))).flat();
    expect(report.applications).toHaveLength(3);
    for (const { visa, lodge } of report.applications)
      expect(kept.find(({ name }) => name === visa).plannedLodge).toBe(lodge);
  });
});

test.each([
  ["one more passport", ["passport", "cancel"], { trips: [{ ...DELHI, processing: "5 weeks" }, ROME] }],
  ["a renewal", ["renew"], { passports: [{ name: "Old", expires: "2027-02-25" }], trips: [DELHI] }],
  [
    "a passport that is asked back",
    ["withdraw"],
    { trips: [{ ...DELHI, lodged: "2027-01-04", processing: "3 weeks" }, ROME] },
  ],
  ["a step today", ["today"], { trips: [{ ...DELHI, depart: "2027-01-19" }] }],
  ["a new visa", ["reapply"], { trips: [{ ...DELHI, received: "2026-12-01", validUntil: "2027-02-25" }] }],
])("%s, taken in the draft, gives the margin that was stated", async (_, kinds, itinerary) => {
  const [draft, today] = [draftOf(itinerary), "2027-01-11"];
  const ways = waysOut(await planOf(draft, today));
  expect(ways.map(({ kind }) => kind)).toEqual(expect.arrayContaining(kinds));
  for (const way of ways) {
    const { edits } = await fix(documentOf(draft), way, { today });
    expect(await planOf(withEdits(draft, edits), today)).toMatchObject({
      status: "planned",
      marginDays: way.marginDays,
    });
  }
});

test("each problem is marked on its own row and field, and a blank column is no error", async () => {
  const draft = draftOf({
    busy: "someday",
    passports: [{ name: "Old" }, { name: "New", replaces: "Old", processing: "soon" }],
    trips: [{ name: "Delhi" }],
    errands: [{ ...PERMIT, by: "never" }],
  });
  const { problems } = await planOf(draft, "2027-01-10").catch((error) => error);
  const { settings, errors, blanks, unplaced } = marksOf({ draft, problems, shown: null });
  const fieldsOf = ({ id }) => Object.keys(errors.get(id) ?? {});
  expect([Object.keys(settings), unplaced]).toEqual([["busy"], []]);
  expect([draft.passports[1], draft.errands[0], draft.trips[0]].map(fieldsOf)).toEqual([["processing"], ["by"], []]);
  expect(blanks.get(draft.trips[0].id)).toEqual(expect.arrayContaining(["depart", "return"]));
});

test("either button settles whether a later passport replaces one that expires", async () => {
  const passports = [
    { name: "Old", expires: "2027-06-01" },
    { name: "New", from: "2027-03-01" },
  ];
  const draft = draftOf({ passports, trips: [DELHI] });
  const curesOf = async (one) => (await planOf(one, "2027-01-10")).notices.flatMap(curesFor);
  const cured = (await curesOf(draft)).map(({ change }) => change(draft));
  expect(cured.map((one) => documentOf(one).passports[1].replaces)).toEqual(["Old", "none"]);
  for (const one of cured) expect(await curesOf(one)).toEqual([]);
});

test("a message is worded from its parts, so the user's own words are never taken for a field or a flag", () => {
  const said = message("any", phrase`the trip "validFor --sheet" has no ${fieldName("validFor")}`, {
    cure: { kind: "option", option: "sheet" },
    advice: "; choose one with --sheet",
  });
  expect(forThePage(said)).toBe('The trip "validFor --sheet" has no "Visa valid for".');
});

test("a long list folds the trips that are over or far off, wherever they stand, and a short one folds none", () => {
  const monthly = (year) =>
    Array.from({ length: 9 }, (_, at) => ({ depart: `${year}-0${at + 1}-10`, return: `${year}-0${at + 1}-15` }));
  const { trips } = draftOf({ trips: [...monthly(2028), ...monthly(2027), { name: "Undated" }] });
  const folds = foldsOf(trips, "2027-03-12");
  const foldOf = (year) => trips.filter(({ values }) => values.depart?.startsWith(year)).map(({ id }) => folds.get(id));
  expect(foldOf("2027")).toEqual(["past", "past", ...Array(7).fill(undefined)]);
  expect(foldOf("2028")).toEqual([undefined, ...Array(8).fill("later")]);
  expect(folds.has(trips.at(-1).id)).toBe(false);
  expect(foldsOf(trips.slice(0, 12), "2027-03-12").size).toBe(0);
});
