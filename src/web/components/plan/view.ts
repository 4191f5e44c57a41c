import type { Report } from "../../../report/types.js";
import type { Draft, Move } from "../../draft/types.js";
import type { Actions } from "../../state/use-actions.js";

/** What every part of the plan is drawn from. */
export interface View<Shown extends Report = Report> {
  readonly report: Shown;
  /** The draft that the report is on. */
  readonly draft: Draft;
  /** The device's date, on which something that is done now is dated. A first day can make the report's another. */
  readonly today: string;
  /** Facts belong to the plan that is followed, so a copy that is only being tried takes none. */
  readonly isTrial: boolean;
  /** Whether the editor has a question of its own open, so that the plan may rest on a slip. */
  readonly isQueried: boolean;
  /** What is to be announced, and how many of those are kept already. */
  readonly moves: readonly Move[];
  readonly keptMoves: number;
  readonly actions: Actions;
}
