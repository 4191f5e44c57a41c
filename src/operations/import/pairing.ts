import { distance } from "fastest-levenshtein";
import { type Imported, importedAs } from "../../files/calendar/uid.js";
import { essence } from "../../itinerary/values/value-error.js";
import { type Day, dayOf } from "../../model/days.js";
import type { Incoming, Readable } from "./incoming.js";

/** A trip that moves further than this, and has only its name to go by, may be another trip. */
export const NEAR = 45;
/** Words that many names share. */
const COMMON_WORD =
  /^(?:and|the|for|trip|travel|visit|stay|hotel|work|business|conference|holiday|vacation|reise|nach|visa|\d+)$/;

/** What two trips were matched by: their events, their name, or only their dates. */
export type Basis = "events" | "name" | "dates";

export interface Pair {
  /** The place of the itinerary's trip. */
  readonly index: number;
  readonly basis: Basis;
  /** Whether they have only their name in common, and their days lie apart. */
  readonly isMoved: boolean;
}

/** A trip of either side, as matching sees it. */
export interface Likeness {
  readonly place: number;
  readonly values: Readable;
  readonly imported?: Imported;
  readonly names: readonly string[];
  readonly words: ReadonlySet<string>;
  readonly first?: Day;
  readonly last?: Day;
}

export function likenessOf(values: Readable, place: number, titles: readonly string[] = []): Likeness {
  const imported = values.uid === undefined ? undefined : importedAs(values.uid);
  const names = [values.name ?? [], imported?.name ?? [], titles].flat();
  const [depart, back] = [values.depart ?? values.return, values.return ?? values.depart];
  return {
    place,
    values,
    imported,
    names: names.map((name) => essence(name) || name),
    words: new Set(names.slice(0, 2).flatMap(wordsOf)),
    ...(depart && back && { first: dayOf(depart), last: dayOf(back) }),
  };
}

export function wordsOf(name: string): string[] {
  return name
    .split(/[^\p{L}\p{M}\p{N}]+/u)
    .map(essence)
    .filter((word) => word.length > 2 && !COMMON_WORD.test(word));
}

export function sharesEvents(a: Likeness, b: Likeness): boolean {
  return a.imported?.marks.some((mark) => b.imported?.marks.includes(mark)) ?? false;
}

function hasSameName(a: Likeness, b: Likeness): boolean {
  return a.names.some((name) => b.names.includes(name));
}

/** The same name, a slip of one letter in a long one, or a telling word in common. */
export function hasLikeName(a: Likeness, b: Likeness): boolean {
  const [[one = ""], [other = ""]] = [a.names, b.names];
  const isSlip = Math.min(one.length, other.length) > 4 && distance(one, other) <= 1;
  return hasSameName(a, b) || isSlip || [...a.words].some((word) => b.words.has(word));
}

/** Sharing only the day on which one returns and the other departs is a hop, not an overlap. */
function overlaps(a: Likeness, b: Likeness): boolean {
  if (a.first === undefined || a.last === undefined || b.first === undefined || b.last === undefined) return false;
  return a.first === b.first || a.last === b.last || (a.first < b.last && b.first < a.last);
}

/** Whether both have days, and share none. */
function liesApart(a: Likeness, b: Likeness): boolean {
  return a.first !== undefined && b.first !== undefined && !overlaps(a, b);
}

export function daysApart(a: Likeness, b: Likeness): number {
  return Math.abs((a.first ?? 0) - (b.first ?? 0)) + Math.abs((a.last ?? 0) - (b.last ?? 0));
}

interface Context {
  readonly today: Day;
  readonly isTable: boolean;
  /** Whether a name is enough, where two trips' days lie apart. */
  readonly mayMove: boolean;
  /** Whether the same days are enough, where a table's name and processing time both differ. */
  readonly mayRename?: boolean;
  /** Whether a trip's events are in the source, but were not asked for. */
  isOutside(trip: Likeness): boolean;
  /** Whether a trip that matches none would be added. One that would not is matched on good grounds only. */
  isWanted(place: number): boolean;
}

/** For each incoming trip, the itinerary's trip that it is. Rules are tried from the surest, and each takes the nearest dates first. */
export function pairsOf(
  existing: readonly Likeness[],
  incoming: readonly Incoming[],
  context: Context,
): (Pair | undefined)[] {
  const { today, isTable, mayMove, isWanted } = context;
  const pairs: (Pair | undefined)[] = incoming.map(() => undefined);
  const left = new Set(existing);
  const unpaired = new Set(
    incoming.map(({ values, event }, place) =>
      likenessOf(
        values,
        place,
        event?.evidence.slice(0, 20).map(({ title }) => title),
      ),
    ),
  );
  const pair = (old: Likeness, next: Likeness, basis: Basis): void => {
    if (!left.has(old) || !unpaired.has(next)) return;
    pairs[next.place] = { index: old.place, basis, isMoved: basis === "name" && liesApart(old, next) };
    left.delete(old);
    unpaired.delete(next);
  };
  const fitting = (fits: (old: Likeness, next: Likeness) => boolean): [Likeness, Likeness][] =>
    [...left].flatMap((old) =>
      [...unpaired].filter((next) => fits(old, next)).map((next): [Likeness, Likeness] => [old, next]),
    );
  const nearestFirst = (basis: Basis, fits: (old: Likeness, next: Likeness) => boolean): void => {
    const differ = (one: unknown, other: unknown): number => Number(one !== other);
    const byNearness = ([a, b]: [Likeness, Likeness], [c, d]: [Likeness, Likeness]): number =>
      differ(a.first, b.first) - differ(c.first, d.first) ||
      daysApart(a, b) - daysApart(c, d) ||
      differ(!a.values.cancelled, !b.values.cancelled) - differ(!c.values.cancelled, !d.values.cancelled) ||
      differ(a.values.name, b.values.name) - differ(c.values.name, d.values.name);
    for (const [old, next] of fitting(fits).sort(byNearness)) pair(old, next, basis);
  };

  nearestFirst("events", (old, next) => sharesEvents(old, next) && hasLikeName(old, next));
  // Some programs number their events afresh in every export, so a name on the same days goes before a bare UID.
  nearestFirst("name", (old, next) => overlaps(old, next) && hasSameName(old, next));
  nearestFirst("events", sharesEvents);
  for (const next of unpaired) if (!isWanted(next.place)) unpaired.delete(next);
  for (const old of left) if (context.isOutside(old)) left.delete(old);

  // One booking's file holds one trip, and an earlier booking to the same place is no reason to move that other trip.
  const isWholeSource = isTable || left.size < existing.length;
  const mayHaveMoved = (old: Likeness, next: Likeness): boolean =>
    hasSameName(old, next) &&
    (mayMove || !liesApart(old, next)) &&
    !old.values.cancelled &&
    (old.last ?? today) >= today &&
    (isWholeSource || !old.imported || daysApart(old, next) <= 2 * NEAR);
  for (const [old, next] of inOrder(fitting(mayHaveMoved))) pair(old, next, "name");
  nearestFirst("name", mayHaveMoved);
  nearestFirst("name", (old, next) => overlaps(old, next) && hasLikeName(old, next) && !old.values.cancelled);
  nearestFirst("dates", (old, next) => {
    const isRenamedRow =
      daysApart(old, next) === 0 && (next.values.processing ?? old.values.processing) === old.values.processing;
    return overlaps(old, next) && !old.values.cancelled && (isTable ? isRenamedRow : !old.imported);
  });
  const hasSameDays = (old: Likeness, next: Likeness): boolean => overlaps(old, next) && daysApart(old, next) === 0;
  if (context.mayRename) nearestFirst("dates", (old, next) => hasSameDays(old, next) && !old.values.cancelled);
  return pairs;
}

/** Where all the trips of one name have moved, and there are as many as before, they keep their order. */
function inOrder(candidates: readonly [Likeness, Likeness][]): [Likeness, Likeness][] {
  const groups = new Map<string, [Set<Likeness>, Set<Likeness>]>();
  for (const [old, next] of candidates) {
    const [olds, nexts] = groups.get(next.names[0]) ?? [new Set(), new Set()];
    groups.set(next.names[0], [olds.add(old), nexts.add(next)]);
  }
  return [...groups.values()].flatMap((sides) => {
    const [olds, nexts] = sides.map((side) => [...side].sort((a, b) => (a.first ?? 0) - (b.first ?? 0)));
    return olds.length === nexts.length ? olds.map((old, place): [Likeness, Likeness] => [old, nexts[place]]) : [];
  });
}
