import { fieldOf } from "./bundles.js";
import { type Cells, meaningOf, placeOf } from "./cells.js";
import { FACTS, factsInField } from "./facts.js";
import { sideAhead } from "./story.js";
import type { Bundle, Gap, Side, Sides } from "./types.js";

// What to suggest where the user is asked.

/** A passport that is no longer to get has come. */
const WEIGHTS: Readonly<Record<string, number | undefined>> = { toGet: -2 };

export function factsAmong(cells: Cells): string[] {
  return [...cells].flatMap(([key, { standard }]) => factsInField(placeOf(key).field, standard));
}

export function holdsFacts({ gaps }: Bundle): boolean {
  return gaps.some((gap) => FACTS.includes(fieldOf(gap)) || gap.mine?.isInUse || gap.theirs?.isInUse);
}

function sideWithMore(amountOf: (side: Side) => number | string): Side | null {
  const [mine, theirs] = [amountOf("mine"), amountOf("theirs")];
  return mine === theirs ? null : mine > theirs ? "mine" : "theirs";
}

/** The side that knows more, so that the suggestion loses least. Null if neither does. */
export function fullerSide({ kind, gaps }: Bundle, sides: Sides): Side | null {
  const weightOf = (gap: Gap, side: Side): number => (gap[side] ? (WEIGHTS[fieldOf(gap)] ?? 1) : 0);
  const isStory = gaps.some((gap) => fieldOf(gap) === "history");
  return (
    (kind === "kept" ? sideWithMore((side) => factsAmong(sides[side].cells).length) : null) ??
    (isStory ? sideAhead(placeOf(gaps[0].key).record, sides) : null) ??
    sideWithMore((side) => gaps.reduce((sum, gap) => sum + weightOf(gap, side), 0))
  );
}

/** Both devices make this choice alike, so they agree even if their links cross. Of two days it takes the later. */
export function laterSide({ gaps }: Bundle): Side {
  const sorted = [...gaps].sort((one, other) => (one.key < other.key ? -1 : 1));
  return sideWithMore((side) => sorted.map((gap) => meaningOf(gap[side])).join()) ?? "mine";
}
