import type { Step } from "./types.js";

/** A step in day numbers, before it has its place in the list. */
export type StepDraft = Omit<Step<number>, "status"> & {
  readonly isDone: boolean;
  /** Its place among the steps of one day. */
  readonly rank: number;
};

/** On one day: flights leave in the morning, and a passport that comes back may go on to the next consulate. */
export const RANKS = { depart: 0, expect: 1, collect: 2, sameDay: 3, apply: 4, lodge: 5 } as const;

export type StepDetails = Pick<StepDraft, "visa" | "tripIndex" | "record" | "of"> & Partial<StepDraft>;

export function stepDraft(kind: Step["kind"], date: number, summary: string, details: StepDetails): StepDraft {
  return {
    kind,
    awaits: null,
    isDone: false,
    rank: RANKS[kind],
    date,
    passport: null,
    carry: [],
    leavesNoPassport: false,
    isOfPastAttempt: false,
    outcome: null,
    firstDue: null,
    lastSafe: null,
    spareDays: null,
    summary,
    ...details,
  };
}
