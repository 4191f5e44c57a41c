import ICAL from "ical.js";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { widthOf } from "../../src/formats/columns.js";
import { fileNameOf } from "../../src/formats/file-name.js";
import { formatReport, plan } from "../../src/index.js";

const rome = { name: "Rome", depart: "2027-01-25", return: "2027-01-29", processing: "none" };
const delhi = { name: "Delhi", depart: "2027-03-22", return: "2027-03-29", processing: "10 working days" };
const renewing = [{ name: "Old" }, { name: "New", replaces: "Old", processing: "4 weeks" }];
const permit = { name: "Permit", processing: "15 working days", by: "2027-06-30" };

/** A plan in every format, read back. */
async function written(itinerary, today = "2027-01-10") {
  const report = await plan(itinerary, { today });
  const [text, svg] = [await formatReport(report, "text"), await formatReport(report, "svg")];
  expect(`${text}${svg}`).not.toMatch(/NaN|undefined|null|Infinity|width="-/);
  expect(Math.max(...text.split("\n").map(widthOf))).toBeLessThanOrEqual(80);
  const picture = [...svg.matchAll(/<text[^>]*>([^<]*)/g)].map(([, words]) => words.replaceAll("&#34;", '"')).join(" ");
  const shown = { report, text: text.replace(/\s+/g, " "), picture };
  if (report.status !== "planned") return shown;
  const calendar = new ICAL.Component(ICAL.parse(await formatReport(report, "ics")));
  const events = calendar.getAllSubcomponents("vevent").map((event) => {
    const [uid, summary, description, status, start] = ["uid", "summary", "description", "status", "dtstart"].map(
      (name) => event.getFirstPropertyValue(name)?.toString(),
    );
    return { uid, summary, description, status, start };
  });
  expect(new Set(uidsOf(events)).size).toBe(events.length);
  const rows = Papa.parse(await formatReport(report, "csv"), { header: true, skipEmptyLines: true }).data;
  return { ...shown, events, rows };
}

const uidsOf = (events) => events.map(({ uid }) => uid).sort();
const isCancelled = ({ status }) => status === "CANCELLED";

describe("errands and renewals", () => {
  test.each([
    ["with trips", [rome, { ...delhi, name: "Permit" }]],
    ["with no trips", []],
  ])("are in every format, %s", async (_, trips) => {
    const { report, text, picture, events, rows } = await written({ passports: renewing, errands: [permit], trips });
    expect(report.applications.map(({ kind }) => kind)).toEqual(expect.arrayContaining(["errand", "renewal"]));
    for (const { kind, visa, passport, lodge, back } of report.applications)
      expect(rows).toContainEqual(expect.objectContaining({ kind, visa, passport, lodge, back }));
    expect(events.map(({ start, description }) => `${start} ${description.split("\n")[0]}`).sort()).toEqual(
      report.steps.map(({ date, summary }) => `${date} ${summary}`).sort(),
    );
    expect(events.map(({ summary }) => summary)).toContain("New passport due: New");
    expect(text).toMatch(/Steps .*Timeline/);
    expect(picture).toMatch(/New \(renewal\) Hand in .* New passport /);
    expect(picture).toContain("Permit Hand in");
  });

  test("stand in a conflict that has no trip", async () => {
    const errands = ["Permit", "Licence"].map((name) => ({ ...permit, name, by: "2027-02-10" }));
    const { text, picture } = await written({ errands, trips: [] });
    expect(text).toMatch(/The conflict - Permit\. This errand takes 15 working days.* - Licence\. This errand/);
    expect(picture).toMatch(/Permit Takes 15 working days.*Licence Takes/);
  });
});

describe("cancelling", () => {
  const second = { ...delhi, depart: "2027-05-03", return: "2027-05-07" };
  const itinerary = { errands: [permit], trips: [{ ...delhi, approval: "3 days" }, second] };

  test("cancels exactly the old events, and leaves a namesake's alone", async () => {
    const before = await written(itinerary);
    const { events, rows, text, picture } = await written({
      errands: [{ ...permit, cancelled: true }],
      trips: [{ ...itinerary.trips[0], cancelled: true }, second],
    });
    expect(uidsOf(events)).toEqual(uidsOf(before.events));
    expect(uidsOf(events.filter((event) => !isCancelled(event))).map((uid) => uid.replace(/-\w{16}|@.*/g, ""))).toEqual(
      ["back-2", "lodge-2", "trip-2"],
    );
    expect(rows.at(-1)).toMatchObject({ trip: "Delhi", depart: delhi.depart, cancelled: "true" });
    expect(text).toContain("Cancelled - Delhi, 22 Mar 2027 to 29 Mar 2027 - Permit");
    expect(picture).toContain("Delhi is cancelled.");
  });

  test("keeps the events of a passport that is still away", async () => {
    const { events, rows } = await written({ trips: [{ ...delhi, lodged: "2027-01-08", cancelled: true }] });
    expect(events.filter(isCancelled).map(({ summary }) => summary)).toEqual(["Cancelled: Trip: Delhi"]);
    expect(rows[0]).toMatchObject({ trip: "", visa: "Delhi", back: "2027-01-22" });
  });
});

test("after a refusal the next attempt takes over the events, and the refusal has its own", async () => {
  const lodged = { ...delhi, lodged: "2027-01-11" };
  const before = await written({ trips: [lodged] }, "2027-01-12");
  const { events, rows } = await written(
    { trips: [{ ...lodged, refused: "2027-01-25", plannedLodge: "2027-01-27" }] },
    "2027-01-25",
  );
  const [refusal, ...rest] = events;
  expect(refusal).toMatchObject({ summary: "Refused: Delhi (passport 1)", start: "2027-01-25" });
  expect(uidsOf(rest)).toEqual(uidsOf(before.events));
  expect(rows[0]).toMatchObject({ refused: "2027-01-25", lodge: "2027-01-27" });
});

test("a passport that is asked back is drawn with both of its stays", async () => {
  const trips = [{ ...delhi, lodged: "2027-01-11", expected: "2027-03-01", askedBack: "2027-01-22" }, rome];
  const { picture, events } = await written({ trips }, "2027-01-15");
  expect(picture).toMatch(/Handed in Mon 11 Jan 2027 Asked back by Fri 22 Jan 2027.* Hand in .* Back /);
  expect(events).toContainEqual(expect.objectContaining({ summary: "Asked back: Delhi (passport 1)" }));
});

test.each([
  [{}, "is 7 days late"],
  [{ expected: "2027-02-08" }, "is now expected on Mon 8 Feb 2027, 14 days late"],
])("a late passport shows how late it is, and the last safe day: %o", async (news, late) => {
  const trips = [{ ...delhi, lodged: "2027-01-11", ...news }];
  const { text, picture, events, rows } = await written({ trips }, "2027-02-01");
  for (const shown of [text, picture, events.map(({ description }) => description).join(" ")])
    expect(shown).toContain(`was due on Mon 25 Jan 2027, and ${late}. The plan holds if it comes by Sun 21 Mar 2027.`);
  expect(rows[0]).toMatchObject({ firstDue: "2027-01-25", lastSafe: "2027-03-21" });
});

test("with no plan, a late passport shows the last day that would give one", async () => {
  const trips = [rome, { ...delhi, lodged: "2027-01-04", expected: "2027-02-01" }];
  const { text } = await written({ trips }, "2027-01-19");
  expect(text).toContain("14 days late. There is a plan only if it comes by Sun 24 Jan 2027.");
});

test("the text says where the passports are, and that none is left at home, only where that is news", async () => {
  const accra = { ...delhi, name: "Accra", depart: "2027-03-01", return: "2027-03-05" };
  const plain = await written({ trips: [rome, accra, delhi] });
  expect(plain.text).not.toMatch(/Where your|left at home|Still waiting|Steps/);
  const trips = [
    { ...delhi, passport: "1", lodged: "2027-01-08" },
    { ...accra, passport: "2" },
  ];
  const { report, text } = await written({ passports: 2, trips });
  expect(text).toContain("for the Accra visa. No passport is then left at home.");
  expect(text).toContain(`Where your passports are - ${report.whereabouts.map(({ summary }) => summary).join(" - ")}`);
});

test("a carried passport and applying in person are in every format", async () => {
  const { text, picture, events, rows } = await written({
    passports: [{ name: "A" }, { name: "B" }],
    trips: [
      { ...rome, passport: "A", carry: ["B"] },
      { ...delhi, approval: "2 weeks", applying: "in person", processing: "same day" },
    ],
  });
  expect(text).toMatch(/in person.*A, and carry B.*\+\+\+ carried/);
  expect(picture).toMatch(/Carried as well.* in person/);
  expect(events.map(({ summary }) => summary).join("|")).toMatch(
    /in person: Delhi.*Rome \(passport "A" and passport "B"\)/,
  );
  expect([rows[0].carry, rows[1].applying, rows[1].back]).toEqual(["B", "in person", rows[1].lodge]);
});

test("getting one more passport is a step in every format", async () => {
  const passports = [{ name: "Main" }, { name: "Second", from: "2027-01-21", toGet: true }];
  const { report, text, picture, events, rows } = await written({ passports, trips: [rome, delhi] });
  const { summary } = report.steps.find(({ of }) => of === "passport");
  expect(text).toContain(`Thu 21 Jan 2027 ${summary.slice(0, 20)}`);
  expect(picture).toContain("Get by 21 Jan");
  expect(events).toContainEqual(expect.objectContaining({ start: "2027-01-21", description: summary }));
  expect(rows.at(-1)).toMatchObject({ kind: "passport", passport: "Second", back: "2027-01-21" });
});

test("a traveller's name is in every format, and keeps two people's events apart", async () => {
  const [ana, ben, nobody] = await Promise.all(
    ["Ana", "Ben", undefined].map((traveller) => written({ traveller, trips: [delhi], holidays: ["CN"] })),
  );
  expect(new Set([ana, ben, nobody].flatMap(({ events }) => uidsOf(events))).size).toBe(12);
  expect(ana.events.map(({ summary }) => summary)).toEqual(nobody.events.map(({ summary }) => `Ana: ${summary}`));
  expect(ana.text).toBe(`Plan for Ana ${nobody.text}`);
  expect(ana.picture).toContain("Ana · Margin");
  expect(ana.rows[0].traveller).toBe("Ana");
});

test.each([
  [null, "plan.ics"],
  ["Zoë O'Neil", "plan-Zoë-O-Neil.ics"],
  ["../..\\:*", "plan.ics"],
  ["名".repeat(200), `plan-${"名".repeat(40)}.ics`],
])("a download is named after its traveller: %#", (traveller, name) => {
  expect(fileNameOf("plan", "ics", traveller)).toBe(name);
});
