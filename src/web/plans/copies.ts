import { dayOf, isoOf } from "../../model/days.js";
import { factsIn, factsLacking } from "../../operations/merge/facts.js";
import { stamped } from "../../operations/merge/ledger.js";
import { readLedger, writeLedger } from "../../operations/merge/ledger-text.js";
import { type Draft, documentOf } from "../draft/draft.js";
import { isExample } from "../draft/example.js";
import type { Editor } from "../state/editor.js";
import { itineraryIn } from "./drafts.js";

// Copies of a plan outside this browser. It may drop its saved data, so the page keeps track of which facts are in none.

const DAYS_OF_QUIET = 7;

/**
 * The draft for a link or a file, with all its changes entered in its ledger. Others may see those turns from now on,
 * so Undo no longer takes them back: it makes a further change. A trial and the example are nobody's plan.
 */
export function forCopying(editor: Editor): Draft {
  const { draft } = editor.state;
  if (editor.isTrial || isExample(draft)) return { ...draft, ledger: null };
  const ledger = writeLedger(stamped(readLedger(draft.ledger), itineraryIn(draft)));
  editor.amendEveryStep((step) => (step.ledger === ledger ? step : { ...step, ledger }));
  return editor.state.draft;
}

export function noteCopy(editor: Editor, copied: Draft): void {
  editor.note({ copiedFacts: factsIn(documentOf(copied)) });
}

/** A file that was opened counts as the last copy, unless it is an older one. */
export function noteOpenedFile(editor: Editor, opened: Draft): void {
  const lacking = factsLacking(factsIn(documentOf(editor.state.draft)), factsIn(documentOf(opened)));
  if (lacking.length < countUncopiedFacts(editor)) noteCopy(editor, opened);
}

export function countUncopiedFacts({ store, state }: Editor): number {
  return factsLacking(factsIn(documentOf(state.draft)), store.about.copiedFacts ?? []).length;
}

export function isCopyDue(editor: Editor): boolean {
  return (
    !editor.isTrial && editor.state.today >= (editor.store.about.quietUntil ?? "") && countUncopiedFacts(editor) > 0
  );
}

export function putOffCopy(editor: Editor): void {
  editor.note({ quietUntil: isoOf(dayOf(editor.state.today) + DAYS_OF_QUIET) });
}
