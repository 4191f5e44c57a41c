import { useLayoutEffect } from "preact/hooks";

/**
 * Notes where the field that has the focus is on the screen. The function that it returns scrolls it back there. WebKit
 * has no scroll anchoring, and other browsers' may choose to hold the plan still instead, so theirs is turned off.
 */
export function anchorField(): () => void {
  const field = document.activeElement?.closest(".editor :is(input, select, textarea, button, .renewal)");
  const top = field?.getBoundingClientRect().top ?? 0;
  return () => {
    const main = document.querySelector("main");
    if (!main) return;
    if (!field || field !== document.activeElement) {
      main.style.minHeight = "";
      return;
    }
    const moved = field.getBoundingClientRect().top - top;
    if (Math.abs(moved) < 1) return;
    const wanted = scrollY + moved;
    // If something below the field has gone, the page may now be too short to scroll that far.
    main.style.minHeight = `${wanted + document.documentElement.clientHeight - main.offsetTop}px`;
    scrollTo(scrollX, wanted);
  };
}

/** Keeps the field that has the focus still, whatever a render grows or shrinks round it. */
export function useAnchor(): void {
  useLayoutEffect(anchorField());
}
