import { type AgendaApplication, keepsPassport } from "../../model/agenda.js";
import { greatest } from "../../model/bisect.js";
import { allPassports, type Calendar, CLOSED, expectedBack, type PassportSet, setOf } from "../../model/problem.js";
import {
  approvalOn,
  awaitsApproval,
  awaitsVisit,
  canCollect,
  firstIssueDays,
  isCounterOpen,
  isStarted,
  lastDayBack,
  needsValidPassport,
  readyOn,
  type Window,
  windowOf,
} from "../../model/timing.js";
import { lodgingDays, NO_DAYS, withoutJourneys } from "./lodging-days.js";
import type { Outline, Use } from "./outline.js";

/** The parts of an application's plan that may not move. */
export interface Pin {
  readonly passports?: PassportSet;
  readonly apply?: number;
  readonly lodge?: number;
}

/** An application's steps, and when it is then in hand. */
export interface Days {
  readonly apply: number | null;
  readonly lodge: number | null;
  readonly inHand: number;
}

/**
 * Getting one application through, in one variant: on which days its steps can be taken, and when they end. Starting
 * later, or a greater delay, never has it in hand sooner. That is all that the solver and the levelling assume.
 */
export class Procedure {
  readonly application: AgendaApplication;
  readonly way: "none" | "online" | "home" | "road";
  /** False for one that is here only because it has a passport. */
  readonly isWanted: boolean;
  readonly allowed: PassportSet;
  /** The passports on which there is nothing to do. */
  readonly free: PassportSet;
  /** The last day on which it may come to hand. */
  readonly due: number;
  /** Whether it may come back at any time, unless its passport is needed again. `due` then stands for "after all else". */
  readonly isOpenEnded: boolean;
  /** For an errand that needs a valid passport, those that could expire before it is due back. */
  readonly expiring: PassportSet;
  /** The journey during which it is lodged; -1 unless it is got on the road. */
  readonly stayJourney: number;
  /** The passport that it gives, if it is a renewal that has not come; otherwise -1. */
  readonly gives: number;
  readonly window: Window;
  /** With `validFor` or `enterBy`, the first day of issue that lasts. */
  readonly issueFrom: number;
  /** When it can be lodged, journeys with a passport aside, and when it is then ready. */
  readonly ready: number | Calendar;

  constructor(
    readonly outline: Outline,
    readonly use: Use,
    readonly pin: Pin = {},
  ) {
    const { agenda, journeyOf } = outline;
    const application = agenda.applications[use.place];
    const { during, facts } = application;
    const lastTrip = agenda.trips[use.trips[use.trips.length - 1]];
    this.application = application;
    this.isWanted = application.kind === "visa" ? lastTrip !== undefined : !application.isCancelled;
    if (!this.isWanted && !keepsPassport(application)) this.way = "none";
    else if (application.processing === null) this.way = awaitsApproval(application) ? "online" : "none";
    // Without its stay there is no saying how it would be got, so a variant that leaves the stay out asks nothing.
    else this.way = during === null ? "home" : journeyOf.has(during) ? "road" : "none";
    this.stayJourney = this.way === "road" ? (journeyOf.get(during as number) as number) : -1;
    this.gives = application.kind === "renewal" && this.way !== "none" ? application.record.index : -1;
    const isUnderWay = facts.lodged !== null || (this.way === "online" && facts.applied !== null);
    this.free = this.way === "none" ? allPassports(agenda.passports.length) : isUnderWay ? 0 : application.freeWith;
    const carried = this.stayJourney < 0 ? -1 : outline.fitFor(this.stayJourney, 0);
    this.allowed = use.allowed & (pin.passports ?? -1) & (this.free | carried);
    this.due = this.lastDay();
    this.isOpenEnded = !this.isWanted && this.way === "home" && this.due === lastDayBack(agenda, application);
    this.expiring = needsValidPassport(application) ? use.allowed & this.expiredOn(this.due) : 0;
    this.window = windowOf(application, agenda.trips[use.trips[0]]?.depart ?? this.due);
    this.issueFrom = lastTrip ? Math.max(...Object.values(firstIssueDays(application, lastTrip))) : 0;
    this.ready = this.way === "home" || this.way === "road" ? this.readyDays() : NO_DAYS;
  }

  /** The first day for its first step on a passport. A passport that replaces another takes no step before it comes. */
  firstDayOn(passport: number): number {
    const { from, replaces } = this.outline.agenda.passports[passport];
    if (awaitsVisit(this.application)) return this.outline.heldFrom[passport];
    return replaces === null || isStarted(this.application) ? 0 : (from ?? 0);
  }

  /** The last day on which it may come to hand on a passport. A day of replacing that has passed binds nothing more. */
  lastDayOn(passport: number): number {
    const replacedOn = this.outline.replacedOn(passport);
    return replacedOn < this.outline.agenda.from && keepsPassport(this.application)
      ? this.due
      : Math.min(this.due, replacedOn);
  }

  /** The passports that rule out handing it in on a day, since they expire before it is due back. A later day has no fewer. */
  expiredFor(lodge: number): PassportSet {
    return this.expiring === 0 ? 0 : this.expiring & this.expiredOn(this.expectedBack(lodge));
  }

  /** Whether it must be applied for, whichever passport it goes into. */
  get isCertain(): boolean {
    return (this.allowed & this.free) === 0;
  }

  /**
   * Each step on its first day, even if that ends too late; null if a step has no day. The first step is taken from
   * `start`, the passport is there from `passportFrom`, and every wait is `delay` days late.
   */
  soonest(start: number, passportFrom: number, delay: number): Days | null {
    const { apply, from } = this.approval(start, delay);
    if (from === null) return null;
    if (this.way === "online") return { apply, lodge: null, inHand: from };
    const lodge = this.firstLodge(Math.max(from, passportFrom));
    return lodge === null ? null : { apply, lodge, inHand: this.back(lodge, delay) };
  }

  /** The first applying day from `start`, if one is needed, and the day from which the passport may follow. */
  approval(start: number, delay: number): { apply: number | null; from: number | null } {
    if (!awaitsApproval(this.application)) return { apply: null, from: start };
    const apply = this.firstApply(start);
    return { apply, from: apply === null ? null : this.approvedOn(apply) + delay };
  }

  /** An approval that is overdue is taken to come on the agenda's first day. */
  approvedOn(apply: number): number {
    const { today, from } = this.outline.agenda;
    const day = approvalOn(this.application, apply);
    return day < today ? from : day;
  }

  /** The day in hand; past `due`, only some day that is too late. One that is open-ended is never too late. */
  back(lodge: number, delay: number): number {
    const day = this.collected(expectedBack({ processing: this.ready }, lodge) + delay);
    // Nothing can use its passport from `due` on, so that day rules out all that a later one would.
    return this.isOpenEnded ? Math.min(day, this.due) : day;
  }

  /** The day in hand with no delay, however late that is. */
  expectedBack(lodge: number): number {
    let day = this.back(lodge, 0);
    while (!this.canTake(day)) day++;
    return day;
  }

  /** The greatest delay with which the passport is in hand by `needed`. */
  spare(lodge: number, needed: number): number {
    const ready = expectedBack({ processing: this.ready }, lodge);
    let last = needed;
    while (last >= ready && !this.canTake(last)) last--;
    return last - ready;
  }

  /** The most spare days that it could have with every passport to itself; no limit if nothing need wait for it. */
  spareAlone(): number {
    if (!this.isCertain || this.isOpenEnded) return Number.POSITIVE_INFINITY;
    return greatest(-1, this.due, (delay) => this.fitsAlone(delay));
  }

  fitsAlone(delay: number): boolean {
    const days = this.soonest(0, 0, delay);
    if (days === null || days.inHand > this.due) return false;
    return this.expiring === 0 || (this.allowed & ~this.expiredFor(days.lodge as number)) !== 0;
  }

  private expiredOn(day: number): PassportSet {
    const { passports } = this.outline.agenda;
    return setOf(passports.flatMap(({ expires }, passport) => ((expires ?? day) < day ? passport : [])));
  }

  private lastDay(): number {
    const { application, outline, use, way } = this;
    const { agenda, journeys, journeyOf } = outline;
    const [first] = use.trips;
    if (way === "road") return agenda.trips[application.during as number].return - 1;
    if (first !== undefined)
      return (way === "online" ? agenda.trips[first].depart : journeys[journeyOf.get(first) as number].start) - 1;
    return Math.min(
      lastDayBack(agenda, application),
      this.gives < 0 ? Number.POSITIVE_INFINITY : outline.replacedOn(this.gives),
    );
  }

  private canApply(day: number): boolean {
    const { application, outline } = this;
    if (!application.appliesInPerson) return application.consulate?.isOpen(day) !== false;
    const isFree = !outline.isAway(day) && !outline.agenda.busy.has(day);
    return isFree && isCounterOpen(application, day) && application.appointments?.includes(day) !== false;
  }

  private canTake(day: number): boolean {
    return (
      !this.application.collectInPerson || canCollect(this.outline.agenda, this.application, day, this.outline.isAway)
    );
  }

  private collected(ready: number): number {
    if (!this.application.collectInPerson) return ready;
    let day = ready;
    while (day <= this.due && !this.canTake(day))
      day = this.way === "home" ? this.outline.homeOnOrAfter(day + 1) : day + 1;
    return day;
  }

  private firstApply(start: number): number | null {
    const { application, window, pin, due } = this;
    if (application.facts.applied !== null) return application.facts.applied;
    const issueFrom = this.way === "online" ? this.issueFrom : 0;
    const last = Math.min(due, window.latest ?? due, pin.apply ?? due);
    for (
      let day = Math.max(start, application.applyFrom, window.earliest ?? 0, issueFrom, pin.apply ?? 0);
      day <= last;
      day++
    ) {
      if (this.canApply(day)) return day;
    }
    return null;
  }

  private firstLodge(from: number): number | null {
    const { ready, application, outline } = this;
    const isPlain = typeof ready === "number";
    const mustBeHome = this.way === "home" && !application.byAgent && application.facts.lodged === null;
    const last = isPlain ? this.due : ready.firstDay + ready.backOn.length - 1;
    for (let day = Math.max(from, isPlain ? application.lodgeFrom : ready.firstDay); day <= last; day++) {
      if (mustBeHome) day = outline.homeOnOrAfter(day);
      if (day <= last && expectedBack({ processing: ready }, day) !== CLOSED) return day;
    }
    return null;
  }

  private readyDays(): number | Calendar {
    const { application, outline, pin, due } = this;
    const { agenda } = outline;
    const { lodged, approved } = application.facts;
    if (application.consulate === null) return application.processing?.amount ?? NO_DAYS;
    if (lodged !== null) {
      const ready = readyOn(application, lodged);
      // A passport that is overdue is taken to be ready on the agenda's first day.
      return { firstDay: lodged, backOn: Int32Array.of(this.collected(ready) < agenda.today ? agenda.from : ready) };
    }
    const { earliest, latest }: Window =
      application.approval === null ? this.window : { earliest: approved, latest: null };
    const isAtHome = this.way === "home" && !application.byAgent;
    const there = isAtHome
      ? outline.homeFrom
      : this.way === "road"
        ? agenda.trips[application.during as number].depart + 1
        : 0;
    const first = Math.max(application.lodgeFrom, there, earliest ?? 0, this.issueFrom, pin.lodge ?? 0);
    const last = Math.min(due, latest ?? due, pin.lodge ?? due);
    const days = lodgingDays(agenda, application, first, last, latest ?? Number.POSITIVE_INFINITY);
    return isAtHome ? withoutJourneys(days, outline.bareJourneys) : days;
  }
}
