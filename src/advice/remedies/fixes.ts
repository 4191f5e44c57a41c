import { type Agenda, isPast, plainPassport, withApplication } from "../../model/agenda.js";
import { greatest } from "../../model/bisect.js";
import { withTripsCancelled } from "../../model/cancel.js";
import { MAX_PASSPORTS } from "../../model/problem.js";
import type { Span } from "../../model/span.js";
import type { Conflict } from "../conflict.js";
import { endlessDelay } from "../margin.js";
import { type Answer, EFFORT_GROWTH, FIRST_EFFORT, type Oracle, type Variant, whole } from "../oracle.js";
import { smallestExpress, takenAsReadyOn, withExpress } from "./express.js";
import { type Confirmed, type Gain, withGains } from "./gain.js";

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
  const list = withGains(all, confirmed).map(({ change, margin, proven }) => ({
    ...change,
    ...(change.kind === "passport" && passportDeadlines(all, delay, margin)),
    margin,
    proven,
  }));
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
  return { agenda: { ...agenda, passports: [...agenda.passports, { ...plainPassport("", from), toGetBy: from }] } };
}

/** A day before `from` means that the passport is needed already. A question left open errs on the early side. */
function passportDeadlines(
  oracle: Oracle,
  delay: number,
  margin: number | null,
): { safestBy: number; neededBy: number } | null {
  const { agenda } = oracle;
  if (agenda.usualOffice === null) return null;
  const tooLate = Math.max(agenda.trips.at(-1)?.depart ?? 0, ...oracle.compiled.procedures.map(({ due }) => due));
  const lastDayFor = (least: number, known: number): number =>
    greatest(
      known,
      tooLate,
      (day) => oracle.about(withPassport(agenda, day)).ask(least, FIRST_EFFORT).status === "planned",
    );
  const safestBy = lastDayFor(margin ?? endlessDelay(oracle), agenda.from - 1);
  return { safestBy, neededBy: lastDayFor(delay, safestBy) };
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
