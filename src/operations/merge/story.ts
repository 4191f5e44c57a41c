import { hasFailed, type RecordedAttempt, recordedAttempts } from "../../itinerary/attempts.js";
import type { ApplicationFields } from "../../itinerary/parsed.js";
import { formatHistoryLine, type HistoryLine } from "../../itinerary/values/history.js";
import { eventsOf, presentOf } from "../attempts.js";
import { type Cell, cellKey, meaningOf, placeOf } from "./cells.js";
import type { RecordKey } from "./names.js";
import type { Bundle, Gap, Side, Sides } from "./types.js";

// Once an attempt has ended, one field means different attempts on the two sides. Its fields can then not be merged
// one by one, and the two sides' attempts are laid side by side.

interface Story {
  readonly side: Side;
  readonly fields: ApplicationFields;
  readonly attempts: readonly RecordedAttempt[];
}

function storiesOf(record: RecordKey, sides: Sides): Story[] {
  return (["mine", "theirs"] as const).map((side) => {
    const fields = sides[side].parsed.get(record) ?? {};
    return { side, fields, attempts: recordedAttempts(fields) };
  });
}

/** Whether both sides have the same attempt in their fields, and all earlier ones under `history`. */
export function areInStep(record: RecordKey, sides: Sides): boolean {
  const [mine, theirs] = storiesOf(record, sides);
  const hasEndingInField = [...mine.attempts, ...theirs.attempts].some(({ end }) => end?.isInField);
  return mine.attempts.length === theirs.attempts.length && !hasEndingInField;
}

function lead(one: Story, other: Story): number {
  const countEvents = ({ attempts }: Story): number => attempts.flatMap(eventsOf).length;
  return (
    one.attempts.length - other.attempts.length ||
    countEvents(one) - countEvents(other) ||
    (one.fields.history?.length ?? 0) - (other.fields.history?.length ?? 0)
  );
}

/** The side whose story has come further, if either has. */
export function sideAhead(record: RecordKey, sides: Sides): Side | null {
  const [mine, theirs] = storiesOf(record, sides);
  return lead(mine, theirs) === 0 ? null : lead(mine, theirs) > 0 ? "mine" : "theirs";
}

/**
 * Where both sides have gone on and do not contradict each other: a change to the story that tells all. That is the
 * one that has come further, with any step that only the other has recorded. Null if the user must be asked.
 */
export function reconciled(record: RecordKey, gaps: readonly Gap[], sides: Sides): Bundle | null {
  const [behind, ahead] = storiesOf(record, sides).sort(lead);
  if (lead(ahead, behind) === 0) return null;
  const newerIn = (field: string): Gap["newer"] | undefined =>
    gaps.find(({ key }) => key === cellKey(record, field))?.newer;
  const missing = stepsMissing(ahead, behind, (field) => newerIn(field) === ahead.side);
  // Whoever changed the earlier attempts last may have corrected them.
  if (!missing || newerIn("history") === behind.side) return null;
  const isNewsOfBehind = ahead.attempts.length === behind.attempts.length && newerIn("expected") === behind.side;
  const cellFor = (gap: Gap): Cell | undefined => {
    const { field } = placeOf(gap.key);
    if (field === "history") return withLines(gap[ahead.side], ahead.fields, missing);
    return gap[field === "expected" && isNewsOfBehind ? behind.side : ahead.side];
  };
  if (missing.length > 0 && newerIn("history") === undefined) return null;
  const changes = gaps
    .map((gap) => ({ ...gap, theirs: cellFor(gap) }))
    .filter(({ mine, theirs }) => meaningOf(mine) !== meaningOf(theirs));
  return changes.length > 0
    ? { kind: "fields", gaps: changes, newer: "theirs" }
    : { kind: "fields", gaps, newer: "mine" };
}

/** The steps of ended attempts that `ahead` lacks. Null if `behind` has any other event that `ahead` does not tell. */
function stepsMissing(ahead: Story, behind: Story, isOverruled: (field: string) => boolean): HistoryLine[] | null {
  const missing: HistoryLine[] = [];
  for (const [place, attempt] of behind.attempts.entries()) {
    const other = ahead.attempts[place];
    const isInField = ({ word, day }: HistoryLine): boolean => behind.fields[word as keyof ApplicationFields] === day;
    const events = eventsOf(attempt).filter((event) => !isOverruled(isInField(event) ? event.word : "history"));
    const [own, others] = [passportOf(behind, attempt), passportOf(ahead, other)];
    if (events.length > 0 && own !== undefined && others !== undefined && own !== others) return null;
    for (const event of events) {
      const told = eventsOf(other).find(({ word }) => word === event.word);
      if (told?.day === event.day) continue;
      if (told || !fitsInto(event, other, ahead.attempts[place - 1])) return null;
      missing.push(event);
    }
  }
  return missing;
}

function passportOf({ fields, attempts }: Story, attempt: RecordedAttempt): string | undefined {
  const isInFields = attempt === presentOf(attempts) || attempt.end?.isInField;
  return attempt.passport ?? (isInFields ? fields.plannedPassport : undefined);
}

function fitsInto({ word, day }: HistoryLine, attempt: RecordedAttempt, before?: RecordedAttempt): boolean {
  const isPossible = ["applied", "approved", "lodged"].includes(word) || (word === "received" && !hasFailed(attempt));
  return isPossible && attempt.end !== null && day <= attempt.end.day && day > (before?.end?.day ?? 0);
}

/** Each new line goes before the first that is not older, since a day's lines are read in their order. */
function withLines(
  cell: Cell | undefined,
  { history = [] }: ApplicationFields,
  added: readonly HistoryLine[],
): Cell | undefined {
  if (added.length === 0) return cell;
  const inserted = (lines: Cell["value"] = []): string[] => {
    const dated = [lines].flat().map((text, place) => ({ text, day: history[place]?.day ?? 0 }));
    for (const line of added) {
      const later = dated.findIndex(({ day }) => day >= line.day);
      dated.splice(later < 0 ? dated.length : later, 0, { text: formatHistoryLine(line), day: line.day });
    }
    return dated.map(({ text }) => text);
  };
  return { value: inserted(cell?.value), standard: inserted(cell?.standard) };
}
