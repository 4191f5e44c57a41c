import type { Day } from "../../model/days.js";
import type { Notice } from "../../model/notice.js";
import { absenceAt, absencesOf, entriesOf, lodgingsOf, Ranges, stayOf, type Unlikely } from "./absences.js";
import { withDaysJoined } from "./day-by-day.js";
import type { Entry, Skipped } from "./entry.js";
import { homeOf } from "./home.js";
import { inHomeZone } from "./home-zone.js";
import { journeysOf } from "./journeys.js";
import { legsOf } from "./legs.js";
import { homeNotices, leftOutNotices, neverCameBack, unlikelyDoubts } from "./notices.js";
import { looksLikeRoute } from "./routes.js";
import { tripOf } from "./trips.js";
import type { CalendarTrip, FoundTrips } from "./types.js";
import type { Zones } from "./zones.js";

/** Past legs show where home is, and whether the traveller is away today. People move, so older ones do not count. */
export const DAYS_OF_HISTORY = 365;
/** A leg out that has no leg back may still have the traveller abroad for so many days. */
const MAY_STILL_BE_AWAY = 90;

interface Context {
  readonly today: Day;
  readonly home?: string;
  /** What reading has left out, to which joining adds. */
  readonly skipped: Skipped;
  readonly notices: readonly Notice[];
  readonly zones?: Zones;
}

/** Joins legs and stays into trips, in O(n log n): legs make journeys, and what overlaps a journey or a stay joins it. */
export function findTrips(given: readonly Entry[], context: Context): FoundTrips {
  const { today, home: named, skipped, notices, zones } = context;
  const entries = withDaysJoined(distinct(given, skipped));
  const written = legsOf(entries.filter(({ role }) => role === "leg"));
  const { lodgings, unpaired } = lodgingsOf(entries);
  const home = homeOf(written, lodgings, today, named);
  const legs = zones ? inHomeZone(written, home, zones) : written;
  const { journeys, commutes } = journeysOf(legs, home);
  for (const { entries: own } of commutes) for (const entry of own) leaveOut(entry, "short", false);
  const events = [...entries.filter(({ role }) => role === "event"), ...legs.rejected.filter(({ isLong }) => isLong)];
  for (const entry of events) if (!entry.isMatch) leaveOut(entry, "unmatched");
  const { absences, unlikely, leave } = absencesOf(
    journeys,
    lodgings,
    events.filter(({ isMatch }) => isMatch),
    home.towns.map((town) => legs.towns.nameOf(town)),
  );

  const away = new Ranges(absences);
  const strays = legs.rejected.filter(({ isLong }) => !isLong);
  const isOfTravel = ({ route, title }: Entry): boolean => !route || route.isSure || looksLikeRoute(title);
  for (const entry of [...leave, ...entries.filter(({ role }) => role === "hint"), ...unpaired, ...strays]) {
    const absence = isOfTravel(entry) ? away.overlapping(entry) : undefined;
    if (absence) absence.alongside.push(entry);
    else leaveOut(entry, entry.isMatch ? "short" : "unmatched", isOfTravel(entry));
  }

  const setting = { towns: legs.towns, home, zones };
  const trips: CalendarTrip[] = [];
  const doubts: Notice[] = [];
  const homeAgain = journeys.findLast(({ start, legs: [leg] }) => start === "home" && leg.first <= today);
  for (const absence of absences) {
    const own = entriesOf(absence);
    const journey = absence.journeys.at(-1);
    const isUnended = journey?.end === "missing" && !(homeAgain && homeAgain.legs[0].first > absence.last);
    const isOver = absence.last < today - (isUnended ? MAY_STILL_BE_AWAY : 0);
    if (isOver || !own.some(({ isMatch }) => isMatch)) for (const entry of own) leaveOut(entry, "unmatched");
    else trips.push(tripOf(absence, setting));
    if (isOver && isUnended) doubts.push(neverCameBack(own[0]));
  }
  for (const one of unlikely) {
    const { entry } = one;
    const isDuringTrip = away.covers(entry);
    leaveOut(entry, "unlikely", unlikelyDoubts(one).length === 0 && !isDuringTrip);
    if (entry.last >= today && !isDuringTrip) trips.push(unlikelyTrip(one));
  }
  const dateOf = ({ depart, evidence }: CalendarTrip): string => depart ?? evidence[0].first;
  trips.sort((a, b) => Number(dateOf(a) > dateOf(b)) - Number(dateOf(a) < dateOf(b)));

  const marks = (reason: "cancelled" | "unmatched"): [string, typeof reason][] =>
    skipped.named(reason).flatMap(({ mark }) => (mark ? [[mark, reason]] : []));
  const hasLegs = journeys.some((journey) => journey.legs.some(({ last }) => last >= today - MAY_STILL_BE_AWAY));
  return {
    trips,
    home: home.towns.map((town) => legs.towns.nameOf(town)).join(", ") || null,
    places: home.ranked.map((town) => legs.towns.nameOf(town)),
    skipped: skipped.counts,
    setAside: Object.fromEntries([...marks("cancelled"), ...marks("unmatched")]),
    notices: [
      ...notices,
      ...(hasLegs ? homeNotices(setting) : []),
      ...doubts,
      ...trips.flatMap((trip) => trip.notices),
      ...leftOutNotices(skipped),
    ],
  };

  function leaveOut(entry: Entry, reason: "unmatched" | "short" | "unlikely", isNamed = true): void {
    if (entry.last < today) skipped.add("past");
    else skipped.add(reason, isNamed ? entry : undefined);
  }

  function unlikelyTrip(one: Unlikely): CalendarTrip {
    const alone = absenceAt(stayOf(one.entry));
    return { ...tripOf(alone, setting), isLikely: false, notices: unlikelyDoubts(one) };
  }
}

/** Exports of several calendars often hold one event twice. */
function distinct(entries: readonly Entry[], skipped: Skipped): Entry[] {
  const seen = new Map<string, Entry>();
  for (const entry of entries) {
    const identity = `${entry.first} ${entry.last} ${entry.times?.start} ${entry.title}`;
    const known = seen.get(identity);
    if (known) skipped.add("repeated");
    if (!known?.isMatch) seen.set(identity, entry);
  }
  return [...seen.values()];
}
