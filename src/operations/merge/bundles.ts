import { fieldsTelling } from "../../itinerary/fields.js";
import { type CellKey, cellKey, has, meaningOf, PRESENCE, placeOf } from "./cells.js";
import type { RecordKey } from "./names.js";
import { areInStep, reconciled } from "./story.js";
import type { Bundle, Gap, Newer, Origin, Side, Sides } from "./types.js";

// Which cells stand or fall together, and which side has changed each bundle.

const KEPT: readonly string[] = fieldsTelling("kept");
const PROGRESS: readonly string[] = [...fieldsTelling("step", "ending", "news", "earlier"), "endedPassport"];
const STEPS: readonly string[] = fieldsTelling("step");
const EVENTS: readonly string[] = fieldsTelling("step", "ending");
const OUTCOMES: readonly string[] = ["received", ...fieldsTelling("ending")];
const PASSPORTS = ["plannedPassport", "endedPassport"];
/** The events that a passport is recorded with, the likeliest first. */
const WITH_A_PASSPORT: readonly string[] = ["lodged", ...EVENTS];
/** A trip moves as a whole, and a passport that has come is no longer to get. */
const PAIRS = [
  ["depart", "return"],
  ["from", "toGet"],
];

export function fieldOf({ key }: Gap): string {
  return placeOf(key).field;
}

/** Of a record that only one side has. */
export function holderOf({ gaps }: Pick<Bundle, "gaps">): Side {
  return gaps[0].mine ? "mine" : "theirs";
}

export function newerOf({ hasChanged }: Origin, key: CellKey): Newer {
  const [isMine, isTheirs] = [hasChanged("mine", key), hasChanged("theirs", key)];
  if (isMine === isTheirs) return isMine ? "both" : "unknown";
  return isMine ? "mine" : "theirs";
}

function newerOfAll(parts: readonly { readonly newer: Newer }[]): Newer {
  const all = new Set(parts.map(({ newer }) => newer));
  if (all.has("unknown")) return "unknown";
  return all.size === 1 ? parts[0].newer : "both";
}

function bundleOf(gaps: readonly Gap[], kind: Bundle["kind"] = "fields"): Bundle {
  return { kind, gaps, newer: newerOfAll(gaps) };
}

export function bundlesOf(sides: Sides, origin: Origin): Bundle[] {
  const byRecord = new Map<RecordKey, Gap[]>();
  for (const key of new Set([...sides.mine.cells.keys(), ...sides.theirs.cells.keys()])) {
    const [mine, theirs] = [sides.mine.cells.get(key), sides.theirs.cells.get(key)];
    if (meaningOf(mine) === meaningOf(theirs)) continue;
    const { record } = placeOf(key);
    const gap = besideHistory({ key, mine, theirs, newer: newerOf(origin, key) }, origin);
    byRecord.set(record, [...(byRecord.get(record) ?? []), gap]);
  }
  const bundles = [...byRecord].flatMap(([record, gaps]) =>
    has(sides.mine.cells, record) && has(sides.theirs.cells, record)
      ? ofFields(record, gaps, sides)
      : ofRecord(record, gaps, origin),
  );
  const isKept = ({ kind }: Bundle): boolean => kind === "kept";
  return [...bundles.filter((one) => !isKept(one)), ...ofKeptPlan(bundles.filter(isKept))];
}

/** A record that one side has removed and the other has gone on with was changed by both. */
function ofRecord(record: RecordKey, gaps: readonly Gap[], origin: Origin): Bundle {
  const holder = holderOf({ gaps });
  const newer = newerOf(origin, cellKey(record, PRESENCE));
  const hasGoneOn = gaps.some((gap) => !isMerePlan(gap) && origin.hasChanged(holder, gap.key));
  return { kind: "record", gaps, newer: hasGoneOn && newer !== holder && newer !== "unknown" ? "both" : newer };
}

/** A field that one side has only emptied into its history is no rival of what the other has put there since. */
function besideHistory(gap: Gap, origin: Origin): Gap {
  if (gap.newer !== "both" || (gap.mine && gap.theirs) || !STEPS.includes(fieldOf(gap))) return gap;
  const history = cellKey(placeOf(gap.key).record, "history");
  return newerOf(origin, history) === "both" ? { ...gap, newer: gap.mine ? "mine" : "theirs" } : gap;
}

function isMerePlan(gap: Gap): boolean {
  return KEPT.includes(fieldOf(gap)) && !gap.mine?.isInUse && !gap.theirs?.isInUse;
}

function ofFields(record: RecordKey, gaps: readonly Gap[], sides: Sides): Bundle[] {
  // The next attempt's passport says which one the last attempt had, unless `endedPassport` does.
  const hasEnded = gaps.some((gap) => fieldOf(gap) === "endedPassport");
  const kept = gaps.filter((gap) => isMerePlan(gap) && !(hasEnded && PASSPORTS.includes(fieldOf(gap))));
  const progress = gaps.filter((gap) => [...PROGRESS, ...KEPT].includes(fieldOf(gap)) && !kept.includes(gap));
  const others = new Map<string, Gap[]>();
  for (const gap of gaps.filter((one) => !kept.includes(one) && !progress.includes(one))) {
    const group = PAIRS.find((pair) => pair.includes(fieldOf(gap)))?.[0] ?? fieldOf(gap);
    others.set(group, [...(others.get(group) ?? []), gap]);
  }
  return [
    ...[...others.values()].map((group) => bundleOf(group)),
    ...ofProgress(record, progress, sides),
    ...(kept.length > 0 ? [bundleOf(kept, "kept")] : []),
  ];
}

function ofProgress(record: RecordKey, gaps: readonly Gap[], sides: Sides): Bundle[] {
  const hasOtherHistory = gaps.some((gap) => fieldOf(gap) === "history");
  if (hasOtherHistory && !areInStep(record, sides)) {
    const whole = bundleOf(gaps);
    return [(whole.newer === "both" && reconciled(record, gaps, sides)) || whole];
  }
  if (haveRivalOutcomes(gaps) || buildsOnRemovedStep(gaps)) return [bundleOf(gaps)];
  const passports = gaps.filter((gap) => PASSPORTS.includes(fieldOf(gap)));
  const events = gaps.filter((gap) => !passports.includes(gap));
  if (passports.length === 0) return events.map((gap) => bundleOf([gap]));
  const hosts = WITH_A_PASSPORT.flatMap((field) => events.find((gap) => fieldOf(gap) === field) ?? []);
  const host = hosts.find(({ newer }) => newer === newerOfAll(passports)) ?? hosts[0];
  // What one side has only planned gives way to what the other has done.
  const rivals = passports.filter(({ mine, theirs }) => mine?.isInUse === theirs?.isInUse);
  const together = host
    ? { ...bundleOf([host, ...passports]), newer: newerOfAll([host, ...rivals]) }
    : bundleOf(passports);
  return events.map((gap) => (gap === host ? together : bundleOf([gap]))).concat(host ? [] : together);
}

/** One side says that the visa came, and the other that it was refused. */
function haveRivalOutcomes(gaps: readonly Gap[]): boolean {
  const tellsAlone = (side: Side, other: Side): boolean =>
    gaps.some((gap) => OUTCOMES.includes(fieldOf(gap)) && gap[side] && !gap[other] && gap.newer !== other);
  return tellsAlone("mine", "theirs") && tellsAlone("theirs", "mine");
}

/** One side has taken a handing in back, and the other has recorded how it ended. */
function buildsOnRemovedStep(gaps: readonly Gap[]): boolean {
  const isSo = (remover: Side, other: Side): boolean =>
    gaps.some((gap) => STEPS.includes(fieldOf(gap)) && gap.newer === remover && !gap[remover]) &&
    gaps.some((gap) => EVENTS.includes(fieldOf(gap)) && gap.newer === other && !gap[remover]);
  return isSo("mine", "theirs") || isSo("theirs", "mine");
}

/** Two kept plans that disagree on one visa are two plans, and half of each may be none. */
function ofKeptPlan(visas: readonly Bundle[]): Bundle[] {
  const isOneSided = visas.every(({ newer }) => newer === "mine" || newer === "theirs");
  const groups = isOneSided ? ["theirs", "mine"].map((side) => visas.filter(({ newer }) => newer === side)) : [visas];
  return groups
    .filter((group) => group.length > 0)
    .map((group) => ({ kind: "kept", gaps: group.flatMap(({ gaps }) => gaps), newer: newerOfAll(group) }));
}
