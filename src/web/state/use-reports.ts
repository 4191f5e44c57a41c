import { useLayoutEffect, useState } from "preact/hooks";
import type { Draft } from "../draft/draft.js";
import { isExample } from "../draft/example.js";
import { seenOf } from "../draft/keeping.js";
import { Engine } from "../engine.js";
import type { Result } from "../worker/protocol.js";
import type { Editor, EditorState } from "./editor.js";
import { planJob, SECONDS } from "./use-plan.js";

const results = new WeakMap<Draft, { readonly today: string; readonly result: Result<"plan"> }>();

/** A plan, or a draft that is in no editor yet. */
type Plannable = { readonly state: Pick<EditorState, "draft" | "today"> } & Partial<Pick<Editor, "see">>;

function resultOf({ state: { draft, today } }: Plannable): Result<"plan"> | undefined {
  const known = results.get(draft);
  return known?.today === today ? known.result : undefined;
}

/**
 * Plans each of these alone, one after another; undefined for those still to come. A plan that is shown this way
 * has been seen, and is kept on a later day like any other.
 */
export function useReports(editors: readonly Plannable[]): (Result<"plan"> | undefined)[] {
  const [engine] = useState(() => new Engine("planner"));
  const [, redraw] = useState({});
  const next = editors.find((editor) => !resultOf(editor));
  useLayoutEffect(() => {
    if (!next) return;
    const { draft, today } = next.state;
    let isRunning = true;
    void engine.run("plan", planJob(draft, today, SECONDS)).then((result) => {
      isRunning = false;
      results.set(draft, { today, result });
      const isCurrent = next.state.draft === draft && next.state.today === today;
      if (result.value && isCurrent && !isExample(draft)) next.see?.(seenOf(draft, result.value, today));
      redraw({});
    });
    return () => {
      if (isRunning) engine.stop();
    };
  }, [next?.state.draft, next?.state.today]);
  useLayoutEffect(() => () => engine.stop(), []);
  return editors.map(resultOf);
}
