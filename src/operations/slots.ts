import {
  attemptsOf,
  hasFailed,
  hasSteps,
  isOnlyTakenAsBack,
  isStep,
  KEPT_DAYS,
  NEW_ATTEMPT,
  type RecordedAttempt,
  STEPS,
  type StepName,
} from "../itinerary/attempts.js";
import type { Day } from "../model/days.js";
import { daysOf, eventsOf, placeUnderWay } from "./attempts.js";
import type { Subject } from "./subjects.js";

// Which attempt a fact belongs to. Its day says that, and not when it is told, so the order of telling does not matter.

export type Happening = StepName | "refused" | "withdrawn";

/** An application's attempts, with one more if the fact tells of one that was unknown, and the place of the fact's own. */
export interface Slot {
  readonly attempts: readonly RecordedAttempt[];
  readonly place: number;
}

/** `passport` is the one that was named with the fact, if any. */
export function slotOf(subject: Subject, fact: Happening, day: Day, passport?: string): Slot {
  const { attempts, kind } = subject;
  if (isStep(fact)) return { attempts, place: placeOfStep(attempts, fact, day) };
  const place = placeOfEnding(subject, day);
  const isOnAnother =
    kind !== "renewal" && passport !== undefined && (attempts[place].passport ?? passport) !== passport;
  return (isOnAnother && slotOnPassport(attempts, place, day, passport)) || { attempts, place };
}

/** Whether a fact is the first of the present attempt, which is when that attempt's passport is chosen. */
export function beginsAttempt({ attempts, place }: Slot): boolean {
  return place === attempts.length - 1 && !hasSteps(attempts[place]);
}

/** An ending on another passport than that of the attempt at `place` is another attempt's, if its day allows that. */
function slotOnPassport(attempts: readonly RecordedAttempt[], place: number, day: Day, passport: string): Slot | null {
  const awaited = attempts.findLastIndex(
    (one, at) => at < place && one.passport === passport && isOnlyTakenAsBack(one),
  );
  if (awaited >= 0) return { attempts, place: awaited };
  const untoldAt = (at: number): Slot => ({ attempts: attempts.toSpliced(at, 0, NEW_ATTEMPT), place: at });
  const own = attempts[place];
  const [first] = eventsOf(own);
  if (first && day < first.day) return untoldAt(place);
  if (!hasFailed(own) || own.end.isAsked || day <= own.end.day) return null;
  const next = { attempts, place: place + 1 };
  return beginsAttempt(next) ? next : untoldAt(next.place);
}

function placeOfStep(attempts: readonly RecordedAttempt[], step: StepName, day: Day): number {
  if (step === "received" && placeUnderWay(attempts) < attempts.length - 1) return placeUnderWay(attempts);
  return attempts.findIndex((attempt, place) => {
    const next = attempts[place + 1];
    if (!next) return true;
    const last = attempt.end?.day ?? Math.min(...daysOf(next)) - 1;
    return day === last && attempt.end ? isOfEndingDay(attempt, next, step) : day <= last;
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
