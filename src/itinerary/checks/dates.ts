import { addMonths, type Day, isoOf } from "../../model/days.js";
import type { IndexedTrip } from "../applications.js";
import { MAX_YEARS } from "../limits.js";
import type { Problems } from "../source.js";
import { type Complain, complaintsAbout } from "./complaint.js";
import { complainOfOverlap, describeTrip } from "./overlaps.js";

export function checkHorizon(field: string, day: Day | undefined, from: Day, complain: Complain): void {
  if (day === undefined || day <= addMonths(from, 12 * MAX_YEARS)) return;
  const statement = `${isoOf(day)} is past the limit of ${MAX_YEARS} years from ${isoOf(from)}`;
  complain(field, "too-far-ahead", statement, { facts: { date: isoOf(day) } });
}

/** The dates of a cancelled trip are free, so another may take them. */
export function checkDates(ordered: readonly IndexedTrip[], from: Day, problems: Problems): void {
  let latest: IndexedTrip | undefined;
  for (const { trip, index } of ordered) {
    const complain = complaintsAbout({ list: "trips", index }, problems);
    if (trip.return < trip.depart) {
      const facts = { trips: [trip.name] };
      complain("return", "returns-before-departure", `${describeTrip(trip)} returns before it departs`, { facts });
      continue;
    }
    checkHorizon("return", trip.return, from, complain);
    if (trip.cancelled) continue;
    if (latest && trip.depart < latest.trip.return) complainOfOverlap(latest, { trip, index }, problems);
    if (!latest || trip.return > latest.trip.return) latest = { trip, index };
  }
}
