import { type TypedItinerary, typedItinerary } from "../../files/typed.js";
import { withEdits } from "../../itinerary/edits.js";
import type { Itinerary } from "../../itinerary/types.js";
import type { Notice } from "../../model/notice.js";
import { removeEdits } from "../remove.js";
import type { Baseline } from "../typed-over.js";
import { type CellKey, type Cells, cellKey, has, meaningOf, placeOf } from "./cells.js";
import { factsInField } from "./facts.js";
import { idOf, listOf, type RecordKey } from "./names.js";
import type { Merged, Side, Sides } from "./types.js";

// The care that the page takes of facts when a record is removed, renamed or moved by hand, taken after a merge too.

/** As by hand: a shared visa passes to its next trip, and a record whose passport is away stays, as cancelled. */
export function withoutRecords(
  given: TypedItinerary,
  records: readonly RecordKey[],
  today: string,
): Pick<Merged, "itinerary" | "notices"> {
  let itinerary = given;
  const notices: Notice[] = [];
  for (const record of records) {
    const list = listOf(record) ?? "trips";
    const index = (itinerary[list] ?? []).findIndex(({ id }) => id === idOf(record));
    const removed = removeEdits(itinerary, { list, index }, today);
    itinerary = typedItinerary(withEdits(itinerary as Itinerary, removed.edits));
    notices.push(...removed.notices);
  }
  return { itinerary, notices };
}

/** Those that one side has renamed or moved without knowing the other's facts, or perhaps meaning another trip. */
export function tripsInDoubt(cells: Cells, sides: Sides, guessed: ReadonlySet<RecordKey>): Map<string, Baseline> {
  const differsOn = (side: Side, key: CellKey): boolean =>
    meaningOf(cells.get(key)) !== meaningOf(sides[side].cells.get(key));
  const facts = [...cells].filter(([key, { value }]) => factsInField(placeOf(key).field, value).length > 0);
  const knownOnlyTo = (side: Side, other: Side): [Side, RecordKey][] =>
    facts.filter(([key]) => differsOn(other, key)).map(([key]) => [side, placeOf(key).record]);
  const recorders = [
    ...knownOnlyTo("theirs", "mine"),
    ...knownOnlyTo("mine", "theirs"),
    ...[...guessed].map((record): [Side, RecordKey] => ["mine", record]),
  ];
  const baselines = recorders.flatMap(([side, record]): [string, Baseline][] => {
    const own = sides[side].cells;
    const isMoved = ["name", "depart"].some((field) => differsOn(side, cellKey(record, field)));
    if (listOf(record) !== "trips" || !has(own, record) || !has(cells, record) || !isMoved) return [];
    const [name, depart, back] = ["name", "depart", "return"].map((field) =>
      String(own.get(cellKey(record, field))?.value ?? ""),
    );
    return [[idOf(record), { name, depart, return: back }]];
  });
  return new Map(baselines);
}
