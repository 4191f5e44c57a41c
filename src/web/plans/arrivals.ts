import { type Draft, documentOf } from "../draft/draft.js";
import { mergingInto, withMerge } from "../draft/imports.js";
import type { Editor } from "../state/editor.js";
import { forThePage } from "../wording.js";
import { recordsIn, travellerOf, withMerged } from "./drafts.js";
import { type Fields, type Records, withoutFacts } from "./facts.js";
import { type MergedCopy, merge } from "./merge.js";
import { paired, plainName } from "./pairing.js";
import type { Plans } from "./plans.js";

// Plans that come from outside: by a link, in another traveller's file, or in a sheet of several people.

function countSharedTrips(one: Draft, other: Draft): number {
  return paired("trips", recordsIn(one).trips, recordsIn(other).trips).size;
}

export function plansNamed(plans: Plans, traveller: string | null): Editor[] {
  const isTheirs = ({ state }: Editor): boolean => plainName(travellerOf(state.draft)) === plainName(traveller);
  return plans.followed.filter(isTheirs);
}

function likest(candidates: readonly Editor[], draft: Draft): Editor | undefined {
  const counts = candidates.map(({ state }) => countSharedTrips(state.draft, draft));
  return candidates[counts.indexOf(Math.max(...counts))];
}

/** The plan that an arrival may be another copy of: the same traveller's or, where either has no name, one that shares a trip. */
export function counterpartOf(plans: Plans, draft: Draft): Editor | undefined {
  if (plans.isBlank) return undefined;
  const traveller = travellerOf(draft);
  const sharesTrip = ({ state }: Editor): boolean => countSharedTrips(state.draft, draft) > 0;
  if (traveller === null) return likest(plans.followed.filter(sharesTrip), draft);
  return likest(plansNamed(plans, traveller), draft) ?? likest(plansNamed(plans, null).filter(sharesTrip), draft);
}

/** What makes a plan like the copy that has arrived, but for the plan's own facts, and its name if the copy has none. */
export function updateFrom(mine: Draft, arrived: Draft): MergedCopy {
  const [records, theirs] = [recordsIn(mine), recordsIn(arrived)];
  const top = { traveller: records.top.traveller, ...theirs.top };
  return merge(withoutFacts(records), records, { ...theirs, top, passports: withPassportsGot(theirs, records) });
}

/** Getting a passport leaves no fact but its first day, so a copy that has it still to get is the older one. */
function withPassportsGot({ passports }: Records, mine: Records): Fields[] {
  const pairs = paired("passports", passports, mine.passports);
  return passports.map((theirs) => {
    const own = pairs.get(theirs);
    return theirs.toGet && own?.from && !own.toGet ? { ...theirs, toGet: undefined, from: own.from } : theirs;
  });
}

export function update(plan: Editor, arrived: Draft): void {
  plan.see(null);
  plan.edit((mine) => withMerged(mine, updateFrom(mine, arrived), arrived.doubts), { done: "The plan is updated." });
}

/** What a sheet did to each traveller's plan. */
export type Opened = Record<"added" | "updated" | "unchanged", Editor[]>;

/** For a traveller who has a plan already, the rows come in as they do when a sheet is opened in that plan. */
export function openSheet(plans: Plans, drafts: readonly Draft[]): Opened {
  const opened: Opened = { added: [], updated: [], unchanged: [] };
  for (const draft of drafts) {
    const traveller = travellerOf(draft);
    const plan = traveller === null ? undefined : likest(plansNamed(plans, traveller), draft);
    if (!plan) opened.added.push(plans.add(draft));
    else opened[takeRows(plan, draft) ? "updated" : "unchanged"].push(plan);
  }
  return opened;
}

/** Returns whether the rows had anything new. A trip that they no longer have stays, with a warning. */
function takeRows(plan: Editor, rows: Draft): boolean {
  const { draft, today } = plan.state;
  const merging = mergingInto(draft, { kind: "table", trips: documentOf(rows).trips }, { today });
  const { edits, vanished, notices } = merging.merge;
  const warnings = [...vanished, ...notices.filter(({ level }) => level === "warning")].map(forThePage);
  if (edits.length === 0 && warnings.length === 0) return false;
  plan.edit(() => withMerge(merging, new Map(), [...rows.doubts, ...warnings]));
  return true;
}
