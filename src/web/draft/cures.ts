import type { Notice } from "../../model/notice.js";
import { passportLabel } from "../../model/text.js";
import { waysToJoin } from "../../operations/two-visas.js";
import { FOLLOWS_TODAY, withoutFirstDay } from "./answers.js";
import { NONE } from "./controls.js";
import { documentOf, nameOf, recordOf, rowAt, textOf } from "./draft.js";
import { withEdits, withValues } from "./edits.js";
import { linked } from "./links.js";
import type { Draft } from "./types.js";

/** A button that changes the draft, and what is then said beside Undo. */
export interface Reply {
  readonly label: string;
  readonly done: string;
  change(draft: Draft): Draft;
}

/** The buttons for a warning whose cure needs nothing to be typed. */
export function curesFor({ cure, facts }: Notice): Reply[] {
  if (cure?.kind === "remove" && cure.field === "from")
    return [{ label: "Plan from today", done: FOLLOWS_TODAY, change: withoutFirstDay }];
  if (cure?.kind !== "set" || cure.field !== "replaces" || !cure.value || !Array.isArray(facts?.passports)) return [];
  const [name] = facts.passports;
  const replacing = (old: string, label: string): Reply => ({
    label,
    done: `${label}.`,
    change(draft) {
      const passport = draft.passports.find(({ values }) => textOf(values.name).trim().normalize() === name);
      return passport ? linked(withValues(draft, passport.id, { replaces: [old] })) : draft;
    },
  });
  return [replacing(cure.value, `${name} replaces ${cure.value}`), replacing(NONE, `${name} is a second passport`)];
}

/** The buttons that make one trip with two visas of the rows with these ids. None once their dates differ. */
export function curesForSameDates(draft: Draft, transitId: string, stayId: string, today: string): Reply[] {
  const [transit, stay] = [transitId, stayId].map((id) => recordOf(draft, id));
  if (!transit || !stay) return [];
  const [second, first] = [transit, stay].map((record) => nameOf(rowAt(draft, record)));
  return waysToJoin(documentOf(draft), transit, stay, today).map(({ passport, edits }) => ({
    label: passport === null ? "Yes, one trip with two visas" : `Yes, both visas in ${passportLabel(passport)}`,
    done: `${second} is now on the way to ${first} and on the way back. Remove the way back if it needs no visa.`,
    change: (before) => withEdits(before, edits),
  }));
}
