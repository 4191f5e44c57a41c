import fc from "fast-check";
import { expect, test } from "vitest";
import { previewFile } from "../../src/files/preview.js";
import { ERRAND_FIELDS, PASSPORT_FIELDS, TOP_FIELDS, TRIP_FIELDS } from "../../src/itinerary/fields.js";
import { saveDocument } from "../../src/operations/save.js";
import { controlOf, SETTINGS } from "../../src/web/draft/controls.js";
import { allRows, documentOf, draftOf, tripsInUse } from "../../src/web/draft/draft.js";
import { withVisaStartedAgain } from "../../src/web/draft/facts.js";
import { removing } from "../../src/web/draft/removing.js";
import { withTripsOf } from "../../src/web/plans/drafts.js";
import { draftInFile } from "../../src/web/plans/saved-file.js";
import { parseSnapshot, writeSnapshot } from "../../src/web/state/saved.js";
import { runs } from "../helpers/seeds.js";

const withoutRow = (draft, id) => removing(draft, id, "2027-01-10").draft;

const NAMES = ["Main", "main", "none", "Delhi", "Lima, Peru", "1", " Delhi "];
const HALF_TYPED = [
  "7 w",
  "0002-05-05",
  "TBD",
  "03/04/2027",
  "null",
  "~",
  "no",
  "012",
  "# x",
  "a: b",
  "- ",
  " ",
  "[",
  "*a",
  '"',
  "// x",
];
const text = fc.oneof(
  fc.constantFrom(...NAMES, ...HALF_TYPED, "2027-02-22", "4 Jan 2027", "10 working days"),
  fc.string({ unit: "binary", maxLength: 6 }),
);

function valueFor(info) {
  const control = controlOf(info);
  if (control === "holidays") return fc.array(fc.constantFrom("NO", "DE-BE", "XX"), { maxLength: 2 });
  if (control === "lines")
    return fc.array(fc.constantFrom("lodged 2027-01-04 with Main", "refused soon"), { maxLength: 2 });
  if (control === "flag") return fc.constantFrom("true", "yes", "no", "maybe");
  if (control === "choice") return fc.constantFrom(...info.examples);
  return control.many ? fc.array(fc.constantFrom(...NAMES), { maxLength: 2 }) : text;
}

const record = (table, fields = Object.keys(table)) =>
  fc.record(Object.fromEntries(fields.map((field) => [field, valueFor(table[field])])), { requiredKeys: [] });

const drafts = fc
  .tuple(
    record(TOP_FIELDS, SETTINGS),
    fc.array(record(PASSPORT_FIELDS), { minLength: 1, maxLength: 3 }),
    fc.array(fc.oneof(record(TRIP_FIELDS), record(TRIP_FIELDS, ["name", "depart"])), { maxLength: 4 }),
    fc.array(record(ERRAND_FIELDS), { maxLength: 2 }),
  )
  .map(([settings, passports, trips, errands]) => draftOf({ ...settings, passports, trips, errands }));

async function savedAndOpened(draft) {
  const origins = tripsInUse(draft).map(({ origin }) => origin);
  const bytes = new TextEncoder().encode(saveDocument(documentOf(draft, { withIds: true }), draft.source, origins));
  return draftInFile(await previewFile(bytes, { fileName: "trips.yaml" }));
}

test("any draft survives Save and Open, again once a trip is removed, and the browser's storage", async () => {
  const survives = async (draft) => {
    const opened = await savedAndOpened(draft);
    expect(documentOf(opened, { withIds: true })).toEqual(documentOf(draft, { withIds: true }));
    const edited = opened.trips.length > 0 ? withoutRow(opened, opened.trips[0].id) : opened;
    expect(documentOf(await savedAndOpened(edited))).toEqual(documentOf(edited));
    const snapshot = writeSnapshot({ draft: opened, seen: null });
    expect(writeSnapshot(parseSnapshot(snapshot))).toBe(snapshot);
  };
  await fc.assert(fc.asyncProperty(drafts, survives), runs(40));
});

test("whatever is half typed, removing a row or starting a visa again leaves the other trips their history", () => {
  const today = "2027-01-10";
  const linesOf = (draft, id) =>
    (documentOf(draft, { withIds: true }).trips.find((trip) => trip.id === id)?.history ?? []).length;
  const keepsLines = (draft) => {
    for (const { id } of allRows(draft)) {
      const after = [withoutRow(draft, id)];
      if (draft.trips.some((trip) => trip.id === id)) after.push(withVisaStartedAgain(draft, id, today));
      for (const one of after)
        for (const other of draft.trips.filter((trip) => trip.id !== id && !trip.values.visa))
          expect(linesOf(one, other.id)).toBeGreaterThanOrEqual(Math.min(1, linesOf(draft, other.id)));
    }
    expect(JSON.stringify(documentOf(withTripsOf(draft, today)))).not.toMatch(/"(lodged|history|plannedLodge)":/);
  };
  fc.assert(fc.property(drafts, keepsLines), runs(10));
});

test("removing the first trip of a shared visa passes its details, and those who wait for it, to the next", () => {
  const draft = draftOf({
    trips: [
      { name: "Rome", depart: "2027-03-01", visa: "Schengen", processing: "5 days", lodged: "2027-01-04" },
      { name: "Oslo", depart: "2027-04-01", visa: "Schengen" },
      { name: "Tirana", depart: "2027-05-01", after: "schengen", lodgeDuring: "Rome" },
    ],
  });
  expect(documentOf(withoutRow(draft, draft.trips[0].id)).trips).toEqual([
    { name: "Oslo", depart: "2027-04-01", visa: "Schengen", processing: "5 days", lodged: "2027-01-04" },
    { name: "Tirana", depart: "2027-05-01", after: ["Schengen"] },
  ]);
});
