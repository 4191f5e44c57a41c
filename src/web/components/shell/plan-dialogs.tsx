import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { count } from "../../../model/text.js";
import { emptyDraft } from "../../draft/draft.js";
import { plansNamed } from "../../plans/arrivals.js";
import { countUncopiedFacts } from "../../plans/copies.js";
import { named, travellerOf, withTripsOf } from "../../plans/drafts.js";
import type { Plans } from "../../plans/plans.js";
import type { Editor } from "../../state/editor.js";
import { Dialog } from "../import/dialog.js";

// Adding, naming and removing a plan.

const MOST_LETTERS = 60;

interface Props {
  readonly plans: Plans;
  onClose(): void;
}

interface NameProps {
  readonly label: string;
  readonly value: string;
  readonly isTaken: boolean;
  onInput(value: string): void;
  onEnter(): void;
}

function NameField({ label, value, isTaken, onInput, onEnter }: NameProps): VNode {
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== "Enter" || event.isComposing) return;
    // Otherwise the same press would go on to the button that gets the focus back.
    event.preventDefault();
    onEnter();
  };
  return (
    <div>
      <label>
        {label}
        <input
          type="text"
          maxLength={MOST_LETTERS}
          value={value}
          aria-invalid={isTaken}
          onInput={({ currentTarget }) => onInput(currentTarget.value)}
          onKeyDown={onKeyDown}
        />
      </label>
      {isTaken && (
        <p class="error" role="alert">
          Another plan has that name. In a shared calendar their events would be mixed up.
        </p>
      )}
    </div>
  );
}

function EffectsOfName(): VNode {
  return (
    <p class="help">
      The name goes into pictures, file names and calendar events. A calendar takes events under a new name for new
      events, so delete any that you added before.
    </p>
  );
}

function isTaken(plans: Plans, name: string, own?: Editor): boolean {
  return name.trim() !== "" && plansNamed(plans, name).some((plan) => plan !== own);
}

export function AddDialog({ plans, onClose }: Props): VNode {
  const current = plans.isBlank ? null : plans.shown;
  const unnamed = current && travellerOf(current.state.draft) === null ? current : null;
  const [name, setName] = useState("");
  const [firstName, setFirstName] = useState("");
  const [joins, setJoins] = useState(false);
  const isNameTaken = isTaken(plans, name) || (name.trim() !== "" && name.trim() === firstName.trim());
  const isReady = name.trim() !== "" && !isNameTaken && !isTaken(plans, firstName);
  const add = (): void => {
    if (!isReady) return;
    if (unnamed && firstName.trim()) unnamed.edit((draft) => named(draft, firstName));
    plans.show(
      plans.add(named(current && joins ? withTripsOf(current.state.draft, current.state.today) : emptyDraft(), name)),
    );
    onClose();
  };
  const button = (
    <button type="button" class="primary" disabled={!isReady} onClick={add}>
      Add
    </button>
  );
  return (
    <Dialog title="Add a traveller" buttons={button} onClose={onClose}>
      <NameField label="Their name" value={name} isTaken={isNameTaken} onInput={setName} onEnter={add} />
      {unnamed && (
        <NameField
          label="Whose is the plan that you have now? (optional)"
          value={firstName}
          isTaken={isTaken(plans, firstName)}
          onInput={setFirstName}
          onEnter={add}
        />
      )}
      {firstName.trim() !== "" && <EffectsOfName />}
      {current && (
        <div>
          <label class="choice">
            <input type="checkbox" checked={joins} onChange={() => setJoins(!joins)} />
            They go on the same trips. Their passports and what has happened are not copied.
          </label>
        </div>
      )}
    </Dialog>
  );
}

export function NameDialog({ plans, editor, onClose }: Props & { editor: Editor }): VNode {
  const [name, setName] = useState(travellerOf(editor.state.draft) ?? "");
  const isNameTaken = isTaken(plans, name, editor);
  const rename = (): void => {
    if (isNameTaken) return;
    editor.edit((draft) => named(draft, name));
    onClose();
  };
  const button = (
    <button type="button" class="primary" disabled={isNameTaken} onClick={rename}>
      Done
    </button>
  );
  return (
    <Dialog title="Whose plan is this?" buttons={button} onClose={onClose}>
      <NameField label="Traveller" value={name} isTaken={isNameTaken} onInput={setName} onEnter={rename} />
      <EffectsOfName />
    </Dialog>
  );
}

export function RemoveDialog({ plans, editor, onSave, onClose }: Props & { editor: Editor; onSave(): void }): VNode {
  const facts = countUncopiedFacts(editor);
  const buttons = (
    <>
      <button type="button" onClick={onSave}>
        Save a copy first
      </button>
      <button type="button" class="danger" onClick={() => plans.remove(editor)}>
        Remove
      </button>
    </>
  );
  return (
    <Dialog title="Remove this plan?" buttons={buttons} onClose={onClose}>
      <p>
        The plan called <bdi class="strong">{plans.nameOf(editor)}</bdi> is taken off this device. This cannot be
        undone.
        {facts > 0 && ` It holds ${count(facts, "recorded fact")} that no saved copy has.`}
      </p>
    </Dialog>
  );
}
