import { type Agenda, firstTripOf } from "../model/agenda.js";
import { passportLabel, theVisaOf } from "../model/text.js";
import type { Notation } from "./notation.js";
import type { OfVisa } from "./types.js";

/** A trip's name in a sentence, with its date if another trip has the same name. */
export function tripLabel({ trips }: Agenda, place: number, notation: Notation): string {
  const { name, depart } = trips[place];
  const isShared = trips.some((other, at) => at !== place && other.name === name && !other.isBridge);
  return isShared ? `${name} (${notation.short(depart)})` : name;
}

/** An application's name in a list. */
export function applicationLabel(agenda: Agenda, place: number, notation: Notation): string {
  const { kind, name } = agenda.applications[place];
  if (kind === "renewal") return theApplication(agenda, place, name);
  const first = firstTripOf(agenda, place);
  return name === agenda.trips[first]?.name ? tripLabel(agenda, first, notation) : name;
}

/** How a sentence names an application that goes by `label`, such as "the Delhi visa" or "the renewal of passport 1". */
export function theApplication(agenda: Agenda, place: number, label: string): string {
  const { kind, holder } = agenda.applications[place];
  if (kind === "renewal") return `the renewal of ${passportIn(agenda, holder)}`;
  return kind === "visa" ? theVisaOf(label) : `the errand "${label}"`;
}

/** The same, with a date where two have one name. */
export function labelled(agenda: Agenda, place: number, notation: Notation): string {
  return theApplication(agenda, place, applicationLabel(agenda, place, notation));
}

/** "the visa for Delhi"; an errand or a renewal as above. */
export function theVisaFor(agenda: Agenda, place: number, notation: Notation): string {
  const label = applicationLabel(agenda, place, notation);
  return agenda.applications[place].kind === "visa" ? `the visa for ${label}` : theApplication(agenda, place, label);
}

export function passportIn({ passports }: Agenda, place: number | null, otherwise = "the passport"): string {
  return place === null ? otherwise : passportLabel(passports[place].name);
}

/** "passport 1 expires on Sun 28 Feb 2027", for one that does. */
export function expiryOf(agenda: Agenda, passport: number, { long }: Notation): string {
  const expires = agenda.passports[passport].expires as number;
  return `${passportIn(agenda, passport)} ${expires < agenda.today ? "expired" : "expires"} on ${long(expires)}`;
}

/** How a report points at an application. */
export function ofVisa(agenda: Agenda, place: number): OfVisa {
  const { kind, name, record } = agenda.applications[place];
  const tripIndex = kind === "visa" ? (agenda.trips[firstTripOf(agenda, place)]?.index ?? record.index) : -1;
  return { visa: name, tripIndex, record };
}
