import { expect, test } from "vitest";
import { day, iso } from "../helpers/dated.js";
import { button, choose, enter, open, SEASON, shows } from "./browser.js";

test("a long search shows progress, marks the old plan as stale, and gives way to the next edit", async () => {
  const page = await open({
    saved: { ...SEASON, trips: [{ name: "Rome", depart: "2037-01-10", return: "2037-01-12", processing: "none" }] },
  });
  await shows(page, "Leave for Rome");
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
  await page.getByLabel("Goes into").selectOption({ index: 1 });
  await button(page, "Update that plan").click();
  await page.locator("#plan[aria-busy=true] progress").waitFor();
  expect(await button(page, "Download calendar").isDisabled()).toBe(true);
  await button(page, "Undo").click();
  await shows(page, "Leave for Rome");
});

test.each([
  ["a plan", "Margin: 18 days", SEASON],
  ["the lack of one", "There is no plan", { ...SEASON, passports: 1 }],
])("%s is shown before its proof, marked as provisional, and cannot be acted on", async (_, headline, saved) => {
  const page = await open({ saved, viewport: { width: 375, height: 700 } });
  await shows(page, headline);
  // The worker's last word is held back, so that the test does not depend on how long a search takes.
  await page.evaluate(() => {
    const { postMessage } = Worker.prototype;
    const gate = new Promise((resolve) => Object.assign(window, { finish: resolve }));
    Worker.prototype.postMessage = function (message) {
      const { onmessage } = this;
      this.onmessage = (event) => (event.data.type === "done" ? gate.then(() => onmessage(event)) : onmessage(event));
      if (message.job.itinerary.trips[0].name !== "Kyoto") this.onmessage = onmessage;
      postMessage.call(this, message);
    };
  });
  const field = page.getByLabel("Depart, trip 1");
  await field.evaluate((input) => input.scrollIntoView({ block: "center" }));
  await page.getByLabel("Trip, trip 1").fill("Kyoto");
  const { y } = await field.boundingBox();
  await page.keyboard.press("Tab");
  await page.locator(".working", { hasText: "Provisional" }).waitFor();
  expect(await page.locator(".status span").textContent()).toMatch(new RegExp(`^${headline.slice(0, 7)}.*provisional`));
  await page.locator(".outcome:not(.stale) .timeline", { hasText: "Kyoto" }).waitFor();
  expect(Math.abs((await field.boundingBox()).y - y)).toBeLessThan(2);
  expect(await page.locator("#plan button:enabled, .verdict.good").count()).toBe(0);
  await page.evaluate("finish()");
  await shows(page, headline);
  expect(await page.locator(".working").count()).toBe(0);
});

test("when time runs out it says so, and offers a longer search", async () => {
  const page = await open({ saved: SEASON });
  await shows(page, "Margin: 18 days");
  await page.evaluate(() => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (message) {
      if (message.job.options.timeLimitSeconds === 10) message.job.options.timeLimitSeconds = 1e-9;
      postMessage.call(this, message);
    };
  });
  await enter(page, "Trip, trip 1", "Kyoto");
  await shows(page, /time ran out/i);
  await button(page, "Search for longer").click();
  await shows(page, "No plan has a greater margin");
});
