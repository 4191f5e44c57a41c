import { type Edit, setField } from "../../itinerary/edits.js";
import type { Fixed } from "../../operations/fix.js";
import { quietKeepEdits, saferEdits } from "../../operations/keep.js";
import type { Report } from "../../report/types.js";
import type { WayOut } from "../../report/ways-out.js";
import type { RowField } from "./controls.js";
import { documentOf, listOf, recordOf, rowAt } from "./draft.js";
import { withEdits } from "./edits.js";
import { movesOf, withMoves, withoutMovesOf } from "./moves.js";
import type { Draft, Move } from "./types.js";

/** None if the plan is kept already. `report` must be on this very draft. */
function editsToKeep(draft: Draft, report: Report): Edit[] {
  return quietKeepEdits(documentOf(draft), report);
}

/** The same draft if there is nothing to keep. What this moves stays to be announced. */
export function withPlanKept(draft: Draft, report: Report): Draft {
  const edits = editsToKeep(draft, report);
  return edits.length === 0 ? draft : withMoves(withEdits(draft, edits), movesOf(draft, report.changes));
}

/** The user has seen the moves, and goes along with them. */
export function withMovesAccepted(draft: Draft, report: Report): Draft {
  return { ...withPlanKept(draft, report), moves: [] };
}

/** The safer plan's own moves were listed before it was chosen. Those that it shares with the plan on show were not. */
export function withSaferKept(draft: Draft, report: Report): Draft {
  const kept = withEdits(draft, saferEdits(documentOf(draft), report));
  return withoutMovesOf(withMoves(kept, movesOf(draft, report.changes)), movesOf(draft, report.safer?.moves ?? []));
}

/** A way out's moves were listed before it was taken. Any other that it turned out to need is announced. */
export function withWayOut(draft: Draft, way: WayOut, { edits, report }: Fixed): Draft {
  const fixed = withEdits(draft, edits);
  // The report has the listed moves first.
  const unlisted = report.changes.slice(way.moves.length);
  return withMoves(withoutMovesOf(fixed, movesOf(fixed, way.moves)), movesOf(fixed, unlisted));
}

/** The plan that the user saw last, as the edits that would keep it. It names rows by id, so it outlasts typing. */
export interface Seen {
  readonly day: string;
  readonly edits: readonly {
    readonly id: string;
    readonly field: RowField;
    readonly value: string | readonly string[] | null;
  }[];
  /** What those edits move. */
  readonly moves: readonly Move[];
}

export function seenOf(draft: Draft, report: Report, day: string): Seen {
  const edits = editsToKeep(draft, report).flatMap((edit) =>
    edit.kind === "set" && edit.record
      ? { id: rowAt(draft, edit.record).id, field: edit.field, value: edit.value }
      : [],
  );
  return { day, edits: edits as Seen["edits"], moves: edits.length > 0 ? movesOf(draft, report.changes) : [] };
}

/** Coming back on a later day keeps the plan that was seen, before a new one can be made. */
export function withSeenKept(draft: Draft, seen: Seen | null, today: string): Draft {
  if (!seen || today <= seen.day) return draft;
  const edits = seen.edits.flatMap(({ id, field, value }) => {
    const record = recordOf(draft, id);
    // A passport may have been renamed or removed since.
    const passports = field === "plannedApply" || field === "plannedLodge" ? [] : listOf(value ?? undefined);
    const areHeld = passports.every((name) => draft.passports.some(({ values }) => values.name === name));
    return record && areHeld ? setField(record, field, value) : [];
  });
  return edits.length === 0 ? draft : withMoves(withEdits(draft, edits), seen.moves);
}
