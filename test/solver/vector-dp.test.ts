import { expect, test, vi } from "vitest";
import { Random } from "../../bench/random.js";
import { drawProblem, findEdge, parityProblem, SHAPES } from "../../bench/shapes.js";
import { findBreach } from "../../src/rules/breach.js";
import { Budget } from "../../src/solver/budget.js";
import { Roster } from "../../src/solver/forward/roster.js";
import { settleAllSets } from "../../src/solver/forward/subset-dp.js";
import { solveProblem } from "../../src/solver/solve.js";
import { Timetable } from "../../src/solver/timetable.js";
import { stepsForVectorDp } from "../../src/solver/vector/cost.js";
import { kernelFor } from "../../src/solver/vector/kernel.js";
import { solveByVectorDp } from "../../src/solver/vector/vector-dp.js";
import { compiled, hasPlanByBruteForce } from "../helpers/contest.js";
import { PATHS } from "../helpers/paths.js";
import { seeded } from "../helpers/seeds.js";

const byVectors = (problem, shouldStop = () => false) =>
  solveByVectorDp(new Timetable(problem), new Budget(shouldStop));
const hasPlan = (contest) => byVectors(compiled(contest)).status === "planned";

function expectVerdict(contest, expected) {
  const problem = compiled(contest);
  const { status, plan } = byVectors(problem);
  expect(status).toBe(expected ? "planned" : "impossible");
  if (plan) expect(findBreach(problem, plan)).toBeNull();
}

/** Few days, so that ties and empty gaps are common. */
function drawCramped(count, passports, random, longest = 5) {
  let day = random.between(2, 2 * longest);
  const trips = Array.from({ length: count }, () => {
    const [gap, length] = [random.between(0, 4), random.between(1, 2)];
    day += gap + length;
    return { start: day - length, length, processing: random.between(1, longest) };
  });
  return { passports, trips };
}

test("gives every set the day that the scalar DP does", () => {
  for (const random of seeded("every set", 150)) {
    const [count, passports] = [random.between(8, 15), random.between(1, 3)];
    const drawn = drawProblem(random.pick(SHAPES), count, passports, random);
    const { trips } = random.fraction() < 0.4 ? drawCramped(count, 2, random, random.between(2, 12)) : drawn;
    const timetable = new Timetable(compiled({ passports: 2, trips }));
    const days = settleAllSets(timetable, Roster.of(timetable), 0, new Budget(() => false));
    const kernel = kernelFor(trips.map(({ start, processing }, i) => [timetable.homeAfter(i - 1), start, processing]));
    kernel.restart(0, false);
    expect(days.findIndex((day, set) => set > 0 && day !== kernel.freeOn(set))).toBe(-1);
  }
});

test("agrees with a day-by-day brute force", () => {
  const verdicts = [...seeded("brute force", 60)].map((random) => {
    const contest = drawCramped(random.between(8, 9), random.between(1, 2), random, 4);
    const expected = hasPlanByBruteForce(contest);
    expectVerdict(contest, expected);
    return expected;
  });
  expect(new Set(verdicts).size).toBe(2);
});

test("puts the edge between YES and NO where the scalar DP does", () => {
  for (const random of seeded("edge", 40)) {
    const drawn = drawProblem(random.pick(SHAPES), random.between(8, 17), random.between(1, 2), random);
    for (const contest of Object.values(findEdge(drawn, hasPlan))) {
      expectVerdict(contest, PATHS["subset DP"](compiled(contest)).status === "planned");
    }
  }
});

test("holds the greatest days and waits", () => {
  const trips = Array.from({ length: 9 }, (_, i) => ({ start: 1e9 - 8 + i, length: i === 8 ? 1e9 : 1, processing: 1 }));
  expectVerdict({ passports: 2, trips: trips.with(8, { ...trips[8], processing: 1e9 - 2 }) }, true);
  expectVerdict({ passports: 2, trips: trips.with(8, { ...trips[8], processing: 1e9 - 1 }) }, false);
});

test.each([1, 2])("decides 24 trips on %i passports, and stops when it is told to", (passports) => {
  const { trips } = parityProblem(24, new Random("parity"));
  const later = trips.map((trip) => ({ ...trip, start: trip.start + trips[0].start }));
  const contest = { passports, trips: passports === 1 ? later : trips };
  expectVerdict(contest, passports === 1);
  const readings = [];
  expect(byVectors(compiled(contest), (steps) => readings.push(steps) === 3)).toEqual({ status: "undecided" });
  expect(readings[2]).toBeLessThan(stepsForVectorDp(new Timetable(compiled(contest))) / 20);
});

test("takes only the problems that it can state", () => {
  const problem = compiled(parityProblem(12, new Random("suits")));
  const withVisa = (change) => ({ visas: problem.visas.with(3, { ...problem.visas[3], ...change }) });
  const suits = (change) => Number.isFinite(stepsForVectorDp(new Timetable({ ...problem, ...change })));
  expect(suits({})).toBe(true);
  const changes = [
    { passports: 3 },
    { heldFrom: [1, 5] },
    { visas: problem.visas.slice(1) },
    ...[{ allowed: 1 }, { exempt: 2 }, { journeys: [3, 4] }].map(withVisa),
    withVisa({ processing: { firstDay: 1, backOn: Int32Array.of(2) } }),
  ];
  expect(changes.filter(suits)).toEqual([]);
});

test("the scalar DP serves where the kernel cannot run", () => {
  const problem = compiled(parityProblem(18, new Random("parity")));
  const refusal = vi.spyOn(WebAssembly, "Instance").mockImplementation(function refuse() {
    throw new RangeError("Out of memory");
  });
  expect(solveProblem(problem, () => false, "once").status).toBe("impossible");
  expect(refusal).toHaveBeenCalledOnce();
  refusal.mockRestore();
});
