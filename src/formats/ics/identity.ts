import type { RecordRef } from "../../model/record.js";
import type { ApplicationKind, PlannedReport } from "../../report/types.js";
import { onRecord, visaOf } from "../lookup.js";

// UIDs are in people's calendars, so nothing here may change what it gives for a plan that could be made before.

/** The events of one attempt at an application. */
export type Stage = "apply" | "approval" | "lodge" | "back";

/** Among things of one kind and name, `occurrence` counts from 1. */
export interface Subject {
  readonly name: string;
  readonly occurrence: number;
}

export interface Identity extends Subject {
  readonly kind: "trip" | "check" | "passport" | Stage | "ended";
  readonly of?: ApplicationKind;
  /** Which of an application's endings it is, from 1. */
  readonly attempt?: number;
}

export function uidOf(
  { kind, of = "visa", name, occurrence, attempt = 1 }: Identity,
  traveller: string | null,
): string {
  const whose = traveller === null ? name : JSON.stringify([traveller, name]);
  return `${of === "visa" ? "" : `${of}-`}${kind}${attempt > 1 ? attempt : ""}-${digest(whose)}-${occurrence}@passport-planner`;
}

/** FNV-1a, 64 bits: short, stable, and free of anything that a calendar program might trip over. */
function digest(text: string): string {
  let hash = 0xcbf29ce484222325n;
  for (const byte of new TextEncoder().encode(text)) hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  return hash.toString(16).padStart(16, "0");
}

interface Listed {
  readonly name: string;
  readonly index: number;
}

/** Cancelled trips keep their place, so that their namesakes keep their UIDs. */
function allTrips({ trips, cancelled }: PlannedReport): Listed[] {
  return [...cancelled, ...trips].sort((a, b) => a.depart.localeCompare(b.depart) || a.index - b.index);
}

function occurrencesIn(items: readonly Listed[]): Map<number, number> {
  const seen = new Map<string, number>();
  return new Map(
    items.map(({ name, index }) => {
      const occurrence = (seen.get(name) ?? 0) + 1;
      seen.set(name, occurrence);
      return [index, occurrence];
    }),
  );
}

/** By each trip's index. */
export function tripOccurrences(report: PlannedReport): Map<number, number> {
  return occurrencesIn(allTrips(report));
}

/**
 * Visas that share a name are told apart by their order. Those that need no application, or whose trips are over,
 * count too, so that a visa keeps its UIDs when an earlier one is settled.
 */
export function applicationOccurrences(report: PlannedReport): (record: RecordRef) => number {
  const applications = [...report.visas, ...report.dropped];
  const visas = allTrips(report).flatMap(({ name, index }) => {
    const own = onRecord(applications, { list: "trips", index });
    return own || !visaOf(report, index) ? { name: own?.visa ?? name, index } : [];
  });
  const occurrences = occurrencesIn(visas);
  // Errands and passports have names of their own.
  return ({ list, index }) => (list === "trips" ? (occurrences.get(index) ?? 1) : 1);
}
