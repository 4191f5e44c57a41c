import { tripsIn } from "../../operations/merge/files.js";
import { areRelated } from "../../operations/merge/ledger.js";
import { readLedger } from "../../operations/merge/ledger-text.js";
import { ANY_LIKENESS, alikeAmong } from "../../operations/merge/matching.js";
import { isSamePerson } from "../../operations/merge/names.js";
import { hasSameFileName, type KnownSource, sourceAmong, stemOf } from "../../operations/merge/sources.js";
import type { TypedTrip } from "../../operations/typed.js";
import { isBlank } from "../draft/example.js";
import type { Editor } from "../state/editor.js";
import { isAnothers, isNamed, itineraryIn, travellerOf } from "./drafts.js";
import type { Plans } from "./plans.js";
import { type Arrival, type TripsArrival, travellerIn } from "./proposal.js";

// Which plan each arrival belongs to.

export interface Parcel {
  readonly arrival: Arrival;
  /** Null if it is to be a plan by itself. */
  readonly plan: Editor | null;
}

/** All that one link, file or paste brings. */
export interface Delivery {
  /** The file's name. Null for a link, and for what was pasted. */
  readonly fileName: string | null;
  readonly parcels: readonly Parcel[];
  /** The plan that was on show, if any. */
  readonly open: Editor | null;
  /** The plans of those whom a team's sheet does not name. */
  readonly absent: readonly Editor[];
}

export function plansNamed(plans: Plans, traveller: string | null): Editor[] {
  return plans.followed.filter(({ state }) => isNamed(state.draft, traveller));
}

function tripsOf(arrival: Arrival): readonly TypedTrip[] {
  return arrival.kind === "trips" ? tripsIn(arrival.content) : itineraryIn(arrival.draft).trips;
}

function countSharedTrips({ state: { draft, today } }: Editor, trips: readonly TypedTrip[]): number {
  const own = itineraryIn(draft).trips;
  const others = trips.filter((trip) => own.every(({ id }) => id !== trip.id));
  return trips.length - others.length + alikeAmong("trips", own, others, { today, ...ANY_LIKENESS }).length;
}

/**
 * The plan that an arrival may be another copy of: one that comes from the same plan, the same traveller's or, where
 * either has no name, one that shares a trip. The open plan goes first among equals.
 */
export function counterpartOf(plans: Plans, arrival: Arrival, open: Editor | null = null): Editor | null {
  const [traveller, trips] = [travellerIn(arrival), tripsOf(arrival)];
  const ledger = readLedger(arrival.kind === "trips" ? null : arrival.draft.ledger);
  const candidates = plans.followed.flatMap((plan) => {
    const { draft } = plan.state;
    if (isBlank(draft) && arrival.kind !== "trips") return [];
    const isRelated = areRelated(readLedger(draft.ledger), ledger);
    const hasName = traveller !== null && isNamed(draft, traveller);
    const shared = isBlank(draft) || isAnothers(traveller, draft) ? 0 : countSharedTrips(plan, trips);
    return isRelated || hasName || shared > 0 ? { plan, hasName, isRelated, shared } : [];
  });
  candidates.sort(
    (one, other) =>
      Number(other.hasName) - Number(one.hasName) ||
      Number(other.isRelated) - Number(one.isRelated) ||
      other.shared - one.shared ||
      Number(other.plan === open) - Number(one.plan === open),
  );
  return candidates[0]?.plan ?? null;
}

/** Null if it is another's, and a trial is open: nothing that is opened in a trial reaches a plan that is followed. */
export function deliveryOf(plans: Plans, arrivals: readonly Arrival[], open: Editor | null): Delivery | null {
  const [first] = arrivals;
  const fileName = (first.kind === "trips" || first.kind === "document" ? first.notes?.fileName : null) ?? null;
  const delivery = { fileName, open, absent: [] };
  if (open?.isTrial && first.kind !== "link") {
    const { draft } = open.state;
    const isOnlyOne = arrivals.length === 1 && !isAnothers(travellerIn(first), draft);
    const own = isOnlyOne ? first : arrivals.find((one) => isNamed(draft, travellerIn(one)));
    return own ? { ...delivery, parcels: [{ arrival: own, plan: open }] } : null;
  }
  if (first.kind !== "trips" || first.traveller === null)
    return { ...delivery, parcels: [{ arrival: first, plan: planFor(plans, first, open) }] };
  const shares = arrivals.filter((one) => one.kind === "trips");
  return { ...delivery, ...sharedOut(plans, shares, open) };
}

function planFor(plans: Plans, arrival: Arrival, open: Editor | null): Editor | null {
  const traveller = travellerIn(arrival);
  if (arrival.kind === "trips" && traveller === null) return planForUnnamed(plans, arrival, open);
  const isFree =
    open && arrival.kind !== "link" && isBlank(open.state.draft) && !isAnothers(traveller, open.state.draft);
  if (isFree && traveller === null) return open;
  return counterpartOf(plans, arrival, open) ?? (isFree ? open : null);
}

/** A file or a tab that has a plan's name is offered to that plan, unless the open one has had it before. */
function planForUnnamed(plans: Plans, arrival: TripsArrival, open: Editor | null): Editor | null {
  if (open && sourceIn(open, arrival)) return open;
  const names = [arrival.notes?.sheet, arrival.notes && stemOf(arrival.notes.fileName)];
  const [namesake] = names.flatMap((name) => (name ? plansNamed(plans, name) : []));
  return namesake ?? open ?? plans.followed.find((plan) => sourceIn(plan, arrival)) ?? null;
}

/** Among several people, a trip in common says nothing of whose an unnamed plan is. */
function planForShare(plans: Plans, share: TripsArrival, isAlone: boolean, open: Editor | null): Editor | null {
  const [named] = plansNamed(plans, share.traveller);
  const hadTheseRows = ({ state }: Editor): boolean =>
    state.draft.sources.some(({ traveller }) => isSamePerson(traveller, share.traveller));
  if (named) return counterpartOf(plans, share, open);
  return plans.followed.find(hadTheseRows) ?? (isAlone ? planFor(plans, share, open) : null);
}

function sourceIn({ state: { draft, today } }: Editor, { content, notes }: TripsArrival): KnownSource | undefined {
  return notes ? sourceAmong(draft.sources, { ...notes, kind: content.kind }, tripsIn(content), today) : undefined;
}

/** Each person's rows go to their plan. One who had rows in this sheet, and has none now, gets only those that are everyone's. */
function sharedOut(
  plans: Plans,
  shares: readonly TripsArrival[],
  open: Editor | null,
): Pick<Delivery, "parcels" | "absent"> {
  const found = shares.map((share) => planForShare(plans, share, shares.length === 1, open));
  // A plan that two names lead to is for the one that it has.
  const own = shares.map((arrival, place) => {
    const plan = found[place];
    const isContested = plan !== null && found.filter((other) => other === plan).length > 1;
    return { arrival, plan: isContested && !isNamed(plan.state.draft, arrival.traveller) ? null : plan };
  });
  const { notes, content, common = [] } = shares.find((share) => share.notes) ?? shares[0];
  if (!notes || notes.answers?.traveller !== undefined) return { parcels: own, absent: [] };
  // The sheet may have been saved under a new name, which only some of the plans can tell from its trips.
  const names = [
    { ...notes, kind: content.kind },
    ...own.flatMap(({ arrival, plan }) => (plan && sourceIn(plan, arrival)) ?? []),
  ];
  const formerly = (plan: Editor | null): KnownSource | undefined =>
    plan?.state.draft.sources.find((known) => names.some((name) => hasSameFileName(known, name)));
  const others = plans.followed.filter(
    (one) => travellerOf(one.state.draft) !== null && own.every(({ plan }) => plan !== one),
  );
  const emptied = others.filter(formerly).map((plan) => {
    const arrival: TripsArrival = {
      kind: "trips",
      content: { kind: "table", trips: common },
      notes: { ...notes, traveller: formerly(plan)?.traveller },
      doubts: [],
      traveller: travellerOf(plan.state.draft),
    };
    return { arrival, plan };
  });
  return {
    parcels: [...own, ...emptied].map(({ arrival, plan }) => ({
      arrival: { ...arrival, formerly: formerly(plan) },
      plan,
    })),
    absent: shares.length > 1 ? others : others.filter(formerly),
  };
}

/** The plans that the user may give a parcel to instead. A person who is new to a team's sheet may be one who has left it. */
export function otherPlansFor(plans: Plans, { parcels, open, absent }: Delivery, { arrival, plan }: Parcel): Editor[] {
  if (open?.isTrial) return [];
  if (parcels.length > 1) return plan ? [] : [...absent];
  const own = plans.followed.filter(({ state }) => !isBlank(state.draft) || travellerOf(state.draft) !== null);
  const isObvious = plan !== null && (arrival.kind !== "trips" || own.length < 2);
  return isObvious ? [] : own;
}
