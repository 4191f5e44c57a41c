import type { TypedItinerary } from "../files/typed.js";
import { isPassportAway } from "../itinerary/attempts.js";
import { setField, withEdits } from "../itinerary/edits.js";
import { fieldsTelling } from "../itinerary/fields.js";
import type { ApplicationFields } from "../itinerary/parsed.js";
import { standardiseLeniently } from "../itinerary/standardise.js";
import type { Itinerary } from "../itinerary/types.js";
import { isoOf } from "../model/days.js";
import type { RecordRef } from "../model/record.js";
import type { TypedFields } from "./half-typed.js";

// Typing can take a recorded fact away, or move it to another visa, and no report could tell. So an editor must ask.

/** What a record said when its facts were last known to hold. */
export type Baseline = Readonly<Partial<Record<"name" | "depart" | "return" | "lodged", string>>>;

export type Query =
  /** The day of handing in was taken out, and nothing says that the passport is back. */
  | { readonly kind: "cleared"; readonly lodged: string }
  | { readonly kind: "renamed"; readonly name: string }
  | { readonly kind: "moved"; readonly depart: string };

export interface TypedOver {
  readonly record: RecordRef;
  readonly was: Baseline;
}

/** A trip that moves by more than this may be another trip. */
const MOST_DAYS_MOVED = 30;

const OF_PRESENT_ATTEMPT = fieldsTelling("step", "ending", "news");

function hasFacts(fields: Readonly<Record<string, unknown>>): boolean {
  return OF_PRESENT_ATTEMPT.some((field) => fields[field] !== undefined);
}

function isDate(text: string): boolean {
  return standardiseLeniently({ data: { from: text, trips: [] } }, "dmy").itinerary.from !== undefined;
}

/** The baseline of a record that is about to be typed over. One with no facts needs none. */
export function baselineOf(fields: TypedFields, earlier?: Baseline): Baseline | undefined {
  if (!hasFacts(fields)) return earlier;
  const [name, depart, back, lodged] = ["name", "depart", "return", "lodged"].map((one) => String(fields[one] ?? ""));
  // A corrected day of handing in is the one to come back to.
  return { name, depart, return: back, ...earlier, ...(isDate(lodged) && { lodged }) };
}

/** What has to be asked about each of these records, if anything. */
export function queriesAbout(typed: TypedItinerary, all: readonly TypedOver[]): (Query | null)[] {
  if (all.length === 0) return [];
  const backwards = all.flatMap(({ record, was }) =>
    Object.entries(was).map(([field, text]) => setField(record, field, text)),
  );
  const [now, then] = [typed, withEdits(typed as Itinerary, backwards)].map(
    (data) => standardiseLeniently({ data, isUnlimited: true }).itinerary,
  );
  return all.map(({ record: { list, index }, was }) => {
    const [is, before] = [now, then].map(
      ({ [list]: records }): ApplicationFields => (typeof records === "object" ? records[index] : {}),
    );
    const own: TypedFields = typed[list]?.[index] ?? {};
    if (own.lodged === undefined && before.lodged !== undefined && isPassportAway(before))
      return { kind: "cleared", lodged: isoOf(before.lodged) };
    if (list !== "trips" || !hasFacts(own)) return null;
    if (is.name && before.name && is.name.toLowerCase() !== before.name.toLowerCase())
      return { kind: "renamed", name: was.name ?? before.name };
    if (is.depart === undefined || before.depart === undefined) return null;
    return Math.abs(is.depart - before.depart) > MOST_DAYS_MOVED
      ? { kind: "moved", depart: isoOf(before.depart) }
      : null;
  });
}
