import { type Edit, type EditValue, setField } from "../itinerary/edits.js";
import { type ParsedItinerary, passportsOf } from "../itinerary/parsed.js";
import { hasBegun, hasPrintedDate } from "../itinerary/progress.js";
import { presentOf, todayOf } from "../itinerary/today.js";
import type { Day } from "../model/days.js";
import { type NamesInUse, nameForAnother, nameForRenewed } from "../model/passport-names.js";
import { parseLeniently, type Subject, setOn, subjectsOf } from "./subjects.js";
import type { Edited, GivenItinerary } from "./types.js";

// Adding a passport, as a way out or because the traveller asks. The itinerary may still be half typed.

type Values = Readonly<Record<string, EditValue>>;

function namesIn(itinerary: ParsedItinerary): NamesInUse {
  const passports = passportsOf(itinerary);
  const recorded = [...itinerary.trips, ...(itinerary.errands ?? []), ...passports].flatMap(
    ({ history = [], plannedPassport, endedPassport }) => [
      plannedPassport,
      endedPassport,
      ...history.map(({ passport }) => passport),
    ],
  );
  return { held: passports.map(({ name }) => name), recorded };
}

/** Whether a passport has been put to use for it, or has gone on its trip. */
function hasTakenPassport({ fields, trips }: Subject, today: Day): boolean {
  const isInHand = fields.processing === "none" && (fields.visa !== undefined || hasPrintedDate(fields));
  const hasLeft =
    fields.depart !== undefined && fields.depart < today && trips.some(({ trip }) => trip.return >= today);
  return hasBegun(fields) || (fields.refused ?? fields.withdrawn) !== undefined || isInHand || hasLeft;
}

/** What is on this passport only because no other could have been used must now say so. */
function tiedTo(itinerary: ParsedItinerary, passport: string, today: Day): Edit[] {
  return subjectsOf(itinerary, today)
    .filter(({ kind, holder }) => (kind === "visa" || kind === "errand") && holder === passport)
    .filter((subject) => hasTakenPassport(subject, today) && subject.fields.plannedPassport !== passport)
    .flatMap((subject) => setOn(subject, "plannedPassport", passport));
}

export function addingPassport(itinerary: ParsedItinerary, values: Values, today: Day): Edit[] {
  const names = namesIn(itinerary);
  const name = nameForAnother(names);
  return [
    ...(names.held.length === 1 ? tiedTo(itinerary, names.held[0], today) : []),
    { kind: "add", list: "passports", values: { name, ...values } },
  ];
}

/** The new passport may go wherever the old one was named. */
export function addingRenewal(
  itinerary: ParsedItinerary,
  old: string,
  name: string,
  values: Values,
  today: Day,
): Edit[] {
  const widened = (["trips", "errands"] as const).flatMap((list) =>
    (itinerary[list] ?? []).flatMap(({ passport }, index) =>
      passport?.includes(old) ? [setField({ list, index }, "passport", [...passport, name])] : [],
    ),
  );
  return [
    ...widened,
    ...tiedTo(itinerary, old, today),
    { kind: "add", list: "passports", values: { name, replaces: old, ...values } },
  ];
}

/** The edits that add a passport which the traveller holds already. */
export function onePassportMore(itinerary: GivenItinerary, today?: string): Edit[] {
  const parsed = parseLeniently(itinerary);
  return addingPassport(parsed, {}, presentOf(parsed, todayOf({ today })).today);
}

/** The edits that have the planner schedule a passport's renewal, which takes `processing`. */
export function renewEdits(
  itinerary: GivenItinerary,
  { passport, processing, today }: { readonly passport: string; readonly processing: string; readonly today?: string },
): Edited {
  const parsed = parseLeniently(itinerary);
  const name = nameForRenewed(namesIn(parsed));
  return {
    edits: addingRenewal(parsed, passport, name, { processing }, presentOf(parsed, todayOf({ today })).today),
    notices: [],
  };
}
