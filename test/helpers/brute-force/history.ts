import { byDate, collector, consulateOf, day, isDate, iso, journeyIn, visaOf } from "../dated.js";

const ATTEMPT = ["plannedApply", "plannedLodge", "applied", "approved", "lodged", "expected"];
const PROGRESS = [...ATTEMPT, "plannedPassport", "received", "refused", "withdrawn"];

/** Without what belongs to an attempt that was refused or withdrawn. */
function currentAttempt(fields) {
  const end = day(fields.refused ?? fields.withdrawn);
  const left = Object.entries(fields).filter(([field, date]) => !(ATTEMPT.includes(field) && day(date) <= end));
  return {
    ...Object.fromEntries(left),
    endedOn: end,
    ended: day(fields.lodged) <= end && { lodged: fields.lodged, received: iso(end) },
  };
}

/** Whether an application is in hand. A departure shows that only if nothing was begun or planned. */
function hasCome(fields, users, { from, today, leave }) {
  const { processing, approval, lodged } = fields;
  const isNamed = (fields.visa && !approval) || fields.validUntil || isDate(fields.enterBy);
  const isDone = lodged || fields.approved || isNamed || day(fields.plannedLodge) <= today;
  if (fields.received || (processing === "none" && isDone)) return true;
  const departures = users.map(({ depart }) => day(depart));
  if (lodged || !(departures[0] < from)) return false;
  if (processing === "none" && !approval) return departures[0] < leave;
  const isOpen = [...ATTEMPT, "refused", "withdrawn"].some((field) => fields[field]);
  return !isOpen || departures.at(-1) < leave;
}

/**
 * Works out once what has happened, so that trips can then be left out. Each application gets `isHeld` and `holder`.
 * Every trip of a shared visa must repeat its fields.
 */
export function asOf(itinerary, given) {
  const from = day(itinerary.from) ?? day(given) + 1;
  const today = day(given) ?? from - 1;
  const names = itinerary.passports.map(({ name }) => name);
  const lists = [
    byDate(itinerary.trips.map((trip, index) => ({ ...trip, index }))),
    itinerary.errands ?? [],
    itinerary.passports,
  ];
  const isFollowed = lists.flat().some((fields) => PROGRESS.some((field) => fields[field]));
  /** Once a plan is followed, today's departure is still to be made. */
  const leave = isFollowed ? today : from;

  /** Whether a passport had replaced its forerunner by a day, and had not been replaced itself. */
  const wasCurrent = (name, number) =>
    itinerary.passports.every((one) => {
      const hadCome = day(one.received ?? one.from) <= number;
      return one.replaces === name ? !hadCome : one.name !== name || !one.replaces || hadCome;
    });

  const standing = lists.map((list) =>
    list.map(currentAttempt).map((fields) => {
      const users = list.filter((other) => visaOf(other) === visaOf(fields) && (!other.cancelled || !other.depart));
      const isHeld = hasCome(fields, users, { from, today, leave });
      const naming = isHeld || users.length === 0 ? list.filter((other) => visaOf(other) === visaOf(fields)) : users;
      const allows = (name) => naming.every(({ passport }) => passport?.includes(name) ?? true);
      const could = fields.replaces ? [fields.replaces] : names.filter(allows);
      const isTied = fields.passport !== "none" && (isHeld || fields.lodged || fields.applied || fields.approved);
      const began = day(fields.lodged ?? fields.applied);
      // A later trip that names another passport does not move the visa.
      const kept = names.filter(
        (name) => name === fields.plannedPassport && (naming[0].passport?.includes(name) ?? true),
      );
      const beside = fields.replaces ? [] : [naming[0].passport ?? []].flat().filter((name) => names.includes(name));
      const only = [
        beside,
        fields.replaces ? [] : kept,
        could,
        could.filter((name) => began && wasCurrent(name, began)),
      ];
      const holder = only.find((some) => some.length === 1)?.[0];
      return { ...fields, isHeld, holder: isTied ? holder : undefined };
    }),
  );
  const attemptsOf = (fields) => {
    const holder = fields.replaces ?? fields.passport?.[0] ?? fields.plannedPassport;
    return [fields, ...(fields.ended ? [{ ...fields, ...fields.ended, holder, isHeld: true }] : [])];
  };
  /** A passport is away until a later fact shows it in hand. */
  const withSightings = (fields) => {
    const used = standing
      .flat()
      .filter(({ holder }) => holder === fields.name)
      .flatMap(({ applying, applied, lodged }) => (applying === "in person" && applied) || lodged || []);
    // A new passport that has been shown or handed in has come, although nothing is recorded of its renewal.
    if (fields.replaces && fields.processing && !fields.isHeld && !fields.lodged && used.length > 0)
      return { ...fields, isHeld: true, received: used.sort()[0] };
    if (fields.isHeld || !fields.lodged) return fields;
    const seen = standing
      .flat()
      .filter((other) => visaOf(other) !== visaOf(fields))
      .flatMap(attemptsOf)
      .filter((other) => other.holder === fields.holder)
      .map((other) => day(other.lodged ?? other.received))
      .filter((number) => number > day(fields.lodged));
    const ready = day(fields.expected) ?? consulateOf(itinerary, fields).ready(day(fields.lodged));
    return { ...fields, isHeld: seen.some((number) => number <= today || collector(itinerary, fields)(ready) < today) };
  };
  const [trips, errands, renewing] = standing.map((list) => list.map(withSightings));
  const passports = renewing.map((one) => (one.received ? { ...one, from: one.received } : one));

  const last = trips.findLast(({ depart }) => day(depart) < from);
  const hops = trips.filter((trip) => last && journeyIn(trips, trip).start === journeyIn(trips, last).start);
  const start = last && journeyIn(trips, last).start;
  const wasAway = (fields) => fields.lodged && !fields.lodgeDuring && (!fields.isHeld || day(fields.received) > start);
  const toCome = passports.filter((one) => day(one.from) >= today || (one.processing && !one.isHeld));
  const away = [...trips, ...errands, ...passports].flatMap(attemptsOf).filter(wasAway);
  const leftBehind = last ? [...away.map(({ holder }) => holder), ...toCome.map(({ name }) => name)] : [];
  /** A visa in hand cannot be in a passport that is yet to come. One that came today can have it. */
  const inHand = names.filter((name) => toCome.every((one) => one.name !== name || day(one.from) === today));
  const sent = trips.filter((trip) =>
    hops.some((hop) => visaOf(hop) === visaOf(trip) || hop.name === trip.lodgeDuring),
  );
  const hasLeft = (trip) => hops.some((hop) => visaOf(hop) === visaOf(trip)) && day(trip.depart) < from;
  // If the hops so far have needed no passport, what is kept for the rest of the journey shows what was packed.
  const witnesses = hops.every((hop) => hop.passport === "none" || !hasLeft(hop)) ? sent : sent.filter(hasLeft);
  const isKept = names.length > 1 && witnesses.some((trip) => trip.plannedPassport);
  const carried = sent.flatMap((trip) => [trip.plannedPassport, trip.passport?.length === 1 && trip.passport[0]]);
  return {
    ...itinerary,
    trips,
    errands,
    passports,
    first: from,
    leave,
    today,
    leftBehind,
    hopsMade: hops.filter((hop) => day(hop.depart) < from && !hop.cancelled),
    inHand,
    carried: isKept ? carried : null,
  };
}
