import { keepsPassport, withApplication } from "../../model/agenda.js";
import { approvalOn, awaitsApproval, readyOn } from "../../model/timing.js";
import type { Conflict } from "../conflict.js";
import { FIRST_EFFORT, type Oracle } from "../oracle.js";
import { Probe } from "./probe.js";

const MOST_STEPS = 10 * FIRST_EFFORT;

/** For each wait that has begun and would give a plan by ending sooner, the last day that would do. By its place. */
export function lastSafeDays(oracle: Oracle, delay: number, conflict: Conflict): Map<number, number> {
  const { agenda } = oracle;
  const probe = new Probe(oracle.forSteps(MOST_STEPS), delay);
  const places = new Set([...conflict.trips.flatMap((trip) => agenda.trips[trip].visa ?? []), ...conflict.errands]);
  return new Map(
    [...places].flatMap((place) => {
      const application = agenda.applications[place];
      const { facts } = application;
      const isLodged = keepsPassport(application);
      const began = isLodged ? facts.lodged : awaitsApproval(application) ? facts.applied : null;
      if (began === null) return [];
      const due = Math.max(agenda.from, (isLodged ? readyOn : approvalOn)(application, began));
      // Such news would replace the day that was told, and a day that is only tried opens no counter.
      const day = probe.last(Math.max(agenda.today, began + 1), due - 1, (expected) =>
        withApplication(agenda, place, { facts: { ...facts, expected }, toldDay: null }),
      );
      return day === null ? [] : [[place, day] as const];
    }),
  );
}
