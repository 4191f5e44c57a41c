import { essence } from "../../itinerary/values/value-error.js";
import { weekdayOf } from "../../model/days.js";
import { append, type Entry, inOrderOfTime } from "./entry.js";
import { ABOUT_TRAVEL, LEAVE, OCCASION, PERIOD } from "./words.js";

const FRIDAY = 4;
/** "Day 2", "(2/3)" or "day 2 of 3", with the signs that set it apart. */
const DAY_NUMBER = /[\s,:(–—-]{0,4}(?:\b(?:day|tag|jour|d[ií]a) \d+(?:(?:\/| of )\d+)?|\(\d+\/\d+)[\s,:)–—-]{0,4}/i;

/** Days in a row under one title become the one event that they stand for, and are then judged as that would be. */
export function withDaysJoined(entries: readonly Entry[]): Entry[] {
  const byTitle = new Map<string, Entry[]>();
  for (const entry of entries.filter(isOneOfItsDays)) append(byTitle, essence(bareTitle(entry)), entry);
  const runs: Entry[][] = [];
  for (const days of byTitle.values()) {
    days.sort(inOrderOfTime).forEach((day, place) => {
      if (place > 0 && follows(days[place - 1], day)) runs[runs.length - 1].push(day);
      else runs.push([day]);
    });
  }
  const several = runs.filter((run) => run[run.length - 1].last > run[0].first);
  const joined = new Set(several.flat());
  return [...entries.filter((entry) => !joined.has(entry)), ...several.map(eventOf)];
}

function isOneOfItsDays({ role, title, first, last }: Entry): boolean {
  const isWholeDay = role === "event" || (role === "hint" && LEAVE.test(title));
  return first === last && isWholeDay && ![OCCASION, PERIOD, ABOUT_TRAVEL].some((words) => words.test(title));
}

function bareTitle({ title }: Entry): string {
  return title.replace(DAY_NUMBER, " ").trim() || title;
}

/** Nobody books a weekend off, so time off goes on from a Friday to the Monday. */
function follows(before: Entry, day: Entry): boolean {
  const gap = day.first - before.last;
  return gap <= 1 || (gap === 3 && weekdayOf(before.last) === FRIDAY && LEAVE.test(day.title));
}

function eventOf(days: readonly Entry[]): Entry {
  return {
    ...days[0],
    role: "event",
    title: bareTitle(days[0]),
    last: days[days.length - 1].last,
    isLong: true,
    isMatch: days.some(({ isMatch }) => isMatch),
    bridgesWeekend: days.some((day, place) => place > 0 && day.first > days[place - 1].last + 1),
  };
}
