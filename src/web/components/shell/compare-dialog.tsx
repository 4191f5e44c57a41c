import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { headline } from "../../../report/summary.js";
import { movesInWords } from "../../plans/changes.js";
import type { Plans } from "../../plans/plans.js";
import { changesAnything, NO_ANSWERS } from "../../plans/proposal.js";
import { changesTried } from "../../plans/trial.js";
import type { Editor } from "../../state/editor.js";
import { useReports } from "../../state/use-reports.js";
import type { Result } from "../../worker/protocol.js";
import { Dialog } from "../import/dialog.js";
import { Differences } from "../import/differences.js";
import { Lines } from "./lines.js";

const SIDES = { mine: "In your plan", theirs: "In the trial" };

function verdictOf(result: Result<"plan"> | undefined): string {
  if (!result) return "Planning…";
  return result.value ? headline(result.value) : "Something to finish or correct";
}

/** The plan that is followed, beside what adopting the trial would make of it. Only here can a trial be adopted. */
export function CompareDialog({ plans, trial, onClose }: { plans: Plans; trial: Editor; onClose(): void }): VNode {
  const plan = plans.planOf(trial);
  const [answers, setAnswers] = useState(NO_ANSWERS);
  const proposal = useMemo(
    () => changesTried(trial, plan, answers.overruled),
    [trial.state.draft, plan.state.draft, answers.overruled],
  );
  const draft = useMemo(() => proposal.draftAfter(answers), [proposal, answers]);
  const [now, tried] = useReports([plan, { state: { draft, today: plan.state.today } }]);
  const isReady = changesAnything(proposal, answers) && tried !== undefined;
  const buttons = (
    <>
      <button type="button" class="primary" disabled={!isReady} onClick={() => plans.adopt(trial, answers)}>
        Adopt the change
      </button>
      <button type="button" onClick={() => plans.discard(trial)}>
        Discard it
      </button>
    </>
  );
  return (
    <Dialog title="Compare" buttons={buttons} onClose={onClose}>
      <dl class="versus" aria-busy={!now || !tried}>
        <div>
          <dt>The plan you follow</dt>
          <dd>{verdictOf(now)}</dd>
        </div>
        <div>
          <dt>With the change</dt>
          <dd>{verdictOf(tried)}</dd>
        </div>
      </dl>
      {proposal.differences.length === 0 && <p>You have not changed anything yet.</p>}
      <Differences proposal={proposal} sides={SIDES} answers={answers} onAnswer={setAnswers} />
      {now?.value && tried?.value && <Lines title="What would move" lines={movesInWords(now.value, tried.value)} />}
    </Dialog>
  );
}
