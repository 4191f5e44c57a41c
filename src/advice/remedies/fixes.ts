import { type Agenda, type Entry, isPast, pastAttemptsOf, plainPassport, withApplication } from "../../model/agenda.js";
import { greatest } from "../../model/bisect.js";
import { withTripsCancelled } from "../../model/cancel.js";
import { nameForAnother } from "../../model/passport-names.js";
import { MAX_PASSPORTS } from "../../model/problem.js";
import type { Span } from "../../model/span.js";
import type { Conflict } from "../conflict.js";
import { hasMoved, keptPins } from "../kept/pins.js";
import { endlessDelay, findSafest } from "../margin.js";
import {
  type Answer,
  EFFORT_GROWTH,
  FIRST_EFFORT,
  type Oracle,
  type Solution,
  scheduleOf,
  type Variant,
  whole,
} from "../oracle.js";
import { smallestExpress, takenAsReadyOn, withExpress } from "./express.js";
import { type Confirmed, type Gain, gainOf, oracleFor } from "./gain.js";

/** A change after which a plan was found. Trips and applications are places in the agenda. */
export type Remedy =
  | { readonly kind: "margin" }
  /** The last days from which holding it gives its margin, and any plan. */
  | { readonly kind: "passport"; readonly safestBy?: number; readonly neededBy?: number }
  | { readonly kind: "express"; readonly visas: readonly number[] }
  | { readonly kind: "faster"; readonly visa: number; readonly days: number; readonly processing: Span }
  | { readonly kind: "cancel"; readonly trip: number }
  | { readonly kind: "cancel"; readonly errand: number };

export interface Remedies {
  readonly list: readonly (Remedy & Gain)[];
  /** False if time ran out, so that a fix may be missing or larger than it need be. */
  readonly complete: boolean;
}

interface Finding {
  readonly found: Confirmed<Remedy> | null;
  /** Whether more effort could not change it. */
  readonly final: boolean;
}

type Inquiry = (effort: number) => Finding;

const NOTHING: Finding = { found: null, final: true };
const KINDS: readonly Remedy["kind"][] = ["margin", "passport", "express", "faster", "cancel"];
const DAYS_IN: Readonly<Record<Span["unit"], number>> = { day: 1, "working day": 1, week: 7, month: 31 };
/** Of the time that is left, the rest is for the margins that the fixes give. */
const PART_FOR_FINDING = 0.8;

/** Tries every kind of fix with a small effort first, so that one hard question cannot use up the time of the rest. */
export function findRemedies(all: Oracle, delay: number, conflict: Conflict, mayCancel: boolean): Remedies {
  const oracle = all.forPartOfTheTime(PART_FOR_FINDING);
  const { agenda } = oracle;
  const confirming =
    (change: Remedy, variant: Variant, least = delay): Inquiry =>
    (effort) =>
      findingOf(change, oracle.about(variant).ask(least, effort));
  // Any fix for one visa or trip must touch the conflict.
  const ahead = conflict.trips.filter((trip) => !isPast(agenda, agenda.trips[trip]));
  const applications = [
    ...new Set([...conflict.trips.flatMap((trip) => agenda.trips[trip].visa ?? []), ...conflict.errands]),
  ];
  const isStay = (trip: number): boolean => agenda.applications.some((one) => one.processing && one.during === trip);
  const trips = ahead.filter((trip) => mayCancel && !agenda.trips[trip].isBridge && !isStay(trip));
  const errands = conflict.errands.filter((place) => {
    const { kind, isCancelled } = agenda.applications[place];
    return mayCancel && kind === "errand" && !isCancelled;
  });
  const inquiries: Inquiry[] = [
    ...(agenda.passports.length < MAX_PASSPORTS
      ? [confirming({ kind: "passport" }, withPassport(agenda, agenda.from - 1))]
      : []),
    ...trips.map((trip) => confirming({ kind: "cancel", trip }, whole(withTripsCancelled(agenda, [trip])))),
    ...errands.map((errand) =>
      confirming({ kind: "cancel", errand }, { agenda: withApplication(agenda, errand, { isCancelled: true }) }),
    ),
    (effort) => express(oracle, delay, effort),
    ...applications.map((place) => faster(oracle, delay, place)),
    ...(delay > 0 ? [confirming({ kind: "margin" }, {}, 0)] : []),
  ];

  const findings: Finding[] = inquiries.map(() => ({ found: null, final: false }));
  for (let effort = FIRST_EFFORT; !oracle.isSpent && findings.some(({ final }) => !final); effort *= EFFORT_GROWTH) {
    findings.forEach((earlier, place) => {
      if (earlier.final) return;
      const { found, final } = inquiries[place](effort);
      findings[place] = { found: found ?? earlier.found, final };
    });
  }
  const confirmed = findings.flatMap(({ found }) => found ?? []).sort((a, b) => leastPainfulFirst(a.change, b.change));
  const list = confirmed.map(({ change, solution }): Remedy & Gain => {
    const changed = oracleFor(all, solution, confirmed.length);
    if (change.kind === "margin") return { ...change, ...greatestMargin(changed, solution) };
    const gain = gainOf(changed, solution, delay);
    return { ...change, ...(change.kind === "passport" ? withDeadlines(all, delay, gain, confirmed.length) : gain) };
  });
  return { list, complete: findings.every(({ final }) => final) };
}

function findingOf(change: Remedy, answer: Answer): Finding {
  return {
    found: answer.status === "planned" ? { change, solution: answer } : null,
    final: answer.status !== "undecided",
  };
}

function leastPainfulFirst(a: Remedy, b: Remedy): number {
  return a.kind === "faster" && b.kind === "faster" ? a.days - b.days : KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind);
}

function withPassport(agenda: Agenda, from: number): Variant {
  const recorded = agenda.applications.flatMap((one) => [
    one.kept?.passport,
    one.unlistedHolder,
    ...pastAttemptsOf(one).map(({ passportName }) => passportName),
  ]);
  const name = nameForAnother({ held: agenda.passports.map((passport) => passport.name), recorded });
  return { agenda: { ...agenda, passports: [...agenda.passports, { ...plainPassport(name, from), toGetBy: from }] } };
}

/** More was asked for, so a kept plan moves as far as the greatest margin needs. */
function greatestMargin(oracle: Oracle, first: Solution): Gain {
  const safest = findSafest(oracle, first, { isTight: true });
  if (keptPins(oracle.compiled).size === 0) return safest;
  const gain = gainOf(oracle, safest.solution, safest.margin ?? endlessDelay(oracle));
  return { ...gain, proven: gain.proven && safest.proven };
}

/** A day before `from` means that the passport is needed already. A question left open errs on the early side. */
function withDeadlines(
  oracle: Oracle,
  delay: number,
  gain: Gain,
  length: number,
): Gain & { safestBy?: number; neededBy?: number } {
  const { agenda } = oracle;
  if (agenda.usualOffice === null) return gain;
  const tooLate = Math.max(agenda.trips.at(-1)?.depart ?? 0, ...oracle.compiled.procedures.map(({ due }) => due));
  const schedule = scheduleOf(gain.solution);
  const kept = [...keptPins(oracle.compiled)];
  // Getting the passport later must not move more of the kept plan.
  const pins = new Map(kept.filter(([place, pin]) => !hasMoved(pin, schedule.get(place) as Entry)));
  const planWith = (day: number, least: number, variant: Variant = {}): Answer =>
    oracle.about({ ...withPassport(agenda, day), ...variant }).ask(least, FIRST_EFFORT);
  const lastDayFor = (least: number, known: number, variant?: Variant): number =>
    greatest(known, tooLate, (day) => planWith(day, least, variant).status === "planned");
  const margin = gain.margin ?? endlessDelay(oracle);
  const safestBy = lastDayFor(margin, agenda.from - 1, kept.length > 0 ? { pins } : {});
  const days = { safestBy, neededBy: lastDayFor(delay, safestBy) };
  if (kept.length === 0 || safestBy < agenda.from) return { ...gain, ...days };
  // The moves are those of the passport as it will be written: from that day.
  const late = planWith(safestBy, margin, { pins });
  if (late.status !== "planned") return { ...gain, ...days, safestBy: agenda.from - 1 };
  return { ...gainOf(oracleFor(oracle, late, length), late, delay), ...days };
}

function express(oracle: Oracle, delay: number, effort: number): Finding {
  const { visas, final } = smallestExpress(oracle, delay, effort);
  if (visas === null) return { found: null, final };
  const finding = findingOf(
    { kind: "express", visas },
    oracle.about({ agenda: withExpress(oracle.agenda, visas) }).ask(delay),
  );
  return { found: finding.found, final: final && finding.final };
}

/** The shortest time, below `usual`, that has a passport ready as soon as any does. From there on, longer is never sooner. */
function bestTime(agenda: Agenda, visa: number, usual: Span): number {
  const application = agenda.applications[visa];
  if (application.facts.lodged === null || usual.amount < 2) return 1;
  const readyDays = Array.from({ length: usual.amount - 1 }, (_, below) =>
    takenAsReadyOn(agenda, application, { ...usual, amount: below + 1 }),
  );
  return readyDays.indexOf(Math.min(...readyDays)) + 1;
}

/** Bisects on one visa's processing time, in working days if it is given in those, and down to one day. */
function faster(oracle: Oracle, delay: number, visa: number): Inquiry {
  const usual = oracle.agenda.applications[visa].processing;
  if (usual === null) return () => NOTHING;
  const unit = usual.unit === "working day" ? usual.unit : "day";
  const usualDays = usual.amount * DAYS_IN[usual.unit];
  const best = bestTime(oracle.agenda, visa, { amount: usualDays, unit });
  // What one round has proven is not asked again in the next.
  let [enough, provenTooSlow] = [best - 1, usualDays];
  let found: Finding["found"] = null;
  return (effort) => {
    for (let tooSlow = provenTooSlow; enough + 1 < tooSlow; ) {
      const processing: Span = { amount: enough < best ? best : Math.floor((enough + tooSlow) / 2), unit };
      const answer = oracle.about({ agenda: withApplication(oracle.agenda, visa, { processing }) }).ask(delay, effort);
      if (answer.status === "planned") {
        enough = processing.amount;
        found = { change: { kind: "faster", visa, days: usualDays - enough, processing }, solution: answer };
      } else tooSlow = processing.amount;
      if (answer.status === "impossible") provenTooSlow = tooSlow;
    }
    return { found, final: enough + 1 >= provenTooSlow };
  };
}
