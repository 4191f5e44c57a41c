/** A seeded generator (Lehmer's, as in C++'s minstd_rand), so that every run sees the same cases. */
export class Random {
  private state: number;

  constructor(seed: string) {
    this.state = [...seed].reduce((hash, letter) => (hash * 131 + letter.charCodeAt(0)) % 2147483646, 7) + 1;
  }

  /** Uniform in (0, 1). */
  fraction(): number {
    this.state = (this.state * 48271) % 2147483647;
    return this.state / 2147483647;
  }

  /** A whole number from `least` to `most`. */
  between(least: number, most: number): number {
    return Math.ceil(least) + Math.floor(this.fraction() * (Math.floor(most) - Math.ceil(least) + 1));
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.between(0, items.length - 1)];
  }

  shuffled<Item>(items: readonly Item[]): Item[] {
    const keyed = items.map((item) => ({ item, key: this.fraction() }));
    return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
  }
}
