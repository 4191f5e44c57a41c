import { passportsNamedIn, showFile } from "../files/preview.js";
import type { PersonPreview, Preview, PreviewOptions, ReadingQuestion } from "../files/preview-types.js";
import { type TypedPassport, type TypedTrip, typedPassports } from "../files/typed.js";
import { standardiseLeniently } from "../itinerary/standardise.js";
import type { InputProblem } from "../model/input-error.js";
import type { Notice } from "../model/notice.js";

/** One person's part of a table. `doubts` and `passports` are as in `Previewed`, for that person's rows alone. */
export interface Share {
  readonly traveller: string;
  readonly trips: readonly TypedTrip[];
  readonly cancelled: readonly TypedTrip[];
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
  /** The rows that are everyone's, where there are `shares`. */
  readonly common: readonly TypedTrip[];
}

/** What a file holds, with its bad values as they were typed, for someone to check and mend. */
export async function previewForEditing(input: Uint8Array | string, options: PreviewOptions): Promise<Previewed> {
  const { preview, questions, shareOut, common } = await showFile(input, options);
  const people = await shareOut();
  return {
    preview,
    ...forEditing(preview),
    questions: [...questions(), ...(options.dateOrder ? [] : dateOrderQuestion([preview, ...people]))],
    common: people.every(({ problems }) => problems.every(({ code }) => code !== "too-many-trips"))
      ? await common()
      : [],
    shares: people.map((person) => {
      const { traveller, trips, cancelled } = person;
      return { traveller, trips, cancelled, ...rowsForEditing(person) };
    }),
  };
}

type Remarks = Pick<Preview, "problems" | "notices">;
type ForEditing = Pick<Previewed, "doubts" | "passports">;

function forEditing(preview: Preview): ForEditing {
  if (preview.kind === "calendar") return { doubts: warningsOf(preview) };
  return preview.kind === "table" ? rowsForEditing(preview) : { doubts: doubtsBeyond(preview.itinerary, preview) };
}

function rowsForEditing(rows: Omit<PersonPreview, "traveller">): ForEditing {
  const named = passportsNamedIn(rows.trips);
  return {
    doubts: doubtsBeyond({ trips: rows.trips }, rows),
    passports: named === undefined ? undefined : typedPassports(named),
  };
}

function warningsOf({ notices }: Remarks): Notice[] {
  return notices.filter(({ level }) => level === "warning");
}

/** The remarks that reading `data` again would not make. */
function doubtsBeyond(data: unknown, remarks: Remarks): InputProblem[] {
  const shown = standardiseLeniently({ data, isUnlimited: true });
  const placeOf = ({ trip, field }: InputProblem): string => JSON.stringify([trip, field]);
  const places = new Set(shown.problems.list.map(placeOf));
  return [
    ...remarks.problems.filter((problem) => !places.has(placeOf(problem))),
    ...warningsOf(remarks).filter(({ code }) => shown.notices.every((other) => other.code !== code)),
  ];
}

/** A sheet that has both orders may leave it open for one person alone, so each person's rows are looked at too. */
function dateOrderQuestion(readings: readonly Remarks[]): ReadingQuestion[] {
  const statement = readings
    .flatMap(({ problems, notices }) => [...problems, ...notices])
    .find(({ cure }) => cure?.kind === "option" && cure.option === "dateOrder");
  if (!statement) return [];
  const choices: ReadingQuestion["choices"] = [
    { label: "Day first: 03/04 is 3 April", options: { dateOrder: "dmy" } },
    { label: "Month first: 03/04 is 4 March", options: { dateOrder: "mdy" } },
  ];
  return [{ code: "date-order", title: "Is the day or the month first?", statement, choices }];
}
