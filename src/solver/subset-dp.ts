import { type Assignment, allPassports, type Plan, type Problem } from "../model/problem.js";
import type { Budget } from "./budget.js";
import type { Timetable } from "./timetable.js";

export const MOST_DP_TRIPS = 22;
const MOST_PASSPORTS = 2;
/** In `freeOn`, which starts out as zeros so that pages never reached are never touched. */
const UNREACHED = 0;
const SETS_BETWEEN_CLOCK_READINGS = 1 << 12;

/** Whether the subset DP applies: the contest's limits, with one plain, unrestricted visa for each journey. */
export function isContestSize({ journeys, visas, passports }: Problem): boolean {
  return (
    journeys.length <= MOST_DP_TRIPS &&
    passports <= MOST_PASSPORTS &&
    visas.length === journeys.length &&
    new Set(visas.map((visa) => visa.journeys[0])).size === visas.length &&
    visas.every(
      ({ journeys: used, allowed, exempt, processing }) =>
        used.length === 1 && allowed === allPassports(passports) && exempt === 0 && typeof processing === "number",
    )
  );
}

/**
 * The guarantee at contest size: O(2^N * N) time whatever the input, and 4 bytes a set.
 *
 * `freeOn[set]` is the first day on which one passport can have the visas of that set of journeys. Being free earlier
 * never hurts, so one day a set is enough. A new visa need only keep clear of the journeys already in the set:
 * a journey that joins later has its visa lodged later still, and back before it starts.
 */
export class SubsetTable {
  private readonly freeOn: Int32Array;
  private readonly work: Int32Array;
  private readonly eve: Int32Array;
  /** `homeOn[j]` is the first day after journey j - 1. */
  private readonly homeOn: Int32Array;
  private readonly quickestFirst: Int32Array;

  constructor(
    private readonly timetable: Timetable,
    budget: Budget,
  ) {
    const count = timetable.eve.length;
    this.work = Int32Array.from(timetable.visasFrom, ([visa]) => timetable.work[visa]);
    this.eve = Int32Array.from(timetable.eve);
    this.homeOn = Int32Array.from({ length: count + 1 }, (_, journey) => timetable.homeAfter(journey - 1));
    this.quickestFirst = this.work.map((_, journey) => journey).sort((a, b) => this.work[a] - this.work[b]);
    this.freeOn = new Int32Array(1 << count);
    this.freeOn[0] = timetable.problem.firstDay;
    for (let set = 0; set < this.freeOn.length && !budget.timedOut; set++) {
      if (this.isFeasible(set)) this.extend(set);
      if (set % SETS_BETWEEN_CLOCK_READINGS === 0) budget.spend(SETS_BETWEEN_CLOCK_READINGS * count);
    }
  }

  /** Whether one passport can make all the journeys of `set`. */
  isFeasible(set: number): boolean {
    return set === 0 || this.freeOn[set] !== UNREACHED;
  }

  /** A plan for one or two passports, or null if there is none. */
  findPlan(): Plan | null {
    const all = this.freeOn.length - 1;
    const lowest = this.timetable.problem.passports === 1 ? all : all >> 1;
    for (let set = all; set >= lowest; set--) {
      if (!this.isFeasible(set) || !this.isFeasible(all ^ set)) continue;
      const plan: Assignment[] = [];
      this.unwind(set, 0, plan);
      this.unwind(all ^ set, 1, plan);
      return plan;
    }
    return null;
  }

  /** A longer visa can be lodged no earlier than a shorter one, so the lodging day only moves forward. */
  private extend(set: number): void {
    const { freeOn, work, eve, homeOn, quickestFirst } = this;
    const count = work.length;
    let day = freeOn[set];
    let ahead = 0;
    let due = -1;
    for (let i = 0; i < count; i++) {
      const journey = quickestFirst[i];
      if ((set >> journey) & 1) continue;
      while (work[journey] > due - day) {
        if (day <= due) day = due + 1;
        while (ahead < count && eve[ahead] < day) day = Math.max(day, homeOn[++ahead]);
        if (ahead === count) return;
        const own = set >> ahead;
        due = eve[own === 0 ? count - 1 : ahead + 31 - Math.clz32(own & -own)];
      }
      const back = day + work[journey];
      const grown = set | (1 << journey);
      if (back <= eve[journey] && (freeOn[grown] === UNREACHED || back < freeOn[grown])) freeOn[grown] = back;
    }
  }

  /** Finds again, for each set on the way down, a visa that can have come last. */
  private unwind(whole: number, passport: number, plan: Assignment[]): void {
    for (let set = whole; set !== 0; ) {
      const back = this.freeOn[set];
      const last = this.work.findIndex((_, journey) => ((set >> journey) & 1) === 1 && this.canComeLast(journey, set));
      plan[this.timetable.visasFrom[last][0]] = { passport, lodge: back - this.work[last] };
      set ^= 1 << last;
    }
  }

  private canComeLast(journey: number, set: number): boolean {
    const back = this.freeOn[set];
    const lodge = back - this.work[journey];
    const rest = set ^ (1 << journey);
    const [visa] = this.timetable.visasFrom[journey];
    return (
      this.isFeasible(rest) &&
      this.freeOn[rest] <= lodge &&
      back <= this.eve[journey] &&
      this.timetable.earliestLodge(visa, lodge) === lodge &&
      this.eve.every((eve, other) => !((rest >> other) & 1) || eve < lodge || eve >= back)
    );
  }
}
