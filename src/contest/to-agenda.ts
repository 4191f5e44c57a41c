import { type Agenda, plainApplication, plainPassport } from "../model/agenda.js";
import type { ContestProblem } from "./types.js";
import { validateProblem } from "./validate.js";

/** A contest problem for the planner to advise on. Trips are named by their places in the input. */
export function contestAgenda(contest: ContestProblem): Agenda {
  const order = validateProblem(contest);
  return {
    today: 0,
    from: 1,
    isTodayOpen: false,
    leaveFrom: 1,
    passports: Array.from({ length: contest.passports }, (_, passport) => plainPassport(String(passport + 1))),
    underWay: null,
    busy: new Set(),
    trips: order.map((index, visa) => {
      const { start, length } = contest.trips[index];
      const name = `Trip ${index + 1}`;
      const plain = { named: null, carry: [], validity: null, note: null, isBridge: false, awaited: null };
      return { name, index, depart: start, return: start + length - 1, visa, ...plain };
    }),
    cancelled: [],
    applications: order.map((index) => {
      const visa = { kind: "visa", name: `Trip ${index + 1}`, record: { list: "trips", index } } as const;
      return plainApplication(visa, { amount: contest.trips[index].processing, unit: "day" }, 1);
    }),
    usualOffice: null,
  };
}
