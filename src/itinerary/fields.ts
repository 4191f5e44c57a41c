import type { Itinerary, ItineraryTrip } from "./types.js";

export type TripField = keyof ItineraryTrip;

export interface FieldInfo {
  readonly label: string;
  readonly help: string;
  /** Other wordings of the field, the likeliest first. */
  readonly wordings: readonly string[];
}

function field(label: string, help: string, wordings = ""): FieldInfo {
  return { label, help, wordings: wordings.split(", ").filter(Boolean) };
}

export const TRIP_FIELDS: Readonly<Record<TripField, FieldInfo>> = {
  name: field("Trip", "What you call the trip.", "trip name, destination, event, country, city, place, title, where"),
  depart: field(
    "Depart",
    "The first day away.",
    "departure, departs, departing, start, starts, begin, leave, leaving, outbound, first day, from",
  ),
  return: field(
    "Return",
    "The last day away.",
    "returns, returning, end, ends, finish, inbound, last day, back, until, till, to",
  ),
  processing: field(
    "Processing",
    'How long the consulate keeps the passport, such as "10 working days" or "2 weeks"; "none" if there is nothing to lodge.',
    "processing time, visa processing, visa processing time, processing period, turnaround, turnaround time, visa time",
  ),
  passport: field("Passports", "The passports that this trip may use. Default: all."),
  validity: field(
    "Passport validity",
    'How long the passport must stay valid after the return, such as "6 months".',
    "required validity",
  ),
  visa: field(
    "Shared visa",
    "Trips with the same name here share one multiple-entry visa. Its details stand on the first of them.",
    "multiple entry visa, visa name",
  ),
  visaFreeWith: field("Visa-free with", "The passports on which this visa is not needed."),
  earliest: field(
    "Earliest lodging",
    'The first day for lodging: a date, or a span before departure such as "3 months".',
    "earliest application, apply from, lodge from",
  ),
  latest: field(
    "Latest lodging",
    'The last day for lodging: a date, or a span before departure such as "15 days".',
    "latest application, apply by, lodge by",
  ),
  appointments: field("Appointments", "If given, the only days on which the visa can be lodged.", "appointment"),
  open: field("Consulate open", 'Its weekdays, such as "Sun-Thu". Default: Mon-Fri.', "open days, opening days"),
  holidays: field(
    "Consulate holidays",
    'Country or region codes, such as "JP", whose public holidays close this consulate.',
    "public holidays",
  ),
  closed: field(
    "Consulate closed",
    'Further days on which it is closed: dates, or ranges such as "2027-02-05..2027-02-12".',
    "closed days, closures",
  ),
  lodged: field("Already lodged", "The day on which it was lodged, with the trip's one passport.", "lodged on"),
  express: field(
    "Express service",
    "A faster, paid processing time. Only a suggested fix uses it.",
    "express processing, express time",
  ),
};

export const TOP_FIELDS: Readonly<Record<keyof Itinerary, FieldInfo>> = {
  version: field("Version", "The version of this format."),
  from: field("First day", "The first day on which anything can be lodged. Default: tomorrow."),
  passports: field("Passports", "A list of passports, or how many there are. Default: 1."),
  busy: field(
    "Busy days",
    'Days at home on which you cannot go to a consulate: dates, or ranges such as "2027-02-01..2027-02-03".',
  ),
  holidays: field(
    "Holidays at home",
    'Country or region codes, such as "DE-BE", whose public holidays close every consulate.',
  ),
  trips: field("Trips", "The trips, in any order."),
};

export const PASSPORT_FIELDS: Readonly<Record<"name" | "expires", FieldInfo>> = {
  name: field("Name", "What you call the passport."),
  expires: field("Expires", "Its last day of validity.", "expiry, expiration"),
};

/** The fields that belong to a visa, and so stand on the first trip that uses it. */
export const VISA_FIELDS = [
  "processing",
  "visaFreeWith",
  "earliest",
  "latest",
  "appointments",
  "open",
  "holidays",
  "closed",
  "lodged",
  "express",
] as const;
