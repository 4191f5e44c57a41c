import type { VNode } from "preact";
import type { Plans } from "../../plans/plans.js";
import type { Importer } from "../../state/use-import.js";

/** What the app gives to the overview and to a plan alike. */
export interface Frame {
  readonly plans: Plans;
  readonly importer: Importer;
  /** Those that are about no one plan. */
  readonly notices: VNode;
  addTraveller(): void;
  askForLink(): void;
}
