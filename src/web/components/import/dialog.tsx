import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

interface Props {
  readonly title: string;
  /** The file that it is about. */
  readonly about?: string | null;
  readonly isWide?: boolean;
  readonly children: ComponentChildren;
  /** The ways to go on. Without any, the dialog can only be closed. */
  readonly buttons?: ComponentChildren;
  onClose(): void;
}

export function Dialog({ title, about, isWide, onClose, children, buttons }: Props): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const opener = document.activeElement;
    dialog.current?.showModal();
    // The focus can go back only once the dialog has left the page.
    return () => queueMicrotask(() => opener instanceof HTMLElement && opener.focus());
  }, []);
  return (
    <dialog class={isWide ? "wide" : undefined} ref={dialog} aria-labelledby="dialog-title" onClose={onClose}>
      <h2 id="dialog-title">{title}</h2>
      {about && (
        <p class="help file-name">
          <bdi>{about}</bdi>
        </p>
      )}
      {children}
      <div class="buttons">
        {buttons}
        <button type="button" onClick={onClose}>
          {buttons ? "Cancel" : "Close"}
        </button>
      </div>
    </dialog>
  );
}
