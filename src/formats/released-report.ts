import { isoOf } from "../model/days.js";
import type { RecordRef } from "../model/record.js";
import { passportLabel, theVisaOf } from "../model/text.js";
import { numberOf } from "../report/notation.js";
import type { AnyDay, Change, Question, Report, ReportVisa, Step } from "../report/types.js";
import { onRecord } from "./lookup.js";

// A program may have stored a report that an earlier release made. What it lacks follows from what it has.

type AnyReport = Report<AnyDay>;

export function withAllFields(report: AnyReport): AnyReport {
  if (Array.isArray(report.history)) return report;
  if (Array.isArray(report.whereabouts)) return withHistory(report);
  return withHistory(withRecords(Array.isArray(report.steps) ? report : withSteps(report)));
}

/** Version 0.2.0 knew of one attempt before the present one, whose steps lie on or before its end. */
function withHistory(report: AnyReport): AnyReport {
  const isOfPastAttempt = ({ record, outcome, status, date, of }: Step<AnyDay>): boolean => {
    const ended = of === "trip" ? null : onRecord(report.visas, record)?.ended;
    return outcome !== null || (Boolean(ended) && status === "done" && numberOf(date) <= numberOf(ended?.date ?? date));
  };
  return {
    ...report,
    ...{ history: [], backlog: [] },
    steps: report.steps.map((step) => ({ ...step, isOfPastAttempt: isOfPastAttempt(step) })),
    safer: report.safer && { ...report.safer, moves: report.safer.changes },
  };
}

/** The first release had only applications and trips. The parts added here lack what `withRecords` adds. */
function withSteps(report: AnyReport): AnyReport {
  const { from, applications, trips } = report;
  const visas = applications.map(({ visa, trips, tripIndexes, passport, lodge, alreadyLodged }) => ({
    ...{ visa, tripIndex: tripIndexes[0], trips, tripIndexes, passport, lodge },
    ...{ stage: alreadyLodged ? "lodged" : "planned", apply: null, approval: null, byAgent: false, during: null },
  }));
  return {
    ...report,
    ...{ warnings: [], questions: [], alternatives: [], provisional: false },
    ...{ kept: false, changes: [], changesProven: true, safer: null },
    today: typeof from === "number" ? from - 1 : isoOf(numberOf(from) - 1),
    steps: stepsOf(report) as Step<AnyDay>[],
    visas: visas as ReportVisa<AnyDay>[],
    trips: trips.map((trip) => ({ ...trip, needsPassport: true, note: null })),
  } as AnyReport;
}

function stepsOf({ applications, trips }: AnyReport): Partial<Step<AnyDay>>[] {
  const ahead = { status: "ahead", awaits: null, spareDays: null } as const;
  const departures = trips.flatMap(({ name, index, depart, passport }) => {
    if (passport === null) return [];
    const summary = `Leave for ${name} with ${passportLabel(passport)}.`;
    return { ...ahead, kind: "depart", date: depart, visa: name, tripIndex: index, passport, summary } as const;
  });
  const stays = applications.flatMap(({ visa, tripIndexes, passport, lodge, back, spareDays, alreadyLodged }) => {
    const common = { ...ahead, visa, tripIndex: tripIndexes[0], passport };
    const handIn = `Hand in ${passportLabel(passport)} for ${theVisaOf(visa)}.`;
    const expect = `Expect ${passportLabel(passport)} back with ${theVisaOf(visa)}.`;
    return [
      { ...common, kind: "lodge", status: alreadyLodged ? "done" : "ahead", date: lodge, summary: handIn },
      { ...common, kind: "expect", awaits: "passport", date: back, spareDays, summary: expect },
    ] as const;
  });
  return [...departures, ...stays].sort((a, b) => numberOf(a.date) - numberOf(b.date));
}

/**
 * Until version 0.2.0 every application was a visa, which stood on its first trip, and nothing could be cancelled,
 * carried or refused. Such a report does not say where each passport is, or what goes by post, so neither is shown.
 */
function withRecords(report: AnyReport): AnyReport {
  const recordOf = (index: number): RecordRef => ({ list: "trips", index });
  const placed = <Item extends object>(item: Item): Item =>
    "tripIndex" in item ? { ...item, record: recordOf(item.tripIndex as number) } : item;
  const asVisa = <Item extends { readonly tripIndexes: readonly number[] }>(item: Item): Item => ({
    ...item,
    kind: "visa",
    record: recordOf(item.tripIndexes[0]),
  });
  const allPlaced = (changes: readonly Change<AnyDay>[]): Change<AnyDay>[] => changes.map(placed);
  const common = {
    ...{ notices: [], traveller: null, whereabouts: [], cancelled: [], dropped: [] },
    applications: report.applications.map(asVisa),
    trips: report.trips.map((trip) => ({ ...trip, carry: [] })),
    visas: report.visas.map((visa) => ({
      ...asVisa(visa),
      ...{ byPost: false, appliesInPerson: false, appointments: null, ended: null },
    })),
    steps: report.steps.map((step) => ({
      ...placed(step),
      of: step.kind === "depart" ? ("trip" as const) : ("visa" as const),
      ...{ carry: [], leavesNoPassport: false, outcome: null, firstDue: null, lastSafe: null },
    })),
    questions: report.questions.map((asked) => ({
      ...placed(asked),
      cause: causeOf(asked, report.today),
      question: asked.summary,
      background: "",
      trip: null,
      likeliestDay: asked.kind === "applied" || asked.kind === "lodged" ? asked.date : null,
    })),
    changes: allPlaced(report.changes),
    safer: report.safer && { ...report.safer, changes: allPlaced(report.safer.changes) },
  };
  if (report.status !== "impossible") return { ...report, ...common };
  const { demands, fixes, alternatives } = report;
  const remedies = { fixes: fixes.map(placed), alternatives: alternatives.map(placed) };
  return { ...report, ...common, ...remedies, demands: demands.map(asVisa) };
}

function causeOf({ kind, date }: Question<AnyDay>, today: AnyDay): Question["cause"] {
  if (kind === "passport") return "holder";
  if (kind === "applied" || kind === "lodged") return "missed";
  return date === today ? "needed" : "overdue";
}
