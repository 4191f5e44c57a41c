import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Random } from "../../bench/random.js";
import { drawProblem, findEdge, parityProblem, planted, SHAPES, scaled } from "../../bench/shapes.js";
import { check, InputError, solve } from "../../src/index.js";
import { findBreach } from "../../src/rules/breach.js";
import {
  compiled,
  hasPlanByBruteForce,
  hasPlanBySubsets,
  obeysRules,
  problemOf,
  smallProblems,
} from "../helpers/contest.js";
import { expectEveryPath, PATHS } from "../helpers/paths.js";
import { runs, seeded } from "../helpers/seeds.js";

const hasPlan = (problem) => solve(problem).status === "planned";

describe("known answers", () => {
  test.each([
    ["2 1 / 3 1 1 / 6 1 1", true],
    ["3 1 / 13 2 2 / 7 3 1 / 19 3 4", true],
    ["7 2 / 15 1 1 / 14 1 1 / 18 1 1 / 21 1 1 / 9 4 6 / 22 2 5 / 5 4 3", true],
    ["3 1 / 7 3 1 / 13 2 3 / 19 3 4", false],
    ["2 1 / 833333325 1000000000 388888885 / 333333330 55555555 666666659", false],
    ["6 2 / 31 1 4 / 17 1 8 / 32 1 2 / 29 1 12 / 13 2 2 / 18 3 1", true],
    ["1 1 / 1 1 1", false],
    ["1 8 / 1000000000 1000000000 999999998", true],
    ["1 8 / 1000000000 1000000000 999999999", false],
  ])("%s", (text, expected) => {
    const problem = problemOf(text);
    const answer = solve(problem);
    expect(answer.status).toBe(expected ? "planned" : "impossible");
    if (expected) expect(obeysRules(problem, answer.plan)).toBe(true);
  });
});

describe("properties", () => {
  test("agrees with a day-by-day brute force, for 1 to 4 passports", () => {
    const verdicts = new Set();
    fc.assert(
      fc.property(smallProblems, (problem) => {
        const answer = solve(problem);
        verdicts.add(answer.status);
        expect(answer.status === "planned").toBe(hasPlanByBruteForce(problem));
        expect(hasPlanBySubsets(problem)).toBe(answer.status === "planned");
        if (answer.status === "planned") expect(obeysRules(problem, answer.plan)).toBe(true);
      }),
      runs(2000),
    );
    expect(verdicts).toEqual(new Set(["planned", "impossible"]));
  });

  test("shuffling never changes a verdict, and another passport never turns YES into NO", () => {
    fc.assert(
      fc.property(smallProblems, fc.string(), (problem, seed) => {
        const verdict = hasPlan(problem);
        expect(hasPlan({ ...problem, trips: new Random(seed).shuffled(problem.trips) })).toBe(verdict);
        if (verdict) expect(hasPlan({ ...problem, passports: problem.passports + 1 })).toBe(true);
      }),
      runs(1000),
    );
  });

  test("with few trips, every path gives the same verdict on both sides of the edge", () => {
    for (const random of seeded("paths", 20)) {
      const drawn = drawProblem(random.pick(SHAPES), random.between(12, 16), random.between(1, 2), random);
      const { fits, over } = findEdge(drawn, hasPlan);
      for (const [contest, expected] of [
        [fits, true],
        [over, false],
      ]) {
        expectEveryPath(compiled(contest), expected);
      }
    }
  });
});

describe("past the contest", () => {
  test("the subset DP splits trips among 3 to 8 passports as a plain search does", () => {
    for (const random of seeded("partition", 25)) {
      const { fits, over } = findEdge(drawProblem(random.pick(SHAPES), 10, random.between(3, 8), random), hasPlan);
      for (const contest of [fits, over]) {
        const { status, plan } = PATHS["subset DP"](compiled(contest));
        const expected = hasPlanBySubsets(contest);
        expect([status === "planned", hasPlan(contest)]).toEqual([expected, expected]);
        if (plan) expect(findBreach(compiled(contest), plan)).toBeNull();
      }
    }
  });

  test.each([1, 2, 3, 4])(
    "finds a plan hidden in 200 tight trips with %i passports, the same one each time",
    (passports) => {
      const random = new Random(`planted ${passports}`);
      const problem = planted(drawProblem("calendar", 200, passports, random), random);
      const answer = solve(problem);
      expect(check(problem, answer.plan)).toEqual({ valid: true });
      expect(solve(problem)).toEqual(answer);
    },
  );

  test.each(["spread", "season", "tour"])("plans 5,000 roomy trips of the %s shape with 8 passports", (shape) => {
    const problem = scaled(drawProblem(shape, 5000, 8, new Random(shape)), 0.5);
    expect(check(problem, solve(problem).plan)).toEqual({ valid: true });
  });

  test("says undecided, never NO, when time runs out", () => {
    const seconds = [];
    const onProgress = ({ elapsedSeconds }) => seconds.push(elapsedSeconds);
    const hopeless = { ...parityProblem(200, new Random("parity")) };
    expect(solve(hopeless, { timeLimitSeconds: 0.05, onProgress })).toEqual({ status: "undecided" });
    expect(seconds.length).toBeGreaterThan(0);
  });

  test("decides at contest size whatever the limit", () => {
    expect(solve(parityProblem(22, new Random("parity")), { timeLimitSeconds: 1e-9 })).toEqual({
      status: "impossible",
    });
  });
});

test.each([
  [null, /expected a problem/],
  [{ passports: 9, trips: [{ start: 5, length: 1, processing: 1 }] }, /passports: expected a whole number from 1 to 8/],
  [{ passports: 1, trips: [{ start: 5, length: 1.5, processing: 1 }] }, /trip 1, length/],
  [{ passports: 1, trips: [null] }, /trip 1, start/],
])("rejects the problem %j", (problem, message) => {
  expect(() => solve(problem)).toThrow(InputError);
  expect(() => solve(problem)).toThrow(message);
});
