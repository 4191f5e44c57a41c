import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Answer } from "../../report/answers.js";
import type { Report } from "../../report/types.js";
import type { WayOut } from "../../report/ways-out.js";
import { type AnsweredDraft, type Chosen, withAllAsPlanned, withAnswer } from "../draft/answers.js";
import type { Reply } from "../draft/cures.js";
import { isExample } from "../draft/example.js";
import { seenOf, withMovesAccepted, withPlanKept, withSaferKept, withWayOut } from "../draft/keeping.js";
import type { Draft } from "../draft/types.js";
import { runOnce } from "../engine.js";
import { focusPlan } from "../focus.js";
import { forThePage, type Refusal, refusalOf } from "../wording.js";
import type { Editor } from "./editor.js";
import { useListener } from "./use-listener.js";
import { type Planning, planJob } from "./use-plan.js";

const MS_TO_WAIT_FOR_A_REPORT = 1000;

/** What the user can do with a report. Each does nothing unless the report is on the draft as it now stands. */
export interface Actions {
  keep(): void;
  /** The same, but it waits a moment for the report on an edit that has only just been made. */
  keepWhenReady(): Promise<void>;
  /** Keeps the plan, and ends the announcing of its moves. */
  acceptMoves(): void;
  answer(answer: Answer, chosen: Chosen): Refusal;
  answerAsPlanned(): Refusal;
  takeWayOut(way: WayOut): Promise<Refusal>;
  takeSafer(): void;
  cure(cure: Reply): void;
}

/** Acting on a plan keeps it. So does seeing it, once the day has changed. The focus goes to the plan, as its button goes. */
export function useActions(editor: Editor, planning: Planning): Actions {
  const { draft } = editor.state;
  const { outcome, report, limit } = planning;
  const isSettled = planning.isCurrent && !outcome?.shown?.report.provisional;
  const latest = useRef({ draft, report, isSettled, limit });
  latest.current = { draft, report, isSettled, limit };
  const onSettled = useRef(() => {});
  useLayoutEffect(() => {
    if (isSettled) onSettled.current();
  }, [isSettled]);

  useLayoutEffect(() => {
    if (report) editor.see(isExample(draft) ? null : seenOf(draft, report, editor.state.today));
  }, [report, report && draft]);

  const [actions] = useState((): Actions => {
    const current = (): Report | null => (latest.current.draft === editor.state.draft ? latest.current.report : null);
    const keep = (): void => {
      const [report, before] = [current(), editor.state.draft];
      const after = report && !isExample(before) && !editor.isTrial ? withPlanKept(before, report) : before;
      if (after !== before) editor.edit(() => after, { done: "This plan is now kept. It will move only if it must." });
    };
    const record = (answered: (draft: Draft, report: Report) => AnsweredDraft): Refusal => {
      const report = current();
      if (!report) return null;
      return refusalOf(() => {
        const { draft: after, done } = answered(editor.state.draft, report);
        editor.edit(() => after, { done });
        focusPlan();
      });
    };
    return {
      keep,
      async keepWhenReady() {
        editor.judge();
        if (!latest.current.isSettled) {
          await new Promise<void>((resolve) => {
            onSettled.current = resolve;
            setTimeout(resolve, MS_TO_WAIT_FOR_A_REPORT);
          });
        }
        keep();
      },
      acceptMoves() {
        const report = current();
        if (!report) return;
        editor.see(null);
        editor.edit((draft) => withMovesAccepted(draft, report), { done: "The changed plan is now kept." });
        focusPlan();
      },
      answer: (answer, chosen) =>
        record((draft, report) => withAnswer(draft, report, answer, chosen, editor.state.today)),
      answerAsPlanned: () => record(withAllAsPlanned),
      async takeWayOut(way) {
        const { draft: before, today } = editor.state;
        if (!current()) return null;
        const { value, problems } = await runOnce("fix", { ...planJob(before, today, latest.current.limit), way });
        if (editor.state.draft !== before) return null;
        if (!value) return problems.map(forThePage).join(" ");
        const done = [`Done: ${way.summary}`, ...value.notices.map(forThePage)].join(" ");
        editor.edit(() => withWayOut(before, way, value), { done });
        focusPlan();
        return null;
      },
      takeSafer() {
        const report = current();
        if (!report) return;
        editor.edit((draft) => withSaferKept(draft, report), { done: "The safer plan is now kept." });
        focusPlan();
      },
      cure({ change, done }) {
        editor.edit(change, { done });
        focusPlan();
      },
    };
  });
  // Keeping makes the plan stale for a moment, which must not be the moment that is printed.
  useListener("afterprint", actions.keep);
  return actions;
}
