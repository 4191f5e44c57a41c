import { useRef, useState } from "preact/hooks";
import type { PreviewOptions } from "../../files/preview-types.js";
import { MAX_CALENDAR_BYTES } from "../../itinerary/limits.js";
import { count } from "../../model/text.js";
import { textOf } from "../draft/draft.js";
import { isExample } from "../draft/example.js";
import {
  draftOfDocument,
  draftOfRows,
  type Fate,
  isAnothers,
  type Merging,
  mergingInto,
  touchesOwnTrips,
  withMerge,
} from "../draft/imports.js";
import type { Draft, Row } from "../draft/types.js";
import { runOnce } from "../engine.js";
import { noteCopy } from "../plans/copies.js";
import { recordsIn } from "../plans/drafts.js";
import { factsIn } from "../plans/facts.js";
import { forThePage } from "../wording.js";
import type { Editor } from "./editor.js";
import { doubtsOf, type FileReading, needsTheUser, type Ticked } from "./file-reading.js";
import { useDropAndPaste } from "./use-drop-and-paste.js";

/** What the page around one plan can do for it. */
export interface Shell {
  /** Takes what belongs in other plans: a sheet of several people, or another traveller's file. */
  openSeveral?(drafts: readonly Draft[]): void;
}

/** `typing`: the box for rows is open. `asking`: how to read it. `comparing`: what it would change. */
type Stage = "none" | "typing" | "reading" | "asking" | "comparing" | "loaded";

export interface Importer {
  readonly stage: Stage;
  readonly reading: FileReading | null;
  askForRows(): void;
  open(file: File): void;
  paste(text: string): void;
  /** Reads the same input again, with a question answered. */
  retry(options: PreviewOptions): void;
  /** Shows how a table was read, to be changed. */
  review(): void;
  /** What the trips that were read would do to the draft as it stands. */
  merging(): Merging | null;
  /** Takes what was read: all of it, or these of a calendar's trips. */
  confirm(ticked?: Ticked): void;
  /** Makes the changes that were shown, with these fates for the trips that have vanished. */
  update(fates: ReadonlyMap<string, Fate>): void;
  /** Opens a table as one plan for each traveller. Undefined where the page holds no other plans. */
  readonly loadEach: (() => void) | undefined;
  dismiss(): void;
}

/** Trips alone leave the passports as they were, which matters most where those are the example's. */
function inWords({ name }: FileReading, before: Draft, { base, merge }: Merging): string {
  const from = name === null ? "" : ` from ${name}`;
  const added = merge.changes.filter(({ tripIndex }) => tripIndex >= base.trips.length).length;
  if (touchesOwnTrips({ base, merge })) return `Updated your trips${from}. What you had recorded stays.`;
  if (added === 0) return `Nothing is new${from}.`;
  const { length } = before.passports;
  const caution =
    isExample(before) && length > 1 ? ` They are planned on ${length} passports: remove any that you do not hold.` : "";
  return `Added ${count(added, "trip")}${from}.${caution}`;
}

/** An itinerary replaces the draft. The trips of a table or a calendar are merged into it. Either is one step to undo. */
export function useImport(editor: Editor, { openSeveral }: Shell = {}): Importer {
  const [{ stage, reading }, setState] = useState<Pick<Importer, "stage" | "reading">>({
    stage: "none",
    reading: null,
  });
  const latest = useRef(0);
  /** What the last load added. Another reading of the same input replaces it, but for rows that were changed since. */
  const loaded = useRef<{ rows: readonly Row[]; doubts: readonly string[] } | null>(null);

  function mergingOf({ name, result, ticked }: FileReading): Merging | null {
    const preview = result?.value?.preview;
    if (!preview || preview.kind === "document") return null;
    const { draft, today } = editor.state;
    const trips = draft.trips.filter((trip) => !loaded.current?.rows.includes(trip));
    const doubts = draft.doubts.filter((doubt) => !loaded.current?.doubts.includes(doubt));
    return mergingInto({ ...draft, trips, doubts }, preview, { ...ticked, today, isPartial: name === null });
  }

  function finish(read: FileReading, draft: Draft, done: string): void {
    // A field that kept the focus would be held in its place, and the new rows pushed off the screen.
    if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
    const areFactsFromFile =
      read.result?.value?.preview.kind === "document" || factsIn(recordsIn(editor.state.draft)).length === 0;
    editor.edit(() => draft, { done });
    if (areFactsFromFile) noteCopy(editor, draft);
    setState({ stage: "loaded", reading: read });
  }

  function handOver(drafts: readonly Draft[]): void {
    importer.dismiss();
    openSeveral?.(drafts);
  }

  /** Without `fates`, anything more than adding trips is first put to the user. */
  function load(read: FileReading, fates?: ReadonlyMap<string, Fate>): void {
    const preview = read.result?.value?.preview;
    if (
      openSeveral &&
      preview?.kind === "table" &&
      preview.traveller &&
      isAnothers({ traveller: preview.traveller }, editor.state.draft)
    ) {
      handOver([draftOfRows(preview.traveller, preview.trips, read.result?.value?.passports, doubtsOf(read))]);
      return;
    }
    const merging = mergingOf(read);
    if (merging && !fates && touchesOwnTrips(merging)) setState({ stage: "comparing", reading: read });
    else if (merging) {
      const warnings = merging.merge.notices.filter(({ level }) => level === "warning");
      const doubts = [...doubtsOf(read), ...warnings.map(forThePage)];
      const draft = withMerge(merging, fates ?? new Map(), doubts);
      const had = new Set(merging.base.trips.map(({ id }) => id));
      loaded.current = { rows: draft.trips.filter(({ id }) => !had.has(id)), doubts };
      finish(read, draft, inWords(read, editor.state.draft, merging));
    } else if (preview?.kind === "document") {
      const draft = draftOfDocument(preview, doubtsOf(read));
      if (openSeveral && isAnothers(preview.itinerary, editor.state.draft)) handOver([draft]);
      else finish(read, draft, `Opened ${count(draft.trips.length, "trip")}${read.name ? ` from ${read.name}` : ""}.`);
    }
  }

  /** With `staysOpen` the dialog goes on showing the last reading until this one is ready. */
  async function read(asked: Omit<FileReading, "result">, staysOpen = false): Promise<void> {
    const ticket = ++latest.current;
    if (!staysOpen) setState({ stage: "reading", reading: { ...asked, result: null } });
    const { today, draft } = editor.state;
    const passports = draft.passports.map(({ values }) => textOf(values.name)).filter(Boolean);
    const options = { ...asked.options, today, ...(passports.length > 0 && { overrides: { passports } }) };
    const result = await runOnce("read", { input: asked.input, options });
    if (ticket !== latest.current) return;
    if (staysOpen || !result.value || needsTheUser(result.value.preview))
      setState({ stage: "asking", reading: { ...asked, result } });
    else load({ ...asked, result });
  }

  async function loadEach(): Promise<void> {
    const preview = reading?.result?.value?.preview;
    if (!reading || preview?.kind !== "table") return;
    const ticket = ++latest.current;
    setState({ stage: "reading", reading });
    const drafts: Draft[] = [];
    for (const traveller of preview.travellers) {
      const options = { ...reading.options, traveller, today: editor.state.today };
      const result = await runOnce("read", { input: reading.input, options });
      if (ticket !== latest.current) return;
      const theirs = { ...reading, options, result };
      if (result.value?.preview.kind !== "table") return setState({ stage: "asking", reading: theirs });
      drafts.push(draftOfRows(traveller, result.value.preview.trips, result.value.passports, doubtsOf(theirs)));
    }
    handOver(drafts);
  }

  function begin(name: string | null, input: FileReading["input"]): Promise<void> {
    loaded.current = null;
    return read({ name, input, options: name === null ? {} : { fileName: name } });
  }

  const importer: Importer = {
    stage,
    reading,
    askForRows: () => setState({ stage: "typing", reading: null }),
    open(file) {
      const result = { problems: [{ message: "it cannot be read" }] };
      // One byte past the limit is enough for the reader to refuse it.
      file
        .slice(0, MAX_CALENDAR_BYTES + 1)
        .arrayBuffer()
        .then(
          (bytes) => begin(file.name, new Uint8Array(bytes)),
          () => setState({ stage: "asking", reading: { name: file.name, input: "", options: {}, result } }),
        );
    },
    paste: (text) => void begin(null, text),
    retry(options) {
      const staysOpen = stage === "asking" && options.dateOrder === undefined;
      if (reading) void read({ ...reading, ticked: undefined, options: { ...reading.options, ...options } }, staysOpen);
    },
    review: () => setState({ stage: "asking", reading }),
    merging: () => reading && mergingOf(reading),
    confirm: (ticked) => reading && load({ ...reading, ticked }),
    update: (fates) => reading && load(reading, fates),
    loadEach: openSeveral && loadEach,
    dismiss() {
      latest.current++;
      setState({ stage: "none", reading: null });
    },
  };
  useDropAndPaste(importer.open, importer.paste);
  return importer;
}
