import type { Agenda } from "../model/agenda.js";
import { type Notice, note, warning } from "../model/notice.js";
import { capitalised } from "../model/text.js";
import type { Timeline } from "../model/timeline.js";
import { expiryOf, labelled } from "./names.js";
import type { Notation } from "./notation.js";
import type { Standing } from "./standing.js";

interface Period {
  readonly first: number;
  readonly last: number;
}

/** Where passports run out in ways that break no rule. `planned` are their timelines, if there is a plan. */
export function validityNotices(
  agenda: Agenda,
  standings: readonly Standing[],
  planned: readonly Timeline[] | null,
  notation: Notation,
): Notice[] {
  const gaps = planned ? daysWithNoValidPassport(agenda, standings, planned) : [];
  return [...errandWarnings(agenda, standings, notation), ...gaps.map((gap) => gapNote(gap, notation))];
}

/** Only an errand that names one passport alone, or is handed in already, can be due back after its passport expires. */
function errandWarnings(agenda: Agenda, standings: readonly Standing[], notation: Notation): Notice[] {
  return standings.flatMap(({ application: { kind, name, isCancelled }, place, passport, back }) => {
    if (kind !== "errand" || isCancelled || passport === null || back === null) return [];
    const { expires, name: passportName } = agenda.passports[passport];
    if (expires === null || back.due <= expires) return [];
    const statement = `${capitalised(expiryOf(agenda, passport, notation))}, before ${labelled(agenda, place, notation)} ${back.isOverdue ? "was" : "is"} due back on ${notation.long(back.due)}. Ask the office whether that will do.`;
    return warning("errand-passport-expires", statement, {
      facts: { visa: name, passport: passportName, expires: notation.value(expires), date: notation.value(back.due) },
    });
  });
}

/** From today to the plan's last step or return. A passport that is away, even to be renewed, is still valid. */
function daysWithNoValidPassport(
  agenda: Agenda,
  standings: readonly Standing[],
  timelines: readonly Timeline[],
): Period[] {
  const { passports, trips, today } = agenda;
  const lives = timelines.map(
    ({ heldFrom, replacedOn }, passport): Period => ({
      first: heldFrom ?? today,
      last: Math.min(passports[passport].expires ?? replacedOn, replacedOn - 1),
    }),
  );
  const end = Math.max(
    ...trips.map((trip) => trip.return),
    ...standings.map(({ approval, back }) => (back ?? approval)?.ends ?? Number.NEGATIVE_INFINITY),
    ...passports.flatMap(({ toGetBy }) => toGetBy ?? []),
  );
  const gaps: Period[] = [];
  let uncovered = today;
  for (const { first, last } of lives.filter((life) => life.first <= life.last).sort((a, b) => a.first - b.first)) {
    gaps.push({ first: uncovered, last: Math.min(first - 1, end) });
    uncovered = Math.max(uncovered, last + 1);
  }
  return [...gaps, { first: uncovered, last: end }].filter(({ first, last }) => first <= last);
}

function gapNote({ first, last }: Period, { long, value }: Notation): Notice {
  const days = first === last ? `On ${long(first)}` : `From ${long(first)} to ${long(last)}`;
  return note("no-valid-passport", `${days} you have no valid passport.`, {
    facts: { first: value(first), last: value(last) },
  });
}
