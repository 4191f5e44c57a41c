import { allPassports, type Problem } from "../model/problem.js";
import type { ContestProblem } from "./types.js";
import { validateProblem } from "./validate.js";

export interface Compiled {
  /** Visa i is that of trip i. */
  readonly problem: Problem;
  /** For each journey, its trip. */
  readonly tripOf: readonly number[];
}

export function compileContest(contest: ContestProblem): Compiled {
  const tripOf = validateProblem(contest);
  const { passports, trips } = contest;
  const journeyOf = trips.map(() => 0);
  const journeys = tripOf.map((trip, journey) => {
    journeyOf[trip] = journey;
    return { start: trips[trip].start, end: trips[trip].start + trips[trip].length - 1 };
  });
  const allowed = allPassports(passports);
  const visas = trips.map(({ processing }, trip) => ({
    journeys: [journeyOf[trip]],
    allowed,
    exempt: 0,
    processing,
    delay: 0,
  }));
  return { problem: { firstDay: 1, passports, journeys, visas }, tripOf };
}
