import {
  type Agenda,
  type AgendaTrip,
  hopsOf,
  isPast,
  lineOf,
  pastAttemptsOf,
  type UnderWay,
} from "../model/agenda.js";
import { allPassports, type Journey, type PassportSet, setOf } from "../model/problem.js";
import { timelinesOf } from "../model/timeline.js";
import { wasAbroad } from "./sightings.js";

/** The kept plan's passport for each application. */
type Planned = readonly (number | null)[];

/**
 * Which passports went on the journey that has begun. A traveller who follows a plan takes what it says, except a
 * passport that the facts put elsewhere.
 */
export function underWayIn(agenda: Agenda, planned: Planned): UnderWay | null {
  const { trips, applications, today } = agenda;
  const begunBefore = Math.min(agenda.from, Math.max(agenda.leaveFrom, today + 1));
  const last = trips.findLastIndex(({ depart }) => depart < begunBefore);
  if (last < 0) return null;
  const places = hopsOf(trips, last);
  const hops = places.map((place) => trips[place]);
  const journey = { start: hops[0].depart, end: hops[hops.length - 1].return };
  if (journey.end < today) return null;

  const elsewhere = setOf(
    timelinesOf(agenda).flatMap((line, passport) => (line.obstacleAtStartOf(journey) ? passport : [])),
  );
  const available = allPassports(agenda.passports.length) & ~elsewhere;
  const bag = new Bag(agenda, planned, journey.start);
  const abroad = bag.applicationsDuring(places);
  const begun = hops.filter((hop) => isPast(agenda, hop));
  const carried = union(hops.flatMap(({ carry }) => carry.map((passport) => bag.currentOf(passport))));
  const forBegunHops = union(begun.map((hop) => bag.forHop(hop)));
  const forWholeJourney = union([
    ...hops.map((hop) => bag.forHop(hop)),
    ...abroad.map((one) => bag.holding(one)),
    carried,
  ]);

  // A plan that was first kept on the road has no passport for the hops that had begun, unless those need none.
  const left = hops.flatMap(({ visa, depart }) => (depart < begunBefore ? (visa ?? []) : []));
  const witnesses = left.length > 0 ? left : [...hops.flatMap(({ visa }) => visa ?? []), ...abroad];
  const hasKeptPlan = witnesses.some((place) => planned[place] !== null);
  // If a passport that was needed from the first morning was not there, the traveller cannot have followed the plan.
  const isPlanned = hasKeptPlan && ((begun.length === 0 ? forWholeJourney : forBegunHops) & elsewhere) === 0;

  const seenAbroad = union(
    abroad.filter((place) => applications[place].holder !== null).map((one) => bag.holding(one)),
  );
  const withoutPlan = forBegunHops | seenAbroad | (begun.length > 0 ? carried : 0);
  const taken = available & (isPlanned ? forWholeJourney : withoutPlan);
  const unaccounted = begun.filter((hop) => hop.visa !== null && (bag.forHop(hop) & available) === 0);
  const perhapsTaken =
    union(unaccounted.map(({ named }) => named ?? available)) | ofCancelledTrips(agenda, journey, planned);
  const out = taken | (available & perhapsTaken);
  return { ...journey, taken, out, elsewhere, usable: isPlanned ? taken : available, isPlanned };
}

function union(sets: readonly PassportSet[]): PassportSet {
  return sets.reduce((all, set) => all | set, 0);
}

/** What the facts and the kept plan would have the traveller pack for a journey that begins on `start`. */
class Bag {
  constructor(
    private readonly agenda: Agenda,
    private readonly planned: Planned,
    private readonly start: number,
  ) {}

  /** A passport, or the one that has replaced it. */
  currentOf(passport: number): PassportSet {
    const { agenda, start } = this;
    return 1 << (lineOf(agenda, passport).findLast((one) => (agenda.passports[one].from ?? start) < start) ?? passport);
  }

  holding(application: number): PassportSet {
    const { holder, outlivesPassport } = this.agenda.applications[application];
    const passport = holder ?? this.planned[application];
    return passport === null ? 0 : outlivesPassport ? this.currentOf(passport) : 1 << passport;
  }

  forHop({ visa, named }: AgendaTrip): PassportSet {
    const namesOneAlone = named !== null && (named & (named - 1)) === 0;
    return (visa === null ? 0 : this.holding(visa)) || (namesOneAlone ? named : 0);
  }

  /** The places of the applications that were, or are to be, handed in during these trips. */
  applicationsDuring(trips: readonly number[]): number[] {
    return this.agenda.applications.flatMap((application, place) => {
      const { during, facts, isCancelled, freeWith } = application;
      if (!trips.includes(during ?? -1)) return [];
      const isMeant = !isCancelled && (this.holding(place) & freeWith) === 0;
      const wasTried = pastAttemptsOf(application).some((past) =>
        wasAbroad(this.agenda, application, past.facts.lodged),
      );
      return isMeant || facts.lodged !== null || wasTried ? place : [];
    });
  }
}

/** A trip may have been cancelled after its passport left, unless the kept plan has an agent hand that one in meanwhile. */
function ofCancelledTrips(agenda: Agenda, { start, end }: Journey, planned: Planned): PassportSet {
  const isOnIt = (day: number): boolean => day > start && day <= end;
  const meant = agenda.cancelled.flatMap(({ depart, visa }) => {
    const stay = agenda.trips[agenda.applications[visa ?? -1]?.during ?? -1];
    return visa !== null && (isOnIt(depart) || (stay && isOnIt(stay.return))) ? (planned[visa] ?? []) : [];
  });
  const atHome = agenda.applications.flatMap(({ byAgent, kept }, place) =>
    byAgent && Number(kept?.lodge) >= start && Number(kept?.lodge) <= end ? (planned[place] ?? []) : [],
  );
  return setOf(meant) & ~setOf(atHome);
}
