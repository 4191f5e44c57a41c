import { expect, test } from "vitest";
import { fixture } from "../helpers/files.js";
import { audit } from "./audit.js";
import {
  button,
  choose,
  column,
  comeBackOn,
  drop,
  enter,
  names,
  open,
  PHONE,
  paste,
  SEASON,
  shows,
  stored,
  tap,
} from "./browser.js";
import { CALENDAR, CITIES, flights } from "./samples.js";

test.each(["season.csv", "season.xlsx"])("opens %s, and undoes that", async (name) => {
  const page = await open({ saved: { ...SEASON, trips: [] } });
  await choose(page, name, fixture(name));
  await shows(page, "Margin: 18 days");
  expect(await names(page)).toContain("São Paulo school");
  expect(await page.locator(".warnings").count()).toBe(0);
  await button(page, "Undo").click();
  expect(await names(page)).toEqual([]);
});

test("a calendar becomes a plan with one drop, one confirmation and the six processing times", async () => {
  const page = await open({ saved: { trips: [] } });
  await shows(page, "No trips yet");
  await drop(page, "work.ics", CALENDAR);
  await page.getByRole("dialog").getByText("100").waitFor();
  await button(page, "Add 6 trips").click();
  await shows(page, "6 trips to finish");
  expect(await page.locator("[aria-invalid=true]").count()).toBe(0);
  expect(await names(page)).toEqual(CITIES);
  expect((await column(page, "return"))[0]).toBe("2027-02-14");
  // The first blank has the focus, and Enter moves down its column.
  await page.locator('[aria-label="Processing, trip 1"]:focus').waitFor();
  for (const _ of CITIES) {
    await page.keyboard.insertText("5 working days");
    await page.keyboard.press("Enter");
  }
  await shows(page, /^Margin: /);
  expect(await page.locator("img").count()).toBe(0);

  // A trip that was removed comes back only if it is ticked.
  await page.getByLabel("Remove trip 1").click();
  await drop(page, "work.ics", CALENDAR);
  const removed = page.getByRole("checkbox", { name: /Delhi.*left out before/ });
  expect(await removed.isChecked()).toBe(false);
  await removed.check();
  await button(page, "See what changes").click();
  expect(await names(page)).toEqual([...CITIES.slice(1), CITIES[0]]);
});

const there = (city, out, home) => [
  [`${city}-out`, "Berlin", city, out],
  [`${city}-home`, city, "Berlin", home],
];

test("on a phone, flights become a plan with no date typed, and the changed calendar keeps what was recorded", async () => {
  const page = await open({ saved: { trips: [] }, today: "2027-01-10", viewport: PHONE });
  const [delhi, lima] = [there("Delhi", "20270322", "20270328"), there("Lima", "20270412", "20270420")];
  await choose(page, "flights.ics", flights([...delhi, ...lima]));
  expect(await page.getByLabel("Home, where").inputValue()).toBe("Berlin");
  expect(await page.locator(".events li", { hasText: "22 Mar 2027 to 28 Mar" }).textContent()).toContain("ZQ 211");
  expect(await page.getByRole("checkbox", { name: /birthday/ }).isChecked()).toBe(false);
  await audit(page, "calendar");
  await button(page, "Add 2 trips").click();
  await enter(page, "Processing, trip 1", "6 weeks");
  await enter(page, "Processing, trip 2", "none");
  await shows(page, "Leave for Lima");
  await comeBackOn(page, "2027-01-11");
  await tap(page, "Handed in: Delhi");

  await comeBackOn(page, "2027-02-11");
  const changed = flights([...there("Delhi", "20270324", "20270328"), ...there("Accra", "20270510", "20270515")]);
  await choose(page, "flights.ics", changed);
  await button(page, "See what changes").click();
  expect(await page.getByLabel("Changes").textContent()).toMatch(/Delhi.*24 Mar 2027.*Accra/);
  await page.getByRole("group", { name: /Lima/ }).getByLabel("Remove it").check();
  await audit(page, "changes");
  await button(page, "Update my trips").click();
  expect((await stored(page)).trips).toMatchObject([
    { name: "Delhi", depart: "2027-03-24", processing: "6 weeks", lodged: "2027-01-11" },
    { name: "Accra", depart: "2027-05-10" },
  ]);
  await choose(page, "flights.ics", changed);
  await button(page, "See what changes").click();
  await page.getByText("Nothing new was taken from flights.ics").waitFor();
});

test("a journey with several stops can be taken as one trip for each", async () => {
  const page = await open({ saved: { trips: [] }, today: "2027-01-10" });
  const legs = [
    ["a", "Berlin", "Delhi", "20270322"],
    ["b", "Delhi", "Hanoi", "20270328"],
    ["c", "Hanoi", "Berlin", "20270404"],
  ];
  await choose(page, "flights.ics", flights(legs));
  await page.getByLabel("One trip for each stop").check();
  await button(page, "Add 2 trips").click();
  await shows(page, "2 trips to finish");
  expect(await names(page)).toEqual(["Delhi", "Hanoi"]);
});

test("one bad cell does not stop a paste: the rows are loaded, and it is marked", async () => {
  const page = await open({ saved: SEASON });
  await button(page, "Paste from a spreadsheet").click();
  await page.locator("#pasted").fill("Lima\t22 Aug 2027\t25 Aug 2027\t5 days\nQuito\tTBD\t9 Sep 2027\t5 days\n");
  await button(page, "Add these trips").click();
  await shows(page, "1 field to correct");
  expect((await names(page)).slice(6)).toEqual(["Lima", "Quito"]);
  expect(await page.locator("[aria-invalid=true]").inputValue()).toBe("TBD");
  await enter(page, "Depart, trip 8", "2027-09-01");
  await shows(page, "Leave for Quito");
  expect(await page.getByLabel("Depart, trip 8").getAttribute("type")).toBe("date");
});

test("rows that cannot be read stay in their box", async () => {
  const page = await open({ saved: SEASON });
  await paste(page, "trips: [\nLima");
  await page.getByRole("dialog").getByText("not valid YAML").first().waitFor();
  expect(await page.locator("#pasted").inputValue()).toBe("trips: [\nLima");
});

test("asks which column is which, with the rows numbered as the user sees them", async () => {
  const page = await open({ saved: SEASON });
  await paste(
    page,
    "Trip\tDepart\tReturn\tHow slow\nLima\t2027-08-22\t2027-08-25\t5 days\nQuito\tTBD\t2027-09-09\t6 days",
  );
  expect(await page.locator(".sheet .bad").textContent()).toBe("Row 3: TBD");
  await page.getByLabel("Meaning of How slow").selectOption("Processing");
  await page.locator(".sheet .ignored").first().waitFor({ state: "detached" });
  await button(page, "Load 2 trips").click();
  expect((await column(page, "processing")).slice(6)).toEqual(["5 days", "6 days"]);
});

test("asks whose rows to take", async () => {
  const rows = [
    "Traveller,Trip,Depart,Return,Processing",
    "Ana,Lima,2027-08-22,2027-08-25,5 days",
    "Bo,Oslo,2027-08-23,2027-08-27,5 days",
  ];
  const page = await open();
  await choose(page, "both.csv", rows.join("\n"));
  await page.getByLabel("Whose trips").selectOption("Bo");
  await button(page, "Load 1 trip").click();
  await shows(page, "Leave for Oslo");
  expect(await stored(page)).toMatchObject({ traveller: "Bo", passports: [{ name: "Main" }] });
  await button(page, "Clear").click();
  expect(await stored(page)).toMatchObject({ traveller: "Bo", trips: [] });
  await button(page, "Undo").click();
  expect(await names(page)).toEqual(["Oslo"]);
  expect(await page.locator(".warnings").count()).toBe(0);
});

test("a warning from reading stands above the plan until it is checked, through edits and reloads", async () => {
  const page = await open();
  await choose(page, "t.csv", "Trip,Depart,Return,Processing\nLima,2027-08-22,2027-08-25,10");
  await shows(page, "Leave for Lima");
  await enter(page, "Trip, trip 1", "Cusco");
  await page.reload();
  await shows(page, "Leave for Cusco");
  const warning = page.locator(".warnings", { hasText: "read as calendar days" });
  expect((await warning.boundingBox()).y).toBeLessThan((await page.locator(".next").boundingBox()).y);
  await button(page, "I have checked this").click();
  expect(await warning.count()).toBe(0);
});

test("asks about an ambiguous date order, and a file that it cannot read changes nothing", async () => {
  const page = await open({ saved: SEASON });
  await choose(page, "ticket.pdf", "%PDF-1.7\n");
  await page.getByRole("dialog").getByText("Your trips are as they were").waitFor();
  await page.keyboard.press("Escape");
  expect(await names(page)).toHaveLength(6);
  await choose(page, "us.csv", "Trip,From,To,Processing\nLima,03/04/2027,04/04/2027,5 days");
  await page.getByRole("button", { name: /^Month first/ }).click();
  await page.getByText("Added 1 trip from us.csv").waitFor();
  expect((await stored(page)).trips[6].depart).toBe("2027-03-04");
});

test("two files that are dropped together are taken in turn, and dates with no year are asked about once", async () => {
  const page = await open({ today: "2027-01-10", viewport: PHONE });
  await drop(
    page,
    "a.csv",
    "Trip,Depart,Return,Processing\nLima,08-Mar,14-Mar,5 days\nOslo,01-Jun,09-Jun,none",
    "b.ics",
    flights(there("Delhi", "20270322", "20270328")),
  );
  await page.getByRole("dialog").getByText("a.csv").waitFor();
  await audit(page, "year");
  await button(page, "2027").click();
  await button(page, "Add 1 trip").click();
  await shows(page, "1 trip to finish");
  expect(await stored(page)).toMatchObject({
    passports: [{ name: "Main" }],
    trips: [{ depart: "2027-03-08" }, { name: "Oslo" }, { name: "Delhi" }],
  });
});
