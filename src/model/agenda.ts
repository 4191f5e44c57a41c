import type { Weekdays } from "./days.js";
import type { PassportSet } from "./problem.js";
import type { ApplicationKind, RecordRef } from "./record.js";
import type { Span } from "./span.js";

/** Named trips and applications in day numbers: what advice is given on. Each variant of it compiles to a Problem. */
export interface Agenda {
  readonly today: number;
  /** The first day for a new step. */
  readonly from: number;
  /** Whether a step that is booked or kept for today can still be taken. */
  readonly isTodayOpen: boolean;
  /** Trips that depart before this day are past. It is today in a plan that is being followed, and otherwise `from`. */
  readonly leaveFrom: number;
  readonly passports: readonly AgendaPassport[];
  readonly underWay: UnderWay | null;
  /** Days on which the traveller cannot go to a consulate. */
  readonly busy: ReadonlySet<number>;
  /** In order of time. A trip may depart on the day that the one before returns, which makes them one journey. */
  readonly trips: readonly AgendaTrip[];
  /** In order of time. */
  readonly cancelled: readonly AgendaTrip[];
  /** Visas in order of their first trips, then errands, then renewals. */
  readonly applications: readonly AgendaApplication[];
  /** An office at home with no closed days of its own, for a renewal that is only suggested. Null for a contest. */
  readonly usualOffice: (() => Consulate) | null;
}

export interface AgendaPassport {
  readonly name: string;
  /** The first day on which it is held, unless a renewal is still to decide that. It can travel from the next. */
  readonly from: number | null;
  readonly expires: number | null;
  /** The place of the passport that is given up for it. */
  readonly replaces: number | null;
  /** The day by which it is to be got, if that is a step of the plan. */
  readonly toGetBy: number | null;
}

/** The `from` of a passport whose renewal is cancelled. */
export const NEVER_HELD = 2 ** 30;

/** Which passports are on the journey that has begun, or that begins today. */
export interface UnderWay {
  readonly start: number;
  readonly end: number;
  /** Those that the kept plan or the facts sent on it. */
  readonly taken: PassportSet;
  /** Those that may be on it, which an agent therefore cannot have. */
  readonly out: PassportSet;
  /** Those that the facts put elsewhere, or that are not held. */
  readonly elsewhere: PassportSet;
  /** Those that its later hops can use. */
  readonly usable: PassportSet;
  /** Whether a kept plan says which went. */
  readonly isPlanned: boolean;
}

export interface AgendaTrip {
  readonly name: string;
  /** Its place in the user's list, from 0. */
  readonly index: number;
  readonly depart: number;
  readonly return: number;
  /** Its visa's place among the applications. Null if it needs no passport. */
  readonly visa: number | null;
  /** The passports that the user named for it; null if any will do, a new one included. */
  readonly named: PassportSet | null;
  /** Further passports that go on its journey. Each also stands for those that replace it. */
  readonly carry: readonly number[];
  /** How long its passport must outlast the return. */
  readonly validity: Span | null;
  readonly note: string | null;
  /** Whether it only stands for the days of a cancelled hop, on which the traveller is still away. */
  readonly isBridge: boolean;
  /** Once its day has come: the place of an application that it needed, and that nothing says had come. */
  readonly awaited: number | null;
}

export interface AgendaApplication {
  readonly kind: ApplicationKind;
  readonly name: string;
  /** Where its fields stand. For a renewal that is the new passport. */
  readonly record: RecordRef;
  /** Null where there is nothing to lodge, or no longer. */
  readonly processing: Span | null;
  readonly express: Span | null;
  /** Only in the search for a fix: it takes its express time on the days on which that is the shorter. */
  readonly mayUseExpress: boolean;
  /** Null where there is nothing to approve, or the visa is held. */
  readonly approval: Span | null;
  readonly transit: Span | null;
  readonly validFor: Span | null;
  /** A span from its first day, or the printed last day on which a trip may depart. */
  readonly enterBy: Span | number | null;
  /** The printed last day on which a trip may return. */
  readonly validUntil: number | null;
  /** Whether it is in hand, and serves trips on the passports that replace its holder. */
  readonly outlivesPassport: boolean;
  /** A day, or a span before its first trip departs. */
  readonly earliest: number | Span | null;
  readonly latest: number | Span | null;
  /** The last day on which an errand or a renewal may be back; null for the default. */
  readonly by: number | null;
  readonly appointments: readonly number[] | null;
  /** Null if the counter is open whenever the consulate is. */
  readonly counter: Weekdays | null;
  readonly appliesInPerson: boolean;
  readonly collectInPerson: boolean;
  readonly byAgent: boolean;
  /** The place of the trip during which it is lodged, abroad. */
  readonly during: number | null;
  /** The same once that stay is over with the passport not known to be back, and `during` is null. */
  readonly pastStay: number | null;
  /** The places of the applications that must be in hand before its first step. */
  readonly after: readonly number[];
  readonly freeWith: PassportSet;
  /** The passports that will do for an errand; null if any will. A visa's trips say this for it. */
  readonly named: PassportSet | null;
  /** Null for a contest visa, whose consulate is always open, and where there is nothing to apply for. */
  readonly consulate: Consulate | null;
  /** The same without the holidays at home. */
  readonly consulateAbroad: Consulate | null;
  /** The first days for its steps: the agenda's `from`, or today for a step that is booked or kept for today. */
  readonly applyFrom: number;
  readonly lodgeFrom: number;
  readonly facts: Facts;
  /** The `expected` day as the traveller gave it, which stands even if the consulate is usually shut. Advice tries others in `facts`. */
  readonly toldDay: number | null;
  /** The attempt before this one, if that ended with no visa. */
  readonly ended: Ending | null;
  /** All other attempts that are over, oldest first. */
  readonly earlier: readonly PastAttempt[];
  readonly seen: SeenAgain | null;
  /** The times that it kept a passport, where their ends are known. */
  readonly absences: readonly Absence[];
  /** Whether it has come, or is taken to have. */
  readonly isHeld: boolean;
  /** Whether it takes or took an application at all. */
  readonly isNeeded: boolean;
  /** Whether it is given up: by its own field or, for a visa, since all of its trips are. */
  readonly isCancelled: boolean;
  /** The passport that has it or went to get it, where that is known. */
  readonly holder: number | null;
  /** The name of that passport, where the itinerary no longer lists it. It then serves no trip, and nothing waits for it. */
  readonly unlistedHolder: string | null;
  /** Where a passport is away for it and nothing says which, those that it can be. `holder` is then only assumed. */
  readonly mayBeOn: readonly number[];
  readonly kept: Kept | null;
  /** The same visa as it would be if nothing had been done about it. Null where nothing has. */
  readonly anew: (() => AgendaApplication) | null;
}

/** What has happened, and the latest estimate for the step that is pending. */
export type Facts = Readonly<Record<"applied" | "approved" | "lodged" | "expected" | "received", number | null>>;

/** A recorded fact that has a passport in someone's hand. */
export interface Sighting {
  /** The place of the application whose fact it is. */
  readonly by: number;
  readonly fact: "applied" | "lodged" | "received";
  readonly day: number;
  /** For a fact abroad, the first day of that journey. */
  readonly leftOn: number | null;
}

/** The sighting that shows an attempt's passport to have been back, where nothing says so or a fact says later. */
export interface SeenAgain extends Sighting {
  readonly backBy: number;
  /** Whether that is before it was due. */
  readonly isEarly?: boolean;
}

export interface PastAttempt {
  /** Null where nothing says how it ended. */
  readonly outcome: "refused" | "withdrawn" | "restarted" | null;
  readonly day: number;
  /** Whether nobody recorded that day. */
  readonly isInferred: boolean;
  readonly passport: number | null;
  /** Also of a passport that the itinerary no longer lists. */
  readonly passportName: string | null;
  readonly facts: Facts;
  readonly seen: SeenAgain | null;
}

export interface Ending extends PastAttempt {
  readonly outcome: "refused" | "withdrawn";
  /** Whether the passport is only asked back by `day`, and not known to be back. */
  readonly isAsked: boolean;
  /** False once it is made history, which says that the application is to be tried again. */
  readonly isInField: boolean;
  /** If it is asked back within the stay abroad during which it was handed in, the day on which the plan has it again. */
  readonly backAbroad: number | null;
}

/** A passport was handed in at home on `first`, and is back on `last`. */
export interface Absence {
  readonly passport: number;
  readonly first: number;
  readonly last: number;
  /** Whether nobody recorded `last`. */
  readonly isInferred: boolean;
}

/** An application's part of the kept plan. Null is for what the plan leaves open. */
export interface Kept {
  /** By name, since it may be one that the itinerary no longer has. */
  readonly passport: string | null;
  readonly apply: number | null;
  readonly lodge: number | null;
}

export interface Consulate {
  isOpen(day: number): boolean;
  /** When a wait that begins on `day` ends: the Nth open day, or that much later and then the first open day. */
  after(day: number, wait: Span): number;
  /** Holidays and closures from `first` to `last` that fall on its usual weekdays. */
  closures(first: number, last: number): { readonly day: number; readonly name: string }[];
}

/** What a plan says about one application. The days are null where there is no such step, or it is over. */
export interface Entry {
  readonly passport: number;
  readonly apply: number | null;
  readonly lodge: number | null;
}

/** A plan for an agenda: an entry for each application that still matters, by its place. */
export type Schedule = ReadonlyMap<number, Entry>;

/** A consulate's closed days are known this far past the departure, so that a visa that is too late is dated rightly too. */
export const DAYS_KNOWN_BEYOND = 60;

export const NO_FACTS: Facts = { applied: null, approved: null, lodged: null, expected: null, received: null };

/** An application with no rule but its processing time, and no history. */
export function plainApplication(
  { kind, name, record }: Pick<AgendaApplication, "kind" | "name" | "record">,
  processing: Span | null,
  from: number,
): AgendaApplication {
  return {
    kind,
    name,
    record,
    processing,
    express: null,
    mayUseExpress: false,
    approval: null,
    transit: null,
    validFor: null,
    enterBy: null,
    validUntil: null,
    outlivesPassport: false,
    earliest: null,
    latest: null,
    by: null,
    appointments: null,
    counter: null,
    appliesInPerson: false,
    collectInPerson: false,
    byAgent: false,
    during: null,
    pastStay: null,
    after: [],
    freeWith: 0,
    named: null,
    consulate: null,
    consulateAbroad: null,
    applyFrom: from,
    lodgeFrom: from,
    facts: NO_FACTS,
    toldDay: null,
    ended: null,
    earlier: [],
    seen: null,
    absences: [],
    isHeld: false,
    isNeeded: processing !== null,
    isCancelled: false,
    holder: null,
    unlistedHolder: null,
    mayBeOn: [],
    kept: null,
    anew: null,
  };
}

export function plainPassport(name: string, from: number | null = null): AgendaPassport {
  return { name, from, expires: null, replaces: null, toGetBy: null };
}

export function isPast(agenda: Pick<Agenda, "leaveFrom">, trip: AgendaTrip): boolean {
  return trip.depart < agenda.leaveFrom;
}

/** Whether it has a passport now, which is not known to be back. */
export function keepsPassport({ facts, processing }: AgendaApplication): boolean {
  return facts.lodged !== null && processing !== null;
}

/** Oldest first. */
export function pastAttemptsOf({ earlier, ended }: AgendaApplication): readonly PastAttempt[] {
  return ended ? [...earlier, ended] : earlier;
}

/** Whether something rests on a passport that is no longer listed. An errand that is done needs it no more. */
export function lacksItsPassport({ unlistedHolder, kind, facts }: AgendaApplication): boolean {
  return unlistedHolder !== null && (kind === "visa" || facts.received === null);
}

/** Whether it is the renewal that gives this passport. */
export function isRenewalInto({ kind, record }: AgendaApplication, passport: number | null): boolean {
  return kind === "renewal" && record.index === passport;
}

/** The place of a visa's first trip that is not cancelled, or -1. */
export function firstTripOf({ trips }: Agenda, visa: number): number {
  return trips.findIndex((trip) => trip.visa === visa);
}

/** The places of the applications that serve no trip: errands, renewals, and visas whose trips are cancelled. */
export function triplessOf({ applications }: Agenda): number[] {
  return applications.flatMap(({ kind, isCancelled }, place) => (kind !== "visa" || isCancelled ? place : []));
}

/** The places of the trips of the journey that a trip is part of. */
export function hopsOf(trips: readonly Pick<AgendaTrip, "depart" | "return">[], trip: number): number[] {
  let first = trip;
  while (trips[first - 1]?.return === trips[first].depart) first--;
  const hops = [first];
  for (let hop = first + 1; trips[hop]?.depart === trips[hop - 1].return; hop++) hops.push(hop);
  return hops;
}

/** The place of the passport that replaces this one, or -1. */
export function successorOf({ passports }: Pick<Agenda, "passports">, passport: number): number {
  return passports.findIndex(({ replaces }) => replaces === passport);
}

/** A passport, and those that replace it in turn. */
export function lineOf(agenda: Pick<Agenda, "passports">, passport: number): number[] {
  return passport < 0 ? [] : [passport, ...lineOf(agenda, successorOf(agenda, passport))];
}

export function withApplication(agenda: Agenda, place: number, change: Partial<AgendaApplication>): Agenda {
  return { ...agenda, applications: agenda.applications.with(place, { ...agenda.applications[place], ...change }) };
}
