import { readFileSync } from "node:fs";
import ICAL from "ical.js";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { drawItinerary } from "../../bench/itineraries.js";
import { Random } from "../../bench/random.js";
import { widthOf } from "../../src/formats/columns.js";
import { dayRange } from "../../src/formats/day-range.js";
import { renderSvgParts } from "../../src/formats/svg/picture.js";
import { formatReport, InputError, plan, readItinerary } from "../../src/index.js";
import { day, iso } from "../helpers/dated.js";
import { fixture, inRepo } from "../helpers/files.js";

const { itinerary: season } = await readItinerary(fixture("season.csv"), {
  overrides: { from: "2027-01-11", passports: 2 },
});
const eventsOf = (ics) =>
  new ICAL.Component(ICAL.parse(ics)).getAllSubcomponents("vevent").map((event) => new ICAL.Event(event));
const RELEASED = JSON.parse(fixture("reports-0.1.json"));
const { itinerary: overland } = await readItinerary(readFileSync(inRepo("examples/overland.yaml")));
const unwrapped = (text) => text.replace(/\s+/g, " ");
const textsIn = (svg) => [...svg.matchAll(/<text[^>]*>([^<]*)/g)].map(([, text]) => text);

describe("the calendar", () => {
  test("reads back, in another parser, to the same dates", async () => {
    const report = await plan(season);
    const events = eventsOf(await formatReport(report, "ics"));
    const read = events.map(({ summary, startDate, endDate }) => [
      summary,
      startDate.toString(),
      iso(day(endDate.toString()) - 1),
    ]);
    const expected = [
      ...report.applications.flatMap(({ visa, passport, lodge, back }) => [
        [`Hand in for visa: ${visa} (passport ${passport})`, lodge, lodge],
        [`Visa due back: ${visa} (passport ${passport})`, back, back],
      ]),
      ...report.trips.map((trip) => [`Trip: ${trip.name} (passport ${trip.passport})`, trip.depart, trip.return]),
    ];
    expect(read.sort()).toEqual(expected.sort());
    for (const { summary, component } of events) {
      const trigger = component.getFirstSubcomponent("valarm")?.getFirstPropertyValue("trigger").toSeconds();
      expect(trigger).toBe(summary.startsWith("Hand in") ? -15 * 3600 : undefined);
    }
  });

  test("keeps its UIDs when the plan changes, and tells trips of one name apart", async () => {
    const trips = season.trips.map((trip, place) => (place === 2 ? { ...trip, name: "Tokyo camp" } : trip));
    const uidsOf = async (changes) =>
      eventsOf(await formatReport(await plan({ ...season, trips, ...changes }), "ics")).map(({ uid }) => uid);
    const uids = await uidsOf({});
    expect(new Set(uids).size).toBe(16);
    expect(await uidsOf({ from: "2027-01-20", passports: 3 })).toEqual(uids);
  });

  test("keeps a visa's UIDs once an earlier one of its name is settled or past, and the released ones", async () => {
    const { itinerary, uids } = RELEASED;
    const uidsOf = async (changes) => {
      const events = eventsOf(await formatReport(await plan({ ...itinerary, ...changes }), "ics"));
      return Object.fromEntries(events.map(({ uid, summary }) => [uid, summary]));
    };
    const all = await uidsOf({});
    expect(Object.keys(all).sort()).toEqual(uids);
    const [{ name, depart, return: back }, ...later] = itinerary.trips;
    const trips = [{ name, depart, return: back, processing: "none" }, ...later];
    for (const changes of [{ trips }, { trips, from: "2027-02-22" }]) {
      const left = Object.keys(await uidsOf(changes)).filter((uid) => all[uid].includes("visa: Delhi"));
      expect(left).toEqual([expect.stringMatching(/^lodge-\w+-2@/)]);
    }
  });

  test("is refused where there is no plan", async () => {
    await expect(formatReport(await plan({ ...season, passports: 1 }), "ics")).rejects.toBeInstanceOf(InputError);
  });
});

describe("awkward names", async () => {
  const names = [
    "=1+1",
    '<b>&"',
    "a;b,c",
    "two\r\nlines",
    "\u001b[31mred\u009b",
    "北京冬令营".repeat(12),
    "رحلة إلى دبي",
  ];
  const shown = ["=1+1", '<b>&"', "a;b,c", "two lines", "\ufffd[31mred\ufffd", names[5], names[6]];
  const trips = names.map((name, place) => ({
    name,
    depart: iso(20900 + 9 * place),
    return: iso(20903 + 9 * place),
    processing: "6 days",
  }));
  const itinerary = { from: iso(20840), passports: ["@P<1>", names[4]], trips };
  const planned = await plan(itinerary);
  const impossible = await plan({ ...itinerary, from: iso(20890), passports: [names[1]] });

  test.each([planned, impossible])("leave no control code and no markup when $status", async (report) => {
    expect(report.status).toBe(report === planned ? "planned" : "impossible");
    for (const format of report === planned ? ["text", "json", "csv", "ics", "svg"] : ["text", "json", "svg"]) {
      expect((await formatReport(report, format)).replace(/\r?\n/g, "")).not.toMatch(/\p{Cc}/u);
    }
    expect(await formatReport(report, "svg")).not.toMatch(/<b>|&(?!#\d+;)/);
    expect(Math.max(...(await formatReport(report, "text")).split("\n").map(widthOf))).toBeLessThanOrEqual(80);
  });

  test("come back exactly from JSON, and as plain text from CSV and the calendar", async () => {
    expect(JSON.parse(await formatReport(planned, "json")).trips.map(({ name }) => name)).toEqual(names);
    const { data } = Papa.parse(await formatReport(planned, "csv"), { header: true, skipEmptyLines: true });
    expect(data.map(({ trip }) => trip)).toEqual(shown.with(0, "'=1+1"));
    expect(data.map(({ passport }) => passport)).toContain("'@P<1>");
    const summaries = eventsOf(await formatReport(planned, "ics")).map(({ summary }) => summary.split(" (passport")[0]);
    expect(summaries.slice(-names.length)).toEqual(shown.map((name) => `Trip: ${name}`));
  });
});

test.each([0, 1, 3, 40, 200])(
  "the text fits 80 columns and the picture has every trip, with %i trips",
  async (count) => {
    const report = await plan(drawItinerary(count, 2, new Random("wide")));
    expect(Math.max(...(await formatReport(report, "text")).split("\n").map(widthOf))).toBeLessThanOrEqual(80);
    const svg = await formatReport(report, "svg");
    expect(svg).not.toMatch(/NaN|undefined|Infinity|width="-/);
    for (const { name } of report.trips) expect(svg).toContain(`<title>${name}: away`);
  },
);

test("a report that the first release stored can still be written in every format", async () => {
  const { planned, impossible, uids, csv } = RELEASED;
  expect(JSON.parse(await formatReport(planned, "json"))).toEqual(planned);
  expect(await formatReport(planned, "text")).toMatch(/^Next\n.*expect passport 1 back.*Delhi \(handed in\)/s);
  const events = eventsOf(await formatReport(planned, "ics"));
  expect(events.map(({ uid }) => uid).sort()).toEqual(uids);
  const rowsOf = (text) => Papa.parse(text).data.map((row) => row.slice(0, 8));
  expect(rowsOf(await formatReport(planned, "csv"))).toEqual(rowsOf(csv));
  expect(await formatReport(impossible, "text")).toContain(impossible.fixes[0].summary);
  for (const report of [planned, impossible]) expect(await formatReport(report, "svg")).not.toMatch(/NaN|undefined/);
});

test("a report that the second release stored is written as that release wrote it", async () => {
  const { planned, impossible, text, csv, events } = JSON.parse(fixture("reports-with-steps.json"));
  expect(await formatReport(planned, "text")).toBe(text);
  const ics = (await formatReport(planned, "ics")).replaceAll("\r\n ", "");
  expect(ics.match(/^(UID|SUMMARY|DTSTART)[:;].*/gm)).toEqual(events);
  const rowsOf = (table) => Papa.parse(table).data.map((row) => row.slice(0, 13));
  expect(rowsOf(await formatReport(planned, "csv"))).toEqual(rowsOf(csv));
  expect(unwrapped(await formatReport(impossible, "text"))).toContain(impossible.reason);
  for (const report of [planned, impossible]) expect(await formatReport(report, "svg")).not.toMatch(/NaN|undefined/);
});

test("questions and then warnings stand above the plan, and shared visas are named", async () => {
  const report = await plan({ ...RELEASED.itinerary, holidays: ["CN"] }, { today: "2027-01-25" });
  const ics = eventsOf(await formatReport(report, "ics")).map(
    ({ summary, description }) => `${summary} ${description}`,
  );
  const svg = textsIn(await formatReport(report, "svg")).join(" ");
  for (const text of [await formatReport(report, "text"), ics.join(" "), svg]) {
    expect(unwrapped(text)).toMatch(
      /^.{0,50}Is passport 1 back.*data for CN lacks.*One visa, Schengen, covers Paris and Rome/,
    );
    expect(unwrapped(text).search(/data for CN/)).toBeLessThan(unwrapped(text).search(/Next|Margin|Handed in/));
  }
  expect(await formatReport(report, "text")).toMatch(/overdue.*\^ today/s);
  expect(await formatReport(report, "svg")).toMatch(/<line [^>]*class="today".*Today, 25 Jan 2027/);
});

test("every step of a journey is in the text and the calendar, and the picture and the table tell how", async () => {
  const trips = overland.trips.map((trip) => (trip.name === "Uzbekistan" ? { ...trip, lodgeBy: "agent" } : trip));
  const report = await plan({ ...overland, trips }, { today: "2027-01-10" });
  const events = eventsOf(await formatReport(report, "ics"));
  const stepsIn = events.map(({ startDate, description }) => `${startDate} ${description.split("\n")[0]}`);
  expect(stepsIn.sort()).toEqual(report.steps.map(({ date, summary }) => `${date} ${summary}`).sort());
  expect(new Set(events.map(({ uid }) => uid)).size).toBe(events.length);
  expect(events.at(-1).description).toContain("Flight home: SQ 326");
  const text = await formatReport(report, "text");
  const rows = text.slice(text.indexOf("Steps"), text.indexOf("Trips")).match(/^ {2}\d/gm);
  expect(rows).toHaveLength(report.steps.filter(({ kind }) => kind !== "depart").length);
  expect(text).toMatch(/Apply for the Iran.*Collect passport.*on the road +\d=*C/s);
  expect(textsIn(await formatReport(report, "svg")).join(" ")).toMatch(/by your agent.*during Kyrgyzstan Collect/);
  const { data } = Papa.parse(await formatReport(report, "csv"), { header: true });
  expect(data[2]).toMatchObject({ visa: "Azerbaijan", lodge: "", apply: expect.stringMatching(/^2027/) });
  expect([data[5].lodgeBy, data[8].lodgeDuring]).toEqual(["agent", "Kyrgyzstan"]);
});

test("the picture's bands name every trip and date every stay at any width, and no two captions overlap", async () => {
  const home = { name: "At my parents", depart: "2027-01-20", return: "2027-01-21", passport: "none" };
  const reports = [
    await plan({ ...season, trips: [...season.trips, home] }),
    await plan({ ...season, passports: 1 }),
    await plan(overland, { today: "2027-01-10" }),
    await plan(drawItinerary(40, 2, new Random("wide"))),
  ];
  for (const { report, width } of reports.flatMap((report) =>
    [280, 375, 700, 1200].map((width) => ({ report, width })),
  )) {
    const parts = renderSvgParts(report, width);
    const shown = report.trips.filter(({ inConflict }) => inConflict || report.status === "planned");
    const all = `${parts.flatMap(textsIn).join(" ")} `;
    expect(shown.filter(({ name }) => !all.includes(`${name} `))).toEqual([]);
    expect(report.applications.filter(({ lodge, back }) => !all.includes(dayRange(lodge, back)))).toEqual([]);
    for (const part of parts) {
      const names = [
        ...part.matchAll(
          /<text x="([\d.]+)" y="([\d.]+)" font-size="11" class="ink"[^>]*?( text-anchor="end")?>([^<]*)/g,
        ),
      ]
        .filter(([tag]) => !tag.includes("middle"))
        .map(([, x, y, isEnd, { length }]) => ({ y, left: x - (isEnd ? 6 * length : 0), width: 6 * length }));
      const overlaps = (a, b) => a !== b && a.y === b.y && a.left < b.left + b.width && b.left < a.left + a.width;
      expect(names.filter((a) => a.left + a.width > width || names.some((b) => overlaps(a, b)))).toEqual([]);
    }
  }
});

test.each([
  ["2027-01-11", "2027-01-11", "11 Jan"],
  ["2027-01-11", "2027-01-20", "11–20 Jan"],
  ["2027-12-22", "2028-01-05", "22 Dec – 5 Jan"],
  [3, 10, "3–10"],
])("the picture dates a stay from %s to %s as %s", (first, last, written) => {
  expect(dayRange(first, last)).toBe(written);
});
