import { readFileSync, statSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import type { Browser } from "playwright-core";
import { launchChromium } from "../../scripts/chromium.js";
import { plan } from "../../src/index.js";
import { STORAGE_KEY } from "../../src/web/state/storage.js";
import { drawItinerary } from "../itineraries.js";
import { median, SCRATCH } from "../process.js";
import { Random } from "../random.js";
import { printTable } from "../table.js";

const PAGE = "dist/passports.html";
const EDITS = 24;
const LOADS = 7;

/** Runs in the page: the milliseconds from now, or from the start of loading, to the frame after the plan is current. */
const UNTIL_SHOWN = `(began) => new Promise((resolve) => {
  const observer = new MutationObserver(() => {
    if (!document.querySelector("#plan[aria-busy=false] .timeline svg")) return;
    observer.disconnect();
    requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - began)));
  });
  observer.observe(document, { subtree: true, childList: true, attributeFilter: ["aria-busy"] });
})`;

async function editTimes(browser: Browser): Promise<number[]> {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  const itinerary = drawItinerary(12, 2, new Random("page"));
  const trips = [...itinerary.trips];
  await page.addInitScript(
    ([key, saved]) => localStorage.setItem(key, saved),
    [STORAGE_KEY, JSON.stringify({ version: 1, ...itinerary })],
  );
  await page.goto(pathToFileURL(PAGE).href);
  await page.waitForSelector("#plan[aria-busy=false]");
  // Nobody edits within a second of opening the page.
  await page.waitForTimeout(700);
  const all: number[] = [];
  for (let edit = 0; edit < EDITS; edit++) {
    const place = edit % trips.length;
    trips[place] = { ...trips[place], processing: `${4 + (edit % 7)} working days` };
    const { marginDays } = await plan({ ...itinerary, trips });
    await page.waitForTimeout(300);
    all.push(
      await page.evaluate(`{
        const input = document.querySelectorAll("td.processing input")[${place}];
        const shown = (${UNTIL_SHOWN})(performance.now());
        input.value = "${trips[place].processing}";
        input.dispatchEvent(new Event("input", { bubbles: true }));
        shown;
      }`),
    );
    if (!(await page.textContent(".margin"))?.startsWith(`Margin: ${marginDays} day`))
      throw new Error("the page shows a wrong margin");
  }
  await page.close();
  return all;
}

async function loadTime(browser: Browser, file: string): Promise<number> {
  const page = await browser.newPage();
  await page.addInitScript(`window.shown = (${UNTIL_SHOWN})(0)`);
  await page.goto(pathToFileURL(file).href);
  const ms: number = await page.evaluate("shown");
  await page.close();
  return ms;
}

export async function page(): Promise<void> {
  const withoutHolidays = `${SCRATCH}/without-holidays.html`;
  writeFileSync(withoutHolidays, readFileSync(PAGE, "utf8").replace(/(id="embedded-holidays">)[^<]*/, "$1"));
  const browser = await launchChromium();
  try {
    const edits = await editTimes(browser);
    const loads: number[][] = [[], []];
    for (let round = 0; round < LOADS; round++) {
      for (const [place, file] of [PAGE, withoutHolidays].entries()) loads[place].push(await loadTime(browser, file));
    }
    printTable(
      "The page",
      ["Measure", "Result"],
      [
        ["File size", `${(statSync(PAGE).size / 1e6).toFixed(2)} MB`],
        [
          `An edit to 12 trips, until its plan is painted (median / worst of ${EDITS})`,
          `${Math.round(median(edits))} / ${Math.round(Math.max(...edits))} ms`,
        ],
        ["Opening, until the first plan is painted", `${Math.round(median(loads[0]))} ms`],
        ["The same with the holiday data cut out of the file", `${Math.round(median(loads[1]))} ms`],
      ],
    );
  } finally {
    await browser.close();
  }
}
