import fc from "fast-check";
import { expect, test } from "vitest";
import { plan, solve } from "../src/index.js";
import { smallProblems } from "./helpers/contest.js";
import { bestMargin, choicesOf, day, drawItinerary, iso, spareOf } from "./helpers/dated.js";
import { runs, seeded } from "./helpers/seeds.js";

const visaOf = (trip) => trip.visa ?? trip.name;

function expectValidPlan(itinerary, report) {
  const chosen = choicesOf(itinerary).map(({ name, trips, choices }) => {
    const application = report.applications.find(({ visa }) => visa === name);
    const passports = new Set(report.trips.filter((trip) => trips.includes(trip.name)).map(({ passport }) => passport));
    expect(passports.size).toBe(1);
    const choice = choices.find(
      ({ passport, lodge }) => passports.has(passport) && lodge === (application && day(application.lodge)),
    );
    expect(choice, name).toBeDefined();
    return choice;
  });
  for (const { visa, back, spareDays } of report.applications) {
    const choice = chosen.find(({ name }) => name === visa);
    expect({ back, spareDays }).toEqual({ back: iso(choice.back), spareDays: spareOf(choice, chosen) });
  }
  expect(report.marginDays ?? Number.POSITIVE_INFINITY).toBe(
    Math.min(...report.applications.map(({ spareDays }) => spareDays)),
  );
}

function expectMinimalConflict(itinerary, report, works) {
  // A visa that a past trip has used stays in hand when that trip is left out.
  const held = itinerary.trips.filter(({ depart }) => depart < itinerary.from).map(visaOf);
  const trips = itinerary.trips.map((trip) => (held.includes(visaOf(trip)) ? { ...trip, processing: "none" } : trip));
  const only = (names) => ({ ...itinerary, trips: trips.filter(({ name }) => names.includes(name)) });
  expect(report.conflictProven).toBe(true);
  expect(works(only(report.conflict))).toBe(false);
  for (const name of report.conflict) expect(works(only(report.conflict.filter((other) => other !== name)))).toBe(true);
}

/** Every fix that is offered works and is as small as it can be, and none that works is missing. */
function expectExactFixes(itinerary, report, works) {
  const fixes = (kind) => report.fixes.filter((fix) => fix.kind === kind);
  const withTimes = (timeOf) => ({
    ...itinerary,
    trips: itinerary.trips.map((trip) => ({ ...trip, processing: timeOf(trip) ?? trip.processing })),
  });
  const ahead = itinerary.trips.filter((trip) => trip.depart >= itinerary.from && report.conflict.includes(trip.name));

  expect(fixes("passport").length > 0).toBe(
    works({ ...itinerary, passports: [...itinerary.passports, { name: "New" }] }),
  );

  const enough = ahead.filter((trip) =>
    works({ ...itinerary, trips: itinerary.trips.filter((other) => other !== trip) }),
  );
  expect(
    fixes("cancel")
      .map(({ trip }) => trip)
      .sort(),
  ).toEqual(enough.map(({ name }) => name).sort());

  const worksExpress = (visas) => works(withTimes((trip) => (visas.includes(visaOf(trip)) ? trip.express : undefined)));
  const offered = [...new Set(itinerary.trips.filter(({ express }) => express).map(visaOf))];
  const subsets = offered.reduce((sets, visa) => sets.flatMap((set) => [set, [...set, visa]]), [[]]);
  const [express] = fixes("express");
  expect(express?.changes.length ?? Number.POSITIVE_INFINITY).toBe(
    Math.min(...subsets.filter(worksExpress).map((set) => set.length)),
  );
  if (express) expect(worksExpress(express.changes.map(({ visa }) => visa))).toBe(true);

  for (const visa of new Set(ahead.map(visaOf))) {
    const { processing } = ahead.find((trip) => visaOf(trip) === visa);
    const unit = processing.includes("working") ? "working days" : "days";
    const usual = processing === "none" ? 0 : Number.parseInt(processing, 10) * (processing.includes("week") ? 7 : 1);
    const savings = Array.from({ length: Math.max(0, usual - 1) }, (_, days) => days + 1);
    const fewest = savings.find((days) =>
      works(withTimes((trip) => (visaOf(trip) === visa ? `${usual - days} ${unit}` : undefined))),
    );
    expect(fixes("faster").find((fix) => fix.visa === visa)?.days).toBe(fewest);
  }
}

test("status, margin, conflict and fixes agree with a brute force over dates", async () => {
  const met = new Set();
  for (const random of seeded("dated", 1000)) {
    const itinerary = drawItinerary(random);
    const marginDays = random.pick([0, 0, 0, 3]);
    const works = (variant) => bestMargin(variant) >= marginDays;
    const report = await plan(itinerary, { marginDays });
    const best = bestMargin(itinerary);
    try {
      expect(report.status).toBe(best >= marginDays ? "planned" : "impossible");
      if (report.status === "planned") {
        expect(report.marginDays ?? Number.POSITIVE_INFINITY).toBe(best);
        expect(report.marginProven).toBe(true);
        expectValidPlan(itinerary, report);
      } else {
        expectMinimalConflict(itinerary, report, works);
        expectExactFixes(itinerary, report, works);
        expect(report.fixes.find(({ kind }) => kind === "margin")?.marginDays ?? -1).toBe(best);
        expect(report.reason).not.toMatch(/undefined|NaN|null/);
      }
    } catch (error) {
      throw new Error(`margin ${marginDays}, ${JSON.stringify(itinerary)}`, { cause: error });
    }
    for (const kind of [report.status, ...(report.fixes ?? []).map((fix) => fix.kind)]) met.add(kind);
  }
  expect(met).toEqual(new Set(["planned", "impossible", "passport", "express", "faster", "cancel", "margin"]));
});

test("with consulates open every day, the verdicts are the contest's", async () => {
  const date = (number) => iso(day("2027-01-01") + number);
  await fc.assert(
    fc.asyncProperty(smallProblems, async (problem) => {
      const trips = problem.trips.map(({ start, length, processing }, place) => ({
        name: `T${place}`,
        depart: date(start),
        return: date(start + length - 1),
        processing: `${processing} days`,
        open: "Mon-Sun",
      }));
      expect((await plan({ from: date(1), passports: problem.passports, trips })).status).toBe(solve(problem).status);
    }),
    runs(300),
  );
});
