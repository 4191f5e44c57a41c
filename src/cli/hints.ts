import type { Commands } from "../formats/text/commands.js";
import type { AnyDay, Report } from "../report/types.js";
import { listCode, waysOut } from "../report/ways-out.js";
import type { Arguments } from "./arguments.js";

/** The flags without which a suggested command would read another itinerary, or keep another plan. */
const READING = ["today", "date-order", "encoding"];
const SETTINGS = ["from", "passports", "earliest", "busy", "holidays"];
const CHOOSING = ["margin", "fresh"];

/** As sh, cmd and PowerShell all take it, where that can be. */
export function shellWord(word: string): string {
  if (/^[\w./:-]+$/.test(word) || /^[\p{L}\p{N}_./:-]+$/u.test(word)) return word;
  return /["$`!]|\\(\\|$)/.test(word) ? `'${word.replaceAll("'", "'\\''")}'` : `"${word}"`;
}

function flagWith(name: string, value: string): string {
  return value === "" ? `--${name}` : `--${name}${value.startsWith("--") ? "=" : " "}${shellWord(value)}`;
}

/** The commands that a report suggests for a file, with the flags that it was made with. */
export function commandsFor(path: string, flags: Arguments["flags"], report: Report<AnyDay>): Commands {
  const file = shellWord(path.startsWith("-") ? `./${path}` : path);
  const repeated = (names: readonly string[]): string[] =>
    names.flatMap((name) => (flags.get(name) ?? []).map((value) => flagWith(name, value)));
  return {
    keep: (choice) =>
      [
        "passports keep",
        file,
        ...repeated([...SETTINGS, ...READING]),
        ...(choice ? [choice] : repeated(CHOOSING)),
      ].join(" "),
    mark(visa: string, fact: string, passport?: string | null) {
      const words = [shellWord(visa), fact];
      const reading = [...(passport ? [flagWith("passport", passport)] : []), ...repeated([...SETTINGS, ...READING])];
      const rest = visa.startsWith("-") ? [...reading, "--", ...words] : [...words, ...reading];
      return ["passports mark", file, ...rest].join(" ");
    },
    asPlanned: () => ["passports mark", file, "--as-planned", ...repeated([...SETTINGS, ...READING])].join(" "),
    fix: (number) =>
      [
        `passports fix ${file} ${number}`,
        ...repeated([...SETTINGS, ...READING, ...CHOOSING, "time-limit"]),
        `--list ${listCode(waysOut(report))}`,
      ].join(" "),
  };
}

/** What is left to repeat once `keep` has stored the rest in the file. */
export function unstored(flags: Arguments["flags"]): Arguments["flags"] {
  return new Map([...flags].filter(([name]) => name === "from" || READING.includes(name)));
}
