import type { Timetable } from "../timetable.js";
import { type Debt, LANES, type State, VISA_SHIFT } from "./state.js";

/**
 * A state dominates another if their lanes hold the same journeys, and each visa that it owes can be matched with a
 * different one of the other's that is at least as hard and has no more lanes. Any way of finishing the other state
 * then finishes this one, with each visa lodged in the place of its match.
 */
export class Dominance {
  /** `matchedIn[i]` is the last comparison in which the other state's debt i was taken. */
  private readonly matchedIn: Float64Array;
  private comparison = 0;

  constructor(private readonly timetable: Timetable) {
    this.matchedIn = new Float64Array(timetable.work.length + 1);
  }

  /** The matching is greedy. It may miss one, which only keeps a state that could have gone. */
  dominates(state: State, other: State): boolean {
    if (state.work > other.work || state.owed.length > other.owed.length) return false;
    for (let lane = 0; lane < state.held.length; lane++) {
      if (state.own[lane] > other.own[lane] || state.held[lane] !== other.held[lane]) return false;
    }
    for (let i = 0; i < state.begun.length; i++) if ((other.begun[i] & ~state.begun[i]) !== 0) return false;
    return this.matches(state.owed, other.owed);
  }

  private matches(easier: readonly Debt[], harder: readonly Debt[]): boolean {
    const { matchedIn, timetable } = this;
    const { work } = timetable;
    const comparison = ++this.comparison;
    let firstFree = 0;
    for (let i = 0; i < easier.length; i++) {
      const visa = easier[i] >> VISA_SHIFT;
      const lanes = easier[i] & LANES;
      let match = -1;
      while (matchedIn[firstFree] === comparison) firstFree++;
      for (let j = firstFree; j < harder.length && work[harder[j] >> VISA_SHIFT] >= work[visa]; j++) {
        if (matchedIn[j] === comparison || (harder[j] & LANES & ~lanes) !== 0) continue;
        if (!timetable.isNoHarder(visa, harder[j] >> VISA_SHIFT)) continue;
        // A debt with fewer lanes can match more of those still to come, so it is the second choice.
        const sameLanes = (harder[j] & LANES) === lanes;
        if (match < 0 || sameLanes) match = j;
        if (sameLanes) break;
      }
      if (match < 0) return false;
      matchedIn[match] = comparison;
    }
    return true;
  }
}
