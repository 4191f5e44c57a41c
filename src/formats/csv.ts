import Papa from "papaparse";
import { printable } from "../model/text.js";
import type { AnyDay, PlannedReport, ReportTrip, ReportVisa } from "../report/types.js";
import { onRecord, stepsOf, visaOf } from "./lookup.js";

/** Programs read these by position, so new ones go at the end. */
const COLUMNS = [
  ...["trip", "depart", "return", "passport", "visa", "lodge", "back", "spareDays"],
  ...["apply", "approval", "lodgeBy", "lodgeDuring", "note"],
  ...["kind", "carry", "applying", "firstDue", "lastSafe", "refused", "withdrawn", "cancelled", "traveller"],
] as const;

type Row = Partial<Record<(typeof COLUMNS)[number], AnyDay | null>>;

/**
 * A row for each trip, with its application if it has one; then for whatever else there is to do, and for each
 * cancelled trip. Text that a spreadsheet would run is led by an apostrophe.
 */
export function renderCsv(report: PlannedReport<AnyDay>): string {
  const rows: Row[] = [
    ...report.trips.map((trip) => tripRow(report, trip)),
    ...report.visas
      .filter(({ tripIndexes }) => tripIndexes.length === 0)
      .map((visa) => ({ passport: visa.passport, ...applicationCells(report, visa) })),
    ...report.steps
      .filter(({ of }) => of === "passport")
      .map(({ passport, date }) => ({ kind: "passport", passport, back: date })),
    ...report.cancelled.map(({ name, depart, return: last }) => ({
      trip: name,
      depart,
      return: last,
      cancelled: "true",
    })),
  ];
  const cells = rows.map((row) =>
    COLUMNS.map((column) => (column === "traveller" ? report.traveller : row[column])).map((cell) =>
      typeof cell === "number" ? cell : printable(cell ?? ""),
    ),
  );
  // Where a spreadsheet splits at semicolons, quotes keep the rest of a name from starting a cell of its own.
  const quotes = (value: unknown): boolean => String(value).includes(";");
  return `${Papa.unparse([[...COLUMNS], ...cells], { escapeFormulae: /^\s*[=+\-@]/, quotes })}\r\n`;
}

function tripRow(report: PlannedReport<AnyDay>, trip: ReportTrip<AnyDay>): Row {
  const { name, depart, passport, note, carry } = trip;
  const visa = visaOf(report, trip.index);
  const own = { trip: name, depart, return: trip.return, passport, note, carry: carry.join(", ") };
  return visa ? { ...own, ...applicationCells(report, visa) } : own;
}

function applicationCells(report: PlannedReport<AnyDay>, visa: ReportVisa<AnyDay>): Row {
  // Where a passport has been asked back and the application is made again, the later attempt is the plan's.
  const application = onRecord(report.applications.toReversed(), visa.record);
  const waiting = stepsOf(report, visa).find(({ firstDue }) => firstDue !== null);
  const isNamed = application || visa.apply !== null || visa.trips.length !== 1;
  return {
    ...(isNamed && { visa: visa.visa, kind: visa.kind }),
    lodge: application?.lodge,
    back: application?.back,
    spareDays: application?.isUnneeded ? null : application?.spareDays,
    apply: visa.apply,
    approval: visa.approval,
    lodgeBy: visa.byAgent ? "agent" : null,
    lodgeDuring: visa.during,
    applying: visa.appliesInPerson ? "in person" : null,
    firstDue: waiting?.firstDue,
    lastSafe: waiting?.lastSafe,
    ...(visa.ended && { [visa.ended.outcome]: visa.ended.date }),
  };
}
