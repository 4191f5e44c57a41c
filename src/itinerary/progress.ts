import type { AgendaApplication, Facts } from "../model/agenda.js";
import type { Day } from "../model/days.js";
import { type Application, notCancelled, takesApplication } from "./applications.js";
import { MAX_DAYS } from "./limits.js";
import type { ApplicationFields } from "./parsed.js";
import type { Present } from "./today.js";

// How far an application has come, by its own fields alone.

export function factsOf(fields: ApplicationFields): Facts {
  const { applied = null, approved = null, lodged = null, expected = null, received = null } = fields;
  return { applied, approved, lodged, expected, received };
}

export function keptOf({ plannedPassport, plannedApply, plannedLodge }: ApplicationFields): AgendaApplication["kept"] {
  if ((plannedPassport ?? plannedApply ?? plannedLodge) === undefined) return null;
  return { passport: plannedPassport ?? null, apply: plannedApply ?? null, lodge: plannedLodge ?? null };
}

export function hasBegun({ applied, approved, lodged, received }: ApplicationFields): boolean {
  return (applied ?? approved ?? lodged ?? received) !== undefined;
}

export function isFollowed(fields: ApplicationFields): boolean {
  return (
    hasBegun(fields) || keptOf(fields) !== null || (fields.refused ?? fields.withdrawn ?? fields.history) !== undefined
  );
}

export function hasPrintedDate({ validUntil, enterBy }: ApplicationFields): boolean {
  return validUntil !== undefined || typeof enterBy === "number";
}

/** `processing: none` is also how a traveller says that a visa has come, and a visa with a name is no visa waiver. */
function isSaidToHaveCome(fields: ApplicationFields, { today, from, isTodayOpen }: Present): boolean {
  if (fields.received !== undefined) return true;
  if (fields.processing !== "none") return false;
  const wasLodged = fields.lodged !== undefined || (fields.plannedLodge ?? from + 1) <= (isTodayOpen ? today : from);
  const isNamed = fields.visa !== undefined || hasPrintedDate(fields) || fields.outlivesPassport === true;
  return wasLodged || fields.approved !== undefined || (isNamed && !takesApplication(fields));
}

/**
 * A visa whose first trip has departed is taken to be in hand only if nothing says otherwise: the day's passing does
 * not bring a passport back, nor finish what was begun or planned. `hasFailed` is about the attempt before this one.
 */
export function isInHand(
  { fields, trips }: Application,
  hasFailed: boolean,
  present: Present,
  leaveFrom: Day,
): boolean {
  if (isSaidToHaveCome(fields, present)) return true;
  const departures = notCancelled(trips).map(({ trip }) => trip.depart);
  // Trips that left before the visa was started again were made on the old one.
  const restarted = Math.max(...(fields.history ?? []).map(({ word, day }) => (word === "restarted" ? day : 0)));
  if (!departures.some((day) => day < present.from && day >= restarted)) return false;
  const isFree = !hasBegun(fields) && fields.visaFreeWith?.includes(fields.plannedPassport as string) === true;
  if (!takesApplication(fields) || isFree) return departures[0] < leaveFrom;
  if (firstDayOf(fields, present.from) < present.from - MAX_DAYS) return true;
  return !hasFailed && !hasBegun(fields) && (fields.plannedApply ?? fields.plannedLodge) === undefined;
}

/** The first day that is recorded or kept for a wait, if that is before `otherwise`. */
export function firstDayOf({ applied, lodged, plannedApply, plannedLodge }: ApplicationFields, otherwise: Day): Day {
  return Math.min(
    otherwise,
    lodged ?? applied ?? plannedApply ?? plannedLodge ?? otherwise,
    lodged ?? plannedLodge ?? otherwise,
  );
}
