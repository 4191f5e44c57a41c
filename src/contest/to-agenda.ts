import type { Agenda } from "../model/agenda.js";
import type { ContestProblem } from "./types.js";
import { validateProblem } from "./validate.js";

/** A contest problem for the planner to advise on. Trips are named by their places in the input. */
export function contestAgenda(contest: ContestProblem): Agenda {
  const order = validateProblem(contest);
  return {
    from: 1,
    passports: Array.from({ length: contest.passports }, (_, passport) => String(passport + 1)),
    trips: order.map((index, visa) => {
      const { start, length } = contest.trips[index];
      return {
        name: `Trip ${index + 1}`,
        index,
        depart: start,
        return: start + length - 1,
        visa,
        named: null,
        expired: 0,
      };
    }),
    visas: order.map((index) => ({
      name: `Trip ${index + 1}`,
      processing: { amount: contest.trips[index].processing, unit: "day" },
      express: null,
      freeWith: 0,
      lodged: null,
      consulate: null,
    })),
  };
}
