import { refusal } from "../model/input-error.js";
import { count, quote } from "../model/text.js";
import { fix } from "../operations/fix.js";
import type { Report } from "../report/types.js";
import { isListWhole, listCode, type WayOut, waysOut } from "../report/ways-out.js";
import { parseArguments, UsageError } from "./arguments.js";
import { deliver, EXIT_FOR, say } from "./deliver.js";
import { EXIT } from "./exit.js";
import { commandsFor, unstored } from "./hints.js";
import { nameOf } from "./io.js";
import { ItineraryFile } from "./itinerary-file.js";
import { PLAN_FLAGS, planRequestOf } from "./plan-options.js";
import { aboutFile, watched } from "./planning.js";
import { checkReportPath } from "./report-file.js";

export async function fixCommand(words: readonly string[]): Promise<number> {
  const given = parseArguments(words, { ...PLAN_FLAGS, list: "value" }, 2);
  const [path, number] = given.files;
  if (number === undefined)
    throw new UsageError('expected a file, and the number of a way out that "passports plan" lists');
  if (!/^[1-9]\d*$/.test(number)) throw new UsageError(`expected the number of a way out, found ${quote(number)}`);
  const request = planRequestOf(given);
  const { flags, out } = request;
  if (out !== undefined) checkReportPath(out, [path]);
  const name = nameOf(path);

  const { file, before, taken } = await aboutFile(path, request, () =>
    ItineraryFile.change(path, request.reading, async (file) => {
      const before = await watched(request, (options) => file.plan(options));
      if (before.status === "planned") {
        const advice = '. If "passports plan" had options such as --margin, give them here too';
        throw refusal("nothing-to-fix", "there is a plan, so there is nothing to fix", { advice });
      }
      const way = chosen(before, Number(number), flags.get("list")?.[0]);
      if (typeof way === "string") return { file, before, taken: way };
      const fixed = await watched(request, async (options) => fix(await file.read(), way, options));
      return { file, before, taken: { ...fixed, way, isChanged: await file.save(fixed.edits) } };
    }),
  );
  if (typeof taken === "string") {
    await deliver(
      before,
      { ...request, format: "text", out: undefined },
      { commands: commandsFor(path, flags, before) },
    );
    say(["", `${taken} Nothing in ${name} was changed.`]);
    return before.status === "undecided" ? EXIT_FOR.undecided : EXIT.badInput;
  }
  const { way, notices, report, isChanged } = taken;
  const outcome = isChanged
    ? `Changed ${name} for way out ${number}:`
    : `Way out ${number} needs no change to ${name}:`;
  say([outcome, way.summary, ...[...notices, ...file.warnings, ...file.notices].map(({ message }) => message), ""]);
  await deliver(report, request, { commands: commandsFor(path, unstored(flags), report), isJustKept: report.kept });
  return EXIT.done;
}

/** The way out that the number meant when it was printed, or why that cannot be known. */
function chosen(report: Report, number: number, code: string | undefined): WayOut | string {
  const ways = waysOut(report);
  if (report.status === "undecided") return "Time ran out.";
  if (code !== undefined && code !== listCode(ways))
    return "The ways out are no longer those that were listed. Choose again from these.";
  if (code === undefined && !isListWhole(report))
    return "Time ran out, and another run may have numbered the ways out differently. Use the command above, with its --list.";
  return (
    ways[number - 1] ??
    `There ${ways.length === 1 ? "is" : "are"} ${count(ways.length, "way")} out, and no number ${number}.`
  );
}
