import { TRIP_FIELDS, VISA_FIELDS } from "../../itinerary/fields.js";
import { splitPassport, withPassport } from "../../operations/typed.js";
import { EVENTS, type Fields, linesIn, without } from "./facts.js";

// What `history` asks of a merge. Its lines are gathered from both sides, and none gives way to another.

/** Every line of either side, but for those that `base` had and they have taken out. */
export function mergedHistory(base: Fields, mine: Fields, theirs: Fields): string[] | undefined {
  const [old, own, other] = [base, mine, theirs].map(linesIn);
  const kept = own.filter((line) => other.includes(line) || !old.includes(line));
  const added = other.filter((line) => !own.includes(line) && !old.includes(line));
  // The order of a day's lines is that of its events, so the side that tells all is taken as it stands.
  const tellsAll =
    added.length > 0 && kept.length + added.length === other.length && kept.every((line) => other.includes(line));
  const lines = tellsAll ? other : [...kept, ...added];
  return lines.length > 0 ? lines : undefined;
}

/** With each passport of its history under the name that `names` gives for it, if any. */
export function withPassportsRenamed(fields: Fields, names: ReadonlyMap<string, string>): Fields {
  if (fields.history === undefined) return fields;
  const history = linesIn(fields).map((line) => {
    const [rest, passport] = splitPassport(line);
    return passport !== undefined && names.has(passport) ? withPassport(rest, names.get(passport)) : line;
  });
  return { ...fields, history };
}

/** One side's fields, without what the other side has made history of since `base`. */
export function withoutRetold(base: Fields, fields: Fields, other: Fields): Fields {
  const known = [...linesIn(base), ...linesIn(fields)].map((line) => splitPassport(line)[0]);
  const told = linesIn(other)
    .map((line) => splitPassport(line)[0])
    .filter((fact) => !known.includes(fact));
  const retold = Object.keys(fields).filter((field) => told.includes(`${field} ${fields[field]}`));
  if (retold.length === 0) return fields;
  const isAllOver = EVENTS.every((field) => fields[field] === undefined || retold.includes(field));
  const ofAttempt = VISA_FIELDS.filter(
    (field) => TRIP_FIELDS[field].belongsTo === "attempt" && TRIP_FIELDS[field].tells !== "undated",
  );
  return without(isAllOver ? [...retold, ...ofAttempt] : retold, fields);
}
