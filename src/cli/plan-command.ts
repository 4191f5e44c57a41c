import { planFile } from "../operations/plan-file.js";
import { parseArguments, UsageError } from "./arguments.js";
import { deliver, EXIT_FOR } from "./deliver.js";
import { commandsFor } from "./hints.js";
import { isTerminal, STDIN } from "./io.js";
import { PLAN_FLAGS, planRequestOf } from "./plan-options.js";
import { aboutFile, readItineraryBytes, watched } from "./planning.js";
import { checkReportPath } from "./report-file.js";

export async function planCommand(words: readonly string[]): Promise<number> {
  const given = parseArguments(words, PLAN_FLAGS, Infinity);
  const request = planRequestOf(given);
  if (given.files.length > 1) return (await import("./overview.js")).overview(given.files, request);
  if (given.files.length === 0 && isTerminal(STDIN)) {
    throw new UsageError('name an itinerary file; "passports init" writes one to start from');
  }
  const [path = "-"] = given.files;
  if (request.out !== undefined) checkReportPath(request.out, [path]);
  const { report, kind } = await aboutFile(path, request, () => {
    const bytes = readItineraryBytes(path);
    return watched(request, (options) => planFile(bytes, request.reading, options));
  });
  const isEditable = kind === "document" && path !== "-";
  await deliver(report, request, { commands: isEditable ? commandsFor(path, request.flags, report) : undefined });
  return EXIT_FOR[report.status];
}
