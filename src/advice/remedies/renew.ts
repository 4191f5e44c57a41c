import {
  type Agenda,
  type Consulate,
  isPast,
  plainApplication,
  plainPassport,
  successorOf,
} from "../../model/agenda.js";
import { includes, MAX_PASSPORTS, type PassportSet } from "../../model/problem.js";
import type { Span } from "../../model/span.js";
import { lastDayBack, needsValidPassport, passportNeededUntil } from "../../model/timing.js";
import { levelled } from "../level.js";
import type { Found, Probe } from "./probe.js";

/** Nobody needs to hear that a renewal may take longer than this. */
const LONGEST_RENEWAL_DAYS = 26 * 7;

/** The longest renewal that would do for a passport which expires too soon, and the day to hand it in. */
export function renewal(probe: Probe, passport: number): Found | null {
  const { agenda } = probe;
  const { expires } = agenda.passports[passport];
  const neededUntil = Math.max(
    ...agenda.trips.filter((trip) => !isPast(agenda, trip)).map(passportNeededUntil),
    ...agenda.applications.filter(needsValidPassport).map((errand) => lastDayBack(agenda, errand)),
  );
  const runsOut = expires !== null && neededUntil > expires;
  const hasRoom = agenda.passports.length < MAX_PASSPORTS && successorOf(agenda, passport) < 0;
  const office = runsOut && hasRoom && agenda.usualOffice?.();
  if (!office) return null;
  const renewed = withSuccessor(agenda, passport);
  const taking = (days: number, earliest: number | null = null): Agenda =>
    withRenewal(renewed, passport, office, spanOf(days), earliest);
  const days = probe.last(1, LONGEST_RENEWAL_DAYS, taking);
  const plan = days === null ? null : probe.planOf(taking(days));
  if (days === null || plan === null) return null;
  const lodge = levelled(plan).entries.at(-1)?.lodge as number;
  return probe.confirmed({ kind: "renew", passport, lodge, processing: spanOf(days) }, taking(days, lodge));
}

function spanOf(days: number): Span {
  return days % 7 === 0 ? { amount: days / 7, unit: "week" } : { amount: days, unit: "day" };
}

/** The new passport will do wherever the old one does. */
function withSuccessor(agenda: Agenda, old: number): Agenda {
  const widened = (set: PassportSet): PassportSet => (includes(set, old) ? set | (1 << agenda.passports.length) : set);
  return {
    ...agenda,
    passports: [...agenda.passports, { ...plainPassport(""), replaces: old }],
    trips: agenda.trips.map((trip) => ({ ...trip, named: trip.named && widened(trip.named) })),
    applications: agenda.applications.map((one) =>
      includes(one.freeWith | (one.named ?? 0), old)
        ? { ...one, freeWith: widened(one.freeWith), named: one.named && widened(one.named) }
        : one,
    ),
  };
}

function withRenewal(
  agenda: Agenda,
  old: number,
  consulate: Consulate,
  processing: Span,
  earliest: number | null,
): Agenda {
  const record = { list: "passports", index: agenda.passports.length - 1 } as const;
  const plain = plainApplication({ kind: "renewal", name: "", record }, processing, agenda.from);
  return { ...agenda, applications: [...agenda.applications, { ...plain, consulate, earliest, holder: old }] };
}
