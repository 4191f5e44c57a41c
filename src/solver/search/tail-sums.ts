/** A million sums, 8 MB: enough to split forty numbers in the middle. */
const MOST_NUMBERS = 20;

/**
 * Meets a subset search in the middle: the sorted subset sums of the last few numbers of a list.
 * If none of them lies in the range that the search still needs, no choice among those numbers can serve.
 */
export class TailSums {
  /** `sums[k]` is for the last k numbers. */
  private sums: Float64Array[] = [Float64Array.of(0)];

  /** How many numbers are covered. */
  get length(): number {
    return this.sums.length - 1;
  }

  get canGrow(): boolean {
    return this.length < MOST_NUMBERS;
  }

  clear(): void {
    if (this.sums.length > 1) this.sums.length = 1;
  }

  /** Covers one more number, the one before those covered so far. */
  grow(number: number): void {
    const without = this.sums[this.length];
    const merged = new Float64Array(2 * without.length);
    let size = 0;
    for (let low = 0, high = 0; high < without.length; ) {
      const sum = low < without.length && without[low] <= without[high] + number ? without[low++] : without[high++] + number;
      if (size === 0 || merged[size - 1] !== sum) merged[size++] = sum;
    }
    this.sums.push(merged.subarray(0, size));
  }

  /** Whether some subset of the last `count` numbers adds up to `least`, `most` or anything between. */
  reaches(count: number, least: number, most: number): boolean {
    const sums = this.sums[count];
    let low = 0;
    let high = sums.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (sums[middle] < least) low = middle + 1;
      else high = middle;
    }
    return low < sums.length && sums[low] <= most;
  }
}
