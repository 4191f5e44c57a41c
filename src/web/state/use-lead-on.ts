import { useEffect } from "preact/hooks";
import type { Draft } from "../draft/draft.js";
import { focusFirstMarked, focusPlan } from "../focus.js";
import type { Importer } from "./use-import.js";
import type { Planning } from "./use-plan.js";

const led = new WeakSet<Draft>();

/** Once trips that were brought in have been judged, leads the user to the first thing to fill in, or to the plan. */
export function useLeadOn({ stage, loaded }: Importer, draft: Draft, { isCurrent }: Planning): void {
  useEffect(() => {
    if (stage !== "loaded" || !isCurrent || loaded?.draft !== draft || led.has(draft)) return;
    led.add(draft);
    if (document.activeElement?.matches("input, select") || focusFirstMarked()) return;
    focusPlan();
    scrollTo(0, 0);
  });
}
