import { mergeTrial } from "../../operations/merge/from-base.js";
import type { Side } from "../../operations/merge/types.js";
import { withDoubts } from "../draft/doubts.js";
import { withMerged } from "../draft/merged.js";
import type { Draft } from "../draft/types.js";
import type { Editor } from "../state/editor.js";
import { parseItinerary, writeItinerary } from "../state/saved.js";
import { itineraryIn } from "./drafts.js";
import { type Answers, type Proposal, proposalOf } from "./proposal.js";

// A trial is a copy of a followed plan. The plan goes on being followed meanwhile, so the trial remembers what it began as.

/** Moves are announced and accepted in the plan that is followed, and only that plan is sent to other devices. */
function asTrial(draft: Draft): Draft {
  return { ...draft, moves: [], ledger: null };
}

export function beginTrial(trial: Editor, { state }: Editor): Editor {
  trial.store.note({ base: writeItinerary(state.draft) });
  trial.restart(asTrial(state.draft));
  return trial;
}

/** Makes the trial's changes anew on the plan as it now stands. Undo could take those facts out again, so it starts afresh. */
export function catchUp(trial: Editor, { state: { draft, today } }: Editor): void {
  const [was, is] = [trial.store.about.base, writeItinerary(draft)];
  if (was === is) return;
  const base = parseItinerary(was ?? null);
  // An earlier release wrote the same plan with no ids.
  if (base && writeItinerary(base) === is) return;
  const tried = trial.state.draft;
  // What the trial has removed stays removed in it. Adopting it is what asks about facts.
  const merging = mergeTrial(itineraryIn(draft), itineraryIn(tried), itineraryIn(base ?? draft), {
    today,
    isTrusted: true,
  });
  const removals = merging.differences.filter(
    ({ kind, fields }) => kind === "record" && fields[0].theirs === undefined,
  );
  const choices = new Map(removals.filter(({ isAsked }) => isAsked).map(({ key }): [string, Side] => [key, "theirs"]));
  trial.restart(asTrial(withDoubts(withMerged(draft, merging.resultOf(choices), tried), tried.doubts)));
  trial.store.note({ base: is });
}

/** What adopting the trial would do to its plan. */
export function changesTried(trial: Editor, { state }: Editor, overruled?: ReadonlySet<string>): Proposal {
  return proposalOf(state.draft, { kind: "trial", draft: trial.state.draft }, { today: state.today, overruled });
}

export function adoptTrial(trial: Editor, plan: Editor, answers: Answers): void {
  catchUp(trial, plan);
  const adopted = changesTried(trial, plan, answers.overruled).draftAfter(answers);
  plan.see(null);
  plan.edit(() => adopted, { done: "The change is now part of your plan." });
}
