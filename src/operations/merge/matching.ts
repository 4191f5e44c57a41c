import type { TypedItinerary } from "../../files/typed.js";
import { dayOf } from "../../model/days.js";
import type { RecordList } from "../../model/record.js";
import type { TypedFields } from "../half-typed.js";
import { derivedId, Ids, likenessOfRecord } from "../ids.js";
import { incomingRows, readableTrips } from "../import/incoming.js";
import { likenessOf, pairsOf } from "../import/pairing.js";
import { copyOf } from "./cells.js";
import { idOf, keyOf, LISTS, type RecordKey, recordsOf, withEach } from "./names.js";
import type { Guess, Lookalikes, MergeContext, Merged, Side, Sides } from "./types.js";

// Which record of theirs is which of mine: by id, and otherwise by the matcher that importing has.

/** Two itineraries in which the same record has the same id. */
export interface Matched extends Pick<Merged, "idIn">, Pick<MergeContext, "today"> {
  readonly sides: Sides;
  readonly lookalikes: readonly Lookalikes[];
  /** The records that were matched by likeness. */
  readonly guessed: ReadonlySet<RecordKey>;
}

/** What to take trips for that have only one thing in common. Null leaves them unpaired. */
export interface Likelihood extends MergeContext {
  readonly byName: Guess | null;
  readonly byDays: Guess | null;
}

export const ONLY_SURE = { byName: null, byDays: null } as const;
export const ANY_LIKENESS = { byName: "same", byDays: "same" } as const;

export interface Alike {
  readonly list: RecordList;
  readonly mine: TypedFields;
  readonly theirs: TypedFields;
  /** Null where there is no doubt that they are one. */
  readonly guess: Guess | null;
}

/** Pairs records that share no id. None is in two pairs. */
export function alikeAmong(
  list: RecordList,
  mine: readonly TypedFields[],
  theirs: readonly TypedFields[],
  { today, byName, byDays }: Likelihood,
): Alike[] {
  if (mine.length === 0 || theirs.length === 0) return [];
  // A passport or an errand is as a trip that has only a name.
  const asTrips = (records: readonly TypedFields[]): readonly TypedFields[] =>
    list === "trips" ? records : records.map(({ name }) => ({ name }));
  const existing = readableTrips({ trips: asTrips(mine) }).map((values, place) => likenessOf(values, place));
  const incoming = incomingRows(asTrips(theirs));
  const context = { today: dayOf(today), isTable: true, isOutside: () => false, isWanted: () => true };
  const pairs = pairsOf(existing, incoming, { ...context, mayMove: byName !== null, mayRename: true });
  return pairs.flatMap((pair, place) => {
    if (!pair || (pair.basis === "dates" && byDays === null)) return [];
    const guess = pair.basis === "dates" ? byDays : pair.isMoved ? byName : null;
    return { list, mine: mine[pair.index], theirs: theirs[place], guess };
  });
}

export function lookalikesAmong(pairs: readonly Alike[]): Lookalikes[] {
  return pairs.flatMap(({ mine, theirs, guess }) => (guess ? { id: String(theirs.id), mine, theirs, guess } : []));
}

export function isNotSetApart({ overruled }: MergeContext): (pair: Alike) => boolean {
  return ({ guess, theirs }) => guess === null || (guess === "same") !== (overruled?.has(String(theirs.id)) ?? false);
}

/** The likenesses between the records that only one side has. `isKnown` leaves out those that the other has removed. */
export function alikeIn(
  itineraries: Readonly<Record<Side, TypedItinerary>>,
  likelihood: Likelihood,
  isKnown: (side: Side, record: RecordKey) => boolean = () => false,
): Alike[] {
  return LISTS.flatMap((list) => {
    const [allMine, allTheirs] = [itineraries.mine, itineraries.theirs].map(
      (one): readonly TypedFields[] => one[list] ?? [],
    );
    const strangers = (side: Side, own: readonly TypedFields[], others: readonly TypedFields[]): TypedFields[] => {
      const ids = new Set(others.map(({ id }) => id));
      return own.filter(({ id }) => !ids.has(id) && !isKnown(side, keyOf(list, id)));
    };
    const [mine, theirs] = [strangers("mine", allMine, allTheirs), strangers("theirs", allTheirs, allMine)];
    const pairs = alikeAmong(list, mine, theirs, likelihood);
    if (list !== "passports" || likelihood.byName !== "same") return pairs;
    // Taken for two, a renamed passport would give the plan one that the traveller does not hold.
    const renamed = mine.flatMap((own): Alike[] => {
      const other = allTheirs[allMine.indexOf(own)];
      const areLeft = theirs.includes(other) && !pairs.some((pair) => pair.mine === own || pair.theirs === other);
      const isSame = areLeft && (own.expires ?? other.expires) === (other.expires ?? own.expires);
      return isSame && !own.replaces === !other.replaces ? [{ list, mine: own, theirs: other, guess: null }] : [];
    });
    return [...pairs, ...renamed];
  });
}

export type Renaming = ReadonlyMap<RecordKey, RecordKey>;

export function renamer(renaming: Renaming): (list: RecordList, id: string) => string {
  return (list, id) => idOf(renaming.get(keyOf(list, id)) ?? keyOf(list, id));
}

export function withIds(itinerary: TypedItinerary, renaming: Renaming): TypedItinerary {
  return withEach(itinerary, (fields, list) => ({ ...fields, id: renamer(renaming)(list, String(fields.id)) }));
}

export function keysOf({ list, mine, theirs }: Alike): [mine: RecordKey, theirs: RecordKey] {
  return [keyOf(list, mine.id), keyOf(list, theirs.id)];
}

/** What gives theirs my ids. */
export function toMyIds(pairs: readonly Alike[]): Renaming {
  return new Map(pairs.map(keysOf).map(([own, other]) => [other, own]));
}

/** Theirs under my ids. */
export function matchedBy(
  pairs: readonly Alike[],
  mine: TypedItinerary,
  theirs: TypedItinerary,
  context: MergeContext,
): Matched {
  const renaming = toMyIds(pairs.filter(isNotSetApart(context)));
  return {
    sides: { mine: copyOf(mine), theirs: copyOf(withIds(theirs, renaming)) },
    lookalikes: lookalikesAmong(pairs),
    guessed: new Set(renaming.values()),
    today: context.today,
    idIn: (side, list, id) => (side === "mine" ? id : renamer(renaming)(list, id)),
  };
}

/** For trips that are to join these. Two devices that open one file give its trips the same ids. */
export function idsBeside(taken: readonly TypedItinerary[]): (trip: TypedFields) => string {
  const ids = new Ids(
    taken.flatMap((one) => [...recordsOf(one)].map(idOf)),
    derivedId,
  );
  return (trip) => ids.claim("", likenessOfRecord("trips", trip));
}
