import type { Agenda, AgendaTrip } from "./agenda.js";

// What cancelling means, for the field `cancelled` and the fix alike. No passport comes back by it.

/** The trips, with a bridge for the days that cancelled hops leave between two of them: nobody goes home for those. */
export function withBridges(trips: readonly AgendaTrip[], cancelled: readonly AgendaTrip[]): AgendaTrip[] {
  const departures = new Set(trips.map(({ depart }) => depart));
  let awayUntil = Number.NEGATIVE_INFINITY;
  return trips.flatMap((trip, place) => {
    const reached = new Set([trip.return]);
    for (const hop of cancelled) {
      if (!reached.has(hop.depart)) continue;
      reached.add(hop.return);
      if (departures.has(hop.return)) awayUntil = Math.max(awayUntil, hop.return);
    }
    const next = trips[place + 1];
    if (!next || next.depart === trip.return || next.depart > awayUntil) return trip;
    const hop = cancelled.find((one) => one.depart <= trip.return && one.return > trip.return) ?? trip;
    const days = { depart: trip.return, return: next.depart };
    return [
      trip,
      { ...hop, ...days, visa: null, named: null, carry: [], validity: null, isBridge: true, awaited: null },
    ];
  });
}

/** `places` are those of trips. */
export function withTripsCancelled(agenda: Agenda, places: readonly number[]): Agenda {
  const gone = places.map((place) => agenda.trips[place]);
  const cancelled = [...agenda.cancelled, ...gone].sort((a, b) => a.depart - b.depart || a.return - b.return);
  const left = agenda.trips.filter((trip) => !trip.isBridge && !gone.includes(trip));
  const trips = withBridges(left, cancelled);
  const applications = agenda.applications.map((application, place) => {
    const stay = application.during === null ? -1 : trips.indexOf(agenda.trips[application.during]);
    const during = stay < 0 ? null : stay;
    const isDropped = gone.some(({ visa }) => visa === place) && !left.some(({ visa }) => visa === place);
    // Calendars are remembered by their applications, so one that has not changed stays the same object.
    if (during === application.during && !isDropped) return application;
    return { ...application, during, isCancelled: application.isCancelled || isDropped };
  });
  return { ...agenda, trips, cancelled, applications };
}
