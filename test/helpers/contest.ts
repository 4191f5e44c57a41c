import fc from "fast-check";
import { compileContest } from "../../src/contest/compile.js";
import { parseProblem } from "../../src/index.js";
import { Budget } from "../../src/solver/budget.js";
import { SubsetTable } from "../../src/solver/subset-dp.js";
import { Timetable } from "../../src/solver/timetable.js";

/** `/` stands for a line break. */
export const lines = (text) => `${text.replaceAll(" / ", "\n")}\n`;
export const problemOf = (text) => parseProblem(lines(text));
export const timetableOf = (contest) => new Timetable(compileContest(contest).problem);

export const smallProblems = fc
  .record({
    passports: fc.integer({ min: 1, max: 4 }),
    head: fc.integer({ min: 0, max: 8 }),
    shapes: fc.array(fc.tuple(fc.nat(4), fc.integer({ min: 1, max: 3 }), fc.integer({ min: 1, max: 7 })), {
      minLength: 1,
      maxLength: 6,
    }),
  })
  .map(({ passports, head, shapes }) => {
    let day = 1 + head;
    const trips = shapes.map(([gap, length, processing]) => {
      day += gap + length;
      return { start: day - length, length, processing };
    });
    return { passports, trips };
  });

/** The five rules, word for word, for the first `plan.length` trips. */
export function obeysRules({ trips }, plan) {
  return plan.every(({ passport, day }, i) => {
    const back = day + trips[i].processing;
    if (day < 1 || back >= trips[i].start) return false;
    if (trips.some(({ start, length }) => start <= day && day < start + length)) return false;
    return plan.every((other, j) => {
      if (other.passport !== passport) return true;
      if (day < trips[j].start && trips[j].start <= back) return false;
      return j === i || other.day < day || other.day >= back;
    });
  });
}

/** Tries every passport and every day for every trip. */
export function hasPlanByBruteForce(problem, plan = []) {
  if (plan.length === problem.trips.length) return true;
  const unused = Math.max(0, ...plan.map(({ passport }) => passport)) + 1;
  for (let passport = 1; passport <= Math.min(unused, problem.passports); passport++) {
    for (let day = 1; day < problem.trips[plan.length].start; day++) {
      const longer = [...plan, { passport, day }];
      if (obeysRules(problem, longer) && hasPlanByBruteForce(problem, longer)) return true;
    }
  }
  return false;
}

/** The subset DP's verdict for any number of passports: can that many feasible sets cover the trips? */
export function hasPlanBySubsets(contest) {
  const table = new SubsetTable(timetableOf(contest), new Budget(() => false));
  const covers = (set, passports) => {
    if (table.feasible[set]) return true;
    if (passports === 1) return false;
    const lowest = set & -set;
    for (let part = set ^ lowest; ; part = (part - 1) & (set ^ lowest)) {
      if (table.feasible[part | lowest] && covers(set ^ part ^ lowest, passports - 1)) return true;
      if (part === 0) return false;
    }
  };
  return covers(2 ** contest.trips.length - 1, contest.passports);
}
