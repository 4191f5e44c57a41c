import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { capitalised, listed } from "../../../model/text.js";
import type { PassportAway, PassportFate } from "../../../operations/remove.js";
import type { PassportInUse } from "../../../operations/remove-passport.js";
import { nameOf } from "../../draft/draft.js";
import { questionOnRemoving } from "../../draft/removing.js";
import type { Row } from "../../draft/types.js";
import type { Editor } from "../../state/editor.js";
import { forThePage, type Refusal, refusalOf } from "../../wording.js";
import { Dialog } from "../import/dialog.js";
import { Lines } from "../shell/lines.js";

interface Wording {
  readonly title: string;
  readonly body: VNode;
  readonly replies: readonly { readonly label: string; readonly fate?: PassportFate }[];
}

function ofPassportAway(name: VNode, { heir }: PassportAway): Wording {
  const back: Wording["replies"] =
    heir === null
      ? [{ label: "I have it back", fate: "back" }]
      : [
          { label: "It came back today, with the visa", fate: "received" },
          { label: "It came back today, without", fate: "withdrawn" },
        ];
  const body = (
    <p>
      A passport was handed in for {name}, and nothing says that it is back.{" "}
      {heir === null ? (
        <>
          If it is still away, {name} stays here as cancelled, so that no step counts on that passport. If you have it
          back, {name} is removed with what you recorded.
        </>
      ) : (
        <>
          <bdi>{heir}</bdi> shares that visa, so what you recorded passes to it, and {name} is removed.
        </>
      )}
    </p>
  );
  return {
    title: "What became of the passport?",
    body,
    replies: [{ label: "It is still away", fate: "away" }, ...back],
  };
}

function ofPassportInUse(name: VNode, { awayFor, restarted, recorded, hasOwnFacts, notices }: PassportInUse): Wording {
  const use = restarted.length + recorded.length > 0 ? "has been used" : "is part of a renewal";
  const body = (
    <>
      <p>
        The passport {name} {awayFor.length > 0 ? `is away for ${listed(awayFor)}` : use}.{" "}
        {restarted.length + recorded.length > 0 &&
          "What you recorded stays under its name, and does not pass to another passport. "}
        {hasOwnFacts && "The record of the renewal that gave it goes with it."}
      </p>
      <Lines title="You will have to apply again for" lines={restarted.map(capitalised)} />
      <Lines title="It stays in the record of" lines={recorded.map(capitalised)} />
      <Lines title="Its renewal" lines={notices.map(forThePage)} />
    </>
  );
  return { title: "Remove a passport that is in use?", body, replies: [{ label: "Remove the passport" }] };
}

/** Another tab has recorded something meanwhile. */
function ofNoQuestion(name: VNode): Wording {
  return { title: "Remove it?", body: <p>No passport is away for {name} now.</p>, replies: [{ label: "Remove it" }] };
}

interface Props {
  readonly editor: Editor;
  readonly row: Row;
  /** Throws an InputError if the answer cannot be true. */
  onRemove(fate?: PassportFate): void;
  onClose(): void;
}

/** What is asked before a row is removed. It is about the row as that stands now. */
export function RemoveRowDialog({ editor: { state }, row, onRemove, onClose }: Props): VNode {
  const [refusal, setRefusal] = useState<Refusal>(null);
  const question = questionOnRemoving(state.draft, row.id, state.today);
  const name = <bdi>{nameOf(row)}</bdi>;
  const { title, body, replies } =
    question === null
      ? ofNoQuestion(name)
      : question.kind === "passport away"
        ? ofPassportAway(name, question)
        : ofPassportInUse(name, question);
  const reply = (fate?: PassportFate): void => {
    const refused = refusalOf(() => onRemove(fate));
    setRefusal(refused);
    if (refused === null) onClose();
  };
  const buttons = replies.map(({ label, fate }) => (
    <button
      type="button"
      key={label}
      class={fate === "away" ? "primary" : fate ? undefined : "danger"}
      onClick={() => reply(fate)}
    >
      {label}
    </button>
  ));
  return (
    <Dialog title={title} buttons={buttons} onClose={onClose}>
      {body}
      {refusal && (
        <p class="error" role="alert">
          {refusal}
        </p>
      )}
    </Dialog>
  );
}
