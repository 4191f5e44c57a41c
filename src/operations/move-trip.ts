import { inOrderOfTime } from "../itinerary/applications.js";
import { type Edit, setField } from "../itinerary/edits.js";
import { VISA_FIELDS } from "../itinerary/fields.js";
import { namedBeside } from "../itinerary/holders.js";
import { type ParsedItinerary, standardForm } from "../itinerary/parsed.js";
import { hasBegun } from "../itinerary/progress.js";
import { type Day, isoOf, longDate } from "../model/days.js";
import { refusal } from "../model/input-error.js";
import { type Subject, setOn, subjectAt } from "./subjects.js";
import type { Edited } from "./types.js";

/** The edits that have one trip leave on another day, for as long as before. */
export function moving(
  parsed: ParsedItinerary,
  subjects: readonly Subject[],
  { trips, records }: Subject,
  day: Day | null,
): Edited & { readonly summary: string } {
  const [[{ trip, index }], [record]] = [trips, records];
  if (day === null)
    throw refusal("moved-without-day", `give the day on which you leave for ${trip.name}`, { field: "date" });
  const back = day + trip.return - trip.depart;
  const visa = subjectAt(subjects, record);
  return {
    edits: [
      setField(record, "depart", isoOf(day)),
      setField(record, "return", isoOf(back)),
      ...(visa ? onFirstTrip(parsed, visa, index, day) : []),
    ],
    notices: [],
    summary: `${trip.name}: moved from ${longDate(trip.depart)}, to leave on ${longDate(day)} and return on ${longDate(back)}.`,
  };
}

/** A shared visa's fields stand on its first trip, so they follow when another becomes the first. */
export function onFirstTrip(parsed: ParsedItinerary, visa: Subject, moved: number, day: Day): Edit[] {
  const trip = parsed.trips[moved];
  const after = parsed.trips.with(moved, { ...trip, depart: day, return: day + trip.return - trip.depart });
  const order = inOrderOfTime(after).filter(({ index }) => visa.trips.some((one) => one.index === index));
  if (order[0]?.index === visa.trips[0]?.index) return [];
  const reordered = { records: order.map(({ index }) => ({ list: "trips", index }) as const) };
  const { trips } = standardForm(parsed);
  const fields = VISA_FIELDS.flatMap((field) => {
    const value = visa.records.map(({ index }) => trips[index][field]).find((one) => one !== undefined);
    return value === undefined ? [] : setOn(reordered, field, value);
  });
  // The trip that the facts leave may have been all that named their passport.
  const isNamed = visa.holder !== null && hasBegun(visa.fields) && namedBeside(visa) !== undefined;
  return isNamed ? [...fields, ...setOn(reordered, "plannedPassport", visa.holder)] : fields;
}
