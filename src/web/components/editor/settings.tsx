import type { VNode } from "preact";
import { type FieldInfo, TOP_FIELDS } from "../../../itinerary/fields.js";
import { MAX_PASSPORTS } from "../../../model/problem.js";
import { SETTINGS, type Setting } from "../../draft/controls.js";
import { changed } from "../../draft/draft.js";
import { withNewPassport } from "../../draft/edits.js";
import type { Work } from "../../state/use-workspace.js";
import { EARLIEST_LABEL } from "../../wording.js";
import { Control } from "./control.js";
import { addRow, RowTable } from "./row-table.js";

/** These fields are always on show, where the table's full help would push the trips off the screen. */
const BRIEF: Partial<Record<Setting, Partial<FieldInfo>>> = {
  from: { help: "Blank means tomorrow." },
  earliest: { label: EARLIEST_LABEL, help: "before each departure." },
  busy: { help: "Such as 1-3 Feb 2027." },
  holidays: { help: "They close consulates." },
};

export function Settings({ work, point }: { work: Work; point(id: string | null): void }): VNode {
  const { editor, marks } = work;
  const { edit } = editor;
  const { draft, today } = editor.state;
  // A plan is named where plans are chosen, so its name is here only to be corrected.
  const fields = SETTINGS.filter((field) => field !== "traveller" || marks.settings.traveller);
  return (
    <section class="card" aria-labelledby="settings-title">
      <h2 id="settings-title">Passports and calendar</h2>
      <RowTable work={work} list="passports" point={point} />
      <div>
        <button
          type="button"
          class="quiet"
          id="add-passport"
          disabled={draft.passports.length >= MAX_PASSPORTS}
          onClick={() => edit((before) => withNewPassport(before, today))}
        >
          + Add a passport
        </button>
        <button type="button" class="quiet" id="add-errand" onClick={() => addRow(editor, "errands")}>
          + Add an errand
        </button>
      </div>
      <div class="grid settings">
        {fields.map((field) => (
          <Control
            key={field}
            info={{ ...TOP_FIELDS[field], ...BRIEF[field] }}
            value={draft.settings[field]}
            error={marks.settings[field]}
            onChange={(value, isTyped) =>
              edit((before) => ({ ...before, settings: changed(before.settings, { [field]: value }) }), {
                typing: isTyped ? field : undefined,
              })
            }
          />
        ))}
      </div>
    </section>
  );
}
