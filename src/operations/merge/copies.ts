import type { TypedItinerary } from "../../files/typed.js";
import { unified, withAliases } from "./aliases.js";
import { newerOf } from "./bundles.js";
import { type CellKey, type Cells, cellKey, copyOf, has, meaningOf, PRESENCE, placeOf } from "./cells.js";
import {
  areRelated,
  hasSeen,
  isAheadOf,
  isByHand,
  type Ledger,
  needsStamp,
  printOf,
  type Stamp,
  stamped,
  withTurn,
} from "./ledger.js";
import {
  alikeIn,
  isNotSetApart,
  keysOf,
  lookalikesAmong,
  type Matched,
  type Renaming,
  renamer,
  withIds,
} from "./matching.js";
import { merge } from "./merge.js";
import { recordsOf } from "./names.js";
import { fullerSide, laterSide } from "./suggest.js";
import type { Both, MergeContext, Merged, Merging, Origin, Side, Sides } from "./types.js";

// Another copy of a plan, by a link or in a saved file. Its ledger says what is new in it.

export interface Version {
  readonly itinerary: TypedItinerary;
  readonly ledger: Ledger;
}

export interface MergedCopy extends Merged {
  readonly ledger: Ledger;
}

const OTHER: Both<Side> = { mine: "theirs", theirs: "mine" };

export function mergeCopy(
  mine: Version,
  theirs: Version,
  context: MergeContext & { readonly isFile?: boolean },
): Merging<MergedCopy> {
  const isRelated = areRelated(mine.ledger, theirs.ledger);
  const { matched, ledgers } = inOneNaming({ mine: upToDate(mine, theirs.ledger), theirs }, context, isRelated);
  const isOld = isAheadOf(ledgers.mine, ledgers.theirs);
  const origin: Origin = {
    hasChanged(side, key) {
      const stamp = ledgers[side].stamps.get(key);
      // Two states of a file that is changed by hand cannot be put in order.
      const isOfOtherState = side === "mine" && context.isFile === true && isByHand(stamp);
      if (!isRelated || isOfOtherState) return false;
      return isOld ? side === "mine" : !hasSeen(ledgers[OTHER[side]], stamp);
    },
    // A file that was cut down by hand, as a pattern for the next season, must not take the facts with it.
    isTrusted: ![...theirs.ledger.stamps.values()].some(
      (stamp) => context.isFile && isByHand(stamp) && !hasSeen(mine.ledger, stamp),
    ),
    suggest: (bundle, sides) => fullerSide(bundle, sides) ?? (theirs.ledger.seen.size > 0 ? laterSide(bundle) : "mine"),
  };
  const { resultOf, ...merging } = merge(matched, origin);
  return {
    ...merging,
    resultOf(choices) {
      const merged = resultOf(choices);
      return { ...merged, ledger: joined(ledgers, matched.sides, merged.cells, origin) };
    },
  };
}

/** If they have seen turns of mine that I have not, my saved data has been set back, and those turns are used up. */
function upToDate({ itinerary, ledger }: Version, theirs: Ledger): Version {
  const turnsIn = ({ seen }: Ledger): number => seen.get(ledger.writer ?? "") ?? 0;
  return {
    itinerary,
    ledger: stamped(turnsIn(theirs) > turnsIn(ledger) ? { ...ledger, writer: null } : ledger, itinerary),
  };
}

function inOneNaming(
  versions: Both<Version>,
  context: MergeContext,
  isRelated: boolean,
): { matched: Matched; ledgers: Both<Ledger> } {
  const each = <Value>(partOf: (version: Version) => Value): Both<Value> => ({
    mine: partOf(versions.mine),
    theirs: partOf(versions.theirs),
  });
  const renamed = (aliases: Renaming): { itineraries: Both<TypedItinerary>; ledgers: Both<Ledger> } => ({
    itineraries: each(({ itinerary }) => withIds(itinerary, aliases)),
    ledgers: each(({ itinerary, ledger }) => withAliases(ledger, aliases, recordsOf(itinerary))),
  });
  const holdings = Object.values(each(({ itinerary }) => recordsOf(itinerary)));
  const known = unified([...versions.mine.ledger.aliases, ...versions.theirs.ledger.aliases].sort(), holdings);
  const first = renamed(known);
  // Related copies keep a trip's id when it moves, so there a name that two new trips share proves little.
  const guess = isRelated ? "apart" : "same";
  const pairs = alikeIn(first.itineraries, { ...context, byName: guess, byDays: guess }, (side, record) =>
    first.ledgers[OTHER[side]].stamps.has(cellKey(record, PRESENCE)),
  );
  const alike = pairs.filter(isNotSetApart(context)).map(keysOf);
  const aliases = unified([...known, ...alike], holdings);
  const { itineraries, ledgers } = renamed(aliases);
  const matched: Matched = {
    sides: { mine: copyOf(itineraries.mine), theirs: copyOf(itineraries.theirs) },
    lookalikes: lookalikesAmong(pairs),
    guessed: new Set(alike.flat()),
    today: context.today,
    idIn: (_, list, id) => renamer(aliases)(list, id),
  };
  return { matched, ledgers };
}

/**
 * A cell keeps the stamp of the side whose value it has. Theirs goes first where it is news, so that their next change is
 * no conflict even if no link has gone back. A value that stands against a newer one was decided here, and is news to all.
 */
function joined(ledgers: Both<Ledger>, sides: Sides, cells: Cells, origin: Origin): Ledger {
  const sourceOf = (key: CellKey): Side | undefined => {
    const { record, field } = placeOf(key);
    const hasSay = (side: Side): boolean => field === PRESENCE || has(sides[side].cells, record);
    const agrees = (side: Side): boolean =>
      hasSay(side) && meaningOf(sides[side].cells.get(key)) === meaningOf(cells.get(key));
    if (agrees("theirs") && (!hasSeen(ledgers.mine, ledgers.theirs.stamps.get(key)) || !hasSay("mine")))
      return "theirs";
    const isUnopposed = agrees("theirs") || !hasSay("theirs") || newerOf(origin, key) === "mine";
    return agrees("mine") && isUnopposed ? "mine" : undefined;
  };
  const stamps = new Map<CellKey, Stamp>();
  const decidedHere: CellKey[] = [];
  for (const key of new Set([...cells.keys(), ...ledgers.mine.stamps.keys(), ...ledgers.theirs.stamps.keys()])) {
    if (!needsStamp(cells, key)) continue;
    const side = sourceOf(key);
    const stamp = side && ledgers[side].stamps.get(key);
    if (stamp) stamps.set(key, { ...stamp, print: printOf(cells.get(key)) });
    else if (!side) decidedHere.push(key);
  }
  const seen = new Map(ledgers.mine.seen);
  for (const [writer, turn] of ledgers.theirs.seen) seen.set(writer, Math.max(turn, seen.get(writer) ?? 0));
  return withTurn({ ...ledgers.mine, seen, stamps }, cells, decidedHere);
}
