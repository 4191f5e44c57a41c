import { importedAs } from "../../files/calendar/uid.js";
import { type TypedItinerary, type TypedTrip, typedItinerary } from "../../files/typed.js";
import { withEdits } from "../../itinerary/edits.js";
import type { Itinerary } from "../../itinerary/types.js";
import type { Notice } from "../../model/notice.js";
import { derivedId, Ids } from "../ids.js";
import { mergeImport } from "../import/merge.js";
import type { CalendarTrip, MergeOptions, TripSource } from "../import/types.js";
import { recordsOf } from "./aliases.js";
import { cellKey, copyOf } from "./cells.js";
import { merge } from "./merge.js";
import { idOf, keyOf } from "./names.js";
import type { KnownSource } from "./sources.js";
import type { MergeContext, Merging } from "./types.js";

// A calendar's trips. A trip's `uid` says what its events gave it last time, so importing knows what they have changed.

export type CalendarSource = Extract<TripSource, { kind: "calendar" }>;

/** Which of a calendar's trips the user has ticked. */
export type Ticked = Pick<MergeOptions, "chosen" | "asHops">;

export interface EventsMerging extends Merging {
  /** For each of the calendar's trips, the ids of the plan's trips that it is. */
  readonly matches: readonly (readonly string[])[];
  /** The ids of the trips whose events the calendar has as cancelled. */
  readonly cancelled: readonly string[];
  readonly notices: readonly Notice[];
}

export function mergeEvents(
  mine: TypedItinerary,
  calendar: CalendarSource,
  ticked: Ticked,
  { today }: MergeContext,
): EventsMerging {
  const { edits, matches, vanished, notices } = mergeImport(mine, calendar, { ...ticked, today });
  const idAt = (index: number): string => String(mine.trips[index].id);
  const ids = new Ids([...recordsOf(mine)].map(idOf), derivedId);
  const { trips } = typedItinerary(withEdits(mine as Itinerary, edits));
  const withId = (trip: TypedTrip): TypedTrip => ({
    ...trip,
    id: trip.id ?? ids.claim("", ["trips", trip.name, trip.depart].join(" ")),
  });
  const typedOver = edits.flatMap((edit) =>
    edit.kind === "set" && edit.record && edit.keepsOld
      ? cellKey(keyOf("trips", idAt(edit.record.index)), edit.field)
      : [],
  );
  const sides = { mine: copyOf(mine), theirs: copyOf({ ...mine, trips: trips.map(withId) }) };
  const merging = merge(
    { sides, namesakes: [], guessed: new Set(), idIn: (_, __, id) => id },
    {
      hasChanged: (side, key) => side === "theirs" || typedOver.includes(key),
      isTrusted: false,
      suggest: () => "theirs",
    },
  );
  return {
    ...merging,
    matches: matches.map((places) => places.map(idAt)),
    cancelled: vanished.filter(({ facts }) => facts?.isCancelled).map(({ tripIndex }) => idAt(tripIndex)),
    // The first is a question here, and the second is said by whoever knows the file's earlier states.
    notices: notices.filter(({ code }) => code !== "typed-date-replaced" && code !== "not-in-source"),
  };
}

export function tripsOfCalendar({ trips }: CalendarSource): TypedTrip[] {
  return trips
    .filter(({ isLikely }) => isLikely)
    .map(({ name, depart, return: back, uid }) => ({ name, depart, return: back, uid }));
}

/** Whether one of these was made from any of the same events. */
export function sharesEventsWith(
  trips: readonly TypedTrip[],
): (trip: Pick<TypedTrip | CalendarTrip, "uid">) => boolean {
  const marksOf = ({ uid }: Pick<TypedTrip, "uid">): readonly string[] => importedAs(String(uid ?? "")).marks;
  const marks = new Set(trips.flatMap(marksOf));
  return (trip) => marksOf(trip).some((mark) => marks.has(mark));
}

/** A trip that was offered before, and is not in the plan, was skipped or removed. */
export function wasOffered(sources: readonly KnownSource[]): (trip: CalendarTrip) => boolean {
  return sharesEventsWith(sources.flatMap(({ kind, said }) => (kind === "calendar" ? said.trips : [])));
}
