import type { Source } from "../itinerary/source.js";
import type { ReadOptions } from "../itinerary/types.js";
import { InputError, refusal } from "../model/input-error.js";
import { flightLogIn } from "./calendar/log-columns.js";
import { guessAsHint, type Opened, openFile } from "./open.js";
import { plainJson } from "./plain-json.js";
import { withOverrides } from "./trial.js";

export { isDocument } from "./open.js";
export { problemsOf } from "./trial.js";

export function calendarRefusal(): InputError {
  return needsImport("is-a-calendar", "this is a calendar, which holds no processing times");
}

function needsImport(code: string, statement: string): InputError {
  const advice = '; turn it into an itinerary with "passports import FILE --out trips.yaml"';
  return refusal(code, statement, { cure: { kind: "import" }, advice });
}

/** An itinerary as a file gives it, not yet checked. */
export async function readSource(input: Uint8Array | string, options: ReadOptions): Promise<Source> {
  const opened = await openFile(input, options);
  const completed = (source: Source): Source => {
    const guessed = {
      guessedEncoding: opened.guess !== undefined,
      notices: [...(opened.guess ? [opened.guess] : []), ...(source.notices ?? [])],
      hints: [...(source.hints ?? []), ...guessAsHint(opened)],
    };
    return withOverrides({ ...source, ...guessed }, options);
  };
  const withPlaces = (): Promise<Source> =>
    sourceOf(opened, options).then(completed, (error: unknown) => {
      throw error instanceof InputError ? new InputError([...error.problems, ...guessAsHint(opened)]) : error;
    });
  const plain = opened.kind === "document" && options.traveller === undefined && plainJson(opened.text);
  return plain ? { ...completed(plain), withPlaces } : withPlaces();
}

async function sourceOf(opened: Opened, options: ReadOptions): Promise<Source> {
  if (opened.kind === "table") {
    if (!options.columns && flightLogIn(opened.grid))
      throw needsImport("is-a-flight-log", "this is a log of flights, with a row for each leg");
    return (await import("./read-table.js")).tableSource(opened.grid, options);
  }
  if (opened.kind === "calendar") throw calendarRefusal();
  const source = (await import("./document.js")).readDocument(opened.text);
  if (options.traveller === undefined) return source;
  throw refusal("traveller-needs-table", "it picks a table's rows, but this file is YAML or JSON", {
    field: "--traveller",
  });
}
