import Holidays from "date-holidays";

// A second reading of the dated rules, on Date and by brute force. It shares no code with the planner.

const DAY = 86_400_000;
const WEEKS = { "Mon-Fri": [1, 2, 3, 4, 5], "Sun-Thu": [0, 1, 2, 3, 4], "Mon-Sun": [0, 1, 2, 3, 4, 5, 6] };
const VISA_FIELDS = [
  "processing",
  "visaFreeWith",
  "earliest",
  "latest",
  "appointments",
  "open",
  "holidays",
  "closed",
  "lodged",
  "express",
];

export const day = (iso) => Date.parse(iso) / DAY;
export const iso = (number) => new Date(number * DAY).toISOString().slice(0, 10);

function plus(start, span, sign = 1) {
  const amount = sign * Number.parseInt(span, 10);
  if (!span.includes("month")) return start + amount * (span.includes("week") ? 7 : 1);
  const date = new Date(start * DAY);
  const [year, month] = [date.getUTCFullYear(), date.getUTCMonth() + amount];
  return Math.min(Date.UTC(year, month, date.getUTCDate()), Date.UTC(year, month + 1, 0)) / DAY;
}

const within = (ranges, number) =>
  (ranges ?? []).some((range) => day(range.slice(0, 10)) <= number && number <= day(range.slice(-10)));

/** For countries whose holidays are all single whole days. */
const HOLIDAYS = Object.fromEntries(
  ["DE", "FR"].map((code) => [
    code,
    new Holidays(code, { types: ["public"] }).getHolidays(2027).map(({ date }) => day(date.slice(0, 10))),
  ]),
);

/** For each visa, every choice of a passport and a day that obeys the rules about that visa alone. */
export function choicesOf(itinerary) {
  const from = day(itinerary.from);
  const trips = itinerary.trips.toSorted((a, b) => day(a.depart) - day(b.depart) || day(a.return) - day(b.return));
  const startOf = (place) =>
    trips[place - 1]?.return === trips[place].depart ? startOf(place - 1) : day(trips[place].depart);
  return [...new Set(trips.map((trip) => trip.visa ?? trip.name))].flatMap((name) => {
    const all = trips.filter((trip) => (trip.visa ?? trip.name) === name);
    const ahead = all.filter((trip) => day(trip.depart) >= from);
    if (ahead.length === 0) return [];
    const [visa] = all;
    const needed = ahead.map((trip) => startOf(trips.indexOf(trip)));
    const isOpen = (number) =>
      WEEKS[visa.open ?? "Mon-Fri"].includes(new Date(number * DAY).getUTCDay()) &&
      !within(visa.closed, number) &&
      ![...(itinerary.holidays ?? []), ...(visa.holidays ?? [])].some((code) => HOLIDAYS[code].includes(number));
    const backFrom = (lodge) => {
      const working = visa.processing.includes("working");
      let back = working ? lodge : plus(lodge, visa.processing) - 1;
      for (let left = working ? Number.parseInt(visa.processing, 10) : 1; left > 0; ) if (isOpen(++back)) left--;
      return back;
    };
    const limit = (value, otherwise) =>
      !value ? otherwise : value.includes("-") ? day(value) : plus(day(visa.depart), value, -1);
    const days = [];
    for (let lodge = Math.max(from, limit(visa.earliest, from)); lodge <= limit(visa.latest, needed[0]); lodge++) {
      const isHome = !trips.some((trip) => day(trip.depart) <= lodge && lodge <= day(trip.return));
      if (
        isHome &&
        isOpen(lodge) &&
        !within(itinerary.busy, lodge) &&
        (visa.appointments?.includes(iso(lodge)) ?? true)
      )
        days.push(lodge);
    }
    const choices = itinerary.passports.flatMap(({ name: passport, expires }) => {
      if (all.some((trip) => trip.passport?.includes(passport) === false)) return [];
      if (expires && ahead.some((trip) => day(expires) < plus(day(trip.return), trip.validity ?? "0 days"))) return [];
      const isFree =
        visa.processing === "none" || visa !== ahead[0] || (!visa.lodged && visa.visaFreeWith?.includes(passport));
      if (isFree) return [{ name, passport, needed }];
      const options = (visa.lodged ? [day(visa.lodged)] : days).map((lodge) => ({
        name,
        passport,
        needed,
        lodge,
        back: backFrom(lodge),
      }));
      return options.filter(({ back }) => back < needed[0]);
    });
    return [{ name, trips: ahead.map((trip) => trip.name), choices }];
  });
}

/** How late a choice's passport may be, given the others; negative if it clashes even on time. */
export function spareOf(choice, chosen) {
  if (choice.lodge === undefined) return Number.POSITIVE_INFINITY;
  const same = chosen.filter(({ passport }) => passport === choice.passport);
  const mornings = same.flatMap(({ needed }) => needed).filter((start) => start > choice.lodge);
  const lodgings = same.filter((other) => other !== choice && other.lodge >= choice.lodge);
  return Math.min(...mornings.map((start) => start - 1), ...lodgings.map(({ lodge }) => lodge)) - choice.back;
}

/** The greatest margin: -1 if there is no plan, and infinite if nothing need be lodged. */
export function bestMargin(itinerary) {
  const visas = choicesOf(itinerary);
  let best = -1;
  const extend = (chosen) => {
    const margin = Math.min(...chosen.map((choice) => spareOf(choice, chosen)));
    if (margin <= best) return;
    if (chosen.length === visas.length) best = margin;
    else for (const choice of visas[chosen.length].choices) extend([...chosen, choice]);
  };
  extend([]);
  return best;
}

/** Every trip of a shared visa repeats its fields, so that any of them can be left out. */
export function drawItinerary(random) {
  const chance = (odds) => random.fraction() < odds;
  const from = day("2027-03-20") + random.between(0, 30);
  const passports = ["A", "B", "C"]
    .slice(0, random.pick([1, 2, 2, 2, 3]))
    .map((name) => (chance(0.15) ? { name, expires: iso(from + random.between(40, 90)) } : { name }));
  const somePassport = () => [random.pick(passports).name];
  const range = () => {
    const first = from + random.between(0, 30);
    return [`${iso(first)}..${iso(first + random.between(0, 3))}`];
  };
  const span = (most) =>
    random.pick([`${random.between(1, most)} working days`, `${random.between(1, most + 3)} days`, "1 week"]);
  const hasPastTrip = chance(0.15);
  const trips = [];
  let home = from + (hasPastTrip ? -random.between(2, 9) : random.between(6, 16));
  for (let count = random.between(2, 5); trips.length < count; ) {
    const isHop = trips.length > 0 && chance(0.12);
    const depart =
      home + (trips.length === 0 || isHop ? 0 : random.between(1, 11) + (hasPastTrip && trips.length === 1 ? 10 : 0));
    home = depart + random.between(1, 5);
    const trip = {
      name: `T${trips.length + 1}`,
      depart: iso(depart),
      return: iso(home),
      processing: chance(0.12) ? "none" : span(7),
    };
    if (chance(0.12)) trip.passport = somePassport();
    if (chance(0.15)) trip.validity = random.pick(["10 days", "1 month"]);
    if (chance(0.12)) trip.visaFreeWith = somePassport();
    if (chance(0.2)) trip.earliest = random.pick(["3 weeks", "1 month", iso(from + random.between(0, 9))]);
    if (chance(0.12)) trip.latest = random.pick(["10 days", iso(depart - 6)]);
    if (chance(0.1))
      trip.appointments = Array.from({ length: 5 }, () => iso(random.between(from - 1, Math.max(from, depart - 3))));
    if (chance(0.3)) trip.open = random.pick(Object.keys(WEEKS));
    if (chance(0.2)) trip.holidays = ["FR"];
    if (chance(0.2)) trip.closed = range();
    if (chance(0.5) && trip.processing !== "none") trip.express = "1 working day";
    if (chance(0.1) && !hasPastTrip)
      Object.assign(trip, { lodged: iso(from + random.between(-6, 3)), passport: somePassport() });
    const partner = trips.length > 0 && chance(0.2) ? random.pick(trips) : undefined;
    if (partner && !partner.lodged) {
      partner.visa ??= `Shared ${partner.name}`;
      for (const field of [...VISA_FIELDS, "visa"]) trip[field] = partner[field];
    }
    trips.push(trip);
  }
  return {
    from: iso(from),
    passports,
    busy: chance(0.2) ? range() : [],
    holidays: chance(0.3) ? ["DE"] : [],
    trips: random.shuffled(trips),
  };
}
