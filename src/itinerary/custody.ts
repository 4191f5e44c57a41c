import {
  type Absence,
  type Agenda,
  type AgendaApplication,
  type AgendaPassport,
  type Ending,
  isRenewalInto,
  keepsPassport,
  lineOf,
  NEVER_HELD,
  type PastAttempt,
} from "../model/agenda.js";
import { dueBack } from "../model/timing.js";
import { withDoubtedDepartures } from "./doubted-departures.js";
import { backBy, type Sighted, sightingsIn, wasAbroad } from "./sightings.js";
import { underWayIn } from "./under-way.js";

// What follows from the recorded facts: when each handing in ended, when each passport came, which departures are in
// doubt, and which passports are on the journey under way. A passport's timeline is made of these.

/** An application that has come has nothing left to wait for. */
export function held(application: AgendaApplication): AgendaApplication {
  return { ...application, isHeld: true, processing: null, express: null, approval: null };
}

/**
 * A passport is away until it is known to be back: by `received`, `refused` or `withdrawn`, or by a later fact about
 * the same passport, whichever is sooner. A departure day that comes or passes proves nothing.
 * `planned` is the kept plan's passport for each application, which counts here even if that plan is set aside.
 */
export function withCustody(recorded: Agenda, planned: readonly (number | null)[]): Agenda {
  const custody = new Custody(recorded);
  const applications = recorded.applications.map((_, place) => custody.applicationAt(place));
  const passports = recorded.passports.map((passport, place) => {
    const renewal = applications.find((application) => isRenewalInto(application, place));
    if (!renewal) return custody.withArrival(passport, place);
    const isGivenUp = renewal.isCancelled && !keepsPassport(renewal);
    return { ...passport, from: renewal.seen?.backBy ?? renewal.facts.received ?? (isGivenUp ? NEVER_HELD : null) };
  });
  const agenda = withDoubtedDepartures({ ...recorded, applications, passports });
  return { ...agenda, underWay: underWayIn(agenda, planned) };
}

class Custody {
  private readonly sightings: readonly Sighted[];

  constructor(private readonly agenda: Agenda) {
    this.sightings = sightingsIn(agenda);
  }

  applicationAt(place: number): AgendaApplication {
    return this.withPresentAttempt(
      this.withPastAttempts(this.withAssumedHolder(this.agenda.applications[place])),
      place,
    );
  }

  /** A passport that is still to get is overdue like any other, until a fact shows it in hand. */
  withArrival(passport: AgendaPassport, place: number): AgendaPassport {
    const { toGetBy } = passport;
    if (toGetBy === null) return passport;
    const [seen] = this.sightingsOf([place]);
    if (seen) return { ...passport, from: Math.min(toGetBy, backBy(seen, null, false)), toGetBy: null };
    return toGetBy < this.agenda.today ? { ...passport, from: this.agenda.from } : passport;
  }

  private sightingsOf(passports: readonly number[]): Sighted[] {
    return this.sightings.filter(({ passport }) => passports.includes(passport));
  }

  /** Some passport is away, even if nothing says which. Until the traveller does, it is one that no later fact has seen. */
  private withAssumedHolder(application: AgendaApplication): AgendaApplication {
    const { mayBeOn, ended, facts } = application;
    if (mayBeOn.length === 0) return application;
    const lodged = Number((ended?.isAsked ? ended.facts : facts).lodged);
    const isUnseen = (passport: number): boolean =>
      (this.agenda.passports[passport].from ?? lodged) <= lodged &&
      this.sightingsOf([passport]).every(({ day }) => day < lodged);
    const holder = mayBeOn.find(isUnseen) ?? mayBeOn[0];
    return ended?.isAsked ? { ...application, ended: { ...ended, passport: holder } } : { ...application, holder };
  }

  /** Each attempt that is over kept its passport until then, and the next one begins after a failure. */
  private withPastAttempts(application: AgendaApplication): AgendaApplication {
    if (application.ended === null && application.earlier.length === 0) return application;
    const { today, from, trips } = this.agenda;
    const earlier = application.earlier.map((attempt) => this.withSighting(application, attempt, attempt.day));
    const absences = earlier.flatMap((attempt) => this.absenceOf(application, attempt));
    if (application.ended === null) return { ...application, earlier, absences };

    const told = application.ended;
    // Nothing says that a passport which is asked back has come, so any sighting up to today does.
    const sighted = this.withSighting(application, told, told.isAsked ? Math.max(told.day, today + 1) : told.day);
    const isStillAsked = told.isAsked && (sighted.seen === null || sighted.seen.day > today);
    const isOverdue = isStillAsked && told.day < today;
    const last = isOverdue ? from : Math.min(told.day, sighted.seen?.backBy ?? told.day);
    const isAskedAbroad =
      isStillAsked &&
      wasAbroad(this.agenda, application, told.facts.lodged) &&
      last < trips[application.during as number].return;
    const isInferred = told.isInferred || told.isAsked !== isStillAsked;
    const ended: Ending = { ...sighted, isAsked: isStillAsked, isInferred, backAbroad: isAskedAbroad ? last : null };
    const asked = { passport: told.passport as number, first: Number(told.facts.lodged), last, isInferred: false };
    const own = !isStillAsked
      ? this.absenceOf(application, ended)
      : isAskedAbroad || told.passport === null
        ? []
        : [asked];
    const nextFrom = (told.isAsked ? last : told.day) + 1;
    return {
      ...application,
      earlier,
      ended,
      absences: [...absences, ...own],
      applyFrom: Math.max(application.applyFrom, nextFrom),
      lodgeFrom: Math.max(application.lodgeFrom, nextFrom),
    };
  }

  /** With the first fact that shows its passport in hand before `end`, or before its visa came. */
  private withSighting<Attempt extends PastAttempt>(
    application: AgendaApplication,
    attempt: Attempt,
    end: number,
  ): Attempt {
    const { lodged, received } = attempt.facts;
    if (lodged === null || attempt.passport === null) return attempt;
    const first = this.sightingsOf(lineOf(this.agenda, attempt.passport)).find(({ day }) => day > lodged);
    const back = first && backBy(first, lodged, wasAbroad(this.agenda, application, lodged));
    return first && Number(back) < (received ?? end)
      ? { ...attempt, seen: { ...first, backBy: Number(back) } }
      : attempt;
  }

  private absenceOf(
    application: AgendaApplication,
    { passport, facts, day, seen, isInferred }: PastAttempt,
  ): Absence[] {
    if (passport === null || facts.lodged === null || wasAbroad(this.agenda, application, facts.lodged)) return [];
    const last = Math.min(facts.received ?? day, seen?.backBy ?? day);
    return [{ passport, first: facts.lodged, last, isInferred: isInferred || seen !== null }];
  }

  private withPresentAttempt(application: AgendaApplication, place: number): AgendaApplication {
    const { facts, holder, during, absences } = application;
    const seen = this.seenAgain(application, place);
    const last = seen?.backBy ?? facts.received;
    if (last === null) {
      // Once its stay is over, a passport that was handed in abroad is overdue like any other.
      const isStayOver = during !== null && this.agenda.trips[during].return < this.agenda.today;
      return isStayOver && keepsPassport(application)
        ? { ...application, during: null, pastStay: during }
        : application;
    }
    const own = { passport: holder as number, first: facts.lodged ?? last, last, isInferred: seen !== null };
    return held({ ...application, seen, absences: holder === null || during !== null ? absences : [...absences, own] });
  }

  /** The first later fact that shows an application's passport in hand, unless it is recorded as back by then. */
  private seenAgain(application: AgendaApplication, place: number): AgendaApplication["seen"] {
    const { agenda } = this;
    const { kind, holder, facts, during, isHeld } = application;
    const { lodged, received } = facts;
    if (holder === null || (lodged === null && (kind !== "renewal" || isHeld))) return null;
    const due = lodged === null || isHeld ? null : dueBack(agenda, application, lodged);
    // A renewal shows in the passport that it gives. Any passport's successor shows that the passport was given up.
    const line = lineOf(agenda, holder).slice(kind === "renewal" ? 1 : 0);
    const followsOnItsDay = ({ day, keptUntil }: Sighted): boolean =>
      day === lodged && due === lodged && keptUntil > day;
    const first = this.sightingsOf(line).find(
      (one) => one.by !== place && (lodged === null || one.day > lodged || followsOnItsDay(one)),
    );
    if (!first) return null;
    const isStillToCome = first.day > agenda.today && first.isAwaited && (due ?? first.day) >= agenda.today;
    const back = backBy(first, lodged, during !== null);
    if (isStillToCome || (received !== null && received <= back)) return null;
    return { ...first, backBy: back, isEarly: !isHeld && (due === null || back < due) };
  }
}
