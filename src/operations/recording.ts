import {
  hasFailed,
  hasSteps,
  isStep,
  KEPT_DAYS,
  NEW_ATTEMPT,
  type RecordedAttempt,
  type StepName,
} from "../itinerary/attempts.js";
import type { Day } from "../model/days.js";
import { askingBack, cleared, daysOf, placeUnderWay, staleDaysCleared, storing, withEnd } from "./attempts.js";
import type { Happening, Slot } from "./slots.js";
import type { Changes, Subject } from "./subjects.js";

// What a dated fact does to its attempt, and to the fields that it makes stale. One that the attempt has already is a correction.

export interface Recording {
  readonly attempts: readonly RecordedAttempt[];
  readonly changes: Changes;
}

/** `passport` is that of the fact's attempt, where it is to be written down. */
export function recording(
  subject: Subject,
  slot: Slot,
  fact: Happening,
  day: Day,
  passport: string | undefined,
): Recording {
  const { attempts: before, place } = slot;
  const named = before.with(place, { ...before[place], passport: passport ?? before[place].passport });
  const { attempts, changes } = isStep(fact)
    ? withStep(subject, named, place, fact, day)
    : withEnding(subject, named, place, fact, day);
  // The kept plan's passport is the present attempt's, so it follows an attempt that is, or has become, that one.
  const isPresent = place === before.length - 1 || place === attempts.length - 1;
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
  const others = own.remarks.filter(({ word }) => word !== "askedBack" && word !== "back");
  // Attempts are told apart by their days, so one that outlasted the start of the next has its real end in a remark.
  const nextBegan = Math.min(day, ...daysOf(before[place + 1] ?? NEW_ATTEMPT));
  const remarks = day > nextBegan ? [...others, { word: "back", day } as const] : others;
  const end = {
    outcome,
    day: day > nextBegan ? (own.end?.day ?? nextBegan) : day,
    isAsked: false,
    isInField: own.end?.isInField ?? true,
  };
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
