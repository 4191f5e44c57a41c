import type { Carry, Outline } from "../../advice/variant/outline.js";
import type { Procedure } from "../../advice/variant/procedure.js";
import { lineOf, NEVER_HELD } from "../../model/agenda.js";
import { allPassports, includes, membersOf } from "../../model/problem.js";
import { capitalised, listed, passportLabel } from "../../model/text.js";
import { timelinesOf } from "../../model/timeline.js";
import { endsTooSoonFor } from "../../model/timing.js";
import { labelled, passportIn, theVisaFor, tripLabel } from "../names.js";
import type { Notation } from "../notation.js";

/** Why none of the passports will do for a visa's trips. */
export function noPassportFor(procedure: Procedure, notation: Notation): string {
  const { use, outline, stayJourney, application } = procedure;
  const { agenda } = outline;
  const subject = capitalised(theVisaFor(agenda, use.place, notation));
  const beyond = use.trips.find((trip) => endsTooSoonFor(application, agenda.trips[trip]));
  if (beyond !== undefined) {
    const [trip, label] = [agenda.trips[beyond], tripLabel(agenda, beyond, notation)];
    return trip.return > (application.validUntil ?? trip.return)
      ? `${subject} is valid only until ${notation.long(Number(application.validUntil))}, and you return from ${label} on ${notation.long(trip.return)}.`
      : `${subject} must be used by ${notation.long(Number(application.enterBy))}, and you leave for ${label} on ${notation.long(trip.depart)}.`;
  }
  const names = listed(use.trips.map((trip) => tripLabel(agenda, trip, notation)));
  const { holder, unlistedHolder } = application;
  if (unlistedHolder !== null)
    return `${subject} is in ${passportLabel(unlistedHolder)}, which is not among your passports.`;
  const barred = use.trips.filter((trip) => holder !== null && !includes(agenda.trips[trip].named ?? -1, holder));
  if (barred.length > 0 && !application.outlivesPassport) {
    const which = listed(barred.map((trip) => tripLabel(agenda, trip, notation)));
    return `${subject} is tied to ${passportIn(agenda, holder)}, which ${which} may not use. A visa stays in the passport that got it.`;
  }
  const sharing = outline.trips.map((trip) => agenda.trips[trip]).filter((trip) => trip.visa === use.place);
  const named = sharing.reduce((set, trip) => set & (trip.named ?? set), -1);
  if (named === 0)
    return `The trips that share the visa ${application.name} need one passport between them, but they name none in common.`;

  const journeys = stayJourney < 0 ? use.journeys : [stayJourney, ...use.journeys];
  const candidates =
    application.holder === null ? membersOf(named & allPassports(agenda.passports.length)) : [application.holder];
  const absent = candidates.flatMap((passport) =>
    journeys.flatMap((journey) => whyAbsent(outline, passport, journey, notation) ?? []).slice(0, 1),
  );
  if (absent.length > 0) {
    const need = candidates.length === 1 ? passportIn(agenda, candidates[0]) : "a passport that is with you and valid";
    return `${capitalised(names)} ${use.trips.length > 1 ? "need" : "needs"} ${need}. ${absent.join(" ")}`;
  }
  const { start } = outline.journeys[journeys[0]];
  const isToCome = (passport: number): boolean =>
    agenda.passports[passport].toGetBy !== null || !outline.timelines[passport].hasComeBy(agenda.from);
  if (application.isHeld && application.isNeeded && candidates.every(isToCome))
    return `${subject} is in hand, so it cannot be in ${listed(
      candidates.map((one) => passportIn(agenda, one)),
      "or",
    )}, which you do not hold yet. Name the passport that has it, or apply again.`;
  const coming = agenda.passports.flatMap(({ from }, passport) =>
    from !== null && from >= start && includes(named, passport) ? passport : [],
  );
  if (agenda.passports.length > 1 && application.holder !== null && coming.length === 0)
    return `${subject} is tied to ${passportIn(agenda, application.holder)}, which is not valid long enough for ${names}.`;
  const which = named === -1 ? "No passport" : "No passport that may be used";
  const late = coming.map((passport) => ` ${comesTooLate(outline, passport, start, notation)}`);
  if (late.length > 0) return `${which} is both in hand and valid long enough for ${names}.${late.join("")}`;
  return `${which} is valid long enough for ${names}. A passport must not expire before the return, plus any validity that the trip asks for.`;
}

/** Why a passport that a trip carries, or has its visa in, cannot go along. */
export function nothingToCarry(outline: Outline, { trip, journey, named, isMain }: Carry, notation: Notation): string {
  const { agenda } = outline;
  const { start } = outline.journeys[journey];
  const causes = lineOf(agenda, named).map(
    (passport) =>
      whyAbsent(outline, passport, journey, notation) ??
      (Number(agenda.passports[passport].from) >= start
        ? comesTooLate(outline, passport, start, notation)
        : `${capitalised(passportIn(agenda, passport))} is not valid long enough.`),
  );
  const need = `${isMain ? "needs" : "must carry"} ${passportIn(agenda, named)}${causes.length > 1 ? ", or the one that replaces it" : ""}`;
  return `${tripLabel(agenda, trip, notation)} ${need}. ${causes.join(" ")}`;
}

function comesTooLate({ agenda }: Outline, passport: number, start: number, { long }: Notation): string {
  const { from } = agenda.passports[passport];
  if (from === NEVER_HELD) return `The renewal that gives ${passportIn(agenda, passport)} is cancelled.`;
  return `You hold ${passportIn(agenda, passport)} only from ${long(from ?? 0)}, and need it before ${long(start)}.`;
}

/** What a passport's timeline has against a journey; null if nothing, or only that it has not come. */
function whyAbsent(outline: Outline, passport: number, journey: number, notation: Notation): string | null {
  const { agenda } = outline;
  const { today } = agenda;
  const { long } = notation;
  const { start, end } = outline.journeys[journey];
  const which = capitalised(passportIn(agenda, passport));
  // A conflict may leave out the application that kept a passport from the journey under way.
  const spell = timelinesOf(agenda)[passport].obstacleTo({ start, end });
  if (spell?.place === "replaced")
    return `${which} is replaced on ${long(Number(spell.since))}, and the journey ends on ${long(end)}.`;
  if (spell?.place === "home") return `${which} stayed at home when the journey began, on ${long(start)}.`;
  if (spell?.place !== "away") return null;
  const [subject, until] = [labelled(agenda, spell.application as number, notation), Number(spell.until)];
  if (spell.isOpen && start <= today)
    return `${which} is away for ${subject}, and ${until < today ? "was" : "is"} due back on ${long(until)}.`;
  return `${which} ${until > today ? "is" : "was"} back from ${subject} only on ${long(until)}, and the journey ${start < today ? "began" : "begins"} on ${long(start)}.`;
}
