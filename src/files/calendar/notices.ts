import { isoOf, shortDate } from "../../model/days.js";
import { type Notice, note, warning } from "../../model/notice.js";
import { few, listed, printable, quote } from "../../model/text.js";
import type { Unlikely } from "./absences.js";
import type { Entry, Omission, Skipped } from "./entry.js";
import type { Setting } from "./stops.js";
import type { SkipReason } from "./types.js";

/** A notice names this many events. Its facts hold them all. */
const MOST_NAMED = 40;

const COUNTED: Readonly<Record<SkipReason, string>> = {
  short: "within one day",
  past: "past",
  recurring: "recurring",
  cancelled: "cancelled",
  own: "exported by this planner",
  unlikely: "unlikely to be trips",
  repeated: "repeated",
  unmatched: "not matching",
  unreadable: "unreadable",
};

const ADD_BY_HAND = "If one takes you away from home, add it by hand.";
const NAMED: Readonly<Partial<Record<SkipReason, (events: string) => string>>> = {
  unreadable: (events) => `These events could not be read: ${events}. ${ADD_BY_HAND}`,
  short: (events) => `These events speak of travel, but belong to no trip: ${events}. ${ADD_BY_HAND}`,
  recurring: (events) => `These events recur, and were left out: ${events}. ${ADD_BY_HAND}`,
  cancelled: (events) => `Left out as cancelled: ${events}.`,
  unlikely: (events) => `Taken for days at home: ${events}.`,
  unmatched: (events) => `Left out as not matching: ${events}.`,
};
const DOUBTFUL: readonly SkipReason[] = ["unreadable", "short", "recurring"];

/** "Flight to Lima" (22 Feb 2027). */
export function described({ title, first, last }: Omission): string {
  const days = [...new Set([first, last])].flatMap((day) => (day === undefined ? [] : shortDate(day)));
  return `"${printable(title)}"${days.length > 0 ? ` (${days.join(" to ")})` : ""}`;
}

function describedAll(events: readonly Omission[]): string {
  const more = events.length - MOST_NAMED;
  return listed([...events.slice(0, MOST_NAMED).map(described), ...(more > 0 ? [`${more} more`] : [])]);
}

export function leftOutNotices(skipped: Skipped): Notice[] {
  const named = (Object.keys(NAMED) as SkipReason[]).flatMap((reason) => {
    const events = [...skipped.named(reason)].sort((a, b) => (a.first ?? 0) - (b.first ?? 0));
    if (events.length === 0) return [];
    const say = DOUBTFUL.includes(reason) ? warning : note;
    const facts = { events: events.map(({ title }) => title) };
    return say(`skipped-${reason}`, NAMED[reason]?.(describedAll(events)) ?? "", { facts });
  });
  const reasons = (Object.keys(COUNTED) as SkipReason[]).filter((reason) => skipped.counts[reason] > 0);
  const counts = listed(reasons.map((reason) => `${skipped.counts[reason]} ${COUNTED[reason]}`));
  return reasons.length === 0
    ? named
    : [...named, note("events-skipped", `Events skipped: ${counts}.`, { facts: skipped.counts })];
}

export function homeNotices({ towns, home }: Setting): Notice[] {
  const [names, values] = [home.towns, home.ranked].map((list) => list.map((town) => towns.nameOf(town)));
  const details = { facts: { home: names }, cure: { kind: "option", option: "home", values } } as const;
  if (home.certainty === "given") return [note("home", `Home is ${listed(names)}.`, { facts: details.facts })];
  if (names.length === 0) {
    const doubt = "The legs do not name your home, so the first was taken to leave it. Check each trip's dates.";
    return [warning("home-unnamed", doubt)];
  }
  if (home.certainty === "likely") {
    const advice = " If that is wrong, give --home PLACE.";
    return [note("home", `Home was taken to be ${names[0]}.`, { ...details, advice })];
  }
  const doubt = `Home was taken to be ${names[0]}, but the legs leave that in doubt, and every trip depends on it.`;
  const advice = ` Confirm it with --home, or give another of ${few(values.map(quote))}.`;
  return [warning("home-doubtful", doubt, { ...details, advice })];
}

/** Single days get no warning of their own: a note names them all. */
export function unlikelyDoubts({ entry, kind }: Unlikely): Notice[] {
  const details = { facts: { event: entry.title, date: isoOf(entry.first) } };
  const takenFor = (what: string): string =>
    `${described(entry)} was taken for ${what}, and not for a trip. If you are away throughout, make it one.`;
  if (kind === "period") return [warning("period-left-out", takenFor("a stretch of the year"), details)];
  return kind === "home" ? [warning("home-left-out", takenFor("time at home"), details)] : [];
}

export function neverCameBack(entry: Entry): Notice {
  const statement = `No leg comes back home after ${described(entry)}. You were taken to be at home by now.`;
  return warning("old-one-way", statement, { facts: { event: entry.title, date: isoOf(entry.first) } });
}

export function badLines(entries: readonly Entry[]): Notice[] {
  const facts = { events: entries.map(({ title }) => title) };
  const statement = `Passed over a line that cannot be read in ${describedAll(entries)}.`;
  return entries.length === 0 ? [] : [note("bad-line", statement, { facts })];
}

export function severalTravellers(names: readonly string[]): Notice[] {
  if (names.length < 2) return [];
  const statement = `The flights of ${few(names.map(quote))} were read as one person's.`;
  const cure = { kind: "option", option: "traveller", values: names } as const;
  return [
    warning("several-travellers", statement, {
      facts: { travellers: names },
      cure,
      advice: " Choose one with --traveller.",
    }),
  ];
}
