import { NEVER, type Timetable } from "../timetable.js";
import { LANES, LOWEST_LANE, type State, VISA_SHIFT } from "./state.js";

/**
 * Counts passport-days. An application keeps a passport for at least its visa's `work`. A journey keeps one from its
 * eve until the traveller is home, or until the next eve if that comes first. On one passport no two such spans
 * overlap, so a state whose lanes have fewer days left than these add up to has no plan.
 */
export class Bound {
  /** For each journey, the days that it keeps a passport. */
  private readonly kept: number[] = [];
  /** `needed[j]`: days that the first j journeys and their visas keep passports, whatever the plan. */
  private readonly needed: number[] = [0];
  /** For each journey, the days that one passport has before its eve. */
  private readonly daysBefore: number[] = [];
  private readonly available: number[] = [];
  private readonly zeros: number[] = [];

  constructor(private readonly timetable: Timetable) {
    const { eve, work, problem, visasFrom } = timetable;
    while (this.zeros.length < problem.passports) this.zeros.push(0);
    const since = Math.min(problem.firstDay, eve[0]);
    for (let journey = 0; journey < eve.length; journey++) {
      const isLast = journey === eve.length - 1;
      const kept = isLast ? 0 : Math.min(timetable.homeAfter(journey), eve[journey + 1]) - eve[journey];
      let needed = this.needed[journey] + kept;
      for (const visa of visasFrom[journey]) {
        const { allowed, exempt } = problem.visas[visa];
        if ((allowed & exempt) === 0 && work[visa] !== NEVER) needed += work[visa];
      }
      this.kept.push(kept);
      this.needed.push(needed);
      this.daysBefore.push(eve[journey] - since);
    }
  }

  /**
   * Fills in a state's sums and slack, and says whether it may still have a plan.
   * Lanes below `decided` have chosen whether to hold `journey`.
   */
  assess(state: State, journey: number, decided: number): boolean {
    const { available, daysBefore } = this;
    const { work } = this.timetable;
    const { held, owed } = state;
    const own = this.zeros.slice();
    const laneCount = held.length;
    let open = 0;
    for (let lane = 0; lane < laneCount; lane++) {
      available[lane] = 0;
      if (held[lane] !== journey) open |= 1 << lane;
    }
    let total = 0;
    let availableToOpen = 0;
    for (let i = 0, count = owed.length; i < count; i++) {
      const days = work[owed[i] >> VISA_SHIFT];
      const lanes = owed[i] & LANES;
      total += days;
      if ((lanes & open) !== 0) availableToOpen += days;
      if ((lanes & (lanes - 1)) === 0) own[LOWEST_LANE[lanes]] += days;
      else for (let rest = lanes; rest !== 0; rest &= rest - 1) available[LOWEST_LANE[rest]] += days;
    }

    // A stretch that is still open can only ever take visas that are owed already, and each of them only once.
    let slack = -total - this.needed[journey + 1];
    let usedInOpen = 0;
    let choice = 0;
    for (let lane = 0; lane < laneCount; lane++) {
      available[lane] += own[lane];
      let days = held[lane] < 0 ? 0 : daysBefore[held[lane]];
      if (held[lane] !== journey) {
        const nextHold = lane < decided ? journey - 1 : journey;
        const beyond = nextHold < 0 ? 0 : daysBefore[nextHold] + this.kept[nextHold];
        days = Math.min(days, beyond + available[lane]);
        usedInOpen += days - beyond;
      }
      if (own[lane] > days) return false;
      slack += days;
      choice += available[lane];
    }
    slack -= Math.max(0, usedInOpen - availableToOpen);
    // A lane that holds the journey has given it its days already.
    if (journey >= 0 && open !== (1 << held.length) - 1) slack += this.kept[journey];
    state.work = total;
    state.own = own;
    state.choice = choice;
    state.slack = slack;
    return slack >= 0;
  }

  /** At least the slack that is left if `lane` holds `journey` and lodges nothing in the stretch that this closes. */
  slackIfIdle(state: State, journey: number, lane: number): number {
    let slack = -state.work - this.needed[journey + 1] + (journey < 0 ? 0 : this.kept[journey]);
    for (let other = 0; other < state.held.length; other++) {
      const held = other === lane ? journey : state.held[other];
      if (held >= 0) slack += this.daysBefore[held];
    }
    return slack;
  }
}
