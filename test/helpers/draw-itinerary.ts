import { VISA_FIELDS } from "../../src/itinerary/fields.js";
import { day, iso, visaOf } from "./dated.js";

/**
 * A small itinerary near the edge between having a plan and having none. `rules` and `history` scale how often it has
 * consulates' rules, and past trips and facts. Every trip of a shared visa repeats its fields, so any can be left out.
 */
export function drawItinerary(random, { rules = 1, history = 1, room = 1, trips: [fewest, most] = [2, 5] } = {}) {
  const chance = (odds) => random.fraction() < odds;
  const from = day("2027-03-20") + random.between(0, 30);
  const passports = ["A", "B", "C"].slice(0, random.pick([1, 2, 2, 2, 3])).map((name, place) => ({
    name,
    ...(chance(0.15) && { expires: iso(from + random.between(room * 40, room * 90)) }),
    ...(place > 0 && chance(0.2 * rules) && { from: iso(from + random.between(1, 20)) }),
  }));
  const somePassport = () => [random.pick(passports).name];
  const range = () => {
    const first = from + random.between(0, 30);
    return [`${iso(first)}..${iso(first + random.between(0, 3))}`];
  };
  const span = (most) =>
    random.pick([`${random.between(1, most)} working days`, `${random.between(1, most + 3)} days`, "1 week"]);

  function addLimits(trip, depart) {
    if (chance(0.12)) trip.passport = somePassport();
    if (chance(0.15)) trip.validity = random.pick(["10 days", "1 month"]);
    if (chance(0.12)) trip.visaFreeWith = somePassport();
    if (chance(0.15)) trip.earliest = random.pick(["3 weeks", "1 month", iso(from + random.between(0, 9))]);
    if (chance(0.1)) trip.latest = random.pick(["10 days", iso(depart - 6)]);
    if (chance(0.1))
      trip.appointments = Array.from({ length: 5 }, () => iso(random.between(from - 1, Math.max(from, depart - 3))));
    if (chance(0.3)) trip.open = random.pick(["Mon-Fri", "Sun-Thu", "Mon-Sun"]);
    if (chance(0.2)) trip.holidays = ["FR"];
    if (chance(0.2)) trip.closed = range();
    if (chance(0.5) && trip.processing !== "none") trip.express = chance(0.7) ? "1 working day" : span(4);
  }

  function addRules(trip, earlier) {
    if (chance(0.15 * rules)) trip.validFor = random.pick(["3 weeks", "1 month", "45 days"]);
    if (chance((trip.processing === "none" ? 0.5 : 0.12) * rules)) trip.approval = span(4);
    if (chance(0.1 * rules)) trip.transit = random.pick(["1 working day", "2 days"]);
    else if (chance(0.15 * rules)) trip.collect = "in person";
    const stays = earlier.filter((other) => day(other.return) - day(other.depart) > 6);
    if (stays.length > 0 && chance(0.5 * rules) && trip.processing !== "none") {
      Object.assign(trip, { lodgeDuring: random.pick(stays).name, processing: span(3) });
    } else if (chance(0.2 * rules)) trip.lodgeBy = "agent";
  }

  function addFacts(trip, earlier) {
    const stay = earlier.find(({ name }) => name === trip.lodgeDuring);
    const began = stay ? day(stay.depart) + 1 : from - random.between(1, 12);
    const isHome = trip.lodgeBy === "agent" || stay || earlier.every((other) => day(other.depart) > began);
    if (began >= from || !isHome) return;
    const news = () => chance(0.3) && { expected: iso(Math.max(began + 1, from + random.between(-2, 8))) };
    if (trip.approval && (trip.processing === "none" || chance(0.6))) {
      Object.assign(trip, { applied: iso(began) }, chance(0.3) ? { approved: iso(from - 1) } : news());
    } else if (trip.processing !== "none") {
      const { name } = random.pick(passports.filter((passport) => !passport.from));
      delete trip.passport;
      Object.assign(trip, { lodged: iso(began) }, chance(0.5) ? { passport: [name] } : { plannedPassport: name });
      Object.assign(trip, chance(0.25) ? { received: iso(from - 1) } : news());
      if (trip.expected && !trip.transit && chance(0.5)) {
        const shut = random.pick([{ closed: [trip.expected] }, { counter: "Mon, Wed" }]);
        Object.assign(trip, shut, { collect: "in person" });
      }
    }
  }

  const hasPastTrip = chance(0.2 * history);
  const trips = [];
  let home = from + (hasPastTrip ? -random.between(2, 9) : random.between(room * 6, room * 20));
  for (let count = random.between(fewest, most); trips.length < count; ) {
    const isHop = trips.length > 0 && chance(0.15);
    const rest = random.between(room, room * 12) + (hasPastTrip && trips.length === 1 ? 10 : 0);
    const depart = home + (trips.length === 0 || isHop ? 0 : rest);
    home = depart + (chance(0.3 * rules) ? random.between(8, 18) : random.between(1, 5));
    const trip = { name: `T${trips.length + 1}`, depart: iso(depart), return: iso(home) };
    trip.processing = chance(0.15) ? "none" : span(7);
    const partner = chance(0.15) && random.pick(trips.filter((other) => other.passport !== "none" && !other.lodged));
    if (partner) {
      partner.visa ??= `Shared ${partner.name}`;
      for (const field of [...VISA_FIELDS, "visa"]) trip[field] = partner[field];
      if (chance(0.12)) trip.passport = somePassport();
    } else if (chance(0.08 * rules)) {
      Object.assign(trip, { processing: "none", passport: "none" });
    } else {
      addLimits(trip, depart);
      addRules(trip, trips);
      if (chance(0.18 * history) && depart >= from) addFacts(trip, trips);
    }
    trips.push(trip);
  }
  // Links follow one random order of the visas, so they never go round in a circle.
  const order = random.shuffled([...new Set(trips.filter(({ passport }) => passport !== "none").map(visaOf))]);
  order.forEach((name, place) => {
    const after = order.slice(0, place).filter(() => chance(0.15 * rules));
    for (const trip of trips) if (visaOf(trip) === name && after.length > 0) trip.after = after;
  });
  return {
    from: iso(from),
    passports,
    ...(chance(0.1 * rules) && { earliest: "1 month" }),
    busy: chance(0.2) ? range() : [],
    holidays: chance(0.3) ? ["DE"] : [],
    trips: random.shuffled(trips),
  };
}
