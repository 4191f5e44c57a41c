import { useEffect, useRef, useState } from "preact/hooks";
import { MAX_BYTES } from "../../itinerary/limits.js";
import type { ReadOptions } from "../../itinerary/types.js";
import { count } from "../../model/text.js";
import { runOnce } from "../engine.js";
import type { Result } from "../worker/protocol.js";
import { type Draft, draftOf, newTrip, settingsOf, tripsInUse } from "./draft.js";
import { type Editor, EXAMPLE } from "./use-draft.js";

export interface Attempt {
  /** The file's name, or null for pasted rows. */
  readonly name: string | null;
  readonly input: Uint8Array | string;
  readonly options: ReadOptions;
  /** Null while it is being read. */
  readonly result: Result<"read"> | null;
}

export interface Importer {
  readonly attempt: Attempt | null;
  open(file: File): void;
  paste(text: string): void;
  /** Reads the same input again, with a question answered. */
  retry(options: ReadOptions): void;
  dismiss(): void;
}

/** A file replaces the trips, and pasted rows join them. Either is one step to undo; one that fails changes nothing. */
export function useImport({ draft, edit }: Editor): Importer {
  const [attempt, setAttempt] = useState<Attempt | null>(null);
  const latest = useRef(0);

  async function read(name: string | null, input: Uint8Array | string, options: ReadOptions): Promise<void> {
    const ticket = ++latest.current;
    setAttempt({ name, input, options, result: null });
    const result = await runOnce("read", { input, options, settings: settingsOf(draft), pasted: name === null });
    if (ticket !== latest.current) return;
    setAttempt({ name, input, options, result });
    if (!result.value) return;
    const { itinerary, isTable } = result.value;
    const merged = (before: Draft): Draft => {
      if (!isTable) return draftOf(itinerary);
      const kept = name === null && before.trips !== EXAMPLE.trips ? tripsInUse(before) : [];
      return { ...before, trips: [...kept, ...itinerary.trips.map((trip) => newTrip(trip, before.passports))] };
    };
    const what = `${name === null ? "Pasted" : "Opened"} ${count(itinerary.trips.length, "trip")}${name === null ? "" : ` from ${name}`}.`;
    edit(merged, { done: isTable ? `${what} Your passports, first day and holidays are as they were.` : what });
  }

  const importer: Importer = {
    attempt,
    open(file) {
      // One byte past the limit is enough for the reader to refuse it.
      const refuse = (): void =>
        setAttempt({
          name: file.name,
          input: "",
          options: {},
          result: { problems: [{ message: "it cannot be read" }] },
        });
      file
        .slice(0, MAX_BYTES + 1)
        .arrayBuffer()
        .then((bytes) => read(file.name, new Uint8Array(bytes), { fileName: file.name }), refuse);
    },
    paste: (text) => void read(null, text, {}),
    retry: (options) => attempt && void read(attempt.name, attempt.input, { ...attempt.options, ...options }),
    dismiss() {
      latest.current++;
      setAttempt(null);
    },
  };
  useDropAndPaste(importer);
  return importer;
}

function useDropAndPaste({ open, paste }: Importer): void {
  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    const hasFile = (event: DragEvent): boolean => event.dataTransfer?.types.includes("Files") ?? false;
    const showTarget = (shown: boolean): boolean => document.body.classList.toggle("dropping", shown);
    const onDragOver = (event: DragEvent): void => {
      if (showTarget(hasFile(event))) event.preventDefault();
    };
    const onDrop = (event: DragEvent): void => {
      showTarget(false);
      const file = event.dataTransfer?.files[0];
      if (!file) return;
      event.preventDefault();
      open(file);
    };
    const onPaste = (event: ClipboardEvent): void => {
      const text = event.clipboardData?.getData("text/plain").trim() ?? "";
      const isRows = event.target instanceof HTMLInputElement ? text.split("\t").length > 2 : /[\t\n]/.test(text);
      if (!isRows || event.target instanceof HTMLTextAreaElement) return;
      event.preventDefault();
      paste(event.clipboardData?.getData("text/plain") ?? "");
    };
    addEventListener("dragover", onDragOver, { signal });
    addEventListener("dragleave", () => showTarget(false), { signal });
    addEventListener("drop", onDrop, { signal });
    addEventListener("paste", onPaste, { signal });
    return () => listening.abort();
  });
}
