import { type DraftTrip, tripsInUse } from "./draft.js";
import type { Outcome } from "./use-plan.js";

/** Error messages, by field. */
export type FieldErrors = Readonly<Record<string, string | undefined>>;

/** What an outcome says about the form. Trips are given by their ids. */
export interface Marks {
  readonly settings: FieldErrors;
  readonly errors: ReadonlyMap<number, FieldErrors>;
  readonly inConflict: ReadonlySet<number>;
  /** The trips as the report numbers them. */
  readonly planned: readonly DraftTrip[];
}

/** The library's messages speak of flags, which mean nothing here, and begin in lower case. */
export function forThePage(message: string): string {
  const plain = message
    .replace(/; say which with --date-order.*/, "; write it as 2027-04-03")
    .replace(/ If names look wrong, give --encoding\.|; check --encoding|, or give --encoding/, "")
    .replace("; choose it with --sheet", "")
    .replace(/^it is missing$/, "fill this in")
    .replace(/^it is missing; give/, "give");
  return plain.charAt(0).toUpperCase() + plain.slice(1) + (/[.?]$/.test(plain) ? "" : ".");
}

export function marksOf(outcome: Outcome | null): Marks {
  const planned = outcome ? tripsInUse(outcome.draft) : [];
  const settings: Record<string, string> = {};
  const errors = new Map<number, FieldErrors>();
  for (const { trip, field = "", message } of outcome?.result.problems ?? []) {
    if (trip === undefined) settings[field] ??= forThePage(message);
    else errors.set(planned[trip - 1].id, { [field]: forThePage(message), ...errors.get(planned[trip - 1].id) });
  }
  const conflicting = outcome?.result.value?.trips.filter(({ inConflict }) => inConflict) ?? [];
  return { settings, errors, inConflict: new Set(conflicting.map(({ index }) => planned[index].id)), planned };
}
