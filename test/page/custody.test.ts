import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { FIELD_GROUPS } from "../../src/itinerary/fields.js";
import { inRepo } from "../helpers/files.js";
import { DELHI } from "../helpers/trips.js";
import { audit } from "./audit.js";
import { button, comeBackOn, enter, isGreen, names, open, PHONE, settled, shows, stored, tap } from "./browser.js";

const ROME = { name: "Rome", depart: "2027-01-25", return: "2027-01-29", processing: "none" };
const AWAY = { ...DELHI, processing: "3 weeks", lodged: "2027-01-11" };

const strip = (page) => page.getByLabel("Where each passport is today").textContent();

test("on a phone, a passport is renewed with one question, and followed until the new one comes", async () => {
  const tokyo = { name: "Tokyo", depart: "2027-04-12", return: "2027-04-20", processing: "5 working days" };
  const saved = {
    passports: [{ name: "Old", expires: "2027-09-30" }],
    trips: [ROME, { ...tokyo, validity: "6 months" }],
  };
  const page = await open({ saved, today: "2027-01-10", viewport: PHONE });
  await shows(page, "There is no plan");
  await button(page, "Renew passport 1").click();
  await page.keyboard.type("4 weeks");
  await audit(page, "renew-dialog");
  await page.keyboard.press("Enter");
  await shows(page, "Margin: 17 days");
  expect(await page.locator(".renewal").textContent()).toContain("Send Old on Mon 1 Feb 2027");
  const { y } = await page.locator(".renewal").boundingBox();
  expect(y > 0 && y < PHONE.height - 150).toBe(true);

  await comeBackOn(page, "2027-02-01");
  await shows(page, "No passport is then left at home");
  await tap(page, "Handed in: New");
  expect(await strip(page)).toMatch(/Old.*1 Feb 2027/);
  await comeBackOn(page, "2027-03-04");
  await tap(page, "Still waiting: New");
  await shows(page, /4 days late\. The plan holds if it comes by/);
  expect(await isGreen(page)).toBe(false);
  await audit(page, "renewal-late");
  await comeBackOn(page, "2027-03-05");
  await tap(page, "Got the new passport: New");
  await shows(page, 'Leave for Tokyo with passport "New"');
  expect((await stored(page)).passports[1]).toMatchObject({ lodged: "2027-02-01", received: "2027-03-05" });
});

test("on a phone, a visa is refused, and applied for again or given up", async () => {
  const page = await open({
    saved: { trips: [{ ...DELHI, lodged: "2027-01-11" }] },
    today: "2027-01-19",
    viewport: PHONE,
  });
  await tap(page, "Refused or withdrawn: Delhi");
  await page.getByLabel("Day", { exact: true }).fill("2027-01-08");
  await tap(page, "Refused that day");
  expect(await page.locator(".answers [role=alert]").textContent()).toContain("11 Jan 2027");
  await audit(page, "refusal-refused");
  await page.getByLabel("Day", { exact: true }).fill("2027-01-18");
  await tap(page, "Refused that day");
  expect(await isGreen(page)).toBe(false);
  await tap(page, "Cancel Delhi");
  expect((await stored(page)).trips[0]).toMatchObject({ refused: "2027-01-18", cancelled: "true" });
  await tap(page, "Undo this");
  await tap(page, "Apply again: Delhi");
  await comeBackOn(page, "2027-01-20");
  await tap(page, "Handed in: Delhi");
  await shows(page, /Wed 27 Jan 2027Expect/);
  expect(await isGreen(page)).toBe(true);
});

test("no single tap brings forward a passport that is expected later", async () => {
  const trips = [
    { ...ROME, plannedPassport: "1" },
    { ...AWAY, expected: "2027-02-10" },
  ];
  const page = await open({ saved: { trips }, today: "2027-01-25" });
  await shows(page, "1 question to answer first");
  expect(await page.locator(".questions button", { hasText: "and I went" }).count()).toBe(1);
  expect(await button(page, "Still waiting: Delhi").count()).toBe(0);
  await tap(page, "Cancel Rome");
  await shows(page, /^Margin: /);
});

test("an errand is planned with no trip at all", async () => {
  const page = await open({ saved: { trips: [] }, today: "2027-01-10" });
  await button(page, "+ Add an errand").click();
  await page.locator('[aria-label="Errand, errand 1"]:focus').waitFor();
  await enter(page, "Errand, errand 1", "Permit");
  await shows(page, "1 errand to finish");
  await enter(page, "Processing, errand 1", "15 working days");
  await enter(page, "Back by (optional), errand 1", "2027-02-10");
  await shows(page, "Margin: 9 days");
  await comeBackOn(page, "2027-01-11");
  await tap(page, "Handed in: Permit");
  expect(await strip(page)).toContain("Permit");
});

test("neither removing a trip nor clearing its facts frees its passport unasked", async () => {
  const page = await open({ saved: { trips: [AWAY, ROME] }, today: "2027-01-12" });
  await shows(page, "There is no plan");
  await page.getByLabel("More about trip 1").click();
  await enter(page, "Handed in on", "");
  await shows(page, "Where is it now?");
  await page.reload();
  await shows(page, "Where is it now?");
  expect(await isGreen(page)).toBe(false);
  await button(page.locator("#plan"), "Still away: Delhi").click();
  await shows(page, "There is no plan");

  await page.getByLabel("Remove trip 1").click();
  await tap(page, "It is still away");
  await shows(page, "There is no plan");
  expect(await strip(page)).toContain("Delhi");
  await page.getByLabel("Remove trip 1").click();
  await tap(page, "I have it back");
  expect([await names(page), await isGreen(page)]).toEqual([["Rome"], true]);
});

test("renaming a trip that has facts asks whether they still hold", async () => {
  const page = await open({ saved: { trips: [{ ...AWAY, received: "2027-02-01" }] }, today: "2027-02-02" });
  await shows(page, "Nothing to hand in");
  await enter(page, "Trip, trip 1", "Cairo");
  await enter(page, "Processing, trip 1", "5 days");
  await button(page.locator(".trips"), "No, it needs a new one: Cairo").click();
  await shows(page, "for the Cairo visa");
  expect(await page.locator(".query").count()).toBe(0);
});

test("a dual national carries both passports, so neither is handed in meanwhile", async () => {
  const trips = [
    { ...ROME, passport: "A" },
    { name: "Lima", depart: "2027-03-01", return: "2027-03-05", processing: "3 weeks" },
  ];
  const page = await open({ saved: { passports: ["A", "B"], trips }, today: "2027-01-10" });
  await shows(page, "Margin: 27 days");
  await page.getByLabel("More about trip 1").click();
  expect(await button(page, FIELD_GROUPS.passport).getAttribute("aria-expanded")).toBe("true");
  await page.getByRole("group", { name: "Also carry" }).getByLabel("B").check();
  await shows(page, "Margin: 6 days");
});

test("getting one more passport is a step, until it has come", async () => {
  const page = await open({ saved: { trips: [{ ...DELHI, processing: "5 weeks" }, ROME] }, today: "2027-01-10" });
  await settled(page);
  await page.locator(".fixes li", { hasText: "one more passport" }).getByRole("button").click();
  await shows(page, /^Margin: /);
  await tap(page, "Got the new passport: 2");
  expect(await button(page, "Got the new passport: 2").count()).toBe(0);
  expect((await stored(page)).passports[1]).toEqual({ name: "2", from: "2027-01-10" });
});

test("forty trips fit in a few screens of a phone, and all is still there to unfold or print", async () => {
  const saved = JSON.parse(readFileSync(inRepo("bench/cases/two-years.json"), "utf8"));
  const page = await open({ saved, viewport: PHONE });
  await shows(page, "Margin");
  const visible = (selector) => page.locator(`${selector}:visible`).count();
  expect(await page.evaluate("document.documentElement.scrollHeight")).toBeLessThan(6500);
  expect([await visible(".trips tbody"), await visible(".applications tbody tr")]).toEqual([8, 8]);
  await button(page, "Show 32 later trips").click();
  expect(await visible(".trips tbody")).toBe(40);
  await page.emulateMedia({ media: "print" });
  expect(await visible(".applications tbody tr")).toBe(40);
  expect(await visible(".steps .depart")).toBe(40);
});
