import { expect, test } from "vitest";
import { stringify } from "yaml";
import { applyEdits } from "../../src/files/edit-document.js";
import { applyFix, plan, readItinerary } from "../../src/index.js";
import { withEdits } from "../../src/itinerary/edits.js";
import { fix } from "../../src/operations/fix.js";
import { onePassportMore, renewEdits } from "../../src/operations/passports.js";
import { drawCustody } from "../helpers/draw-custody.js";
import { drawItinerary } from "../helpers/draw-itinerary.js";
import { on, trip } from "../helpers/known.js";
import { ROUNDS, seeded } from "../helpers/seeds.js";

const waysOf = (report) =>
  [...(report.fixes ?? []), ...(report.alternatives ?? [])].filter(({ kind }) => kind !== "answer");

/** Takes every way out, in a value and in a file, and returns their kinds. */
async function expectStatedMargins(itinerary, options = {}) {
  const ways = waysOf(await plan(itinerary, options));
  const { today } = options;
  for (const way of ways) {
    const text = applyEdits(stringify(itinerary), (await fix(itinerary, way)).edits);
    for (const fixed of [await applyFix(itinerary, way), (await readItinerary(text, { today })).itinerary]) {
      const { status, marginDays } = await plan(fixed, { today });
      expect({ status, marginDays }, JSON.stringify({ way, itinerary })).toEqual({
        status: "planned",
        marginDays: way.marginDays,
      });
    }
  }
  return ways.map(({ kind }) => kind);
}

test("every way out of a random conflict gives the margin that it stated", async () => {
  const kinds = new Set();
  const wanted = ["margin", "passport", "express", "faster", "cancel", "move"];
  for (const [drawn, random] of [...seeded("fixes", 300)].entries()) {
    if (drawn >= 50 * ROUNDS && wanted.every((kind) => kinds.has(kind))) break;
    const itinerary = random.pick([drawItinerary, drawCustody])(random);
    const options = { marginDays: random.pick([0, 0, 6]) };
    for (const kind of await expectStatedMargins(itinerary, options)) kinds.add(kind);
  }
  expect([...kinds]).toEqual(expect.arrayContaining(wanted));
});

const delhi = (fields) => trip("Delhi", "1 Mar", "8 Mar", "5 working days", fields);
const lima = trip("Lima", "15 Feb", "19 Feb", "none");

test.each([
  ["withdraw", "20 Jan", { trips: [lima, delhi({ processing: "30 working days", lodged: on("11 Jan") })] }],
  ["today", "22 Feb", { trips: [delhi({ processing: "4 working days", collect: "in person" })] }],
  ["reapply", "20 Jan", { trips: [delhi({ lodged: on("4 Jan"), received: on("11 Jan"), validUntil: on("2 Mar") })] }],
  [
    "reapply",
    "20 Jan",
    {
      trips: [
        delhi({ visa: "India", received: on("11 Jan"), validUntil: on("1 Apr"), open: "Mon-Thu" }),
        trip("Goa", "3 May", "9 May", undefined, { visa: "India" }),
      ],
    },
  ],
  ["renew", "10 Jan", { passports: [{ name: "Old", expires: on("1 Apr") }], trips: [delhi({ validity: "6 months" })] }],
  ["cancel", "10 Jan", { trips: [lima], errands: [{ name: "Permit", processing: "6 weeks", by: on("1 Mar") }] }],
])("%s on %s gives the margin that it stated", async (kind, today, itinerary) => {
  expect(await expectStatedMargins(itinerary, { today: on(today) })).toContain(kind);
});

test("a kept plan moves as far as the stated margin needs, and a plan that was not kept stays unkept", async () => {
  const late = { plannedPassport: "A", lodged: on("11 Jan"), expected: on("25 Jan") };
  const itinerary = {
    passports: ["A", "B"],
    trips: [
      trip("Delhi", "24 Jan", "27 Jan", "8 days", late),
      trip("Accra", "10 Feb", "15 Feb", "5 days", { plannedPassport: "B", plannedLodge: on("4 Feb") }),
    ],
  };
  expect(await expectStatedMargins(itinerary, { today: on("14 Jan") })).toContain("cancel");

  const unkept = { from: on("22 Feb"), trips: [delhi({ express: "1 day" })] };
  const express = waysOf(await plan(unkept)).find(({ kind }) => kind === "express");
  expect(await applyFix(unkept, express)).toEqual({
    ...unkept,
    trips: [delhi({ express: "1 day", processing: "1 day" })],
  });
});

test("what is no fix of this itinerary is refused", async () => {
  const itinerary = { from: on("22 Feb"), trips: [delhi()] };
  const faster = waysOf(await plan(itinerary)).find(({ kind }) => kind === "faster");
  const codeOf = (given, way) => applyFix(given, way).catch(({ problems }) => problems[0].code);
  expect([
    await codeOf({ ...itinerary, trips: [delhi({ name: "Goa" })] }, faster),
    await codeOf({ ...itinerary, from: on("26 Feb") }, faster),
    await codeOf(itinerary, { kind: "answer" }),
    await codeOf(itinerary, null),
  ]).toEqual(["fix-does-not-fit", "fix-does-not-fit", "not-a-fix", "not-a-fix"]);
});

test("a passport is added or renewed while a trip is half typed, and a visa stays on the one that went", () => {
  const today = on("12 Jan");
  const typed = { passports: ["Main"], trips: [delhi({ lodged: on("11 Jan"), passport: "Main" }), { depart: "soon" }] };
  expect(withEdits(typed, onePassportMore(typed, today))).toMatchObject({
    passports: ["Main", { name: "Second" }],
    trips: [{ plannedPassport: "Main" }, {}],
  });
  expect(withEdits(typed, renewEdits(typed, { passport: "Main", processing: "4 weeks", today }).edits)).toMatchObject({
    passports: ["Main", { name: "New", replaces: "Main", processing: "4 weeks" }],
    trips: [{ passport: ["Main", "New"], plannedPassport: "Main" }, {}],
  });
});
