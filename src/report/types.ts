import type { Notice } from "../model/notice.js";
import type { ApplicationKind, RecordRef } from "../model/record.js";

/** Days are `YYYY-MM-DD`. (In the command's report on a contest file they are numbers.) Later releases may add fields. */
export type Report<Day = string> = PlannedReport<Day> | ImpossibleReport<Day> | UndecidedReport<Day>;

interface ReportBase<Day> {
  /** The least of the spare days of every application and approval. Null where there is no plan, or it waits for nothing. */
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
  /** Worth knowing. They go below the plan. */
  readonly notes: readonly string[];
  /** Doubts that could make the plan wrong. They go above it. */
  readonly warnings: readonly string[];
  /** The warnings and the notes, each with its code. */
  readonly notices: readonly Notice[];
  readonly traveller: string | null;
  readonly today: Day;
  /** Where each passport is today. */
  readonly whereabouts: readonly Whereabouts<Day>[];
  /** The trips that are cancelled. They are not among `trips`. */
  readonly cancelled: readonly CancelledTrip<Day>[];
  /** The applications that cancelling has made needless. */
  readonly dropped: readonly DroppedApplication<Day>[];
  /** What only the traveller can say. They come before all else. */
  readonly questions: readonly Question<Day>[];
  /** What nobody has recorded, and has happened if all went as planned. `markAsPlanned` records it. */
  readonly backlog: readonly HistoryEntry<Day>[];
  /** The to-do list by date, with the steps that are done. With no plan, only what has happened or is under way. */
  readonly steps: readonly Step<Day>[];
  /** All that has happened, in every attempt: by date, and within a day in the order of events. */
  readonly history: readonly HistoryEntry<Day>[];
  /**
   * Every visa that a trip ahead uses, in order of their first trips; one with several `trips` is shared. Then every
   * errand and renewal, and any other visa that still keeps a passport.
   */
  readonly visas: readonly ReportVisa<Day>[];
  /** Whether the itinerary holds a kept plan that was followed. */
  readonly kept: boolean;
  /** The visas that moved from the kept plan. */
  readonly changes: readonly Change<Day>[];
  /** Whether fewer changes were ruled out. False only if time ran out. */
  readonly changesProven: boolean;
  /** A plan with a greater margin than the kept one. Asking for its `marginDays` gives it. */
  readonly safer: Safer<Day> | null;
  /** Whether the search was still going on. Only `onProgress` gives such a report. */
  readonly provisional: boolean;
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
  /** Other ways out. Those of kind `answer` come before any fix; the rest were confirmed by solving again. */
  readonly alternatives: readonly Alternative<Day>[];
}

export type { ApplicationKind };

export interface Whereabouts<Day = string> {
  readonly passport: string;
  /** `away` is for an application. `unknown`: you are on a journey, and nothing says whether it came along. */
  readonly place: "not held" | "home" | "journey" | "away" | "replaced" | "unknown";
  /** Null where it is not known, or it has always been there. */
  readonly since: Day | null;
  /** When it is due back or first held, if that applies. For a passport that is overdue, that day has passed. */
  readonly until: Day | null;
  /** The name of the application or the trip, or of the passport that replaced it; and where its fields stand. */
  readonly name: string | null;
  readonly record: RecordRef | null;
  /** Whether a fact says so, it follows from the facts, or only the plan says so. */
  readonly evidence: "recorded" | "inferred" | "planned";
  readonly summary: string;
}

export interface HistoryEntry<Day = string> {
  readonly date: Day;
  readonly event: "applied" | "approved" | "lodged" | "received" | "refused" | "withdrawn";
  readonly visa: string;
  readonly record: RecordRef;
  /** That of its attempt, where it is known. It may be one that the itinerary no longer lists. */
  readonly passport: string | null;
  /** Whether nobody recorded it. `date` is then the last day on which it can have happened. */
  readonly isInferred: boolean;
  /** A sentence without the date. */
  readonly summary: string;
}

export interface CancelledTrip<Day = string> {
  readonly name: string;
  readonly index: number;
  readonly depart: Day;
  readonly return: Day;
}

/** A cancelled errand or renewal, or a visa whose trips are all cancelled. */
export interface DroppedApplication<Day = string> {
  readonly kind: ApplicationKind;
  readonly visa: string;
  readonly record: RecordRef;
  /** What it would have waited for. */
  readonly awaits: readonly ("approval" | "passport")[];
  /** The days that were kept or recorded for it. */
  readonly apply: Day | null;
  readonly lodge: Day | null;
}

export interface Application<Day = string> {
  readonly kind: ApplicationKind;
  /** Its name. A renewal goes by the name of the new passport. */
  readonly visa: string;
  readonly record: RecordRef;
  readonly trips: readonly string[];
  /** The `index` of each of those trips, since names need not be unique. */
  readonly tripIndexes: readonly number[];
  /** The one that is handed in. */
  readonly passport: string;
  readonly lodge: Day;
  /** The expected day, without margin. */
  readonly back: Day;
  /** How late this one passport may be, with all else unchanged. */
  readonly spareDays: number;
  /** Present if it is away for something cancelled or over, and nothing needs it again. `spareDays` is then no limit. */
  readonly isUnneeded?: true;
  readonly alreadyLodged: boolean;
  /** The holidays and closures that fall while it is at the consulate. */
  readonly closedDays: readonly ClosedDay<Day>[];
}

export interface ReportTrip<Day = string> {
  readonly name: string;
  readonly depart: Day;
  readonly return: Day;
  /** Null where there is no plan, for a trip that departed before `from`, and for one that needs none. */
  readonly passport: string | null;
  /** Its place in the itinerary's list of trips, from 0. */
  readonly index: number;
  readonly inConflict: boolean;
  /** False for `passport: none`. */
  readonly needsPassport: boolean;
  /** The further passports that `carry` or `outlivesPassport` sends with it. */
  readonly carry: readonly string[];
  readonly note: string | null;
}

export interface ClosedDay<Day = string> {
  readonly date: Day;
  readonly name: string;
}

export interface Demand<Day = string> {
  readonly kind: ApplicationKind;
  readonly visa: string;
  readonly record: RecordRef;
  readonly tripIndexes: readonly number[];
  readonly processing: string;
  /** The first day on which it could be lodged, and when it would then be back. Null if there is no such day. */
  readonly lodge: Day | null;
  readonly back: Day | null;
  /** The last day on which its passport may come back. */
  readonly due: Day;
  /** For an e-visa, `processing` is its approval, `lodge` the applying day and `back` the day of approval. */
  readonly online: boolean;
  /** Whether `lodge` is a recorded fact. */
  readonly alreadyLodged: boolean;
}

/** A new processing time for the visa that stands on the trip at `tripIndex`. */
export interface ProcessingChange extends OfVisa {
  readonly processing: string;
}

/** The margin once a change is made, with a kept plan moved as little as it can be; null if nothing is then handed in. `summary` states it. */
interface Gain {
  readonly summary: string;
  /** `summary` without the margin. */
  readonly action: string;
  readonly marginDays: number | null;
  readonly marginProven: boolean;
  /** The applications that it moves from the kept plan: as few as any plan allows. */
  readonly moves: readonly Change[];
  /** The day as of which it was found; null for a contest file. */
  readonly today: string | null;
}

export type Fix = Gain &
  (
    | { readonly kind: "margin"; readonly marginDays: number }
    /** `name` is what it will be called. Held by `safestBy` it gives that margin, and by `neededBy` some plan. Both are null for a contest file. */
    | {
        readonly kind: "passport";
        readonly name: string;
        readonly safestBy: string | null;
        readonly neededBy: string | null;
      }
    | { readonly kind: "express"; readonly changes: readonly ProcessingChange[] }
    /** `days` are working days if the processing time is. */
    | ({ readonly kind: "faster"; readonly days: number } & ProcessingChange)
    /** For an errand, `trip` is its name and `tripIndex` is -1. */
    | { readonly kind: "cancel"; readonly trip: string; readonly tripIndex: number; readonly record: RecordRef }
  );

/** An application by name, and where its fields stand. */
export interface OfVisa {
  readonly visa: string;
  /** The `index` of a visa's first trip. It is -1 for an errand or a renewal. */
  readonly tripIndex: number;
  readonly record: RecordRef;
}

/** A step that could still be taken today. */
export interface StepToday extends OfVisa {
  readonly step: "apply" | "lodge";
  readonly passport: string;
}

/** Later releases may add kinds. */
export type Alternative<Day = string> =
  /** An open question, whose answer may be all that is needed. */
  | ({ readonly kind: "answer"; readonly summary: string } & OfVisa)
  | (Gain &
      /** One more appointment, on `date`, which is the last day that would do. */
      (
        | ({ readonly kind: "appointment"; readonly date: Day } & OfVisa)
        /** A window that opens by `date`, or stays open until `date`. The kind is the field to set. */
        | ({ readonly kind: "earliest" | "latest"; readonly date: Day } & OfVisa)
        /** `lodgeBy: agent`, or `collect: courier`. */
        | ({ readonly kind: "agent" | "courier" } & OfVisa)
        | ({ readonly kind: "lodgeDuring"; readonly trip: string } & OfVisa)
        /** The passport, handed in on `lodge` and replaced within `processing` by one that lasts until `validUntil`. */
        | {
            readonly kind: "renew";
            readonly passport: string;
            readonly validUntil: Day;
            readonly lodge: Day;
            readonly processing: string;
            /** A name for the new passport. */
            readonly renewed: string;
          }
        /** Ask for the passport back without the visa. `date` is the last day on which it may come. */
        | ({
            readonly kind: "withdraw";
            readonly date: Day;
            readonly passport: string;
            /** Whether its trips are given up too. Otherwise it is applied for again. */
            readonly cancels: boolean;
          } & OfVisa)
        /**
         * Start again, for the trips at `tripIndexes`. If those are not all of the visa's trips, they get a visa of their
         * own, named `renamed`. Where no time is known, `processing` is the longest that would do.
         */
        | ({
            readonly kind: "reapply";
            readonly tripIndexes: readonly number[];
            readonly renamed: string | null;
            readonly processing: string | null;
          } & OfVisa)
        /** Take these steps on `date`, which is today. */
        | ({ readonly kind: "today"; readonly date: Day; readonly steps: readonly StepToday[] } & OfVisa)
        /** `days` later, or earlier if that is negative. */
        | {
            readonly kind: "move";
            readonly trip: string;
            readonly tripIndex: number;
            readonly days: number;
            readonly depart: Day;
            readonly return: Day;
          }
      ));

export interface Question<Day = string> extends OfVisa {
  /**
   * The field that answers it. `applied` and `lodged`: a kept step has passed. `approved` and `received`: it is overdue.
   * `passport`: nothing says which passport holds the visa, or is out on the trip.
   */
  readonly kind: "applied" | "lodged" | "approved" | "received" | "passport";
  /**
   * Why it is asked. `missed`: a step has passed. `overdue`: a wait should have ended. `needed`: you leave, or have
   * left, and nothing says that it came. `refused` and `withdrawn`: apply again, or cancel? `holder`: which passport has
   * the visa? `carried`: which passport went on the trip?
   */
  readonly cause: "missed" | "overdue" | "needed" | "refused" | "withdrawn" | "holder" | "carried";
  /** The question alone; what is known, and what is assumed meanwhile; and the two together. */
  readonly question: string;
  readonly background: string;
  readonly summary: string;
  /** When it was planned or due; null for `passport`. */
  readonly date: Day | null;
  /** For a missed step: the day on which it would have been taken. That is `date`, unless the facts rule that day out. For a trip in doubt, the day on which what it needed would have come. */
  readonly likeliestDay: Day | null;
  /** The passport concerned, if there is one; for `passport`, those that it could be. */
  readonly passports: readonly string[];
  /** A trip that needed what is asked about, and whose day has come. If it was missed, cancelling it is an answer. */
  readonly trip: { readonly name: string; readonly index: number } | null;
  /** Whether it asks if the traveller made that trip. It is answered by the fact `kind`, or by moving or cancelling the trip. */
  readonly asksIfWent: boolean;
}

export interface Step<Day = string> {
  /** `expect` is the end of a wait: for a passport that comes by courier, or for an approval. */
  readonly kind: "apply" | "lodge" | "collect" | "expect" | "depart";
  /** What an `expect` or `collect` step waits for; otherwise null. */
  readonly awaits: "approval" | "passport" | null;
  readonly status: "done" | "overdue" | "today" | "ahead";
  /** For an overdue step, when it was due. */
  readonly date: Day;
  /** For `depart`, the trip's name. */
  readonly visa: string;
  /** The `index` of the visa's first trip; for `depart`, of the trip itself. */
  readonly tripIndex: number;
  readonly record: RecordRef;
  /** What the step is part of. `passport` is getting one more passport, which is a `collect` step. */
  readonly of: ApplicationKind | "trip" | "passport";
  /** Null where the step needs none, or it is not known. For a renewal it is the one that is handed in. */
  readonly passport: string | null;
  /** For `depart`, the other passports that go along. */
  readonly carry: readonly string[];
  /** For `lodge`: whether no passport is then left at home. */
  readonly leavesNoPassport: boolean;
  /** Whether it belongs to an attempt that is over or asked back, and not to the one that is planned. */
  readonly isOfPastAttempt: boolean;
  /** For a wait that ended with no visa, how it ended. */
  readonly outcome: "refused" | "withdrawn" | null;
  /** For a wait that has begun and not ended: when it was due before any news, and the last day that leaves a plan. */
  readonly firstDue: Day | null;
  readonly lastSafe: Day | null;
  /** For a wait that has not ended: how late it may be, with all else unchanged. Otherwise null. */
  readonly spareDays: number | null;
  /** A sentence without the date, such as: Hand in passport 1 for the Delhi visa. */
  readonly summary: string;
}

export interface Placement<Day = string> {
  readonly passport: string | null;
  readonly apply: Day | null;
  readonly lodge: Day | null;
}

/** Its days and passport are the plan's or, with no plan, only those that are facts. */
export interface ReportVisa<Day = string> extends OfVisa, Placement<Day> {
  readonly kind: ApplicationKind;
  /** All of its trips, past ones too. A visa whose trips are all cancelled has none. */
  readonly trips: readonly string[];
  readonly tripIndexes: readonly number[];
  /** How far it has come. `free`: no application is needed. `held`: it is in hand. */
  readonly stage: "free" | "planned" | "applied" | "approved" | "lodged" | "held";
  /** When the approval came, or is expected. */
  readonly approval: Day | null;
  readonly byAgent: boolean;
  readonly byPost: boolean;
  readonly appliesInPerson: boolean;
  /** The days on which it is booked, if it needs an appointment. */
  readonly appointments: readonly Day[] | null;
  /** The attempt before this one, if that ended with no visa. Its facts are not this attempt's. */
  readonly ended: {
    readonly outcome: "refused" | "withdrawn";
    readonly date: Day;
    readonly passport: string | null;
    /** Whether the passport is only asked back by `date`, and not known to be back. */
    readonly isAsked: boolean;
  } | null;
  /** The name of the trip during which it is handed in, abroad. */
  readonly during: string | null;
}

export interface Change<Day = string> extends OfVisa {
  /** In `before`, null also stands for what the kept plan left open. */
  readonly before: Placement<Day>;
  readonly after: Placement<Day>;
  readonly why: string;
  /** All of the above in a sentence or two. */
  readonly summary: string;
}

export interface Safer<Day = string> {
  /** Null if it has nothing to hand in. The option `fresh` gives that plan. */
  readonly marginDays: number | null;
  readonly changes: readonly Change<Day>[];
  /** How it differs from the plan on show, also in applications that have no kept days yet. */
  readonly moves: readonly Change<Day>[];
  /** Whether fewer changes were ruled out. If not, asking for that margin may find fewer. */
  readonly changesProven: boolean;
}

export type ReportFormat = "text" | "json" | "csv" | "ics" | "svg";

/** A day of either kind of report. */
export type AnyDay = string | number;
