import type { Entry } from "../../model/agenda.js";
import type { Problem } from "../../model/problem.js";
import type { Compiled } from "./compile.js";
import { Completion } from "./completion.js";
import type { Branch } from "./limits.js";
import { solveMerged } from "./merged.js";
import { narrow } from "./narrow.js";
import { asLastTime, isLoose, rememberDays, withDaysWorthTrying } from "./renewal-days.js";
import { type Solve, withStays } from "./stays.js";
import { homeProblem } from "./to-problem.js";

export type Verdict =
  /** An entry for each procedure. */
  | { readonly status: "planned"; readonly entries: readonly Entry[] }
  /** The variant's errands, with its trips up to `lastTrip`, already have no plan. */
  | { readonly status: "impossible"; readonly lastTrip: number }
  | { readonly status: "undecided" };

/**
 * Solves a variant exactly. The solver plans what happens at home; where its plan breaks a rule that it was not told,
 * the search splits into branches that together hold every valid plan, and each of which excludes that one.
 * An itinerary with no link, stay abroad, renewal or applying in person is solved once.
 */
export function solveVariant(compiled: Compiled, delayOf: (application: number) => number, solve: Solve): Verdict {
  const { procedures, links, renewals, outline, passportsBindDays } = compiled;
  const widest = procedures.map(({ use, allowed, due }) => ({
    delay: delayOf(use.place),
    allowed,
    startFrom: 0,
    lodgeFrom: 0,
    inHandBy: due,
  }));
  const root = withDaysWorthTrying(compiled, widest);
  // Spare days are sought one application at a time, with too little effort for more than the likeliest branch.
  const isForMargin = widest.every(({ delay }) => delay === widest[0].delay);
  const open: Branch[] = [root, ...(isForMargin ? [] : asLastTime(compiled, root))];
  for (let next = open.pop(); next; next = open.pop()) {
    const node = narrow(compiled, next);
    if (node === null) continue;
    const problem = homeProblem(compiled, node);
    const hasChoice = renewals.some((index) => isLoose(procedures[index], node.branch[index]));
    const merged = hasChoice ? solveMerged(compiled, node.branch, problem, solve, isForMargin && next === root) : null;
    const outcome = merged ?? solve(problem);
    if (outcome.status === "undecided") return outcome;
    if (outcome.status === "impossible") {
      // Any of these lets a later trip shape the problem's first journeys.
      if (
        next !== root ||
        links.length > 0 ||
        passportsBindDays ||
        outline.timelines.some((timeline) => timeline.absencesAhead().length > 0)
      )
        continue;
      return { status: "impossible", lastTrip: lastTripOf(compiled, problem, outcome.journeys) };
    }
    const whole = withStays(compiled, node.branch, outcome.plan, solve);
    if (whole.status === "undecided") return whole;
    const result = whole.status === "planned" ? new Completion(compiled, node, whole.plan).completed() : whole;
    if (result.status === "planned") {
      rememberDays(compiled, merged && next === root ? null : result.entries);
      return result;
    }
    open.push(...result.branches);
  }
  return { status: "impossible", lastTrip: outline.trips.at(-1) ?? -1 };
}

/** A proof about the first journeys rests on every trip of their visas, since a later one can rule out a passport. */
function lastTripOf({ outline, procedures }: Compiled, { visas }: Problem, journeys: number): number {
  const all = outline.trips.slice(-1);
  const restsOn = [
    ...procedures.map(({ use }) => (use.journeys.length > 0 ? use.trips : all)),
    ...outline.carries.map(({ trip }) => [trip]),
  ];
  return Math.max(-1, ...restsOn.flatMap((trips, visa) => (visas[visa].journeys[0] < journeys ? trips : [])));
}
