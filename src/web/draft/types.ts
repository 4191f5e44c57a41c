import type { KnownSource } from "../../operations/merge/sources.js";
import type { Baseline } from "../../operations/typed-over.js";
import type { Change } from "../../report/types.js";
import type { RowField, Setting } from "./controls.js";

/**
 * A row, as the symbol of its id, which no typed name can be. Or a name that no row has: that stays, as an error,
 * until the user unticks it.
 */
export type Reference = symbol | string;

/** Text as it was typed, or a list of holiday codes, lines or references. It is never empty: then it is left out. */
export type Value = string | readonly Reference[];
export type Values<Field extends string = RowField> = Readonly<Partial<Record<Field, Value>>>;

/** An itinerary as it is being typed: any value may be missing or wrong. Ids tell rows apart while names change. */
export interface Draft {
  readonly settings: Values<Setting>;
  readonly passports: readonly Row[];
  readonly trips: readonly Row[];
  readonly errands: readonly Row[];
  /** The text of the file that it was opened from, whose comments Save keeps. */
  readonly source: string | null;
  /** Doubts from reading a file, which its values no longer show. They stay until the user has checked them. */
  readonly doubts: readonly string[];
  /** The moves that were kept without the user's say, oldest first. They are announced until the user accepts them. */
  readonly moves: readonly Move[];
  /** Its ledger as text, as of the last time that it was sent, saved or merged. Null before that. */
  readonly ledger: string | null;
  /** What it remembers of the files that it was given. */
  readonly sources: readonly KnownSource[];
}

/** A move of a kept day or passport, for the row with this id. */
export interface Move extends Pick<Change, "before" | "after" | "summary"> {
  readonly id: string;
}

/** A trip, a passport or an errand. */
export interface Row {
  /** The record's `id`. It is not among the values, so that it is never shown and leaves a blank row blank. */
  readonly id: string;
  readonly values: Values;
  /** Its place in the same list of `source`. */
  readonly origin: number | null;
  /** The fields that still hold the example's values. */
  readonly madeUp: readonly RowField[];
  /** What the row said when its facts were last known to hold, if it has been typed over since. */
  readonly was?: Baseline;
  /** The passports as they were named when its history was written, so that its lines can follow a renaming. */
  readonly passportsInHistory?: readonly Target[];
}

/** A row that another can name. */
export interface Target {
  readonly reference: Reference;
  readonly name: string;
}
