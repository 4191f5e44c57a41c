import { type ContestAnswer, type ContestProblem, check, parseAnswer } from "../src/index.js";
import type { Run } from "./process.js";

export interface Case {
  readonly name: string;
  readonly group: string;
  readonly problem: ContestProblem;
}

export type Verdict = ContestAnswer["status"];

/** A run's verdict, once its plan has passed the checker. No wrong answer is ever timed. */
export function verdictOf({ name, problem }: Case, { stdout }: Run): Verdict {
  const answer = parseAnswer(stdout, problem);
  const result = answer.status === "planned" ? check(problem, answer.plan) : null;
  if (result?.valid === false) throw new Error(`${name}: ${result.message}`);
  return answer.status;
}

export function requireAgreement(name: string, ours: Verdict, theirs: Verdict): void {
  if (ours !== theirs && ours !== "undecided" && theirs !== "undecided") {
    throw new Error(`${name}: we say ${ours}, but the peer says ${theirs}`);
  }
}
