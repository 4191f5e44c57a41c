import { distance } from "fastest-levenshtein";
import { isAscii } from "../model/text.js";
import { ERRAND_WORDINGS, PASSPORT_WORDINGS, TOP_WORDINGS, TRIP_WORDINGS, type Wordings } from "./field-wordings.js";
import { COLUMN_FIELDS, ERRAND_FIELDS, type FieldInfo, PASSPORT_FIELDS, TOP_FIELDS, TRIP_FIELDS } from "./fields.js";
import { lettersOf } from "./values/value-error.js";

const LONGEST_NAME = 60;

function squeeze(name: string): string {
  if (isAscii(name)) return lettersOf(name.slice(0, LONGEST_NAME));
  return name
    .slice(0, LONGEST_NAME)
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}

/** Tells which field a key or a header means, whatever its case, spacing and wording. */
export class FieldNames<Field extends string> {
  private known?: Map<string, { field: Field; rank: number }>;

  constructor(
    private readonly fields: Readonly<Record<Field, FieldInfo>>,
    private readonly wordings: Wordings<NoInfer<Field>>,
  ) {}

  /** Made when it is first needed, since many files use only the fields' own names. */
  private get meanings(): ReadonlyMap<string, { field: Field; rank: number }> {
    if (this.known) return this.known;
    const known = new Map<string, { field: Field; rank: number }>();
    for (const field of Object.keys(this.fields) as Field[]) {
      this.wordingsOf(field).forEach((wording, rank) => {
        const key = squeeze(wording);
        if (!known.has(key)) known.set(key, { field, rank });
      });
    }
    this.known = known;
    return known;
  }

  wordingsOf(field: Field): string[] {
    return [field, ...(this.wordings[field]?.split(", ") ?? [])];
  }

  /**
   * A lower rank is a surer match: "Departure" beats "From", which may be a place. The value decides one wording: "lodge
   * by" a date or a span is the latest day, and by a person is who hands the passport in.
   */
  match(name: string, value?: unknown): { field: Field; rank: number } | undefined {
    if (name !== "lodgeBy" && Object.hasOwn(this.fields, name)) return { field: name as Field, rank: 0 };
    const key = squeeze(name);
    const isDeadline = key === "lodgeby" && typeof value !== "object" && /\d/.test(String(value));
    return this.meanings.get(isDeadline ? "applyby" : key);
  }

  /** The field that a name may be a misspelling of. */
  suggest(name: string): Field | undefined {
    const nearest = nearestOf(squeeze(name), [...this.meanings.keys()]);
    return nearest === undefined ? undefined : this.meanings.get(nearest)?.field;
  }
}

export const NAMES = {
  top: new FieldNames(TOP_FIELDS, TOP_WORDINGS),
  trip: new FieldNames(TRIP_FIELDS, TRIP_WORDINGS),
  passport: new FieldNames(PASSPORT_FIELDS, PASSPORT_WORDINGS),
  errand: new FieldNames(ERRAND_FIELDS, ERRAND_WORDINGS),
};

export const COLUMN_NAMES = new FieldNames(COLUMN_FIELDS, TRIP_WORDINGS);

export const NAMES_IN = { trips: NAMES.trip, passports: NAMES.passport, errands: NAMES.errand } as const;

/** The choice that differs from `word` by the fewest letters, if that is few enough for a slip. */
export function nearestOf(word: string, choices: readonly string[]): string | undefined {
  const short = word.slice(0, LONGEST_NAME).toLowerCase();
  const slips = choices.map((choice) => distance(short, choice.toLowerCase()));
  const fewest = Math.min(...slips);
  const nearest = choices[slips.indexOf(fewest)] ?? "";
  return fewest <= Math.min(2, short.length / 2, short.length > nearest.length && nearest.length < 5 ? 1 : 2)
    ? nearest
    : undefined;
}

export function didYouMean(suggestion: string | undefined): string {
  return suggestion === undefined ? "" : `; did you mean "${suggestion}"?`;
}
