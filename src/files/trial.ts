import { NAMES } from "../itinerary/field-names.js";
import { standardForm } from "../itinerary/parsed.js";
import type { Source } from "../itinerary/source.js";
import { isRecord, standardise } from "../itinerary/standardise.js";
import { todayOf } from "../itinerary/today.js";
import type { ReadOptions } from "../itinerary/types.js";
import { validate } from "../itinerary/validate.js";
import { InputError, type InputProblem } from "../model/input-error.js";

/** All that `validate` would refuse. */
export async function problemsOf(source: Source, options: ReadOptions): Promise<readonly InputProblem[]> {
  try {
    await validate(withOverrides({ ...source, hints: [] }, options), options.dateOrder, todayOf(options));
    return [];
  } catch (error) {
    if (error instanceof InputError) return error.problems;
    throw error;
  }
}

/** Overrides are read apart from the file: whoever typed them need not put day and month as its author did. */
export function withOverrides(source: Source, { overrides = {}, dateOrder }: ReadOptions): Source {
  const given = Object.entries(overrides).filter(([, value]) => value !== undefined);
  if (given.length === 0 || !isRecord(source.data)) return source;
  const { itinerary, problems, notices } = standardise(
    { data: { ...Object.fromEntries(given), trips: [] } },
    dateOrder,
  );
  if (problems.list.length > 0) throw new InputError(problems.list);
  const { version: _version, trips: _trips, ...replacing } = standardForm(itinerary);
  const isReplaced = (key: unknown): boolean => (NAMES.top.match(String(key))?.field ?? "") in replacing;
  const kept = Object.entries(source.data).filter(([key]) => !isReplaced(key));
  return {
    ...source,
    data: { ...Object.fromEntries(kept), ...replacing },
    notices: [...(source.notices ?? []), ...notices],
    locate: (path) => (isReplaced(path[0]) ? {} : (source.locate?.(path) ?? {})),
  };
}
