import type { Budget } from "./budget.js";

/** In `needs`: more passports than have been counted. */
const MANY = 0;

/**
 * Splits the full set into at most `parts` feasible sets, or returns null. `feasible` has a 1 for each set that one
 * passport can take, and so for all its subsets. O(parts * 2^N * N) time; two parts need only one scan.
 * Also null if time runs out, which callers must check.
 */
export function partition(feasible: Uint8Array, parts: number, budget: Budget): number[] | null {
  const needs = parts > 2 ? passportsNeeded(feasible, Math.ceil(parts / 2), budget) : feasible;

  function split(set: number, count: number): number[] | null {
    if (count === 1) return needs[set] === 1 ? [set] : null;
    const [most, mostOther] = [Math.ceil(count / 2), Math.floor(count / 2)];
    for (let part = set; ; part = (part - 1) & set) {
      const other = set ^ part;
      if (needs[part] !== MANY && needs[part] <= most && needs[other] !== MANY && needs[other] <= mostOther) {
        return [...(split(part, most) ?? []), ...(split(other, mostOther) ?? [])];
      }
      if (part === 0) return null;
    }
  }

  return budget.timedOut ? null : split(feasible.length - 1, parts);
}

/**
 * The fewest passports that each set needs, up to `most`. The pairs of sets whose union is a given set are counted by
 * summing over subsets, multiplying, and undoing the sums. No count passes 2^44, so doubles hold them exactly.
 */
function passportsNeeded(feasible: Uint8Array, most: number, budget: Budget): Uint8Array {
  const needs = feasible.slice();
  const feasibleWithin = new Float64Array(feasible);
  sumOverSubsets(feasibleWithin, 1, budget);
  const pairs = new Float64Array(feasible.length);
  for (let count = 2; count <= most && !budget.timedOut; count++) {
    for (let set = 0; set < pairs.length; set++) pairs[set] = needs[set] === MANY ? 0 : 1;
    sumOverSubsets(pairs, 1, budget);
    for (let set = 0; set < pairs.length; set++) pairs[set] *= feasibleWithin[set];
    sumOverSubsets(pairs, -1, budget);
    for (let set = 0; set < pairs.length; set++) if (needs[set] === MANY && pairs[set] > 0) needs[set] = count;
  }
  return needs;
}

function sumOverSubsets(values: Float64Array, sign: 1 | -1, budget: Budget): void {
  for (let bit = 1; bit < values.length && !budget.timedOut; bit *= 2) {
    for (let set = bit; set < values.length; set = (set + 1) | bit) values[set] += sign * values[set ^ bit];
    budget.spend(values.length >> 3);
  }
}
