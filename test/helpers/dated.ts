import Holidays from "date-holidays";

// A second reading of dates and consulates' calendars, on Date and day by day. It shares no code with the planner.

const DAY = 86_400_000;
const WEEKDAYS = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"];

function remembered(work) {
  const known = new Map();
  return (key) => known.get(key) ?? known.set(key, work(key)).get(key);
}

export const day = remembered((date) => (date === undefined || date === null ? undefined : Date.parse(date) / DAY));
export const iso = remembered((number) => new Date(number * DAY).toISOString().slice(0, 10));
export const between = (first, last) =>
  Array.from({ length: Math.max(0, last - first + 1) }, (_, offset) => first + offset);
export const isDate = (value) => Boolean(value?.includes("-"));

export function plus(start, span, sign = 1) {
  const amount = sign * Number.parseInt(span, 10);
  if (!span.includes("month")) return start + amount * (span.includes("week") ? 7 : 1);
  const date = new Date(start * DAY);
  const [year, month] = [date.getUTCFullYear(), date.getUTCMonth() + amount];
  return Math.min(Date.UTC(year, month, date.getUTCDate()), Date.UTC(year, month + 1, 0)) / DAY;
}

export const daysIn = (ranges) =>
  (ranges ?? []).flatMap((range) => between(day(range.slice(0, 10)), day(range.slice(-10))));

/** For weeks such as "Sun-Thu" and "Mon, Wed". */
const weekdaysIn = remembered((week) =>
  week.split(", ").flatMap((range) => {
    const [first, last] = [range.slice(0, 3), range.slice(-3)].map((name) => WEEKDAYS.indexOf(name));
    return between(first, last < first ? last + 7 : last).map((weekday) => weekday % 7);
  }),
);
const fallsIn = (week, number) => weekdaysIn(week).includes((number + 4) % 7);

/** For places whose holidays are all single whole days. */
const holidaysIn = remembered((code) => {
  const holidays = new Holidays(code, { types: ["public", "bank"] });
  return [2027, 2028, 2029].flatMap((year) => holidays.getHolidays(year).map(({ date }) => day(date.slice(0, 10))));
});

/** The consulate or office of one application. */
export function consulateOf(itinerary, fields) {
  const codes = [...(fields.lodgeDuring ? [] : (itinerary.holidays ?? [])), ...(fields.holidays ?? [])];
  const shut = new Set([...daysIn(fields.closed), ...codes.flatMap(holidaysIn)]);
  const isOpen = (number) => fallsIn(fields.open ?? "Mon-Fri", number) && !shut.has(number);
  const wait = (start, span) => {
    if (!span || span === "same day") return start;
    const working = span.includes("working");
    let end = working ? start : plus(start, span) - 1;
    for (let left = working ? Number.parseInt(span, 10) : 1; left > 0; ) if (isOpen(++end)) left--;
    return end;
  };
  return {
    isOpen,
    hasCounter: (number) => isOpen(number) && fallsIn(fields.counter ?? "Mon-Sun", number),
    wait,
    ready: (lodge) => wait(wait(wait(lodge, fields.transit), fields.processing), fields.transit),
  };
}

export const visaOf = (trip) => trip.visa ?? trip.name;
export const byDate = (trips) =>
  trips.toSorted((a, b) => day(a.depart) - day(b.depart) || day(a.return) - day(b.return));
export const isDuring = (trips, number) =>
  trips.some((trip) => day(trip.depart) <= number && number <= day(trip.return));

/** The trips that are direct hops from or to `trip`, and itself. `trips` are by date. */
function hopsOf(trips, trip) {
  let [first, last] = [trips.indexOf(trip), trips.indexOf(trip)];
  while (trips[first - 1]?.return === trips[first].depart) first--;
  while (trips[last + 1]?.depart === trips[last].return) last++;
  return trips.slice(first, last + 1);
}

export function journeyIn(trips, trip) {
  const hops = hopsOf(trips, trip);
  return { start: day(hops[0].depart), end: day(hops.at(-1).return) };
}

/** The trips that keep the traveller away, by date. A cancelled hop between two others does, and needs no passport. */
export function takenTrips(all) {
  const trips = byDate(all);
  return trips.flatMap((trip) => {
    if (!trip.cancelled) return [trip];
    const places = hopsOf(trips, trip).flatMap((hop) => (hop.cancelled ? [] : [trips.indexOf(hop)]));
    const isBridge = places[0] < trips.indexOf(trip) && trips.indexOf(trip) < places.at(-1);
    const { name, depart } = trip;
    return isBridge ? [{ name, depart, return: trip.return, passport: "none", cancelled: true }] : [];
  });
}

/** A passport's name, and those of the passports that replace it in turn. */
export function lineOf(passports, name) {
  const next = passports.find(({ replaces, cancelled }) => replaces === name && !cancelled);
  return [name, ...(next ? lineOf(passports, next.name) : [])];
}

/** The first day, from `ready` on, on which the traveller can have the passport. */
export function collector(itinerary, fields) {
  const { hasCounter } = consulateOf(itinerary, fields);
  const [busy, trips] = [daysIn(itinerary.busy), takenTrips(itinerary.trips)];
  const isTold = (number) => fields.lodged && number === day(fields.expected);
  const canCollect = (number) =>
    (hasCounter(number) || isTold(number)) &&
    !busy.includes(number) &&
    (fields.lodgeDuring || !isDuring(trips, number));
  return (ready) => {
    let back = ready;
    while (fields.collect === "in person" && !canCollect(back)) back++;
    return back;
  };
}
