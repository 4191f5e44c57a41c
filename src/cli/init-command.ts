import { pathToFileURL } from "node:url";
import { starterFile } from "../itinerary/starter.js";
import { today } from "../model/days.js";
import { parseArguments, UsageError } from "./arguments.js";
import { EXIT } from "./exit.js";
import { nameOf, STDOUT, write } from "./io.js";
import { writeNew } from "./out-file.js";
import { shippedFile } from "./shipped.js";

export function initCommand(words: readonly string[]): number {
  const [path = "trips.yaml"] = parseArguments(words, {}, 1).files;
  if (/\.(json|[ct]sv|xlsx?)$/i.test(path))
    throw new UsageError("the starter file is YAML, so its name should end in .yaml");
  const text = starterFile(today(), pathToFileURL(shippedFile("itinerary.schema.json")).href);
  if (path === "-") {
    write(STDOUT, text);
    return EXIT.done;
  }
  writeNew(path, text, "name another file");
  write(STDOUT, `Wrote ${nameOf(path)}. Put in your own trips, then run: passports plan ${nameOf(path)}\n`);
  return EXIT.done;
}
