import { lstatSync, type Stats, statSync } from "node:fs";
import { dirname } from "node:path";
import { InputError, refusal } from "../model/input-error.js";
import { causeOf, nameOf } from "./io.js";

/** Runs work on a path that is to be written. Whatever goes wrong there is bad input, with its place and cause. */
export function writing<Result>(path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw refusal("cannot-write", `cannot write ${nameOf(path)}: ${causeOf(error)}`);
  }
}

/** What lies at a path that is to be written, if anything. Throws if no file can be there. */
export function targetAt(path: string): Stats | undefined {
  // Only the bare name may be missing. A link that leads nowhere is an error, and is not replaced.
  const isFree = /[^/]$/.test(path) && !lstatSync(path, { throwIfNoEntry: false });
  const found = statSync(isFree ? `${dirname(path)}/.` : path);
  if (isFree) return undefined;
  if (found.isDirectory()) throw new Error("it is a folder, not a file");
  return found;
}

/** What lies at a path that is to be read. If the path is bad, reading it will say so. */
export function sourceAt(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}
