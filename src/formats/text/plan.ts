import { listed } from "../../model/text.js";
import { longDay } from "../../report/notation.js";
import { closedDaysMet, headline, marginSentence } from "../../report/summary.js";
import type { AnyDay, Report, ReportTrip, Step } from "../../report/types.js";
import { departureOf, hasOnlyVisas, onRecord } from "../lookup.js";
import { applicationNumbers } from "../numbering.js";
import type { Page } from "./page.js";

/** The plan's tables and its margin. */
export function writePlan(page: Page, report: Report<AnyDay>): void {
  if (!isPlain(report)) writeSteps(page, report);
  else if (report.applications.length > 0) writeApplications(page, report);
  if (report.trips.length === 0) return;
  page.heading("Trips");
  page.table([
    ["Trip", "Depart", "Return", "Take passport"],
    ...report.trips.map((trip) => [trip.name, longDay(trip.depart), longDay(trip.return), passportFor(report, trip)]),
  ]);
}

export function writeMargin(page: Page, report: Report<AnyDay>, footnote = " (*)"): void {
  if (report.marginDays === null) return;
  page.heading(headline(report) + footnote, report.marginDays === 0 ? "yellow" : "bold");
  page.paragraph(marginSentence(report));
}

export function writeClosedDays(page: Page, report: Report<AnyDay>): void {
  if (report.closedDays.length === 0) return;
  const met = closedDaysMet(report);
  page.heading("Closed days counted");
  for (const day of met) page.paragraph(day);
  if (report.closedDays.length === met.length) return;
  page.paragraph(
    `${met.length > 0 ? "Others" : "They"} fall outside every ${hasOnlyVisas(report) ? "stay at a consulate" : "wait for a passport"}; --format json lists them all.`,
  );
}

/** Whether you walk each passport in at home and it comes back by itself, so that one row a visa says it all. */
function isPlain(report: Report<AnyDay>): boolean {
  const isUsual = ({ kind, awaits, status, of, record, outcome }: Step<AnyDay>): boolean => {
    if (status === "done" || of === "trip") return true;
    const visa = onRecord(report.visas, record);
    if (of !== "visa" || outcome !== null || !visa || visa.during !== null) return false;
    return kind === "lodge" ? !visa.byAgent && !visa.byPost : kind === "expect" && awaits === "passport";
  };
  return report.steps.every(isUsual);
}

function spareOf({ marginDays }: Report<AnyDay>, spareDays: number | null): string {
  return spareDays === null ? "" : `${spareDays}${spareDays === marginDays ? " *" : ""}`;
}

function writeApplications(page: Page, report: Report<AnyDay>): void {
  const numbers = applicationNumbers(report);
  const overdue = report.steps.filter(({ status }) => status === "overdue");
  page.heading("Applications");
  page.table([
    ["#", "Hand in on", "Visa", "Passport", "Back on", "Spare"],
    ...report.applications.map(({ record, lodge, visa, alreadyLodged, passport, back, spareDays, isUnneeded }) => [
      String(onRecord(numbers, record)?.number),
      longDay(lodge),
      visa + (alreadyLodged ? " (handed in)" : ""),
      passport,
      onRecord(overdue, record) ? "overdue" : longDay(back),
      spareOf(report, isUnneeded ? null : spareDays),
    ]),
  ]);
}

/** All that is left to do. Of the departures, only those from home: the table of trips has the rest. */
function writeSteps(page: Page, report: Report<AnyDay>): void {
  const numbers = applicationNumbers(report);
  const hops = report.trips.filter(({ depart }, place) => report.trips[place - 1]?.return === depart);
  const isHop = ({ kind, tripIndex }: Step<AnyDay>): boolean =>
    kind === "depart" && hops.some(({ index }) => index === tripIndex);
  page.heading("Steps");
  page.table([
    ["#", "Day", "Step", "Spare"],
    ...report.steps
      .filter((step) => step.status !== "done" && !isHop(step))
      .map(({ of, status, record, date, summary, spareDays }) => [
        of === "trip" || of === "passport" ? "" : String(onRecord(numbers, record)?.number ?? ""),
        longDay(date),
        status === "overdue" ? `${summary} Overdue.` : summary,
        spareOf(report, spareDays),
      ]),
  ]);
}

function passportFor(report: Report<AnyDay>, trip: ReportTrip<AnyDay>): string {
  const also = trip.carry.length > 0 ? `, and carry ${listed(trip.carry)}` : "";
  if (trip.passport !== null) return trip.passport + also;
  const departure = departureOf(report, trip);
  if (!departure)
    return report.questions.some((one) => one.asksIfWent && one.trip?.index === trip.index)
      ? "(in question)"
      : "(departed)";
  if (!trip.needsPassport) return "(none needed)";
  return `${departure.passport ?? ""}${also} (${departure.status === "today" ? "today" : "under way"})`.trim();
}
