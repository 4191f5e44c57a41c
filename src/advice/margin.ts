import type { Problem } from "../model/problem.js";
import { EFFORT_GROWTH, FIRST_EFFORT, type Oracle, type Solution } from "./oracle.js";
import { levelled, marginOf, spareAlone } from "./spare.js";

export interface Safest {
  readonly solution: Solution;
  /** Null if the plan lodges nothing. */
  readonly margin: number | null;
  readonly proven: boolean;
}

/**
 * Bisects on the delay that every passport can stand. The hardest questions lie right at the edge, so each gets a
 * bounded effort at first: the margin climbs as far as it cheaply can before the time goes into the last few days.
 */
export function findSafest(oracle: Oracle, first: Solution): Safest {
  let { solution, margin } = measured(first);
  let impossibleFrom = ceiling(first.compiled.problem) + 1;
  for (let effort = FIRST_EFFORT; !oracle.outOfTime; effort *= EFFORT_GROWTH) {
    let unsettledFrom = impossibleFrom;
    let isFirstQuestion = true;
    while (margin !== null && margin + 1 < unsettledFrom && !oracle.outOfTime) {
      // Often one visa sets the margin by itself. Later, the nearest question decides, and is not cut short.
      const opening = effort === FIRST_EFFORT ? unsettledFrom - 1 : margin + 1;
      const delay = isFirstQuestion ? opening : Math.floor((margin + unsettledFrom) / 2);
      const answer = oracle.ask({ delay }, effort > FIRST_EFFORT && delay === margin + 1 ? undefined : effort);
      isFirstQuestion = false;
      if (answer.status === "planned") ({ solution, margin } = measured(answer));
      else unsettledFrom = delay;
      if (answer.status === "impossible") impossibleFrom = delay;
    }
    if (margin === null || margin + 1 >= impossibleFrom) break;
  }
  return { solution, margin, proven: margin === null || margin + 1 >= impossibleFrom };
}

function measured(solution: Solution): Omit<Safest, "proven"> {
  const { problem } = solution.compiled;
  const plan = levelled(problem, solution.plan);
  return { solution: { ...solution, plan }, margin: marginOf(problem, plan) };
}

/** No plan has a greater margin than its tightest visa has by itself. Past any date, only lodging nothing will do. */
function ceiling(problem: Problem): number {
  const wholeSpan = (problem.journeys.at(-1)?.start ?? 0) - problem.firstDay;
  return Math.min(wholeSpan, ...problem.visas.map((visa) => spareAlone(problem, visa)));
}
