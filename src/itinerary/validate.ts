import { type HolidayBook, loadHolidays } from "../calendar/holidays.js";
import type { Day } from "../model/days.js";
import { InputError } from "../model/input-error.js";
import type { Notice } from "../model/notice.js";
import { crossCheck } from "./cross-check.js";
import { fieldDoubts } from "./doubts.js";
import { type ParsedItinerary, passportsOf } from "./parsed.js";
import { recordDoubts } from "./record-doubts.js";
import type { Path, Problems, Source } from "./source.js";
import { standardise } from "./standardise.js";
import { type Present, presentOf } from "./today.js";
import type { DateOrder } from "./types.js";
import { yearDoubts } from "./values/year-doubts.js";

export interface Validated {
  readonly itinerary: ParsedItinerary;
  readonly present: Present;
  readonly notices: readonly Notice[];
  /** Null if the itinerary names no holidays. */
  readonly holidays: HolidayBook | null;
}

/** The one gate that every itinerary passes, whatever it came from. Throws an InputError with all that is wrong. */
export async function validate(source: Source, dateOrder?: DateOrder, today?: Day): Promise<Validated> {
  try {
    return await checked(source, dateOrder, today);
  } catch (error) {
    if (!(error instanceof InputError) || !source.withPlaces) throw error;
    return checked(await source.withPlaces(), dateOrder, today);
  }
}

async function checked(source: Source, dateOrder?: DateOrder, today?: Day): Promise<Validated> {
  const { itinerary: standard, notices: read, problems } = standardise(source, dateOrder);
  const itinerary = crossCheck(standard, problems, today);
  const holidays = await checkHolidays(itinerary, problems);
  if (problems.list.length === 0) {
    const present = presentOf(itinerary, today);
    const notices = [
      ...read,
      ...yearDoubts(itinerary, present.from),
      ...fieldDoubts(itinerary, present.today),
      ...recordDoubts(itinerary, present.today),
    ];
    return { itinerary, present, notices, holidays };
  }
  throw new InputError(
    problems.list.sort((a, b) => (a.row ?? a.line ?? a.trip ?? 0) - (b.row ?? b.line ?? b.trip ?? 0)),
  );
}

async function checkHolidays(itinerary: ParsedItinerary, problems: Problems): Promise<HolidayBook | null> {
  const { holidays = [], trips, errands = [] } = itinerary;
  const lists = Object.entries({ trips, errands, passports: passportsOf(itinerary) });
  const uses = [
    ...holidays.map((code): [Path, string] => [["holidays"], code]),
    ...lists.flatMap(([list, records]) =>
      records.flatMap((record, index) =>
        (record.holidays ?? []).map((code): [Path, string] => [[list, index, "holidays"], code]),
      ),
    ),
  ];
  if (uses.length === 0) return null;
  const book = await loadHolidays();
  const faults = new Map([...new Set(uses.map(([, code]) => code))].map((code) => [code, book.fault(code)]));
  for (const [path, code] of uses) {
    const fault = faults.get(code);
    if (fault) problems.add(path, fault);
  }
  return book;
}
