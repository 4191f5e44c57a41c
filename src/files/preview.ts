import { standardForm } from "../itinerary/parsed.js";
import { isRecord, standardiseLeniently } from "../itinerary/standardise.js";
import { todayOf } from "../itinerary/today.js";
import type { Itinerary } from "../itinerary/types.js";
import { today } from "../model/days.js";
import { InputError } from "../model/input-error.js";
import { flightLogIn } from "./calendar/log-columns.js";
import { type Opened, openFile } from "./open.js";
import { previewTable, type TableShown } from "./preview-table.js";
import type { CalendarPreview, DocumentPreview, Preview, PreviewOptions } from "./preview-types.js";
import type { Grid } from "./table/grid.js";
import { type TypedItinerary, typedItinerary } from "./typed.js";

export { passportsNamedIn } from "./read-table.js";

type Unfinished<Kind> = Omit<Kind, "guessedEncoding">;
type NoTable = Unfinished<CalendarPreview> | Unfinished<DocumentPreview>;

/** Shows what a file holds, for someone to check and mend. It rejects only where there is nothing to show. */
export async function previewFile(input: Uint8Array | string, options: PreviewOptions = {}): Promise<Preview> {
  return (await showFile(input, options)).preview;
}

/** A preview, with what only a table of trips has: questions, and people to share its rows among. */
export interface Shown<Kind = Preview> extends Omit<TableShown, "preview"> {
  readonly preview: Kind;
}

export async function showFile(input: Uint8Array | string, options: PreviewOptions): Promise<Shown> {
  const opened = await openFile(input, options);
  const { preview, ...rest } = await showOpened(opened, options);
  const { guess } = opened;
  const notices = [...(guess ? [guess] : []), ...preview.notices];
  return { ...rest, preview: { ...preview, guessedEncoding: guess !== undefined, notices } };
}

async function showOpened(opened: Opened, options: PreviewOptions): Promise<TableShown | Shown<NoTable>> {
  const alone = (preview: NoTable): Shown<NoTable> => ({
    preview,
    questions: () => [],
    shareOut: async () => [],
    common: async () => [],
  });
  if (opened.kind !== "table")
    return alone(await (opened.kind === "document" ? previewDocument : previewCalendar)(opened.text, options));
  const log = await previewFlightLog(opened.grid, options);
  return log ? alone(log) : previewTable(opened.grid, options);
}

async function previewCalendar(text: string, options: PreviewOptions): Promise<Unfinished<CalendarPreview>> {
  const { readCalendar } = await import("./calendar/icalendar.js");
  return { kind: "calendar", problems: [], ...readCalendar(text, todayOf(options) ?? today(), options) };
}

/** Null unless the table has a row for each flight. */
async function previewFlightLog(grid: Grid, options: PreviewOptions): Promise<Unfinished<CalendarPreview> | null> {
  const log = options.columns ? null : flightLogIn(grid);
  if (!log) return null;
  const { readFlightLog } = await import("./calendar/flight-log.js");
  return { kind: "calendar", ...readFlightLog(log, todayOf(options) ?? today(), options) };
}

async function previewDocument(text: string, options: PreviewOptions): Promise<Unfinished<DocumentPreview>> {
  const source = (await import("./document.js")).readDocument(text);
  const { itinerary, problems, notices } = standardiseLeniently(source, options.dateOrder);
  const remarks = { problems: problems.list, notices };
  const typed = typedItinerary(source.data);
  const hasTrips = isRecord(source.data) && !remarks.problems.some(({ trip, field }) => !trip && field === "trips");
  if (!hasTrips && Object.keys(typed).length === 1) throw new InputError(remarks.problems);
  return {
    kind: "document",
    text,
    itinerary: options.dateOrder ? inStandardDates(typed, standardForm(itinerary)) : typed,
    ...remarks,
  };
}

/** An order of day and month that was given holds for this reading alone, so the dates that it settles are written out. */
function inStandardDates(typed: TypedItinerary, standard: Itinerary): TypedItinerary {
  const settled = <Fields extends object>(own: Fields, read: unknown): Fields => {
    const entries = Object.entries(own).map(([field, value]) => {
      const isFigures = /\d[/.-] ?\d+[/.-]/.test(String(value));
      return [field, (isFigures && isRecord(read) ? read[field] : undefined) ?? value];
    });
    return Object.fromEntries(entries);
  };
  const passports = Array.isArray(standard.passports) ? standard.passports : [];
  return {
    ...settled(typed, standard),
    ...(typed.passports && { passports: typed.passports.map((one, place) => settled(one, passports[place])) }),
    trips: typed.trips.map((trip, place) => settled(trip, standard.trips[place])),
    ...(typed.errands && { errands: typed.errands.map((one, place) => settled(one, standard.errands?.[place])) }),
  };
}
