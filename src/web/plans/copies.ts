import { dayOf, isoOf } from "../../model/days.js";
import type { Draft } from "../draft/draft.js";
import type { Editor } from "../state/editor.js";
import { recordsIn } from "./drafts.js";
import { factsIn } from "./facts.js";

// A browser may drop its saved data, so the page keeps track of which facts exist nowhere else.

const DAYS_OF_QUIET = 7;

export function noteCopy(editor: Editor, copied: Draft): void {
  editor.note({ copiedFacts: factsIn(recordsIn(copied)) });
}

export function countUncopiedFacts({ store, state }: Editor): number {
  const copied = [...(store.about.copiedFacts ?? [])];
  return factsIn(recordsIn(state.draft)).filter((fact) => {
    const place = copied.indexOf(fact);
    if (place >= 0) copied.splice(place, 1);
    return place < 0;
  }).length;
}

export function isCopyDue(editor: Editor): boolean {
  return (
    !editor.isTrial && editor.state.today >= (editor.store.about.quietUntil ?? "") && countUncopiedFacts(editor) > 0
  );
}

export function putOffCopy(editor: Editor): void {
  editor.note({ quietUntil: isoOf(dayOf(editor.state.today) + DAYS_OF_QUIET) });
}
