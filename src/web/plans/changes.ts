import { FIELDS_IN, type FieldInfo, TOP_FIELDS } from "../../itinerary/fields.js";
import { dayOf, shortDate } from "../../model/days.js";
import type { RecordList } from "../../model/record.js";
import { capitalised, count, few, listed, passportLabel, quote } from "../../model/text.js";
import type { TypedFields } from "../../operations/half-typed.js";
import { FACTS } from "../../operations/merge/facts.js";
import type { Difference, DifferingField, Side } from "../../operations/merge/types.js";
import type { Placement, Report } from "../../report/types.js";
import { EARLIEST_LABEL } from "../wording.js";

// Differences and their effects in words.

const MOST_FACTS_IN_BRIEF = 6;
const MOST_OTHERS_IN_BRIEF = 3;

const NOUNS = { trips: "trip", passports: "passport", errands: "errand" } as const;

function dayInWords(iso: string): string {
  try {
    return shortDate(dayOf(iso));
  } catch {
    return iso;
  }
}

/** A line of history begins with a field's name. */
function valueInWords(value: string | readonly string[]): string {
  if (typeof value !== "string") return value.map(valueInWords).join(", ");
  return value === "true"
    ? "yes"
    : value.replace(/^lodged(?= \d)/, "handed in").replace(/\d{4}-\d\d-\d\d/g, dayInWords);
}

/** "Delhi (22 Feb 2027 to 28 Feb 2027)". */
export function tripInWords({ name = "A trip with no name", depart = "?", return: back = "?" }: TypedFields): string {
  return `${name} (${valueInWords(depart)} to ${valueInWords(back)})`;
}

/** "Lopez, Ana and Chen, Ben" would read as three people. */
export function peopleInWords(names: readonly string[]): string {
  return few(names.some((name) => name.includes(",")) ? names.map(quote) : names);
}

function labelOf(list: RecordList | null, field: string): string {
  const table: Readonly<Record<string, FieldInfo>> = list ? FIELDS_IN[list] : TOP_FIELDS;
  if (list === null && field === "earliest") return EARLIEST_LABEL;
  return field === "name" ? "Name" : table[field].label;
}

/** "Handed in on: 11 Jan 2027; Got it back on: 18 Jan 2027", or nothing. */
export function factsInWords(list: RecordList, fields: TypedFields): string {
  return FACTS.flatMap((field) => {
    const value = fields[field];
    return value === undefined ? [] : `${labelOf(list, field)}: ${valueInWords(value)}`;
  }).join("; ");
}

/** Beside a fact, the planned passport is the one that was used. */
function labelIn({ kind }: Difference, { list, field }: DifferingField): string {
  return field === "plannedPassport" && kind !== "kept" ? "Passport" : labelOf(list, field);
}

/** A record that only one side has. */
function recordIn({ fields }: Difference): { title: string; depart: string; facts: string; holder: Side } {
  const [{ list, name, mine }] = fields;
  const holder = mine === undefined ? "theirs" : "mine";
  const values: TypedFields = Object.fromEntries(fields.map((one) => [one.field, one[holder]]));
  const noun = NOUNS[list ?? "trips"];
  return {
    title: name ? `the ${noun} ${name}` : `an unnamed ${noun}`,
    depart: values.depart ? `, leaving on ${valueInWords(values.depart)}` : "",
    facts: factsInWords(list ?? "trips", values),
    holder,
  };
}

function historyInWords({ mine = [], theirs = [] }: DifferingField): string {
  const some = (verb: string, these: readonly string[], others: readonly string[]): string[] => {
    const only = these.filter((line) => !others.includes(line));
    return only.length > 0 ? [`${verb} ${listed(only.map(valueInWords))}`] : [];
  };
  const [old, lines] = [[mine].flat(), [theirs].flat()];
  return [...some("removes", old, lines), ...some("adds", lines, old)].join("; ") || "in another order";
}

function fieldChange(difference: Difference, one: DifferingField): string {
  const { field, mine, theirs } = one;
  if (field === "history") return `${labelIn(difference, one)}: ${historyInWords(one)}`;
  const isRetold = difference.fields.some(
    (other) => other.field === "history" && String(other.theirs).includes(`${field} ${mine}`),
  );
  const value = theirs === undefined ? (isRetold ? "now an earlier attempt" : "removed") : valueInWords(theirs);
  return `${labelIn(difference, one)}: ${value}${mine ? ` (was ${valueInWords(mine)})` : ""}`;
}

function nameIn({ name, depart }: DifferingField): string {
  return depart ? `${name} (${valueInWords(depart)})` : name;
}

function placed(one: DifferingField, text: string): string {
  return one.name ? `${nameIn(one)}, ${text}` : text;
}

export function isUncancelling({ kind, fields: [{ field, theirs }] }: Difference): boolean {
  return kind === "fields" && field === "cancelled" && theirs === undefined;
}

/** What taking theirs does. */
export function changeInWords(difference: Difference): string {
  const { kind, fields } = difference;
  if (kind === "kept") return "Updates the kept plan.";
  if (isUncancelling(difference)) return `${nameIn(fields[0])} is no longer cancelled.`;
  if (kind === "fields") return `${placed(fields[0], fields.map((one) => fieldChange(difference, one)).join("; "))}.`;
  const { title, depart, facts, holder } = recordIn(difference);
  const withFacts = facts && `, with its facts (${facts})`;
  return holder === "mine" ? `Removes ${title}${withFacts}.` : `Adds ${title}${depart}${withFacts}.`;
}

/** A line for each kept day or passport, with those that move first. */
export function keptDaysInWords(difference: Difference, { onlyMoves = false } = {}): string[] {
  const moves = difference.fields.filter(({ mine, theirs }) => mine !== undefined && theirs !== undefined);
  const others = onlyMoves ? [] : difference.fields.filter((one) => !moves.includes(one));
  const lines = (some: readonly DifferingField[]): string[] =>
    some.map((one) => `${placed(one, fieldChange(difference, one))}.`);
  return [...lines(moves), ...cutShort(lines(others), MOST_OTHERS_IN_BRIEF, "other change")];
}

function cutShort(lines: readonly string[], most: number, noun: string): readonly string[] {
  return lines.length > most + 1 ? [...lines.slice(0, most), `And ${count(lines.length - most, noun)}.`] : lines;
}

/** What is in question, and what each side says. */
export function questionInWords(difference: Difference): Record<Side | "title", string> {
  const { kind, fields } = difference;
  if (kind === "record") {
    const { title, depart, facts, holder } = recordIn(difference);
    const [has, lacks] = difference.newer === "unknown" ? ["in the plan", "not in the plan"] : ["kept", "removed"];
    const stateOn = (side: Side): string => (side === holder ? has + (facts && `, with its facts (${facts})`) : lacks);
    return { title: capitalised(title + depart), mine: stateOn("mine"), theirs: stateOn("theirs") };
  }
  const [first] = fields;
  const isAlone = kind === "fields" && fields.length === 1;
  const valuesOn = (side: Side): string =>
    fields
      .flatMap((one) => {
        const value = one[side];
        const label = kind === "kept" ? placed(one, labelIn(difference, one)) : labelIn(difference, one);
        return value === undefined ? [] : isAlone ? valueInWords(value) : `${label}: ${valueInWords(value)}`;
      })
      .join("; ") || "nothing";
  const title = kind === "kept" ? "The kept plan" : isAlone ? placed(first, labelIn(difference, first)) : nameIn(first);
  return { title, mine: valuesOn("mine"), theirs: valuesOn("theirs") };
}

/** Short enough for a message. What takes a fact away or changes it comes first, and is cut short last. */
export function changesInBrief(differences: readonly Difference[]): string {
  const takesFact = ({ fields }: Difference): boolean =>
    fields.some(({ field, mine }) => mine && FACTS.includes(field));
  const linesOf = (one: Difference): string[] => {
    const moved = one.kind === "kept" ? keptDaysInWords(one, { onlyMoves: true }) : [];
    return moved.length > 0 ? moved : [changeInWords(one)];
  };
  return [
    ...cutShort(differences.filter(takesFact).flatMap(linesOf), MOST_FACTS_IN_BRIEF, "more recorded fact"),
    ...cutShort(differences.filter((one) => !takesFact(one)).flatMap(linesOf), MOST_OTHERS_IN_BRIEF, "other change"),
  ].join(" ");
}

function placementInWords({ apply, lodge, passport }: Placement): string {
  const steps = [
    apply && `apply on ${valueInWords(apply)}`,
    lodge && `hand in ${passportLabel(passport ?? "")} on ${valueInWords(lodge)}`,
  ].filter(Boolean);
  return steps.join(" and ") || "nothing to hand in";
}

/** A line for each application that the second report's plan, if it has one, places otherwise than the first's. */
export function movesInWords(before: Report, after: Report): string[] {
  if (after.status !== "planned") return [];
  return after.visas.flatMap((visa) => {
    const old = before.status === "planned" ? before.visas.filter((other) => other.visa === visa.visa) : [];
    const [was, is] = [old.map(placementInWords), placementInWords(visa)];
    if (was.includes(is) || (was.length === 0 && !visa.apply && !visa.lodge)) return [];
    return `${visa.visa}: ${is}${was.length === 1 ? ` (was: ${was[0]})` : ""}.`;
  });
}
