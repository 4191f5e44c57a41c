import { lstatSync, mkdirSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { refusal } from "../model/input-error.js";
import { APP_BUILD } from "../model/page-copy.js";
import { nameOf } from "./io.js";
import { writeWhole } from "./out-file.js";
import { writing } from "./paths.js";

const PAGE = "index.html";

/** Copies the installable app into a folder. An earlier build there is replaced, and no other file is. */
export function writeAppFolder(app: string, folder: string): void {
  // The page comes first, since it marks the folder as the app's even if the writing is cut short.
  const names = [PAGE, ...readdirSync(app).filter((name) => name !== PAGE)];
  const taken = writing(folder, () => prepare(folder, names));
  if (taken) {
    const statement = `cannot write the app: ${nameOf(taken)} is a file of your own`;
    throw refusal("app-folder-taken", statement, { facts: { file: taken }, advice: "; give --out another folder" });
  }
  for (const name of names) writeWhole(join(folder, name), readFileSync(join(app, name)));
}

/** Makes the folder if need be, and returns the path of any file that is in the way. */
function prepare(folder: string, names: readonly string[]): string | undefined {
  if (!lstatSync(folder, { throwIfNoEntry: false })) mkdirSync(folder, { recursive: true });
  if (!statSync(folder).isDirectory()) return folder;
  const present = readdirSync(folder).map((name) => name.toLowerCase());
  const taken = names.find((name) => present.includes(name));
  return taken && !holdsApp(folder) ? join(folder, taken) : undefined;
}

function holdsApp(folder: string): boolean {
  const page = join(folder, PAGE);
  const isFile = statSync(page, { throwIfNoEntry: false })?.isFile();
  return isFile === true && readFileSync(page, "utf8").includes(`<meta name="${APP_BUILD}"`);
}
