import type { CalendarStop, Evidence } from "../../files/calendar/types.js";
import type { TypedTrip } from "../../files/typed.js";
import { standardForm } from "../../itinerary/parsed.js";
import { standardiseLeniently } from "../../itinerary/standardise.js";
import type { DateOrder, ItineraryTrip } from "../../itinerary/types.js";
import { dayOf, shortDate } from "../../model/days.js";
import { printable } from "../../model/text.js";

const MOST_EVIDENCE = 30;

/** Those values of a trip that can be read, in their standard form. */
export type Readable = Partial<ItineraryTrip>;

/** A trip as its source gives it. */
export interface Incoming {
  readonly typed: TypedTrip;
  readonly values: Readable;
  /** Undefined for a table's row. */
  readonly event?: CalendarStop;
}

export function readableTrips(data: unknown, dateOrder?: DateOrder): readonly Readable[] {
  return standardForm(standardiseLeniently({ data, isUnlimited: true }, dateOrder).itinerary).trips;
}

export function incomingRows(trips: readonly TypedTrip[]): Incoming[] {
  return readableTrips({ trips }).map((values, place) => ({ typed: trips[place], values }));
}

export function incomingEvent(event: CalendarStop): Incoming {
  const { name, depart, return: back, note, uid } = event;
  const values = { name, ...(depart && { depart }), ...(back && { return: back }), ...(note && { note }), uid };
  return { typed: values, values, event };
}

/** Whether both days are known, and the first is not after the second. */
export function areInOrder(first: string | undefined, second: string | undefined): boolean {
  return first !== undefined && second !== undefined && first <= second;
}

/** "8 Mar 2027 to 14 Mar 2027". */
export function datesText(first: string | undefined, last: string | undefined): string {
  return [...new Set([first, last])].map((iso) => (iso ? shortDate(dayOf(iso)) : "an unknown day")).join(" to ");
}

/** A trip's evidence, as the lines of a comment. */
export function evidenceLines(evidence: readonly Evidence[] = []): string[] {
  const more = evidence.length - MOST_EVIDENCE;
  return [
    ...evidence
      .slice(0, MOST_EVIDENCE)
      .map(({ title, first, last }) => `From: ${printable(title)} (${datesText(first, last)})`),
    ...(more > 0 ? [`and ${more} more`] : []),
  ];
}
