import { applicationsOf, type IndexedTrip, inOrderOfTime, isRenewal, named } from "../itinerary/applications.js";
import { attemptsOf, NEW_ATTEMPT, type RecordedAttempt, recordedAttempts } from "../itinerary/attempts.js";
import { crossCheck } from "../itinerary/cross-check.js";
import { type Edit, type EditValue, setSharedField } from "../itinerary/edits.js";
import { didYouMean, nearestOf } from "../itinerary/field-names.js";
import { holderOf, holdersOfEnded } from "../itinerary/holders.js";
import { type ApplicationFields, type ParsedItinerary, passportsOf } from "../itinerary/parsed.js";
import { standardise, standardiseLeniently } from "../itinerary/standardise.js";
import { formatHistoryLine, type HistoryLine } from "../itinerary/values/history.js";
import { type Day, isoOf, shortDate } from "../model/days.js";
import { InputError, refusal } from "../model/input-error.js";
import { isSameRecord, type RecordRef } from "../model/record.js";
import { few, listed, passportLabel, printable, quote, theVisaOf } from "../model/text.js";
import type { ApplicationKind } from "../report/types.js";
import type { GivenItinerary } from "./types.js";

/** New values for an application's fields: a day, a passport's name, its history, or null to remove one. */
export type Changes = Partial<Record<keyof ApplicationFields, Changed>>;
type Changed = Day | string | readonly HistoryLine[] | null;

/** What a mark or a fix can be about: an application, or a passport that is still to get. */
export interface Subject {
  readonly kind: ApplicationKind | "passport";
  readonly name: string;
  /** As a sentence names it: "the Delhi visa". */
  readonly label: string;
  /** Where its fields stand: on the first of these. */
  readonly records: readonly RecordRef[];
  readonly trips: readonly IndexedTrip[];
  readonly fields: ApplicationFields;
  /** The passport that it is on, if only one can be or the kept plan says which. */
  readonly holder: string | null;
  /** Oldest first and the present one last, each with its passport where that is known. */
  readonly attempts: readonly RecordedAttempt[];
}

const UNTRIED = { holder: null, attempts: [NEW_ATTEMPT] };

/** Reads and checks an itinerary at once, which leaves out only the check of its holiday codes. */
export function parse(itinerary: GivenItinerary, today?: Day): ParsedItinerary {
  const { itinerary: standard, problems } = standardise({ data: itinerary });
  const parsed = crossCheck(standard, problems, today);
  if (problems.list.length > 0) throw new InputError(problems.list);
  return parsed;
}

/** The same for an itinerary that is still being typed. A value that cannot be read is missing, even a name. */
export function parseLeniently(itinerary: GivenItinerary): ParsedItinerary {
  const { itinerary: standard, problems } = standardiseLeniently({ data: itinerary, isUnlimited: true });
  return crossCheck(standard, problems);
}

export function subjectsOf(itinerary: ParsedItinerary, today: Day): Subject[] {
  const applications = applicationsOf(itinerary).map((application): Subject => {
    const { kind, name = "" } = application;
    const holder = holderOf(itinerary, { ...application, fields: attemptsOf(application.fields).current }, today);
    const attempts = recordedAttempts(application.fields).map((attempt, place, { length }) => {
      const [only, another] = place === length - 1 ? [holder] : holdersOfEnded(itinerary, application, attempt);
      return { ...attempt, passport: another === undefined ? (only ?? undefined) : undefined };
    });
    const others = kind === "errand" ? `the errand ${quote(name)}` : `the renewal of ${passportLabel(holder ?? "")}`;
    return { ...application, name, label: kind === "visa" ? theVisaOf(name) : others, holder, attempts };
  });
  const toGet = passportsOf(itinerary).flatMap((fields, index): Subject[] => {
    const { name } = fields;
    const common = { name, records: [{ list: "passports", index } as const], trips: [], fields, ...UNTRIED };
    return fields.toGet && !isRenewal(fields) ? [{ ...common, kind: "passport", label: passportLabel(name) }] : [];
  });
  return [...applications, ...toGet];
}

export function setOn({ records }: Pick<Subject, "records">, field: string, value: EditValue | null): Edit[] {
  return setSharedField(records, field, value);
}

/** The edits for those changes that do change something. */
export function editsFor(subject: Subject, changes: Changes): Edit[] {
  return Object.entries(changes).flatMap(([field, value]) => {
    const old = subject.fields[field as keyof Changes] ?? null;
    const isSame = field === "history" ? String(written(old as Changed)) === String(written(value)) : old === value;
    return isSame ? [] : setOn(subject, field, written(value));
  });
}

function written(value: Changed): EditValue | null {
  if (typeof value === "number") return isoOf(value);
  return typeof value === "string" || value === null ? value : value.map(formatHistoryLine);
}

/** Each trip by itself, for what concerns the trip and not its visa. */
export function tripsAsSubjects(itinerary: ParsedItinerary): Subject[] {
  return inOrderOfTime(itinerary.trips).map(({ trip, index }) => ({
    kind: "visa",
    name: trip.name,
    label: trip.name,
    records: [{ list: "trips", index }],
    trips: [{ trip, index }],
    fields: trip,
    ...UNTRIED,
  }));
}

export function subjectAt(subjects: readonly Subject[], record: RecordRef): Subject | undefined {
  return subjects.find(({ records }) => records.some((one) => isSameRecord(one, record)));
}

/** Those that share a name are told apart as a report does it: "Delhi (22 Feb 2027)", or "Permit (errand)". */
function fullName({ kind, name, fields }: Subject): string {
  const mark = fields.depart === undefined ? (kind === "errand" ? kind : "passport") : shortDate(fields.depart);
  return `${name} (${mark})`;
}

/** A visa goes by its own name, and by those of its trips. */
export function subjectNamed(subjects: readonly Subject[], name: string, today: Day): Subject {
  const wanted = name.trim().normalize("NFC");
  const matches =
    [
      named(subjects, wanted, (subject) => subject.name),
      subjects.filter(({ trips }) => named(trips, wanted, ({ trip }) => trip.name).length > 0),
      named(subjects, wanted, fullName),
      // A terminal is shown no control characters, so a suggested command has none.
      subjects.filter((subject) => [subject.name, fullName(subject)].map(printable).includes(wanted)),
      // The step says to hand in the old passport, so that is the name that comes to mind.
      named(
        subjects.filter(({ kind }) => kind === "renewal"),
        wanted,
        ({ holder }) => holder ?? "",
      ),
    ].find((some) => some.length > 0) ?? [];
  const ahead = matches.filter(({ fields }) => (fields.depart ?? today) >= today && !fields.cancelled);
  if (matches.length === 1) return matches[0];
  if (ahead.length === 1) return ahead[0];
  if (matches.length > 1) {
    const names = matches.map(fullName);
    throw refusal(
      "ambiguous-name",
      `${matches.length} ${matches.every(({ kind }) => kind === "visa") ? "visas" : "things"} are named ${quote(wanted)}; say which: ${listed(names.map(quote), "or")}`,
      { facts: { name: wanted, names } },
    );
  }
  const names = [...new Set(subjects.flatMap((one) => [one.name, ...one.trips.map(({ trip }) => trip.name)]))];
  const begun = names.filter((one) => wanted !== "" && one.toLowerCase().startsWith(wanted.toLowerCase()));
  const hint =
    didYouMean(nearestOf(wanted, names) ?? begun[0]) ||
    (names.length > 0 ? `; there are ${few(names.map(quote))}` : "");
  const what = subjects.every(({ kind }) => kind === "visa") ? "visa or trip" : "visa, trip, errand or renewal";
  throw refusal("unknown-name", `there is no ${what} ${quote(wanted)} that takes a passport${hint}`, {
    facts: { name: wanted, names },
  });
}
