import { setField } from "../../src/itinerary/edits.js";
import { InputError } from "../../src/model/input-error.js";
import { previewForEditing } from "../../src/operations/preview.js";
import { saveDocument } from "../../src/operations/save.js";
import { documentOf, tripsInUse } from "../../src/web/draft/draft.js";
import { withEdits } from "../../src/web/draft/edits.js";
import { deliveryOf } from "../../src/web/plans/arrivals.js";
import { changeInWords, questionInWords } from "../../src/web/plans/changes.js";
import { forCopying } from "../../src/web/plans/copies.js";
import { draftIn, linkTo } from "../../src/web/plans/link.js";
import { withLedgerComment } from "../../src/web/plans/saved-file.js";
import { firstReplies, needsTheDialog, proposalFor, take } from "../../src/web/plans/taking.js";
import { arrivalsOf } from "../../src/web/state/file-arrivals.js";
import { needsTheUser, readFile } from "../../src/web/state/file-reading.js";
import { memoryStorage, openPage, pageWith } from "./shelf.js";

// The page as a user drives it, with no browser. A device is its `Plans`.

export const PAGE = "https://example.org/app/";

export const itineraryOf = (editor) => documentOf(editor.state.draft);
export const tripsOf = (editor) => itineraryOf(editor).trips;
export const deviceWith = (...itineraries) => pageWith(...itineraries).plans;
export const newDevice = (today) => openPage(memoryStorage(), today);

export function set(editor, fields, index = 0, list = "trips") {
  const edits = Object.entries(fields).map(([field, value]) => setField(list && { list, index }, field, value));
  editor.edit((draft) => withEdits(draft, edits));
}

export const linkFrom = (plans) => linkTo(PAGE, forCopying(plans.shown));

export async function savedFile(editor) {
  const draft = forCopying(editor);
  const origins = tripsInUse(draft).map(({ origin }) => origin);
  return withLedgerComment(saveDocument(documentOf(draft, { withIds: true }), draft.source, origins), draft);
}

/** What a proposal shows, in the dialog's words. */
export function shownOf(proposal) {
  const { differences = [], vanished = [], lookalikes = [] } = proposal ?? {};
  const ticks = (side) => differences.filter(({ isAsked, suggested }) => !isAsked && suggested === side);
  return {
    questions: differences.filter(({ isAsked }) => isAsked).map(questionInWords),
    changes: ticks("theirs").map(changeInWords),
    older: ticks("mine").map(changeInWords),
    vanished: vanished.map(({ trip }) => trip.name),
    lookalikes: lookalikes.map(({ theirs }) => theirs.name),
  };
}

/** The dialog for these arrivals. Its `take` presses the main button, after any answers about the first plan. */
function dialogOf(plans, arrivals) {
  const delivery = deliveryOf(plans, arrivals, plans.shown);
  if (!delivery) return { isRefused: true };
  const proposals = delivery.parcels.map((parcel) => proposalFor(parcel));
  const replies = firstReplies(delivery);
  return {
    delivery,
    proposals,
    replies,
    differences: proposals[0]?.differences ?? [],
    isShown: needsTheDialog(delivery),
    ...shownOf(proposals[0]),
    take: (answers) => take(plans, delivery, answers ? replies.with(0, { ...replies[0], ...answers }) : replies),
  };
}

export const openLink = async (plans, link) => dialogOf(plans, [{ kind: "link", draft: await draftIn(link) }]);

/** With the dialog's defaults. */
export async function send(from, to) {
  const dialog = await openLink(to, await linkFrom(from));
  dialog.take();
  return dialog;
}

/** Two devices that hold the same plan. */
export async function twoDevices(itinerary) {
  const [laptop, phone] = [deviceWith(itinerary), newDevice()];
  await send(laptop, phone);
  return [laptop, phone];
}

const read = ({ input, options }) =>
  previewForEditing(input, options).then(
    (value) => ({ value }),
    (error) => (error instanceof InputError ? { problems: error.problems } : Promise.reject(error)),
  );

/** A null `name` pastes the text. `answers` are those given to the questions about reading it. */
export async function openFile(plans, name, input, { answers = {}, ticked } = {}) {
  const options = { ...(name && { fileName: name }), ...answers };
  const memory = name && Object.keys(answers).length === 0 ? "wanted" : "unused";
  const first = await readFile(
    plans,
    { name, input, open: plans.shown, options: { fileName: name }, memory: "wanted" },
    read,
  );
  const reading = { ...(await readFile(plans, { ...first, options, memory }, read)), ticked };
  const asked = reading.result.value.questions;
  return { reading, asked, isAsking: needsTheUser(reading), ...dialogOf(plans, arrivalsOf(reading, true)) };
}
