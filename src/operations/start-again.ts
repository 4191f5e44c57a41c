import type { TypedItinerary } from "../files/typed.js";
import { fieldsOfAttempt, isPassportAway } from "../itinerary/attempts.js";
import { type Edit, type EditValue, setField } from "../itinerary/edits.js";
import { isoOf } from "../model/days.js";
import { fieldName, type Notice, phrase, warning } from "../model/notice.js";
import type { RecordRef } from "../model/record.js";
import { capitalised } from "../model/text.js";
import { startingAgain } from "./attempts.js";
import { type HalfTyped, isSaidToBeInHand, linesOf, parsedAt, readHalfTyped, typedAt } from "./half-typed.js";
import { type Changes, editsFor, type Subject, setOn, subjectAt } from "./subjects.js";
import type { Baseline } from "./typed-over.js";
import type { Edited } from "./types.js";

/** The edits for these changes. A `history` that cannot be read was no part of them, so its lines are put back. */
export function editsKeepingHistory(itinerary: HalfTyped, subject: Subject, changes: Changes): Edit[] {
  const unread = subject.records.flatMap((record) =>
    parsedAt(itinerary, record).history ? [] : linesOf(typedAt(itinerary, record).history),
  );
  return editsFor(subject, changes).map((edit) =>
    edit.kind === "set" && edit.field === "history" && Array.isArray(edit.value)
      ? { ...edit, value: [...unread, ...edit.value] }
      : edit,
  );
}

/** Once nothing says that it is in hand, `processing: none` reads as a trip that needs no visa. */
export function timeUnknown(itinerary: HalfTyped, subject: Subject): Notice[] {
  if (!isSaidToBeInHand(itinerary, subject)) return [];
  const statement = phrase`${capitalised(subject.label)} was in hand, so its ${fieldName("processing")} is "none", and no application is planned. Give the time that a new one takes.`;
  return [warning("processing-unknown", statement, { facts: { visa: subject.name } })];
}

/** An appointment that has passed would leave the new attempt no day. */
export function withoutPastAppointments({ today }: HalfTyped, subject: Subject): Edit[] {
  const { appointments = [] } = subject.fields;
  const ahead = appointments.filter((day) => day >= today);
  if (ahead.length === appointments.length) return [];
  return setOn(subject, "appointments", ahead.length > 0 ? ahead.map(isoOf) : null);
}

/**
 * The edits for a trip that has become another, and needs a visa of its own. What was recorded goes into its history.
 * If the old visa keeps a passport or serves other trips, it stays instead with the trip as that `was`, cancelled.
 */
export function startAgainEdits(given: TypedItinerary, record: RecordRef, was: Baseline, today: string): Edited {
  const itinerary = readHalfTyped(given, today);
  const subject = subjectAt(itinerary.subjects, record);
  if (!subject) return { edits: [], notices: [] };
  const staysBehind = isPassportAway(subject.fields) || subject.records.length > 1;
  const edits = staysBehind
    ? leavingBehind(itinerary, subject, record, was)
    : [
        ...editsKeepingHistory(itinerary, subject, startingAgain(subject, itinerary.today)),
        ...withoutPastAppointments(itinerary, subject),
      ];
  return { edits, notices: timeUnknown(itinerary, subject) };
}

function leavingBehind(itinerary: HalfTyped, subject: Subject, record: RecordRef, was: Baseline): Edit[] {
  const { id: _id, uid: _uid, ...own } = typedAt(itinerary, record);
  const { lodged: _lodged, ...identity } = was;
  const values = { ...own, ...identity, cancelled: true } as Record<string, EditValue>;
  const ofOldVisa = [...fieldsOfAttempt(subject.fields), "history", "appointments", "visa"];
  // A later trip of a shared visa has no time of its own.
  const { processing } = typedAt(itinerary, subject.records[0]);
  return [
    ...ofOldVisa.filter((field) => field in own).map((field) => setField(record, field, null)),
    ...(own.processing === undefined && processing ? [setField(record, "processing", processing)] : []),
    { kind: "add", list: "trips", values },
  ];
}
