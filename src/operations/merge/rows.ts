import { type TypedItinerary, type TypedTrip, typedValue } from "../../files/typed.js";
import { fieldsTelling } from "../../itinerary/fields.js";
import { type Notice, warning } from "../../model/notice.js";
import { few } from "../../model/text.js";
import type { TypedFields } from "../half-typed.js";
import { type Incoming, incomingRows } from "../import/incoming.js";
import { cellsNotTaken, titled } from "../import/updates.js";
import { isFirstHopOf, waysBackOf } from "../two-visas.js";
import { fieldOf } from "./bundles.js";
import { type CellKey, placeOf } from "./cells.js";
import { FACTS, factsOf } from "./facts.js";
import { changedSince } from "./from-base.js";
import { type Alike, idsBeside, isNotSetApart, type Likelihood, lookalikesAmong, matchedBy } from "./matching.js";
import { merge } from "./merge.js";
import { keyOf } from "./names.js";
import { pairsFor } from "./row-matching.js";
import { holdsFacts } from "./suggest.js";
import type { MergeContext, Merging, Origin } from "./types.js";

// A table's rows. A row tells only of the fields that it has cells for, and is held against what it said last time.

export interface RowsMerging extends Merging {
  /** What to hold the rows against next time, under the ids of their trips. */
  readonly said: readonly TypedTrip[];
  readonly notices: readonly Notice[];
}

interface MatchedRow {
  readonly incoming: Incoming;
  /** Its cells, with its trip's id. */
  readonly now: TypedFields;
  /** The same as of last time. */
  readonly before: TypedFields | undefined;
  /** Its trip, if that is in the plan. */
  readonly trip: TypedFields | undefined;
  /** About the cells that cannot be read, and so are not in `now`. */
  readonly unread: readonly Notice[];
}

const ENDED: readonly string[] = fieldsTelling("ending", "earlier");

/** `heard` are the rows as they were last time, with ids. Null says that these are pasted, and so all meant. */
export function mergeRows(
  mine: TypedItinerary,
  given: readonly TypedTrip[],
  heard: readonly TypedTrip[] | null,
  context: MergeContext,
): RowsMerging {
  // A row that is pasted beside a trip of the same days is as likely its second visa.
  const likelihood = { ...context, byName: "same", byDays: heard ? "same" : "apart" } as const;
  const { rows, pairs } = matchedRows(mine, given, heard ?? [], likelihood);
  const rowsById = new Map(rows.flatMap((row) => asHops(row, mine.trips)).map((row) => [row.now.id, row]));
  const added = rows.filter((row) => !row.trip && !isOff(row));
  const withRows = (time: "now" | "before", others: readonly TypedFields[]): TypedItinerary => ({
    ...mine,
    trips: [...mine.trips.map((trip) => overlaid(trip, rowsById.get(trip.id), time)), ...others],
  });
  const theirs = withRows(
    "now",
    added.map(({ now }) => now),
  );
  // A row that was there last time, and is not in the plan, was left out or removed by the user.
  const base = withRows(
    "before",
    added.flatMap(({ now, before }) => (before && !before.cancelled ? [now] : [])),
  );
  const matched = {
    ...matchedBy([], mine, theirs, context),
    // A row that has left this table, and one of its name that has come, are one row.
    lookalikes: lookalikesAmong(pairs.filter((pair) => !rowsById.get(pair.mine.id)?.before)),
    guessed: new Set(rows.map(({ now }) => keyOf("trips", now.id))),
  };
  return {
    ...merge(matched, originOfRows(changedSince(base, matched.sides), rows, heard === null)),
    said: rows.map(({ now, before }) => ({ ...before, cancelled: undefined, ...now })),
    notices: [...rows.flatMap(({ unread }) => unread), ...leftOut(rows.filter((row) => isOff(row) && !row.before))],
  };
}

function matchedRows(
  mine: TypedItinerary,
  given: readonly TypedTrip[],
  heard: readonly TypedFields[],
  context: Likelihood,
): { rows: MatchedRow[]; pairs: Alike[] } {
  const newId = idsBeside([mine, { trips: heard }]);
  const arriving = incomingRows(given).map((incoming) => ({
    incoming,
    cells: { ...cellsOf(incoming), id: newId(incoming.typed) },
  }));
  const pairs = pairsFor(
    arriving.map(({ cells }) => cells),
    mine.trips,
    heard,
    context,
  );
  const knownIds = new Map(pairs.filter(isNotSetApart(context)).map((pair) => [pair.theirs.id, pair.mine.id]));
  const [trips, earlier] = [mine.trips, heard].map(
    (all) => new Map(all.map((one): [unknown, TypedFields] => [one.id, one])),
  );
  const rows = arriving.map(({ incoming, cells }): MatchedRow => {
    const id = knownIds.get(cells.id) ?? cells.id;
    const [trip, before] = [trips.get(id), earlier.get(id)];
    const isChanged = ({ facts }: Notice): boolean => facts?.value !== before?.[String(facts?.field)];
    const unread = trip ? cellsNotTaken(incoming, String(trip.name)).filter(isChanged) : [];
    const readable = Object.entries(cells).filter(([field]) => unread.every(({ facts }) => facts?.field !== field));
    return { incoming, now: { ...Object.fromEntries(readable), id }, before, trip, unread };
  });
  return { rows, pairs };
}

/** A row that the user has made into a way out and a way back speaks for both. */
function asHops(row: MatchedRow, trips: readonly TypedFields[]): MatchedRow[] {
  const { now, before, trip } = row;
  if (!trip || !before || !isFirstHopOf(trip, before)) return [row];
  const out = (cells: TypedFields): TypedFields => ({ ...cells, ...(cells.depart && { return: cells.depart }) });
  const back = ({ return: day, cancelled }: TypedFields, { id }: TypedFields): TypedFields => ({
    ...(day && { depart: day, return: day }),
    ...(cancelled && { cancelled }),
    id,
  });
  return [
    { ...row, now: out(now), before: out(before) },
    ...waysBackOf(trip, before, trips).map((hop) => ({
      ...row,
      trip: hop,
      now: back(now, hop),
      before: back(before, hop),
    })),
  ];
}

function cellsOf({ typed, values }: Incoming): TypedFields {
  const filled = Object.entries(typed).filter(([field]) => field !== "cancelled" || values.cancelled === true);
  return Object.fromEntries(filled.map(([field, value]) => [field, typedValue(value)]));
}

/** A trip that is off needs no place in the plan, unless a passport may be away for it or others share its visa. */
function isOff({ now: { cancelled, ...now }, trip }: MatchedRow): boolean {
  return !trip && cancelled !== undefined && now.visa === undefined && factsOf(now).length === 0;
}

/** A blank cell changes nothing, but for a status that no longer says "cancelled". */
function overlaid(trip: TypedFields, row: MatchedRow | undefined, time: "now" | "before"): TypedFields {
  const cells = row?.[time];
  if (!cells) return trip;
  const fields = [...Object.keys(row.now), ...(row.before?.cancelled ? ["cancelled"] : [])];
  return { ...trip, ...Object.fromEntries(fields.map((field) => [field, cells[field]])) };
}

/** Where a row was not there last time, nothing shows whether it or the plan has the newer value. */
function originOfRows(hasChanged: Origin["hasChanged"], rows: readonly MatchedRow[], isPasted: boolean): Origin {
  const unheard = new Map(rows.filter(({ before }) => !before).map(({ now, trip }) => [keyOf("trips", now.id), trip]));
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

function leftOut(rows: readonly MatchedRow[]): Notice[] {
  const trips = rows.map(({ incoming }) => incoming.values);
  const statement = `Left out ${few(trips.map(titled))}, whose status is cancelled.`;
  const facts = { trips: trips.map(({ name = "" }) => name) };
  return rows.length === 0 ? [] : [warning("rows-cancelled", statement, { facts })];
}
