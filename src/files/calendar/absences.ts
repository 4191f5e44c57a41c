import { essence } from "../../itinerary/values/value-error.js";
import { greatest } from "../../model/bisect.js";
import type { Day, DayRange } from "../../model/days.js";
import { type Entry, inOrderOfTime } from "./entry.js";
import type { Journey } from "./journeys.js";
import { daysOnTheRoad } from "./road-days.js";
import { ABOUT_TRAVEL, CHECK_IN, CHECK_OUT, LEAVE, OCCASION, PERIOD, TRAVEL } from "./words.js";

/** From this many days, an event with other trips inside it is taken for a period, such as a semester. */
const LONG_EVENT = 28;
/** An event that outlasts a round trip by this many days goes on at home too. */
const DAYS_AT_HOME = 7;
/** A check-out belongs to a check-in that is no more than so many days before. */
const LONGEST_LODGING = 120;

/** A lodging or an event, or a check-in with its check-out. */
export interface Stay extends DayRange {
  readonly entries: readonly Entry[];
  readonly isLodging: boolean;
}

/** Journeys and stays that overlap: one time away from home. */
export interface TimeAway {
  first: Day;
  last: Day;
  readonly journeys: Journey[];
  readonly stays: Stay[];
  /** Short events, and time off, that fall on its days but do not decide them. */
  readonly alongside: Entry[];
}

/**
 * `occasion` is a birthday or the like, `day` a single day that says nothing of travel, `period` a semester or the like,
 * and `home` an event whose whole title is the town of home.
 */
export type Unlikely = { readonly entry: Entry; readonly kind: "occasion" | "day" | "period" | "home" };

/** Lodgings, and check-ins paired with their check-outs, in order of time. `unpaired` are the ends that are left. */
export function lodgingsOf(entries: readonly Entry[]): { lodgings: Stay[]; unpaired: Entry[] } {
  const lodgings: Stay[] = [];
  const waiting = new Map<string, Entry>();
  const unpaired = new Set<Entry>();
  let latest = "";
  const ends = entries.filter(({ role }) => role === "check-in" || role === "check-out");
  // On a day with both, the traveller checks out first.
  for (const entry of ends.sort((a, b) => a.first - b.first || b.role.localeCompare(a.role))) {
    const hotel = essence(hotelIn(entry.title));
    const arrival = waiting.get(hotel) ?? waiting.get(latest);
    unpaired.add(entry);
    if (entry.role === "check-in") {
      waiting.set(hotel, entry);
      latest = hotel;
    } else if (arrival && entry.last - arrival.first <= LONGEST_LODGING) {
      lodgings.push({ entries: [arrival, entry], first: arrival.first, last: entry.last, isLodging: true });
      for (const end of [arrival, entry]) unpaired.delete(end);
      waiting.delete(waiting.has(hotel) ? hotel : latest);
    }
  }
  for (const entry of entries) if (entry.role === "lodging") lodgings.push(stayOf(entry));
  return { lodgings: lodgings.sort((a, b) => a.first - b.first), unpaired: [...unpaired] };
}

/** A title without its "Check in at". */
export function hotelIn(title: string): string {
  return title
    .replace(CHECK_IN, "")
    .replace(CHECK_OUT, "")
    .replace(/^[:\s-]*(?:(?:at|to|from|of) )?/, "")
    .trim();
}

export function stayOf(entry: Entry): Stay {
  return { entries: [entry], first: entry.first, last: entry.last, isLodging: entry.role === "lodging" };
}

/** Joins what overlaps, in order of time. Each event is compared with the others by binary search. */
export function absencesOf(
  journeys: readonly Journey[],
  lodgings: readonly Stay[],
  events: readonly Entry[],
  homeNames: readonly string[],
): { absences: TimeAway[]; unlikely: Unlikely[]; leave: Entry[] } {
  const travel = journeys.map(absenceOf);
  const roundTrips = new Ranges(
    travel.filter(({ journeys: [{ start, end }] }) => start === "home" && end !== "missing"),
  );
  const shortEvents = events.filter(({ first, last }) => last > first && last - first < LONG_EVENT);
  const inner = new Ranges<DayRange>([...travel, ...lodgings, ...shortEvents]);
  const hasBookings = journeys.length + lodgings.length > 0;
  // One leg alone may be the way back, and then its "home" is the destination.
  const comesHome = journeys.some(({ start, end }) => start === "home" && end === "home");
  const namesHome = (title: string): boolean => comesHome && homeNames.some((name) => essence(name) === essence(title));
  const unlikely: Unlikely[] = [];
  const leave: Entry[] = [];
  const stays = [...lodgings];
  for (const entry of events) {
    const { title, first, last, hasLocation } = entry;
    const trips = roundTrips.within(entry);
    const isOneJourney = trips.length === 1 && trips[0].first - first <= 1 && last - trips[0].last <= 1;
    const isMostlyOutside = (parts: readonly DayRange[]): boolean =>
      parts.length > 0 && parts.every((part) => 2 * (part.last - part.first) < last - first);
    const holdsTrips =
      trips.length > 1 ||
      trips.some((trip) => last - first - (trip.last - trip.first) >= DAYS_AT_HOME) ||
      (last - first >= LONG_EVENT && isMostlyOutside(inner.within(entry)));
    if (first === last && (OCCASION.test(title) || ABOUT_TRAVEL.test(title)))
      unlikely.push({ entry, kind: "occasion" });
    else if (TRAVEL.test(title) || roundTrips.covers(entry)) stays.push(stayOf(entry));
    else if (trips.length === 0 && namesHome(title)) unlikely.push({ entry, kind: "home" });
    else if (LEAVE.test(title) && trips.length === 1) leave.push(entry);
    else if (holdsTrips || (PERIOD.test(title) && !isOneJourney))
      unlikely.push({ entry, kind: first === last ? "occasion" : "period" });
    else if (first === last && hasBookings && !hasLocation) unlikely.push({ entry, kind: "day" });
    else stays.push(stayOf(entry));
  }
  const days = unlikely.flatMap(({ entry, kind }) => (kind === "day" ? entry : []));
  const beyondLegs = stays.filter((stay) => !roundTrips.overlapping(stay));
  const onTheRoad = new Set(daysOnTheRoad(days, beyondLegs));
  const parts = [...travel, ...[...stays, ...[...onTheRoad].map(stayOf)].map(absenceAt)];
  return { absences: joined(parts), unlikely: unlikely.filter(({ entry }) => !onTheRoad.has(entry)), leave };
}

export function absenceAt(stay: Stay): TimeAway {
  return { first: stay.first, last: stay.last, journeys: [], stays: [stay], alongside: [] };
}

function absenceOf(journey: Journey): TimeAway {
  const first = journey.legs.reduce((day, leg) => Math.min(day, leg.first), Number.POSITIVE_INFINITY);
  const last = journey.legs.reduce((day, leg) => Math.max(day, leg.last), first);
  return { first, last, journeys: [journey], stays: [], alongside: [] };
}

function joined(parts: TimeAway[]): TimeAway[] {
  const absences: TimeAway[] = [];
  // On a day of two journeys, what begins that day belongs to the second.
  for (const part of parts.sort(
    (a, b) => a.first - b.first || b.journeys.length - a.journeys.length || b.last - a.last,
  )) {
    const open = absences.at(-1);
    if (open && continues(open, part)) {
      open.last = Math.max(open.last, part.last);
      open.journeys.push(...part.journeys);
      open.stays.push(...part.stays);
    } else absences.push(part);
  }
  return absences;
}

/** Whether a journey or a stay, which begins no earlier than an absence, is part of that absence. */
function continues(open: TimeAway, part: TimeAway): boolean {
  const [back, [out], [stay]] = [open.journeys.at(-1), part.journeys, part.stays];
  const endsInLodging = back === undefined && open.stays.at(-1)?.isLodging === true;
  const isLoose = (back?.end === "missing" && !out) || (out?.start === "missing" && !back);
  // Some hotels end their event with the last night, and some with the morning after.
  if (part.first > open.last)
    return part.first === open.last + 1 && (isLoose || (endsInLodging && stay?.isLodging !== false));
  // Two trips may share a day, as one hop and the next.
  const areHops = part.first === open.last && part.last > part.first && open.last > open.first;
  return !areHops || isLoose || endsInLodging || stay?.isLodging === true;
}

/** Ranges of days, to be searched. */
export class Ranges<Range extends DayRange> {
  private readonly sorted: readonly Range[];

  constructor(ranges: readonly Range[]) {
    this.sorted = [...ranges].sort((a, b) => a.first - b.first);
  }

  /** Of the first two ranges that begin inside this one, those that end inside it too. */
  within({ first, last }: DayRange): Range[] {
    const start = this.countBefore(first);
    return this.sorted.slice(start, start + 2).filter((range) => range.last <= last);
  }

  /** The last range to begin by the end of this one, if the two overlap. */
  overlapping({ first, last }: DayRange): Range | undefined {
    const range = this.sorted[this.countBefore(last + 1) - 1];
    return range && range.last >= first ? range : undefined;
  }

  covers(inner: DayRange): boolean {
    const range = this.overlapping(inner);
    return range !== undefined && range.first <= inner.first && inner.last <= range.last;
  }

  private countBefore(day: Day): number {
    return greatest(0, this.sorted.length, (count) => this.sorted[count - 1].first < day);
  }
}

/** The events that decide an absence's days, in order of time. */
export function entriesOf({ journeys, stays }: TimeAway): Entry[] {
  const legs = journeys.flatMap((journey) => journey.legs);
  return [...legs, ...stays].flatMap(({ entries }) => entries).sort(inOrderOfTime);
}
