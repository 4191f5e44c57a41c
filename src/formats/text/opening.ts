import { count } from "../../model/text.js";
import { answersToStep } from "../../report/answers.js";
import { nothingNext, splitSteps } from "../../report/next.js";
import { stepSentence } from "../../report/summary.js";
import type { AnyDay, Report, Step } from "../../report/types.js";
import { NO_PASSPORT_LEFT } from "../sentences.js";
import { type Commands, markCommand } from "./commands.js";
import type { Page } from "./page.js";
import { isAnsweredByKeeping, writeQuestions } from "./questions.js";

// What a traveller must read or do now.

export function writeCautions(page: Page, report: Report<AnyDay>, commands?: Commands): void {
  writeQuestions(page, report, commands);
  page.list("Warnings", report.warnings, "yellow");
}

export function writeNext(page: Page, report: Report<AnyDay>, commands?: Commands): void {
  const isToDo = ({ kind, status }: Step<AnyDay>): boolean =>
    (kind === "apply" || kind === "lodge") && status !== "done";
  const mustKeep = !report.kept && report.steps.some(isToDo);
  const { next } = splitSteps(report);
  page.heading("Next", "green");
  if (next.length === 0) page.paragraph(nothingNext(report));
  for (const step of next) {
    // Someone with one passport knows that, and needs the reminder only on the day.
    const isLast = step.leavesNoPassport && (report.passports.length > 1 || step.status === "today");
    page.paragraph(isLast ? `${stepSentence(step)} ${NO_PASSPORT_LEFT}` : stepSentence(step));
    const isDue = step.status !== "ahead" || step.of === "passport";
    const [done] = isDue && !mustKeep ? answersToStep(report, step) : [];
    if (commands && done) page.command("Then", markCommand(report, commands, done), "  ");
  }
  // An open question says for itself what keeping would mean.
  if (commands && mustKeep && !report.questions.some(isAnsweredByKeeping))
    page.command("To keep these dates as the days go by", commands.keep());
}

export function writeChanges(page: Page, { changes, questions }: Report<AnyDay>, commands?: Commands): void {
  const summaries = changes.map(({ summary }) => summary);
  page.list("Changes to the kept plan", summaries, "yellow");
  // Keeping would answer an open question with "no".
  if (commands && changes.length > 0 && questions.length === 0) page.command("To keep these changes", commands.keep());
}

export function writeSafer(page: Page, { safer }: Report<AnyDay>, commands?: Commands): void {
  if (safer === null) return;
  const { marginDays, moves } = safer;
  page.heading(`A safer plan: ${marginDays === null ? "nothing to hand in" : `margin ${count(marginDays, "day")}`}`);
  for (const { summary } of moves) page.paragraph(summary, "- ");
  const choice = marginDays === null ? "--fresh" : `--margin ${marginDays}`;
  if (commands) page.command("To take it", commands.keep(choice));
  else page.paragraph(`To see it, plan with ${choice}.`);
}
