import { readdirSync, unlinkSync } from "node:fs";
import { join } from "node:path";
import { errorCode } from "./io.js";

const TEMPORARY = /^\.passports-(\d+)-\w+\.tmp$/;

/** The name tells whose the file is. Its random part is for containers, whose processes may have the same number. */
export function temporaryIn(folder: string): string {
  return join(folder, `.passports-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
}

/** Removes the temporary files of commands that were killed. To be called before this process makes its own. */
export function clearLeftovers(folder: string): void {
  for (const name of namesIn(folder)) {
    const owner = TEMPORARY.exec(name)?.[1];
    if (owner !== undefined && !isAnotherProcess(Number(owner))) discard(join(folder, name));
  }
}

/** Tidying up must neither fail a write, nor hide why one failed. */
export function discard(path: string): void {
  try {
    unlinkSync(path);
  } catch {}
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

function isAnotherProcess(pid: number): boolean {
  try {
    return pid !== process.pid && process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === "EPERM";
  }
}
