import { FIRST_YEAR, LAST_YEAR, MAX_NAME_LENGTH } from "../../itinerary/limits.js";
import { type Day, dayOf } from "../../model/days.js";
import { type InputError, refusal } from "../../model/input-error.js";
import { matches } from "../match.js";
import { datingOf, dayAt, endOf, isBrief, zonesOf } from "./dating.js";
import { ARROW } from "./ends.js";
import {
  type Entry,
  MINUTES_IN_A_DAY,
  MOST_NIGHTS_OF_A_LEG,
  type Omission,
  type Role,
  Skipped,
  shortened,
} from "./entry.js";
import { type CalendarEvent, eventsIn, type Recurrence } from "./events.js";
import { DAYS_OF_HISTORY, findTrips } from "./find-trips.js";
import { badLines } from "./notices.js";
import { type Route, routeOf } from "./routes.js";
import type { FoundTrips, JoiningOptions, SkipReason } from "./types.js";
import { markOf } from "./uid.js";
import * as words from "./words.js";
import { cityOf, UTC, Zones } from "./zones.js";

const LONGEST_NOTE = 300;
/** Routes are looked for only so far into a description. */
const LONGEST_DESCRIPTION = 1000;
/** A leg that has no end, and leaves after this hour, may well arrive on the next day. */
const AFTERNOON = 12 * 60;
/** Time off is often entered for the hours of work alone. */
const WORKING_DAY = 7 * 60;
/** Of the events that may have to do with being away. This bounds the memory, and is centuries of travel. */
const MOST_ENTRIES = 100_000;
const OWN_UID = /@passport-planner$/;
const BOILERPLATE =
  /^.{0,40}(?:automatically created events|created from an email|automatically added to your calendar|details in TripIt|TripIt - organize).*/gm;
const MOST_DAYS_BETWEEN: Readonly<Record<string, number>> = { DAILY: 7, WEEKLY: 7, MONTHLY: 31, YEARLY: 366 };

type Outcome = Entry | { readonly reason: SkipReason; readonly toName?: Omission };

interface Context extends JoiningOptions {
  readonly today: Day;
  readonly zones: Zones;
  /** Whether the whole file is a cancellation. */
  readonly isWithdrawn: boolean;
}

/** The trips that an iCalendar file shows. */
export function readCalendar(text: string, today: Day, { match, home }: JoiningOptions): FoundTrips {
  const context = { today, match, zones: new Zones(text), isWithdrawn: /^METHOD:CANCEL/im.test(text) };
  const skipped = new Skipped();
  const mended: Entry[] = [];
  let candidates = 0;
  const latest = new Map<unknown, { readonly sequence: number; outcomes: Outcome[] }>();
  for (const event of eventsIn(text)) {
    if (event.start === null) {
      skipped.add("unreadable", { title: shortened(event.summary, MAX_NAME_LENGTH) || "Untitled" });
      continue;
    }
    const outcome = outcomeOf(event, context);
    if ("role" in outcome && ++candidates > MOST_ENTRIES) throw tooManyEvents();
    if (event.hasBadLine && "role" in outcome && outcome.last >= today) mended.push(outcome);
    // An event may stand in a file once for each time that it was changed, and then has a later sequence number.
    const key = event.uid && !event.recurrence ? markOf(event.uid) : {};
    const known = latest.get(key);
    if (known && (known.sequence === event.sequence || isNextLeg(known.outcomes, outcome)))
      known.outcomes.push(outcome);
    else if (known && known.sequence > event.sequence) skipped.add("repeated");
    else {
      for (const _ of known?.outcomes ?? []) skipped.add("repeated");
      latest.set(key, { sequence: event.sequence, outcomes: [outcome] });
    }
  }
  const entries: Entry[] = [];
  for (const { outcomes } of latest.values()) {
    for (const outcome of outcomes) {
      if ("role" in outcome) entries.push(outcome);
      else skipped.add(outcome.reason, outcome.toName);
    }
  }
  return findTrips(entries, { today, home, skipped, notices: badLines(mended), zones: context.zones });
}

function tooManyEvents(): InputError {
  return refusal("calendar-too-full", `more than ${MOST_ENTRIES} of its events could be travel`, {
    facts: { limit: MOST_ENTRIES },
    advice: "; export a calendar that holds less",
  });
}

/** A booking may give all its legs one UID, and number them as if they were revisions. */
function isNextLeg(earlier: readonly Outcome[], outcome: Outcome): boolean {
  const [before, now] = [earlier.at(-1), outcome].map((one) => (one && "role" in one ? one.route : undefined));
  const differ = (end: "from" | "to"): boolean => JSON.stringify(before?.[end]) !== JSON.stringify(now?.[end]);
  return before?.isSure === true && now?.isSure === true && differ("to") && (differ("from") || !now.from);
}

function outcomeOf(event: CalendarEvent, { today, zones, match, isWithdrawn }: Context): Outcome {
  if (OWN_UID.test(event.uid)) return { reason: "own" };
  const { start, summary, location, description, recurrence } = event;
  const end = endOf(event);
  const lastDay = dayAt(Math.max(start.minutes, end.minutes));
  if (recurrence && hasRunOut(recurrence, lastDay, today)) return { reason: "recurring" };
  if (!recurrence && lastDay < today - DAYS_OF_HISTORY) return { reason: "past" };

  const title = shortened(summary, MAX_NAME_LENGTH) || shortened(location, MAX_NAME_LENGTH) || "Untitled";
  const isCancelled = isWithdrawn || /^cancell?ed$/i.test(event.status.trim()) || words.isCancelledTitle(title);
  const setAside = isCancelled ? "cancelled" : recurrence ? "recurring" : null;
  const isInRange = dayAt(start.minutes) >= dayOf(`${FIRST_YEAR}-01-01`) && lastDay <= dayOf(`${LAST_YEAR}-12-31`);
  if (!isInRange || !(dayAt(end.minutes) >= 0))
    return setAside ? { reason: setAside } : { reason: "unreadable", toName: { title } };

  const route = routeIn(event, title);
  const sign = signIn(event, title, route);
  const short = { reason: setAside ?? (lastDay < today ? "past" : "short") } as const;
  if (!route && !sign && isBrief(event)) return short;
  const { spansNight, fillsDay, ...dating } = datingOf(event, zones, route !== null);
  const isLong = fillsDay || spansNight;
  if (!route && !sign && !isLong) return short;

  const mark = markOf(event.uid || `${title} ${start.minutes}`);
  if (setAside) {
    const hasSeveralDays = dating.last > dating.first || isRunOfDays(recurrence, title);
    const mayBeAway = route?.isSure || sign !== null || (isLong && (isCancelled || hasSeveralDays));
    const isToCome = recurrence !== null || dating.last >= today;
    const toName = { title, mark, first: dating.first, last: dating.last };
    return { reason: setAside, toName: mayBeAway && isToCome && !words.OCCASION.test(title) ? toName : undefined };
  }
  // A title that only may be a route is an event like any other if it lasts the night.
  const isLeg =
    route !== null && dating.last - dating.first <= (route.isSure ? MOST_NIGHTS_OF_A_LEG : Number(!event.isAllDay));
  const isElsewhere = (zone: string | undefined): boolean =>
    !!zones.own && !!zone && zone !== UTC && zone !== zones.own;
  return {
    mark,
    title,
    role: isLeg ? "leg" : roleOf(sign, isLong, dating.last > dating.first),
    note: isLeg && route.isSure ? "" : noteOf(event),
    ...(isLeg || !route ? dating : datingOf(event, zones, false)),
    ...(isLeg && {
      route,
      zones: zonesOf(event),
      isAbroad: { from: isElsewhere(start.zone), to: isElsewhere(end.zone) },
      mayEndLater: end.minutes === start.minutes && !event.isAllDay && start.minutes % MINUTES_IN_A_DAY >= AFTERNOON,
    }),
    isLong,
    isOneNight: !event.isAllDay && spansNight && end.minutes - start.minutes < MINUTES_IN_A_DAY,
    hasLocation: location.trim() !== "",
    isMatch: match === undefined || matches([summary, location, description, event.categories].join("\n"), match),
  };
}

function hasRunOut({ freq = "", until, count, interval = 1 }: Recurrence, firstEnds: Day, today: Day): boolean {
  if (until) return dayAt(Date.parse(String(until).slice(0, 10)) / 60_000) < today - 31;
  return count !== undefined && firstEnds + (count > 1 ? count * interval * MOST_DAYS_BETWEEN[freq] : 0) < today;
}

/** Whether a rule is a way to enter several days in a row, and not a habit. */
function isRunOfDays(recurrence: Recurrence | null, title: string): boolean {
  const { freq, until, count = 0, interval = 1 } = recurrence ?? {};
  const isDaily = freq === "DAILY" || (freq === "WEEKLY" && words.LEAVE.test(title));
  return isDaily && interval === 1 && (until !== undefined || count > 1);
}

function routeIn(event: CalendarEvent, title: string): Route | null {
  if (words.ABOUT_TRAVEL.test(title) || words.SOMEONE_ELSES.test(title) || words.CHECK_IN.test(title)) return null;
  const zones = zonesOf(event);
  const ends = endOf(event).minutes;
  const clues = {
    title,
    location: shortened(event.location, MAX_NAME_LENGTH),
    description: event.description.slice(0, LONGEST_DESCRIPTION),
    minutes: event.isAllDay ? MINUTES_IN_A_DAY : ends - event.start.minutes,
    isOvernight: !event.isAllDay && dayAt(ends) === dayAt(event.start.minutes) + 1,
    changesZone: zones !== undefined,
  };
  const route = routeOf(clues);
  // "Turin - hostel" is a night's lodging, and "Lyon → Turin, hostel" the way to it.
  const hasArrow = ARROW.test(title) && route?.from !== undefined && route.to !== undefined;
  if (route && !route.isSure && !hasArrow && words.LODGING.test(title)) return null;
  if (!zones || route?.from || route?.to) return route;
  // Zones are all that is known of the places.
  return route || (!event.isAllDay && clues.minutes < MINUTES_IN_A_DAY)
    ? { from: { name: cityOf(zones.from) }, to: { name: cityOf(zones.to) }, isSure: route !== null }
    : null;
}

/** What a title says of travel, apart from a route. */
function signIn(event: CalendarEvent, title: string, route: Route | null): Role | null {
  const { description, location } = event;
  const isTagged = description.slice(0, LONGEST_DESCRIPTION).includes("[Lodging]");
  const isFlight = words.FLIGHT.test(title);
  if (words.ABOUT_TRAVEL.test(title) && !/rental|hire/i.test(title)) return null;
  const isLodging = isTagged || words.LODGING.test(title);
  // "Check-in with Sam" is a meeting.
  const isOfLodging = !isFlight && (isLodging || /^\W*check.?(?:in|out)(?::| at | from | to | -)/i.test(title));
  if (isOfLodging && words.CHECK_IN.test(title)) return "check-in";
  if (isOfLodging && words.CHECK_OUT.test(title)) return "check-out";
  // "Dinner at the Park Hotel" is no sign of travel.
  if (isLodging && !route?.isSure && (title.search(words.LODGING) < 3 || !isBrief(event))) return "lodging";
  const isAtAirport = /airport|flughafen|a[ée]rop/i.test(location.slice(0, MAX_NAME_LENGTH));
  const isDayOff =
    !event.isAllDay && endOf(event).minutes - event.start.minutes >= WORKING_DAY && words.LEAVE.test(title);
  return isFlight ||
    isDayOff ||
    isAtAirport ||
    words.TRAVEL.test(title) ||
    /^\W*(?:depart|arriv)/i.test(title) ||
    /^\W*(?:ferry|eurostar|night train)/i.test(title)
    ? "hint"
    : null;
}

function roleOf(sign: Role | null, isLong: boolean, hasSeveralDays: boolean): Role {
  if (sign === "check-in" || sign === "check-out") return hasSeveralDays && isLong ? "lodging" : sign;
  return !isLong ? "hint" : sign === "lodging" ? sign : "event";
}

function noteOf({ location, description }: CalendarEvent): string {
  const own = description.slice(0, 10 * LONGEST_NOTE).replace(BOILERPLATE, "");
  return shortened([location, own].filter((text) => text.trim()).join("; "), LONGEST_NOTE);
}
