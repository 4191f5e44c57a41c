import { EFFORT_GROWTH, FIRST_EFFORT, type Oracle } from "./oracle.js";

export interface Conflict {
  /** Places in the agenda. These trips and errands are proven to have no plan by themselves. */
  readonly trips: readonly number[];
  readonly errands: readonly number[];
  /** Whether leaving out any one of them is proven to give a plan. */
  readonly minimal: boolean;
}

type Parts = Omit<Conflict, "minimal">;

/**
 * Shrinks trips and errands that have no plan until none can be spared. A renewal is part of what the passports are, so
 * it stays in while they shrink, and is named only if the rest would have a plan were it to take no time.
 */
export function findConflict(oracle: Oracle, delay: number, lastTrip: number): Conflict {
  const { agenda, compiled } = oracle;
  const renewals = compiled.renewals.map((index) => compiled.procedures[index].use.place);
  const others = oracle.outline.errands.filter((place) => !renewals.includes(place));
  // One list for both: an errand stands as its place after all the trips.
  const count = agenda.trips.length;
  // A bridge keeps the traveller away only between the trips on both sides of it.
  const stands = (item: number, items: readonly number[]): boolean =>
    !agenda.trips[item].isBridge || (items.includes(item - 1) && items.includes(item + 1));
  const beyondBridge = (last: number): number => (agenda.trips[last]?.isBridge ? last + 1 : last);
  const partsOf = (items: readonly number[]): Parts => ({
    trips: items.filter((item) => item < count && stands(item, items)),
    errands: items.filter((item) => item >= count).map((item) => item - count),
  });
  const shrunk = (items: readonly number[], staying: readonly number[]): { left: number[]; minimal: boolean } =>
    shrink(oracle, items, (rest, effort) => {
      const answer = oracle.about(partsOf([...rest, ...staying].sort((a, b) => a - b))).ask(delay, effort);
      if (answer.status !== "impossible") return answer.status;
      return rest.filter((item) => item >= count || item <= beyondBridge(answer.lastTrip));
    });
  const renewalItems = renewals.map((place) => count + place);
  const first = shrunk(
    [...oracle.outline.trips.slice(0, beyondBridge(lastTrip) + 1), ...others.map((place) => count + place)],
    renewalItems,
  );
  const second = renewals.length > 0 ? shrunk(renewalItems, first.left) : { left: [], minimal: true };
  return { ...partsOf([...first.left, ...second.left]), minimal: first.minimal && second.minimal };
}

/** Those of the items that still have no plan, or else what became of the question. */
type Test = (items: readonly number[], effort: number) => number[] | "planned" | "undecided";

/**
 * Whole blocks go first, then single items. The last round is repeated until it removes nothing, because a removal can
 * shift a shared visa's window and undo an earlier finding.
 */
function shrink(oracle: Oracle, items: readonly number[], test: Test): { left: number[]; minimal: boolean } {
  let left = [...items];
  let effort = FIRST_EFFORT;
  let block = Math.max(1, Math.ceil(left.length / 2));
  while (!oracle.isSpent) {
    const before = left.length;
    let allDecided = true;
    // Latest first, so that a shared visa keeps the trip that it was written for as long as it can.
    for (let end = left.length; end > 0; end = Math.min(end - block, left.length)) {
      const answer = test([...left.slice(0, Math.max(0, end - block)), ...left.slice(end)], effort);
      if (typeof answer !== "string") left = answer;
      if (answer === "undecided") allDecided = false;
    }
    if (block === 1 && left.length === before) {
      if (allDecided) return { left, minimal: true };
      effort *= EFFORT_GROWTH;
    }
    block = Math.ceil(block / 2);
  }
  return { left, minimal: false };
}
