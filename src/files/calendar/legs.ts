import type { Day } from "../../model/days.js";
import { append, type Entry, MINUTES_IN_A_DAY } from "./entry.js";
import { HOME, type Place, type Town, Towns } from "./places.js";
import { looksLikeRoute } from "./routes.js";

/** The end of a leg whose title says only that it is home. */
export const SAID_HOME: Town = "~home";

/** A change of plane is no longer than this, in minutes. */
const LONGEST_CONNECTION = 12 * 60;
/** No more legs than this are put in order by their places, since that takes quadratic time. */
const MOST_IN_A_DAY = 12;
/** A title that only may be a route must fit a leg that is at most so many days away. */
const NEARBY = 60;

export interface Leg {
  /** Several where the file has the leg twice, or has a connection that names no place. */
  readonly entries: Entry[];
  from?: Town;
  to?: Town;
  readonly first: Day;
  last: Day;
}

export interface Legs {
  /** In order of time. */
  readonly legs: readonly Leg[];
  readonly towns: Towns;
  /** Those whose titles looked like routes, but that fit no other leg or stay within one town. */
  readonly rejected: readonly Entry[];
}

/** Puts the legs in order, and gives each the towns that it or its neighbours show. */
export function legsOf(entries: readonly Entry[]): Legs {
  const towns = new Towns(entries.flatMap(({ route }) => route ?? []));
  const townOf = (place: Place | undefined): Town | undefined =>
    place && (place === HOME ? SAID_HOME : towns.of(place));
  const all = entries
    .map((entry): Leg => {
      const { route, first, last } = entry;
      const [from, to] = [townOf(route?.from), townOf(route?.to)];
      // Some events are located where they arrive.
      return { entries: [entry], from: from === to && route?.from?.address ? undefined : from, to, first, last };
    })
    .sort((a, b) => startOf(a) - startOf(b));
  const fitting = new Set([...legsThatFit(all), ...legsOfTours(all)]);
  const isLeg = (leg: Leg): boolean => (leg.entries[0].route?.isSure || fitting.has(leg)) && !isWithinTown(leg);
  const rejected = all.filter((leg) => !isLeg(leg)).map(({ entries: [entry] }) => entry);
  const legs = withoutCopies(chained(all.filter(isLeg)));
  legs.forEach((leg, place) => {
    const [before, after] = [legs[place - 1]?.to, legs[place + 1]?.from];
    if (after !== leg.from && leg.from !== SAID_HOME) leg.to ??= after;
    if (before !== leg.to && leg.to !== SAID_HOME) leg.from ??= before;
  });
  return { legs, towns, rejected };
}

/** Whether the traveller only changes between these two legs. */
export function isConnection(arrival: Leg, departure: Leg): boolean {
  const [landed, leaves] = [arrival.entries.at(-1)?.times, departure.entries[0].times];
  return departure.first <= arrival.last || (!!landed && !!leaves && leaves.start - landed.end <= LONGEST_CONNECTION);
}

export function mayBeCommute({ entries }: Leg): boolean {
  return entries.every(({ route }) => route?.mayBeCommute);
}

function startOf({ entries: [{ times, first }] }: Leg): number {
  return times?.start ?? (first + 0.5) * MINUTES_IN_A_DAY;
}

function isWithinTown({ from, to }: Leg): boolean {
  return from !== undefined && from === to;
}

/** The doubtful legs that go on from where another arrives, or arrive where another goes on from. */
function legsThatFit(legs: readonly Leg[]): Set<Leg> {
  const fitting = new Set<Leg>();
  const arrivals = new Map<Town | undefined, Leg>();
  const mentions = new Map<Town | undefined, Leg[]>();
  for (const leg of legs) for (const town of [leg.from, leg.to]) append(mentions, town, leg);
  const isStrange = (town: Town | undefined): boolean => town !== SAID_HOME && mentions.get(town)?.length === 1;
  let previous: Leg | undefined;
  for (const leg of legs) {
    const { from, to, entries } = leg;
    const [{ route }] = entries;
    const isTrusted = route?.isSure || (route?.from?.code !== undefined && route.to?.code !== undefined);
    // "Send slides to Berlin" starts from a place that nothing else has heard of.
    if (!isTrusted && from && to && (isStrange(from) || isStrange(to))) continue;
    // "Drive home" goes on from wherever the last leg went, on an earlier day.
    const isDriveHome = from === undefined && to === SAID_HOME;
    const isAway = previous !== undefined && previous.to !== SAID_HOME && previous.last < leg.first;
    const before = isDriveHome ? (isAway ? previous : undefined) : from && arrivals.get(from);
    if (before && leg.first - before.last <= NEARBY) {
      const isVouchedFor = isTrusted || before.entries[0].route?.isSure || fitting.has(before);
      if (isVouchedFor || to === SAID_HOME || to === before.from) fitting.add(before).add(leg);
    }
    arrivals.set(to, leg);
    if (isTrusted || fitting.has(leg) || !from || from === SAID_HOME || to === SAID_HOME) previous = leg;
  }
  return fitting;
}

/**
 * The doubtful legs from one that leaves a town to one that comes back to it. A road trip names only some of its
 * stages, so these need not go on from one another.
 */
function legsOfTours(legs: readonly Leg[]): Leg[] {
  const ofTours: Leg[] = [];
  const departures = new Map<Town, number>();
  /** The places in `legs` of the stages that no tour holds yet, ascending. */
  const open: number[] = [];
  let latest = Number.NEGATIVE_INFINITY;
  legs.forEach(({ from, to, first, entries: [{ route, title }] }, place) => {
    if (route?.isSure) {
      // A flight or a train has brought the traveller back there.
      if (to) departures.delete(to);
      return;
    }
    if (!from || !to || !looksLikeRoute(title)) return;
    if (first - latest > NEARBY) departures.clear();
    latest = first;
    open.push(place);
    const start = departures.get(to);
    if (start !== undefined && legs[start].first < first) {
      const stages = open.splice(open.findLastIndex((stage) => stage < start) + 1);
      for (const stage of stages) ofTours.push(legs[stage]);
      departures.delete(to);
    }
    departures.set(from, place);
  });
  return ofTours;
}

/** Local times, or none, leave the order of a day's legs open. Their places then settle it. */
function chained(legs: readonly Leg[]): Leg[] {
  const days = new Map<Day, Leg[]>();
  for (const leg of legs) append(days, leg.first, leg);
  const isExact = ({ entries: [{ times }] }: Leg): boolean => times?.isExact === true;
  const ordered: Leg[] = [];
  for (const leg of legs) {
    const left = days.get(leg.first) ?? [];
    if (left.length > MOST_IN_A_DAY || (left.length > 0 && left.every(isExact))) {
      ordered.push(leg);
      continue;
    }
    while (left.length > 0) {
      const here = ordered.at(-1)?.to;
      const next = [
        left.findIndex(({ from }) => from !== undefined && from === here),
        left.findIndex(({ from }) => from === undefined || !left.some(({ to }) => to === from)),
      ].find((place) => place >= 0);
      ordered.push(...left.splice(next ?? 0, 1));
    }
  }
  return ordered;
}

/** One flight often stands twice in a calendar: from the airline, and from the booking's email. */
function withoutCopies(legs: readonly Leg[]): Leg[] {
  const kept: Leg[] = [];
  for (const leg of legs) {
    const before = kept.at(-1);
    const agree = (end: "from" | "to"): boolean => !before?.[end] || !leg[end] || before[end] === leg[end];
    const isNameless = (one: Leg): boolean => !one.from && !one.to;
    const sharesAnEnd = (leg.to && leg.to === before?.to) || (leg.from && leg.from === before?.from);
    const isCopy = before?.first === leg.first && sharesAnEnd && agree("from") && agree("to");
    if (before && (isCopy || ((isNameless(before) || isNameless(leg)) && isConnection(before, leg)))) {
      before.entries.push(...leg.entries);
      before.from ??= leg.from;
      before.to ??= leg.to;
      before.last = Math.max(before.last, leg.last);
    } else kept.push(leg);
  }
  return kept;
}
