import { NEVER_HELD } from "../model/agenda.js";
import type { Day } from "../model/days.js";
import { type Application, type IndexedTrip, isSuccessor, notCancelled, takesApplication } from "./applications.js";
import { type RecordedAttempt, STEPS, without } from "./attempts.js";
import { type ParsedItinerary, type ParsedPassport, passportsOf } from "./parsed.js";
import { hasBegun, hasPrintedDate } from "./progress.js";

// Which passport an attempt is on. A name may come out that the itinerary no longer lists: a visa does not move for that.

/** The passport that has an application or went to get it, if only one can or the kept plan says which; otherwise null. */
export function holderOf(itinerary: ParsedItinerary, application: Application, today?: Day): string | null {
  const [only = null, another] = possibleHolders(itinerary, application, today);
  return another === undefined ? only : null;
}

/** The passports that an attempt which is over, or asked back, can have been on. */
export function holdersOfEnded(
  itinerary: ParsedItinerary,
  application: Application,
  { steps, passport, end }: RecordedAttempt,
): readonly string[] {
  if (passport !== undefined && application.kind !== "renewal") return [passport];
  // Once an attempt is history, the kept plan is about a later one.
  const ofOthers = [...STEPS, ...(end?.isInField ? [] : ["plannedPassport"])];
  const fields = { ...without(application.fields, ofOthers), ...steps };
  return possibleHolders(itinerary, { ...application, fields }, end?.day);
}

/** Where no fact dates the application, it is taken to be from before `today`. */
export function possibleHolders(
  itinerary: ParsedItinerary,
  application: Application,
  today: Day = NEVER_HELD,
): readonly string[] {
  const { kind, trips, fields } = application;
  if (kind === "renewal") return [fields.replaces ?? []].flat();
  const passports = passportsOf(itinerary);
  const all = passports.map(({ name }) => name);
  const allowedBy = (some: readonly IndexedTrip[]): string[] =>
    all.filter((name) => some.every(({ trip }) => trip.passport?.includes(name) ?? true));
  const forTripsAhead = kind === "visa" ? allowedBy(notCancelled(trips)) : [];
  // What other trips ask for can choose the passport of a visa that is still to get, but cannot move one that is not.
  const isTied = isTiedToPassport(application, today);
  const named = isTied || forTripsAhead.length === 0 ? namedBeside(application) : forTripsAhead;
  const candidates = named ?? all;
  const { plannedPassport: planned } = fields;
  const isUnlisted = planned !== undefined && !all.includes(planned);
  if (isUnlisted && isTied && named?.length !== 1) return [planned];
  if (candidates.length === 1) return candidates;
  if (planned !== undefined && candidates.includes(planned)) return [planned];

  const day = fields.lodged ?? fields.applied ?? fields.approved ?? fields.received;
  const arrivalOf = (passport: ParsedPassport): Day => passport.received ?? passport.from ?? Number.POSITIVE_INFINITY;
  const wasThere = (name: string): boolean =>
    passports.every((passport) =>
      passport.replaces === name
        ? day === undefined || day < arrivalOf(passport)
        : passport.name !== name || !isSuccessor(passport) || arrivalOf(passport) <= (day ?? today),
    );
  const hints = [candidates.filter(wasThere), forTripsAhead, allowedBy(trips)];
  return hints.reduce((left, hint) => {
    const both = left.filter((name) => hint.includes(name));
    return both.length > 0 ? both : left;
  }, candidates);
}

/** The field `passport` of the record on which the facts stand. */
export function namedBeside({ trips, fields }: Pick<Application, "trips" | "fields">): readonly string[] | undefined {
  return (trips.find(({ trip }) => hasBegun(trip))?.trip ?? fields).passport;
}

/** Whether it has begun, is said to be in hand, or has been used with nothing left to do for it. */
function isTiedToPassport({ trips, fields }: Application, today: Day): boolean {
  if (hasBegun(fields)) return true;
  if (!takesApplication(fields)) return fields.visa !== undefined || hasPrintedDate(fields);
  const isUsed = trips.length > 1 && notCancelled(trips).some(({ trip }) => trip.depart < today);
  const isOpen = (fields.plannedApply ?? fields.plannedLodge ?? fields.refused ?? fields.withdrawn) !== undefined;
  return isUsed && !isOpen;
}
