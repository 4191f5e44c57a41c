import { firstLodgingDay } from "../advice/spare.js";
import { backOn, type Compiled, compile } from "../advice/variant.js";
import type { Agenda, AgendaVisa } from "../model/agenda.js";
import { expectedBack, type Journey } from "../model/problem.js";
import { formatSpan, type Span } from "../model/span.js";
import { count, listed } from "../model/text.js";
import { tripLabel, visaLabel } from "./names.js";
import type { Notation } from "./notation.js";
import type { Demand } from "./types.js";

const MOST_NAMED = 6;

/** Puts a conflict into words: the limit that rules one visa out by itself, if there is one. */
export class Explainer<Day extends string | number> {
  private readonly compiled: Compiled;

  constructor(
    private readonly agenda: Agenda,
    private readonly conflict: readonly number[],
    private readonly margin: number,
    private readonly notation: Notation<Day>,
  ) {
    this.compiled = compile(agenda, { delay: margin, trips: conflict });
  }

  demands(): Demand<Day>[] {
    const { value } = this.notation;
    return this.compiled.origins.flatMap(({ visa: place, trips }, index) => {
      const visa = this.agenda.visas[place];
      if (visa.processing === null) return [];
      const lodge = this.firstChance(index);
      return {
        visa: visa.name,
        tripIndexes: trips.map((trip) => this.agenda.trips[trip].index),
        processing: formatSpan(visa.processing),
        lodge: lodge === null ? null : value(lodge),
        back: lodge === null ? null : value(backOn(visa, lodge, visa.processing)),
        due: value(this.journeyOf(index).start - 1),
      };
    });
  }

  reason(): string {
    const { agenda, conflict, notation, margin } = this;
    const alone = this.compiled.origins.map((_, index) => this.reasonAlone(index)).find((reason) => reason !== null);
    if (alone) return alone;
    const names =
      conflict.length <= MOST_NAMED
        ? listed(conflict.map((trip) => tripLabel(agenda, trip, notation)))
        : `These ${conflict.length} trips`;
    const isRestricted = conflict.some((trip) => agenda.trips[trip].named !== null || agenda.trips[trip].expired !== 0);
    const passports = isRestricted
      ? "the passports that they may use"
      : agenda.passports.length === 1
        ? "one passport"
        : `${agenda.passports.length} passports`;
    const spare = margin > 0 ? ` and ${count(margin, "day")} to spare` : "";
    return `${names} cannot ${conflict.length === 2 ? "both" : "all"} be made with ${passports}${spare}: however the visas are ordered, a passport is still at a consulate when it is needed.${this.stretchesAtHome()}`;
  }

  /** With one passport every visa must fit between two journeys, and the lengths of those gaps say much of why not. */
  private stretchesAtHome(): string {
    const { problem, homeFrom } = this.compiled;
    if (problem.passports > 1 || problem.journeys.length > MOST_NAMED) return "";
    const gaps = problem.journeys.map(({ start }, place) =>
      Math.max(0, start - 1 - (place === 0 ? homeFrom : problem.journeys[place - 1].end + 1)),
    );
    if (gaps.length < 2) return ` Before you leave, it can be away for only ${count(gaps[0], "day")} in all.`;
    return ` It can be away for ${count(gaps[0], "day")} before the first of them, and for ${listed(gaps.slice(1).map(String))} days between them.`;
  }

  private journeyOf(index: number): Journey {
    const { journeys, visas } = this.compiled.problem;
    return journeys[visas[index].journeys[0]];
  }

  private visaAt(index: number): AgendaVisa {
    return this.agenda.visas[this.compiled.origins[index].visa];
  }

  private windowOf(index: number): { earliest: number | null; latest: number | null } {
    const { depart } = this.agenda.trips[this.compiled.origins[index].trips[0]];
    return this.visaAt(index).consulate?.window(depart) ?? { earliest: null, latest: null };
  }

  /** The first day before its journey on which a visa can be lodged, even if it would then be back too late. */
  private firstChance(index: number): number | null {
    const { problem, homeFrom } = this.compiled;
    const { consulate, lodged } = this.visaAt(index);
    const eve = this.journeyOf(index).start - 1;
    if (lodged !== null) return lodged;
    if (consulate === null) return firstLodgingDay(problem, problem.visas[index], homeFrom, eve);
    const { earliest, latest } = this.windowOf(index);
    for (let day = Math.max(homeFrom, earliest ?? homeFrom); day <= Math.min(eve, latest ?? eve); day++) {
      if (!this.isAway(day) && !consulate.obstacle(day) && consulate.appointments?.includes(day) !== false) return day;
    }
    return null;
  }

  private isAway(day: number): boolean {
    const { trips } = this.agenda;
    return this.conflict.some((trip) => trips[trip].depart <= day && day <= trips[trip].return);
  }

  private reasonAlone(index: number): string | null {
    const { problem, origins } = this.compiled;
    const { allowed, exempt } = problem.visas[index];
    if (allowed === 0) return this.noPassport(index);
    const eve = this.journeyOf(index).start - 1;
    const lodge = firstLodgingDay(problem, problem.visas[index], problem.firstDay, eve);
    const fits = lodge !== null && expectedBack(problem.visas[index], lodge) + this.margin <= eve;
    if (fits || (allowed & exempt) !== 0) return null;
    const visa = `the visa for ${visaLabel(this.agenda, origins[index].visa, this.notation)}`;
    const chance = this.firstChance(index);
    const cause = chance === null ? this.noDay(index, visa) : this.tooLate(index, visa, chance);
    const freeElsewhere =
      exempt !== 0 ? " It is not needed on another passport, but this trip cannot use that one." : "";
    return `${cause[0].toUpperCase()}${cause.slice(1)}.${freeElsewhere}`;
  }

  private noPassport(index: number): string {
    const { agenda, notation } = this;
    const { visa, trips } = this.compiled.origins[index];
    const names = listed(trips.map((trip) => tripLabel(agenda, trip, notation)));
    const sharing = this.conflict.map((trip) => agenda.trips[trip]).filter((trip) => trip.visa === visa);
    if (sharing.reduce((set, { named }) => set & (named ?? set), -1) === 0) {
      return `The trips that share the visa ${agenda.visas[visa].name} need one passport between them, but they name none in common.`;
    }
    const which = sharing.some(({ named }) => named !== null) ? "No passport that may be used" : "No passport";
    return `${which} is valid long enough for ${names}. A passport must not expire before the return, plus any validity that the trip asks for.`;
  }

  private tooLate(index: number, visa: string, lodge: number): string {
    const { long } = this.notation;
    const { consulate, lodged, processing } = this.visaAt(index);
    const span = processing as Span;
    const { start } = this.journeyOf(index);
    const back = backOn(this.visaAt(index), lodge, span);
    const isHop = this.agenda.trips[this.compiled.origins[index].trips[0]].depart > start;
    const leaving = `${isHop ? "the journey that it is part of begins" : "you leave"} on ${long(start)}`;
    const outcome =
      back < start
        ? `it is back on ${long(back)}, which leaves ${count(start - 1 - back, "spare day")} where you asked for ${this.margin}`
        : `it is back on ${long(back)}, but ${leaving} and need the passport the day before`;
    if (lodged !== null) return `${visa} was lodged too late. Lodged on ${long(lodge)}, ${outcome}`;
    const { earliest } = this.windowOf(index);
    const wouldFit = (day: number): boolean => backOn(this.visaAt(index), day, span) + this.margin < start;
    const { from } = this.agenda;
    let cause = `${visa} takes ${formatSpan(span)}, which is too long`;
    if (
      earliest !== null &&
      earliest > from &&
      wouldFit(from) &&
      !this.couldLodge(index, earliest, lodge - 1, wouldFit)
    ) {
      cause = `the lodging window of ${visa} opens too late, on ${long(earliest)}`;
    } else if (consulate?.appointments && wouldFit(from)) {
      const missed = consulate.appointments.filter(wouldFit);
      cause =
        missed.length === 0
          ? `every appointment for ${visa} is too late`
          : this.unusable(index, `every appointment that is early enough for ${visa}`, missed);
    } else if (wouldFit(Math.max(from, earliest ?? from))) {
      cause = `${visa} cannot be lodged early enough: you are away or busy, or the consulate is closed`;
    }
    return `${cause}. Lodged on ${long(lodge)}, the first possible day, ${outcome}`;
  }

  /** Whether the window has a day that is early enough, so that something else must be in the way. */
  private couldLodge(index: number, first: number, last: number, wouldFit: (day: number) => boolean): boolean {
    const { consulate } = this.visaAt(index);
    for (let day = first; day <= last && wouldFit(day); day++) if (consulate?.obstacle(day) !== "closed") return true;
    return false;
  }

  private noDay(index: number, visa: string): string {
    const { long } = this.notation;
    const { from } = this.agenda;
    const { start } = this.journeyOf(index);
    const { earliest, latest } = this.windowOf(index);
    const appointments = this.visaAt(index).consulate?.appointments;
    if (start <= from) {
      const held = this.notation.dated ? '. If you hold it already, set its processing to "none"' : "";
      return `${visa} cannot be lodged: you leave on ${long(start)}, and nothing is lodged before ${long(from)}${held}`;
    }
    if (earliest !== null && earliest >= start)
      return `the lodging window of ${visa} opens too late: on ${long(earliest)}, when you have left`;
    if (latest !== null && latest < from)
      return `the lodging window of ${visa} closed on ${long(latest)}, before the first day, ${long(from)}`;
    if (earliest !== null && latest !== null && latest < earliest) {
      return `the lodging window of ${visa} closes on ${long(latest)}, before it opens on ${long(earliest)}`;
    }
    if (appointments) return this.unusable(index, `every appointment for ${visa}`, appointments);
    return `on every day on which ${visa} could be lodged, you are away or busy or the consulate is closed`;
  }

  private unusable(index: number, subject: string, appointments: readonly number[]): string {
    if (appointments.length === 0) return `${subject} is missing: its list of appointments is empty`;
    const { depart } = this.agenda.trips[this.compiled.origins[index].trips[0]];
    const causes = appointments.map(
      (day) => appointmentFault(this.agenda, this.visaAt(index), depart, day) ?? "is too late",
    );
    return `${subject} ${listed([...new Set(causes)], "or")}`;
  }
}

/** Why an appointment cannot be used, to follow "it"; null if it can. */
export function appointmentFault(
  agenda: Agenda,
  { consulate }: AgendaVisa,
  depart: number,
  day: number,
): string | null {
  const { earliest = null, latest = null } = consulate?.window(depart) ?? {};
  if (day < agenda.from) return "is before the first day";
  if (agenda.trips.some((trip) => trip.depart <= day && day <= trip.return)) return "falls during a trip";
  if (day > depart) return "is after the trip";
  if (day < (earliest ?? day) || day > (latest ?? day)) return "is outside the lodging window";
  const obstacle = consulate?.obstacle(day);
  if (obstacle) return obstacle === "busy" ? "falls on a busy day" : "falls on a day when the consulate is closed";
  return null;
}
