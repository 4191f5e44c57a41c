import jsQR from "jsqr";
import { expect, onTestFinished, test } from "vitest";
import { launchFirefox } from "../../scripts/browsers/firefox.js";
import { launchWebKit } from "../../scripts/browsers/webkit.js";
import { audit } from "./audit.js";
import { fromMenu, hostApp, phone, press, savedAsFirstPlan } from "./hosting.js";

// The clocks of Firefox and WebKit cannot be set, so this plan has a first day of its own, far ahead.
const PLAN = {
  traveller: "Zoë 李",
  from: "2127-01-21",
  holidays: ["DE-BE"],
  passports: [{ name: "Main", expires: "2131-05-02" }, { name: "Second" }],
  trips: [
    ["Delhi", "02-22", "02-28", { plannedPassport: "Main", lodged: "2127-01-06", received: "2127-01-14" }],
    ["Beijing", "03-10", "03-18", { plannedPassport: "Second", lodged: "2127-01-15", expected: "2127-02-07" }],
    ["Lagos", "04-20", "04-25", { note: "<i>Ref</i> & 42" }],
  ].map(([name, depart, back, more]) => ({
    name,
    depart: `2127-${depart}`,
    return: `2127-${back}`,
    processing: "10 working days",
    ...more,
  })),
};

/** Runs in the page: all that the plan says, but for the picture, whose labels depend on the browser's fonts. */
function reportShown() {
  const plan = document.querySelector("#plan[aria-busy=false]")?.cloneNode(true);
  plan?.querySelector(".timeline")?.remove();
  return !document.querySelector("dialog") && plan?.textContent.includes("Lagos") && plan.textContent;
}

const dialogSays = (text) => document.querySelector("dialog")?.textContent.includes(text);
const isInstalled = async () => (await navigator.serviceWorker.getRegistration())?.active?.state === "activated";
const itineraryIn = () => localStorage.getItem("passport-planner.itinerary");

async function linkFrom(page) {
  await page.locator("#plan[aria-busy=false]").waitFor();
  await fromMenu(page, "Send to my phone");
  return page.getByLabel("Link", { exact: true }).inputValue();
}

async function send(address, plan = PLAN, options = {}) {
  const page = await phone(address, { saved: savedAsFirstPlan(plan), ...options });
  return { page, link: await linkFrom(page) };
}

/** From a screenshot, so that what is read is what a camera would see. */
async function scan(page) {
  const png = (await page.locator(".qr").screenshot()).toString("base64");
  const { width, height, pixels } = await page.evaluate(async (png) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(atob(png), (letter) => letter.charCodeAt(0))]));
    const { width, height } = image;
    const canvas = new OffscreenCanvas(width, height).getContext("2d");
    canvas.drawImage(image, 0, 0);
    const bytes = canvas.getImageData(0, 0, width, height).data;
    return { width, height, pixels: btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join("")) };
  }, png);
  return jsQR(new Uint8ClampedArray(Buffer.from(pixels, "base64")), width, height, { inversionAttempts: "dontInvert" })
    ?.data;
}

test("a plan with facts goes by link into fresh profiles of three browsers, and gives the same report", async () => {
  const host = await hostApp();
  const { page, link } = await send(host.address, PLAN, {
    colorScheme: "dark",
    permissions: ["clipboard-read", "clipboard-write"],
  });
  await audit(page, "send");
  expect(await scan(page)).toBe(link);
  await press(page, "Copy the link");
  await page.getByText("The link is copied").waitFor();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(link);
  await press(page, "Close");
  const report = await (await page.waitForFunction(reportShown)).jsonValue();
  const itinerary = await page.evaluate(itineraryIn);
  expect(itinerary).toContain("plannedLodge");

  const chromium = await phone(link);
  await chromium.waitForFunction(dialogSays, "Zoë 李's plan holds 3 trips, 2 passports and 4 recorded facts");
  await audit(chromium, "arrival");
  expect([chromium.url(), await chromium.evaluate(itineraryIn)]).toEqual([host.address, null]);
  await press(chromium, "Add this plan");
  expect(await (await chromium.waitForFunction(reportShown)).jsonValue()).toBe(report);

  for (const launch of [launchFirefox, launchWebKit]) {
    const tab = await launch();
    onTestFinished(tab.close);
    await tab.goto(link);
    await tab.waitFor(dialogSays, "4 recorded facts");
    await tab.click("dialog .primary");
    expect(await tab.waitFor(reportShown)).toBe(report);
    expect(await tab.evaluate(itineraryIn)).toBe(itinerary);
    await tab.waitFor(isInstalled);
    await host.stop();
    await tab.reload();
    expect(await tab.waitFor(reportShown)).toBe(report);
    await host.start();
    await tab.evaluate((link) => location.assign(link), link.slice(0, -4));
    await tab.waitFor(dialogSays, "damaged");
  }
  expect(host.asked.filter((path) => !/^\/family\/visas\/[\w.-]*$/.test(path))).toEqual([]);
});

test("two devices end with one plan, after a question about what both changed, and a bad link changes nothing", async () => {
  const { address } = await hostApp();
  const { page: laptop, link: first } = await send(address);
  await press(laptop, "Close");
  const page = await phone(first, { today: "2026-06-01" });
  await press(page, "Add this plan");
  const type = async (device, label, value) => {
    await device.getByLabel(label, { exact: true }).fill(value);
    await device.getByLabel(label, { exact: true }).blur();
  };
  await type(laptop, "Processing, trip 3", "3 weeks");
  await type(laptop, "Return, trip 2", "2127-03-19");
  await type(laptop, "Return, trip 3", "2127-04-26");
  await type(page, "Processing, trip 3", "12 working days");
  await type(page, "Return, trip 1", "2127-03-01");
  const link = await linkFrom(laptop);
  await press(laptop, "Close");
  await page.waitForFunction(reportShown);
  const before = await page.evaluate(itineraryIn);

  await page.evaluate((link) => location.assign(link), link.slice(0, -30));
  await page.waitForFunction(dialogSays, "cut short");
  await audit(page, "refused-link");
  await press(page, "Close");
  await fromMenu(page, "Open a link");
  await page.getByLabel("Paste the link here").fill(`Here it is: ${link} See you there.`);
  await audit(page, "paste-link");
  await press(page, "Show what it holds");
  await page.getByRole("group", { name: "Lagos, Processing" }).getByLabel("Here: 12 working days").check();
  await page.getByLabel("Lagos, Return: 26 Apr 2127").uncheck();
  await audit(page, "update-from-link");
  expect(await page.evaluate(itineraryIn)).toBe(before);
  await press(page, "Update that plan");

  await laptop.evaluate((link) => location.assign(link), await linkFrom(page));
  await laptop.waitForFunction(dialogSays, "Delhi, Return: 1 Mar 2127");
  expect(await laptop.getByRole("radio").count()).toBe(0);
  await press(laptop, "Update that plan");
  const itinerary = await laptop.evaluate(itineraryIn);
  expect(itinerary).toBe(await page.evaluate(itineraryIn));
  expect(JSON.parse(itinerary).trips).toMatchObject([
    { return: "2127-03-01" },
    { return: "2127-03-19" },
    { return: "2127-04-25", processing: "12 working days" },
  ]);
  await laptop.evaluate((link) => location.assign(link), first);
  await laptop.waitForFunction(dialogSays, "The link has nothing to add");
  await audit(laptop, "old-link");
});

test("a long plan has a link but no QR code, and the link goes to the share sheet", async () => {
  const noise = Array.from({ length: 900 }, (_, place) => Math.imul(place + 1, 2654435761).toString(36)).join("");
  const trips = Array.from({ length: 30 }, (_, place) => ({ name: `T${place}`, note: noise.substr(place * 190, 190) }));
  const page = await phone((await hostApp()).address, { saved: savedAsFirstPlan({ trips }) });
  await page.evaluate("void (navigator.share = async (shared) => (window.shared = shared))");
  const link = await linkFrom(page);
  await page.getByText("too long for a QR code").waitFor();
  await audit(page, "send-long");
  await press(page, "Share");
  expect(await page.evaluate("shared.url")).toBe(link);
});
