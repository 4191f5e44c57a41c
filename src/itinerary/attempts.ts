import type { Day } from "../model/days.js";
import { spanOf } from "./applications.js";
import { ownerOf, TRIP_FIELDS, VISA_FIELDS } from "./fields.js";
import type { ApplicationFields } from "./parsed.js";
import type { HistoryLine } from "./values/history.js";

// The one reader of what is recorded about an application. Its fields hold the latest of each fact, and `history` all
// that they have no room for. Together they are dated events, and one pass over those gives the attempts.

/** In the order in which they happen. */
export const STEPS = ["applied", "approved", "lodged", "received"] as const;
export const KEPT_DAYS = ["plannedApply", "plannedLodge"] as const;

export type StepName = (typeof STEPS)[number];
export type StepDays = Readonly<Partial<Record<StepName, Day>>>;

export interface AttemptEnd {
  readonly outcome: "refused" | "withdrawn" | "restarted";
  readonly day: Day;
  /** Whether the passport is only asked back by `day`, and not known to be back. */
  readonly isAsked: boolean;
  /** Whether it stands in a field of its own, and not under `history`. */
  readonly isInField: boolean;
}

export interface RecordedAttempt {
  readonly steps: StepDays;
  /** Null while it goes on. An earlier attempt has none if a step of it was taken again and nothing says why. */
  readonly end: AttemptEnd | null;
  /** Where the record names it for this very attempt. */
  readonly passport?: string;
  /** Another passport that one of its lines names, which cannot be. */
  readonly rival?: string;
  /** The lines of `history` that are no events: a printed date, or when the passport was asked back or came back. */
  readonly remarks: readonly HistoryLine[];
}

export const NEW_ATTEMPT: RecordedAttempt = { steps: {}, end: null, remarks: [] };

interface DatedEvent extends Omit<HistoryLine, "word">, Pick<AttemptEnd, "isAsked" | "isInField"> {
  readonly word: StepName | AttemptEnd["outcome"];
  readonly remarks: HistoryLine[];
}

export function isStep(word: string): word is StepName {
  return STEPS.some((step) => step === word);
}

/** Oldest first. The last is the present one, which has not ended and may not have begun. */
export function recordedAttempts(fields: ApplicationFields): RecordedAttempt[] {
  // The sort is stable. On one day, history comes before the fields, and a field's step before a field's ending.
  const events = [...eventsInHistory(fields), ...eventsInFields(fields)].sort((a, b) => a.day - b.day);
  const attempts = [NEW_ATTEMPT];
  for (const { word, day, passport, remarks, isAsked, isInField } of events) {
    const [before, open] = [attempts.at(-2)?.end, attempts[attempts.length - 1]];
    const isToldTwice = before?.outcome === word && before.day === day && !hasSteps(open);
    if (isToldTwice) continue;
    if (isStep(word) && (open.steps[word] ?? day) !== day) attempts.push(NEW_ATTEMPT);
    const own = attempts.pop() as RecordedAttempt;
    const rival = passport !== undefined && passport !== own.passport ? (own.passport ?? own.rival) : own.rival;
    const told = { ...own, passport: passport ?? own.passport, rival, remarks: [...own.remarks, ...remarks] };
    if (isStep(word)) attempts.push({ ...told, steps: { ...own.steps, [word]: day } });
    else attempts.push({ ...told, end: { outcome: word, day, isAsked, isInField } }, NEW_ATTEMPT);
  }
  return attempts;
}

/** A remark belongs with the event above it, or with the first event if it has none above. */
function eventsInHistory({ history = [] }: ApplicationFields): DatedEvent[] {
  const events: DatedEvent[] = [];
  const leading: HistoryLine[] = [];
  for (const line of history) {
    const { word } = line;
    if (word === "askedBack" || word === "back" || word === "validUntil" || word === "enterBy")
      (events.at(-1)?.remarks ?? leading).push(line);
    else events.push({ ...line, word, isAsked: false, isInField: false, remarks: leading.splice(0) });
  }
  return events;
}

function eventsInFields(fields: ApplicationFields): DatedEvent[] {
  const { lodged, received, refused, withdrawn, askedBack, endedPassport } = fields;
  const event = (word: DatedEvent["word"], day: Day | undefined, isAsked = false): DatedEvent[] =>
    day === undefined ? [] : [{ word, day, isAsked, isInField: true, remarks: [] }];
  const isOut =
    lodged !== undefined && received === undefined && [refused, withdrawn].every((day = -1) => day < lodged);
  const endings = [
    ...event("withdrawn", withdrawn),
    ...event("refused", refused),
    ...(isOut ? event("withdrawn", askedBack, lodged <= Number(askedBack)) : []),
  ].sort((a, b) => a.day - b.day);
  return [
    ...STEPS.flatMap((step) => event(step, fields[step])),
    ...endings.map((ending) => (ending === endings.at(-1) ? { ...ending, passport: endedPassport } : ending)),
  ];
}

export function hasSteps({ steps }: RecordedAttempt): boolean {
  return Object.keys(steps).length > 0;
}

/** Whether it is taken as withdrawn only because it was asked back and the next has begun. */
export function isOnlyTakenAsBack({ end, remarks }: RecordedAttempt): boolean {
  return end?.outcome === "withdrawn" && remarks.some(({ word }) => word === "askedBack");
}

/** An attempt that was refused or withdrawn. */
export type FailedAttempt = RecordedAttempt & { readonly end: { readonly outcome: "refused" | "withdrawn" } };

export function hasFailed(attempt: RecordedAttempt | undefined): attempt is FailedAttempt {
  return attempt?.end?.outcome === "refused" || attempt?.end?.outcome === "withdrawn";
}

export interface Attempts {
  /** The fields as the present attempt has them: with its own steps, kept days and news, and no others. */
  readonly current: ApplicationFields;
  /** The attempt before it, if that failed. */
  readonly ended: FailedAttempt | null;
  /** All the others, oldest first. */
  readonly earlier: readonly RecordedAttempt[];
}

export function attemptsOf(fields: ApplicationFields): Attempts {
  if ((fields.history ?? fields.refused ?? fields.withdrawn ?? fields.askedBack) === undefined)
    return { current: fields, ended: null, earlier: [] };
  const past = recordedAttempts(fields);
  const present = past.pop() as RecordedAttempt;
  const last = past.at(-1);
  const ended = hasFailed(last) ? last : null;
  const current = {
    ...without(fields, [...STEPS, ...(ended ? staleFields(fields, ended, hasSteps(present)) : [])]),
    ...present.steps,
    ...(present.passport !== undefined && { plannedPassport: present.passport }),
  };
  return { current, ended, earlier: ended ? past.slice(0, -1) : past };
}

/** Days that were kept before an attempt ended belong to it, even those that had not come yet. So does its news. */
function staleFields(fields: ApplicationFields, ended: FailedAttempt, isTriedAgain: boolean): string[] {
  // The day by which a passport is asked back can slip past the next attempt's kept days, which then have to move.
  const end = ended.end.isAsked ? Number(ended.steps.lodged) : ended.end.day;
  const isLater = (day: Day | undefined): boolean => day !== undefined && day > end;
  const firstKept = spanOf(fields.approval) === null ? fields.plannedLodge : fields.plannedApply;
  const isKeptAnew = isTriedAgain || isLater(firstKept);
  return [
    ...KEPT_DAYS.filter((field) => !isKeptAnew || !isLater(fields[field])),
    ...(isTriedAgain ? [] : ["expected"]),
  ];
}

/** Whether the application's own facts have a passport at the consulate. */
export function isPassportAway(fields: ApplicationFields): boolean {
  const { current, ended } = attemptsOf(fields);
  const isLodged = current.lodged !== undefined && current.received === undefined && current.processing !== "none";
  return isLodged || ended?.end.isAsked === true;
}

/** The fields that these have, and that starting again leaves behind. */
export function fieldsOfAttempt(fields: ApplicationFields): (keyof ApplicationFields)[] {
  return VISA_FIELDS.filter((field) => field in fields && ownerOf(TRIP_FIELDS[field], fields[field]) === "attempt");
}

export function without(fields: ApplicationFields, names: readonly string[]): ApplicationFields {
  return Object.fromEntries(Object.entries(fields).filter(([name]) => !names.includes(name)));
}
