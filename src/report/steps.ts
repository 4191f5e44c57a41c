import {
  type Agenda,
  type AgendaApplication,
  type Facts,
  isRenewalInto,
  type PastAttempt,
  pastAttemptsOf,
} from "../model/agenda.js";
import { capitalised, passportLabel } from "../model/text.js";
import type { Timeline } from "../model/timeline.js";
import { departures } from "./departures.js";
import { deedOf, type HistoryEvent } from "./history.js";
import { ofVisa, theApplication } from "./names.js";
import type { Notation } from "./notation.js";
import type { Packing, Standing, Wait } from "./standing.js";
import { RANKS, type StepDetails, type StepDraft, stepDraft } from "./step-draft.js";
import type { Step } from "./types.js";

/** `timelines` go on as the plan does. `packings` is null where there is no plan. */
export function stepsOf<Day>(
  agenda: Agenda,
  timelines: readonly Timeline[],
  standings: readonly Standing[],
  packings: readonly Packing[] | null,
  notation: Notation<Day>,
): Step<Day>[] {
  const inPlan = new Set(standings.map(({ place }) => place));
  const drafts = [
    ...passportsToGet(agenda),
    ...agenda.applications.flatMap((application, place) => doneSteps(agenda, application, place, inPlan.has(place))),
    ...standings.flatMap((standing) => applicationSteps(agenda, timelines, standings, standing)),
    ...departures(agenda, standings, packings, notation as Notation),
  ];
  drafts.sort((a, b) => a.date - b.date || a.rank - b.rank);
  const dayOf = (day: number | null): Day | null => (day === null ? null : notation.value(day));
  return drafts.map(({ kind, awaits, isDone, rank: _, date, ...rest }) => {
    const status = isDone ? "done" : date < agenda.today ? "overdue" : date === agenda.today ? "today" : "ahead";
    const days = { firstDue: dayOf(rest.firstDue), lastSafe: dayOf(rest.lastSafe) };
    return { kind, awaits, status, date: notation.value(date), ...rest, ...days };
  });
}

function passportsToGet({ passports }: Agenda): StepDraft[] {
  return passports.flatMap(({ name, toGetBy }, index) => {
    const about = { visa: name, tripIndex: -1, record: { list: "passports", index }, of: "passport" } as const;
    const summary = `Get ${passportLabel(name)}, if you do not have it yet.`;
    return toGetBy === null
      ? []
      : stepDraft("collect", toGetBy, summary, { ...about, awaits: "passport", passport: name });
  });
}

/** Those of past attempts and, where the plan has nothing more to do with an application, of its present one. */
function doneSteps(agenda: Agenda, application: AgendaApplication, place: number, isInPlan: boolean): StepDraft[] {
  const { facts, holder, unlistedHolder } = application;
  const past = pastAttemptsOf(application).flatMap((attempt) => {
    const passport = agenda.passports[attempt.passport ?? -1]?.name ?? attempt.passportName;
    const steps = new AttemptSteps(agenda, place, passport, attempt.facts, attempt.outcome === "restarted");
    return [...steps.done(), ...steps.ending(attempt)].map((step) => ({ ...step, isOfPastAttempt: true }));
  });
  const passport = agenda.passports[holder ?? -1]?.name ?? unlistedHolder;
  return isInPlan ? past : [...past, ...new AttemptSteps(agenda, place, passport, facts).done()];
}

function applicationSteps(
  agenda: Agenda,
  timelines: readonly Timeline[],
  standings: readonly Standing[],
  standing: Standing,
): StepDraft[] {
  const { application, place, passport, apply, approval, lodge, back, spare } = standing;
  const { facts, unlistedHolder } = application;
  const now = new AttemptSteps(agenda, place, agenda.passports[passport ?? -1]?.name ?? unlistedHolder, facts);
  // While it is in doubt whether its own trip was made, no day is safe.
  const isInDoubt = agenda.trips.some(({ awaited, visa }) => awaited === place && visa === place);
  const [applyDay, approvalDay] = [facts.applied ?? apply, facts.approved ?? approval?.due ?? null];
  const [lodgeDay, backDay] = [facts.lodged ?? lodge, facts.received ?? back?.due ?? null];
  // What ends on the day on which it begins must still come after its beginning.
  const atOnce =
    lodgeDay !== null && lodgeDay === backDay
      ? { rank: RANKS.sameDay + depthOf(standings, standing) / MOST_DEPTH }
      : {};
  const ifThatDay = (day: number | null): Partial<StepDraft> => (day === lodgeDay ? atOnce : {});
  const isAwaitedByNothing = facts.lodged !== null && back?.lastSafe === null;
  const waiting = (wait: Wait | null, spareDays: number | null = null): Partial<StepDraft> => ({
    spareDays,
    firstDue: wait?.firstDue ?? null,
    lastSafe: isInDoubt ? null : (wait?.lastSafe ?? null),
  });
  return [
    ...now.apply(applyDay, ifThatDay(applyDay)),
    ...now.approval(approvalDay, {
      ...waiting(approval, spare?.approval),
      ...(approvalDay === applyDay && { rank: RANKS.apply, ...ifThatDay(applyDay) }),
    }),
    ...now.lodge(lodgeDay, { ...atOnce, leavesNoPassport: leavesNoPassport(agenda, timelines, standing) }),
    ...now.back(backDay, { ...waiting(back, isAwaitedByNothing ? null : spare?.passport), ...atOnce }),
  ];
}

const MOST_DEPTH = 1000;

/** How many applications must, one after another, be handed in and come back on its day before this one is. */
function depthOf(standings: readonly Standing[], own: Standing, path: readonly Standing[] = []): number {
  const comesFirst = ({ application, place, passport }: Standing): boolean =>
    own.application.after.includes(place) ||
    isRenewalInto(application, own.passport) ||
    (own.application.kind === "renewal" && passport === own.passport);
  const earlier = standings.filter(
    (other) => other !== own && other.lodge === own.lodge && !path.includes(other) && comesFirst(other),
  );
  return Math.max(0, ...earlier.map((other) => 1 + depthOf(standings, other, [...path, own])));
}

/** Whether a handing in that is still to come, at home, takes the last passport that could be travelled on. */
function leavesNoPassport({ passports }: Agenda, timelines: readonly Timeline[], own: Standing): boolean {
  const { lodge: day, back, application } = own;
  if (day === null || application.facts.lodged !== null || application.during !== null || back?.ends === day)
    return false;
  return timelines.every((timeline, passport) => {
    if ((passports[passport].expires ?? day) < day || !timeline.isInUseOn(day)) return true;
    // Of two that are handed in on one day, only the second leaves none.
    const spell = timeline.awayOn(day);
    return spell !== undefined && (spell.since < day || spell.application <= own.place);
  });
}

/** Words the steps of one attempt at an application. Each method gives no step for a day that is null. */
class AttemptSteps {
  private readonly application: AgendaApplication;
  private readonly subject: string;
  private readonly which: string;
  private readonly details: StepDetails;

  constructor(
    private readonly agenda: Agenda,
    private readonly place: number,
    private readonly passport: string | null,
    private readonly facts: Facts,
    private readonly isGivenUp = false,
  ) {
    this.application = agenda.applications[place];
    this.subject = theApplication(agenda, place, this.application.name);
    this.which = passport === null ? "the passport" : passportLabel(passport);
    this.details = { ...ofVisa(agenda, place), of: this.application.kind, passport };
  }

  apply(day: number | null, more: Partial<StepDraft> = {}): StepDraft[] {
    const { kind, appliesInPerson } = this.application;
    const isNamed = this.passport !== null && this.agenda.passports.length > 1 && kind !== "renewal";
    const summary = appliesInPerson
      ? `Apply in person for ${this.subject}, and take ${kind === "renewal" ? "it" : this.which} along.`
      : `Apply for ${this.subject}${isNamed ? `, with the details of ${this.which}` : ""}.`;
    return this.step("apply", day, "applied", summary, more);
  }

  approval(day: number | null, more: Partial<StepDraft> = {}): StepDraft[] {
    return this.step("expect", day, "approved", `Expect the approval of ${this.subject}.`, {
      awaits: "approval",
      ...more,
    });
  }

  lodge(day: number | null, more: Partial<StepDraft> = {}): StepDraft[] {
    const { kind, during, byAgent, transit } = this.application;
    const where = during === null ? "" : `, during ${this.agenda.trips[during].name}`;
    const verb = transit ? "send" : "hand in";
    const purpose = kind === "renewal" ? "to be renewed" : `for ${this.subject}`;
    const summary = `${byAgent ? `Have your agent ${verb}` : capitalised(verb)} ${this.which} ${purpose}${where}.`;
    return this.step("lodge", day, "lodged", summary, more);
  }

  back(day: number | null, more: Partial<StepDraft>): StepDraft[] {
    const { kind, name, collectInPerson } = this.application;
    const verb = collectInPerson ? "Collect" : "Expect";
    const summary =
      kind === "renewal"
        ? `${verb} ${passportLabel(name)}, which replaces ${this.which}.`
        : `${verb} ${this.which}${collectInPerson ? "" : " back"} ${kind === "visa" ? "with" : "from"} ${this.subject}.`;
    const details = { awaits: "passport", ...more } as const;
    return this.step(collectInPerson ? "collect" : "expect", day, "received", summary, details);
  }

  done(): StepDraft[] {
    const { applied, approved, lodged, received } = this.facts;
    const after = (day: number | null, before: number | null, rank: number): Partial<StepDraft> =>
      day === before ? { rank } : {};
    return [
      ...this.apply(applied),
      ...this.approval(approved, after(approved, applied, RANKS.apply)),
      ...this.lodge(lodged),
      ...this.back(received, after(received, lodged, RANKS.lodge)),
    ];
  }

  /** The end of an attempt that gave no visa. */
  ending(attempt: PastAttempt): StepDraft[] {
    const { outcome, day } = attempt;
    if (outcome !== "refused" && outcome !== "withdrawn") return [];
    const { applied, lodged } = this.facts;
    const { ended } = this.application;
    const isDone = attempt !== ended || !ended.isAsked;
    const summary = isDone
      ? this.deed(outcome)
      : `Expect ${this.which} back, as you asked, with ${this.subject} withdrawn.`;
    const awaits = lodged === null && applied !== null ? "approval" : "passport";
    const rank = day === lodged || day === applied ? RANKS.lodge : RANKS.expect;
    return [stepDraft("expect", day, summary, { ...this.details, isDone, awaits, outcome, rank })];
  }

  private deed(event: HistoryEvent): string {
    const { place, passport, isGivenUp } = this;
    return deedOf(this.agenda, { place, event, passport, isGivenUp, wasLodged: this.facts.lodged !== null });
  }

  private step(
    kind: Step["kind"],
    day: number | null,
    fact: keyof Facts & HistoryEvent,
    toDo: string,
    more: Partial<StepDraft> = {},
  ): StepDraft[] {
    if (day === null) return [];
    const isDone = this.facts[fact] !== null;
    return [stepDraft(kind, day, isDone ? this.deed(fact) : toDo, { ...this.details, isDone, ...more })];
  }
}
