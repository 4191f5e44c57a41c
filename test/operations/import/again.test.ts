import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { importItinerary, keep, readItinerary } from "../../../src/index.js";
import { mergeImport } from "../../../src/operations/import/merge.js";
import { brief, calendarOf, preview, today, warningCodes } from "../../helpers/calendars.js";
import { passports, scratchFolder } from "../../helpers/files.js";

const fly = (uid, day, from, to) => `${day} 09:00 | 11:00 | Flight to ${to} | ${from} | | UID:${uid}`;
const [OUT, BACK] = [fly(1, "03-08", "Ostrel", "Korvath"), fly(2, "03-14", "Korvath", "Ostrel")];
const ZELMIRA = [fly(3, "05-03", "Ostrel", "Zelmira"), fly(4, "05-07", "Zelmira", "Ostrel")];
const FACTS = { processing: "5 days", lodged: "2027-01-04" };

/** The itinerary of a source, with facts on its first trip. `edit` then changes its trips as a traveller would. */
async function followed(source, options = {}, edit = (trips) => trips) {
  const { itinerary } = await importItinerary(source, { today, into: { trips: [] }, ...options });
  return {
    trips: edit(itinerary.trips.map((trip, place) => ({ processing: "none", ...trip, ...(place === 0 && FACTS) }))),
  };
}

/** Imports twice, since the second time must change nothing. */
async function again(source, into, options = {}) {
  const result = await importItinerary(source, { today, into, ...options });
  const second = await importItinerary(source, { today, into: result.yaml, ...options });
  expect([second.yaml, second.changes]).toEqual([result.yaml, []]);
  return {
    ...result,
    trips: result.itinerary?.trips.map((trip) => brief(trip) + (trip.lodged ? " lodged" : "")),
    doubts: warningCodes(result).filter((code) => code !== "to-mend" && code !== "times-missing"),
  };
}

const first =
  (values) =>
  ([trip, ...rest]) => [{ ...trip, ...values }, ...rest];

describe("a calendar", () => {
  const [KORVATH, OTHER] = ["Korvath 03-08 03-14 lodged", "Zelmira 05-03 05-07"];
  test.each([
    [
      "moves a trip by its events",
      [fly(1, "07-08", "Ostrel", "Korvath"), fly(2, "07-14", "Korvath", "Ostrel"), ...ZELMIRA],
      ["Korvath 07-08 07-14 lodged", OTHER],
    ],
    [
      "finds a rebooked trip by its name",
      [fly(8, "03-20", "Ostrel", "Korvath"), fly(9, "03-24", "Korvath", "Ostrel"), ...ZELMIRA],
      ["Korvath 03-20 03-24 lodged", OTHER],
    ],
    [
      "warns if the name is all that is left",
      [fly(8, "09-20", "Ostrel", "Korvath"), fly(9, "09-24", "Korvath", "Ostrel"), ...ZELMIRA],
      ["Korvath 09-20 09-24 lodged", OTHER],
      ["match-doubtful"],
    ],
    [
      "adds an earlier trip to the same place",
      [fly(8, "02-01", "Ostrel", "Korvath"), fly(9, "02-04", "Korvath", "Ostrel"), OUT, BACK, ...ZELMIRA],
      [KORVATH, OTHER, "Korvath 02-01 02-04"],
    ],
    [
      "of one new booking moves no other trip",
      [fly(8, "09-20", "Ostrel", "Korvath"), fly(9, "09-24", "Korvath", "Ostrel")],
      [KORVATH, OTHER, "Korvath 09-20 09-24"],
      ["trip-vanished", "trip-vanished"],
    ],
    ["asks about a trip that is gone", ZELMIRA, [KORVATH, OTHER], ["trip-vanished"]],
    ["that is empty asks about all", [], [KORVATH, OTHER], ["trip-vanished", "trip-vanished"]],
    [
      "gives no facts to another trip on the same days",
      [fly(8, "03-08", "Ostrel", "Valmora"), fly(9, "03-14", "Valmora", "Ostrel"), ...ZELMIRA],
      [KORVATH, OTHER, "Valmora 03-08 03-14"],
      ["trip-vanished"],
    ],
    [
      "warns if the same events go elsewhere",
      [fly(1, "03-08", "Ostrel", "Valmora"), fly(2, "03-14", "Valmora", "Ostrel"), ...ZELMIRA],
      ["Valmora 03-08 03-14 lodged", OTHER],
      ["match-doubtful"],
    ],
    [
      "that numbers its events afresh is matched by name",
      [
        fly(3, "03-08", "Ostrel", "Korvath"),
        fly(4, "03-14", "Korvath", "Ostrel"),
        fly(1, "05-03", "Ostrel", "Zelmira"),
        fly(2, "05-07", "Zelmira", "Ostrel"),
      ],
      [KORVATH, OTHER],
    ],
    ["that has lost the leg back keeps the return", [OUT, ...ZELMIRA], [KORVATH, OTHER], ["no-way-back"]],
    [
      "of the leg back alone shortens nothing",
      [BACK],
      [KORVATH, OTHER],
      ["no-way-back", "match-doubtful", "trip-vanished"],
    ],
  ])("%s", async (_, lines, trips, doubts = []) => {
    expect(await again(calendarOf(...lines), await followed(calendarOf(OUT, BACK, ...ZELMIRA)))).toMatchObject({
      trips,
      doubts,
    });
  });

  const [before, later] = [calendarOf(OUT, BACK), calendarOf(OUT, fly(2, "03-16", "Korvath", "Ostrel"))];

  test("keeps a name, a note and a date that were typed, and lists what it changes", async () => {
    const into = await followed(before, {}, first({ name: "Fair", depart: "2027-03-07", note: "Mine" }));
    expect(await again(later, into)).toMatchObject({
      itinerary: { trips: [{ name: "Fair", depart: "2027-03-07", return: "2027-03-16", note: "Mine", ...FACTS }] },
      changes: [
        {
          code: "trip-updated",
          trip: "Fair",
          tripIndex: 0,
          fields: [{ field: "return", from: "2027-03-14", to: "2027-03-16" }],
        },
      ],
      doubts: [],
    });
  });

  test("keeps a return that was filled in until a leg back is booked, and then keeps it as a comment", async () => {
    const open = (await importItinerary(calendarOf(OUT), { today })).yaml.replace("return:", "return: 2027-03-20");
    expect((await again(calendarOf(OUT), open)).yaml).toBe(open);
    const { yaml, doubts } = await again(before, open);
    expect(yaml).toMatch(/#.*2027-03-20\n +return: 2027-03-14/);
    expect(doubts).toEqual(["typed-date-replaced"]);
  });

  test("moves the end of a trip that was split by hand", async () => {
    const into = await followed(before, {}, ([trip]) => [
      { ...trip, return: "2027-03-10" },
      { name: "Hills", depart: "2027-03-10", return: "2027-03-14", processing: "none" },
    ]);
    expect(await again(later, into)).toMatchObject({
      trips: ["Korvath 03-08 03-10 lodged", "Hills 03-10 03-16"],
      doubts: [],
    });
  });

  const tour = (day) => calendarOf(OUT, fly(5, day, "Korvath", "Zelmira"), fly(6, "03-20", "Zelmira", "Ostrel"));
  test("keeps hops as hops, and a whole journey whole", async () => {
    const trips = ["Korvath 03-08 03-13 lodged", "Zelmira 03-13 03-20"];
    expect(await again(tour("03-13"), await followed(tour("03-12"), { hops: true }))).toMatchObject({
      trips,
      doubts: [],
    });
    expect((await again(tour("03-13"), await followed(tour("03-12")))).trips).toEqual([
      "Korvath and Zelmira 03-08 03-20 lodged",
    ]);
    expect(await again(tour("03-13"), await followed(tour("03-12")), { hops: true })).toMatchObject({
      trips,
      doubts: ["match-doubtful"],
    });
  });

  test("makes a hop of a new stop, whose visa is another", async () => {
    expect((await again(tour("03-12"), await followed(before))).trips).toEqual([
      "Korvath 03-08 03-12 lodged",
      "Zelmira 03-12 03-20",
    ]);
  });

  test("leaves a trip that is over, and the start of one that has begun", async () => {
    const into = await followed(calendarOf(OUT, BACK));
    const next = calendarOf(fly(8, "05-01", "Ostrel", "Korvath"), fly(9, "05-04", "Korvath", "Ostrel"));
    expect(await again(next, into, { today: "2027-04-01" })).toMatchObject({
      trips: [KORVATH, "Korvath 05-01 05-04"],
      doubts: [],
    });
    const stay = "03-09 | 03-15 | Korvath | | | UID:7";
    expect(
      (await again(calendarOf(stay), await followed(calendarOf(OUT, stay, BACK)), { today: "2027-03-10" })).trips,
    ).toEqual([KORVATH]);
  });

  test("adopts a typed trip on the same days, and never shortens it", async () => {
    const into = { trips: [{ name: "Fair", depart: "2027-03-07", return: "2027-03-13", ...FACTS }] };
    expect(await again(before, into)).toMatchObject({ trips: ["Fair 03-07 03-14 lodged"], doubts: ["match-doubtful"] });
  });

  test("finds a trip by a UID that was typed", async () => {
    const into = { trips: [{ name: "Fair", depart: "2027-09-07", return: "2027-09-13", uid: "2", ...FACTS }] };
    expect((await again(before, into)).trips).toEqual(["Fair 03-08 03-14 lodged"]);
  });

  test("leaves a cancelled trip cancelled, and warns if its events change", async () => {
    const into = await followed(before, {}, first({ cancelled: true }));
    expect(await again(before, into)).toMatchObject({ itinerary: into, doubts: [] });
    expect(await again(later, into)).toMatchObject({ itinerary: into, doubts: ["stays-cancelled"] });
  });

  test("says when a trip's event is cancelled, and asks nothing about trips that match leaves out", async () => {
    const into = await followed(calendarOf(OUT, BACK, ...ZELMIRA));
    const off = calendarOf(`${OUT} | STATUS:CANCELLED`, `${BACK} | STATUS:CANCELLED`, ...ZELMIRA);
    expect((await again(off, into)).vanished).toMatchObject([
      { trip: "Korvath", tripIndex: 0, facts: { isCancelled: true } },
    ]);
    expect((await again(calendarOf(OUT, BACK, ...ZELMIRA), into, { match: "zelmira" })).vanished).toEqual([]);
  });

  test("takes only the chosen trips, and tells which are there already", async () => {
    const source = await preview(
      calendarOf(OUT, fly(2, "03-16", "Korvath", "Ostrel"), "04-01 | 04-02 | Birthday", ...ZELMIRA),
    );
    const { changes, matches, vanished } = mergeImport(await followed(before), source, { today, chosen: [1] });
    expect([changes.map(({ code, trip }) => [code, trip]), matches, vanished]).toEqual([
      [["trip-added", "Birthday"]],
      [[0], [], []],
      [],
    ]);
  });
});

describe("a table", () => {
  const sheet = (...rows) =>
    ["Trip,Depart,Return,Processing", ...rows.map((row) => row.replace(/\d\d-\d\d/g, "2027-$&"))].join("\n");
  const ROWS = ["Lima,03-01,03-05,5 days", "Lima,03-20,03-24,5 days", "Oslo,06-01,06-05,none"];
  const [LIMA, SECOND, OSLO] = ["Lima 03-01 03-05 lodged", "Lima 03-20 03-24", "Oslo 06-01 06-05"];

  test.each([
    ["in another order", [...ROWS].reverse(), [LIMA, SECOND, OSLO]],
    [
      "whose trips of one name all move",
      ["Lima,03-14,03-18,5 days", "Lima,04-02,04-06,5 days", ROWS[2]],
      ["Lima 03-14 03-18 lodged", "Lima 04-02 04-06", OSLO],
    ],
    ["that loses the first of them", ROWS.slice(1), [LIMA, SECOND, OSLO], ["trip-vanished"]],
    [
      "with a name made longer",
      ["Lima fair,03-02,03-05,5 days", ...ROWS.slice(1)],
      ["Lima fair 03-02 03-05 lodged", SECOND, OSLO],
    ],
    [
      "with a row renamed",
      ["Peru,03-01,03-05,5 days", ...ROWS.slice(1)],
      ["Peru 03-01 03-05 lodged", SECOND, OSLO],
      ["match-doubtful"],
    ],
    [
      "with a row replaced",
      ["Accra,03-02,03-05,9 days", ...ROWS.slice(1)],
      [LIMA, SECOND, OSLO, "Accra 03-02 03-05"],
      ["trip-vanished"],
    ],
    [
      "with a cell that cannot be read",
      ["Lima,03-01,TBD,5 days", ...ROWS.slice(1)],
      [LIMA, SECOND, OSLO],
      ["cell-not-taken"],
    ],
  ])("%s", async (_, rows, trips, doubts = []) => {
    expect(await again(sheet(...rows), await followed(sheet(...ROWS)))).toMatchObject({ trips, doubts });
  });

  test("changes the fields that it has, leaves the old value in a comment, and replaces no fact", async () => {
    const into =
      "trips:\n  # Mine\n  - name: Lima\n    depart: 1 Mar 2027\n    return: 2027-03-05\n    processing: 5 days\n    lodged: 2027-01-04\n    holidays: PE\n";
    const source = "Trip,Depart,Return,Processing,Lodged,Holidays\nLima,2027-03-01,2027-03-05,9 days,2027-01-02,";
    const { yaml, doubts } = await again(source, into);
    expect(yaml.replace(/ +#.*5 days\n/, "")).toBe(into.replace("5 days", "9 days"));
    expect(yaml).toContain("5 days");
    expect(doubts).toEqual(["record-kept"]);
  });

  test("renames a trip wherever another names it", async () => {
    const into = await followed(sheet(ROWS[0], ROWS[2]), {}, ([lima, oslo]) => [
      lima,
      { ...oslo, processing: "2 days", after: ["Lima"] },
    ]);
    const { itinerary } = await again(sheet("Lima fair,03-01,03-05,5 days", "Oslo,06-01,06-05,2 days"), into);
    expect(itinerary.trips[1].after).toEqual(["Lima fair"]);
  });

  test("of several people gives an itinerary its own traveller's rows", async () => {
    const source =
      "Traveller,Trip,Depart,Return,Processing\nAna,Lima,2027-03-01,2027-03-05,none\nBen,Oslo,2027-03-01,2027-03-05,none";
    const { yaml } = await importItinerary(source, { today, traveller: "ben" });
    expect(await again(source, yaml)).toMatchObject({ yaml, doubts: [] });
  });

  test("keeps JSON as JSON, and its kept plan", async () => {
    const kept = await keep((await readItinerary(sheet(...ROWS))).itinerary, { today });
    const { yaml } = await again(sheet(...ROWS, "Accra,08-01,08-05,3 days"), JSON.stringify(kept, null, 2));
    expect(kept.trips[0].plannedLodge).toBeDefined();
    expect(JSON.parse(yaml).trips).toEqual([
      ...kept.trips,
      { name: "Accra", depart: "2027-08-01", return: "2027-08-05", processing: "3 days" },
    ]);
  });

  test.each([sheet(...ROWS), "trips: [", "trips: 3", "- {name: A, depart: 03/04/2027, return: 04/04/2027}", 7, null])(
    "is not imported into %j",
    async (into) => {
      await expect(importItinerary(sheet(...ROWS), { into })).rejects.toMatchObject({ problems: [{ field: "into" }] });
    },
  );
});

test("the command updates a file in place, or leaves it and writes elsewhere", () => {
  const cwd = scratchFolder();
  const run = (words, ...lines) => passports(`import --today ${today} ${words}`, { cwd, input: calendarOf(...lines) });
  const text = () => readFileSync(join(cwd, "trips.yaml"), "utf8");
  run("--out trips.yaml", OUT, BACK);
  writeFileSync(join(cwd, "trips.yaml"), text().replace("processing:", "processing: 5 days # asked by phone"));
  const mine = text();
  expect(run("--into trips.yaml", OUT, BACK).stderr).toContain("No trip in trips.yaml has changed");
  const { stdout } = run("--into trips.yaml --out -", ...ZELMIRA);
  expect(text()).toBe(mine);
  expect(run("--into trips.yaml", ...ZELMIRA)).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/Added "Zelmira".*"Korvath".*still going/s),
  });
  expect([text(), stdout.startsWith(mine)]).toEqual([stdout, true]);
  writeFileSync(join(cwd, "trips.yaml"), "trips: [");
  expect(run("--into trips.yaml", OUT, BACK)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("trips.yaml: line 1"),
  });
});
