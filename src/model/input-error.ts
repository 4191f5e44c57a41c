import { printable } from "./text.js";

/** One thing that is wrong with an input, and where. */
export interface InputProblem {
  /** What was found and what was expected, without the place. */
  readonly message: string;
  /** The line of a text file, from 1. */
  readonly line?: number;
  /** The row of a table, from 1, as a spreadsheet numbers it. */
  readonly row?: number;
  /** The place of the trip in the list of trips, from 1. */
  readonly trip?: number;
  readonly field?: string;
  /** The reading option that would settle the matter, where the input is ambiguous. */
  readonly option?: "dateOrder" | "encoding" | "sheet";
}

/** The only error that the library throws on purpose. It lists everything found wrong, not just the first thing. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly problems: readonly InputProblem[];

  constructor(problems: string | readonly InputProblem[]) {
    const list = typeof problems === "string" ? [{ message: problems }] : problems;
    super(list.map(describeProblem).join("\n"));
    this.problems = list;
  }
}

export function describeProblem({ message, line, row, trip, field }: InputProblem): string {
  const position = row ? `row ${row}` : line ? `line ${line}` : trip ? `trip ${trip}` : "";
  const place = [position, field && printable(field.slice(0, 40))].filter(Boolean).join(", ");
  return place ? `${place}: ${message}` : message;
}
