import { describe, expect, test } from "vitest";
import { plan } from "../../src/operations/plan.js";
import { documentOf, draftOf } from "../../src/web/draft/draft.js";
import { isExample } from "../../src/web/draft/example.js";
import { draftIn } from "../../src/web/plans/link.js";
import { changesTried } from "../../src/web/plans/trial.js";
import { writeItinerary } from "../../src/web/state/saved.js";
import { newDevice, openFile, openLink } from "../helpers/devices.js";
import { fixture } from "../helpers/files.js";
import { memoryStorage, openPage } from "../helpers/shelf.js";

// Each `storage` is all that a released page left in Chromium's localStorage after it was used. The files never change.

const captured = (name) => JSON.parse(fixture(`released-page/${name}.json`).toString());
const [first, second, third, thirdLinks] = ["first", "second", "third", "third-links"].map(captured);
const KEY = "passport-planner.itinerary";

/** Saved text as data, without the `id` that a later release may give a record. Saved texts hold others, as strings. */
function withoutIds(text) {
  if (typeof text !== "string" || !/^[[{]["{]/.test(text)) return text;
  return JSON.parse(text, (key, value) => (key === "id" ? undefined : withoutIds(value)));
}

const itineraryOf = ({ state }) => withoutIds(writeItinerary(state.draft));

test.each([
  ["first", first],
  ["second", second],
])("what the %s release's page saved opens whole as the first plan, and stays when another is added", (_, released) => {
  const storage = memoryStorage(released.storage);
  const plans = openPage(storage, "2027-01-11");
  expect([plans.followed, plans.unreadable]).toEqual([[plans.shown], []]);
  expect(itineraryOf(plans.shown)).toEqual(JSON.parse(released.storage[KEY]));
  plans.add(draftOf({ traveller: "Ben", trips: [] }));
  for (const [key, text] of Object.entries(released.storage))
    expect(withoutIds(storage.getItem(key)), key).toEqual(withoutIds(text));
  expect(itineraryOf(openPage(storage, "2027-01-11").followed[0])).toEqual(JSON.parse(released.storage[KEY]));
});

test("the second release's comments, plan last seen and Undo work as they did there", async () => {
  const editor = openPage(memoryStorage(second.storage), "2027-01-12").shown;
  expect(editor.state.draft.source).toContain("# Ask Mum");
  expect(second.nextDay).not.toEqual(JSON.parse(second.storage[KEY]));
  expect(itineraryOf(editor)).toEqual(second.nextDay);
  expect(await plan(documentOf(editor.state.draft), { today: "2027-01-12" })).toMatchObject({
    kept: true,
    questions: [{ visa: "Beijing", kind: "lodged" }],
  });
  for (let steps = 0; steps < 7; steps++) editor.undo();
  expect(itineraryOf(editor)).toEqual(second.undone);
});

test("the third release's two plans open whole, and Undo works in each as it did there", () => {
  const plans = openPage(memoryStorage(third.storage), third.today);
  const keys = [KEY, `passport-planner.plan.${third.storage["passport-planner.open"]}.itinerary`];
  expect(plans.unreadable).toEqual([]);
  expect(plans.followed.map(itineraryOf)).toEqual(keys.map((key) => JSON.parse(third.storage[key])));
  expect(plans.shown).toBe(plans.followed[1]);
  expect(plans.followed[0].state.draft.source).toContain("# Ask Mum");
  for (const [place, editor] of plans.followed.entries()) {
    for (const undone of third.undone[place]) {
      editor.undo();
      expect(itineraryOf(editor)).toEqual(undone);
    }
  }
});

describe("the third release's trial", () => {
  const tried = JSON.parse(third.storage[Object.keys(third.storage).find((key) => key.endsWith("_trial.itinerary"))]);

  function backToTrial() {
    const plans = openPage(memoryStorage(third.storage), third.today);
    const [ana, ben] = plans.followed;
    expect(plans.trialOf(ana)).toBeUndefined();
    plans.tryChange(ben);
    return { plans, ben, trial: plans.shown };
  }

  test("opens with its one change, which can be adopted", () => {
    const { plans, ben, trial } = backToTrial();
    expect(itineraryOf(trial)).toEqual(tried);
    expect(changesTried(trial, ben).differences).toHaveLength(1);
    plans.adopt(trial);
    expect(itineraryOf(ben)).toEqual(tried);
  });

  test("keeps its own Undo", () => {
    const { ben, trial } = backToTrial();
    trial.undo();
    expect(itineraryOf(trial)).toEqual(itineraryOf(ben));
  });
});

test.each(Object.keys(thirdLinks))("the third release's link to the %s plan opens whole", async (name) => {
  const { link, itinerary } = thirdLinks[name];
  const draft = await draftIn(link);
  expect(withoutIds(writeItinerary(draft))).toEqual(itinerary);
  expect(isExample(draft)).toBe(name === "example");
});

test("a link and a saved file with a ledger open whole, and still tell which is the newer", async () => {
  const { link, older, file, itinerary } = captured("with-ledger");
  const plans = newDevice();
  (await openLink(plans, link)).take();
  expect(itineraryOf(plans.shown)).toEqual(withoutIds(JSON.stringify({ version: 1, ...itinerary })));
  // No value of the file looks as if it had been changed by hand.
  const { reading, differences } = await openFile(plans, "trips.yaml", file);
  const seenBy = ({ ledger }) => JSON.parse(ledger).seen;
  expect([differences, seenBy(reading.draft)]).toEqual([[], seenBy(plans.shown.state.draft)]);
  expect(await openLink(plans, older)).toMatchObject({ questions: [], changes: [], older: { length: 2 } });
});
