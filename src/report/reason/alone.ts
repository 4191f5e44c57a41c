import type { Blame } from "../../advice/blame.js";
import type { Days, Procedure } from "../../advice/variant/procedure.js";
import type { Agenda, AgendaApplication } from "../../model/agenda.js";
import { membersOf } from "../../model/problem.js";
import { formatSpan, type Span } from "../../model/span.js";
import { capitalised, count, listed } from "../../model/text.js";
import { approvalOn, awaitsApproval, dueBack, firstIssueDays, readyOn } from "../../model/timing.js";
import { expiryOf, theVisaFor } from "../names.js";
import type { Notation } from "../notation.js";
import { appointmentFault } from "./appointments.js";
import { noPassportFor } from "./no-passport.js";

/** Puts into words the limit that rules one application out by itself. */
export class LoneApplication {
  private readonly agenda: Agenda;
  private readonly application: AgendaApplication;
  private readonly name: string;

  constructor(
    private readonly procedure: Procedure,
    private readonly margin: number,
    private readonly blame: readonly Blame[],
    private readonly notation: Notation,
  ) {
    this.agenda = procedure.outline.agenda;
    this.application = procedure.application;
    this.name = theVisaFor(this.agenda, procedure.use.place, notation);
  }

  /** Null if it has a plan with the passports to itself. */
  reason(): string | null {
    const { procedure } = this;
    if (procedure.allowed === 0) return noPassportFor(procedure, this.notation);
    if (!procedure.isCertain || procedure.fitsAlone(this.margin)) return null;
    const delayed = procedure.soonest(0, 0, this.margin);
    if (delayed !== null && delayed.inHand <= procedure.due) return this.passportsExpire(delayed.lodge as number);
    const days = procedure.soonest(0, 0, 0);
    const cause =
      days === null ? this.noDay() : (this.overdue(days) ?? `${this.whyLate(days)}. ${capitalised(this.course(days))}`);
    const freeElsewhere =
      procedure.free === 0 ? "" : " It is not needed on another passport, but this trip cannot use that one.";
    return `${capitalised(cause)}.${freeElsewhere}`;
  }

  /** For an errand that would be back in time if it were handed in on `lodge`, its first day. */
  private passportsExpire(lodge: number): string {
    const { procedure, agenda, notation, margin } = this;
    const expiries = listed(membersOf(procedure.allowed).map((passport) => expiryOf(agenda, passport, notation)));
    const isPutOff = lodge !== procedure.soonest(0, 0, 0)?.lodge;
    const first = `the first possible day${isPutOff ? ` with ${count(margin, "day")} to spare for its approval` : ""}`;
    const course = `Handed in on ${notation.long(lodge)}, ${first}, it is back on ${notation.long(procedure.expectedBack(lodge))}`;
    return `${capitalised(this.name)} needs a passport that is valid on the day on which it is due back. ${course}, but ${expiries}.`;
  }

  private isBlamed(rule: Blame["rule"]): boolean {
    return this.blame.some((one) => one.rule === rule && one.subject === this.procedure.use.place);
  }

  /** What happens if each step is taken on its first day. */
  private course({ apply, lodge }: Days): string {
    const { procedure, application } = this;
    const { long } = this.notation;
    const ends = lodge === null ? procedure.approvedOn(apply as number) : procedure.expectedBack(lodge);
    const first = (fact: number | null): string => (fact === null ? ", the first possible day" : "");
    const ready = lodge !== null && application.collectInPerson ? readyOn(application, lodge) : ends;
    const back = ready < ends ? `ready on ${long(ready)} and collected on ${long(ends)}` : `back on ${long(ends)}`;
    const applied =
      apply === null
        ? ""
        : `applied for on ${long(apply)}${first(application.facts.applied)}, it is approved on ${long(procedure.approvedOn(apply))}`;
    const lodged =
      lodge === null
        ? ""
        : `handed in on ${long(lodge)}${apply === null ? first(application.facts.lodged) : ""}, it is ${back}`;
    return `${[applied, lodged].filter(Boolean).join("; ")}, ${this.shortfall(ends, lodge !== null)}`;
  }

  private shortfall(ends: number, isLodged: boolean): string {
    const { procedure, agenda, application, margin } = this;
    if (ends <= procedure.due)
      return `which leaves ${count(procedure.spareAlone(), "spare day")} where you asked for ${margin}`;
    const day = this.notation.long(procedure.due + 1);
    if (procedure.way !== "road" && procedure.use.trips.length === 0)
      return `but it must be back by ${this.notation.long(procedure.due)}`;
    if (procedure.way === "road") return `but you leave ${agenda.trips[application.during as number].name} on ${day}`;
    const isHop = agenda.trips[procedure.use.trips[0]].depart > procedure.due + 1;
    const leaving = isHop ? `the journey that it is part of begins on ${day}, and you` : `you leave on ${day} and`;
    return `but ${leaving} need ${isLodged ? "the passport" : "it"} the day before`;
  }

  /** The day on which the wait that has begun was to end. */
  private dueOn({ apply }: Days): number | null {
    const { lodged, applied } = this.application.facts;
    if (lodged !== null) return dueBack(this.agenda, this.application, lodged);
    return applied !== null && apply !== null ? approvalOn(this.application, applied) : null;
  }

  private overdue(days: Days): string | null {
    const { procedure, agenda, name } = this;
    const { long } = this.notation;
    const due = this.dueOn(days);
    if (due === null || due >= agenda.today) return null;
    const opening = `${name} is overdue: it was due on ${long(due)}`;
    const isLodged = this.application.facts.lodged !== null;
    if (!isLodged || days.lodge === null) return `${opening}. ${capitalised(this.course(days))}`;
    const back = procedure.expectedBack(days.lodge);
    return `${opening}. It is taken to be back no sooner than ${long(back)}, ${this.shortfall(back, true)}`;
  }

  private whyLate(days: Days): string {
    const { procedure, agenda, application, name } = this;
    const { apply, lodge } = days;
    const { lodged, expected } = application.facts;
    if (this.isBlamed("collect") && lodge !== null) {
      const ready = readyOn(application, lodge);
      const obstacle =
        procedure.way === "home" && procedure.outline.homeOnOrAfter(ready) > procedure.due
          ? "away"
          : "away or busy, or the consulate is closed,";
      return `${name} is ready on ${this.notation.long(ready)}, but you are ${obstacle} until it is too late to collect it`;
    }
    if (this.dueOn(days) !== null && expected !== null) return `${name} is now expected too late`;
    if (lodged !== null) return `${name} was handed in too late`;
    if (this.isBlamed("validFor") || this.isBlamed("enterBy")) return this.wouldExpire();
    if (this.isBlamed("counter")) return `the counter for ${name} is not open on the days that would do`;
    if (this.isBlamed("applying") && application.appointments === null)
      return `you cannot apply in person for ${name} early enough: you are away or busy, or the counter is closed`;
    if (apply !== null && (lodge === null || this.isBlamed("approval"))) return `${name} cannot be approved in time`;
    if (procedure.way === "road" && application.appointments === null) {
      return `your stay in ${agenda.trips[application.during as number].name} leaves too little time for ${name}`;
    }
    return this.whyLodgedLate(lodge as number);
  }

  private whyLodgedLate(lodge: number): string {
    const { procedure, application, name } = this;
    const { from } = this.agenda;
    const earliest = application.approval === null ? procedure.window.earliest : null;
    const wouldFit = (day: number): boolean =>
      day <= procedure.due && readyOn(application, day) + this.margin <= procedure.due;
    if (earliest !== null && earliest > from && wouldFit(from) && !this.isOpenBetween(earliest, lodge - 1, wouldFit)) {
      return `the window for ${name} opens too late, on ${this.notation.long(earliest)}`;
    }
    if (application.appointments && !application.appliesInPerson && wouldFit(from)) {
      const missed = application.appointments.filter((day) => day < from || wouldFit(day));
      if (missed.length === 0) return `every appointment for ${name} is too late`;
      return this.unusable(`every appointment that is early enough for ${name}`, missed);
    }
    if (
      !wouldFit(lodge) &&
      wouldFit(Math.max(from, earliest ?? from, procedure.issueFrom)) &&
      application.approval === null
    ) {
      return `${name} cannot be handed in early enough: you are away or busy, or the consulate is closed`;
    }
    const post = application.transit ? `, and ${formatSpan(application.transit)} in the post each way` : "";
    return `${name} takes ${formatSpan(application.processing as Span)}${post}, which is too long`;
  }

  /** Whether the window has a day that is early enough, so that something else must be in the way. */
  private isOpenBetween(first: number, last: number, wouldFit: (day: number) => boolean): boolean {
    for (let day = first; day <= last && wouldFit(day); day++) if (this.application.consulate?.isOpen(day)) return true;
    return false;
  }

  private wouldExpire(): string {
    const { application, procedure } = this;
    const verb = procedure.way === "online" ? "applied for" : "handed in";
    const lastTrip = this.agenda.trips[procedure.use.trips[procedure.use.trips.length - 1]];
    if (firstIssueDays(application, lastTrip).validFor < procedure.issueFrom) {
      const within = formatSpan(application.enterBy as Span);
      return `${this.name} would lapse before you leave if it were ${verb} before ${this.notation.long(procedure.issueFrom)}, since you must enter within ${within}`;
    }
    const lasts = `it lasts ${formatSpan(application.validFor as Span)}`;
    return `${this.name} would expire before you return if it were ${verb} before ${this.notation.long(procedure.issueFrom)}, since ${lasts}`;
  }

  private noDay(): string {
    const { procedure, agenda, application, name } = this;
    const { long } = this.notation;
    const { from } = agenda;
    const start = procedure.due + 1;
    const stay = procedure.way === "road" ? agenda.trips[application.during as number] : null;
    if (start <= from && !stay && procedure.use.trips.length === 0)
      return `${name} had to be back by ${long(procedure.due)}, and nothing is done before ${long(from)}`;
    if (start <= from) {
      const held = this.notation.dated ? ". If you hold it already, say that you have received it" : "";
      const leaving = stay ? `your stay in ${stay.name} ends` : "you leave";
      return `${name} cannot be got: ${leaving} on ${long(start)}, and nothing is done before ${long(from)}${held}`;
    }
    if (procedure.issueFrom >= start || this.isBlamed("validFor") || this.isBlamed("enterBy"))
      return `${this.wouldExpire()}, and from then on there is no day for it`;
    const { apply, from: approved } = procedure.approval(0, 0);
    if (apply !== null) {
      return `${name} cannot be approved in time. Applied for on ${long(apply)}, it is approved on ${long(approved ?? 0)}, and there is then no day left to hand it in`;
    }
    const { earliest, latest } =
      application.approval === null || awaitsApproval(application)
        ? procedure.window
        : { earliest: null, latest: null };
    if (earliest !== null && earliest >= start)
      return `the window for ${name} opens too late: on ${long(earliest)}, ${procedure.use.trips.length > 0 ? "when you have left" : "when it must be back"}`;
    if (latest !== null && latest < from)
      return `the window for ${name} closed on ${long(latest)}, before the first day, ${long(from)}`;
    if (earliest !== null && latest !== null && latest < earliest) {
      return `the window for ${name} closes on ${long(latest)}, before it opens on ${long(earliest)}`;
    }
    if (approved === null && application.appliesInPerson && !application.appointments)
      return `on every day on which you could apply in person for ${name}, you are away or busy or the counter is closed`;
    if (approved === null && !application.appliesInPerson)
      return `the consulate is closed on every day on which you could apply for ${name}`;
    if (application.appointments) return this.unusable(`every appointment for ${name}`, application.appointments);
    if (stay) return `your stay in ${stay.name} has no day on which ${name} can be handed in`;
    if (this.isBlamed("transit")) return `${name} cannot reach the consulate by post before its window closes`;
    return `on every day on which ${name} could be handed in, you are away or busy or the ${application.counter === null ? "consulate" : "counter"} is closed`;
  }

  private unusable(subject: string, appointments: readonly number[]): string {
    if (appointments.length === 0) return `${subject} is missing: its list of appointments is empty`;
    const approved = this.procedure.approval(0, 0).from ?? 0;
    const causes = appointments.map(
      (day) => appointmentFault(this.procedure, day) ?? (day < approved ? "comes before the approval" : "is too late"),
    );
    return `${subject} ${listed([...new Set(causes)], "or")}`;
  }
}
