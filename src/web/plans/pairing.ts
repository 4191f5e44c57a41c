import type { RecordList } from "../../model/record.js";
import type { Fields } from "./facts.js";

/** Records with the same text here are taken for one. Null matches nothing. */
type Likeness = (fields: Fields, place: number) => string | null;

export function plainName(name: unknown): string {
  return String(name ?? "")
    .normalize()
    .trim()
    .toLowerCase();
}

function by(...names: string[]): Likeness {
  return (fields) => {
    const values = names.map((name) => plainName(fields[name]));
    return values.every(Boolean) ? JSON.stringify(values) : null;
  };
}

const inEveryField: Likeness = (fields) => JSON.stringify({ ...fields, id: undefined });

/**
 * The surest first. A trip may have been moved or renamed, and a passport renamed. An id comes last: a trip that
 * starts afresh keeps its id, and leaves its facts to a cancelled trip under the old name.
 */
const LIKENESSES: Readonly<Record<RecordList, readonly Likeness[]>> = {
  trips: [inEveryField, by("name", "depart"), by("uid"), by("depart", "return"), by("name"), by("id")],
  errands: [inEveryField, by("name"), by("id")],
  passports: [inEveryField, by("name"), by("id"), ({ expires, from }, place) => JSON.stringify([place, expires, from])],
};

/** For each of `ones` that has a counterpart among `others`, that counterpart. None is used twice. */
export function paired(list: RecordList, ones: readonly Fields[], others: readonly Fields[]): Map<Fields, Fields> {
  const pairs = new Map<Fields, Fields>();
  const taken = new Set<Fields>();
  for (const likeness of LIKENESSES[list]) {
    const texts = others.map(likeness);
    ones.forEach((one, place) => {
      const text = pairs.has(one) ? null : likeness(one, place);
      const other = text === null ? undefined : others.find((other, at) => texts[at] === text && !taken.has(other));
      if (!other) return;
      pairs.set(one, other);
      taken.add(other);
    });
  }
  return pairs;
}
