import type { Day } from "../../model/days.js";
import { type Entry, MINUTES_IN_A_DAY } from "./entry.js";
import type { CalendarEvent, Clock } from "./events.js";
import { UTC, type Zones } from "./zones.js";

/** An event spans a night if it begins before midnight and lasts past this. A late call or a party does not. */
const NIGHT_ENDS = 4 * 60;
/** Programs that have no all-day events write them from 0:00 to 23:59 or to 24:00, and people a little less exactly. */
const WHOLE_DAY = 20 * 60;

interface Dating extends Pick<Entry, "first" | "last" | "times" | "isZoneless" | "borrowedZones"> {
  readonly spansNight: boolean;
  readonly fillsDay: boolean;
}

export function dayAt(minutes: number): Day {
  return Math.floor(minutes / MINUTES_IN_A_DAY);
}

/** A duration's days are counted on the calendar and its hours on the clock, which differ when the clocks change. */
export function endOf({ start, end, duration }: CalendarEvent, zones?: Zones): Clock {
  if (end || !duration) return end ?? start;
  const { weeks, days, hours, minutes, seconds, isNegative } = duration;
  const sign = isNegative ? -1 : 1;
  const onTheDay = start.minutes + sign * (7 * weeks + days) * MINUTES_IN_A_DAY;
  const elapsed = sign * (60 * hours + minutes + Math.floor(seconds / 60));
  const utc = zones && start.zone ? zones.toUtc(onTheDay, start.zone) : null;
  const shown = zones && start.zone && utc !== null ? zones.fromUtc(utc + elapsed, start.zone) : null;
  return { ...start, minutes: shown ?? onTheDay + elapsed };
}

/** Whether an event is too short to span a night in any zone. Zones are slow, and most events are such. */
export function isBrief(event: CalendarEvent): boolean {
  const end = endOf(event);
  return !event.isAllDay && event.start.zone === end.zone && end.minutes - event.start.minutes < NIGHT_ENDS;
}

/** The zones of an event's ends, if it gives each its own. */
export function zonesOf({ start, end }: CalendarEvent): Entry["zones"] {
  const [from, to] = [start.zone, end?.zone];
  return from && to && from !== to && from !== UTC && to !== UTC ? { from, to } : undefined;
}

/** Each end is dated in its own zone. A time in UTC takes the zone of the other end or, for a leg, first the calendar's. */
export function datingOf(event: CalendarEvent, zones: Zones, isLeg: boolean): Dating {
  const { start, isAllDay } = event;
  const end = endOf(event, zones);
  const zone = [isLeg ? zones.own : undefined, start.zone, end.zone, zones.own].find((one) => one && one !== UTC);
  const [from, to] = [start, end].map(({ minutes, zone: own, isDate }) =>
    own !== UTC || isDate ? minutes : zone ? zones.fromUtc(minutes, zone) : zones.own === UTC ? minutes : null,
  );
  const [begins, ends] = [from ?? start.minutes, to ?? end.minutes];
  const first = dayAt(begins);
  const borrowedBy = (clock: Clock): string | undefined => (clock.zone === UTC ? (zone ?? zones.own) : undefined);
  return {
    first,
    // An end is the first moment that is not part of the event, but a leg arrives at that moment.
    last: Math.max(first, dayAt(isLeg && !isAllDay ? ends : ends - 1)),
    times: isLeg && !isAllDay ? timesOf(start, end, zones) : undefined,
    isZoneless: from === null || to === null,
    ...(isLeg && !isAllDay && { borrowedZones: { start: borrowedBy(start), end: borrowedBy(end) } }),
    spansNight: dayAt(ends - NIGHT_ENDS) > first,
    fillsDay: isAllDay || ends - begins >= WHOLE_DAY,
  };
}

function timesOf(start: Clock, end: Clock, zones: Zones): Entry["times"] {
  const [from, to] = [start, end].map(({ minutes, zone }) => (zone ? zones.toUtc(minutes, zone) : null));
  return { start: from ?? start.minutes, end: to ?? end.minutes, isExact: from !== null };
}
