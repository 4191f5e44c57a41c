import { collector, day, iso, journeyIn, lineOf, visaOf } from "../dated.js";
import { isOfTrip } from "./diary.js";

// What must hold of every report that a traveller reads. Each check returns what is wrong, or nothing.

export const isToDo = ({ kind, status }) => ["apply", "lodge"].includes(kind) && ["today", "ahead"].includes(status);

/** The visas that the plan does without: no trip ahead needs them, or they are not needed on their passport. */
export const waivedIn = (report, world) => (name) => {
  const { kind, trips, passport } = report.visas.find(({ visa }) => visa === name) ?? {};
  const free = world.fieldsOf(name).visaFreeWith?.flatMap((first) => lineOf(world.itinerary.passports, first));
  return !kind || (kind === "visa" && trips.length === 0) || free?.includes(passport) || world.givenUp.has(name);
};

/** Why the trips that depart today cannot be made as the report says, or nothing. It packs the bag for a new journey. */
export function setOut(world, report) {
  for (const trip of world.trips.filter(({ depart }) => day(depart) === world.today)) {
    const journey = journeyIn(world.trips, trip);
    if (journey.start === world.today && world.bag.packed !== world.today) {
      const hops = report.steps.filter(
        ({ kind, date }) => kind === "depart" && journey.start <= day(date) && day(date) <= journey.end,
      );
      const abroad = report.visas.filter(({ during, lodge }) => lodge && hops.some(({ visa }) => visa === during));
      world.pack([...hops, ...abroad].flatMap(({ passport, carry = [] }) => (passport ? [passport, ...carry] : [])));
    }
    const step = report.steps.find(({ kind, visa }) => kind === "depart" && visa === trip.name);
    const obstacle = world.obstacleToTrip(trip, step ?? {});
    if (obstacle) return { trip, obstacle };
  }
}

/** The handings in among `facts` that no other of them shows to be over. */
export function stillAway(facts, passports) {
  const shows = (fact) => ["lodged", "received"].includes(fact.fact) || fact.needsPassport;
  const isOver = (lodging) =>
    facts.some((later) =>
      later.name === lodging.name
        ? later.order > lodging.order && !isOfTrip(later)
        : shows(later) && later.date >= lodging.date && lineOf(passports, lodging.passport).includes(later.passport),
    );
  return facts.filter((fact) => fact.fact === "lodged" && !isOver(fact));
}

/** No step needs a passport that the recorded facts put elsewhere. `facts` are those in the file, as they stand there. */
export function againstFacts(report, facts, world) {
  const today = day(report.today);
  const { passports } = world.itinerary;
  const away = stillAway(facts, passports);
  const renewed = facts.filter(({ name, fact }) => fact === "received" && passports.some((one) => one.name === name));

  for (const step of report.steps.filter(({ status }) => ["today", "ahead"].includes(status))) {
    const fields =
      step.kind === "depart" ? world.itinerary.trips.find(({ name }) => name === step.visa) : world.fieldsOf(step.visa);
    if (!(["depart", "lodge"].includes(step.kind) || (step.kind === "apply" && fields.applying === "in person")))
      continue;
    const isOld = (passport) => passport !== step.passport && world.fieldsOf(visaOf(fields)).outlivesPassport;
    const needed = [step.passport, ...step.carry.filter((passport) => !isOld(passport))];
    for (const { name, passport, date, due } of away) {
      if (step.kind === "apply" && day(step.date) === date) continue;
      const line = passports.some((one) => one.name === name) ? [passport, name] : [passport];
      const back = collector(world.written, world.fieldsOf(name))(due) < today ? today + 1 : due;
      if (needed.some((one) => line.includes(one)) && day(step.date) < back + Number(step.kind === "depart"))
        return `a step needs a passport that is away: ${step.summary} on ${step.date}; ${name} is due on ${iso(due)}`;
    }
    if (renewed.some(({ passport }) => needed.includes(passport)))
      return `a step needs a passport that is replaced: ${step.summary} on ${step.date}`;
  }
}

/** For a report that was told everything, and neither asks nor warns. */
export function againstWorld(report, world) {
  const isLeaving = world.trips.some(({ depart }) => day(depart) === world.today) && world.bag.packed !== world.today;
  for (const { passport, place } of report.whereabouts) {
    const real = world.placeOf(passport);
    const isAboutToGo = isLeaving && real === "home" && place === "journey";
    if (place !== real && place !== "unknown" && !isAboutToGo)
      return `a passport is misplaced: ${passport} is said to be "${place}", and is "${real}"`;
  }
  for (const [name, { wait }] of world.attempts) {
    const matters = wait?.hoped === "received" || (wait && !waivedIn(report, world)(name));
    if (matters && world.endOf(name, wait.due) < world.today) return `an overdue wait is not asked about: ${name}`;
  }
  return report.status === "planned" ? rehearse(report, world.rehearsal(report.marginDays ?? 0)) : undefined;
}

/** Follows a plan to its end, in a world where every wait is as late as the margin allows. */
function rehearse(report, world) {
  const steps = report.steps.filter(isToDo);
  const waived = waivedIn(report, world);
  const end = Math.max(...report.steps.map(({ date }) => day(date) + (report.marginDays ?? 0)), world.today) + 30;
  for (; world.today <= end; world.today++) {
    world.deliver();
    const stop = setOut(world, report);
    if (stop) return `a trip of the plan cannot be made, as ${stop.obstacle}: ${stop.trip.name}`;
    for (const step of steps.filter(({ date }) => day(date) === world.today)) {
      const obstacle = world.obstacleTo(step, waived);
      if (obstacle) return `a step of the plan cannot be taken, as ${obstacle}: ${step.summary} on ${step.date}`;
      world.take(step);
      world.deliver();
    }
    const late = world.duties.find(({ by }) => day(by) === world.today);
    if (late) return `the plan misses a last day: ${late.name}`;
  }
  return world.duties.length > 0 ? `the plan leaves something undone: ${world.duties[0].name}` : undefined;
}
