import { type Agenda, type AgendaApplication, withApplication } from "../../model/agenda.js";
import type { Span } from "../../model/span.js";
import { dueBack, readyOn } from "../../model/timing.js";
import { absorbed, Cores } from "../hitting-set.js";
import type { Answer, Oracle } from "../oracle.js";

export function withExpress(agenda: Agenda, visas: readonly number[]): Agenda {
  return visas.reduce(
    (changed, visa) => withApplication(changed, visa, { processing: agenda.applications[visa].express }),
    agenda,
  );
}

/**
 * When a plan takes a passport that was handed in to be ready, had it this processing time. A shorter time is not always
 * the sooner, since a passport that it makes overdue is taken to be ready only on the agenda's first day.
 */
export function takenAsReadyOn(agenda: Agenda, application: AgendaApplication, processing: Span | null): number {
  const changed = { ...application, processing };
  const lodged = application.facts.lodged as number;
  return dueBack(agenda, changed, lodged) < agenda.today ? agenda.from : readyOn(changed, lodged);
}

function canGainByExpress(agenda: Agenda, application: AgendaApplication): boolean {
  const { express, processing, consulate, facts } = application;
  if (!express || !processing || !consulate) return false;
  const readyAfter = (time: Span): number => takenAsReadyOn(agenda, application, time);
  return facts.lodged === null || readyAfter(express) < readyAfter(processing);
}

/**
 * A smallest set of visas whose express services give a plan, or null. It is not `final` if a search ran out.
 *
 * The search needs choosing more never to hurt, but an express time can be the longer on some days. So a chosen visa
 * takes the shorter of its two times on each day. If a plan used the usual time of one, it would hold without choosing
 * that one. So a set from which none can be spared works with the express times alone.
 */
export function smallestExpress(
  oracle: Oracle,
  delay: number,
  effort: number,
): { visas: number[] | null; final: boolean } {
  const { agenda } = oracle;
  const offered = agenda.applications.flatMap((one, visa) => (canGainByExpress(agenda, one) ? visa : []));
  // Made once, since calendars are remembered by their visas.
  const fast = new Map(offered.map((visa) => [visa, { ...agenda.applications[visa], mayUseExpress: true }]));
  const test = (chosen: readonly number[]): Answer => {
    const visas = agenda.applications.map((usual, visa) => (chosen.includes(visa) && fast.get(visa)) || usual);
    return oracle.about({ agenda: { ...agenda, applications: visas } }).ask(delay, effort);
  };
  const withAll = offered.length === 0 ? "impossible" : test(offered).status;
  if (withAll !== "planned") return { visas: null, final: withAll === "impossible" };

  const allBut = (spared: readonly number[]): number[] => offered.filter((visa) => !spared.includes(visa));
  const known = allBut(absorbed(offered, (spared) => test(allBut(spared)).status === "planned"));
  const found = new Cores(oracle, offered, [offered]).smallest(test, known.length - 1);
  const visas = found.status === "planned" ? found.chosen.toSorted((a, b) => a - b) : known;
  return { visas, final: found.status !== "undecided" };
}
