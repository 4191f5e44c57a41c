import { named } from "../itinerary/applications.js";
import { noSuchPassport } from "../itinerary/checks/passports.js";
import { setField, withEdits } from "../itinerary/edits.js";
import { didYouMean, NAMES, nearestOf } from "../itinerary/field-names.js";
import { type ParsedItinerary, passportsOf, standardForm } from "../itinerary/parsed.js";
import { optionalDay, todayOf } from "../itinerary/today.js";
import { type Day, today as deviceDate, isoOf, longDate } from "../model/days.js";
import { badInput, type Place, problemAt, refusal } from "../model/input-error.js";
import { fieldName, type Message, message, phrase } from "../model/notice.js";
import type { RecordRef } from "../model/record.js";
import { capitalised, listed, passportLabel, printable, quote } from "../model/text.js";
import type { Mark } from "../report/answers.js";
import { askingBack } from "./attempts.js";
import { stillCarried } from "./journey.js";
import { type DatedMark, markFault, orderFault, sameDayFault } from "./mark-faults.js";
import { otherPassport, RECORDED, replaced, replacement, unrecorded } from "./mark-notices.js";
import { moving } from "./move-trip.js";
import { expecting, recording } from "./recording.js";
import { beginsAttempt, slotOf } from "./slots.js";
import { editsFor, parse, type Subject, subjectAt, subjectNamed, subjectsOf, tripsAsSubjects } from "./subjects.js";
import type { Edited, GivenItinerary, MarkOptions } from "./types.js";

export interface Marked extends Edited {
  /** The day as of which it was checked, and what comes next should be planned. */
  readonly today: string;
  /** What was recorded, in a sentence. */
  readonly summary: string;
}

export const MARKS: readonly Mark[] = [
  "applied",
  "approved",
  "lodged",
  "expected",
  "received",
  "refused",
  "withdrawn",
  "cancelled",
  "moved",
];

/** A name, or a record. To cancel, a trip's record means that trip alone, and `visaAt` all the trips of its visa. */
export type MarkTarget = string | RecordRef | { readonly visaAt: RecordRef };

/** Any wording of the field will do, such as "handed in". */
function markNamed(word: string): Mark {
  const mark = MARKS.find((one) => one === (NAMES.trip.match(String(word))?.field ?? word));
  if (mark) return mark;
  const hint = didYouMean(nearestOf(String(word), MARKS));
  throw refusal("unknown-fact", `expected ${listed(MARKS, "or")}, found ${quote(String(word))}${hint}`);
}

/**
 * The edits that record what happened to a trip's visa, an errand or a renewal. It makes no plan, so a caller that
 * shows a report gives the passport that the report names. Throws an InputError if the fact cannot be.
 */
export function markEdits(
  itinerary: GivenItinerary,
  target: MarkTarget,
  word: Mark,
  options: MarkOptions = {},
): Marked {
  const marking = markingOf(itinerary, word, options);
  const { parsed, subjects, mark, today } = marking;
  const marked =
    mark === "cancelled"
      ? cancelling(marking, target)
      : mark === "moved"
        ? moving(
            parsed,
            subjects,
            find(tripsAsSubjects(parsed), target, today),
            options.date === undefined ? null : marking.day,
          )
        : recorded(marking, find(subjects, target, today), mark, options.passport);
  // The itinerary that results must pass the same checks as any other.
  parse(withEdits(standardForm(parsed), marked.edits), today);
  return { ...marked, today: isoOf(today) };
}

/** If a mark chooses among several passports and names none: what it is about, today, and the kept passport. */
export function openChoiceIn(
  itinerary: GivenItinerary,
  target: MarkTarget,
  word: Mark,
  options: MarkOptions,
): { readonly record: RecordRef; readonly today: string; readonly kept: string | null } | null {
  const { parsed, subjects, mark, day, today } = markingOf(itinerary, word, options);
  if (mark === "cancelled" || mark === "moved" || options.passport !== undefined || passportsOf(parsed).length === 1)
    return null;
  const subject = find(subjects, target, today);
  const { kind, records, holder } = subject;
  const isOpen =
    (kind === "visa" || kind === "errand") &&
    mark !== "expected" &&
    day <= today &&
    beginsAttempt(slotOf(subject, mark, day));
  return isOpen ? { record: records[0], today: isoOf(today), kept: holder } : null;
}

interface Marking {
  readonly parsed: ParsedItinerary;
  readonly subjects: readonly Subject[];
  readonly mark: Mark;
  readonly day: Day;
  readonly today: Day;
}

function markingOf(itinerary: GivenItinerary, word: Mark, options: MarkOptions): Marking {
  const mark = markNamed(word);
  const parsed = parse(itinerary, todayOf(options));
  // A fact happens on a real day, so a first day that has passed does not stand in for today.
  const today = todayOf(options) ?? Math.max(deviceDate(), (parsed.from ?? 0) - 1);
  return { parsed, subjects: subjectsOf(parsed, today), mark, day: optionalDay("date", options.date) ?? today, today };
}

function find(subjects: readonly Subject[], target: MarkTarget, today: Day): Subject {
  if (typeof target !== "object" || target === null) return subjectNamed(subjects, String(target), today);
  const record = "visaAt" in target ? target.visaAt : target;
  const subject = subjectAt(subjects, record);
  if (subject) return subject;
  throw refusal("unknown-name", "it has no application to record this about", { record });
}

/** A trip's name cancels that trip alone, and a shared visa's name all of its trips that lie ahead. */
function cancelling({ parsed, subjects, today }: Marking, target: MarkTarget): Omit<Marked, "today"> {
  const isShared = ({ kind, name, trips }: Subject): boolean =>
    kind !== "visa" || parsed.trips.every((trip) => trip.name !== name) || trips.length === 0;
  const candidates = [
    ...tripsAsSubjects(parsed),
    ...subjects.filter((one) => one.kind !== "passport" && isShared(one)),
  ];
  const isOfVisa = typeof target === "object" && "visaAt" in target;
  const { records, trips, label } = find(isOfVisa ? subjects : candidates, target, today);
  const ahead = trips.filter(({ trip }) => trip.depart >= today);
  const cancelled = records.filter((_, place) => ahead.length === 0 || ahead.includes(trips[place]));
  const names = (ahead.length > 0 ? ahead : trips).map(({ trip }) => trip.name);
  const edits = cancelled.map((record) => setField(record, "cancelled", true));
  return {
    edits: [...edits, ...stillCarried(parsed, edits, today)],
    notices: [],
    summary: `${names.length > 0 ? listed(names) : capitalised(label)}: cancelled.`,
  };
}

function recorded(marking: Marking, subject: Subject, mark: DatedMark, wanted?: string): Omit<Marked, "today"> {
  const { parsed, subjects, day, today } = marking;
  const { fields, label, records } = subject;
  const [record] = records;
  const place: Place = { ...(record.list === "trips" && { trip: record.index + 1 }), field: mark, record };
  const refuse = (fault: Message): never => {
    throw badInput([problemAt(place, fault)]);
  };
  const fault = markFault(subject, mark, day, today);
  if (fault) refuse(fault);
  const told = (event: string, passport: string | null = null): string =>
    `${capitalised(label)}: ${event} ${longDate(day)}${passport === null ? "" : `, with ${passportLabel(passport)}`}.`;
  if (subject.kind === "passport") {
    const edits = [setField(record, "from", isoOf(day)), setField(record, "toGet", false)];
    return { edits, notices: [], summary: told(RECORDED.received) };
  }

  const given = wanted === undefined ? undefined : findPassport(parsed, subject, wanted, refuse);
  if (mark === "expected" || day > today) {
    const changes = mark === "expected" ? expecting(subject, day) : askingBack(subject, day);
    const field = typeof changes.askedBack === "number" ? "askedBack" : "expected";
    const old = fields[field] ?? day;
    const notices = old === day ? [] : [replacement(field, old)];
    return { edits: editsFor(subject, changes), notices, summary: told(RECORDED[field]) };
  }
  const slot = slotOf(subject, mark, day, given);
  const outOfOrder = orderFault(slot, mark, day);
  if (outOfOrder) refuse(outOfOrder);
  const attempt = slot.attempts[slot.place];
  const holder = given ?? attempt.passport ?? null;
  if (mark === "lodged") {
    const sameDay = sameDayFault(subjects, subject, holder ?? refuse(noPassportKnown(parsed)), day);
    if (sameDay) refuse(sameDay);
  }
  // What a shared visa's other trips name, or an old plan, must not move the visa once it has begun.
  const mayDrift = (fields.plannedPassport ?? (records.length > 1 ? null : holder)) !== holder;
  const isTiedNow = mayDrift && passportsOf(parsed).length > 1 && beginsAttempt(slot);
  const { attempts, changes } = recording(subject, slot, mark, day, isTiedNow ? (holder ?? undefined) : given);
  const isNamed = subject.kind !== "renewal" && (mark === "lodged" || mark === "received");
  return {
    edits: editsFor(subject, changes),
    notices: [
      ...replaced(subject, attempts, mark),
      ...otherPassport(subject, attempt, mark, given),
      ...unrecorded(subject, mark, day),
    ],
    summary: told(RECORDED[mark], isNamed ? holder : null),
  };
}

function noPassportKnown(parsed: ParsedItinerary): Message {
  return message("passport-unknown", "no kept plan says which passport went", {
    cure: { kind: "option", option: "passport", values: passportsOf(parsed).map(({ name }) => name) },
    advice: "; name it with --passport, or keep the plan first",
  });
}

function findPassport(
  parsed: ParsedItinerary,
  { kind, trips, fields, holder, name }: Subject,
  wanted: string,
  refuse: (fault: Message) => never,
): string {
  const names = passportsOf(parsed).map((one) => one.name);
  const [passport] = [...named(names, String(wanted), (one) => one), ...named(names, String(wanted), printable)];
  if (passport === undefined) refuse(noSuchPassport(String(wanted), names));
  if (kind === "renewal" && passport !== holder && passport !== name)
    refuse(
      message(
        "passport-not-allowed",
        `this renewal takes ${passportLabel(holder ?? "")}, not ${passportLabel(passport)}`,
      ),
    );
  const users = kind === "visa" ? trips.map(({ trip }) => trip) : [{ ...fields, name }];
  const against = users.find((user) => !user.cancelled && user.passport?.includes(passport) === false);
  if (!against) return passport;
  return refuse(
    message("passport-not-allowed", `${quote(against.name)} may not use ${passportLabel(passport)}`, {
      facts: { name: against.name, passport },
      cure: { kind: "set", field: "passport", value: passport },
      advice: phrase`; change its ${fieldName("passport")} first`,
    }),
  );
}
