import { fieldsTelling } from "../../itinerary/fields.js";
import type { RecordList } from "../../model/record.js";
import { type KnownSource, withLaterSources, withTripIds } from "../../operations/merge/sources.js";
import type { Merged, Side } from "../../operations/merge/types.js";
import type { Baseline } from "../../operations/typed-over.js";
import { LISTS, type RowField } from "./controls.js";
import { doubtsAmong, withDoubts } from "./doubts.js";
import { draftOf, rowWith, textOf, withRows } from "./draft.js";
import type { Draft, Move, Row } from "./types.js";

/** One side's rows, by the ids that they have after a merge. */
type Rows = Readonly<Record<RecordList, ReadonlyMap<string, Row>>>;

/** The draft with a merge's itinerary. Each row keeps what the page knew of it. `arrived` is the other side, if it was a draft. */
export function withMerged(draft: Draft, { itinerary, idIn, unsure, notices }: Merged, arrived?: Draft): Draft {
  const rowsOf = (side: Side, one?: Draft): Rows => {
    const [trips, passports, errands] = LISTS.map(
      (list) => new Map(one?.[list].map((row) => [idIn(side, list, row.id), row])),
    );
    return { trips, passports, errands };
  };
  const [mine, theirs] = [rowsOf("mine", draft), rowsOf("theirs", arrived)];
  // Save must keep the comments of the file that was opened last.
  const [source, origins] = arrived?.source ? [arrived.source, theirs] : [draft.source, mine];
  const merged = withRows(draftOf(itinerary), (row, list) => ({
    ...asKnown(row, mine[list].get(row.id), theirs[list].get(row.id), unsure.get(row.id)),
    origin: origins[list].get(row.id)?.origin ?? null,
  }));
  return {
    ...merged,
    source,
    doubts: withDoubts(draft, doubtsAmong(notices)).doubts,
    moves: draft.moves.flatMap((move) => stillToAnnounce(move, mine, merged)),
    ledger: draft.ledger,
    sources: withLaterSources(sourcesIn(draft, mine), sourcesIn(arrived, theirs)),
  };
}

const PLACEMENT: readonly RowField[] = fieldsTelling("kept", "step");

/** The dialog has listed what the merge did to a visa, so an earlier move of that visa is out of date. */
function stillToAnnounce(move: Move, mine: Rows, merged: Draft): Move[] {
  const [id, old] = LISTS.flatMap((list) => [...mine[list]]).find(([, row]) => row.id === move.id) ?? [];
  const row = id === undefined ? undefined : rowWith(merged, id);
  const isAsItWas = PLACEMENT.every((field) => textOf(old?.values[field]) === textOf(row?.values[field]));
  return row && isAsItWas ? [{ ...move, id: row.id }] : [];
}

function sourcesIn(draft: Draft | undefined, { trips }: Rows): KnownSource[] {
  return withTripIds(draft?.sources ?? [], new Map([...trips].map(([id, row]) => [row.id, id])));
}

/** A trip that is renamed or moved while its facts stay may be another trip, so the page asks, as it does after typing. */
function asKnown(row: Row, old: Row | undefined, arrived: Row | undefined, unsure: Baseline | undefined): Row {
  if (!old) return { ...row, madeUp: arrived?.madeUp ?? [], ...(arrived?.was && { was: arrived.was }) };
  const isAsItWas = (field: string): boolean =>
    textOf(old.values[field as RowField]) === textOf(row.values[field as RowField]);
  const isChanged = !Object.keys({ ...old.values, ...row.values }).every(isAsItWas);
  const stillOpen = [
    ...Object.entries(old.was ?? {}).filter(([field]) => isAsItWas(field)),
    ...Object.entries((isChanged && arrived?.was) || {}),
  ];
  const was = { ...Object.fromEntries(stillOpen), ...unsure };
  return { ...row, madeUp: old.madeUp.filter(isAsItWas), ...(Object.keys(was).length > 0 && { was }) };
}
