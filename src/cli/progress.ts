import type { Timed } from "../model/time-limit.js";
import { isTerminal, STDERR, write } from "./io.js";

const ERASE_LINE = "\r\x1b[K";

/** Shows the seconds go by on a terminal, once a search has taken more than one. */
export class Progress {
  private shown = 0;

  readonly report: NonNullable<Timed["onProgress"]> = ({ elapsedSeconds }) => {
    const seconds = Math.floor(elapsedSeconds);
    if (seconds <= this.shown || !isTerminal(STDERR)) return;
    this.shown = seconds;
    write(STDERR, `${ERASE_LINE}Still searching after ${seconds} s. Press Ctrl+C to stop.`);
  };

  clear(): void {
    if (this.shown > 0) write(STDERR, ERASE_LINE);
  }
}
