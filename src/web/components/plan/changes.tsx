import type { VNode } from "preact";
import { count } from "../../../model/text.js";
import type { Change } from "../../../report/types.js";
import type { Move } from "../../draft/types.js";
import { singleClick } from "../../single-click.js";
import type { View } from "./view.js";

const MOST_SHOWN_AT_ONCE = 4;

export function MoveList({ moves }: { moves: readonly Pick<Change, "summary">[] }): VNode {
  return (
    <ul>
      {moves.map(({ summary }, place) => (
        <li key={place}>{summary}</li>
      ))}
    </ul>
  );
}

export function movesTitle({ length }: readonly Move[]): string {
  return `${count(length, "change")} to your plan`;
}

/** How the plan differs from the one that the user last accepted. */
export function Changes({ view: { report, moves, keptMoves, isTrial, actions } }: { view: View }): VNode | null {
  if (moves.length === 0) return null;
  // While a question is open the report's own changes rest on a guess, and cannot be kept.
  const isAsking = report.questions.length > 0;
  const rest = moves.slice(MOST_SHOWN_AT_ONCE);
  return (
    <div class="aside changes" id="changes" tabIndex={-1}>
      <h3>
        {movesTitle(moves)}
        {isAsking && keptMoves === 0 && ", until you answer"}
      </h3>
      <MoveList moves={moves.slice(0, MOST_SHOWN_AT_ONCE)} />
      {rest.length > 0 && (
        <details>
          <summary>{rest.length} more</summary>
          <MoveList moves={rest} />
        </details>
      )}
      {!report.changesProven && <p class="help">Fewer changes may be possible.</p>}
      {(!isAsking || keptMoves > 0) && !isTrial && (
        <button type="button" onClick={singleClick(actions.acceptMoves)}>
          Keep the changed plan
        </button>
      )}
    </div>
  );
}

/** It is not offered while a question is open, since it would rest on a guess at the answer. */
export function SaferOffer({ view: { report, actions } }: { view: View }): VNode | null {
  const { safer, questions } = report;
  if (!safer || questions.length > 0) return null;
  const gain = safer.marginDays === null ? "nothing to hand in" : `a margin of ${count(safer.marginDays, "day")}`;
  return (
    <details class="aside safer">
      <summary>
        A safer plan has {gain}, for {count(safer.moves.length, "change")}
      </summary>
      <MoveList moves={safer.moves} />
      <button type="button" onClick={singleClick(actions.takeSafer)}>
        Switch to the safer plan
      </button>
    </details>
  );
}
