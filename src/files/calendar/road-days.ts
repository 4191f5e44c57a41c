import type { DayRange } from "../../model/days.js";
import { type Entry, inOrderOfTime } from "./entry.js";
import { looksLikeRoute } from "./routes.js";

/**
 * Of single days that say nothing of travel, those that lead without a gap from one stay to the next, or between a
 * stay and a day whose title is a route. Nothing shows the traveller at home on those.
 */
export function daysOnTheRoad(days: readonly Entry[], stays: readonly DayRange[]): Entry[] {
  const [firsts, lasts] = [new Set(stays.map(({ first }) => first)), new Set(stays.map(({ last }) => last))];
  const runs: Entry[][] = [];
  [...days].sort(inOrderOfTime).forEach((day, place, sorted) => {
    if (place > 0 && day.first <= sorted[place - 1].last + 1) runs[runs.length - 1].push(day);
    else runs.push([day]);
  });
  return runs.flatMap((run) => {
    const afterStay = run.findIndex(({ first }) => lasts.has(first - 1));
    const beforeStay = run.findLastIndex(({ last }) => firsts.has(last + 1));
    if (afterStay < 0 && beforeStay < 0) return [];
    const isRoute = ({ title }: Entry): boolean => looksLikeRoute(title);
    const starts = [afterStay, run.findIndex(isRoute)].filter((place) => place >= 0);
    return run.slice(Math.min(run.length, ...starts), Math.max(beforeStay, run.findLastIndex(isRoute)) + 1);
  });
}
