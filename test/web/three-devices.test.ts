import { afterEach, expect, test, vi } from "vitest";
import { dayOf, isoOf } from "../../src/model/days.js";
import { InputError } from "../../src/model/input-error.js";
import { markEdits } from "../../src/operations/mark.js";
import { documentOf, draftOf } from "../../src/web/draft/draft.js";
import { withEdits, withNewPassport } from "../../src/web/draft/edits.js";
import { withVisaStartedAgain } from "../../src/web/draft/facts.js";
import { removing } from "../../src/web/draft/removing.js";
import { itineraryOf, linkFrom, openFile, openLink, savedFile, send, set, tripsOf } from "../helpers/devices.js";
import { seeded } from "../helpers/seeds.js";
import { memoryStorage, openPage } from "../helpers/shelf.js";

// Three devices edit one plan, and send links and files that arrive late, twice or never. Every fact gets a day of its
// own and every note a number, so the test can follow each without knowing how the merge does.

afterEach(() => vi.restoreAllMocks());

const EVENTS = ["applied", "approved", "lodged", "received", "refused", "withdrawn"];
const FIRST_DAY = dayOf("2025-01-01");

const tripNumber = (number) => ({
  name: `City${"abcdefghij"[number].repeat(3)}`,
  depart: isoOf(dayOf("2029-01-10") + 40 * number),
  return: isoOf(dayOf("2029-01-20") + 40 * number),
  processing: "5 days",
});

/** The days of 2025 and 2026 in it, and its notes. */
const marksIn = (data) => new Set(JSON.stringify(data).match(/202[56]-\d\d-\d\d|note \d+/g));
const lacking = (marks, others) => [...marks].filter((mark) => !others.has(mark));

function editsBy(random, next) {
  const day = () => isoOf(FIRST_DAY + next());
  const ofTrip = (act) => (editor) =>
    tripsOf(editor).length > 0 && act(editor, random.between(0, tripsOf(editor).length - 1));
  const change = (editor, changed) => editor.edit((draft) => changed(draft, editor.state.today));
  const marking = (word) =>
    ofTrip((editor, index) => {
      const passport = word === "lodged" ? random.pick(itineraryOf(editor).passports).name : undefined;
      const options = { today: editor.state.today, date: day(), passport };
      const { edits } = markEdits(itineraryOf(editor), { list: "trips", index }, word, options);
      change(editor, (draft) => withEdits(draft, edits));
    });
  const ofFact = (value) =>
    ofTrip((editor, index) => {
      const fields = [...EVENTS, "appointments", "note"].filter((field) => tripsOf(editor)[index][field]);
      if (fields.length > 0) set(editor, { [random.pick(fields)]: value() }, index);
    });
  return [
    ...["lodged", "lodged", "lodged", "received", "refused", "withdrawn"].map(marking),
    ofFact(day),
    ofFact(() => null),
    ofTrip((editor, index) => set(editor, { appointments: day() }, index)),
    ofTrip((editor, index) => set(editor, { note: `note ${next()}` }, index)),
    ofTrip((editor, index) => set(editor, { name: `Town${next()}` }, index)),
    ofTrip((editor, index) => set(editor, { return: isoOf(dayOf(tripsOf(editor)[index].return) + 1) }, index)),
    ofTrip((editor, index) => set(editor, { plannedLodge: isoOf(dayOf("2028-06-01") + next()) }, index)),
    ofTrip((editor, index) =>
      change(editor, (draft, today) => withVisaStartedAgain(draft, draft.trips[index].id, today)),
    ),
    ofTrip((editor, index) => change(editor, (draft, today) => removing(draft, draft.trips[index].id, today).draft)),
    (editor) => {
      const values = tripNumber(random.between(0, 5));
      if (tripsOf(editor).every(({ depart }) => depart !== values.depart))
        change(editor, (draft) => withEdits(draft, [{ kind: "add", list: "trips", values }]));
    },
    (editor) => set(editor, { name: `P${next()}` }, 0, "passports"),
    (editor) => itineraryOf(editor).passports.length < 3 && change(editor, withNewPassport),
    (editor) =>
      itineraryOf(editor).passports.length > 1 &&
      change(editor, (draft, today) => removing(draft, draft.passports.at(-1).id, today).draft),
    (editor) => set(editor, { traveller: `Ana ${next()}` }, 0, null),
    (editor) => editor.state.past.length > 1 && editor.undo(),
  ];
}

async function live(random, counts) {
  vi.spyOn(Math, "random").mockImplementation(() => random.fraction());
  let counter = 0;
  const edits = editsBy(random, () => ++counter);
  // The clocks are up to a year apart, and are set forwards and back.
  const anyDay = () => isoOf(dayOf("2027-01-10") + random.between(0, 365));
  const storages = [0, 1, 2].map(() => memoryStorage());
  const devices = storages.map((storage) => openPage(storage, anyDay()));
  devices[0].add(draftOf({ passports: [{ name: "Main" }, { name: "Second" }], trips: [0, 1, 2].map(tripNumber) }));
  for (const device of devices.slice(1)) await send(devices[0], device);

  const [recorded, takenOut, undone, asked] = [new Set(), new Set(), new Set(), new Set()];
  const marksOn = (device) => marksIn(itineraryOf(device.shown));
  const deliver = async (device, { link, file }) => {
    const open = () => (link ? openLink(device, link) : openFile(device, "trips.yaml", file));
    const [before, dialog] = [marksOn(device), await open()];
    for (const mark of marksIn(dialog.differences.filter(({ isAsked }) => isAsked))) asked.add(mark);
    counts.questions += dialog.questions.length;
    counts.removals += dialog.differences.filter((one) => one.removesFacts && one.suggested === "theirs").length;
    counts.old += Number(dialog.older.length > 0 && dialog.changes.length + dialog.questions.length === 0);
    dialog.take();
    expect(lacking(before, marksOn(device)).filter((mark) => !takenOut.has(mark) && !asked.has(mark))).toEqual([]);
    const [once, again] = [itineraryOf(device.shown), await open()];
    expect([again.questions, again.changes]).toEqual([[], []]);
    again.take();
    expect([itineraryOf(device.shown), device.followed.length]).toEqual([once, 1]);
  };

  const post = [];
  for (let step = 0; step < 40; step++) {
    const [place, roll] = [random.between(0, 2), random.between(0, 19)];
    const device = devices[place];
    if (roll < 11) {
      const before = marksOn(device);
      try {
        random.pick(edits)(device.shown);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
      const isUndo = device.shown.state.future.length > 0;
      for (const mark of lacking(marksOn(device), before)) (recorded.has(mark) ? undone : recorded).add(mark);
      if (isUndo) for (const mark of before) undone.add(mark);
      for (const mark of lacking(before, marksOn(device))) takenOut.add(mark);
    } else if (roll < 14)
      post.push(roll < 13 ? { link: await linkFrom(device) } : { file: await savedFile(device.shown) });
    else if (roll < 19 && post.length > 0)
      await deliver(device, post.at(-1 - random.between(0, Math.min(3, post.length - 1))));
    else devices[place] = openPage(storages[place], anyDay());
  }

  // In any order, two gather at one device, which then answers both.
  const [hub, ...others] = random.shuffled(devices);
  const round = async () => {
    for (const other of others) await deliver(hub, { link: await linkFrom(other) });
    const before = counts.questions;
    for (const other of others) await deliver(other, { link: await linkFrom(hub) });
    return counts.questions === before;
  };
  // A removed trip that comes back from one device may lack what the other has, which is then asked about there.
  expect((await round()) || (await round())).toEqual(true);
  const [itinerary, ...rest] = devices.map(({ shown }) => documentOf(shown.state.draft, { withIds: true }));
  expect(rest).toEqual([itinerary, itinerary]);
  const left = marksIn(itinerary);
  expect(lacking(recorded, left).filter((mark) => !takenOut.has(mark) && !asked.has(mark))).toEqual([]);
  // What one device has taken out stays out, unless another has meanwhile made it part of an attempt that is over.
  const inHistory = marksIn(itinerary.trips.map(({ history }) => history));
  expect(
    [...takenOut].filter((mark) => left.has(mark) && ![undone, asked, inHistory].some((some) => some.has(mark))),
  ).toEqual([]);
  counts.kept += left.size;
  for (const letter of post.slice(0, 3)) {
    await deliver(hub, letter);
    expect(documentOf(hub.shown.state.draft, { withIds: true })).toEqual(itinerary);
  }
}

test("three devices converge, lose no fact, and are not changed by merging twice", async () => {
  const counts = { lives: 0, questions: 0, removals: 0, old: 0, kept: 0 };
  for (const random of seeded("three devices", 12)) {
    await live(random, counts).catch((error) => {
      error.message = `Life ${counts.lives}: ${error.message}`;
      throw error;
    });
    counts.lives++;
  }
  expect(Math.min(...Object.values(counts))).toBeGreaterThan(0);
}, 600_000);
