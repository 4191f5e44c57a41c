import type { TypedItinerary, TypedValue } from "../../files/typed.js";
import type { Notice } from "../../model/notice.js";
import type { RecordList } from "../../model/record.js";
import type { Baseline } from "../typed-over.js";
import type { Cell, CellKey, Copy } from "./cells.js";

/** `mine` is the plan, and `theirs` is what has arrived. */
export type Side = "mine" | "theirs";

/** Which side has changed a thing since the two last agreed. */
export type Newer = Side | "both" | "unknown";

/** One cell in which the two sides differ. */
export interface Gap {
  readonly key: CellKey;
  readonly mine: Cell | undefined;
  readonly theirs: Cell | undefined;
  readonly newer: Newer;
}

/** Cells that make sense only together, and so are all taken from one side. */
export interface Bundle {
  /** A record that only one side has; some fields of one record; or days and passports of the kept plan. */
  readonly kind: "record" | "fields" | "kept";
  readonly gaps: readonly Gap[];
  readonly newer: Newer;
}

export type Both<Value> = Readonly<Record<Side, Value>>;

export type Sides = Both<Copy>;

/** All in which one way of arriving differs from another. */
export interface Origin {
  /** Whether a side has changed this cell since the two last agreed. Where nothing shows that, neither has. */
  hasChanged(side: Side, key: CellKey): boolean;
  /** Whether a fact that they have taken out is known to have been taken out by someone who saw it. */
  readonly isTrusted: boolean;
  /** What to suggest where the user is asked. */
  suggest(bundle: Bundle, sides: Sides): Side;
}

export interface DifferingField {
  /** Null for a setting. */
  readonly list: RecordList | null;
  /** What the record is called. */
  readonly name: string;
  /** Its departure, where another trip has its name. */
  readonly depart?: string;
  readonly field: string;
  readonly mine: TypedValue | undefined;
  readonly theirs: TypedValue | undefined;
}

/** One thing that the user can take or leave. */
export interface Difference {
  readonly key: string;
  readonly kind: Bundle["kind"];
  readonly fields: readonly DifferingField[];
  readonly newer: Newer;
  /** Whether both values must be shown, and the user asked. */
  readonly isAsked: boolean;
  /** The side that stands unless the user chooses the other. */
  readonly suggested: Side;
  /** Whether taking theirs removes a fact from the plan. */
  readonly removesFacts: boolean;
}

/** The user's answers, by the key of a difference. */
export type Choices = ReadonlyMap<string, Side>;

/** Whether two trips that have too little in common to be sure are taken for one, unless the user says otherwise. */
export type Guess = "same" | "apart";

/** Two trips that have only their name in common, or only their days. */
export interface Lookalikes {
  readonly guess: Guess;
  /** The id, or the `uid`, with which theirs arrived. */
  readonly id: string;
  readonly mine: TypedItinerary["trips"][number];
  readonly theirs: TypedItinerary["trips"][number];
}

export interface MergeContext {
  readonly today: string;
  /** The ids of those `Lookalikes` whose guess the user has said is wrong. */
  readonly overruled?: ReadonlySet<string>;
}

export interface Merged {
  readonly itinerary: TypedItinerary;
  /** The id that a record of either side has in `itinerary`. */
  idIn(side: Side, list: RecordList, id: string): string;
  /** By id, what a trip was when its facts were recorded, where that was another name or date than it has now. */
  readonly unsure: ReadonlyMap<string, Baseline>;
  /** What removing a record did beyond that. */
  readonly notices: readonly Notice[];
}

/** What an arrival would do to a plan. */
export interface Merging<Result extends Merged = Merged> {
  readonly differences: readonly Difference[];
  readonly lookalikes: readonly Lookalikes[];
  resultOf(choices?: Choices): Result;
}
