import {
  type Agenda,
  type AgendaApplication,
  type AgendaTrip,
  DAYS_KNOWN_BEYOND,
  withApplication,
} from "../../model/agenda.js";
import { awaitsVisit } from "../../model/timing.js";
import type { Conflict } from "../conflict.js";
import { FIRST_EFFORT, type Oracle } from "../oracle.js";
import type { Procedure } from "../variant/procedure.js";
import { type Gain, withGains } from "./gain.js";
import { type Found, Probe, type Suggestion } from "./probe.js";
import { renewal } from "./renew.js";
import { reapplication, today, withdrawal } from "./setbacks.js";

/** These are suggestions, so each kind gets a count of steps and never holds a report up. */
const STEPS_PER_KIND = 10 * FIRST_EFFORT;
/** More of one kind would only repeat the point. */
const MOST_OF_A_KIND = 3;

export function findAlternatives(oracle: Oracle, delay: number, conflict: Conflict): (Found & Gain)[] {
  // Contest visas have no dates to change.
  if (oracle.agenda.usualOffice === null) return [];
  const { agenda, compiled } = oracle;
  const places = [...conflict.trips.map((trip) => agenda.trips[trip].visa), ...conflict.errands];
  const inConflict = compiled.procedures.filter(({ use }) => places.includes(use.place));
  const pending = inConflict.filter(({ way }) => way !== "none");
  const probe = (): Probe => new Probe(oracle.forSteps(STEPS_PER_KIND), delay);
  const sieve = probe();
  const hopeless = new Map<number | null, boolean>();
  // An errand's last day can follow the last trip, so with errands leaving a trip out is not always the easier question.
  const mayHelp = (visa: number | null): boolean => {
    if (visa === null || oracle.outline.errands.length > 0) return true;
    const trips = agenda.trips.flatMap((trip, place) => (trip.visa === visa ? place : []));
    hopeless.set(visa, hopeless.get(visa) ?? sieve.isHopelessWithout(trips));
    return !hopeless.get(visa);
  };
  const promising = pending.filter(({ use }) => mayHelp(use.place));
  const forEach = (
    procedures: readonly Procedure[],
    find: (probe: Probe, procedure: Procedure) => Found | null,
  ): Found[] => {
    const shared = probe();
    const found: Found[] = [];
    for (const procedure of procedures) {
      const one = found.length < MOST_OF_A_KIND && find(shared, procedure);
      if (one) found.push(one);
    }
    return found;
  };
  return withGains(
    oracle,
    [
      ...today(probe(), pending),
      ...[appointment, opening, closing, courier, agent, abroad, withdrawal].flatMap((find) =>
        forEach(promising, find),
      ),
      ...forEach(inConflict, reapplication),
      ...agenda.passports.flatMap((_, passport) => renewal(probe(), passport) ?? []),
      ...move(
        probe(),
        conflict.trips.filter((trip) => mayHelp(agenda.trips[trip].visa)),
      ),
    ],
    delay,
  );
}

function canStillLodge({ application }: Procedure): boolean {
  return application.processing !== null && application.facts.lodged === null;
}

/** With every day from d on to choose from, the last d that works is itself the day that is used. */
function appointment(probe: Probe, procedure: Procedure): Found | null {
  const { agenda } = probe;
  const { appointments } = procedure.application;
  const application = procedure.use.place;
  const isBookable = procedure.application.appliesInPerson
    ? awaitsVisit(procedure.application)
    : canStillLodge(procedure);
  if (appointments === null || !isBookable) return null;
  const withDays = (first: number, last: number): Agenda => {
    const more = Array.from({ length: last - first + 1 }, (_, offset) => first + offset);
    return withApplication(agenda, application, { appointments: [...appointments, ...more] });
  };
  const day = probe.last(agenda.from, procedure.due, (first) => withDays(first, procedure.due));
  return day === null ? null : probe.confirmed({ kind: "appointment", application, day }, withDays(day, day));
}

function opening(probe: Probe, { use: { place: application }, window }: Procedure): Found | null {
  const opened = (earliest: number): Agenda => withApplication(probe.agenda, application, { earliest });
  const day = probe.last(probe.agenda.from, (window.earliest ?? 0) - 1, opened);
  return day === null ? null : probe.confirmed({ kind: "earliest", application, day }, opened(day));
}

function closing(probe: Probe, { use: { place: application }, window, due }: Procedure): Found | null {
  const closed = (daysBeforeDue: number): Agenda =>
    withApplication(probe.agenda, application, { latest: due - daysBeforeDue });
  const days = probe.last(0, due - (window.latest ?? due) - 1, closed);
  return days === null ? null : probe.confirmed({ kind: "latest", application, day: due - days }, closed(days));
}

function changed(
  probe: Probe,
  change: Suggestion & { application: number },
  fields: Partial<AgendaApplication>,
): Found | null {
  return probe.confirmed(change, withApplication(probe.agenda, change.application, fields));
}

function courier(probe: Probe, { application, use }: Procedure): Found | null {
  return application.collectInPerson
    ? changed(probe, { kind: "courier", application: use.place }, { collectInPerson: false })
    : null;
}

function agent(probe: Probe, procedure: Procedure): Found | null {
  if (procedure.way !== "home" || procedure.application.byAgent || !canStillLodge(procedure)) return null;
  return changed(probe, { kind: "agent", application: procedure.use.place }, { byAgent: true });
}

/** The nearest stay before the visa's own trip that will do. An appointment is at one consulate, so it rules this out. */
function abroad(probe: Probe, procedure: Procedure): Found | null {
  const { application, use } = procedure;
  if (
    procedure.way !== "home" ||
    application.byAgent ||
    application.appointments ||
    application.appliesInPerson ||
    !canStillLodge(procedure)
  )
    return null;
  for (let trip = use.trips[0] - 1; trip >= 0 && !probe.isSpent; trip--) {
    const stay = probe.agenda.trips[trip];
    const room = stay.return - 1 - Math.max(stay.depart + 1, probe.agenda.from);
    if (stay.visa === null || room < (application.processing?.amount ?? 0)) continue;
    const fields = { during: trip, consulate: application.consulateAbroad };
    const found = changed(probe, { kind: "lodgeDuring", application: use.place, trip }, fields);
    if (found) return found;
  }
  return null;
}

/** The one trip that need move the fewest days. It keeps its place in the order, and no journey is split or joined. */
function move(probe: Probe, candidates: readonly number[]): Found[] {
  const { agenda } = probe;
  const { trips } = agenda;
  const homeFrom = (trip: number): number => (trips[trip - 1]?.return ?? 0) + 1;
  const homeUntil = (trip: number): number => (trips[trip + 1]?.depart ?? Number.POSITIVE_INFINITY) - 1;
  const fits = (trip: number, { depart, return: back }: AgendaTrip): boolean =>
    depart >= Math.max(agenda.from, homeFrom(trip)) && back <= homeUntil(trip);
  const movable = candidates.filter((trip) => fits(trip, trips[trip]));
  const lastLodged = Math.max(...agenda.applications.map(({ facts }) => facts.lodged ?? 0));
  for (let distance = 1; distance <= DAYS_KNOWN_BEYOND && !probe.isSpent; distance++) {
    for (const days of [distance, -distance]) {
      for (const trip of movable) {
        const moved = { ...trips[trip], depart: trips[trip].depart + days, return: trips[trip].return + days };
        if (!fits(trip, moved) || moved.depart <= lastLodged) continue;
        const found = probe.confirmed({ kind: "move", trip, days }, { ...agenda, trips: trips.with(trip, moved) });
        if (found) return [found];
      }
    }
  }
  return [];
}
