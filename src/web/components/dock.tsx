import type { VNode } from "preact";
import { queriesOf } from "../draft/facts.js";
import type { Move } from "../draft/types.js";
import type { Work } from "../state/use-workspace.js";
import { movesTitle } from "./plan/changes.js";
import { statusOf } from "./plan/status.js";

/** What stays at the foot of the screen, however far the page is scrolled. */
export function Dock({ work: { editor, planning, marks }, moves }: { work: Work; moves: readonly Move[] }): VNode {
  const { judged, done, isUndone } = editor.state;
  const back = isUndone ? { label: "Redo", act: editor.redo } : { label: "Undo", act: editor.undo };
  return (
    <div class="dock">
      <div role="status">
        {done && (
          <p class="toast">
            <span>{done}</span>
            <button type="button" aria-label={`${back.label} this`} onClick={back.act}>
              {back.label}
            </button>
          </p>
        )}
      </div>
      <div role="status">
        {moves.length > 0 && (
          <p class="status moved">
            <span>{movesTitle(moves)}</span>
            <a href={planning.outcome?.shown ? "#changes" : "#plan"}>See what moved</a>
          </p>
        )}
      </div>
      <p class="status">
        <span role="status">{statusOf(planning, marks, queriesOf(judged).length)}</span>
        <a href="#plan">Plan</a>
        <a href="#trips-title">Trips</a>
      </p>
    </div>
  );
}
