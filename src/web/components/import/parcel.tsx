import type { VNode } from "preact";
import { useId } from "preact/hooks";
import { count, listed } from "../../../model/text.js";
import { tripsIn } from "../../../operations/merge/files.js";
import { documentOf } from "../../draft/draft.js";
import type { Parcel } from "../../plans/arrivals.js";
import { tripInWords } from "../../plans/changes.js";
import { isAnothers } from "../../plans/drafts.js";
import type { Plans } from "../../plans/plans.js";
import { type Arrival, countFacts, NO_ANSWERS, type Proposal, travellerIn } from "../../plans/proposal.js";
import type { ParcelReply } from "../../plans/taking.js";
import type { Editor } from "../../state/editor.js";

// What the merge's dialog says of one arrival, above its differences.

const MOST_TRIPS_UNFOLDED = 10;

interface DestinationProps {
  readonly plans: Plans;
  readonly others: readonly Editor[];
  readonly plan: Editor | null;
  onChoose(plan: Editor | null): void;
}

export function Destination({ plans, others, plan, onChoose }: DestinationProps): VNode {
  const id = useId();
  return (
    <div class="field destination">
      <label for={id}>Goes into</label>
      <select
        id={id}
        value={plan ? others.indexOf(plan) : -1}
        onChange={({ currentTarget }) => onChoose(others[Number(currentTarget.value)] ?? null)}
      >
        <option value={-1}>A new plan</option>
        {others.map((other, place) => (
          <option key={other.store.id} value={place}>
            {plans.nameOf(other)}
          </option>
        ))}
      </select>
    </div>
  );
}

interface RemarksProps {
  readonly plans: Plans;
  readonly parcel: Parcel;
  readonly proposal: Proposal;
  readonly noun: string;
  /** Whether the page found its plan, and the user did not choose it. */
  readonly isFound: boolean;
}

/** Which plan it would go into, and whether it has anything for it. */
export function Remarks({ plans, parcel: { arrival, plan }, proposal, noun, isFound }: RemarksProps): VNode | null {
  if (!plan) return null;
  const { differences, vanished } = proposal;
  const hasNews =
    vanished.length > 0 || differences.some(({ isAsked, suggested }) => isAsked || suggested === "theirs");
  const nothing = !hasNews && `The ${noun} has nothing to add.`;
  const name = <bdi>{plan.isTrial ? "the trial" : plans.nameOf(plan)}</bdi>;
  if (arrival.kind === "trips") return nothing ? <p>{nothing}</p> : null;
  const isUnordered = differences.length > 0 && differences.every(({ newer }) => newer === "unknown");
  return (
    <>
      <p>
        {isFound && (
          <>
            This device has a plan like it: <b>{name}</b>.{" "}
          </>
        )}
        {nothing}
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

export function NewPerson({
  arrival,
  reply,
  onAnswer,
}: {
  arrival: Arrival;
  reply: ParcelReply;
  onAnswer(reply: ParcelReply): void;
}): VNode {
  const trips = arrival.kind === "trips" ? tripsIn(arrival.content) : [];
  return (
    <label class="tick">
      <input type="checkbox" checked={reply !== null} onChange={() => onAnswer(reply ? null : NO_ANSWERS)} />
      <span>
        Add a plan for <bdi>{travellerIn(arrival)}</bdi>, with {count(trips.length, "trip")}.
      </span>
    </label>
  );
}

export function Contents({ arrival, isFolded }: { arrival: Arrival; isFolded: boolean }): VNode {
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
