import { keptPins } from "../kept/pins.js";
import { Repair } from "../kept/repair.js";
import { findSafest, type Safest } from "../margin.js";
import { assertValid, FIRST_EFFORT, type Oracle, type Solution } from "../oracle.js";

/** A changed itinerary, and the plan that confirms it. */
export interface Confirmed<Change> {
  readonly change: Change;
  readonly solution: Solution;
}

/** The plan that a change leads to: the safest one or, where a plan is kept, that one with the fewest changes. */
export type Gain = Safest;

/** All the changes of one list share this many steps. A margin that is a day short is no reason to keep a user waiting. */
const STEPS_FOR_GAINS = 40 * FIRST_EFFORT;

/** An oracle for the itinerary that a plan is of, with its share of the steps for a list of `length` changes. */
export function oracleFor(oracle: Oracle, { compiled: { outline } }: Solution, length: number): Oracle {
  const { agenda, trips, errands } = outline;
  return oracle.about({ agenda, trips, errands }).forSteps(STEPS_FOR_GAINS / length);
}

/** `first` is any plan of `changed` that stands `delay`. */
export function gainOf(changed: Oracle, first: Solution, delay: number): Gain {
  if (keptPins(changed.compiled).size === 0) return findSafest(changed, first, { isTight: true });
  const repair = new Repair(changed, delay);
  if (!repair.unchanged()) repair.fewestChanges(first);
  const { solution, margin } = repair.finished(Number.POSITIVE_INFINITY);
  assertValid(solution, () => margin ?? 0);
  return { solution, margin, proven: repair.isFewest && !changed.isSpent };
}

export function withGains<Change>(
  oracle: Oracle,
  list: readonly Confirmed<Change>[],
  delay: number,
): (Confirmed<Change> & Gain)[] {
  return list.map(({ change, solution }) => ({
    change,
    ...gainOf(oracleFor(oracle, solution, list.length), solution, delay),
  }));
}
