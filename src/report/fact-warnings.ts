import {
  type Agenda,
  type AgendaApplication,
  lacksItsPassport,
  type PastAttempt,
  pastAttemptsOf,
  type Sighting,
} from "../model/agenda.js";
import { fieldName, type Notice, phrase, warning } from "../model/notice.js";
import { capitalised, passportLabel } from "../model/text.js";
import type { Timeline } from "../model/timeline.js";
import { labelled, passportIn } from "./names.js";
import type { Notation } from "./notation.js";

// Facts about one passport that cannot both be true, or that only an assumption joins. Both are named, and no trip is blamed.

type Told = Pick<PastAttempt, "passport" | "facts" | "seen"> & { readonly end: { field: string; day: number } | null };

/** `isNeeded` tells whether the plan still has to do with an application. */
export function factWarnings(
  agenda: Agenda,
  timelines: readonly Timeline[],
  isNeeded: (place: number) => boolean,
  notation: Notation,
): Notice[] {
  const words = new FactWords(agenda, notation);
  const ofApplications = agenda.applications.flatMap((application, place) => [
    ...(lacksItsPassport(application) && isNeeded(place)
      ? [words.unlisted(place, String(application.unlistedHolder))]
      : []),
    ...pastAttemptsOf(application).flatMap((attempt) => words.neverSeenBack(place, attempt, timelines)),
    ...toldOf(application).flatMap((told) => [
      ...words.seenAgain(place, told, isNeeded),
      ...words.notInUse(place, told, timelines),
    ]),
  ]);
  const overlaps = timelines.flatMap((timeline, passport) =>
    timeline.overlaps().map(([one, other]) => {
      const [first, second] = [one, other].map(({ application, since }) => words.deed(application, "lodged", since));
      const statement = `${capitalised(passportIn(agenda, passport))} is recorded as ${first}, and as ${second}. It cannot be at two consulates at once: correct a day, or which passport went, or record when the first came back.`;
      return words.clash(statement, passport, [one.application, one.since], [other.application, other.since]);
    }),
  );
  return [...overlaps, ...ofApplications];
}

function toldOf(application: AgendaApplication): Told[] {
  const { holder, facts, seen } = application;
  const came = ({ received }: Told["facts"]): Told["end"] =>
    received === null ? null : { field: "received", day: received };
  // A past attempt that nobody ended in so many words has nothing to clash with.
  const past = pastAttemptsOf(application).flatMap((attempt): Told[] => {
    const { outcome, day, isInferred } = attempt;
    const isAsked = attempt === application.ended && application.ended.isAsked;
    const hasFailed = (outcome === "refused" || outcome === "withdrawn") && !isInferred && !isAsked;
    const end = came(attempt.facts) ?? (hasFailed ? { field: outcome, day } : null);
    return [{ ...attempt, end, seen: end || (attempt === application.ended && !isAsked) ? attempt.seen : null }];
  });
  return [...past, { passport: holder, facts, seen, end: came(facts) }];
}

class FactWords {
  constructor(
    private readonly agenda: Agenda,
    private readonly notation: Notation,
  ) {}

  deed(place: number, fact: string, day: number): string {
    const subject = labelled(this.agenda, place, this.notation);
    const isRenewal = this.agenda.applications[place].kind === "renewal";
    const deeds: Readonly<Record<string, string>> = {
      applied: `shown when applying for ${subject}`,
      lodged: isRenewal ? "handed in to be renewed" : `handed in for ${subject}`,
      received: `back from ${subject}`,
    };
    return `${deeds[fact] ?? `back from ${subject}, ${fact},`} on ${this.notation.long(day)}`;
  }

  clash(statement: string, passport: number, ...both: (readonly [place: number, day: number])[]): Notice {
    const visas = both.map(([place]) => this.agenda.applications[place].name);
    const dates = both.map(([, day]) => this.notation.value(day));
    return warning("facts-clash", statement, {
      facts: { passport: this.agenda.passports[passport].name, visas, dates },
    });
  }

  unlisted(place: number, passport: string): Notice {
    const statement = phrase`${capitalised(labelled(this.agenda, place, this.notation))} is recorded with ${passportLabel(passport)}, which is not among your passports, so the plan cannot use it. If that passport has another name now, give it under ${fieldName("plannedPassport")}.`;
    const facts = { visa: this.agenda.applications[place].name, passport };
    return warning("holder-unlisted", statement, { facts, cure: { kind: "set", field: "plannedPassport" } });
  }

  /** A passport that was in use again before anything says that it was back. */
  seenAgain(place: number, { passport, facts, seen, end }: Told, isNeeded: (place: number) => boolean): Notice[] {
    if (seen === null || passport === null) return [];
    const { agenda, notation } = this;
    const { kind, name } = agenda.applications[place];
    const which = capitalised(kind === "renewal" ? passportLabel(name) : passportIn(agenda, passport));
    const use = this.sighting(seen);
    if (end) {
      const statement = `${which} is recorded as ${use}, but as ${this.deed(place, end.field, end.day)}. Both cannot be true. The plan takes it to have been back by ${notation.long(seen.backBy)}: correct one of the two days, or which passport went.`;
      return [this.clash(statement, passport, [seen.by, seen.day], [place, end.day])];
    }
    if (!seen.isEarly && !isNeeded(place) && !isNeeded(seen.by)) return [];
    const subject = labelled(agenda, place, notation);
    const isAskedBack = facts !== agenda.applications[place].facts;
    const outcome = isAskedBack ? "been withdrawn by then" : seen.isEarly ? "come early" : "come by then";
    const before = facts.lodged === null ? "" : `, which was handed in on ${notation.long(facts.lodged)},`;
    const statement = `${which} was ${use}, so ${subject}${before} is taken to have ${outcome}. If it has, record when; if it ended otherwise, record that, or correct which passport went.`;
    const about = { visa: name, date: notation.value(seen.backBy), seenWith: agenda.applications[seen.by].name };
    return [warning(seen.isEarly ? "came-early" : "taken-as-back", statement, { facts: about })];
  }

  /** A passport that was asked back, and that is taken to have come only because another went for the same thing. */
  neverSeenBack(place: number, attempt: PastAttempt, timelines: readonly Timeline[]): Notice[] {
    const { outcome, isInferred, passport, seen, facts, day } = attempt;
    if (outcome !== "withdrawn" || !isInferred || seen !== null || passport === null) return [];
    if (timelines[passport].away.some(({ since }) => since > Number(facts.lodged))) return [];
    const { agenda, notation } = this;
    const statement = `${capitalised(passportIn(agenda, passport))} was asked back from ${labelled(agenda, place, notation)}, and nothing says that it came. The plan takes it to be back since ${notation.long(day)}, as another has gone in its place. Do not count on it until it is, and then record it as withdrawn, with that passport.`;
    const about = {
      visa: agenda.applications[place].name,
      passport: agenda.passports[passport].name,
      date: notation.value(day),
    };
    return [warning("taken-as-withdrawn", statement, { facts: about })];
  }

  private sighting({ by, fact, day, leftOn }: Sighting): string {
    const abroad = leftOn === null ? "" : `, on a journey that began on ${this.notation.long(leftOn)}`;
    return this.deed(by, fact, day) + abroad;
  }

  /** A step that is recorded with a passport before it came, or after it was replaced. */
  notInUse(place: number, { passport, facts }: Told, timelines: readonly Timeline[]): Notice[] {
    const isRenewal = this.agenda.applications[place].kind === "renewal";
    const [fact, day] = facts.lodged !== null || isRenewal ? ["lodged", facts.lodged] : ["received", facts.received];
    if (passport === null || day === null) return [];
    const { heldFrom, replacedOn } = timelines[passport];
    const [state, other] = day > replacedOn ? ["replaced on", replacedOn] : ["held only from", heldFrom ?? day];
    if (day <= replacedOn && other <= day) return [];
    const statement = `${capitalised(passportIn(this.agenda, passport))} is recorded as ${this.deed(place, fact, day)}, but as ${state} ${this.notation.long(other)}. Correct one of the two days, or which passport went.`;
    return [this.clash(statement, passport, [place, day], [place, other])];
  }
}
