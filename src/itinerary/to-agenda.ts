import { Consulates, daysOf, type Office } from "../calendar/consulates.js";
import {
  type Agenda,
  type AgendaApplication,
  type AgendaPassport,
  type AgendaTrip,
  type Consulate,
  DAYS_KNOWN_BEYOND,
  type Ending,
  lineOf,
  type PastAttempt,
  plainApplication,
} from "../model/agenda.js";
import { withBridges } from "../model/cancel.js";
import type { Day } from "../model/days.js";
import { setOf } from "../model/problem.js";
import { horizonOf } from "../model/timing.js";
import {
  type Application,
  applicationsNamed,
  applicationsOf,
  type IndexedTrip,
  inOrderOfTime,
  NO_PASSPORT,
  needsPassport,
  spanOf,
  staysOf,
  takesApplication,
} from "./applications.js";
import {
  type Attempts,
  attemptsOf,
  type FailedAttempt,
  fieldsOfAttempt,
  isOnlyTakenAsBack,
  type RecordedAttempt,
  without,
} from "./attempts.js";
import { held, withCustody } from "./custody.js";
import { holderOf, holdersOfEnded, possibleHolders } from "./holders.js";
import { officesOf } from "./offices.js";
import type { ApplicationFields } from "./parsed.js";
import { type ParsedItinerary, passportsOf } from "./parsed.js";
import { factsOf, firstDayOf, hasBegun, hasPrintedDate, isFollowed, isInHand, keptOf } from "./progress.js";
import type { Present } from "./today.js";
import type { Validated } from "./validate.js";

export interface AgendaOptions {
  /** Leaves out the kept plan, but not what it says about applications that are under way or in hand. */
  readonly fresh?: boolean;
  readonly isOutOfTime?: () => boolean;
}

/** Turns names into places and each application's fields into its rules, and accounts for every passport. */
export function toAgenda(validated: Validated, options: AgendaOptions = {}): Agenda {
  return new Translation(validated, options).agenda();
}

/** An application with the fields of its present attempt. */
type Followed = Application & Omit<Attempts, "current">;

class Translation {
  private readonly itinerary: ParsedItinerary;
  private readonly present: Present;
  private readonly leaveFrom: Day;
  private readonly ordered: readonly IndexedTrip[];
  private readonly attempts: readonly Followed[];
  private readonly passports: readonly AgendaPassport[];
  private readonly trips: readonly AgendaTrip[];
  private readonly cancelled: readonly AgendaTrip[];

  constructor(
    private readonly validated: Validated,
    private readonly options: AgendaOptions,
  ) {
    const { itinerary, present } = validated;
    const applications = applicationsOf(itinerary);
    this.itinerary = itinerary;
    this.present = present;
    this.leaveFrom = applications.some(({ fields }) => isFollowed(fields)) ? present.today : present.from;
    this.ordered = inOrderOfTime(itinerary.trips);
    this.attempts = applications.map((application) => {
      const { current, ...past } = attemptsOf(application.fields);
      return { ...application, fields: current, ...past };
    });
    this.passports = passportsOf(itinerary).map(({ name, from = null, expires = null, replaces, toGet }) => ({
      name,
      from,
      expires,
      replaces: replaces === NO_PASSPORT ? null : this.placeOf(replaces),
      toGetBy: toGet ? from : null,
    }));
    const visaOf = new Map(applications.flatMap(({ trips }, visa) => trips.map(({ index }) => [index, visa])));
    const tripsWhere = (isCancelled: boolean): AgendaTrip[] =>
      this.ordered
        .filter(({ trip }) => (trip.cancelled ?? false) === isCancelled)
        .map((entry) => this.tripOf(entry, visaOf.get(entry.index) ?? null));
    this.cancelled = tripsWhere(true);
    this.trips = withBridges(tripsWhere(false), this.cancelled);
  }

  agenda(): Agenda {
    const { present, passports, trips, cancelled, attempts, leaveFrom } = this;
    const { today, from, isTodayOpen } = present;
    const pending = attempts.filter((attempt) => this.isPending(attempt));
    const first = Math.min(today, ...pending.map(({ fields }) => firstDayOf(fields, today)));
    const needs = pending.flatMap((one) => this.officesOf(one).map((office) => [office, this.lastDayOf(one)] as const));
    const consulates = this.consulates(first, needs);
    const last = Math.max(horizonOf({ from, trips }) + DAYS_KNOWN_BEYOND, ...needs.map(([, day]) => day));
    const recorded: Agenda = {
      today,
      from,
      isTodayOpen,
      leaveFrom,
      passports,
      underWay: null,
      busy: new Set(daysOf(this.itinerary.busy ?? [], first, last)),
      trips,
      cancelled,
      applications: attempts.map((one) => this.applicationOf(one, pending.includes(one) ? consulates : null)),
      usualOffice: () => this.usualOffice(last),
    };
    return withCustody(
      recorded,
      attempts.map(({ fields }) => this.placeOf(fields.plannedPassport)),
    );
  }

  private placeOf(name?: string | null): number | null {
    const place = passportsOf(this.itinerary).findIndex((passport) => passport.name === name);
    return place < 0 ? null : place;
  }

  private placesOf(names: readonly string[] = []): number[] {
    return names.flatMap((name) => this.placeOf(name) ?? []);
  }

  private tripOf({ trip, index }: IndexedTrip, visa: number | null): AgendaTrip {
    return {
      name: trip.name,
      index,
      depart: trip.depart,
      return: trip.return,
      visa,
      named: trip.passport && needsPassport(this.itinerary, trip) ? setOf(this.placesOf(trip.passport)) : null,
      carry: this.placesOf(trip.carry),
      validity: trip.validity ?? null,
      note: trip.note ?? null,
      isBridge: false,
      awaited: null,
    };
  }

  private isPending(attempt: Followed): boolean {
    const { fields, isCancelled } = attempt;
    const isWanted = !isCancelled || fields.lodged !== undefined;
    return isWanted && takesApplication(fields) && !this.isInHand(attempt);
  }

  private isInHand(attempt: Followed): boolean {
    return isInHand(attempt, attempt.ended !== null, this.present, this.leaveFrom);
  }

  /** The place of the trip during which a visa is handed in. If that trip is cancelled, it is handed in at home. */
  private stayOf(application: Application): number | null {
    const [stay] = staysOf(application, this.ordered);
    const place = this.trips.findIndex(({ index, isBridge }) => index === stay?.index && !isBridge);
    return place < 0 ? null : place;
  }

  private officesOf(application: Application): [Office, Office] {
    return officesOf(this.itinerary, application.fields, this.stayOf(application) !== null);
  }

  /** How far ahead an application's closed days must be known. Any of a visa's trips may become its first. */
  private lastDayOf({ kind, trips, fields }: Application): Day {
    const { from } = this.present;
    const last =
      kind === "visa" ? trips[trips.length - 1].trip.depart : (fields.by ?? horizonOf({ from, trips: this.trips }));
    return Math.max(from, last) + DAYS_KNOWN_BEYOND;
  }

  private consulates(first: Day, needs: readonly (readonly [Office, Day])[]): Consulates {
    return new Consulates(this.validated.holidays, first, needs, this.options.isOutOfTime ?? (() => false));
  }

  private usualOffice(last: Day): Consulate {
    const [office] = officesOf(this.itinerary, {}, false);
    return this.consulates(this.present.today, [[office, last]]).of(office);
  }

  private applicationOf(attempt: Followed, consulates: Consulates | null): AgendaApplication {
    const { kind, fields, ended, earlier } = attempt;
    const { today } = this.present;
    const isHeld = this.isInHand(attempt);
    const isTied = isHeld || hasBegun(fields) || kind === "renewal";
    const kept = this.options.fresh ? null : keptOf(fields);
    const rules = this.rulesOf(attempt, consulates);
    const isLodged = !isHeld && fields.lodged !== undefined;
    const mayBeOn = this.placesOf(
      ended?.end.isAsked
        ? holdersOfEnded(this.itinerary, attempt, ended)
        : isLodged
          ? possibleHolders(this.itinerary, attempt)
          : [],
    );
    const holderName = isTied ? holderOf(this.itinerary, attempt, today) : null;
    const holder = this.placeOf(holderName);
    const unlistedHolder = holder === null ? holderName : null;
    const application: AgendaApplication = {
      ...rules,
      ...this.firstDaysOf(fields, kept),
      facts: factsOf(fields),
      toldDay: fields.expected ?? null,
      ended: ended && this.endingOf(attempt, ended),
      earlier: earlier.map((one, place) => this.pastOf(attempt, one, (earlier[place + 1] ?? ended)?.steps ?? fields)),
      outlivesPassport: isHeld && fields.outlivesPassport === true,
      mayBeOn: mayBeOn.length > 1 ? mayBeOn : [],
      holder,
      unlistedHolder,
      named: unlistedHolder === null ? rules.named : kind === "visa" ? 0 : null,
      kept: unlistedHolder === null ? kept : null,
      anew: kind === "visa" && isTied ? () => this.anew(attempt) : null,
    };
    return isHeld || unlistedHolder !== null ? held(application) : application;
  }

  /** One that nothing ends lasted, for all that is known, until `next` began. */
  private pastOf(application: Application, attempt: RecordedAttempt, next: RecordedAttempt["steps"]): PastAttempt {
    const { end, steps, remarks } = attempt;
    const [only = null, another] = holdersOfEnded(this.itinerary, application, attempt);
    const passportName = another === undefined ? only : null;
    const back = remarks.find(({ word }) => word === "back");
    return {
      outcome: end?.outcome ?? null,
      day: back?.day ?? end?.day ?? Number(next.applied ?? next.approved ?? next.lodged ?? next.received),
      isInferred: end === null || isOnlyTakenAsBack(attempt),
      passport: this.placeOf(passportName),
      passportName,
      facts: factsOf(steps),
      seen: null,
    };
  }

  private endingOf(application: Application, attempt: FailedAttempt): Ending {
    const { outcome, isAsked, isInField } = attempt.end;
    return { ...this.pastOf(application, attempt, {}), outcome, isAsked, isInField, backAbroad: null };
  }

  private anew(application: Application): AgendaApplication {
    const again = { ...application, fields: without(application.fields, fieldsOfAttempt(application.fields)) };
    const needs = this.officesOf(again).map((office) => [office, this.lastDayOf(again)] as const);
    const rules = this.rulesOf(again, this.consulates(this.present.today, needs));
    return { ...rules, ...this.firstDaysOf(again.fields, null) };
  }

  /** A step that is kept or booked for today can still be taken. */
  private firstDaysOf(
    { appointments, applying }: ApplicationFields,
    kept: AgendaApplication["kept"],
  ): Pick<AgendaApplication, "applyFrom" | "lodgeFrom"> {
    const { today, from, isTodayOpen } = this.present;
    const isBookedToday = appointments?.includes(today) === true;
    const firstDay = (isForToday: boolean): Day => (isTodayOpen && isForToday ? today : from);
    return {
      applyFrom: firstDay(kept?.apply === today || (isBookedToday && applying === "in person")),
      lodgeFrom: firstDay(kept?.lodge === today || (isBookedToday && applying !== "in person")),
    };
  }

  /** What holds whatever has happened. */
  private rulesOf(application: Application, consulates: Consulates | null): AgendaApplication {
    const { kind, name, records, fields, isCancelled } = application;
    const { attempts, passports } = this;
    const processing = spanOf(fields.processing);
    const [consulate = null, consulateAbroad = null] = consulates
      ? this.officesOf(application).map((office) => consulates.of(office))
      : [];
    return {
      ...plainApplication({ kind, name, record: records[0] }, processing, this.present.from),
      express: processing && spanOf(fields.express),
      approval: spanOf(fields.approval),
      transit: spanOf(fields.transit),
      validFor: fields.validFor ?? null,
      enterBy: fields.enterBy ?? null,
      validUntil: fields.validUntil ?? null,
      earliest: fields.earliest ?? (kind === "visa" ? this.itinerary.earliest : null) ?? null,
      latest: fields.latest ?? null,
      by: fields.by ?? null,
      appointments: fields.appointments ?? null,
      counter: fields.counter ?? null,
      appliesInPerson: fields.applying === "in person",
      collectInPerson: fields.collect === "in person",
      byAgent: fields.lodgeBy === "agent",
      during: this.stayOf(application),
      after: (fields.after ?? []).flatMap((one) =>
        applicationsNamed(attempts, one).map((other) => attempts.indexOf(other as Followed)),
      ),
      freeWith: setOf(this.placesOf(fields.visaFreeWith).flatMap((passport) => lineOf({ passports }, passport))),
      named: kind === "errand" && fields.passport ? setOf(this.placesOf(fields.passport)) : null,
      consulate,
      consulateAbroad,
      isNeeded: takesApplication(fields) || wasNeeded(fields),
      isCancelled,
    };
  }
}

function wasNeeded(fields: ApplicationFields): boolean {
  const { lodged, received, plannedLodge, visa, outlivesPassport } = fields;
  return (
    (lodged ?? received ?? plannedLodge ?? visa) !== undefined || hasPrintedDate(fields) || outlivesPassport === true
  );
}
