import type { ComponentChildren, VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { count, listed } from "../../../model/text.js";
import { tripsIn } from "../../../operations/merge/files.js";
import { documentOf } from "../../draft/draft.js";
import { isBlank } from "../../draft/example.js";
import type { Delivery, Parcel } from "../../plans/arrivals.js";
import { tripInWords } from "../../plans/changes.js";
import { isAnothers } from "../../plans/drafts.js";
import type { Plans } from "../../plans/plans.js";
import {
  type Arrival,
  changesAnything,
  countFacts,
  NO_ANSWERS,
  type Proposal,
  travellerIn,
} from "../../plans/proposal.js";
import { firstReplies, proposalFor, type Reply } from "../../plans/taking.js";
import { Dialog } from "./dialog.js";
import { Differences, type SideNames } from "./differences.js";

const MOST_TRIPS_UNFOLDED = 10;

interface Props {
  readonly plans: Plans;
  readonly delivery: Delivery;
  /** Controls about how the file was read. */
  readonly children?: ComponentChildren;
  onTake(delivery: Delivery, replies: readonly Reply[]): void;
  onClose(): void;
}

function nounOf({ fileName, parcels }: Delivery): string {
  if (parcels[0].arrival.kind === "link") return "link";
  return fileName === null ? "pasted text" : "file";
}

function titleOf(delivery: Delivery): string {
  const [{ arrival, plan }, another] = delivery.parcels;
  if (arrival.kind !== "trips") return `A plan in a ${nounOf(delivery)}`;
  return plan || another ? "What has changed" : `Trips for ${arrival.traveller}`;
}

function mainButtonOf({ parcels: [{ arrival, plan }, another] }: Delivery, changes: boolean): string {
  if (!plan && !another) return "Add this plan";
  if (arrival.kind !== "trips") return changes ? "Update that plan" : "Show that plan";
  if (!changes) return "Done";
  return another ? "Update the plans" : "Update my trips";
}

/** Shows what has arrived, and what it would change in each plan. Nothing is saved until the user chooses. */
export function MergeDialog({ plans, delivery: given, children, onTake, onClose }: Props): VNode {
  const [delivery, setDelivery] = useState(given);
  const [replies, setReplies] = useState(() => firstReplies(given));
  const { parcels, fileName, open, absent } = delivery;
  // A plan can change under the dialog: in another tab, or at midnight.
  const proposals = useMemo(
    () => parcels.map((parcel, place) => proposalFor(parcel, replies[place]?.apart)),
    [delivery, ...parcels.map(({ plan }) => plan?.state.draft), ...replies.map((reply) => reply?.apart)],
  );
  const [{ arrival, plan }] = parcels;
  const [isAlone, isWhole, noun] = [parcels.length === 1, arrival.kind !== "trips", nounOf(delivery)];
  const changes = proposals.some((one, place) => replies[place] && (!one || changesAnything(one, replies[place])));
  const sentTo = (other: Parcel["plan"]): Delivery => ({ ...delivery, parcels: [{ arrival, plan: other }] });
  const fitsOpen = open && !open.isTrial && !isBlank(open.state.draft);
  const buttons = (
    <>
      <button type="button" class="primary" onClick={() => onTake(delivery, replies)}>
        {mainButtonOf(delivery, changes)}
      </button>
      {isAlone && plan && isWhole && !plan.isTrial && (
        <button type="button" onClick={() => onTake(sentTo(null), [NO_ANSWERS])}>
          Add as another plan
        </button>
      )}
      {isAlone && !plan && fitsOpen && (
        <button type="button" onClick={() => setDelivery(sentTo(open))}>
          Merge it into the open plan…
        </button>
      )}
    </>
  );
  const sides: SideNames = { mine: "Here", theirs: `In the ${noun}` };
  return (
    <Dialog title={titleOf(delivery)} about={fileName} buttons={buttons} onClose={onClose}>
      {children}
      {absent.length > 0 && <p class="warnings">The sheet has no rows for {listed(absent)}.</p>}
      {parcels.map((parcel, place) => {
        const [proposal, reply] = [proposals[place], replies[place]];
        const onAnswer = (answers: Reply): void => setReplies(replies.with(place, answers));
        if (!isAlone && !parcel.plan)
          return <NewPerson key={place} arrival={parcel.arrival} reply={reply} onAnswer={onAnswer} />;
        return (
          <div class="parcel" key={place}>
            {(isWhole || !parcel.plan) && <Contents arrival={parcel.arrival} isFolded={proposal !== null} />}
            {proposal && (
              <Whose {...{ plans, parcel, proposal, noun }} isNamed={!isAlone || isWhole || plan !== open} />
            )}
            {proposal && reply && <Differences proposal={proposal} sides={sides} answers={reply} onAnswer={onAnswer} />}
          </div>
        );
      })}
    </Dialog>
  );
}

interface WhoseProps {
  readonly plans: Plans;
  readonly parcel: Parcel;
  readonly proposal: Proposal;
  readonly noun: string;
  readonly isNamed: boolean;
}

/** Which plan it would go into, and whether it has anything for it. */
function Whose({ plans, parcel: { arrival, plan }, proposal, noun, isNamed }: WhoseProps): VNode | null {
  if (!plan) return null;
  const { differences, vanished } = proposal;
  const hasNews =
    vanished.length > 0 || differences.some(({ isAsked, suggested }) => isAsked || suggested === "theirs");
  const nothing = !hasNews && `The ${noun} has nothing to add.`;
  const name = <bdi>{plan.isTrial ? "the trial" : plans.nameOf(plan)}</bdi>;
  if (arrival.kind === "trips") {
    return (
      <>
        {isNamed && <h3 class="person">{name}</h3>}
        {nothing && <p>{nothing}</p>}
      </>
    );
  }
  const isUnordered = differences.length > 0 && differences.every(({ newer }) => newer === "unknown");
  return (
    <>
      <p>
        This device has a plan like it: <b>{name}</b>. {nothing}
        {isUnordered && "Nothing shows which of the two is the newer, so each difference is yours to choose."}
      </p>
      {isAnothers(travellerIn(arrival), plan.state.draft) && (
        <p class="warnings">The two have different names. If they are two people's, add this one as another plan.</p>
      )}
      {differences.length > 0 && !isUnordered && hasNews && arrival.draft.ledger !== null && (
        <p class="help">What you choose or untick here reaches the other device when you send this plan back.</p>
      )}
    </>
  );
}

function NewPerson({
  arrival,
  reply,
  onAnswer,
}: {
  arrival: Arrival;
  reply: Reply;
  onAnswer(reply: Reply): void;
}): VNode {
  const trips = arrival.kind === "trips" ? tripsIn(arrival.content) : [];
  return (
    <div class="parcel">
      <h3 class="person">
        <bdi>{travellerIn(arrival)}</bdi>
      </h3>
      <label class="tick">
        <input type="checkbox" checked={reply !== null} onChange={() => onAnswer(reply ? null : NO_ANSWERS)} />
        <span>
          Add a plan for <bdi>{travellerIn(arrival)}</bdi>, with {count(trips.length, "trip")}.
        </span>
      </label>
    </div>
  );
}

function Contents({ arrival, isFolded }: { arrival: Arrival; isFolded: boolean }): VNode {
  const whole = arrival.kind === "trips" ? null : documentOf(arrival.draft);
  const trips = arrival.kind === "trips" ? tripsIn(arrival.content) : (whole?.trips ?? []);
  const traveller = travellerIn(arrival);
  const sums = [
    count(trips.length, "trip"),
    whole?.passports && count(whole.passports.length, "passport"),
    whole?.errands && count(whole.errands.length, "errand"),
    arrival.kind !== "trips" && count(countFacts(arrival.draft), "recorded fact"),
  ].filter((sum) => typeof sum === "string");
  return (
    <>
      <p>
        {traveller ? <bdi class="strong">{traveller}'s plan</bdi> : "It"} holds {listed(sums)}.
      </p>
      {trips.length > 0 && (
        <details open={!isFolded && trips.length <= MOST_TRIPS_UNFOLDED}>
          <summary>The trips</summary>
          <ul>
            {trips.map((trip, place) => (
              <li key={place}>
                <bdi>{tripInWords(trip)}</bdi>
              </li>
            ))}
          </ul>
        </details>
      )}
    </>
  );
}
