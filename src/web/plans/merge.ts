import type { Edit, EditValue } from "../../itinerary/edits.js";
import type { RecordList, RecordRef } from "../../model/record.js";
import {
  differingFields,
  EVENTS,
  FACTS,
  type Fields,
  isSame,
  KEPT_PLAN,
  LISTS,
  type Records,
  UNDATED,
} from "./facts.js";
import { mergedHistory, withoutRetold, withPassportsRenamed } from "./history.js";
import { paired } from "./pairing.js";
import { newerProgress, PROGRESS } from "./progress.js";

/** A fact of mine that stays, although the other side lacks it or says otherwise. */
export interface HeldFact {
  readonly record: RecordRef;
  readonly field: string;
}

export interface MergedCopy {
  /** To be made to mine. */
  readonly edits: readonly Edit[];
  readonly held: readonly HeldFact[];
}

/** One record, as each side has it. */
interface Versions {
  readonly record: RecordRef;
  readonly base: Fields | undefined;
  readonly mine: Fields;
  readonly theirs: Fields | undefined;
}

/**
 * Takes into `mine` whatever `theirs` changed from `base`, but for the facts that mine has recorded since `base`.
 * A link and a trial both come in this way, and differ only in their `base`.
 */
export function merge(base: Records, mine: Records, theirs: Records): MergedCopy {
  const lists = LISTS.map((list) => lineUp(list, base[list], mine[list], theirs[list]));
  const records = inOneNaming(lists.flatMap(({ versions }) => versions)).map((one) => ({
    ...one,
    merged: mergedRecord(one),
  }));
  const held = records.flatMap(({ record, base, mine, theirs, merged }) =>
    newFacts(base, mine)
      .filter((field) => isSame(merged?.[field], mine[field]) && !isSame(theirs?.[field], mine[field]))
      .map((field) => ({ record, field })),
  );
  const passportsInUse = new Set(records.flatMap(({ merged }) => (merged?.lodged ? merged.plannedPassport : [])));
  // A plan that was made without some of the facts is the older plan.
  const isBehind = held.some(({ field }) => !UNDATED.includes(field));
  const edits = records.flatMap(({ record, mine, merged }): Edit[] => {
    if (!merged)
      return record.list === "passports" && passportsInUse.has(String(mine.name)) ? [] : [{ kind: "remove", record }];
    const hasNews = EVENTS.some((field) => !isSame(mine[field], merged[field]));
    return changes(record, mine, merged, isBehind && !hasNews ? KEPT_PLAN : []);
  });
  const top = changes(null, mine.top, withTheirChanges(base.top, mine.top, theirs.top), []);
  return { edits: [...top, ...edits, ...lists.flatMap(({ additions }) => additions)], held };
}

function lineUp(
  list: RecordList,
  base: readonly Fields[],
  mine: readonly Fields[],
  theirs: readonly Fields[],
): { versions: Versions[]; additions: Edit[] } {
  const [baseOfMine, theirsOfBase] = [paired(list, mine, base), paired(list, base, theirs)];
  const [myNew, theirNew] = [mine.filter((one) => !baseOfMine.has(one)), except(theirs, theirsOfBase.values())];
  const theirsOfMine = paired(list, myNew, theirNew);
  const versions = mine.map((fields, index) => {
    const before = baseOfMine.get(fields);
    const other = before ? theirsOfBase.get(before) : theirsOfMine.get(fields);
    return { record: { list, index }, base: before, mine: fields, theirs: other };
  });
  const additions = except(theirNew, theirsOfMine.values()).map(
    (values): Edit => ({ kind: "add", list, values: values as Record<string, EditValue> }),
  );
  return { versions, additions };
}

/** A line of history is one line on every side, whatever each calls its passport. */
function inOneNaming(all: readonly Versions[]): Versions[] {
  const passports = all.filter(({ record }) => record.list === "passports");
  const renamed = (side: "base" | "mine" | "theirs"): ((fields: Fields) => Fields) => {
    const names = passports.map((one): [string, string] => [
      String(one[side]?.name),
      String((mergedRecord(one) ?? one.mine).name),
    ]);
    return (fields) => withPassportsRenamed(fields, new Map(names));
  };
  const [asBase, asMine, asTheirs] = [renamed("base"), renamed("mine"), renamed("theirs")];
  return all.map(({ record, base, mine, theirs }) => ({
    record,
    base: base && asBase(base),
    mine: asMine(mine),
    theirs: theirs && asTheirs(theirs),
  }));
}

function except(all: readonly Fields[], some: Iterable<Fields>): Fields[] {
  const unwanted = new Set(some);
  return all.filter((fields) => !unwanted.has(fields));
}

function newFacts(base: Fields | undefined, mine: Fields): string[] {
  return FACTS.filter((field) => mine[field] !== undefined && !isSame(mine[field], base?.[field]));
}

/** Null if the record is to go. */
function mergedRecord({ base, mine, theirs }: Versions): Fields | null {
  if (!theirs) return base && newFacts(base, mine).length === 0 ? null : mine;
  const [own, other] = [withoutRetold(base ?? {}, mine, theirs), withoutRetold(base ?? {}, theirs, mine)];
  const facts = newFacts(base, own);
  const undated = facts.filter((field) => UNDATED.includes(field));
  // If they have made history of all that was mine, the attempt under way is theirs.
  const isOvertaken = own !== mine && EVENTS.every((field) => own[field] === undefined);
  return {
    ...withTheirChanges(base ?? {}, own, other),
    ...only(undated, own),
    ...(facts.length > undated.length && only(PROGRESS, newerProgress(own, other))),
    ...(isOvertaken && only(PROGRESS, other)),
    history: mergedHistory(base ?? {}, mine, theirs),
  };
}

function withTheirChanges(base: Fields, mine: Fields, theirs: Fields): Fields {
  return { ...mine, ...only(differingFields(base, theirs), theirs) };
}

function only(names: readonly string[], fields: Fields): Fields {
  return Object.fromEntries(names.map((name) => [name, fields[name]]));
}

function changes(record: RecordRef | null, before: Fields, after: Fields, leftAlone: readonly string[]): Edit[] {
  return differingFields(before, after)
    .filter((field) => !leftAlone.includes(field))
    .map((field) => ({ kind: "set", record, field, value: after[field] ?? null }));
}
