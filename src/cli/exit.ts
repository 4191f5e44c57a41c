import { describeProblem, InputError } from "../model/input-error.js";
import { nameOf } from "./io.js";

export const EXIT = { done: 0, impossible: 1, badInput: 2, undecided: 3, internalError: 4 } as const;

/** Puts a file's name in front of each problem in an error about it. */
export function inFile(path: string, error: unknown): unknown {
  if (!(error instanceof InputError)) return error;
  return new InputError(error.problems.map((problem) => ({ message: `${nameOf(path)}: ${describeProblem(problem)}` })));
}
