import { essence } from "../../itinerary/values/value-error.js";
import type { Day } from "../../model/days.js";
import type { TimeAway } from "./absences.js";
import { dayAt } from "./dating.js";
import type { Entry } from "./entry.js";
import type { Home } from "./home.js";
import type { Leg, Legs } from "./legs.js";
import type { Town } from "./places.js";
import type { Setting, Stop } from "./stops.js";
import { cityOf, UTC, type Zones } from "./zones.js";

// A trip begins and ends by the clocks at home. A time in UTC borrows the zone of the calendar or of the leg's other
// end, and either may be the destination's.

type End = "start" | "end";

/** Dates anew the times in UTC at which legs leave home or reach it, where another leg gives the zone of home. */
export function inHomeZone(all: Legs, home: Home, zones: Zones): Legs {
  const stated = new Map<Town | undefined, string>();
  for (const { from, to, entries } of all.legs) {
    const given = entries.length === 1 ? entries[0].zones : undefined;
    if (given && home.towns.some((town) => town === from)) stated.set(from, given.from);
    if (given && home.towns.some((town) => town === to)) stated.set(to, given.to);
  }
  const redated = (leg: Leg): Leg => {
    if (!stated.has(leg.from) && !stated.has(leg.to)) return leg;
    const entries = leg.entries.map((entry) => {
      const leaves = dayIn(stated.get(leg.from), entry, "start", zones);
      const lands = dayIn(stated.get(leg.to), entry, "end", zones);
      const first = leaves ?? entry.first;
      const { start, end } = entry.borrowedZones ?? {};
      const borrowedZones = { ...(leaves === undefined && { start }), ...(lands === undefined && { end }) };
      return { ...entry, first, last: Math.max(first, lands ?? entry.last), borrowedZones };
    });
    const first = entries.reduce((day, entry) => Math.min(day, entry.first), Number.POSITIVE_INFINITY);
    return { ...leg, entries, first, last: entries.reduce((day, entry) => Math.max(day, entry.last), first) };
  };
  return { ...all, legs: all.legs.map(redated) };
}

/** Undefined unless that end of the leg was dated in a borrowed zone. */
function dayIn(zone: string | undefined, { times, borrowedZones }: Entry, end: End, zones: Zones): Day | undefined {
  const shown = zone && times && borrowedZones?.[end] ? zones.fromUtc(times[end], zone) : null;
  return shown === null ? undefined : dayAt(shown);
}

/** The zone in which a trip's first or last day was dated, if that may not be the day at home. */
export function doubtfulZone(absence: TimeAway, stops: readonly Stop[], { towns, zones }: Setting): string | undefined {
  const [out, back] = [absence.journeys[0]?.legs[0], absence.journeys.at(-1)?.legs.at(-1)];
  const doubtAbout = (end: End, entry: Entry | undefined, town: Town | undefined): string | undefined => {
    const borrowed = entry?.borrowedZones?.[end];
    if (!zones || !entry || !borrowed || entry.isZoneless) return undefined;
    const likely = town && towns.hasName(town) ? zones.namedAfter(towns.nameOf(town)) : undefined;
    const isOfStop = stops.some((stop) => essence(towns.nameOf(stop.town)) === essence(cityOf(borrowed)));
    const day = dayIn(likely ?? UTC, entry, end, zones) ?? entry.first;
    const isOutside = day < absence.first || day > absence.last;
    return isOutside || (!likely && isOfStop) ? borrowed : undefined;
  };
  const comesBack = absence.journeys.at(-1)?.end !== "missing";
  const leaves = absence.journeys[0]?.start !== "missing";
  return (
    (leaves ? doubtAbout("start", out?.entries[0], out?.from) : undefined) ??
    (comesBack ? doubtAbout("end", back?.entries.at(-1), back?.to) : undefined)
  );
}
