import { writeFileSync } from "node:fs";
import { compileContest } from "../src/contest/compile.js";
import { type ContestProblem, formatProblem, solve } from "../src/index.js";
import { solveProblem } from "../src/solver/solve.js";
import { Random } from "./random.js";
import { WORST_CASES } from "./sections/contest.js";
import { drawProblem, findEdge, SHAPES, scaled } from "./shapes.js";

// Hill-climbs from each shape's edge towards the most work at contest size, and saves what it finds for the benchmark.
//   npm run bench:worst -- [SECONDS_FOR_EACH_SHAPE]

function stepsFor(contest: ContestProblem): number {
  let taken = 0;
  solveProblem(compileContest(contest).problem, (steps) => {
    taken = steps;
    return false;
  });
  return taken;
}

function mutated({ passports, trips }: ContestProblem, random: Random): ContestProblem {
  if (random.fraction() < 0.15) return scaled({ passports, trips }, 0.98 + 0.04 * random.fraction());
  const rows = trips.map(({ start, length, processing }, trip) => [
    start - (trip === 0 ? 1 : trips[trip - 1].start + trips[trip - 1].length),
    length,
    processing,
  ]);
  for (let changes = random.between(1, 3); changes > 0; changes--) {
    const [row, other, field] = [random.pick(rows), random.pick(rows), random.between(0, 2)];
    const amount = Math.round((row[field] + 1) * 2 ** (2 * random.fraction() - 1)) - 1 - row[field];
    // Taking from one what is given to another keeps the case near the edge.
    row[field] += amount;
    if (random.fraction() < 0.7) other[field] -= amount;
  }
  let day = 1;
  const changed = rows.map(([gap, length, processing]) => {
    const start = day + Math.max(0, gap);
    day = start + Math.max(1, length);
    return { start, length: day - start, processing: Math.min(1e9, Math.max(1, processing)) };
  });
  return { passports, trips: day > 1e9 ? trips : changed };
}

const seconds = Number(process.argv[2] ?? 60);
const found = SHAPES.map((shape) => {
  const random = new Random(`worst ${shape}`);
  let worst = findEdge(drawProblem(shape, 22, 2, random), (problem) => solve(problem).status === "planned").over;
  let most = stepsFor(worst);
  for (const end = Date.now() + 1000 * seconds; Date.now() < end; ) {
    const candidate = mutated(worst, random);
    const steps = stepsFor(candidate);
    if (steps >= most) [worst, most] = [candidate, steps];
  }
  console.log(`${shape}: ${most} steps`);
  return formatProblem(worst);
});
writeFileSync(WORST_CASES, `${JSON.stringify(found, null, 2)}\n`);
