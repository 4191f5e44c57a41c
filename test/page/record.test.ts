import { expect, test } from "vitest";
import { FIELD_GROUPS } from "../../src/itinerary/fields.js";
import { DELHI } from "../helpers/trips.js";
import { audit } from "./audit.js";
import {
  button,
  choose,
  comeBackOn,
  enter,
  KEY,
  open,
  PHONE,
  settled,
  shows,
  stored,
  storedText,
  tap,
} from "./browser.js";

// The page never loses a fact or a move in silence.

const ROME = { name: "Rome", depart: "2027-01-25", return: "2027-01-29", processing: "none" };
const LIMA = { name: "Lima", depart: "2027-04-02", return: "2027-04-09", processing: "10 days" };
const AWAY = { ...DELHI, processing: "3 weeks", lodged: "2027-01-11" };

const strip = (page) => page.getByLabel("Where each passport is today").allTextContents();
const toast = (page) => page.locator(".toast span").textContent();

test("the strip of passports outlasts the last visa and the plan, and plain trips have none", async () => {
  const page = await open({ saved: { trips: [ROME, DELHI, LIMA] }, today: "2027-01-10" });
  await settled(page);
  expect(await strip(page)).toEqual([]);
  await enter(page, "Processing, trip 2", "10 weeks");
  await shows(page, "There is no plan");
  expect(await strip(page)).toEqual(["Passport 1 is at home."]);

  await open({ saved: { trips: [AWAY] }, today: "2027-02-01" });
  await tap(page, "Got it back: Delhi");
  expect(await strip(page)).toEqual([expect.stringContaining("at home since Mon 1 Feb 2027")]);

  await comeBackOn(page, "2027-02-08");
  await tap(page, "Undo");
  expect(await toast(page)).toContain("Undone. Delhi, Got it back on: removed (was 1 Feb 2027)");
  await tap(page, "Redo this");
  expect((await stored(page)).trips[0].received).toBe("2027-02-01");
});

test("on a phone, a kept day that moves is announced on the screen, next day too, until that is accepted", async () => {
  const trips = [
    { ...DELHI, plannedPassport: "1", plannedLodge: "2027-01-13" },
    { ...LIMA, plannedPassport: "1", plannedLodge: "2027-03-15" },
  ];
  const page = await open({ saved: { trips }, today: "2027-01-10", viewport: PHONE });
  const expectOnScreen = async (locator) => {
    const { y, height } = await locator.boundingBox();
    expect(y >= 0 && y + height <= PHONE.height).toBe(true);
  };
  await enter(page, "Depart, trip 2", "2027-03-20");
  await shows(page, "1 change to your plan");
  await expectOnScreen(page.locator(".dock").getByText("1 change to your plan"));
  await audit(page, "move-announced");
  await page.getByText("See what moved").click();
  await expectOnScreen(button(page, "Keep the changed plan"));

  await page.evaluate('history.replaceState(null, "", location.pathname)');
  await comeBackOn(page, "2027-01-11");
  await shows(page, "instead of Mon 15 Mar 2027");
  expect((await stored(page)).trips[1].plannedLodge).not.toBe("2027-03-15");
  await expectOnScreen(page.locator(".dock").getByText("1 change to your plan"));
  await page.setViewportSize({ width: 1366, height: 768 });
  await audit(page, "move-next-day");
  await tap(page, "Keep the changed plan");
  expect(await page.locator(".changes, .moved").count()).toBe(0);
});

test("the remove dialog cancels the trip that another tab has edited meanwhile", async () => {
  const page = await open({ saved: { trips: [AWAY] }, today: "2027-01-12" });
  await settled(page);
  await page.getByLabel("Remove trip 1").click();
  const theirs = JSON.parse(await storedText(page));
  Object.assign(theirs.trips[0], { name: "New Delhi", note: "Aisle seat" });
  await page.evaluate(
    ([key, text]) => {
      localStorage.setItem(key, text);
      dispatchEvent(new StorageEvent("storage", { key }));
    },
    [KEY, JSON.stringify(theirs)],
  );
  await page.locator("dialog", { hasText: "New Delhi" }).waitFor();
  await tap(page, "It is still away");
  expect((await stored(page)).trips).toMatchObject([{ name: "New Delhi", note: "Aisle seat", cancelled: "true" }]);
});

test("a renewal is offered under After, where its name follows", async () => {
  const passports = [{ name: "Old" }, { name: "New", replaces: "Old", processing: "2 weeks" }];
  const page = await open({ saved: { passports, trips: [DELHI] }, today: "2027-01-10" });
  await page.getByLabel("More about trip 1").click();
  await button(page, FIELD_GROUPS.when).click();
  const after = page.getByRole("group", { name: "After" });
  expect(await after.locator("label").allTextContents()).toEqual(["New"]);
  await after.getByLabel("New").check();
  await enter(page, "Passport name, passport 2", "Blue");
  await shows(page, 'Leave for Delhi with passport "Blue"');
  expect((await stored(page)).trips[0].after).toEqual(["Blue"]);
});

test("a passport that was asked back can be recorded as withdrawn, before, on and after its day", async () => {
  const page = await open({ saved: { trips: [AWAY, ROME] }, today: "2027-01-12" });
  await settled(page);
  await page.locator(".fixes li", { hasText: "Withdraw the Delhi visa" }).first().getByRole("button").click();
  await shows(page, "as you asked");
  const { askedBack } = (await stored(page)).trips[0];
  for (const day of ["2027-01-12", askedBack, "2027-01-25"]) {
    await comeBackOn(page, day);
    await tap(page, "Refused or withdrawn: Delhi");
    expect(await page.locator(".other-day button:enabled").allTextContents(), day).toEqual([
      "Withdrawn that day",
      "Got it back with the visa that day",
      "Refused that day",
    ]);
  }
  await page.getByLabel("Day", { exact: true }).fill("2027-01-20");
  await tap(page, "Withdrawn that day");
  const [delhi] = (await stored(page)).trips;
  expect([delhi.withdrawn, delhi.received]).toEqual(["2027-01-20", undefined]);
});

test("removing the first trip of a shared visa asks about its passport, however the dates are written", async () => {
  const page = await open({ saved: { trips: [] }, today: "2027-01-12" });
  await choose(
    page,
    "trips.yaml",
    `trips:
  - { name: Rome, depart: 22 Feb 2027, return: 26 Feb 2027, visa: Schengen, processing: 15 working days, lodged: 2027-01-11 }
  - { name: Paris, depart: 10 May 2027, return: 14 May 2027, visa: Schengen, processing: 15 working days }`,
  );
  await shows(page, "has been away");
  expect(await page.locator(".notice.copy").count()).toBe(0);
  await page.getByLabel("Remove trip 1").click();
  await page.getByText("What became of the passport?").waitFor();
  await tap(page, "It is still away");
  expect((await stored(page)).trips).toMatchObject([{ name: "Paris", lodged: "2027-01-11" }]);
  expect(await strip(page)).toEqual([expect.stringContaining("away for the Schengen visa")]);
});

test("removing a passport that is away asks, and its facts are then read and mended under More", async () => {
  const saved = { passports: ["Main", "Second"], trips: [{ ...AWAY, plannedPassport: "Second" }] };
  const page = await open({ saved, today: "2027-01-12", viewport: PHONE });
  await settled(page);
  await page.getByLabel("Remove passport 2").click();
  await page.getByText("is away for the Delhi visa").waitFor();
  await audit(page, "remove-passport");
  await tap(page, "Remove the passport");
  await shows(page, 'Hand in passport "Main" for the Delhi visa');
  await page.getByLabel("More about trip 1").click();
  const lines = await page.getByLabel("Earlier attempts").inputValue();
  expect(lines).toBe("lodged 2027-01-11 with Second\nrestarted 2027-01-12 with Second");
  await enter(page, "Earlier attempts", `${lines}\nlost it`);
  await shows(page, "1 field to correct");
  await enter(page, "Earlier attempts", `${lines.replace("01-11", "01-08")}\n`);
  await shows(page, /^Margin/);
  await audit(page, "history");
  expect((await stored(page)).trips[0].history).toEqual(lines.replace("01-11", "01-08").split("\n"));
});

test("a departure that has passed asks whether the traveller went, and one answer settles a backlog", async () => {
  const trips = [
    { ...DELHI, plannedPassport: "1", lodged: "2027-01-11" },
    { ...LIMA, plannedPassport: "1", plannedLodge: "2027-03-02" },
  ];
  const page = await open({ saved: { trips }, today: "2027-03-03", viewport: PHONE });
  await settled(page);
  await audit(page, "did-you-go");
  await tap(page, "It came on 18 Jan 2027, and I went: Delhi");
  expect((await stored(page)).trips[0].received).toBe("2027-01-18");
  await tap(page, "Undo");
  await tap(page, "Move the trip: Delhi");
  await page.getByLabel("Day", { exact: true }).fill("2027-05-10");
  await tap(page, "Leave on that day");
  expect((await stored(page)).trips[0]).toMatchObject({ depart: "2027-05-10", return: "2027-05-16" });
  expect(await page.locator(".query").count()).toBe(0);
  await tap(page, "Undo");
  expect(await page.getByLabel("What would be recorded").locator("li").count()).toBe(2);
  await tap(page, "All went as planned");
  expect((await stored(page)).trips).toMatchObject([{ received: "2027-01-18" }, { lodged: "2027-03-02" }]);
  expect(await page.locator(".questions").count()).toBe(0);
});

test("a way out and a safer plan each list their moves before they are taken", async () => {
  const page = await open({
    saved: {
      trips: [
        { ...DELHI, plannedPassport: "1", plannedLodge: "2027-01-11" },
        { ...LIMA, depart: "2027-02-01", return: "2027-02-03" },
      ],
    },
    today: "2027-01-10",
    viewport: { width: 1366, height: 768 },
  });
  await page.getByText("A safer plan has").click();
  const moves = await page.locator(".safer li").allTextContents();
  expect(moves.sort()).toEqual([expect.stringMatching(/^Delhi/), expect.stringMatching(/^Lima/)]);
  await enter(page, "Processing, trip 1", "5 weeks");
  await shows(page, /^Delhi: .*instead of/);
  expect(await page.locator(".fixes .moves").count()).toBeGreaterThan(0);
  await audit(page, "way-out-moves");
});
