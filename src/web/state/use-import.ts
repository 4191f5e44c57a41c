import { useEffect, useRef, useState } from "preact/hooks";
import type { PreviewOptions } from "../../files/preview-types.js";
import { MAX_CALENDAR_BYTES } from "../../itinerary/limits.js";
import type { Ticked } from "../../operations/merge/events.js";
import type { Draft } from "../draft/types.js";
import { runOnce } from "../engine.js";
import { type Delivery, deliveryOf } from "../plans/arrivals.js";
import type { Plans } from "../plans/plans.js";
import { firstReplies, needsTheDialog, type ParcelReply, take } from "../plans/taking.js";
import type { Editor } from "./editor.js";
import { arrivalsOf } from "./file-arrivals.js";
import { type FileReading, needsTheUser, readFile } from "./file-reading.js";
import { useDropAndPaste } from "./use-drop-and-paste.js";

/**
 * `typing`: the box for rows is open. `asking`: how to read it. `comparing`: what it would change. `refused`: it is
 * another's, and a trial is open.
 */
type Stage = "none" | "typing" | "reading" | "asking" | "comparing" | "refused" | "loaded";

interface State {
  readonly stage: Stage;
  readonly reading: FileReading | null;
  /** What to say of a file that changed nothing. */
  readonly news?: string | null;
  /** While it is `comparing`. */
  readonly delivery?: Delivery;
  /** Once it is `loaded`: the plan that it went to, what that then was, and whether Undo takes back just this. */
  readonly loaded?: { readonly plan: Editor; readonly draft: Draft; readonly isOneStep: boolean };
}

export interface Importer extends State {
  askForRows(): void;
  /** Takes them one after another. */
  open(files: readonly File[]): void;
  paste(text: string): void;
  /** Reads the same input again, with a question answered. */
  retry(options: PreviewOptions): void;
  /** The same with no answer taken for given. */
  askAgain(): void;
  /** Shows how a table was read, to be changed. */
  review(): void;
  /** Takes what was read as one person's: all of it, or these of a calendar's trips. */
  confirm(ticked?: Ticked): void;
  /** Takes a table as one plan for each traveller. */
  shareOut(): void;
  /** Makes the changes that were shown. */
  update(delivery: Delivery, replies: readonly ParcelReply[]): void;
  dismiss(): void;
}

const IDLE: State = { stage: "none", reading: null };

/** Brings files and pasted rows to the merge. `tell` gets what there is to say in the overview. */
export function useImport(plans: Plans, tell: (news: string | null) => void): Importer {
  const [state, setState] = useState(IDLE);
  const [waiting, setWaiting] = useState<readonly { file: File; open: Editor | null }[]>([]);
  const { stage, reading, loaded } = state;
  const latest = useRef(0);

  function update(read: FileReading | null, delivery: Delivery, replies: readonly ParcelReply[]): void {
    // A field that kept the focus would be held in its place, and the new rows pushed off the screen.
    if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
    const before = delivery.parcels[0].plan?.state.draft;
    const news = take(plans, delivery, replies);
    const plan = plans.shown;
    tell(plan ? null : news);
    const isOneStep = before !== undefined && plan?.state.past.at(-1) === before;
    setState(
      plan ? { stage: "loaded", reading: read, loaded: { plan, draft: plan.state.draft, isOneStep }, news } : IDLE,
    );
  }

  function deliver(read: FileReading, earlier: State["loaded"], isSharedOut: boolean): void {
    // A reading that is still on its way must not open its dialog again.
    latest.current++;
    // Another reading of the same input takes the place of the last, unless the plan has changed since.
    if (earlier?.isOneStep && earlier.plan.state.draft === earlier.draft) earlier.plan.undo();
    const delivery = deliveryOf(plans, arrivalsOf(read, isSharedOut), read.open);
    if (!delivery) setState({ stage: "refused", reading: read });
    else if (needsTheDialog(delivery)) setState({ stage: "comparing", reading: read, delivery });
    else update(read, delivery, firstReplies(delivery));
  }

  /** With `staysOpen` the dialog goes on showing the last reading until this one is ready. */
  async function read(asked: Omit<FileReading, "result">, earlier?: State["loaded"], staysOpen = false): Promise<void> {
    const ticket = ++latest.current;
    if (!staysOpen) setState({ stage: "reading", reading: { ...asked, result: null } });
    const done = await readFile(plans, asked, (job) => runOnce("read", job));
    if (ticket !== latest.current) return;
    if (staysOpen || needsTheUser(done)) setState({ stage: "asking", reading: done, loaded: earlier });
    else deliver(done, earlier, true);
  }

  function begin(name: string | null, input: FileReading["input"], open: Editor | null): Promise<void> {
    return read({
      name,
      input,
      open,
      options: name === null ? {} : { fileName: name },
      memory: name === null ? "unused" : "wanted",
    });
  }

  useEffect(() => {
    if (waiting.length === 0 || (stage !== "none" && stage !== "loaded")) return;
    const [{ file, open }, ...later] = waiting;
    const unread = { name: file.name, input: "", open, options: {}, memory: "unused" } as const;
    setWaiting(later);
    setState({ stage: "reading", reading: { ...unread, result: null } });
    // One byte past the limit is enough for the reader to refuse it.
    file
      .slice(0, MAX_CALENDAR_BYTES + 1)
      .arrayBuffer()
      .then(
        (bytes) => begin(file.name, new Uint8Array(bytes), open),
        () =>
          setState({
            stage: "asking",
            reading: { ...unread, result: { problems: [{ message: "it cannot be read" }] } },
          }),
      );
  }, [waiting, stage]);

  const importer: Importer = {
    ...state,
    askForRows: () => setState({ stage: "typing", reading: null }),
    open: (files) => setWaiting((earlier) => [...earlier, ...files.map((file) => ({ file, open: plans.shown }))]),
    paste: (text) => void begin(null, text, plans.shown),
    retry(options) {
      if (!reading) return;
      const staysOpen = stage === "asking" && reading.result?.value?.questions.length === 0;
      void read({ ...reading, ticked: undefined, options: { ...reading.options, ...options } }, loaded, staysOpen);
    },
    askAgain: () =>
      reading &&
      void read(
        { ...reading, options: { fileName: reading.options.fileName }, memory: "unused", wasSharedOut: false },
        loaded,
      ),
    review: () => setState({ ...state, stage: "asking" }),
    confirm: (ticked) => reading && deliver({ ...reading, ticked }, loaded, false),
    shareOut: () => reading && deliver(reading, loaded, true),
    update: (delivery, replies) => update(reading, delivery, replies),
    dismiss() {
      latest.current++;
      setState(IDLE);
    },
  };
  useDropAndPaste(importer.open, importer.paste);
  return importer;
}
