import type { TypedItinerary, TypedValue } from "../../files/typed.js";
import { fieldsTelling } from "../../itinerary/fields.js";
import { splitPassport } from "../../itinerary/values/history.js";
import { linesOf, type TypedFields } from "../half-typed.js";

export const FACTS: readonly string[] = fieldsTelling("step", "ending", "news", "undated", "earlier");

/**
 * Each fact in a field as its name and value, which is also how a line of history begins. Passports are left out, so
 * that no fact looks new for a renaming, or for having gone into history.
 */
export function factsInField(field: string, value: TypedValue | undefined): string[] {
  if (field === "history") return linesOf(value).map((line) => splitPassport(line)[0]);
  return value !== undefined && FACTS.includes(field) ? [`${field} ${value}`] : [];
}

export function factsOf(fields: TypedFields): string[] {
  return FACTS.flatMap((field) => factsInField(field, fields[field]));
}

export function factsIn({ passports = [], trips, errands = [] }: TypedItinerary): string[] {
  return [...passports, ...trips, ...errands].flatMap(factsOf);
}

/** Those of `facts` that `others` lacks. Two visas can have the same fact, so each of `others` answers for only one. */
export function factsLacking(facts: readonly string[], others: readonly string[]): string[] {
  const left = [...others];
  return facts.filter((fact) => {
    const place = left.indexOf(fact);
    if (place >= 0) left.splice(place, 1);
    return place < 0;
  });
}
