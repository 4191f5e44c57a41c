import { count } from "../../model/text.js";
import { isSamePerson } from "../../operations/merge/names.js";
import type { Difference } from "../../operations/merge/types.js";
import { type Draft, documentOf } from "../draft/draft.js";
import { isBlank, isExample } from "../draft/example.js";
import type { Editor } from "../state/editor.js";
import type { Delivery, Parcel } from "./arrivals.js";
import { peopleInWords } from "./changes.js";
import { noteCopy, noteOpenedFile } from "./copies.js";
import { isAnothers, named, travellerOf } from "./drafts.js";
import type { Plans } from "./plans.js";
import {
  type Answers,
  type Arrival,
  countFacts,
  isTaken,
  NO_ANSWERS,
  newPlanOf,
  type Proposal,
  proposalOf,
  travellerIn,
} from "./proposal.js";

// Putting what has arrived into the plans. Each plan changes in one step of its Undo.

/** The user's answers about one parcel. Null leaves it out. */
export type ParcelReply = Answers | null;

/** Null where the parcel is a plan by itself, or fills a blank one. */
export function proposalFor({ arrival, plan }: Parcel, overruled?: ReadonlySet<string>): Proposal | null {
  if (!plan || (arrival.kind !== "trips" && isBlank(plan.state.draft))) return null;
  return proposalOf(plan.state.draft, arrival, { today: plan.state.today, overruled });
}

/** Someone who was given no plan from this sheet last time begins unticked. */
export function firstReplies({ parcels }: Delivery): ParcelReply[] {
  const leftOut = parcels.flatMap(({ arrival }) => (arrival.kind === "trips" && arrival.formerly?.leftOut) || []);
  const wasLeftOut = ({ arrival }: Parcel): boolean => leftOut.some((name) => isSamePerson(name, travellerIn(arrival)));
  return parcels.map((parcel) => (!parcel.plan && wasLeftOut(parcel) ? null : NO_ANSWERS));
}

function isAddition({ kind, newer, isAsked, fields }: Difference): boolean {
  return kind === "record" && newer === "theirs" && !isAsked && fields[0].mine === undefined;
}

/** Whether the user must see it first. They need not where it only adds what they have just chosen to bring in. */
export function needsTheDialog({ parcels, open, absent }: Delivery): boolean {
  if (parcels.length > 1) return absent.length > 0 || parcels.some(({ plan }) => plan !== null);
  const [{ arrival, plan }] = parcels;
  if (arrival.kind === "link") return true;
  // It may have been meant for a plan that is here, unless it is another traveller's file.
  const isAnothersFile = arrival.kind === "document" && (!open || isAnothers(travellerIn(arrival), open.state.draft));
  if (!plan) return !isAnothersFile;
  const proposal = proposalFor(parcels[0]);
  if (!proposal) return false;
  if (arrival.kind !== "trips" || plan !== open) return true;
  const { differences, vanished, lookalikes, isKnown } = proposal;
  const areChosen = !isKnown || arrival.content.kind === "calendar";
  return vanished.length + lookalikes.length > 0 || differences.some((one) => !areChosen || !isAddition(one));
}

type Outcome = "added" | "updated" | "unchanged";

/** Shows the one plan that it went to, or else the overview. Returns what to say there, beside any message with Undo. */
export function take(plans: Plans, { parcels, fileName }: Delivery, replies: readonly ParcelReply[]): string | null {
  const leftOut = parcels.flatMap(({ arrival, plan }, place) =>
    plan || replies[place] ? [] : (travellerIn(arrival) ?? []),
  );
  const taken = parcels.flatMap(({ arrival, plan }, place) => {
    const answers = replies[place];
    const noted =
      arrival.kind === "trips" && arrival.notes ? { ...arrival, notes: { ...arrival.notes, leftOut } } : arrival;
    return answers ? takeParcel(plans, { arrival: noted, plan }, answers, fileName) : [];
  });
  plans.show(parcels.length === 1 && taken.length === 1 ? taken[0].plan : null);
  const isNothingNew = taken[0]?.outcome === "unchanged" && parcels[0].arrival.kind === "trips";
  if (parcels.length === 1) return isNothingNew ? `Nothing new was taken${fromFile(fileName)}.` : null;
  const names = (wanted: Outcome): string =>
    peopleInWords(taken.filter(({ outcome }) => outcome === wanted).map(({ plan }) => plans.nameOf(plan)));
  const [added, updated, unchanged] = [names("added"), names("updated"), names("unchanged")];
  const sentences = [
    added && `Added ${added}. Open each new plan to check its passports and holidays.`,
    updated && `Updated the trips of ${updated}. Undo, in each plan, takes that back.`,
    unchanged && `Nothing has changed for ${unchanged}.`,
  ];
  return sentences.filter(Boolean).join(" ");
}

function fromFile(fileName: string | null): string {
  return fileName === null ? "" : ` from ${fileName}`;
}

/** What the user would notice a change in. */
function inAnyOrder(draft: Draft): unknown {
  const { passports = [], trips, errands = [], ...settings } = documentOf(draft);
  return [
    settings,
    [...passports, ...trips, ...errands].map((one) => JSON.stringify({ ...one, uid: undefined })).sort(),
  ];
}

function takeParcel(
  plans: Plans,
  parcel: Parcel,
  answers: Answers,
  fileName: string | null,
): { plan: Editor; outcome: Outcome } {
  const { arrival, plan } = parcel;
  const from = fromFile(fileName);
  if (!plan) return { plan: plans.add(newPlanOf(arrival, plans.today)), outcome: "added" };
  const before = plan.state.draft;
  const proposal = proposalFor(parcel, answers.overruled);
  if (!proposal) {
    const draft = newPlanOf(arrival, plans.today);
    const done = `Opened ${count(draft.trips.length, "trip")}${from}.`;
    const filled = named(draft, travellerOf(draft) ?? travellerOf(before));
    plan.edit(() => (plan.isTrial ? { ...filled, ledger: null } : filled), { done });
    noteCopy(plan, draft);
    return { plan, outcome: "updated" };
  }
  const after = proposal.draftAfter(answers);
  const isChanged = JSON.stringify(inAnyOrder(after)) !== JSON.stringify(inAnyOrder(before));
  if (isChanged) {
    plan.see(null);
    plan.edit(() => after, { done: inWords(arrival, proposal, answers, before, from) });
  } else plan.amend(after);
  if (arrival.kind === "document") noteOpenedFile(plan, arrival.draft);
  else if (arrival.kind === "trips" && countFacts(before) === 0) noteCopy(plan, after);
  return { plan, outcome: isChanged ? "updated" : "unchanged" };
}

function inWords(arrival: Arrival, proposal: Proposal, answers: Answers, before: Draft, from: string): string {
  if (arrival.kind !== "trips") return "The plan is updated.";
  const taken = proposal.differences.filter((one) => isTaken(one, answers.choices));
  if (taken.length === 0 || !taken.every(isAddition) || proposal.vanished.length > 0)
    return `Updated your trips${from}.`;
  // The example's passports stay once the user has changed them, and then one of them may be nobody's.
  const { length } = before.passports;
  const mayBeMadeUp = isExample(before) && !isBlank(before) && length > 1;
  const caution = mayBeMadeUp ? ` They are planned on ${length} passports: remove any that you do not hold.` : "";
  return `Added ${count(taken.length, "trip")}${from}.${caution}`;
}
