import type { Solution } from "../advice/oracle.js";
import type { Gain } from "../advice/remedies/gain.js";
import type { Found, Suggestion } from "../advice/remedies/probe.js";
import { type Agenda, isPast } from "../model/agenda.js";
import { formatSpan } from "../model/span.js";
import { capitalised, count, few, listed } from "../model/text.js";
import { passportNeededUntil } from "../model/timing.js";
import { labelled, ofVisa, passportIn, tripLabel } from "./names.js";
import type { Notation } from "./notation.js";
import { type StatedGain, stated } from "./remedies.js";
import { packingsOf, standingsOf } from "./standing.js";
import type { Alternative, StepToday } from "./types.js";

type Way<Kind> = Extract<Suggestion, { readonly kind: Kind }>;

/** The time that is stated is the longest that would do, and so the one with the least margin. */
const IF_FASTER = " If it is faster, there is more room.";

export function alternativeOf<Day>(agenda: Agenda, found: Found & Gain, notation: Notation<Day>): Alternative<Day> {
  const wording = new Wording(agenda, found, notation);
  const { change: way } = found;
  switch (way.kind) {
    case "renew":
      return wording.renew(way);
    case "move":
      return wording.move(way);
    case "withdraw":
      return wording.withdraw(way);
    case "reapply":
      return wording.reapply(way);
    case "today":
      return wording.today();
    default:
      return wording.ofRule(way);
  }
}

/** The first of "Name", "Name 2", "Name 3" and so on that nothing has. */
function unused(name: string, taken: readonly { readonly name: string }[]): string {
  const isTaken = (wanted: string): boolean => taken.some((one) => one.name.toLowerCase() === wanted.toLowerCase());
  let number = 1;
  const numbered = (): string => (number === 1 ? name : `${name} ${number}`);
  while (isTaken(numbered())) number++;
  return numbered();
}

class Wording<Day> {
  private readonly words: Notation;
  private readonly solution: Solution;

  constructor(
    private readonly agenda: Agenda,
    private readonly found: Found & Gain,
    private readonly notation: Notation<Day>,
  ) {
    this.words = notation as Notation;
    this.solution = found.solution;
  }

  private gain(sentence: string, afterwards?: string, changed = this.solution.compiled.outline.agenda): StatedGain {
    return stated(changed, this.found, sentence, afterwards);
  }

  private trips(places: readonly number[]): string {
    return few(places.map((place) => tripLabel(this.agenda, place, this.words)));
  }

  ofRule(way: Way<"agent" | "courier" | "lodgeDuring" | "appointment" | "earliest" | "latest">): Alternative<Day> {
    const { agenda, words } = this;
    const about = ofVisa(agenda, way.application);
    const subject = labelled(agenda, way.application, words);
    const isVisa = agenda.applications[way.application].kind === "visa";
    const thing = isVisa ? subject : `the passport for ${subject}`;
    switch (way.kind) {
      case "agent":
        return { kind: way.kind, ...about, ...this.gain(`Could someone at home hand in ${thing} for you?`) };
      case "courier":
        return { kind: way.kind, ...about, ...this.gain(`Could ${thing} come back by courier?`) };
      case "lodgeDuring": {
        const sentence = `Could you apply for ${subject} during your stay in ${this.trips([way.trip])}?`;
        return { kind: way.kind, ...about, trip: agenda.trips[way.trip].name, ...this.gain(sentence) };
      }
      default: {
        const sentences = {
          appointment: `Get an appointment for ${subject} by ${words.long(way.day)}.`,
          earliest: `Ask whether you may apply for ${subject} as early as ${words.long(way.day)}.`,
          latest: `Ask whether you may apply for ${subject} as late as ${words.long(way.day)}.`,
        };
        return { kind: way.kind, ...about, date: this.notation.value(way.day), ...this.gain(sentences[way.kind]) };
      }
    }
  }

  move({ trip: place, days }: Way<"move">): Alternative<Day> {
    const { value, long } = this.notation;
    const trip = this.agenda.trips[place];
    const distance = `${days > 0 ? "later" : "earlier"} by ${count(Math.abs(days), "day")}`;
    const sentence = `Move ${this.trips([place])} ${distance}, to leave on ${long(trip.depart + days)}.`;
    const moved = { depart: value(trip.depart + days), return: value(trip.return + days) };
    return { kind: "move", trip: trip.name, tripIndex: trip.index, days, ...moved, ...this.gain(sentence) };
  }

  renew({ passport, lodge, processing }: Way<"renew">): Alternative<Day> {
    const { agenda, solution } = this;
    const { value, long } = this.notation;
    const changed = solution.compiled.outline.agenda;
    const renewed = agenda.passports.length;
    const standings = standingsOf(solution.compiled.outline, solution);
    const packings = packingsOf(changed, standings, solution);
    const needs = changed.trips.map((trip, place) =>
      packings[place].passport === renewed
        ? passportNeededUntil(trip)
        : packings[place].carried.includes(renewed)
          ? trip.return
          : lodge,
    );
    const errandsBack = standings.flatMap((one) =>
      one.application.kind === "errand" && one.passport === renewed ? (one.back?.ends ?? []) : [],
    );
    const until = Math.max(lodge, ...needs, ...errandsBack);
    const { name } = agenda.passports[passport];
    const taken = [...agenda.passports, ...agenda.applications, ...agenda.trips];
    const newName = unused(agenda.passports.length > 1 ? `New ${name}` : "New", taken);
    const sentence = `Renew ${passportIn(agenda, passport)}: hand it in on ${long(lodge)}, for ${formatSpan(processing)} at most. The new one must last until ${long(until)} or later.`;
    return {
      kind: "renew",
      passport: name,
      validUntil: value(until),
      lodge: value(lodge),
      processing: formatSpan(processing),
      renewed: newName,
      ...this.gain(sentence, IF_FASTER, {
        ...changed,
        passports: changed.passports.with(renewed, { ...changed.passports[renewed], name: newName }),
      }),
    };
  }

  withdraw({ application: place, day, cancels }: Way<"withdraw">): Alternative<Day> {
    const { agenda, words } = this;
    const { holder, kind, isCancelled } = agenda.applications[place];
    const ahead = agenda.trips.flatMap((trip, at) => (trip.visa === place && !isPast(agenda, trip) ? at : []));
    const isWanted = kind === "visa" ? ahead.length > 0 : !isCancelled;
    const then = cancels
      ? `, and cancel ${kind === "visa" ? this.trips(ahead) : "it"}`
      : isWanted
        ? ", and apply again later"
        : "";
    const sentence = `Withdraw ${labelled(agenda, place, words)}: ask to have ${kind === "renewal" ? "it" : passportIn(agenda, holder)} back by ${words.long(day)}${then}.`;
    const passport = agenda.passports[holder as number].name;
    return {
      kind: "withdraw",
      ...ofVisa(agenda, place),
      date: this.notation.value(day),
      passport,
      cancels,
      ...this.gain(sentence),
    };
  }

  reapply({ application: place, trips, processing }: Way<"reapply">): Alternative<Day> {
    const { agenda, solution, words } = this;
    const { name, holder } = agenda.applications[place];
    const isSplit = agenda.trips.some((trip, at) => trip.visa === place && !trips.includes(at));
    const passport =
      solution.entries[solution.compiled.procedures.findIndex(({ use }) => use.trips.includes(trips[0]))].passport;
    const which = passport === holder || agenda.passports.length === 1 ? "" : `, with ${passportIn(agenda, passport)}`;
    const deed = isSplit
      ? `Apply for a new visa for ${this.trips(trips)}`
      : `Apply again for ${labelled(agenda, place, words)}`;
    return {
      kind: "reapply",
      ...ofVisa(agenda, place),
      tripIndexes: trips.map((trip) => agenda.trips[trip].index),
      renamed: isSplit ? unused(name, [...agenda.applications, ...agenda.trips, ...agenda.cancelled]) : null,
      processing: processing && formatSpan(processing),
      ...this.gain(
        `${deed}${which}.${processing ? ` It may take ${formatSpan(processing)} at most.` : ""}`,
        processing ? IF_FASTER : "",
      ),
    };
  }

  today(): Alternative<Day> {
    const { agenda, solution, words } = this;
    const taken = solution.compiled.procedures.flatMap(({ application: { facts }, use: { place } }, index) => {
      const { passport, apply, lodge } = solution.entries[index];
      const isToday = {
        apply: apply === agenda.today && facts.applied === null,
        lodge: lodge === agenda.today && facts.lodged === null,
      };
      return (["apply", "lodge"] as const).flatMap((step) => (isToday[step] ? { place, step, passport } : []));
    });
    const deeds = taken.map(({ place, step, passport }) => {
      const subject = labelled(agenda, place, words);
      if (step === "apply") return `apply for ${subject}`;
      return `hand in ${passportIn(agenda, passport)} ${agenda.applications[place].kind === "renewal" ? "to be renewed" : `for ${subject}`}`;
    });
    const steps = taken.map(
      ({ place, step, passport }): StepToday => ({
        ...ofVisa(agenda, place),
        step,
        passport: agenda.passports[passport].name,
      }),
    );
    const sentence = `${capitalised(listed(deeds))} today. Tomorrow is too late.`;
    return {
      kind: "today",
      ...ofVisa(agenda, taken[0].place),
      date: this.notation.value(agenda.today),
      steps,
      ...this.gain(sentence),
    };
  }
}
