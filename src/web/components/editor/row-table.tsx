import type { VNode } from "preact";
import { useMemo, useRef, useState } from "preact/hooks";
import { MAX_TRIPS } from "../../../itinerary/limits.js";
import type { RecordList } from "../../../model/record.js";
import { count } from "../../../model/text.js";
import type { PassportFate } from "../../../operations/remove.js";
import { COLUMNS, type RowField } from "../../draft/controls.js";
import { curesForSameDates } from "../../draft/cures.js";
import { isUntouched } from "../../draft/draft.js";
import { withNewRow } from "../../draft/edits.js";
import { queriesOf } from "../../draft/facts.js";
import { type Fold, foldsOf } from "../../draft/folding.js";
import { isRenewal } from "../../draft/links.js";
import { questionOnRemoving, removing } from "../../draft/removing.js";
import type { Row } from "../../draft/types.js";
import type { Editor } from "../../state/editor.js";
import type { Work } from "../../state/use-workspace.js";
import { Replies, RowQuery } from "./queries.js";
import { RemoveRowDialog } from "./remove-dialog.js";
import { RenewalDays, RenewDialog } from "./renewal.js";
import { columnLabel, EditorRow, NOUNS, type RowActions } from "./row.js";

/** Waits for the render that an edit has just asked for. */
function focusField(id: string, field: RowField): void {
  const focus = (): void =>
    document.querySelector<HTMLElement>(`[data-row="${CSS.escape(id)}"] .${field} input`)?.focus();
  queueMicrotask(focus);
}

export function addRow(editor: Editor, list: "trips" | "errands"): void {
  editor.edit((before) => withNewRow(before, list));
  const rows = editor.state.draft[list];
  focusField(rows[rows.length - 1].id, "name");
}

function removeRow({ state, edit }: Editor, list: RecordList, id: string, fate?: PassportFate): void {
  const { draft, done } = removing(state.draft, id, state.today, fate);
  edit(() => draft, { done });
  document.getElementById(`add-${NOUNS[list]}`)?.focus({ preventScroll: true });
}

interface Props {
  readonly work: Work;
  readonly list: RecordList;
  point(id: string | null): void;
}

/** The trips, the passports or the errands. */
export function RowTable({ work: { editor, marks, planning }, list, point }: Props): VNode | null {
  const { draft, judged, today } = editor.state;
  const [asked, ask] = useState<{ what: "remove" | "renew"; id: string } | null>(null);
  /** A row that has been on show stays so, or typing a date could fold it from under the user's hands. */
  const unfolded = useRef(new Set<string>()).current;
  const [, redraw] = useState({});
  const unfold = (ids: readonly string[]): void => {
    for (const id of ids) unfolded.add(id);
    redraw({});
    focusField(ids[0], "name");
  };
  const actions = useMemo((): RowActions => {
    return {
      edit: editor.edit,
      point,
      remove(id) {
        if (questionOnRemoving(editor.state.draft, id, editor.state.today)) ask({ what: "remove", id });
        else removeRow(editor, list, id);
      },
      renew: (id) => ask({ what: "renew", id }),
      goOn(id, field) {
        const rows = editor.state.draft[list];
        const place = rows.findIndex((row) => row.id === id);
        const next = rows[place + 1];
        // Enter adds a row at the end. Further up it moves down, as in a spreadsheet.
        if (next) {
          unfold([next.id]);
          focusField(next.id, isUntouched(next) ? "name" : field);
        } else if (list !== "passports" && !isUntouched(rows[place]) && rows.length < MAX_TRIPS) addRow(editor, list);
      },
    };
  }, [editor, point]);
  if (draft[list].length === 0) return null;

  const queries = new Map(queriesOf(judged).map(({ row, query }) => [row.id, query]));
  const folds = foldsOf(list === "trips" ? draft.trips : [], today);
  const needsEyes = (id: string): boolean =>
    marks.errors.has(id) || marks.blanks.has(id) || marks.inConflict.has(id) || queries.has(id);
  for (const { id } of draft[list]) if (!folds.has(id) || needsEyes(id)) unfolded.add(id);
  const unfoldButton = (fold: Fold): VNode | false => {
    const ids = draft[list].flatMap(({ id }) => (folds.get(id) === fold && !unfolded.has(id) ? id : []));
    return (
      ids.length > 0 && (
        <button type="button" class="quiet unfold" onClick={() => unfold(ids)}>
          Show {count(ids.length, `${fold} trip`)}
        </button>
      )
    );
  };
  const remarkOn = (row: Row): VNode | false => {
    const query = queries.get(row.id);
    if (query) return <RowQuery editor={editor} row={row} query={query} />;
    const twin = marks.sameDates.get(row.id);
    if (twin) return <Replies editor={editor} row={row} replies={curesForSameDates(draft, row.id, twin, today)} />;
    return isRenewal(row) && <RenewalDays planning={planning} row={row} />;
  };
  // Another tab may change the row, or remove it, while a dialog is open.
  const askedRow = draft[list].find(({ id }) => id === asked?.id);
  const close = (): void => ask(null);
  return (
    <>
      {unfoldButton("past")}
      <table class={`rows ${list}`}>
        <thead>
          <tr>
            {COLUMNS[list].map((field) => (
              <th key={field} scope="col" class={field}>
                {columnLabel(list, field)}
              </th>
            ))}
            <th scope="col" class="actions">
              <span class="hidden">Actions</span>
            </th>
          </tr>
        </thead>
        {draft[list].map((row, place) => (
          <EditorRow
            key={row.id}
            {...{ draft, list, row, place, actions }}
            errors={marks.errors.get(row.id)}
            blanks={marks.blanks.get(row.id)}
            inConflict={marks.inConflict.has(row.id)}
            isFolded={!unfolded.has(row.id)}
            remark={remarkOn(row)}
          />
        ))}
      </table>
      {unfoldButton("later")}
      {askedRow && asked?.what === "renew" && <RenewDialog editor={editor} passport={askedRow} onClose={close} />}
      {askedRow && asked?.what === "remove" && (
        <RemoveRowDialog
          editor={editor}
          row={askedRow}
          onRemove={(fate) => removeRow(editor, list, askedRow.id, fate)}
          onClose={close}
        />
      )}
    </>
  );
}
