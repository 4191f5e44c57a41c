import type { Agenda, AgendaTrip, AgendaVisa } from "../model/agenda.js";
import { allPassports, type Calendar, type PassportSet, type Problem, type Visa } from "../model/problem.js";
import type { Span } from "../model/span.js";

/** An agenda with something changed. Trips and visas are given by their places in it. */
export interface Variant {
  /** Days by which every passport is late, or each visa's. */
  readonly delay: number | readonly number[];
  /** Only these trips, in ascending order. */
  readonly trips?: readonly number[];
  readonly extraPassport?: boolean;
  readonly processing?: ReadonlyMap<number, Span>;
}

export interface Compiled {
  readonly problem: Problem;
  /** For each visa of the problem: its place in the agenda, and its trips that still lie ahead. */
  readonly origins: readonly { readonly visa: number; readonly trips: readonly number[] }[];
  /** The first day on which a new application can be made. */
  readonly homeFrom: number;
}

export function isPast(agenda: Agenda, trip: AgendaTrip): boolean {
  return trip.depart < agenda.from;
}

export function tripsOf(agenda: Agenda, variant: Variant): readonly number[] {
  return variant.trips ?? agenda.trips.map((_, trip) => trip);
}

export function backOn({ consulate }: AgendaVisa, lodge: number, processing: Span): number {
  return consulate ? consulate.back(lodge, processing) : lodge + processing.amount;
}

export function compile(agenda: Agenda, variant: Variant): Compiled {
  const passports = agenda.passports.length + (variant.extraPassport ? 1 : 0);
  const journeys: { start: number; end: number }[] = [];
  const uses = new Map<number, { trips: number[]; journeys: number[]; allowed: PassportSet }>();
  let homeFrom = agenda.from;
  let journey = { start: -1, end: -1 };
  for (const place of tripsOf(agenda, variant)) {
    const trip = agenda.trips[place];
    if (trip.depart > journey.end) journey = { start: trip.depart, end: trip.return };
    journey.end = trip.return;
    const use = uses.get(trip.visa) ?? { trips: [], journeys: [], allowed: allPassports(passports) };
    uses.set(trip.visa, use);
    use.allowed &= trip.named ?? use.allowed;
    if (isPast(agenda, trip)) {
      // It needs no passport, so it is no journey of the problem, unless a trip still to come continues it.
      homeFrom = Math.max(homeFrom, trip.return + 1);
      continue;
    }
    if (journeys.at(-1) !== journey) journeys.push(journey);
    use.allowed &= ~trip.expired;
    use.trips.push(place);
    if (use.journeys.at(-1) !== journeys.length - 1) use.journeys.push(journeys.length - 1);
  }

  const ahead = [...uses].filter(([, { trips }]) => trips.length > 0);
  let firstDay = homeFrom;
  const visas = ahead.map(([place, { trips, journeys: used, allowed }]): Visa => {
    const visa = agenda.visas[place];
    const span = variant.processing?.get(place) ?? visa.processing;
    const delay = typeof variant.delay === "number" ? variant.delay : variant.delay[place];
    const exempt = span === null ? allPassports(passports) : visa.lodged === null ? visa.freeWith : 0;
    firstDay = Math.min(firstDay, visa.lodged ?? firstDay);
    const processing = span === null ? NO_DAYS : processingOf(visa, span, homeFrom, agenda.trips[trips[0]].depart);
    return { journeys: used, allowed, exempt, processing, delay };
  });
  const origins = ahead.map(([visa, { trips }]) => ({ visa, trips }));
  return { problem: { firstDay, passports, journeys, visas }, origins, homeFrom };
}

/** The calendar of a visa that is never lodged. */
const NO_DAYS: Calendar = { firstDay: 2 ** 30, backOn: new Int32Array(0) };

function processingOf(visa: AgendaVisa, span: Span, homeFrom: number, depart: number): number | Calendar {
  if (visa.consulate === null) return span.amount;
  if (visa.lodged === null) return visa.consulate.calendar(homeFrom, depart, span);
  return { firstDay: visa.lodged, backOn: Int32Array.of(visa.consulate.back(visa.lodged, span)) };
}
