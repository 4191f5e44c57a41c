import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { travellerOf } from "../../plans/drafts.js";
import type { Plans } from "../../plans/plans.js";
import { saveCopy } from "../../save-copy.js";
import type { Editor } from "../../state/editor.js";
import { useEditor } from "../../state/use-editor.js";
import { useWorkspace } from "../../state/use-workspace.js";
import { Workspace } from "../workspace.js";
import { CompareDialog } from "./compare-dialog.js";
import { Credits } from "./credits.js";
import type { Frame } from "./frame.js";
import { Header, OpenButton } from "./header.js";
import { type Choice, MenuButton, MenuDialog } from "./menu.js";
import { CopyNotice, TrialNotice } from "./notices.js";
import { NameDialog, RemoveDialog } from "./plan-dialogs.js";
import { SendDialog } from "./send-dialog.js";

type Asking = "menu" | "name" | "remove" | "send" | "compare";

/** One plan or trial, with the page's own controls round it. */
export function PlanPage({ editor, frame }: { editor: Editor; frame: Frame }): VNode {
  const { plans } = frame;
  const work = useWorkspace(editor, useEditor(editor), frame.importer);
  const { past, future, draft } = editor.state;
  const [asking, ask] = useState<Asking | null>(null);
  const close = (): void => ask(null);
  const save = (): Promise<void> => work.actions.keepWhenReady().then(() => saveCopy(editor));
  // Both devices must follow the same plan, so sending keeps it.
  const send = (): Promise<void> => work.actions.keepWhenReady().then(() => ask("send"));

  const choices: (Choice | false)[] = [
    { label: "Try a change", help: "Work on a copy, and compare it.", act: () => plans.tryChange(editor) },
    { label: "Send to my phone", help: "Get a link and a QR code for this plan.", act: send },
    { label: "Open a link", help: "Paste a link from another device.", act: frame.askForLink },
    { label: "Add a traveller", help: "Each gets a plan of their own.", act: frame.addTraveller },
    {
      label: travellerOf(draft) ? "Rename this plan" : "Name this plan",
      help: "Say whose it is.",
      act: () => ask("name"),
    },
    plans.followed.length > 1 && {
      label: "Remove this plan",
      help: "Take it off this device.",
      act: () => ask("remove"),
    },
  ];
  const buttons = (
    <>
      <button type="button" class="quiet" disabled={past.length === 0} onClick={editor.undo}>
        Undo
      </button>
      <button type="button" class="quiet" disabled={future.length === 0} onClick={editor.redo}>
        Redo
      </button>
      <button type="button" class="quiet" onClick={work.clear}>
        Clear
      </button>
      <OpenButton onOpen={work.importer.open} />
      <button type="button" aria-label="Save as YAML" onClick={save}>
        Save
      </button>
    </>
  );
  const notices = (
    <>
      {frame.notices}
      <TrialNotice plans={plans} plan={editor} />
      <CopyNotice editor={editor} onSave={save} />
    </>
  );
  return (
    <>
      {editor.isTrial && <TrialBar plans={plans} trial={editor} onCompare={() => ask("compare")} />}
      <Header buttons={buttons} menu={!editor.isTrial && <MenuButton onClick={() => ask("menu")} />} hasPlan>
        <Whose plans={plans} editor={editor} />
      </Header>
      <Workspace work={work} notices={notices} footer={<Credits />} />
      {asking === "menu" && <MenuDialog choices={choices.filter((choice) => choice !== false)} onClose={close} />}
      {asking === "name" && <NameDialog plans={plans} editor={editor} onClose={close} />}
      {asking === "remove" && <RemoveDialog plans={plans} editor={editor} onSave={save} onClose={close} />}
      {asking === "send" && <SendDialog editor={editor} onSave={save} onClose={close} />}
      {asking === "compare" && <CompareDialog plans={plans} trial={editor} onClose={close} />}
    </>
  );
}

/** Nothing, for one traveller with no name. */
function Whose({ plans, editor }: { plans: Plans; editor: Editor }): VNode | null {
  const plan = plans.planOf(editor);
  const hasOthers = plans.followed.length > 1;
  if (!hasOthers && travellerOf(plan.state.draft) === null) return null;
  return (
    <div class="whose">
      <h2 id="whose" tabIndex={-1}>
        <bdi>{plans.nameOf(plan)}</bdi>
      </h2>
      {hasOthers && !editor.isTrial && (
        <button type="button" class="quiet" onClick={() => plans.show(null)}>
          Everyone
        </button>
      )}
    </div>
  );
}

/** It stays in view however far the page is scrolled, and is printed. */
function TrialBar({ plans, trial, onCompare }: { plans: Plans; trial: Editor; onCompare(): void }): VNode {
  return (
    <section class="trial-bar" aria-label="Trial">
      <p tabIndex={-1}>
        <b>Trial copy.</b> This is not the real plan.
      </p>
      <div class="buttons">
        <button type="button" class="primary" onClick={onCompare}>
          Compare
        </button>
        <button type="button" aria-label="Leave the trial" onClick={() => plans.leave(trial)}>
          Leave
        </button>
      </div>
    </section>
  );
}
