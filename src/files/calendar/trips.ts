import { MAX_NAME_LENGTH } from "../../itinerary/limits.js";
import { type Day, isoOf } from "../../model/days.js";
import { few } from "../../model/text.js";
import { entriesOf, hotelIn, type Stay, type TimeAway } from "./absences.js";
import { doubtsAbout, whyMissing } from "./doubts.js";
import { type Entry, inOrderOfTime, shortened } from "./entry.js";
import { type Setting, type Stop, stopsOf } from "./stops.js";
import type { CalendarStop, CalendarTrip } from "./types.js";
import { uidOf } from "./uid.js";
import { LEAVE } from "./words.js";

/** More stops than this are a misreading, and are not offered. */
const MOST_HOPS = 100;

interface Dates {
  readonly first?: Day;
  readonly last?: Day;
  readonly missing: CalendarStop["missing"];
}

/** An absence as a trip: its name, its dates, its evidence, its hops and its doubts. */
export function tripOf(absence: TimeAway, setting: Setting): CalendarTrip {
  const { journeys, stays, alongside } = absence;
  const legs = journeys.flatMap((journey) => journey.legs);
  const stops = stopsOf(legs, journeys.at(-1)?.end !== "missing", setting);
  const main = mainStay(stays);
  const dates = datesOf(absence);
  const own = entriesOf(absence);
  const name = nameOf(stops, main, setting) ?? own[0].title;
  const hops = stops.length > 1 && stops.length <= MOST_HOPS ? hopsOf(stops, own, dates, setting) : [];
  return {
    ...stopOf(name, dates, own, alongside),
    ...(main?.entries[0].note && { note: main.entries[0].note }),
    hops,
    isLikely: true,
    notices: doubtsAbout({ absence, name, missing: dates.missing, stops, hasHops: hops.length > 0 }, setting),
  };
}

function stopOf(
  name: string,
  { first, last, missing }: Dates,
  own: readonly Entry[],
  alongside: readonly Entry[] = [],
): CalendarStop {
  const fields = {
    name: shortened(name, MAX_NAME_LENGTH),
    ...(first !== undefined && { depart: isoOf(first) }),
    ...(last !== undefined && { return: isoOf(last) }),
  };
  return {
    ...fields,
    uid: uidOf({ ...fields, marks: own.map(({ mark }) => mark) }),
    missing,
    evidence: [...own, ...alongside]
      .sort(inOrderOfTime)
      .map((entry) => ({ title: entry.title, first: isoOf(entry.first), last: isoOf(entry.last) })),
  };
}

/** The stay that best names a trip: an event before a hotel or time off, and the longer before the shorter. */
function mainStay(stays: readonly Stay[]): Stay | undefined {
  const rank = ({ isLodging, entries }: Stay): number => (isLodging ? 2 : Number(LEAVE.test(entries[0].title)));
  const length = ({ first, last }: Stay): number => last - first;
  const longest = stays.reduce((most, stay) => Math.max(most, length(stay)), 0);
  return stays
    .filter((stay) => 2 * length(stay) >= longest)
    .sort((a, b) => rank(a) - rank(b) || length(b) - length(a))[0];
}

/** Visas go by places, so the stops name a trip, unless they are bare codes and an event says more. */
function nameOf(stops: readonly Stop[], main: Stay | undefined, { towns }: Setting): string | undefined {
  const title = main?.entries[0].title;
  const event = (main?.isLodging && hotelIn(title ?? "")) || title;
  if (stops.length === 0 || (main && !main.isLodging && !stops.some(({ town }) => towns.hasName(town)))) return event;
  return few([...new Set(stops.map(({ town }) => towns.nameOf(town)))]);
}

/** Where a leg is missing, only an event that spans the other legs too can stand in for it. A hotel cannot. */
function datesOf({ first, last, journeys, stays }: TimeAway): Dates {
  const [out, back] = [journeys[0], journeys.at(-1)];
  const isSpanned = (from: Day, to: Day): boolean =>
    stays.some((stay) => !stay.isLodging && stay.first <= from && stay.last >= to);
  const [lastLeg] = back?.legs.slice(-1) ?? [];
  const lacksOut = out?.start === "missing" && !isSpanned(out.legs[0].first - 1, out.legs[0].first);
  const lacksBack = back?.end === "missing" && !isSpanned(back.legs[0].first, lastLeg.last + 1);
  return {
    first: lacksOut ? undefined : first,
    last: lacksBack ? undefined : last,
    missing: {
      ...(lacksOut && { depart: whyMissing("depart", first) }),
      ...(lacksBack && { return: whyMissing("return", last) }),
    },
  };
}

/** Each hop departs on the day that the one before returns, which is how an itinerary writes one journey. */
function hopsOf(stops: readonly Stop[], entries: readonly Entry[], whole: Dates, { towns }: Setting): CalendarStop[] {
  const starts = stops.map(({ legs: [leg] }, place) => (place === 0 ? 0 : leg ? entries.indexOf(leg.entries[0]) : -1));
  // Across an open jaw, the second town's evidence begins with the leg that leaves it.
  for (let place = stops.length - 1; place > 0; place--) {
    if (starts[place] < 0) starts[place] = starts[place + 1] ?? entries.findLastIndex(({ role }) => role === "leg");
  }
  return stops.map(({ town, since }, place) => {
    const [isFirst, isLast] = [place === 0, place === stops.length - 1];
    const [first, last] = [isFirst ? whole.first : since, isLast ? whole.last : stops[place + 1].since];
    const missing = {
      ...(first === undefined && { depart: isFirst ? whole.missing.depart : whyMissing("hop") }),
      ...(last === undefined && { return: isLast ? whole.missing.return : whyMissing("hop") }),
    };
    const own = entries.slice(starts[place], Math.max(starts[place] + 1, starts[place + 1] ?? entries.length));
    return stopOf(towns.nameOf(town), { first, last, missing }, own);
  });
}
