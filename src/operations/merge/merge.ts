import type { TypedValue } from "../../files/typed.js";
import { fieldsTelling } from "../../itinerary/fields.js";
import { tripsInDoubt, withoutRecords } from "./aftermath.js";
import { bundlesOf, fieldOf, holderOf } from "./bundles.js";
import { type Cell, type CellKey, type Cells, cellKey, has, isOrder, itineraryOf, namer, placeOf } from "./cells.js";
import { factsInField, factsLacking } from "./facts.js";
import type { Matched } from "./matching.js";
import { listOf, type RecordKey, recordsReferredTo, withNames } from "./names.js";
import { factsAmong } from "./suggest.js";
import type {
  Bundle,
  Choices,
  Difference,
  DifferingField,
  Gap,
  Merged,
  Merging,
  Origin,
  Side,
  Sides,
} from "./types.js";

// The one merge. A link, a saved file, a sheet, a calendar and a trial all come in by it, and differ only in their
// `Origin`. What one side alone has changed follows that side. About all else the user is asked.

type Decision = Bundle &
  Pick<Difference, "key" | "isAsked" | "suggested" | "removesFacts"> & {
    /** For a record: the side that lacks it knows too little of it, so it can only be removed as it is by hand. */
    readonly needsCare?: boolean;
  };

const NEWS: readonly string[] = fieldsTelling("news");

export interface MergedCells extends Merged {
  readonly cells: Cells;
}

export function merge({ sides, lookalikes, idIn, guessed, today }: Matched, origin: Origin): Merging<MergedCells> {
  const gone = new Set(factsLacking(factsAmong(sides.mine.cells), factsAmong(sides.theirs.cells)));
  const decisions = withRecordsInUse(
    bundlesOf(sides, origin).map((bundle) => decided(bundle, sides, origin, gone)),
    sides,
  );
  const nameOf = namer(cellsAfter(decisions, sides), sides.mine.cells, sides.theirs.cells);
  const differences = decisions
    .map(({ gaps, needsCare: _needsCare, ...decision }) => ({
      ...decision,
      fields: gaps.flatMap((gap) => shown(gap, sides, nameOf)),
    }))
    .filter(({ fields }) => fields.length > 0);
  return {
    differences,
    lookalikes,
    resultOf(choices) {
      const removed = decisions.filter((one) => one.needsCare && sideChosen(one, choices) !== holderOf(one));
      const staying = removed.map((one): [string, Side] => [one.key, holderOf(one)]);
      const cells = cellsAfter(decisions, sides, new Map([...(choices ?? []), ...staying]));
      const itinerary = itineraryOf(cells, [sides.mine.cells, sides.theirs.cells]);
      const records = removed.map(({ key }) => placeOf(key).record);
      return { ...withoutRecords(itinerary, records, today), cells, idIn, unsure: tripsInDoubt(cells, sides, guessed) };
    },
  };
}

/** `gone` are my facts that theirs has nowhere. */
function decided(bundle: Bundle, sides: Sides, origin: Origin, gone: ReadonlySet<string>): Decision {
  const { kind, gaps, newer } = bundle;
  const losesFact = (gap: Gap): boolean => factsRemovedBy(gap).some((fact) => gone.has(fact));
  const removesFacts = gaps.some(losesFact);
  const decision = { ...bundle, key: gaps[0].key, removesFacts };
  if (newer === "theirs" && removesFacts && !origin.isTrusted) return { ...decision, isAsked: true, suggested: "mine" };
  if (newer === "mine" || newer === "theirs") return { ...decision, isAsked: false, suggested: newer };
  if (kind === "record") return { ...decision, isAsked: true, suggested: holderOf(bundle) };
  // News of a wait is overtaken by whatever ends it. No other fact goes unless the user chooses that.
  const mustStay = gaps.some((gap) => !NEWS.includes(fieldOf(gap)) && losesFact(gap));
  return { ...decision, isAsked: true, suggested: mustStay ? "mine" : origin.suggest(bundle, sides) };
}

/** A fact that gets another value is corrected, and not removed. */
function factsRemovedBy(gap: Gap): string[] {
  const [mine, theirs] = [gap.mine, gap.theirs].map((cell) => factsInField(fieldOf(gap), cell?.standard));
  return mine.length > theirs.length ? factsLacking(mine, theirs) : [];
}

export function sideChosen({ key, suggested }: Pick<Difference, "key" | "suggested">, choices?: Choices): Side {
  return choices?.get(key) ?? suggested;
}

/** A passport that one side has removed and the other has handed in must not just go. Nor a trip that is waited for. */
function withRecordsInUse(decisions: readonly Decision[], sides: Sides): Decision[] {
  const uses = [...cellsAfter(decisions, sides)].filter(([key, { isInUse }]) => {
    const { field } = placeOf(key);
    return field === "plannedPassport" ? isInUse : field !== "history";
  });
  const inUse = new Set(uses.flatMap(([, { value }]) => recordsReferredTo(value)));
  return decisions.map((decision) => {
    if (decision.kind !== "record") return decision;
    const holder = holderOf(decision);
    const isNeeded = inUse.has(placeOf(decision.key).record) && decision.suggested !== holder;
    const needsCare = isNeeded || (decision.isAsked && (holder === "mine" || decision.newer === "both"));
    return needsCare ? { ...decision, isAsked: true, suggested: holder, needsCare } : decision;
  });
}

function cellsAfter(decisions: readonly Decision[], sides: Sides, choices?: Choices): Map<CellKey, Cell> {
  const cells = new Map(sides.mine.cells);
  const taken = decisions.filter((one) => sideChosen(one, choices) === "theirs");
  for (const { key, theirs } of taken.flatMap(({ gaps }) => gaps)) {
    if (theirs) cells.set(key, theirs);
    else cells.delete(key);
  }
  return cells;
}

/** Nothing for what the user would not see: the order of a list, or a passport that has only come into use. */
function shown(gap: Gap, sides: Sides, nameOf: (record: RecordKey) => string): DifferingField[] {
  const { record, field } = placeOf(gap.key);
  const [mine, theirs] = [gap.mine, gap.theirs].map(
    (cell): TypedValue | undefined => cell && withNames(cell.value, nameOf),
  );
  const isBookkeeping = field === "uid" || isOrder(gap.key);
  if (isBookkeeping || String(mine) === String(theirs)) return [];
  return [{ list: listOf(record), ...titleOf(record, sides), field, mine, theirs }];
}

function titleOf(record: RecordKey, sides: Sides): Pick<DifferingField, "name" | "depart"> {
  const { cells, parsed } = has(sides.mine.cells, record) ? sides.mine : sides.theirs;
  const name = namer(cells)(record);
  const isShared = [...parsed].some(([other, fields]) => other !== record && fields.name === name);
  const depart = isShared ? cells.get(cellKey(record, "depart"))?.standard : undefined;
  return { name, ...(depart && { depart: String(depart) }) };
}
