import { answerEdits } from "../../operations/answer.js";
import { asPlannedEdits } from "../../operations/backlog.js";
import type { Answer } from "../../report/answers.js";
import type { Report } from "../../report/types.js";
import { forThePage } from "../wording.js";
import { changed, documentOf } from "./draft.js";
import { withEdits } from "./edits.js";
import { withPlanKept } from "./keeping.js";
import type { Draft } from "./types.js";

export const FOLLOWS_TODAY = "The plan now follows today's date.";

export function withoutFirstDay(draft: Draft): Draft {
  return { ...draft, settings: changed(draft.settings, { from: "" }) };
}

/** The day and the passport that the user chose, in place of the answer's own. */
export interface Chosen {
  readonly date?: string;
  readonly passport?: string;
}

/** A draft once an answer is recorded, and what to say of that. */
export interface AnsweredDraft {
  readonly draft: Draft;
  readonly done: string;
}

/**
 * Keeps the plan of `report`, and records an answer to it with the checks that `mark` makes. `today` is the device's
 * date. Throws an InputError if the answer cannot be true.
 */
export function withAnswer(draft: Draft, report: Report, answer: Answer, chosen: Chosen, today: string): AnsweredDraft {
  // A first day would hold the plan at another time than the one at which this happened.
  const isMistimed = draft.settings.from !== undefined && report.today !== today && answer.side === "past";
  const kept = withPlanKept(draft, report);
  const before = isMistimed ? withoutFirstDay(kept) : kept;
  const { edits, notices, summary } = answerEdits(documentOf(before), report, answer, { ...chosen, today });
  const said = [summary, ...notices.map(forThePage), ...(isMistimed ? [FOLLOWS_TODAY] : [])];
  return { draft: withEdits(before, edits), done: said.join(" ") };
}

/** Records the report's whole backlog. Throws an InputError if a part of it cannot be true. */
export function withAllAsPlanned(draft: Draft, report: Report): AnsweredDraft {
  const kept = withPlanKept(draft, report);
  const { edits, summary } = asPlannedEdits(documentOf(kept), report);
  return { draft: withEdits(kept, edits), done: summary };
}
