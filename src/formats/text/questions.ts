import { type Answer, answersTo, hasBacklog } from "../../report/answers.js";
import { longDay } from "../../report/notation.js";
import type { AnyDay, Question, Report } from "../../report/types.js";
import { type Commands, markCommand } from "./commands.js";
import type { Page } from "./page.js";

/** The answers that have a command of their own, unless they are rare. */
const PURPOSES: Partial<Record<Answer["kind"], string>> = {
  applied: "If so",
  approved: "If so",
  lodged: "If so",
  received: "If so",
  withdrawn: "If so",
  expected: "If not",
  cancelled: "To cancel",
};

const PURPOSES_FOR_A_TRIP: typeof PURPOSES = {
  approved: "If it came, and you went",
  received: "If it came, and you went",
  withdrawn: "If it is back without the visa",
  moved: "To move the trip, give its new first day",
  cancelled: "To cancel the trip",
  expected: "If it is still to come",
};

export function writeQuestions(page: Page, report: Report<AnyDay>, commands?: Commands): void {
  const { questions } = report;
  if (questions.length === 0) return;
  page.heading("Questions", "yellow");
  for (const question of questions) {
    if (commands && question.kind !== "passport") writeWithCommands(page, report, question, commands);
    else page.paragraph(`${question.summary} ${fieldToSet(question)}`, "- ");
  }
  if (!commands) return;
  const answers = questions.flatMap((question) => answersTo(report, question));
  if (answers.some(({ kind, isRare }) => kind === "withdrawn" && isRare))
    page.paragraph('If it ended with a refusal, or you took it back, mark it "refused" or "withdrawn".');
  if (hasBacklog(report)) {
    page.command("If all went as planned", commands.asPlanned());
    page.paragraph("That records these, so check their days:");
    for (const { date, summary } of report.backlog) page.paragraph(`${longDay(date)}: ${summary}`, "- ");
  }
  // Keeping says "no" for every step that has passed, so it comes after them all.
  const reasons = [
    questions.some(({ cause }) => cause === "missed") && "For what was not done",
    questions.some(hasEnded) && "To apply again",
  ].filter(Boolean);
  const purpose = reasons.length > 1 ? "For what was not done, and to apply again" : reasons[0];
  if (purpose && report.status === "planned") page.command(`${purpose}, keep the new days`, commands.keep());
}

export function isAnsweredByKeeping(question: Question<AnyDay>): boolean {
  return question.cause === "missed" || hasEnded(question);
}

function hasEnded({ cause }: Question<AnyDay>): boolean {
  return cause === "refused" || cause === "withdrawn";
}

function writeWithCommands(page: Page, report: Report<AnyDay>, question: Question<AnyDay>, commands: Commands): void {
  page.paragraph(question.summary, "- ");
  for (const answer of answersTo(report, question)) {
    const purpose = (question.asksIfWent ? PURPOSES_FOR_A_TRIP : PURPOSES)[answer.kind];
    const day = answer.side === null ? undefined : (answer.date ?? "DATE");
    if (purpose && !answer.isRare) page.command(purpose, markCommand(report, commands, answer, day), "  ");
  }
}

/** How to answer by hand, where no command can. */
function fieldToSet(question: Question<AnyDay>): string {
  if (question.kind === "passport") return 'Name it under "plannedPassport", and see that "passport" allows it.';
  if (question.asksIfWent)
    return `If so, give the day on which it came under "${question.kind}". If not, change the trip's dates or set "cancelled" to true.`;
  if (hasEnded(question)) return 'To cancel, set "cancelled" to true.';
  return `To answer yes, give the day under "${question.kind}".`;
}
