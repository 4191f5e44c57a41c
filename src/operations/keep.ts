import type { Edit } from "../itinerary/edits.js";
import type { ParsedItinerary } from "../itinerary/parsed.js";
import { type Day, dayOf } from "../model/days.js";
import { isSameRecord } from "../model/record.js";
import type { Change, Question, Report, ReportVisa } from "../report/types.js";
import { onPassport } from "./attempts.js";
import { stillCarried } from "./journey.js";
import { type Changes, editsFor, parseLeniently, type Subject, subjectAt, subjectsOf } from "./subjects.js";
import type { GivenItinerary } from "./types.js";

function dayOrNone(day: string | null): Day | null {
  return day === null ? null : dayOf(day);
}

/** What stores one application's part of a plan. Days of steps that are done stay as they were. */
export function keptFields(subject: Subject, { kind, stage, passport, apply, lodge }: ReportVisa): Changes {
  // A plan gives an errand that is done any passport, and that is no fact.
  if (kind === "errand" && stage === "held") return {};
  return {
    ...(passport === null ? { plannedPassport: null } : onPassport(subject, passport)),
    ...((stage === "free" || stage === "planned") && { plannedApply: dayOrNone(apply) }),
    ...(stage !== "lodged" && stage !== "held" && { plannedLodge: dayOrNone(lodge) }),
  };
}

/** The edits that give these applications the passports and days that they move to. */
export function moveEdits(itinerary: GivenItinerary, moves: readonly Change[], today: Day): Edit[] {
  const subjects = subjectsOf(parseLeniently(itinerary), today);
  return moves.flatMap(({ record, before, after }) => {
    const subject = subjectAt(subjects, record);
    if (!subject) return [];
    const changes = {
      ...(after.passport !== null && before.passport !== null && onPassport(subject, after.passport)),
      ...(before.apply !== null && { plannedApply: dayOrNone(after.apply) }),
      ...(before.lodge !== null && { plannedLodge: dayOrNone(after.lodge) }),
    };
    return editsFor(subject, changes);
  });
}

/** The edits that keep a report's safer plan, just as its moves are listed. */
export function saferEdits(itinerary: GivenItinerary, report: Report): Edit[] {
  const visas = report.visas.map((visa) => {
    const move = report.safer?.moves.find(({ record }) => isSameRecord(record, visa.record));
    return move ? { ...visa, ...move.after } : visa;
  });
  return keepEdits(itinerary, { ...report, visas });
}

/** `choose` picks among an application's changes, given the open questions about it. */
function keeping(
  itinerary: ParsedItinerary,
  report: Report,
  choose: (changes: Changes, subject: Subject, questions: readonly Question[]) => Changes,
): Edit[] {
  if (report.status !== "planned") return [];
  const today = dayOf(report.today);
  const subjects = subjectsOf(itinerary, today);
  const edits = report.visas.flatMap((visa) => {
    const subject = subjectAt(subjects, visa.record);
    const questions = report.questions.filter(({ record }) => isSameRecord(record, visa.record));
    // A passport that was only assumed is not stored, since that would silence the question about it.
    if (!subject || questions.some(({ kind }) => kind === "passport")) return [];
    return editsFor(subject, choose(keptFields(subject, visa), subject, questions));
  });
  return [...edits, ...stillCarried(itinerary, edits, today)];
}

/** The edits that store a report's plan in its itinerary, and so answer "no" for every step that was missed. */
export function keepEdits(itinerary: GivenItinerary, report: Report): Edit[] {
  return keeping(parseLeniently(itinerary), report, (changes) => changes);
}

/**
 * The same for a plan that is kept without the traveller's asking. While a question is open the plan rests on a guess
 * that the answer may undo, so then nothing that was kept before is moved.
 */
export function quietKeepEdits(itinerary: GivenItinerary, report: Report): Edit[] {
  if (report.questions.length === 0) return keepEdits(itinerary, report);
  if (report.changes.length > 0) return [];
  return keeping(parseLeniently(itinerary), report, (changes, { fields }, questions) =>
    Object.fromEntries(Object.entries(changes).filter(([field]) => questions.length === 0 && !(field in fields))),
  );
}

/** The report as it stands once its plan is kept: a step that was missed has a new day, and nothing is left to ask of it. */
export function onceKept(report: Report): Report {
  const questions = report.questions.filter(({ kind }) => kind !== "applied" && kind !== "lodged");
  return { ...report, kept: true, questions };
}
