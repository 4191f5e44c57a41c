import { type Answer, nameToMark } from "../../report/answers.js";
import type { AnyDay, Report } from "../../report/types.js";

/** Command lines for the itinerary's file, ready to be copied. */
export interface Commands {
  /** `choice` is the flag that picks another plan than the one shown. */
  keep(choice?: string): string;
  mark(name: string, factAndDate: string, passport?: string | null): string;
  /** Records that all went as planned. */
  asPlanned(): string;
  /** `number` is that of a way out, as the report lists it. */
  fix(number: number): string;
}

/** The command that records an answer. Without `day` it records today. */
export function markCommand(report: Report<AnyDay>, commands: Commands, answer: Answer<AnyDay>, day?: AnyDay): string {
  // The passport is chosen when an application begins. A renewal has no choice.
  const isChosen = (answer.kind === "applied" || answer.kind === "lodged") && answer.record.list !== "passports";
  const passport = isChosen && report.passports.length > 1 ? answer.passport : null;
  return commands.mark(nameToMark(report, answer), day === undefined ? answer.kind : `${answer.kind} ${day}`, passport);
}
