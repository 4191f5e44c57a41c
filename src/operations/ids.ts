// A record's id outlasts its name and its dates. It is short, since a link carries one for every record.

/** Makes an id for a record that has none, or whose own is taken. `likeness` is what the record now says of itself. */
export type IdMaker = (likeness: string) => string;

export function likenessOfRecord(list: string, { name, depart }: Readonly<Record<string, unknown>>): string {
  return [list, name, depart].join(" ");
}

/** A letter comes first, so that no reader takes an id for a number. */
function spelt(number: number): string {
  return (10 + (number % 26)).toString(36) + (Math.floor(number / 26) % 36 ** 5).toString(36).padStart(5, "0");
}

export function randomId(): string {
  return spelt(Math.floor(Math.random() * 2 ** 32));
}

/**
 * For files, and for what an earlier release saved. Two devices, two tabs and every step of Undo each read those by
 * themselves, and must arrive at the same ids. This is the FNV-1a hash.
 */
export function derivedId(likeness: string): string {
  let hash = 0x811c9dc5;
  for (const letter of likeness) hash = Math.imul(hash ^ letter.charCodeAt(0), 0x01000193);
  return spelt(hash >>> 0);
}

/** Gives out ids that differ from each other and from `taken`. */
export class Ids {
  private readonly taken: Set<string>;

  constructor(
    taken: readonly string[] = [],
    private readonly make: IdMaker = randomId,
  ) {
    this.taken = new Set(taken);
  }

  /** The record's own id, if it has one that is free. */
  claim(own: string, likeness: string): string {
    let id = own.trim();
    for (let tries = 0; id === "" || this.taken.has(id); tries++) id = this.make(`${tries} ${likeness}`);
    this.taken.add(id);
    return id;
  }
}
