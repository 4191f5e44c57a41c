import {
  type Agenda,
  type AgendaApplication,
  type AgendaTrip,
  hopsOf,
  isPast,
  isRenewalInto,
  keepsPassport,
  lineOf,
  successorOf,
} from "./agenda.js";
import { includes, type Journey, membersOf } from "./problem.js";
import { dueBack } from "./timing.js";

// Where one passport is, day by day, and how that is known. Everything that needs to know asks here, except the checker.

export type Evidence = "recorded" | "inferred" | "planned";

/** Days that a passport spends in one place. `unknown`: on a journey or at home, and nothing says which. */
export interface Spell {
  readonly place: "not held" | "home" | "journey" | "away" | "replaced" | "unknown";
  /** Null where it has always been there. */
  readonly since: number | null;
  /** The day on which it is, or is due to be, in hand; or a journey's last day. Null where none is known. */
  readonly until: number | null;
  readonly evidence: Evidence;
  /** The place of the application that has it. */
  readonly application?: number;
  /** Whether it lasts until a fact ends it, however long ago it was due. */
  readonly isOpen?: boolean;
}

/** A spell at a consulate. The passport is in hand on both its first day and its last. */
export interface Away extends Spell {
  readonly since: number;
  readonly until: number;
  readonly application: number;
  readonly isAbroad: boolean;
}

/** Of each passport. Only the applications at `places` count, so that advice can leave some out. */
export function timelinesOf(agenda: Agenda, places: readonly number[] = [...agenda.applications.keys()]): Timeline[] {
  const recorded = places.filter((place) => {
    const { absences, facts, ended } = agenda.applications[place];
    return absences.length > 0 || facts.lodged !== null || ended !== null;
  });
  return agenda.passports.map((_, passport) => {
    const away = recorded.flatMap((place) => spellsAway(agenda, place, passport));
    return new Timeline(agenda, passport, away);
  });
}

function spellsAway(agenda: Agenda, place: number, passport: number): Away[] {
  const application = agenda.applications[place];
  const { absences, ended, holder, facts, during, mayBeOn } = application;
  const away = (since: number, until: number, isInferred: boolean, more: Partial<Away>): Away => {
    const evidence = isInferred || mayBeOn.length > 0 ? "inferred" : "recorded";
    return { place: "away", since, until, evidence, application: place, isAbroad: false, ...more };
  };
  const asked = ended?.isAsked && ended.passport === passport ? ended : null;
  const spells = absences
    .filter((one) => one.passport === passport)
    .map(({ first, last, isInferred }) => away(first, last, isInferred, { isOpen: first === asked?.facts.lodged }));
  if (asked && asked.backAbroad !== null)
    spells.push(away(Number(asked.facts.lodged), asked.backAbroad, false, { isAbroad: true, isOpen: true }));
  if (holder === passport && keepsPassport(application)) {
    const lodged = facts.lodged as number;
    spells.push(away(lodged, dueBack(agenda, application, lodged), false, { isAbroad: during !== null, isOpen: true }));
  }
  return spells;
}

export class Timeline {
  /** The first day on which it is held. Null if it always was, or a renewal has still to decide that. */
  readonly heldFrom: number | null;
  /** The day on which it is given up for another, where that is settled. */
  readonly replacedOn: number;

  /** `plannedArrivals` are by passport, for those that a planned renewal gives. */
  constructor(
    private readonly agenda: Agenda,
    private readonly passport: number,
    readonly away: readonly Away[],
    plannedArrivals: readonly (number | undefined)[] = [],
  ) {
    const arrivalOf = (one: number): number | null => plannedArrivals[one] ?? agenda.passports[one]?.from ?? null;
    this.heldFrom = arrivalOf(passport);
    this.replacedOn = arrivalOf(successorOf(agenda, passport)) ?? Number.POSITIVE_INFINITY;
  }

  /** The same, continued by a plan: its spells of every passport, which also say when those that have begun end. */
  withPlan(planned: readonly (Away & { readonly passport: number })[]): Timeline {
    const { agenda, passport } = this;
    const own = planned.filter((one) => one.passport === passport);
    const others = this.away.filter(
      (old) => !own.some((one) => one.application === old.application && one.since === old.since),
    );
    const arrivals = agenda.passports.map(
      (_, place) => planned.find(({ application }) => isRenewalInto(agenda.applications[application], place))?.until,
    );
    return new Timeline(agenda, passport, [...others.map((one) => ({ ...one, isOpen: false })), ...own], arrivals);
  }

  hasComeBy(day: number): boolean {
    return this.heldFrom === null ? this.agenda.passports[this.passport].replaces === null : this.heldFrom <= day;
  }

  isInUseOn(day: number): boolean {
    return this.hasComeBy(day) && day < this.replacedOn;
  }

  awayOn(day: number): Away | undefined {
    const away = this.away.filter(({ since, until, isOpen }) => since <= day && (isOpen || day < until));
    return away.find(({ isOpen }) => isOpen) ?? away.at(0);
  }

  /** Where it is at the end of a day. */
  at(day: number): Spell {
    return (
      this.awayOn(day) ??
      (this.replacedOn <= day ? this.replaced() : null) ??
      (this.hasComeBy(day) ? null : this.notHeld()) ??
      this.travelling(day) ??
      this.atHome(day)
    );
  }

  /** The day on which it came, or would have if every wait had ended when it was due. */
  get dueFrom(): number {
    const { agenda, passport, heldFrom } = this;
    const { toGetBy, replaces } = agenda.passports[passport];
    if ((toGetBy ?? heldFrom) !== null || replaces === null) return toGetBy ?? heldFrom ?? Number.NEGATIVE_INFINITY;
    const renewal = agenda.applications.find((application) => isRenewalInto(application, passport));
    const lodged = renewal?.facts.lodged ?? renewal?.kept?.lodge ?? null;
    return renewal && lodged !== null ? dueBack(agenda, renewal, lodged) : Number.POSITIVE_INFINITY;
  }

  /** Whether it could have been handed in on a day, if every wait ended when it was due. */
  wasFreeOn(day: number): boolean {
    const dueBackOn = (spell: Away): number => {
      const { ended } = this.agenda.applications[spell.application];
      return spell.isOpen && ended?.isAsked ? ended.day : spell.until;
    };
    return (
      this.dueFrom <= day && day < this.replacedOn && !this.away.some((one) => one.since <= day && day < dueBackOn(one))
    );
  }

  /**
   * What keeps it from a journey that is still to be planned, or is under way; null if nothing does. When a wait that
   * has begun will end, and when a renewal will, is for the plan to say.
   */
  obstacleTo(journey: Journey): Spell | null {
    const { start, end } = journey;
    const { underWay, from } = this.agenda;
    if (end >= this.replacedOn) return this.replaced();
    if (this.heldFrom !== null && this.heldFrom >= start) return this.notHeld();
    if (underWay && start < from && start <= underWay.end && end >= underWay.start) {
      if (includes(underWay.usable, this.passport)) return null;
      return this.obstacleAtStartOf(journey) ?? { place: "home", since: start, until: end, evidence: "planned" };
    }
    return this.absencesAhead().find(({ since, until }) => since <= end && until >= start) ?? null;
  }

  /** What shows that it did not go on a journey that has begun. One that came back on the first morning may have. */
  obstacleAtStartOf({ start, end }: Journey): Spell | null {
    if (!this.hasComeBy(start - 1)) return this.notHeld();
    if (this.replacedOn <= start) return this.replaced();
    const isInTheWay = ({ since, until, isOpen, isAbroad }: Away): boolean =>
      !isAbroad && since <= end && (isOpen || until > start);
    return this.away.find(isInTheWay) ?? null;
  }

  /** The first day on which a plan can hand it in at home. `outUntil` is the last day of the journey under way. */
  freeAtHomeFrom(outUntil: number): number {
    const { underWay, applications } = this.agenda;
    // Only an agent could want a passport before the traveller is home.
    const isOut = includes(underWay?.out ?? 0, this.passport) && applications.some(({ byAgent }) => byAgent);
    const arrival = Math.max(this.heldFrom ?? 0, isOut ? outUntil + 1 : 0);
    // A handing in is a fact, and the passport was at home for it.
    const handedIn = this.away.filter((one) => !one.isAbroad && this.isAwaited(one)).map(({ since }) => since);
    return Math.max(Math.min(arrival, ...handedIn), ...this.absencesAhead().map(({ until }) => until));
  }

  /** The first day on which it can be handed in abroad, where it is asked back from another consulate there. */
  get freeAbroadFrom(): number {
    return Math.max(0, ...this.away.flatMap((one) => (one.isAbroad && !this.isAwaited(one) ? one.until : [])));
  }

  /** Pairs of spells that have it at two consulates at once, so that one of the facts is wrong. */
  overlaps(): [Away, Away][] {
    const { today, from } = this.agenda;
    const endOf = ({ until, isOpen }: Away): number => (isOpen && until < today ? from : until);
    return this.away.flatMap((one, place) =>
      this.away
        .slice(place + 1)
        .filter(
          (other) => one.since < endOf(other) && other.since < endOf(one) && one.application !== other.application,
        )
        .map((other): [Away, Away] => (other.since < one.since ? [other, one] : [one, other])),
    );
  }

  /** Whether a spell is the wait of an application's present attempt. */
  isAwaited({ application, isOpen }: Away): boolean {
    return isOpen === true && keepsPassport(this.agenda.applications[application]);
  }

  /** The spells at consulates at home whose ends are settled, and not yet past. */
  absencesAhead(): readonly Away[] {
    if (this.away.length === 0) return this.away;
    return this.away.filter((one) => one.until >= this.agenda.today && !one.isAbroad && !this.isAwaited(one));
  }

  private replaced(): Spell {
    const successor = successorOf(this.agenda, this.passport);
    return { place: "replaced", since: this.replacedOn, until: null, evidence: this.evidenceOfArrival(successor) };
  }

  private notHeld(): Spell {
    const until = this.agenda.passports[this.passport].toGetBy ?? this.heldFrom;
    return { place: "not held", since: null, until, evidence: "planned" };
  }

  private evidenceOfArrival(passport: number): Evidence {
    const renewal = this.agenda.applications.find((application) => isRenewalInto(application, passport));
    return renewal?.seen ? "inferred" : renewal && !renewal.isHeld ? "planned" : "recorded";
  }

  private travelling(day: number): Spell | null {
    const { underWay, trips, today } = this.agenda;
    if (!underWay || day < underWay.start || day > underWay.end || !includes(underWay.out, this.passport)) return null;
    const { start: since, end: until, taken, isPlanned } = underWay;
    const isDoubted = trips.some(({ depart, awaited }) => depart === since && awaited !== null);
    if (isDoubted && since === today) return null;
    const place = includes(taken, this.passport) && !isDoubted ? "journey" : "unknown";
    return { place, since, until, evidence: isPlanned ? "planned" : "inferred" };
  }

  private atHome(day: number): Spell {
    const { agenda, passport, heldFrom } = this;
    const wasOn = (trip: AgendaTrip, place: number): boolean =>
      isPast(agenda, trip) &&
      (trip.carry.includes(passport) || passportMeantFor(agenda, trip) === passport) &&
      [place, hopsOf(agenda.trips, place)[0]].every((hop) => agenda.trips[hop].awaited === null);
    const arrivals: Pick<Away, "since" | "evidence">[] = [
      ...(heldFrom === null ? [] : [{ since: heldFrom, evidence: this.evidenceOfArrival(passport) }]),
      ...this.away.flatMap(({ until, evidence, isOpen }) => (isOpen ? [] : { since: until, evidence })),
      ...agenda.trips.filter(wasOn).map((trip) => ({ since: trip.return, evidence: "inferred" as const })),
    ];
    const [latest] = arrivals.filter(({ since }) => since <= day).sort((a, b) => b.since - a.since);
    return { place: "home", until: null, ...(latest ?? { since: null, evidence: "inferred" }) };
  }
}

/** The passport that a trip is meant to be made on, by the facts or the kept plan; null if nothing says. */
export function passportMeantFor(agenda: Agenda, { visa, named, depart }: AgendaTrip): number | null {
  if (visa === null) return null;
  const { holder, outlivesPassport } = agenda.applications[visa];
  const isHeld = (passport: number): boolean => new Timeline(agenda, passport, []).hasComeBy(depart - 1);
  if (holder !== null) return outlivesPassport ? (lineOf(agenda, holder).findLast(isHeld) ?? holder) : holder;
  const candidates = membersOf(named ?? -1).filter((passport) => agenda.passports[passport] && isHeld(passport));
  return keptPassportOf(agenda, agenda.applications[visa]) ?? (candidates.length === 1 ? candidates[0] : null);
}

export function keptPassportOf({ passports }: Agenda, { kept }: AgendaApplication): number | null {
  const place = passports.findIndex(({ name }) => name === kept?.passport);
  return place < 0 ? null : place;
}

/** Two applications that the facts have waiting for one passport at the same time. */
export function awaitedAtOnce(timelines: readonly Timeline[]): [Away, Away] | undefined {
  return timelines.flatMap((line) => line.overlaps().filter((pair) => pair.every((one) => line.isAwaited(one))))[0];
}
