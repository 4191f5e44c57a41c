import type { CalendarTrip } from "../../files/calendar/types.js";
import { matches } from "../../files/match.js";
import type { TypedItinerary } from "../../files/typed.js";
import type { Edit, EditValue } from "../../itinerary/edits.js";
import { TRIP_FIELD_NAMES } from "../../itinerary/fields.js";
import { todayOf } from "../../itinerary/today.js";
import type { Itinerary } from "../../itinerary/types.js";
import { type Day, today as deviceDate } from "../../model/days.js";
import type { Notice } from "../../model/notice.js";
import { added, notInSource, updated, vanishedTrip } from "./changes.js";
import { areInOrder, evidenceLines, type Incoming, incomingEvent, incomingRows, readableTrips } from "./incoming.js";
import { hasLikeName, type Likeness, likenessOf, pairsOf, sharesEvents } from "./pairing.js";
import type { ImportChange, ImportEdits, MergeOptions, TripSource } from "./types.js";
import { type Update, updatesOf } from "./updates.js";

/** The edits that bring an itinerary up to date with a source's trips. Its values may be blank or wrong. */
export function mergeImport(
  itinerary: TypedItinerary | Itinerary,
  source: TripSource,
  options: MergeOptions = {},
): ImportEdits {
  const today = todayOf(options) ?? deviceDate();
  const existing = readableTrips(itinerary, options.dateOrder).map((values, index) => likenessOf(values, index));
  const groups = incomingOf(source, existing, options);
  const incoming = groups.flat();
  const sources = groups.flatMap((group, place) => group.map(() => place));
  const chosen = options.chosen && new Set(options.chosen);
  const isWanted = (at: number): boolean =>
    chosen?.has(sources[at]) ?? (source.kind === "table" || source.trips[sources[at]].isLikely);
  const isOutside = ({ imported, values }: Likeness): boolean =>
    source.kind === "calendar"
      ? (imported?.marks.some((mark) => source.setAside[mark] === "unmatched") ?? false)
      : options.match !== undefined && !matches(Object.values(values).join("\n"), options.match);
  const isTable = source.kind === "table";
  const found = pairsOf(existing, incoming, { today, isTable, mayMove: true, isOutside, isWanted });
  const namesakes = found.flatMap((pair, at) =>
    pair?.isMoved ? { tripIndex: pair.index, trip: incoming[at].typed } : [],
  );
  const pairs = found.map((pair, at) =>
    pair?.isMoved && options.apart?.has(incoming[at].values.uid ?? "") ? undefined : pair,
  );

  const updates: Update[] = [];
  const notices: Notice[] = [];
  const additions: Incoming[] = [];
  const matched: number[][] = groups.map(() => []);
  incoming.forEach((next, at) => {
    const pair = pairs[at];
    if (pair) matched[sources[at]].push(pair.index);
    if (!pair && isWanted(at)) additions.push(next);
    if (!pair || (chosen && !isWanted(at))) return;
    const own = updatesOf({ old: existing[pair.index], next, basis: pair.basis }, existing, today);
    updates.push(...own.updates);
    notices.push(...own.notices);
  });
  updates.push(...renamings(updates, existing));

  const paired = new Set(matched.flat());
  const unpaired = existing.filter((trip) => !paired.has(trip.place) && !isOutside(trip));
  const { vanished, others } = missingFrom(
    source,
    unpaired,
    existing.filter(({ place }) => paired.has(place)),
    today,
  );
  const changes: ImportChange[] = [
    ...existing.flatMap((trip) =>
      updated(
        trip,
        updates.filter(({ index }) => index === trip.place),
      ),
    ),
    ...additions.map((trip, place) => added(trip, existing.length + place)),
  ];
  const edits = [
    ...updates.map(({ index, ...rest }): Edit => ({ kind: "set", record: { list: "trips", index }, ...rest })),
    ...additions.map(additionOf),
  ];
  return { edits, changes, vanished, matches: matched, namesakes, notices: [...notices, ...notInSource(others)] };
}

/** For each of the source's trips: that trip, or its hops. */
function incomingOf(source: TripSource, existing: readonly Likeness[], { asHops = [] }: MergeOptions): Incoming[][] {
  if (source.kind === "table") return incomingRows(source.trips).map((row) => [row]);
  return source.trips.map((trip, place) =>
    (trip.hops.length > 0 && (asHops.includes(place) || isThereAsHops(trip, existing)) ? trip.hops : [trip]).map(
      incomingEvent,
    ),
  );
}

/** Whether the itinerary has a journey as several trips, or has a trip that is only one of its stops. */
function isThereAsHops(trip: CalendarTrip, existing: readonly Likeness[]): boolean {
  const [whole, ...hops] = [trip, ...trip.hops].map((stop, place) => likenessOf(incomingEvent(stop).values, place));
  const related = existing.filter((old) => hops.some((hop) => sharesEvents(old, hop)));
  const isOneHop = (old: Likeness): boolean => {
    const isTyped = (hop: Likeness): boolean => !old.imported && old.first === hop.first && hasLikeName(old, hop);
    const { length } = hops.filter((hop) => sharesEvents(old, hop) || isTyped(hop));
    const isWhole = (old.imported?.name ?? old.values.name) === whole.values.name || old.last === whole.last;
    return length > 0 && length < hops.length && !isWhole;
  };
  return new Set(related.map(({ values }) => values.uid)).size > 1 || existing.some(isOneHop);
}

/** `after` and `lodgeDuring` name trips, and follow one that is renamed. */
function renamings(updates: readonly Update[], existing: readonly Likeness[]): Update[] {
  const isOnlyOne = (name: unknown): boolean =>
    existing.filter(({ values }) => values.name === name || values.visa === name).length === 1;
  const newNames = new Map(
    updates
      .filter(({ field, index }) => field === "name" && isOnlyOne(existing[index].values.name))
      .map(({ index, value }) => [existing[index].values.name, String(value)]),
  );
  return existing.flatMap(({ values, place: index }) =>
    (["after", "lodgeDuring"] as const).flatMap((field) => {
      const names = [values[field] ?? []].flat();
      const isSet = updates.some((update) => update.index === index && update.field === field);
      if (isSet || !names.some((name) => newNames.has(name))) return [];
      const renamed = names.map((name) => newNames.get(name) ?? name);
      return { index, field, value: field === "after" ? renamed : renamed[0], keepsOld: false };
    }),
  );
}

/** A trip has vanished if it came from a source of this kind. `others` were typed, or came from the other kind. */
function missingFrom(
  source: TripSource,
  unpaired: readonly Likeness[],
  paired: readonly Likeness[],
  today: Day,
): Pick<ImportEdits, "vanished"> & { others: Likeness[] } {
  // A hop that was split off by hand lies within the days that its first hop was imported with.
  const isHopOfPaired = ({ values: { depart, return: back } }: Likeness): boolean =>
    paired.some(({ imported, values }) => areInOrder(values.return, depart) && areInOrder(back, imported?.return));
  const open = unpaired.filter(
    (trip) => !trip.values.cancelled && (trip.last ?? today) >= today && !isHopOfPaired(trip),
  );
  const hasUids = [...unpaired, ...paired].some(({ imported }) => imported);
  const isOfThisKind = ({ imported }: Likeness): boolean =>
    source.kind === "table" ? !imported : imported !== undefined || !hasUids;
  const isCancelled = ({ imported }: Likeness): boolean =>
    source.kind === "calendar" && (imported?.marks.some((mark) => source.setAside[mark] === "cancelled") ?? false);
  return {
    vanished: open.filter(isOfThisKind).map((trip) => vanishedTrip(trip, isCancelled(trip))),
    others: open.filter((trip) => !isOfThisKind(trip)),
  };
}

function additionOf({ typed, values, event }: Incoming): Edit {
  const given = TRIP_FIELD_NAMES.flatMap((field): [string, EditValue][] => {
    const isNeeded = ["name", "depart", "return"].includes(field) || (field === "processing" && !typed.visa);
    const value = values[field] ?? typed[field] ?? (isNeeded ? "" : undefined);
    return value === undefined ? [] : [[field, value]];
  });
  return { kind: "add", list: "trips", values: Object.fromEntries(given), comments: evidenceLines(event?.evidence) };
}
