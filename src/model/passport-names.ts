const ORDINALS = ["Main", "Second", "Third", "Fourth", "Fifth", "Sixth", "Seventh", "Eighth"];

/** A name may be missing while it is being typed. */
function firstFree(names: readonly (string | undefined)[], wanted: readonly string[]): string {
  const taken = names.map((name) => name?.toLowerCase());
  return wanted.find((name) => !taken.includes(name.toLowerCase())) as string;
}

/** A name for one more passport beside these. */
export function nameForAnother(names: readonly string[]): string {
  const numbers = ORDINALS.map((_, place) => String(names.length + place + 1));
  const isCounted = names.length > 0 && names.every((name) => /^\d+$/.test(name));
  return firstFree(names, isCounted ? numbers : [...ORDINALS.slice(names.length), ...ORDINALS, ...numbers]);
}

export function nameForRenewed(names: readonly string[]): string {
  return firstFree(names, ["New", ...ORDINALS.map((_, place) => `New ${place + 2}`)]);
}
