import {
  accessSync,
  chmodSync,
  chownSync,
  closeSync,
  constants,
  fstatSync,
  fsyncSync,
  ftruncateSync,
  openSync,
  readFileSync,
  realpathSync,
  renameSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname } from "node:path";
import { errorCode, STDIN } from "./io.js";
import { sourceAt, targetAt, writing } from "./paths.js";
import { holdSignals } from "./signals.js";
import { clearLeftovers, discard, temporaryIn } from "./temporary-files.js";

/** The file may yet be writable: its folder is not, or it is mounted by itself, or Windows has it open. */
const CANNOT_REPLACE = ["EACCES", "EPERM", "EROFS", "EBUSY"];

/** Refuses, before any work is done, an output that is the input by any name or link, or that has no folder. */
export function checkOutPath(out: string, input: string, label = "--out"): void {
  writing(out, () => {
    const target = targetAt(out);
    if (!target) accessSync(dirname(out), constants.W_OK);
    else if (target.isFile() && isInput(out, input)) throw new Error(`it is the input; give ${label} another name`);
  });
}

function isInput(out: string, input: string): boolean {
  if (input !== "-" && !sourceAt(input)) return false;
  const source = input === "-" ? fstatSync(STDIN, { bigint: true }) : statSync(input, { bigint: true });
  const target = statSync(out, { bigint: true });
  return source.dev === target.dev && source.ino === target.ino;
}

/**
 * Writes beside the target and then renames, so that a failure leaves an older file as it was. `lastCheck` runs just
 * before the target changes, and may throw.
 */
export function writeWhole(path: string, content: string | Uint8Array, lastCheck?: () => void): void {
  writing(path, () => {
    const existing = targetAt(path);
    // A device or a pipe must not be replaced.
    if (existing && !existing.isFile()) return writeFileSync(path, content);
    const target = existing ? realpathSync.native(path) : path;
    holdSignals();
    if (replace(target, content, existing, lastCheck)) return;
    lastCheck?.();
    overwrite(target, Buffer.from(content));
  });
}

/** Writes a file that must not exist yet. `advice` is for when it does. */
export function writeNew(path: string, text: string, advice: string): void {
  writing(path, () => {
    if (targetAt(path)) throw new Error(`it exists already, and was left as it is; ${advice}`);
    holdSignals();
    clearLeftovers(folderOf(path));
    const descriptor = openSync(path, "wx");
    try {
      writeFileSync(descriptor, text);
    } catch (error) {
      discard(path);
      throw error;
    } finally {
      closeSync(descriptor);
    }
  });
}

/** As the system finds it: `join` would take a link followed by ".." for no step at all. */
function folderOf(path: string): string {
  return realpathSync.native(dirname(path));
}

/** False if the file has to be written where it lies. */
function replace(target: string, content: string | Uint8Array, existing?: Stats, lastCheck?: () => void): boolean {
  const folder = folderOf(target);
  clearLeftovers(folder);
  const temporary = temporaryIn(folder);
  try {
    writeFileSync(temporary, content, { flag: "wx", flush: true, mode: existing?.mode });
    if (existing) {
      chmodSync(temporary, existing.mode);
      // A new file would break hard links, or change hands. Writing beside it has shown that there is room.
      if (existing.nlink > 1 || !takesOwner(temporary, existing)) return false;
    }
    lastCheck?.();
    renameSync(temporary, target);
    return true;
  } catch (error) {
    if (existing && CANNOT_REPLACE.includes(errorCode(error) ?? "")) return false;
    throw error;
  } finally {
    discard(temporary);
  }
}

function takesOwner(path: string, { uid, gid }: Stats): boolean {
  try {
    const now = statSync(path);
    if (now.uid !== uid || now.gid !== gid) chownSync(path, uid, gid);
    return true;
  } catch {
    return false;
  }
}

/** Never empties the file first, and puts the old bytes back if the new ones cannot all be written. */
function overwrite(path: string, bytes: Uint8Array): void {
  const old = readFileSync(path);
  try {
    put(path, bytes);
  } catch (error) {
    put(path, old);
    throw error;
  }
}

function put(path: string, bytes: Uint8Array): void {
  const descriptor = openSync(path, "r+");
  try {
    writeFileSync(descriptor, bytes);
    ftruncateSync(descriptor, bytes.length);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}
