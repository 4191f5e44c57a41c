import type { Budget } from "../budget.js";
import type { Timetable } from "../timetable.js";
import { Dominance } from "./dominance.js";
import type { Ranking } from "./ranking.js";
import type { State } from "./state.js";

/** A layer is thinned out whenever it holds this many times its width. */
const OVERFILL = 4;
/** A state is compared with this many others at most, which keeps a wide layer from costing quadratic time. */
const MOST_COMPARISONS = 256;

/** Gathers the states of one step of the search, and keeps the best `width` of those that no other dominates. */
export class Layer {
  /** Whether a state was given up, since the last `open`, for any reason short of proof. */
  dropped = false;
  /** A state with less slack is not worth making. Above 0 only once something has been dropped. */
  leastSlack = 0;
  private leastScore = Number.NEGATIVE_INFINITY;
  private states: State[] = [];
  private width = 0;
  private readonly dominance: Dominance;

  constructor(
    timetable: Timetable,
    private readonly ranking: Ranking,
    private readonly budget: Budget,
  ) {
    this.dominance = new Dominance(timetable);
  }

  open(width: number): void {
    this.width = width;
    this.states = [];
    this.dropped = false;
    this.leastSlack = 0;
    this.leastScore = Number.NEGATIVE_INFINITY;
  }

  /** Scores a state, and says whether it is good enough to be added. */
  admits(state: State): boolean {
    state.score = this.ranking.score(state);
    return state.score > this.leastScore;
  }

  add(state: State): void {
    if (this.states.push(state) > OVERFILL * this.width) this.select();
  }

  /** Thins the layer out, and returns what is left. */
  select(): State[] {
    const { states, budget } = this;
    if (states.length < 2) return states;
    // In this order a state comes before those that it dominates.
    states.sort(easiestFirst);
    const kept: State[] = [];
    const byHolds = new Map<number, State[]>();
    for (let i = 0; i < states.length && !budget.timedOut; i++) {
      const key = hashOfHolds(states[i]);
      const peers = byHolds.get(key);
      if (peers === undefined) byHolds.set(key, [states[i]]);
      else if (this.isDominated(states[i], peers)) continue;
      else peers.push(states[i]);
      kept.push(states[i]);
    }
    budget.spend(10 * states.length);
    if (kept.length > this.width) this.dropWorst(kept);
    this.states = kept;
    return kept;
  }

  private isDominated(state: State, peers: readonly State[]): boolean {
    const stop = Math.max(0, peers.length - MOST_COMPARISONS);
    let i = peers.length - 1;
    while (i >= stop && !this.dominance.dominates(peers[i], state)) i--;
    this.budget.spend(peers.length - i);
    return i >= stop;
  }

  private dropWorst(states: State[]): void {
    states.sort(bestFirst);
    this.dropped = true;
    this.leastScore = states[this.width].score;
    states.length = this.width;
    let leastSlack = states[0].slack;
    for (let i = 1; i < states.length; i++) leastSlack = Math.min(leastSlack, states[i].slack);
    this.leastSlack = Math.max(this.leastSlack, leastSlack);
  }
}

function easiestFirst(a: State, b: State): number {
  return a.work - b.work || b.choice - a.choice;
}

function bestFirst(a: State, b: State): number {
  return b.score - a.score;
}

function hashOfHolds({ held }: State): number {
  let hash = 0;
  for (let lane = 0; lane < held.length; lane++) hash = (Math.imul(hash, 61) + held[lane]) & 0x3fffffff;
  return hash;
}
