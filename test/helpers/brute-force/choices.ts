import {
  between,
  collector,
  consulateOf,
  day,
  daysIn,
  isDate,
  isDuring,
  iso,
  journeyIn,
  lineOf,
  plus,
  takenTrips,
  visaOf,
} from "../dated.js";

// Everything that a plan decides, each with every choice that obeys the rules about that decision alone. A choice has:
//   name, passport       the application, and the passport that it is on
//   journeys             those on which the passport must then go
//   step                 the day on which something is still to be done, and `after`, what must be in hand by then
//   apply, approved      the days of an approval
//   lodge, back          the days between which the passport is held; the same day, for applying in person
//   dueBack              the day on which the passport is back if it is not late
//   done                 when it is in hand, for whatever comes `after` it
//   renews               the passport that comes back, if it is another

/** The decisions of a plan, with every wait `late`. */
export function decisionsOf(given, late) {
  const trips = takenTrips(given.trips);
  const world = { ...given, all: given.trips, trips, late, busyDays: daysIn(given.busy) };
  const ahead = trips.filter((trip) => day(trip.depart) >= world.leave && trip.passport !== "none");
  const renewals = world.passports.filter(({ replaces, processing }) => replaces && processing);
  const isServing = (fields) =>
    fields.depart ? ahead.some((trip) => visaOf(trip) === visaOf(fields)) : !fields.cancelled;
  const strays = [...given.trips, ...given.errands].filter((one) => one.lodged && !one.isHeld && !isServing(one));
  return [
    ...[...new Set(ahead.map(visaOf))].flatMap((name) => visaDecisions(world, name)),
    ...ahead.flatMap((trip) => (trip.carry ?? []).map((name) => carryDecision(world, trip, name))),
    ...strays.map((fields) => strayDecision(world, fields)),
    ...(world.askedBack ?? []).map((absence) => ({ fields: {}, choices: [absence] })),
    ...world.errands.flatMap((errand) => errandDecisions(world, errand, errand.passport)),
    ...renewals.flatMap((renewal) => errandDecisions(world, renewal, [renewal.replaces], renewal.name)),
  ].map((decision) => ({ ...decision, choices: decision.choices.filter((choice) => isThere(world, choice)) }));
}

function visaDecisions(world, name) {
  const all = world.trips.filter((trip) => visaOf(trip) === name && !trip.cancelled);
  const ahead = all.filter((trip) => day(trip.depart) >= world.leave);
  const [visa, last] = [ahead[0], ahead.at(-1)];
  if (day(visa.validUntil) < day(last.return) || (isDate(visa.enterBy) && day(visa.enterBy) < day(last.depart)))
    return [{ name, fields: visa, choices: [] }];
  if (visa.outlivesPassport && visa.isHeld) {
    return ahead.map((trip) => ({
      name,
      fields: visa,
      trip: trip.name,
      choices: lineOf(world.passports, visa.holder)
        .filter((passport) => lastsFor(world, passport, trip))
        .map((passport) => ({ passport, journeys: [journeyIn(world.trips, trip)] })),
    }));
  }

  const stay = world.trips.find((trip) => trip.name === visa.lodgeDuring && !trip.cancelled);
  const isOnline = visa.processing === "none";
  const journeys = ahead.map((trip) => journeyIn(world.trips, trip));
  const limit = (value) => value && (isDate(value) ? day(value) : plus(day(visa.depart), value, -1));
  const steps = stepsOf(world, visa, {
    stay,
    earliest: limit(visa.earliest ?? world.earliest),
    latest: limit(visa.latest),
    due: (isOnline ? day(visa.depart) : stay ? day(stay.return) : journeys[0].start) - 1,
    lasts: (issued) =>
      !(visa.validFor && plus(issued, visa.validFor) <= day(last.return)) &&
      !(visa.enterBy && !isDate(visa.enterBy) && plus(issued, visa.enterBy) <= day(last.depart)),
  });
  const waived = (visa.visaFreeWith ?? []).flatMap((passport) => lineOf(world.passports, passport));
  const isFree = (passport) =>
    visa.isHeld ||
    steps.length === 0 ||
    (visa.lodgeDuring && !stay) ||
    (waived.includes(passport) && !visa.lodged && !(isOnline && visa.applied));
  // An e-visa needs only the details of its passport, so it can be had before that passport is.
  const wasOnline = visa.processing === "none" && Boolean(visa.approved);
  const passports = world.passports
    .map((passport) => passport.name)
    .filter((passport) => (visa.holder ?? passport) === passport)
    .filter((passport) => !visa.isHeld || world.inHand.includes(passport) || (visa.holder && wasOnline))
    .filter((passport) => all.every((trip) => trip.passport?.includes(passport) ?? true))
    .filter((passport) => ahead.every((trip) => lastsFor(world, passport, trip)));
  const journeysWithStay = stay ? [journeyIn(world.trips, stay), ...journeys] : journeys;
  return (steps.length > 0 ? steps : [[]]).map((options) => ({
    name,
    fields: visa,
    choices: passports.flatMap((passport) =>
      isFree(passport)
        ? [{ name, passport, journeys }]
        : options.map((option) => ({ name, passport, journeys: journeysWithStay, ...option })),
    ),
  }));
}

/** For an errand, or for a renewal, which is an errand on the old passport. */
function errandDecisions(world, fields, allowed, renews) {
  if (fields.cancelled || fields.isHeld) return [];
  const { name } = fields;
  const yearOn = plus(Math.max(world.first, ...world.trips.map((trip) => day(trip.return))), "12 months");
  const limits = { earliest: day(fields.earliest), latest: day(fields.latest), due: day(fields.by) ?? yearOn };
  const passports = fields.holder ? [fields.holder] : (allowed ?? world.passports.map((passport) => passport.name));
  const takesExpired = renews || fields.lodged || fields.passport?.length === 1;
  const willDo = (passport, { dueBack }) =>
    takesExpired || dueBack === undefined || lastsFor(world, passport, { return: iso(dueBack) });
  return stepsOf(world, fields, limits).map((options) => ({
    name,
    fields,
    choices: passports.flatMap((passport) =>
      options
        .filter((option) => willDo(passport, option))
        .map((option) => ({ name, passport, journeys: [], renews: option.done && renews, ...option })),
    ),
  }));
}

/** A passport stays away although what it went for is over or cancelled. */
function strayDecision(world, fields) {
  const stay = world.trips.find((trip) => trip.name === fields.lodgeDuring && day(trip.return) >= world.today);
  const [lodgings] = stepsOf(world, fields, { stay, due: stay ? day(stay.return) - 1 : Number.POSITIVE_INFINITY });
  const name = visaOf(fields);
  return { name, fields, choices: lodgings.map((one) => ({ name, passport: fields.holder, journeys: [], ...one })) };
}

function carryDecision(world, trip, name) {
  const choices = lineOf(world.passports, name)
    .filter((passport) => lastsFor(world, passport, { return: trip.return }))
    .map((passport) => ({ passport, journeys: [journeyIn(world.trips, trip)] }));
  return { fields: {}, trip: trip.name, choices };
}

function lastsFor({ passports }, passport, trip) {
  const { expires } = passports.find(({ name }) => name === passport);
  return !expires || day(expires) >= plus(day(trip.return), trip.validity ?? "0 days");
}

/** The ways of applying and of handing in, whichever the passport. An application may lack either. */
function stepsOf(world, fields, { stay, earliest, latest, due, lasts = () => true }) {
  const { first, today, late, trips, busyDays } = world;
  const { isOpen, hasCounter, wait, ready } = consulateOf(world, fields);
  const collect = collector({ ...world, trips: world.all }, fields);
  const isOnline = fields.processing === "none";
  const inPerson = fields.applying === "in person";
  const after = fields.after ?? [];
  const inWindow = (sent, arrives) => !(sent < earliest) && !(arrives > latest);
  const daysFrom = (...forToday) =>
    between(!world.from && forToday.includes(iso(today)) ? today : first, due).filter(
      (one) => !(one <= fields.endedOn),
    );

  const canApply = (apply) =>
    (inPerson ? hasCounter(apply) && !busyDays.includes(apply) && !isDuring(trips, apply) : isOpen(apply)) &&
    (!inPerson || (fields.appointments?.includes(iso(apply)) ?? true)) &&
    inWindow(apply, apply) &&
    (!isOnline || lasts(apply));
  const approvalFrom = (apply) => {
    const expected = (fields.applied && day(fields.expected)) || wait(apply, fields.approval);
    const approved = (expected < today ? first : expected) + late;
    const toDo = { step: apply, after, ...(inPerson && { lodge: apply, back: apply, isVisit: true }) };
    return { apply, approved, ...(isOnline && { done: approved }), ...(!fields.applied && toDo) };
  };
  const approvals = () =>
    (fields.applied
      ? [day(fields.applied)]
      : daysFrom(fields.plannedApply, ...((inPerson && fields.appointments) || [])).filter(canApply)
    )
      .map(approvalFrom)
      .filter(({ approved }) => approved <= due);

  const canLodge = (lodge) =>
    (fields.transit ? isOpen(lodge) : hasCounter(lodge)) &&
    (inPerson || (fields.appointments?.includes(iso(lodge)) ?? true)) &&
    (fields.approval || inWindow(lodge, wait(lodge, fields.transit))) &&
    lasts(lodge) &&
    (fields.lodgeBy === "agent" ||
      (!busyDays.includes(lodge) && (stay ? lodge > day(stay.depart) : !isDuring(trips, lodge))));
  const lodgingFrom = (lodge) => {
    const expected = (fields.lodged && day(fields.expected)) || ready(lodge);
    const back = collect((fields.lodged && collect(expected) < today ? first : expected) + late);
    const toDo = { step: lodge, after: fields.approval ? [] : after };
    return {
      lodge,
      back,
      dueBack: collect(expected),
      done: back,
      isAbroad: Boolean(stay),
      ...(!fields.lodged && toDo),
    };
  };
  const lodgings = () =>
    (fields.lodged
      ? [day(fields.lodged)]
      : daysFrom(fields.plannedLodge, ...((!inPerson && fields.appointments) || [])).filter(canLodge)
    )
      .map(lodgingFrom)
      .filter(({ back }) => back <= due);

  const awaits = fields.approval && !fields.approved && !fields.lodged;
  return [...(awaits ? [approvals()] : []), ...(isOnline ? [] : [lodgings()])];
}

/** Whether the passport is held, not yet replaced on a known day, and not elsewhere, on the days of a choice. */
function isThere(world, { passport, journeys, step, lodge, back, isAbroad }) {
  const { from, replaces, cancelled } = world.passports.find(({ name }) => name === passport);
  const replaced = day(world.passports.find((other) => other.replaces === passport && !other.cancelled)?.from);
  if (cancelled || back > replaced || journeys.some(({ start, end }) => start <= day(from) || end >= replaced))
    return false;
  if (
    journeys[0]?.start < world.first &&
    (world.carried?.includes(passport) === false || world.leftBehind.includes(passport))
  )
    return false;
  if (step === undefined || isAbroad) return true;
  if (step < day(from) && (replaces || lodge !== undefined)) return false;
  return lodge === undefined || lodge > outUntil(world, passport);
}

/** The last day of a journey that has begun, for a passport that is or may be out on it. */
function outUntil({ trips, passports, first, carried, leftBehind, hopsMade }, name) {
  if (leftBehind.includes(name)) return 0;
  const { from } = passports.find((passport) => passport.name === name);
  const past = trips.filter((trip) => day(trip.depart) < first && !(day(from) >= journeyIn(trips, trip).start));
  const mayHave = (trip) =>
    (trip === past.at(-1) && carried?.includes(name)) ||
    trips.some((other) => other.lodgeDuring === trip.name && other.holder === name) ||
    (trip.passport !== "none" && (trip.holder ? trip.holder === name : (trip.passport?.includes(name) ?? true)));
  // Leaving a hop out of a conflict does not bring home a passport that went on it.
  const leftOut = hopsMade.filter((hop) => trips.every((trip) => trip.name !== hop.name));
  const isOut = (trip) => mayHave(trip) || (leftOut.some(mayHave) && hopsMade.some((hop) => hop.name === trip.name));
  return Math.max(0, ...past.filter(isOut).map((trip) => journeyIn(trips, trip).end));
}
