import type { Outcome, Problem } from "../model/problem.js";
import { Budget } from "./budget.js";
import { greedyPlan } from "./greedy.js";
import { PrefixProver } from "./prefixes.js";
import { Retries } from "./retries.js";
import { Beam, widened } from "./search/beam.js";
import { SubsetTable, suitsSubsetDp } from "./subset-dp.js";
import { Timetable } from "./timetable.js";

/** With few trips a wide pass costs little more than a middling one, because the layers seldom fill up. */
const SMALL_WIDTHS = [2, 1500];
/** The search gets these, and one step for each set of the subset DP: under half the time that the DP would take. */
const LEAST_STEPS = 100_000;

// Effort given to the two helpers, for each step of the main passes.
const PROVER_SHARE = 0.7;
const RETRY_SHARE = 1.5;

/** `shouldStop` is asked every millisecond or so, with the steps taken so far. */
export type ShouldStop = (steps: number) => boolean;

/** Solves a problem exactly, or until `shouldStop` says so. Any answer depends on the problem alone. */
export function solveProblem(problem: Problem, shouldStop: ShouldStop): Outcome {
  if (problem.journeys.length === 0) return { status: "planned", plan: [] };
  const timetable = new Timetable(problem);
  const plan = greedyPlan(timetable);
  if (plan) return { status: "planned", plan };
  return suitsSubsetDp(problem) ? solveSmall(timetable, shouldStop) : search(timetable, shouldStop);
}

function solveSmall(timetable: Timetable, shouldStop: ShouldStop): Outcome {
  const journeys = timetable.eve.length;
  const searchSteps = LEAST_STEPS + 2 ** journeys;
  const beam = new Beam(timetable, new Budget((steps) => steps > searchSteps || shouldStop(steps)));
  for (const width of SMALL_WIDTHS) {
    const pass = beam.run(journeys, width);
    if (pass.status === "planned") return pass;
    if (pass.status === "impossible") return { status: "impossible", journeys };
  }
  const budget = new Budget((steps) => shouldStop(searchSteps + steps));
  const plan = new SubsetTable(timetable, budget).findPlan();
  if (!plan && budget.timedOut) return { status: "undecided" };
  return plan ? { status: "planned", plan } : { status: "impossible", journeys };
}

/** Ever wider passes over the whole problem. After each, one helper looks for a short NO and another for a cheap YES. */
export function search(timetable: Timetable, shouldStop: ShouldStop): Outcome {
  const journeys = timetable.eve.length;
  const budget = new Budget(shouldStop);
  const beam = new Beam(timetable, budget);
  const prover = new PrefixProver(beam, journeys);
  let proverCredit = 0;
  for (let width = 1; !budget.timedOut; ) {
    const began = budget.steps;
    const pass = beam.run(journeys, width);
    if (pass.status === "planned") return pass;
    if (pass.status === "impossible") return { status: "impossible", journeys };
    const cost = budget.steps - began;

    const proveUntil = budget.steps + proverCredit + PROVER_SHARE * cost;
    while (!prover.finished && !budget.timedOut && budget.steps < proveUntil) {
      const prefix = prover.advance();
      if (prefix !== null) return { status: "impossible", journeys: prefix };
    }
    proverCredit = proveUntil - budget.steps;

    const retries = new Retries(beam, pass, journeys, width);
    const retryUntil = budget.steps + (pass.crowded ? RETRY_SHARE * cost : 0);
    while (!retries.finished && !budget.timedOut && budget.steps < retryUntil) {
      const plan = retries.advance();
      if (plan) return { status: "planned", plan };
    }
    width = widened(width, pass);
  }
  return { status: "undecided" };
}
