import { readFileSync, statSync } from "node:fs";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { launchChromium } from "../scripts/chromium.js";
import { plan, readItinerary } from "../src/index.js";
import { TRIP_FIELDS } from "../src/itinerary/fields.js";
import { day, iso } from "./helpers/dated.js";
import { fixture, inRepo, passports } from "./helpers/files.js";

const FILE = inRepo("dist/passports.html");
const KEY = "passport-planner.itinerary";
const { itinerary: SEASON } = await readItinerary(fixture("season.csv"), {
  overrides: { from: "2027-01-11", passports: 2 },
});

let browser: Awaited<ReturnType<typeof launchChromium>>;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser?.close());

/** Every test also holds the page to making no request, raising no error and opening no alert. */
async function open({ saved, before, ...options } = {}) {
  const context = await browser.newContext({ viewport: { width: 1280, height: 800 }, ...options });
  const page = await context.newPage();
  const mishaps = [];
  context.on(
    "request",
    (request) => /^(blob|data):|passports\.html$/.test(request.url()) || mishaps.push(request.url()),
  );
  page.on("pageerror", (error) => mishaps.push(error.message));
  page.on("console", (message) => message.type() === "error" && mishaps.push(message.text()));
  page.on("dialog", (dialog) => mishaps.push(dialog.message()) && dialog.dismiss());
  onTestFinished(async () => {
    await context.close();
    expect(mishaps).toEqual([]);
  });
  page.setDefaultTimeout(20_000);
  if (before) await page.addInitScript(before);
  await page.goto(pathToFileURL(FILE).href);
  if (saved) {
    await page.evaluate(
      ([key, text]) => localStorage.setItem(key, text),
      [KEY, typeof saved === "string" ? saved : JSON.stringify(saved)],
    );
    await page.reload();
  }
  return page;
}

const button = (page, name) => page.getByRole("button", { name, exact: true });
const shows = (page, text) =>
  page.locator("#plan[aria-busy=false]").getByText(text).locator("visible=true").first().waitFor();
const names = (page) => page.locator("td.name input").evaluateAll((inputs) => inputs.map(({ value }) => value));
const choose = (page, name, buffer) => page.locator("input[type=file]").setInputFiles({ name, mimeType: "", buffer });

async function downloaded(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  return readFileSync(await download.path(), "utf8");
}

test("is one small file that opens on a planned example, which one click clears", async () => {
  expect(statSync(FILE).size).toBeLessThan(3e6);
  const page = await open();
  await shows(page, /^Margin: \d+ days/);
  expect((await page.locator(".timeline svg").boundingBox()).y).toBeLessThan(500);
  await button(page, "Clear it and start").click();
  await shows(page, "No trips yet");
  expect(await names(page)).toEqual([]);
});

test("the plan follows an edit, and an error stands beside its field", async () => {
  const page = await open({ saved: SEASON });
  await shows(page, "Margin: 18 days");
  const field = page.getByLabel("Processing, trip 4");
  await field.fill("30 days");
  const { marginDays } = await plan({
    ...SEASON,
    trips: SEASON.trips.with(3, { ...SEASON.trips[3], processing: "30 days" }),
  });
  expect(marginDays).toBeLessThan(18);
  await shows(page, `Margin: ${marginDays} days`);
  await field.fill("soon");
  await shows(page, "1 field to correct");
  expect(await field.getAttribute("aria-invalid")).toBe("true");
  expect(await page.locator(`#${await field.getAttribute("aria-describedby")}`).textContent()).toContain(
    'found "soon"',
  );
  expect(await page.locator(".timeline").count()).toBe(0);
});

test("with no plan the conflict is marked, and every fix gives a plan and can be undone", async () => {
  const trips = SEASON.trips.slice(0, 5).map((trip) => ({ ...trip, express: "3 working days" }));
  const page = await open({ saved: { ...SEASON, trips } });
  await page.getByLabel("Remove passport 2").click();
  await shows(page, "There is no plan");
  expect(await page.getByText("In conflict", { exact: true }).count()).toBe(5);
  const fixes = page.getByRole("button", { name: /^Apply/ });
  expect(await page.locator(".fixes").textContent()).toMatch(/one more passport.*express service.*faster.*Cancel/);
  for (let fix = await fixes.count(); fix-- > 0; ) {
    await fixes.nth(fix).click();
    await shows(page, /^Margin: /);
    await button(page, "Undo this").click();
    await shows(page, "There is no plan");
  }
});

test.each(["season.csv", "season.xlsx"])("opens %s, and undoes that", async (name) => {
  const page = await open({ saved: { ...SEASON, trips: [{ name: "Mine" }] } });
  await choose(page, name, fixture(name));
  await shows(page, "Margin: 18 days");
  expect(await names(page)).toContain("São Paulo school");
  await button(page, "Undo").click();
  expect(await names(page)).toEqual(["Mine"]);
});

test("asks about an ambiguous date order, and a file that it cannot read changes nothing", async () => {
  const page = await open({ saved: SEASON });
  await choose(page, "old.xls", fixture("season.xls"));
  await page.getByRole("dialog").getByText("save it as .xlsx or .csv").waitFor();
  await page.keyboard.press("Escape");
  expect(await names(page)).toHaveLength(6);
  await choose(page, "us.csv", Buffer.from("Trip,From,To,Processing\nLima,03/04/2027,04/04/2027,5 days"));
  await page.getByRole("button", { name: /^Month first/ }).click();
  await shows(page, "Lima");
  expect(await page.getByLabel("Depart, trip 1").inputValue()).toBe("2027-03-04");
});

test("takes pasted rows and a dropped file", async () => {
  const page = await open({ saved: SEASON });
  await shows(page, "Margin");
  await page.evaluate(() => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", "Lima\t22 Aug 2027\t25 Aug 2027\t5 days\n");
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  });
  await shows(page, "Lima");
  expect(await names(page)).toHaveLength(7);
  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(
      new File(["trips: [{name: Quito, depart: 2027-08-22, return: 2027-08-25, processing: none}]"], "t.yaml"),
    );
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
  });
  await shows(page, "Quito");
  expect(await names(page)).toEqual(["Quito"]);
});

test("a trip can be entered with the keyboard alone, and a half-typed row survives a reload", async () => {
  const page = await open({ locale: "en-US" });
  await button(page, "Clear it and start").press("Enter");
  await page.keyboard.press("Enter");
  await page.locator("td.name input:focus").waitFor();
  await page.keyboard.type("Half");
  await page.keyboard.press("Tab");
  await page.keyboard.type("05052035");
  await shows(page, "1 field to correct");
  await page.reload();
  expect(JSON.parse(await page.evaluate((key) => localStorage.getItem(key), KEY))).toEqual({
    version: 1,
    passports: [{ name: "Main" }],
    trips: [{ name: "Half", depart: "2035-05-05" }],
  });
  expect(await page.getByLabel("Depart, trip 1").inputValue()).toBe("2035-05-05");
});

test("saved data of version 1 opens whole, and is saved as YAML that the command plans alike", async () => {
  const saved = fixture("saved-v1.json").toString();
  const page = await open({ saved });
  await shows(page, /^Margin: /);
  await page.getByLabel("More about trip 1").click();
  for (const { label } of Object.values(TRIP_FIELDS))
    await page.locator(".trips").getByText(label, { exact: true }).locator("visible=true").first().waitFor();
  const yaml = await downloaded(page, "Save as YAML");
  expect(await readItinerary(yaml)).toEqual(await readItinerary(saved));
  const { marginDays } = JSON.parse(passports("plan --format json", { input: yaml }).stdout);
  await shows(page, `Margin: ${marginDays} days`);
});

test("downloads the calendar and the picture, and prints on one page", async () => {
  const page = await open({ saved: SEASON });
  await shows(page, "Margin");
  expect(await downloaded(page, "Download calendar")).toMatch(/^BEGIN:VCALENDAR.*DTSTART;VALUE=DATE:20270222/s);
  expect(await downloaded(page, "Download picture")).toBe(
    passports("plan --format svg", { input: JSON.stringify(SEASON) }).stdout,
  );
  expect((await page.pdf({ format: "A4" })).toString("latin1").match(/\/Type \/Page\b/g)).toHaveLength(1);
});

test("holidays are chosen by name, and count", async () => {
  const page = await open({ saved: SEASON });
  await page.getByLabel("Holidays at home: add a country").selectOption({ label: "Germany" });
  await page.getByLabel("Holidays at home, country 1").selectOption({ label: "Germany: Berlin" });
  await shows(page, /\(DE-BE\)/);
});

test("a name that is markup stays text", async () => {
  const markup = "<img src=x onerror=alert(1)>";
  const page = await open({ saved: SEASON });
  await page.getByLabel("Trip, trip 1").fill(markup);
  await shows(page, markup);
  await page.getByLabel("Remove passport 2").click();
  await shows(page, "There is no plan");
  expect(await page.locator(".timeline").textContent()).toContain(markup);
  expect(await page.locator("img, image, parsererror").count()).toBe(0);
});

test("pointing at or focusing a trip lights up its visa", async () => {
  const page = await open({ saved: SEASON });
  await shows(page, "Margin");
  await page.getByLabel("Trip, trip 4").hover();
  await page.locator(".applications .lit", { hasText: "Warsaw camp" }).waitFor();
  await page.getByLabel("Trip, trip 1").focus();
  await page.locator(".applications .lit", { hasText: "Tokyo camp" }).waitFor();
  expect(await page.locator(".timeline .lit").count()).toBeGreaterThanOrEqual(3);
});

test("a long search shows progress, marks the old plan as stale, and gives way to the next edit", async () => {
  const page = await open({ saved: SEASON });
  await shows(page, "Margin: 18 days");
  // Visas of even lengths can never fill two spans of odd length, but no count of days shows that.
  const lengths = Array.from({ length: 101 }, (_, place) => 2 * (3 + ((place * 7) % 40)));
  const days = (lengths.reduce((sum, length) => sum + length) / 2) | 1;
  const trips = lengths
    .with(0, lengths[0] + 2 * days - lengths.reduce((sum, length) => sum + length))
    .map((length, place) => {
      const date = iso(day(SEASON.from) + days + 1);
      return { name: `T${place}`, depart: date, return: date, processing: `${length} days`, open: "Mon-Sun" };
    });
  await choose(page, "hard.json", Buffer.from(JSON.stringify({ ...SEASON, trips })));
  await page.locator("#plan[aria-busy=true] progress").waitFor();
  expect(await button(page, "Download calendar").isDisabled()).toBe(true);
  await button(page, "Undo").click();
  await shows(page, "Margin: 18 days");
});

test.each([
  '{"version":1,"trips":[{"name":"Cut o',
  '{"version":2,"trips":[]}',
  '{"version":1,"trips":[{"colour":"red"}]}',
])("unreadable saved data %s is kept and offered, even after an edit", async (saved) => {
  const page = await open({ saved });
  await page.getByLabel("Trip, trip 1").fill("New");
  await page.reload();
  expect((await names(page))[0]).toBe("New");
  expect(await downloaded(page, "Download them")).toBe(saved);
});

test("with storage blocked it still works, and says so", async () => {
  const page = await open({
    before:
      'Object.defineProperty(window, "localStorage", { get() { throw new DOMException("no", "SecurityError"); } })',
  });
  await page.getByLabel("Trip, trip 1").fill("Unsaved");
  await shows(page, "Unsaved");
  expect(await page.getByRole("alert").textContent()).toContain("will not survive a reload");
});

test.each([
  ["light", 1280],
  ["dark", 1280],
  ["light", 375],
  ["dark", 375],
])("has no serious accessibility fault and no sideways scroll in %s at %i px", async (colorScheme, width) => {
  const page = await open({ colorScheme, viewport: { width, height: 800 } });
  await page.evaluate(axe.source);
  const audit = async (state) => {
    await shows(page, state);
    const { violations } = await page.evaluate("axe.run()");
    const serious = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
    expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBeLessThanOrEqual(width);
  };
  await audit("Margin");
  await page.getByLabel("More about trip 1").click();
  await page.getByLabel("Remove passport 2").click();
  await page.getByLabel("Processing, trip 4").fill("5 weeks");
  await audit("There is no plan");
  await page.getByLabel("Processing, trip 1").fill("?");
  await audit("to correct");
  await button(page, "Clear").click();
  await audit("No trips yet");
});
