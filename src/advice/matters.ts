import { type Agenda, type AgendaApplication, keepsPassport } from "../model/agenda.js";
import { membersOf } from "../model/problem.js";
import { awaitedAtOnce, keptPassportOf } from "../model/timeline.js";
import { approvalOn, awaitsApproval, awaitsVisit, dueBack, isStarted } from "../model/timing.js";
import { missedStep } from "./kept/pins.js";
import type { Outline, Use } from "./variant/outline.js";

// What only the traveller can settle about an application, whatever the plan. A report asks about each.

export interface MissedStep {
  readonly kind: "missed";
  readonly step: "apply" | "lodge";
  readonly day: number;
  /** When it would have been taken, if it was. */
  readonly likeliestDay: number;
  /** The kept passport or, if that was not there, those that could have gone. Empty where nothing says. */
  readonly passports: readonly number[];
  /** Whether those are others than the kept one, so that it cannot have gone as planned. */
  readonly isDisplaced: boolean;
  /** Whether only an appointment says so, and no kept day. */
  readonly isOnlyBooked: boolean;
}

export type Matter =
  /** The day of a trip that waits for it has come. `due` is the end of its wait, if one has begun. */
  | { readonly kind: "departure"; readonly trip: number; readonly due: number | null }
  | { readonly kind: "overdue"; readonly due: number }
  /** It was refused or withdrawn, and nothing says whether it is to be tried again. */
  | { readonly kind: "failed" }
  | MissedStep;

/** By the application's place. `outline` is of the whole agenda. */
export function mattersIn(outline: Outline): Map<number, Matter> {
  const { agenda } = outline;
  const uses = new Map(outline.uses.map((use) => [use.place, use]));
  const matters = new Map<number, Matter>();
  agenda.trips.forEach(({ awaited }, trip) => {
    if (awaited !== null && !matters.has(awaited))
      matters.set(awaited, { kind: "departure", trip, due: dueDayOf(agenda, agenda.applications[awaited]) });
  });
  for (const [place, use] of uses) {
    const matter = matters.get(place) ?? matterOf(outline, use);
    if (matter) matters.set(place, matter);
  }
  return matters;
}

/** Giving a trip up is no advice while an answer, or a corrected fact, may be all that is needed. */
export function mayCancel(outline: Outline): boolean {
  const { today, passports } = outline.agenda;
  const isInDoubt = (matter: Matter): boolean =>
    matter.kind === "missed" || (matter.kind !== "failed" && (matter.due ?? today) < today);
  return (
    !awaitedAtOnce(outline.timelines) &&
    passports.every(({ toGetBy }) => (toGetBy ?? today) >= today) &&
    ![...mattersIn(outline).values()].some(isInDoubt)
  );
}

/** When the wait that has begun was to end; null if none has. */
function dueDayOf(agenda: Agenda, application: AgendaApplication): number | null {
  const { facts, ended } = application;
  if (ended?.isAsked) return ended.day;
  if (keepsPassport(application)) return dueBack(agenda, application, facts.lodged as number);
  return awaitsApproval(application) && facts.applied !== null ? approvalOn(application, facts.applied) : null;
}

function matterOf(outline: Outline, use: Use): Matter | null {
  const { agenda } = outline;
  const application = agenda.applications[use.place];
  const due = dueDayOf(agenda, application);
  if (due !== null && due < agenda.today) return { kind: "overdue", due };
  if (application.ended?.isAsked) return null;
  return isUndecided(application) ? { kind: "failed" } : missedStepOf(outline, use.place);
}

/** Until the next attempt has begun or has a day, or the failure is made history. */
function isUndecided(application: AgendaApplication): boolean {
  const { ended, kept, processing, approval } = application;
  if (!ended?.isInField || isStarted(application) || (processing ?? approval) === null) return false;
  return (kept?.apply ?? kept?.lodge ?? null) === null;
}

/** The first kept or booked step whose day has passed. Null too if it cannot have been taken. */
export function missedStepOf(outline: Outline, place: number): MissedStep | null {
  const { agenda, timelines } = outline;
  const application = agenda.applications[place];
  const kept = missedStep(agenda, application);
  const missed = kept ?? missedAppointment(agenda, application);
  if (!missed) return null;
  const { holder, facts } = application;
  const step = {
    kind: "missed",
    step: missed.kind,
    day: missed.day,
    isDisplaced: false,
    isOnlyBooked: kept === null,
  } as const;
  const meant = holder ?? keptPassportOf(agenda, application);
  if (missed.kind === "apply") return { ...step, likeliestDay: missed.day, passports: meant === null ? [] : [meant] };
  const day = Math.max(missed.day, facts.approved ?? missed.day);
  if (meant === null) return { ...step, likeliestDay: day, passports: [] };

  // Where the kept passport was not there on that day, the report will have named another one.
  const allowed = holder === null ? (outline.uses.find((use) => use.place === place)?.allowed ?? 0) : 0;
  const others = membersOf(allowed).filter((one) => one !== meant);
  const passports = (timelines[meant].wasFreeOn(day) ? [meant] : others).filter((one) => timelines[one].wasFreeOn(day));
  if (passports.length > 0) return { ...step, likeliestDay: day, passports, isDisplaced: passports[0] !== meant };
  // A passport may have come back before that was recorded, whereas one that was not held yet cannot have gone.
  const likeliestDay = Math.max(day, timelines[meant].dueFrom);
  return likeliestDay <= agenda.today ? { ...step, likeliestDay, passports: [meant] } : null;
}

/** Once its last appointment has passed, an application has no plan unless that appointment was kept. */
function missedAppointment({ today }: Agenda, application: AgendaApplication): ReturnType<typeof missedStep> {
  const { appointments, appliesInPerson, processing, facts, ended } = application;
  const day = Math.max(...(appointments ?? []));
  const isOpen = appliesInPerson ? awaitsVisit(application) : processing !== null && facts.lodged === null;
  return isOpen && day > (ended?.day ?? 0) && day < today ? { kind: appliesInPerson ? "apply" : "lodge", day } : null;
}
