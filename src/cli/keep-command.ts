import { keepEdits, onceKept } from "../operations/keep.js";
import { parseArguments, UsageError } from "./arguments.js";
import { deliver, EXIT_FOR, say } from "./deliver.js";
import { commandsFor, unstored } from "./hints.js";
import { nameOf } from "./io.js";
import { ItineraryFile } from "./itinerary-file.js";
import { PLAN_FLAGS, planRequestOf } from "./plan-options.js";
import { aboutFile, watched } from "./planning.js";
import { checkReportPath } from "./report-file.js";

export async function keepCommand(words: readonly string[]): Promise<number> {
  const given = parseArguments(words, PLAN_FLAGS, 1);
  const request = planRequestOf(given);
  const [path] = given.files;
  if (path === undefined) throw new UsageError("name the itinerary whose plan is to be kept");
  if (request.out !== undefined) checkReportPath(request.out, [path]);
  const { file, report, isChanged } = await aboutFile(path, request, () =>
    ItineraryFile.change(path, request.reading, async (file) => {
      const report = await watched(request, (options) => file.plan(options));
      const isChanged = report.status === "planned" && (await file.save(keepEdits(await file.read(), report)));
      return { file, report, isChanged };
    }),
  );
  const name = nameOf(path);
  if (report.status === "planned") {
    const commands = commandsFor(path, unstored(given.flags), report);
    await deliver(onceKept(report), request, { commands, isJustKept: true });
    const outcome = isChanged ? `Kept this plan in ${name}.` : `${name} holds this plan already.`;
    say(["", outcome, ...file.notices.map(({ message }) => message)]);
  } else {
    await deliver(report, request, { commands: commandsFor(path, given.flags, report) });
    say(["", `With no plan to keep, ${name} was left as it was.`]);
  }
  return EXIT_FOR[report.status];
}
