import type { FoundTrips, JoiningOptions } from "../../files/calendar/types.js";
import type { TypedTrip } from "../../files/typed.js";
import type { Edit } from "../../itinerary/edits.js";
import type { DateOrder } from "../../itinerary/types.js";
import type { Notice } from "../../model/notice.js";
import type { ImportChange, ImportResult, VanishedTrip } from "./public-types.js";

export type { CalendarStop, CalendarTrip, Evidence, FoundTrips } from "../../files/calendar/types.js";
export type { ImportChange, ImportOptions, ImportResult, VanishedTrip } from "./public-types.js";

/** The trips of a file. The preview of a table or of a calendar will do. */
export type TripSource =
  | ({ readonly kind: "calendar" } & Pick<FoundTrips, "trips" | "setAside">)
  | { readonly kind: "table"; readonly trips: readonly TypedTrip[] };

export interface MergeOptions extends Pick<JoiningOptions, "match"> {
  /** Trips that are over by this day are never asked about. Default: the device's date. */
  readonly today?: string;
  /** The order of day and month in the itinerary's own dates, where they do not settle it. */
  readonly dateOrder?: DateOrder;
  /** The places, in the source's list, of the trips to take. Default: the likely ones, and those that are there already. */
  readonly chosen?: readonly number[];
  /** The places of the trips to take as hops. Those that are in the itinerary as hops stay so. */
  readonly asHops?: readonly number[];
  /** The `uid` of each of the `namesakes` that is another trip, and so is to be added. */
  readonly apart?: ReadonlySet<string>;
}

export interface ImportEdits {
  /** They set fields and add trips at the end, and never remove anything. */
  readonly edits: readonly Edit[];
  readonly changes: readonly ImportChange[];
  readonly vanished: readonly VanishedTrip[];
  /** For each of the source's trips, the places of the itinerary's trips that it is. Empty for a new one. */
  readonly matches: readonly (readonly number[])[];
  /** The source's trips that have only their name in common with the itinerary's trip at `tripIndex`. */
  readonly namesakes: readonly { readonly tripIndex: number; readonly trip: TypedTrip }[];
  readonly notices: readonly Notice[];
}

export interface Imported extends ImportResult {
  /** What turns `into` into the result. */
  readonly edits: readonly Edit[];
}
