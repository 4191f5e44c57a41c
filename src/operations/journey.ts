import { type Edit, setField, withEdits } from "../itinerary/edits.js";
import { type ParsedItinerary, passportsOf, standardForm } from "../itinerary/parsed.js";
import { toAgenda } from "../itinerary/to-agenda.js";
import { presentOf } from "../itinerary/today.js";
import type { Agenda } from "../model/agenda.js";
import type { Day } from "../model/days.js";
import { timelinesOf } from "../model/timeline.js";
import { parseLeniently } from "./subjects.js";

/** Holidays only move the days that are due, and no passport's place, so their data is not loaded. */
function agendaOn(itinerary: ParsedItinerary, today: Day): Agenda {
  return toAgenda({ itinerary, present: presentOf(itinerary, today), notices: [], holidays: null });
}

function passportsOnJourney(agenda: Agenda): string[] {
  const places = timelinesOf(agenda).map((timeline) => timeline.at(agenda.today).place);
  return agenda.passports.flatMap(({ name }, passport) => (places[passport] === "journey" ? name : []));
}

/**
 * A passport that left on a journey stays on it. Only its trip may say that it went, so where `edits` cancel that trip or
 * give it another passport, the edits returned put it under the journey's `carry`.
 */
export function stillCarried(itinerary: ParsedItinerary, edits: readonly Edit[], today: Day): Edit[] {
  const isAway = itinerary.trips.some((trip) => trip.depart <= today && today <= trip.return);
  if (!isAway || edits.length === 0 || passportsOf(itinerary).length === 1) return [];
  const before = agendaOn(itinerary, today);
  const first = before.trips.find(({ depart }) => depart === before.underWay?.start);
  // On the day of leaving, the bag can still be packed anew.
  if (!first || first.depart === today) return [];
  const edited = parseLeniently(withEdits(standardForm(itinerary), edits));
  const { cancelled, depart, carry = [] } = edited.trips[first.index];
  if (cancelled || depart !== first.depart) return [];
  const staying = passportsOnJourney(agendaOn(edited, today));
  const lost = passportsOnJourney(before).filter((name) => !staying.includes(name) && !carry.includes(name));
  return lost.length === 0 ? [] : [setField({ list: "trips", index: first.index }, "carry", [...carry, ...lost])];
}
