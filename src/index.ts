import type { Itinerary, ReadOptions } from "./itinerary/types.js";
import type { ImportOptions, ImportResult } from "./operations/import/public-types.js";
import { rethrow, withNotices, withWordedProgress, wordedImport } from "./operations/library.js";
import type { FixOptions, MarkOptions, PlanOptions, ReadResult } from "./operations/types.js";
import type { Mark } from "./report/answers.js";
import type { Alternative, Fix, Report, ReportFormat } from "./report/types.js";

export { check } from "./contest/check.js";
export { formatAnswer, formatProblem, parseAnswer, parseProblem } from "./contest/format.js";
export { solve } from "./contest/solve.js";
export type {
  CheckResult,
  ContestAnswer,
  ContestApplication,
  ContestProblem,
  ContestTrip,
  SolveOptions,
} from "./contest/types.js";
export type {
  DateOrder,
  Itinerary,
  ItineraryErrand,
  ItineraryPassport,
  ItineraryTrip,
  ReadOptions,
} from "./itinerary/types.js";
export { InputError, type InputProblem } from "./model/input-error.js";
export type { Cure, MessageFacts, Notice } from "./model/notice.js";
export type { RecordRef } from "./model/record.js";
export type { ImportChange, ImportOptions, ImportResult, VanishedTrip } from "./operations/import/public-types.js";
export type { FixOptions, MarkOptions, PlanOptions, ReadResult } from "./operations/types.js";
export type { Fact, Mark } from "./report/answers.js";
export type {
  Alternative,
  Application,
  ApplicationKind,
  CancelledTrip,
  Change,
  ClosedDay,
  Demand,
  Fix,
  HistoryEntry,
  ImpossibleReport,
  Placement,
  PlannedReport,
  ProcessingChange,
  Question,
  Report,
  ReportFormat,
  ReportTrip,
  ReportVisa,
  Safer,
  Step,
  StepToday,
  UndecidedReport,
  Whereabouts,
} from "./report/types.js";

// These load their code on first use, so that a program that only solves contest problems loads no dependency.

/** The safest plan for an itinerary or, where there is none, the conflict and its fixes. Rejects with `InputError`. */
export async function plan(itinerary: Itinerary, options?: PlanOptions): Promise<Report> {
  return (await import("./operations/plan.js")).plan(itinerary, withWordedProgress(options)).then(withNotices, rethrow);
}

/** The itinerary with its plan stored in it, so that later plans stay put. Rejects with `InputError`, as it does with no plan. */
export async function keep(itinerary: Itinerary, options?: PlanOptions): Promise<Itinerary> {
  return (await import("./operations/values.js")).keep(itinerary, withWordedProgress(options)).catch(rethrow);
}

/** The itinerary with a fact about a visa, an errand or a renewal recorded, or with a trip cancelled or moved. Rejects with `InputError` if the name is unknown or the fact cannot be. */
export async function mark(itinerary: Itinerary, visa: string, fact: Mark, options?: MarkOptions): Promise<Itinerary> {
  return (await import("./operations/values.js")).mark(itinerary, visa, fact, options).catch(rethrow);
}

/** The itinerary with its report's whole `backlog` recorded: all went as planned. Rejects with `InputError`. */
export async function markAsPlanned(itinerary: Itinerary, options?: FixOptions): Promise<Itinerary> {
  return (await import("./operations/values.js")).markAsPlanned(itinerary, withWordedProgress(options)).catch(rethrow);
}

/** The itinerary with one of its report's fixes or alternatives made. Its plan then has the margin that was stated. */
export async function applyFix(itinerary: Itinerary, fix: Fix | Alternative, options?: FixOptions): Promise<Itinerary> {
  return (await import("./operations/values.js")).applyFix(itinerary, fix, withWordedProgress(options)).catch(rethrow);
}

/** Reads YAML, JSON, a table or a workbook, as people save them. Rejects with `InputError`. */
export async function readItinerary(input: Uint8Array | string, options?: ReadOptions): Promise<ReadResult> {
  return (await import("./operations/read.js")).readItinerary(input, options).then(withNotices, rethrow);
}

/** Turns a calendar, a flight log or a table into a YAML itinerary, with what it lacks left to fill in, or updates `into` from it. Rejects with `InputError`. */
export async function importItinerary(input: Uint8Array | string, options?: ImportOptions): Promise<ImportResult> {
  const { importTrips } = await import("./operations/import/import-trips.js");
  return importTrips(input, options).then(wordedImport, rethrow);
}

/** Writes a report out. Rejects with `InputError` if `csv` or `ics` is asked of a report that has no plan. */
export async function formatReport(report: Report, format: ReportFormat): Promise<string> {
  return (await import("./formats/render.js")).renderAny(report, format).catch(rethrow);
}
