import { type Agenda, type AgendaApplication, type AgendaTrip, pastAttemptsOf } from "../model/agenda.js";
import { includes } from "../model/problem.js";
import { keptPassportOf, passportMeantFor, type Timeline, timelinesOf } from "../model/timeline.js";
import { isStarted } from "../model/timing.js";

// A day that passes proves nothing, for a trip either.

/** Gives each trip whose day has come the application that, for all that is recorded, it was still waiting for. */
export function withDoubtedDepartures(agenda: Agenda): Agenda {
  if (agenda.trips.every(({ depart }) => depart > agenda.today)) return agenda;
  const timelines = timelinesOf(agenda);
  const trips = agenda.trips.map((trip) => {
    if (trip.visa === null || trip.depart > agenda.today) return trip;
    const awaited = lacksVisa(agenda, agenda.applications[trip.visa], trip)
      ? trip.visa
      : keeperOf(agenda, timelines, trip);
    return awaited === null ? trip : { ...trip, awaited };
  });
  return { ...agenda, trips };
}

/** A visa with no kept day and no fact was never followed, so its trip is taken on trust. */
function lacksVisa(agenda: Agenda, visa: AgendaApplication, { depart }: AgendaTrip): boolean {
  const { isHeld, processing, approval, facts, kept, ended, freeWith } = visa;
  if (isHeld || (processing ?? approval) === null) return false;
  if (pastAttemptsOf(visa).some((past) => past.outcome === "restarted" && depart < past.day)) return false;
  const passport = keptPassportOf(agenda, visa);
  if (facts.lodged === null && passport !== null && includes(freeWith, passport)) return false;
  return isStarted(visa) || ended !== null || (kept?.apply ?? kept?.lodge ?? null) !== null;
}

/** The application that has had the trip's passport since before it was to leave. */
function keeperOf(agenda: Agenda, timelines: readonly Timeline[], trip: AgendaTrip): number | null {
  const { away = [] } = timelines[passportMeantFor(agenda, trip) ?? -1] ?? {};
  return away.find(({ since, isOpen, isAbroad }) => isOpen && !isAbroad && since <= trip.depart)?.application ?? null;
}
