import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import type { ReadingQuestion } from "../../../files/preview-types.js";
import { describeProblem, type InputProblem } from "../../../model/input-error.js";
import type { Plans } from "../../plans/plans.js";
import type { Importer } from "../../state/use-import.js";
import { placedInFile, statementOf } from "../../wording.js";
import { CalendarDialog } from "./calendar-dialog.js";
import { Dialog } from "./dialog.js";
import { OldAnswers, OtherReadings } from "./import-notice.js";
import { MergeDialog } from "./merge-dialog.js";
import { TableDialog } from "./table-dialog.js";

const MOST_PROBLEMS_SHOWN = 30;

/** Whatever bringing trips in has to ask the user. */
export function ImportDialog({ plans, importer }: { plans: Plans; importer: Importer }): VNode | null {
  const { stage, reading, delivery } = importer;
  if (stage === "typing") return <PasteDialog importer={importer} />;
  if (stage === "comparing" && delivery) {
    return (
      <MergeDialog plans={plans} delivery={delivery} onTake={importer.update} onClose={importer.dismiss}>
        <OldAnswers importer={importer} />
      </MergeDialog>
    );
  }
  if (stage === "refused") {
    return (
      <Dialog title="These trips are someone else's" about={reading?.name} onClose={importer.dismiss}>
        <p>A trial changes no other plan. Leave the trial, and bring them in again. Nothing has changed.</p>
      </Dialog>
    );
  }
  if (stage !== "asking" || !reading?.result) return null;
  const preview = reading.result.value?.preview;
  const problems = preview?.problems ?? reading.result.problems ?? [];
  const question = reading.result.value?.questions[0];
  if (question) return <QuestionDialog importer={importer} question={question} />;
  if (preview?.kind === "calendar") return <CalendarDialog plans={plans} importer={importer} preview={preview} />;
  if (preview?.kind === "table") return <TableDialog importer={importer} preview={preview} />;
  if (reading.name === null)
    return <PasteDialog importer={importer} text={String(reading.input)} problems={problems} />;
  return (
    <Dialog title={`Could not read ${reading.name}`} onClose={importer.dismiss}>
      <ProblemList problems={problems} />
      <div class="buttons">
        <OtherReadings importer={importer} />
      </div>
      <p>Your trips are as they were.</p>
    </Dialog>
  );
}

function ProblemList({ problems }: { problems: readonly InputProblem[] }): VNode {
  return (
    <ul>
      {problems.slice(0, MOST_PROBLEMS_SHOWN).map((problem) => (
        <li key={describeProblem(problem)}>{placedInFile(problem)}</li>
      ))}
      {problems.length > MOST_PROBLEMS_SHOWN && <li>And {problems.length - MOST_PROBLEMS_SHOWN} more.</li>}
    </ul>
  );
}

interface PasteProps {
  readonly importer: Importer;
  /** What was pasted before, and why it could not be read. */
  readonly text?: string;
  readonly problems?: readonly InputProblem[];
}

function PasteDialog({ importer: { paste, dismiss }, text, problems }: PasteProps): VNode {
  const box = useRef<HTMLTextAreaElement>(null);
  const submit = (): void => (box.current?.value.trim() ? paste(box.current.value) : dismiss());
  const add = (
    <button type="button" class="primary" onClick={submit}>
      Add these trips
    </button>
  );
  return (
    <Dialog title="Paste from a spreadsheet" buttons={add} onClose={dismiss}>
      <label for="pasted">Copy your rows, with their header if they have one.</label>
      <textarea id="pasted" rows={8} spellcheck={false} defaultValue={text} ref={box} />
      {problems && <ProblemList problems={problems} />}
    </Dialog>
  );
}

function QuestionDialog({ importer, question }: { importer: Importer; question: ReadingQuestion }): VNode {
  const choices = question.choices.map(({ label, options }) => (
    <button type="button" key={label} onClick={() => importer.retry(options)}>
      {label}
    </button>
  ));
  return (
    <Dialog title={question.title} about={importer.reading?.name} buttons={choices} onClose={importer.dismiss}>
      <p>{statementOf(question.statement)}</p>
    </Dialog>
  );
}
