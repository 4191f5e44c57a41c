import type { Agenda } from "../model/agenda.js";
import { type Blame, findBlame } from "./blame.js";
import { type Conflict, findConflict } from "./conflict.js";
import { keptPins } from "./kept/pins.js";
import { Repair } from "./kept/repair.js";
import { endlessDelay, findSafest, type Measured, measured, type Safest } from "./margin.js";
import { mayCancel } from "./matters.js";
import { assertValid, FIRST_EFFORT, Oracle } from "./oracle.js";
import { findAlternatives } from "./remedies/alternatives.js";
import { findRemedies, type Remedies } from "./remedies/fixes.js";
import type { Gain } from "./remedies/gain.js";
import { lastSafeDays } from "./remedies/last-safe.js";
import type { Found } from "./remedies/probe.js";
import { spreadSlack } from "./spread.js";

export interface Repaired extends Measured {
  /** Whether fewer changes to the kept plan are ruled out. */
  readonly isFewest: boolean;
}

export interface Planned extends Safest, Repaired {
  readonly status: "planned";
  readonly followsKept: boolean;
  readonly safer: Repaired | null;
}

export interface Impossible {
  readonly status: "impossible";
  readonly conflict: Conflict;
  readonly blame: readonly Blame[];
  readonly remedies: Remedies;
  readonly alternatives: readonly (Found & Gain)[];
  /** For each wait that would give a plan by ending sooner, the last day that would do. */
  readonly lastSafe: ReadonlyMap<number, number>;
}

export type Advice = Planned | Impossible | { readonly status: "undecided" };

export interface Brief {
  readonly leastMargin: number;
  /** Reads the job's clock. */
  readonly shareUsed: () => number;
  /** Hears of advice that is true but not final. It is made, and checked, only if it is asked for. */
  readonly onInterim?: (advice: () => Advice, onlyIfSlow?: boolean) => void;
}

// The part of the time left that each stage may use, so that the next one gets its turn.
const PART_FOR_MARGIN = 0.9;
const PART_FOR_CONFLICT = 0.75;
const PART_FOR_FIXES = 0.9;
const PART_FOR_SAFER_MARGIN = 0.6;
/** A safer plan is only on offer, so proving its changes the fewest gets a count of steps and no more. */
const STEPS_FOR_SAFER_CHANGES = 3 * FIRST_EFFORT;

/** The kept plan, or its repair, or the safest plan, with at least the least margin; or the conflict and its fixes. */
export function advise(agenda: Agenda, brief: Brief): Advice {
  const { leastMargin, onInterim } = brief;
  const oracle = Oracle.for(agenda, brief.shareUsed);
  const repair = keptPins(oracle.compiled).size > 0 ? new Repair(oracle, leastMargin) : null;
  const unchanged = repair?.unchanged();
  const answer = unchanged?.solution ?? oracle.ask(leastMargin);
  if (answer.status === "undecided") return answer;
  if (answer.status === "impossible") return explain(oracle, brief, answer.lastTrip);

  const show = (plan: Measured): void =>
    onInterim?.(() => planned(plan, { followsKept: repair !== null, isFewest: repair?.isFewest ?? true }));
  if (repair === null) {
    const safest = findSafest(oracle.forPartOfTheTime(PART_FOR_MARGIN), answer, { onBetter: show });
    return planned(spreadSlack(oracle, safest), { proven: safest.proven });
  }

  // This plan ignores the kept one, which is worth seeing only if the repair takes long.
  if (!unchanged) onInterim?.(() => planned(measured(answer), { followsKept: true, isFewest: false }), true);
  const first = unchanged ?? repair.fewestChanges(answer);
  show(first);
  const unpinned = { ...first.solution, compiled: oracle.compiled };
  const safest = findSafest(oracle.forPartOfTheTime(PART_FOR_SAFER_MARGIN), unpinned, { isTight: true });
  const most = safest.margin ?? endlessDelay(oracle);
  const plan = repair.finished(safest.proven ? most : Number.POSITIVE_INFINITY);
  const details = { followsKept: true, isFewest: repair.isFewest };
  if (plan.margin === null || plan.margin >= most) return planned(plan, { ...details, proven: safest.proven });

  show(plan);
  const offer = new Repair(oracle, most);
  offer.fewestChanges(safest.solution, STEPS_FOR_SAFER_CHANGES);
  return planned(plan, { ...details, safer: { ...checked(offer.finished(most)), isFewest: offer.isFewest } });
}

/** Days have moved since the solver's plan was checked, and the margin is a claim too. */
function checked({ solution, margin }: Measured): Measured {
  assertValid(solution, () => margin ?? 0);
  return { solution, margin };
}

function planned(plan: Measured, details: Partial<Planned>): Planned {
  return {
    status: "planned",
    proven: false,
    followsKept: false,
    isFewest: true,
    safer: null,
    ...checked(plan),
    ...details,
  };
}

function explain(oracle: Oracle, { leastMargin, onInterim }: Brief, lastTrip: number): Impossible {
  const { trips, errands } = oracle.outline;
  const bare = (conflict: Conflict, blame: readonly Blame[] = []): Impossible => ({
    status: "impossible",
    conflict,
    blame,
    remedies: { list: [], complete: false },
    alternatives: [],
    lastSafe: new Map(),
  });
  onInterim?.(() => bare({ trips: trips.slice(0, lastTrip + 1), errands, minimal: false }));
  const conflict = findConflict(oracle.forPartOfTheTime(PART_FOR_CONFLICT), leastMargin, lastTrip);
  const explained = bare(conflict, findBlame(oracle, leastMargin, conflict));
  onInterim?.(() => explained);
  const remedies = findRemedies(
    oracle.forPartOfTheTime(PART_FOR_FIXES),
    leastMargin,
    conflict,
    mayCancel(oracle.outline),
  );
  onInterim?.(() => ({ ...explained, remedies }));
  const alternatives = findAlternatives(oracle, leastMargin, conflict);
  return { ...explained, remedies, alternatives, lastSafe: lastSafeDays(oracle, leastMargin, conflict) };
}
