/** Dates are `YYYY-MM-DD`. Spans are such as `10 working days`, `15 days`, `2 weeks` and `6 months`. */
export interface Itinerary {
  readonly version?: 1;
  /** The first day on which anything can be lodged. Default: tomorrow. */
  readonly from?: string;
  /** A list, or a count of passports named "1", "2" and so on. Default: 1. */
  readonly passports?: number | readonly (ItineraryPassport | string)[];
  /** Dates, or ranges `a..b`, on which the traveller is at home but cannot go to a consulate. */
  readonly busy?: string | readonly string[];
  /** Country or region codes whose public holidays close every consulate. */
  readonly holidays?: string | readonly string[];
  readonly trips: readonly ItineraryTrip[];
}

export interface ItineraryPassport {
  readonly name: string;
  readonly expires?: string;
}

/** Each field is described in docs/itinerary.md. */
export interface ItineraryTrip {
  readonly name: string;
  readonly depart: string;
  readonly return: string;
  readonly passport?: string | readonly string[];
  readonly validity?: string;
  readonly visa?: string;
  /** A span or `none`. Required, unless the trip shares an earlier trip's visa. */
  readonly processing?: string;
  readonly visaFreeWith?: string | readonly string[];
  readonly earliest?: string;
  readonly latest?: string;
  readonly appointments?: string | readonly string[];
  readonly open?: string | readonly string[];
  readonly holidays?: string | readonly string[];
  readonly closed?: string | readonly string[];
  readonly lodged?: string;
  readonly express?: string;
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
  /** Top-level fields that replace the file's own. A table has none of its own. */
  readonly overrides?: Omit<Itinerary, "version" | "trips">;
}

export interface ReadResult {
  /** Checked, and with every value in its standard form. */
  readonly itinerary: Itinerary;
  /** What was assumed or ignored in reading. The user should see these. */
  readonly notes: readonly string[];
}

export interface PlanOptions {
  /** The least margin that will do, in days. Default: 0. */
  readonly marginDays?: number;
  /** For the whole job. Default: 10. */
  readonly timeLimitSeconds?: number;
  /** Called now and then during a long search. */
  readonly onProgress?: (progress: { readonly elapsedSeconds: number }) => void;
}
