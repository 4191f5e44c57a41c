import { longDay, shortDay } from "../../report/notation.js";
import type { AnyDay, Report } from "../../report/types.js";
import { latenessOf, listName, whereaboutsIn } from "../sentences.js";
import type { Page } from "./page.js";

// How things stand, where that departs from the plan or is worth a reminder.

export function writeToday(page: Page, report: Report<AnyDay>): void {
  page.list(
    "Still waiting",
    report.steps.flatMap((step) => latenessOf(step, report.today)),
    "yellow",
  );
  page.list("Where your passports are", whereaboutsIn(report));
}

export function writeHistory(page: Page, { history }: Report<AnyDay>): void {
  const lines = history.map(({ date, summary, isInferred }) =>
    isInferred ? `By ${longDay(date)}: ${summary} Nobody recorded this.` : `${longDay(date)}: ${summary}`,
  );
  page.list("Done so far", lines);
}

export function writeCancelled(page: Page, { cancelled, dropped }: Report<AnyDay>): void {
  page.list("Cancelled", [
    ...cancelled.map((trip) => `${trip.name}, ${shortDay(trip.depart)} to ${shortDay(trip.return)}`),
    ...dropped.filter(({ kind }) => kind !== "visa").map(listName),
  ]);
}
