import type { Preview } from "../../files/preview-types.js";
import type { InputProblem } from "../../model/input-error.js";
import type { FileNotes } from "../../operations/merge/files.js";
import type { Share } from "../../operations/preview.js";
import type { Arrival, TripsArrival } from "../plans/proposal.js";
import { isCuredBy, placedInFile } from "../wording.js";
import type { FileReading } from "./file-reading.js";

/** The calendar's dialog asks about the first two, a blank date shows itself, and the merge tells of cancelled rows. */
const SETTLED = ["home-doubtful", "period-left-out", "no-way-back", "no-way-out", "rows-cancelled"];

/** The doubts that stay above the plan. A dialog has settled those about columns, and about trips that were not taken. */
function doubtsInWords({ name, result, ticked }: FileReading, doubts: readonly InputProblem[]): string[] {
  const preview = result?.value?.preview;
  const trips = preview?.kind === "calendar" ? preview.trips : [];
  const leftOut = new Set<unknown>(
    trips.flatMap(({ notices }, place) => (ticked?.chosen?.includes(place) ? [] : notices)),
  );
  return doubts
    .filter((doubt) => !isCuredBy(doubt, "columns") && !SETTLED.includes(doubt.code ?? "") && !leftOut.has(doubt))
    .map((doubt) => `${name ?? "Pasted rows"}: ${placedInFile(doubt)}`);
}

function notesOf(
  { name, options: { fileName: _fileName, ...answers }, headings, firstHome }: FileReading,
  preview: Preview,
): FileNotes | null {
  const sheet = preview.kind === "table" ? preview.sheet : null;
  return name === null
    ? null
    : { fileName: name, sheet, answers: { ...(firstHome && { home: firstHome }), ...answers }, headings };
}

/** What a file brings: one arrival or, if it `isSharedOut`, one for each person that it names. */
export function arrivalsOf(reading: FileReading, isSharedOut: boolean): Arrival[] {
  const { result, draft, ticked = {} } = reading;
  if (!result?.value) return [];
  const { preview, shares, common, passports } = result.value;
  const [notes, doubts] = [notesOf(reading, preview), doubtsInWords(reading, result.value.doubts)];
  if (preview.kind === "document") return draft ? [{ kind: "document", draft: { ...draft, doubts }, notes }] : [];
  if (preview.kind === "calendar")
    return [{ kind: "trips", content: { ...preview, ticked }, notes, doubts, traveller: null }];
  const ofRows = ({ trips, cancelled }: Pick<Share, "trips" | "cancelled">): TripsArrival["content"] => ({
    kind: "table",
    trips: [...trips, ...cancelled],
  });
  if (shares.length === 0 || (shares.length > 1 && !isSharedOut))
    return [
      { kind: "trips", content: ofRows(preview), notes, doubts, traveller: preview.traveller ?? null, passports },
    ];
  return shares.map((share) => ({
    kind: "trips",
    content: ofRows(share),
    // Rows that were too many to be read have not left the sheet.
    notes: share.doubts.some(({ code }) => code === "too-many-trips")
      ? null
      : notes && { ...notes, traveller: share.traveller },
    doubts: doubtsInWords(reading, share.doubts),
    traveller: share.traveller,
    passports: share.passports,
    common,
  }));
}
