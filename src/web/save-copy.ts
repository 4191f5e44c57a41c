import { fileNameOf } from "../formats/file-name.js";
import { download } from "./download.js";
import { documentOf, tripsInUse } from "./draft/draft.js";
import { runOnce } from "./engine.js";
import { forCopying, noteCopy } from "./plans/copies.js";
import { travellerOf } from "./plans/drafts.js";
import { withLedgerComment } from "./plans/saved-file.js";
import type { Editor } from "./state/editor.js";
import { forThePage } from "./wording.js";

/** Downloads the itinerary as YAML, and notes that its facts now exist outside this browser. */
export async function saveCopy(editor: Editor): Promise<void> {
  const draft = forCopying(editor);
  const origins = tripsInUse(draft).map(({ origin }) => origin);
  const { value, problems } = await runOnce("save", {
    itinerary: documentOf(draft, { withIds: true }),
    source: draft.source,
    origins,
  });
  if (value === undefined) return alert(forThePage(problems[0]));
  const name = fileNameOf(editor.isTrial ? "trial" : "trips", "yaml", travellerOf(draft));
  download(name, "application/yaml", await withLedgerComment(value, draft));
  noteCopy(editor, draft);
}
