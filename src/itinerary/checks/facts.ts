import { addMonths, type Day, isoOf } from "../../model/days.js";
import { fieldName, type Phrase, phrase } from "../../model/notice.js";
import { quote } from "../../model/text.js";
import { type Application, type IndexedTrip, notCancelled, spanOf, staysOf } from "../applications.js";
import { attemptsOf } from "../attempts.js";
import { holderOf } from "../holders.js";
import { MAX_YEARS } from "../limits.js";
import type { ApplicationFields } from "../parsed.js";
import { type ParsedItinerary, passportsOf } from "../parsed.js";
import type { Problems } from "../source.js";
import type { Present } from "../today.js";
import { type Complain, complaintsAbout, removing, setting } from "./complaint.js";
import { checkHorizon } from "./dates.js";
import { describeTrip } from "./overlaps.js";

interface Context {
  readonly itinerary: ParsedItinerary;
  readonly ordered: readonly IndexedTrip[];
  readonly present: Present;
}

/** In the order in which they happen. */
const EVENTS = [
  ["applied", "it was applied for"],
  ["approved", "it was approved"],
  ["lodged", "it was handed in"],
  ["received", "it came back"],
] as const;

/** What is recorded about an application must be able to have happened. */
export function checkFacts(given: Application, context: Context, problems: Problems): void {
  const complain = complaintsAbout(given.records[0], problems);
  const { current: fields, ended, earlier } = attemptsOf(given.fields);
  const { from } = context.present;
  for (const attempt of [fields, ...[ended ?? [], earlier].flat().map(({ steps }) => steps)])
    checkOrder(attempt, complain);
  for (const field of ["by", "askedBack"] as const) checkHorizon(field, fields[field], from, complain);
  if (fields.askedBack !== undefined && given.fields.lodged === undefined) {
    const statement = phrase`only a passport that is handed in can be asked back; give the day on which it was ${fieldName("lodged")}, or remove this`;
    complain("askedBack", "nothing-to-ask-back", statement, removing("askedBack"));
  }
  if (fields.received !== undefined) return;

  // A file may only note how a past trip's visa was got. The report asks whatever it needs to know of that.
  if (given.trips.some(({ trip }) => trip.depart < from)) return;
  const isLodged = fields.lodged !== undefined && fields.processing !== "none";
  const mayAwaitNothing = fields.lodged !== undefined || fields.processing === "none";
  for (const field of mayAwaitNothing || spanOf(fields.approval) ? [] : (["applied", "approved"] as const)) {
    if (fields[field] === undefined) continue;
    const statement = phrase`this ${given.kind} has no approval to wait for; give its ${fieldName("approval")} time or, if the passport has gone, use ${fieldName("lodged")}`;
    complain(field, "no-approval", statement, setting("approval"));
  }
  for (const field of isLodged ? (["applied", "lodged"] as const) : (["applied"] as const)) {
    const day = fields[field];
    if (day === undefined || day >= addMonths(from, -12 * MAX_YEARS)) continue;
    const statement = `${isoOf(day)} is past the limit of ${MAX_YEARS} years before ${isoOf(from)}`;
    complain(field, "too-long-ago", statement, { facts: { date: isoOf(day) } });
  }
  if (isLodged) checkLodging({ ...given, fields }, context, complain);
}

function checkOrder(fields: ApplicationFields, complain: Complain): void {
  let latest: { day: Day; event: string; field: string } | undefined;
  for (const [field, event] of EVENTS) {
    const day = fields[field];
    if (day === undefined) continue;
    if (latest && day < latest.day) {
      const statement = `${isoOf(day)} is before ${latest.event}, on ${isoOf(latest.day)}; correct one of the two`;
      complain(field, "facts-out-of-order", statement, { facts: { date: isoOf(day), earlier: latest.field } });
    }
    latest = { day, event, field };
  }
}

function checkLodging(application: Application, context: Context, complain: Complain): void {
  const lodged = application.fields.lodged as Day;
  const holder = holderOf(context.itinerary, application, context.present.today);
  if (holder === null)
    complain(
      "passport",
      "holder-unknown",
      "it is already handed in, so name the one passport that went",
      setting("passport"),
    );
  const passport = passportsOf(context.itinerary).find(({ name }) => name === holder);
  // A passport that was still to get may have come early.
  const heldFrom = passport?.toGet ? undefined : (passport?.received ?? passport?.from);
  const fault = lodgingFault(application, lodged, context);
  const facts = { date: isoOf(lodged) };
  if (fault) complain("lodged", fault.code, phrase`${isoOf(lodged)} ${fault.statement}`, { facts });
  else if (heldFrom !== undefined && lodged < heldFrom) {
    const statement = `you hold ${quote(holder ?? "")} only from ${isoOf(heldFrom)}; correct the day or the passport`;
    complain("lodged", "lodged-before-held", statement, { facts });
  }
}

function lodgingFault(
  application: Application,
  lodged: Day,
  { ordered, present }: Context,
): { code: string; statement: Phrase } | null {
  const [first] = notCancelled(application.trips);
  if (first && lodged >= first.trip.depart)
    return { code: "lodged-after-departure", statement: "is not before the trip departs" };
  const [lodgeBy, lodgeDuring] = ["lodgeBy", "lodgeDuring"].map((name) => fieldName(name, name));
  const [stay] = notCancelled(staysOf(application, ordered));
  if (stay) {
    if (stay.trip.depart <= lodged && lodged <= stay.trip.return) return null;
    const statement = phrase`is not during ${describeTrip(stay.trip)}; correct it, or remove ${lodgeDuring}`;
    return { code: "lodged-outside-stay", statement };
  }
  // A journey that is over is no part of the plan, so a passport may have been lodged during it, as by an agent.
  const trips = notCancelled(ordered).map(({ trip }) => trip);
  const during = trips.findIndex((trip) => trip.depart <= lodged && lodged <= trip.return);
  let last = during;
  while (last >= 0 && trips[last + 1]?.depart === trips[last].return) last++;
  if (last < 0 || trips[last].depart < present.from || application.fields.lodgeBy === "agent") return null;
  const ways = application.kind === "visa" ? phrase`${lodgeBy} or ${lodgeDuring}` : lodgeBy;
  const statement = phrase`falls during ${describeTrip(trips[during])}; correct it, or say how with ${ways}`;
  return { code: "lodged-while-away", statement };
}
