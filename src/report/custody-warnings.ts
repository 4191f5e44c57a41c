import {
  type Agenda,
  type AgendaApplication,
  type AgendaTrip,
  isPast,
  pastAttemptsOf,
  type UnderWay,
} from "../model/agenda.js";
import { fieldName, type Notice, phrase, warning } from "../model/notice.js";
import { includes } from "../model/problem.js";
import { capitalised, few } from "../model/text.js";
import { passportMeantFor } from "../model/timeline.js";
import { labelled, passportIn } from "./names.js";
import type { Notation } from "./notation.js";
import type { Standing } from "./standing.js";

/** What a plan counts on about where passports are, without a fact to prove it. */
export function custodyWarnings(
  agenda: Agenda,
  standings: readonly Standing[],
  isPlanned: boolean,
  notation: Notation,
): Notice[] {
  const { underWay } = agenda;
  const asked = askedBack(agenda, notation);
  if (!underWay) return asked;
  const hops = agenda.trips.filter(({ depart }) => depart >= underWay.start && depart <= underWay.end);
  const packing = underWay.isPlanned
    ? leftAtHome(agenda, underWay, isPlanned)
    : countedOn(agenda, standings, underWay, hops);
  return [...asked, ...backTooLate(agenda, underWay, hops, notation), ...(agenda.passports.length > 1 ? packing : [])];
}

function askedBack(agenda: Agenda, notation: Notation): Notice[] {
  return agenda.applications.flatMap(({ ended, name }, place) => {
    if (!ended?.isAsked || ended.day < agenda.today) return [];
    const statement = `The plan counts on having ${passportIn(agenda, ended.passport)} back from ${labelled(agenda, place, notation)} by ${notation.long(ended.day)}, as you asked, and its margin does not cover that day. Record it as withdrawn once it is back.`;
    return warning("asked-back", statement, { facts: { visa: name, date: notation.value(ended.day) } });
  });
}

/** A passport that the journey needs, and that came back only on or after its first day. */
function backTooLate(
  agenda: Agenda,
  { start, end }: UnderWay,
  hops: readonly AgendaTrip[],
  { long, value }: Notation,
): Notice[] {
  const isNeeded = (passport: number): boolean =>
    hops.some((hop) => hop.carry.includes(passport) || passportMeantFor(agenda, hop) === passport);
  return agenda.applications.flatMap((application) =>
    application.absences.flatMap(({ passport, first, last }) => {
      const { name, ended } = application;
      if (last < start || last > agenda.today || first > end || ended?.isAsked || !isNeeded(passport)) return [];
      const which = capitalised(passportIn(agenda, passport));
      const facts = { visa: name, passport: agenda.passports[passport].name, date: value(last) };
      if (last === start)
        return warning(
          "back-on-departure",
          `${which} came back on ${long(last)}, the day of leaving. The plan takes it that you have it with you.`,
          { facts },
        );
      const field = fieldThatEnded(application, first);
      const statement = phrase`${which} came back on ${long(last)}, after you were to leave on ${long(start)}, so it is taken to be at home and not with you. If it has reached you after all, give a day before you left under ${fieldName(field)}.`;
      return warning("back-after-departure", statement, { facts: { ...facts, field } });
    }),
  );
}

/** Where the end of the attempt that was handed in on a day is recorded. */
function fieldThatEnded(application: AgendaApplication, lodged: number): string {
  const attempt = pastAttemptsOf(application).findLast(({ facts }) => facts.lodged === lodged);
  if (!attempt || application.facts.lodged === lodged) return "received";
  return attempt === application.ended && application.ended.isInField ? application.ended.outcome : "history";
}

function leftAtHome(agenda: Agenda, { taken, elsewhere, end }: UnderWay, isPlanned: boolean): Notice[] {
  const left = [...agenda.passports.keys()].filter((passport) => !includes(taken | elsewhere, passport));
  const isWanted =
    agenda.trips.some((trip) => !isPast(agenda, trip) && trip.depart <= end) ||
    agenda.applications.some(({ during }) => during !== null);
  if (isPlanned || left.length === 0 || !isWanted) return [];
  const statement = phrase`The kept plan left ${few(left.map((one) => passportIn(agenda, one)))} at home for this journey. If you took more with you, name it under ${fieldName("passport")} on the trip that is to use it.`;
  return [warning("left-at-home", statement, { facts: { passports: left.map((one) => agenda.passports[one].name) } })];
}

/** Nothing records for sure which passports went on a journey that has begun, so the report says what it counts on. */
function countedOn(
  agenda: Agenda,
  standings: readonly Standing[],
  { start, taken }: UnderWay,
  hops: readonly AgendaTrip[],
): Notice[] {
  if (start >= agenda.leaveFrom) return [];
  const counted = standings.filter(
    ({ application: { during }, trips, passport, lodge }) =>
      hops.some((hop) => trips.includes(hop) || (agenda.trips[during ?? -1] === hop && lodge !== null)) &&
      passport !== null &&
      !includes(taken, passport),
  );
  return [...new Set(counted.map(({ passport }) => passport as number))].map((passport) => {
    const visas = counted.filter((one) => one.passport === passport).map(({ application }) => application.name);
    const statement = phrase`Your journey has begun, and the plan takes it that you have ${passportIn(agenda, passport)} with you, for ${few(visas)}. If not, name the one that you have under ${fieldName("passport")}.`;
    const facts = { passport: agenda.passports[passport].name, visas };
    return warning("passport-assumed", statement, { facts, cure: { kind: "set", field: "passport" } });
  });
}
