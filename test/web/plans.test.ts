import { describe, expect, test } from "vitest";
import { setField } from "../../src/itinerary/edits.js";
import { plan } from "../../src/operations/plan.js";
import { documentOf, draftOf, emptyDraft } from "../../src/web/draft/draft.js";
import { withEdits } from "../../src/web/draft/edits.js";
import { seenOf } from "../../src/web/draft/keeping.js";
import { counterpartOf } from "../../src/web/plans/arrivals.js";
import { movesInWords } from "../../src/web/plans/changes.js";
import { countUncopiedFacts, isCopyDue, noteCopy, putOffCopy } from "../../src/web/plans/copies.js";
import { cleared, withTripsOf } from "../../src/web/plans/drafts.js";
import { NO_ANSWERS } from "../../src/web/plans/proposal.js";
import { changesTried } from "../../src/web/plans/trial.js";
import { openFile, shownOf } from "../helpers/devices.js";
import { memoryStorage, openPage, pageWith, relay, secondTab } from "../helpers/shelf.js";
import { DELHI } from "../helpers/trips.js";

// Many plans, trials and saved data, with no browser.

const LIMA = { name: "Lima", depart: "2027-04-02", return: "2027-04-09", processing: "10 days" };
const [ANA, BEN] = ["Ana", "Ben"].map((traveller) => ({ traveller, trips: [DELHI, LIMA] }));

const tripsOf = ({ state }) => documentOf(state.draft).trips;
const namesIn = (plans) => plans.followed.map((one) => plans.nameOf(one));
const reportOf = ({ state }) => plan(documentOf(state.draft), { today: state.today });
const look = async (editor) => editor.see(seenOf(editor.state.draft, await reportOf(editor), editor.state.today));

function set(editor, field, value, index = 0) {
  editor.edit((draft) => withEdits(draft, [setField({ list: "trips", index }, field, value)]), { done: "Done." });
}

describe("many plans", () => {
  test("come back in their order, with the one that was open, and each has its own Undo", () => {
    const { storage, plans } = pageWith(BEN, ANA, BEN);
    plans.show(plans.followed[1]);
    set(plans.shown, "processing", "9 days");
    set(plans.followed[0], "processing", "8 days");
    const again = openPage(storage);
    expect([namesIn(again), again.nameOf(again.shown)]).toEqual([["Ben", "Ana", "Ben (2)"], "Ana"]);
    again.shown.undo();
    expect(again.followed.map((one) => tripsOf(one)[0].processing)).toEqual([
      "8 days",
      DELHI.processing,
      DELHI.processing,
    ]);
    expect(JSON.parse(storage.getItem("passport-planner.itinerary")).traveller).toBe("Ben");
  });

  test("a plan that is not on show is kept as it was last seen", async () => {
    const { plans } = pageWith(ANA, BEN);
    await look(plans.followed[1]);
    plans.turnTo("2027-01-13");
    expect(plans.followed.map((one) => tripsOf(one)[0].plannedLodge)).toEqual([undefined, "2027-01-11"]);
  });

  test("a removed plan leaves nothing behind, here or in another tab", () => {
    const one = pageWith(ANA, BEN);
    one.plans.tryChange(one.plans.followed[0]);
    const other = secondTab(one);
    other.plans.tryChange(other.plans.followed[0]);
    one.plans.remove(one.plans.followed[0]);
    relay(one, other);
    expect([...one.storage.items.values()].join()).not.toContain("Ana");
    for (const plans of [one.plans, other.plans, openPage(one.storage)])
      expect([namesIn(plans), plans.nameOf(plans.shown)]).toEqual([["Ben"], "Ben"]);
  });

  test("work with storage blocked", () => {
    const plans = openPage(undefined);
    for (const itinerary of [ANA, BEN]) plans.add(draftOf(itinerary));
    expect([plans.isStored, namesIn(plans)]).toEqual([false, ["Ana", "Ben"]]);
  });

  test("when storage is full, every plan's Undo makes way for the facts", () => {
    const { storage, plans } = pageWith(ANA, BEN);
    for (const days of [1, 2, 3]) set(plans.followed[0], "processing", `${days} days`);
    const full = memoryStorage(Object.fromEntries(storage.items), [...storage.items.values()].join("").length);
    const page = openPage(full);
    set(page.followed[1], "lodged", "2027-01-08");
    expect([page.isStored, tripsOf(openPage(full).followed[1])[0].lodged]).toEqual([true, "2027-01-08"]);
  });

  test("a plan that cannot be read is offered, and never written over", () => {
    const { storage } = pageWith(ANA, BEN);
    const key = [...storage.items.keys()].find((key) => /plan\..*itinerary/.test(key));
    storage.items.set(key, '{"version":2}');
    const plans = openPage(storage);
    plans.add(draftOf(BEN));
    expect(openPage(storage).unreadable.map(({ text }) => text)).toEqual(['{"version":2}']);
    plans.discardUnreadable();
    expect([plans.unreadable, namesIn(openPage(storage))]).toEqual([[], ["Ana", "Ben"]]);
  });

  test("a companion gets the trips, and nothing that is one person's", () => {
    const trips = [
      { ...DELHI, passport: ["Blue"], lodged: "2027-01-08", note: "Ref 42" },
      { ...LIMA, cancelled: "true" },
    ];
    const theirs = documentOf(
      withTripsOf(draftOf({ holidays: ["DE"], busy: "1 Feb", passports: [{ name: "Blue" }], trips }), "2027-01-10"),
    );
    expect(theirs).toEqual({ holidays: ["DE"], passports: [{ name: "Main" }], trips: [DELHI] });
  });

  test("an arrival is never taken for another traveller's plan", () => {
    const { plans } = pageWith(ANA, { trips: [LIMA] });
    const found = (itinerary) =>
      plans.followed.indexOf(counterpartOf(plans, { kind: "link", draft: draftOf(itinerary) }));
    expect([{ traveller: "ANA", trips: [] }, { ...BEN, trips: [DELHI] }, BEN, { trips: [] }].map(found)).toEqual([
      0, -1, 1, -1,
    ]);
  });
});

test("with two tabs, Undo goes back one step, whichever tab made it", () => {
  const one = pageWith(ANA);
  const other = secondTab(one);
  for (const days of ["1 day", "2 days", "3 days"]) {
    set(one.plans.shown, "processing", days);
    relay(one, other);
  }
  other.plans.shown.undo();
  relay(other, one);
  expect([one, other].map(({ plans }) => tripsOf(plans.shown)[0].processing)).toEqual(["2 days", "2 days"]);
  one.plans.shown.undo();
  expect(tripsOf(one.plans.shown)[0].processing).toBe("1 day");
});

describe("a trial", () => {
  async function tried() {
    const page = pageWith(ANA);
    await look(page.plans.shown);
    page.plans.tryChange(page.plans.shown);
    set(page.plans.shown, "processing", "30 days", 1);
    await look(page.plans.shown);
    return page;
  }

  test("does not become the plan overnight, in an open tab or a new one", async () => {
    const { storage, plans } = await tried();
    const alone = pageWith(ANA).plans;
    await look(alone.shown);
    alone.turnTo("2027-01-11");
    const next = openPage(memoryStorage(Object.fromEntries(storage.items)), "2027-01-11");
    plans.turnTo("2027-01-11");
    expect([plans.shown.isTrial, next.shown.isTrial]).toEqual([true, false]);
    for (const page of [plans, next]) expect(page.followed.map(tripsOf)).toEqual([tripsOf(alone.shown)]);
  });

  test("is adopted with what the plan has recorded meanwhile, in one step of Undo", async () => {
    const plans = openPage((await tried()).storage);
    const [followed] = plans.followed;
    set(followed, "lodged", "2027-01-08");
    set(followed, "note", "Window seat", 1);
    const before = tripsOf(followed);
    plans.adopt(plans.trialOf(followed));
    expect(tripsOf(followed)).toEqual(before.with(1, { ...before[1], processing: "30 days" }));
    expect([plans.shown, plans.trialOf(followed), countUncopiedFacts(followed)]).toEqual([followed, undefined, 1]);
    followed.undo();
    expect(tripsOf(followed)).toEqual(before);
  });

  const LODGED = { ...DELHI, plannedPassport: "Main", lodged: "2027-01-08" };
  const ROWS = "Delhi\t2027-02-22\t2027-03-01\t5 working days\nOslo\t2027-06-01\t2027-06-09\tnone";

  function trialOf(...itineraries) {
    const { plans } = pageWith(...itineraries);
    const [followed] = plans.followed;
    plans.tryChange(followed);
    return { plans, followed, trial: plans.shown };
  }

  test("in which a lodged trip is renamed and moved leaves one trip, with the facts of meanwhile", () => {
    const { plans, followed, trial } = trialOf({ passports: [{ name: "Main" }], trips: [LODGED] });
    set(trial, "name", "New Delhi");
    set(trial, "depart", "2027-02-23");
    set(followed, "expected", "2027-01-20");
    plans.adopt(trial);
    expect(tripsOf(followed)).toEqual([{ ...LODGED, name: "New Delhi", depart: "2027-02-23", expected: "2027-01-20" }]);
  });

  test("that is cleared, pasted into and adopted takes no fact away", async () => {
    const lima = { ...LIMA, plannedPassport: "Second", lodged: "2027-01-09" };
    const passports = [{ name: "Main" }, { name: "Second" }];
    const { plans, followed, trial } = trialOf({ traveller: "Ana", passports, trips: [LODGED, lima] });
    trial.edit(cleared);
    (await openFile(plans, null, ROWS)).take();
    const { questions } = shownOf(changesTried(trial, followed));
    expect(questions.map(({ title }) => title)).toEqual([
      "The passport Second",
      "The trip Lima, leaving on 2 Apr 2027",
    ]);
    plans.adopt(trial);
    const { trips, ...rest } = documentOf(followed.state.draft);
    expect(rest).toMatchObject({ traveller: "Ana", passports });
    expect(trips).toHaveLength(3);
    expect(trips).toEqual(expect.arrayContaining([{ ...LODGED, return: "2027-03-01" }, lima]));
  });

  test("removes a fact once the user says so of it, and leaves out what is unticked", () => {
    const { plans, followed, trial } = trialOf({ passports: [{ name: "Main" }], trips: [LODGED, LIMA] });
    set(trial, "lodged", null);
    set(trial, "processing", "30 days", 1);
    const [fact, time] = changesTried(trial, followed).differences;
    expect([fact, time]).toMatchObject([{ isAsked: true, suggested: "mine" }, { isAsked: false }]);
    plans.adopt(trial, {
      ...NO_ANSWERS,
      choices: new Map([
        [fact.key, "theirs"],
        [time.key, "mine"],
      ]),
    });
    expect(tripsOf(followed)).toEqual([{ ...DELHI, plannedPassport: "Main" }, LIMA]);
  });

  test("keeps a trip that it has removed as cancelled, once the plan has handed in for it", () => {
    const { plans, followed, trial } = trialOf(ANA);
    trial.edit((draft) => withEdits(draft, [{ kind: "remove", record: { list: "trips", index: 0 } }]));
    set(followed, "lodged", "2027-01-08");
    plans.tryChange(followed);
    expect(tripsOf(trial)).toEqual([{ ...DELHI, lodged: "2027-01-08", cancelled: "true" }, LIMA]);
  });

  test("takes its own rows of a team's sheet, and no followed plan changes", async () => {
    const { plans, trial } = trialOf(ANA, BEN);
    const before = plans.followed.map(({ state }) => state.draft);
    const sheetFor = (...names) =>
      ["Who,Trip,Depart,Return,Processing", ...names.map((name) => `${name},Oslo,2027-06-01,2027-06-09,none`)].join(
        "\n",
      );
    (await openFile(plans, "team.csv", sheetFor("Ben", "Ana", "Cy"))).take();
    expect((await openFile(plans, "team.csv", sheetFor("Ben"))).isRefused).toBe(true);
    expect((await openFile(plans, "ben.json", JSON.stringify(BEN))).isRefused).toBe(true);
    expect([plans.shown, tripsOf(trial).length]).toEqual([trial, 3]);
    expect(plans.followed.map(({ state }) => state.draft)).toEqual(before);
  });

  test("takes up a fact from another tab, which its Undo cannot take out again", async () => {
    const one = await tried();
    const other = secondTab(one);
    set(other.plans.shown, "lodged", "2027-01-08");
    relay(other, one);
    one.plans.shown.undo();
    expect(tripsOf(one.plans.shown)).toMatchObject([{ lodged: "2027-01-08" }, { processing: "30 days" }]);
  });

  test("is compared by what would move, and is forgotten if it is left unchanged", async () => {
    const { plans } = await tried();
    const [followed] = plans.followed;
    const moves = movesInWords(await reportOf(followed), await reportOf(plans.shown));
    expect(moves).toEqual([expect.stringMatching(/^Lima: hand in passport 1 on .* \(was: hand in /)]);
    plans.leave(plans.shown);
    plans.tryChange(followed);
    plans.shown.undo();
    expect(tripsOf(plans.shown)).toEqual([DELHI, LIMA]);
    plans.leave(plans.shown);
    expect(plans.trialOf(followed)).toBeUndefined();
  });
});

test("a copy is suggested for facts that no copy has, and not for a week after Later", () => {
  const { storage, plans } = pageWith({ trips: [{ ...DELHI, lodged: "2027-01-04" }, LIMA] });
  const editor = plans.shown;
  set(editor, "name", "New Delhi");
  set(editor, "plannedLodge", "2027-02-01", 1);
  expect(isCopyDue(editor)).toBe(false);
  set(editor, "received", "2027-01-08");
  expect(isCopyDue(editor)).toBe(true);
  putOffCopy(editor);
  expect(["2027-01-16", "2027-01-17"].map((day) => isCopyDue(openPage(storage, day).shown))).toEqual([false, true]);
  noteCopy(editor, editor.state.draft);
  expect(countUncopiedFacts(editor)).toBe(0);
  set(editor, "lodged", "2027-01-09", 1);
  editor.edit(emptyDraft);
  editor.undo();
  expect(countUncopiedFacts(editor)).toBe(1);
});
