import { hasMoved, missedStep, pinOf } from "../advice/kept/pins.js";
import type { Measured } from "../advice/margin.js";
import { scheduleOf } from "../advice/oracle.js";
import { type Agenda, type Entry, type Schedule, triplessOf } from "../model/agenda.js";
import { capitalised, count, listed, passportLabel } from "../model/text.js";
import type { Fault } from "../rules/claim.js";
import { findFault } from "../rules/fault.js";
import { applicationLabel, labelled, ofVisa } from "./names.js";
import type { Notation } from "./notation.js";
import type { Change, Placement } from "./types.js";

/** Why a visa cannot stay as it was, where no other visa is involved. */
const CAUSES: Readonly<Record<Exclude<Fault["kind"], "overlap" | "needed" | "too soon after">, string>> = {
  "wrong passport": "that passport can no longer be used for it",
  "passport not held yet": "you would not hold that passport yet",
  "passport replaced": "that passport is replaced by then",
  "passport not back": "that passport is not back by then",
  "passport left at home": "that passport is not with you",
  "passport expires": "that passport expires too soon",
  "step missing": "it needs an application on that passport, and there is no room for one",
  "fact ignored": "what has happened differs from the plan",
  "day has passed": "that day is before the first day of the plan",
  closed: "the consulate is closed that day",
  "counter closed": "the counter is closed that day",
  busy: "you are busy that day",
  away: "you are away that day",
  "outside the stay": "that day is not during your stay",
  "no appointment": "there is no appointment that day",
  "outside the window": "that day is outside its window",
  "visa expires": "it would expire before you return",
  "not approved yet": "it would not be approved by then",
  late: "it would come too late",
};

/** Each visa that a plan moves from the kept one, in order of their trips. */
export function changesOf<Day>(agenda: Agenda, plan: Measured, notation: Notation<Day>): Change<Day>[] {
  const schedule = scheduleOf(plan.solution);
  const dayOf = (day: number | null | undefined): Day | null => (typeof day === "number" ? notation.value(day) : null);
  return [...schedule].flatMap(([place, entry]) => {
    const visa = agenda.applications[place];
    const pin = pinOf(agenda, visa);
    if (!hasMoved(pin, entry)) return [];
    const passport = agenda.passports[entry.passport].name;
    const before = {
      passport: pin.passports === undefined ? null : (visa.kept?.passport ?? null),
      apply: pin.apply ?? null,
      lodge: pin.lodge ?? null,
    };
    const after = { ...entry, passport };
    const label = applicationLabel(agenda, place, notation as Notation);
    const why = `${capitalised(causeOf(agenda, schedule, place, plan.margin, notation as Notation))}.`;
    const summary = `${visa.kind === "renewal" ? capitalised(label) : label}: ${inWords(before, after, notation as Notation)}. ${why}`;
    const [was, is] = [before, after].map((one) => ({
      passport: one.passport,
      apply: dayOf(one.apply),
      lodge: dayOf(one.lodge),
    }));
    return { ...ofVisa(agenda, place), before: was, after: is, why, summary };
  });
}

/** Each application that another plan places otherwise than the one on show. */
export function movesBetween<Day>(
  agenda: Agenda,
  shown: Measured,
  other: Measured,
  notation: Notation<Day>,
): Change<Day>[] {
  const schedule = scheduleOf(shown.solution);
  const applications = agenda.applications.map((application, place) => {
    const entry = schedule.get(place);
    return entry
      ? { ...application, kept: { ...entry, passport: agenda.passports[entry.passport].name } }
      : application;
  });
  return changesOf({ ...agenda, applications }, other, notation);
}

function inWords(before: Placement<number>, after: Placement<number>, { long }: Notation): string {
  const moved = (verb: string, was: number | null, is: number | null): string[] =>
    was === null || was === is
      ? []
      : [is === null ? `no need to ${verb}` : `${verb} on ${long(is)} instead of ${long(was)}`];
  const passport =
    before.passport === null || before.passport === after.passport
      ? []
      : [`use ${passportLabel(after.passport ?? "")} instead of ${passportLabel(before.passport)}`];
  return listed([
    ...passport,
    ...moved("apply", before.apply, after.apply),
    ...moved("hand in", before.lodge, after.lodge),
  ]);
}

/** Puts the visa back as it was, leaves the rest of the plan as it is now, and asks the checker what is wrong. */
function causeOf(agenda: Agenda, schedule: Schedule, place: number, margin: number | null, notation: Notation): string {
  const visa = agenda.applications[place];
  if (missedStep(agenda, visa)) return "its day has passed, and it is not marked as done";
  const pin = pinOf(agenda, visa);
  if (pin.passports === 0) return "there is no such passport now";
  const now = schedule.get(place) as Entry;
  const was: Entry = {
    passport: pin.passports === undefined ? now.passport : Math.log2(pin.passports),
    apply: pin.apply ?? now.apply,
    lodge: pin.lodge ?? now.lodge,
  };
  const trips = agenda.trips.map((_, trip) => trip);
  const errands = triplessOf(agenda);
  const fault = findFault({ agenda, trips, errands, schedule: new Map(schedule).set(place, was), delayOf: () => 0 });
  if (!fault)
    return margin === null ? "nothing need then be handed in" : `it makes room for a margin of ${count(margin, "day")}`;
  const isOurs = fault.application === place;
  const otherPlace = isOurs ? (fault.other ?? place) : fault.application;
  const which = passportLabel(agenda.passports[was.passport].name);
  if (otherPlace < 0)
    return fault.kind === "needed"
      ? `${which} is to be carried on a trip`
      : "a passport that a trip carries would not be there";
  const other = labelled(agenda, otherPlace, notation);
  switch (fault.kind) {
    case "overlap":
      return isOurs ? `${which} is then still away for ${other}` : `${which} is needed for ${other}`;
    case "needed":
      return isOurs
        ? `${which} is needed for the trip to ${applicationLabel(agenda, otherPlace, notation)}`
        : `${which} is then away for ${other}`;
    case "too soon after":
      return isOurs ? `you would not hold ${other} yet` : `${other} must come after it`;
    default:
      // A renewal that stays as it was shows as a fault of what uses one of its two passports.
      return isOurs || visa.kind !== "renewal" ? CAUSES[fault.kind] : `${other} would then have no passport`;
  }
}
