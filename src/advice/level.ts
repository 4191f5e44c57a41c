import { greatest } from "../model/bisect.js";
import { includes } from "../model/problem.js";
import { awaitsVisit } from "../model/timing.js";
import type { Solution } from "./oracle.js";
import { dueOf, type Ordering, orderingsOf, type Stretch, stretchesOf } from "./stretches.js";
import type { Days, Procedure } from "./variant/procedure.js";

/** A procedure among others whose order is fixed. `after` and `lodgedAfter` are places in that order, before its own. */
interface Task {
  readonly index: number;
  readonly procedure: Procedure;
  readonly passport: number;
  readonly stretch: Stretch;
  readonly startFrom: number;
  readonly due: number;
  /** The day of applying in person. It stays, since stretches end and begin on it. */
  readonly visit: number | null;
  /** Those that must be in hand by its first step, and by its handing in. */
  readonly after: readonly number[];
  readonly lodgedAfter: readonly number[];
}

/**
 * Moves days so that each stretch shares out its spare days: the least as great as it can be, then the next least, and
 * so on. Nothing is done later than that takes. Where it costs no spare day, earlier trips go first.
 */
export function levelled(solution: Solution): Solution {
  const { procedures, outline } = solution.compiled;
  const entries = [...solution.entries];
  const dayOf = (index: number): number => Number(solution.entries[index].lodge ?? solution.entries[index].apply);
  const neededOn = (index: number): number =>
    outline.journeys[procedures[index].use.journeys[0]]?.start ?? dayOf(index);
  const orderings = orderingsOf(solution);
  for (const group of linkedGroups(stretchesOf(solution), orderings)) {
    const byDay = group.flatMap((stretch) => stretch.procedures).sort((a, b) => dayOf(a) - dayOf(b));
    const given = inOrder(byDay, orderings);
    // What is all done on one day can be ordered in a circle. No day of it can then move.
    if (!respects(given, orderings)) continue;
    const byTrip = given.toSorted((a, b) => neededOn(a) - neededOn(b));
    let tasks = tasksOf(solution, given, group, orderings);
    let spare = sharedOut(tasks);
    if (respects(byTrip, orderings) && byTrip.some((index, place) => index !== given[place])) {
      const tripFirst = tasksOf(solution, byTrip, group, orderings);
      const spareTripFirst = sharedOut(tripFirst);
      if (isNoWorse(spareTripFirst, spare)) [tasks, spare] = [tripFirst, spareTripFirst];
    }
    earliestDays(tasks, spare)?.forEach(({ apply, lodge }, place) => {
      const { index, passport } = tasks[place];
      entries[index] = { passport, apply, lodge };
    });
  }
  return { ...solution, entries };
}

function respects(order: readonly number[], orderings: readonly Ordering[]): boolean {
  return orderings.every(({ first, next }) => order.indexOf(first) <= order.indexOf(next));
}

/** Days alone do not order what is ready on the day on which it is handed in. */
function inOrder(byDay: readonly number[], orderings: readonly Ordering[]): number[] {
  const seen = new Set<number>();
  const withEarlier = (index: number): number[] => {
    if (seen.has(index)) return [];
    seen.add(index);
    return [...orderings.flatMap(({ first, next }) => (next === index ? withEarlier(first) : [])), index];
  };
  return byDay.flatMap(withEarlier);
}

/** Stretches that an ordering joins can only be levelled together. */
function linkedGroups(stretches: readonly Stretch[], orderings: readonly Ordering[]): Stretch[][] {
  let groups = stretches.map((stretch) => [stretch]);
  for (const { first, next } of orderings) {
    const isJoined = (group: Stretch[]): boolean =>
      group.some(({ procedures }) => procedures.includes(first) || procedures.includes(next));
    groups = [...groups.filter((group) => !isJoined(group)), groups.filter(isJoined).flat()];
  }
  return groups;
}

function tasksOf(
  solution: Solution,
  order: readonly number[],
  stretches: readonly Stretch[],
  orderings: readonly Ordering[],
): Task[] {
  const lastIn = new Map<Stretch, number>();
  return order.map((index, place) => {
    const procedure = solution.compiled.procedures[index];
    const { passport, apply } = solution.entries[index];
    const stretch = stretches.find((one) => one.procedures.includes(index)) as Stretch;
    const previous = lastIn.get(stretch) ?? [];
    lastIn.set(stretch, place);
    const before = (kind: Ordering["step"]): number[] =>
      orderings.filter(({ next, step }) => next === index && step === kind).map(({ first }) => order.indexOf(first));
    const visit = awaitsVisit(procedure.application) ? apply : null;
    return {
      index,
      procedure,
      passport,
      stretch,
      startFrom: visit ?? procedure.firstDayOn(passport),
      due: Math.min(stretch.due, dueOf(solution, index)),
      visit,
      after: before("first"),
      lodgedAfter: before("lodge").concat(previous),
    };
  });
}

function isNoWorse(spare: readonly number[], other: readonly number[]): boolean {
  const [ours, theirs] = [spare, other].map((days) => days.toSorted((a, b) => a - b));
  const differs = ours.findIndex((days, place) => days !== theirs[place]);
  return differs < 0 || ours[differs] > theirs[differs];
}

/** The spare days of each task; all -1 if they do not fit in that order. */
function sharedOut(tasks: readonly Task[]): number[] {
  const spare = tasks.map(() => 0);
  const fitsWith = (places: readonly number[], days: number): boolean => {
    const trial = [...spare];
    for (const place of places) trial[place] = days;
    return earliestDays(tasks, trial) !== null;
  };
  const soonest = earliestDays(tasks, spare);
  if (soonest === null) return spare.fill(-1);
  const most = Math.max(
    ...tasks.map(({ stretch }, place) => stretch.due - (soonest[place].apply ?? soonest[place].lodge ?? 0)),
  );
  let rising = tasks.map((_, place) => place);
  for (let level = 0; rising.length > 0; level++) {
    level = greatest(level, most, (days) => fitsWith(rising, days));
    for (const place of rising) spare[place] = level;
    // Only a passport that nothing waits for could have more, and that without end.
    if (level >= most) break;
    // They cannot all have one more day. Those that still can, taken in turn, go on rising.
    rising = rising.filter((place) => {
      if (fitsWith([place], level + 1)) spare[place]++;
      return spare[place] > level;
    });
  }
  return spare;
}

function earliestDays(tasks: readonly Task[], spare: readonly number[]): Days[] | null {
  const days: Days[] = [];
  for (let place = 0; place < tasks.length; place++) {
    const { procedure, passport, stretch, startFrom, due, visit, after, lodgedAfter } = tasks[place];
    let [start, passportFrom] = [startFrom, stretch.from];
    for (const other of after) start = Math.max(start, days[other].inHand);
    for (const other of lodgedAfter) passportFrom = Math.max(passportFrom, days[other].inHand);
    const soonest = procedure.soonest(start, passportFrom, spare[place]);
    if (soonest === null || soonest.inHand > due || soonest.apply !== (visit ?? soonest.apply)) return null;
    if (soonest.lodge !== null && includes(procedure.expiredFor(soonest.lodge), passport)) return null;
    days.push(soonest);
  }
  return days;
}
