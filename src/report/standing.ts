import type { Solution } from "../advice/oracle.js";
import { type Spare, spareDays } from "../advice/spare.js";
import { carriedFor } from "../advice/stretches.js";
import { compile } from "../advice/variant/compile.js";
import type { Outline } from "../advice/variant/outline.js";
import type { Procedure } from "../advice/variant/procedure.js";
import { type Agenda, type AgendaApplication, type AgendaTrip, type Entry, NO_FACTS } from "../model/agenda.js";
import { expectedBack, includes, membersOf } from "../model/problem.js";
import type { Timeline } from "../model/timeline.js";
import { approvalOn, approvalPromisedOn, awaitsApproval, dueBack } from "../model/timing.js";
import type { ReportVisa } from "./types.js";

/** A wait that has not ended. */
export interface Wait {
  /** When it should end, or should have. */
  readonly due: number;
  /** When the plan takes it to end. */
  readonly ends: number;
  readonly isOverdue: boolean;
  /** Once it has begun: when it was due before any news, and the last day that the plan allows. */
  readonly firstDue: number | null;
  readonly lastSafe: number | null;
}

/** Where one application that still matters stands: its part of the plan or, with no plan, what has happened. */
export interface Standing {
  readonly place: number;
  readonly application: AgendaApplication;
  readonly stage: ReportVisa["stage"];
  /** Those that lie ahead. */
  readonly trips: readonly AgendaTrip[];
  /** The last day on which it may come to hand. */
  readonly due: number;
  /** The passports that it could go into, or be in. */
  readonly allowed: readonly number[];
  readonly passport: number | null;
  readonly apply: number | null;
  readonly approval: Wait | null;
  readonly lodge: number | null;
  readonly back: Wait | null;
  readonly spare: Spare | null;
}

/** With no plan, `lastSafe` has the days by which waits would have to end for there to be one. */
export function standingsOf(
  outline: Outline,
  solution: Solution | null,
  lastSafe?: ReadonlyMap<number, number>,
): Standing[] {
  const { procedures } = solution?.compiled ?? compile(outline);
  const spare = solution && spareDays(solution);
  return procedures.map((procedure, index) =>
    standingOf(procedure, solution?.entries[index], spare?.[index] ?? null, lastSafe?.get(procedure.use.place)),
  );
}

function standingOf(
  procedure: Procedure,
  entry: Entry | undefined,
  spare: Spare | null,
  lastSafe: number | null = null,
): Standing {
  const { application, use, outline } = procedure;
  const { agenda } = outline;
  const { facts, ended } = application;
  const isWaiting = procedure.way !== "none";
  const apply = entry ? entry.apply : isWaiting && awaitsApproval(application) ? facts.applied : null;
  const lodge = entry ? entry.lodge : isWaiting ? facts.lodged : null;
  const wait = (due: number, ends: number, firstDue: number | null, safe: number | null): Wait => ({
    due,
    ends,
    isOverdue: due < agenda.today,
    firstDue,
    lastSafe: firstDue === null ? null : (safe ?? lastSafe),
  });
  const approvalWait = (day: number): Wait => {
    const ends = procedure.approvedOn(day);
    const firstDue = facts.applied === null ? null : approvalPromisedOn(application, day);
    return wait(approvalOn(application, day), ends, firstDue, spare && ends + Number(spare.approval));
  };
  const passportWait = (day: number): Wait => {
    const ends = procedure.expectedBack(day);
    if (facts.lodged === null) return wait(ends, ends, null, null);
    const last = spare && expectedBack({ processing: procedure.ready }, day) + Number(spare.passport);
    const safe = spare?.isUnneeded ? null : last;
    return wait(
      dueBack(agenda, application, day),
      ends,
      dueBack(agenda, { ...application, facts: NO_FACTS }, day),
      safe,
    );
  };
  const isFree = entry ? includes(procedure.free, entry.passport) : !isWaiting;
  // One that is given up is here only for the passport that it is still to give back.
  const isOnlyAskedBack = ended?.isAsked === true && !procedure.isWanted;
  return {
    place: use.place,
    application,
    stage: isOnlyAskedBack ? "lodged" : stageOf(application, isFree),
    trips: use.trips.map((trip) => agenda.trips[trip]),
    due: procedure.due,
    allowed: membersOf(use.allowed),
    passport: isOnlyAskedBack ? ended.passport : (entry?.passport ?? application.holder),
    apply,
    approval: apply === null ? null : approvalWait(apply),
    lodge,
    back: lodge === null ? null : passportWait(lodge),
    spare,
  };
}

function stageOf({ isHeld, isNeeded, facts }: AgendaApplication, isFree: boolean): Standing["stage"] {
  if (isHeld && isNeeded) return "held";
  if (isFree) return "free";
  if (facts.lodged !== null) return "lodged";
  return facts.approved !== null ? "approved" : facts.applied !== null ? "applied" : "planned";
}

/** The timelines, continued by the plan. */
export function withPlan(timelines: readonly Timeline[], standings: readonly Standing[]): Timeline[] {
  const spells = standings.flatMap(({ place, application, passport, lodge, back }) => {
    if (passport === null || lodge === null || back === null) return [];
    const days = { since: lodge, until: back.ends, isAbroad: application.during !== null };
    return { place: "away", evidence: "planned", application: place, passport, ...days } as const;
  });
  return timelines.map((timeline) => timeline.withPlan(spells));
}

/** The passports that a plan sends on a trip that lies ahead. */
export interface Packing {
  readonly passport: number | null;
  readonly carried: readonly number[];
  /** The replaced passport that has the trip's visa, if that is not the one that the trip is made on. */
  readonly withVisa: number | null;
}

export function packingsOf(agenda: Agenda, standings: readonly Standing[], solution: Solution | null): Packing[] {
  const standingFor = new Map(standings.flatMap((standing) => standing.trips.map((trip) => [trip, standing])));
  return agenda.trips.map((trip, place) => {
    if (solution === null) return { passport: null, carried: [], withVisa: null };
    const carries = solution.compiled.outline.carries.filter((carry) => carry.trip === place);
    const main = carries.find(({ isMain }) => isMain);
    const holder = standingFor.get(trip)?.passport ?? null;
    const passport = main ? carriedFor(solution, main) : holder;
    const carried = new Set(carries.map((carry) => carriedFor(solution, carry)));
    return {
      passport,
      carried: [...carried].filter((one) => one !== passport),
      withVisa: holder === passport ? null : holder,
    };
  });
}
