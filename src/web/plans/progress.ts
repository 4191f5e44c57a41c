import { fieldsTelling } from "../../itinerary/fields.js";
import { ENDINGS, EVENTS, type Fields, type FieldValue, isSame } from "./facts.js";

/** These say how far one application has come. They make sense only together, so they are taken from one side. */
export const PROGRESS = [...fieldsTelling("step", "ending", "news", "kept"), "endedPassport"];

/** False where either is no `YYYY-MM-DD`, so that a day that cannot be read never wins. */
function isLater(one: FieldValue | undefined, other: FieldValue | undefined): boolean {
  return [one, other].every((day) => /^\d{4}-\d\d-\d\d$/.test(String(day))) && String(one) > String(other);
}

/** Whether `theirs` tells all that `mine` does and more. An ending stands for the events that came before it. */
function goesFurther(theirs: Fields, mine: Fields): boolean {
  const isTold = (field: string): boolean =>
    isSame(theirs[field], mine[field]) || ENDINGS.some((ending) => isLater(theirs[ending], mine[field]));
  return (
    EVENTS.every((field) => mine[field] === undefined || isTold(field)) &&
    EVENTS.some((field) => theirs[field] !== undefined && !isSame(theirs[field], mine[field]))
  );
}

/** The progress of an application that both sides may have recorded. In any doubt, mine stands. */
export function newerProgress(mine: Fields, theirs: Fields): Fields {
  if (goesFurther(theirs, mine)) return theirs;
  if (EVENTS.every((field) => isSame(mine[field], theirs[field]))) {
    const expected = isLater(theirs.expected, mine.expected) ? theirs.expected : (mine.expected ?? theirs.expected);
    return { ...mine, expected, askedBack: mine.askedBack ?? theirs.askedBack };
  }
  // The two disagree on a day. What they have seen happen since all of my events is news all the same.
  const isNews = (field: string): boolean =>
    mine[field] === undefined &&
    EVENTS.every((event) => mine[event] === undefined || isLater(theirs[field], mine[event]));
  return { ...mine, ...Object.fromEntries(EVENTS.filter(isNews).map((field) => [field, theirs[field]])) };
}
