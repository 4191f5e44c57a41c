import { dayOf } from "../../model/days.js";
import type { Draft } from "../draft/draft.js";
import { exampleDraft, isBlank } from "../draft/example.js";
import { type Seen, withSeenKept } from "../draft/keeping.js";
import { stepInWords } from "../plans/drafts.js";
import { writeSnapshot } from "./saved.js";
import { type About, type Store, TRIAL } from "./storage.js";

const MOST_UNDOS = 200;

export interface EditOptions {
  /** Names the field that is being typed in. Its keystrokes are undone together, and judged later. */
  readonly typing?: string;
  /** What happened, to show beside an Undo button. */
  readonly done?: string;
}

export type Edit = (change: (draft: Draft) => Draft, options?: EditOptions) => void;

export interface EditorState extends EditOptions {
  readonly past: readonly Draft[];
  readonly draft: Draft;
  readonly future: readonly Draft[];
  /** The draft to check and plan. It lags behind while a field is being typed in. */
  readonly judged: Draft;
  /** Whether the last move was Undo, which Redo takes back. */
  readonly isUndone?: boolean;
  /** The device's date. */
  readonly today: string;
}

/** The draft, its history, and keeping both saved. The example is saved only once it is changed, so it never goes stale. */
export class Editor {
  state: EditorState;
  onChange: () => void = () => {};
  /** A trial is a copy to try a change on. Nothing is kept or recorded in it. */
  readonly isTrial: boolean;
  private seen: Seen | null;

  constructor(
    readonly store: Store,
    today: string,
  ) {
    this.isTrial = store.id.endsWith(TRIAL);
    const saved = store.load();
    this.seen = saved?.seen ?? null;
    const draft = saved?.draft ?? exampleDraft(dayOf(today));
    this.state = { past: saved ? store.loadPast() : [], draft, future: [], judged: draft, today };
    this.turnTo(today);
  }

  readonly edit: Edit = (change, { typing, done } = {}) => {
    const { past, draft: before, judged } = this.state;
    const draft = change(before);
    const isSameStep = typing !== undefined && typing === this.state.typing;
    this.move({
      past: isSameStep ? past : [...past.slice(-MOST_UNDOS), before],
      draft,
      future: [],
      judged: typing === undefined ? draft : judged,
      typing,
      done,
    });
  };

  readonly undo = (): void => {
    const { past, draft, future } = this.state;
    const last = past.at(-1);
    if (!last) return;
    const done = `Undone. ${stepInWords(draft, last, this.state.today)}`;
    this.move({ past: past.slice(0, -1), draft: last, future: [draft, ...future], judged: last, done, isUndone: true });
  };

  readonly redo = (): void => {
    const { past, draft, future } = this.state;
    const [next, ...later] = future;
    if (!next) return;
    const done = `Redone. ${stepInWords(draft, next, this.state.today)}`;
    this.move({ past: [...past, draft], draft: next, future: later, judged: next, done });
  };

  /** Begins again from this draft, with nothing to undo. */
  restart(draft: Draft): void {
    this.seen = null;
    this.move({ past: [], draft, future: [], judged: draft });
  }

  /** Replaces the draft by one that the user cannot tell from it, so there is nothing to undo. */
  amend(draft: Draft): void {
    this.move({ ...this.state, draft, judged: draft });
  }

  /** The same for the drafts that Undo and Redo reach without passing a blank one. Beyond that lies another plan. */
  amendEveryStep(change: (draft: Draft) => Draft): void {
    const { past, draft: before, future } = this.state;
    const amended = (nearestFirst: readonly Draft[]): Draft[] => {
      const blank = nearestFirst.findIndex(isBlank);
      return nearestFirst.map((step, place) => (blank < 0 || place < blank ? change(step) : step));
    };
    const [steps, draft] = [amended(past.toReversed()).reverse(), change(before)];
    if (draft === before && steps.every((step, place) => step === past[place])) return;
    this.move({ ...this.state, past: steps, draft, judged: draft, future: amended(future) });
  }

  note(change: About): void {
    this.store.note(change);
    this.onChange();
  }

  judge(): void {
    if (this.state.judged !== this.state.draft) this.set({ judged: this.state.draft });
  }

  hideDone(): void {
    this.set({ done: undefined });
  }

  /** Remembers the plan that is on show, or that there is none. */
  see(seen: Seen | null): void {
    if (this.isTrial) return;
    this.seen = seen;
    this.store.saveSeen({ draft: this.state.draft, seen });
  }

  /** The plan that was seen on an earlier day is kept in the same move, so that no new one is ever shown. */
  turnTo(today: string): void {
    const draft = withSeenKept(this.state.draft, this.seen, today);
    if (draft !== this.state.draft) {
      this.set({ today, draft, judged: draft });
      this.see(null);
    } else if (today !== this.state.today) this.set({ today });
  }

  /** Takes up what another tab has saved. Without this, two tabs would write over each other's work. */
  followStore(): void {
    const theirs = this.store.load();
    const { past, draft } = this.state;
    const textOf = (one: Draft): string => writeSnapshot({ draft: one, seen: null });
    if (!theirs || textOf(theirs.draft) === textOf(draft)) return;
    this.seen = theirs.seen;
    // A trial's past is empty on purpose once the trial has been brought up to date.
    const saved = this.store.loadPast();
    const before = saved.length > 0 || this.isTrial ? saved : [...past, draft];
    this.set({
      past: before,
      draft: theirs.draft,
      judged: theirs.draft,
      future: [],
      typing: undefined,
      done: undefined,
    });
  }

  private move(next: Omit<EditorState, "today">): void {
    // The plan that was seen may be another's once a change is undone. The next report says what it is now.
    if (next.future.length > 0) this.seen = null;
    this.store.save({ draft: next.draft, seen: this.seen }, next.past === this.state.past ? undefined : next.past);
    this.set({ typing: undefined, done: undefined, isUndone: false, ...next });
  }

  private set(change: Partial<EditorState>): void {
    this.state = { ...this.state, ...change };
    this.onChange();
  }
}
