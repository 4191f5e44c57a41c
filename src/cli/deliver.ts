import { needsPlan, renderAny } from "../formats/render.js";
import { cautionsIn, sharingSentence } from "../formats/sentences.js";
import type { TextOptions } from "../formats/text/report.js";
import { printable } from "../model/text.js";
import { headline } from "../report/summary.js";
import type { AnyDay, Report } from "../report/types.js";
import { EXIT } from "./exit.js";
import { isTerminal, nameOf, STDERR, STDOUT, write } from "./io.js";
import type { PlanRequest } from "./plan-options.js";
import { writeReport } from "./report-file.js";

export const EXIT_FOR = { planned: EXIT.done, impossible: EXIT.impossible, undecided: EXIT.undecided };
const BYTE_ORDER_MARK = "\ufeff";

export function wantsColour(descriptor: number): boolean {
  return !process.env.NO_COLOR && process.env.TERM !== "dumb" && isTerminal(descriptor);
}

/** Says what was done, apart from the output itself. */
export function say(lines: readonly string[]): void {
  write(STDERR, lines.map((line) => `${printable(line)}\n`).join(""));
}

/** Writes a report where and how the flags ask. */
export async function deliver(
  report: Report<AnyDay>,
  { format, out }: PlanRequest,
  options: TextOptions,
): Promise<void> {
  if (report.status !== "planned" && needsPlan(format)) {
    // An empty calendar in place of the last good one would help nobody.
    const text = await renderAny(report, "text", { ...options, colour: wantsColour(STDERR) });
    write(STDERR, `${text}\nNo ${format} was written.\n`);
    return;
  }
  const isBrief = format !== "text" && format !== "json";
  // A file may be passed on unread, so what could make it wrong is said here too.
  if (isBrief || out !== undefined) say(cautionsIn(report));
  const text = await renderAny(report, format, { ...options, colour: out === undefined && wantsColour(STDOUT) });
  if (out === undefined) write(STDOUT, text);
  // Without the mark, Excel takes a CSV file for the local code page and garbles accents.
  else writeReport(out, format === "csv" && Buffer.byteLength(text) > text.length ? BYTE_ORDER_MARK + text : text);
  if (out !== undefined) say([`${headline(report)}. Wrote ${nameOf(out)}.`]);
  // These formats have no place for notes, and a note may be all that reveals a misreading.
  if (!isBrief) return;
  say(report.changes.map(({ summary }) => `Change: ${summary}`));
  say([...report.visas.flatMap(sharingSentence), ...report.notes].map((note) => `Note: ${note}`));
}
