import type { VNode } from "preact";
import { latenessOf, NO_PASSPORT_LEFT } from "../../../formats/sentences.js";
import { count } from "../../../model/text.js";
import { answersToStep, visaOf } from "../../../report/answers.js";
import { longDay } from "../../../report/notation.js";
import type { Step } from "../../../report/types.js";
import { rowAt } from "../../draft/draft.js";
import { shownOf } from "../../draft/folding.js";
import { Answers } from "./answers.js";
import { useFold } from "./fold.js";
import type { View } from "./view.js";

/** A trip with a visa has three steps. */
const MOST_STEPS_UNFOLDED = 24;

export function Steps({
  view,
  steps,
  label,
  isNext = false,
}: {
  view: View;
  steps: readonly Step[];
  label: string;
  isNext?: boolean;
}): VNode {
  const fold = useFold(steps.length, "step", shownOf(steps.length, MOST_STEPS_UNFOLDED));
  const keyOf = ({ record, kind, awaits, outcome, status }: Step, place: number): string =>
    [rowAt(view.draft, record).id, kind, awaits, outcome, status === "done" && place].join(" ");
  return (
    <>
      <ul class="steps" aria-label={label}>
        {steps.map((step, place) => (
          <StepItem key={keyOf(step, place)} view={view} step={step} isNext={isNext} folded={fold.classAt(place)} />
        ))}
      </ul>
      {fold.button}
    </>
  );
}

interface ItemProps {
  readonly view: View;
  readonly step: Step;
  /** Someone with one passport is told that none is left only when it matters, and not on every later step. */
  readonly isNext: boolean;
  readonly folded: string | undefined;
}

function StepItem({ view, step, isNext, folded }: ItemProps): VNode {
  const { report, today } = view;
  const isToDo = step.status !== "done";
  const appointments = step.kind === "lodge" && isToDo ? visaOf(report, step)?.appointments : null;
  const [lateness] = isToDo ? latenessOf(step, report.today) : [];
  const tags = [
    step.status === "overdue" && "overdue",
    appointments?.length === 1 && appointments[0] === step.date && "booked",
    step.spareDays !== null && `${count(step.spareDays, "day")} to spare`,
  ];
  return (
    <li data-trips={step.tripIndex} class={`${step.kind} ${folded ?? ""}`}>
      <time dateTime={step.date}>
        {step.date === today && "Today, "}
        {longDay(step.date)}
      </time>
      <p>
        {step.summary} <small>{tags.filter(Boolean).join(", ")}</small>
      </p>
      {isToDo && step.leavesNoPassport && (isNext || report.passports.length > 1) && (
        <p class="remark">{NO_PASSPORT_LEFT}</p>
      )}
      {lateness && <p class="remark late">{lateness}</p>}
      <Answers view={view} answers={answersToStep(report, step, today)} isDue={step.date <= today} />
    </li>
  );
}

export function DoneSteps({ view, steps }: { view: View; steps: readonly Step[] }): VNode | null {
  if (steps.length === 0) return null;
  return (
    <details class="done">
      <summary>{count(steps.length, "step")} done</summary>
      <Steps view={view} steps={steps} label="Done" />
    </details>
  );
}
