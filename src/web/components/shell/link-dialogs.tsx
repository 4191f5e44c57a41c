import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { LinkFault } from "../../plans/link.js";
import { Dialog } from "../import/dialog.js";

const FAULTS: Readonly<Record<LinkFault, string>> = {
  "no-plan": 'There is no plan in it. On the other device, choose "Send to my phone" in the menu, and copy that link.',
  damaged: "It is damaged, or was cut short on the way. Ask for it again, or for the plan as a file.",
  "too-large": "It holds more than a link may. Ask for the plan as a file.",
  newer: "It was made by a newer version of the planner. Reload this page with a network, and open the link again.",
};

export function RefusedLinkDialog({ fault, onClose }: { fault: LinkFault; onClose(): void }): VNode {
  return (
    <Dialog title="This link cannot be opened" onClose={onClose}>
      <p>{FAULTS[fault]} Nothing on this device has changed.</p>
    </Dialog>
  );
}

/** A phone may open links in its browser, whose saved data is not the installed app's. */
export function PasteLinkDialog({ onPaste, onClose }: { onPaste(text: string): void; onClose(): void }): VNode {
  const [text, setText] = useState("");
  const button = (
    <button type="button" class="primary" disabled={text.trim() === ""} onClick={() => onPaste(text)}>
      Show what it holds
    </button>
  );
  return (
    <Dialog title="Open a link" buttons={button} onClose={onClose}>
      <label>
        Paste the link here
        <textarea rows={4} value={text} onInput={({ currentTarget }) => setText(currentTarget.value)} />
      </label>
    </Dialog>
  );
}
