import type { Budget } from "../budget.js";
import { NO_DAY, type Timetable } from "../timetable.js";
import type { Bound } from "./bound.js";
import { Filler } from "./fill.js";
import type { Layer } from "./layer.js";
import { type Debt, debt, LANES, State, VISA_SHIFT } from "./state.js";
import { Symmetry } from "./symmetry.js";

const EACH_LANE_ITS_OWN_PASSPORT = 0o76543210;

/**
 * The steps of the backward search. At each journey, one lane after another either holds it, which closes that
 * lane's stretch and settles what is lodged there, or skips it. The journey's visas are then owed, each by all the
 * lanes that hold it: which of those takes a visa is not chosen until it is lodged. Journey -1 is the start of time,
 * where every stretch closes.
 */
export class Moves {
  private readonly filler: Filler;
  private readonly symmetry: Symmetry;
  /** For each visa, the first journey before which it can be back. */
  private readonly opensBefore: number[];

  constructor(
    private readonly timetable: Timetable,
    private readonly bound: Bound,
    private readonly layer: Layer,
    private readonly budget: Budget,
  ) {
    this.filler = new Filler(timetable, budget);
    this.symmetry = new Symmetry(timetable.problem);
    this.opensBefore = timetable.work.map((_, visa) => timetable.firstJourneyAfter(visa));
  }

  /** Adds the one state in which the search begins: every lane holds the last journey. */
  start(last: number): void {
    const { passports } = this.timetable.problem;
    const held: number[] = [];
    while (held.length < passports) held.push(last);
    this.settle(new State(held, [], [], EACH_LANE_ITS_OWN_PASSPORT, null), last, passports);
  }

  /** Adds to the layer every state that follows from the choice of one lane at one journey. */
  expand(state: State, journey: number, lane: number): void {
    this.budget.spend(10 + 2 * state.owed.length);
    const cleared = this.hold(state, journey, lane);
    // A lane that can lodge all it might in this stretch has no use for a longer one, and holding never hurts.
    if (cleared || journey < 0) return;
    this.settle(new State(state.held, state.owed.slice(), state.begun, state.passports, state.trail), journey, lane + 1);
  }

  /** Returns whether the lane can lodge every visa that it might take. */
  private hold(state: State, journey: number, lane: number): boolean {
    const { timetable, filler, opensBefore, layer } = this;
    const { owed } = state;
    const bit = 1 << lane;
    const from = timetable.homeAfter(journey);
    const due = timetable.eve[state.held[lane]];
    filler.open(from, due, state.held[lane] === journey + 1);
    let available = 0;
    for (let i = 0; i < owed.length; i++) {
      if ((owed[i] & bit) === 0) continue;
      available++;
      const visa = owed[i] >> VISA_SHIFT;
      const lanes = owed[i] & LANES;
      const forced = lanes === bit && journey < opensBefore[visa];
      if (timetable.latestLodge(visa, due) >= from) filler.offer(visa, lanes, forced);
      else if (forced) return false;
    }
    const idle = this.bound.slackIfIdle(state, journey, lane);
    const held = state.held.slice();
    held[lane] = journey;
    const passport = state.passportOf(lane);
    let cleared = available === 0;
    filler.leastWork = Math.max(0, layer.leastSlack - idle);
    while (filler.next()) {
      const { chosen, size } = filler;
      cleared = size === available;
      const rest: Debt[] = [];
      for (let i = 0, next = 0; i < owed.length; i++) {
        const visa = owed[i] >> VISA_SHIFT;
        if (next < size && chosen[next] === visa) next++;
        else rest.push(journey < opensBefore[visa] ? owed[i] & ~bit : owed[i]);
      }
      let { trail } = state;
      for (let i = 0; i < size; i++) trail = { before: trail, passport, visa: chosen[i], lodge: filler.lodge[i] };
      this.settle(new State(held, rest, state.begun, state.passports, trail), journey, lane + 1);
      if (cleared) break;
      filler.leastWork = Math.max(0, layer.leastSlack - idle);
    }
    return cleared;
  }

  private settle(state: State, journey: number, decided: number): void {
    const lanes = state.held.length;
    this.budget.spend(10 + state.owed.length * lanes);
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
        const passport = state.passportOf(31 - Math.clz32(lanes & exempt));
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
