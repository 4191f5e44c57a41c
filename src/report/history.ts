import type { PlannedFact } from "../advice/backlog.js";
import { type Agenda, type AgendaApplication, type PastAttempt, pastAttemptsOf } from "../model/agenda.js";
import { capitalised, passportLabel } from "../model/text.js";
import { theApplication } from "./names.js";
import type { Notation } from "./notation.js";
import type { HistoryEntry } from "./types.js";

// All that has happened, of every attempt, whether or not its trip still lies ahead.

export type HistoryEvent = HistoryEntry["event"];

interface Happened {
  readonly place: number;
  readonly event: HistoryEvent;
  readonly day: number;
  readonly passport: string | null;
  readonly isInferred: boolean;
  /** Whether the attempt had the passport. */
  readonly wasLodged: boolean;
  /** Whether the attempt was given up for a fresh one, so that its visa is not the one that is planned. */
  readonly isGivenUp?: boolean;
}

type Told = Pick<PastAttempt, "facts" | "passportName"> & Partial<Pick<PastAttempt, "outcome">>;

const STEPS = ["applied", "approved", "lodged", "received"] as const;

export function historyOf<Day>(agenda: Agenda, notation: Notation<Day>): HistoryEntry<Day>[] {
  const happened = agenda.applications.flatMap((application, place) => happenedTo(agenda, application, place));
  return inOrder(happened).map((one) => entryOf(agenda, one, notation));
}

/** What would be recorded if all went as planned, with the passports that are still to get. */
export function backlogIn<Day>(
  agenda: Agenda,
  facts: readonly PlannedFact[],
  notation: Notation<Day>,
): HistoryEntry<Day>[] {
  const got = agenda.passports.flatMap(({ name, toGetBy }, index): HistoryEntry<Day>[] => {
    if (toGetBy === null || toGetBy >= agenda.today) return [];
    const about = { visa: name, record: { list: "passports", index }, passport: name, isInferred: true } as const;
    return [{ date: notation.value(toGetBy), event: "received", ...about, summary: `Got ${passportLabel(name)}.` }];
  });
  const happened = facts.map(({ application: place, fact: event, day, passport }): Happened => {
    const name = agenda.passports[passport ?? -1]?.name ?? null;
    return { place, event, day, passport: name, isInferred: true, wasLodged: true };
  });
  return [...got, ...inOrder(happened).map((one) => entryOf(agenda, one, notation))];
}

function happenedTo(agenda: Agenda, application: AgendaApplication, place: number): Happened[] {
  const { facts, holder, unlistedHolder, seen, ended } = application;
  const present = { facts, passportName: agenda.passports[holder ?? -1]?.name ?? unlistedHolder };
  const stepsOf = (attempt: Told): Happened[] =>
    STEPS.flatMap((event) => (attempt.facts[event] === null ? [] : told(attempt, event, attempt.facts[event], false)));
  const told = (
    { facts: own, passportName: passport, outcome }: Told,
    event: HistoryEvent,
    day: number,
    isInferred: boolean,
  ): Happened => ({
    place,
    event,
    day,
    passport,
    isInferred,
    wasLodged: own.lodged !== null,
    isGivenUp: outcome === "restarted",
  });
  return [
    ...pastAttemptsOf(application).flatMap((attempt) => {
      const { outcome, isInferred } = attempt;
      const hasFailed = (outcome === "refused" || outcome === "withdrawn") && !(attempt === ended && ended.isAsked);
      const day = isInferred ? Math.min(attempt.day, attempt.seen?.backBy ?? attempt.day) : attempt.day;
      return [...stepsOf(attempt), ...(hasFailed ? [told(attempt, outcome, day, isInferred)] : [])];
    }),
    ...stepsOf(present),
    ...(seen && facts.received === null ? [told(present, "received", seen.backBy, true)] : []),
  ];
}

/** On one day, what had begun earlier ends first, and a handing in that lasts comes last. */
function inOrder(happened: readonly Happened[]): Happened[] {
  const turns = new Map<Happened, number>();
  happened.forEach((one, at) => {
    const [before, after] = [happened[at - 1], happened[at + 1]].map((other) =>
      other?.place === one.place && other.day === one.day ? other : undefined,
    );
    const own = one.event === "lodged" ? (after ? 1 : 2) : one.event === "applied" ? 1 : 0;
    turns.set(one, Math.max(own, (before && turns.get(before)) ?? 0));
  });
  return happened.toSorted((a, b) => a.day - b.day || Number(turns.get(a)) - Number(turns.get(b)));
}

function entryOf<Day>(agenda: Agenda, happened: Happened, { value }: Notation<Day>): HistoryEntry<Day> {
  const { place, event, day, passport, isInferred } = happened;
  const { name, record } = agenda.applications[place];
  return { date: value(day), event, visa: name, record, passport, isInferred, summary: deedOf(agenda, happened) };
}

/** An event in a sentence without its day, worded as done. */
export function deedOf(
  agenda: Agenda,
  { place, event, passport, wasLodged, isGivenUp }: Omit<Happened, "day" | "isInferred">,
): string {
  const { kind, name } = agenda.applications[place];
  const subject =
    isGivenUp && kind === "visa" ? `a visa that ${name} no longer uses` : theApplication(agenda, place, name);
  const which = passport === null ? "the passport" : passportLabel(passport);
  switch (event) {
    case "applied":
      return `Applied for ${subject}.`;
    case "approved":
      return `${capitalised(subject)} was approved.`;
    case "lodged":
      return `Handed in ${which} ${kind === "renewal" ? "to be renewed" : `for ${subject}`}.`;
    case "received":
      if (kind === "renewal") return `Got ${passportLabel(name)}, which replaces ${which}.`;
      return `Got ${which} back ${kind === "visa" ? "with" : "from"} ${subject}.`;
    default:
      return `${capitalised(subject)} was ${event}${wasLodged ? `, and ${which} came back` : ""}.`;
  }
}
