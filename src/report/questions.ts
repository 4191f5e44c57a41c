import type { PlannedFact } from "../advice/backlog.js";
import type { Matter, MissedStep } from "../advice/matters.js";
import {
  type Agenda,
  type AgendaApplication,
  type Ending,
  isPast,
  keepsPassport,
  lacksItsPassport,
} from "../model/agenda.js";
import { membersOf, setOf } from "../model/problem.js";
import { capitalised, count, listed, passportLabel } from "../model/text.js";
import { keptPassportOf, passportMeantFor } from "../model/timeline.js";
import { awaitsApproval, isStarted } from "../model/timing.js";
import { labelled, ofVisa, passportIn } from "./names.js";
import type { Notation } from "./notation.js";
import type { Standing } from "./standing.js";
import type { OfVisa, Question } from "./types.js";

type Asked = Omit<Question<number>, keyof OfVisa>;

/** What only the traveller can say: first whether they made a trip, and then the oldest matter. */
export function questionsOf<Day>(
  agenda: Agenda,
  matters: ReadonlyMap<number, Matter>,
  backlog: readonly PlannedFact[],
  standings: readonly Standing[],
  given: Notation<Day>,
): Question<Day>[] {
  const notation = given as Notation;
  const dayOf = (day: number | null): Day | null => (day === null ? null : given.value(day));
  const standingOf = new Map(standings.map((standing) => [standing.place, standing]));
  const asked = agenda.applications.flatMap((application, place) => {
    const asker = new Asker(agenda, application, place, notation);
    const standing = standingOf.get(place);
    const matter = matters.get(place);
    const all = [
      matter && asker.about(matter, standing, backlog),
      standing && asker.whichHolder(standing),
      asker.whichTaken(),
    ];
    return all.flatMap((question) => (question ? { ...ofVisa(agenda, place), ...question } : []));
  });
  return [...passportsToGet(agenda, notation), ...asked]
    .sort((a, b) => Number(b.asksIfWent) - Number(a.asksIfWent) || (a.date ?? agenda.from) - (b.date ?? agenda.from))
    .map((question) => ({ ...question, date: dayOf(question.date), likeliestDay: dayOf(question.likeliestDay) }));
}

function ask(
  kind: Asked["kind"],
  cause: Asked["cause"],
  question: string,
  more: string,
  rest: Pick<Asked, "date" | "passports"> & Partial<Asked>,
): Asked {
  return {
    kind,
    cause,
    question,
    background: more,
    summary: `${question} ${more}`.trimEnd(),
    trip: null,
    asksIfWent: false,
    likeliestDay: null,
    ...rest,
  };
}

function overdueBy({ today, from }: Agenda, due: number, assumption: string, { long }: Notation): string {
  return `It was due on ${long(due)}, ${count(today - due, "day")} ago. Until you say, the plan takes it to ${assumption} on ${long(from)}.`;
}

function passportsToGet(agenda: Agenda, notation: Notation): Question<number>[] {
  return agenda.passports.flatMap(({ name, toGetBy }, index) => {
    if (toGetBy === null || toGetBy >= agenda.today) return [];
    const more = overdueBy(agenda, toGetBy, "come", notation);
    const asked = ask("received", "overdue", `Have you got ${passportLabel(name)}?`, more, {
      date: toGetBy,
      passports: [name],
    });
    return { visa: name, tripIndex: -1, record: { list: "passports", index }, ...asked };
  });
}

class Asker {
  constructor(
    private readonly agenda: Agenda,
    private readonly application: AgendaApplication,
    private readonly place: number,
    private readonly notation: Notation,
  ) {}

  private get subject(): string {
    return labelled(this.agenda, this.place, this.notation);
  }

  private get passports(): string[] {
    const { holder, kept, ended } = this.application;
    const name = this.agenda.passports[(ended?.isAsked ? ended.passport : holder) ?? -1]?.name ?? kept?.passport;
    return name ? [name] : [];
  }

  private get which(): string {
    return this.passports.map(passportLabel)[0] ?? "your passport";
  }

  private get isItBack(): string {
    const { kind, name } = this.application;
    if (kind === "renewal") return `Has ${passportLabel(name)} come?`;
    return `Is ${this.which} back ${kind === "visa" ? "with" : "from"} ${this.subject}?`;
  }

  /** Null where the plan does without the application. */
  about(matter: Matter, standing: Standing | undefined, backlog: readonly PlannedFact[]): Asked | null {
    const isFree = standing?.stage === "free";
    const planned = standing?.passport ?? null;
    switch (matter.kind) {
      case "departure":
        return this.ifWent(matter.trip, matter.due, backlog);
      case "overdue":
        return this.overdue(matter.due);
      case "failed":
        return isFree && this.application.kept?.passport === this.agenda.passports[planned ?? -1]?.name
          ? null
          : this.tryAgain();
      case "missed":
        return isFree && matter.isOnlyBooked ? null : this.missed(matter, planned);
    }
  }

  private overdue(due: number): Asked {
    const { agenda, application, notation, passports } = this;
    const [kind, question, assumption] = application.ended?.isAsked
      ? (["received", `Is ${this.which} back, with ${this.subject} withdrawn?`, "be back"] as const)
      : keepsPassport(application)
        ? (["received", this.isItBack, "be ready"] as const)
        : (["approved", `Has ${this.subject} been approved?`, "come"] as const);
    return ask(kind, "overdue", question, overdueBy(agenda, due, assumption, notation), { date: due, passports });
  }

  private ifWent(place: number, due: number | null, backlog: readonly PlannedFact[]): Asked {
    const { agenda, application, notation, passports } = this;
    const { name, index, depart } = agenda.trips[place];
    const { facts, ended, processing } = application;
    const isToday = depart === agenda.today;
    const question = isToday ? `Are you leaving for ${name} today?` : `Did you go to ${name}?`;
    const leaving = isToday ? "" : `You were due to leave on ${notation.long(depart)}. `;
    const isOverdue = due !== null && due < agenda.today;
    // It came after all that is recorded and, if the trip was made, before that.
    const failedOn = ended && !ended.isAsked && !isStarted(application) ? ended.day + 1 : null;
    const since = Math.max(
      ...[facts.applied, facts.approved, facts.lodged, ended?.isAsked ? ended.facts.lodged : failedOn].map(Number),
    );
    const eve = isToday ? depart : depart - 1;
    const kind = processing === null ? "approved" : "received";
    const asPlanned = backlog.find(({ application: its, fact }) => its === this.place && fact === kind)?.day;
    const likeliestDay = since > eve ? null : Math.max(since, Math.min(due ?? asPlanned ?? eve, eve));
    return ask(kind, isOverdue ? "overdue" : "needed", question, leaving + this.whyInDoubt(due), {
      date: isOverdue ? due : depart,
      passports,
      trip: { name, index },
      asksIfWent: true,
      likeliestDay,
    });
  }

  private whyInDoubt(due: number | null): string {
    const { agenda, application, subject } = this;
    const { long } = this.notation;
    const { ended, facts, kept } = application;
    if (due !== null) {
      const isAway = ended?.isAsked || keepsPassport(application);
      const awaited = isAway ? `${this.which} came back from ${subject}` : `${subject} was approved`;
      const meanwhile = due < agenda.today ? ` Until you say, the plan takes it to come on ${long(agenda.from)}.` : "";
      return `Nothing says that ${awaited}: it ${due < agenda.today ? "was" : "is"} due on ${long(due)}.${meanwhile}`;
    }
    if (ended && !isStarted(application))
      return `${capitalised(subject)} was ${ended.outcome} on ${long(ended.day)}, and nothing says that you have got it since.`;
    const [step, day] = awaitsApproval(application) ? ["applied for", kept?.apply] : ["handed in", kept?.lodge];
    const planned = typeof day === "number" && day < agenda.today ? `, which was planned for ${long(day)}` : "";
    return `Nothing says that ${subject} was ${step}${facts.approved === null ? "" : " after its approval"}${planned}.`;
  }

  private tryAgain(): Asked {
    const { application, notation, passports } = this;
    const { outcome, day } = application.ended as Ending;
    const trips = this.agenda.trips.filter((trip) => trip.visa === this.place && !isPast(this.agenda, trip));
    const what = application.kind !== "visa" ? "it" : trips.length > 1 ? "its trips" : "the trip";
    const question = `Will you apply again for ${this.subject}, or cancel ${what}?`;
    const more = `It was ${outcome} on ${notation.long(day)}. Until you say, the plan takes it that you apply again.`;
    return ask(awaitsApproval(application) ? "applied" : "lodged", outcome, question, more, { date: day, passports });
  }

  private missed({ step, day, likeliestDay, passports: free }: MissedStep, planned: number | null): Asked {
    const { agenda, application, notation } = this;
    const passport = free.find((one) => one === planned) ?? free.at(0);
    const passports = passport === undefined ? this.passports : [agenda.passports[passport].name];
    const which = passports.map(passportLabel)[0] ?? "your passport";
    const purpose = application.kind === "renewal" ? "to be renewed" : `for ${this.subject}`;
    const deed = step === "apply" ? `apply for ${this.subject}` : `hand in ${which} ${purpose}`;
    const more = `It was planned for ${notation.long(day)}. Until you say, the plan takes it as not done.`;
    return ask(step === "apply" ? "applied" : "lodged", "missed", `Did you ${deed}?`, more, {
      date: day,
      likeliestDay,
      passports,
    });
  }

  whichHolder({ stage, allowed, passport }: Standing): Asked | null {
    const { agenda, application } = this;
    if (application.unlistedHolder !== null) {
      if (!lacksItsPassport(application)) return null;
      const passports = agenda.passports.map(({ name }) => name);
      const question = `Has ${passportLabel(application.unlistedHolder)}, which has ${this.subject}, another name now: ${listed(passports.map(passportLabel), "or")}?`;
      return ask("passport", "holder", question, "Until you say, no trip can use it.", { date: null, passports });
    }
    const recorded = keptPassportOf(agenda, application);
    const { holder, facts, kind } = application;
    const hasBegun = isStarted(application) || facts.received !== null;
    if (hasBegun && kind !== "renewal" && holder !== null && recorded !== null && recorded !== holder) {
      const [was, is] = [recorded, holder].map((one) => passportIn(agenda, one));
      const meanwhile = `It was recorded with ${was}, but only ${is} is now named for it. A visa stays in the passport that got it. Until you say, the plan only assumes ${is}.`;
      return this.oneOf("holder", `went for ${this.subject}`, [recorded, holder], meanwhile);
    }
    if (application.mayBeOn.length > 0) {
      const assumed = passportIn(agenda, application.holder ?? application.ended?.passport ?? null);
      return this.oneOf(
        "holder",
        `went for ${this.subject}`,
        application.mayBeOn,
        `Until you say, the plan only assumes ${assumed}.`,
      );
    }
    const isTied = stage === "held" ? application.kind === "visa" : isStarted(application);
    if (application.holder !== null || !isTied) return null;
    const meanwhile = passport === null ? "" : `Until you say, the plan only assumes ${passportIn(agenda, passport)}.`;
    const isInIt = stage === "held" || application.processing === null;
    return this.oneOf("holder", isInIt ? `has ${this.subject}` : `did you use for ${this.subject}`, allowed, meanwhile);
  }

  whichTaken(): Asked | null {
    const { agenda, application, place } = this;
    const { underWay } = agenda;
    const isAgentWaiting = agenda.applications.some(
      (one) => one.byAgent && one.processing && one.facts.lodged === null,
    );
    if (!underWay || !isAgentWaiting || application.holder !== null) return null;
    const trip = agenda.trips.find((one) => one.visa === place && isPast(agenda, one) && one.depart >= underWay.start);
    const isAskedAlready =
      agenda.trips.some((one) => one.visa === place && !isPast(agenda, one)) &&
      application.isHeld &&
      application.isNeeded;
    if (!trip || isAskedAlready || (underWay.out & ~underWay.taken) === 0 || passportMeantFor(agenda, trip) !== null)
      return null;
    const candidates = membersOf(underWay.out & (trip.named ?? setOf([...agenda.passports.keys()])));
    return this.oneOf(
      "carried",
      `did you take to ${trip.name}`,
      candidates,
      "Until you say, your agent gets none of them.",
    );
  }

  private oneOf(
    cause: "holder" | "carried",
    predicate: string,
    places: readonly number[],
    meanwhile: string,
  ): Asked | null {
    const passports = places.map((passport) => this.agenda.passports[passport].name);
    const question = `Which ${predicate}: ${listed(passports.map(passportLabel), "or")}?`;
    return places.length > 1 ? ask("passport", cause, question, meanwhile, { date: null, passports }) : null;
  }
}
