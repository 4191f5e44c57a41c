import type { Agenda } from "../model/agenda.js";
import { assertValid } from "../rules/breach.js";
import { type Conflict, findConflict } from "./conflict.js";
import { findRemedies, type Remedies } from "./fixes.js";
import { findSafest, type Safest } from "./margin.js";
import { Oracle } from "./oracle.js";
import { marginOf } from "./spare.js";
import { spreadSlack } from "./spread.js";
import { compile } from "./variant.js";

export type Advice =
  | ({ readonly status: "planned" } & Safest)
  | { readonly status: "impossible"; readonly conflict: Conflict; readonly remedies: Remedies }
  | { readonly status: "undecided" };

// Shares of the time limit by which each stage must end, so that the next one gets its turn.
const MARGIN_UNTIL = 0.9;
const CONFLICT_UNTIL = 0.75;

/** The safest plan with at least `leastMargin`, or the conflict and its fixes. `shareUsed` reads the job's clock. */
export function advise(agenda: Agenda, leastMargin: number, shareUsed: () => number): Advice {
  const oracle = new Oracle(agenda, shareUsed);
  const answer = oracle.ask({ delay: leastMargin });
  if (answer.status === "undecided") return answer;
  if (answer.status === "impossible") {
    oracle.until = CONFLICT_UNTIL + (1 - CONFLICT_UNTIL) * shareUsed();
    const conflict = findConflict(oracle, leastMargin, answer.lastTrip);
    oracle.until = 1;
    return { status: "impossible", conflict, remedies: findRemedies(oracle, leastMargin, conflict.trips) };
  }
  oracle.until = MARGIN_UNTIL;
  const safest = findSafest(oracle, answer);
  oracle.until = 1;
  if (safest.margin === null) return { status: "planned", ...safest };
  const solution = spreadSlack(oracle, safest.solution, safest.margin);
  const margin = marginOf(solution.compiled.problem, solution.plan);
  // Lodging days have moved since the solver's plan was checked.
  assertValid(compile(agenda, { delay: margin ?? 0 }).problem, solution.plan);
  return { status: "planned", solution, margin, proven: safest.proven };
}
