import { describe, expect, test } from "vitest";
import { setField } from "../../src/itinerary/edits.js";
import { plan } from "../../src/operations/plan.js";
import { answersToStep } from "../../src/report/answers.js";
import { withAnswer } from "../../src/web/draft/answers.js";
import { documentOf, emptyDraft } from "../../src/web/draft/draft.js";
import { withEdits } from "../../src/web/draft/edits.js";
import { seenOf, withMovesAccepted, withPlanKept } from "../../src/web/draft/keeping.js";
import { movesToAnnounce } from "../../src/web/draft/moves.js";
import { fixture } from "../helpers/files.js";
import { memoryStorage, openPage, pageWith, relay, secondTab } from "../helpers/shelf.js";
import { DELHI } from "../helpers/trips.js";

// What the page tells of changes that the user did not type: what Undo did, and which kept days have moved.

const LIMA = { name: "Lima", depart: "2027-04-02", return: "2027-04-09", processing: "10 days" };

const reportOf = ({ state }) => plan(documentOf(state.draft), { today: state.today });
const look = async (editor) => editor.see(seenOf(editor.state.draft, await reportOf(editor), editor.state.today));

function set(editor, index, values) {
  const edits = Object.entries(values).map(([field, value]) => setField({ list: "trips", index }, field, value));
  editor.edit((draft) => withEdits(draft, edits));
}

describe("Undo", () => {
  test("names the handing in that goes, a week later, and Redo the one that comes back", () => {
    const { storage, plans } = pageWith({ trips: [DELHI] });
    set(plans.shown, 0, { plannedPassport: "1", lodged: "2027-01-08" });
    const editor = openPage(storage, "2027-01-17").shown;
    editor.undo();
    expect(editor.state.done).toBe("Undone. Delhi, Handed in on: removed (was 8 Jan 2027); Passport: removed (was 1).");
    editor.redo();
    expect(editor.state.done).toBe("Redone. Delhi, Handed in on: 8 Jan 2027; Passport: 1.");
  });

  test("names the facts that go with a trip, before all else", () => {
    const editor = pageWith({ trips: [LIMA, { ...DELHI, lodged: "2027-01-08" }] }).plans.shown;
    editor.edit(emptyDraft);
    editor.undo();
    editor.redo();
    expect(editor.state.done).toMatch(/^Redone. Removes the trip Delhi, with its facts \(Handed in on: 8 Jan 2027\)/);
  });

  test("has words for the steps that an earlier release saved", () => {
    const { storage, today } = JSON.parse(fixture("released-page/third.json").toString());
    const editor = openPage(memoryStorage(storage), today).followed[0];
    editor.undo();
    expect(editor.state.done).toMatch(/^Undone. .* on: removed \(was \d+ \w+ 2027\)/);
  });
});

describe("a move of a kept day", () => {
  /** Lima comes forward, so that its kept day is too late. */
  async function moved() {
    const kept = (trip, plannedLodge) => ({ ...trip, plannedPassport: "1", plannedLodge });
    const page = pageWith({ trips: [kept(DELHI, "2027-01-13"), kept(LIMA, "2027-03-15")] });
    set(page.plans.shown, 1, { depart: "2027-03-20", return: "2027-03-25" });
    await look(page.plans.shown);
    return page;
  }
  const announced = async (editor) =>
    movesToAnnounce(editor.state.draft, { draft: editor.state.draft, report: await reportOf(editor) }).map(
      ({ summary }) => summary,
    );
  const LIMA_MOVES = [expect.stringMatching(/^Lima: hand in on .* instead of Mon 15 Mar 2027/)];

  test("is kept overnight, and announced through reloads and later days until it is accepted", async () => {
    const { storage, plans } = await moved();
    expect(await announced(plans.shown)).toEqual(LIMA_MOVES);
    for (const day of ["2027-01-11", "2027-01-12"]) {
      const editor = openPage(storage, day).shown;
      expect([(await reportOf(editor)).changes, await announced(editor)]).toEqual([[], LIMA_MOVES]);
      await look(editor);
    }
    const editor = openPage(storage, "2027-01-12").shown;
    const report = await reportOf(editor);
    editor.edit((draft) => withMovesAccepted(draft, report));
    expect(await announced(openPage(storage, "2027-01-13").shown)).toEqual([]);
    editor.undo();
    expect(await announced(editor)).toEqual(LIMA_MOVES);
  });

  test("outlasts quiet keeping and an answer, and is accepted for every tab", async () => {
    const one = await moved();
    const editor = one.plans.shown;
    const first = await reportOf(editor);
    editor.edit((draft) => withPlanKept(draft, first));
    const second = await reportOf(editor);
    const [lodged] = answersToStep(second, second.steps[0]);
    editor.edit((draft) => withAnswer(draft, second, lodged, {}, "2027-01-10").draft);
    const other = secondTab(one);
    expect([await announced(editor), await announced(other.plans.shown)]).toEqual([LIMA_MOVES, LIMA_MOVES]);
    const third = await reportOf(editor);
    editor.edit((draft) => withMovesAccepted(draft, third));
    relay(one, other);
    expect(await announced(other.plans.shown)).toEqual([]);
  });

  test("is no news once its trip has gone", async () => {
    const editor = openPage((await moved()).storage, "2027-01-11").shown;
    editor.edit((draft) => withEdits(draft, [{ kind: "remove", record: { list: "trips", index: 1 } }]));
    expect(await announced(editor)).toEqual([]);
  });
});
