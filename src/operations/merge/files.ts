import type { TypedItinerary, TypedTrip } from "../../files/typed.js";
import type { Notice } from "../../model/notice.js";
import { readHalfTyped } from "../half-typed.js";
import { removalQuestion } from "../remove.js";
import { waysBackOf } from "../two-visas.js";
import { type CalendarSource, mergeEvents, sharesEventsWith, tripsOfCalendar } from "./events.js";
import { factsOf } from "./facts.js";
import { mergeItinerary } from "./from-base.js";
import { withEach } from "./names.js";
import { mergeRows } from "./rows.js";
import { hasMostOf, type KnownSource, type SourceName, sourceAmong, tripsAhead, withSource } from "./sources.js";
import type { MergeContext, Merged, Merging } from "./types.js";

// A file that has no ledger, held against what the plan remembers of it.

export type FileContent =
  | { readonly kind: "table"; readonly trips: readonly TypedTrip[] }
  | CalendarSource
  | { readonly kind: "document"; readonly itinerary: TypedItinerary };

/** What is remembered of a file beside its content. */
export type FileNotes = Omit<KnownSource, "kind" | "said">;

/** What becomes of a trip that its file no longer has. */
export type Fate = "keep" | "cancel" | "remove";

export interface Vanished {
  readonly trip: TypedTrip;
  /** Whether the file has its event as cancelled. */
  readonly isCancelled: boolean;
  readonly hasFacts: boolean;
  /** It cannot be removed if nothing else would say where its passport is. */
  readonly fates: readonly Fate[];
}

export interface MergedFile extends Merged {
  readonly sources: readonly KnownSource[];
}

export interface FileMerging extends Merging<MergedFile> {
  /** What the plan remembers of this file, if it has had it before. */
  readonly known: KnownSource | undefined;
  readonly vanished: readonly Vanished[];
  readonly notices: readonly Notice[];
}

interface PlanWithSources {
  readonly itinerary: TypedItinerary;
  readonly sources: readonly KnownSource[];
}

/**
 * `notes` are null for what was pasted. That is only ever a part, and is not remembered. `formerly` is the name under
 * which the plan had this file, where the caller knows that.
 */
export function mergeFile(
  plan: PlanWithSources,
  content: FileContent,
  notes: FileNotes | null,
  context: MergeContext & { readonly formerly?: SourceName },
): FileMerging {
  const name = notes && (context.formerly ?? { ...notes, kind: content.kind });
  const known = name ? sourceAmong(plan.sources, name, tripsIn(content), context.today) : undefined;
  const isNew = notes !== null && known === undefined;
  const had = isNew ? tripsOfUnknownSource(plan, content, context.today) : (known?.said.trips ?? []);
  const past = { said: known?.said, had, isPasted: notes === null };
  const { resultOf, saidIn, gone, cancelled, ...merging } = compared(plan.itinerary, content, past, context);
  return {
    ...merging,
    known,
    vanished: vanishedOf(plan.itinerary, { gone, cancelled }, context.today),
    resultOf(choices) {
      const merged = resultOf(choices);
      const source = notes && { ...notes, kind: content.kind, said: saidIn(merged) };
      return { ...merged, sources: source ? withSource(plan.sources, source, known) : plan.sources };
    },
  };
}

export function tripsIn(content: FileContent): readonly TypedTrip[] {
  if (content.kind === "calendar") return tripsOfCalendar(content);
  return content.kind === "table" ? content.trips : content.itinerary.trips;
}

interface Past {
  /** What the file said last time, if it was opened here. */
  readonly said: TypedItinerary | undefined;
  /** The trips that are known, or taken, to have been in it. */
  readonly had: readonly TypedTrip[];
  readonly isPasted: boolean;
}

interface Compared extends Merging {
  readonly notices: readonly Notice[];
  /** The plan's trips that the file had, and has no longer. */
  readonly gone: readonly TypedTrip[];
  /** The ids of those whose events it has as cancelled. */
  readonly cancelled: readonly unknown[];
  saidIn(merged: Merged): TypedItinerary;
}

function compared(mine: TypedItinerary, content: FileContent, past: Past, context: MergeContext): Compared {
  const heard = past.said?.trips ?? [];
  if (content.kind === "document") {
    const saidIn = ({ idIn }: Merged): TypedItinerary =>
      withEach(content.itinerary, (fields, list) => ({ ...fields, id: idIn("theirs", list, String(fields.id)) }));
    const merging = mergeItinerary(mine, content.itinerary, past.said ?? null, context);
    return { ...merging, notices: [], gone: [], cancelled: [], saidIn };
  }
  if (content.kind === "table") {
    const { said, ...merging } = mergeRows(mine, content.trips, past.isPasted ? null : heard, context);
    const [had, has] = [past.had, said].map((trips) => new Set(trips.map(({ id }) => id)));
    const left = mine.trips.filter(({ id }) => had.has(id) && !has.has(id));
    const gone = left.flatMap((trip) => [
      trip,
      ...waysBackOf(
        trip,
        past.had.find(({ id }) => id === trip.id),
        mine.trips,
      ),
    ]);
    return { ...merging, gone, cancelled: [], saidIn: () => ({ trips: said }) };
  }
  const { matches, ...merging } = mergeEvents(mine, content, heard, context);
  const [wasThere, has] = [sharesEventsWith(past.had), new Set<unknown>(matches.flat())];
  const gone = mine.trips.filter(
    (trip) => !has.has(trip.id) && (wasThere(trip) || merging.cancelled.includes(String(trip.id))),
  );
  return { ...merging, gone, saidIn: () => ({ trips: tripsIn(content) }) };
}

/** A link brings no memory of calendars, and an earlier release kept none. A file with most of the trips is theirs. */
function tripsOfUnknownSource(
  { itinerary, sources }: PlanWithSources,
  content: FileContent,
  today: string,
): TypedTrip[] {
  const heard = sources.flatMap(({ kind, said }) => (kind === "document" ? [] : said.trips));
  const isHeard = sharesEventsWith(heard);
  const trips = itinerary.trips.filter(
    (trip) =>
      (trip.uid !== undefined) === (content.kind === "calendar") &&
      !isHeard(trip) &&
      heard.every(({ id }) => id !== trip.id),
  );
  return hasMostOf(trips, tripsIn(content), today) ? trips : [];
}

function vanishedOf(
  mine: TypedItinerary,
  { gone, cancelled }: Pick<Compared, "gone" | "cancelled">,
  today: string,
): Vanished[] {
  if (gone.length === 0) return [];
  const itinerary = readHalfTyped(mine, today);
  return tripsAhead(gone, today)
    .filter((trip) => !trip.cancelled)
    .map((trip) => {
      const question = removalQuestion(itinerary, { list: "trips", index: mine.trips.indexOf(trip) });
      const mustStay = question?.kind === "passport away" && question.heir === null;
      return {
        trip,
        isCancelled: cancelled.includes(trip.id),
        hasFacts: factsOf(trip).length > 0,
        fates: mustStay ? ["keep", "cancel"] : ["keep", "cancel", "remove"],
      };
    });
}
