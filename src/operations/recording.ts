import {
  attemptsOf,
  hasFailed,
  hasSteps,
  isStep,
  KEPT_DAYS,
  NEW_ATTEMPT,
  type RecordedAttempt,
  STEPS,
  type StepName,
} from "../itinerary/attempts.js";
import type { Day } from "../model/days.js";
import { askingBack, cleared, daysOf, placeUnderWay, staleDaysCleared, storing, withEnd } from "./attempts.js";
import type { Changes, Subject } from "./subjects.js";

// What a dated fact does to an application. Its day alone says which attempt it belongs to, so that the order in which
// facts are told does not matter. A fact that its attempt has already is a correction.

export type Happening = StepName | "refused" | "withdrawn";

/** The place among the subject's attempts of the one that a fact belongs to. */
export function placeOfFact(subject: Subject, fact: Happening, day: Day): number {
  const { attempts } = subject;
  if (!isStep(fact)) return placeOfEnding(subject, day);
  if (fact === "received" && placeUnderWay(attempts) < attempts.length - 1) return placeUnderWay(attempts);
  return attempts.findIndex((attempt, place) => {
    const next = attempts[place + 1];
    if (!next) return true;
    const last = attempt.end?.day ?? Math.min(...daysOf(next)) - 1;
    return day === last && attempt.end ? isOfEndingDay(attempt, next, fact) : day <= last;
  });
}

/** Whether a step on the very day on which an attempt ended is that attempt's, and not the next one's. */
function isOfEndingDay(attempt: RecordedAttempt, next: RecordedAttempt, step: StepName): boolean {
  if (step in next.steps) return !(step in attempt.steps) && step !== "received";
  if (hasSteps(next) || !hasFailed(attempt)) return false;
  const followsItsSteps = hasSteps(attempt) && STEPS.slice(STEPS.indexOf(step)).every((one) => !(one in attempt.steps));
  return step === "approved" || step === "received" || followsItsSteps;
}

function placeOfEnding({ attempts, fields }: Subject, day: Day): number {
  const beginning = (attempt: RecordedAttempt, place: number): Day =>
    hasSteps(attempt) ? Math.min(...daysOf(attempt)) : (attempts[place - 1]?.end?.day ?? -1) + 1;
  const begun = Math.max(
    0,
    attempts.findLastIndex((attempt, place) => beginning(attempt, place) <= day),
  );
  const place = Math.min(begun, placeUnderWay(attempts));
  if (place < attempts.length - 1 || hasSteps(attempts[place]) || !attempts[place - 1]?.end?.isInField) return place;
  // With no sign of another attempt, it corrects the ending that is there.
  const { current } = attemptsOf(fields);
  return KEPT_DAYS.some((field) => (current[field] ?? Number.POSITIVE_INFINITY) <= day) ? place : place - 1;
}

/** Whether a fact is the first of the present attempt, which is when that attempt's passport is chosen. */
export function beginsAttempt(subject: Subject, fact: Happening, day: Day): boolean {
  const place = placeOfFact(subject, fact, day);
  return place === subject.attempts.length - 1 && !hasSteps(subject.attempts[place]);
}

export interface Recording {
  readonly attempts: readonly RecordedAttempt[];
  readonly changes: Changes;
}

/** `passport` is that of the fact's attempt, where it is to be written down. */
export function recording(subject: Subject, fact: Happening, day: Day, passport: string | undefined): Recording {
  const place = placeOfFact(subject, fact, day);
  const old = subject.attempts[place];
  const named = subject.attempts.with(place, { ...old, passport: passport ?? old.passport });
  const { attempts, changes } = isStep(fact)
    ? withStep(subject, named, place, fact, day)
    : withEnding(subject, named, place, fact, day);
  // The kept plan's passport is the present attempt's, so it follows an attempt that is, or has become, that one.
  const isPresent = place === subject.attempts.length - 1 || place === attempts.length - 1;
  const planned = isPresent ? (attempts[place].passport ?? null) : subject.holder;
  const isNamed = subject.kind !== "renewal" && isPresent && (passport !== undefined || planned !== subject.holder);
  return {
    attempts,
    changes: { ...changes, ...storing(subject, attempts, planned), ...(isNamed && { plannedPassport: planned }) },
  };
}

function withStep(
  subject: Subject,
  before: readonly RecordedAttempt[],
  place: number,
  step: StepName,
  day: Day,
): Recording {
  const own = before[place];
  const taken = { ...own, steps: { ...own.steps, [step]: day } };
  if (step === "received" && hasFailed(own)) {
    // The visa came after all, so there is no next attempt.
    const attempts = [...before.slice(0, place), { ...taken, end: null }];
    return { attempts, changes: cleared(...KEPT_DAYS, "expected") };
  }
  const attempts = before.with(place, taken);
  if (place < before.length - 1) return { attempts, changes: {} };
  // `expected` is news of the pending wait: the passport's once that is handed in, and the approval's until then.
  const endsWait = step === "received" || !hasSteps(own) || (step !== "applied" && own.steps.lodged === undefined);
  const changes = endsWait || (subject.fields.expected ?? day) < day ? cleared("expected") : {};
  const asked = before[place - 1];
  if (!asked?.end?.isAsked) return { attempts, changes };
  // A passport that was asked back has come, if the next attempt has begun. The remark shows that nobody said when.
  const remarks = [...asked.remarks, { word: "askedBack", day: asked.end.day } as const];
  const end = { ...asked.end, isAsked: false, day: Math.max(day - 1, ...daysOf(asked)) };
  return { attempts: attempts.with(place - 1, { ...asked, end, remarks }), changes };
}

function withEnding(
  subject: Subject,
  before: readonly RecordedAttempt[],
  place: number,
  outcome: "refused" | "withdrawn",
  day: Day,
): Recording {
  const own = before[place];
  const { received, ...steps } = own.steps;
  const remarks = own.remarks.filter(({ word }) => word !== "askedBack");
  const end = { outcome, day, isAsked: false, isInField: own.end?.isInField ?? true };
  const attempts = withEnd(before.with(place, { ...own, steps, remarks }), place, end);
  if (place !== placeUnderWay(before)) return { attempts, changes: {} };
  // Days that were kept after the passport was asked back are the next attempt's.
  const stale = KEPT_DAYS.filter((field) => (subject.fields[field] ?? 0) < (own.end?.day ?? Number.POSITIVE_INFINITY));
  const changes = { ...staleDaysCleared(subject), ...cleared(...stale, "expected") };
  if (received === undefined || received <= day) return { attempts, changes };
  // A visa that came later came by another attempt, as it would if the two had been told in turn.
  return { attempts: attempts.with(-1, { ...NEW_ATTEMPT, steps: { received } }), changes };
}

/** News of the pending wait. For a passport that is asked back, it moves that day. */
export function expecting(subject: Subject, day: Day): Changes {
  return subject.attempts.at(-2)?.end?.isAsked ? askingBack(subject, day) : { expected: day };
}
