import { InputError, refusal } from "../model/input-error.js";
import { count } from "../model/text.js";
import { planFile } from "../operations/plan-file.js";
import { byUrgency, type Glance, glanceAt } from "../report/next.js";
import type { Report } from "../report/types.js";
import { UsageError } from "./arguments.js";
import { EXIT_FOR, say, wantsColour } from "./deliver.js";
import { EXIT } from "./exit.js";
import { nameOf, STDOUT, write } from "./io.js";
import type { PlanRequest } from "./plan-options.js";
import { aboutFile, readItineraryBytes, watched } from "./planning.js";
import { checkReportPath, writeReport } from "./report-file.js";

/** A file that cannot be read may hide anything, and a proven conflict is worse than a search that ran out of time. */
const WORST_FIRST = [EXIT.badInput, EXIT.impossible, EXIT.undecided, EXIT.done];

interface Row extends Glance {
  readonly file: string;
  /** The traveller's, or else the file's. */
  readonly name: string;
  readonly report: Report | null;
}

/** `plan` with several files. Each is planned alone, and one that is wrong does not hide the others. */
export async function overview(paths: readonly string[], request: PlanRequest): Promise<number> {
  const { format, out } = request;
  if (format !== "text" && format !== "json")
    throw new UsageError(`an overview of several files is text or json; for ${format}, plan each file by itself`);
  if (out !== undefined) checkReportPath(out, paths);
  const rows: Row[] = [];
  for (const path of new Set(paths)) rows.push(await rowOf(path, request));
  rows.sort(byUrgency);
  const text =
    format === "json"
      ? (await import("../formats/json.js")).renderJson({ plans: rows })
      : (await import("../formats/text/overview.js")).renderOverview(
          rows.map((row) => ({
            ...row,
            marginDays: row.report?.marginDays ?? null,
            warnings: row.report?.warnings.length ?? 0,
          })),
          { colour: out === undefined && wantsColour(STDOUT) },
        );
  if (out === undefined) write(STDOUT, text);
  else {
    writeReport(out, text);
    say([`Wrote ${nameOf(out)}.`]);
  }
  const codes = rows.map(({ report }) => (report ? EXIT_FOR[report.status] : EXIT.badInput));
  return WORST_FIRST.find((code) => codes.includes(code)) ?? EXIT.done;
}

async function rowOf(file: string, request: PlanRequest): Promise<Row> {
  try {
    const { report } = await aboutFile(file, request, async () => {
      const bytes = readItineraryBytes(file);
      const planned = await watched(request, (options) =>
        planFile(bytes, { ...request.reading, fileName: file }, options),
      );
      if (planned.kind !== "contest") return planned;
      throw refusal("contest-has-no-dates", "a contest file has no dates, so it has no place in an overview");
    });
    return { file, name: report.traveller ?? nameOf(file), ...glanceAt(report), report };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    say(error.problems.map(({ message }) => `passports: ${message}`));
    return {
      file,
      name: nameOf(file),
      urgency: "unreadable",
      date: null,
      summary: `It has ${count(error.problems.length, "error")}. To see why, plan it by itself.`,
      report: null,
    };
  }
}
