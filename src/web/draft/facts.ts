import { fieldsTelling } from "../../itinerary/fields.js";
import { withTripIds } from "../../operations/merge/sources.js";
import { startAgainEdits } from "../../operations/start-again.js";
import { baselineOf, type Query, queriesAbout } from "../../operations/typed-over.js";
import { allRows, documentOf, recordOf, rowWith, textOf, withRows } from "./draft.js";
import { withEdited, withValues } from "./edits.js";
import { referenceTo, withReferences } from "./links.js";
import type { Draft, Row } from "./types.js";

// A row that is typed over remembers what it said, so that the page can ask whether its facts still hold.

const OF_FOLLOWING = fieldsTelling("kept", "step", "ending", "news", "earlier");

/** Whether anything is kept or recorded. */
export function isFollowed(draft: Draft): boolean {
  return allRows(draft).some(({ values }) => OF_FOLLOWING.some((field) => values[field]));
}

/** To be applied before the user's own change to a row. */
export function withBaseline(draft: Draft, id: string): Draft {
  return withRows(draft, (row) => {
    if (row.id !== id) return row;
    const texts = Object.entries(row.values).map(([field, value]) => [field, textOf(value)]);
    const was = baselineOf(Object.fromEntries(texts), row.was);
    return was ? { ...row, was } : row;
  });
}

export interface RowQueried {
  readonly row: Row;
  readonly query: Query;
}

/** Every keystroke draws the page again, and asks about the same judged draft. */
const queriesByDraft = new WeakMap<Draft, readonly RowQueried[]>();

/** What the page has to ask about the changes that were typed. */
export function queriesOf(draft: Draft): readonly RowQueried[] {
  const known = queriesByDraft.get(draft);
  if (known) return known;
  const typedOver = allRows(draft).flatMap((row) => {
    const record = row.was && recordOf(draft, row.id);
    return row.was && record ? { row, record, was: row.was } : [];
  });
  const queries = queriesAbout(documentOf(draft), typedOver).flatMap((query, place) =>
    query ? { row: typedOver[place].row, query } : [],
  );
  queriesByDraft.set(draft, queries);
  return queries;
}

function settled(draft: Draft, id: string): Draft {
  return withRows(draft, (row) => (row.id === id ? { ...row, was: undefined } : row));
}

/** The user stands by what they typed. With no handing in, there is no wait for news to be about. */
export function withChangeConfirmed(draft: Draft, id: string, { kind }: Query): Draft {
  const news = kind === "cleared" ? fieldsTelling("news") : [];
  return withValues(settled(draft, id), id, Object.fromEntries(news.map((field) => [field, ""])));
}

/** Puts back a day of handing in that was taken out, while that is still in question. */
export function withStillAway(draft: Draft, id: string): Draft {
  const isCleared = queriesOf(draft).some(({ row, query }) => row.id === id && query.kind === "cleared");
  return isCleared ? withValues(draft, id, { lodged: rowWith(draft, id)?.was?.lodged }) : draft;
}

/** The trip needs a visa of its own. */
export function withVisaStartedAgain(draft: Draft, id: string, today: string): Draft {
  const [record, was = {}] = [recordOf(draft, id), rowWith(draft, id)?.was];
  if (!record) return draft;
  const after = withEdited(settled(draft, id), startAgainEdits(documentOf(draft), record, was, today));
  const leftBehind = after.trips.find((trip) => !rowWith(draft, trip.id));
  // Another device that records more of the old visa knows it by this id.
  return leftBehind ? withIdsSwapped(after, id, leftBehind.id) : after;
}

/** Whatever referred to either trip, and what files said of it, goes on meaning the same row. */
function withIdsSwapped(draft: Draft, one: string, other: string): Draft {
  const newIds = new Map<unknown, string>([
    [one, other],
    [other, one],
  ]);
  const swapped = (id: unknown): string => newIds.get(id) ?? String(id);
  const relinked = withReferences(draft, (reference) => [
    typeof reference === "symbol" ? referenceTo({ id: swapped(Symbol.keyFor(reference)) }) : reference,
  ]);
  return {
    ...relinked,
    trips: relinked.trips.map((trip) => ({ ...trip, id: swapped(trip.id) })),
    sources: withTripIds(draft.sources, newIds),
  };
}
