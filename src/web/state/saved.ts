import * as v from "valibot";
import { MAX_PASSPORTS } from "../../model/problem.js";
import type { RecordList } from "../../model/record.js";
import { derivedId } from "../../operations/ids.js";
import { type KnownSource, sourcesToSend } from "../../operations/merge/sources.js";
import type { TypedItinerary } from "../../operations/typed.js";
import { fieldsOf, LISTS, SETTINGS } from "../draft/controls.js";
import { allRows, type Draft, documentOf, draftOf, withRows } from "../draft/draft.js";
import type { Seen } from "../draft/keeping.js";

// Drafts as text, and back. Nothing here throws: what cannot be read whole is null.

const typed = v.optional(v.union([v.string(), v.array(v.string())]));
const fields = (names: readonly string[]): Record<string, typeof typed> =>
  Object.fromEntries(names.map((name) => [name, typed]));

const record = (list: RecordList): Record<string, typeof typed> => fields([...fieldsOf(list), "id"]);

/** Version 1 of the itinerary schema, with nothing required. It is strict: a field that would be lost makes it unreadable. */
const ITINERARY = v.strictObject({
  ...fields(SETTINGS),
  version: v.literal(1),
  passports: v.optional(
    v.union([
      v.pipe(
        v.number(),
        v.integer(),
        v.minValue(1),
        v.maxValue(MAX_PASSPORTS),
        v.transform((length) => Array.from({ length }, (_, place) => ({ name: String(place + 1) }))),
      ),
      v.array(
        v.union([
          v.pipe(
            v.string(),
            v.transform((name) => ({ name })),
          ),
          v.strictObject(record("passports")),
        ]),
      ),
    ]),
  ),
  trips: v.array(v.strictObject(record("trips"))),
  errands: v.optional(v.array(v.strictObject(record("errands")))),
});

const rowField = v.picklist(LISTS.flatMap(fieldsOf));

const day = v.nullable(v.string());
const placement = v.object({ passport: v.nullable(v.string()), apply: day, lodge: day });
/** Left out where there are none, as in all that earlier releases saved. */
const MOVES = v.optional(
  v.array(v.object({ id: v.string(), before: placement, after: placement, summary: v.string() })),
  [],
);

const said = v.optional(v.array(v.record(v.string(), typed)));
/** What cannot be read of this is only forgotten, and the file is then asked about afresh. */
const SOURCES = v.fallback(
  v.array(
    v.object({
      kind: v.picklist(["table", "calendar", "document"]),
      fileName: v.string(),
      sheet: v.nullish(v.string()),
      said: v.object({ ...fields(SETTINGS), passports: said, trips: v.unwrap(said), errands: said }),
      answers: v.optional(v.record(v.string(), v.unknown())),
      headings: v.optional(v.array(v.string())),
      traveller: v.optional(v.string()),
      doubts: v.optional(v.array(v.string())),
      edition: v.optional(v.number()),
      leftOut: v.optional(v.array(v.string())),
    }),
  ),
  [],
);

/** A draft with all that the itinerary schema has no place for. */
const SNAPSHOT = v.object({
  itinerary: v.string(),
  source: v.nullable(v.string()),
  doubts: v.array(v.string()),
  moves: MOVES,
  ledger: v.nullish(v.string(), null),
  sources: v.optional(SOURCES, []),
  rows: v.array(
    v.object({
      origin: v.nullable(v.number()),
      madeUp: v.array(rowField),
      was: v.optional(v.record(v.string(), v.string())),
    }),
  ),
  seen: v.nullable(
    v.object({
      day: v.string(),
      moves: MOVES,
      edits: v.array(
        v.object({ row: v.number(), field: rowField, value: v.nullable(v.union([v.string(), v.array(v.string())])) }),
      ),
    }),
  ),
});

export interface Snapshot {
  readonly draft: Draft;
  readonly seen: Seen | null;
}

export function parsed<Schema extends v.GenericSchema>(
  schema: Schema,
  text: string | null,
): v.InferOutput<Schema> | null {
  try {
    return v.parse(schema, JSON.parse(text ?? ""));
  } catch {
    return null;
  }
}

export function writeItinerary(draft: Draft): string {
  return JSON.stringify({ version: 1, ...documentOf(draft, { withBlankRows: true, withIds: true }) });
}

export function parseItinerary(text: string | null): Draft | null {
  const saved = parsed(ITINERARY, text);
  if (!saved) return null;
  const { version: _version, ...itinerary } = saved;
  return draftOf(itinerary as TypedItinerary, null, derivedId);
}

/** Those in a link or a saved file. */
export function parseSources(text: string | undefined): KnownSource[] {
  return sourcesToSend((parsed(SOURCES, text ?? null) ?? []) as KnownSource[]);
}

function ifAny<Item>(items: readonly Item[]): readonly Item[] | undefined {
  return items.length > 0 ? items : undefined;
}

export function writeSnapshot({ draft, seen }: Snapshot): string {
  const { source, doubts } = draft;
  const rows = allRows(draft);
  const edits = seen?.edits.map(({ id, ...edit }) => ({ row: rows.findIndex((row) => row.id === id), ...edit }));
  return JSON.stringify({
    itinerary: writeItinerary(draft),
    source,
    doubts,
    moves: ifAny(draft.moves),
    ledger: draft.ledger ?? undefined,
    sources: ifAny(draft.sources),
    rows: rows.map(({ origin, madeUp, was }) => ({ origin, madeUp, was })),
    seen: seen && { day: seen.day, edits, moves: ifAny(seen.moves) },
  });
}

/** If `itinerary` is given, a snapshot of any other is out of date, and null. */
export function parseSnapshot(text: string | null, itinerary?: string): Snapshot | null {
  const saved = parsed(SNAPSHOT, text);
  const bare = saved && (itinerary ?? saved.itinerary) === saved.itinerary ? parseItinerary(saved.itinerary) : null;
  if (!saved || !bare) return null;
  const { source, doubts, moves, ledger, rows, seen } = saved;
  const sources = saved.sources as KnownSource[];
  const ids = allRows(bare).map(({ id }) => id);
  const draft = withRows({ ...bare, source, doubts, moves, ledger, sources }, (row) => ({
    ...row,
    ...rows[ids.indexOf(row.id)],
  }));
  const edits = seen?.edits.flatMap(({ row, ...edit }) => (ids[row] ? [{ id: ids[row], ...edit }] : [])) ?? [];
  return { draft, seen: seen && { ...seen, edits } };
}
