import type { Advice } from "../advice/advise.js";
import { compile } from "../advice/variant/compile.js";
import { Outline } from "../advice/variant/outline.js";
import { type Agenda, type AgendaTrip, firstTripOf, isPast, NO_FACTS } from "../model/agenda.js";
import { fieldName, type Notice, note, phrase, warning } from "../model/notice.js";
import { few } from "../model/text.js";
import { awaitsVisit } from "../model/timing.js";
import { applicationLabel, labelled, tripLabel } from "./names.js";
import type { Notation } from "./notation.js";
import { appointmentFault } from "./reason/appointments.js";
import type { Standing } from "./standing.js";
import { toldDayNotes } from "./told-days.js";

/** Many consulates take an application no earlier than this before the trip. */
const USUAL_WINDOW_DAYS = 90;

/** What the traveller should know about the itinerary, with or without a plan. */
export function agendaNotes(agenda: Agenda, standings: readonly Standing[], notation: Notation): Notice[] {
  // A trip that was planned for, and has now gone by, is no news.
  const wasFollowed = ({ visa }: AgendaTrip): boolean => {
    const { kept, facts, ended } = agenda.applications[visa ?? -1] ?? { kept: null, facts: NO_FACTS, ended: null };
    return kept !== null || ended !== null || Object.values(facts).some((day) => day !== null);
  };
  const trips = agenda.trips.flatMap((trip, place) =>
    isPast(agenda, trip) && !trip.isBridge && !wasFollowed(trip) ? [tripLabel(agenda, place, notation)] : [],
  );
  const past = `${few(trips)} departed before ${notation.short(agenda.from)}, so nothing is handed in for ${trips.length > 1 ? "them" : "it"}.`;
  const used = standings.filter(({ place, application: { isHeld, isNeeded, facts, ended } }) => {
    const first = agenda.trips[firstTripOf(agenda, place)];
    return isHeld && isNeeded && first && first.depart < agenda.from && facts.received === null && ended === null;
  });
  return [
    ...(trips.length > 0 ? [note("trips-past", past, { facts: { trips } })] : []),
    ...used.map(({ place, application }) => {
      const statement = `The visa ${applicationLabel(agenda, place, notation)} has been used already, so it is taken to be in hand.`;
      return note("visa-used-already", statement, { facts: { visa: application.name } });
    }),
    ...appointmentNotes(agenda, notation),
    ...toldDayNotes(agenda, standings, notation),
    ...earlyNotes(agenda, standings, notation),
    ...unhurriedNotes(agenda, standings, notation),
  ];
}

function appointmentNotes(agenda: Agenda, notation: Notation): Notice[] {
  if (agenda.applications.every(({ appointments }) => appointments === null)) return [];
  return compile(new Outline(agenda)).procedures.flatMap((procedure) => {
    const { application, use, isWanted } = procedure;
    const { appointments, appliesInPerson, processing, facts, ended } = application;
    const isOpen = isWanted && (appliesInPerson ? awaitsVisit(application) : processing && facts.lodged === null);
    const faults = new Map<string, number[]>();
    for (const day of isOpen ? (appointments ?? []) : []) {
      const fault = day > (ended?.day ?? 0) && appointmentFault(procedure, day);
      if (fault) faults.set(fault, [...(faults.get(fault) ?? []), day]);
    }
    return [...faults].map(([fault, days]) => {
      const [subject, each] = days.length > 1 ? ["appointments", "each"] : ["appointment", "it"];
      const statement = `The ${subject} for ${applicationLabel(agenda, use.place, notation)} on ${few(days.map(notation.short))} cannot be used: ${each} ${fault}.`;
      return note("appointment-unusable", statement, {
        facts: { visa: application.name, dates: days.map(notation.value) },
      });
    });
  });
}

function earlyNotes(agenda: Agenda, standings: readonly Standing[], notation: Notation): Notice[] {
  const early = standings.filter(({ application: { consulate, earliest }, stage, trips: [first], apply, lodge }) => {
    const isFarAhead = first && first.depart - (apply ?? lodge ?? first.depart) > USUAL_WINDOW_DAYS;
    return isFarAhead && stage === "planned" && consulate !== null && earliest === null;
  });
  if (early.length === 0) return [];
  const visas = early.map(({ place }) => applicationLabel(agenda, place, notation));
  const subject = early.length > 1 ? `The visas for ${few(visas)} are` : `The visa for ${few(visas)} is`;
  const statement = phrase`${subject} applied for more than ${USUAL_WINDOW_DAYS} days ahead, which many consulates refuse. Check, and set ${fieldName("earliest")} if so.`;
  return [note("applied-far-ahead", statement, { facts: { visas }, cure: { kind: "set", field: "earliest" } })];
}

/** With a year in hand, the safest place for an errand is after the last trip, which may not be what is wanted. */
function unhurriedNotes(agenda: Agenda, standings: readonly Standing[], notation: Notation): Notice[] {
  const lastReturn = agenda.trips.at(-1)?.return ?? 0;
  return standings.flatMap(({ application: { kind, by, name }, place, stage, apply, lodge, due }) => {
    if (kind === "visa" || by !== null || stage !== "planned" || (lodge ?? apply ?? 0) <= lastReturn) return [];
    const statement = phrase`Nothing says when ${labelled(agenda, place, notation)} must be done, so its spare days count up to ${notation.long(due)}. To have it back sooner, give a day under ${fieldName("by")}.`;
    return note("no-deadline", statement, {
      facts: { visa: name, date: notation.value(due) },
      cure: { kind: "set", field: "by" },
    });
  });
}

export function outOfTime(level: Notice["level"], code: string, statement: string, advice: string): Notice {
  const details = { cure: { kind: "option", option: "timeLimitSeconds" }, advice: ` ${advice}` } as const;
  return (level === "note" ? note : warning)(code, statement, details);
}

/** What the time limit cut short. */
export function timeNotes(advice: Advice): Notice[] {
  const cut = (isCut: boolean, code: string, statement: string): Notice[] =>
    isCut ? [outOfTime("note", code, statement, "A longer time limit may settle it.")] : [];
  if (advice.status === "undecided")
    return cut(true, "undecided", "Time ran out before a plan was found or ruled out.");
  if (advice.status === "planned") {
    return [
      ...cut(
        !advice.isFewest,
        "changes-unproven",
        "Time ran out before fewer changes to the kept plan were ruled out.",
      ),
      ...cut(!advice.proven && !advice.safer, "margin-unproven", "Time ran out before a greater margin was ruled out."),
    ];
  }
  return [
    ...cut(!advice.conflict.minimal, "conflict-unproven", "Time ran out, so fewer trips than these may be at fault."),
    ...cut(!advice.remedies.complete, "fixes-incomplete", "Time ran out, so there may be other or smaller fixes."),
  ];
}
