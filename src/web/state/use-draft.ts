import { useCallback, useEffect, useState } from "preact/hooks";
import { exampleItinerary } from "../../itinerary/example.js";
import { today } from "../../model/days.js";
import { type Draft, draftOf } from "./draft.js";
import { parseSaved, STORAGE_KEY, type Store } from "./storage.js";

const MOST_UNDOS = 200;
/** The header's Undo button stays after the message has gone. */
const MS_TO_SHOW_DONE = 15_000;

export interface EditOptions {
  /** Edits in a row with the same key, such as the keystrokes in one field, are undone together. */
  readonly key?: string;
  /** What happened, to show beside an Undo button. */
  readonly done?: string;
}

export type Edit = (change: (draft: Draft) => Draft, options?: EditOptions) => void;

interface History extends EditOptions {
  readonly past: readonly Draft[];
  readonly draft: Draft;
  readonly future: readonly Draft[];
}

export interface Editor {
  readonly draft: Draft;
  readonly isExample: boolean;
  readonly done: string | undefined;
  readonly edit: Edit;
  /** Undefined where there is nothing to undo or redo. */
  readonly undo: (() => void) | undefined;
  readonly redo: (() => void) | undefined;
}

/** It starts from tomorrow, so that no first day is left behind when the user's own trips replace it. */
export const EXAMPLE = draftOf({ ...exampleItinerary(today()), from: undefined });

/** The draft, its history, and keeping it saved. The example is saved only once it is changed, so it never goes stale. */
export function useDraft(store: Store, saved: Draft | null): Editor {
  const [history, setHistory] = useState<History>({ past: [], draft: saved ?? EXAMPLE, future: [] });
  const move = useCallback(
    (step: (history: History) => History): void =>
      setHistory((before) => {
        const after = step(before);
        store.save(after.draft);
        return after;
      }),
    [store],
  );
  const edit = useCallback<Edit>(
    (change, { key, done } = {}) =>
      move(({ past, draft, key: lastKey }) => ({
        past: key !== undefined && key === lastKey ? past : [...past.slice(-MOST_UNDOS), draft],
        draft: change(draft),
        future: [],
        key,
        done,
      })),
    [move],
  );

  // Without this, two tabs would write over each other's work.
  useEffect(() => {
    const follow = ({ key, newValue }: StorageEvent): void => {
      const theirs = key === STORAGE_KEY && newValue !== null ? parseSaved(newValue) : null;
      if (theirs)
        setHistory(({ past, draft }) => ({ past: [...past.slice(-MOST_UNDOS), draft], draft: theirs, future: [] }));
    };
    addEventListener("storage", follow);
    return () => removeEventListener("storage", follow);
  }, []);

  const { past, draft, future, done } = history;
  useEffect(() => {
    if (done === undefined) return;
    const timer = setTimeout(() => setHistory((now) => ({ ...now, done: undefined })), MS_TO_SHOW_DONE);
    return () => clearTimeout(timer);
  }, [done, draft]);

  const undo = (): void =>
    move(() => ({ past: past.slice(0, -1), draft: past[past.length - 1], future: [draft, ...future] }));
  const redo = (): void => move(() => ({ past: [...past, draft], draft: future[0], future: future.slice(1) }));
  return {
    draft,
    isExample: draft === EXAMPLE,
    done,
    edit,
    undo: past.length > 0 ? undo : undefined,
    redo: future.length > 0 ? redo : undefined,
  };
}
