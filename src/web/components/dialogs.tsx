import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { describeProblem } from "../../model/input-error.js";
import { forThePage } from "../state/marks.js";
import type { Importer } from "../state/use-import.js";

const MOST_PROBLEMS_SHOWN = 30;

function Dialog({ title, onClose, children }: { title: string; onClose(): void; children: ComponentChildren }): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const opener = document.activeElement;
    dialog.current?.showModal();
    // The focus can go back only once the dialog has left the page.
    return () => queueMicrotask(() => opener instanceof HTMLElement && opener.focus());
  }, []);
  return (
    <dialog ref={dialog} aria-labelledby="dialog-title" onClose={onClose}>
      <h2 id="dialog-title">{title}</h2>
      {children}
    </dialog>
  );
}

export function PasteDialog({ onPaste, onClose }: { onPaste(text: string): void; onClose(): void }): VNode {
  const box = useRef<HTMLTextAreaElement>(null);
  const submit = (): void => {
    if (box.current?.value.trim()) onPaste(box.current.value);
    onClose();
  };
  return (
    <Dialog title="Paste from a spreadsheet" onClose={onClose}>
      <label for="pasted">
        Copy your rows with their header. Without one, the columns are taken as trip, depart, return and processing.
      </label>
      <textarea id="pasted" rows={8} spellcheck={false} ref={box} />
      <div class="buttons">
        <button type="button" class="primary" onClick={submit}>
          Add these trips
        </button>
        <button type="button" onClick={onClose}>
          Cancel
        </button>
      </div>
    </Dialog>
  );
}

/** Asks which way round a file's dates are, or says why it could not be read. */
export function ImportDialog({ importer: { attempt, retry, dismiss } }: { importer: Importer }): VNode | null {
  const problems = attempt?.result?.problems;
  if (!attempt || !problems) return null;
  const ambiguous = problems.find(({ option }) => option === "dateOrder");
  if (ambiguous) {
    return (
      <Dialog title="Is the day or the month first?" onClose={dismiss}>
        <p>{ambiguous.message.replace(/;.*/, ".")}</p>
        <div class="buttons">
          <button type="button" onClick={() => retry({ dateOrder: "dmy" })}>
            Day first: 03/04 is 3 April
          </button>
          <button type="button" onClick={() => retry({ dateOrder: "mdy" })}>
            Month first: 03/04 is 4 March
          </button>
          <button type="button" class="quiet" onClick={dismiss}>
            Cancel
          </button>
        </div>
      </Dialog>
    );
  }
  return (
    <Dialog title={`Could not read ${attempt.name ?? "the pasted rows"}`} onClose={dismiss}>
      <ul>
        {problems.slice(0, MOST_PROBLEMS_SHOWN).map((problem) => (
          <li key={describeProblem(problem)}>{forThePage(describeProblem(problem))}</li>
        ))}
        {problems.length > MOST_PROBLEMS_SHOWN && <li>And {problems.length - MOST_PROBLEMS_SHOWN} more.</li>}
      </ul>
      <p>Your trips are as they were.</p>
      <div class="buttons">
        <button type="button" onClick={dismiss}>
          Close
        </button>
      </div>
    </Dialog>
  );
}
