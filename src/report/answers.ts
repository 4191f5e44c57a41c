import { isSameRecord, type RecordRef } from "../model/record.js";
import { shortDay } from "./notation.js";
import type { AnyDay, Question, Report, ReportVisa, Step } from "./types.js";

// What a traveller can say to a question, or about a step. The terminal shows these as commands, and the page as buttons.

/** What can happen to an application. `expected` is news of when the pending wait will end. */
export type Fact = "applied" | "approved" | "lodged" | "expected" | "received";

/** All that `mark` records. Later releases may add to it. */
export type Mark = Fact | "refused" | "withdrawn" | "cancelled" | "moved";

export interface Answer<Day = string> {
  /**
   * A mark, or one of these. `not yet`: the missed step was not taken, so its new day is kept. `again`: an
   * application that failed is to be tried again. `booked`: an appointment. `passport`: the one that has the visa, or went on the trip.
   */
  readonly kind: Mark | "not yet" | "again" | "booked" | "passport";
  /** The application that it is about. */
  readonly visa: string;
  readonly record: RecordRef;
  /** On which side of today its day may lie. Null if it takes no day. */
  readonly side: "past" | "future" | null;
  /** The likeliest day. Null if it takes none, or if the traveller must name one. */
  readonly date: Day | null;
  /** The passport that the report names, where the answer records one. */
  readonly passport: string | null;
  /** Whether it is about the trip at `record` alone, and not about its visa with all the trips that share it. */
  readonly isOfTrip: boolean;
  /** Whether it is seldom the answer, so that a face may fold it away. */
  readonly isRare: boolean;
}

type About = Pick<Answer, "visa" | "record">;

function answer<Day>({ visa, record }: About, kind: Answer["kind"], rest: Partial<Answer<Day>> = {}): Answer<Day> {
  return { kind, visa, record, side: null, date: null, passport: null, isOfTrip: false, isRare: false, ...rest };
}

export function visaOf<Day>({ visas }: Report<Day>, { record }: Pick<About, "record">): ReportVisa<Day> | undefined {
  const isItsTrip = (visa: ReportVisa<Day>): boolean =>
    record.list === "trips" && visa.tripIndexes.includes(record.index);
  return visas.find((visa) => isSameRecord(visa.record, record) || isItsTrip(visa));
}

/** The ways in which a wait can end, or go on. The first is the usual one. */
function endsOfWait<Day>(about: About, fact: "approved" | "received", today: Day, hasBegun = true): Answer<Day>[] {
  const past = { side: "past", date: today } as const;
  return [
    answer(about, fact, past),
    hasBegun ? answer<Day>(about, "expected", { side: "future" }) : [],
    answer(about, "refused", { ...past, isRare: true }),
    answer(about, "withdrawn", { ...past, isRare: true }),
  ].flat();
}

/** The same for a passport that was asked back, which may yet come with its visa. */
function endsOfAsking<Day>(about: About, today: Day): Answer<Day>[] {
  const past = { side: "past", date: today } as const;
  return [
    answer(about, "withdrawn", past),
    answer<Day>(about, "expected", { side: "future" }),
    answer(about, "received", { ...past, isRare: true }),
    answer(about, "refused", { ...past, isRare: true }),
  ];
}

/** It came and the traveller went, or the trip is moved or cancelled. A wait that has begun can also end otherwise. */
function answersToDeparture<Day extends AnyDay>(
  report: Report<Day>,
  question: Question<Day>,
  today: Day,
): Answer<Day>[] {
  const { name, index } = question.trip as NonNullable<Question["trip"]>;
  const trip = { visa: name, record: { list: "trips", index } } as const;
  const visa = visaOf(report, question);
  const isWaiting = visa?.stage === "lodged" || visa?.stage === "applied";
  // A passport that is asked back from another visa serves the trip without it.
  const isOnlyAskedBack = visa?.ended?.isAsked && !visa.tripIndexes.includes(index);
  const came = isOnlyAskedBack ? "withdrawn" : (question.kind as Fact);
  const others = visa?.ended?.isAsked ? endsOfAsking(question, today) : endsOfWait(question, "received", today);
  return [
    answer(question, came, { side: "past", date: question.likeliestDay }),
    answer<Day>(trip, "moved", { side: "future", isOfTrip: true }),
    answer<Day>(trip, "cancelled", { isOfTrip: true }),
    ...(isWaiting ? others.filter(({ kind }) => kind !== came && (kind !== "received" || isOnlyAskedBack)) : []),
  ];
}

/** Whether there is enough to catch up on for the one answer "all went as planned" to be worth offering. */
export function hasBacklog({ backlog }: Report<AnyDay>): boolean {
  return backlog.length > 1;
}

/** The first is the answer "yes". `today` is the real day, where a report is as of another. */
export function answersTo<Day extends AnyDay>(
  report: Report<Day>,
  question: Question<Day>,
  today: Day = report.today,
): Answer<Day>[] {
  const { kind, cause, likeliestDay, passports } = question;
  if (kind === "passport") return passports.map((passport) => answer(question, "passport", { passport }));
  const visa = visaOf(report, question);
  if (cause === "refused" || cause === "withdrawn") return [answer(question, "again"), answer(question, "cancelled")];
  if (question.asksIfWent) return answersToDeparture(report, question, today);
  if (kind === "received" && visa?.ended?.isAsked) return endsOfAsking(question, today);
  if (kind === "received" && !visa) return [answer(question, kind, { side: "past", date: today })];
  if (kind === "approved" || kind === "received") return endsOfWait(question, kind, today, visa?.stage !== "planned");
  const passport = passports[0] ?? visa?.passport ?? (kind === "lodged" ? report.passports[0] : null);
  return [answer(question, kind, { side: "past", date: likeliestDay ?? today, passport }), answer(question, "not yet")];
}

/** Whether a step that is planned for later could be taken today, as far as the passport and the traveller go. */
function isWithinReach<Day extends AnyDay>(report: Report<Day>, visa: ReportVisa<Day>, today: Day): boolean {
  const { place = "home", until = null } = report.whereabouts.find(({ passport }) => passport === visa.passport) ?? {};
  const isThere = report.trips.some(({ name, depart }) => name === visa.during && depart <= today);
  if (visa.during !== null) return isThere && place !== "away";
  // The report may be as of an earlier day than today.
  return place === "home" || place === "unknown" || (until !== null && until <= today);
}

/** Only an application's next step can be done, and then that answer is first. A later one can be booked. */
export function answersToStep<Day extends AnyDay>(
  report: Report<Day>,
  step: Step<Day>,
  today: Day = report.today,
): Answer<Day>[] {
  if (step.kind === "depart" || step.status === "done") return [];
  const done = { side: "past", date: today, passport: step.passport } as const;
  if (step.of === "passport") return [answer(step, "received", { ...done, passport: null })];
  const visa = visaOf(report, step);
  if (!visa) return [];
  // An open question has the answers that matter, unless it leaves today's step to be taken.
  const isAsked = report.questions.some(({ kind, record }) => kind !== "passport" && isSameRecord(record, visa.record));
  if (isAsked && step.status !== "today") return [];
  if (visa.ended?.isAsked) return step.outcome === "withdrawn" ? endsOfAsking(step, today) : [];
  if (step.kind === "apply") return [answer(step, "applied", done)];
  if (step.kind === "lodge") {
    const isNext = step.status === "today" || visa.stage === "approved" || visa.apply === null;
    const date = step.status === "today" || isWithinReach(report, visa, today) ? today : null;
    const isBooked = visa.appointments?.length === 1 && visa.appointments[0] === step.date;
    return [
      isNext ? answer(step, "lodged", { ...done, date }) : [],
      answer(step, "booked", { side: "future", date: isBooked ? null : step.date }),
    ].flat();
  }
  if (visa.stage !== (step.awaits === "approval" ? "applied" : "lodged")) return [];
  return endsOfWait(step, step.awaits === "approval" ? "approved" : "received", today);
}

/** An application as `mark` knows it: with its departure, if another has its name. */
export function nameToMark<Day extends AnyDay>(report: Report<Day>, { visa, record }: About): string {
  const trip = [...report.trips, ...report.cancelled].find(
    ({ index }) => record.list === "trips" && index === record.index,
  );
  const others = [
    ...[...report.trips, ...report.cancelled].filter((other) => other !== trip).map(({ name }) => name),
    ...report.visas.filter((other) => !isSameRecord(other.record, record)).map((other) => other.visa),
  ];
  if (!others.includes(visa)) return visa;
  return `${visa} (${trip ? shortDay(trip.depart) : record.list === "errands" ? "errand" : "passport"})`;
}
