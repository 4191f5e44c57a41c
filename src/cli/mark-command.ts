import { renderOpening } from "../formats/text/report.js";
import { listed, printable } from "../model/text.js";
import { asPlannedEdits } from "../operations/backlog.js";
import { MARKS } from "../operations/mark.js";
import { markAsReported } from "../operations/mark-as-reported.js";
import type { Mark } from "../report/answers.js";
import { type FlagKinds, parseArguments, UsageError } from "./arguments.js";
import { wantsColour } from "./deliver.js";
import { EXIT } from "./exit.js";
import { commandsFor, unstored } from "./hints.js";
import { STDOUT, write } from "./io.js";
import { ItineraryFile } from "./itinerary-file.js";
import { isoDateOf, planRequestOf, SETTING_FLAGS } from "./plan-options.js";
import { aboutFile, watched } from "./planning.js";

const FLAGS: FlagKinds = {
  ...SETTING_FLAGS,
  passport: "value",
  "as-planned": "switch",
  today: "value",
  "date-order": "value",
  encoding: "value",
  "time-limit": "value",
};

export async function markCommand(words: readonly string[]): Promise<number> {
  const given = parseArguments(words, FLAGS, 4);
  const [path, name, word, typedDate] = given.files;
  const isAsPlanned = given.flags.has("as-planned");
  if (isAsPlanned && (path === undefined || name !== undefined || given.flags.has("passport")))
    throw new UsageError(
      "--as-planned is about every step that is overdue, so it takes a file and no visa or passport",
    );
  if (!isAsPlanned && word === undefined) {
    throw new UsageError(`expected a file, a visa, and what happened: ${listed(MARKS, "or")}`);
  }
  const request = planRequestOf(given);
  const { today, reading } = request;
  const options = {
    today,
    date: isoDateOf("DATE", typedDate, reading.dateOrder),
    passport: given.flags.get("passport")?.[0],
  };

  const { file, marked } = await aboutFile(path, request, () =>
    ItineraryFile.change(path, reading, async (file) => {
      const itinerary = await file.read();
      const marked = isAsPlanned
        ? asPlannedEdits(itinerary, await watched(request, (planning) => file.plan(planning)))
        : await markAsReported(itinerary, name, word as Mark, options);
      await file.save(marked.edits);
      return { file, marked };
    }),
  );
  const notices = [...marked.notices, ...file.warnings, ...file.notices].map(({ message }) => message);
  const outcome = isAsPlanned && marked.edits.length === 0 ? "Nothing was recorded." : "Recorded.";
  write(STDOUT, `${[`${outcome} ${marked.summary}`, ...notices].map(printable).join("\n")}\n\n`);
  const asOfNow = { ...request, today: marked.today };
  const report = await watched(asOfNow, (planning) => file.plan(planning));
  write(
    STDOUT,
    renderOpening(report, { colour: wantsColour(STDOUT), commands: commandsFor(path, unstored(given.flags), report) }),
  );
  return EXIT.done;
}
