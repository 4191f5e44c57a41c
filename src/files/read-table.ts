import type { TripField } from "../itinerary/fields.js";
import type { Source } from "../itinerary/source.js";
import type { Itinerary, ReadOptions } from "../itinerary/types.js";
import { splitList } from "../itinerary/values/lists.js";
import { essence } from "../itinerary/values/value-error.js";
import { InputError } from "../model/input-error.js";
import { MAX_PASSPORTS } from "../model/problem.js";
import type { Grid } from "./table/grid.js";
import type { TableOptions } from "./table/layout.js";
import { isSameName } from "./table/people.js";
import { type Reading, readSheet } from "./table/reading.js";
import { withYearsMissingOnce, yearlessCells } from "./table/years.js";
import { problemsOf } from "./trial.js";

/** A table as one itinerary, not yet checked. Nobody can be asked anything, so just one tab is read. */
export async function tableSource(grid: Grid, options: ReadOptions): Promise<Source> {
  const reading = await readTable(grid, options);
  const [{ source, records }] = await reading.tablesOf(reading.traveller);
  if (records.flatMap(yearlessCells).length < 2) return source;
  const problems = withYearsMissingOnce(await problemsOf(source, options), records);
  if (problems.length === 0) return source;
  throw new InputError([...problems, ...(source.hints ?? [])]);
}

/** Reads a grid, and tries each person's rows on that person's own passports. */
export function readTable(grid: Grid, options: TableOptions): Promise<Reading> {
  const { overrides, isLenient } = options;
  return readSheet(grid, options, ({ source, records, traveller }) => {
    const isAskedFor = traveller === undefined || isSameName(traveller, options.traveller ?? "");
    const given = isAskedFor ? overrides?.passports : undefined;
    // Where the passports are not known, a trial takes the table's word for them.
    const passports = given ?? (isLenient || !isAskedFor ? passportsNamedIn(records) : undefined);
    return problemsOf(source, { ...options, overrides: { ...overrides, passports } });
  });
}

/** The passports that a table's trips name, as a list or a count. Undefined if they name none. */
export function passportsNamedIn(trips: readonly Partial<Record<TripField, unknown>>[]): Itinerary["passports"] {
  const cells = trips.flatMap(({ passport, visaFreeWith, plannedPassport }) =>
    [passport, visaFreeWith, plannedPassport].flat(),
  );
  const named = cells.flatMap((cell) => splitList(String(cell ?? ""))).filter((name) => essence(name) !== "none");
  const names = [...new Map(named.reverse().map((name) => [name.toLowerCase(), name])).values()].reverse();
  if (names.length === 0 || names.length > MAX_PASSPORTS) return undefined;
  return names.every((name) => /^[1-8]$/.test(name)) ? Math.max(...names.map(Number)) : names;
}
