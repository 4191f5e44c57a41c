import type { Preview, PreviewOptions } from "../../files/preview-types.js";
import type { InputProblem } from "../../model/input-error.js";
import type { MergeOptions } from "../../operations/import/types.js";
import { isCuredBy, placedInFile } from "../wording.js";
import type { Result } from "../worker/protocol.js";

/** Which of a calendar's trips the user has ticked. */
export type Ticked = Pick<MergeOptions, "chosen" | "asHops">;

/** One reading of a file, or of pasted rows. */
export interface FileReading {
  /** The file's name, or null for pasted rows. */
  readonly name: string | null;
  readonly input: Uint8Array | string;
  readonly options: PreviewOptions;
  /** Null until it has been read. */
  readonly result: Result<"read"> | null;
  readonly ticked?: Ticked;
}

/** What leaves the order of day and month in doubt, if anything does. */
export function dateOrderDoubt({ problems, notices }: Preview): InputProblem | undefined {
  return [...problems, ...notices].find((said) => isCuredBy(said, "dateOrder"));
}

/** Wherever the command would name a flag, the page asks. */
export function needsTheUser(preview: Preview): boolean {
  if (preview.kind === "calendar" || dateOrderDoubt(preview)) return true;
  if (preview.kind === "document") return false;
  const { missing, columns, trips, problems, notices } = preview;
  const warnings = notices.filter(({ level }) => level === "warning");
  const isUnsure = [...problems, ...warnings].some((said) => isCuredBy(said, "columns", "traveller"));
  return isUnsure || missing.length > 0 || trips.length === 0 || columns.some(({ meaning }) => !meaning);
}

/** The calendar's dialog asks about the first two, and a blank date shows itself. */
const SETTLED = ["home-doubtful", "period-left-out", "no-way-back", "no-way-out"];

/** The doubts that stay above the plan. A dialog has settled those about columns, and about trips that were not taken. */
export function doubtsOf({ name, result, ticked }: FileReading): string[] {
  const { preview, doubts = [] } = result?.value ?? {};
  const trips = preview?.kind === "calendar" ? preview.trips : [];
  const leftOut = new Set<unknown>(
    trips.flatMap(({ notices }, place) => (ticked?.chosen?.includes(place) ? [] : notices)),
  );
  return doubts
    .filter((doubt) => !isCuredBy(doubt, "columns") && !SETTLED.includes(doubt.code ?? "") && !leftOut.has(doubt))
    .map((doubt) => `${name ?? "Pasted rows"}: ${placedInFile(doubt)}`);
}
