import { type Edit, type EditValue, setField } from "../../itinerary/edits.js";
import type { RecordList, RecordRef } from "../../model/record.js";
import { differingFields, type Fields, LISTS, type Records } from "./facts.js";
import { paired } from "./pairing.js";

/** The edits that turn one state of a plan into another. */
export function difference(before: Records, after: Records): Edit[] {
  const ofLists = LISTS.flatMap((list) => {
    const pairs = pairedById(list, before[list], after[list]);
    const known = new Set(pairs.values());
    const added = after[list].filter((fields) => !known.has(fields));
    return [
      ...before[list].flatMap((fields, index): Edit[] => {
        const [record, later] = [{ list, index }, pairs.get(fields)];
        return later ? settings(record, fields, later) : [{ kind: "remove", record }];
      }),
      ...added.map((values): Edit => ({ kind: "add", list, values: values as Record<string, EditValue> })),
    ];
  });
  return [...settings(null, before.top, after.top), ...ofLists];
}

/** Likeness pairs what is left, since a file that is opened may give the same records other ids. */
function pairedById(list: RecordList, ones: readonly Fields[], others: readonly Fields[]): Map<Fields, Fields> {
  const byId = new Map(others.map((other) => [other.id, other]));
  const ids = new Set(ones.map(({ id }) => id));
  const pairs = paired(
    list,
    ones.filter(({ id }) => !byId.has(id)),
    others.filter(({ id }) => !ids.has(id)),
  );
  for (const one of ones) {
    const other = byId.get(one.id);
    if (other) pairs.set(one, other);
  }
  return pairs;
}

function settings(record: RecordRef | null, before: Fields, after: Fields): Edit[] {
  return differingFields(before, after).map((field) => setField(record, field, after[field] ?? null));
}
