import type { Beam } from "./search/beam.js";

const WIDENING = 3;

/**
 * Looks for a short proof of NO. Leaving out the later journeys only makes a problem easier, so if the first few have
 * no plan then nothing has; and a short search is far more likely to be exhaustive than a long one.
 *
 * It strides forward while a beam finds plans, narrows down on the first prefix where the beam fails, and widens there.
 */
export class PrefixProver {
  /** This many journeys are known to have a plan. */
  private solved = 0;
  private stride = 1;
  private width = 1;

  constructor(
    private readonly beam: Beam,
    private readonly journeys: number,
  ) {}

  /** True once only the whole problem is left, which is not its job. */
  get finished(): boolean {
    return this.solved + 1 >= this.journeys;
  }

  /** Runs one pass. Returns the length of a prefix that has no plan, if the pass proves one. */
  advance(): number | null {
    const prefix = Math.min(this.journeys - 1, this.solved + this.stride);
    const { status } = this.beam.run(prefix, this.width);
    if (status === "impossible") return prefix;
    if (status === "planned") {
      this.solved = prefix;
      this.stride *= 2;
    } else if (prefix > this.solved + 1) {
      this.stride = (prefix - this.solved) >> 1;
    } else {
      this.stride = 1;
      this.width *= WIDENING;
    }
    return null;
  }
}
