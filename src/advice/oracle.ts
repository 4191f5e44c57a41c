import type { Agenda } from "../model/agenda.js";
import type { Plan } from "../model/problem.js";
import { assertValid } from "../rules/breach.js";
import { solveProblem } from "../solver/solve.js";
import { type Compiled, compile, type Variant } from "./variant.js";

export interface Solution {
  readonly status: "planned";
  readonly compiled: Compiled;
  readonly plan: Plan;
}

export type Answer =
  | Solution
  /** The variant's trips up to `lastTrip` already have no plan. */
  | { readonly status: "impossible"; readonly lastTrip: number }
  | { readonly status: "undecided" };

/** What a question gets at first. One that needs more is put off until the cheap ones have been asked. */
export const FIRST_EFFORT = 400_000;
export const EFFORT_GROWTH = 8;

/** Answers whether variants of one agenda have a plan, within the time of the whole job. */
export class Oracle {
  /** The share of the time limit that may be used by now. */
  until = 1;

  constructor(
    readonly agenda: Agenda,
    private readonly shareUsed: () => number,
  ) {}

  get outOfTime(): boolean {
    return this.shareUsed() >= this.until;
  }

  /** `effort` is in the solver's steps, so that where it runs out does not depend on the machine. */
  ask(variant: Variant, effort = Number.POSITIVE_INFINITY): Answer {
    if (this.outOfTime) return { status: "undecided" };
    const compiled = compile(this.agenda, variant);
    const outcome = solveProblem(compiled.problem, (steps) => steps > effort || this.outOfTime);
    if (outcome.status === "undecided") return outcome;
    if (outcome.status === "impossible")
      return { status: "impossible", lastTrip: lastTripBehind(compiled, outcome.journeys) };
    assertValid(compiled.problem, outcome.plan);
    return { status: "planned", compiled, plan: outcome.plan };
  }
}

/** A proof about the first journeys rests on every trip of their visas, since a later one can rule out a passport. */
function lastTripBehind({ problem, origins }: Compiled, journeys: number): number {
  const begun = origins.filter((_, visa) => problem.visas[visa].journeys[0] < journeys);
  return Math.max(...begun.flatMap(({ trips }) => trips));
}
