import type { TypedItinerary } from "../../files/typed.js";
import { derivedId, randomId } from "../ids.js";
import {
  type Cell,
  type CellKey,
  type Cells,
  cellKey,
  copyOf,
  has,
  meaningOf,
  PRESENCE,
  placeOf,
  TOP,
} from "./cells.js";
import type { RecordKey } from "./names.js";

// What tells which of two copies is the newer in each cell, with no clock. Every copy writes under a name of its own
// and counts its turns. A cell bears the turn that last changed it, and a copy knows the last turn that it has seen of
// each writer. A change is therefore news exactly to those who have not seen its turn.

export interface Stamp {
  readonly writer: string;
  readonly turn: number;
  /** Stands for what the cell then held, so that a later change shows. Empty if it held nothing. */
  readonly print: string;
}

export interface Ledger {
  /** Null until this copy has changed something. */
  readonly writer: string | null;
  readonly seen: ReadonlyMap<string, number>;
  /** A cell that was emptied keeps its stamp. Of a record that was removed, only `PRESENCE` does. */
  readonly stamps: ReadonlyMap<CellKey, Stamp>;
  /** The ids that were given up, where two copies had each made the same record, and the id that it has now. */
  readonly aliases: ReadonlyMap<RecordKey, RecordKey>;
}

export const NO_LEDGER: Ledger = { writer: null, seen: new Map(), stamps: new Map(), aliases: new Map() };

/** Begins the name of a writer that stands for what was done to a saved file by hand, or by the command. */
const BY_HAND = "~";

export function printOf(cell: Cell | undefined): string {
  return cell ? derivedId(meaningOf(cell)) : "";
}

export function hasSeen({ seen }: Ledger, stamp: Stamp | undefined): boolean {
  return stamp === undefined || stamp.turn <= (seen.get(stamp.writer) ?? 0);
}

/** Whether one has seen every turn that the other has, and more. */
export function isAheadOf(one: Ledger, other: Ledger): boolean {
  const hasSeenAll = (seer: Ledger, { seen }: Ledger): boolean =>
    [...seen].every(([writer, turn]) => turn <= (seer.seen.get(writer) ?? 0));
  return hasSeenAll(one, other) && !hasSeenAll(other, one);
}

export function isByHand(stamp: Stamp | undefined): boolean {
  return stamp?.writer.startsWith(BY_HAND) ?? false;
}

/** Whether two copies come from one plan. */
export function areRelated(one: Ledger, other: Ledger): boolean {
  return [...one.seen.keys()].some((writer) => other.seen.has(writer));
}

function changedCells({ stamps }: Ledger, cells: Cells): CellKey[] {
  const keys = new Set([...cells.keys(), ...stamps.keys()]);
  return [...keys].filter((key) => printOf(cells.get(key)) !== (stamps.get(key)?.print ?? ""));
}

/** The ledger with one more turn, in which these cells got what they hold. */
export function withTurn(ledger: Ledger, cells: Cells, changed: readonly CellKey[]): Ledger {
  if (changed.length === 0) return ledger;
  const writer = ledger.writer ?? randomId();
  const turn = (ledger.seen.get(writer) ?? 0) + 1;
  const fresh = changed.map((key): [CellKey, Stamp] => [key, { writer, turn, print: printOf(cells.get(key)) }]);
  return {
    ...ledger,
    writer,
    seen: new Map([...ledger.seen, [writer, turn]]),
    stamps: new Map([...ledger.stamps, ...fresh].filter(([key]) => needsStamp(cells, key))),
  };
}

export function needsStamp(cells: Cells, key: CellKey): boolean {
  const { record, field } = placeOf(key);
  return field === PRESENCE || has(cells, record);
}

/** Enters all that has changed since the ledger was last brought up to date. Typing itself never has to. */
export function stamped(ledger: Ledger, itinerary: TypedItinerary): Ledger {
  const { cells } = copyOf(itinerary);
  return withTurn(ledger, cells, changedCells(ledger, cells));
}

/** A link holds no prints, since it cannot be changed on the way. */
export function ledgerOfLink(ledger: Ledger, itinerary: TypedItinerary): Ledger {
  const { cells } = copyOf(itinerary);
  const stamps = [...ledger.stamps].map(([key, stamp]): [CellKey, Stamp] => [
    key,
    { ...stamp, print: printOf(cells.get(key)) },
  ]);
  return { ...ledger, writer: null, stamps: new Map(stamps) };
}

/**
 * A saved file can have been changed since. Those changes get a writer that depends on them alone, so that opening
 * the file twice brings them once. A file that was given to another traveller is another plan.
 */
export function ledgerOfFile(ledger: Ledger, itinerary: TypedItinerary): Ledger {
  const { cells } = copyOf(itinerary);
  const changed = changedCells(ledger, cells);
  const traveller = cellKey(TOP, "traveller");
  if (changed.includes(traveller) && ledger.stamps.get(traveller)?.print) return NO_LEDGER;
  const state = JSON.stringify([[...ledger.seen], changed.map((key) => [key, printOf(cells.get(key))])]);
  return { ...withTurn({ ...ledger, writer: BY_HAND + derivedId(state) }, cells, changed), writer: null };
}
