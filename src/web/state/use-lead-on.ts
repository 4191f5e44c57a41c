import { useEffect, useRef } from "preact/hooks";
import type { Draft } from "../draft/draft.js";
import { focusFirstMarked, focusPlan } from "../focus.js";
import type { Importer } from "./use-import.js";
import type { Planning } from "./use-plan.js";

/** Once trips that were brought in have been judged, leads the user to the first thing to fill in, or to the plan. */
export function useLeadOn({ stage, reading }: Importer, draft: Draft, { isCurrent }: Planning): void {
  const loaded = useRef<Draft | null>(null);
  useEffect(() => {
    loaded.current = stage === "loaded" ? draft : null;
  }, [stage, reading]);
  useEffect(() => {
    if (!isCurrent || loaded.current !== draft) return;
    loaded.current = null;
    if (document.activeElement?.matches("input, select") || focusFirstMarked()) return;
    focusPlan();
    scrollTo(0, 0);
  });
}
