import { applicationsOf } from "../itinerary/applications.js";
import { officesOf } from "../itinerary/offices.js";
import type { Validated } from "../itinerary/validate.js";
import { type Agenda, firstTripOf, isPast } from "../model/agenda.js";
import { isoOf, longDate } from "../model/days.js";
import { fieldName, type Notice, note, phrase, warning } from "../model/notice.js";
import { few } from "../model/text.js";
import { lastDayBack, readyOn, windowOf } from "../model/timing.js";
import { outOfTime } from "./notes.js";

/** What there is to say about a dated itinerary before it is planned. */
export function cautionsOf(validated: Validated, agenda: Agenda, isOutOfTime: () => boolean): Notice[] {
  const { from, isStale } = validated.present;
  const stale = warning(
    "first-day-past",
    `This plan is as of ${longDate(from)}, the itinerary's first day, which has passed.`,
    {
      facts: { date: isoOf(from) },
      cure: { kind: "remove", field: "from" },
      advice: phrase` To plan from today, remove ${fieldName("from")}.`,
    },
  );
  return [
    ...(isStale ? [stale] : []),
    ...validated.notices,
    ...futureFacts(agenda),
    ...holidayCautions(validated, agenda, isOutOfTime),
  ];
}

function futureFacts({ applications, from }: Agenda): Notice[] {
  const ahead = applications.filter(({ facts, ended }) =>
    [facts.applied, facts.approved, facts.lodged, facts.received, ended?.isAsked ? null : ended?.day].some(
      (day) => (day ?? from) > from,
    ),
  );
  if (ahead.length === 0) return [];
  const visas = ahead.map(({ name }) => name);
  const statement = phrase`What is recorded for ${few(visas)} lies after the plan's first day, ${longDate(from)}, and is taken as certain. For a day that is only booked, use ${fieldName("appointments")}, and for one that you expect, ${fieldName("expected")}.`;
  return [warning("facts-ahead", statement, { facts: { visas } })];
}

/** Only the days that an application could be waiting on count, so that a gap elsewhere in the year is no cause for alarm. */
function holidayCautions({ itinerary, holidays }: Validated, agenda: Agenda, isOutOfTime: () => boolean): Notice[] {
  const given = applicationsOf(itinerary);
  const pending = agenda.applications.flatMap((application, place) => {
    const { isHeld, consulate, facts, during, kind } = application;
    const trip = agenda.trips[firstTripOf(agenda, place)];
    const isOver =
      trip && facts.lodged === null && agenda.trips.every((one) => one.visa !== place || isPast(agenda, one));
    if (isHeld || consulate === null || isOver) return [];
    const due = trip ? trip.depart - 1 : lastDayBack(agenda, application);
    const first = facts.lodged ?? facts.applied ?? Math.max(agenda.from, windowOf(application, due + 1).earliest ?? 0);
    const last = facts.lodged !== null && (kind !== "visa" || !trip) ? readyOn(application, facts.lodged) : due;
    return { first, last, office: officesOf(itinerary, given[place].fields, during !== null)[0] };
  });
  if (holidays === null) {
    const missing = note(
      "no-holidays",
      "No holidays are given, so every consulate is taken to be open on public holidays.",
      {
        cure: { kind: "set", field: "holidays" },
        advice: phrase` Give ${fieldName("holidays")} a code such as DE-BE.`,
      },
    );
    return pending.some(({ office }) => office.closed.length === 0) ? [missing] : [];
  }
  const warnings: Notice[] = [];
  for (const code of new Set(pending.flatMap(({ office }) => office.codes))) {
    if (isOutOfTime()) {
      const statement = "Time ran out before the holiday data was checked for gaps.";
      return [...warnings, outOfTime("warning", "holidays-unchecked", statement, "A longer time limit will check it.")];
    }
    const users = pending.filter(({ office }) => office.codes.includes(code));
    const [first, last] = [Math.min(...users.map((one) => one.first)), Math.max(...users.map((one) => one.last))];
    // Gaps in the data are cured by listing the consulate's own closed days, so once that is done the warning goes.
    const isListed = users.every((one) =>
      one.office.closed.some((days) => days.last >= one.first && days.first <= one.last),
    );
    warnings.push(
      ...holidays.doubts(code, first, last).filter((doubt) => !(isListed && doubt.code === "holiday-gaps")),
    );
  }
  return warnings;
}
