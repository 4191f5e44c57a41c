import { byDate, day, iso, lineOf, visaOf } from "./dated.js";
import { drawItinerary } from "./draw-itinerary.js";

/**
 * A small itinerary that also has renewals, errands and the rules about counters and printed dates. `custody` scales
 * how often, and `expiry` is the chance that a passport runs out while there is an errand to do. The other settings are
 * `drawItinerary`'s. Every trip of a shared visa repeats its fields.
 */
export function drawCustody(random, { custody = 1, renewals = 0.35, expiry = 0.3, history = 0, ...settings } = {}) {
  const itinerary = drawItinerary(random, { history, ...settings });
  const chance = (odds) => random.fraction() < odds;
  const { passports } = itinerary;
  const trips = byDate(itinerary.trips);
  const [from, end] = [day(itinerary.from), day(trips.at(-1).return)];
  const someDay = () => iso(random.between(from, Math.max(from, end)));
  const span = (most) => random.pick([`${random.between(1, most)} working days`, `${random.between(1, most)} days`]);

  const counterRules = ({ processing, approval }) => ({
    ...(processing !== "none" && chance(0.15 * custody) && { processing: "same day", express: undefined }),
    ...(approval && chance(0.5) && { applying: "in person" }),
    ...(processing !== "none" && chance(0.15 * custody) && { counter: random.pick(["Mon, Wed", "Tue-Thu", "Thu"]) }),
  });

  function officeRules() {
    const fields = {
      processing: span(9),
      ...(chance(0.6) && { by: iso(random.between(from + 15, Math.max(from, end) + 30)) }),
      ...(chance(0.15) && { earliest: iso(from + random.between(0, 12)) }),
      ...(chance(0.1) && { latest: iso(from + random.between(12, 40)) }),
      ...(chance(0.2) && { approval: span(5) }),
      ...(chance(0.15) && { lodgeBy: "agent" }),
      ...(chance(0.1) && { appointments: Array.from({ length: 6 }, someDay) }),
      ...(chance(0.3) && random.pick([{ transit: "1 working day" }, { collect: "in person" }])),
      ...(chance(0.3) && { express: "1 working day" }),
    };
    return { ...fields, ...counterRules(fields) };
  }

  // The loop also meets the passports that it adds, which gives chains of renewals.
  for (const old of passports) {
    if (passports.length >= 5 || !chance(renewals * (old.replaces ? 0.6 : 1))) continue;
    const known = Math.max(day(someDay()), (day(old.from) ?? 0) + 1);
    const isKnown = !old.processing && chance(0.25);
    passports.push({ name: `${old.name}n`, replaces: old.name, ...(isKnown ? { from: iso(known) } : officeRules()) });
    if (chance(0.6)) old.expires = iso(Math.max(day(someDay()), day(old.from) ?? 0) + 20);
  }
  const somePassport = () => random.pick(passports).name;
  const oneOrTwoPassports = () => [...new Set([somePassport(), ...(chance(0.4) ? [somePassport()] : [])])];
  const errands = ["Permit", "Licence"]
    .filter(() => chance(0.25 * custody))
    .map((name) => ({ name, ...officeRules(), ...(chance(0.35) && { passport: oneOrTwoPassports() }) }));

  /** A visa that came before the first day, and whose printed dates are near those of its trips. */
  const inHand = (last) => ({
    processing: "none",
    passport: [random.pick(passports.filter((one) => !one.from && !one.replaces)).name],
    ...random.pick([
      { validUntil: iso(day(last.return) + random.between(-1, 6)) },
      { enterBy: iso(day(last.depart) + random.between(-1, 6)) },
    ]),
    ...(chance(0.6) && { outlivesPassport: true }),
  });

  for (const name of new Set(trips.filter(({ passport }) => passport !== "none").map(visaOf))) {
    const all = trips.filter((trip) => visaOf(trip) === name);
    const [visa] = all;
    if (visa.lodged || visa.applied) continue;
    const isApplied = visa.processing !== "none" || visa.approval;
    const fields = {
      ...counterRules(visa),
      ...(isApplied && chance(0.15 * custody) && { enterBy: random.pick(["2 weeks", "1 month", "40 days"]) }),
      ...(visa.passport && chance(0.7) && { passport: lineOf(passports, visa.passport[0]) }),
      ...(errands.length > 0 && chance(0.15) && { after: [...(visa.after ?? []), errands[0].name] }),
    };
    const held = !isApplied && chance(0.4 * custody) && { ...inHand(all.at(-1)), visaFreeWith: undefined };
    for (const trip of all) Object.assign(trip, held || fields);
  }
  for (const trip of trips) {
    if (trip.passport !== "none" && chance(0.1 * custody)) trip.carry = [somePassport()];
    if (chance(0.06 * custody) && !trips.some(({ lodgeDuring }) => lodgeDuring === trip.name)) trip.cancelled = true;
  }
  if (errands.length > 1 && chance(0.4))
    errands[1].after = [random.pick(["Permit", ...trips.filter(needsVisa).map(visaOf)])];

  // Mostly one passport outlasts the trips, so that it is an errand that meets its end.
  for (const [place, passport] of passports.entries()) {
    if (errands.length === 0 || !chance(expiry)) continue;
    const last = place === 0 && chance(0.7) ? end + random.between(0, 12) : day(someDay());
    passport.expires = iso(Math.max(last, day(passport.from) ?? 0));
  }

  /** An application that began before the first day, on a passport that nothing else has been near. */
  function addFacts(fields, passport) {
    const began = from - random.between(2, 12);
    const isBusy = [...trips, ...errands, ...passports].some(({ lodged }) => lodged);
    if (isBusy || day(trips[0].depart) < from || passport.from || passport.replaces) return;
    const end = random.pick(["received", "refused", "withdrawn", "expected", "note"]);
    fields.plannedPassport = passport.name;
    fields.lodged = iso(began);
    fields[end] = iso(end === "expected" ? from + random.between(-1, 9) : random.between(began + 1, from - 1));
  }
  for (const fields of [...errands, ...passports.filter(({ processing }) => processing)]) {
    const name = fields.replaces ?? fields.passport?.[0] ?? "A";
    if (chance(0.3 * history))
      addFacts(
        fields,
        passports.find((one) => one.name === name),
      );
  }
  for (const trip of trips.filter(({ lodged, visa }) => lodged && !visa && chance(0.3))) {
    Object.assign(trip, { received: undefined, expected: undefined, refused: iso(from - 1) });
  }
  return JSON.parse(JSON.stringify({ ...itinerary, errands }));
}

const needsVisa = ({ processing }) => processing !== "none";
