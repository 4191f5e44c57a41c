import type { Preview, PreviewOptions } from "../../files/preview-types.js";
import type { InputProblem } from "../../model/input-error.js";
import type { Ticked } from "../../operations/merge/events.js";
import type { FileNotes } from "../../operations/merge/files.js";
import { hasSameFileName } from "../../operations/merge/sources.js";
import type { Share } from "../../operations/preview.js";
import { textOf } from "../draft/draft.js";
import { isBlank } from "../draft/example.js";
import type { Draft } from "../draft/types.js";
import { isNamed, travellerOf } from "../plans/drafts.js";
import type { Plans } from "../plans/plans.js";
import type { Arrival, TripsArrival } from "../plans/proposal.js";
import { draftInFile } from "../plans/saved-file.js";
import { isCuredBy, placedInFile } from "../wording.js";
import type { Job, Result } from "../worker/protocol.js";
import type { Editor } from "./editor.js";

/** One reading of a file, or of pasted rows. */
export interface FileReading {
  /** The file's name, or null for pasted rows. */
  readonly name: string | null;
  readonly input: Uint8Array | string;
  /** The plan that was on show when it came, if any. */
  readonly open: Editor | null;
  /** The file's name, and the user's answers. */
  readonly options: PreviewOptions;
  /** Of the answers that were given about this file last time. */
  readonly memory: "wanted" | "used" | "unused";
  /** Null until it has been read. */
  readonly result: Result<"read"> | null;
  /** A table's, as it reads with no answers. Answers name columns by their places, so they hold only while these do. */
  readonly headings?: readonly string[];
  /** The plan in it, if it is an itinerary. */
  readonly draft?: Draft;
  readonly ticked?: Ticked;
}

/** Reads it once by itself, and again if the user has answered questions about this file before. */
export async function readFile(
  plans: Plans,
  asked: Omit<FileReading, "result">,
  run: (job: Job<"read">) => Promise<Result<"read">>,
): Promise<FileReading> {
  const readAs = async (one: Omit<FileReading, "result">): Promise<FileReading> => {
    const result = await run({ input: one.input, options: optionsFor(plans, one) });
    const preview = result.value?.preview;
    return { ...one, result, draft: preview?.kind === "document" ? await draftInFile(preview) : undefined };
  };
  if (asked.memory !== "wanted") return readAs(asked);
  const first = await readAs({ ...asked, memory: "unused" });
  const plain = { ...first, headings: headingsIn(first) };
  const answers = rememberedAnswers(plans, plain);
  if (!answers) return plain;
  const again =
    Object.keys(answers).length > 0 ? await readAs({ ...plain, options: { ...answers, ...asked.options } }) : plain;
  // A home that this calendar does not have, or a person who has left the sheet, is no answer.
  return again.result?.value ? { ...again, memory: "used" } : plain;
}

/** With what the page knows: the day, who has a plan, and the open plan's passports. */
function optionsFor(plans: Plans, { options, open }: Pick<FileReading, "options" | "open">): PreviewOptions {
  const own = open && !isBlank(open.state.draft) ? open.state.draft.passports : [];
  const passports = own.map(({ values }) => textOf(values.name)).filter(Boolean);
  const people = plans.followed.flatMap(({ state }) => travellerOf(state.draft) ?? []);
  return { ...options, today: plans.today, people, ...(passports.length > 0 && { overrides: { passports } }) };
}

function headingsIn({ result }: FileReading): string[] {
  const preview = result?.value?.preview;
  return preview?.kind === "table" ? preview.columns.map(({ heading }) => heading) : [];
}

/** What the user answered when this file was last opened. A plan's home holds for all its calendars. */
function rememberedAnswers(plans: Plans, { name, open, result, headings }: FileReading): PreviewOptions | null {
  const preview = result?.value?.preview;
  if (!preview || name === null) return null;
  if (preview.kind === "calendar") {
    const known = (open ? [open] : plans.followed).flatMap(({ state }) => state.draft.sources);
    const home = known.find(({ answers }) => answers?.home !== undefined)?.answers?.home;
    return home === undefined ? null : { home };
  }
  const known = [...(open ? [open] : []), ...plans.followed]
    .flatMap(({ state }) => state.draft.sources)
    .find((one) => hasSameFileName(one, { kind: preview.kind, fileName: name }));
  return known && String(known.headings) === String(headings) ? (known.answers ?? {}) : null;
}

/** Wherever the command would name a flag, the page asks, unless it has been answered before. */
export function needsTheUser({ result, memory, open }: FileReading): boolean {
  if (!result?.value) return true;
  const { preview, questions, shares } = result.value;
  if (preview.kind === "calendar" || questions.length > 0) return true;
  if (preview.kind === "document") return false;
  const { missing, columns, trips, cancelled, travellers, problems, notices } = preview;
  const isForTrial = open?.isTrial && shares.some(({ traveller }) => isNamed(open.state.draft, traveller));
  if (trips.length + cancelled.length === 0 || (travellers.length > 1 && !isForTrial)) return true;
  const warnings = notices.filter(({ level }) => level === "warning");
  const isUnsure = [...problems, ...warnings].some((said) => isCuredBy(said, "columns"));
  return memory !== "used" && (isUnsure || missing.length > 0 || columns.some(({ meaning }) => !meaning));
}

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
  { name, options: { fileName: _fileName, ...answers }, headings }: FileReading,
  preview: Preview,
): FileNotes | null {
  const sheet = preview.kind === "table" ? preview.sheet : null;
  return name === null ? null : { fileName: name, sheet, answers, headings };
}

/** What a file brings: one arrival or, if it `isSharedOut`, one for each person that it names. */
export function arrivalsOf(reading: FileReading, isSharedOut: boolean): Arrival[] {
  const { result, draft, ticked = {} } = reading;
  if (!result?.value) return [];
  const { preview, shares, passports } = result.value;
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
  }));
}
