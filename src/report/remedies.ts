import type { Remedy } from "../advice/remedies/fixes.js";
import type { Gain } from "../advice/remedies/gain.js";
import { type Agenda, keepsPassport } from "../model/agenda.js";
import { isoOf } from "../model/days.js";
import { formatSpan, type Span } from "../model/span.js";
import { capitalised, count, listed } from "../model/text.js";
import { changesOf } from "./changes.js";
import { applicationLabel, ofVisa, passportIn, theVisaFor, tripLabel } from "./names.js";
import { DATES, type Notation } from "./notation.js";
import { gainSentence } from "./summary.js";
import type { Fix, ProcessingChange } from "./types.js";

export type StatedGain = Pick<Fix, "marginDays" | "marginProven" | "summary" | "action" | "moves" | "today">;

/** `changed` is the agenda with the way out taken. */
export function stated(changed: Agenda, gain: Gain, sentence: string, afterwards = ""): StatedGain {
  const { margin, proven } = gain;
  const moves = changed.usualOffice ? changesOf(changed, gain, DATES) : [];
  return {
    marginDays: margin,
    marginProven: proven,
    summary: `${sentence} ${gainSentence(margin, proven)}${afterwards}`,
    action: sentence + afterwards,
    moves,
    today: changed.usualOffice && isoOf(changed.today),
  };
}

export function fixOf(agenda: Agenda, remedy: Remedy & Gain, notation: Notation): Fix {
  const { agenda: changed } = remedy.solution.compiled.outline;
  const gain = (sentence: string, afterwards?: string): StatedGain => stated(changed, remedy, sentence, afterwards);
  const change = (place: number, processing: Span): ProcessingChange => ({
    ...ofVisa(agenda, place),
    processing: formatSpan(processing),
  });
  switch (remedy.kind) {
    case "margin": {
      const marginDays = remedy.margin ?? 0;
      const summary = `Accept a margin of ${count(marginDays, "day")}.`;
      return { kind: "margin", ...gain(summary), marginDays, summary };
    }
    case "passport": {
      const { safestBy, neededBy } = remedy;
      const { name } = changed.passports[agenda.passports.length];
      if (safestBy === undefined || neededBy === undefined) {
        return { kind: "passport", name, safestBy: null, neededBy: null, ...gain("Get one more passport.") };
      }
      const when = safestBy < agenda.from ? ", at once" : ` by ${notation.long(safestBy)}`;
      const latest = neededBy > safestBy ? ` With less margin, ${notation.long(neededBy)} will do.` : "";
      const days = { safestBy: isoOf(safestBy), neededBy: isoOf(neededBy) };
      return { kind: "passport", name, ...days, ...gain(`Get one more passport${when}.`, latest) };
    }
    case "express": {
      const changes = remedy.visas.map((place) => change(place, agenda.applications[place].express as Span));
      const names = remedy.visas.map(
        (place, i) => `${applicationLabel(agenda, place, notation)} (${changes[i].processing})`,
      );
      return { kind: "express", changes, ...gain(`Use the express service for ${listed(names)}.`) };
    }
    case "faster": {
      const { visa, days, processing } = remedy;
      const { kind, processing: usual } = agenda.applications[visa];
      // Months differ in length, so only the new time is exact.
      const saving = usual?.unit === "month" ? "" : ` (${count(days, processing.unit)} faster)`;
      const times = `in ${formatSpan(processing)} instead of ${formatSpan(usual as Span)}`;
      const sentence = `Get ${theVisaFor(agenda, visa, notation)}${kind === "visa" ? "" : " done"} ${times}${saving}.`;
      return { kind: "faster", days, ...change(visa, processing), ...gain(sentence) };
    }
    case "cancel": {
      const place = "errand" in remedy ? remedy.errand : agenda.trips[remedy.trip].visa;
      const application = agenda.applications[place ?? -1];
      const stays =
        application && keepsPassport(application)
          ? ` ${capitalised(passportIn(agenda, application.holder))} stays away until it is sent back.`
          : "";
      if ("errand" in remedy) {
        const { name, record } = application;
        return { kind: "cancel", trip: name, tripIndex: -1, record, ...gain(`Cancel ${name}.${stays}`) };
      }
      const { name, index } = agenda.trips[remedy.trip];
      const sentence = `Cancel ${tripLabel(agenda, remedy.trip, notation)}.${stays}`;
      return { kind: "cancel", trip: name, tripIndex: index, record: { list: "trips", index }, ...gain(sentence) };
    }
  }
}
