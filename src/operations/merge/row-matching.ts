import { type Day, dayOf } from "../../model/days.js";
import type { TypedFields } from "../half-typed.js";
import { readableTrips } from "../import/incoming.js";
import { type Alike, alikeAmong, type Likelihood, ONLY_SURE } from "./matching.js";

/** The trip may have been renamed or moved by hand, so a row is first held against what it said last time. */
export function pairsFor(
  rows: readonly TypedFields[],
  trips: readonly TypedFields[],
  heard: readonly TypedFields[],
  context: Likelihood,
): Alike[] {
  const inPlan = heard.filter(({ id }) => trips.some((trip) => trip.id === id));
  const rounds = [
    { known: heard, likelihood: { ...context, ...ONLY_SURE } },
    { known: trips, likelihood: { ...context, ...ONLY_SURE } },
    { known: inPlan, likelihood: context },
    { known: trips, likelihood: context },
  ];
  const pairs = movedTogether(inPlan, rows, context.today);
  for (const { known, likelihood } of rounds) {
    const [ids, done] = [new Set(pairs.map(({ mine }) => mine.id)), new Set(pairs.map(({ theirs }) => theirs))];
    // A cancelled row on other days is that trip's earlier booking, if anything.
    const isLeft = (row: TypedFields): boolean => !done.has(row) && !(likelihood.byName && row.cancelled);
    const [mine, theirs] = [known.filter(({ id }) => !ids.has(id)), rows.filter(isLeft)];
    pairs.push(...alikeAmong("trips", mine, theirs, likelihood));
  }
  return pairs;
}

/** Rows of one name that have all moved by the same days keep their order, even if one lands on another's old days. */
function movedTogether(heard: readonly TypedFields[], rows: readonly TypedFields[], today: string): Alike[] {
  const byName = (all: readonly TypedFields[]): Map<unknown, { fields: TypedFields; day: Day }[]> => {
    const groups = new Map<unknown, { fields: TypedFields; day: Day }[]>();
    for (const [place, { name, depart, cancelled }] of readableTrips({ trips: all }).entries()) {
      if (!depart || depart < today || cancelled) continue;
      groups.set(name, [...(groups.get(name) ?? []), { fields: all[place], day: dayOf(depart) }]);
    }
    for (const group of groups.values()) group.sort((one, other) => one.day - other.day);
    return groups;
  };
  const now = byName(rows);
  return [...byName(heard)].flatMap(([name, before]) => {
    const after = now.get(name) ?? [];
    if (before.length < 2 || before.length !== after.length) return [];
    const shifts = new Set(before.map(({ day }, place) => after[place].day - day));
    if (shifts.size > 1 || shifts.has(0)) return [];
    return before.map(
      ({ fields }, place): Alike => ({ list: "trips", mine: fields, theirs: after[place].fields, guess: null }),
    );
  });
}
