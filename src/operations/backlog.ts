import { type Edit, withEdits } from "../itinerary/edits.js";
import { standardForm } from "../itinerary/parsed.js";
import { dayOf } from "../model/days.js";
import { count } from "../model/text.js";
import type { Report } from "../report/types.js";
import { type Marked, markEdits } from "./mark.js";
import { parse } from "./subjects.js";
import type { GivenItinerary } from "./types.js";

/** The edits that record a report's whole backlog: all went as planned. Throws an InputError if one fact cannot be. */
export function asPlannedEdits(itinerary: GivenItinerary, { backlog, today }: Report): Marked {
  let marked = standardForm(parse(itinerary, dayOf(today)));
  const edits: Edit[] = [];
  for (const { record, event, date, passport } of backlog) {
    const isChosen = (event === "applied" || event === "lodged") && record.list !== "passports" && passport !== null;
    const own = markEdits(marked, record, event, { today, date, ...(isChosen && { passport }) }).edits;
    marked = withEdits(marked, own);
    edits.push(...own);
  }
  const summary =
    backlog.length === 0 ? "No step is overdue." : `All went as planned: ${count(backlog.length, "step")} done.`;
  return { edits, notices: [], summary, today };
}
