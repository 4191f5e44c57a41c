import { afterEach, expect, test } from "vitest";
import { drawProblem, findEdge, SHAPES } from "../bench/shapes.js";
import { findBreach } from "../src/rules/breach.js";
import { Budget } from "../src/solver/budget.js";
import { PrefixProver } from "../src/solver/prefixes.js";
import { Retries } from "../src/solver/retries.js";
import { Beam } from "../src/solver/search/beam.js";
import { Bound } from "../src/solver/search/bound.js";
import { Dominance } from "../src/solver/search/dominance.js";
import { Filler } from "../src/solver/search/fill.js";
import { Moves } from "../src/solver/search/moves.js";
import { Symmetry } from "../src/solver/search/symmetry.js";
import { TailSums } from "../src/solver/search/tail-sums.js";
import { search } from "../src/solver/solve.js";
import { hasPlanBySubsets, timetableOf } from "./helpers/contest.js";
import { seeded } from "./helpers/seeds.js";

// A wrong NO is the one error that the checker cannot catch. So each rule is held against the subset DP on cases one
// day either side of the edge, where a single plan exists or none, and is counted to prove that it really fired.

const RULES = {
  "days bound": [Bound, "assess", (result) => !result],
  "least work in a stretch": [Bound, "slackIfIdle", (result) => result < 0],
  dominance: [Dominance, "dominates", (result) => result],
  "a rival fits instead": [Filler, "rivalOf", (result) => result >= 0],
  "a fuller set fits": [Filler, "isImprovable", (result) => result],
  "tail sums": [TailSums, "reaches", (result) => !result],
  "a cleared lane holds": [Moves, "hold", (result) => result],
  symmetry: [Symmetry, "sortLanes", (_, [state]) => state.passportOf(0) !== 0],
  "a prefix has no plan": [PrefixProver, "advance", (result) => result !== null],
};

const restores = [];
afterEach(() => {
  for (const restore of restores.splice(0)) restore();
});

function countFirings() {
  const fired = {};
  for (const [rule, [{ prototype }, method, isFiring]] of Object.entries(RULES)) {
    const original = prototype[method];
    fired[rule] = 0;
    prototype[method] = function (...args) {
      const result = original.apply(this, args);
      if (isFiring(result, args)) fired[rule]++;
      return result;
    };
    restores.push(() => {
      prototype[method] = original;
    });
  }
  return fired;
}

/** Small cases seldom meet enough dead ends to call for tail sums, so this builds all of them for every stretch. */
function withEagerTailSums(action) {
  const { start } = Filler.prototype;
  Filler.prototype.start = function () {
    const place = start.call(this);
    while (this.tail.length < this.count) this.growTail();
    return place;
  };
  try {
    return action();
  } finally {
    Filler.prototype.start = start;
  }
}

const exhaustive = (timetable) => new Beam(timetable, new Budget(() => false)).run(timetable.eve.length, 1e5);

test.each([1, 2, 3, 4])("every rule keeps the subset DP's verdict at the edge, with %i passports", (passports) => {
  const fired = countFirings();
  for (const random of seeded(`edge ${passports}`, 400)) {
    const drawn = drawProblem(random.pick(SHAPES), random.between(6, [12, 12, 9, 8][passports - 1]), passports, random);
    const { fits, over } = findEdge(drawn, hasPlanBySubsets);
    for (const contest of [fits, over]) {
      const expected = hasPlanBySubsets(contest) ? "planned" : "impossible";
      const timetable = timetableOf(contest);
      const eager = withEagerTailSums(() => exhaustive(timetable));
      for (const outcome of [exhaustive(timetable), eager, search(timetable, () => false)]) {
        expect(outcome.status, JSON.stringify(contest)).toBe(expected);
        if (outcome.plan) expect(findBreach(timetable.problem, outcome.plan)).toBeNull();
      }
    }
  }
  const needsTwoLanes = ["symmetry", "a fuller set fits", "a prefix has no plan"];
  const silent = Object.keys(fired).filter((rule) => fired[rule] === 0);
  expect(silent.filter((rule) => passports > 1 || !needsTwoLanes.includes(rule))).toEqual([]);
});

test("a narrow beam never calls a case with a plan impossible, and its retries find valid plans", () => {
  let [deaths, rescues] = [0, 0];
  for (const random of seeded("narrow", 40)) {
    const drawn = drawProblem("calendar", 30, random.between(2, 3), random);
    const beamOn = (contest) => new Beam(timetableOf(contest), new Budget(() => false));
    const { fits } = findEdge(drawn, (contest) => beamOn(contest).run(30, 9).status === "planned", 8);
    const beam = beamOn(fits);
    const pass = beam.run(30, 1);
    expect(pass.status).not.toBe("impossible");
    if (pass.status !== "died") continue;
    deaths++;
    const retries = new Retries(beam, pass, 30, 100);
    const plan = retries.finished ? null : retries.advance();
    if (!plan) continue;
    rescues++;
    expect(findBreach(timetableOf(fits).problem, plan)).toBeNull();
  }
  expect(deaths).toBeGreaterThan(0);
  expect(rescues).toBeGreaterThan(0);
});
