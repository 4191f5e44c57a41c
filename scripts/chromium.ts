import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "microsoft-edge"];
const USUAL_PLACES = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
  "C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe",
];
const HOW = "Install Chromium or Chrome (on Debian: sudo apt-get install chromium), or set CHROME_PATH to its program.";

function onPath(names: readonly string[]): string[] {
  return (process.env.PATH ?? "").split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
}

function find(): string | undefined {
  return [...onPath(NAMES), ...USUAL_PLACES, chromium.executablePath()].find(existsSync);
}

/** From the system's packages, where that takes no password. */
function install(): void {
  if (!onPath(["apt-get"]).some(existsSync)) return;
  const asRoot = process.getuid?.() === 0 ? [] : ["sudo", "-n"];
  console.error("The page's tests need Chromium. Installing it from the system's packages.");
  try {
    for (const words of [["update"], ["install", "-y", "--no-install-recommends", "chromium", "fonts-liberation"]]) {
      const [program, ...rest] = [...asRoot, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq", ...words];
      execFileSync(program, rest, { stdio: ["ignore", "ignore", "inherit"] });
    }
  } catch {
    console.error("That did not work.");
  }
}

/** Finds a real Chromium, or installs one, or throws and says how to get one. */
export function launchChromium(): Promise<Browser> {
  const given = process.env.CHROME_PATH;
  if (!given && !find()) install();
  const executablePath = given || find();
  if (!executablePath || !existsSync(executablePath)) throw new Error(`No browser was found. ${HOW}`);
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}
