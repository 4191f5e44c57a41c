import { warning } from "../model/notice.js";
import { isSameRecord, type RecordRef } from "../model/record.js";
import { passportLabel } from "../model/text.js";
import { type Mark, visaOf } from "../report/answers.js";
import { type Marked, markEdits, openChoiceIn } from "./mark.js";
import type { GivenItinerary, MarkOptions } from "./types.js";

/** Enough to follow or repair a kept plan. */
const SECONDS_TO_PLAN = 3;

/**
 * `markEdits` for a caller that has no report at hand. Where several passports could have been used, it takes the one
 * that today's report asks about or names, since a repair may have named another than the kept one.
 */
export async function markAsReported(
  itinerary: GivenItinerary,
  target: string | RecordRef,
  mark: Mark,
  options: MarkOptions = {},
): Promise<Marked> {
  const choice = openChoiceIn(itinerary, target, mark, options);
  if (!choice) return markEdits(itinerary, target, mark, options);
  const { record, kept, today } = choice;
  const { plan } = await import("./plan.js");
  const report = await plan(itinerary, { today, timeLimitSeconds: SECONDS_TO_PLAN });
  const asked = report.questions.find((one) => one.cause === "missed" && isSameRecord(one.record, record));
  const named = asked?.passports[0] ?? (report.kept ? visaOf(report, { record })?.passport : null);
  if (!named || named === kept) return markEdits(itinerary, target, mark, options);
  const moved = markEdits(itinerary, target, mark, { ...options, passport: named });
  if (kept === null) return moved;
  const doubt = warning(
    "passport-as-reported",
    `The plan had moved this from ${passportLabel(kept)} to ${passportLabel(named)}, so that was recorded.`,
    {
      facts: { passport: named, kept },
      cure: { kind: "option", option: "passport", values: [kept] },
      advice: " If another went, mark it again with --passport.",
    },
  );
  return { ...moved, notices: [...moved.notices, doubt] };
}
