import { type CodedProblem, type InputProblem, problemAt } from "../model/input-error.js";
import type { Message, Notice } from "../model/notice.js";
import type { RecordList } from "../model/record.js";
import type { DateOrder } from "./types.js";

/** Keys and indexes from the top of a document down to a value, such as `["trips", 2, "depart"]`. */
export type Path = readonly (string | number)[];

/** An itinerary as a reader found it: not yet checked, but with a way to say where each value stood. */
export interface Source {
  readonly data: unknown;
  locate?(path: Path): Pick<InputProblem, "line" | "row">;
  /** For a source that was read the quick way, which cannot say where a value stood: the same read in full. */
  withPlaces?(): Promise<Source>;
  /** A table holds trips alone, so the other fields must come from elsewhere. */
  readonly isTable?: boolean;
  /** The choices that reading made, for a caller that can offer the others. */
  readonly sheets?: readonly string[];
  readonly travellers?: readonly string[];
  readonly guessedEncoding?: boolean;
  /** The words in a table's headers that may give bare numbers their unit, by field. */
  readonly units?: Readonly<Record<string, string>>;
  /** The order of day and month that the rest of a sheet shows, or that a header states, as "Depart (dd/mm/yyyy)" does. */
  readonly dateOrder?: DateOrder;
  /** Whether the rest of a sheet shows that 27/02/22 is in 2027. */
  readonly isYearFirst?: boolean;
  /** Whether it may be past the limits on trips and errands, as a team's sheet and a plan in an editor can be. */
  readonly isUnlimited?: boolean;
  readonly notices?: readonly Notice[];
  /** Faults in the file's layout, to be listed together with those in its values. */
  readonly problems?: readonly CodedProblem[];
  /** What may be the cause of other problems. Listed only if there are any. */
  readonly hints?: readonly CodedProblem[];
}

/** Collects the problems of one itinerary, each with its place. */
export class Problems {
  readonly list: InputProblem[];

  constructor(private readonly source: Source) {
    this.list = source.problems?.length ? [...source.problems, ...(source.hints ?? [])] : [];
  }

  add(path: Path, said: Message): void {
    const [top, index, inner] = path;
    const trip = top === "trips" && typeof index === "number" ? index + 1 : undefined;
    const record = typeof index === "number" ? { list: top as RecordList, index } : undefined;
    const field = trip ? inner : record ? `${record.list.slice(0, -1)} ${record.index + 1} ${inner ?? ""}`.trim() : top;
    if (trip && this.source.problems?.some((known) => known.trip === trip && known.field === field)) return;
    if (this.list.length === 0) this.list.push(...(this.source.hints ?? []));
    this.list.push({
      ...this.source.locate?.(path),
      ...(trip && { trip }),
      ...(field !== undefined && { field: String(field) }),
      ...(record && { record }),
      ...problemAt({}, said),
      ...(record && inner !== undefined && { facts: { field: inner, ...said.facts } }),
    });
  }
}
