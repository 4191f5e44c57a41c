import type { Solution } from "./oracle.js";
import { dueOf, orderingsOf, stretchesOf } from "./stretches.js";

/** How many days late each of an application's waits may end, with all else unchanged; null where it has no such wait. */
export interface Spare {
  readonly approval: number | null;
  readonly passport: number | null;
  /** Whether it is away for something given up or over, and nothing needs it again. Its days then limit no margin. */
  readonly isUnneeded: boolean;
}

/** For each procedure. */
export function spareDays(solution: Solution): Spare[] {
  const { entries, compiled } = solution;
  const spare: Spare[] = entries.map(() => ({ approval: null, passport: null, isUnneeded: false }));
  const awaitedBy = entries.map(() => Number.POSITIVE_INFINITY);
  for (const { first, next, step } of orderingsOf(solution)) {
    const { apply, lodge } = entries[next];
    awaitedBy[first] = Math.min(awaitedBy[first], Number(step === "first" ? (apply ?? lodge) : lodge));
  }
  for (const stretch of stretchesOf(solution)) {
    let { due } = stretch;
    for (const index of stretch.procedures.toReversed()) {
      const procedure = compiled.procedures[index];
      const { apply, lodge } = entries[index];
      const needed = Math.min(due, awaitedBy[index], dueOf(solution, index));
      spare[index] = {
        approval: apply === null ? null : (lodge ?? needed) - procedure.approvedOn(apply),
        passport: lodge === null ? null : procedure.spare(lodge, needed),
        isUnneeded: procedure.isOpenEnded && needed === procedure.due,
      };
      due = lodge ?? due;
    }
  }
  return spare;
}

/** No limit where nothing waits. */
export function leastOf({ approval, passport, isUnneeded }: Spare): number {
  if (isUnneeded) return Number.POSITIVE_INFINITY;
  return Math.min(approval ?? Number.POSITIVE_INFINITY, passport ?? Number.POSITIVE_INFINITY);
}

/** The least of the spare days; null if nothing is awaited. */
export function marginOf(solution: Solution): number | null {
  const least = Math.min(...spareDays(solution).map(leastOf));
  return Number.isFinite(least) ? least : null;
}
