import { describe, expect, test } from "vitest";
import { plan } from "../../src/index.js";
import { asOf } from "../helpers/brute-force/history.js";
import { bestMargin } from "../helpers/brute-force/search.js";
import { on, trip } from "../helpers/known.js";

const RENEWED = [
  { name: "Old", expires: on("30 Sep") },
  { name: "New", replaces: "Old", processing: "4 weeks" },
];
const TWO = [{ name: "A" }, { name: "B" }];
const january = (fields) => trip("Rome", "25 Jan", "29 Jan", "none", fields);
const strict = (depart, back) => trip("Delhi", depart, back, "5 working days", { validity: "6 months" });
const march = (processing, fields) => trip("Lima", "1 Mar", "5 Mar", processing, fields);

describe.each([
  ["a renewal between two trips", 17, { passports: RENEWED, trips: [january(), strict("12 Apr", "20 Apr")] }],
  [
    "a renewal that fits in no gap",
    null,
    { passports: RENEWED, trips: [january(), trip("Oslo", "22 Feb", "26 Feb", "none"), strict("29 Mar", "6 Apr")] },
  ],
  [
    "an errand",
    6,
    {
      errands: [{ name: "Permit", processing: "15 working days", by: on("31 Mar") }],
      trips: [january(), march("none")],
    },
  ],
  ["carry", 6, { passports: TWO, trips: [january({ passport: ["A"], carry: ["B"] }), march("3 weeks")] }],
  ["the same without carry", 27, { passports: TWO, trips: [january({ passport: ["A"] }), march("3 weeks")] }],
  ["enterBy", 26, { trips: [trip("Delhi", "1 Apr", "20 Jun", "3 working days", { enterBy: "1 month" })] }],
  ["counter", 6, { trips: [january({ processing: "3 working days", counter: "Tue, Thu", collect: "in person" })] }],
  ["same day", 0, { trips: [trip("Delhi", "12 Jan", "19 Jan", "same day")] }],
  [
    "applying in person",
    4,
    {
      trips: [
        trip("Rome", "11 Jan", "22 Jan", "none"),
        march("2 working days", { approval: "3 weeks", applying: "in person" }),
      ],
    },
  ],
])("%s has the margin %s", (_name, margin, fields) => {
  const itinerary = { from: on("11 Jan"), passports: [{ name: "A" }], ...fields };

  test("by brute force", () => {
    expect(bestMargin(asOf(itinerary))).toBe(margin ?? -1);
  });

  test("by the planner", async () => {
    expect(await plan(itinerary)).toMatchObject(
      margin === null
        ? { status: "impossible", conflictProven: true }
        : { status: "planned", marginDays: margin, marginProven: true },
    );
  });
});

test("a conflict that rests on a cancelled hop has the trips on both sides of it", async () => {
  const trips = [
    trip("Oslo", "14 May", "18 May", "none"),
    trip("Riga", "18 May", "21 May", "none", { cancelled: true }),
    trip("Delhi", "21 May", "30 May", "2 working days", { appointments: [on("17 May")] }),
  ];
  const report = await plan({ trips }, { today: on("1 Apr") });
  expect(report.conflict).toEqual(["Oslo", "Delhi"]);
  expect(report.fixes.filter(({ kind }) => kind === "cancel").map(({ trip }) => trip)).toEqual(["Oslo", "Delhi"]);
});
