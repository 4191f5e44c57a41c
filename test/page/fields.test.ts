import { expect, test } from "vitest";
import { plan } from "../../src/index.js";
import { FIELD_GROUPS, TRIP_FIELDS } from "../../src/itinerary/fields.js";
import { button, enter, open, PHONE, shows, stored } from "./browser.js";

const JOURNEY = {
  from: "2027-02-22",
  trips: [
    { name: "Nepal", depart: "2027-03-01", return: "2027-04-15", processing: "none" },
    { name: "India", depart: "2027-04-15", return: "2027-06-01", processing: "7 working days", lodgeDuring: "Nepal" },
    { name: "Iran", depart: "2027-09-01", return: "2027-09-10", processing: "5 days", after: ["India"] },
  ],
};

test("every field has a control, under a question that is closed until it is used", async () => {
  const page = await open({ saved: JOURNEY });
  await shows(page, "Margin");
  expect(await page.locator(".summary").allTextContents()).toEqual(["Handed in during: Nepal", "After: India"]);
  await page.getByLabel("More about trip 2").click();
  expect(await page.locator(".question[aria-expanded=true]").allTextContents()).toEqual([FIELD_GROUPS.handIn]);
  expect(await page.locator(".groups > .grid .field").count()).toBe(4);
  for (const question of Object.values(FIELD_GROUPS).filter((one) => one !== FIELD_GROUPS.handIn))
    await button(page, question).click();
  const labels = await page.locator(".details .field > :is(label, legend)").allTextContents();
  const details = Object.values(TRIP_FIELDS).filter(
    (info) => info !== TRIP_FIELDS.id && info.group && info !== TRIP_FIELDS.uid,
  );
  expect(labels.sort()).toEqual(details.map(({ label }) => label).sort());

  await page.getByRole("combobox", { name: "Collect" }).selectOption("in person");
  await enter(page, "Visa valid for", "3 months");
  const trips = JOURNEY.trips.with(1, { ...JOURNEY.trips[1], collect: "in person", validFor: "3 months" });
  expect((await stored(page)).trips).toEqual(trips);
  await shows(page, `Margin: ${(await plan({ ...JOURNEY, trips })).marginDays} days`);
});

test("three simple trips show no detail, and no message says lodge", async () => {
  const trips = JOURNEY.trips.map(({ lodgeDuring: _during, after: _after, ...trip }) => trip);
  const page = await open({ saved: { from: "2027-01-11", trips } });
  await shows(page, "Margin");
  expect(
    await page.locator(".summary, .groups, .questions, .changes, .safer, .whereabouts, .unfold, .errands").count(),
  ).toBe(0);

  await page.getByLabel("More about trip 2").click();
  for (const question of Object.values(FIELD_GROUPS)) await button(page, question).click();
  await page.getByRole("combobox", { name: "Handed in during" }).selectOption("Nepal");
  await page.getByRole("combobox", { name: "Handed in by" }).selectOption("agent");
  await shows(page, "1 field to correct");
  expect(await page.locator(".error").textContent()).toContain('either "Handed in during" or "Handed in by"');
  expect(await page.locator("#app").textContent()).not.toMatch(/lodg/i);
});

test("renaming or removing a trip leaves those that name it sound", async () => {
  const page = await open({ saved: JOURNEY });
  // On the way, it has the name of another trip.
  await page.getByLabel("Trip, trip 1").fill("");
  await page.keyboard.type("India north");
  await enter(page, "Trip, trip 2", "Goa");
  await shows(page, "for the Goa visa, during India north");
  expect((await stored(page)).trips).toMatchObject([{}, { lodgeDuring: "India north" }, { after: ["Goa"] }]);
  await page.getByLabel("Remove trip 2").click();
  await page.getByText("The visa for Iran no longer depends on it").waitFor();
  await shows(page, "Margin");
  expect((await stored(page)).trips[1].after).toBeUndefined();
});

test("a new itinerary says 3 months, and a stored one that did not stays without", async () => {
  const page = await open({ saved: JOURNEY });
  expect(await page.getByLabel("Apply no more than").inputValue()).toBe("");
  await button(page, "Clear").click();
  expect(await page.getByLabel("Apply no more than").inputValue()).toBe("3 months");
  expect((await stored(page)).earliest).toBe("3 months");
});

test("a passport can arrive later, and a trip can need none", async () => {
  const trips = [
    { name: "Tokyo", depart: "2027-05-08", return: "2027-05-22", processing: "5 working days" },
    { name: "Home", depart: "2027-01-30", return: "2027-02-01" },
  ];
  const page = await open({ saved: { from: "2027-01-11", trips } });
  await page.getByLabel("More about trip 2").click();
  await button(page, FIELD_GROUPS.passport).click();
  await page.getByLabel("None needed").check();
  await shows(page, "which needs no passport");
  await page.getByLabel("More about passport 1").click();
  await enter(page, "Held from", "2027-03-01");
  await shows(page, "Mon 1 Mar 2027");
});

test("says which trips share a visa, and puts warnings above the plan and notes below", async () => {
  const trips = [
    {
      name: "Rome",
      depart: "2027-03-01",
      return: "2027-03-05",
      processing: "5 days",
      visa: "Schengen",
      validity: "3 months",
    },
    { name: "Oslo", depart: "2027-04-01", return: "2027-04-05", visa: "Schengen" },
  ];
  const page = await open({ saved: { trips } });
  await shows(page, "Rome and Oslo share one visa: Schengen.");
  expect(await page.locator(".outcome > :first-child").textContent()).toContain(TRIP_FIELDS.validFor.label);
  expect(await page.locator(".outcome > :last-child").textContent()).toContain("No holidays are given");
});

const LATE = { name: "Delhi", depart: "2027-02-22", return: "2027-02-28", processing: "5 working days" };
const AWAY = { name: "Nepal", depart: "2027-01-11", return: "2027-02-22", processing: "none" };

test.each([
  [["appointment"], { trips: [{ ...LATE, appointments: ["2027-02-18"] }] }],
  [["earliest", "move"], { trips: [{ ...LATE, earliest: "2027-02-17" }] }],
  [["renew"], { passports: [{ name: "Old", expires: "2027-02-25" }], trips: [LATE] }],
  [["lodgeDuring"], { trips: [AWAY, LATE] }],
  [["agent"], { busy: "2027-01-11..2027-02-21", trips: [LATE] }],
  [["courier"], { busy: "2027-01-12..2027-02-21", trips: [{ ...LATE, collect: "in person" }] }],
])("the alternatives %s each give the margin that they state", async (kinds, itinerary) => {
  const saved = { from: "2027-01-11", ...itinerary };
  const { alternatives } = await plan(saved);
  expect(alternatives.map(({ kind }) => kind)).toEqual(expect.arrayContaining(kinds));
  const page = await open({ saved });
  for (const { action, marginDays } of alternatives.filter(({ kind }) => kinds.includes(kind))) {
    await button(page, `Use this: ${action}`).click();
    await shows(page, new RegExp(`^Margin: ${marginDays} day`));
    await button(page, "Undo this").click();
  }
});

test("two rows with the same dates become one trip with two visas in one press, and one Undo takes it back", async () => {
  const stay = { name: "Kingston", depart: "2027-03-15", return: "2027-03-22", processing: "5 working days" };
  const trips = [stay, { ...stay, name: "Canada transit" }];
  const page = await open({ saved: { passports: [{ name: "Main" }, { name: "Second" }], trips }, viewport: PHONE });
  await shows(page, "1 field to correct");
  await page.getByRole("button", { name: /both visas in .*Second/ }).click();
  await shows(page, "Margin");
  expect((await stored(page)).trips.map(({ passport }) => passport)).toEqual(Array(3).fill(["Second"]));
  await page.getByRole("button", { name: "Undo" }).first().click();
  await shows(page, "1 field to correct");
  expect((await stored(page)).trips).toEqual(trips);
});
