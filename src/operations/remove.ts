import type { TypedItinerary } from "../files/typed.js";
import { named } from "../itinerary/applications.js";
import { isPassportAway } from "../itinerary/attempts.js";
import { type Edit, setField, withEdits } from "../itinerary/edits.js";
import { VISA_FIELDS } from "../itinerary/fields.js";
import { hasBegun } from "../itinerary/progress.js";
import type { Itinerary } from "../itinerary/types.js";
import { type Notice, note } from "../model/notice.js";
import { isSameRecord, type RecordRef } from "../model/record.js";
import { listed } from "../model/text.js";
import { type HalfTyped, linesOf, parsedAt, readHalfTyped, recordsOf, typedAt } from "./half-typed.js";
import { markEdits } from "./mark.js";
import { type PassportInUse, passportInUse, withoutPassport } from "./remove-passport.js";
import { type Subject, subjectAt } from "./subjects.js";
import type { Edited } from "./types.js";

/** A passport was handed in for the record, and nothing says that it is back. */
export interface PassportAway {
  readonly kind: "passport away";
  /** The trip that shares its visa, and would take over its facts. */
  readonly heir: string | null;
}

export type RemovalQuestion = PassportAway | PassportInUse;

/** What became of a passport that was away. A shared visa lives on, so for that it matters whether the visa came. */
export type PassportFate = "away" | "back" | "received" | "withdrawn";

/** What must be asked before a trip, an errand or a passport is removed, if anything. */
export function removalQuestion(itinerary: HalfTyped, record: RecordRef): RemovalQuestion | null {
  if (!keepsPassportAway(itinerary, record))
    return record.list === "passports" ? passportInUse(itinerary, record) : null;
  const heir = heirOf(subjectAt(itinerary.subjects, record), record);
  return { kind: "passport away", heir: nameAt(itinerary, heir) };
}

/** A day of handing in that cannot be read errs towards asking. */
function keepsPassportAway(itinerary: HalfTyped, record: RecordRef): boolean {
  const [typed, own] = [typedAt(itinerary, record), parsedAt(itinerary, record)];
  if (typed.lodged !== undefined && own.lodged === undefined) return typed.received === undefined;
  const { fields = own, records = [record] } = subjectAt(itinerary.subjects, record) ?? {};
  return isPassportAway(fields) && (isSameRecord(records[0], record) || own.lodged !== undefined);
}

/** The trip that is first by date among the others on the same visa. */
function heirOf(subject: Subject | undefined, gone: RecordRef): RecordRef | undefined {
  return subject?.records.find((record) => !isSameRecord(record, gone));
}

function nameAt(itinerary: HalfTyped, record: RecordRef | undefined): string | null {
  return record ? (parsedAt(itinerary, record).name ?? "an unnamed trip") : null;
}

export interface Removed extends Edited {
  /** Whether the record stays, as cancelled, since nothing else would say where its passport is. */
  readonly isCancelled: boolean;
  /** The trip on which its visa lives on. */
  readonly heir: string | null;
}

/** The edits that remove a record, given the answer to its question. Throws an InputError if that cannot be true. */
export function removeEdits(
  given: TypedItinerary,
  record: RecordRef,
  today: string,
  fate: PassportFate = "away",
): Removed {
  if (fate === "received" || fate === "withdrawn") {
    const { edits } = markEdits(given, record, fate, { today });
    const removed = removeEdits(withEdits(given as Itinerary, edits) as TypedItinerary, record, today, "back");
    return { ...removed, edits: [...edits, ...removed.edits] };
  }
  const itinerary = readHalfTyped(given, today);
  const subject = subjectAt(itinerary.subjects, record);
  const heir = heirOf(subject, record);
  if (fate === "away" && !heir && keepsPassportAway(itinerary, record))
    return { edits: [setField(record, "cancelled", true)], notices: [], isCancelled: true, heir: null };
  const parts = [
    ...(record.list === "passports" ? [withoutPassport(itinerary, record)] : []),
    ...(subject && heir ? [{ edits: handingOn(itinerary, subject, record, heir), notices: [] }] : []),
    unlinking(itinerary, record, heir && subject?.name),
  ];
  return {
    edits: [...parts.flatMap(({ edits }) => edits), { kind: "remove", record }],
    notices: parts.flatMap(({ notices }): readonly Notice[] => notices),
    isCancelled: false,
    heir: nameAt(itinerary, heir),
  };
}

/** A shared visa lives on in another of its trips, with its details, its facts and its passport. */
function handingOn(itinerary: HalfTyped, subject: Subject, gone: RecordRef, heir: RecordRef): Edit[] {
  const [left, own] = [gone, heir].map((record) => typedAt(itinerary, record));
  // Where both have a field, that of the visa's first trip is the one that was read.
  const isFirst = isSameRecord(subject.records[0], gone);
  const edits = VISA_FIELDS.flatMap((field) => {
    const value = left[field];
    if (value === undefined) return [];
    if (field === "history") return setField(heir, field, [...new Set([...linesOf(value), ...linesOf(own.history)])]);
    return isFirst || own[field] === undefined ? setField(heir, field, value) : [];
  });
  const { holder, fields } = subject;
  const isToldByGone = left.passport !== undefined && holder !== null && hasBegun(fields);
  return isToldByGone ? [...edits, setField(heir, "plannedPassport", holder)] : edits;
}

/** Whatever waited for the record, or was to be handed in during it, does so no longer. `visa` lives on without it. */
function unlinking(itinerary: HalfTyped, gone: RecordRef, visa: string | undefined): Edited {
  const others = recordsOf(itinerary).filter((record) => !isSameRecord(record, gone));
  const namesOf = (records: readonly RecordRef[]): string[] =>
    records.flatMap((record) => {
      const { name = [], visa = [] } = parsedAt(itinerary, record);
      return [name, visa].flat();
    });
  const isAmong = (names: readonly string[], name: string): boolean => named(names, name, String).length > 0;
  const [lost, left] = [namesOf([gone]), namesOf(others)];
  const isLost = (name: string): boolean => isAmong(lost, name) && !isAmong(left, name);
  const freed: string[] = [];
  const edits = others.flatMap((record) => {
    const { name = "", after = [], lodgeDuring } = parsedAt(itinerary, record);
    const waits = [...new Set(after.flatMap((one) => (isLost(one) ? (visa ?? []) : one)))];
    const losesStay = lodgeDuring !== undefined && isLost(lodgeDuring);
    if (losesStay || (!visa && after.some(isLost))) freed.push(name);
    return [
      ...(after.some(isLost) ? [setField(record, "after", waits.length > 0 ? waits : null)] : []),
      ...(losesStay ? [setField(record, "lodgeDuring", null)] : []),
    ];
  });
  const statement = `The visa for ${listed(freed)} no longer depends on it.`;
  return { edits, notices: freed.length > 0 ? [note("link-removed", statement, { facts: { names: freed } })] : [] };
}
