import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import { movesToAnnounce } from "../draft/moves.js";
import type { Work } from "../state/use-workspace.js";
import { Dock } from "./dock.js";
import { ExampleNotice } from "./editor/example-notice.js";
import { Settings } from "./editor/settings.js";
import { Errands, Trips } from "./editor/trips.js";
import { ImportNotice } from "./import/import-notice.js";
import { Result } from "./plan/result.js";

interface Props {
  readonly work: Work;
  readonly notices: ComponentChildren;
  readonly footer: ComponentChildren;
}

/** The inside of one plan: its editor and its result. */
export function Workspace({ work, notices, footer }: Props): VNode {
  const { editor, importer, planning, actions, marks, clear } = work;
  const { draft } = editor.state;
  const [pointedId, point] = useState<string | null>(null);
  const moves = movesToAnnounce(draft, planning.outcome?.shown);
  return (
    <main>
      <div class="notices">
        {notices}
        <ImportNotice importer={importer} editor={editor} />
        <ExampleNotice editor={editor} onClear={clear} />
      </div>
      <div class="editor">
        <Settings work={work} point={point} />
        <Errands work={work} point={point} />
        <Trips work={work} point={point} />
      </div>
      <Result {...{ editor, planning, marks, actions, moves, pointedId }} />
      {footer}
      <Dock work={work} moves={moves} />
    </main>
  );
}
