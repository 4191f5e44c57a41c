/** A trip takes up the days `start .. start + length - 1`, and its visa takes `processing` days. */
export interface ContestTrip {
  readonly start: number;
  readonly length: number;
  readonly processing: number;
}

/** Codeforces 1012F, with up to 5,000 trips and 8 passports. Trips come in any order and never overlap. */
export interface ContestProblem {
  readonly passports: number;
  readonly trips: readonly ContestTrip[];
}

/** The passport, counted from 1, that gets a trip's visa, and the day on which it is lodged. */
export interface ContestApplication {
  readonly passport: number;
  readonly day: number;
}

export type ContestAnswer =
  /** YES, with one application for each trip, in the problem's order. */
  | { readonly status: "planned"; readonly plan: readonly ContestApplication[] }
  /** NO, proven. */
  | { readonly status: "impossible" }
  /** UNKNOWN: the time limit ran out. */
  | { readonly status: "undecided" };

export type CheckResult =
  | { readonly valid: true }
  | {
      readonly valid: false;
      /**
       * The contest's rule; null where the plan has the wrong length or names no real passport.
       * Rule 2 says how long a passport is away, so a plan that ignores it is caught by rule 3, 4 or 5.
       */
      readonly rule: 1 | 3 | 4 | 5 | null;
      /** The trip at fault, counted from 1 in the problem's order. */
      readonly trip: number;
      readonly message: string;
    };

export interface SolveOptions {
  /** Default 60. It does not apply up to 22 trips and 2 passports, where the answer is always found. */
  readonly timeLimitSeconds?: number;
  /** Called now and then during a long search. */
  readonly onProgress?: (progress: { readonly elapsedSeconds: number }) => void;
}
