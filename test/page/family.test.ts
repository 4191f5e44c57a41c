import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { audit } from "./audit.js";
import { fromMenu, hostApp, phone, press } from "./hosting.js";

const SHEET = `Traveller,Trip,Depart,Return,Processing
Ana Silva,Delhi,2027-02-22,2027-02-28,5 working days
Ana Silva,Beijing,2027-03-10,2027-03-18,10 working days
Ben,Delhi,2027-02-22,2027-02-28,5 working days
Ben,Lisbon,2027-01-09,2027-01-13,none
Ben,Lagos,2027-03-20,2027-03-25,8 working days
Chloé <b>,Beijing,2027-03-10,2027-03-18,10 working days
`;

const openFile = (page, name, text) =>
  page.locator("input[type=file]").setInputFiles({ name, mimeType: "", buffer: Buffer.from(text) });
const turnTo = (page, day) => page.evaluate(`setToday("${day}"); dispatchEvent(new Event("focus"))`);
const planned = (page) => page.locator("#plan[aria-busy=false]").waitFor();

async function overview(page) {
  await page.locator(".overview [aria-busy=false]").waitFor();
  return page.locator(".people li").evaluateAll((rows) =>
    rows.map((row) => ({
      name: row.querySelector("h3").textContent,
      urgency: row.dataset.urgency,
      text: row.querySelector("p").textContent,
    })),
  );
}

async function openFamily(options) {
  const page = await phone((await hostApp()).address, options);
  await planned(page);
  await openFile(page, "family.csv", SHEET);
  await page.getByText("One plan for each of 3 people").waitFor();
  return page;
}

test("three travellers from one sheet are followed for a month on a phone", async () => {
  const page = await openFamily();
  await audit(page, "sheet");
  await press(page, "One plan for each of 3 people");
  expect((await overview(page)).map(({ name }) => name)).toEqual(["Ana Silva", "Chloé <b>", "Ben"]);
  await audit(page, "overview-first");

  // Everyone does what is due, but Chloé records her handing in only on the 15th, and her passport's return on the 28th.
  const isHeldUp = (name, date) =>
    name.startsWith("Chloé") && (date < "2027-01-15" || (date > "2027-01-15" && date < "2027-01-28"));
  const overdueOn = [];
  let recorded = 0;
  for (let day = 11; day <= 45; day++) {
    const date = new Date(Date.UTC(2027, 0, day)).toISOString().slice(0, 10);
    await turnTo(page, date);
    if (day % 7 === 0) await page.reload();
    const rows = await overview(page);
    if (rows.some(({ urgency }) => urgency === "overdue")) {
      expect(rows[0]).toMatchObject({ name: "Chloé <b>", urgency: "overdue" });
      overdueOn.push(day);
    }
    if (day === 14 || day === 27) await audit(page, `overview-${date}`);
    for (const { name } of rows.filter(({ urgency }) => ["today", "overdue"].includes(urgency))) {
      if (isHeldUp(name, date)) continue;
      await press(page, name);
      await planned(page);
      if (name.startsWith("Chloé")) await audit(page, `asked-${date}`);
      const answer = page.getByRole("button", { name: /^(Handed in|Got it back)/ }).first();
      await answer.click();
      if (++recorded === 1) await audit(page, "recorded");
      await planned(page);
      await press(page, "Everyone");
    }
  }
  expect(overdueOn).toEqual([12, 13, 14, 15, 26, 27, 28]);
  expect(recorded).toBe(10);
  expect((await overview(page)).map(({ text }) => text)).toEqual([
    expect.stringMatching(/22 Feb 2027, leave for Delhi/),
    expect.stringMatching(/22 Feb 2027, leave for Delhi/),
    expect.stringMatching(/10 Mar 2027, leave for Beijing/),
  ]);
  await audit(page, "overview-last");

  await openFile(
    page,
    "family.csv",
    `${SHEET.replace(/Chlo.*\n/, "")}Ben,Quito,2027-05-01,2027-05-09,3 days\nDev,Oslo,2027-06-01,2027-06-09,none\n`,
  );
  await page.getByText("No row of the sheet names Chloé <b>.").waitFor();
  await page
    .getByRole("group", { name: /^Beijing/ })
    .getByLabel("It is cancelled")
    .check();
  await audit(page, "sheet-changes");
  await press(page, "Update the plans");
  await page.getByText("Added Dev.").waitFor();
  expect(await overview(page)).toHaveLength(4);
  await audit(page, "sheet-again");
  await press(page, "Ben");
  await page.locator("#plan[aria-busy=false]", { hasText: "Quito" }).waitFor();
  await page.getByText("4 recorded facts").waitFor();
});

test("a plan is named, joined by a companion, tried on, saved and removed, in the dark", async () => {
  const page = await phone((await hostApp()).address, { colorScheme: "dark" });
  await openFile(page, "trips.csv", SHEET.replace(/^(Traveller|Ana Silva),|^(Ben|Chlo).*\n/gm, ""));
  await page.getByText("Added 2 trips").waitFor();
  await audit(page, "one-traveller");
  expect(await page.locator(".whose, .trial-bar, .notice.copy").count()).toBe(0);

  await press(page, "Menu");
  await audit(page, "menu");
  await page.getByText("Add a traveller").click();
  await page.getByLabel("Their name").fill("Ben");
  await page.getByLabel("Whose is the plan").fill("Ana");
  await page.getByLabel("They go on the same trips").check();
  await audit(page, "add");
  await page.getByLabel("Their name").press("Enter");
  await page.locator("#whose:focus", { hasText: "Ben" }).waitFor();
  await fromMenu(page, "Rename this plan");
  await page.getByLabel("Traveller", { exact: true }).fill("ana");
  await audit(page, "name-taken");
  expect(await page.getByRole("button", { name: "Done" }).isDisabled()).toBe(true);
  await press(page, "Cancel");

  const processing = page.getByLabel("Processing, trip 1", { exact: true });
  await fromMenu(page, "Try a change");
  await page.getByText("Trial copy.").waitFor();
  await processing.fill("12 working days");
  await processing.blur();
  await audit(page, "trial-editing");
  await page.evaluate("scrollTo(0, 0)");
  await audit(page, "trial");
  await turnTo(page, "2027-01-11");
  await page.reload();
  await page.getByText("You were trying a change").waitFor();
  expect(await processing.inputValue()).toBe("5 working days");
  await planned(page);
  await page
    .getByRole("button", { name: /^Handed in/ })
    .first()
    .click();
  await audit(page, "trial-waiting");
  await press(page, "Back to the trial");
  await press(page, "Compare");
  await audit(page, "compare");
  expect(await page.getByLabel("Changes").locator("li").allInnerTexts()).toEqual([
    "Delhi, Processing: 12 working days (was 5 working days).",
  ]);
  await press(page, "Adopt the change");
  await page.getByText("1 recorded fact is not in a saved copy").waitFor();
  expect(await processing.inputValue()).toBe("12 working days");

  await fromMenu(page, "Remove this plan");
  await page.getByText("1 recorded fact that no saved copy has").waitFor();
  await audit(page, "remove");
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Save a copy first")]);
  expect(download.suggestedFilename()).toBe("trips-Ben.yaml");
  await page.locator(".notice.copy").waitFor({ state: "detached" });
  await press(page, "Remove");
  await page.locator("#whose", { hasText: "Ana" }).waitFor();

  await openFile(page, "trips-Ben.yaml", readFileSync(await download.path()));
  await page.locator("#whose", { hasText: "Ben" }).waitFor();
  await press(page, "Everyone");
  expect((await overview(page)).map(({ name }) => name).sort()).toEqual(["Ana", "Ben"]);
  await openFile(page, "trips-Ben.yaml", readFileSync(await download.path()));
  await page.getByText("The file has nothing to add").waitFor();
  await audit(page, "file-again");
  await press(page, "Cancel");
  await openFile(page, "oslo.csv", "Trip,Depart,Return,Processing\nOslo,2027-06-01,2027-06-09,none\n");
  await page.getByText("Whose trips are these?").waitFor();
  expect(await page.getByLabel("Goes into").locator("option").allTextContents()).toEqual(["A new plan", "Ana", "Ben"]);
  await audit(page, "whose");
  await press(page, "Add this plan");
  await page.locator("#whose", { hasText: "Unnamed plan (Oslo)" }).waitFor();
});
