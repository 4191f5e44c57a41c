import { type Edit, setField } from "../itinerary/edits.js";
import { namedBeside } from "../itinerary/holders.js";
import { hasBegun } from "../itinerary/progress.js";
import { optionalDay } from "../itinerary/today.js";
import { type Day, dayOf, isoOf, longDate } from "../model/days.js";
import { refusal } from "../model/input-error.js";
import { passportLabel } from "../model/text.js";
import { type Answer, visaOf } from "../report/answers.js";
import type { Report, ReportVisa } from "../report/types.js";
import { tryingAgain } from "./attempts.js";
import { keptFields } from "./keep.js";
import { markEdits } from "./mark.js";
import { editsFor, parseLeniently, type Subject, setOn, subjectAt, subjectsOf } from "./subjects.js";
import type { Edited, GivenItinerary, MarkOptions } from "./types.js";

export interface Answered extends Edited {
  /** What was recorded, in a sentence. */
  readonly summary: string;
}

/** The edits that record an answer to a report on this itinerary. `chosen` overrules the answer's own day and passport. */
export function answerEdits(
  itinerary: GivenItinerary,
  report: Report,
  answer: Answer,
  chosen: MarkOptions = {},
): Answered {
  const { kind, record, visa: name } = answer;
  const { today = report.today, date = answer.date ?? undefined, passport = answer.passport ?? undefined } = chosen;
  const visa = visaOf(report, answer);
  const subject = subjectAt(subjectsOf(parseLeniently(itinerary), dayOf(today)), record);
  const set = (field: string, value: string | null): Edit[] => setOn(subject ?? { records: [record] }, field, value);
  if (kind === "passport") {
    const summary = `${name}: ${passportLabel(passport ?? "")}.`;
    // The field beside the facts overrules the kept plan, so it must not name another.
    const isBarred = subject && passport !== undefined && namedBeside(subject)?.includes(passport) === false;
    const beside = subject?.trips.findIndex(({ trip }) => hasBegun(trip)) ?? -1;
    const allowed = isBarred ? [setField(subject.records[Math.max(0, beside)], "passport", [passport])] : [];
    return { edits: [...set("plannedPassport", passport ?? null), ...allowed], notices: [], summary };
  }
  if (kind === "booked") {
    const day = optionalDay("date", date);
    if (day === undefined) throw refusal("bad-option", "expected the day of the appointment", { field: "date" });
    return { edits: set("appointments", isoOf(day)), notices: [], summary: `${name}: booked for ${longDate(day)}.` };
  }
  if (kind !== "not yet" && kind !== "again") {
    const target = kind === "cancelled" && !answer.isOfTrip ? { visaAt: record } : record;
    return markEdits(itinerary, target, kind, { today, date, passport });
  }
  if (kind === "again" && subject) return applyingAgain(subject, report, visa, dayOf(today));

  // The step takes its new day only if no other answer could move it again. Otherwise it is left open.
  const isSettled = subject && visa && report.status === "planned" && report.questions.length === 1;
  const open = [...(visa?.stage === "planned" ? set("plannedApply", null) : []), ...set("plannedLodge", null)];
  // Appointments that have all passed would leave no day at all.
  const isLastAppointment = visa?.appointments?.every((day) => dayOf(day) < dayOf(today)) ?? false;
  return {
    edits: [
      ...(isSettled ? editsFor(subject, keptFields(subject, visa)) : open),
      ...(isLastAppointment ? set("appointments", null) : []),
    ],
    notices: [],
    summary: isLastAppointment
      ? `${name}: the missed appointment is removed. Book the new day if you need one.`
      : `${name}: not done yet, so it is planned anew.`,
  };
}

/** The failure becomes history, which settles the question whether or not there is a plan for another attempt. */
function applyingAgain(subject: Subject, report: Report, visa: ReportVisa | undefined, today: Day): Answered {
  const { name, fields, attempts } = subject;
  const failedOn = attempts.at(-2)?.end?.day ?? today;
  const isSpent = fields.appointments?.every((day) => day < today || day <= failedOn) ?? false;
  const kept = visa && report.status === "planned" && !isSpent ? keptFields(subject, visa) : {};
  const { endedPassport: _passport, ...days } = kept;
  const booking = isSpent ? " The last appointment is used up, so book another if you need one." : "";
  return {
    edits: editsFor(subject, { ...tryingAgain(subject), ...days, ...(isSpent && { appointments: null }) }),
    notices: [],
    summary: `${name}: you apply again.${booking}`,
  };
}
