import type { TypedItinerary, TypedTrip } from "../../files/typed.js";
import type { Notice } from "../../model/notice.js";
import { readHalfTyped } from "../half-typed.js";
import { removalQuestion } from "../remove.js";
import { type CalendarSource, mergeEvents, sharesEventsWith, type Ticked, tripsOfCalendar } from "./events.js";
import { factsOf } from "./facts.js";
import { mergeItinerary } from "./from-base.js";
import { LISTS } from "./names.js";
import { mergeRows } from "./rows.js";
import { hasMostOf, type KnownSource, type SourceName, sourceAmong, tripsAhead, withSource } from "./sources.js";
import type { MergeContext, Merged, Merging } from "./types.js";

// A file that has no ledger, held against what the plan remembers of it.

export type FileContent =
  | { readonly kind: "table"; readonly trips: readonly TypedTrip[] }
  | (CalendarSource & { readonly ticked: Ticked })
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
  /** Whether the plan has had this file before. */
  readonly isKnown: boolean;
  readonly vanished: readonly Vanished[];
  readonly notices: readonly Notice[];
}

interface Plan {
  readonly itinerary: TypedItinerary;
  readonly sources: readonly KnownSource[];
}

/**
 * `notes` are null for what was pasted. That is only ever a part, and is not remembered. `formerly` is the name under
 * which the plan had this file, where the caller knows that.
 */
export function mergeFile(
  plan: Plan,
  content: FileContent,
  notes: FileNotes | null,
  context: MergeContext & { readonly formerly?: SourceName },
): FileMerging {
  const name: SourceName | null = notes && { ...notes, kind: content.kind };
  const known = name ? sourceAmong(plan.sources, context.formerly ?? name, tripsIn(content), context.today) : undefined;
  const { resultOf, saidIn, gone, ...merging } = compared(plan, content, name && (known?.said ?? "new"), context);
  return {
    ...merging,
    isKnown: known !== undefined,
    vanished: vanishedOf(plan.itinerary, gone, context.today),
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

interface Compared extends Merging {
  readonly notices: readonly Notice[];
  /** The trips that the file had, and has no longer; and for each, whether it has it as cancelled. */
  readonly gone: ReadonlyMap<TypedTrip, boolean>;
  saidIn(merged: Merged): TypedItinerary;
}

/** `before` is what the file said last time, "new" if it was never opened here, and null for what was pasted. */
function compared(
  plan: Plan,
  content: FileContent,
  before: TypedItinerary | "new" | null,
  context: MergeContext,
): Compared {
  const { itinerary: mine } = plan;
  const base = before === "new" ? null : before;
  if (content.kind === "document") {
    const saidIn = ({ idIn }: Merged): TypedItinerary => withIdsOfPlan(content.itinerary, idIn);
    return { ...mergeItinerary(mine, content.itinerary, base, context), notices: [], gone: new Map(), saidIn };
  }
  const heard = before === "new" ? tripsOfUnknownSource(plan, content, context.today) : (base?.trips ?? []);
  const goneAmong = (had: (trip: TypedTrip) => boolean, ids: readonly unknown[]): TypedTrip[] =>
    mine.trips.filter((trip) => had(trip) && !ids.includes(trip.id));
  if (content.kind === "table") {
    const { said, ...merging } = mergeRows(mine, content.trips, before && (base?.trips ?? []), context);
    const gone = goneAmong(
      (trip) => heard.some(({ id }) => id === trip.id),
      said.map(({ id }) => id),
    );
    return { ...merging, gone: new Map(gone.map((trip) => [trip, false])), saidIn: () => ({ trips: said }) };
  }
  const { matches, cancelled, ...merging } = mergeEvents(mine, content, content.ticked, context);
  const [wasThere, isCancelled] = [
    sharesEventsWith(heard),
    ({ id }: TypedTrip): boolean => cancelled.includes(String(id)),
  ];
  const gone = goneAmong((trip) => wasThere(trip) || isCancelled(trip), matches.flat());
  return {
    ...merging,
    gone: new Map(gone.map((trip) => [trip, isCancelled(trip)])),
    saidIn: () => ({ trips: tripsIn(content) }),
  };
}

/** A plan that came by a link, or from an earlier release, remembers no file. One that has most of its trips is theirs. */
function tripsOfUnknownSource({ itinerary, sources }: Plan, content: FileContent, today: string): TypedTrip[] {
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

function withIdsOfPlan(itinerary: TypedItinerary, idIn: Merged["idIn"]): TypedItinerary {
  const lists = LISTS.map((list) => [
    list,
    (itinerary[list] ?? []).map((fields) => ({ ...fields, id: idIn("theirs", list, String(fields.id)) })),
  ]);
  return { ...itinerary, ...Object.fromEntries(lists) };
}

function vanishedOf(mine: TypedItinerary, gone: ReadonlyMap<TypedTrip, boolean>, today: string): Vanished[] {
  if (gone.size === 0) return [];
  const itinerary = readHalfTyped(mine, today);
  return tripsAhead([...gone.keys()], today)
    .filter(({ cancelled }) => !cancelled)
    .map((trip) => {
      const question = removalQuestion(itinerary, { list: "trips", index: mine.trips.indexOf(trip) });
      const mustStay = question?.kind === "passport away" && question.heir === null;
      return {
        trip,
        isCancelled: gone.get(trip) ?? false,
        hasFacts: factsOf(trip).length > 0,
        fates: mustStay ? ["keep", "cancel"] : ["keep", "cancel", "remove"],
      };
    });
}
