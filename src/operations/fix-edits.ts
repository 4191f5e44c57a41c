import { fieldsOfAttempt } from "../itinerary/attempts.js";
import { type Edit, setField } from "../itinerary/edits.js";
import { VISA_FIELDS } from "../itinerary/fields.js";
import { type ParsedItinerary, passportsOf, standardForm } from "../itinerary/parsed.js";
import { type Day, dayOf, isoOf } from "../model/days.js";
import { type InputError, refusal } from "../model/input-error.js";
import type { RecordRef } from "../model/record.js";
import { quote } from "../model/text.js";
import type { OfVisa, StepToday } from "../report/types.js";
import type { WayOut } from "../report/ways-out.js";
import { askingBack, onPassport, startingAgain } from "./attempts.js";
import { onFirstTrip } from "./move-trip.js";
import { addingPassport, addingRenewal } from "./passports.js";
import { editsFor, type Subject, setOn, subjectAt, subjectsOf } from "./subjects.js";

type Way<Kind> = Extract<WayOut, { readonly kind: Kind }>;

function misfit(name: string): InputError {
  const statement = `this fix is about ${quote(name)}, which the itinerary does not have in that place; plan again`;
  return refusal("fix-does-not-fit", statement, { facts: { name } });
}

/** What a way out changes in the itinerary that it was found for. */
export function fixEdits(itinerary: ParsedItinerary, way: WayOut, today: Day): Edit[] {
  const subjects = subjectsOf(itinerary, today);
  // Reports of earlier releases point at a visa only by its trip.
  const subjectOf = ({ visa, tripIndex, record = { list: "trips", index: tripIndex } }: OfVisa): Subject => {
    const subject = subjectAt(subjects, record);
    if (subject?.name !== visa) throw misfit(visa);
    return subject;
  };
  const tripOf = ({ trip, tripIndex }: Way<"cancel" | "move">): RecordRef => {
    if (itinerary.trips[tripIndex]?.name === trip) return { list: "trips", index: tripIndex };
    const other = subjects.find(({ kind, name }) => tripIndex < 0 && kind !== "visa" && name === trip);
    if (!other) throw misfit(trip);
    return other.records[0];
  };
  switch (way.kind) {
    case "margin":
      return [];
    case "passport":
      // The traveller does not hold it yet, so the plan must not use it sooner than it has to.
      return addingPassport(
        itinerary,
        {
          ...(way.name && { name: way.name }),
          from: isoOf(Math.max(today, way.safestBy ? dayOf(way.safestBy) : today)),
          toGet: true,
        },
        today,
      );
    case "express":
      return way.changes.flatMap((change) => setOn(subjectOf(change), "processing", change.processing));
    case "faster":
      return setOn(subjectOf(way), "processing", way.processing);
    case "cancel":
      return [setField(tripOf(way), "cancelled", true)];
    case "move": {
      const record = tripOf(way);
      const visa = subjectAt(subjects, record);
      return [
        setField(record, "depart", way.depart),
        setField(record, "return", way.return),
        ...(visa ? onFirstTrip(itinerary, visa, record.index, dayOf(way.depart)) : []),
      ];
    }
    case "appointment":
      return setOn(
        subjectOf(way),
        "appointments",
        [...(subjectOf(way).fields.appointments ?? []).map(isoOf), way.date].sort(),
      );
    case "earliest":
    case "latest":
      return setOn(subjectOf(way), way.kind, way.date);
    case "agent":
      return setOn(subjectOf(way), "lodgeBy", "agent");
    case "courier":
      return setOn(subjectOf(way), "collect", "courier");
    case "lodgeDuring":
      return [...setOn(subjectOf(way), "lodgeBy", null), ...setOn(subjectOf(way), "lodgeDuring", way.trip)];
    case "renew":
      if (passportsOf(itinerary).every(({ name }) => name !== way.passport)) throw misfit(way.passport);
      return addingRenewal(
        itinerary,
        way.passport,
        way.renewed,
        { processing: way.processing, earliest: way.lodge },
        today,
      );
    case "withdraw":
      return withdrawing(subjectOf(way), way, today);
    case "reapply":
      return reapplying(itinerary, subjectOf(way), way, today);
    case "today":
      return way.steps.flatMap((step) => takingToday(subjectOf(step), step, way.date));
    default: {
      const { kind } = way as { readonly kind?: unknown };
      const statement = kind === "answer" ? "an answer is recorded with mark" : `found the kind ${quote(String(kind))}`;
      throw refusal("not-a-fix", `expected one of a report's fixes or alternatives; ${statement}`);
    }
  }
}

function withdrawing(subject: Subject, { date, cancels }: Way<"withdraw">, today: Day): Edit[] {
  const { records, trips } = subject;
  const givenUp = cancels ? records.filter((_, place) => (trips[place]?.trip.depart ?? today) >= today) : [];
  return [
    ...editsFor(subject, askingBack(subject, dayOf(date))),
    ...givenUp.map((record) => setField(record, "cancelled", true)),
  ];
}

function reapplying(itinerary: ParsedItinerary, subject: Subject, way: Way<"reapply">, today: Day): Edit[] {
  const { renamed, processing, tripIndexes } = way;
  const moved = { records: subject.records.filter(({ index }) => renamed === null || tripIndexes.includes(index)) };
  const time = processing === null ? [] : setOn(moved, "processing", processing);
  if (renamed === null) return [...editsFor(subject, startingAgain(subject, today)), ...time];
  // The old visa goes on serving its other trips, so all that was recorded stays with them, wherever it stood.
  const staying = { records: subject.records.filter((record) => !moved.records.includes(record)) };
  const { trips } = standardForm(itinerary);
  const ofOldVisa = [...fieldsOfAttempt(subject.fields), "history"];
  const divided = VISA_FIELDS.flatMap((field) => {
    const value = subject.records.map(({ index }) => trips[index][field]).find((one) => one !== undefined);
    if (value === undefined) return [];
    const isLeaving = staying.records.every(({ index }) => trips[index][field] === undefined);
    const kept = isLeaving ? setOn(staying, field, value) : [];
    return [...kept, ...setOn(moved, field, ofOldVisa.includes(field) ? null : value)];
  });
  return [...moved.records.map((record) => setField(record, "visa", renamed)), ...divided, ...time];
}

function takingToday(subject: Subject, { step, passport }: StepToday, date: string): Edit[] {
  const field = step === "apply" ? "plannedApply" : "plannedLodge";
  return editsFor(subject, { [field]: dayOf(date), ...onPassport(subject, passport) });
}
