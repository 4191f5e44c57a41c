import type { Draft } from "../draft/draft.js";
import { isBlank } from "../draft/example.js";
import { Editor } from "../state/editor.js";
import type { Shelf } from "../state/shelf.js";
import { FIRST_PLAN, idOfKey, Store, savedIds, TRIAL, type Unreadable, unreadableIn } from "../state/storage.js";
import { noteCopy } from "./copies.js";
import { isNamed, nameOfPlan, travellerOf } from "./drafts.js";
import { type Answers, NO_ANSWERS } from "./proposal.js";
import { adoptTrial, beginTrial, catchUp, changesTried } from "./trial.js";

/** Holds the id of the plan that was open last, or `OVERVIEW`. */
const OPEN_KEY = "open";
const OVERVIEW = "everyone";

/** Every plan in this browser, each with its own editor, and which of them is on show. There is always at least one. */
export class Plans {
  onChange: () => void = () => {};
  /** A plan or a trial, or null for the overview. */
  shown: Editor | null = null;
  unreadable: readonly Unreadable[];
  private readonly editors = new Map<string, Editor>();
  private readonly takesWrites: boolean;

  constructor(
    private readonly shelf: Shelf,
    public today: string,
  ) {
    this.takesWrites = shelf.takesWrites();
    this.unreadable = unreadableIn(shelf);
    for (const id of savedIds(shelf)) this.loadIfSaved(id);
    // A trial is never what the page opens on, so that it cannot be taken for the plan.
    this.shown = this.followed.find(({ store }) => store.id === shelf.read(OPEN_KEY)) ?? null;
    this.settle();
  }

  /** The plans that are followed, in the order in which they were added. */
  get followed(): Editor[] {
    const all = [...this.editors.values()].filter(({ isTrial }) => !isTrial);
    return all.sort((one, other) => (one.store.id < other.store.id ? -1 : 1));
  }

  /** Whether every change so far has been saved. */
  get isStored(): boolean {
    return this.takesWrites && [...this.editors.values()].every(({ store }) => store.works);
  }

  /** Whether there is nothing yet but the example, or an empty plan with no name. */
  get isBlank(): boolean {
    const [{ state }, ...others] = this.followed;
    return others.length === 0 && isBlank(state.draft) && travellerOf(state.draft) === null;
  }

  /** Plans of one name are numbered from the second on. */
  nameOf(plan: Editor): string {
    const name = nameOfPlan(plan.state.draft);
    const place = this.followed.filter(({ state }) => nameOfPlan(state.draft) === name).indexOf(plan);
    return place > 0 ? `${name} (${place + 1})` : name;
  }

  show(editor: Editor | null): void {
    if (this.shown !== editor) {
      this.shown?.judge();
      this.shown?.hideDone();
    }
    this.shown = editor;
    this.shelf.write(OPEN_KEY, editor ? this.planOf(editor).store.id : OVERVIEW);
    this.changed();
  }

  /** The first plan of one's own takes the place of the example, and any plan that of its traveller's blank one. */
  add(draft: Draft): Editor {
    const isTheirs = ({ state }: Editor): boolean =>
      travellerOf(draft) !== null && isNamed(state.draft, travellerOf(draft)) && isBlank(state.draft);
    const free = this.followed.find((plan) => (this.isBlank || isTheirs(plan)) && !this.trialOf(plan));
    const editor = free ?? this.open(this.newId());
    if (free) editor.edit(() => draft);
    else editor.restart(draft);
    noteCopy(editor, draft);
    return editor;
  }

  /** A plan goes with its trial. */
  remove(editor: Editor): void {
    const trial = this.trialOf(editor);
    if (trial) this.drop(trial);
    this.drop(editor);
    this.changed();
  }

  trialOf({ store }: Editor): Editor | undefined {
    return this.editors.get(store.id + TRIAL);
  }

  /** The followed plan that a trial is a copy of; for any other, that plan itself. */
  planOf(editor: Editor): Editor {
    return (editor.isTrial && this.editors.get(editor.store.id.slice(0, -TRIAL.length))) || editor;
  }

  /** Shows the plan's trial, which is begun if there is none. */
  tryChange(plan: Editor): void {
    this.show(this.trialOf(plan) ?? beginTrial(this.open(plan.store.id + TRIAL), plan));
  }

  /** A trial in which nothing was changed is not worth coming back to. */
  leave(trial: Editor): void {
    const plan = this.planOf(trial);
    if (changesTried(trial, plan).differences.length === 0) this.drop(trial);
    this.show(plan);
  }

  adopt(trial: Editor, answers: Answers = NO_ANSWERS): void {
    adoptTrial(trial, this.planOf(trial), answers);
    this.discard(trial);
  }

  discard(trial: Editor): void {
    this.drop(trial);
    this.show(this.planOf(trial));
  }

  /** Plans that are not on show are kept as they were last seen, too. */
  turnTo(today: string): void {
    if (today === this.today) return;
    this.today = today;
    for (const editor of this.editors.values()) editor.turnTo(today);
    this.changed();
  }

  /** Takes up what another tab has done to a key of the shelf. */
  follow(key: string): void {
    const id = idOfKey(key);
    if (id === null) return;
    const editor = this.editors.get(id);
    if (!editor) this.loadIfSaved(id);
    else if (editor.store.isRemoved) this.editors.delete(id);
    else editor.followStore();
    this.unreadable = unreadableIn(this.shelf);
    this.changed();
  }

  /** Only ever at the user's word. */
  discardUnreadable(): void {
    for (const { key } of unreadableIn(this.shelf)) this.shelf.write(key, null);
    this.unreadable = unreadableIn(this.shelf);
    this.changed();
  }

  private loadIfSaved(id: string): void {
    if (new Store(this.shelf, id).load()) this.open(id);
  }

  private open(id: string): Editor {
    const editor = new Editor(new Store(this.shelf, id), this.today);
    editor.onChange = () => this.onChange();
    this.editors.set(id, editor);
    return editor;
  }

  private drop(editor: Editor): void {
    editor.store.remove();
    this.editors.delete(editor.store.id);
  }

  /** Ids sort in the order in which they were made. The random end keeps two tabs from making the same one. */
  private newId(): string {
    const ids = [...savedIds(this.shelf), ...this.editors.keys()];
    const last = Math.max(0, ...ids.map((id) => Number.parseInt(id, 10) || 0));
    return `${String(last + 1).padStart(6, "0")}x${Math.random().toString(36).slice(2, 8)}`;
  }

  /** Sees to it that there is a plan, that what is on show exists, and that a trial on show is up to date. */
  private settle(): void {
    if (this.followed.length === 0) this.open(FIRST_PLAN);
    const exists = (editor: Editor): boolean => this.editors.get(editor.store.id) === editor;
    if (this.shown && !exists(this.shown)) this.shown = this.planOf(this.shown);
    if (this.shown && (!exists(this.shown) || this.planOf(this.shown).isTrial)) this.shown = null;
    const { followed, shown } = this;
    if (!shown && followed.length === 1) this.shown = followed[0];
    if (shown?.isTrial) catchUp(shown, this.planOf(shown));
  }

  private changed(): void {
    this.settle();
    this.onChange();
  }
}
