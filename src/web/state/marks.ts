import { COLUMNS, LISTS, type RowField } from "../draft/controls.js";
import { rowAt, textOf } from "../draft/draft.js";
import { forThePage } from "../wording.js";
import type { Outcome } from "./use-plan.js";

/** Error messages, by field. */
export type FieldErrors = Readonly<Record<string, string | undefined>>;

/** What an outcome says about the form. Rows are given by their ids. */
export interface Marks {
  readonly settings: FieldErrors;
  readonly errors: ReadonlyMap<string, FieldErrors>;
  /** Columns that are still blank. That is no error: the trip or errand is only unfinished. */
  readonly blanks: ReadonlyMap<string, readonly RowField[]>;
  /** What to call the rows that have blanks. */
  readonly unfinished: "trip" | "errand" | "row";
  readonly errorCount: number;
  /** Problems that belong to no field. */
  readonly unplaced: readonly string[];
  /** For a trip that may be a second visa of another with the same dates, that other. */
  readonly sameDates: ReadonlyMap<string, string>;
  readonly inConflict: ReadonlySet<string>;
}

export function marksOf(outcome: Outcome | null): Marks {
  const settings: Record<string, string> = {};
  const errors = new Map<string, FieldErrors>();
  const blanks = new Map<string, RowField[]>();
  const unplaced: string[] = [];
  const sameDates = new Map<string, string>();
  for (const problem of outcome?.problems ?? []) {
    const { record } = problem;
    const field = record ? problem.facts?.field : problem.field;
    const message = forThePage(problem);
    if (typeof field !== "string" || LISTS.some((list) => list === field)) unplaced.push(message);
    else if (!record || !outcome) settings[field] ??= message;
    else {
      const { id, values } = rowAt(outcome.draft, record);
      const columns = record.list === "passports" ? [] : COLUMNS[record.list];
      const blank = columns.find((column) => column === field && textOf(values[column]).trim() === "");
      if (blank) blanks.set(id, [...(blanks.get(id) ?? []), blank]);
      else errors.set(id, { [field]: message, ...errors.get(id) });
      if (problem.cure?.kind === "hops")
        sameDates.set(id, rowAt(outcome.draft, { list: "trips", index: Number(problem.facts?.otherTrip) - 1 }).id);
    }
  }
  const errorCount = [settings, ...errors.values()].reduce((sum, fields) => sum + Object.keys(fields).length, 0);
  const errands = outcome?.draft.errands.filter(({ id }) => blanks.has(id)).length ?? 0;
  const unfinished = errands === 0 ? "trip" : errands === blanks.size ? "errand" : "row";
  return { settings, errors, blanks, unfinished, errorCount, unplaced, sameDates, inConflict: conflictOf(outcome) };
}

function conflictOf(outcome: Outcome | null): Set<string> {
  if (outcome?.problems.length !== 0 || outcome.shown?.report.status !== "impossible") return new Set();
  const { draft, report } = outcome.shown;
  const trips = report.trips.flatMap(({ inConflict, index }) => (inConflict ? { list: "trips" as const, index } : []));
  const others = report.demands.flatMap(({ kind, record }) => (kind === "visa" ? [] : record));
  return new Set([...trips, ...others].map((record) => rowAt(draft, record).id));
}
