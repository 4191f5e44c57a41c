import { closeSync, fstatSync, openSync, readlinkSync, readSync, writeSync } from "node:fs";
import { InputError, refusal } from "../model/input-error.js";
import { printable } from "../model/text.js";

// Plain descriptors where they do: `process.stdout` and its kin load Node's stream modules, which take longer than a solve.
export const STDIN = 0;
export const STDOUT = 1;
export const STDERR = 2;

const CHUNK_BYTES = 1 << 16;
const MEGABYTE = 1024 * 1024;

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "no such file or folder",
  ENOTDIR: "part of its path is a file, not a folder",
  ELOOP: "its symbolic links go round in a circle",
  ENAMETOOLONG: "its name is too long",
  ENXIO: "it is a socket or an absent device, not a file",
  EEXIST: "it exists already",
  EISDIR: "it is a folder, not a file",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
};

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException).code;
}

/** Why a file operation failed, in words. */
export function causeOf(error: unknown): string {
  const { code = "", path, message = String(error) } = Object(error) as Partial<NodeJS.ErrnoException>;
  const missing = code === "ENOENT" && path !== undefined ? linkTarget(path) : null;
  if (missing !== null) return `it is a link to ${printable(missing)}, which does not exist`;
  // Node puts the system's own words between the code and the call that failed.
  return CAUSES[code] ?? printable(/^E[A-Z]+: ([^,]+), /.exec(message)?.[1] ?? message);
}

function linkTarget(path: string): string | null {
  try {
    return readlinkSync(path);
  } catch {
    return null;
  }
}

/** The name of an input in messages. `-` is standard input. */
export function nameOf(path: string): string {
  return path === "-" ? "standard input" : printable(path) || '""';
}

/** Reads a file, or standard input for `-`, and stops as soon as it proves longer than `limit` bytes. */
export function readBytes(path: string, limit: number, faultOf?: (start: Uint8Array) => InputError | null): Uint8Array {
  let descriptor = STDIN;
  try {
    if (path !== "-") descriptor = openSync(path, "r");
    let bytes = new Uint8Array(CHUNK_BYTES);
    let length = 0;
    for (let read = -1; read !== 0; length += read) {
      if (length > limit)
        throw faultOf?.(bytes) ?? refusal("too-large", `it is over the limit of ${limit / MEGABYTE} MB`);
      if (length === bytes.length) {
        const full = bytes;
        bytes = new Uint8Array(Math.min(4 * length, limit + 1));
        bytes.set(full);
      }
      read = whenReady(() => readSync(descriptor, bytes, length, bytes.length - length, null));
    }
    return bytes.subarray(0, length);
  } catch (error) {
    throw error instanceof InputError ? error : refusal("cannot-read", `cannot read it: ${causeOf(error)}`);
  } finally {
    if (descriptor !== STDIN) closeSync(descriptor);
  }
}

/** Descriptors that have gone through Node's streams, and must go on doing so to keep their order. */
const streamed = new Set<number>();

/** A Windows console reads plain bytes in its own code page, and knows no colours. Node's stream mends both. */
function needsStream(descriptor: number, text: string): boolean {
  if (process.platform !== "win32") return false;
  return streamed.has(descriptor) || (/[^\n -~]/.test(text) && fstatSync(descriptor).isCharacterDevice());
}

export function mayHoldOutput(): boolean {
  return streamed.size > 0;
}

/** Writes all of `text`. A reader that has gone away, as `head` does, is no error. */
export function write(descriptor: number, text: string): void {
  if (needsStream(descriptor, text)) {
    streamed.add(descriptor);
    (descriptor === STDOUT ? process.stdout : process.stderr).write(text);
    return;
  }
  const bytes = Buffer.from(text);
  try {
    for (let written = 0; written < bytes.length; ) written += whenReady(() => writeSync(descriptor, bytes, written));
  } catch (error) {
    if (errorCode(error) === "EPIPE" || descriptor === STDERR) return;
    throw refusal("cannot-write", `cannot write the output: ${causeOf(error)}`);
  }
}

export function isTerminal(descriptor: number): boolean {
  return fstatSync(descriptor).isCharacterDevice() && process.getBuiltinModule("node:tty").isatty(descriptor);
}

/** Repeats a read or write on a descriptor that another program has left non-blocking. */
function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      // Windows reports the end of a pipe as an error.
      if (errorCode(error) === "EOF") return 0;
      if (errorCode(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}
