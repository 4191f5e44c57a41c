import { COLUMN_NAMES } from "../../itinerary/field-names.js";
import { TRIP_FIELDS, type TripField } from "../../itinerary/fields.js";
import type { DateOrder } from "../../itinerary/types.js";
import { unitWords } from "../../itinerary/values/units.js";
import { essence } from "../../itinerary/values/value-error.js";
import { REQUIRED_COLUMNS } from "../column-meanings.js";
import type { ColumnMeaning } from "../preview-types.js";
import { MORE_WORDINGS, SETTLED_WORDINGS, TOPIC_WORDINGS } from "./wordings.js";

export const LONGEST_HEADING = 80;
/** Past every rank that a field's own wordings have. */
const FURTHER_RANK = 100;

export interface Heading {
  readonly meaning: ColumnMeaning;
  /** Lower is surer. */
  readonly rank: number;
  /** Whether the column may be the table's own, under a name that a field has too. */
  readonly isDoubtful: boolean;
  /** The words that may give bare numbers their unit. */
  readonly unit?: string;
}

let further: Map<string, Heading> | undefined;

function furtherWordings(): Map<string, Heading> {
  further ??= new Map(
    Object.entries(MORE_WORDINGS).flatMap(([meaning, list]) =>
      list.split(",").map((wording, place): [string, Heading] => {
        const unit = meaning === "processing" ? /(\w+ )?days|weeks/.exec(wording)?.[0] : undefined;
        const isDoubtful = meaning in TRIP_FIELDS && !REQUIRED_COLUMNS.some((field) => field === meaning);
        return [essence(wording), { meaning: meaning as ColumnMeaning, rank: FURTHER_RANK + place, isDoubtful, unit }];
      }),
    ),
  );
  return further;
}

const topics = new Map<string, Set<string>>();

/** Whether a header is one of a topic's, with or without "date" and words in brackets. */
export function isHeadedAs(topic: keyof typeof TOPIC_WORDINGS, heading = ""): boolean {
  const wordings = topics.get(topic) ?? new Set(TOPIC_WORDINGS[topic].split(",").map(essence));
  topics.set(topic, wordings);
  const title = essence(heading.slice(0, LONGEST_HEADING).replace(/[([（].*/s, ""));
  return wordings.has(title) || wordings.has(title.replace(/^date(of)?|da(te|y)$/, ""));
}

const SETTLED = new Set(SETTLED_WORDINGS.replace(/[\s-]/g, "").split(","));

function worded(title: string): Heading | undefined {
  const own = COLUMN_NAMES.match(title);
  if (!own) return furtherWordings().get(essence(title));
  const isDoubtful = !REQUIRED_COLUMNS.some((field) => field === own.field) && !SETTLED.has(essence(title));
  return { meaning: own.field, rank: own.rank, isDoubtful };
}

export function isField(meaning: ColumnMeaning): meaning is TripField {
  return meaning in TRIP_FIELDS;
}

function isOfKind(heading: Heading | undefined, kinds: RegExp): heading is Heading {
  return (
    heading !== undefined && kinds.test(isField(heading.meaning) ? TRIP_FIELDS[heading.meaning].kind : heading.meaning)
  );
}

const SPANS = /^(processing|wait|span|windowEnd|days)$/;

/** What a header cell means: "Departure date", "Processing (working days)", "processing_days", "Abreise". */
export function readHeading(cell: string): Heading | undefined {
  if (cell === "" || cell.length > LONGEST_HEADING) return undefined;
  const lower = cell.normalize("NFKC").toLowerCase().replace(/\s+/g, " ");
  const whole = worded(lower);
  if (whole && whole.rank < FURTHER_RANK) return whole;
  const [, title = lower, bracketed = ""] = /^(.*?) ?[([](.*)[)\]] ?[*:]?$/.exec(lower) ?? [];
  const plain = worded(title);
  if (whole && !(plain && plain.rank < FURTHER_RANK)) return whole;
  if (plain) return bracketed ? { ...plain, unit: bracketed } : plain;

  const words = title.split(
    /[\s,/_-]+|(?<=[a-z]{2})(?<!work|working|business|calendar|week)(?=(?:work(?:ing)?|business|calendar)?(?:days|weeks|months)$)/,
  );
  for (let cut = words.length - 1; cut > 0; cut--) {
    const [before, after] = [words.slice(0, cut).join(" "), words.slice(cut).join(" ")];
    for (const [name, rest] of [
      [before, after],
      [after, before],
    ]) {
      const heading = worded(name);
      if (!isOfKind(heading, SPANS) || heading.meaning === "days") continue;
      // "Processing fee" is no reason to load every language.
      const isEnglish = heading.rank < FURTHER_RANK && /^(?![ie]n )[ -~]*$/.test(rest);
      const { unit, hasUnknown } = unitWords(rest.replace(/ (before|ahead)( departure)?$/, ""), isEnglish);
      const rank = heading.rank + (name === before ? 0 : FURTHER_RANK);
      if (unit && !hasUnknown)
        return {
          ...heading,
          rank,
          isDoubtful: heading.isDoubtful || (name !== before && heading.meaning !== "processing"),
          unit: `${rest} ${bracketed}`.trim(),
        };
    }
  }
  const dated = worded(title.replace(/^dates?(?: of)?|dates?$/, ""));
  // "Approval date" is not the wait for an approval, nor "Trip date" a name.
  const isOther = dated?.meaning === "name" || (dated?.isDoubtful && !isOfKind(dated, /^(date|windowEnd)/));
  return isOther || (dated && dated.rank >= FURTHER_RANK && !isOfKind(dated, /^date/)) ? undefined : dated;
}

/** The words of any heading that may give a unit, for a column whose meaning was given and not read. */
export function unitIn(cell: string): string | undefined {
  const lower = cell.slice(0, LONGEST_HEADING).normalize("NFKC").toLowerCase();
  const bracketed = /[([](.*)[)\]]/.exec(lower)?.[1];
  if (bracketed !== undefined)
    return readHeading(cell)?.unit ?? `${unitIn(lower.replace(/[([].*/, "")) ?? ""} ${bracketed}`.trim();
  const known = lower.split(/[\s,/_-]+/).filter((word) => unitWords(word).unit !== undefined);
  return known.join(" ") || undefined;
}

/** The order of day and month that a heading states, as "Depart (dd/mm/yyyy)" does. */
export function orderIn(heading: string): DateOrder | undefined {
  if (/(^|[^a-z./-])(dd?|tt|jj|gg|дд)[./-](mm?|мм)[./-]/i.test(heading)) return "dmy";
  return /(^|[^a-z./-])mm?[./-]dd?[./-]/i.test(heading) ? "mdy" : undefined;
}
