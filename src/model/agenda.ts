import type { Calendar, PassportSet } from "./problem.js";
import type { Span } from "./span.js";

/** Named trips and visas in day numbers: what advice is given on. Each variant of it compiles to a Problem. */
export interface Agenda {
  /** Trips that depart before this day are past. */
  readonly from: number;
  readonly passports: readonly string[];
  /** In order of time. A trip may depart on the day that the one before returns, which makes them one journey. */
  readonly trips: readonly AgendaTrip[];
  /** In order of their first trips. */
  readonly visas: readonly AgendaVisa[];
}

export interface AgendaTrip {
  readonly name: string;
  /** Its place in the user's list, from 0. */
  readonly index: number;
  readonly depart: number;
  readonly return: number;
  readonly visa: number;
  /** The passports that the user named for it; null if any will do, a new one included. */
  readonly named: PassportSet | null;
  /** The passports that expire too early for it. */
  readonly expired: PassportSet;
}

export interface AgendaVisa {
  readonly name: string;
  /** Null where there is nothing to lodge. */
  readonly processing: Span | null;
  readonly express: Span | null;
  readonly freeWith: PassportSet;
  readonly lodged: number | null;
  /** Null for a contest visa, whose consulate is always open. */
  readonly consulate: Consulate | null;
}

export interface Consulate {
  /** The first and last day for lodging, given the first trip's departure; null where there is no limit. */
  window(depart: number): { readonly earliest: number | null; readonly latest: number | null };
  readonly appointments: readonly number[] | null;
  /** What, apart from trips and the window, stands in the way of lodging on a day. */
  obstacle(day: number): "closed" | "busy" | null;
  back(lodge: number, processing: Span): number;
  /** When the visa can be lodged from day `first` on, and when it is then back. */
  calendar(first: number, depart: number, processing: Span): Calendar;
  /** Holidays and closures from `first` to `last` that fall on its usual weekdays. */
  closures(first: number, last: number): { readonly day: number; readonly name: string }[];
}
