import type { Edit, EditValue } from "../../itinerary/edits.js";
import { FIELDS_IN, type FieldInfo, TOP_FIELDS } from "../../itinerary/fields.js";
import { dayOf, shortDate } from "../../model/days.js";
import type { RecordList, RecordRef } from "../../model/record.js";
import { count, listed, passportLabel, quote } from "../../model/text.js";
import type { Placement, Report } from "../../report/types.js";
import { FACTS, type Fields, KEPT_PLAN, linesIn, type Records } from "./facts.js";
import type { HeldFact } from "./merge.js";

// Edits and their effects in words.

const MOST_FACTS_IN_BRIEF = 6;
const MOST_OTHERS_IN_BRIEF = 3;

const NOUNS = { trips: "trip", passports: "passport", errands: "errand" } as const;

export function valueInWords(value: EditValue): string {
  if (String(value) === "true") return "yes";
  try {
    return /^\d{4}-\d\d-\d\d$/.test(String(value)) ? shortDate(dayOf(String(value))) : [value].flat().join(", ");
  } catch {
    return String(value);
  }
}

function titleOf(list: RecordList, { name }: Fields): string {
  return name ? `the ${NOUNS[list]} ${name}` : `an unnamed ${NOUNS[list]}`;
}

function fieldsAt(records: Records, record: RecordRef | null): Fields {
  return record ? records[record.list][record.index] : records.top;
}

/** "Delhi, Handed in on", or "Busy days". */
function placeOf(records: Records, record: RecordRef | null, field: string): string {
  const table: Readonly<Record<string, FieldInfo>> = record ? FIELDS_IN[record.list] : TOP_FIELDS;
  const { name } = fieldsAt(records, record);
  return [name, field === "name" ? "Name" : table[field].label].filter(Boolean).join(", ");
}

/** "Handed in on: 11 Jan 2027; Got it back on: 18 Jan 2027", or nothing. */
export function factsInWords(list: RecordList, fields: Fields): string {
  const table: Readonly<Record<string, FieldInfo>> = FIELDS_IN[list];
  return FACTS.flatMap((field) => {
    const value = fields[field];
    return value === undefined ? [] : `${table[field].label}: ${valueInWords(value)}`;
  }).join("; ");
}

/** Whether an edit keeps a day or a passport, or lets it go, without moving one that was kept. */
function onlyKeeps(records: Records, edit: Edit): boolean {
  if (edit.kind !== "set" || !KEPT_PLAN.includes(edit.field)) return false;
  return edit.value === null || fieldsAt(records, edit.record)[edit.field] === undefined;
}

function historyInWords(records: Records, record: RecordRef | null, lines: readonly string[]): string {
  const old = linesIn(fieldsAt(records, record));
  const some = (verb: string, these: readonly string[], others: readonly string[]): string[] => {
    const only = these.filter((line) => !others.includes(line));
    return only.length > 0 ? [`${verb} ${listed(only.map(quote))}`] : [];
  };
  const changes = [...some("removes", old, lines), ...some("adds", lines, old)];
  return `${placeOf(records, record, "history")}: ${changes.join("; ") || "in another order"}.`;
}

function editInWords(records: Records, edit: Edit): string {
  if (edit.kind === "remove") {
    const fields = fieldsAt(records, edit.record);
    const facts = factsInWords(edit.record.list, fields);
    return `Removes ${titleOf(edit.record.list, fields)}${facts ? `, with its facts (${facts})` : ""}.`;
  }
  if (edit.kind === "add") {
    const { depart } = edit.values;
    return `Adds ${titleOf(edit.list, edit.values as Fields)}${depart ? `, leaving on ${valueInWords(depart)}` : ""}.`;
  }
  if (onlyKeeps(records, edit)) return "Updates the kept plan.";
  if (edit.field === "history") return historyInWords(records, edit.record, [edit.value ?? []].flat().map(String));
  const old = fieldsAt(records, edit.record)[edit.field];
  const value = edit.value === null ? "removed" : valueInWords(edit.value);
  return `${placeOf(records, edit.record, edit.field)}: ${value}${old ? ` (was ${valueInWords(old)})` : ""}.`;
}

/** A line for each edit. All those that only keep the plan share one, which comes last. */
export function editsInWords(records: Records, edits: readonly Edit[]): string[] {
  const isOfKeptPlan = (edit: Edit): boolean => onlyKeeps(records, edit);
  const told = [...edits.filter((edit) => !isOfKeptPlan(edit)), ...edits.filter(isOfKeptPlan).slice(0, 1)];
  return told.map((edit) => editInWords(records, edit));
}

/** The same, short enough for a message. What takes a fact away or changes it comes first, and is cut short last. */
export function editsInBrief(records: Records, edits: readonly Edit[]): string {
  const takesFact = (edit: Edit): boolean =>
    edit.kind !== "add" &&
    FACTS.some((field) => (edit.kind === "remove" || edit.field === field) && fieldsAt(records, edit.record)[field]);
  const some = (lines: readonly string[], most: number, noun: string): readonly string[] =>
    lines.length > most + 1 ? [...lines.slice(0, most), `And ${count(lines.length - most, noun)}.`] : lines;
  const [ofFacts, others] = [edits.filter(takesFact), edits.filter((edit) => !takesFact(edit))];
  return [
    ...some(editsInWords(records, ofFacts), MOST_FACTS_IN_BRIEF, "more recorded fact"),
    ...some(editsInWords(records, others), MOST_OTHERS_IN_BRIEF, "other change"),
  ].join(" ");
}

export function heldInWords(records: Records, { record, field }: HeldFact): string {
  return `${placeOf(records, record, field)}: ${valueInWords(fieldsAt(records, record)[field] ?? "")}.`;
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
