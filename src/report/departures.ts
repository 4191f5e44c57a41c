import { type Agenda, hopsOf, isPast } from "../model/agenda.js";
import { includes } from "../model/problem.js";
import { passportMeantFor } from "../model/timeline.js";
import { passportIn, tripLabel } from "./names.js";
import type { Notation } from "./notation.js";
import type { Packing, Standing } from "./standing.js";
import { type StepDraft, stepDraft } from "./step-draft.js";

/** A trip that has departed stays on the list until it is over, unless it is in doubt or its passport is elsewhere. */
export function departures(
  agenda: Agenda,
  standings: readonly Standing[],
  packings: readonly Packing[] | null,
  notation: Notation,
): StepDraft[] {
  const labels = (passports: readonly number[]): string =>
    passports.map((one) => passportIn(agenda, one)).join(" and ");
  return agenda.trips.flatMap((trip, place): StepDraft[] => {
    const hasLeft = isPast(agenda, trip);
    if (trip.isBridge || trip.return < agenda.today || !(packings || hasLeft)) return [];
    if (hasLeft && trip.awaited !== null) return [];
    const passport = hasLeft ? passportMeantFor(agenda, trip) : (packings?.[place].passport ?? null);
    if (hasLeft && passport !== null && !includes(agenda.underWay?.usable ?? -1, passport)) return [];

    // Whatever a later hop needs, or is handed in on the way, must leave home too.
    const journey = agenda.trips[place - 1]?.return === trip.depart ? [] : hopsOf(agenda.trips, place);
    const abroad = standings.filter(
      ({ application, lodge }) => journey.includes(application.during ?? -1) && lodge !== null,
    );
    const known = (hop: number): Packing | undefined => packings?.[hop];
    const withVisa = known(place)?.withVisa ?? null;
    const carried = known(place)?.carried ?? [];
    const forLater = [
      ...journey.flatMap((hop) => [known(hop)?.passport, ...(known(hop)?.carried ?? []), known(hop)?.withVisa]),
      ...abroad.map((one) => one.passport),
    ].flatMap((one) => one ?? []);
    const isNew = (one: number): boolean => one !== passport && one !== withVisa && !carried.includes(one);
    const later = [...new Set(forLater)].filter(
      (one) => isNew(one) && !(hasLeft && !includes(agenda.underWay?.usable ?? -1, one)),
    );

    const taking =
      passport !== null
        ? ` with ${passportIn(agenda, passport)}`
        : trip.visa === null
          ? ", which needs no passport"
          : "";
    const isDone = trip.depart < agenda.today;
    const summary = [
      `${isDone ? "Left" : "Leave"} for ${tripLabel(agenda, place, notation)}${taking}.`,
      withVisa === null ? [] : `Carry ${labels([withVisa])} too: the visa is in it.`,
      carried.length === 0 ? [] : `Carry ${labels(carried)}${passport === null ? "" : " too"}.`,
      later.length === 0 ? [] : `Take ${labels(later)} too, for later in the journey.`,
    ];
    const about = { visa: trip.name, tripIndex: trip.index, record: { list: "trips", index: trip.index } as const };
    return [
      stepDraft("depart", trip.depart, summary.flat().join(" "), {
        ...about,
        of: "trip",
        isDone,
        passport: agenda.passports[passport ?? -1]?.name ?? null,
        carry: [withVisa ?? [], carried, later].flat().map((one) => agenda.passports[one].name),
      }),
    ];
  });
}
