const ORDINALS = ["Main", "Second", "Third", "Fourth", "Fifth", "Sixth", "Seventh", "Eighth"];

/** A name may be missing, as it is while it is being typed. */
type Names = readonly (string | null | undefined)[];

export interface NamesInUse {
  readonly held: readonly string[];
  /** Those in kept plans and facts. A passport that was removed is still there, and a new one must not come into its facts. */
  readonly recorded: Names;
}

function firstFree({ held, recorded }: NamesInUse, wanted: readonly string[]): string {
  const isFreeOf = (taken: Names) => (name: string) =>
    taken.every((other) => other?.toLowerCase() !== name.toLowerCase());
  return (wanted.find(isFreeOf([...held, ...recorded])) ?? wanted.find(isFreeOf(held))) as string;
}

/** A name for one more passport. */
export function nameForAnother(names: NamesInUse): string {
  const { held } = names;
  const numbers = ORDINALS.map((_, place) => String(held.length + place + 1));
  const isCounted = held.length > 0 && held.every((name) => /^\d+$/.test(name));
  return firstFree(names, isCounted ? numbers : [...ORDINALS.slice(held.length), ...ORDINALS, ...numbers]);
}

export function nameForRenewed(names: NamesInUse): string {
  return firstFree(names, ["New", ...ORDINALS.map((_, place) => `New ${place + 2}`)]);
}
