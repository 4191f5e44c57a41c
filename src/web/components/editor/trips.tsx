import type { VNode } from "preact";
import { MAX_TRIPS } from "../../../itinerary/limits.js";
import type { Work } from "../../state/use-workspace.js";
import { Suggestions } from "./field.js";
import { addRow, RowTable } from "./row-table.js";

const USUAL_TIMES = [
  "none",
  "same day",
  "5 working days",
  "10 working days",
  "15 working days",
  "15 days",
  "2 weeks",
  "4 weeks",
];

interface Props {
  readonly work: Work;
  point(id: string | null): void;
}

export function Trips({ work, point }: Props): VNode {
  const { editor, importer } = work;
  const { trips } = editor.state.draft;
  return (
    <section class="card" aria-labelledby="trips-title">
      <h2 id="trips-title">Trips</h2>
      <p class="help">Processing is how long the consulate keeps your passport. Ask each one: no times are built in.</p>
      <RowTable work={work} list="trips" point={point} />
      <div class="buttons">
        <button
          type="button"
          id="add-trip"
          class={trips.length === 0 ? "primary" : undefined}
          disabled={trips.length >= MAX_TRIPS}
          onClick={() => addRow(editor, "trips")}
        >
          + Add a trip
        </button>
        <button type="button" class="quiet" onClick={importer.askForRows}>
          Paste from a spreadsheet
        </button>
      </div>
      <Suggestions id="processing-times" values={USUAL_TIMES} />
    </section>
  );
}

export function Errands({ work, point }: Props): VNode | null {
  if (work.editor.state.draft.errands.length === 0) return null;
  return (
    <section class="card" aria-labelledby="errands-title">
      <h2 id="errands-title">Errands</h2>
      <p class="help">An errand keeps your passport but serves no trip, as a residence permit does.</p>
      <RowTable work={work} list="errands" point={point} />
    </section>
  );
}
