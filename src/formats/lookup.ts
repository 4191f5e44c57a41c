import { isSameRecord, type RecordRef } from "../model/record.js";
import type { AnyDay, Demand, ImpossibleReport, Report, ReportTrip, ReportVisa, Step } from "../report/types.js";
import { listName } from "./sentences.js";

// What several formats need to find in a report.

/** The steps of one application, in order. A visa's record is also a trip's, whose departure is no such step. */
export function stepsOf<Day>({ steps }: Report<Day>, { record }: { readonly record: RecordRef }): Step<Day>[] {
  return steps.filter((step) => step.of !== "trip" && step.of !== "passport" && isSameRecord(step.record, record));
}

/** The step that ends the wait for an approval or a passport, in the latest attempt at an application. */
export function waitOf<Day>(
  report: Report<Day>,
  visa: ReportVisa<Day>,
  awaits: NonNullable<Step["awaits"]>,
): Step<Day> | undefined {
  return stepsOf(report, visa).findLast((step) => step.awaits === awaits);
}

export function visaOf<Day>({ visas }: Report<Day>, tripIndex: number): ReportVisa<Day> | undefined {
  return visas.find(({ tripIndexes }) => tripIndexes.includes(tripIndex));
}

/** In a plan, every trip that is not over has one. It names the passport of a trip that is under way, too. */
export function departureOf<Day>({ steps }: Report<Day>, { index }: ReportTrip<Day>): Step<Day> | undefined {
  return steps.find(({ kind, tripIndex }) => kind === "depart" && tripIndex === index);
}

/** The item of a list that stands on a record. */
export function onRecord<Item extends { readonly record: RecordRef }>(
  items: readonly Item[],
  record: RecordRef,
): Item | undefined {
  return items.find((item) => isSameRecord(item.record, record));
}

/** A trip with its visa, or an application that serves no trip of the conflict. */
export interface Member {
  readonly name: string;
  readonly trip?: ReportTrip<AnyDay>;
  readonly demand?: Demand<AnyDay>;
}

/** What a conflict is made of. A shared visa stands with the first of its trips. */
export function membersOf({ trips, demands }: ImpossibleReport<AnyDay>): Member[] {
  const ofTrips = trips
    .filter(({ inConflict }) => inConflict)
    .map((trip) => ({
      name: trip.name,
      trip,
      demand: demands.find(({ tripIndexes }) => tripIndexes[0] === trip.index),
    }));
  const others = demands.filter((demand) => !ofTrips.some((member) => member.demand === demand));
  return [...ofTrips, ...others.map((demand) => ({ name: listName(demand), demand }))];
}

export function hasOnlyVisas({ visas }: Report<AnyDay>): boolean {
  return visas.every(({ kind }) => kind === "visa");
}
