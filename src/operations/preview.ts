import { passportsNamedIn, previewFile } from "../files/preview.js";
import type { Preview, PreviewOptions, ReadingQuestion } from "../files/preview-types.js";
import { type TypedPassport, type TypedTrip, typedPassports } from "../files/typed.js";
import { standardiseLeniently } from "../itinerary/standardise.js";
import type { InputProblem } from "../model/input-error.js";

/** One person's part of a table. `doubts` and `passports` are as in `Previewed`, for that person's rows alone. */
export interface Share {
  readonly traveller: string;
  readonly trips: readonly TypedTrip[];
  readonly doubts: readonly InputProblem[];
  readonly passports?: readonly TypedPassport[];
}

export interface Previewed {
  readonly preview: Preview;
  /** Those of its problems and warnings that its values alone will not show once they are in an editor. */
  readonly doubts: readonly InputProblem[];
  /** The passports that the rows of a table name, if they name any. */
  readonly passports?: readonly TypedPassport[];
  /** What must be asked before the rows are taken, first question first. */
  readonly questions: readonly ReadingQuestion[];
  /** One for each person that a table names. Empty if it names nobody, or if the option `traveller` is given. */
  readonly shares: readonly Share[];
}

/** What a file holds, with its bad values as they were typed, for someone to check and mend. */
export async function previewForEditing(input: Uint8Array | string, options: PreviewOptions): Promise<Previewed> {
  const preview = await previewFile(input, options);
  const warnings = preview.notices.filter(({ level }) => level === "warning");
  if (preview.kind === "calendar") return { preview, doubts: warnings, questions: [], shares: [] };
  const shown = standardiseLeniently({ data: preview.kind === "table" ? { trips: preview.trips } : preview.itinerary });
  const isShown = ({ trip, field }: InputProblem): boolean =>
    shown.problems.list.some((other) => other.trip === trip && other.field === field);
  const doubts = [
    ...preview.problems.filter((problem) => !isShown(problem)),
    ...warnings.filter(({ code }) => shown.notices.every((other) => other.code !== code)),
  ];
  const named = preview.kind === "table" ? passportsNamedIn(preview.trips) : undefined;
  return {
    preview,
    doubts,
    passports: named === undefined ? undefined : typedPassports(named),
    questions: [],
    shares: [],
  };
}
