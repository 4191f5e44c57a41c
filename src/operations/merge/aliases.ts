import { type CellKey, cellKey, placeOf } from "./cells.js";
import type { Ledger, Stamp } from "./ledger.js";
import type { Renaming } from "./matching.js";
import { listOf, type RecordKey } from "./names.js";

// Two devices that each add the same trip give it two ids. Both then take the lesser, and remember the other for the
// sake of any third device that still has it.

/** Takes each pair for one record, unless one of `holdings` has both. */
export function unified(
  pairs: readonly (readonly [RecordKey, RecordKey])[],
  holdings: readonly ReadonlySet<RecordKey>[],
): Renaming {
  const kin = new Map<RecordKey, RecordKey[]>();
  for (const pair of pairs) {
    const all = [...new Set(pair.flatMap((record) => kin.get(record) ?? record))].sort();
    const areTwo = holdings.some((held) => all.filter((record) => held.has(record)).length > 1);
    if (areTwo || listOf(pair[0]) !== listOf(pair[1])) continue;
    for (const record of all) kin.set(record, all);
  }
  return new Map([...kin].flatMap(([record, [least]]) => (record === least ? [] : [[record, least]])));
}

/** Where two ids become one, the stamps are those of the record that is still `held`. */
export function withAliases(ledger: Ledger, aliases: Renaming, held: ReadonlySet<RecordKey>): Ledger {
  const renamed = (record: RecordKey): RecordKey => aliases.get(record) ?? record;
  const taken = new Set([...held].map(renamed));
  const stamps = [...ledger.stamps].flatMap(([key, stamp]): [CellKey, Stamp][] => {
    const { record, field } = placeOf(key);
    return taken.has(renamed(record)) && !held.has(record) ? [] : [[cellKey(renamed(record), field), stamp]];
  });
  return { ...ledger, aliases, stamps: new Map(stamps) };
}
