import type { TypedItinerary, TypedTrip } from "../files/typed.js";
import { NO_PASSPORT, named, needsPassport } from "../itinerary/applications.js";
import { type FieldInfo, ownerOf, TOP_FIELDS, TRIP_FIELDS, VISA_FIELDS } from "../itinerary/fields.js";
import type { Notice } from "../model/notice.js";
import { type HalfTyped, parsedAt, readHalfTyped, type TypedFields, typedAt } from "./half-typed.js";
import { timeUnknown } from "./start-again.js";
import { subjectAt } from "./subjects.js";

export interface CompanionsCopy {
  /** It has no passports and no traveller yet. */
  readonly itinerary: TypedItinerary;
  readonly notices: readonly Notice[];
}

/** The same trips and calendar for someone who goes along, with nothing that is one person's and nothing done yet. */
export function copyForCompanion(given: TypedItinerary, today: string): CompanionsCopy {
  const itinerary = readHalfTyped(given, today);
  const { parsed, subjects } = itinerary;
  const going = parsed.trips.flatMap((trip, index) => (trip.cancelled ? [] : index));
  const names = going.flatMap((index) => [parsed.trips[index].name ?? [], parsed.trips[index].visa ?? []].flat());
  const trips = going.map((index) => linkedWithin(names, tripToShare(itinerary, index)));
  const { trips: _trips, passports: _passports, errands: _errands, ...top } = given;
  const ahead = subjects.filter((visa) =>
    visa.trips.some(({ trip }) => !trip.cancelled && trip.depart >= itinerary.today),
  );
  return {
    itinerary: { ...shared(TOP_FIELDS, top, parsed), trips },
    notices: ahead.flatMap((visa) => timeUnknown(itinerary, visa)),
  };
}

function shared(table: Readonly<Record<string, FieldInfo>>, typed: TypedFields, parsed: object): TypedFields {
  const values = new Map<string, unknown>(Object.entries(parsed));
  const isShared = (field: string): boolean => ["visa", "trip"].includes(ownerOf(table[field], values.get(field)));
  return Object.fromEntries(Object.entries(typed).filter(([field]) => isShared(field)));
}

/** A shared visa's details may stand on a trip that is cancelled, and so is not copied. */
function tripToShare(itinerary: HalfTyped, index: number): TypedFields {
  const record = { list: "trips", index } as const;
  const { records = [record], trips = [] } = subjectAt(itinerary.subjects, record) ?? {};
  const [own, first] = [record, records[0]].map((one) =>
    shared(TRIP_FIELDS, typedAt(itinerary, one), parsedAt(itinerary, one)),
  );
  const isFirstToGo = trips.find(({ trip }) => !trip.cancelled)?.index === index;
  const details = Object.entries(first).filter(([field]) => isFirstToGo && VISA_FIELDS.some((one) => one === field));
  // That a trip needs no passport holds for anyone.
  const isBare = !needsPassport(itinerary.parsed, itinerary.parsed.trips[index]);
  return { ...own, ...Object.fromEntries(details), ...(isBare && { passport: [NO_PASSPORT] }) };
}

/** Errands, renewals and cancelled trips are not copied, so nothing can wait for them. */
function linkedWithin(names: readonly string[], { after, lodgeDuring, ...trip }: TypedFields): TypedTrip {
  const isCopied = (name: string): boolean => named(names, name.trim().normalize(), String).length > 0;
  const waits = [after ?? []].flat().filter(isCopied);
  return {
    ...trip,
    ...(waits.length > 0 && { after: waits }),
    ...(lodgeDuring !== undefined && isCopied(String(lodgeDuring)) && { lodgeDuring }),
  };
}
