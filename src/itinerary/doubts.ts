import { addMonths, type Day, isoOf, shift, shortDate } from "../model/days.js";
import { fieldName, type Notice, note, phrase, warning } from "../model/notice.js";
import { formatSpan } from "../model/span.js";
import { capitalised, few, passportLabel, theVisaOf } from "../model/text.js";
import {
  type Application,
  applicationsNamed,
  applicationsOf,
  inOrderOfTime,
  notCancelled,
  staysOf,
  takesApplication,
} from "./applications.js";
import { attemptsOf } from "./attempts.js";
import { type ParsedItinerary, passportsOf } from "./parsed.js";
import { hasBegun, hasPrintedDate } from "./progress.js";

/** Most visas for a visit run out sooner than this. */
const USUAL_VISA_MONTHS = 6;

/** Notices about fields that are valid, but may not mean what the traveller thinks. */
export function fieldDoubts(itinerary: ParsedItinerary, today: Day): Notice[] {
  const all = applicationsOf(itinerary).map((one) => ({ ...one, fields: attemptsOf(one.fields).current }));
  const wanted = all.filter(({ isCancelled }) => !isCancelled);
  return [
    ...validityWithoutExpiry(itinerary),
    ...wanted.flatMap((visa) => staleVisa(visa, today)),
    ...wanted.flatMap((one) => leansOnCancelled(one, all, itinerary)),
    ...wanted.flatMap(outlivesTooSoon),
    ...mayReplace(itinerary),
  ];
}

function validityWithoutExpiry(itinerary: ParsedItinerary): Notice[] {
  const trips = itinerary.trips.filter(({ validity, cancelled }) => !cancelled && validity && validity.amount > 0);
  if (trips.length === 0 || passportsOf(itinerary).some(({ expires }) => expires !== undefined)) return [];
  const names = trips.map(({ name }) => name);
  const statement = phrase`${fieldName("validity")} on ${few(names)} is how long the passport must stay valid after the trip, and no passport has ${fieldName("expires")}, so it changes nothing. Give your passport's expiry date or, if you mean how long the visa lasts, use ${fieldName("validFor")}.`;
  return [
    warning("validity-without-expiry", statement, { facts: { trips: names }, cure: { kind: "set", field: "expires" } }),
  ];
}

/** A visa that has been issued cannot be moved, so one that may not last gets a warning. Its printed date settles that. */
function staleVisa({ name, fields, trips: all }: Application, today: Day): Notice[] {
  const { validFor, enterBy, received, validUntil } = fields;
  const issued = fields.lodged ?? (fields.processing === "none" ? fields.applied : undefined) ?? received;
  const trips = notCancelled(all).map(({ trip }) => trip);
  if (issued === undefined || trips.length === 0) return [];
  const theVisa = capitalised(theVisaOf(name));
  const about = (trip: string, field: string) =>
    ({ facts: { visa: name, trips: [trip], date: isoOf(issued) }, cure: { kind: "set", field } }) as const;
  const doubts: Notice[] = [];
  const late = validFor && validUntil === undefined && trips.find((trip) => trip.return >= shift(issued, validFor));
  if (late) {
    const statement = phrase`${theVisa} lasts ${formatSpan(validFor)} from ${shortDate(issued)}, so it would expire before you return from ${late.name} on ${shortDate(late.return)}. The plan takes it to be valid. Check the dates on the visa, and correct ${fieldName("validFor")} or apply again.`;
    doubts.push(warning("visa-may-expire", statement, about(late.name, "validUntil")));
  }
  const shut = typeof enterBy === "object" && trips.find((trip) => trip.depart >= shift(issued, enterBy));
  if (shut) {
    const statement = phrase`${theVisa} must be used within ${formatSpan(enterBy)} of ${shortDate(issued)}, and you leave for ${shut.name} only on ${shortDate(shut.depart)}. The plan takes it to be valid. Check the visa, and give its printed date under ${fieldName("enterBy")}.`;
    doubts.push(warning("visa-may-lapse", statement, about(shut.name, "enterBy")));
  }
  const [first] = trips;
  const isStated = validFor !== undefined || enterBy !== undefined || hasPrintedDate(fields);
  if (
    received !== undefined &&
    !isStated &&
    first.depart >= today &&
    addMonths(received, USUAL_VISA_MONTHS) < first.depart
  ) {
    const statement = phrase`${theVisa} came on ${shortDate(received)}, over ${USUAL_VISA_MONTHS} months before you leave for ${first.name}. The plan takes it to be valid. Check the visa, and give its last day under ${fieldName("validUntil")}.`;
    doubts.push(warning("visa-is-old", statement, about(first.name, "validUntil")));
  }
  return doubts;
}

function leansOnCancelled(application: Application, all: readonly Application[], itinerary: ParsedItinerary): Notice[] {
  const { name, fields } = application;
  if (hasBegun(fields) || !takesApplication(fields) || (fields.after ?? fields.lodgeDuring) === undefined) return [];
  const stays = staysOf(application, inOrderOfTime(itinerary.trips)).filter(({ trip }) => trip.cancelled);
  const earlier = (fields.after ?? [])
    .flatMap((one) => applicationsNamed(all, one))
    .filter(
      (one) =>
        one.isCancelled && takesApplication(one.fields) && (one.fields.lodged ?? one.fields.received) === undefined,
    );
  const said = (field: string, other: string, statement: string): Notice =>
    warning(
      `${field === "after" ? "after" : "stay"}-cancelled`,
      phrase`${statement} If that is right, remove ${fieldName(field)}.`,
      {
        facts: { visa: name, name: other },
        cure: { kind: "remove", field },
      },
    );
  return [
    ...stays.map(({ trip }) =>
      said("lodgeDuring", trip.name, `${trip.name} is cancelled, so the plan gets ${theVisaOf(name)} at home instead.`),
    ),
    ...earlier.map((one) =>
      said(
        "after",
        one.name,
        `${name} was to come after ${one.name}, which is cancelled. The plan goes ahead without it.`,
      ),
    ),
  ];
}

function outlivesTooSoon({ name, fields }: Application): Notice[] {
  const hasCome = fields.received !== undefined || (fields.processing === "none" && fields.approved !== undefined);
  if (!fields.outlivesPassport || !takesApplication(fields) || hasCome) return [];
  const statement = phrase`${fieldName("outlivesPassport")} counts only for a visa in hand. Until ${theVisaOf(name)} has come, all of its trips are planned on one passport.`;
  return [note("outlives-not-yet", statement, { facts: { visa: name } })];
}

/** A passport that arrives while another runs out is more often its successor than a second passport. */
function mayReplace(itinerary: ParsedItinerary): Notice[] {
  const passports = passportsOf(itinerary);
  const ending = passports.filter(
    ({ name, expires }) => expires !== undefined && passports.every(({ replaces }) => replaces !== name),
  );
  return passports.flatMap((arriving) => {
    const { name, from, replaces, toGet } = arriving;
    const old = ending.find((one) => one !== arriving && one.from === undefined);
    if (from === undefined || replaces !== undefined || toGet !== undefined || !old) return [];
    const statement = phrase`Does ${passportLabel(name)} replace ${passportLabel(old.name)}? The plan takes it that you keep both. Under ${fieldName("replaces")}, name the passport that you give up, or say "none".`;
    const cure = { kind: "set", field: "replaces", value: old.name } as const;
    return [warning("may-replace", statement, { facts: { passports: [name, old.name] }, cure })];
  });
}
