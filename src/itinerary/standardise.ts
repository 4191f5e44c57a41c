import { type Day, today } from "../model/days.js";
import { InputError, refusal } from "../model/input-error.js";
import { message, type Notice, warning } from "../model/notice.js";
import { MAX_PASSPORTS } from "../model/problem.js";
import { quote } from "../model/text.js";
import { didYouMean, NAMES } from "./field-names.js";
import { ERRAND_FIELDS, type FieldInfo, PASSPORT_FIELDS, TOP_FIELDS, TRIP_FIELDS } from "./fields.js";
import { MAX_TRIPS, tooManyTrips } from "./limits.js";
import type { ParsedItinerary } from "./parsed.js";
import { type Path, Problems, type Source } from "./source.js";
import type { DateOrder } from "./types.js";
import { isYearFirst, settleDateOrder, shortYearDoubts } from "./values/date-order.js";
import type { NumericDate } from "./values/dates.js";
import { KINDS, type ValueReader } from "./values/kinds.js";
import { sharedVisaDoubts } from "./values/shared-visas.js";
import { isInHand } from "./values/spans.js";
import { Stay } from "./values/stays.js";
import { RemarkList, trim, ValueError } from "./values/value-error.js";
import { holderDoubts } from "./values/visas-in-hand.js";

export interface Standardised {
  /** Whole only if there are no problems: a value that could not be read is missing, even a required one. */
  readonly itinerary: ParsedItinerary;
  readonly notices: Notice[];
  readonly problems: Problems;
}

const FIELDS: Readonly<Record<keyof typeof NAMES, Readonly<Record<string, FieldInfo>>>> = {
  top: TOP_FIELDS,
  trip: TRIP_FIELDS,
  passport: PASSPORT_FIELDS,
  errand: ERRAND_FIELDS,
};

const RECORD_NAMES = { top: "an itinerary", trip: "a trip", passport: "a passport", errand: "an errand" };

/** Reads every value by itself. Throws if the order of day and month cannot be settled. */
export function standardise(source: Source, dateOrder?: DateOrder): Standardised {
  const { isSettled, ...result } = standardiseLeniently(source, dateOrder);
  // Any check that came after could only complain of the dates that are missing.
  if (!isSettled) throw new InputError(result.problems.list);
  return result;
}

/** Dates in figures are read twice: once to learn their order, and once in that order, or not at all if there is none. */
export function standardiseLeniently(source: Source, dateOrder?: DateOrder): Standardised & { isSettled: boolean } {
  const survey = new Walk(source, dateOrder ?? "dmy");
  const surveyed = survey.read();
  const short = survey.numericDates.find(({ hasShortYear }) => hasShortYear);
  const yearFirst = short && !dateOrder ? new Walk(source, "dmy", true).read() : null;
  const settled = settleDateOrder(survey.numericDates, dateOrder, source.dateOrder);
  if (settled.order === null) {
    const result = new Walk(source, null).read();
    result.problems.add(settled.at.path, settled.fault);
    return { ...result, isSettled: false };
  }
  const result = settled.order === survey.order ? surveyed : new Walk(source, settled.order).read();
  if (
    short &&
    yearFirst &&
    (source.isYearFirst ||
      isYearFirst(result.itinerary.trips, yearFirst.itinerary.trips, result.itinerary.from ?? today()))
  ) {
    const read = `Dates such as ${quote(short.text)} were read with the year first, since the trips make no sense otherwise.`;
    const details = { facts: { value: short.text }, advice: " Write the years in full to be sure." };
    yearFirst.notices.push(warning("year-first", read, details));
    return { ...yearFirst, isSettled: true };
  }
  if (settled.doubt) result.notices.push(settled.doubt);
  return { ...result, isSettled: true };
}

/** What the dates in figures of some trips show of how they are written. */
export interface DateSurvey {
  /** The orders that some date can only be read in. */
  readonly proven: readonly DateOrder[];
  /** Whether any date could be read in either. */
  readonly hasOpenDates: boolean;
  readonly isYearFirst: boolean;
}

export function surveyDates(trips: readonly unknown[]): DateSurvey {
  const source = { data: { trips }, isUnlimited: true };
  const survey = new Walk(source, "dmy");
  survey.read();
  const dates = survey.numericDates;
  const proven = [...new Set(dates.flatMap(({ proves }) => proves ?? []))];
  const tripsIn = (walk: Walk): ParsedItinerary["trips"] => walk.read().itinerary.trips;
  return {
    proven,
    hasOpenDates: dates.some(({ proves }) => proves === null),
    isYearFirst:
      dates.some(({ hasShortYear }) => hasShortYear) &&
      isYearFirst(tripsIn(new Walk(source, proven[0] ?? "dmy")), tripsIn(new Walk(source, "dmy", true)), today()),
  };
}

/** A date is passed over, with no complaint of its own, while its order is not known. */
class UnsettledDate extends Error {}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function isBlank(value: unknown): boolean {
  return value === undefined || value === null || (typeof value === "string" && trim(value) === "");
}

/** Whether there is an errand or a renewal, which can be planned with no trip. */
function hasOtherApplications({ errands, passports }: Readonly<Record<string, unknown>>): boolean {
  const isRenewal = (passport: unknown): boolean =>
    isRecord(passport) && Object.keys(passport).some((key) => NAMES.passport.match(key)?.field === "replaces");
  return (Array.isArray(errands) && errands.length > 0) || (Array.isArray(passports) && passports.some(isRenewal));
}

/** One pass over a document. */
class Walk extends RemarkList implements ValueReader {
  readonly numericDates: (NumericDate & { readonly path: Path })[] = [];
  readonly shortYears: { text: string; iso: string }[] = [];
  unit: string | undefined;
  /** The places of the trips whose processing time says that the visa is held already. */
  private readonly inHand: number[] = [];
  private path: Path = [];
  private readonly problems: Problems;

  constructor(
    private readonly source: Source,
    readonly order: DateOrder | null,
    readonly isYearFirst = false,
  ) {
    super();
    this.problems = new Problems(source);
  }

  orderOf(date: NumericDate): DateOrder {
    if (this.order === null) throw new UnsettledDate();
    this.numericDates.push({ ...date, path: this.path });
    return this.order;
  }

  read(): Standardised {
    const top = this.record("top", this.source.data, []);
    const trips = Array.isArray(top.trips) ? top.trips : [];
    if (trips.length > MAX_TRIPS && !this.source.isUnlimited) throw tooManyTrips();
    if (Array.isArray(top.errands) && top.errands.length > MAX_TRIPS && !this.source.isUnlimited)
      throw refusal("too-many-errands", `there are more than ${MAX_TRIPS} errands, which is the limit`, {
        facts: { limit: MAX_TRIPS },
      });
    if (Array.isArray(top.passports)) top.passports = this.passports(top.passports);
    top.trips = trips.map((trip, index) => this.record("trip", trip, ["trips", index]));
    if (Array.isArray(top.errands))
      top.errands = top.errands.map((errand, index) => this.record("errand", errand, ["errands", index]));
    // Each field's kind has given it the type that ParsedItinerary states.
    const itinerary = { version: 1, ...top } as unknown as ParsedItinerary;
    const { notices: given = [], isTable = false } = this.source;
    const notices = [
      ...given,
      ...this.notices,
      ...(this.shortYears.length > 0
        ? shortYearDoubts(this.shortYears, itinerary.trips, itinerary.from ?? today())
        : []),
      ...holderDoubts(itinerary, this.inHand),
      ...sharedVisaDoubts(itinerary.trips, isTable),
    ];
    return { itinerary, notices, problems: this.problems };
  }

  private passports(list: readonly unknown[]): unknown[] | undefined {
    if (list.length === 0 || list.length > MAX_PASSPORTS) {
      this.problems.add(
        ["passports"],
        message("passport-count", `expected 1 to ${MAX_PASSPORTS} passports, found ${list.length}`, {
          facts: { count: list.length, limit: MAX_PASSPORTS },
        }),
      );
      return undefined;
    }
    return list.map((item, index) =>
      this.record("passport", isRecord(item) ? item : { name: item }, ["passports", index]),
    );
  }

  private record(kind: keyof typeof NAMES, value: unknown, path: Path): Record<string, unknown> {
    const fields = FIELDS[kind];
    const required = Object.keys(fields).filter((field) => fields[field].required);
    const { problems } = this;
    if (!isRecord(value)) {
      const expected = `expected ${RECORD_NAMES[kind]}, with fields such as ${required.join(", ")}`;
      problems.add(path, message("not-a-record", expected, { facts: { fields: required } }));
      return {};
    }
    const record: Record<string, unknown> = {};
    const given = new Set<string>();
    const misspelt = new Set<string | undefined>();
    for (const [key, raw] of Object.entries(value)) {
      if (kind === "top" && key === "$schema") continue;
      const field = NAMES[kind].match(key, raw)?.field;
      if (field === undefined) {
        const isOnlyForTrips = (kind === "errand" || "replaces" in value) && NAMES.trip.match(key)?.rank === 0;
        const suggestion = isOnlyForTrips ? undefined : NAMES[kind].suggest(key);
        misspelt.add(suggestion);
        problems.add(
          [...path, key],
          message("unknown-field", `unknown field ${quote(key)}`, {
            facts: { key, suggestion: suggestion ?? null },
            advice: isOnlyForTrips ? "; only a trip has it" : didYouMean(suggestion),
          }),
        );
      } else if (given.has(field)) {
        problems.add(
          [...path, key],
          message("field-twice", `${quote(key)} gives ${field} a second time`, { facts: { key, repeats: field } }),
        );
      } else if (!isBlank(raw)) {
        given.add(field);
        this.path = [...path, field];
        if (kind === "trip" && field === "processing" && typeof raw === "string" && isInHand(raw))
          this.inHand.push(Number(path[1]));
        this.unit = this.source.units?.[field];
        try {
          const value =
            raw instanceof Stay
              ? raw.lastDay(record.depart as Day | undefined, this)
              : KINDS[fields[field].kind].read(raw, this);
          if (value !== undefined) record[field] = value;
        } catch (error) {
          if (error instanceof ValueError) problems.add(this.path, error.said);
          else if (!(error instanceof UnsettledDate)) throw error;
        }
      }
    }
    if (kind === "top" && hasOtherApplications(record)) given.add("trips");
    for (const field of required) {
      if (!given.has(field) && !misspelt.has(field))
        problems.add([...path, field], message("missing", "it is missing", { cure: { kind: "set", field } }));
    }
    return record;
  }
}
