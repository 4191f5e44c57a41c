import { type Agenda, type AgendaApplication, withApplication } from "../model/agenda.js";
import { includes } from "../model/problem.js";
import type { Conflict } from "./conflict.js";
import { FIRST_EFFORT, type Oracle } from "./oracle.js";

/** Each rule that can be lifted from an application, and what lifts it. */
const LIFTED = {
  validFor: { validFor: null },
  enterBy: { enterBy: null },
  collect: { collectInPerson: false },
  counter: { counter: null },
  after: { after: [] },
  applying: { appliesInPerson: false },
  approval: { approval: null },
  transit: { transit: null },
} as const satisfies Record<string, Partial<AgendaApplication>>;

/**
 * A rule without which the conflict would have a plan. `subject` is the place of an application; for `from`,
 * `replaces` and `expires`, of a passport; and for `carry`, of a trip.
 */
export interface Blame {
  readonly rule: keyof typeof LIFTED | "from" | "replaces" | "expires" | "carry";
  readonly subject: number;
}

/** Finding words for a conflict is not worth a wait. */
const MOST_STEPS = 10 * FIRST_EFFORT;

function has(application: AgendaApplication, rule: keyof typeof LIFTED): boolean {
  const value = application[Object.keys(LIFTED[rule])[0] as keyof AgendaApplication];
  return Array.isArray(value) ? value.length > 0 : Boolean(value);
}

export function findBlame(all: Oracle, delay: number, conflict: Conflict): Blame[] {
  const oracle = all.about(conflict).forSteps(MOST_STEPS);
  const { agenda } = oracle;
  const works = (changed: Agenda): boolean =>
    oracle.about({ agenda: changed }).ask(delay, FIRST_EFFORT).status === "planned";
  const ofApplications = (Object.keys(LIFTED) as (keyof typeof LIFTED)[]).flatMap((rule) =>
    oracle.compiled.procedures
      .filter(
        ({ application, use }) => has(application, rule) && works(withApplication(agenda, use.place, LIFTED[rule])),
      )
      .map(({ use }): Blame => ({ rule, subject: use.place })),
  );
  const ofPassports = agenda.passports.flatMap((passport, subject): Blame[] => {
    const passports = agenda.passports.with(subject, { ...passport, from: null });
    const rule = passport.replaces === null ? "from" : "replaces";
    return passport.from !== null && works({ ...agenda, passports }) ? [{ rule, subject }] : [];
  });
  // An errand that names a passport alone may have it even once it has expired, so that lifts the rule and no other.
  const ofExpiry = agenda.passports.flatMap((_, subject): Blame[] => {
    const errands = oracle.compiled.procedures.filter(({ expiring }) => includes(expiring, subject));
    const naming = (some: typeof errands): Agenda =>
      some.reduce((changed, { use }) => withApplication(changed, use.place, { named: 1 << subject }), agenda);
    const groups = [...errands.map((errand) => [errand]), ...(errands.length > 1 ? [errands] : [])];
    return groups.some((group) => works(naming(group))) ? [{ rule: "expires", subject }] : [];
  });
  const ofTrips = conflict.trips.flatMap((subject): Blame[] => {
    const trip = agenda.trips[subject];
    const isCause =
      trip.carry.length > 0 && works({ ...agenda, trips: agenda.trips.with(subject, { ...trip, carry: [] }) });
    return isCause ? [{ rule: "carry", subject }] : [];
  });
  return [...ofExpiry, ...ofApplications, ...ofPassports, ...ofTrips];
}
