import type { PreviewOptions } from "../../files/preview-types.js";
import type { Ticked } from "../../operations/merge/events.js";
import { hasSameFileName, type KnownSource } from "../../operations/merge/sources.js";
import { textOf } from "../draft/draft.js";
import { isBlank } from "../draft/example.js";
import type { Draft } from "../draft/types.js";
import { isNamed, travellerOf } from "../plans/drafts.js";
import type { Plans } from "../plans/plans.js";
import { draftInFile } from "../plans/saved-file.js";
import { isCuredBy } from "../wording.js";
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
  /** The home that a calendar's round trips show, where the plan has none yet. Going on with it is an answer too. */
  readonly firstHome?: string;
  /** Whether this table was shared out among its people last time. */
  readonly wasSharedOut?: boolean;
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
  const known = rememberedReading(plans, plain);
  if (!known) return { ...plain, firstHome: homeIn(plain) };
  const readAgain = (answers: PreviewOptions): Promise<FileReading> | FileReading =>
    Object.keys(answers).length > 0 ? readAs({ ...plain, options: { ...answers, ...asked.options } }) : plain;
  const { yearStart, ...lasting } = known.answers ?? {};
  const withAll = await readAgain(known.answers ?? {});
  const again = yearStart && hasNewTripInThePast(plans, withAll) ? await readAgain(lasting) : withAll;
  // A home that this calendar does not have, or a person who has left the sheet, is no answer.
  return again.result?.value ? { ...again, memory: "used", wasSharedOut: known.traveller !== undefined } : plain;
}

function homeIn({ result }: FileReading): string | undefined {
  const preview = result?.value?.preview;
  if (preview?.kind !== "calendar") return undefined;
  return preview.trips.some((trip) => trip.depart && trip.return && trip.evidence.length > 1)
    ? (preview.home ?? undefined)
    : undefined;
}

/** Then the year that was given for dates with none has run out. */
function hasNewTripInThePast({ followed, today }: Plans, { result }: FileReading): boolean {
  const preview = result?.value?.preview;
  const said = followed.flatMap(({ state }) => state.draft.sources).flatMap((source) => source.said.trips);
  const known = new Set(said.map(({ depart }) => depart));
  return preview?.kind === "table" && preview.trips.some(({ depart }) => !known.has(depart) && String(depart) < today);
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

/** How this file was read when it was last opened. A plan's home holds for all its calendars. */
function rememberedReading(plans: Plans, { name, open, result, headings }: FileReading): KnownSource | undefined {
  const preview = result?.value?.preview;
  if (!preview || name === null) return undefined;
  const sourcesOf = (editors: readonly Editor[]): KnownSource[] => editors.flatMap(({ state }) => state.draft.sources);
  if (preview.kind === "calendar")
    return sourcesOf(open ? [open] : plans.followed).find(({ answers }) => answers?.home !== undefined);
  const known = sourcesOf([...(open ? [open] : []), ...plans.followed]).find((one) =>
    hasSameFileName(one, { kind: preview.kind, fileName: name }),
  );
  return String(known?.headings) === String(headings) ? known : undefined;
}

/** Wherever the command would name a flag, the page asks, unless it has been answered before. */
export function needsTheUser({ result, memory, open, wasSharedOut }: FileReading): boolean {
  if (!result?.value) return true;
  const { preview, questions, shares } = result.value;
  if (preview.kind === "calendar" || questions.length > 0) return true;
  if (preview.kind === "document") return false;
  const { missing, columns, trips, cancelled, travellers, problems, notices } = preview;
  const isWhoseKnown = open?.isTrial
    ? shares.some(({ traveller }) => isNamed(open.state.draft, traveller))
    : wasSharedOut;
  if (trips.length + cancelled.length === 0 || (travellers.length > 1 && !isWhoseKnown)) return true;
  const warnings = notices.filter(({ level }) => level === "warning");
  const isUnsure = [...problems, ...warnings].some((said) => isCuredBy(said, "columns"));
  return memory !== "used" && (isUnsure || missing.length > 0 || columns.some(({ meaning }) => !meaning));
}
