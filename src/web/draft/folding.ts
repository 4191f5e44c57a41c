import { isUntouched, textOf } from "./draft.js";
import type { Row } from "./types.js";

/** A list no longer than this is shown whole. */
const MOST_UNFOLDED = 12;
const NEAREST_SHOWN = 8;

export type Fold = "past" | "later";

/** The trips of a long list that are over, or far off, by their ids. One without both dates is never among them. */
export function foldsOf(trips: readonly Row[], today: string): Map<string, Fold> {
  if (trips.filter((trip) => !isUntouched(trip)).length <= MOST_UNFOLDED) return new Map();
  const dated = trips
    .map(({ id, values }) => ({ id, depart: textOf(values.depart), back: textOf(values.return) }))
    .filter(({ depart, back }) => [depart, back].every((day) => /^\d{4}-\d\d-\d\d$/.test(day)))
    .sort((a, b) => a.depart.localeCompare(b.depart));
  const past = dated.filter(({ back }) => back < today);
  const later = dated.filter(({ back }) => back >= today).slice(NEAREST_SHOWN);
  return new Map([
    ...past.map(({ id }): [string, Fold] => [id, "past"]),
    ...later.map(({ id }): [string, Fold] => [id, "later"]),
  ]);
}

/** How many of the first items of a list in order of time are shown before the rest is asked for. */
export function shownOf(length: number, mostUnfolded = MOST_UNFOLDED): number {
  return length > mostUnfolded ? NEAREST_SHOWN : length;
}
