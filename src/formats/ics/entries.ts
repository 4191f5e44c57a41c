import { dayOf, isoOf } from "../../model/days.js";
import { isSameRecord, type RecordRef } from "../../model/record.js";
import { count, listed, passportLabel } from "../../model/text.js";
import { longDay } from "../../report/notation.js";
import type { PlannedReport, ReportVisa, Step } from "../../report/types.js";
import { departureOf, stepsOf, waitOf } from "../lookup.js";
import { cautionsIn, holdsUntil, latenessOf, NO_PASSPORT_LEFT, sharingSentence } from "../sentences.js";
import { applicationOccurrences, type Identity, tripOccurrences } from "./identity.js";
import { plannedTitle, stageOf, titleOf } from "./titles.js";

/** One event, before it is written. */
export interface Entry extends Identity {
  readonly first: string;
  readonly last?: string;
  readonly title: string;
  readonly lines: readonly string[];
  readonly reminds?: boolean;
  readonly isCancelled?: boolean;
}

const STAGES_OF_WAIT = { approval: ["apply", "approval"], passport: ["lodge", "back"] } as const;

export function entriesOf(report: PlannedReport): Entry[] {
  const occurrenceOf = applicationOccurrences(report);
  return [
    ...cautionEntries(report),
    ...passportEntries(report),
    ...report.visas.flatMap((visa) => applicationEntries(report, visa, occurrenceOf(visa.record))),
    ...tripEntries(report),
    ...droppedEntries(report, occurrenceOf),
  ];
}

function cautionEntries(report: PlannedReport): Entry[] {
  const lines = cautionsIn(report);
  if (lines.length === 0) return [];
  const title = `Check your visa plan: ${count(lines.length, "doubt")}`;
  return [{ kind: "check", name: "", occurrence: 1, first: report.today, last: report.from, title, lines }];
}

function passportEntries({ steps }: PlannedReport): Entry[] {
  return steps
    .filter(({ of }) => of === "passport")
    .map(({ visa: name, date, summary, status }) => ({
      ...{ kind: "passport", name, occurrence: 1, first: date },
      ...{ title: `Last day to get ${passportLabel(name)}`, lines: [summary], reminds: status !== "done" },
    }));
}

function applicationEntries(report: PlannedReport, visa: ReportVisa, occurrence: number): Entry[] {
  const moves = report.changes.filter(({ record }) => isSameRecord(record, visa.record));
  const about = [...sharingSentence(visa), ...moves.map(({ summary }) => `Moved. ${summary}`)];
  const steps = stepsOf(report, visa);
  const endings = steps.filter(({ outcome }) => outcome !== null);
  return steps.flatMap((step): Entry[] => {
    // The next attempt takes over the events of one that ended, and only the ending gets an event of its own.
    if (step.outcome === null && step.isOfPastAttempt) return [];
    const isPending = step.status !== "done";
    const warning = step.leavesNoPassport ? [NO_PASSPORT_LEFT] : [];
    const pending = [step.summary, ...warning, ...outlookOf(report, visa, step), ...about];
    // At the end of a renewal the passport is the one that the title names already.
    const passports =
      visa.kind === "renewal" && step.awaits === "passport" && step.outcome === null ? [] : [step.passport];
    return [
      {
        kind: step.outcome === null ? stageOf(step) : "ended",
        attempt: endings.indexOf(step) + 1,
        of: visa.kind,
        name: visa.visa,
        occurrence,
        first: step.date,
        title: `${titleOf(step, visa)}: ${visa.visa}${withPassports(passports)}`,
        lines: isPending ? pending : [step.outcome === null ? "Done." : step.summary],
        reminds: isPending && step.kind !== "expect",
      },
    ];
  });
}

function withPassports(passports: readonly (string | null)[]): string {
  const labels = passports.flatMap((passport) => (passport === null ? [] : passportLabel(passport)));
  return labels.length === 0 ? "" : ` (${listed(labels)})`;
}

function outlookOf(report: PlannedReport, visa: ReportVisa, step: Step): string[] {
  const lateness = latenessOf(step, report.today);
  if (lateness.length > 0) return lateness;
  const wait = step.awaits ? step : waitOf(report, visa, step.kind === "apply" ? "approval" : "passport");
  if (!wait || wait.spareDays === null) return [];
  const spare = `${count(wait.spareDays, "day")} to spare`;
  if (wait !== step) {
    const isBack = step.kind === "lodge" && visa.kind !== "renewal";
    return [`Expected ${isBack ? "back " : ""}on ${longDay(wait.date)}, with ${spare}.`];
  }
  if (step.status === "overdue") return [`As of ${longDay(report.from)}, it has ${spare}.`];
  return [holdsUntil(step, isoOf(dayOf(step.date) + wait.spareDays))];
}

function tripEntries(report: PlannedReport): Entry[] {
  const occurrences = tripOccurrences(report);
  const entryOf = ({ name, index, depart, return: last }: PlannedReport["trips" | "cancelled"][number]) =>
    ({ kind: "trip", name, occurrence: occurrences.get(index) ?? 1, first: depart, last }) as const;
  const ahead = report.trips.flatMap((trip): Entry[] => {
    const step = departureOf(report, trip);
    if (!step) return [];
    const lines = [step.summary, ...(trip.note?.split(/\r\n?|\n/) ?? [])];
    return [{ ...entryOf(trip), title: `Trip: ${trip.name}${withPassports([step.passport, ...trip.carry])}`, lines }];
  });
  const cancelled = report.cancelled.map((trip) => ({
    ...entryOf(trip),
    title: `Trip: ${trip.name}`,
    lines: ["This trip is cancelled."],
    isCancelled: true,
  }));
  return [...ahead, ...cancelled];
}

/** A calendar finds the event to cancel by its UID, so any day will do where the one that it had is not known. */
function droppedEntries(report: PlannedReport, occurrenceOf: (record: RecordRef) => number): Entry[] {
  return report.dropped.flatMap(({ kind: of, visa: name, record, awaits, apply, lodge }) => {
    const trip = report.cancelled.find(({ index }) => isSameRecord(record, { list: "trips", index }));
    return awaits.flatMap((wait) =>
      STAGES_OF_WAIT[wait].map((kind) => ({
        ...{ kind, of, name, occurrence: occurrenceOf(record) },
        first: (wait === "approval" ? apply : lodge) ?? trip?.depart ?? report.today,
        title: `${plannedTitle(of, kind)}: ${name}`,
        lines: ["This is no longer needed."],
        isCancelled: true,
      })),
    );
  });
}
