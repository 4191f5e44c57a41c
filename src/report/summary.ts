import { count, few, listed, passportLabel } from "../model/text.js";
import { longDay, shortDay } from "./notation.js";
import type { AnyDay, Demand, Report, Step } from "./types.js";

// The sentences that the terminal, the picture and the page have in common.

export const NO_SINGLE_FIX =
  "No single change was found that is enough. Settle this conflict first, then plan again: there may be another.";

export function headline(report: Report<AnyDay>): string {
  if (report.status === "impossible") return "There is no plan";
  if (report.status === "undecided") return "Undecided: time ran out";
  if (report.marginDays !== null) return `Margin: ${count(report.marginDays, "day")}`;
  const away = report.whereabouts.filter(({ place }) => place === "away").length;
  if (away === 0) return "Nothing to hand in";
  return `Nothing more to hand in, but ${away === 1 ? "a passport is" : `${away} passports are`} still away`;
}

/** The margin that a way out gives. */
export function gainSentence(marginDays: number | null, isProven: boolean): string {
  if (marginDays === null) return "Nothing is then left to hand in.";
  return `Margin: ${isProven ? "" : "at least "}${count(marginDays, "day")}.`;
}

/** A step with its day: "On Mon 11 Jan 2027, hand in passport 1 for the Delhi visa." */
export function stepSentence({ status, date, summary, of }: Step<AnyDay>): string {
  if (status === "done" || status === "overdue")
    return `${summary} ${status === "done" ? "Done" : "It was due"} on ${longDay(date)}.`;
  return `${status === "today" ? "Today" : `${of === "passport" ? "By" : "On"} ${longDay(date)}`}, ${summary[0].toLowerCase()}${summary.slice(1)}`;
}

export function marginSentence(report: Report<AnyDay>): string {
  if (report.marginDays === null) return "";
  const waits = report.steps.filter(({ spareDays }) => spareDays !== null);
  const tight = waits.filter(({ spareDays }) => spareDays === report.marginDays);
  const tightest = [
    ...new Set(tight.map(({ visa, of }) => (of === "renewal" ? `the renewal for ${passportLabel(visa)}` : visa))),
  ];
  const noun = tight.every(({ of }) => of === "visa") ? "visa" : "wait";
  const awaited = new Set(waits.map(({ awaits }) => awaits));
  const what = listed(
    (["approval", "passport"] as const).filter((one) => awaited.has(one)),
    report.marginDays === 0 ? "or" : "and",
  );
  const names = listed(tightest.length > 4 ? [...tightest.slice(0, 3), `${tightest.length - 3} more`] : tightest);
  const holds =
    report.marginDays === 0
      ? `The plan fails if one ${what} is a day late.`
      : `The plan holds even if every ${what} comes ${what === "passport" ? "back " : ""}${count(report.marginDays, "day")} late.`;
  const best = report.marginProven
    ? "No plan has a greater margin."
    : report.safer
      ? "A safer plan is on offer."
      : "A greater margin may exist.";
  const doubted = report.questions.flatMap(({ asksIfWent, trip }) => (asksIfWent && trip ? trip.name : []));
  const caveat = doubted.length === 0 ? "" : ` This says nothing of ${few([...new Set(doubted)])}: answer first.`;
  return `${holds}${caveat} The tightest ${tightest.length > 1 ? `${noun}s are` : `${noun} is`} ${names}. ${best}`;
}

export function demandSentence({ processing, lodge, due, online, alreadyLodged }: Demand<AnyDay>): string {
  if (online) {
    const from =
      lodge === null
        ? "has no day for applying"
        : `${alreadyLodged ? "was applied for on" : "can be applied for from"} ${shortDay(lodge)}`;
    return `takes ${processing}, ${from}, and must be approved by ${shortDay(due)}`;
  }
  const from =
    lodge === null
      ? "has no day for handing in"
      : `${alreadyLodged ? "was handed in on" : "can be handed in from"} ${shortDay(lodge)}`;
  return `takes ${processing}, ${from}, and must be back by ${shortDay(due)}`;
}

/** The closed days that lengthen a stay at a consulate. */
export function closedDaysMet({ applications }: Report<AnyDay>): string[] {
  const days = applications
    .flatMap(({ closedDays }) => closedDays)
    .sort((a, b) => String(a.date).localeCompare(String(b.date)));
  return [...new Set(days.map(({ date, name }) => `${longDay(date)}: ${name}`))];
}
