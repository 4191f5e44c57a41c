import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const inRepo = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
export const fixture = (name) => readFileSync(inRepo(`test/fixtures/${name}`));

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "passports-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Runs the built command. */
export function passports(words, options = {}) {
  const args = typeof words === "string" ? words.split(" ").filter(Boolean) : words;
  const { status, stdout, stderr } = spawnSync(process.execPath, [inRepo("dist/passports.cjs"), ...args], {
    encoding: "utf8",
    cwd: inRepo("."),
    input: "",
    ...options,
  });
  return { status, stdout, stderr };
}
