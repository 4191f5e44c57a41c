import { type Agenda, type AgendaApplication, isPast } from "../model/agenda.js";
import { approvalOn, awaitsApproval, dueBack } from "../model/timing.js";
import { type Matter, type MissedStep, missedStepOf } from "./matters.js";
import type { Outline } from "./variant/outline.js";

/** A fact that nobody has recorded, and that is true if all went as planned. */
export interface PlannedFact {
  readonly application: number;
  readonly fact: "applied" | "approved" | "lodged" | "received";
  readonly day: number;
  readonly passport: number | null;
}

/** All such facts of the applications that are in question, each application's in their order. */
export function backlogOf(outline: Outline, matters: ReadonlyMap<number, Matter>): PlannedFact[] {
  const facts = [...matters].flatMap(([place, { kind }]) =>
    kind === "failed" || outline.agenda.applications[place].ended?.isAsked
      ? []
      : asPlanned(outline.agenda, place, missedStepOf(outline, place)),
  );
  // A passport that went out again as planned was back by then, even if its wait had begun late.
  const dated = facts.map((one) => {
    if (one.fact !== "received") return one;
    const own = facts.find(({ application, fact }) => application === one.application && fact === "lodged");
    const since = own?.day ?? Number(outline.agenda.applications[one.application].facts.lodged);
    const later = facts.filter(
      ({ fact, passport, day }) => fact === "lodged" && passport === one.passport && day > since,
    );
    return { ...one, day: Math.min(one.day, ...later.map(({ day }) => day)) };
  });
  // A wait did not go as planned if the traveller has said that it would end later.
  const belied = dated.filter(({ application, fact, day }) => {
    const { expected, lodged } = outline.agenda.applications[application].facts;
    return fact === (lodged === null ? "approved" : "received") && day < (expected ?? day);
  });
  return dated.filter(({ application }) => belied.every((one) => one.application !== application));
}

function asPlanned(agenda: Agenda, place: number, missed: MissedStep | null): PlannedFact[] {
  const application: AgendaApplication = agenda.applications[place];
  const { facts, kept, processing, holder } = application;
  const passport = missed?.passports[0] ?? holder ?? (agenda.passports.length === 1 ? 0 : null);
  const told: PlannedFact[] = [];
  if (missed?.isDisplaced) return told;
  const tell = (fact: PlannedFact["fact"], day: number): number => {
    told.push({ application: place, fact, day, passport });
    return day;
  };
  // What a trip needed was in hand before it left, whenever it was due.
  const left = agenda.trips.find((trip) => trip.awaited === place && isPast(agenda, trip));
  const endOf = (begun: number, due: number): number => Math.max(begun, Math.min(due, (left?.depart ?? due + 1) - 1));

  let lodged = facts.lodged;
  if (awaitsApproval(application)) {
    const applied = facts.applied ?? (missed?.step === "apply" ? tell("applied", missed.day) : null);
    if (applied === null) return told;
    const isKeptPast = processing !== null && (kept?.lodge ?? agenda.today) < agenda.today;
    const lodge = isKeptPast
      ? Math.max(applied, Number(kept?.lodge))
      : missed?.step === "lodge"
        ? missed.likeliestDay
        : null;
    const approved = Math.min(endOf(applied, approvalOn(application, applied)), lodge ?? Number.POSITIVE_INFINITY);
    if (approved < agenda.today) tell("approved", Math.max(applied, approved));
    if (lodge !== null && passport !== null) lodged = tell("lodged", Math.max(applied, lodge));
  } else if (missed?.step === "lodge" && passport !== null) lodged = tell("lodged", missed.likeliestDay);
  const back = lodged === null || processing === null ? null : endOf(lodged, dueBack(agenda, application, lodged));
  if (back !== null && back < agenda.today) tell("received", back);
  return told;
}
