import { MAX_PASSPORTS } from "../model/problem.js";
import type { Span } from "../model/span.js";
import { smallestExpress } from "./express.js";
import { findSafest } from "./margin.js";
import { EFFORT_GROWTH, FIRST_EFFORT, type Oracle } from "./oracle.js";
import { isPast, tripsOf, type Variant } from "./variant.js";

/** A change after which a plan was found. Trips and visas are places in the agenda. */
export type Remedy =
  | { readonly kind: "margin"; readonly days: number }
  | { readonly kind: "passport" }
  | { readonly kind: "express"; readonly visas: readonly number[] }
  | { readonly kind: "faster"; readonly visa: number; readonly days: number; readonly processing: Span }
  | { readonly kind: "cancel"; readonly trip: number };

export interface Remedies {
  readonly list: readonly Remedy[];
  /** False if time ran out, so that a fix may be missing or larger than it need be. */
  readonly complete: boolean;
}

const DAYS_IN: Readonly<Record<Span["unit"], number>> = { day: 1, "working day": 1, week: 7, month: 31 };

/** Tries every kind of fix with a small effort first, so that one hard question cannot use up the time of the rest. */
export function findRemedies(oracle: Oracle, delay: number, conflict: readonly number[]): Remedies {
  const { agenda } = oracle;
  // Any fix for one visa or trip must touch the conflict.
  const ahead = conflict.filter((trip) => !isPast(agenda, agenda.trips[trip]));
  const visas = [...new Set(ahead.map((trip) => agenda.trips[trip].visa))];
  const inquiries: Inquiry[] = [
    (effort) =>
      agenda.passports.length < MAX_PASSPORTS
        ? confirm({ kind: "passport" }, { delay, extraPassport: true }, effort)
        : NOTHING,
    ...ahead.map((trip): Inquiry => {
      const trips = tripsOf(agenda, { delay }).filter((other) => other !== trip);
      return (effort) => confirm({ kind: "cancel", trip }, { delay, trips }, effort);
    }),
    (effort) => express(oracle, delay, effort),
    ...visas.map(
      (visa): Inquiry =>
        (effort) =>
          faster(oracle, delay, visa, effort),
    ),
    (effort) => (delay > 0 ? lowerMargin(oracle, effort) : NOTHING),
  ];
  function confirm(remedy: Remedy, variant: Variant, effort: number): Finding {
    const { status } = oracle.ask(variant, effort);
    return { remedy: status === "planned" ? remedy : null, final: status !== "undecided" };
  }

  const findings: Finding[] = inquiries.map(() => ({ remedy: null, final: false }));
  for (let effort = FIRST_EFFORT; !oracle.outOfTime && findings.some(({ final }) => !final); effort *= EFFORT_GROWTH) {
    findings.forEach((earlier, place) => {
      if (earlier.final) return;
      const { remedy, final } = inquiries[place](effort);
      findings[place] = { remedy: final ? remedy : (remedy ?? earlier.remedy), final };
    });
  }
  const list = findings.flatMap(({ remedy }) => remedy ?? []).sort(leastPainfulFirst);
  return { list, complete: findings.every(({ final }) => final) };
}

interface Finding {
  readonly remedy: Remedy | null;
  /** Whether more effort could change it. */
  readonly final: boolean;
}

type Inquiry = (effort: number) => Finding;

const NOTHING: Finding = { remedy: null, final: true };
const KINDS: readonly Remedy["kind"][] = ["margin", "passport", "express", "faster", "cancel"];

function leastPainfulFirst(a: Remedy, b: Remedy): number {
  return a.kind === "faster" && b.kind === "faster" ? a.days - b.days : KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind);
}

function express(oracle: Oracle, delay: number, effort: number): Finding {
  const { visas, final } = smallestExpress(oracle, delay, effort);
  return { remedy: visas && { kind: "express", visas }, final };
}

function lowerMargin(oracle: Oracle, effort: number): Finding {
  const answer = oracle.ask({ delay: 0 }, effort);
  if (answer.status !== "planned") return { remedy: null, final: answer.status === "impossible" };
  const { margin, proven } = findSafest(oracle, answer);
  return { remedy: { kind: "margin", days: margin ?? 0 }, final: proven };
}

/** Bisects on one visa's processing time, in working days if it is given in those, and down to one day. */
function faster(oracle: Oracle, delay: number, visa: number, effort: number): Finding {
  const usual = oracle.agenda.visas[visa].processing;
  if (usual === null) return NOTHING;
  const unit = usual.unit === "working day" ? usual.unit : "day";
  const usualDays = usual.amount * DAYS_IN[usual.unit];
  let [enough, tooSlow] = [0, usualDays];
  let final = true;
  while (enough + 1 < tooSlow) {
    const amount = enough === 0 ? 1 : Math.floor((enough + tooSlow) / 2);
    const { status } = oracle.ask({ delay, processing: new Map([[visa, { amount, unit }]]) }, effort);
    if (status === "planned") enough = amount;
    else tooSlow = amount;
    final &&= status !== "undecided";
  }
  if (enough === 0) return { remedy: null, final };
  return { remedy: { kind: "faster", visa, days: usualDays - enough, processing: { amount: enough, unit } }, final };
}
