import type { Agenda, AgendaApplication, AgendaTrip, Entry } from "../model/agenda.js";
import { shift } from "../model/days.js";
import { includes, type Journey } from "../model/problem.js";
import type { Span } from "../model/span.js";
import type { Claim, Fault } from "./claim.js";
import { approvalDay, dayInHand, endOfWait, isCounterOpen, isOpen } from "./waits.js";

/** What one application does with its passport. */
export interface Progress {
  readonly application: number;
  readonly passport: number;
  /** Its first step, if that is still to be taken. */
  readonly start: number | null;
  /** The day of applying, if that is still to be done in person. */
  readonly visit: number | null;
  readonly lodge: number | null;
  /** With its delay; 0 where nothing is awaited. */
  readonly inHand: number;
  readonly isFact: boolean;
  /** The trip during which it is handed in. */
  readonly stay: AgendaTrip | null;
  /** Its trips that lie ahead. */
  readonly ahead: readonly AgendaTrip[];
}

type Kind = Fault["kind"];

/** The rules about each application by itself. */
export class Reading {
  readonly trips: readonly AgendaTrip[];
  /** For each application, its trips, past ones too. */
  readonly tripsOf = new Map<number, AgendaTrip[]>();
  private readonly agenda: Agenda;
  private readonly journeys = new Map<AgendaTrip, Journey>();

  constructor(private readonly claim: Claim) {
    this.agenda = claim.agenda;
    this.trips = claim.trips.map((place) => claim.agenda.trips[place]);
    let journey = { start: -1, end: -1 };
    for (const trip of this.trips) {
      if (trip.depart > journey.end) journey = { start: trip.depart, end: trip.return };
      journey.end = trip.return;
      this.journeys.set(trip, journey);
      if (trip.visa !== null) this.tripsOf.set(trip.visa, [...(this.tripsOf.get(trip.visa) ?? []), trip]);
    }
    for (const place of claim.errands) this.tripsOf.set(place, []);
  }

  journeyOf(trip: AgendaTrip): Journey {
    return this.journeys.get(trip) as Journey;
  }

  /** Null for an application that no longer matters. */
  follow(place: number): Progress | Kind | null {
    const { agenda } = this;
    const application = agenda.applications[place];
    const { facts, during } = application;
    const ahead = (this.tripsOf.get(place) ?? []).filter(({ depart }) => depart >= agenda.leaveFrom);
    const isFact = facts.lodged !== null;
    const isWanted = application.kind === "visa" ? ahead.length > 0 : !application.isCancelled;
    if (!isWanted && !(isFact && application.processing !== null)) return null;
    const entry = this.claim.schedule.get(place);
    if (!entry) return "step missing";
    const { passport, apply, lodge } = entry;
    if (!this.mayUse(place, passport, ahead)) return "wrong passport";
    if (this.isInPassportToCome(application, passport)) return "passport not held yet";
    const { validUntil, enterBy } = application;
    if (ahead.some((trip) => trip.return > (validUntil ?? trip.return))) return "visa expires";
    if (typeof enterBy === "number" && ahead.some(({ depart }) => depart > enterBy)) return "visa expires";

    const stay = during !== null && this.claim.trips.includes(during) ? agenda.trips[during] : null;
    const idle = {
      application: place,
      passport,
      start: null,
      visit: null,
      lodge: null,
      inHand: 0,
      isFact,
      stay: null,
      ahead,
    };
    const isLodged = application.processing !== null && (during === null || stay !== null);
    const isOnline = application.processing === null && application.approval !== null && facts.approved === null;
    const isUnderWay = isFact || (isOnline && facts.applied !== null);
    const isFree = includes(application.freeWith, passport) && !isUnderWay;
    if (!(isLodged || isOnline) || (isFree && apply === null && lodge === null)) return idle;

    const delay = this.claim.delayOf(place);
    const approved = this.approval(application, entry, ahead, delay);
    if (typeof approved === "string") return approved;
    const start = isFact || facts.applied !== null || facts.approved !== null ? null : (apply ?? lodge);
    const begun = { ...idle, start, visit: application.appliesInPerson ? start : null };
    const lastDay = this.lastDay(application, ahead, stay, isOnline);
    if (isOnline) return approved <= lastDay ? { ...begun, inHand: approved } : "late";

    if (lodge === null) return "step missing";
    if (isFact && lodge !== facts.lodged) return "fact ignored";
    const refused = isFact
      ? null
      : lodge < approved
        ? "not approved yet"
        : this.lodgingFault(application, lodge, ahead, stay);
    if (refused) return refused;
    const isThere = (day: number): boolean => stay !== null || !this.isAway(day);
    const inHand = dayInHand(agenda, application, { lodge, delay, lastDay }, isThere);
    if (inHand > lastDay) return "late";
    if (application.kind === "errand" && !isFact && !this.namesOnePassport(application)) {
      const dueBack = dayInHand(agenda, application, { lodge, delay: 0, lastDay }, isThere);
      if ((agenda.passports[passport].expires ?? dueBack) < dueBack) return "passport expires";
    }
    return { ...begun, lodge, inHand, stay };
  }

  private namesOnePassport({ named }: AgendaApplication): boolean {
    return this.agenda.passports.some((_, passport) => named === 1 << passport);
  }

  private isAway(day: number): boolean {
    return this.trips.some((trip) => trip.depart <= day && day <= trip.return);
  }

  /** A visa that is in hand cannot be in a passport that is not, unless it is an e-visa. */
  private isInPassportToCome({ kind, isHeld, isNeeded, facts }: AgendaApplication, passport: number): boolean {
    const { from, replaces, toGetBy } = this.agenda.passports[passport];
    const hasCome = from === null ? replaces === null : from <= this.agenda.from || from <= Number(facts.received);
    const isElectronic = facts.approved !== null && facts.lodged === null && facts.received === null;
    return kind === "visa" && isHeld && isNeeded && !isElectronic && (!hasCome || toGetBy !== null);
  }

  private mayUse(place: number, passport: number, ahead: readonly AgendaTrip[]): boolean {
    const { holder, named, outlivesPassport } = this.agenda.applications[place];
    if (!this.agenda.passports[passport] || (holder ?? passport) !== passport) return false;
    if (holder !== null && outlivesPassport) return true;
    const namers = holder === null ? [{ named }, ...(this.tripsOf.get(place) ?? [])] : ahead;
    return namers.every((one) => includes(one.named ?? -1, passport));
  }

  /** The last day on which an application may come to hand. One that is only waited out has none that matters. */
  private lastDay(
    application: AgendaApplication,
    ahead: readonly AgendaTrip[],
    stay: AgendaTrip | null,
    isOnline: boolean,
  ): number {
    const { from, trips } = this.agenda;
    if (stay && !isOnline) return stay.return - 1;
    if (ahead.length > 0) return (isOnline ? ahead[0].depart : this.journeyOf(ahead[0]).start) - 1;
    if (application.kind === "visa" || application.isCancelled) return Number.POSITIVE_INFINITY;
    return application.by ?? shift(Math.max(from, ...trips.map((trip) => trip.return)), { amount: 12, unit: "month" });
  }

  /** The day of approval; 0 if none is needed. */
  private approval(
    application: AgendaApplication,
    { apply }: Entry,
    ahead: readonly AgendaTrip[],
    delay: number,
  ): number | Kind {
    const { applied, approved, lodged } = application.facts;
    if (application.approval === null || lodged !== null) return 0;
    if (approved !== null) return approved;
    if (apply === null) return "step missing";
    if (applied !== null)
      return apply === applied ? approvalDay(this.agenda, application, apply, delay) : "fact ignored";
    if (apply < application.applyFrom) return "day has passed";
    if (!isOpen(application, apply)) return "closed";
    if (application.appliesInPerson) {
      if (!isCounterOpen(application, apply)) return "counter closed";
      if (this.isAway(apply)) return "away";
      if (this.agenda.busy.has(apply)) return "busy";
      if (application.appointments?.includes(apply) === false) return "no appointment";
    }
    if (isOutsideWindow(application, apply, apply, ahead)) return "outside the window";
    if (application.processing === null && expires(application, apply, ahead)) return "visa expires";
    return approvalDay(this.agenda, application, apply, delay);
  }

  private lodgingFault(
    application: AgendaApplication,
    lodge: number,
    ahead: readonly AgendaTrip[],
    stay: AgendaTrip | null,
  ): Kind | null {
    const { byAgent, transit, appliesInPerson, appointments } = application;
    if (!Number.isInteger(lodge) || lodge < application.lodgeFrom) return "day has passed";
    if (!isOpen(application, lodge)) return "closed";
    if (transit === null && !isCounterOpen(application, lodge)) return "counter closed";
    if (stay && (lodge <= stay.depart || lodge >= stay.return)) return "outside the stay";
    if (!stay && !byAgent && this.isAway(lodge)) return "away";
    if (!byAgent && this.agenda.busy.has(lodge)) return "busy";
    if (!appliesInPerson && appointments?.includes(lodge) === false) return "no appointment";
    const arrival = endOfWait(application, lodge, transit);
    if (application.approval === null && isOutsideWindow(application, lodge, arrival, ahead))
      return "outside the window";
    return expires(application, lodge, ahead) ? "visa expires" : null;
  }
}

function isOutsideWindow(
  { earliest, latest }: AgendaApplication,
  sent: number,
  arrival: number,
  [first]: readonly AgendaTrip[],
): boolean {
  const dayOf = (end: number | Span): number => (typeof end === "number" ? end : shift(first.depart, end, -1));
  return (earliest !== null && sent < dayOf(earliest)) || (latest !== null && arrival > dayOf(latest));
}

function expires({ validFor, enterBy }: AgendaApplication, issued: number, trips: readonly AgendaTrip[]): boolean {
  return trips.some(
    (trip) =>
      (validFor !== null && shift(issued, validFor) <= trip.return) ||
      (enterBy !== null && typeof enterBy !== "number" && shift(issued, enterBy) <= trip.depart),
  );
}
