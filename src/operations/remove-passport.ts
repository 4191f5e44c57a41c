import { applicationsOf, isSuccessor } from "../itinerary/applications.js";
import { attemptsOf, isPassportAway } from "../itinerary/attempts.js";
import { type Edit, setField } from "../itinerary/edits.js";
import { fieldsTelling, RENEWAL_FIELDS } from "../itinerary/fields.js";
import { possibleHolders } from "../itinerary/holders.js";
import { type ParsedPassport, passportsOf } from "../itinerary/parsed.js";
import { hasBegun } from "../itinerary/progress.js";
import type { HistoryLine } from "../itinerary/values/history.js";
import { type Day, isoOf, longDate } from "../model/days.js";
import { fieldName, type Notice, phrase, warning } from "../model/notice.js";
import { isSameRecord, type RecordRef } from "../model/record.js";
import { capitalised, passportLabel } from "../model/text.js";
import { eventsOf, startingAgain, storing } from "./attempts.js";
import { type HalfTyped, isSaidToBeInHand, parsedAt, recordsOf, typedAt } from "./half-typed.js";
import { editsKeepingHistory, timeUnknown, withoutPastAppointments } from "./start-again.js";
import { type Subject, subjectAt } from "./subjects.js";
import type { Edited } from "./types.js";

// A visa is in the passport that got it. So what a removed passport held or did stays under its name, and never passes
// to another.

/** Each list has applications as a sentence names them. */
export interface PassportInUse {
  readonly kind: "passport in use";
  readonly awayFor: readonly string[];
  /** Those that are still needed, and would start again. */
  readonly restarted: readonly string[];
  /** The others that it has been used for. */
  readonly recorded: readonly string[];
  /** Whether its own renewal has facts, which would go with it. */
  readonly hasOwnFacts: boolean;
  /** What becomes of the passports before and after it in its line. */
  readonly notices: readonly Notice[];
}

/** `present`: the attempt under way is on the passport, or the visa is in it. `earlier`: only attempts that are over were. */
interface Use {
  readonly subject: Subject;
  readonly when: "present" | "earlier";
  readonly isStillNeeded: boolean;
}

function usesOf(itinerary: HalfTyped, name: string): Use[] {
  const { parsed, subjects, today } = itinerary;
  return applicationsOf(parsed).flatMap((application): Use[] => {
    const subject = subjectAt(subjects, application.records[0]) as Subject;
    const { kind, trips, attempts } = subject;
    const { current, ended } = attemptsOf(subject.fields);
    const isTied = hasBegun(current) || isSaidToBeInHand(itinerary, subject);
    // A visa that may be in either of two passports cannot be taken to be in the one that is left.
    const isPresent = isTied
      ? possibleHolders(parsed, { ...application, fields: current }, today).includes(name)
      : ended?.end.isInField === true && (attempts.at(-2)?.passport ?? name) === name;
    if (!isPresent && attempts.slice(0, -1).every(({ passport }) => passport !== name)) return [];
    const isDone = current.received !== undefined || application.isCancelled;
    const isNeeded = kind === "visa" ? trips.some(({ trip }) => !trip.cancelled && trip.depart >= today) : !isDone;
    return [{ subject, when: isPresent ? "present" : "earlier", isStillNeeded: isPresent && isNeeded }];
  });
}

export function passportInUse(itinerary: HalfTyped, record: RecordRef): PassportInUse | null {
  const uses = usesOf(itinerary, parsedAt(itinerary, record).name ?? "");
  const own = typedAt(itinerary, record);
  const hasOwnFacts = fieldsTelling("step", "ending", "earlier").some((field) => own[field] !== undefined);
  const { notices } = lineMended(itinerary, record);
  if (uses.length === 0 && !hasOwnFacts && notices.length === 0) return null;
  const labels = (some: readonly Use[]): string[] => some.map(({ subject }) => subject.label);
  return {
    kind: "passport in use",
    awayFor: labels(uses.filter(({ subject, when }) => when === "present" && isPassportAway(subject.fields))),
    restarted: labels(uses.filter(({ isStillNeeded }) => isStillNeeded)),
    recorded: labels(uses.filter(({ isStillNeeded }) => !isStillNeeded)),
    hasOwnFacts,
    notices,
  };
}

/** What the rest of the itinerary needs once the passport is removed. A kept plan to use it stays, so that its move is told. */
export function withoutPassport(itinerary: HalfTyped, record: RecordRef): Edited {
  const { name = "" } = parsedAt(itinerary, record);
  const uses = usesOf(itinerary, name);
  const line = lineMended(itinerary, record);
  const present = uses.flatMap(({ subject, when }) => (when === "present" ? subject.records : []));
  return {
    edits: [
      ...uses.flatMap((use) => putAway(itinerary, use, name)),
      ...successorHeld(itinerary, name),
      ...line.edits,
      ...recordsOf(itinerary).flatMap((other) =>
        unnamed(
          itinerary,
          other,
          name,
          present.some((one) => isSameRecord(one, other)),
        ),
      ),
    ],
    notices: [
      ...uses.flatMap(({ subject, isStillNeeded }) => (isStillNeeded ? timeUnknown(itinerary, subject) : [])),
      ...line.notices,
    ],
  };
}

function putAway(itinerary: HalfTyped, { subject, when, isStillNeeded }: Use, name: string): Edit[] {
  const { kind, attempts, holder } = subject;
  if (kind === "renewal") return renewalPutAway(itinerary, subject, name);
  // This writes the passport into lines that only implied it.
  if (when === "earlier") return editsKeepingHistory(itinerary, subject, storing(subject, attempts, holder));
  if (isFinishedErrand(subject))
    return editsKeepingHistory(itinerary, subject, { ...storing(subject, attempts, name), plannedPassport: name });
  return [
    ...editsKeepingHistory(itinerary, subject, startingAgain(subject, itinerary.today)),
    ...(isStillNeeded ? withoutPastAppointments(itinerary, subject) : []),
  ];
}

/** An errand has no trip to show that it is over, so with its facts in history it would be planned again. */
function isFinishedErrand({ kind, fields }: Subject): boolean {
  return kind === "errand" && attemptsOf(fields).current.received !== undefined;
}

/** Nothing else will say which passport a renewal took, so its lines do. */
function renewalPutAway(itinerary: HalfTyped, subject: Subject, passport: string): Edit[] {
  const { attempts } = subject;
  const isDone = attempts.at(-1)?.steps.received !== undefined;
  const restart = startingAgain(subject, itinerary.today);
  const lines = isDone
    ? attempts.flatMap((attempt) => [...eventsOf(attempt), ...attempt.remarks])
    : ((restart.history ?? []) as readonly HistoryLine[]);
  return editsKeepingHistory(itinerary, subject, { ...restart, history: lines.map((line) => ({ ...line, passport })) });
}

function arrivalOf(passport: ParsedPassport): Day | undefined {
  return passport.from ?? attemptsOf(passport).current.received;
}

/** A passport that was given up for this one must not come back into use, and one that was to replace it has lost its source. */
function lineMended({ parsed, today }: HalfTyped, { index }: RecordRef): Edited {
  const passports = passportsOf(parsed);
  const gone = passports[index];
  const next = passports.find(({ replaces }) => replaces === gone.name);
  if (next && arrivalOf(next) === undefined) {
    const statement = phrase`${capitalised(passportLabel(next.name))} was to replace it. Remove that too, or change its ${fieldName("replaces")}.`;
    return { edits: [], notices: [warning("renewal-without-passport", statement, { facts: { passport: next.name } })] };
  }
  const old = isSuccessor(gone) && !next ? passports.findIndex(({ name }) => name === gone.replaces) : -1;
  const replacedOn = arrivalOf(gone) ?? Number.POSITIVE_INFINITY;
  if (old < 0 || replacedOn > today || (passports[old].expires ?? replacedOn) < replacedOn)
    return { edits: [], notices: [] };
  const statement = phrase`${capitalised(passportLabel(passports[old].name))} was given up for it, so ${fieldName("expires")} becomes ${longDate(replacedOn - 1)} there, and no trip uses it.`;
  return {
    edits: [setField({ list: "passports", index: old }, "expires", isoOf(replacedOn - 1))],
    notices: [warning("stays-given-up", statement, { facts: { passport: passports[old].name } })],
  };
}

/** A passport that has replaced this one is simply held, in place of whichever this one replaced. */
function successorHeld(itinerary: HalfTyped, name: string): Edit[] {
  const passports = passportsOf(itinerary.parsed);
  const older = passports.filter(isSuccessor).find((passport) => passport.name === name)?.replaces;
  return passports.flatMap((passport, index) => {
    const from = arrivalOf(passport);
    if (passport.replaces !== name || from === undefined) return [];
    const record = { list: "passports", index } as const;
    const ofRenewal = RENEWAL_FIELDS.filter((field) => field in passport && field !== "history" && field !== "note");
    return [
      ...ofRenewal.map((field) => setField(record, field, null)),
      setField(record, "replaces", older ?? null),
      setField(record, "from", isoOf(from)),
    ];
  });
}

/**
 * The name leaves every list that has others. Where it stands alone it stays, as an error, since an empty list means
 * something else. Only a trip that named it to say where its visa was is set free.
 */
function unnamed(itinerary: HalfTyped, record: RecordRef, name: string, heldItsVisa: boolean): Edit[] {
  const typed = typedAt(itinerary, record);
  return (["passport", "carry", "visaFreeWith"] as const).flatMap((field) => {
    const names = [typed[field] ?? []].flat();
    const others = names.filter((one) => one.trim().normalize() !== name);
    if (others.length === names.length) return [];
    if (others.length > 0) return setField(record, field, others);
    return field === "passport" && heldItsVisa ? setField(record, field, null) : [];
  });
}
