import { type Day, isoOf, longDate } from "../model/days.js";
import { fieldName, type Notice, type Phrase, phrase, warning } from "../model/notice.js";
import { capitalised, passportLabel, theVisaOf } from "../model/text.js";
import { type Application, applicationsOf, notCancelled } from "./applications.js";
import { hasFailed, hasSteps, type RecordedAttempt, recordedAttempts, STEPS } from "./attempts.js";
import type { ParsedItinerary } from "./parsed.js";

// Facts of one application that do not fit together. Both are named, with the reading that the plan rests on.

interface DatedField {
  readonly field: string;
  readonly day: Day;
}

const DEEDS: Readonly<Record<string, string>> = { applied: "applied for", lodged: "handed in" };

export function recordDoubts(itinerary: ParsedItinerary, today: Day): Notice[] {
  return applicationsOf(itinerary).flatMap((application) => [
    ...attemptDoubts(application, today),
    ...rivalPassports(application),
  ]);
}

function subjectOf({ kind, name }: Application): string {
  return capitalised(
    kind === "visa"
      ? theVisaOf(name)
      : kind === "errand"
        ? `the errand "${name}"`
        : `the renewal for ${passportLabel(name)}`,
  );
}

function factsOf({ steps }: RecordedAttempt): DatedField[] {
  return STEPS.flatMap((field) => (steps[field] === undefined ? [] : { field, day: steps[field] }));
}

function attemptDoubts(application: Application, today: Day): Notice[] {
  const { fields, trips, isCancelled, name } = application;
  if ((fields.history ?? fields.refused ?? fields.withdrawn) === undefined) return [];
  const clash = (one: DatedField, other: DatedField, reading: Phrase): Notice[] => {
    const [first, second] = [one, other].map(({ field, day }) => `${DEEDS[field] ?? field} on ${longDate(day)}`);
    const facts = { visa: name, fields: [one.field, other.field], dates: [isoOf(one.day), isoOf(other.day)] };
    return [
      warning("facts-clash", phrase`${subjectOf(application)} is recorded as ${first}, and as ${second}. ${reading}`, {
        facts,
      }),
    ];
  };
  // A gap in the record is worth a word only while something rests on it.
  const isStillNeeded =
    trips.length === 0 ? !isCancelled : notCancelled(trips).some(({ trip }) => trip.depart >= today);
  const attempts = recordedAttempts(fields);
  return attempts.slice(0, -1).flatMap((attempt, place) => {
    const next = attempts[place + 1];
    const [following] = factsOf(next);
    if (attempt.end === null && attempt.steps.received === undefined) {
      const reading = phrase`Nothing says how the first attempt ended, and the plan takes the later one. Add its refusal or withdrawal, or correct ${fieldName("history")}.`;
      return clash(
        factsOf(attempt).find(({ field }) => field === following.field) ?? factsOf(attempt)[0],
        following,
        reading,
      );
    }
    if (!hasFailed(attempt) || attempt.end.isAsked) return [];
    const ending = { field: attempt.end.outcome, day: attempt.end.day };
    const { received } = attempt.steps;
    if (received !== undefined)
      return clash(
        { field: "received", day: received },
        ending,
        "The plan takes it that it failed. Remove the one that is wrong.",
      );
    if (!following && attempt.end.isInField && next.end?.isInField && !next.end.isAsked)
      return clash(
        ending,
        { field: next.end.outcome, day: next.end.day },
        "The plan goes by the later. Remove the one that is wrong.",
      );
    if (!following || !isStillNeeded) return [];
    if (following.field === "received")
      return clash(
        ending,
        following,
        "The plan takes it that you applied again, and that it came. If so, record that handing in; if not, remove the one that is wrong.",
      );
    // Earlier releases kept nothing of an attempt but its ending and, if the next took another, its passport.
    if (hasSteps(attempt) || fields.endedPassport !== undefined) return [];
    return clash(
      ending,
      following,
      "The plan takes the later for a second attempt. If so, record when the first began; if not, correct one of the two days.",
    );
  });
}

function rivalPassports(application: Application): Notice[] {
  if (application.fields.history === undefined) return [];
  return recordedAttempts(application.fields).flatMap(({ passport, rival }) => {
    if (passport === undefined || rival === undefined) return [];
    const statement = phrase`${subjectOf(application)} has one attempt that is recorded with ${passportLabel(rival)}, and then with ${passportLabel(passport)}. The plan takes the second. Correct it under ${fieldName("history")}.`;
    return warning("facts-clash", statement, { facts: { visa: application.name, passports: [rival, passport] } });
  });
}
