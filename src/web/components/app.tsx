import type { VNode } from "preact";
import { useCallback, useMemo, useState } from "preact/hooks";
import type { Fix } from "../../report/types.js";
import { download } from "../download.js";
import { embedded } from "../engine.js";
import { type Draft, emptyDraft } from "../state/draft.js";
import { withFix } from "../state/edits.js";
import { marksOf } from "../state/marks.js";
import type { Store } from "../state/storage.js";
import { useDraft } from "../state/use-draft.js";
import { useImport } from "../state/use-import.js";
import { usePlan } from "../state/use-plan.js";
import { ImportDialog, PasteDialog } from "./dialogs.js";
import { Header } from "./header.js";
import { ImportNotice, StorageNotices } from "./notices.js";
import { Result, statusOf } from "./result.js";
import { Settings } from "./settings.js";
import { Trips } from "./trips.js";

export function App({ store, saved }: { store: Store; saved: Draft | null }): VNode {
  const editor = useDraft(store, saved);
  const { draft, edit } = editor;
  const importer = useImport(editor);
  const planning = usePlan(draft);
  const marks = useMemo(() => marksOf(planning.outcome), [planning.outcome]);
  const [pointedId, point] = useState<number | null>(null);
  const [isPasting, setPasting] = useState(false);

  const clear = (): void => {
    edit(emptyDraft, { done: "Cleared." });
    importer.dismiss();
    document.getElementById("add-trip")?.focus();
  };
  const applyFix = useCallback(
    (fix: Fix): void => {
      edit((before) => withFix(before, fix), { done: `Applied: ${fix.summary}` });
      document.getElementById("plan")?.focus();
    },
    [edit],
  );

  return (
    <>
      <Header editor={editor} onOpen={importer.open} onClear={clear} />
      <main>
        <div class="notices">
          <StorageNotices store={store} />
          <ImportNotice importer={importer} />
          {editor.isExample && (
            <p class="notice">
              <span>This is an example, with made-up processing times.</span>
              <button type="button" class="primary" onClick={clear}>
                Clear it and start
              </button>
            </p>
          )}
        </div>
        <div class="editor">
          <Settings draft={draft} errors={marks.settings} edit={edit} />
          <Trips draft={draft} marks={marks} edit={edit} point={point} onPaste={() => setPasting(true)} />
        </div>
        <Result planning={planning} pointed={marks.planned.findIndex(({ id }) => id === pointedId)} onFix={applyFix} />
        <div class="dock">
          <div role="status">
            {editor.done && (
              <p class="toast">
                <span>{editor.done}</span>
                <button type="button" aria-label="Undo this" onClick={editor.undo}>
                  Undo
                </button>
              </p>
            )}
          </div>
          <p class="status">
            <span role="status">{statusOf(planning)}</span>
            <a href="#plan">Plan</a>
            <a href="#trips-title">Trips</a>
          </p>
        </div>
      </main>
      <footer>
        Public holidays come from{" "}
        <a href="https://github.com/commenthol/date-holidays" rel="noreferrer">
          date-holidays
        </a>
        , whose data draws on Wikipedia and is under{" "}
        <a href="https://creativecommons.org/licenses/by-sa/4.0/" rel="noreferrer">
          CC BY-SA 4.0
        </a>
        .{" "}
        <button type="button" class="link" onClick={() => download("licences.txt", "text/plain", embedded("licences"))}>
          Licences and credits
        </button>
      </footer>
      {isPasting && <PasteDialog onPaste={importer.paste} onClose={() => setPasting(false)} />}
      <ImportDialog importer={importer} />
    </>
  );
}
