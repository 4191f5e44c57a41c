import {
  type AttemptEnd,
  attemptsOf,
  fieldsOfAttempt,
  hasFailed,
  hasSteps,
  KEPT_DAYS,
  NEW_ATTEMPT,
  type RecordedAttempt,
  STEPS,
} from "../itinerary/attempts.js";
import type { ApplicationFields } from "../itinerary/parsed.js";
import type { HistoryLine } from "../itinerary/values/history.js";
import type { Day } from "../model/days.js";
import type { Changes, Subject } from "./subjects.js";

// The one writer of an application's attempts: the latest facts go in their own fields, and the rest in `history`.

export function cleared(...fields: readonly (keyof ApplicationFields)[]): Changes {
  return Object.fromEntries(fields.map((field) => [field, null]));
}

export function daysOf({ steps }: RecordedAttempt): Day[] {
  return Object.values(steps);
}

export function presentOf(attempts: readonly RecordedAttempt[]): RecordedAttempt {
  return attempts[attempts.length - 1];
}

/** The place of the attempt that is under way. One whose passport is only asked back still is. */
export function placeUnderWay(attempts: readonly RecordedAttempt[]): number {
  return attempts.length - (attempts.at(-2)?.end?.isAsked ? 2 : 1);
}

/** The fields that read back as these attempts. `planned` is the passport that the fields will give the present one. */
export function storing(
  { kind, fields, attempts: old }: Subject,
  attempts: readonly RecordedAttempt[],
  planned: string | null,
): Changes {
  const [last, present] = [attempts.at(-2), presentOf(attempts)];
  // An ending in a field claims the steps of its own day, so it cannot stay there if the next attempt began on that day.
  const inFields =
    hasFailed(last) && last.end.isInField && daysOf(present).every((day) => day > last.end.day) ? last : null;
  const history = attempts.slice(0, -1).flatMap((attempt) => {
    const isMoved = (word: string): boolean => attempt !== inFields || word in present.steps;
    const passport = kind === "renewal" ? undefined : attempt.passport;
    const events = eventsOf(attempt).filter(({ word }) => isMoved(word));
    return [...events.map((line) => ({ ...line, passport })), ...attempt.remarks];
  });
  const dayIf = (isSo: boolean | undefined): Day | null => (inFields && isSo ? inFields.end.day : null);
  const { outcome, isAsked } = inFields?.end ?? {};
  const staysNamed = fields.endedPassport !== undefined && old.length === attempts.length;
  const isNamed = inFields !== null && kind !== "renewal" && (inFields.passport !== planned || staysNamed);
  return {
    ...Object.fromEntries(STEPS.map((step) => [step, present.steps[step] ?? inFields?.steps[step] ?? null])),
    askedBack: dayIf(isAsked),
    refused: dayIf(outcome === "refused"),
    withdrawn: dayIf(outcome === "withdrawn" && !isAsked),
    endedPassport: isNamed ? (inFields.passport ?? null) : null,
    history: history.length + present.remarks.length > 0 ? [...history, ...present.remarks] : null,
  };
}

/** In the order in which they happened. */
export function eventsOf({ steps, end }: RecordedAttempt): HistoryLine[] {
  const events = STEPS.flatMap((word): HistoryLine[] =>
    steps[word] === undefined ? [] : [{ word, day: steps[word] }],
  );
  return end ? [...events, { word: end.outcome, day: end.day }] : events;
}

/** The attempts with the one under way ended, or its ending changed. */
export function withEnd(attempts: readonly RecordedAttempt[], place: number, end: AttemptEnd): RecordedAttempt[] {
  const ended = attempts.with(place, { ...attempts[place], end });
  return place === attempts.length - 1 ? [...ended, NEW_ATTEMPT] : ended;
}

/** The kept days that an attempt which is over has left in the fields. */
export function staleDaysCleared({ fields }: Subject): Changes {
  const { current, ended } = attemptsOf(fields);
  return ended?.end.isAsked ? {} : cleared(...KEPT_DAYS.filter((field) => current[field] === undefined));
}

export function askingBack(subject: Subject, day: Day): Changes {
  const { attempts, fields, holder } = subject;
  const place = placeUnderWay(attempts);
  const { lodged = day } = attempts[place].steps;
  // If the passport went sooner than planned, this attempt's kept days would pass for the next one's.
  const unused = attempts[place].end ? [] : KEPT_DAYS.filter((field) => (fields[field] ?? lodged) > lodged);
  const end = { outcome: "withdrawn", day, isAsked: true, isInField: true } as const;
  return {
    ...staleDaysCleared(subject),
    ...cleared(...unused),
    ...storing(subject, withEnd(attempts, place, end), holder),
  };
}

/** Puts the present attempt on a passport. One that has ended, or is asked back, stays on its own. */
export function onPassport(subject: Subject, passport: string): Changes {
  // A renewal can take only the passport that it replaces.
  if (subject.kind === "renewal") return {};
  const { endedPassport } = storing(subject, subject.attempts, passport);
  return { ...(endedPassport !== null && { endedPassport }), plannedPassport: passport };
}

/** Makes history of an attempt that has failed, which says that the traveller is to try again. */
export function tryingAgain(subject: Subject): Changes {
  const attempts = subject.attempts.map((one) => (one.end?.isAsked ? one : inHistory(one)));
  return { ...staleDaysCleared(subject), ...storing(subject, attempts, subject.holder) };
}

function inHistory(attempt: RecordedAttempt): RecordedAttempt {
  return { ...attempt, end: attempt.end && { ...attempt.end, isInField: false } };
}

/** Makes history of all that was done and printed, so that the application is planned afresh. */
export function startingAgain(subject: Subject, today: Day): Changes {
  const { fields, attempts } = subject;
  const place = placeUnderWay(attempts);
  const attempt = attempts[place];
  const printed = (["askedBack", "validUntil", "enterBy"] as const).flatMap((word): HistoryLine[] => {
    const day = fields[word];
    return typeof day === "number" ? [{ word, day }] : [];
  });
  const end = {
    outcome: "restarted",
    day: Math.max(today, ...daysOf(attempt)),
    isAsked: false,
    isInField: false,
  } as const;
  const noted = attempts.with(place, { ...attempt, remarks: [...attempt.remarks, ...printed] });
  const ended = hasSteps(attempt) || printed.length > 0 ? withEnd(noted, place, end) : attempts;
  return { ...cleared(...fieldsOfAttempt(fields)), ...storing(subject, ended.map(inHistory), null) };
}
