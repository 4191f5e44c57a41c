import { isAlias, isMap, isScalar, isSeq, type Pair } from "yaml";
import { NAMES, NAMES_IN } from "../itinerary/field-names.js";
import { FIELDS_IN, type FieldInfo } from "../itinerary/fields.js";
import { isBlank, isRecord } from "../itinerary/standardise.js";
import { type Notice, note } from "../model/notice.js";
import type { RecordList } from "../model/record.js";
import { few, quote } from "../model/text.js";

// In YAML, "<<: *delhi" copies every field of another trip. What was planned or has happened belongs to that trip alone.

export function isMerge({ key }: Pair): boolean {
  return isScalar(key) && key.source === "<<" && key.type === "PLAIN";
}

/** The keys that are written in a record itself. */
function ownKeys(node: unknown): string[] {
  if (isSeq(node)) return node.items.flatMap(ownKeys);
  if (!isMap(node)) return [];
  return node.items.flatMap((pair) => (isMerge(pair) ? ownKeys(pair.value) : String(pair.key)));
}

function isPersonal(field: string, list: RecordList): boolean {
  const fields: Readonly<Record<string, FieldInfo>> = FIELDS_IN[list];
  return fields[field].group === "progress" || field === "uid" || field === "id";
}

/** The keys that a record only copies, and must do without. `isNews` is false where the record has its own value. */
function borrowedKeys(record: object, node: unknown, list: RecordList): { key: string; isNews: boolean }[] {
  if (!isAlias(node) && !(isMap(node) && node.items.some(isMerge))) return [];
  const written = ownKeys(node);
  const entries = Object.entries(record).flatMap(([key, value]) => {
    const field = NAMES_IN[list].match(key, value)?.field;
    return field === undefined ? [] : { key, field, isOwn: written.includes(key), isFilled: !isBlank(value) };
  });
  const own = entries.filter(({ isOwn }) => isOwn);
  // Release 0.1 wrote a trip's days without its passport where the merge gave the right one already.
  const hasOwnDay = own.some(
    ({ field, isFilled }) => isFilled && /^(planned(Apply|Lodge)|applied|lodged)$/.test(field),
  );
  return entries.flatMap(({ key, field, isOwn, isFilled }) => {
    if (isOwn) return [];
    if (own.some((other) => other.field === field)) return { key, isNews: false };
    return isPersonal(field, list) && !(field === "plannedPassport" && hasOwnDay) ? { key, isNews: isFilled } : [];
  });
}

/** `data`, which `root` gave, with no record holding another's facts or kept days. */
export function withoutBorrowedFacts(data: unknown, root: unknown): { data: unknown; notices: Notice[] } {
  if (!isRecord(data)) return { data, notices: [] };
  const [names, keys] = [new Set<string>(), new Set<string>()];
  const entries = Object.entries(data).map(([topKey, value]) => {
    const list = NAMES.top.match(topKey)?.field;
    const node = isMap(root) ? root.get(topKey, true) : root;
    const isList = list === "trips" || list === "passports" || list === "errands";
    if (!isList || !Array.isArray(value) || !isSeq(node)) return [topKey, value];
    const records = value.map((record: unknown, index) => {
      if (!isRecord(record)) return record;
      const borrowed = borrowedKeys(record, node.items[index], list);
      const name = Object.entries(record).findLast(([key]) => NAMES_IN[list].match(key)?.field === "name")?.[1];
      for (const { key } of borrowed.filter(({ isNews }) => isNews)) {
        names.add(typeof name === "string" ? name : "");
        keys.add(key);
      }
      return Object.fromEntries(Object.entries(record).filter(([key]) => !borrowed.some((one) => one.key === key)));
    });
    return [topKey, records];
  });
  const statement = `What is planned or has happened is not copied by "<<", so ${few([...names].map(quote))} did not take over ${few([...keys].map(quote))}.`;
  const facts = { names: [...names], keys: [...keys] };
  return {
    data: Object.fromEntries(entries),
    notices: names.size > 0 ? [note("facts-not-merged", statement, { facts })] : [],
  };
}
