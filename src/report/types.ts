/** Days are `YYYY-MM-DD`. (In the command's report on a contest file they are numbers.) Later releases may add fields. */
export type Report<Day = string> = PlannedReport<Day> | ImpossibleReport<Day> | UndecidedReport<Day>;

interface ReportBase<Day> {
  /** The least of the applications' spare days. Null where there is no plan, or it needs no application. */
  readonly marginDays: number | null;
  /** Whether a greater margin was ruled out. */
  readonly marginProven: boolean;
  readonly from: Day;
  readonly passports: readonly string[];
  /** By lodging day. Empty where there is no plan. */
  readonly applications: readonly Application<Day>[];
  /** By departure. */
  readonly trips: readonly ReportTrip<Day>[];
  /** The holidays and closures that were counted, between `from` and each visa's trip. */
  readonly closedDays: readonly ClosedDay<Day>[];
  readonly notes: readonly string[];
}

export interface PlannedReport<Day = string> extends ReportBase<Day> {
  readonly status: "planned";
}

/** The time limit ran out before a plan was found or ruled out. */
export interface UndecidedReport<Day = string> extends ReportBase<Day> {
  readonly status: "undecided";
}

export interface ImpossibleReport<Day = string> extends ReportBase<Day> {
  readonly status: "impossible";
  /** Names of trips that have no plan even by themselves. */
  readonly conflict: readonly string[];
  /** Whether leaving out any one of them is proven to give the rest a plan. False only if time ran out. */
  readonly conflictProven: boolean;
  /** Why, in words. */
  readonly reason: string;
  /** The visas of the conflict, each as it would stand with the passports to itself. */
  readonly demands: readonly Demand<Day>[];
  /** Each is enough by itself, and was confirmed by solving again. */
  readonly fixes: readonly Fix[];
}

export interface Application<Day = string> {
  readonly visa: string;
  readonly trips: readonly string[];
  /** The `index` of each of those trips, since names need not be unique. */
  readonly tripIndexes: readonly number[];
  readonly passport: string;
  readonly lodge: Day;
  /** The expected day, without margin. */
  readonly back: Day;
  /** How late this one passport may be, with all else unchanged. */
  readonly spareDays: number;
  readonly alreadyLodged: boolean;
  /** The holidays and closures that fall while it is at the consulate. */
  readonly closedDays: readonly ClosedDay<Day>[];
}

export interface ReportTrip<Day = string> {
  readonly name: string;
  readonly depart: Day;
  readonly return: Day;
  /** Null where there is no plan, and for a trip that departed before `from`. */
  readonly passport: string | null;
  /** Its place in the itinerary's list of trips, from 0. */
  readonly index: number;
  readonly inConflict: boolean;
}

export interface ClosedDay<Day = string> {
  readonly date: Day;
  readonly name: string;
}

export interface Demand<Day = string> {
  readonly visa: string;
  readonly tripIndexes: readonly number[];
  readonly processing: string;
  /** The first day on which it could be lodged, and when it would then be back. Null if there is no such day. */
  readonly lodge: Day | null;
  readonly back: Day | null;
  /** The last day on which its passport may come back. */
  readonly due: Day;
}

/** A new processing time for the visa that stands on the trip at `tripIndex`. */
export interface ProcessingChange {
  readonly visa: string;
  readonly tripIndex: number;
  readonly processing: string;
}

export type Fix = { readonly summary: string } & (
  | { readonly kind: "margin"; readonly marginDays: number }
  | { readonly kind: "passport" }
  | { readonly kind: "express"; readonly changes: readonly ProcessingChange[] }
  /** `days` are working days if the processing time is. */
  | ({ readonly kind: "faster"; readonly days: number } & ProcessingChange)
  | { readonly kind: "cancel"; readonly trip: string; readonly tripIndex: number }
);

export type ReportFormat = "text" | "json" | "csv" | "ics" | "svg";

/** A day of either kind of report. */
export type AnyDay = string | number;
