import type { ComponentChildren, VNode } from "preact";
import { useRef } from "preact/hooks";

interface Props {
  readonly buttons: ComponentChildren;
  /** It stands after the buttons or, on a phone, beside the title. */
  readonly menu?: ComponentChildren;
  /** Whether there is a plan on the page to skip to. */
  readonly hasPlan?: boolean;
  /** Whole lines below the buttons. */
  readonly children?: ComponentChildren;
}

export function Header({ buttons, menu, hasPlan, children }: Props): VNode {
  return (
    <header>
      {hasPlan && (
        <a class="skip" href="#plan">
          Skip to the plan
        </a>
      )}
      <div class="brand">
        <svg viewBox="0 0 28 28" aria-hidden="true">
          <rect x="4" y="1" width="20" height="26" rx="3" />
          <path d="M14 6a5.5 5.5 0 100 11 5.5 5.5 0 000-11zM8.5 11.5h11M14 6c-3 3-3 8 0 11 3-3 3-8 0-11M10 21.5h8" />
        </svg>
        <div>
          <h1>Passport planner</h1>
          <p>Which visa, which passport, which day. Nothing leaves this device.</p>
        </div>
      </div>
      <div class="buttons">{buttons}</div>
      {menu}
      {children}
    </header>
  );
}

export function OpenButton({ onOpen }: { onOpen(files: readonly File[]): void }): VNode {
  const picker = useRef<HTMLInputElement>(null);
  const opened = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    onOpen([...(currentTarget.files ?? [])]);
    // Otherwise choosing the same file again would go unnoticed.
    currentTarget.value = "";
  };
  return (
    <>
      <button type="button" aria-label="Open a file" onClick={() => picker.current?.click()}>
        Open
      </button>
      <input type="file" multiple hidden ref={picker} onChange={opened} />
    </>
  );
}
