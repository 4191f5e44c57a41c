import { includes, membersOf, type PassportSet } from "../../model/problem.js";
import { isStarted } from "../../model/timing.js";
import type { Compiled } from "./compile.js";
import { type Branch, narrowed } from "./limits.js";
import type { Procedure } from "./procedure.js";
import { lastRenewalDay, oldPassportOf, renewalFrom } from "./renewal-days.js";

// What follows from a branch's limits without solving. Nothing here rules out a valid plan of the branch.

/** The widest days in which each passport can be used, given the renewals that are still to plan. */
export interface Lives {
  /** It comes no sooner, and can travel from the next day. */
  readonly since: readonly number[];
  /** It is handed in for good no later. */
  readonly until: readonly number[];
}

export interface Narrowed {
  readonly branch: Branch;
  readonly lives: Lives;
}

/** Null if the branch has no plan. */
export function narrow(compiled: Compiled, given: Branch): Narrowed | null {
  for (let branch = given; ; ) {
    const before = branch;
    branch = withoutExpired(compiled, pushedForward(compiled, branch));
    const lives = livesIn(compiled, branch);
    if (lives === null) return null;
    if (compiled.passportsBindDays) branch = afterOldJourneys(compiled, fitted(compiled, branch, lives), lives);
    if (branch === before) return { branch, lives };
  }
}

/** An application that is sure to be made is in hand no sooner than it would be alone, and the next must wait for that. */
function pushedForward({ procedures, links }: Compiled, given: Branch): Branch {
  let branch = given;
  for (const { first, next } of links) {
    const { allowed, startFrom, lodgeFrom, delay } = branch[first];
    const isCertain = (allowed & procedures[first].free) === 0;
    const inHand = isCertain && procedures[first].soonest(startFrom, lodgeFrom, delay)?.inHand;
    if (inHand && inHand > branch[next].startFrom) branch = narrowed(branch, next, { startFrom: inHand });
  }
  return branch;
}

/** An errand that is handed in later is never due back sooner, so a passport that expires too soon for its first day is out. */
function withoutExpired({ procedures }: Compiled, given: Branch): Branch {
  let branch = given;
  procedures.forEach((procedure, index) => {
    const { allowed, startFrom, lodgeFrom, delay } = branch[index];
    const days = (allowed & procedure.expiring) === 0 ? null : procedure.soonest(startFrom, lodgeFrom, delay);
    const expired = days ? allowed & procedure.expiredFor(days.lodge as number) : 0;
    if (expired !== 0) branch = narrowed(branch, index, { allowed: allowed & ~expired });
  });
  return branch;
}

function livesIn({ outline, procedures, renewals }: Compiled, branch: Branch): Lives | null {
  const since = outline.agenda.passports.map(() => 0);
  const until = since.map(() => Number.POSITIVE_INFINITY);
  for (const index of renewals) {
    const renewal = procedures[index];
    const soonest = renewalFrom(renewal, branch[index], 0);
    if (soonest === null) return null;
    since[renewal.gives] = soonest.inHand;
    until[oldPassportOf(renewal)] = lastRenewalDay(renewal, branch[index], soonest.lodge as number);
  }
  return { since, until };
}

/** The passports that can be held throughout these journeys, which are ascending. */
export function alive({ outline }: Compiled, { since, until }: Lives, journeys: readonly number[]): PassportSet {
  if (journeys.length === 0) return -1;
  const { start } = outline.journeys[journeys[0]];
  const { end } = outline.journeys[journeys[journeys.length - 1]];
  return since.reduce((set, day, passport) => (day < start && end < until[passport] ? set | (1 << passport) : set), 0);
}

/** The first day for a procedure's first step on a passport, and the last on which it may come to hand. */
export function boundsOn(
  procedure: Procedure,
  passport: number,
  { since, until }: Lives,
): [start: number, end: number] {
  const start = Math.max(procedure.firstDayOn(passport), isStarted(procedure.application) ? 0 : since[passport]);
  const end = procedure.gives < 0 ? Math.min(procedure.lastDayOn(passport), until[passport]) : procedure.due;
  return [start, end];
}

/** Drops the passports on which a procedure does not fit by itself, and takes over what all the others ask of its days. */
function fitted(compiled: Compiled, given: Branch, lives: Lives): Branch {
  let branch = given;
  compiled.procedures.forEach((procedure, index) => {
    const limits = branch[index];
    const stay = procedure.stayJourney < 0 ? -1 : procedure.free | alive(compiled, lives, [procedure.stayJourney]);
    let allowed = limits.allowed & stay & alive(compiled, lives, procedure.use.journeys);
    let [first, last] = [Number.POSITIVE_INFINITY, 0];
    for (const passport of membersOf(allowed & ~procedure.free)) {
      const [start, end] = boundsOn(procedure, passport, lives);
      const lodgeFrom = Math.max(limits.lodgeFrom, lives.since[passport]);
      const isBound = start > limits.startFrom || lodgeFrom > limits.lodgeFrom || end < limits.inHandBy;
      const inHand = isBound
        ? procedure.soonest(Math.max(start, limits.startFrom), lodgeFrom, limits.delay)?.inHand
        : 0;
      if (inHand === undefined || inHand > Math.min(end, limits.inHandBy)) allowed &= ~(1 << passport);
      else [first, last] = [Math.min(first, start), Math.max(last, end)];
    }
    const isApplied = Number.isFinite(first);
    const startFrom = isApplied ? Math.max(limits.startFrom, first) : limits.startFrom;
    const inHandBy = isApplied ? Math.min(limits.inHandBy, last) : limits.inHandBy;
    if (allowed !== limits.allowed || startFrom !== limits.startFrom || inHandBy !== limits.inHandBy)
      branch = narrowed(branch, index, { allowed, startFrom, inHandBy });
  });
  return branch;
}

/** A renewal comes after every journey that only the old passport can make, and before any that only the new one can. */
function afterOldJourneys(compiled: Compiled, given: Branch, lives: Lives): Branch {
  const { outline, procedures, renewals } = compiled;
  let branch = given;
  for (const index of renewals) {
    const [old, renewed] = [oldPassportOf(procedures[index]), procedures[index].gives];
    let { lodgeFrom, inHandBy } = branch[index];
    const take = (allowed: PassportSet, journeys: readonly number[]): void => {
      if (journeys.length === 0) return;
      if (allowed === 1 << old)
        lodgeFrom = Math.max(lodgeFrom, outline.journeys[journeys[journeys.length - 1]].end + 1);
      if (allowed === 1 << renewed) inHandBy = Math.min(inHandBy, outline.journeys[journeys[0]].start - 1);
    };
    for (const [other, { use }] of procedures.entries()) take(branch[other].allowed, use.journeys);
    for (const { line, journey } of outline.carries) {
      const held = alive(compiled, lives, [journey]);
      const left = line.filter((passport) => includes(held, passport));
      if (left.length === 1) take(1 << left[0], [journey]);
    }
    if (lodgeFrom !== branch[index].lodgeFrom || inHandBy !== branch[index].inHandBy)
      branch = narrowed(branch, index, { lodgeFrom, inHandBy });
  }
  return branch;
}
