import type { Notice } from "../../model/notice.js";
import { mergeCopy } from "../../operations/merge/copies.js";
import { factsIn } from "../../operations/merge/facts.js";
import { type Fate, type FileContent, type FileNotes, mergeFile, type Vanished } from "../../operations/merge/files.js";
import { mergeTrial } from "../../operations/merge/from-base.js";
import { readLedger, writeLedger } from "../../operations/merge/ledger-text.js";
import { sideChosen } from "../../operations/merge/merge.js";
import type { KnownSource } from "../../operations/merge/sources.js";
import type { Choices, Difference, MergeContext, Merging } from "../../operations/merge/types.js";
import type { TypedItinerary, TypedTrip } from "../../operations/typed.js";
import { YES } from "../draft/controls.js";
import { doubtsAmong, withDoubts } from "../draft/doubts.js";
import { type Draft, documentOf, draftOf, emptyDraft } from "../draft/draft.js";
import { withValues } from "../draft/edits.js";
import { isBlank, withoutExample } from "../draft/example.js";
import { withStillAway } from "../draft/facts.js";
import { withMerged } from "../draft/merged.js";
import { removing } from "../draft/removing.js";
import { itineraryIn, named, travellerOf } from "./drafts.js";

// What the merge makes of each kind of arrival, as a draft.

/** `notes` are null for what was pasted. */
export type Arrival =
  | { readonly kind: "link"; readonly draft: Draft }
  | { readonly kind: "trial"; readonly draft: Draft }
  | { readonly kind: "document"; readonly draft: Draft; readonly notes: FileNotes | null }
  | TripsArrival;

/** One person's trips from a table or a calendar. */
export interface TripsArrival {
  readonly kind: "trips";
  readonly content: Exclude<FileContent, { kind: "document" }>;
  readonly notes: FileNotes | null;
  readonly doubts: readonly string[];
  readonly traveller: string | null;
  /** Those that its rows name. */
  readonly passports?: TypedItinerary["passports"];
  /** In a team's sheet, the rows that are everyone's. */
  readonly common?: readonly TypedTrip[];
  /** What the plan knows this file as, if the other plans that have it can tell. */
  readonly formerly?: KnownSource;
}

/** What the user has said in the dialog. */
export interface Answers {
  readonly choices: Choices;
  /** By id. A vanished trip with none is kept. */
  readonly fates: ReadonlyMap<string, Fate>;
  readonly overruled: ReadonlySet<string>;
}

export const NO_ANSWERS: Answers = { choices: new Map(), fates: new Map(), overruled: new Set() };

export interface Proposal extends Pick<Merging, "differences" | "lookalikes"> {
  readonly vanished: readonly Vanished[];
  readonly notices: readonly Notice[];
  /** The warnings from reading it that are new to the plan. */
  readonly doubts: readonly string[];
  /** Whether the plan has had this file before. */
  readonly isKnown: boolean;
  draftAfter(answers: Answers): Draft;
}

export function travellerIn(arrival: Arrival): string | null {
  return arrival.kind === "trips" ? arrival.traveller : travellerOf(arrival.draft);
}

export function isTaken(difference: Difference, choices: Choices): boolean {
  return sideChosen(difference, choices) === "theirs";
}

export function changesAnything({ differences }: Proposal, { choices, fates }: Answers): boolean {
  return differences.some((one) => isTaken(one, choices)) || [...fates.values()].some((fate) => fate !== "keep");
}

export function proposalOf(draft: Draft, arrival: Arrival, context: MergeContext): Proposal {
  if (arrival.kind === "trips") return ofTrips(draft, arrival, context);
  const [mine, theirs] = [draft, arrival.draft].map(itineraryIn);
  const whole = (merging: Merging, after: (choices: Choices) => Draft): Proposal => ({
    ...merging,
    vanished: [],
    notices: [],
    doubts: arrival.kind === "trial" ? [] : arrival.draft.doubts.filter((doubt) => !draft.doubts.includes(doubt)),
    isKnown: false,
    draftAfter: ({ choices }) =>
      withDoubts(after(choices), merging.differences.some((one) => isTaken(one, choices)) ? arrival.draft.doubts : []),
  });
  if (arrival.kind === "trial") {
    const merging = mergeTrial(mine, theirs, mine, context);
    return whole(merging, (choices) => withMerged(draft, merging.resultOf(choices), arrival.draft));
  }
  if (arrival.kind === "document" && arrival.draft.ledger === null) {
    const content = { kind: "document", itinerary: theirs } as const;
    const merging = mergeFile({ itinerary: mine, sources: draft.sources }, content, arrival.notes, context);
    return whole(merging, (choices) => {
      const merged = merging.resultOf(choices);
      return { ...withMerged(draft, merged, arrival.draft), sources: merged.sources };
    });
  }
  const merging = mergeCopy(
    { itinerary: mine, ledger: readLedger(draft.ledger) },
    { itinerary: theirs, ledger: readLedger(arrival.draft.ledger) },
    { ...context, isFile: arrival.kind === "document" },
  );
  return whole(merging, (choices) => {
    const merged = merging.resultOf(choices);
    return { ...withMerged(draft, merged, arrival.draft), ledger: writeLedger(merged.ledger) };
  });
}

/** Trips alone leave the passports and the settings as they were, unless the plan has none of its own yet. */
function ofTrips(given: Draft, arrival: TripsArrival, context: MergeContext): Proposal {
  const { content, notes, passports, doubts, traveller, formerly } = arrival;
  const own = withoutExample(given);
  const draft = isBlank(given)
    ? named(
        { ...own, ...(passports && { passports: draftOf({ passports, trips: [] }).passports }) },
        travellerOf(own) ?? traveller,
      )
    : own;
  const { resultOf, known, ...merging } = mergeFile(
    { itinerary: itineraryIn(draft), sources: draft.sources },
    content,
    notes && { ...notes, doubts },
    { ...context, formerly },
  );
  const fresh = doubts.filter((doubt) => !known?.doubts?.includes(doubt));
  const standing = draft.doubts.filter((doubt) => doubts.includes(doubt) || !known?.doubts?.includes(doubt));
  return {
    ...merging,
    doubts: fresh,
    isKnown: known !== undefined,
    draftAfter({ choices, fates }) {
      const merged = resultOf(choices);
      const settled = merging.vanished.reduce(
        (one: Draft, { trip }) => withFate(one, String(trip.id), fates.get(String(trip.id)), context.today),
        { ...withMerged({ ...draft, doubts: standing }, merged), sources: merged.sources },
      );
      return withDoubts(settled, [...fresh, ...doubtsAmong(merging.notices)]);
    },
  };
}

function withFate(draft: Draft, id: string, fate: Fate | undefined, today: string): Draft {
  if (fate === "remove") return removing(draft, id, today).draft;
  return fate === "cancel" ? withValues(withStillAway(draft, id), id, { cancelled: YES }) : draft;
}

/** The arrival as a plan by itself. */
export function newPlanOf(arrival: Arrival, today: string): Draft {
  if (arrival.kind === "trips") return ofTrips(emptyDraft(), arrival, { today }).draftAfter(NO_ANSWERS);
  if (arrival.kind !== "document" || arrival.notes === null || arrival.draft.ledger !== null) return arrival.draft;
  return { ...arrival.draft, sources: [{ ...arrival.notes, kind: "document", said: itineraryIn(arrival.draft) }] };
}

export function countFacts(draft: Draft): number {
  return factsIn(documentOf(draft)).length;
}
