import { type TypedItinerary, type TypedTrip, typedValue } from "../../files/typed.js";
import { fieldsTelling } from "../../itinerary/fields.js";
import { type Notice, warning } from "../../model/notice.js";
import { few } from "../../model/text.js";
import type { TypedFields } from "../half-typed.js";
import { derivedId, Ids } from "../ids.js";
import { type Incoming, incomingRows } from "../import/incoming.js";
import { cellsNotTaken, titled } from "../import/updates.js";
import { recordsOf } from "./aliases.js";
import { fieldOf } from "./bundles.js";
import { type CellKey, copyOf, placeOf } from "./cells.js";
import { FACTS, factsOf } from "./facts.js";
import { changedSince } from "./from-base.js";
import { type Alike, alikeAmong, isNotSetApart, namesakesAmong } from "./matching.js";
import { merge } from "./merge.js";
import { idOf, keyOf, type RecordKey } from "./names.js";
import { holdsFacts } from "./suggest.js";
import type { MergeContext, Merging, Origin, Sides } from "./types.js";

// A table's rows. A row tells only of the fields that it has cells for, and is held against what it said last time.

export interface RowsMerging extends Merging {
  /** The rows, under the ids of their trips. */
  readonly said: readonly TypedTrip[];
  readonly notices: readonly Notice[];
}

const ENDED: readonly string[] = fieldsTelling("ending", "earlier");

/** `heard` are the rows as they were last time, with ids. Null says that these are pasted, and so all meant. */
export function mergeRows(
  mine: TypedItinerary,
  given: readonly TypedTrip[],
  heard: readonly TypedTrip[] | null,
  context: MergeContext,
): RowsMerging {
  const ids = new Ids([...[...recordsOf(mine)].map(idOf), ...(heard ?? []).map(({ id }) => String(id))], derivedId);
  const incoming = incomingRows(given);
  const rows = incoming.map((row): TypedFields => ({ ...typedRow(row), id: ids.claim("", likenessOfRow(row)) }));
  const pairs = pairsFor(rows, mine.trips, heard ?? [], context);
  const idsOfRows = new Map(pairs.filter(isNotSetApart(context)).map((pair) => [pair.theirs, pair.mine.id]));
  const [own, before] = [mine.trips, heard ?? []].map((trips) => new Map(trips.map((trip) => [trip.id, trip])));
  const notices: Notice[] = [];
  const said = rows.map((row, place): TypedFields => {
    const id = idsOfRows.get(row) ?? row.id;
    const unread = own.has(id) ? cellsNotTaken(incoming[place], String(own.get(id)?.name)) : [];
    const changed = unread.filter(({ facts }) => facts?.value !== before.get(id)?.[facts?.field as keyof TypedTrip]);
    notices.push(...changed);
    const isRead = ([field]: [string, unknown]): boolean => !changed.some(({ facts }) => facts?.field === field);
    return { ...Object.fromEntries(Object.entries(row).filter(isRead)), id };
  });
  // A trip that is off needs no row in the plan, unless a passport is away for it or others share its visa.
  const isOff = (row: TypedFields): boolean =>
    !own.has(row.id) && !!row.cancelled && !row.visa && factsOf(row).length === 1;
  const [told, added] = [
    new Map(said.map((row) => [row.id, row])),
    said.filter((row) => !own.has(row.id) && !isOff(row)),
  ];
  const overlaid = (trip: TypedFields, row: TypedFields | undefined): TypedFields => {
    const [now, was] = [told.get(trip.id), before.get(trip.id)];
    if (!now || !row) return trip;
    // A blank cell changes nothing, but for a status that no longer says "cancelled".
    const fields = [...Object.keys(now), ...(was?.cancelled ? ["cancelled"] : [])];
    return { ...trip, ...Object.fromEntries(fields.map((field) => [field, row[field]])) };
  };
  const theirs = { ...mine, trips: [...mine.trips.map((trip) => overlaid(trip, told.get(trip.id))), ...added] };
  const skipped = added.flatMap(({ id }) => before.get(id) ?? []);
  const base = { ...mine, trips: [...mine.trips.map((trip) => overlaid(trip, before.get(trip.id))), ...skipped] };
  const sides = { mine: copyOf(mine), theirs: copyOf(theirs) };
  const unheard = new Map(mine.trips.flatMap((trip) => (before.has(trip.id) ? [] : [[keyOf("trips", trip.id), trip]])));
  const guessed = new Set(pairs.map((pair) => keyOf("trips", pair.mine.id)));
  const matched = { sides, namesakes: namesakesAmong(pairs), guessed, idIn: (_: string, __: string, id: string) => id };
  const off = incoming.filter((_, place) => isOff(said[place]) && !before.has(said[place].id));
  return {
    ...merge(matched, originOfRows(base, sides, unheard, heard === null)),
    said,
    notices: [...notices, ...leftOut(off)],
  };
}

function likenessOfRow({ typed: { name, depart } }: Incoming): string {
  return ["trips", name, depart].join(" ");
}

function typedRow({ typed, values }: Incoming): TypedFields {
  const isSaid = ([field]: [string, unknown]): boolean => field !== "cancelled" || values.cancelled === true;
  return Object.fromEntries(
    Object.entries(typed)
      .filter(isSaid)
      .map(([field, value]) => [field, typedValue(value)]),
  );
}

/** The trip may have been renamed or moved by hand, so a row is first held against what it said last time. */
function pairsFor(
  rows: readonly TypedFields[],
  trips: readonly TypedFields[],
  heard: readonly TypedFields[],
  context: MergeContext,
): Alike[] {
  const rounds = [false, true].flatMap((mayMove) => [heard, trips].map((known) => ({ known, mayMove })));
  const pairs: Alike[] = [];
  for (const { known, mayMove } of rounds) {
    const [ids, done] = [new Set(pairs.map(({ mine }) => mine.id)), new Set(pairs.map(({ theirs }) => theirs))];
    // A cancelled row on other days is that trip's earlier booking, if anything.
    const isLeft = (row: TypedFields): boolean => !done.has(row) && !(mayMove && row.cancelled);
    const [mine, theirs] = [known.filter(({ id }) => !ids.has(id)), rows.filter(isLeft)];
    pairs.push(...alikeAmong("trips", mine, theirs, { ...context, mayMove }));
  }
  return pairs;
}

/** `unheard` are my trips of which this table has said nothing before. */
function originOfRows(
  base: TypedItinerary,
  sides: Sides,
  unheard: ReadonlyMap<RecordKey, TypedFields>,
  isPasted: boolean,
): Origin {
  const hasChanged = changedSince(base, sides);
  const isInDoubt = (key: CellKey): boolean => {
    const { record, field } = placeOf(key);
    const trip = unheard.get(record);
    if (!trip) return false;
    if (!FACTS.includes(field) || field === "cancelled") return !isPasted && trip[field] !== undefined;
    // After a failed attempt, a fact that the plan lacks may well be that attempt's.
    return [field, ...ENDED].some((one) => trip[one] !== undefined);
  };
  return {
    hasChanged: (side, key) => !isInDoubt(key) && hasChanged(side, key),
    isTrusted: true,
    suggest(bundle) {
      const isMove = bundle.gaps.some((gap) => ["depart", "return"].includes(fieldOf(gap)));
      return isMove || (bundle.newer === "both" && !holdsFacts(bundle)) ? "theirs" : "mine";
    },
  };
}

function leftOut(rows: readonly Incoming[]): Notice[] {
  const statement = `Left out ${few(rows.map(({ values }) => titled(values)))}, whose status is cancelled.`;
  const facts = { trips: rows.map(({ values }) => values.name ?? "") };
  return rows.length === 0 ? [] : [warning("rows-cancelled", statement, { facts })];
}
