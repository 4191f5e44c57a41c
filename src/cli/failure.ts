import { InputError } from "../model/input-error.js";
import { UsageError } from "./arguments.js";
import { EXIT } from "./exit.js";
import { causeOf, STDERR, write } from "./io.js";

/** Says what went wrong, without a stack trace, and returns the exit code. */
export function reportFailure(error: unknown, helpCommand: string): number {
  if (error instanceof UsageError) {
    write(STDERR, `passports: ${error.message}\nSee "${helpCommand}".\n`);
    return EXIT.badInput;
  }
  if (error instanceof InputError) {
    write(STDERR, `${error.message.replace(/^/gm, "passports: ")}\n`);
    return EXIT.badInput;
  }
  write(STDERR, `passports: internal error, not caused by your input: ${causeOf(error)}\n`);
  return EXIT.internalError;
}
