import type { Agenda } from "../model/agenda.js";
import { type Notice, note } from "../model/notice.js";
import { capitalised } from "../model/text.js";
import { approvalOn, isCounterOpen, readyOn } from "../model/timing.js";
import { labelled } from "./names.js";
import type { Notation } from "./notation.js";
import type { Standing } from "./standing.js";

/** What the consulate said beats its usual days. But a day on which it is usually shut may have been mistyped. */
export function toldDayNotes(agenda: Agenda, standings: readonly Standing[], notation: Notation): Notice[] {
  return standings.flatMap((standing) => {
    const { application, place } = standing;
    const { toldDay, consulate, collectInPerson, facts, kind, name } = application;
    if (toldDay === null || toldDay < agenda.today || toldDay !== endOfBegunWait(standing)) return [];
    const isClosed = consulate?.isOpen(toldDay) === false;
    const needsCounter = collectInPerson && facts.lodged !== null;
    if (!isClosed && (!needsCounter || isCounterOpen(application, toldDay))) return [];
    const subject = `${facts.lodged === null ? "the approval of " : ""}${labelled(agenda, place, notation)}`;
    const shut = isClosed ? (kind === "visa" ? "consulate" : "office") : "counter";
    const statement = `${capitalised(subject)} is expected on ${notation.long(toldDay)}, when the ${shut} is usually closed. That day is taken as you gave it, so check that it is right.`;
    return note("expected-on-closed-day", statement, { facts: { visa: name, date: notation.value(toldDay) } });
  });
}

function endOfBegunWait({ application, approval, back }: Standing): number | null {
  const { applied, lodged } = application.facts;
  if (lodged !== null) return back && readyOn(application, lodged);
  return applied === null ? null : approval && approvalOn(application, applied);
}
