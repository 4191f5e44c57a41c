import { readHalfTyped } from "../../operations/half-typed.js";
import { type PassportFate, type RemovalQuestion, removalQuestion, removeEdits } from "../../operations/remove.js";
import { factsInWords } from "../plans/changes.js";
import { forThePage } from "../wording.js";
import { documentOf, nameOf, recordOf, rowAt, withRows } from "./draft.js";
import { withEdited } from "./edits.js";
import { withStillAway } from "./facts.js";
import type { Draft } from "./types.js";

/** What must be asked before this row is removed, if anything. */
export function questionOnRemoving(draft: Draft, id: string, today: string): RemovalQuestion | null {
  const record = recordOf(draft, id);
  return record ? removalQuestion(readHalfTyped(documentOf(withStillAway(draft, id)), today), record) : null;
}

/** The draft without the row, and what that did. Throws an InputError if `fate` cannot be true. */
export function removing(given: Draft, id: string, today: string, fate?: PassportFate): { draft: Draft; done: string } {
  const record = recordOf(given, id);
  // A blank row is in no itinerary.
  if (!record) return { draft: withRows(given, (row) => (row.id === id ? [] : row)), done: "Removed a blank row." };
  const before = withStillAway(given, id);
  const itinerary = documentOf(before);
  const removed = removeEdits(itinerary, record, today, fate);
  const [draft, name] = [withEdited(before, removed), nameOf(rowAt(before, record))];
  if (removed.isCancelled) return { draft, done: `${name} is cancelled. The passport is still away.` };
  const facts = factsInWords(record.list, itinerary[record.list]?.[record.index] ?? {});
  const what = record.list === "passports" ? `the passport ${name}` : name;
  const head =
    removed.heir !== null
      ? `Removed ${what}. Its visa stays, with ${removed.heir}.`
      : `Removed ${what}${facts && `, with its facts (${facts})`}.`;
  const notes = removed.notices.filter(({ level }) => level === "note").map(forThePage);
  return { draft, done: [head, ...notes].join(" ") };
}
