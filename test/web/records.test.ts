import { encode } from "uqr";
import { describe, expect, test } from "vitest";
import { setField } from "../../src/itinerary/edits.js";
import { plan } from "../../src/operations/plan.js";
import { allRows, documentOf, draftOf } from "../../src/web/draft/draft.js";
import { withEdits, withNewPassport, withNewRow, withValues } from "../../src/web/draft/edits.js";
import { removing } from "../../src/web/draft/removing.js";
import { countUncopiedFacts } from "../../src/web/plans/copies.js";
import { draftIn, linkTo } from "../../src/web/plans/link.js";
import { NO_ANSWERS, proposalOf } from "../../src/web/plans/proposal.js";
import { changesTried } from "../../src/web/plans/trial.js";
import { parseItinerary, writeItinerary } from "../../src/web/state/saved.js";
import { linkFrom, newDevice, openFile, send, set, tripsOf, twoDevices } from "../helpers/devices.js";
import { memoryStorage, openPage, pageWith } from "../helpers/shelf.js";
import { DELHI } from "../helpers/trips.js";

// Records keep their ids and their history, wherever the page takes them.

const PAGE = "https://example.org/app/";
const TWO = [{ name: "A" }, { name: "B" }];
const REFUSAL = ["lodged 2027-01-04 with A", "refused 2027-01-08 with A"];

const idsOf = (draft) => allRows(draft).map(({ id }) => id);
const historyOf = (draft) => documentOf(draft).trips[0].history;
const renamed = (draft, place, name) => withValues(draft, draft.passports[place].id, { name });
const merging = (mine, draft) => proposalOf(mine, { kind: "link", draft }, { today: "2027-01-10" });
const updated = (mine, theirs) => merging(mine, theirs).draftAfter(NO_ANSWERS);

describe("an id", () => {
  test("outlasts renaming and moving in a trial, a reload and a link", async () => {
    const { storage, plans } = pageWith({ trips: [DELHI], errands: [{ name: "Permit" }] });
    const followed = plans.shown;
    const ids = idsOf(followed.state.draft);
    expect(ids).toEqual(Array(3).fill(expect.stringMatching(/^[a-z][a-z\d]{5}$/)));
    plans.tryChange(followed);
    plans.shown.edit((draft) => withValues(draft, ids[0], { name: "Goa", depart: "2027-03-01", return: "2027-03-05" }));
    followed.edit((draft) => withValues(draft, ids[0], { note: "Aisle" }));
    plans.adopt(plans.shown);
    const { draft } = openPage(storage).shown.state;
    expect(documentOf(draft).trips).toMatchObject([{ name: "Goa", note: "Aisle" }]);
    expect([idsOf(draft), idsOf(await draftIn(await linkTo(PAGE, draft)))]).toEqual([ids, ids]);
  });

  test("is the same in every tab for what was saved with none", () => {
    const saved = { "passport-planner.itinerary": JSON.stringify({ version: 1, trips: [DELHI, DELHI] }) };
    const [one, other] = [1, 2].map(() => idsOf(openPage(memoryStorage(saved)).shown.state.draft));
    expect([one, new Set(one).size]).toEqual([other, 3]);
  });

  test("is kept as a file gives it, unless another record has it", () => {
    const draft = draftOf({ trips: ["my trip", "my trip"].map((id) => ({ ...DELHI, id })) });
    const grown = withEdits(draft, [{ kind: "add", list: "trips", values: { id: "my trip" } }]);
    expect([grown.trips[0].id, new Set(idsOf(grown)).size]).toEqual(["my trip", 4]);
  });

  test("leaves a blank row blank, and makes no difference between two copies", () => {
    const blank = parseItinerary(writeItinerary(withNewRow(draftOf({ trips: [] }), "trips")));
    expect([blank.trips.length, documentOf(blank, { withIds: true }).trips]).toEqual([1, []]);
    expect(merging(draftOf({ trips: [DELHI] }), draftOf({ trips: [DELHI] })).differences).toEqual([]);
  });

  test("and the ledger leave room in a QR code for twelve trips, followed step by step on three devices", async () => {
    const cities = "Delhi Lima Lagos Beijing Accra Hanoi Tbilisi Nairobi Quito Almaty Riyadh Chicago".split(" ");
    const dayIn = (place, date) => `2027-${String(place + 1).padStart(2, "0")}-${date + (place % 3)}`;
    const trips = cities.map((name, place) => ({
      name,
      depart: dayIn(place, 22),
      return: dayIn(place, 26),
      processing: `${place} working days`,
    }));
    const devices = [...(await twoDevices({ passports: TWO, trips })), newDevice()];
    const sheet = ["Trip,Depart,Return,Processing", ...trips.map((trip) => Object.values(trip).join())].join("\n");
    (await openFile(devices[0], "trips.csv", sheet)).take();
    let turn = 0;
    for (const place of trips.keys()) {
      const day = (date) => dayIn(place, date);
      const history = [`lodged ${day(10)} with A`, `refused ${day(13)} with A`];
      for (const step of [
        { plannedPassport: "B", plannedLodge: day(15), appointments: day(15), history },
        { lodged: day(15), expected: day(18) },
        { received: day(19), expected: null },
      ]) {
        set(devices[turn % 3].shown, step, place);
        await send(devices[turn % 3], devices[++turn % 3]);
      }
    }
    const link = await linkFrom(devices[turn % 3]);
    expect(tripsOf(devices[turn % 3].shown).filter(({ received }) => received)).toHaveLength(12);
    expect((await draftIn(link)).sources).toHaveLength(1);
    expect(encode(link, { ecc: "L" }).version).toBeLessThanOrEqual(35);
  });
});

test("a new passport is waited for under its present name", async () => {
  const passports = [{ name: "Old" }, { name: "New", replaces: "Old", processing: "2 weeks" }];
  const itinerary = documentOf(renamed(draftOf({ passports, trips: [{ ...DELHI, after: "New" }] }), 1, "Blue"));
  expect(itinerary.trips[0].after).toEqual(["Blue"]);
  expect((await plan(itinerary, { today: "2027-01-10" })).status).toBe("planned");
});

describe("history", () => {
  const withHistory = (history, fields) => draftOf({ passports: TWO, trips: [{ ...DELHI, ...fields, history }] });

  test("follows a passport's name, through a blank and the name of another", () => {
    const start = withHistory([...REFUSAL, "lodged 2027-01-09 with b"]);
    const draft = ["", "B", "Blue"].reduce((one, name) => renamed(one, 0, name), start);
    const lines = ["lodged 2027-01-04 with Blue", "refused 2027-01-08 with Blue", "lodged 2027-01-09 with b"];
    expect(historyOf(draft)).toEqual(lines);
    const without = removing(draft, draft.passports[0].id, "2027-01-10").draft;
    expect(historyOf(without).slice(0, 2)).toEqual(lines.slice(0, 2));
  });

  test("keeps a removed passport's name from the next passport", () => {
    const draft = draftOf({
      passports: [{ name: "Main" }],
      trips: [{ ...DELHI, history: ["refused 2027-01-08 with Second"] }],
    });
    expect(documentOf(withNewPassport(draft, "2027-01-10")).passports[1].name).toBe("Third");
  });

  test("counts as facts, and those that a copy has are not new for going into it", () => {
    const editor = pageWith({ trips: [{ ...DELHI, lodged: "2027-01-04" }] }).plans.shown;
    const record = { list: "trips", index: 0 };
    editor.edit((draft) => withEdits(draft, [setField(record, "lodged", null), setField(record, "history", REFUSAL)]));
    expect(countUncopiedFacts(editor)).toBe(1);
  });

  test("travels in a link, and is not lost to a copy that lacks it", async () => {
    const longer = [...REFUSAL, "lodged 2027-01-09 with B", "withdrawn 2027-01-10 with B"];
    const arrived = await draftIn(await linkTo(PAGE, withHistory(longer)));
    expect(historyOf(updated(withHistory(REFUSAL), arrived))).toEqual(longer);
    expect(historyOf(updated(withHistory(REFUSAL), withHistory()))).toEqual(REFUSAL);
    expect(historyOf(updated(withHistory(REFUSAL), draftOf({ trips: [] })))).toHaveLength(2);
  });

  test("is not doubled by a passport that the other side has renamed", () => {
    const mine = withHistory(REFUSAL);
    expect(historyOf(updated(mine, renamed(mine, 0, "Blue")))).toEqual(REFUSAL);
  });

  test("takes the place of the fields that it tells of, whichever side has it", () => {
    const before = withHistory(undefined, { plannedPassport: "A", lodged: "2027-01-04", refused: "2027-01-08" });
    const after = withHistory(REFUSAL, { plannedPassport: "B", plannedLodge: "2027-01-12" });
    for (const merged of [updated(before, after), updated(after, before)])
      expect(documentOf(merged)).toEqual(documentOf(after));
  });

  test("that the plan gains meanwhile is taken into its trial", () => {
    const { plans } = pageWith({ passports: TWO, trips: [DELHI] });
    const followed = plans.shown;
    plans.tryChange(followed);
    plans.shown.edit((draft) => renamed(draft, 0, "Blue"));
    followed.edit((draft) => withValues(draft, draft.trips[0].id, { history: REFUSAL }));
    plans.tryChange(followed);
    expect(changesTried(plans.shown, followed).differences).toMatchObject([
      { fields: [{ field: "name", theirs: "Blue" }] },
    ]);
    expect(historyOf(plans.shown.state.draft)).toEqual(REFUSAL.map((line) => line.replace(/A$/, "Blue")));
  });
});
