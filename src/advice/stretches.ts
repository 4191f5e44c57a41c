import { awaitsVisit, isStarted } from "../model/timing.js";
import type { Solution } from "./oracle.js";
import type { Carry } from "./variant/outline.js";

// The order that a plan puts things in. Days can move without breaking a rule as long as this order stays.

/**
 * The procedures that one passport runs without a break, in order, and when it must be back. At home that is the time
 * between two of its journeys or applications in person, and abroad it is one stay. An e-visa is a stretch by itself.
 */
export interface Stretch {
  readonly from: number;
  readonly due: number;
  readonly procedures: readonly number[];
}

/** One procedure must be in hand by a step of another: its first, or only the handing in. */
export interface Ordering {
  readonly first: number;
  readonly next: number;
  readonly step: "first" | "lodge";
}

/** The one of a line of passports that goes on a journey: the oldest that has not gone to be renewed by then. */
export function carriedFor({ compiled, entries }: Solution, { line, journey }: Carry): number {
  const { end } = compiled.outline.journeys[journey];
  const isKept = (passport: number): boolean =>
    compiled.renewals.every((index) => entries[index].passport !== passport || end < Number(entries[index].lodge));
  return line.find(isKept) as number;
}

/** The journeys that a passport makes, ascending. */
function journeysOf(solution: Solution, passport: number): number[] {
  const { compiled, entries } = solution;
  const made = new Set<number>();
  for (const [index, { use, way, stayJourney }] of compiled.procedures.entries()) {
    if (entries[index].passport !== passport) continue;
    for (const journey of use.journeys) made.add(journey);
    if (way === "road" && entries[index].lodge !== null) made.add(stayJourney);
  }
  for (const carry of compiled.outline.carries) if (carriedFor(solution, carry) === passport) made.add(carry.journey);
  return [...made].sort((a, b) => a - b);
}

/** The last day on which a procedure may come to hand, whatever its stretch. A renewal must come before its passport travels. */
export function dueOf(solution: Solution, index: number): number {
  const { outline, procedures } = solution.compiled;
  const procedure = procedures[index];
  if (procedure.gives < 0) return procedure.lastDayOn(solution.entries[index].passport);
  const [journey] = journeysOf(solution, procedure.gives);
  return Math.min(procedure.due, (outline.journeys[journey]?.start ?? Number.POSITIVE_INFINITY) - 1);
}

export function stretchesOf(solution: Solution): Stretch[] {
  const { compiled, entries } = solution;
  const { outline, procedures } = compiled;
  const stretches: Stretch[] = [];
  const lodgeOf = (index: number): number => entries[index].lodge as number;
  const backOf = (index: number): number => procedures[index].back(lodgeOf(index), 0);
  procedures.forEach(({ due }, index) => {
    if (entries[index].lodge === null && entries[index].apply !== null)
      stretches.push({ from: 0, due, procedures: [index] });
  });
  outline.heldFrom.forEach((heldFrom, passport) => {
    const own = procedures.map((_, index) => index).filter((index) => entries[index].passport === passport);
    const lodged = own
      .filter((index) => entries[index].lodge !== null)
      .sort((a, b) => lodgeOf(a) - lodgeOf(b) || backOf(a) - backOf(b));
    const abroad = lodged.filter((index) => procedures[index].way === "road");
    for (const stay of new Set(abroad.map((index) => procedures[index].application.during))) {
      const there = abroad.filter((index) => procedures[index].application.during === stay);
      stretches.push({
        from: outline.timelines[passport].freeAbroadFrom,
        due: procedures[there[0]].due,
        procedures: there,
      });
    }

    const atHome = lodged.filter((index) => procedures[index].way === "home");
    const visits = own.flatMap((index) =>
      awaitsVisit(procedures[index].application) ? (entries[index].apply ?? []) : [],
    );
    const breaks = [
      ...journeysOf(solution, passport)
        .map((journey) => outline.journeys[journey])
        .map(({ start, end }) => ({ start, due: start - 1, resumes: end + 1 })),
      ...visits.map((day) => ({ start: day, due: day, resumes: day })),
    ].sort((a, b) => a.start - b.start);
    let from = heldFrom;
    let next = 0;
    for (const { start, due, resumes } of breaks) {
      const first = next;
      while (next < atHome.length && lodgeOf(atHome[next]) < start) next++;
      if (next > first) stretches.push({ from, due, procedures: atHome.slice(first, next) });
      from = Math.max(heldFrom, resumes);
    }
    const rest = atHome.slice(next);
    const due = Math.max(...rest.map((index) => procedures[index].due));
    if (rest.length > 0) stretches.push({ from, due, procedures: rest });
  });
  return stretches;
}

/** Those between procedures that both take a step: `after`, and each renewal between its two passports' applications. */
export function orderingsOf({ compiled, entries }: Solution): Ordering[] {
  const { procedures, links, renewals } = compiled;
  const aroundRenewals = renewals.flatMap((renewal) =>
    entries.flatMap(({ passport, lodge }, index): Ordering[] => {
      const { application, use } = procedures[index];
      if (passport === procedures[renewal].gives) {
        if (!isStarted(application)) return [{ first: renewal, next: index, step: "first" }];
        return lodge === null ? [] : [{ first: renewal, next: index, step: "lodge" }];
      }
      // A visa is back before its own journey, which the renewal follows.
      const isEarlier = passport === entries[renewal].passport && index !== renewal && use.journeys.length === 0;
      return isEarlier ? [{ first: index, next: renewal, step: "lodge" }] : [];
    }),
  );
  const takesStep = (index: number): boolean => (entries[index].lodge ?? entries[index].apply) !== null;
  return [...links.map((link): Ordering => ({ ...link, step: "first" })), ...aroundRenewals].filter(
    ({ first, next }) => takesStep(first) && takesStep(next),
  );
}
