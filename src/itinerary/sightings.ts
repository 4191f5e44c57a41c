import {
  type Agenda,
  type AgendaApplication,
  type Facts,
  hopsOf,
  keepsPassport,
  pastAttemptsOf,
  type Sighting,
} from "../model/agenda.js";
import { dueBack } from "../model/timing.js";

// The facts that show a passport in someone's hand, of every attempt at every application.

export interface Sighted extends Sighting {
  readonly passport: number;
  /** The day until which the application then kept the passport, or is due to. */
  readonly keptUntil: number;
  /** Whether it is a handing in whose wait has not ended. */
  readonly isAwaited: boolean;
}

/** Whether a handing in on that day was during the stay at which the application is made. */
export function wasAbroad({ trips }: Agenda, { during }: AgendaApplication, lodged: number | null): boolean {
  return during !== null && lodged !== null && trips[during].depart <= lodged && lodged <= trips[during].return;
}

/** By day. */
export function sightingsIn(agenda: Agenda): Sighted[] {
  const all = agenda.applications.flatMap((application, by) => {
    const { holder, facts, appliesInPerson, during } = application;
    const sighted = (passport: number | null, own: Facts, end: number | null, isAwaited = false): Sighted[] => {
      const days = {
        applied: appliesInPerson ? own.applied : null,
        lodged: own.lodged,
        received: own.lodged === null ? own.received : null,
      };
      return (["applied", "lodged", "received"] as const).flatMap((fact) => {
        const day = days[fact];
        if (day === null || passport === null) return [];
        // To be handed in abroad, a passport must have left with the traveller.
        const isAbroad = fact !== "applied" && wasAbroad(agenda, application, day);
        const leftOn = isAbroad ? agenda.trips[hopsOf(agenda.trips, during as number)[0]].depart : null;
        return { by, fact, day, leftOn, passport, keptUntil: (fact === "lodged" ? end : null) ?? day, isAwaited };
      });
    };
    const isAwaited = keepsPassport(application);
    const end = isAwaited ? dueBack(agenda, application, facts.lodged as number) : facts.received;
    return [
      ...pastAttemptsOf(application).flatMap((past) =>
        sighted(past.passport, past.facts, past.facts.received ?? past.day),
      ),
      ...sighted(holder, facts, end, isAwaited),
    ];
  });
  return all.sort((a, b) => a.day - b.day);
}

/** The day by which a sighting shows that a passport, which was handed in on `lodged`, was back. */
export function backBy({ day, leftOn }: Sighting, lodged: number | null, isAbroad: boolean): number {
  const eve = leftOn === null || isAbroad ? day : leftOn - 1;
  return eve < (lodged ?? eve) ? day : eve;
}
