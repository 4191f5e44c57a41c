import { dayOf, isoOf, longDate, shortDate } from "../model/days.js";
import type { AnyDay, Report } from "./types.js";

/** How day numbers are written: as dates, or as they are for a contest file. */
export interface Notation<Day = AnyDay> {
  readonly dated: boolean;
  /** As a report stores it. */
  value(day: number): Day;
  short(day: number): string;
  long(day: number): string;
}

export const DATES: Notation<string> = { dated: true, value: isoOf, short: shortDate, long: longDate };

export const DAY_NUMBERS: Notation<number> = {
  dated: false,
  value: (day) => day,
  short: (day) => `day ${day}`,
  long: (day) => `day ${day}`,
};

export function notationOf({ from }: Report<AnyDay>): Notation {
  return typeof from === "string" ? DATES : DAY_NUMBERS;
}

export function numberOf(day: AnyDay): number {
  return typeof day === "string" ? dayOf(day) : day;
}

export function shortDay(day: AnyDay): string {
  return (typeof day === "string" ? DATES : DAY_NUMBERS).short(numberOf(day));
}

export function longDay(day: AnyDay): string {
  return (typeof day === "string" ? DATES : DAY_NUMBERS).long(numberOf(day));
}
