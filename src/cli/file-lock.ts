import { closeSync, fstatSync, openSync, statSync } from "node:fs";
import { say } from "./deliver.js";
import { causeOf, errorCode, nameOf } from "./io.js";

// The lock is the system's own, on the file itself. So every name of the file shares it, it needs no folder to write in
// and no timer to keep it fresh, and it ends with its process, however that ends.

const MS_BETWEEN_TRIES = 15;
const MS_TO_SPEAK = { first: 1000, again: 30_000 };
/** macOS locks only whole files. Windows lets nobody else read locked bytes, so these lie beyond any itinerary's end. */
const [OFFSET, LENGTH] = process.platform === "darwin" ? [0, 0] : [2 ** 30, 1];

/** Runs `work` once no other command is working on the file, and has the others wait until it is done. */
export async function whileLocked<Result>(path: string, work: () => Promise<Result>): Promise<Result> {
  const descriptor = await lock(path);
  try {
    return await work();
  } finally {
    if (descriptor !== null) closeSync(descriptor);
  }
}

/** The descriptor that holds the lock, or null if there can be none. */
async function lock(path: string): Promise<number | null> {
  const name = nameOf(path);
  const began = performance.now();
  for (let msToSpeak = MS_TO_SPEAK.first; ; ) {
    const descriptor = openToWrite(path);
    if (descriptor === null) return null;
    try {
      const { tryLock } = (await import("fs-native-extensions")).default;
      if (tryLock(descriptor, OFFSET, LENGTH) && isStillAt(path, descriptor)) return descriptor;
    } catch (error) {
      closeSync(descriptor);
      const cause = errorCode(error)?.startsWith("E") ? causeOf(error) : "this system has no support for it";
      say([`Warning: ${name} cannot be locked (${cause}), so run only one command on it at a time.`]);
      return null;
    }
    closeSync(descriptor);
    if (performance.now() - began >= msToSpeak) {
      say([
        msToSpeak === MS_TO_SPEAK.first
          ? `Waiting for another command to finish with ${name}. Press Ctrl+C to stop.`
          : `Still waiting for ${name}. Is the other command suspended?`,
      ]);
      msToSpeak = performance.now() - began + MS_TO_SPEAK.again;
    }
    await new Promise((resolve) => setTimeout(resolve, MS_BETWEEN_TRIES));
  }
}

/** A file that cannot be written needs no lock, and reading or saving it will say what is wrong. */
function openToWrite(path: string): number | null {
  try {
    return openSync(path, "r+");
  } catch {
    return null;
  }
}

/** Saving puts a new file in the old one's place, and a lock on the old one keeps nobody out. */
function isStillAt(path: string, descriptor: number): boolean {
  const held = fstatSync(descriptor, { bigint: true });
  const named = statSync(path, { bigint: true, throwIfNoEntry: false });
  return named?.dev === held.dev && named.ino === held.ino;
}
