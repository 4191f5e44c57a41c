import { essence } from "../../itinerary/values/value-error.js";
import type { TableAnswers } from "../preview-types.js";

// The people in one cell of a column of travellers.

const EVERYONE = /^(?:both|all|all of us|everyone|everybody|family|us|alle|beide|tous|todos|ambos|все|оба)$/i;
/** Few words, since "Na", "Nan" and "Nil" are names. */
const NOT_KNOWN = /^(?:[-–—?]*|n\/a|tb[dca])$/i;
const LONGEST_CELL = 200;

export function isUnnamed(cell: string): boolean {
  return NOT_KNOWN.test(cell);
}

/** The people that a cell names: none if it is for everyone, or only counts them. */
export function peopleIn(cell: string, commas: TableAnswers["commas"] = "between-people"): string[] {
  const isCount = !/\p{L}/u.test(cell) || /^\d+ /.test(cell);
  if (cell.length > LONGEST_CELL || isUnnamed(cell) || EVERYONE.test(cell) || isCount) return [];
  return cell
    .split(/[;&+/\n、]| (?:and|und|et|y|и) /)
    .flatMap((part) => (commas === "within-names" ? part : part.split(",")))
    .map((name) => name.replace(/^[\s,]+|[\s,?]+$/g, ""))
    .filter(Boolean);
}

export function isSameName(one: string, other: string): boolean {
  return essence(one) === essence(other);
}

/** Whether a cell names someone, however its commas are read. */
export function mayName(cell: string, person: string): boolean {
  return [cell, ...peopleIn(cell), ...peopleIn(cell, "within-names")].some((name) => isSameName(name, person));
}

/** Each name once, however it is spelt. */
export function distinctNames(names: readonly string[]): string[] {
  return [...new Map(names.map((name) => [essence(name), name])).values()];
}

/** What could be one name or two, as "Lopez, Ana". "Ana, Ben" is two where "Ana" also stands alone, as no surname does. */
export function doubtfulPairs(cells: readonly string[]): string[] {
  const written = distinctNames(cells.flatMap((cell) => peopleIn(cell, "within-names")));
  const alone = new Set(written.map(essence));
  return written.filter((name) => {
    const parts = peopleIn(name);
    return parts.length === 2 && !alone.has(essence(parts[0]));
  });
}
