import type { EditValue } from "../../itinerary/edits.js";
import { TRIP_FIELD_NAMES, TRIP_FIELDS, type TripField } from "../../itinerary/fields.js";
import { type Day, isoOf } from "../../model/days.js";
import { fieldName, type Notice, note, type Phrase, phrase, warning } from "../../model/notice.js";
import { quote } from "../../model/text.js";
import { areInOrder, datesText, type Incoming, type Readable } from "./incoming.js";
import { type Basis, daysApart, hasLikeName, type Likeness, likenessOf, NEAR, wordsOf } from "./pairing.js";

export interface Update {
  /** The place of the itinerary's trip. */
  readonly index: number;
  readonly field: TripField;
  readonly value: EditValue;
  /** Whether the value that this replaces may have been typed by hand. */
  readonly keepsOld: boolean;
}

export interface Updates {
  readonly updates: Update[];
  readonly notices: Notice[];
}

interface Match {
  readonly old: Likeness;
  readonly next: Incoming;
  readonly basis: Basis;
}

/** What a trip takes from its source. Nothing is ever removed, and what is recorded or kept is never replaced. */
export function updatesOf(match: Match, existing: readonly Likeness[], today: Day): Updates {
  const { old, next } = match;
  if (old.values.cancelled) return { updates: [], notices: next.values.cancelled ? [] : [stillInSource(match)] };
  const { updates, notices } = next.event ? fromCalendar(match, existing, today) : fromRow(match);
  const changes = updates.filter(({ index, field, value }) => !isEqual(existing[index].values[field], value));
  return { updates: changes, notices: [...identityDoubts(match), ...notices] };
}

function isEqual(one: unknown, other: unknown): boolean {
  return JSON.stringify(one) === JSON.stringify(other);
}

export function valueText(value: unknown): string {
  return Array.isArray(value) ? value.join(", ") : String(value);
}

/** A cell that cannot be read never replaces a value of the trip that is called `name`. */
export function cellsNotTaken({ values, typed }: Incoming, name: string): Notice[] {
  return TRIP_FIELD_NAMES.flatMap((field) => {
    if (values[field] !== undefined || typed[field] === undefined || TRIP_FIELDS[field].kind === "flag") return [];
    const facts = { trip: name, field, value: valueText(typed[field]) };
    const statement = phrase`The table's ${fieldName(field)} for ${quote(name)} cannot be read (${quote(facts.value)}), so it was not taken.`;
    return warning("cell-not-taken", statement, { facts });
  });
}

/** A table decides the fields that it has cells for. Its facts and kept days only fill blanks. */
function fromRow({ old, next }: Match): Updates {
  const { values, typed } = next;
  const { name = "", refused, withdrawn, history } = old.values;
  const result: Updates = { updates: [], notices: [] };
  const unread = cellsNotTaken(next, name);
  for (const field of TRIP_FIELD_NAMES) {
    const [own, value] = [old.values[field], values[field]];
    const facts = { trip: name, field, value: valueText(typed[field]) };
    result.notices.push(...unread.filter((notice) => notice.facts?.field === field));
    if (value === undefined || isEqual(own, value) || (field === "note" && String(own ?? "").includes(String(value))))
      continue;
    const isRecord = TRIP_FIELDS[field].group === "progress" && field !== "cancelled";
    // After a failed attempt, a fact that the itinerary lacks may well be that attempt's.
    if (isRecord && (own ?? refused ?? withdrawn ?? history) !== undefined) {
      const statement = phrase`The table gives ${quote(name)} the ${fieldName(field)} ${facts.value}, but what the itinerary records was kept.`;
      result.notices.push(warning("record-kept", statement, { facts }));
    } else result.updates.push({ index: old.place, field, value, keepsOld: field !== "depart" && field !== "return" });
  }
  return result;
}

/** A calendar changes only what it has itself changed since the last import, so what was mended by hand stays. */
function fromCalendar({ old, next, basis }: Match, existing: readonly Likeness[], today: Day): Updates {
  const { values: own, imported: base, place: index } = old;
  const { values } = next;
  const result: Updates = { updates: [], notices: [] };
  const set = (field: TripField, value: string, keepsOld = false, at = index): void => {
    result.updates.push({ index: at, field, value, keepsOld });
  };
  // Half a journey, or a likeness of dates alone, may lengthen a trip but is no ground for being at home.
  const isWhole = values.depart !== undefined && values.return !== undefined;
  const onlyLengthens = !isWhole || basis === "dates";
  const marks = likenessOf(values, 0).imported?.marks ?? [];
  // Feeds drop events that are over, and the traveller has left all the same.
  const hasLeft = areInOrder(own.depart, isoOf(today)) && base !== undefined && !marks.includes(base.marks[0]);
  const ends = { depart: old, return: lastHop(old, existing) };
  for (const field of ["depart", "return"] as const) {
    const [current, value] = [ends[field].values[field], values[field]];
    if (value === undefined || value === current || (current !== undefined && value === base?.[field])) continue;
    const shortens = current !== undefined && (field === "depart" ? value > current : value < current);
    if (shortens && (onlyLengthens || (field === "depart" && hasLeft))) continue;
    const isByHand = current !== undefined && current !== base?.[field];
    set(field, value, isByHand, ends[field].place);
    if (isByHand && shortens) result.notices.push(handOverruled(own, field, current, value));
  }
  if (!isWhole && base?.depart && base.return) return result;
  if (values.name && (own.name === undefined || own.name === base?.name)) set("name", values.name);
  if (values.uid) set("uid", values.uid);
  return result;
}

/** The trip that holds the imported return, where the traveller has split one trip into hops by hand. */
function lastHop(first: Likeness, existing: readonly Likeness[]): Likeness {
  const end = first.imported?.return ?? "";
  let hop = first;
  while ((hop.values.return ?? end) < end) {
    const { return: day = "" } = hop.values;
    const onward = existing.find(
      ({ values }) => values.depart === day && (values.return ?? "") > day && !values.cancelled,
    );
    if (!onward) return first;
    hop = onward;
  }
  return hop.values.return === end ? hop : first;
}

function handOverruled({ name = "" }: Readable, field: TripField, typed: string, value: string): Notice {
  const statement = phrase`The calendar makes ${quote(name)} shorter than you had it: its ${fieldName(field)} was ${datesText(typed, typed)}, and is now ${datesText(value, value)}.`;
  return warning("typed-date-replaced", statement, { facts: { trip: name, field, old: typed, value } });
}

/** A visa's details and facts must not pass to another trip unnoticed. */
function identityDoubts({ old, next, basis }: Match): Notice[] {
  const incoming = likenessOf(
    next.values,
    0,
    next.event?.evidence.map(({ title }) => title),
  );
  const isFar = basis === "name" && old.first !== undefined && daysApart(old, incoming) > 2 * NEAR;
  const known = old.imported?.name;
  // Of a journey that has lost a stop, or is now hops, the visa may have been for the other stop.
  const hasLostPlace =
    known !== undefined && next.values.uid !== undefined && wordsOf(known).some((word) => !incoming.words.has(word));
  const isRenamed = basis === "dates" || hasLostPlace || (known !== undefined && !hasLikeName(old, incoming));
  if (!isFar && !isRenamed) return [];
  const [before, now] = [old.values, next.values].map(titled);
  const statement = `${now} was taken to be the same trip as ${before}. If it is another, its visa's details and facts are not its own: check them.`;
  return [
    warning("match-doubtful", statement, { facts: { trip: old.values.name ?? "", source: next.values.name ?? "" } }),
  ];
}

function stillInSource({ old, next }: Match): Notice {
  const facts = { trip: old.values.name ?? "" };
  const statement: Phrase = `${titled(next.values)} is in the source, but the itinerary has it as cancelled, and it stays so.`;
  const details = {
    facts,
    cure: { kind: "remove", field: "cancelled" },
    advice: ' If you are going, remove "cancelled".',
  } as const;
  return (next.event && old.values.uid === next.values.uid ? note : warning)("stays-cancelled", statement, details);
}

/** "Lima" (22 Feb 2027 to 28 Feb 2027). */
export function titled({ name = "", depart, return: back }: Readable): string {
  return `${quote(name)} (${datesText(depart, back)})`;
}
