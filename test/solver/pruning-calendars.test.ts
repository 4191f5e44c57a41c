import { expect, test } from "vitest";
import { findBreach } from "../../src/rules/breach.js";
import { Budget } from "../../src/solver/budget.js";
import { Roster } from "../../src/solver/forward/roster.js";
import { settleAllSets } from "../../src/solver/forward/subset-dp.js";
import { NEVER, Timetable } from "../../src/solver/timetable.js";
import { countFirings, expectEveryPath, expectNearlyAllDecided, PATHS } from "../helpers/paths.js";
import { canTake, delayed, drawDatedProblem, hasPlan, prefixOf, withInstantVisas } from "../helpers/problems.js";
import { DATED_RULES, RULES } from "../helpers/rules.js";
import { seeded } from "../helpers/seeds.js";

// The same rules as in pruning.test.ts, on everything that the contest lacks: calendars, windows, restricted and
// exempt passports, multiple entries, journeys with several visas or none, agents, and passports that arrive later.

/** The problem with the greatest delay that it can stand, and with a day more. */
function atTheEdge(problem) {
  let delay = 0;
  while (delay < 40 && PATHS.whole(delayed(problem, delay)).status === "planned") delay++;
  return delay > 0 ? [delayed(problem, delay - 1), delayed(problem, delay)] : [problem];
}

function expectEveryPathToAgree(problem) {
  const outcomes = expectEveryPath(problem, hasPlan(problem));
  for (const { journeys } of outcomes) {
    if (journeys < problem.journeys.length) expect(hasPlan(prefixOf(problem, journeys))).toBe(false);
  }
  return outcomes;
}

const everyVisa = (change) => (problem) => ({
  ...problem,
  visas: problem.visas.map((visa) => ({ ...visa, ...change(visa) })),
});
const withAgents = everyVisa(({ processing }) => ({ byAgent: typeof processing !== "number" }));
const withoutAgents = everyVisa(() => ({ byAgent: false }));
const heldLater = (problem, random) => ({
  ...problem,
  heldFrom: Array.from({ length: problem.passports }, () =>
    random.pick([0, 9, random.between(0, problem.journeys.at(-1).start / 2)]),
  ),
});

/** The first passport serves only the early journeys, the last comes after them, and some windows close early. */
function withRenewal(problem, random) {
  const { passports, journeys } = problem;
  const last = random.between(0, journeys.length - 1);
  const arrives = journeys[last].end + random.between(-9, 9);
  const visas = problem.visas.map((visa) => {
    const others = visa.allowed & ~(visa.journeys.at(-1) > last ? 1 : 0);
    const { processing } = visa;
    const isErrand = typeof processing !== "number" && random.fraction() < 0.3;
    const closing = isErrand && { ...processing, backOn: processing.backOn.subarray(0, random.between(10, 50)) };
    return isErrand ? { ...visa, processing: closing } : { ...visa, allowed: others || visa.allowed };
  });
  const heldFrom = Array.from({ length: passports }, (_, passport) =>
    passport > 0 && passport === passports - 1 ? arrives : 0,
  );
  return { ...problem, visas, heldFrom };
}

test.each([
  ["a passport that is replaced", 200, withRenewal, (problem) => ({ ...problem, heldFrom: undefined })],
  ["any fields", 400, (problem) => problem, null],
  ["agents", 200, withAgents, withoutAgents],
  [
    "visas that take no days",
    200,
    withInstantVisas,
    (problem) => ({ ...problem, visas: problem.visas.filter((visa) => !visa.isPunctual) }),
  ],
  ["passports that arrive later", 200, heldLater, (problem) => ({ ...problem, heldFrom: undefined })],
])("with %s, every path keeps the verdict on both sides of the greatest delay", (label, count, prepare, undo) => {
  let [edges, decisive] = [0, 0];
  const outcomes = [];
  const fired = countFirings({ ...RULES, ...DATED_RULES }, () => {
    for (const random of seeded(label, count)) {
      const problems = atTheEdge(prepare(drawDatedProblem(random), random));
      outcomes.push(...problems.flatMap(expectEveryPathToAgree));
      edges += problems.length - 1;
      if (undo && problems.some((problem) => PATHS.whole(undo(problem)).status !== PATHS.whole(problem).status))
        decisive++;
    }
  });
  expectNearlyAllDecided(outcomes);
  expect(edges).toBeGreaterThan(count / 2);
  if (undo) expect(decisive).toBeGreaterThan(count / 50);
  expect(Object.keys(fired).filter((rule) => fired[rule] === 0)).toEqual([]);
});

test("the subset DP knows of every set whether a passport can get it", () => {
  for (const random of seeded("every set", 100)) {
    const [problem] = atTheEdge(withInstantVisas(drawDatedProblem(random, 6), random));
    const timetable = new Timetable(problem);
    const roster = Roster.of(timetable);
    const passport = random.between(0, problem.passports - 1);
    const isIn = (set, place) =>
      roster.bit[place] === 0 ? problem.visas[roster.visas[place]].allowed === 1 << passport : set & roster.bit[place];
    const days = [...settleAllSets(timetable, roster, passport, new Budget(() => false))];
    const visasOf = (set) => roster.visas.filter((_, place) => isIn(set, place)).map((visa) => problem.visas[visa]);
    expect(days.map((day) => day !== NEVER)).toEqual(days.map((_, set) => canTake(problem, passport, visasOf(set))));
  }
});

test("the checker lets an agent lodge during a journey, but not a passport that is on it or not held yet", () => {
  const calendar = { firstDay: 0, backOn: Int32Array.from({ length: 40 }, (_, day) => day + 2) };
  const problem = {
    firstDay: 0,
    passports: 2,
    journeys: [
      { start: 10, end: 20 },
      { start: 30, end: 31 },
    ],
    visas: [
      { journeys: [0], allowed: 3, exempt: 3, processing: 1, delay: 0 },
      { journeys: [1], allowed: 3, exempt: 0, processing: calendar, delay: 0, byAgent: true },
    ],
  };
  const kindOf = (within, passport, lodge) =>
    findBreach(within, [
      { passport: 0, lodge: null },
      { passport, lodge },
    ])?.kind;
  expect([7, 8, 10, 20, 21].map((day) => kindOf(problem, 0, day))).toEqual([
    undefined,
    "needed",
    "away",
    "away",
    undefined,
  ]);
  expect([8, 10, 20].map((day) => kindOf(problem, 1, day))).toEqual([undefined, undefined, undefined]);
  expect(kindOf(withoutAgents(problem), 1, 15)).toBe("away");
  expect([14, 15].map((day) => kindOf({ ...problem, heldFrom: [0, 15] }, 1, day))).toEqual(["closed", undefined]);
});
