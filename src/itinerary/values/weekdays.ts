import { WEEKDAY_NAMES } from "../../model/days.js";
import { quote } from "../../model/text.js";
import { nameIndex } from "./dates.js";
import { tidy, ValueError } from "./value-error.js";

/** Bit d stands for weekday d, and Monday is 0. */
export type Weekdays = number;

const PHRASES: ReadonlyMap<string, string> = new Map([
  ["daily", "mon-sun"],
  ["every day", "mon-sun"],
  ["weekdays", "mon-fri"],
]);

/** Reads names and ranges of weekdays. A range may wrap round, as Sun-Thu does. */
export function parseWeekdays(text: string): Weekdays {
  const refusal = new ValueError(`expected weekdays such as "Mon-Fri" or "Mon, Wed, Fri", found ${quote(text)}`);
  const tidied = tidy(text);
  const items = (PHRASES.get(tidied) ?? tidied).replace(/ ?(?:-|\.\.| to | through ) ?/g, "-").split(/ and |[,;/& ]/);
  let weekdays = 0;
  for (const item of items.filter(Boolean)) {
    const ends = item
      .split("-")
      .map((word) => (word.length < 2 ? -1 : nameIndex(WEEKDAY_NAMES, word.replace(/\.$/, ""))));
    if (ends.length > 2 || ends.includes(-1)) throw refusal;
    const [first, last = first] = ends;
    for (let day = first; day !== last; day = (day + 1) % 7) weekdays |= 1 << day;
    weekdays |= 1 << last;
  }
  if (weekdays === 0) throw refusal;
  return weekdays;
}

export function formatWeekdays(weekdays: Weekdays): string {
  const name = (day: number): string => WEEKDAY_NAMES[day % 7].slice(0, 3);
  const has = (day: number): boolean => ((weekdays >> (day % 7)) & 1) === 1;
  const open = WEEKDAY_NAMES.map((_, day) => day).filter(has);
  const runStarts = open.length === 7 ? [0] : open.filter((day) => !has(day + 6));
  if (runStarts.length > 1 || open.length === 1) return open.map(name).join(", ");
  return `${name(runStarts[0])}-${name(runStarts[0] + open.length - 1)}`;
}
