import { expect, test } from "vitest";
import { readItinerary } from "../../src/index.js";
import { fixture, passports } from "../helpers/files.js";
import {
  button,
  choose,
  column,
  downloaded,
  enter,
  names,
  open,
  SEASON,
  shows,
  stored,
  storedText,
} from "./browser.js";

const NAMES = SEASON.trips.map(({ name }) => name);
const withoutPlanOrIds = (text) => text.replace(/^ *(planned\w+|id):.*\n/gm, "");

test("saved data of version 1 opens whole, and is saved as YAML that the command plans alike", async () => {
  const saved = fixture("saved-v1.json").toString();
  const page = await open({ saved });
  await shows(page, /^Margin: /);
  const yaml = await downloaded(page, "Save as YAML");
  expect(await readItinerary(withoutPlanOrIds(yaml))).toEqual(await readItinerary(saved));
  expect(yaml).toContain(`id: ${JSON.parse(await storedText(page)).trips[0].id}`);
  const { marginDays } = JSON.parse(passports("plan --format json", { input: yaml }).stdout);
  await shows(page, `Margin: ${marginDays} days`);
});

test("what the first release's page saved opens whole, half-typed rows too", async () => {
  const saved = fixture("saved-by-0.1.0.json").toString();
  const page = await open({ saved });
  await shows(page, "1 trip to finish");
  await enter(page, "Return, trip 4", "2027-06-14");
  await shows(page, /^Margin: /);
  const expected = JSON.parse(saved);
  expected.trips[3].return = "2027-06-14";
  expect(await stored(page)).toEqual(expected);
});

test("a trip with only a name is saved, and opens again", async () => {
  const page = await open({ saved: { trips: [{ name: "Half" }] } });
  const yaml = await downloaded(page, "Save as YAML");
  await button(page, "Clear").click();
  await choose(page, "trips.yaml", yaml);
  await shows(page, "1 trip to finish");
  expect(await names(page)).toEqual(["Half"]);
});

test("a file's comments outlast editing, a reload and Save", async () => {
  const text = `# Our spring
trips:
  # Ask Mum
  - { name: Oslo, depart: 2027-02-01, return: 2027-02-03, processing: none }
  - name: Delhi # by train
    depart: 2027-02-22
    return: 2027-02-28
    processing: 5 working days # the consulate said so
`;
  const page = await open();
  await choose(page, "trips.yaml", text);
  await shows(page, "Leave for Oslo");
  await page.getByLabel("Remove trip 1").click();
  await enter(page, "Processing, trip 1", "6 working days");
  await page.reload();
  expect(await downloaded(page, "Save as YAML")).toMatch(
    /# Our spring.*Delhi # by train.*6 working days # the consulate said so/s,
  );
});

test("Clear can be undone after a reload", async () => {
  const page = await open({ saved: SEASON });
  await button(page, "Clear").click();
  await page.reload();
  await shows(page, "No trips yet");
  await button(page, "Undo").click();
  expect(await names(page)).toEqual(NAMES);
});

test("a double click removes one trip, and Ctrl+Z brings it back", async () => {
  const page = await open({ saved: SEASON });
  await page.getByLabel("Remove trip 2").dblclick({ delay: 40 });
  expect(await names(page)).toEqual(NAMES.toSpliced(1, 1));
  await page.keyboard.press("Control+z");
  expect(await names(page)).toEqual(NAMES);
  await page.keyboard.press("Control+Shift+z");
  expect(await names(page)).toHaveLength(5);
});

test("typing over the example drops its hidden details, and the notice stays while its times do", async () => {
  const page = await open();
  await enter(page, "Trip, trip 1", "Mumbai");
  expect((await stored(page)).trips.map(({ express }) => Boolean(express))).toEqual([false, false, true, false, false]);
  await page.reload();
  await button(page, "Remove the example's trips").click();
  expect(await names(page)).toEqual(["Mumbai"]);
  expect(await page.locator(".notice.example").textContent()).toContain("made-up processing times are still on Mumbai");
  await enter(page, "Processing, trip 1", "4 days");
  expect(await page.locator(".notice.example").count()).toBe(0);
});

test("a second tab follows the first, and Undo in either goes back one step", async () => {
  const page = await open({ saved: SEASON });
  const other = await page.context().newPage();
  await other.goto(page.url());
  await shows(other, "Margin");
  await enter(page, "Trip, trip 1", "Kyoto");
  await shows(other, "Leave for Kyoto");
  await enter(other, "Processing, trip 1", "none");
  await expect.poll(async () => (await column(page, "processing"))[0], { timeout: 20_000 }).toBe("none");
  expect((await stored(page)).trips[0]).toMatchObject({ name: "Kyoto", processing: "none" });
  await button(page, "Undo").click();
  expect((await stored(page)).trips[0]).toMatchObject({ name: "Kyoto", processing: SEASON.trips[0].processing });
  await other.close();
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
  const page = await open({ blocksStorage: true });
  await page.getByLabel("Trip, trip 1").fill("Unsaved");
  await shows(page, "Unsaved");
  expect(await page.getByRole("alert").textContent()).toContain("will not survive a reload");
});
