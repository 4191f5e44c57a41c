import type { Blame } from "../../advice/blame.js";
import type { Conflict } from "../../advice/conflict.js";
import { type Compiled, compile } from "../../advice/variant/compile.js";
import { Outline } from "../../advice/variant/outline.js";
import type { Procedure } from "../../advice/variant/procedure.js";
import { type Agenda, hopsOf, isPast, keepsPassport } from "../../model/agenda.js";
import { formatSpan, type Span } from "../../model/span.js";
import { capitalised, count, listed } from "../../model/text.js";
import { awaitedAtOnce } from "../../model/timeline.js";
import { isStarted } from "../../model/timing.js";
import { applicationLabel, passportIn, tripLabel } from "../names.js";
import type { Notation } from "../notation.js";
import type { Demand } from "../types.js";
import { LoneApplication } from "./alone.js";
import { arrivalFor, comesTooLateFor } from "./arrivals.js";
import { causesOf } from "./causes.js";
import { nothingToCarry } from "./no-passport.js";

const MOST_NAMED = 6;

/** A conflict with the rest of its journeys, which ask for nothing, so that the dates that it quotes are the real ones. */
export function asItReallyIs(agenda: Agenda, conflict: Conflict): Compiled {
  const places = [...new Set(conflict.trips.flatMap((trip) => hopsOf(agenda.trips, trip)))];
  const trips = agenda.trips.map((trip, place) =>
    places.includes(place) && !conflict.trips.includes(place) ? { ...trip, visa: null, carry: [] } : trip,
  );
  return compile(new Outline({ ...agenda, trips }, places, conflict.errands));
}

/** The applications of a conflict, each as it would stand with the passports to itself. */
export function demandsOf<Day>(compiled: Compiled, { value }: Notation<Day>): Demand<Day>[] {
  const { procedures, outline } = compiled;
  return procedures.flatMap((procedure) => {
    const { application, use, way } = procedure;
    const { kind, name, record, processing, approval, facts } = application;
    if (way === "none") return [];
    const held = isStarted(application) ? 0 : (arrivalFor(compiled, procedure)?.day ?? 0);
    const days = procedure.soonest(held, held, 0);
    // One that only keeps a passport stands with the trips that it was for.
    const trips = procedure.isWanted
      ? use.trips
      : outline.trips.filter((trip) => outline.agenda.trips[trip].visa === use.place);
    return {
      kind,
      visa: name,
      record,
      tripIndexes: trips.map((trip) => outline.agenda.trips[trip].index),
      processing: formatSpan((processing ?? approval) as Span),
      lodge: days && value((days.lodge ?? days.apply) as number),
      back: days && value(days.lodge === null ? days.inHand : procedure.expectedBack(days.lodge)),
      due: value(neededBy(compiled, procedure)),
      online: way === "online",
      alreadyLodged: (way === "online" ? facts.applied : facts.lodged) !== null,
    };
  });
}

/** A new passport is wanted for the first journey that only it can make, and one that is merely away for the next. */
function neededBy({ procedures, outline }: Compiled, { isWanted, gives, due }: Procedure): number {
  const waiting = isWanted
    ? procedures.flatMap(({ allowed, use }) => (gives >= 0 && allowed === 1 << gives ? use.journeys : []))
    : [...outline.journeys.keys()];
  const starts = waiting.map((journey) => outline.journeys[journey].start);
  return Math.min(due, ...starts.filter((start) => start >= outline.agenda.leaveFrom).map((start) => start - 1));
}

/** Puts a conflict into words: the limit that rules one application out by itself, or else the rules that together do. */
export function reasonOf(
  compiled: Compiled,
  conflict: Conflict,
  margin: number,
  blame: readonly Blame[],
  notation: Notation,
): string {
  const { outline, procedures, links } = compiled;
  const { agenda } = outline;
  const both = awaitedAtOnce(outline.timelines)?.map(({ application }) => application);
  if (both) {
    const names = listed(both.map((place) => applicationLabel(agenda, place, notation)));
    const areVisas = both.every((place) => agenda.applications[place].kind === "visa");
    const which = passportIn(agenda, agenda.applications[both[0]].holder ?? 0);
    return `${areVisas ? `The visas for ${names}` : capitalised(names)} are both recorded as handed in with ${which}, which cannot be at two consulates at once. Correct one of the two days, or which passport went; or record that the first was received.`;
  }
  for (const procedure of procedures) {
    const alone =
      new LoneApplication(procedure, margin, blame, notation).reason() ??
      comesTooLateFor(compiled, procedure, notation);
    if (alone) return alone;
  }
  const uncarried = outline.carries.find(({ line }) => line.length === 0);
  if (uncarried) return nothingToCarry(outline, uncarried, notation);

  const opening = openingOf(compiled, conflict, margin, notation);
  const causes = causesOf(compiled, blame, notation);
  const isRenewalToPlan = compiled.renewals.some((index) => !keepsPassport(procedures[index].application));
  const room = stretchesAtHome(compiled);
  if (causes.length > 0) return `${opening}. ${causes.join(" ")}${isRenewalToPlan ? room : ""}`;
  const cause = links.length > 0 ? "one of them is not in hand" : "a passport is still at a consulate";
  return `${opening}: however the ${conflict.errands.length > 0 ? "applications" : "visas"} are ordered, ${cause} when it is needed.${room}`;
}

function openingOf(
  { outline: { agenda }, procedures }: Compiled,
  conflict: Conflict,
  margin: number,
  notation: Notation,
): string {
  // What is given up or has departed, and only keeps a passport, is a cause and no longer an aim.
  const isAim = (place: number | null): boolean => {
    const procedure = procedures.find(({ use }) => use.place === place);
    return !procedure || procedure.isWanted || !keepsPassport(procedure.application);
  };
  const trips = conflict.trips.filter((trip) => !isPast(agenda, agenda.trips[trip]) || isAim(agenda.trips[trip].visa));
  const errands = conflict.errands.filter((place) =>
    procedures.some(({ use, isWanted }) => use.place === place && isWanted),
  );
  const tripNames =
    trips.length <= MOST_NAMED
      ? trips.map((trip) => tripLabel(agenda, trip, notation))
      : [`These ${trips.length} trips`];
  const errandNames = errands.map((place) => applicationLabel(agenda, place, notation));
  const names =
    trips.length > 0 ? listed([...tripNames, ...errandNames]) : capitalised(listed(errandNames) || "the plan");
  const aims = trips.length + errands.length;
  const held = agenda.passports.filter(({ replaces }) => replaces === null).length;
  const isRestricted =
    held === agenda.passports.length && procedures.some(({ allowed }) => allowed !== (1 << held) - 1);
  const total = held === 1 ? "one passport" : `${held} passports`;
  const passports = isRestricted ? `the passports that ${aims === 1 ? "it" : "they"} may use` : total;
  const spare = margin > 0 ? ` and ${count(margin, "day")} to spare` : "";
  const together = aims < 2 ? "" : aims === 2 ? "both " : "all ";
  return `${names} cannot ${together}be ${errands.length > 0 ? "fitted in" : "made"} with ${passports}${spare}`;
}

/** With one passport every visa must fit between two journeys, and the lengths of those gaps say much of why not. */
function stretchesAtHome({ outline }: Compiled): string {
  const { agenda, bareJourneys, homeFrom } = outline;
  const journeys = outline.journeys.filter(({ start }) => start >= agenda.from);
  const isOnlyOne = agenda.passports.filter(({ replaces }) => replaces === null).length === 1;
  if (!isOnlyOne || bareJourneys.length > 0 || journeys.length > MOST_NAMED || journeys.length === 0) return "";
  const gaps = journeys.map(({ start }, place) =>
    Math.max(0, start - 1 - (place === 0 ? Math.max(agenda.from, homeFrom) : journeys[place - 1].end + 1)),
  );
  if (gaps.length < 2) return ` Before you leave, it can be away for only ${count(gaps[0], "day")} in all.`;
  const between = gaps.length === 2 ? count(gaps[1], "day") : `${listed(gaps.slice(1).map(String))} days`;
  return ` It can be away for ${count(gaps[0], "day")} before the first of them, and for ${between} between them.`;
}
