import { CLOSED, expectedBack, type Plan, type Problem, type Visa } from "../model/problem.js";

/** The applications that one passport makes between two of its journeys, in order, and when it must be back. */
interface Stretch {
  readonly from: number;
  readonly due: number;
  readonly visas: number[];
}

function stretchesOf(problem: Problem, plan: Plan): Stretch[] {
  const stretches: Stretch[] = [];
  for (let passport = 0; passport < problem.passports; passport++) {
    const own = problem.visas.map((_, visa) => visa).filter((visa) => plan[visa].passport === passport);
    const made = [...new Set(own.flatMap((visa) => problem.visas[visa].journeys))].sort((a, b) => a - b);
    const lodgeOf = (visa: number): number => plan[visa].lodge as number;
    const lodged = own.filter((visa) => plan[visa].lodge !== null).sort((a, b) => lodgeOf(a) - lodgeOf(b));
    let from = problem.firstDay;
    let next = 0;
    for (const journey of made) {
      const { start, end } = problem.journeys[journey];
      const visas: number[] = [];
      while (next < lodged.length && lodgeOf(lodged[next]) < start) visas.push(lodged[next++]);
      if (visas.length > 0) stretches.push({ from, due: start - 1, visas });
      from = end + 1;
    }
  }
  return stretches;
}

/** For each visa, how many days late its passport may be with all else unchanged; null where nothing is lodged. */
export function spareDays(problem: Problem, plan: Plan): (number | null)[] {
  const spare: (number | null)[] = plan.map(() => null);
  for (const { due, visas } of stretchesOf(problem, plan)) {
    let needed = due;
    for (const visa of visas.toReversed()) {
      const lodge = plan[visa].lodge as number;
      spare[visa] = needed - expectedBack(problem.visas[visa], lodge);
      needed = lodge;
    }
  }
  return spare;
}

/** The most spare days that a visa could have with every passport to itself; no limit if it need not be lodged. */
export function spareAlone(problem: Problem, visa: Visa): number {
  const eve = problem.journeys[visa.journeys[0]].start - 1;
  const lodge = (visa.allowed & visa.exempt) === 0 ? firstLodgingDay(problem, visa, problem.firstDay, eve) : null;
  return lodge === null ? Number.POSITIVE_INFINITY : eve - expectedBack(visa, lodge);
}

/** The least of the spare days; null if nothing is lodged. */
export function marginOf(problem: Problem, plan: Plan): number | null {
  const spare = spareDays(problem, plan).filter((days) => days !== null);
  return spare.length === 0 ? null : Math.min(...spare);
}

/**
 * Moves lodging days so that each stretch shares out its spare days: the least as great as it can be, then the next
 * least, and so on. Nothing is lodged later than that takes. Where it costs no spare day, earlier trips go first.
 */
export function levelled(problem: Problem, plan: Plan): Plan {
  const result = [...plan];
  const firstJourney = (visa: number): number => problem.visas[visa].journeys[0];
  for (const given of stretchesOf(problem, plan)) {
    const inOrder = { ...given, visas: given.visas.toSorted((a, b) => firstJourney(a) - firstJourney(b)) };
    const [spareAsGiven, spareInOrder] = [sharedOut(problem, given), sharedOut(problem, inOrder)];
    const [stretch, spare] = isNoWorse(spareInOrder, spareAsGiven) ? [inOrder, spareInOrder] : [given, spareAsGiven];
    earliestDays(problem, stretch, spare)?.forEach((lodge, place) => {
      const visa = stretch.visas[place];
      result[visa] = { passport: plan[visa].passport, lodge };
    });
  }
  return result;
}

function isNoWorse(spare: readonly number[], other: readonly number[]): boolean {
  const [ours, theirs] = [spare, other].map((days) => days.toSorted((a, b) => a - b));
  const differs = ours.findIndex((days, place) => days !== theirs[place]);
  return differs < 0 || ours[differs] > theirs[differs];
}

/** The spare days of each visa in a stretch; all -1 if they do not fit in that order. */
function sharedOut(problem: Problem, stretch: Stretch): number[] {
  const spare = stretch.visas.map(() => 0);
  const fitsWith = (places: readonly number[], days: number): boolean => {
    const trial = [...spare];
    for (const place of places) trial[place] = days;
    return earliestDays(problem, stretch, trial) !== null;
  };
  if (!fitsWith([], 0)) return spare.fill(-1);
  let rising = stretch.visas.map((_, place) => place);
  for (let level = 0; rising.length > 0; level++) {
    level = greatest(level, stretch.due - stretch.from, (days) => fitsWith(rising, days));
    for (const place of rising) spare[place] = level;
    // They cannot all have one more day. Those that still can, taken in turn, go on rising.
    rising = rising.filter((place) => {
      if (fitsWith([place], level + 1)) spare[place]++;
      return spare[place] > level;
    });
  }
  return spare;
}

/** The greatest number from `low` to `high` that passes a test which `low` passes. */
function greatest(low: number, high: number, passes: (number: number) => boolean): number {
  if (low >= high) return low;
  const middle = Math.ceil((low + high) / 2);
  return passes(middle) ? greatest(middle, high, passes) : greatest(low, middle - 1, passes);
}

function earliestDays(problem: Problem, { from, due, visas }: Stretch, spare: readonly number[]): number[] | null {
  const days: number[] = [];
  let free = from;
  for (let place = 0; place < visas.length; place++) {
    const visa = problem.visas[visas[place]];
    const lodge = firstLodgingDay(problem, visa, free, due);
    if (lodge === null) return null;
    days.push(lodge);
    free = expectedBack(visa, lodge) + spare[place];
  }
  return free <= due ? days : null;
}

/** The first day from `first` to `last` on which the traveller is home and the visa can be lodged. */
export function firstLodgingDay({ journeys }: Problem, visa: Visa, first: number, last: number): number | null {
  let day = typeof visa.processing === "number" ? first : Math.max(first, visa.processing.firstDay);
  let next = greatest(0, journeys.length, (count) => journeys[count - 1].end < day);
  while (day <= last) {
    if (next < journeys.length && journeys[next].start <= day) day = journeys[next++].end + 1;
    else if (expectedBack(visa, day) === CLOSED) day++;
    else return day;
  }
  return null;
}
