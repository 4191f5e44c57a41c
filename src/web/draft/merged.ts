import type { RecordList } from "../../model/record.js";
import { hasSameFileName, type KnownSource } from "../../operations/merge/sources.js";
import type { Merged, Side } from "../../operations/merge/types.js";
import { LISTS, type RowField } from "./controls.js";
import { draftOf, textOf, withRows } from "./draft.js";
import type { Draft, Row } from "./types.js";

/** One side's rows, by the ids that they have after a merge. */
type Rows = Readonly<Record<RecordList, ReadonlyMap<string, Row>>>;

/** The draft with a merge's itinerary. Each row keeps what the page knew of it. `arrived` is the other side, if it was a draft. */
export function withMerged(draft: Draft, { itinerary, idIn, unsure }: Merged, arrived?: Draft): Draft {
  const rowsOf = (side: Side, one?: Draft): Rows => {
    const [trips, passports, errands] = LISTS.map(
      (list) => new Map(one?.[list].map((row) => [idIn(side, list, row.id), row])),
    );
    return { trips, passports, errands };
  };
  const [mine, theirs] = [rowsOf("mine", draft), rowsOf("theirs", arrived)];
  // Save must keep the comments of the file that was opened last.
  const [source, origins] = arrived?.source ? [arrived.source, theirs] : [draft.source, mine];
  // Only a trial has files of its own.
  const opened = sourcesIn(arrived, theirs).filter(({ isInherited }) => !isInherited);
  const merged = withRows(draftOf(itinerary), (row, list) => ({
    ...asKnown(row, mine[list].get(row.id), theirs[list].get(row.id), unsure.includes(row.id)),
    origin: origins[list].get(row.id)?.origin ?? null,
  }));
  return {
    ...merged,
    source,
    doubts: draft.doubts,
    moves: draft.moves.map((move) => ({ ...move, id: idAfter(mine, move.id) })),
    ledger: draft.ledger,
    sources: [
      ...opened,
      ...sourcesIn(draft, mine).filter((one) => !opened.some((other) => hasSameFileName(one, other))),
    ],
  };
}

function idAfter(rows: Rows, id: string): string {
  return LISTS.flatMap((list) => [...rows[list]]).find(([, row]) => row.id === id)?.[0] ?? id;
}

function sourcesIn(draft: Draft | undefined, { trips }: Rows): KnownSource[] {
  const newIds = new Map<unknown, string>([...trips].map(([id, row]) => [row.id, id]));
  return (draft?.sources ?? []).map(({ said, ...known }) => ({
    ...known,
    said: { ...said, trips: said.trips.map((trip) => ({ ...trip, id: newIds.get(trip.id) ?? trip.id })) },
  }));
}

/** A trip that is renamed or moved while its facts stay may be another trip, so the page asks, as it does after typing. */
function asKnown(row: Row, old: Row | undefined, arrived: Row | undefined, isUnsure: boolean): Row {
  if (!old) return { ...row, madeUp: arrived?.madeUp ?? [], ...(arrived?.was && { was: arrived.was }) };
  const isAsItWas = (field: string): boolean =>
    textOf(old.values[field as RowField]) === textOf(row.values[field as RowField]);
  const [name, depart, back] = [old.values.name, old.values.depart, old.values.return].map(textOf);
  const stillOpen = [
    ...Object.entries(old.was ?? {}).filter(([field]) => isAsItWas(field)),
    ...Object.entries(arrived?.was ?? {}).filter(([field]) => !isAsItWas(field)),
  ];
  const was = isUnsure ? { name, depart, return: back, ...old.was } : Object.fromEntries(stillOpen);
  return { ...row, madeUp: old.madeUp.filter(isAsItWas), ...(Object.keys(was).length > 0 && { was }) };
}

export function withDoubts(draft: Draft, doubts: readonly string[]): Draft {
  return { ...draft, doubts: [...new Set([...draft.doubts, ...doubts])] };
}
