import { MAX_CALENDAR_BYTES } from "../itinerary/limits.js";
import { describeProblem, InputError } from "../model/input-error.js";
import { count } from "../model/text.js";
import { importTrips } from "../operations/import/import-trips.js";
import type { Imported, ImportOptions } from "../operations/import/types.js";
import { parseArguments, UsageError } from "./arguments.js";
import { say } from "./deliver.js";
import { EXIT } from "./exit.js";
import { shellWord } from "./hints.js";
import { isTerminal, nameOf, readBytes, STDIN, STDOUT, write } from "./io.js";
import { ItineraryFile } from "./itinerary-file.js";
import { writeNew } from "./out-file.js";
import { isoDateOf } from "./plan-options.js";
import { READING_FLAGS, readingOf } from "./reading-flags.js";

const FLAGS = {
  ...READING_FLAGS,
  out: "value",
  into: "value",
  match: "value",
  home: "list",
  hops: "switch",
  today: "value",
} as const;

export async function importCommand(words: readonly string[]): Promise<number> {
  const given = parseArguments(words, FLAGS, 1);
  const [out, into, match, today] = ["out", "into", "match", "today"].map((name) => given.flags.get(name)?.[0]);
  const [path = "-"] = given.files;
  if (given.files.length === 0 && isTerminal(STDIN)) throw new UsageError("name a calendar or a table to import");
  if (into === undefined && /\.(json|[ct]sv|xlsx?|ods|ics|md)$/i.test(out ?? ""))
    throw new UsageError("an import is YAML, so --out should end in .yaml");
  const reading = readingOf(given);
  const options: ImportOptions = {
    ...reading,
    match,
    home: given.flags.get("home")?.join(", "),
    hops: given.flags.has("hops"),
    today: isoDateOf("--today", today, reading.dateOrder),
  };
  if (into === undefined) await importAnew(path, out ?? "-", options);
  else await importAgain(path, into, out, options);
  return EXIT.done;
}

async function importAnew(path: string, out: string, options: ImportOptions): Promise<void> {
  const result = await about(path, async () => importTrips(readBytes(path, MAX_CALENDAR_BYTES), options));
  const { yaml, tripCount, toFillIn } = result;
  writeImport(out, yaml);
  const next =
    toFillIn > 0 ? `Fill in or mend the ${count(toFillIn, "value")} marked TODO, then run` : "Check them, then run";
  say([
    ...remarksOf(result),
    out === "-"
      ? `Imported ${count(tripCount, "trip")}. To keep them in a file, give --out trips.yaml.`
      : `Wrote ${count(tripCount, "trip")} to ${nameOf(out)}. ${next}: passports plan ${nameOf(out)}`,
  ]);
}

/** With `out`, the itinerary is left as it is, and the result goes there. */
async function importAgain(path: string, into: string, out: string | undefined, options: ImportOptions): Promise<void> {
  // Read first, so that a slow pipe keeps no other command waiting.
  const bytes = await about(path, async () => readBytes(path, MAX_CALENDAR_BYTES));
  const reading = { fileName: into, dateOrder: options.dateOrder };
  const merge = (file: ItineraryFile): Promise<Imported> =>
    about(path, () => importTrips(bytes, { ...options, into: file.bytes }), into);
  const result = await about(into, async () => {
    if (out !== undefined) return merge(await ItineraryFile.open(into, reading));
    return ItineraryFile.change(into, reading, async (file) => {
      const merged = await merge(file);
      await file.save(merged.edits);
      return merged;
    });
  });
  const { changes, toFillIn } = result;
  if (out !== undefined) writeImport(out, result.yaml);
  const next = `${toFillIn > 0 ? "Fill in or mend what is named above, then run" : "See the plan with"}: passports plan ${shellWord(into)}`;
  const made = count(changes.length, "change");
  const outcome =
    changes.length === 0 ? `No trip in ${nameOf(into)} has changed.` : `Made ${made} to ${nameOf(into)}. ${next}`;
  say([
    ...changes.map(({ message }) => message),
    ...remarksOf(result),
    out === undefined ? outcome : `Found ${made}. ${nameOf(into)} was left as it was.`,
  ]);
}

function remarksOf({ warnings, notes }: Imported): string[] {
  return [...warnings.map((warning) => `Warning: ${warning}`), ...notes];
}

/** Its problems name their files already. */
class PlacedError extends InputError {}

/** Names the file that each problem is in. */
async function about<Result>(path: string, run: () => Promise<Result>, into?: string): Promise<Result> {
  try {
    return await run();
  } catch (error) {
    if (!(error instanceof InputError) || error instanceof PlacedError) throw error;
    const problems = error.problems.map((problem) => ({
      code: problem.code ?? "bad-input",
      message:
        into !== undefined && problem.field === "into"
          ? `${nameOf(into)}: ${problem.message}`
          : `${nameOf(path)}: ${describeProblem(problem)}`,
    }));
    throw new PlacedError(problems);
  }
}

function writeImport(out: string, yaml: string): void {
  if (out === "-") write(STDOUT, yaml);
  else writeNew(out, yaml, "name another file, or update it with --into");
}
