import { useMemo } from "preact/hooks";
import { count } from "../../model/text.js";
import { cleared } from "../plans/drafts.js";
import { countFacts } from "../plans/proposal.js";
import type { Editor, EditorState } from "./editor.js";
import { type Marks, marksOf } from "./marks.js";
import { type Actions, useActions } from "./use-actions.js";
import { useAnchor } from "./use-anchor.js";
import type { Importer } from "./use-import.js";
import { useLeadOn } from "./use-lead-on.js";
import { type Planning, usePlan } from "./use-plan.js";

/** One plan, as it is being edited, planned and followed. */
export interface Work {
  readonly editor: Editor;
  readonly importer: Importer;
  readonly planning: Planning;
  readonly actions: Actions;
  readonly marks: Marks;
  clear(): void;
}

export function useWorkspace(editor: Editor, state: EditorState, importer: Importer): Work {
  const planning = usePlan(state);
  const actions = useActions(editor, planning);
  const marks = useMemo(() => marksOf(planning.outcome), [planning.outcome]);
  useAnchor();
  useLeadOn(importer, state.draft, planning);
  const clear = (): void => {
    const facts = countFacts(editor.state.draft);
    editor.edit(cleared, { done: facts > 0 ? `Cleared, with ${count(facts, "recorded fact")}.` : "Cleared." });
    importer.dismiss();
    document.getElementById("add-trip")?.focus();
  };
  return { editor, importer, planning, actions, marks, clear };
}
