import { importedAs } from "../../files/calendar/uid.js";
import { type TypedItinerary, type TypedTrip, typedItinerary } from "../../files/typed.js";
import { withEdits } from "../../itinerary/edits.js";
import type { Itinerary } from "../../itinerary/types.js";
import type { Notice } from "../../model/notice.js";
import { mergeImport } from "../import/merge.js";
import type { CalendarTrip, MergeOptions, TripSource } from "../import/types.js";
import { cellKey, placeOf } from "./cells.js";
import { idsBeside, matchedBy } from "./matching.js";
import { merge } from "./merge.js";
import { keyOf } from "./names.js";
import type { KnownSource } from "./sources.js";
import type { MergeContext, Merging, Origin } from "./types.js";

// A calendar's trips. A trip's `uid` says what its events gave it last time, so importing knows what they have changed.

export type CalendarSource = Extract<TripSource, { kind: "calendar" }> & { readonly ticked?: Ticked };

/** Which of a calendar's trips the user has ticked. */
export type Ticked = Pick<MergeOptions, "chosen" | "asHops">;

export interface EventsMerging extends Merging {
  /** For each of the calendar's trips, the ids of the plan's trips that it is. */
  readonly matches: readonly (readonly string[])[];
  /** The ids of the trips whose events the calendar has as cancelled. */
  readonly cancelled: readonly string[];
  readonly notices: readonly Notice[];
}

/** `heard` are the trips that this calendar had last time. */
export function mergeEvents(
  mine: TypedItinerary,
  calendar: CalendarSource,
  heard: readonly TypedTrip[],
  context: MergeContext,
): EventsMerging {
  const { edits, matches, namesakes, vanished, notices } = mergeImport(mine, calendar, {
    ...calendar.ticked,
    today: context.today,
    apart: context.overruled,
  });
  const idAt = (index: number): string => String(mine.trips[index].id);
  const newId = idsBeside([mine]);
  const trips = typedItinerary(withEdits(mine as Itinerary, edits)).trips.map((trip) => ({
    ...trip,
    id: trip.id ?? newId(trip),
  }));
  const typedOver = edits.flatMap((edit) =>
    edit.kind === "set" && edit.record && edit.keepsOld
      ? cellKey(keyOf("trips", idAt(edit.record.index)), edit.field)
      : [],
  );
  // If its events are as they were, a trip differs only because a booking's own file has changed it since.
  const asBefore = calendar.trips.flatMap(({ uid }, place) =>
    heard.some((one) => one.uid === uid) ? matches[place] : [],
  );
  const unchanged = new Set(asBefore.map((index) => keyOf("trips", idAt(index))));
  const origin: Origin = {
    hasChanged(side, key) {
      if (unchanged.has(placeOf(key).record)) return side === "mine";
      return side === "theirs" || typedOver.includes(key);
    },
    isTrusted: false,
    suggest: () => "theirs",
  };
  return {
    ...merge(matchedBy([], mine, { ...mine, trips }, context), origin),
    lookalikes: namesakes.map(({ tripIndex, trip }) => ({
      guess: "same",
      id: String(trip.uid),
      mine: mine.trips[tripIndex],
      theirs: trip,
    })),
    matches: matches.map((places) => places.map(idAt)),
    cancelled: vanished.filter(({ facts }) => facts?.isCancelled).map(({ tripIndex }) => idAt(tripIndex)),
    // The first is a question here, and the second is said by whoever knows the file's earlier states.
    notices: notices.filter(({ code }) => code !== "typed-date-replaced" && code !== "not-in-source"),
  };
}

export function tripsOfCalendar({ trips, ticked }: CalendarSource): TypedTrip[] {
  return trips
    .filter(({ isLikely }, place) => isLikely || ticked?.chosen?.includes(place))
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
