import {
  type Agenda,
  type AgendaApplication,
  keepsPassport,
  NO_FACTS,
  pastAttemptsOf,
  withApplication,
} from "../../model/agenda.js";
import { withTripsCancelled } from "../../model/cancel.js";
import type { Span } from "../../model/span.js";
import { awaitsApproval, dueBack, endsTooSoonFor, passportNeededUntil } from "../../model/timing.js";
import type { Procedure } from "../variant/procedure.js";
import type { Found, Probe } from "./probe.js";

// Ways out for a plan that is being followed: ask for a passport back, start again, or act today.

/** With the visa applied for again if that has a plan, and otherwise with its trips given up. */
export function withdrawal(probe: Probe, { application, use, outline }: Procedure): Found | null {
  const { agenda } = probe;
  if (!keepsPassport(application) || application.holder === null) return null;
  // A renewal that is given up and asked back leaves no new passport, which only the account can say.
  if (application.kind === "renewal" && application.isCancelled) return null;
  const isStayNeeded = agenda.applications.some(
    ({ processing, during }) => processing && use.trips.includes(during ?? -1),
  );
  const mayCancel = application.kind === "visa" ? use.trips.length > 0 && !isStayNeeded : !application.isCancelled;
  const due = dueBack(agenda, application, application.facts.lodged as number);
  const stay = agenda.trips[application.during ?? -1];
  const replacedOn = outline.replacedOn(application.holder);
  const last = Math.min(
    Math.max(agenda.from, due),
    stay ? stay.return - 1 : Number.POSITIVE_INFINITY,
    replacedOn < agenda.from ? Number.POSITIVE_INFINITY : replacedOn,
  );
  // Once the stay during which it was handed in is over, it cannot be applied for there again.
  const isStayOver = !stay && use.trips.length > 0 && (application.anew?.().during ?? null) !== null;
  for (const cancels of [
    ...(isStayOver ? [] : [false]),
    ...(mayCancel && application.kind !== "renewal" ? [true] : []),
  ]) {
    const askedBy = (day: number): Agenda => {
      const asked = withApplication(agenda, use.place, askedBack(application, day));
      if (!cancels) return asked;
      return use.trips.length > 0
        ? withTripsCancelled(asked, use.trips)
        : withApplication(asked, use.place, { isCancelled: true });
    };
    const day = probe.last(agenda.from, last, askedBy);
    // To ask for a passport by the day on which it comes anyway is only to cancel, which is a fix.
    if (day !== null && !(cancels && day === due))
      return probe.confirmed({ kind: "withdraw", application: use.place, day, cancels }, askedBy(day));
  }
  return null;
}

function askedBack(application: AgendaApplication, day: number): Partial<AgendaApplication> {
  const { kind, holder, facts, absences, during, kept } = application;
  return {
    facts: NO_FACTS,
    // The kept days were those of the attempt that is given up.
    kept: kept && { ...kept, apply: null, lodge: null },
    earlier: pastAttemptsOf(application),
    ended: {
      outcome: "withdrawn",
      day,
      isAsked: true,
      backAbroad: during === null ? null : day,
      passport: holder,
      passportName: null,
      isInField: true,
      isInferred: false,
      seen: null,
      facts,
    },
    absences:
      during !== null
        ? absences
        : [...absences, { passport: holder as number, first: facts.lodged as number, last: day, isInferred: false }],
    holder: kind === "renewal" ? holder : null,
    applyFrom: day + 1,
    lodgeFrom: day + 1,
  };
}

/** For the trips that a visa in hand cannot serve, or for all of those of one that has only been applied for. */
export function reapplication(probe: Probe, { application, use, outline }: Procedure): Found | null {
  const { agenda } = probe;
  const { holder, isHeld, isNeeded, anew } = application;
  if (anew === null || !isNeeded || keepsPassport(application) || use.trips.length === 0) return null;
  const firstUnserved = use.trips.findIndex((place) => {
    const trip = agenda.trips[place];
    const fit = outline.fitFor(outline.journeyOf.get(place) as number, passportNeededUntil(trip));
    return (
      endsTooSoonFor(application, trip) ||
      (holder !== null && !application.outlivesPassport && (fit & (1 << holder)) === 0)
    );
  });
  const fresh = anew();
  const takesTime = fresh.processing !== null || fresh.approval !== null;
  // The fewest trips first: a visa that is in hand stays in use for as long as it can.
  const starts = firstUnserved > 0 ? [firstUnserved, 0] : isHeld ? use.trips.map((_, place) => place).reverse() : [0];
  for (const trips of starts.map((start) => use.trips.slice(start))) {
    const again = (processing: Span | null): Agenda =>
      withNewVisa(agenda, use.place, trips, processing ? { ...fresh, processing, isNeeded: true } : fresh);
    const room = agenda.trips[trips[0]].depart - agenda.from;
    const days = takesTime ? null : probe.last(1, room, (amount) => again({ amount, unit: "day" }));
    const processing: Span | null = days === null ? null : { amount: days, unit: "day" };
    const change = { kind: "reapply", application: use.place, trips, processing } as const;
    const found = (takesTime || processing) && probe.confirmed(change, again(processing));
    if (found) return found;
  }
  return null;
}

function withNewVisa(agenda: Agenda, place: number, trips: readonly number[], visa: AgendaApplication): Agenda {
  if (agenda.trips.every((trip, at) => trip.visa !== place || trips.includes(at)))
    return withApplication(agenda, place, visa);
  return {
    ...agenda,
    trips: agenda.trips.map((trip, at) => (trips.includes(at) ? { ...trip, visa: agenda.applications.length } : trip)),
    applications: [...agenda.applications, visa],
  };
}

/** One application's steps if those are enough, and otherwise everyone's. */
export function today(probe: Probe, inConflict: readonly Procedure[]): Found[] {
  const { agenda } = probe;
  if (!agenda.isTodayOpen) return [];
  const hasStepLeft = (one: AgendaApplication): boolean =>
    (awaitsApproval(one) ? one.facts.applied === null : one.processing !== null && one.facts.lodged === null) &&
    Math.max(one.applyFrom, one.lodgeFrom) === agenda.from &&
    (one.ended?.day ?? 0) < agenda.today;
  const places = inConflict.flatMap(({ application, use }) => (hasStepLeft(application) ? use.place : []));
  const openedFor = (some: readonly number[]): Agenda =>
    some.reduce(
      (changed, place) => withApplication(changed, place, { applyFrom: agenda.today, lodgeFrom: agenda.today }),
      agenda,
    );
  const all = agenda.applications.flatMap((one, place) => (hasStepLeft(one) ? place : []));
  const withAll = all.length > 0 && probe.confirmed({ kind: "today" }, openedFor(all));
  if (!withAll) return [];
  for (const place of all.length > 1 ? places : []) {
    const found = probe.confirmed({ kind: "today" }, openedFor([place]));
    if (found) return [found];
  }
  return [withAll];
}
