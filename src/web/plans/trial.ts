import type { Edit } from "../../itinerary/edits.js";
import type { Draft } from "../draft/types.js";
import type { Editor } from "../state/editor.js";
import { parseItinerary, writeItinerary } from "../state/saved.js";
import { recordsIn, withMerged } from "./drafts.js";
import { merge } from "./merge.js";

// A trial is a copy of a followed plan. The plan goes on being followed meanwhile, so the trial remembers what it began as.

/** Moves are announced and accepted in the plan that is followed. */
function withNothingToAccept(draft: Draft): Draft {
  return { ...draft, moves: [] };
}

export function beginTrial(trial: Editor, { state }: Editor): Editor {
  trial.store.note({ base: writeItinerary(state.draft) });
  trial.restart(withNothingToAccept(state.draft));
  return trial;
}

/** Makes the trial's changes anew on the plan as it now stands. Undo could take those facts out again, so it starts afresh. */
export function catchUp(trial: Editor, { state: { draft } }: Editor): void {
  const [was, is] = [trial.store.about.base, writeItinerary(draft)];
  if (was === is) return;
  const base = parseItinerary(was ?? null);
  // An earlier release wrote the same plan with no ids.
  if (base && writeItinerary(base) === is) return;
  const tried = merge(recordsIn(base ?? draft), recordsIn(draft), recordsIn(trial.state.draft));
  trial.restart(withNothingToAccept(withMerged(draft, tried, trial.state.draft.doubts)));
  trial.store.note({ base: is });
}

export function changesTried(trial: Editor, plan: Editor): readonly Edit[] {
  const followed = recordsIn(plan.state.draft);
  return merge(followed, followed, recordsIn(trial.state.draft)).edits;
}

export function adoptTrial(trial: Editor, plan: Editor): void {
  catchUp(trial, plan);
  plan.see(null);
  plan.edit(({ moves }) => ({ ...trial.state.draft, moves }), { done: "The change is now part of your plan." });
}
