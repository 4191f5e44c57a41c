import { trim } from "../../itinerary/values/value-error.js";
import type { Day } from "../../model/days.js";
import type { Route } from "./routes.js";
import type { SkipReason } from "./types.js";

export const MINUTES_IN_A_DAY = 1440;
/** Anything longer is a whole trip under the name of its flight. */
export const MOST_NIGHTS_OF_A_LEG = 2;

/**
 * `leg` is a flight, a train or the like; `lodging` a hotel; and `event` anything else that takes a whole day or a night.
 * `check-in` and `check-out` are the two ends of a lodging. `hint` is a short event whose title speaks of travel.
 */
export type Role = "leg" | "lodging" | "check-in" | "check-out" | "event" | "hint";

/** An event or a row of a log that may have to do with being away. */
export interface Entry {
  readonly mark: string;
  readonly role: Role;
  readonly title: string;
  readonly note: string;
  readonly first: Day;
  readonly last: Day;
  /** In minutes from 1970: in UTC if `isExact`, or else by some local clock. Missing where there are only dates. */
  readonly times?: { readonly start: number; readonly end: number; readonly isExact: boolean };
  readonly route?: Route;
  /** Whether a leg starts, and whether it ends, in another zone than that of the calendar's owner. */
  readonly isAbroad?: { readonly from: boolean; readonly to: boolean };
  /** The zones of a leg's ends, where it gives two. One zone for both may only be that of whoever wrote it. */
  readonly zones?: { readonly from: string; readonly to: string };
  /** For each end of a leg that is given in UTC, the zone that it was dated in. That need not be the zone of its place. */
  readonly borrowedZones?: { readonly start?: string; readonly end?: string };
  readonly hasLocation?: boolean;
  /** Whether it takes a whole day or a night, and so is an event if it proves to be no leg. */
  readonly isLong?: boolean;
  /** Whether it spans a night in less than a day, as a flight may whose title says nothing that is understood. */
  readonly isOneNight?: boolean;
  /** Whether it holds the text of the option `match`. */
  readonly isMatch: boolean;
  /** Whether it is dated in UTC for want of a zone. */
  readonly isZoneless?: boolean;
  /** Whether it is a leg that may arrive a day later than `last`. */
  readonly mayEndLater?: boolean;
  /** Whether it is time off that was entered day by day, with nothing on a weekend in it. */
  readonly bridgesWeekend?: boolean;
}

/** An event that is in no trip, as a notice names it. */
export type Omission = Pick<Entry, "title"> & Partial<Pick<Entry, "first" | "last" | "mark">>;

/** Counts the events that are in no trip, and keeps those that might mean being away. */
export class Skipped {
  readonly counts: Record<SkipReason, number> = {
    short: 0,
    past: 0,
    recurring: 0,
    cancelled: 0,
    own: 0,
    unlikely: 0,
    repeated: 0,
    unmatched: 0,
    unreadable: 0,
  };
  private readonly kept = new Map<SkipReason, Omission[]>();

  add(reason: SkipReason, toName?: Omission): void {
    this.counts[reason]++;
    if (toName) append(this.kept, reason, toName);
  }

  named(reason: SkipReason): readonly Omission[] {
    return this.kept.get(reason) ?? [];
  }
}

export function append<Key, Item>(groups: Map<Key, Item[]>, key: Key, item: Item): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}

/** Within a day, the order that they have is kept: that of legs may rest on more than their times. */
export function inOrderOfTime(a: Entry, b: Entry): number {
  return a.first - b.first;
}

/** On one line, and no longer than this. */
export function shortened(text: string, most: number): string {
  const line = trim(text.slice(0, 10 * most).replace(/\s+/g, " ")).normalize("NFC");
  return line.length <= most ? line : `${line.slice(0, most - 1).replace(/[\ud800-\udbff]$/, "")}…`;
}
