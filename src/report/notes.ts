import type { Solution } from "../advice/oracle.js";
import { backOn, isPast } from "../advice/variant.js";
import type { Agenda } from "../model/agenda.js";
import { listed } from "../model/text.js";
import { firstTripOf, tripLabel, visaLabel } from "./names.js";
import type { Notation } from "./notation.js";
import { appointmentFault } from "./reason.js";

/** Many consulates take an application no earlier than this before the trip. */
const USUAL_WINDOW_DAYS = 90;
const MOST_NAMED = 5;

function few(names: readonly string[]): string {
  return listed(
    names.length > MOST_NAMED + 1 ? [...names.slice(0, MOST_NAMED), `${names.length - MOST_NAMED} more`] : names,
  );
}

/** What the traveller should know about the itinerary, with or without a plan. */
export function agendaNotes(agenda: Agenda, notation: Notation): string[] {
  const notes: string[] = [];
  const past = agenda.trips.flatMap((trip, place) =>
    isPast(agenda, trip) ? [tripLabel(agenda, place, notation)] : [],
  );
  if (past.length > 0) {
    notes.push(
      `${few(past)} departed before ${notation.short(agenda.from)}, so nothing is lodged for ${past.length > 1 ? "them" : "it"}.`,
    );
  }
  agenda.visas.forEach((visa, place) => {
    const first = agenda.trips[firstTripOf(agenda, place)];
    const label = (): string => visaLabel(agenda, place, notation);
    if (isPast(agenda, first) && agenda.trips.some((trip) => trip.visa === place && !isPast(agenda, trip))) {
      const which =
        first.named === null && agenda.passports.length > 1
          ? " Name the passport that holds it, or the plan may pick another."
          : "";
      notes.push(`The visa ${label()} has been used already, so it is taken to be in hand.${which}`);
    }
    if (visa.lodged !== null && visa.processing && backOn(visa, visa.lodged, visa.processing) < agenda.from) {
      notes.push(
        `The visa for ${label()} should be back by now. If it is, set its processing to "none": until then it counts towards the margin.`,
      );
    }
    const faults = new Map<string, string[]>();
    for (const day of visa.lodged === null ? (visa.consulate?.appointments ?? []) : []) {
      const fault = appointmentFault(agenda, visa, first.depart, day);
      if (fault) faults.set(fault, [...(faults.get(fault) ?? []), notation.short(day)]);
    }
    for (const [fault, days] of faults) {
      notes.push(
        `The appointment${days.length > 1 ? "s" : ""} for ${label()} on ${few(days)} cannot be used: ${days.length > 1 ? "each" : "it"} ${fault}.`,
      );
    }
  });
  return notes;
}

export function earlyLodgingNotes(agenda: Agenda, { compiled, plan }: Solution, notation: Notation): string[] {
  const early = compiled.origins.filter(({ visa, trips }, index) => {
    const { consulate, lodged } = agenda.visas[visa];
    const { depart } = agenda.trips[trips[0]];
    const isFarAhead = depart - (plan[index].lodge ?? depart) > USUAL_WINDOW_DAYS;
    return isFarAhead && lodged === null && consulate?.window(depart).earliest === null;
  });
  if (early.length === 0) return [];
  const names = few(early.map(({ visa }) => visaLabel(agenda, visa, notation)));
  const subject = early.length > 1 ? `The visas for ${names} are` : `The visa for ${names} is`;
  return [
    `${subject} lodged more than ${USUAL_WINDOW_DAYS} days ahead, which many consulates refuse. Check, and set "earliest" if so.`,
  ];
}
