import type { Agenda, AgendaApplication } from "../model/agenda.js";
import { shift, weekdayOf } from "../model/days.js";
import { includes } from "../model/problem.js";
import type { Span } from "../model/span.js";

// When an application's waits end, counted day by day as the rules are written. The planner has its own, quicker reading.

export function isOpen({ consulate }: AgendaApplication, day: number): boolean {
  return consulate?.isOpen(day) ?? true;
}

export function isCounterOpen(application: AgendaApplication, day: number): boolean {
  return isOpen(application, day) && includes(application.counter ?? -1, weekdayOf(day));
}

export function endOfWait(application: AgendaApplication, start: number, wait: Span | null): number {
  if (wait === null) return start;
  if (wait.unit !== "working day") {
    let day = shift(start, wait);
    while (!isOpen(application, day)) day++;
    return day;
  }
  let day = start;
  for (let left = wait.amount; left > 0; ) if (isOpen(application, ++day)) left--;
  return day;
}

export function approvalDay(
  { today, from }: Agenda,
  application: AgendaApplication,
  apply: number,
  delay: number,
): number {
  const { applied, expected } = application.facts;
  const hasNews = applied !== null && expected !== null && expected >= applied;
  const due = hasNews ? expected : endOfWait(application, apply, application.approval);
  return (due < today && applied !== null ? from : due) + delay;
}

/** `isThere` tells whether the traveller is where the consulate is. Collection is not sought past `lastDay`. */
export function dayInHand(
  { today, from, busy }: Agenda,
  application: AgendaApplication,
  { lodge, delay, lastDay }: { lodge: number; delay: number; lastDay: number },
  isThere: (day: number) => boolean,
): number {
  const { lodged, expected } = application.facts;
  const isTold = (day: number): boolean => lodged !== null && day > lodged && day === application.toldDay;
  const collected = (ready: number): number => {
    let day = ready;
    while (
      application.collectInPerson &&
      day <= lastDay &&
      (!(isCounterOpen(application, day) || isTold(day)) || busy.has(day) || !isThere(day))
    )
      day++;
    return day;
  };
  const { transit, processing, express, mayUseExpress } = application;
  const readyAfter = (time: Span | null): number =>
    [transit, time, transit].reduce((day, wait) => endOfWait(application, day, wait), lodge);
  const computed = mayUseExpress ? Math.min(readyAfter(processing), readyAfter(express)) : readyAfter(processing);
  const ready = lodged !== null && expected !== null && expected > lodged ? expected : computed;
  const isOverdue = lodged !== null && collected(ready) < today;
  return collected((isOverdue ? from : ready) + delay);
}
