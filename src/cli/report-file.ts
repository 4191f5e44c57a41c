import { refusal } from "../model/input-error.js";
import { nameOf } from "./io.js";
import { checkOutPath, writeWhole } from "./out-file.js";
import { isReplaceable } from "./own-report.js";
import { targetAt, writing } from "./paths.js";

/** Refuses, before any work is done, a path where a report cannot go. It may replace only another report. */
export function checkReportPath(out: string, inputs: readonly string[]): void {
  for (const input of inputs) checkOutPath(out, input);
  spareOwnFile(out);
}

/** Looks again, since a file may have been put there during the search. */
export function writeReport(out: string, text: string): void {
  writeWhole(out, text, () => spareOwnFile(out));
}

function spareOwnFile(out: string): void {
  if (writing(out, () => !targetAt(out)?.isFile() || isReplaceable(out))) return;
  const cause = "it is an itinerary or another file of your own, not an earlier report, and was left as it is";
  throw refusal("out-file-taken", `cannot write ${nameOf(out)}: ${cause}`, {
    facts: { file: out },
    advice: "; give --out another name",
  });
}
