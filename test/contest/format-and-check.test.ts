import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { check, formatAnswer, formatProblem, InputError, parseAnswer, parseProblem, solve } from "../../src/index.js";
import { lines, obeysRules, problemOf, smallProblems } from "../helpers/contest.js";
import { runs } from "../helpers/seeds.js";

describe("the text format", () => {
  test("problems and answers survive writing and reading", () => {
    fc.assert(
      fc.property(smallProblems, (problem) => {
        expect(parseProblem(formatProblem(problem))).toEqual(problem);
        const answer = solve(problem);
        expect(parseAnswer(formatAnswer(answer), problem)).toEqual(answer);
      }),
      runs(200),
    );
  });

  test.each([
    "2 1\r\n3 1 1\r\n6 1 1\r\n",
    "\ufeff2 1\n3 1 1\n6 1 1",
    "\n2\t1\n\n 3\t1 1 \r6 1 1\n\n",
    "2 1 3 1 1 6 1 1",
  ])("reads %j", (text) => {
    expect(parseProblem(text)).toEqual(problemOf("2 1 / 3 1 1 / 6 1 1"));
  });

  test.each([
    ["", /line 1: the input is empty/],
    ["2 1 / 3 1 / 6 1 1 1", /line 2: t \(processing time\) is missing/],
    ["2 1 / 3 1 1 1 / 6 1 1", /line 2: found an extra "1"/],
    ["2 1 / 3 1 1", /line 3: the input ends after 1 trip; expected 2/],
    ["1 1 / 3 1 1 / 6 1 1", /line 3: found an extra "6"/],
    ["1 1 / 3 one 1", /line 2, len \(length\): expected a whole number from 1 to 1000000000, found "one"/],
    ["1 1 / 0 1 1", /line 2, s .*found "0"/],
    ["1 1 / 3 1 -1", /found "-1"/],
    ["1 1 / 3 1 1.5", /found "1.5"/],
    ["1 1 / 1000000001 1 1", /found "1000000001"/],
    ["5001 1 / 3 1 1", /line 1, N .* 1 to 5000/],
    ["1 9 / 3 1 1", /line 1, P .* 1 to 8/],
    ["2 1 / 3 4 1 / 6 1 1", /line 3: trip 2 \(days 6 to 6\) overlaps trip 1 \(days 3 to 6\)/],
    ["1 1 / 3 \u001b[2J 1", /found "\ufffd\[2J"/],
  ])("refuses %j", (text, message) => {
    expect(() => parseProblem(lines(text))).toThrow(InputError);
    expect(() => parseProblem(lines(text))).toThrow(message);
  });

  test.each([
    ["2 1 / 3 1 / 6 1 1", "contest-missing-number", { line: 2, facts: { field: "t (processing time)" } }],
    ["1 1 / 3 1 1 / 6", "contest-extra-token", { line: 3, facts: { found: "6" } }],
    ["2 1 / 3 1 1", "contest-ends-early", { line: 3, facts: { found: 1, expected: 2 } }],
    ["1 9", "contest-bad-number", { line: 1, field: "P (passports)", facts: { found: "9", least: 1, most: 8 } }],
    ["2 1 / 3 4 1 / 6 1 1", "contest-overlap", { line: 3, facts: { trips: [1, 2] } }],
  ])("gives the error in %j a code and its facts", (text, code, rest) => {
    const problems = [{ code, message: expect.any(String), ...rest }];
    expect(() => parseProblem(lines(text))).toThrow(expect.objectContaining({ problems }));
  });
});

describe("the checker", () => {
  const planOf = (problem, text) => parseAnswer(lines(`YES / ${text}`), problem).plan;
  const sample3 = "7 2 / 15 1 1 / 14 1 1 / 18 1 1 / 21 1 1 / 9 4 6 / 22 2 5 / 5 4 3";

  test.each([
    ["2 1 / 3 1 1 / 6 1 1", "1 1 / 1 4"],
    ["3 1 / 13 2 2 / 7 3 1 / 19 3 4", "1 10 / 1 1 / 1 2"],
    [sample3, "2 13 / 1 1 / 1 16 / 1 19 / 1 2 / 2 16 / 2 1"],
  ])("accepts the published answer to %s", (input, output) => {
    expect(check(problemOf(input), planOf(problemOf(input), output))).toEqual({ valid: true });
  });

  test.each([
    ["rule 1, before day 1", "1 1 / 5 1 1", "1 0", 1, /trip 1, day 0/],
    [
      "rule 1, on another passport's last day away",
      "2 2 / 3 2 1 / 9 1 1",
      "1 1 / 2 4",
      1,
      /trip 2, day 4: .*away on trip 1/,
    ],
    [
      "rule 2, taking the passport to be back early",
      "2 1 / 9 1 3 / 12 1 1",
      "1 1 / 1 3",
      4,
      /trip 2, day 3: .* until day 4/,
    ],
    ["rule 3, back on the day of the flight", "1 1 / 5 1 2", "1 3", 3, /back on day 5/],
    ["rule 4, lodged twice on one day", "2 1 / 9 1 1 / 12 1 1", "1 1 / 1 1", 4, /consulate of trip 1/],
    ["rule 5, away on its own trip", "2 1 / 5 1 1 / 12 1 3", "1 1 / 1 2", 5, /trip 1 needs it on the morning of day 5/],
    ["a passport that does not exist", "1 1 / 5 1 1", "2 1", null, /no passport 2/],
    ["the translation's answer to sample 3", sample3, "2 13 / 1 1 / 1 16 / 1 19 / 2 2 / 1 16 / 2 1", 4, /day 16/],
  ])("rejects %s", (_, input, output, rule, message) => {
    const result = check(problemOf(input), planOf(problemOf(input), output));
    expect(result).toMatchObject({ valid: false, rule, message: expect.stringMatching(message) });
  });

  test("agrees with the rules as written when a valid plan is nudged, and meets every kind of breach", () => {
    const rules = new Set();
    const nudges = fc.tuple(fc.nat(), fc.nat(), fc.integer({ min: -4, max: 4 }));
    fc.assert(
      fc.property(smallProblems, nudges, (problem, [trip, passport, days]) => {
        const { plan } = solve(problem);
        if (!plan) return;
        const at = trip % plan.length;
        const nudged = plan.with(at, { passport: 1 + (passport % problem.passports), day: plan[at].day + days });
        const result = check(problem, nudged);
        rules.add(result.rule);
        expect(result.valid).toBe(obeysRules(problem, nudged));
      }),
      runs(3000),
    );
    expect(rules).toEqual(new Set([undefined, 1, 3, 4, 5]));
  });
});
