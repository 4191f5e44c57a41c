import * as v from "valibot";
import { type CellKey, cellKey, placeOf } from "./cells.js";
import { type Ledger, NO_LEDGER, type Stamp } from "./ledger.js";
import type { RecordKey } from "./names.js";

// A ledger as JSON, short enough for a QR code. Each record has a line of stamps, such as "name:0:1 lodged:1:3": the
// field, the writer's place in `seen`, the turn and, where they are kept, the print. Links and files hold this form.

const TEXT = v.object({
  writer: v.optional(v.string()),
  seen: v.array(v.tuple([v.string(), v.pipe(v.number(), v.safeInteger())])),
  records: v.array(v.tuple([v.string(), v.string()])),
  aliases: v.optional(v.array(v.tuple([v.string(), v.string()])), []),
});

const STAMP = /^(\w+):(\d+):(\d+)(?::(\w*))?$/;

export function writeLedger({ writer, seen, stamps, aliases }: Ledger, { withPrints = true } = {}): string {
  const writers = [...seen.keys()];
  const records = new Map<RecordKey, string[]>();
  for (const [key, stamp] of stamps) {
    const { record, field } = placeOf(key);
    const parts = [field, writers.indexOf(stamp.writer), stamp.turn, ...(withPrints ? [stamp.print] : [])];
    records.set(record, [...(records.get(record) ?? []), parts.join(":")]);
  }
  return JSON.stringify({
    writer: writer ?? undefined,
    seen: [...seen],
    records: [...records].map(([record, line]) => [record, line.join(" ")]),
    aliases: aliases.size > 0 ? [...aliases] : undefined,
  });
}

/** One that cannot be read whole counts as none, so that every difference is asked about. */
export function readLedger(text: string | null): Ledger {
  try {
    const { writer = null, seen, records, aliases } = v.parse(TEXT, JSON.parse(text ?? ""));
    const stamps = records.flatMap(([record, line]) =>
      line.split(" ").map((word): [CellKey, Stamp] => {
        const [, field, place, turn, print = ""] = STAMP.exec(word) ?? [];
        return [cellKey(record, field), { writer: seen[Number(place)][0], turn: Number(turn), print }];
      }),
    );
    return { writer, seen: new Map(seen), stamps: new Map(stamps), aliases: new Map(aliases) };
  } catch {
    return NO_LEDGER;
  }
}
