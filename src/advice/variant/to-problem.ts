import { type Calendar, CLOSED, type Journey, type Problem, setOf, type Visa } from "../../model/problem.js";
import type { Compiled } from "./compile.js";
import type { Limits } from "./limits.js";
import { NO_DAYS } from "./lodging-days.js";
import { alive, type Narrowed } from "./narrow.js";
import type { Procedure } from "./procedure.js";

/** Whether a visa got on the road is sure to be lodged, so that its passport is sure to be carried there. */
export function isCarried(procedure: Procedure, { allowed }: Limits): boolean {
  return procedure.way === "road" && (allowed & procedure.free) === 0;
}

/**
 * What happens at home, as a problem for the solver: a visa for each procedure, and then one with nothing to lodge for
 * each passport that is carried. It leaves out the links between procedures, how visas share a stay abroad, applying in
 * person and the days of renewals, so it has a plan whenever the branch does.
 */
export function homeProblem(compiled: Compiled, { branch, lives }: Narrowed): Problem {
  const { outline, procedures } = compiled;
  // The solver's visas all serve a journey, so those that serve none get one after everything else.
  const afterAll = [outline.journeys.length];
  const made = procedures.map((procedure, index) => {
    const { journeys } = procedure.use;
    const isExtra = isCarried(procedure, branch[index]) && procedure.stayJourney !== journeys[0];
    return isExtra ? [procedure.stayJourney, ...journeys] : journeys.length > 0 ? journeys : afterAll;
  });
  const isMade = new Uint8Array(outline.journeys.length + 1);
  for (const journeys of made) for (const journey of journeys) isMade[journey] = 1;
  for (const { journey } of outline.carries) isMade[journey] = 1;
  const numberOf = new Int32Array(isMade.length);
  let count = 0;
  for (let journey = 0; journey < isMade.length; journey++) if (isMade[journey]) numberOf[journey] = count++;
  const isWhole = count - isMade[outline.journeys.length] === outline.journeys.length;

  let firstDay = Math.max(outline.agenda.from, outline.homeFrom);
  const visas = procedures.map((procedure, index): Visa => {
    const own = branch[index];
    const journeys = isWhole ? made[index] : made[index].map((journey) => numberOf[journey]);
    if (procedure.way !== "home" || procedure.gives >= 0) {
      const inHand = procedure.soonest(own.startFrom, own.lodgeFrom, own.delay)?.inHand ?? Number.POSITIVE_INFINITY;
      return nothingToLodge(journeys, inHand <= own.inHandBy ? own.allowed : own.allowed & procedure.free);
    }
    const visa = lodgedAtHome(procedure, own, journeys);
    if (typeof visa.processing !== "number") firstDay = Math.min(firstDay, visa.processing.firstDay);
    return visa;
  });
  for (const { journey, line } of outline.carries)
    visas.push(nothingToLodge([numberOf[journey]], setOf(line) & alive(compiled, lives, [journey])));

  const passports = outline.agenda.passports.length;
  const journeys = outline.journeys.filter((_, journey) => isMade[journey]);
  if (isMade[outline.journeys.length]) journeys.push(journeyAfterAll(compiled));
  const heldFrom = outline.heldFrom.map((day, passport) => Math.max(day, firstDay, lives.since[passport]));
  return { firstDay, passports, journeys, visas, ...(heldFrom.some((day) => day > firstDay) && { heldFrom }) };
}

export function lodgedAtHome(procedure: Procedure, limits: Limits, journeys: readonly number[]): Visa {
  const { application, outline, free } = procedure;
  // What has been lodged is a fact, wherever the traveller was that day.
  const { lodged } = application.facts;
  const byAgent = application.byAgent || (lodged !== null && outline.isAway(lodged));
  return { journeys, allowed: limits.allowed, exempt: free, ...timingOf(procedure, limits), byAgent };
}

function nothingToLodge(journeys: readonly number[], allowed: number): Visa {
  return { journeys, allowed, exempt: allowed, processing: NO_DAYS, delay: 0 };
}

function journeyAfterAll({ outline, procedures }: Compiled): Journey {
  const ends = [outline.agenda.from, outline.journeys.at(-1)?.end ?? 0, ...procedures.map(({ due }) => due)];
  const day = Math.max(...ends) + 1;
  return { start: day, end: day };
}

/** A stay abroad is a problem too: one passport, which must be back before the stay ends. */
export function stayProblem(procedures: readonly Procedure[], limits: readonly Limits[], passport: number): Problem {
  const timings = procedures.map((procedure, index) => timingOf(procedure, limits[index]));
  const end = procedures[0].due + 1;
  const firstDay = Math.min(end, ...timings.map(({ processing }) => (processing as Calendar).firstDay));
  return {
    firstDay,
    passports: 1,
    heldFrom: [Math.max(firstDay, procedures[0].outline.timelines[passport].freeAbroadFrom)],
    journeys: [{ start: end, end }],
    visas: timings.map((timing) => ({ journeys: [0], allowed: 1, exempt: 0, ...timing })),
  };
}

/** An approval, a branch and the expiry of all its passports only cut days off the calendar. With collection the delay must be folded into it. */
function timingOf(procedure: Procedure, limits: Limits): Pick<Visa, "processing" | "delay"> {
  const { allowed, startFrom, lodgeFrom, inHandBy, delay } = limits;
  const { ready, use, application } = procedure;
  const { from } = procedure.approval(startFrom, delay);
  if (from === null) return { processing: NO_DAYS, delay };
  if (typeof ready === "number") return { processing: ready, delay };
  const firstDay = Math.max(from, lodgeFrom, ready.firstDay);
  const journeySetsEnd = inHandBy >= procedure.due && use.journeys.length > 0;
  if (firstDay === ready.firstDay && journeySetsEnd && !application.collectInPerson)
    return { processing: ready, delay };
  const backOn = ready.backOn.slice(firstDay - ready.firstDay).map((day, offset) => {
    if (day === CLOSED) return CLOSED;
    const back = procedure.back(firstDay + offset, delay);
    return back > inHandBy || (allowed & ~procedure.expiredFor(firstDay + offset)) === 0 ? CLOSED : back;
  });
  return { processing: { firstDay, backOn }, delay: 0 };
}
