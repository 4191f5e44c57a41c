import { expect, test } from "vitest";
import { drawProblem, findEdge, SHAPES } from "../../bench/shapes.js";
import { findBreach } from "../../src/rules/breach.js";
import { Retries } from "../../src/solver/backward/retries.js";
import { compiled, hasPlanBySubsets } from "../helpers/contest.js";
import { beamOn, countFirings, expectEveryPath, expectNearlyAllDecided, PATHS } from "../helpers/paths.js";
import { RULES } from "../helpers/rules.js";
import { seeded } from "../helpers/seeds.js";

// A wrong NO is the one error that the checker cannot catch. So each rule is held against a textbook DP on cases one
// day either side of the edge, where a single plan exists or none, and is counted to prove that it really fired.

const hasPlan = (contest) => PATHS.whole(compiled(contest)).status === "planned";

test.each([1, 2, 3, 4])("every path keeps the textbook's verdict at the edge, with %i passports", (passports) => {
  const edges = [...seeded(`edge ${passports}`, [150, 150, 100, 60][passports - 1])].map((random) => {
    const trips = random.between(6, [12, 12, 9, 8][passports - 1]);
    return findEdge(drawProblem(random.pick(SHAPES), trips, passports, random), hasPlan);
  });
  const outcomes = [];
  const fired = countFirings(RULES, () => {
    for (const contest of edges.flatMap(Object.values)) {
      outcomes.push(...expectEveryPath(compiled(contest), hasPlanBySubsets(contest)));
    }
  });
  expectNearlyAllDecided(outcomes);
  const needsTwoLanes = ["symmetry", "a fuller set fits", "a prefix has no plan", "room in the stretches"];
  const silent = Object.keys(fired).filter((rule) => fired[rule] === 0);
  expect(silent.filter((rule) => passports > 1 || !needsTwoLanes.includes(rule))).toEqual([]);
});

test("a narrow beam never calls a case with a plan impossible, and its retries find valid plans", () => {
  let [deaths, rescues] = [0, 0];
  for (const random of seeded("narrow", 40)) {
    const drawn = drawProblem("calendar", 30, random.between(2, 3), random);
    const { fits } = findEdge(drawn, (contest) => beamOn(compiled(contest)).run(30, 9).status === "planned", 8);
    const beam = beamOn(compiled(fits));
    const pass = beam.run(30, 1);
    expect(pass.status).not.toBe("impossible");
    if (pass.status !== "died") continue;
    deaths++;
    const retries = new Retries(beam, pass, 30, 100);
    const plan = retries.finished ? null : retries.advance();
    if (!plan) continue;
    rescues++;
    expect(findBreach(compiled(fits), plan)).toBeNull();
  }
  expect(deaths).toBeGreaterThan(0);
  expect(rescues).toBeGreaterThan(0);
});
