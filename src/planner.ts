import { type Advice, advise } from "./advice/advise.js";
import { toAgenda } from "./itinerary/to-agenda.js";
import type { Validated } from "./itinerary/validate.js";
import type { Agenda } from "./model/agenda.js";
import { refusal } from "./model/input-error.js";
import { buildReport, type Occasion } from "./report/build.js";
import { cautionsOf } from "./report/cautions.js";
import { DATES, type Notation } from "./report/notation.js";
import type { AnyDay, Report } from "./report/types.js";

export const DEFAULT_PLAN_SECONDS = 10;
export const MAX_MARGIN_DAYS = 1_000_000_000;
/** After the first, provisional reports come no more often than this, since each takes time to make. */
const MS_BETWEEN_REPORTS = 100;
/** Checking holiday data for gaps may not take the search's time. */
const SHARE_FOR_CAUTIONS = 0.9;

export interface Request<Day = string> {
  readonly marginDays?: number;
  readonly fresh?: boolean;
  /** Hears of provisional reports. */
  readonly onReport?: (report: Report<Day>) => void;
}

export function planValidated(validated: Validated, request: Request, shareUsed: () => number): Report {
  const agenda = toAgenda(validated, { fresh: request.fresh, isOutOfTime: () => shareUsed() >= 1 });
  const notices = cautionsOf(validated, agenda, () => shareUsed() >= SHARE_FOR_CAUTIONS);
  return planAgenda(agenda, DATES, request, shareUsed, {
    traveller: validated.itinerary.traveller ?? null,
    notices,
  });
}

export function planAgenda<Day extends AnyDay>(
  agenda: Agenda,
  notation: Notation<Day>,
  { marginDays: leastMargin = 0, onReport }: Request<Day>,
  clock: () => number,
  known: Pick<Occasion, "traveller" | "notices"> = { traveller: null, notices: [] },
): Report<Day> {
  if (!Number.isInteger(leastMargin) || leastMargin < 0 || leastMargin > MAX_MARGIN_DAYS)
    throw refusal("bad-margin", "expected a whole number of days, 0 or more", { field: "marginDays" });
  let waiting: (() => Advice) | null = null;
  let notBefore = 0;
  let hasReported = false;
  const shareUsed = (): number => {
    if (waiting && Date.now() >= notBefore) {
      const advice = waiting();
      waiting = null;
      onReport?.(buildReport(agenda, advice, { ...known, leastMargin, provisional: true }, notation));
      notBefore = Date.now() + MS_BETWEEN_REPORTS;
      hasReported = true;
    }
    return clock();
  };
  const onInterim = (advice: () => Advice, onlyIfSlow = false): void => {
    waiting = advice;
    if (!hasReported) notBefore = onlyIfSlow ? Date.now() + MS_BETWEEN_REPORTS : 0;
    shareUsed();
  };
  const advice = advise(agenda, { leastMargin, shareUsed, onInterim: onReport && onInterim });
  return buildReport(agenda, advice, { ...known, leastMargin, provisional: false }, notation);
}
