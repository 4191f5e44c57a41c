import { fieldName, note, phrase, warning } from "../../model/notice.js";
import { formatSpan, SAME_DAY, type Span } from "../../model/span.js";
import { quote } from "../../model/text.js";
import { MAX_DAYS, MAX_YEARS } from "../limits.js";
import { inFigures } from "./amounts.js";
import { type Unit, unitWords } from "./units.js";
import {
  backwardRange,
  badValue,
  LONGEST_VALUE,
  NO_REMARKS,
  type Remarks,
  tidy,
  unaccented,
  unexpected,
  ValueError,
} from "./value-error.js";

const MOST: Readonly<Record<Span["unit"], number>> = {
  day: MAX_DAYS,
  "working day": MAX_YEARS * 260,
  week: MAX_YEARS * 52,
  month: MAX_YEARS * 12,
};
const NONE =
  /^(?:none|visa[ -]?(?:free|exempt(?:ion)?|waiver|not (?:required|needed))|exempt|not (?:required|needed)|no visa(?: required| needed)?|(?:visa )?(?:on|upon) arrival|voa|kein(?:e|s| visum)?|visumfrei|aucune?|sans visa|ningun[oa]|sin visa(?:do)?|nenhum|sem visto|nessuno|senza visto|geen|bez wizy|vizesiz|bebas visa|без виз[ыи]|безвиз|не (?:нужна|требуется)|免[签簽]证?|落地[签簽]|(?:ビザ)?不要|무비자)\.?$/;
const IN_HAND = new RegExp(
  "^(?:(?:i|we)(?:'ve)? )?(?:already )?(?:ha(?:ve|s)(?: got)?|got|hold)(?: it| one| (?:an? |the |my )?(?:valid )?visa)?(?: already)?$|" +
    "^(?:visa )?(?:already |still )?(?:in hand|in (?:my |the )?passport|held|obtained|issued|received|valid|existing)(?: visa)?(?: already)?$|" +
    "^(?:(?:schon|bereits) )?(?:vorhanden|erteilt)$|^(?:habe? ich schon|deja obtenu|je l'ai deja|ya l[ao] tengo|ja tenho|gia ottenuto|(?:виза )?(?:уже )?есть|已有(?:签证)?|取得済み?|보유)$",
);
const ONLINE = /^(?:e-? ?visa|esta|k?-?eta|etias|online)$/;
const ROUGHLY =
  /^(?:(?:up to|within|about|around|approx(?:imately|\.)?|roughly|usually|typically|max(?:imum|\.)?|ca?\.?|etwa|bis(?: zu)?|environ|jusqu'à|hasta|unos|até|cerca de|circa|до|около|примерно) ?|[~≈≤<约約] ?)(?=\d)/;
const AT_LEAST =
  /^(?:at least|min(?:imum|\.)?|over|more than|from|от|[>≥]) ?(?=\d)|(?<=\d) ?\+| ?\+$| (?:or more|minimum|at least)$/;
/** After a comma, two figures may be the next number of a list, and three are thousands. */
const AMOUNT = /\d{1,9}(?:\.\d\d?|,(?:00?|50?|[27]5))?/.source;
const SPAN = new RegExp(`^(${AMOUNT})(?: ?(?:-|~|〜|to|or|bis|à|a|до|至|到) ?(${AMOUNT}))?[ -]?([^\\d.,][^\\d]*)?$`);
/** The most days in each unit that a fraction can be of. */
const DAYS_IN: Readonly<Partial<Record<Unit, number>>> = { day: 1, "working day": 1, week: 7, month: 31 };

export interface SpanReader extends Remarks {
  /** The words in a column's header that may give its unit. */
  readonly unit?: string;
}

interface Measure {
  readonly amount: number;
  /** Undefined for a bare number. */
  readonly unit?: Unit;
  readonly isRange: boolean;
  readonly isLowerBound: boolean;
}

/** An amount and its unit, which may come from the header. Of a range, the upper end. */
export function parseMeasure(text: string, reader: SpanReader, example: string, takesFraction = false): Measure {
  const spelt = inFigures(text);
  const [, least, most = least, words = ""] = SPAN.exec(spelt.replace(AT_LEAST, "").replace(ROUGHLY, "")) ?? [];
  const refusal = (): ValueError => unexpected("not-a-span", example, text);
  if (least === undefined) throw refusal();
  const [lower, upper] = [least, most].map((amount) => Number(amount.replace(",", ".")));
  if (!Number.isInteger(upper) && !takesFraction) throw refusal();
  if (upper < lower) throw backwardRange(text);
  const own = unitWords(words);
  if (own.hasUnknown) {
    if (!own.unit || unitWords(words.replace(/\(.*\)$/, "")).hasUnknown) throw refusal();
    reader.remark(
      warning("brackets-ignored", `The words in brackets in ${quote(text)} were ignored.`, {
        facts: { value: text },
        advice: " Write the time alone to be sure.",
      }),
    );
  }
  const amounts = { amount: upper, isRange: upper !== lower, isLowerBound: AT_LEAST.test(spelt) };
  const heading = reader.unit;
  if (heading === undefined || own.isCalendar || (own.unit ?? "day") !== "day") return { ...amounts, unit: own.unit };
  const given = unitWords(heading, own.unit !== undefined);
  if (own.unit === undefined && given.hasUnknown) {
    const read = `Not all of ${quote(heading)} in the header is known, so ${quote(text)} was read as ${given.unit ?? "day"}s.`;
    const advice = ' Write the unit in each cell, such as "10 working days".';
    reader.remark(warning("header-unit-unknown", read, { facts: { value: text, heading }, advice }), heading);
    return { ...amounts, unit: given.unit ?? "day" };
  }
  if (own.unit === undefined || given.unit !== "working day") return { ...amounts, unit: own.unit ?? given.unit };
  const read = `${quote(text)} was read as working days, as its header says.`;
  const advice = ` Write "${upper} working days" or "${upper} calendar days" to settle it.`;
  reader.remark(warning("header-says-working-days", read, { facts: { value: text, heading }, advice }), heading);
  return { ...amounts, unit: given.unit };
}

function spanOf(text: string, { amount, unit = "day" }: Measure, example: string): Span {
  if (unit === "hour" || unit === "night") throw unexpected("wrong-unit", example, text, ` (${unit}s)`);
  const span: Span = unit === "year" ? { amount: 12 * amount, unit: "month" } : { amount, unit };
  if (span.amount > MOST[span.unit]) throw badValue("span-too-long", text, `is over the limit of ${MAX_YEARS} years`);
  return span;
}

/** In whole days. A fraction with no unit is as likely a date or a price. */
function roundedUp(text: string, measure: Measure, example: string): Measure {
  const days = measure.unit && DAYS_IN[measure.unit];
  if (!days) throw unexpected("not-a-span", example, text);
  return { ...measure, amount: Math.ceil(measure.amount * days), unit: days === 1 ? measure.unit : "day" };
}

export function isNoVisa(text: string): boolean {
  return text.length <= LONGEST_VALUE && !/^\d/.test(text) && NONE.test(unaccented(tidy(text)));
}

/** Whether a text says that the visa is held already: "already have it", "in hand". */
export function isInHand(text: string): boolean {
  if (text.length > LONGEST_VALUE || /^\d/.test(text)) return false;
  return IN_HAND.test(
    unaccented(tidy(text))
      .replace("’", "'")
      .replace(/^\P{L}+|\P{L}+$/gu, ""),
  );
}

/** A processing time, or null for none. What has to be assumed errs on the long side, or gets a warning. */
export function parseProcessing(text: string, reader: SpanReader): Span | null {
  if (isNoVisa(text) || isInHand(text)) return null;
  if (text.length <= LONGEST_VALUE && isInHand(text.replace(/\(.*\)$/, ""))) {
    const read = `${quote(text)} was read as a visa that you have, and the words in brackets were ignored.`;
    const advice = phrase` Give its last valid day as ${fieldName("validUntil")}.`;
    reader.remark(warning("in-hand-brackets-ignored", read, { facts: { value: text }, advice }));
    return null;
  }
  if (/^same[ -](?:working |business )?day$/.test(tidy(text))) return SAME_DAY;
  const facts = { value: text };
  if (ONLINE.test(tidy(text))) {
    const advice = phrase` If you must wait for it, write "none" and give that time as ${fieldName("approval")}.`;
    const read = `${quote(text)} was read as nothing to hand in, and no wait.`;
    reader.remark(warning("online-visa", read, { facts, cure: { kind: "set", field: "approval" }, advice }));
    return null;
  }
  const example = 'a time such as "10 working days" or "2 weeks", or "none"';
  const measure = parseMeasure(text, reader, example, true);
  const isFraction = !Number.isInteger(measure.amount);
  const span = spanOf(text, isFraction ? roundedUp(text, measure, example) : measure, example);
  if (isFraction)
    reader.remark(note("rounded-up", `${quote(text)} was rounded up to ${formatSpan(span)}.`, { facts }), text);
  if (span.amount === 0) {
    throw badValue("no-time", text, "is no time at all", '; write "none", or "same day" for a same-day service');
  }
  if (measure.isRange)
    reader.remark(
      note("upper-end", `${quote(text)} was taken at its upper end, ${formatSpan(span)}.`, { facts }),
      text,
    );
  if (measure.isLowerBound) {
    const advice = " Write the longest that it may take.";
    reader.remark(warning("lower-bound", `${quote(text)} was taken as just ${formatSpan(span)}.`, { facts, advice }));
  }
  if (measure.unit === undefined) {
    const read = `Times with no unit, such as ${quote(text)}, were read as calendar days.`;
    const advice = ` Write "${span.amount} working days" or "${span.amount} days", or put the unit in the header.`;
    reader.remark(warning("no-unit-assumed", read, { facts, advice }));
  }
  return span;
}

/** A span of the calendar, for a lodging window or a passport's validity. Neither end of a range would be the safe one. */
export function parseCalendarSpan(text: string, reader: SpanReader, example = 'a span such as "6 months"'): Span {
  // These spans have no working days, so a cell's own days stand, whatever its header says.
  const hasUnit = reader.unit !== undefined && parseMeasure(text, NO_REMARKS, example).unit === "day";
  if (hasUnit && unitWords(reader.unit ?? "", true).unit === "working day") {
    const read = `${quote(text)} was read as calendar days, though its header says working days.`;
    const details = { facts: { value: text }, advice: " Give a date instead." };
    reader.remark(warning("header-working-days-ignored", read, details), reader.unit);
  }
  const measure = parseMeasure(text, hasUnit ? NO_REMARKS : reader, example);
  const span = spanOf(text, measure, example);
  if (measure.isRange)
    throw new ValueError("range-for-span", `expected one span, found the range ${quote(text)}`, {
      facts: { value: text },
    });
  if (!measure.unit && span.amount > 0) throw badValue("no-unit", text, "has no unit", "; add days, weeks or months");
  if (span.unit === "working day") throw unexpected("wrong-unit", "days, weeks or months", text);
  return span;
}
