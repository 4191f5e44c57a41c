import { previewFile } from "../../files/preview.js";
import type { CalendarPreview, PreviewOptions, TablePreview } from "../../files/preview-types.js";
import { missingColumnProblems } from "../../files/table/columns.js";
import { FOR_ONE_PERSON } from "../../files/table/travellers.js";
import { MAX_TRIPS, tooManyTrips } from "../../itinerary/limits.js";
import { InputError, refusal } from "../../model/input-error.js";
import { type Notice, sentencesOf } from "../../model/notice.js";
import { quote } from "../../model/text.js";
import { incomingEvent, incomingRows } from "./incoming.js";
import { newDocument } from "./new-document.js";
import type { Imported, ImportOptions, ImportResult } from "./types.js";

/** A new itinerary from a calendar, a flight log or a table; or, with `into`, that itinerary brought up to date. */
export async function importTrips(input: Uint8Array | string, options: ImportOptions = {}): Promise<Imported> {
  if (options.into === undefined) return importAnew(await readTrips(input, options), options);
  const { importInto, openTarget } = await import("./into.js");
  const target = await openTarget(options.into, options.dateOrder);
  // A table of several people gives each itinerary its own traveller's rows.
  const source = await readTrips(input, { ...options, travellerIfNamed: target.traveller });
  const { notices, ...result } = await importInto(target, source, options);
  return { ...result, ...remarksOf(notices) };
}

async function importAnew(source: CalendarPreview | TablePreview, options: ImportOptions): Promise<Imported> {
  const events = source.kind === "calendar" ? source.trips : [];
  const trips =
    source.kind === "table"
      ? incomingRows(source.trips)
      : events
          .flatMap((trip) => (!trip.isLikely ? [] : options.hops && trip.hops.length > 0 ? trip.hops : [trip]))
          .map(incomingEvent);
  if (trips.length === 0) {
    const found = `found no trips${options.match === undefined ? "" : ` that match ${quote(options.match)}`}`;
    throw refusal("no-trips", [`${found}.`, ...source.notices.map(({ message }) => message)].join(" "));
  }
  if (trips.length > MAX_TRIPS) throw tooMany(trips.length);
  const remarks = remarksOf(source.notices);
  const unlikely = events.filter(({ isLikely }) => !isLikely).map(incomingEvent);
  const traveller = source.kind === "table" ? source.traveller : undefined;
  const document = await newDocument({ trips, unlikely, traveller, warnings: remarks.warnings, today: options.today });
  return { ...document, tripCount: trips.length, ...remarks, edits: [], changes: [], vanished: [] };
}

/** The trips of a file. It is refused if it has a fault that spoils them all. */
async function readTrips(
  input: Uint8Array | string,
  options: PreviewOptions & ImportOptions,
): Promise<CalendarPreview | TablePreview> {
  if (options.home !== undefined && typeof options.home !== "string")
    throw refusal("not-a-place", "expected the name or the code of a place", { field: "home" });
  const preview = await previewFile(input, options);
  if (preview.kind === "document")
    throw refusal("is-an-itinerary", "this is an itinerary already", { advice: '; give it to "passports plan"' });
  // One flag mends these for every row, where the file would need mending row by row.
  const flawsOfAll = preview.problems.filter(({ option, trip }) => option !== undefined || trip === undefined);
  if (flawsOfAll.length > 0) throw new InputError(flawsOfAll);
  if (preview.kind === "calendar") {
    const { length } = preview.trips.filter(({ isLikely }) => isLikely);
    if (length > MAX_TRIPS) throw tooMany(length);
    return { ...preview, notices: preview.notices.filter(({ code }) => !options.hops || code !== "several-stops") };
  }
  if (preview.trips.length > MAX_TRIPS) throw tooManyTrips(FOR_ONE_PERSON);
  const missing = preview.missing.filter((field) => field !== "processing");
  const headings = preview.columns.map(({ heading }) => heading);
  if (missing.length > 0) throw new InputError(missingColumnProblems(missing, headings, undefined));
  return preview;
}

function remarksOf(notices: readonly Notice[]): Pick<ImportResult, "notes" | "warnings" | "notices"> {
  return { notes: sentencesOf(notices, "note"), warnings: sentencesOf(notices, "warning"), notices };
}

function tooMany(count: number): InputError {
  return refusal("too-many-events", `${count} events could be trips, and the limit is ${MAX_TRIPS}`, {
    facts: { count, limit: MAX_TRIPS },
    cure: { kind: "option", option: "match" },
    advice: "; narrow them with --match TEXT",
  });
}
