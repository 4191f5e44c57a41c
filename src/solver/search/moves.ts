import type { Budget } from "../budget.js";
import type { Timetable } from "../timetable.js";
import { Arranger } from "./arrange.js";
import type { Bound } from "./bound.js";
import { Filler } from "./fill.js";
import type { Layer } from "./layer.js";
import { type Debt, debt, LANES, LOWEST_LANE, State, VISA_SHIFT } from "./state.js";
import { Symmetry } from "./symmetry.js";

const EACH_LANE_ITS_OWN_PASSPORT = 0o76543210;

/**
 * The steps of the backward search. At each journey, one lane after another either holds it, which closes that
 * lane's stretch and settles what is lodged there, or skips it. The journey's visas are then owed, each by all the
 * lanes that hold it: which of those takes a visa is not chosen until it is lodged. Journey -1 is the start of time,
 * where every stretch closes.
 */
export class Moves {
  /** One for each lane, as the choices of neighbouring lanes are nested. */
  private readonly fillers: Filler[] = [];
  private readonly symmetry: Symmetry;
  /** For each visa, the first journey before which it can be back. */
  private readonly opensBefore: number[];
  private readonly allOpenBefore: number;

  constructor(
    private readonly timetable: Timetable,
    private readonly bound: Bound,
    private readonly layer: Layer,
    private readonly budget: Budget,
  ) {
    const arranger = new Arranger(timetable, budget);
    while (this.fillers.length < timetable.problem.passports)
      this.fillers.push(new Filler(timetable, arranger, budget));
    this.symmetry = new Symmetry(timetable.problem);
    this.opensBefore = timetable.work.map((_, visa) => timetable.firstJourneyAfter(visa));
    this.allOpenBefore = Math.max(...this.opensBefore);
  }

  /** Adds the one state in which the search begins: every lane holds the last journey. */
  start(last: number): void {
    const { passports } = this.timetable.problem;
    const held: number[] = [];
    while (held.length < passports) held.push(last);
    this.settle(new State(held, [], 0, [], EACH_LANE_ITS_OWN_PASSPORT, null), last, passports);
  }

  /** Adds to the layer every state that follows from the choices of the lanes `lane .. until - 1` at one journey. */
  expand(state: State, journey: number, lane: number, until: number): void {
    const { held, owed } = state;
    if (!this.budget.spend(20 + 4 * owed.length)) return;
    // A lane that can lodge all it might in this stretch has no use for a longer one, and holding never hurts.
    if (this.hold(state, journey, lane, until) || journey < 0) return;
    if (lane + 1 < until) this.expand(state, journey, lane + 1, until);
    else if (until < held.length || held.includes(journey)) {
      this.settle(new State(held, owed.slice(), state.work, state.begun, state.passports, state.trail), journey, until);
    }
  }

  /** Returns whether the lane can lodge every visa that it might take. */
  private hold(state: State, journey: number, lane: number, until: number): boolean {
    const { timetable, opensBefore } = this;
    const { work } = timetable;
    const { owed } = state;
    const filler = this.fillers[lane];
    const bit = 1 << lane;
    const from = timetable.homeAfter(journey);
    const due = timetable.eve[state.held[lane]];
    const leastWork = -this.bound.slackIfIdle(state, journey, lane);
    if (leastWork > Math.max(0, due - from)) return false;
    filler.open(from, due, state.held[lane] === journey + 1, leastWork);
    // A plain visa that is short enough fits if it can be lodged on the first day.
    const homeAtOnce = timetable.allPlain && from <= timetable.eve[journey + 1];
    const room = due - from;
    const count = owed.length;
    let available = 0;
    for (let i = 0; i < count; i++) {
      const lanes = owed[i] & LANES;
      if ((lanes & bit) === 0) continue;
      available++;
      const visa = owed[i] >> VISA_SHIFT;
      const forced = lanes === bit && journey < opensBefore[visa];
      if (work[visa] <= room && (homeAtOnce || timetable.latestLodge(visa, due) >= from))
        filler.offer(visa, lanes, forced);
      else if (forced) return false;
    }
    while (filler.next()) {
      const filled = this.afterFill(state, journey, lane, filler);
      if (lane + 1 < until) this.expand(filled, journey, lane + 1, until);
      else this.settle(filled, journey, until);
      if (filler.size === available) return true;
    }
    return available === 0;
  }

  private afterFill(state: State, journey: number, lane: number, { chosen, lodge, size }: Filler): State {
    const { opensBefore } = this;
    const held = state.held.slice();
    held[lane] = journey;
    const owed = state.owed.slice();
    let { trail, work } = state;
    // With nothing lodged and every window still open, the debts stand as they were.
    if (size > 0 || journey < this.allOpenBefore) {
      let left = 0;
      for (let i = 0, next = 0; i < owed.length; i++) {
        const visa = owed[i] >> VISA_SHIFT;
        if (next < size && chosen[next] === visa) {
          trail = { before: trail, passport: state.passportOf(lane), visa, lodge: lodge[next++] };
          work -= this.timetable.work[visa];
        } else {
          owed[left++] = journey < opensBefore[visa] ? owed[i] & ~(1 << lane) : owed[i];
        }
      }
      while (owed.length > left) owed.pop();
    }
    return new State(held, owed, work, state.begun, state.passports, trail);
  }

  private settle(state: State, journey: number, decided: number): void {
    const lanes = state.held.length;
    this.budget.steps += 20 + state.owed.length * lanes;
    const passed = decided === lanes && journey >= 0;
    if (passed && !this.pass(state, journey)) return;
    if (!this.bound.assess(state, passed ? journey - 1 : journey, passed ? 0 : decided)) return;
    if (!this.layer.admits(state)) return;
    this.symmetry.sortLanes(state, decided);
    this.layer.add(state);
  }

  /** Takes on a journey's visas, once every lane has chosen. False if one of them has no lane. */
  private pass(state: State, journey: number): boolean {
    const { timetable } = this;
    let inHand = 0;
    for (let lane = 0; lane < state.held.length; lane++) if (state.held[lane] === journey) inHand |= 1 << lane;
    const visas = timetable.visasOn[journey];
    for (let i = 0; i < visas.length; i++) {
      const visa = visas[i];
      const { journeys, allowed, exempt } = timetable.problem.visas[visa];
      let lanes = inHand & allowed;
      if (journeys.length > 1) lanes = passEntry(state, visa, lanes, journeys[0] === journey);
      if (lanes === 0) return false;
      if (journeys[0] !== journey) continue;
      if ((lanes & exempt) !== 0) {
        const passport = state.passportOf(LOWEST_LANE[lanes & exempt]);
        state.trail = { before: state.trail, passport, visa, lodge: null };
      } else if (journey < this.opensBefore[visa]) {
        return false;
      } else {
        this.owe(state.owed, visa, lanes);
      }
    }
    return true;
  }

  /** Keeps the longest first and, among equals, those with fewer lanes first: rivals come before what they beat. */
  private owe(owed: Debt[], visa: number, lanes: number): void {
    const { work } = this.timetable;
    let place = owed.length;
    owed.push(0);
    for (; place > 0; place--) {
      const before = owed[place - 1];
      const longer = work[before >> VISA_SHIFT] - work[visa];
      if (longer > 0 || (longer === 0 && (before & LANES & ~lanes) === 0)) break;
      owed[place] = before;
    }
    owed[place] = debt(visa, lanes);
  }
}

/** The lanes that have held every journey of a multiple-entry visa so far. */
function passEntry(state: State, visa: number, inHand: number, isFirst: boolean): number {
  const known = state.begun.find((begun) => begun >> VISA_SHIFT === visa);
  const lanes = inHand & (known ?? LANES);
  state.begun = state.begun.filter((begun) => begun !== known);
  if (!isFirst) state.begun = [...state.begun, debt(visa, lanes)].sort((a, b) => a - b);
  return lanes;
}
