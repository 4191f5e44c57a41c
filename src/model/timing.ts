import { type Agenda, type AgendaApplication, type AgendaTrip, NEVER_HELD } from "./agenda.js";
import { addMonths, includesWeekday, shift } from "./days.js";
import { membersOf } from "./problem.js";
import type { Span } from "./span.js";

// How long one application's steps take. The checker has a reading of its own, and uses none of this.

function waited({ consulate }: AgendaApplication, day: number, wait: Span | null): number {
  if (wait === null) return day;
  return consulate ? consulate.after(day, wait) : day + wait.amount;
}

/** The day on which a passport that leaves on `lodge` reaches the consulate. */
export function arrivalOn(application: AgendaApplication, lodge: number): number {
  return waited(application, lodge, application.transit);
}

/** The day on which it is delivered or can first be collected, if the consulate keeps to its time. */
function promisedOn(application: AgendaApplication, lodge: number): number {
  const { processing, express, mayUseExpress, transit } = application;
  const arrival = arrivalOn(application, lodge);
  const usual = waited(application, arrival, processing);
  return waited(application, mayUseExpress ? Math.min(usual, waited(application, arrival, express)) : usual, transit);
}

/** The same, except that for a passport that is lodged the latest estimate wins. */
export function readyOn(application: AgendaApplication, lodge: number): number {
  const { lodged, expected } = application.facts;
  return lodged !== null && expected !== null && expected > lodged ? expected : promisedOn(application, lodge);
}

export function approvalPromisedOn(application: AgendaApplication, apply: number): number {
  return waited(application, apply, application.approval);
}

export function approvalOn(application: AgendaApplication, apply: number): number {
  const { applied, expected } = application.facts;
  return applied !== null && expected !== null && expected >= applied
    ? expected
    : approvalPromisedOn(application, apply);
}

export function awaitsApproval({ approval, facts }: AgendaApplication): boolean {
  return approval !== null && facts.approved === null && facts.lodged === null;
}

/** Whether the traveller has still to take the passport along and apply. */
export function awaitsVisit(application: AgendaApplication): boolean {
  return application.appliesInPerson && awaitsApproval(application) && application.facts.applied === null;
}

/** Whether its first step has been taken, so that nothing can still come before it. */
export function isStarted({ facts }: AgendaApplication): boolean {
  return facts.applied !== null || facts.approved !== null || facts.lodged !== null;
}

export function isCounterOpen({ consulate, counter }: AgendaApplication, day: number): boolean {
  return consulate?.isOpen(day) !== false && (counter === null || includesWeekday(counter, day));
}

export function canCollect(
  { busy }: Pick<Agenda, "busy">,
  application: AgendaApplication,
  day: number,
  isAway: (day: number) => boolean,
): boolean {
  const { toldDay, facts, during } = application;
  const isServed = isCounterOpen(application, day) || (day === toldDay && day > (facts.lodged ?? day));
  return isServed && !busy.has(day) && (during !== null || !isAway(day));
}

/** When a passport that was lodged should have been, or should be, in hand. */
export function dueBack(
  agenda: Pick<Agenda, "busy" | "trips">,
  application: AgendaApplication,
  lodged: number,
): number {
  const isAway = (day: number): boolean =>
    agenda.trips.some((trip, place) => place !== application.pastStay && trip.depart <= day && day <= trip.return);
  let day = readyOn(application, lodged);
  while (application.collectInPerson && !canCollect(agenda, application, day, isAway)) day++;
  return day;
}

/** A year after the last return, or after the first day if that is later. */
export function horizonOf({ from, trips }: Pick<Agenda, "from" | "trips">): number {
  return addMonths(Math.max(from, trips.at(-1)?.return ?? from), 12);
}

/**
 * The last day on which an application that serves no trip ahead may be back. One that is given up or over has no such
 * day, and gets one that lies after everything for which its passport could be needed.
 */
export function lastDayBack(agenda: Agenda, application: AgendaApplication): number {
  const { kind, by, isCancelled, facts } = application;
  if (facts.lodged === null || (kind !== "visa" && !isCancelled)) return by ?? horizonOf(agenda);
  const needs = [
    ...agenda.applications.map((other) => Math.max(other.by ?? 0, other.facts.lodged ?? 0)),
    ...agenda.passports.map(({ from }) => (from === null || from === NEVER_HELD ? 0 : from)),
  ];
  return Math.max(horizonOf(agenda), addMonths(readyOn(application, facts.lodged), 6), ...needs) + 1;
}

/** Whether it is an errand whose passport must be valid on the day on which it is due back. */
export function needsValidPassport({ kind, named, facts, isCancelled, processing }: AgendaApplication): boolean {
  const isToHandIn = processing !== null && facts.lodged === null && !isCancelled;
  return kind === "errand" && isToHandIn && membersOf(named ?? 0).length !== 1;
}

export interface Window {
  readonly earliest: number | null;
  readonly latest: number | null;
}

/** The window for an application's first step, given its first trip's departure. */
export function windowOf({ earliest, latest }: AgendaApplication, depart: number): Window {
  const end = (given: number | Span | null): number | null =>
    given === null || typeof given === "number" ? given : shift(depart, given, -1);
  return { earliest: end(earliest), latest: end(latest) };
}

/** The first day from which a span reaches beyond `day`. */
function firstDayToOutlast(day: number, span: Span): number {
  // Months clamp to their ends, so going back by the span can land a few days short.
  let first = shift(day, span, -1);
  while (shift(first, span) <= day) first++;
  return first;
}

/** The first day of issue that makes a visa last for its last trip, by each of the two rules; 0 where one is not given. */
export function firstIssueDays(
  { validFor, enterBy }: AgendaApplication,
  lastTrip: AgendaTrip,
): { validFor: number; enterBy: number } {
  return {
    validFor: validFor === null ? 0 : firstDayToOutlast(lastTrip.return, validFor),
    enterBy: enterBy === null || typeof enterBy === "number" ? 0 : firstDayToOutlast(lastTrip.depart, enterBy),
  };
}

/** Whether a date that is printed on the visa rules a trip out. */
export function endsTooSoonFor({ validUntil, enterBy }: AgendaApplication, trip: AgendaTrip): boolean {
  return trip.return > (validUntil ?? trip.return) || (typeof enterBy === "number" && trip.depart > enterBy);
}

/** The day until which a trip's passport must be valid. */
export function passportNeededUntil(trip: AgendaTrip): number {
  return trip.validity ? shift(trip.return, trip.validity) : trip.return;
}
