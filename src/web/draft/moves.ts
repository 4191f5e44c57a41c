import { isSameRecord } from "../../model/record.js";
import type { Change, Placement, Report } from "../../report/types.js";
import { rowAt, rowWith } from "./draft.js";
import type { Draft, Move } from "./types.js";

// A report names a move only until the moved plan is kept. The draft remembers it from then until it is accepted.

/** `changes` must be from a report on this very draft. */
export function movesOf(draft: Draft, changes: readonly Change[]): Move[] {
  return changes.map(({ record, before, after, summary }) => ({ id: rowAt(draft, record).id, before, after, summary }));
}

/** In `before`, null stands for what was left open. */
function isBackAt(before: Placement, after: Placement): boolean {
  return (["passport", "apply", "lodge"] as const).every((part) => (before[part] ?? after[part]) === after[part]);
}

/** A visa that has come back to where the user last had it has not moved. */
function joined(earlier: readonly Move[], later: readonly Move[]): Move[] {
  const isUndone = ({ id, after }: Move): boolean => {
    const first = earlier.find((move) => move.id === id);
    return first !== undefined && isBackAt(first.before, after);
  };
  const settled = new Set(later.filter(isUndone).map(({ id }) => id));
  return [...earlier, ...later].filter(({ id }) => !settled.has(id));
}

export function withMoves(draft: Draft, moves: readonly Move[]): Draft {
  return moves.length === 0 ? draft : { ...draft, moves: joined(draft.moves, moves) };
}

/** The user has chosen new days for these, so earlier moves of theirs are no news. */
export function withoutMovesOf(draft: Draft, chosen: readonly Move[]): Draft {
  return { ...draft, moves: draft.moves.filter(({ id }) => chosen.every((move) => move.id !== id)) };
}

/** What there is to announce: the moves that are kept already, and then those of the report on show, if there is one. */
export function movesToAnnounce(
  draft: Draft,
  shown?: { readonly draft: Draft; readonly report: Report } | null,
): Move[] {
  const kept = draft.moves.filter(({ id }) => rowWith(draft, id));
  if (!shown) return kept;
  // That a missed step has moved goes without saying beside the question about it.
  const missed = shown.report.questions.filter(({ kind }) => kind === "applied" || kind === "lodged");
  const changes = shown.report.changes.filter(({ record }) => !missed.some((one) => isSameRecord(one.record, record)));
  // Until the next report comes, the one on show may name a move that has just been kept.
  const isKept = ({ id, after }: Move): boolean =>
    JSON.stringify(kept.filter((move) => move.id === id).at(-1)?.after) === JSON.stringify(after);
  return [...kept, ...movesOf(shown.draft, changes).filter((move) => !isKept(move))];
}
