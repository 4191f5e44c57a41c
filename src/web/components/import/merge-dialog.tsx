import type { ComponentChildren, VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { type Delivery, otherPlansFor, type Parcel } from "../../plans/arrivals.js";
import { peopleInWords } from "../../plans/changes.js";
import type { Plans } from "../../plans/plans.js";
import { changesAnything, NO_ANSWERS, travellerIn } from "../../plans/proposal.js";
import { firstReplies, type ParcelReply, proposalFor } from "../../plans/taking.js";
import type { Editor } from "../../state/editor.js";
import { Dialog } from "./dialog.js";
import { Differences, type SideNames } from "./differences.js";
import { Contents, Destination, NewPerson, Remarks } from "./parcel.js";

interface Props {
  readonly plans: Plans;
  readonly delivery: Delivery;
  /** Controls about how the file was read. */
  readonly children?: ComponentChildren;
  onTake(delivery: Delivery, replies: readonly ParcelReply[]): void;
  onClose(): void;
}

function nounOf({ fileName, parcels }: Delivery): string {
  if (parcels[0].arrival.kind === "link") return "link";
  return fileName === null ? "pasted text" : "file";
}

function titleOf(delivery: Delivery): string {
  const [{ arrival, plan }, another] = delivery.parcels;
  if (arrival.kind !== "trips") return `A plan in a ${nounOf(delivery)}`;
  if (plan || another) return "What has changed";
  return arrival.traveller === null ? "Whose trips are these?" : `Trips for ${arrival.traveller}`;
}

function mainButtonOf({ parcels: [{ arrival, plan }, another] }: Delivery, changes: boolean): string {
  if (!plan && !another) return "Add this plan";
  if (arrival.kind !== "trips") return changes ? "Update that plan" : "Show that plan";
  if (!changes) return "Done";
  return another ? "Update the plans" : "Update my trips";
}

/** Shows what has arrived, and what it would change in each plan. Nothing is saved until the user chooses. */
export function MergeDialog({ plans, delivery: given, children, onTake, onClose }: Props): VNode {
  const [parcels, setParcels] = useState(given.parcels);
  const [answers, setAnswers] = useState(() => firstReplies(given));
  const delivery = { ...given, parcels };
  // Rows that the user gives to someone who has left the sheet stand in place of that person's empty share.
  const isReplaced = ({ plan }: Parcel, place: number): boolean =>
    plan !== null && parcels.findIndex((other) => other.plan === plan) < place;
  const replies = answers.map((reply, place) => (isReplaced(parcels[place], place) ? null : reply));
  // A plan can change under the dialog: in another tab, or at midnight.
  const proposals = useMemo(
    () => parcels.map((parcel, place) => proposalFor(parcel, replies[place]?.overruled)),
    [parcels, ...parcels.map(({ plan }) => plan?.state.draft), ...replies.map((reply) => reply?.overruled)],
  );
  const [{ arrival, plan }] = parcels;
  const [isAlone, isWhole, noun] = [parcels.length === 1, arrival.kind !== "trips", nounOf(delivery)];
  const changes = proposals.some(
    (one, place) =>
      replies[place] &&
      (!one || changesAnything(one, replies[place]) || one.differences.some(({ isAsked }) => isAsked)),
  );
  const isNamedNow = (one: Editor): boolean =>
    parcels.some((own, place) => own.plan === one && given.parcels[place].plan !== one);
  const absent = given.absent.filter((one) => !isNamedNow(one)).map((one) => plans.nameOf(one));
  const buttons = (
    <>
      <button type="button" class="primary" onClick={() => onTake(delivery, replies)}>
        {mainButtonOf(delivery, changes)}
      </button>
      {isWhole && plan && given.parcels[0].plan && !plan.isTrial && (
        <button type="button" onClick={() => onTake({ ...delivery, parcels: [{ arrival, plan: null }] }, [NO_ANSWERS])}>
          Add as another plan
        </button>
      )}
    </>
  );
  const sides: SideNames = { mine: "Here", theirs: `In the ${noun}` };
  const section = (parcel: Parcel, place: number): VNode => {
    const [proposal, reply, first] = [proposals[place], replies[place], given.parcels[place]];
    const onAnswer = (answer: ParcelReply): void => setAnswers(answers.with(place, answer));
    const onChoose = (chosen: Editor | null): void => {
      setParcels(parcels.with(place, { ...parcel, plan: chosen }));
      onAnswer(NO_ANSWERS);
    };
    const others = otherPlansFor(plans, given, first).filter(
      (one) => one === parcel.plan || isAlone || !isNamedNow(one),
    );
    return (
      <div class="parcel" key={place}>
        {!isAlone && (
          <h3 class="person">
            <bdi>{first.plan ? plans.nameOf(first.plan) : travellerIn(parcel.arrival)}</bdi>
          </h3>
        )}
        {isAlone && (isWhole || !first.plan) && <Contents arrival={parcel.arrival} isFolded={proposal !== null} />}
        {others.length > 0 && <Destination plans={plans} others={others} plan={parcel.plan} onChoose={onChoose} />}
        {!isAlone && !parcel.plan && <NewPerson arrival={parcel.arrival} reply={reply} onAnswer={onAnswer} />}
        {proposal && <Remarks {...{ plans, parcel, proposal, noun }} isFound={isWhole && first.plan !== null} />}
        {proposal && reply && <Differences proposal={proposal} sides={sides} answers={reply} onAnswer={onAnswer} />}
      </div>
    );
  };
  return (
    <Dialog title={titleOf(given)} about={given.fileName} buttons={buttons} onClose={onClose}>
      {children}
      {absent.length > 0 && <p class="warnings">No row of the sheet names {peopleInWords(absent)}.</p>}
      {parcels.map((parcel, place) => !isReplaced(parcel, place) && section(parcel, place))}
    </Dialog>
  );
}
