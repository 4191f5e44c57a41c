import { headline } from "../../report/summary.js";
import type { AnyDay, Report } from "../../report/types.js";
import { sharingSentence } from "../sentences.js";
import type { Commands } from "./commands.js";
import { writeConflict } from "./conflict.js";
import { writeCautions, writeChanges, writeNext, writeSafer } from "./opening.js";
import { Page } from "./page.js";
import { writeClosedDays, writeMargin, writePlan } from "./plan.js";
import { writeTimeline } from "./timeline.js";
import { writeCancelled, writeHistory, writeToday } from "./today.js";

export interface TextOptions {
  readonly colour?: boolean;
  /** Given if `keep` and `mark` can write the itinerary's file. */
  readonly commands?: Commands;
  /** Whether its changes have been stored. */
  readonly isJustKept?: boolean;
}

/** The report for a terminal, 80 columns wide. */
export function renderText(report: Report<AnyDay>, { colour = false, commands, isJustKept }: TextOptions): string {
  const page = new Page(colour);
  const writeSharing = (): void => page.list("Shared visas", report.visas.flatMap(sharingSentence));
  if (report.traveller !== null) page.heading(`Plan for ${report.traveller}`);
  writeCautions(page, report, commands);
  if (report.status === "planned") {
    writeNext(page, report, commands);
    writeToday(page, report);
    writeChanges(page, report, isJustKept ? undefined : commands);
    writePlan(page, report);
    writeCancelled(page, report);
    writeSharing();
    writeMargin(page, report);
    writeSafer(page, report, commands);
    if (report.applications.length > 0 || report.trips.some(({ passport }) => passport !== null)) {
      page.heading("Timeline");
      writeTimeline(page, report);
    }
    writeClosedDays(page, report);
  } else {
    writeToday(page, report);
    if (report.status === "impossible") writeConflict(page, report, commands);
    else page.heading(headline(report), "yellow");
    writeSharing();
  }
  writeHistory(page, report);
  page.list("Notes", report.notes);
  return page.toString();
}

/** Only what to read and do now, for a command that has just changed the file. */
export function renderOpening(report: Report<AnyDay>, { colour = false, commands }: TextOptions): string {
  if (report.status !== "planned") return renderText(report, { colour, commands });
  const page = new Page(colour);
  writeCautions(page, report, commands);
  writeNext(page, report, commands);
  writeToday(page, report);
  writeChanges(page, report, commands);
  writeMargin(page, report, "");
  writeSafer(page, report, commands);
  return page.toString();
}
