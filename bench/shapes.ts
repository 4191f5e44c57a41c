import type { ContestProblem, ContestTrip } from "../src/contest/types.js";
import type { Random } from "./random.js";

/** One trip: the days at home before it, its length, and its processing time before scaling. */
type Draw = (random: Random, trip: number, count: number) => [gap: number, length: number, processing: number];

const DRAWS = {
  /** Real-life numbers: short trips, up to 18 days apart, with a few usual processing times. */
  calendar: (random, trip) => [
    trip === 0 ? random.between(55, 90) : random.between(0, 18),
    random.between(2, 10),
    random.pick([3, 5, 7, 7, 10, 10, 15, 15, 21, 30]),
  ],
  /** The same layout with large numbers, so that no two are equal. */
  spread: (random, trip, count) => [
    (trip === 0 ? random.between(1000e6, 1300e6) : random.between(0, 520e6)) / count,
    random.between(1e6, 190e6) / count,
    random.between(100e6, 430e6) / count,
  ],
  /** A long time at home, then a crowded season. */
  season: (random, trip, count) => [
    trip === 0 ? random.between(230e6, 260e6) : random.between(0, 300e6) / count,
    random.between(1e6, 150e6) / count,
    random.between(200e6, 700e6) / count,
  ],
  /** One gap and then trips back to back: number partitioning. */
  tour: (random, trip, count) => [trip === 0 ? 400e6 : 0, random.between(1, 9), random.between(300e6, 600e6) / count],
  /** A few long gaps, split by trips with trifling visas, and then a tour: bin packing. */
  bins: (random, trip, count) => [
    trip < 5 ? random.between(140e6, 160e6) : 0,
    random.between(1, 9),
    (trip < 4 ? random.between(10e6, 25e6) : random.between(500e6, 1250e6)) / count,
  ],
  /** Like `calendar`, but later trips have any processing time, and every prefix is nearly full. */
  saturated: (random, trip) => [
    trip === 0 ? random.between(80, 95) : random.between(0, 18),
    random.between(2, 10),
    random.between(12, 45),
  ],
} satisfies Record<string, Draw>;

export type Shape = keyof typeof DRAWS;
export const SHAPES = Object.keys(DRAWS) as Shape[];

/** Trips in order of time. Their processing times mean little until they are `scaled` or `planted`. */
export function drawProblem(shape: Shape, count: number, passports: number, random: Random): ContestProblem {
  let day = 1;
  const trips = Array.from({ length: count }, (_, trip): ContestTrip => {
    const [gap, length, processing] = DRAWS[shape](random, trip, count).map(Math.ceil);
    day += gap + length;
    return { start: day - length, length, processing };
  });
  return { passports, trips };
}

export function scaled({ passports, trips }: ContestProblem, factor: number): ContestProblem {
  const scale = (days: number): number => Math.min(1e9, Math.max(1, Math.floor(days * factor)));
  return { passports, trips: trips.map((trip) => ({ ...trip, processing: scale(trip.processing) })) };
}

/** The two scalings of a problem on either side of the point where `hasPlan` turns false. */
export function findEdge(
  problem: ContestProblem,
  hasPlan: (problem: ContestProblem) => boolean,
  halvings = 36,
): { fits: ContestProblem; over: ContestProblem } {
  let [low, high] = [0, 16];
  for (let i = 0; i < halvings; i++) {
    const middle = (low + high) / 2;
    if (hasPlan(scaled(problem, middle))) low = middle;
    else high = middle;
  }
  return { fits: scaled(problem, low), over: scaled(problem, high) };
}

/** A tour whose visas would exactly fill two passports if one of them could be cut in half: NO, but not by counting days. */
export function parityProblem(count: number, random: Random): ContestProblem {
  // Longer than the whole tour, so that a passport gains nothing by coming back during it.
  const halfUnit = count + 1;
  const units = Array.from({ length: count }, () => random.between(200e6, 650e6) / count / halfUnit).map(Math.ceil);
  units[0] += 1 - (units.reduce((sum, one) => sum + one) % 2);
  const gap = halfUnit * units.reduce((sum, one) => sum + one);
  const trips = units.map((size, trip) => ({ start: gap + 2 + trip, length: 1, processing: 2 * halfUnit * size }));
  return { passports: 2, trips };
}

interface Stretch {
  readonly from: number;
  readonly due: number;
  readonly applications: { readonly trip: number; readonly lodge: number }[];
}

/**
 * Processing times built round a hidden plan, so that the answer is YES but little time is to spare. Each trip gets
 * a passport, and its visa a day in an earlier stretch between two trips of that passport. Every application then
 * lasts until the next one, or to the end of its stretch.
 */
export function planted({ passports, trips }: ContestProblem, random: Random): ContestProblem {
  const tripOn = (day: number): ContestTrip | undefined =>
    trips.find(({ start, length }) => start <= day && day < start + length);
  const stretches: Stretch[][] = Array.from({ length: passports }, () => []);
  for (let trip = 0; trip < trips.length; trip++) {
    const own = random.pick(stretches);
    let from = (own.at(-1)?.due ?? 0) + 1;
    for (let away = tripOn(from); away; away = tripOn(from)) from = away.start + away.length;
    own.push({ from, due: trips[trip].start - 1, applications: [] });
    for (let reach = 3; ; reach++) {
      const recent = own.filter((stretch) => stretch.from < stretch.due).slice(-reach);
      const empty = recent.findLast(({ applications }) => applications.length === 0);
      const stretch = empty && random.fraction() < 0.85 ? empty : random.pick(recent);
      const lodge = stretch.applications.length === 0 ? stretch.from : random.between(stretch.from, stretch.due - 1);
      if (tripOn(lodge) || stretch.applications.some((other) => other.lodge === lodge)) continue;
      stretch.applications.push({ trip, lodge });
      break;
    }
  }
  const result = [...trips];
  for (const { due, applications } of stretches.flat()) {
    applications.sort((a, b) => a.lodge - b.lodge);
    applications.forEach(({ trip, lodge }, i) => {
      result[trip] = { ...trips[trip], processing: (applications[i + 1]?.lodge ?? due) - lodge };
    });
  }
  return { passports, trips: result };
}
