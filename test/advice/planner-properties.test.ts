import fc from "fast-check";
import { expect, test } from "vitest";
import { plan, solve } from "../../src/index.js";
import { asOf } from "../helpers/brute-force/history.js";
import { bestMargin, hasPlan, holds } from "../helpers/brute-force/search.js";
import { smallProblems } from "../helpers/contest.js";
import { consulateOf, day, isDate, iso, journeyIn, visaOf } from "../helpers/dated.js";
import { drawCustody } from "../helpers/draw-custody.js";
import { drawItinerary } from "../helpers/draw-itinerary.js";
import { halfIfQuick, ROUNDS, runs, seeded } from "../helpers/seeds.js";

const NO_LIMIT = Number.POSITIVE_INFINITY;
const recordsIn = ({ trips, errands, passports }) => [...trips, ...errands, ...passports];

function withFields(world, change) {
  const changed = (list) => world[list].map((fields) => ({ ...fields, ...change(fields) }));
  return { ...world, trips: changed("trips"), errands: changed("errands"), passports: changed("passports") };
}
const withApplication = (world, name, fields) => withFields(world, (one) => visaOf(one) === name && fields);

function expectSafestPlan(world, report, best) {
  expect(report.marginDays ?? NO_LIMIT).toBe(best);
  expect(report.marginProven).toBe(true);
  expect(holds(world, report, report.marginDays ?? 0)).toBe(true);
  const spare = report.steps.flatMap(({ spareDays }) => spareDays ?? []);
  expect(Math.min(...spare)).toBe(best);
  for (const { visa, passport, trips, lodge } of report.applications) {
    expect(report.visas.find((one) => one.visa === visa)).toMatchObject({ passport, lodge });
    for (const name of trips) expect(report.trips.find((trip) => trip.name === name).passport).toBe(passport);
  }
}

function expectMinimalConflict(world, report, works) {
  const isIn = (names) => (fields) => names.includes(fields.name);
  // A renewal that is left out takes no time, and both of its passports can be used.
  const instant = ({ name, replaces, expires }) => ({ name, replaces, expires });
  const only = (names) => ({
    ...world,
    trips: world.trips.filter(isIn(names)),
    errands: world.errands.filter(isIn(names)),
    passports: world.passports.map((one) => (one.processing && !one.isHeld && !isIn(names)(one) ? instant(one) : one)),
  });
  expect(report.conflictProven).toBe(true);
  expect(works(only(report.conflict))).toBe(false);
  for (const name of report.conflict) expect(works(only(report.conflict.filter((other) => other !== name)))).toBe(true);
}

/** The itinerary with a fix or an alternative applied. */
function mended(world, fix) {
  const { passports } = world;
  const withPassport = (from) => ({ ...world, passports: [...passports, { name: "New", from }] });
  const appointments = recordsIn(world).find((one) => visaOf(one) === fix.visa)?.appointments;
  const isRestarted = (one) => visaOf(one) === fix.visa && (!fix.renamed || fix.tripIndexes.includes(one.index));
  const past = ["applied", "approved", "lodged", "expected", "received", "validUntil", "isHeld", "holder"];
  const restarted = {
    ...Object.fromEntries([...past, "outlivesPassport"].map((field) => [field, undefined])),
    ...(isDate(recordsIn(world).find(isRestarted)?.enterBy) && { enterBy: undefined }),
    ...(fix.renamed && { visa: fix.renamed }),
    ...(fix.processing && { processing: fix.processing }),
  };
  const stay = world.trips.find(({ name }) => name === recordsIn(world).find(isRestarted)?.lodgeDuring);
  const withRenewed = (one) =>
    one.passport?.includes(fix.passport) ? { ...one, passport: [...one.passport, fix.renewed] } : one;
  const givenUp = ({ depart }) => fix.cancels && !(day(depart) < world.today) && { cancelled: true };
  return {
    margin: () => world,
    passport: () => withPassport(fix.safestBy),
    express: () =>
      fix.changes.reduce((changed, { visa, processing }) => withApplication(changed, visa, { processing }), world),
    faster: () => withApplication(world, fix.visa, { processing: fix.processing }),
    cancel: () => withFields(world, ({ name }) => name === fix.trip && { cancelled: true }),
    appointment: () => withApplication(world, fix.visa, { appointments: [...appointments, fix.date] }),
    earliest: () => withApplication(world, fix.visa, { earliest: fix.date }),
    latest: () => withApplication(world, fix.visa, { latest: fix.date }),
    agent: () => withApplication(world, fix.visa, { lodgeBy: "agent" }),
    courier: () => withApplication(world, fix.visa, { collect: "courier" }),
    lodgeDuring: () => withApplication(world, fix.visa, { lodgeDuring: fix.trip }),
    renew: () => ({
      ...world,
      passports: [
        ...passports,
        { name: fix.renewed, replaces: fix.passport, processing: fix.processing, earliest: fix.lodge },
      ],
      trips: world.trips.map(withRenewed),
      errands: world.errands.map(withRenewed),
    }),
    withdraw: () => ({
      ...withFields(world, (one) => isRestarted(one) && { ...restarted, endedOn: day(fix.date), ...givenUp(one) }),
      askedBack: [
        { passport: fix.passport, lodge: 0, back: day(fix.date), journeys: [], isAbroad: fix.date < stay?.return },
      ],
    }),
    reapply: () => withFields(world, (one) => isRestarted(one) && restarted),
    move: () => withFields(world, ({ name }) => name === fix.trip && { depart: fix.depart, return: fix.return }),
  }[fix.kind]();
}

/** Whether the facts have one passport in two places at once, or one visa in two passports. */
function isMisrecorded({ trips }) {
  const overlap = (one, other) =>
    one.lodged <= other.lodged && (one.lodged === other.lodged || other.lodged < one.received);
  const differ = (one, other) => one.passport && other.passport?.every((name) => !one.passport.includes(name));
  const wasLeftBehind = (one, other) => {
    const stay = trips.find(({ name }) => name === other.lodgeDuring);
    if (!stay || !other.lodged || one.lodgeDuring) return false;
    const { start } = journeyIn(trips, stay);
    return day(one.received) > start || day(one.lodged) >= start;
  };
  const attempts = trips.flatMap((one) =>
    one.ended ? [one, { ...one, ...one.ended, holder: one.passport?.[0] ?? one.plannedPassport }] : one,
  );
  return attempts.some((one) =>
    attempts.some((other) =>
      visaOf(other) === visaOf(one)
        ? one.isHeld && one.visa && differ(one, other)
        : other.holder === one.holder && (overlap(one, other) || wasLeftBehind(one, other)),
    ),
  );
}

/** Every fix that is offered works and is as small as it can be, and none that works is missing. */
function expectExactFixes(world, report, works) {
  const fixes = (kind) => report.fixes.filter((fix) => fix.kind === kind);
  const ahead = recordsIn(world).filter(
    (one) => !(day(one.depart) < world.leave) && report.conflict.includes(one.name),
  );
  const isPending = (trip) => !trip.isHeld && trip.processing !== "none";

  const withPassport = (from) => mended(world, { kind: "passport", safestBy: from });
  const [passport] = fixes("passport");
  expect(passport !== undefined).toBe(works(withPassport(iso(world.today))));
  if (passport && day(passport.neededBy) >= world.first) {
    expect([0, 1].map((days) => works(withPassport(iso(day(passport.neededBy) + days))))).toEqual([true, false]);
  }

  const mayCancel = report.questions.every(({ cause }) => !["missed", "overdue"].includes(cause));
  const isStay = ({ name }) => world.trips.some((trip) => trip.lodgeDuring === name && isPending(trip));
  const enough = ahead.filter(
    (trip) => mayCancel && !trip.replaces && !isStay(trip) && works(mended(world, { kind: "cancel", trip: trip.name })),
  );
  expect(fixes("cancel").map(({ trip }) => trip)).toEqual(enough.map(({ name }) => name));

  const readyWith = (fields, processing) => consulateOf(world, { ...fields, processing }).ready(day(fields.lodged));
  // A slower service brings no passport back sooner, although it can stop one from being overdue.
  const isSlower = (one) =>
    one.lodged && isPending(one) && readyWith(one, one.express) > readyWith(one, one.processing);
  const offered = [
    ...new Set(
      recordsIn(world)
        .filter((one) => one.express && !isSlower(one))
        .map(visaOf),
    ),
  ];
  const subsets = offered.reduce((sets, visa) => sets.flatMap((set) => [set, [...set, visa]]), [[]]);
  const worksExpress = (visas) =>
    works(withFields(world, (trip) => visas.includes(visaOf(trip)) && { processing: trip.express }));
  const fewestExpress = Math.min(...subsets.filter(worksExpress).map((set) => set.length));
  expect(fixes("express")[0]?.changes.length ?? NO_LIMIT).toBe(fewestExpress);

  for (const trip of ahead.filter((one) => isPending(one) && one.passport !== "none")) {
    const unit = trip.processing.includes("working") ? "working days" : "days";
    const usual = Number.parseInt(trip.processing, 10) * (trip.processing.includes("week") ? 7 : 1);
    const savings = Array.from({ length: usual - 1 }, (_, days) => days + 1);
    const fewest = savings.find((days) =>
      works(withApplication(world, visaOf(trip), { processing: `${usual - days} ${unit}` })),
    );
    expect(fixes("faster").find((fix) => fix.visa === visaOf(trip))?.days).toBe(fewest);
  }
}

function expectTrueGains(world, report, works) {
  for (const fix of [...report.fixes, ...report.alternatives.filter(({ kind }) => kind !== "answer")]) {
    if (fix.kind === "passport" && day(fix.safestBy) < world.first) continue;
    expect([fix.summary, fix.marginDays ?? NO_LIMIT, fix.marginProven]).toEqual([
      fix.summary,
      bestMargin(mended(world, fix)),
      true,
    ]);
    const worse = { appointment: 1, earliest: 1, latest: -1 }[fix.kind];
    if (worse) expect(works(mended(world, { ...fix, date: iso(day(fix.date) + worse) })), fix.summary).toBe(false);
  }
}

test.each([
  [
    "plain rules",
    { rules: 0, history: 0 },
    200,
    "passport express faster cancel margin appointment earliest renew move",
  ],
  ["consulates' rules", { rules: 1, history: 0, room: 2 }, 250, "agent lodgeDuring"],
  ["many rules at once", { rules: 2.5, history: 0.5, room: 2 }, 250, "faster"],
  ["past trips and facts", { rules: 1, history: 2.5 }, 400, "answer"],
  ["errands and the rules of counters", { custody: 2, renewals: 0, rules: 0.5, room: 2 }, 60, "cancel"],
  [
    "renewals, several and in chains",
    { custody: 0.5, renewals: 0.8, rules: 0.5, room: 2, trips: [2, 4] },
    60,
    "faster",
  ],
  ["errands on passports that expire", { custody: 3, expiry: 1, rules: 0.3, room: 2, trips: [1, 3] }, 100, "renew"],
  ["every field mixed", { custody: 1, rules: 1, history: 1, room: 2, trips: [2, 4] }, 80, "move"],
])("with %s, status, margin, conflict and fixes agree with a brute force", async (label, mix, count, kinds) => {
  const met = new Set();
  const wanted = ["planned", "impossible", ...kinds.split(" ")];
  for (const [drawn, random] of [...seeded(label, count)].entries()) {
    if (drawn >= halfIfQuick(count) * ROUNDS && wanted.every((kind) => met.has(kind))) break;
    const itinerary = ("custody" in mix ? drawCustody : drawItinerary)(random, mix);
    const marginDays = random.pick([0, 0, 0, 3]);
    const world = asOf(itinerary);
    const works = (variant) => hasPlan(variant, marginDays);
    try {
      const report = await plan(itinerary, { marginDays, fresh: true });
      if (isMisrecorded(world)) continue;
      const best = bestMargin(world);
      expect(report.status).toBe(best >= marginDays ? "planned" : "impossible");
      if (report.status === "planned") expectSafestPlan(world, report, best);
      else {
        expectMinimalConflict(world, report, works);
        expectExactFixes(world, report, works);
        expectTrueGains(world, report, works);
        expect(report.fixes.find(({ kind }) => kind === "margin")?.marginDays ?? -1).toBe(best);
      }
      expect(JSON.stringify(report)).not.toMatch(/undefined|NaN|[a-z] null|1970/);
      for (const { kind } of [{ kind: report.status }, ...(report.fixes ?? []), ...(report.alternatives ?? [])])
        met.add(kind);
    } catch (error) {
      throw new Error(`margin ${marginDays}, ${JSON.stringify(itinerary)}`, { cause: error });
    }
  }
  expect([...met]).toEqual(expect.arrayContaining(wanted));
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
    runs(halfIfQuick(300)),
  );
});
