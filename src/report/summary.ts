import { count, listed } from "../model/text.js";
import { passportLabel } from "./names.js";
import { longDay, shortDay } from "./notation.js";
import type { AnyDay, Application, Demand, Report } from "./types.js";

// The sentences that the terminal, the picture and the page have in common.

export const NO_SINGLE_FIX =
  "No single change was found that is enough. Settle this conflict first, then plan again: there may be another.";

export function headline(report: Report<AnyDay>): string {
  if (report.status === "impossible") return "There is no plan";
  if (report.status === "undecided") return "Undecided: time ran out";
  return report.marginDays === null ? "Nothing to lodge" : `Margin: ${count(report.marginDays, "day")}`;
}

/** The applications of the first day on which there is something to do, in words. */
export function nextSteps({ applications, trips }: Report<AnyDay>): string[] {
  const toMake = applications.filter(({ alreadyLodged }) => !alreadyLodged);
  if (toMake.length === 0) {
    if (applications.length === 0)
      return [trips.length === 0 ? "There are no trips." : "No trip ahead needs an application."];
    return [
      `Everything is lodged. The next passport is due back on ${longDay(applications.map(({ back }) => back).sort()[0])}.`,
    ];
  }
  return toMake
    .filter(({ lodge }) => lodge === toMake[0].lodge)
    .map(({ lodge, visa, passport }) => `On ${longDay(lodge)}, lodge ${passportLabel(passport)} for the ${visa} visa.`);
}

export function setsMargin(report: Report<AnyDay>, application: Application<AnyDay>): boolean {
  return application.spareDays === report.marginDays;
}

export function marginSentence(report: Report<AnyDay>): string {
  if (report.marginDays === null) return "";
  const tightest = report.applications.filter((one) => setsMargin(report, one)).map(({ visa }) => visa);
  const names = listed(tightest.length > 4 ? [...tightest.slice(0, 3), `${tightest.length - 3} more`] : tightest);
  const holds =
    report.marginDays === 0
      ? "The plan fails if one passport is a day late."
      : `The plan holds even if every passport comes back ${count(report.marginDays, "day")} late.`;
  const best = report.marginProven ? "No plan has a greater margin." : "A greater margin may exist.";
  return `${holds} ${tightest.length > 1 ? "The tightest visas are" : "The tightest visa is"} ${names}. ${best}`;
}

export function demandSentence({ processing, lodge, due }: Demand<AnyDay>): string {
  const from = lodge === null ? "has no day for lodging" : `can be lodged from ${shortDay(lodge)}`;
  return `takes ${processing}, ${from}, and must be back by ${shortDay(due)}`;
}

/** The closed days that lengthen a stay at a consulate. */
export function closedDaysMet({ applications }: Report<AnyDay>): string[] {
  const days = applications
    .flatMap(({ closedDays }) => closedDays)
    .sort((a, b) => String(a.date).localeCompare(String(b.date)));
  return [...new Set(days.map(({ date, name }) => `${longDay(date)}: ${name}`))];
}
