/** Dates are `YYYY-MM-DD`. Spans are such as `10 working days`, `15 days`, `2 weeks` and `6 months`. */
export interface Itinerary {
  readonly version?: 1;
  /** Whose plan it is. */
  readonly traveller?: string;
  /** The first day on which anything can be lodged. Default: tomorrow. */
  readonly from?: string;
  /** A list, or a count of passports named "1", "2" and so on. Default: 1. */
  readonly passports?: number | readonly (ItineraryPassport | string)[];
  /** The default for every visa that has no `earliest`. */
  readonly earliest?: string;
  /** Dates, or ranges `a..b`, on which the traveller is at home but cannot go to a consulate. */
  readonly busy?: string | readonly string[];
  /** Country or region codes whose public holidays close every consulate. */
  readonly holidays?: string | readonly string[];
  /** May be empty where there is an errand or a renewal. */
  readonly trips: readonly ItineraryTrip[];
  readonly errands?: readonly ItineraryErrand[];
}

/** What a visa, an errand and a renewal have in common. Each field is described in docs/itinerary.md. */
interface ApplicationFields {
  /** A span, `same day` or `none`. A trip needs it, unless it shares an earlier trip's visa. */
  readonly processing?: string;
  readonly earliest?: string;
  readonly latest?: string;
  readonly appointments?: string | readonly string[];
  readonly open?: string | readonly string[];
  readonly counter?: string | readonly string[];
  readonly holidays?: string | readonly string[];
  readonly closed?: string | readonly string[];
  readonly express?: string;
  readonly after?: string | readonly string[];
  readonly approval?: string;
  readonly applying?: "online" | "in person";
  readonly lodgeBy?: "me" | "agent";
  readonly transit?: string;
  readonly collect?: "courier" | "in person";
  readonly plannedPassport?: string;
  readonly plannedApply?: string;
  readonly plannedLodge?: string;
  readonly applied?: string;
  readonly approved?: string;
  readonly lodged?: string;
  readonly expected?: string;
  readonly received?: string;
  readonly askedBack?: string;
  readonly refused?: string;
  readonly withdrawn?: string;
  readonly endedPassport?: string;
  /** The facts of earlier attempts, such as `lodged 2027-01-20 with Main`. */
  readonly history?: string | readonly string[];
  readonly cancelled?: boolean;
  readonly note?: string;
  /** Stays the same when the record is renamed or moved. */
  readonly id?: string;
}

/** With `replaces` and `processing` it is a renewal, which the planner schedules. */
export interface ItineraryPassport extends ApplicationFields {
  readonly name: string;
  /** The first day on which it is held. */
  readonly from?: string;
  readonly expires?: string;
  readonly replaces?: string;
  /** Whether getting it by `from` is a step of the plan. */
  readonly toGet?: boolean;
  /** The last day on which a renewal may be back. */
  readonly by?: string;
}

/** An application that keeps a passport, and serves no trip. */
export interface ItineraryErrand extends ApplicationFields {
  readonly name: string;
  readonly passport?: string | readonly string[];
  /** The last day on which it may be back. */
  readonly by?: string;
}

export interface ItineraryTrip extends ApplicationFields {
  readonly name: string;
  readonly depart: string;
  readonly return: string;
  readonly passport?: string | readonly string[];
  readonly carry?: string | readonly string[];
  readonly validity?: string;
  readonly visa?: string;
  readonly visaFreeWith?: string | readonly string[];
  readonly validFor?: string;
  readonly enterBy?: string;
  readonly validUntil?: string;
  readonly outlivesPassport?: boolean;
  readonly lodgeDuring?: string;
  /** The calendar events that it was imported from. */
  readonly uid?: string;
}

export type DateOrder = "dmy" | "mdy";

export interface ReadOptions {
  /** Only its extension counts, as a hint of the format. */
  readonly fileName?: string;
  /** The order of day and month in dates such as 03/04/2027. Default: whatever the other dates prove. */
  readonly dateOrder?: DateOrder;
  /** A WHATWG encoding label. Default: UTF-8 or UTF-16, or else Windows-1252 with a note. */
  readonly encoding?: string;
  /** A workbook's sheet, by name or by number from 1. Default: the first that has trips. */
  readonly sheet?: string;
  /**
   * Says which column of a table gives a field, by its header or its number from 1: `{ depart: "Abreise", name: 1 }`.
   * `dates`, `nights`, `days` and `traveller` can be given too. Null says that no column gives it.
   */
  readonly columns?: Readonly<
    Partial<Record<keyof ItineraryTrip | "dates" | "nights" | "days" | "traveller", string | number | null>>
  >;
  /** Reads only this person's rows, where a table has a column of travellers. */
  readonly traveller?: string;
  /** As for `plan`: facts may not lie after it, and a calendar's events that end before it are skipped. */
  readonly today?: string;
  /** Top-level fields that replace the file's own. A table has none of its own. */
  readonly overrides?: Omit<Itinerary, "version" | "trips" | "errands">;
}
