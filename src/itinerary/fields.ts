import type { Itinerary, ItineraryErrand, ItineraryPassport, ItineraryTrip } from "./types.js";
import type { Kind } from "./values/kinds.js";

// The one table of fields. The readers, the JSON Schema, the page's editor and its storage are all made from it.

export type TopField = keyof Itinerary;
export type TripField = keyof ItineraryTrip;
export type PassportField = keyof ItineraryPassport;
export type ErrandField = keyof ItineraryErrand;

/** The plain questions under which an editor shows a trip's details. */
export const FIELD_GROUPS = {
  when: "When can you apply?",
  handIn: "How is it handed in?",
  back: "How does it come back?",
  passport: "Which passport?",
  consulate: "When is the consulate open?",
  progress: "What is planned, and what has happened?",
  note: "Anything to remember?",
} as const;

export type FieldGroup = keyof typeof FIELD_GROUPS;

/**
 * What a field belongs to. Starting a visa again leaves the attempt's fields behind, and a companion gets neither those
 * nor the person's.
 */
export type Owner = "attempt" | "visa" | "person" | "trip";

/**
 * What a field tells of following a plan. `kept`: the kept plan. `step` and `ending`: a day on which something happened.
 * `news`: what is known of a wait under way. `undated`: a fact with no day of telling, so that nothing shows which of
 * two values is the newer. `earlier`: the attempts that are over.
 */
export type Tidings = "kept" | "step" | "ending" | "news" | "undated" | "earlier";

export interface FieldInfo<FieldKind extends Kind = Kind> {
  readonly kind: FieldKind;
  readonly label: string;
  readonly help: string;
  readonly examples: readonly string[];
  readonly required: boolean;
  readonly belongsTo: Owner;
  /** Null for what is only asked of a plan. */
  readonly tells: Tidings | null;
  /** Whether trips that share a visa share it too, so that it stands on the first of them. */
  readonly ofVisa: boolean;
  /** Null for the four columns, and for what is not a trip's. */
  readonly group: FieldGroup | null;
}

type Extras = Partial<Pick<FieldInfo, "examples" | "required" | "ofVisa" | "belongsTo" | "tells" | "group">>;

function field<FieldKind extends Kind>(
  kind: FieldKind,
  label: string,
  help: string,
  { examples = [], required = false, ofVisa = false, tells = null, group = null, ...extras }: Extras = {},
): FieldInfo<FieldKind> {
  const { belongsTo = ofVisa ? "visa" : "trip" } = extras;
  return { kind, label, help, examples, required, ofVisa, belongsTo, tells, group };
}

/** A date under `enterBy` is printed on one visa, whereas a span holds for every attempt. */
export function ownerOf(info: FieldInfo, parsedValue: unknown): Owner {
  return info === TRIP_FIELDS.enterBy && typeof parsedValue === "number" ? "attempt" : info.belongsTo;
}

const ofVisa = true;
const required = true;
const PERSONAL = { belongsTo: "person" } as const;
const PROGRESS = { ofVisa, belongsTo: "attempt", group: "progress" } as const;
const KEPT = { ...PROGRESS, tells: "kept" } as const;
const STEP = { ...PROGRESS, tells: "step" } as const;
const ENDING = { ...PROGRESS, tells: "ending" } as const;
const NEWS = { ...PROGRESS, tells: "news" } as const;
const PRINTED = { ofVisa, belongsTo: "attempt", group: "passport" } as const;

export const TRIP_FIELDS = {
  name: field("name", "Trip", "What you call the trip.", {
    required,
  }),
  depart: field("date", "Depart", "The first day away.", {
    required,
  }),
  return: field("date", "Return", "The last day away.", {
    required,
  }),
  processing: field(
    "processing",
    "Processing",
    'How long the consulate keeps the passport, such as "10 working days" or "2 weeks"; "none" if there is nothing to hand in.',
    {
      ofVisa,
      examples: ["10 working days", "15 days", "2 weeks", "same day", "none"],
    },
  ),
  passport: field(
    "passports",
    "Passports",
    'The passports that this trip may use, or "none" if it needs no passport. Default: all.',
    { ...PERSONAL, group: "passport" },
  ),
  validity: field(
    "span",
    "Passport validity",
    'How long the passport must stay valid after the return, such as "6 months".',
    { group: "passport", examples: ["3 months", "6 months"] },
  ),
  carry: field("passports", "Also carry", "Further passports that go on this journey, as for a dual national.", {
    ...PERSONAL,
    group: "passport",
  }),
  visa: field(
    "visaName",
    "Shared visa",
    "Trips with the same name here share one multiple-entry visa. Its details stand on the first of them.",
    { group: "passport" },
  ),
  visaFreeWith: field("passports", "Visa-free with", "The passports on which this visa is not needed.", {
    ...PERSONAL,
    ofVisa,
    group: "passport",
  }),
  validUntil: field("date", "Visa valid until", "The last valid day that is printed on a visa in hand.", {
    ...PRINTED,
    tells: "undated",
  }),
  outlivesPassport: field(
    "flag",
    "Valid in the old passport",
    "Whether a visa in hand still serves once its passport is renewed, if you carry both.",
    PRINTED,
  ),
  earliest: field(
    "windowEnd",
    "Earliest day",
    'The first day for applying: a date, or a span before departure such as "3 months".',
    {
      ofVisa,
      group: "when",
      examples: ["3 months", "6 months"],
    },
  ),
  latest: field(
    "windowEnd",
    "Latest day",
    'The last day for applying: a date, or a span before departure such as "15 days".',
    {
      ofVisa,
      group: "when",
      examples: ["15 days"],
    },
  ),
  validFor: field("span", "Visa valid for", 'How long the visa lasts from the day you hand in, such as "3 months".', {
    ofVisa,
    group: "when",
    examples: ["1 month", "3 months"],
  }),
  enterBy: field(
    "windowEnd",
    "Enter by",
    'How soon after you hand in you must arrive, such as "3 months". For a visa in hand, the printed date.',
    { ofVisa, group: "when", examples: ["1 month", "3 months"] },
  ),
  after: field("visaNames", "After", "Visas that you must hold before you can apply for this one.", {
    ofVisa,
    group: "when",
  }),
  approval: field(
    "wait",
    "Approval",
    'A wait that needs no passport, such as "10 working days". With processing "none" it is an e-visa.',
    { ofVisa, group: "when", examples: ["10 working days"] },
  ),
  applying: field("applying", "Applying", '"in person" if you must go and apply for the approval. Default: online.', {
    ofVisa,
    group: "when",
    examples: ["online", "in person"],
  }),
  appointments: field("dates", "Appointments", "If given, the only days on which the passport can be handed in.", {
    ...PERSONAL,
    tells: "undated",
    ofVisa,
    group: "handIn",
  }),
  lodgeBy: field("lodgeBy", "Handed in by", '"agent" if someone at home can hand it in while you are away.', {
    ofVisa,
    group: "handIn",
    examples: ["me", "agent"],
  }),
  lodgeDuring: field("name", "Handed in during", "The earlier trip during which you get this visa, abroad.", {
    ofVisa,
    group: "handIn",
  }),
  transit: field("wait", "Post or courier", 'The time in the post, each way, such as "1 working day".', {
    ofVisa,
    group: "back",
    examples: ["1 working day"],
  }),
  collect: field("collect", "Collect", '"in person" if you must fetch the passport yourself. Default: courier.', {
    ofVisa,
    group: "back",
    examples: ["courier", "in person"],
  }),
  express: field("processing", "Express service", "A faster, paid processing time. Only a suggested fix uses it.", {
    ofVisa,
    group: "back",
    examples: ["3 working days"],
  }),
  open: field("weekdays", "Consulate open", 'Its weekdays, such as "Sun-Thu". Default: Mon-Fri.', {
    ofVisa,
    group: "consulate",
    examples: ["Mon-Fri", "Sun-Thu", "Mon-Sun"],
  }),
  counter: field("weekdays", "Counter open", 'The weekdays on which you can hand in or collect, such as "Mon, Wed".', {
    ofVisa,
    group: "consulate",
    examples: ["Mon, Wed"],
  }),
  holidays: field(
    "holidays",
    "Consulate holidays",
    'Country or region codes, such as "JP", whose public holidays close this consulate.',
    { ofVisa, group: "consulate" },
  ),
  closed: field(
    "dateRanges",
    "Consulate closed",
    'Further days on which it is closed: dates, or ranges such as "2027-02-05..2027-02-12".',
    { ofVisa, group: "consulate" },
  ),
  plannedPassport: field("passportName", "Planned passport", "The kept plan's passport for this visa.", KEPT),
  plannedApply: field("date", "Planned day to apply", "The kept plan's day for applying for approval.", KEPT),
  plannedLodge: field("date", "Planned day to hand in", "The kept plan's day for handing the passport in.", KEPT),
  applied: field("date", "Applied on", "The day on which you applied for approval.", STEP),
  approved: field("date", "Approved on", "The day on which the approval came.", STEP),
  lodged: field("date", "Handed in on", "The day on which the passport left your hands.", STEP),
  expected: field("date", "Now expected on", "Your latest news of when the passport or approval will come.", NEWS),
  received: field("date", "Got it back on", "The day on which the passport came back with its visa.", STEP),
  askedBack: field(
    "date",
    "Asked back by",
    "The day by which you have asked to have the passport back without the visa.",
    NEWS,
  ),
  refused: field("date", "Refused on", "The day on which it ended in a refusal, and the passport was back.", ENDING),
  withdrawn: field("date", "Withdrawn on", "The day on which you had the passport back without the visa.", ENDING),
  endedPassport: field(
    "passportName",
    "Passport of that attempt",
    "The passport that was refused or withdrawn, if the next attempt uses another.",
    PROGRESS,
  ),
  history: field(
    "history",
    "Earlier attempts",
    'What happened in earlier attempts, a line each, such as "handed in 2027-01-20 with Main".',
    { ...PROGRESS, ...PERSONAL, tells: "earlier" },
  ),
  cancelled: field("flag", "Cancelled", "You are not going. A passport that is already away stays away.", {
    tells: "undated",
    group: "progress",
  }),
  uid: field("text", "Calendar events", "The events that it was imported from, by which importing again finds it.", {
    group: "note",
  }),
  note: field("text", "Note", "Anything you like, such as a booking reference. It goes into the calendar.", {
    ...PERSONAL,
    group: "note",
  }),
  id: field("text", "Id", "Tells it from every other, whatever it is called and whenever it is. The page writes it.", {
    ...PERSONAL,
    group: "note",
  }),
} as const satisfies Record<TripField, FieldInfo>;

export const TOP_FIELDS = {
  version: field("version", "Version", "The version of this format."),
  traveller: field("name", "Traveller", "Whose plan this is.", PERSONAL),
  from: field("date", "First day", "The first day on which anything can be handed in. Default: tomorrow."),
  passports: field("passportList", "Passports", "A list of passports, or how many there are. Default: 1.", PERSONAL),
  earliest: field(
    "windowEnd",
    "Earliest day",
    'For every visa that names none: how long before departure you can apply, such as "3 months".',
    { examples: ["3 months"] },
  ),
  busy: field(
    "dateRanges",
    "Busy days",
    'Days at home on which you cannot go to a consulate: dates, or ranges such as "2027-02-01..2027-02-03".',
    PERSONAL,
  ),
  holidays: field(
    "holidays",
    "Holidays at home",
    'Country or region codes, such as "DE-BE", whose public holidays close every consulate at home.',
  ),
  trips: field("tripList", "Trips", "The trips, in any order.", { required }),
  errands: field(
    "errandList",
    "Errands",
    "Applications that keep a passport but serve no trip, such as a permit.",
    PERSONAL,
  ),
} as const satisfies Record<TopField, FieldInfo>;

function tripFields<Field extends TripField>(...names: Field[]): Pick<typeof TRIP_FIELDS, Field> {
  return Object.fromEntries(names.map((name) => [name, TRIP_FIELDS[name]])) as Pick<typeof TRIP_FIELDS, Field>;
}

/** What an errand and a renewal have in common with a visa, and `by` in place of its trip. */
const APPLICATION_FIELDS = {
  processing: field("processing", "Processing", 'How long the passport is kept, such as "4 weeks".', {
    examples: ["15 working days", "4 weeks", "same day"],
  }),
  by: field("date", "Back by", "The last day on which it may be back. Default: a year after your last trip.", {
    group: "when",
  }),
  earliest: field("date", "Earliest day", "The first day for applying.", { group: "when" }),
  latest: field("date", "Latest day", "The last day for applying.", { group: "when" }),
  ...tripFields("after", "approval", "applying", "appointments", "lodgeBy", "transit", "collect", "express"),
  ...tripFields("open", "counter", "holidays", "closed", "plannedPassport", "plannedApply", "plannedLodge"),
  ...tripFields("applied", "approved", "lodged", "expected", "received", "askedBack", "refused", "withdrawn"),
  ...tripFields("endedPassport", "history", "cancelled", "note"),
} as const;

export const ERRAND_FIELDS = {
  name: field("name", "Errand", "What you call the errand.", { required }),
  passport: field("passports", "Passports", "The passports that will do for it. Default: all.", {
    ...PERSONAL,
    group: "passport",
  }),
  ...APPLICATION_FIELDS,
  id: TRIP_FIELDS.id,
} as const satisfies Record<ErrandField, FieldInfo>;

export const PASSPORT_FIELDS = {
  name: field("name", "Name", "What you call the passport.", { required }),
  from: field("date", "Held from", "The first day on which you hold it."),
  expires: field("date", "Expires", "Its last day of validity."),
  replaces: field("passportName", "Replaces", 'The passport that you give up for this one, or "none".', {
    group: "passport",
  }),
  toGet: field("flag", "Still to get", "Whether getting it by its first day is a step of the plan.", {
    group: "passport",
  }),
  ...APPLICATION_FIELDS,
  id: TRIP_FIELDS.id,
} as const satisfies Record<PassportField, FieldInfo>;

export const FIELDS_IN = { trips: TRIP_FIELDS, passports: PASSPORT_FIELDS, errands: ERRAND_FIELDS } as const;

/** The fields that describe a passport's renewal, and so need `replaces`. */
export const RENEWAL_FIELDS = Object.keys(APPLICATION_FIELDS) as (keyof typeof APPLICATION_FIELDS)[];

export const TRIP_FIELD_NAMES = Object.keys(TRIP_FIELDS) as TripField[];

const { id: _id, history: _history, ...ofTables } = TRIP_FIELDS;

/** What a table's column can give. People's own "ID" and "History" columns mean something else. */
export const COLUMN_FIELDS = ofTables;

/** The fields that belong to a visa, and so stand on the first trip that uses it. */
export const VISA_FIELDS = TRIP_FIELD_NAMES.filter((name) => TRIP_FIELDS[name].ofVisa);

export function fieldsTelling(...tidings: Tidings[]): TripField[] {
  return TRIP_FIELD_NAMES.filter((name) => tidings.some((one) => one === TRIP_FIELDS[name].tells));
}
