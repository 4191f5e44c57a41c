import { expect, test } from "vitest";
import { plan } from "../../src/index.js";
import { DELHI } from "../helpers/trips.js";
import {
  button,
  comeBackOn,
  downloaded,
  enter,
  isGreen,
  open,
  settled,
  shows,
  stored,
  tap,
  turnTo,
} from "./browser.js";

const BEIJING = { name: "Beijing", depart: "2027-03-10", return: "2027-03-18", processing: "10 working days" };
const LIMA = { name: "Lima", depart: "2027-04-12", return: "2027-04-20", processing: "3 weeks" };
const TWO = [{ name: "Main" }, { name: "Second" }];

/** Each application's visa, passport and day, as the page shows them. */
async function applications(page) {
  await settled(page);
  const rows = await page
    .locator(".applications tbody tr")
    .evaluateAll((rows) => rows.map((row) => [...row.querySelectorAll("bdi, time")].map((part) => part.textContent)));
  return Object.fromEntries(rows.map(([visa, passport, day]) => [visa, `${passport}, ${day}`]));
}

const departures = async (page) => (await page.locator(".steps .depart p").allTextContents()).sort();

test("visas that are in hand stay in their passports", async () => {
  const page = await open({ saved: { passports: TWO, trips: [DELHI, BEIJING] }, today: "2027-01-10" });
  await settled(page);
  const before = await departures(page);
  expect(before.join()).toMatch(/Main.*Second|Second.*Main/);
  await turnTo(page, "2027-01-11");
  await tap(page, "Handed in: Delhi");
  await tap(page, "Handed in: Beijing");
  await turnTo(page, "2027-01-18");
  await tap(page, "Got it back: Delhi");
  await enter(page, "Processing, trip 2", "none");
  await shows(page, "Nothing to hand in");
  expect(await departures(page)).toEqual(before);
});

test("on the morning of a booked appointment the step is today's, in a tab that was left open", async () => {
  const page = await open({ saved: { trips: [DELHI] }, today: "2027-01-08" });
  await tap(page, "I booked this day: Delhi");
  expect((await stored(page)).trips[0].appointments).toBe("2027-01-11");
  await page.evaluate('setToday("2027-01-11")');
  await shows(page, "Today, Mon 11 Jan 2027");
  await shows(page, "Margin: 34 days");
});

test("a booking that was missed is asked about, and gives way to a new day", async () => {
  const page = await open({ saved: { trips: [{ ...DELHI, appointments: "11 Jan 2027" }] }, today: "2027-01-13" });
  await shows(page, "There is no plan as things stand");
  await tap(page, "Not yet: Delhi");
  expect(await applications(page)).toEqual({ Delhi: "1, Thu 14 Jan 2027" });
  expect(await isGreen(page)).toBe(true);
});

test("a step that was missed keeps the appointments that are still ahead", async () => {
  const trip = { ...DELHI, appointments: "11 Jan 2027, 20 Jan 2027", plannedLodge: "2027-01-11" };
  const page = await open({ saved: { trips: [trip] }, today: "2027-01-13" });
  await tap(page, "Not yet: Delhi");
  expect(await applications(page)).toEqual({ Delhi: "1, Wed 20 Jan 2027" });
});

test("no single tap hands in a passport that is away, or before the stay in which it is to go", async () => {
  const nepal = { name: "Nepal", depart: "2027-05-01", return: "2027-06-01", processing: "none" };
  const india = {
    name: "India",
    depart: "2027-06-01",
    return: "2027-06-20",
    processing: "5 days",
    lodgeDuring: "Nepal",
  };
  const page = await open({ saved: { trips: [DELHI, BEIJING, nepal, india] }, today: "2027-01-11" });
  const offered = () =>
    page.locator('[aria-label^="Handed in:"]').evaluateAll((all) => all.map((one) => one.ariaLabel));
  await settled(page);
  expect(await offered()).toEqual(["Handed in: Delhi", "Handed in: Beijing"]);
  await tap(page, "Handed in: Delhi");
  expect(await offered()).toEqual([]);
  await turnTo(page, "2027-01-18");
  await settled(page);
  expect(await offered()).toEqual(["Handed in: Beijing"]);
});

test("after a month away from the page, its questions lead back to the same plan", async () => {
  const page = await open({ saved: { trips: [DELHI, BEIJING, LIMA] }, today: "2027-01-10" });
  const { Lima } = await applications(page);
  await comeBackOn(page, "2027-02-15");
  await shows(page, "2 questions to answer first");
  const answers = page.locator(".questions button");
  for (let taps = 0; taps < 4; taps++) await tap(page, await answers.first().getAttribute("aria-label"));
  expect(await applications(page)).toEqual({ Lima });
  expect(await isGreen(page)).toBe(true);
  expect(await page.locator(".timeline text.today").textContent()).toBe("Today, 15 Feb 2027");
});

test("an overdue passport is never green, and still waiting only puts the question off", async () => {
  const page = await open({ saved: { trips: [{ ...DELHI, lodged: "2027-01-11" }] }, today: "2027-01-15" });
  await shows(page, "Margin: 34 days");
  expect(await isGreen(page)).toBe(true);
  await turnTo(page, "2027-02-09");
  await shows(page, "22 days ago");
  expect(await isGreen(page)).toBe(false);
  await tap(page, "Still waiting: Delhi");
  expect((await stored(page)).trips[0].expected).toBe("2027-02-10");
  expect(await page.locator(".questions").count()).toBe(0);

  await comeBackOn(page, "2027-02-21");
  await shows(page, "There is no plan");
  expect(await page.locator(".outcome > :first-child").textContent()).toContain("back with the Delhi visa?");
  expect(await isGreen(page)).toBe(false);
  expect(await page.locator(".fixes").textContent()).not.toContain("Cancel");

  await button(page, "Another day: Delhi").click();
  await page.getByLabel("Day", { exact: true }).fill("2027-02-22");
  expect(await button(page, "Got it back that day").isDisabled()).toBe(true);
  await page.getByLabel("Day", { exact: true }).fill("2027-02-12");
  await tap(page, "Got it back that day");
  expect((await stored(page)).trips[0]).toEqual({
    ...DELHI,
    lodged: "2027-01-11",
    received: "2027-02-12",
    plannedPassport: "1",
  });
  expect(await isGreen(page)).toBe(true);
});

test("doing as advised moves none of two years' dates", async () => {
  const saved = (await import("../../bench/cases/two-years.json")).default;
  const first = await plan(saved);
  const page = await open({ saved: { ...saved, from: undefined }, today: first.today });
  const before = await applications(page);
  expect(Object.keys(before).length).toBeGreaterThan(30);
  for (const { visa, lodge } of first.applications.slice(0, 3)) {
    await turnTo(page, lodge);
    await settled(page);
    const back = page.locator(':is(.questions, .next) [aria-label^="Got it back"]');
    while ((await back.count()) > 0) await tap(page, await back.first().getAttribute("aria-label"));
    await tap(page, `Handed in: ${visa}`);
    const now = await applications(page);
    expect(before).toMatchObject(now);
    expect(Object.keys(now).length).toBeGreaterThan(30);
  }
});

test("it asks about a step that has passed, stores no repair meanwhile, and one tap answers", async () => {
  const page = await open({ saved: { trips: [DELHI, BEIJING, LIMA] }, today: "2027-01-10" });
  const before = await applications(page);
  // A first draft is not kept.
  expect((await stored(page)).trips).toEqual([DELHI, BEIJING, LIMA]);
  await comeBackOn(page, "2027-01-13");
  await shows(page, "Did you hand in");
  expect(await isGreen(page)).toBe(false);
  expect(await applications(page)).not.toEqual(before);
  const kept = await stored(page);
  await downloaded(page, "Download calendar");
  await turnTo(page, "2027-01-14");
  await shows(page, "Did you hand in");
  expect(await stored(page)).toEqual(kept);

  await tap(page, "Handed in on 11 Jan 2027: Delhi");
  expect(await applications(page)).toEqual(before);
  await tap(page, "Undo");
  await tap(page, "Not yet: Delhi");
  expect((await applications(page)).Delhi).toBe("1, Fri 15 Jan 2027");
  expect(await page.locator(".questions").count()).toBe(0);

  await enter(page, "Processing, trip 1", "10 working days");
  await shows(page, /\d changes? to your plan/);
  await tap(page, "Keep the changed plan");
  expect(await page.locator(".changes").count()).toBe(0);
});

test("the plan that was seen is kept on a later day, even if a trip was left half typed", async () => {
  const page = await open({ saved: { trips: [DELHI] }, today: "2027-01-10" });
  await settled(page);
  await button(page, "+ Add a trip").click();
  await enter(page, "Trip, trip 2", "Half");
  await shows(page, "1 trip to finish");
  await comeBackOn(page, "2027-01-20");
  await page.getByLabel("Remove trip 2").click();
  await shows(page, "It was planned for Mon 11 Jan 2027");
});

test.each([
  ["the calendar", (page) => downloaded(page, "Download calendar")],
  ["saving", async (page) => expect(await downloaded(page, "Save as YAML")).toContain("plannedLodge: 2027-01-11")],
  ["printing", (page) => page.pdf()],
])("%s keeps the plan", async (_, act) => {
  const page = await open({ saved: { trips: [DELHI] }, today: "2027-01-10" });
  await settled(page);
  await act(page);
  await page.getByText("This plan is now kept").waitFor();
  expect((await stored(page)).trips).toEqual([{ ...DELHI, plannedPassport: "1", plannedLodge: "2027-01-11" }]);
});

test("a safer plan is offered, and taken only when asked for", async () => {
  const trips = [{ ...DELHI, plannedPassport: "1", plannedLodge: "2027-02-08" }];
  const page = await open({ saved: { trips }, today: "2027-01-10" });
  await shows(page, "Margin: 6 days");
  await turnTo(page, "2027-01-12");
  await shows(page, "Margin: 6 days");
  await page.getByText("A safer plan has a margin of 32 days").click();
  await button(page, "Switch to the safer plan").click();
  await shows(page, "Margin: 32 days");
  expect((await stored(page)).trips[0].plannedLodge).toBe("2027-01-13");
});

test("an approval has steps and buttons of its own", async () => {
  const page = await open({ saved: { trips: [{ ...DELHI, approval: "3 working days" }] }, today: "2027-01-10" });
  await settled(page);
  expect(await button(page, "Handed in: Delhi").count()).toBe(0);
  await turnTo(page, "2027-01-11");
  await tap(page, "Applied: Delhi");
  await turnTo(page, "2027-01-15");
  await shows(page, "been approved?");
  await tap(page, "Got the approval: Delhi");
  await tap(page, "Handed in: Delhi");
  expect((await stored(page)).trips[0]).toMatchObject({
    applied: "2027-01-11",
    approved: "2027-01-15",
    lodged: "2027-01-15",
  });
});

test("a passport that must be fetched has a step for collecting it", async () => {
  const trips = [{ ...DELHI, collect: "in person", lodged: "2027-01-11" }];
  const page = await open({ saved: { busy: "18 Jan 2027", trips }, today: "2027-01-19" });
  await shows(page, /Today, Tue 19 Jan 2027Collect passport 1/);
  await tap(page, "Got it back: Delhi");
  await shows(page, "Nothing to hand in");
});

test("it asks which passport holds a visa", async () => {
  const trips = [{ ...DELHI, received: "2027-01-05" }];
  const page = await open({ saved: { passports: TWO, trips }, today: "2027-01-10" });
  await tap(page, "Second: Delhi");
  await shows(page, 'Leave for Delhi with passport "Second"');
  expect(await page.locator(".questions").count()).toBe(0);
});

test("a first day that has passed holds the plan at that time, by the worker's clock, and says so", async () => {
  const page = await open({ saved: { from: "2027-01-11", trips: [DELHI] }, today: "2027-01-10" });
  await shows(page, "Margin: 34 days");
  expect(await page.locator(".warnings").count()).toBe(0);
  await turnTo(page, "2027-01-20");
  await page.getByLabel("Warnings").getByText("Jan 2027").waitFor();
  await shows(page, "Margin: 34 days");
  await tap(page, "Plan from today");
  await shows(page, "Did you hand in");
});

test("a step that is taken before the first day is dated by the device, and the plan follows it from then on", async () => {
  const page = await open({ saved: { from: "2027-02-01", trips: [DELHI] }, today: "2027-01-11" });
  await settled(page);
  expect(await page.locator(".timeline text.today").textContent()).toContain("11 Jan 2027");
  await tap(page, "Handed in: Delhi");
  expect(await applications(page)).toEqual({ Delhi: "1, Mon 11 Jan 2027" });
  expect(await isGreen(page)).toBe(true);
});
