import { hasFailed, hasSteps, type StepDays } from "../itinerary/attempts.js";
import { type Day, isoOf, longDate } from "../model/days.js";
import { fieldName, type Message, message, phrase } from "../model/notice.js";
import { passportLabel } from "../model/text.js";
import { placeUnderWay, presentOf } from "./attempts.js";
import { type Happening, type Slot, slotOf } from "./slots.js";
import type { Subject } from "./subjects.js";

export type DatedMark = Happening | "expected";

// What cannot have happened, beyond what the checks of every itinerary refuse.

function stepsUnderWay({ attempts }: Subject): StepDays {
  return attempts[placeUnderWay(attempts)].steps;
}

export function markFault(subject: Subject, mark: DatedMark, day: Day, today: Day): Message | null {
  const { kind, fields, label } = subject;
  const fault = (code: string, statement: string): Message => message(code, statement, { facts: { date: isoOf(day) } });
  const hasApproval = fields.approval !== undefined && fields.approval !== "none";
  const hasLodging = fields.processing !== "none";
  if (kind === "passport" && mark !== "received")
    return fault("nothing-to-record", `nothing is handed in for ${label}; mark it as received once you have it`);
  if (!hasApproval && !hasLodging)
    return fault("nothing-to-record", `${label} has "processing: none", so there is nothing to record`);
  const { applied, approved, lodged, received } = stepsUnderWay(subject);
  const isAway = hasLodging && lodged !== undefined && received === undefined;
  if (mark === "expected") {
    if (!isAway && (applied === undefined || (approved ?? received) !== undefined)) {
      const first = `${hasApproval ? "applied or " : ""}lodged`;
      return fault("nothing-awaited", `nothing is on its way for ${label}; mark it as ${first} first`);
    }
    const come = lodged === undefined ? "approved" : "received";
    if (day < today) return fault("expected-in-past", `${isoOf(day)} has passed; if it has come, mark it as ${come}`);
    return isAway && day <= lodged && !isSameDay(fields)
      ? fault("expected-too-soon", `${isoOf(day)} is not after it was handed in; give the day that you expect`)
      : null;
  }
  // A passport that is away can be asked back by a day that is still to come.
  if (day > today && !(mark === "withdrawn" && isAway)) {
    const statement = `${isoOf(day)} is in the future, since today is ${isoOf(today)}; mark it once it has happened`;
    return fault("fact-in-future", statement);
  }
  if ((mark === "applied" || mark === "approved") && !hasApproval)
    return fault("no-approval", `${label} has no approval to wait for; did you mean "lodged"?`);
  if ((mark === "lodged" || mark === "received") && !hasLodging) {
    const meant = mark === "lodged" ? "applied" : "approved";
    return fault("nothing-handed-in", `no passport is handed in for ${label}; did you mean "${meant}"?`);
  }
  return null;
}

/** An attempt ends after its steps, and one that failed gave no visa if another has followed it. */
export function orderFault({ attempts, place }: Slot, mark: Happening, day: Day): Message | null {
  const attempt = attempts[place];
  const fault = (event: string, other: Day, advice = phrase``): Message =>
    message(
      "facts-out-of-order",
      phrase`${longDate(day)} is ${event} on ${longDate(other)}; correct one of the two${advice}`,
      {
        facts: { date: isoOf(day), other: isoOf(other) },
      },
    );
  if (mark === "received" && hasFailed(attempt) && (place < attempts.length - 2 || hasSteps(presentOf(attempts))))
    return fault(
      `not after it was ${attempt.end.isAsked ? "asked back, to come" : attempt.end.outcome}`,
      attempt.end.day,
    );
  if (mark !== "refused" && mark !== "withdrawn") return null;
  const { received, ...before } = attempt.steps;
  // A visa that an earlier attempt gave is no slip that an ending could correct.
  const steps = Object.values(place < placeUnderWay(attempts) ? attempt.steps : before);
  const latest = Math.max(day, ...steps);
  const advice = phrase`. If it ended an earlier attempt, name that attempt's passport, or put it under ${fieldName("history")}`;
  return day < latest ? fault("before its last step,", latest, advice) : null;
}

function isSameDay({ processing }: Subject["fields"]): boolean {
  return typeof processing === "object" && processing.amount === 0;
}

/** Of two that took one passport on one day, nothing would say which has it now. */
export function sameDayFault(
  subjects: readonly Subject[],
  subject: Subject,
  passport: string,
  day: Day,
): Message | null {
  const keepsIt = (one: Subject): boolean =>
    stepsUnderWay(one).received === undefined && one.fields.processing !== "none" && !isSameDay(one.fields);
  const other = subjects.find(
    (one) =>
      one !== subject &&
      one.attempts[placeUnderWay(one.attempts)].passport === passport &&
      stepsUnderWay(one).lodged === day &&
      keepsIt(one),
  );
  const isUnderWay = slotOf(subject, "lodged", day).place >= placeUnderWay(subject.attempts);
  if (!other || !isUnderWay || !keepsIt(subject)) return null;
  return message(
    "handed-in-twice",
    `${passportLabel(passport)} was handed in for ${other.label} on that day; mark that as received first, or give another day or passport`,
    { facts: { passport, visa: other.name, date: isoOf(day) } },
  );
}
