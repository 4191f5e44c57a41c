import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { describeProblem, type InputProblem } from "../../../model/input-error.js";
import { dateOrderDoubt } from "../../state/file-reading.js";
import type { Importer } from "../../state/use-import.js";
import { placedInFile, statementOf } from "../../wording.js";
import { CalendarDialog } from "./calendar-dialog.js";
import { ChangesDialog } from "./changes-dialog.js";
import { Dialog } from "./dialog.js";
import { OtherReadings } from "./import-notice.js";
import { TableDialog } from "./table-dialog.js";

const MOST_PROBLEMS_SHOWN = 30;

/** Whatever bringing trips in has to ask the user. */
export function ImportDialog({ importer }: { importer: Importer }): VNode | null {
  const { stage, reading } = importer;
  if (stage === "typing") return <PasteDialog importer={importer} />;
  const merging = stage === "comparing" && importer.merging();
  if (merging) return <ChangesDialog importer={importer} merging={merging} />;
  if (stage !== "asking" || !reading?.result) return null;
  const preview = reading.result.value?.preview;
  const problems = preview?.problems ?? reading.result.problems ?? [];
  const doubt = preview && dateOrderDoubt(preview);
  if (doubt) return <DateOrderDialog importer={importer} doubt={doubt} />;
  if (preview?.kind === "calendar") return <CalendarDialog importer={importer} preview={preview} />;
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

function DateOrderDialog({ importer: { retry, dismiss }, doubt }: { importer: Importer; doubt: InputProblem }): VNode {
  const orders = (
    <>
      <button type="button" onClick={() => retry({ dateOrder: "dmy" })}>
        Day first: 03/04 is 3 April
      </button>
      <button type="button" onClick={() => retry({ dateOrder: "mdy" })}>
        Month first: 03/04 is 4 March
      </button>
    </>
  );
  return (
    <Dialog title="Is the day or the month first?" buttons={orders} onClose={dismiss}>
      <p>{statementOf(doubt)}</p>
    </Dialog>
  );
}
