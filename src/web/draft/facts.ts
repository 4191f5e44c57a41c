import { dayOf } from "../../model/days.js";
import type { RecordList } from "../../model/record.js";
import { KEPT_DAYS, LISTS, YES } from "./controls.js";
import { allRows, changed, idsBeside, newRow, textOf, withRows } from "./draft.js";
import { heirOf, withValues } from "./edits.js";
import type { Baseline, Draft, Row, Values } from "./types.js";

// Typing can take a recorded fact away, or move it to another visa, and no report could tell. So the page asks.

const FACTS = ["applied", "approved", "lodged", "expected", "received", "askedBack", "refused", "withdrawn"] as const;
/** A trip that moves by more than this may be another trip. */
const MOST_DAYS_MOVED = 30;

/** `cleared`: the day of handing in was taken out, and nothing says that the passport is back. */
export type Query = "cleared" | "renamed" | "moved";

function dayIn(text: string | undefined): number | undefined {
  try {
    // A picker gives years such as 0020 while one is typed.
    return text?.startsWith("0") ? undefined : dayOf(text ?? "");
  } catch {
    return undefined;
  }
}

function hasFacts({ values }: Row): boolean {
  return FACTS.some((field) => values[field]);
}

/** Whether anything is kept or recorded. */
export function isFollowed(draft: Draft): boolean {
  return allRows(draft).some((row) => hasFacts(row) || KEPT_DAYS.some((field) => row.values[field]));
}

/** Goes by the row alone, since a draft with an error has no report. It errs towards asking. */
function mayBeAway({ lodged, received, refused, withdrawn }: Values): boolean {
  return Boolean(lodged) && !received && [refused, withdrawn].every((end) => textOf(end) < textOf(lodged));
}

/** Whether removing the row would take with it the only word that a passport is away. */
export function holdsPassportAway(draft: Draft, row: Row): boolean {
  return mayBeAway({ lodged: row.was?.lodged, ...row.values }) && !heirOf(draft, row);
}

/** To be applied before the user's own change to a row, so that `queryOf` can compare. */
export function withBaseline(draft: Draft, id: string): Draft {
  return withRows(draft, (row) => {
    if (row.id !== id || !hasFacts(row)) return row;
    const [name, depart, back, lodged] = (["name", "depart", "return", "lodged"] as const).map((field) =>
      textOf(row.values[field]),
    );
    // A corrected day of handing in is the one to come back to.
    return { ...row, was: { name, depart, return: back, ...row.was, ...(dayIn(lodged) !== undefined && { lodged }) } };
  });
}

function queryOf(list: RecordList, row: Row): Query | null {
  const { was, values } = row;
  if (!was) return null;
  if (!values.lodged && mayBeAway({ ...values, lodged: was.lodged })) return "cleared";
  if (list !== "trips" || !hasFacts(row)) return null;
  const [name, oldName] = [textOf(values.name), was.name ?? ""].map((text) => text.trim().toLowerCase());
  if (name && oldName && name !== oldName) return "renamed";
  const [day, oldDay] = [dayIn(textOf(values.depart)), dayIn(was.depart)];
  return day !== undefined && oldDay !== undefined && Math.abs(day - oldDay) > MOST_DAYS_MOVED ? "moved" : null;
}

/** What the page has to ask about the changes that were typed. */
export function queriesOf(draft: Draft): { row: Row; query: Query }[] {
  return LISTS.flatMap((list) =>
    draft[list].flatMap((row) => {
      const query = queryOf(list, row);
      return query ? { row, query } : [];
    }),
  );
}

function settled({ was: _was, ...row }: Row): Row {
  return row;
}

/** The user stands by what they typed. With no handing in, there is no wait for news to be about. */
export function withChangeConfirmed(draft: Draft, id: string, query: Query): Draft {
  const confirmed = withRows(draft, (row) => (row.id === id ? settled(row) : row));
  return query === "cleared" ? withValues(confirmed, id, { expected: "", askedBack: "" }) : confirmed;
}

export function withStillAway(draft: Draft, id: string): Draft {
  const row = allRows(draft).find((one) => one.id === id);
  return withValues(draft, id, { lodged: row?.values.lodged ?? row?.was?.lodged });
}

/** The row is given up, but stays, since it says where the passport is. */
export function withCancelled(draft: Draft, id: string): Draft {
  return withValues(withStillAway(draft, id), id, { cancelled: YES });
}

/** The trip needs a visa of its own. If the old one keeps a passport or serves other trips, it stays behind, cancelled. */
export function withFactsLeftBehind(draft: Draft, id: string): Draft {
  const ofOldVisa = [...FACTS, ...KEPT_DAYS, "endedPassport", "appointments", "validUntil", "visa"];
  const cleared = Object.fromEntries(ofOldVisa.map((field) => [field, ""]));
  return withRows(draft, (row) => {
    if (row.id !== id) return row;
    const fresh = { ...settled(row), values: changed(row.values, cleared) };
    if (!mayBeAway(row.values) && !heirOf(draft, row)) return fresh;
    const { lodged: _lodged, ...identity }: Baseline = row.was ?? {};
    return [
      {
        ...newRow("trips", {}, idsBeside(draft)),
        values: changed(row.values, { ...identity, uid: "", cancelled: YES }),
      },
      fresh,
    ];
  });
}
