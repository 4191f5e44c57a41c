import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { launchChromium } from "../../scripts/chromium.js";
import { readItinerary } from "../../src/index.js";
import { fixture, inRepo } from "../helpers/files.js";
import { installClock } from "./clock.js";

export const FILE = inRepo("dist/passports.html");
const ADDRESS = pathToFileURL(FILE).href;
export const KEY = "passport-planner.itinerary";
export const { itinerary: SEASON } = await readItinerary(fixture("season.csv"), {
  overrides: { from: "2027-01-11", passports: 2 },
});

const MS_TO_WAIT = 40_000;

let browser: Awaited<ReturnType<typeof launchChromium>>;
/** One tab serves a whole file, since starting one costs more than most tests do. */
let tab: Awaited<ReturnType<typeof browser.newPage>>;
const mishaps = [];

function blockStorageIfAsked() {
  const refuse = () => {
    throw new DOMException("blocked", "SecurityError");
  };
  if (location.search === "?blocked") Object.defineProperty(window, "localStorage", { get: refuse });
}

beforeAll(async () => {
  browser = await launchChromium();
  const context = await browser.newContext({ locale: "en-US" });
  context.on(
    "request",
    (request) => /^(blob|data):|passports\.html(\?blocked)?$/.test(request.url()) || mishaps.push(request.url()),
  );
  context.on("weberror", (error) => mishaps.push(error.error().message));
  context.on("console", (message) => message.type() === "error" && mishaps.push(message.text()));
  context.on("dialog", (dialog) => mishaps.push(dialog.message()) && dialog.dismiss());
  context.setDefaultTimeout(MS_TO_WAIT);
  await context.addInitScript(installClock, "2026-12-01");
  await context.addInitScript(blockStorageIfAsked);
  tab = await context.newPage();
  await tab.goto(ADDRESS);
});
afterAll(() => browser?.close());

/** Every test also holds the page to making no request, raising no error and opening no alert. */
export async function open({ saved, today = "2026-12-01", viewport, colorScheme = "light", blocksStorage } = {}) {
  onTestFinished(() => expect(mishaps.splice(0)).toEqual([]));
  const text = typeof saved === "object" ? JSON.stringify({ version: 1, ...saved }) : saved;
  if (tab.url().includes("?")) await tab.goto(ADDRESS);
  // Storage is filled by the page that is leaving. Chromium can lose what a script stores as a file begins to load.
  await tab.evaluate(
    ([today, key, text]) => {
      localStorage.clear();
      if (text) localStorage.setItem(key, text);
      Storage.prototype.setItem = () => {};
      window.name = today;
      history.replaceState(null, "", location.pathname);
      history.scrollRestoration = "manual";
    },
    [today, KEY, text],
  );
  await tab.setViewportSize(viewport ?? { width: 1280, height: 800 });
  await tab.emulateMedia({ colorScheme, media: null });
  await tab.mouse.move(0, 0);
  await (blocksStorage ? tab.goto(`${ADDRESS}?blocked`) : tab.reload());
  return tab;
}

/** The date changes under a tab that stays open, and the user comes back to that tab. */
export const turnTo = (page, day) => page.evaluate(`setToday("${day}"); dispatchEvent(new Event("focus"))`);

/** From now on a pause in typing ends only when the returned function is called, however slow the machine is. */
export async function holdPauses(page) {
  await page.evaluate(() => {
    const [real, realClear, held] = [setTimeout, clearTimeout, new Map()];
    window.setTimeout = (run, ms, ...rest) => {
      if (!(ms >= 1000 && ms < 5000)) return real(run, ms, ...rest);
      const id = real(() => {});
      held.set(id, run);
      return id;
    };
    window.clearTimeout = (id) => held.delete(id) || realClear(id);
    window.endPauses = () => {
      const runs = [...held.values()];
      held.clear();
      for (const run of runs) run();
      return runs.length;
    };
  });
  return async () => expect(await page.evaluate("endPauses()")).toBeGreaterThan(0);
}

/** The page is closed, and opened again on another day. */
export async function comeBackOn(page, day) {
  await page.evaluate(`window.name = "${day}"`);
  await page.reload();
}

/** By its accessible name. Asking by role takes ten times as long on a page of many buttons. */
export function button(page, name) {
  const text = JSON.stringify(name);
  return page.locator(`button[aria-label=${text}], button:not([aria-label]):text-is(${text})`);
}

/** Runs in the page. It looks on every change, where Playwright's own waiting soon sleeps half a second between looks. */
function untilShown([wanted, ms]) {
  const fits = (text) => (typeof wanted === "string" ? text.includes(wanted) : wanted.test(text));
  const isShown = () =>
    [...document.querySelectorAll("#plan[aria-busy=false] :is(h3, p, li, time, summary)")].some(
      (element) => fits(element.textContent) && element.checkVisibility(),
    );
  return new Promise((resolve, reject) => {
    const observer = new MutationObserver(() => isShown() && resolve(observer.disconnect()));
    if (isShown()) return resolve();
    observer.observe(document, { subtree: true, childList: true, characterData: true, attributes: true });
    setTimeout(() => reject(new Error(`No "${wanted}" in: ${document.querySelector("#plan").textContent}`)), ms);
  });
}

/** Waits until the plan is final, and shows this text. */
export const shows = (page, text) => page.evaluate(untilShown, [text, MS_TO_WAIT]);
export const settled = (page) => shows(page, "");
export const column = (page, field) =>
  page.locator(`.trips td.${field} input`).evaluateAll((inputs) => inputs.map(({ value }) => value));
export const names = (page) => column(page, "name");
export const storedText = (page) => page.evaluate((key) => localStorage.getItem(key), KEY);
/** Without the records' ids, which are random. */
export const stored = async (page) =>
  JSON.parse(await storedText(page), (key, value) => (key === "id" ? undefined : value));

export const PHONE = { width: 390, height: 844 };
export const isGreen = async (page) => (await page.locator(".verdict.good").count()) > 0;

export async function tap(page, name) {
  await settled(page);
  await button(page, name).click();
  await settled(page);
}

/** Types a value and leaves its field, which has it judged. */
export async function enter(page, label, value) {
  const field = page.getByLabel(label, { exact: true });
  await field.fill(value);
  await field.blur();
}

export const choose = (page, name, content) =>
  page.locator("input[type=file]").setInputFiles({ name, mimeType: "", buffer: Buffer.from(content) });

/** A file's name and its text, for each file. */
export const drop = (page, ...files) =>
  page.evaluate((files) => {
    const dataTransfer = new DataTransfer();
    for (let at = 0; at < files.length; at += 2) dataTransfer.items.add(new File([files[at + 1]], files[at]));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
  }, files);

export const paste = (page, text) =>
  page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  }, text);

export async function downloaded(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  return readFileSync(await download.path(), "utf8");
}
