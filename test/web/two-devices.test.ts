import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { fix } from "../../src/operations/fix.js";
import { plan } from "../../src/operations/plan.js";
import { emptyDraft } from "../../src/web/draft/draft.js";
import { withEdits, withValues } from "../../src/web/draft/edits.js";
import { queriesOf, withBaseline, withVisaStartedAgain } from "../../src/web/draft/facts.js";
import { withPlanKept, withWayOut } from "../../src/web/draft/keeping.js";
import { removing } from "../../src/web/draft/removing.js";
import { cleared, named } from "../../src/web/plans/drafts.js";
import {
  deviceWith,
  itineraryOf,
  linkFrom,
  newDevice,
  openFile,
  openLink,
  PAGE,
  savedFile,
  send,
  set,
  tripsOf,
  twoDevices,
} from "../helpers/devices.js";
import { passports, scratchFolder } from "../helpers/files.js";
import { openPage, pageWith } from "../helpers/shelf.js";
import { DELHI } from "../helpers/trips.js";

const LIMA = { name: "Lima", depart: "2027-04-02", return: "2027-04-09", processing: "10 days" };
const TWO = [{ name: "Main" }, { name: "Second" }];
const LODGED = { plannedPassport: "Main", lodged: "2027-01-05" };
const REFUSAL = ["lodged 2027-01-05 with Main", "refused 2027-01-08 with Main"];
const TRIED_AGAIN = { lodged: null, refused: null, history: REFUSAL };

const devicesWith = (facts) => twoDevices({ passports: TWO, trips: [{ ...DELHI, ...facts }, LIMA] });
const add = (plans, values, list = "trips") =>
  plans.shown.edit((draft) => withEdits(draft, [{ kind: "add", list, values }]));
const remove = (plans, list, place) =>
  plans.shown.edit((draft) => removing(draft, draft[list][place].id, "2027-01-10").draft);

/** Returns the one itinerary that both then hold, and all that was asked on the way. */
async function bothWays(one, other, answerFirst) {
  await answerFirst?.(one, other);
  const dialogs = [await send(one, other), await send(other, one)];
  expect(itineraryOf(one.shown)).toEqual(itineraryOf(other.shown));
  expect((await send(one, other)).differences).toEqual([]);
  return { ...itineraryOf(one.shown), asked: dialogs.flatMap(({ questions }) => questions) };
}

describe.each([
  ["the device that changed it", bothWays],
  ["the other device", (one, other, answerFirst) => bothWays(other, one, answerFirst)],
])("where %s sends first", (_, exchange) => {
  test("a rebooking reaches both, and leaves a plan", async () => {
    const [laptop, phone] = await devicesWith({});
    set(laptop.shown, { appointments: "2027-01-05" });
    await send(laptop, phone);
    set(phone.shown, { appointments: "2027-01-12" });
    const { asked, ...itinerary } = await exchange(phone, laptop);
    expect([asked, itinerary.trips[0].appointments]).toEqual([[], "2027-01-12"]);
    expect((await plan(itinerary, { today: "2027-01-06" })).status).toBe("planned");
  });

  test("an expected day that is brought forward stays so", async () => {
    const [laptop, phone] = await devicesWith({ ...LODGED, expected: "2027-02-17" });
    set(phone.shown, { expected: "2027-01-25" });
    expect(await exchange(phone, laptop)).toMatchObject({ asked: [], trips: [{ expected: "2027-01-25" }, LIMA] });
  });

  test("a removed appointment stays removed when a link comes for another fact", async () => {
    const [laptop, phone] = await devicesWith({ appointments: "2027-01-05" });
    set(phone.shown, { appointments: null });
    set(laptop.shown, { lodged: "2027-01-08", plannedPassport: "Second" }, 1);
    const { asked, trips } = await exchange(phone, laptop);
    expect([asked, trips]).toEqual([[], [DELHI, { ...LIMA, lodged: "2027-01-08", plannedPassport: "Second" }]]);
  });

  test("a way out that was taken stays taken", async () => {
    const tight = { ...DELHI, depart: "2027-01-14", return: "2027-01-18" };
    const [laptop, phone] = await twoDevices({ trips: [tight, LIMA] });
    const options = { today: "2027-01-10" };
    const { fixes, alternatives } = await plan(itineraryOf(phone.shown), options);
    const way = [...fixes, ...alternatives].find(({ kind }) => kind === "move");
    const fixed = await fix(itineraryOf(phone.shown), way, options);
    phone.shown.edit((draft) => withWayOut(draft, way, fixed));
    const [moved] = tripsOf(phone.shown);
    set(laptop.shown, { note: "Ref 7" }, 1);
    expect(moved.depart).not.toBe(tight.depart);
    expect(await exchange(phone, laptop)).toMatchObject({ asked: [], trips: [moved, { note: "Ref 7" }] });
  });

  test("a lodged trip that is renamed and moved stays one trip", async () => {
    const [laptop, phone] = await devicesWith(LODGED);
    const change = { name: "New Delhi", depart: "2027-02-23", return: "2027-03-01" };
    set(phone.shown, change);
    const { asked, trips } = await exchange(phone, laptop);
    expect([asked, trips, queriesOf(laptop.shown.state.draft)]).toEqual([
      [],
      [{ ...DELHI, ...LODGED, ...change }, LIMA],
      [],
    ]);
  });

  test("a correction here and a later fact there both hold", async () => {
    const [laptop, phone] = await devicesWith(LODGED);
    set(phone.shown, { lodged: "2027-01-04" });
    set(laptop.shown, { received: "2027-01-09" });
    const both = { lodged: "2027-01-04", received: "2027-01-09" };
    expect(await exchange(phone, laptop)).toMatchObject({ asked: [], trips: [both, LIMA] });
  });

  test.each([
    ["nothing", {}, REFUSAL],
    ["the same refusal", { refused: "2027-01-08" }, REFUSAL],
    ["news of the old attempt", { expected: "2027-01-20" }, REFUSAL],
    ["another step of the old attempt", { applied: "2027-01-02" }, ["applied 2027-01-02", ...REFUSAL]],
  ])("Apply again reaches a device that has recorded %s", async (_, other, history) => {
    const [laptop, phone] = await devicesWith(LODGED);
    set(phone.shown, TRIED_AGAIN);
    set(laptop.shown, other);
    const { asked, trips } = await exchange(phone, laptop);
    expect([asked, trips[0]]).toEqual([[], { ...DELHI, plannedPassport: "Main", history }]);
  });

  test("a passport that is renamed here is the one that was handed in there", async () => {
    const [laptop, phone] = await devicesWith({});
    set(phone.shown, { name: "Blue" }, 0, "passports");
    set(laptop.shown, { ...LODGED, lodged: "2027-01-09", history: REFUSAL });
    const history = REFUSAL.map((line) => line.replace("Main", "Blue"));
    expect(await exchange(phone, laptop)).toMatchObject({
      asked: [],
      trips: [{ plannedPassport: "Blue", history }, LIMA],
    });
  });

  test("a plan that is renamed is still that plan", async () => {
    const [laptop, phone] = await twoDevices({ traveller: "Ana", trips: [DELHI] });
    phone.shown.edit((draft) => named(draft, "Ana Silva"));
    expect([(await exchange(phone, laptop)).traveller, laptop.followed.length]).toEqual(["Ana Silva", 1]);
  });

  test("a removed trip goes with its facts, unless the other device has gone on with it", async () => {
    const [laptop, phone] = await devicesWith({ ...LODGED, received: "2027-01-08" });
    remove(phone, "trips", 0);
    remove(phone, "trips", 0);
    set(laptop.shown, { lodged: "2027-01-09", plannedPassport: "Main" }, 1);
    const { asked, trips } = await exchange(phone, laptop);
    expect([asked.map(({ title }) => title), trips]).toMatchObject([["The trip Lima, leaving on 2 Apr 2027"], [LIMA]]);
  });

  test("a removed passport stays if the other device has handed it in", async () => {
    const [laptop, phone] = await devicesWith({});
    remove(phone, "passports", 1);
    set(laptop.shown, { ...LODGED, plannedPassport: "Second" });
    expect(await exchange(phone, laptop)).toMatchObject({ asked: [{ title: "The passport Second" }], passports: TWO });
  });

  test("a handing in is not given the passport that the other device had only planned", async () => {
    const [laptop, phone] = await devicesWith({ plannedPassport: "Main" });
    set(phone.shown, { lodged: "2027-01-05" });
    set(laptop.shown, { plannedPassport: "Second" });
    expect(await exchange(phone, laptop)).toMatchObject({ asked: [], trips: [LODGED, LIMA] });
  });

  test("a trip that is renamed here and handed in for there is asked about on both", async () => {
    const [laptop, phone] = await devicesWith({});
    set(phone.shown, { name: "Beijing" });
    set(laptop.shown, LODGED);
    await exchange(phone, laptop);
    const queries = [laptop, phone].map(({ shown }) => queriesOf(shown.state.draft).map(({ query }) => query));
    expect(queries).toEqual(Array(2).fill([{ kind: "renamed", name: "Delhi" }]));
  });

  test("a visa that comes for a trip which has become another is not that other's", async () => {
    const [laptop, phone] = await devicesWith(LODGED);
    const [{ id }] = phone.shown.state.draft.trips;
    phone.shown.edit((draft) =>
      withVisaStartedAgain(withValues(withBaseline(draft, id), id, { name: "Lagos" }), id, "2027-01-10"),
    );
    set(laptop.shown, { received: "2027-01-09" });
    const { asked, trips } = await exchange(phone, laptop);
    const old = { ...DELHI, ...LODGED, received: "2027-01-09", cancelled: "true" };
    expect([asked, trips]).toEqual([[], [{ ...DELHI, name: "Lagos" }, LIMA, old]]);
  });

  test("a handing in that is taken back here and has ended there is one question", async () => {
    const [laptop, phone] = await devicesWith(LODGED);
    set(phone.shown, { lodged: null });
    set(laptop.shown, { received: "2027-01-09" });
    const both = { ...LODGED, received: "2027-01-09" };
    expect(await exchange(phone, laptop)).toMatchObject({ asked: [{ title: "Delhi" }], trips: [both, LIMA] });
  });

  test("a second attempt is no question where both have ended the first on other days", async () => {
    const [laptop, phone] = await devicesWith(LODGED);
    set(laptop.shown, { ...TRIED_AGAIN, history: REFUSAL.with(1, "refused 2027-01-07 with Main") });
    set(phone.shown, { ...TRIED_AGAIN, lodged: "2027-01-09" });
    const asked = [{ title: "Delhi, Earlier attempts" }];
    expect(await exchange(phone, laptop)).toMatchObject({ asked, trips: [{ lodged: "2027-01-09" }, LIMA] });
  });

  test.each([
    ["stays as cancelled", {}, [{ name: "Delhi", ...LODGED, cancelled: "true" }, LIMA]],
    ["leaves its shared visa to the next trip", { visa: "Both" }, [{ name: "Lima", ...LODGED }]],
  ])("a removed trip that the other device has handed in for %s, if the user agrees", async (_, shared, trips) => {
    const { processing: _time, ...later } = LIMA;
    const [laptop, phone] = await twoDevices({
      passports: TWO,
      trips: [{ ...DELHI, ...shared }, shared.visa ? { ...later, ...shared } : LIMA],
    });
    remove(phone, "trips", 0);
    set(laptop.shown, LODGED);
    await exchange(phone, laptop, async (from, to) => {
      const dialog = await openLink(to, await linkFrom(from));
      const { key, suggested } = dialog.differences.find(({ isAsked }) => isAsked);
      dialog.take({ choices: new Map([[key, suggested === "mine" ? "theirs" : "mine"]]) });
    });
    expect(tripsOf(laptop.shown)).toMatchObject(trips);
  });

  test("a trip that both have added is one trip, and two of one name are two", async () => {
    const [laptop, phone] = await twoDevices({ trips: [], errands: [{ name: "Permit" }] });
    for (const device of [laptop, phone]) add(device, DELHI);
    add(laptop, LIMA);
    add(phone, { ...LIMA, depart: "2027-10-01", return: "2027-10-09" });
    const { asked, trips } = await exchange(phone, laptop);
    expect([asked, trips.map(({ name }) => name).sort()]).toEqual([[], ["Delhi", "Lima", "Lima"]]);
  });
});

describe("where both have changed one thing", () => {
  test.each([
    [{ plannedPassport: "Second" }, "Delhi, Passport", "Second", "Main"],
    [{ lodged: "2027-01-06" }, "Delhi, Handed in on", "6 Jan 2027", "5 Jan 2027"],
    [
      { lodged: "2027-01-06", plannedPassport: "Second" },
      "Delhi",
      "Handed in on: 6 Jan 2027; Passport: Second",
      "Handed in on: 5 Jan 2027; Passport: Main",
    ],
  ])("%o is shown beside the other handing in, and the answer reaches both", async (other, title, mine, theirs) => {
    const [laptop, phone] = await devicesWith({});
    set(laptop.shown, LODGED);
    set(phone.shown, { ...LODGED, ...other });
    const dialog = await openLink(phone, await linkFrom(laptop));
    expect(dialog.questions).toEqual([{ title, mine, theirs }]);
    dialog.take({ choices: new Map([[dialog.differences[0].key, "theirs"]]) });
    expect(await bothWays(phone, laptop)).toMatchObject({ asked: [], trips: [LODGED, LIMA] });
  });

  test("a visa that came here and was refused there is one question", async () => {
    const [laptop, phone] = await devicesWith(LODGED);
    set(laptop.shown, { received: "2027-01-08" });
    set(phone.shown, { refused: "2027-01-08" });
    const { asked, trips } = await bothWays(laptop, phone);
    // The device that is asked keeps its own fact, unless the user chooses otherwise.
    expect(trips[0]).toEqual({ ...DELHI, ...LODGED, refused: "2027-01-08" });
    expect(asked).toEqual([{ title: "Delhi", mine: "Refused on: 8 Jan 2027", theirs: "Got it back on: 8 Jan 2027" }]);
  });

  test("links that cross leave both with the same value", async () => {
    const [laptop, phone] = await devicesWith({});
    set(laptop.shown, { processing: "9 days" });
    set(phone.shown, { processing: "8 days" });
    const links = [await linkFrom(laptop), await linkFrom(phone)];
    (await openLink(phone, links[0])).take();
    (await openLink(laptop, links[1])).take();
    expect(itineraryOf(laptop.shown)).toEqual(itineraryOf(phone.shown));
  });

  test("two kept plans are one question, and are never mixed", async () => {
    const [laptop, phone] = await devicesWith({});
    for (const [device, today] of [
      [laptop, "2027-01-10"],
      [phone, "2027-01-20"],
    ]) {
      const report = await plan(itineraryOf(device.shown), { today });
      device.shown.edit((draft) => withPlanKept(draft, report));
    }
    const kept = [laptop, phone].map(({ shown }) => tripsOf(shown));
    const { asked, trips } = await bothWays(laptop, phone);
    expect(asked.map(({ title }) => title)).toEqual(["The kept plan"]);
    expect(kept).toContainEqual(trips);
  });

  test("a move that was not accepted yet is no longer announced once a link has moved that visa", async () => {
    const [laptop, phone] = await devicesWith({ plannedLodge: "2027-01-12" });
    const moves = laptop.shown.state.draft.trips.map(({ id, values }) => ({ id, summary: values.name }));
    laptop.shown.edit((draft) => ({ ...draft, moves }));
    set(phone.shown, { plannedLodge: "2027-01-14" });
    await send(phone, laptop);
    expect(laptop.shown.state.draft.moves).toEqual([moves[1]]);
  });
});

test("an old link changes nothing, also after a reload, and can be gone back to value by value", async () => {
  const { storage, plans } = pageWith({ passports: TWO, trips: [{ ...DELHI, appointments: "2027-01-05" }, LIMA] });
  const old = await linkFrom(plans);
  set(plans.shown, { ...LODGED, appointments: null, processing: "9 days" });
  remove(plans, "trips", 1);
  const [reloaded, before] = [openPage(storage), itineraryOf(plans.shown)];
  const dialog = await openLink(reloaded, old);
  expect([dialog.questions, dialog.changes, dialog.older.length]).toEqual([[], [], 4]);
  const steps = reloaded.shown.state.past.length;
  dialog.take();
  expect([itineraryOf(reloaded.shown), reloaded.shown.state.past.length]).toEqual([before, steps]);
  const again = await openLink(reloaded, old);
  again.take({ choices: new Map([[again.differences.find(({ kind }) => kind === "record").key, "theirs"]]) });
  expect(tripsOf(reloaded.shown)).toEqual([before.trips[0], LIMA]);
});

test("two devices that began apart are asked once, and then links in one direction bring only changes", async () => {
  const [laptop, phone] = ["9 days", "8 days"].map((processing) =>
    deviceWith({ trips: [{ ...DELHI, processing }, LIMA] }),
  );
  expect((await send(laptop, phone)).questions).toHaveLength(1);
  set(laptop.shown, { processing: "7 days" });
  set(laptop.shown, { return: "2027-04-10" }, 1);
  expect(await send(laptop, phone)).toMatchObject({ questions: [], changes: { length: 2 } });
});

test("two new trips of one name are two, unless the user says that they are one", async () => {
  const [laptop, phone] = await twoDevices({ trips: [DELHI] });
  add(laptop, LIMA);
  add(phone, { ...LIMA, depart: "2027-05-01", return: "2027-05-09" });
  const dialog = await openLink(phone, await linkFrom(laptop));
  const [{ id, guess }] = dialog.proposals[0].lookalikes;
  dialog.take({ overruled: new Set([id]) });
  expect([guess, (await bothWays(phone, laptop)).trips.length]).toEqual(["apart", 2]);
});

test("a change that is unticked is not offered again", async () => {
  const [laptop, phone] = await devicesWith({});
  set(laptop.shown, { processing: "9 days", note: "Ref 7" });
  const link = await linkFrom(laptop);
  const dialog = await openLink(phone, link);
  dialog.take({ choices: new Map([[dialog.differences[0].key, "mine"]]) });
  expect((await openLink(phone, link)).changes).toEqual([]);
  expect((await bothWays(phone, laptop)).trips[0]).toEqual({ ...DELHI, note: "Ref 7" });
});

test("Undo of an update lets the link come again, and Undo of what was sent is a change like any other", async () => {
  const [laptop, phone] = await devicesWith({});
  set(laptop.shown, LODGED);
  await send(laptop, phone);
  phone.shown.undo();
  expect((await send(phone, laptop)).changes).toEqual([]);
  expect((await send(laptop, phone)).changes).toHaveLength(1);
  laptop.shown.undo();
  const { differences } = await send(laptop, phone);
  expect([differences, tripsOf(phone.shown)]).toMatchObject([[{ removesFacts: true }], [DELHI, LIMA]]);
  expect(tripsOf(phone.shown)[0].lodged).toBeUndefined();
});

test("what is typed after undoing a whole plan is no change to that plan", async () => {
  const [laptop, phone] = await devicesWith(LODGED);
  await send(phone, laptop);
  phone.shown.undo();
  set(phone.shown, { name: "Quito" });
  await send(phone, laptop);
  expect(tripsOf(laptop.followed[0])).toContainEqual(expect.objectContaining(LODGED));
});

test("Clear keeps the traveller's name, and a link from the cleared plan removes nothing", async () => {
  const [laptop, phone] = await twoDevices({ traveller: "Ana", passports: TWO, trips: [{ ...DELHI, ...LODGED }] });
  const before = itineraryOf(phone.shown);
  laptop.shown.edit(cleared);
  expect(itineraryOf(laptop.shown)).toEqual({ ...itineraryOf({ state: { draft: emptyDraft() } }), traveller: "Ana" });
  await send(laptop, phone);
  expect(itineraryOf(phone.shown)).toMatchObject(before);
});

describe("a link of an earlier release", () => {
  const oldLink = (itinerary) =>
    `${PAGE}#open=1.${gzipSync(JSON.stringify({ version: 1, ...itinerary })).toString("base64url")}`;

  test("has each difference asked about, and loses no fact by default", async () => {
    const here = { ...DELHI, ...LODGED, expected: "2027-01-25" };
    const plans = deviceWith({ passports: TWO, trips: [here, LIMA] });
    const there = { ...DELHI, name: "New Delhi", depart: "2027-02-23", expected: "2027-02-17", note: "Ref 7" };
    const dialog = await openLink(plans, oldLink({ passports: [{ name: "Blue" }, TWO[1]], trips: [there] }));
    expect([dialog.changes, dialog.older]).toEqual([[], []]);
    expect(dialog.questions.map(({ title }) => title).sort()).toEqual([
      "Delhi",
      "Delhi, Depart",
      "Delhi, Name",
      "Delhi, Note",
      "Delhi, Now expected on",
      "Main, Name",
      "The trip Lima, leaving on 2 Apr 2027",
    ]);
    dialog.take();
    expect(itineraryOf(plans.shown)).toEqual({ passports: TWO, trips: [{ ...here, note: "Ref 7" }, LIMA] });
  });

  const applied = { plannedPassport: "Main", applied: "2027-01-04" };
  const lodged = { ...applied, approved: "2027-01-05", lodged: "2027-01-06" };
  const refused = { ...lodged, refused: "2027-01-08" };
  const history = ["applied 2027-01-04", "approved 2027-01-05", "lodged 2027-01-06", "refused 2027-01-08"];
  const STORY = [
    {},
    applied,
    lodged,
    refused,
    { history, plannedPassport: "Main" },
    { history, plannedPassport: "Second", applied: "2027-01-09" },
  ];

  test("of any two days in a visa's story, suggests the later", async () => {
    const on = (day) => ({ passports: TWO, trips: [{ ...DELHI, ...STORY[day] }] });
    for (const mine of STORY.keys()) {
      for (const theirs of STORY.keys()) {
        const plans = deviceWith(on(mine));
        (await openLink(plans, oldLink(on(theirs)))).take();
        expect([mine, theirs, itineraryOf(plans.shown)]).toEqual([mine, theirs, on(Math.max(mine, theirs))]);
      }
    }
  });

  test("never suggests that a passport which has been got is still to get", async () => {
    const [toGet, got] = [{ from: "2027-02-01", toGet: "true" }, { from: "2027-01-05" }].map((fields) => ({
      passports: [TWO[0], { ...TWO[1], ...fields }],
      trips: [DELHI],
    }));
    const plans = deviceWith(got);
    (await openLink(plans, oldLink(toGet))).take();
    expect(itineraryOf(plans.shown)).toEqual(got);
  });

  test("asks whether a trip of the same name on other days is another trip", async () => {
    const plans = deviceWith({ trips: [{ ...DELHI, lodged: "2027-01-05" }] });
    const autumn = { ...DELHI, depart: "2027-10-01", return: "2027-10-09" };
    const dialog = await openLink(plans, oldLink({ trips: [autumn] }));
    dialog.take({ overruled: new Set(dialog.proposals[0].lookalikes.map(({ id }) => id)) });
    expect(tripsOf(plans.shown)).toEqual([{ ...DELHI, lodged: "2027-01-05" }, autumn]);
  });
});

describe("a plan that holds only a renewal, which is handed in", () => {
  const renewal = { name: "New", replaces: "Main", processing: "4 weeks", lodged: "2027-01-05" };
  const own = { passports: [{ name: "Main" }, renewal], trips: [] };

  test.each([
    ["a traveller is added", (plans) => plans.add(named(emptyDraft(), "Ben"))],
    ["a link is opened", (plans) => send(deviceWith({ trips: [DELHI] }), plans)],
    [
      "a team's sheet is opened",
      async (plans) =>
        (
          await openFile(plans, "t.csv", "Who,Trip,Depart,Return,Processing\nAna & Ben,Oslo,2027-06-01,2027-06-09,none")
        ).take(),
    ],
  ])("stays when %s", async (_, act) => {
    const plans = deviceWith(own);
    await act(plans);
    expect([itineraryOf(plans.followed[0]), plans.followed.length > 1]).toEqual([own, true]);
  });

  test.each([
    { errands: [{ name: "Permit" }] },
    { holidays: ["DE"] },
    { passports: [{ name: "Main", expires: "2030-01-01" }] },
    { passports: [{ name: "German" }] },
  ])("is no more blank than one with %o", (fields) => {
    expect([deviceWith({ trips: [], ...fields }).isBlank, deviceWith({ trips: [] }).isBlank]).toEqual([false, true]);
  });
});

describe("a saved file", () => {
  const ANA = { traveller: "Ana", passports: TWO, trips: [DELHI, LIMA] };

  test("that is opened after a fact was recorded leaves the fact", async () => {
    const plans = deviceWith(ANA);
    const file = await savedFile(plans.shown);
    set(plans.shown, LODGED);
    const dialog = await openFile(plans, "trips.yaml", file);
    expect([dialog.isShown, dialog.questions, dialog.changes, dialog.older.length]).toEqual([true, [], [], 1]);
    dialog.take();
    expect(tripsOf(plans.shown)).toEqual([{ ...DELHI, ...LODGED }, LIMA]);
  });

  test("with no ledger is asked about, and later held against what it said", async () => {
    const plans = deviceWith({ ...ANA, trips: [{ ...DELHI, ...LODGED }, LIMA] });
    const fileWith = (processing) => JSON.stringify({ ...ANA, trips: [DELHI, { ...LIMA, processing }] });
    const first = await openFile(plans, "trips.json", fileWith("10 days"));
    expect(first.questions).toMatchObject([{ title: "Delhi", theirs: "nothing" }]);
    first.take();
    const second = await openFile(plans, "trips.json", fileWith("12 days"));
    expect([second.questions, second.changes]).toEqual([[], ["Lima, Processing: 12 days (was 10 days)."]]);
    second.take();
    expect(tripsOf(plans.shown)[0]).toEqual({ ...DELHI, ...LODGED });
  });

  test("brings what the command has recorded in it, once, beside what the page has", async () => {
    const plans = deviceWith(ANA);
    const path = join(scratchFolder(), "trips.yaml");
    writeFileSync(path, `# Ask Mum\n${await savedFile(plans.shown)}`);
    const flags = ["--today", "2027-01-10", "--passport", "Second"];
    expect(passports(["mark", path, "Lima", "lodged", "2027-01-08", ...flags]).status).toBe(0);
    set(plans.shown, LODGED);
    const dialog = await openFile(plans, "trips.yaml", readFileSync(path));
    expect(dialog.questions).toEqual([]);
    dialog.take();
    expect(tripsOf(plans.shown)).toMatchObject([LODGED, { lodged: "2027-01-08", plannedPassport: "Second" }]);
    set(plans.shown, { lodged: "2027-01-07" }, 1);
    expect(await openFile(plans, "trips.yaml", readFileSync(path))).toMatchObject({ questions: [], changes: [] });
    const saved = await savedFile(plans.shown);
    expect([saved.includes("# Ask Mum"), saved.match(/By the next lines/g).length]).toEqual([true, 1]);
  });

  test("carries a plan between two devices as a link does", async () => {
    const [laptop, phone] = [deviceWith({ ...ANA, trips: [{ ...DELHI, appointments: "2027-01-05" }] }), newDevice()];
    (await openFile(phone, "trips.yaml", await savedFile(laptop.shown))).take();
    set(phone.shown, { appointments: null });
    (await openFile(laptop, "trips.yaml", await savedFile(phone.shown))).take();
    expect(tripsOf(laptop.shown)).toEqual([DELHI]);
  });

  test("from which a trip was cut by hand asks before its facts go", async () => {
    const plans = deviceWith({ ...ANA, trips: [{ ...DELHI, ...LODGED }, LIMA] });
    const cut = (await savedFile(plans.shown)).replace(/ {2}- name: Delhi.*?(?= {2}- name: Lima)/s, "");
    const dialog = await openFile(plans, "trips.yaml", cut);
    expect(dialog.differences).toMatchObject([{ kind: "record", isAsked: true, suggested: "mine" }]);
  });

  test("that was given to another traveller by hand is another plan", async () => {
    const plans = deviceWith(ANA);
    (await openFile(plans, "ben.yaml", (await savedFile(plans.shown)).replace("Ana", "Ben"))).take();
    expect(plans.followed.map((one) => plans.nameOf(one))).toEqual(["Ana", "Ben"]);
  });

  test("whose ledger is damaged opens, and is asked about", async () => {
    const plans = deviceWith(ANA);
    const file = (await savedFile(plans.shown)).replace(/\n#= H4\w{20}/, "\n#= H4");
    set(plans.shown, LODGED);
    expect((await openFile(plans, "trips.yaml", file)).questions).toHaveLength(1);
  });
});
