import { attemptsOf, type RecordedAttempt } from "../itinerary/attempts.js";
import { type Day, isoOf, longDate } from "../model/days.js";
import { type Notice, note, warning } from "../model/notice.js";
import { capitalised, passportLabel } from "../model/text.js";
import { eventsOf } from "./attempts.js";
import type { DatedMark } from "./mark-faults.js";
import type { Happening } from "./slots.js";
import type { Subject } from "./subjects.js";

// What a mark has to say beside what it recorded.

export const RECORDED: Readonly<Record<DatedMark | "askedBack", string>> = {
  applied: "applied for on",
  approved: "approved on",
  lodged: "handed in on",
  expected: "now expected on",
  received: "received on",
  askedBack: "asked back by",
  refused: "refused on",
  withdrawn: "withdrawn on",
};

export function replacement(field: keyof typeof RECORDED, old: Day): Notice {
  const statement = `This replaces what was recorded before: ${RECORDED[field]} ${longDate(old)}.`;
  return note("fact-replaced", statement, { facts: { field, date: isoOf(old) } });
}

/** Nothing that was recorded goes without a word, and nothing is added without one. A request is only spent. */
export function replaced({ attempts: before }: Subject, after: readonly RecordedAttempt[], mark: DatedMark): Notice[] {
  const [old, now] = [before, after].map((attempts) =>
    attempts.flatMap((attempt) => eventsOf(attempt.end?.isAsked ? { ...attempt, end: null } : attempt)),
  );
  const onlyIn = (some: typeof old, others: typeof old): typeof old =>
    some.filter(({ word, day }) => !others.some((other) => other.word === word && other.day === day));
  const lost = onlyIn(old, now).flatMap(({ word, day }) =>
    word in RECORDED ? replacement(word as DatedMark, day) : [],
  );
  const assumed = onlyIn(now, old).filter(({ word }) => word !== mark);
  return [
    ...lost,
    ...assumed.map(({ day }) => {
      const statement = `The passport that you asked back is taken to have come by ${longDate(day)}.`;
      return warning("taken-as-withdrawn", statement, { facts: { date: isoOf(day) } });
    }),
  ];
}

export function unrecorded({ fields, label }: Subject, mark: DatedMark, day: Day): Notice[] {
  const { plannedLodge = day } = attemptsOf(fields).current;
  const { lodged } = fields;
  if (mark !== "received" || lodged !== undefined || plannedLodge <= day) return [];
  const statement = `${capitalised(label)} is not marked as handed in, and that was planned only for ${longDate(plannedLodge)}. Check that you named the right one.`;
  return [warning("received-before-planned", statement, { facts: { date: isoOf(plannedLodge) } })];
}

/** An attempt has one passport, so naming another moves the facts that it has already. */
export function otherPassport(
  { kind }: Subject,
  attempt: RecordedAttempt,
  mark: Happening,
  given: string | undefined,
): Notice[] {
  const { passport } = attempt;
  const other = eventsOf(attempt).find(({ word }) => word !== mark && word in RECORDED);
  if (kind === "renewal" || given === undefined || passport === undefined || passport === given || !other) return [];
  const statement = `This attempt was recorded as ${RECORDED[other.word as Happening]} ${longDate(other.day)} with ${passportLabel(passport)}, and all of it is now on ${passportLabel(given)}. If those were two attempts, record how the first ended, and then mark the second's fact again with its passport.`;
  return [
    warning("passport-replaced", statement, {
      facts: { field: other.word, date: isoOf(other.day), passports: [passport, given] },
    }),
  ];
}
