import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { columnsOption } from "../../../src/files/column-meanings.js";
import { previewFile } from "../../../src/files/preview.js";
import { formatReport, importItinerary, plan, readItinerary } from "../../../src/index.js";
import { dayOf, isoOf } from "../../../src/model/days.js";
import { sentencesOf } from "../../../src/model/notice.js";
import { brief, calendar, calendarOf, event } from "../../helpers/calendars.js";
import { fixture, passports, scratchFolder } from "../../helpers/files.js";

const today = "2027-01-10";
const allDay = (name, first, end, ...more) =>
  event(`SUMMARY:${name}`, `DTSTART;VALUE=DATE:${first}`, `DTEND;VALUE=DATE:${end}`, ...more);
const lima = allDay("Lima", "20270222", "20270301");
const preview = async (input, options?) => {
  const shown = await previewFile(input, { today, ...options });
  return { ...shown, warnings: sentencesOf(shown.notices, "warning") };
};

describe("a calendar", () => {
  const DATED = [
    [
      "an all-day event, whose end is exclusive",
      ["DTSTART;VALUE=DATE:20270222", "DTEND;VALUE=DATE:20270301"],
      "02-22 02-28",
    ],
    ["dates with no VALUE", ["DTSTART:20270222", "DTEND:20270224"], "02-22 02-23"],
    ["no DTEND", ["DTSTART;VALUE=DATE:20270222"], "02-22 02-22"],
    ["a DURATION in weeks", ["DTSTART;VALUE=DATE:20270222", "DURATION:P1W"], "02-22 02-28"],
    [
      "a DURATION over a change of clocks",
      ["DTSTART;TZID=Europe/Berlin:20270326T233000", "DURATION:PT48H"],
      "03-26 03-29",
    ],
    [
      "a zone far to the east",
      ["DTSTART;TZID=Pacific/Auckland:20270222T060000", "DTEND;TZID=Pacific/Auckland:20270224T090000"],
      "02-22 02-24",
    ],
    [
      "a zone for each end",
      ["DTSTART;TZID=America/Lima:20270222T230000", "DTEND;TZID=Asia/Tokyo:20270224T070000"],
      "02-22 02-24",
    ],
    [
      "Outlook's name for a zone",
      [
        'DTSTART;TZID="W. Europe Standard Time":20270222T000000',
        'DTEND;TZID="W. Europe Standard Time":20270224T000000',
      ],
      "02-22 02-23",
    ],
    ["UTC, in the calendar's zone", ["DTSTART:20270221T220000Z", "DTEND:20270223T160000Z"], "02-22 02-24"],
    ["no zone", ["DTSTART:20270222T080000", "DTEND:20270223T090000"], "02-22 02-23"],
  ];
  const ZONE = "X-WR-TIMEZONE:Asia/Tokyo";

  test.each(DATED)("dates %s", async (_, lines, dates) => {
    const { trips, warnings } = await preview(calendar(ZONE, event("SUMMARY:A", ...lines)));
    expect(trips.map((trip) => `${trip.depart} ${trip.return}`.replaceAll("2027-", ""))).toEqual([dates]);
    expect(warnings).toEqual([]);
  });

  test("gives the same dates under any TZ", () => {
    const input = calendar(
      ZONE,
      ...DATED.map(([, lines], place) =>
        event(`SUMMARY:${place}`, ...lines.map((line) => line.replace("2027", 2027 + place))),
      ),
    );
    const [east, west] = ["Pacific/Kiritimati", "Pacific/Pago_Pago"].map(
      (TZ) => passports(`import --today ${today}`, { input, env: { ...process.env, TZ } }).stdout,
    );
    expect(east.match(/depart:/g)).toHaveLength(DATED.length);
    expect(east).toContain("depart: 2035-02-22\n    return: 2035-02-24");
    expect(west).toBe(east);
  });

  test("warns of times in UTC where it names no zone", async () => {
    const { warnings } = await preview(
      calendar(event("SUMMARY:A", "DTSTART:20270221T220000Z", "DTEND:20270223T160000Z")),
    );
    expect(warnings).toEqual([expect.stringMatching(/no time zone for "A"/)]);
  });

  test("skips and counts what is no trip, and one broken event spoils no other", async () => {
    const report = await plan({
      from: "2027-01-11",
      trips: [{ name: "Own", depart: "2027-05-01", return: "2027-05-02", processing: "none" }],
    });
    const own = /BEGIN:VEVENT.*?END:VEVENT/s.exec(await formatReport(report, "ics"))[0];
    const { trips, skipped, warnings } = await preview(
      calendar(
        event("SUMMARY:Hotel", "DTSTART:20270222T150000", "DTEND:20270228T100000"),
        allDay("Lima", "20270215", "20270220", "UID:1", "SEQUENCE:0"),
        allDay("Lima", "20270222", "20270301", "UID:1", "SEQUENCE:1", "BEGIN:VALARM", "SUMMARY:Alarm", "END:VALARM"),
        lima,
        event("SUMMARY:Meeting", "DTSTART:20270310T090000", "DTEND:20270310T170000"),
        event("SUMMARY:Party", "DTSTART:20270310T190000", "DTEND:20270311T010000"),
        event("SUMMARY:Reminder", "DTSTART:20270310T190000"),
        allDay("Off", "20270401", "20270405", "STATUS:CANCELLED"),
        allDay("Birthday", "20270401", "20270402", "RRULE:FREQ=YEARLY"),
        allDay("Over", "20270101", "20270110"),
        allDay("Under way", "20270101", "20270111", "CATEGORIES:Lima"),
        allDay("Dentist", "20270601", "20270602"),
        allDay("Broken", "20270230", "20270301"),
        own,
      ),
      { match: "LÍMA" },
    );
    expect(trips.map(({ name, depart }) => [name, depart])).toEqual([
      ["Under way", "2027-01-01"],
      ["Lima", "2027-02-22"],
    ]);
    expect(skipped).toEqual({
      short: 3,
      past: 1,
      recurring: 1,
      cancelled: 1,
      own: 1,
      unlikely: 0,
      repeated: 2,
      unmatched: 1,
      unreadable: 1,
    });
    expect(warnings).toEqual([expect.stringMatching(/could not be read: "Broken"/)]);
  });

  const definition = (name, ...parts) => ["BEGIN:VTIMEZONE", `TZID:${name}`, ...parts, "END:VTIMEZONE"].join("\r\n");
  const observance = (kind, from, to, rule?) =>
    [`BEGIN:${kind}`, "DTSTART:16010101T020000", `TZOFFSETFROM:${from}`, `TZOFFSETTO:${to}`, rule ?? [], `END:${kind}`]
      .flat()
      .join("\r\n");
  const WESTERN = definition(
    "Own",
    observance("STANDARD", "+0200", "+0100", "RRULE:FREQ=YEARLY;INTERVAL=1;BYDAY=-1SU;BYMONTH=10"),
    observance("DAYLIGHT", "+0100", "+0200", "RRULE:FREQ=YEARLY;INTERVAL=1;BYDAY=-1SU;BYMONTH=3"),
  );

  test.each([
    ["its own definition, in winter", WESTERN, "02-08 10:00 Own | 02-13 22:30 Z", "A 02-08 02-13"],
    ["its own definition, in summer", WESTERN, "07-08 10:00 Own | 07-13 22:30 Z", "A 07-08 07-14"],
    [
      "a definition before the zone of that name",
      definition("Europe/London", observance("STANDARD", "+0900", "+0900")),
      "02-08 10:00 Europe/London | 02-13 22:30 Z",
      "A 02-08 02-14",
    ],
    [
      "the name, if the rule would never end",
      definition("Asia/Tokyo", observance("STANDARD", "+0000", "+0000", "RRULE:FREQ=SECONDLY")),
      "02-08 10:00 Asia/Tokyo | 02-13 22:30 Z",
      "A 02-08 02-14",
    ],
    ["the offset in its name", "", '02-08 10:00 "(UTC+09:00) Osaka" | 02-13 22:30 Z', "A 02-08 02-14"],
  ])("reads a zone by %s", async (_, zone, times, trip) => {
    const { trips, warnings } = await preview(calendarOf(zone, `${times} | A`));
    expect([trips.map(brief), warnings]).toEqual([[trip], []]);
  });

  test("passes over a bad line with a note, unless it gives a date", async () => {
    const { trips, notices } = await preview(
      calendarOf(
        "02-22 | 03-01 | Lima | | Pack the slides | and the charger | BEGIN:VALARM | DURATION:PT9H | END:VALARM",
        "04-02 | | Oslo | | | DTEND 20270409",
      ),
    );
    expect(trips.map(brief)).toEqual(["Lima 02-22 02-28"]);
    expect(notices.slice(0, 2)).toMatchObject([
      { level: "note", code: "bad-line", facts: { events: ["Lima"] } },
      { level: "warning", code: "skipped-unreadable", facts: { events: ["Oslo"] } },
    ]);
  });

  test.each([
    ...[
      "Canceled: X",
      "Canceled event: X",
      "Abgesagt: X",
      "Annulé : X",
      "Cancelado: X",
      "Annullato: X",
      "Geannuleerd: X",
      "Odwołano: X",
      "Inställt: X",
      "İptal edildi: X",
      "Отменено: X",
      "已取消: X",
      "キャンセル済み: X",
      "취소됨: X",
      "تم الإلغاء: X",
      "[Cancelled] X",
      "X (storniert)",
      "X - cancelled",
      "CANCELLED X",
      "X cancelled",
    ].map((title) => [title, 0]),
    ...["Cancelled flights hearing", "X (not cancelled)", "X, free cancellation", "X (cancelled?)"].map((title) => [
      title,
      1,
    ]),
  ])("finds in %j %i trips, and names what it leaves out", async (title, count) => {
    const { trips, notices } = await preview(calendarOf(`02-22 | 03-01 | ${title}`));
    expect(trips).toHaveLength(count);
    expect(notices.find(({ code }) => code === "skipped-cancelled")?.facts.events).toEqual(count ? undefined : [title]);
  });

  test("shows each trip's events, and offers what is unlikely as a comment that can be taken", async () => {
    const input = calendarOf(
      "03-08 09:00 | 11:00 | Flight to Korvath | Ostrel QOS",
      "03-09 | 03-12 | Soil Congress",
      "03-14 09:00 | 11:00 | Flight to Ostrel | Korvath QKV",
      "04-02 | 04-03 | Ana's birthday: 30",
    );
    expect((await preview(input)).trips.map(({ isLikely }) => isLikely)).toEqual([true, false]);
    const { yaml, notices } = await importItinerary(input, { today });
    expect(yaml).toMatch(
      /# From: Flight to Korvath \(8 Mar 2027\)\n.*Soil Congress.*\n.*Flight to Ostrel.*\n {2}- name: Korvath/,
    );
    expect(notices.map(({ code }) => code)).toEqual(["home", "skipped-unlikely", "events-skipped"]);
    const taken = yaml.replace("# - {", "- {").replace("processing:  #", "processing: none #");
    expect((await readItinerary(taken)).itinerary.trips.map(brief)).toEqual([
      "Korvath 03-08 03-14",
      "Ana's birthday: 30 04-02 04-02",
    ]);
  });

  test("keeps names as text, through folds and escapes", async () => {
    const bytes = Buffer.from(
      calendar(
        allDay(
          '- São: "a"\\, #b\\; *c\\n<d> \\\\',
          "20270222",
          "20270301",
          "LOCATION:Av. Sol\\, 1",
          "DESCRIPTION:Ref \r\n\tX1\\ntrips: []",
        ),
      ),
    );
    const inLetter = bytes.indexOf("ã") + 1;
    const { yaml, toFillIn } = await importItinerary(
      Buffer.concat([bytes.subarray(0, inLetter), Buffer.from("\r\n "), bytes.subarray(inLetter)]),
      { today },
    );
    expect(toFillIn).toBe(1);
    await expect(readItinerary(yaml)).rejects.toThrow(/processing: it is missing/);
    expect((await readItinerary(yaml.replace("processing:", "processing: 5 days"))).itinerary).toMatchObject({
      earliest: "3 months",
      trips: [{ name: '- São: "a", #b; *c <d> \\', note: "Av. Sol, 1; Ref X1 trips: []" }],
    });
  });

  test("is refused past its limits, or with no trips", async () => {
    const large = new Uint8Array(50 * 1024 * 1024 + 1);
    large.set(Buffer.from("BEGIN:VCALENDAR"));
    await expect(importItinerary(large)).rejects.toThrow(/limit of 50 MB/);
    const many = Array.from({ length: 501 }, (_, place) =>
      event(`SUMMARY:${place}`, `DTSTART;VALUE=DATE:${isoOf(dayOf(today) + place).replaceAll("-", "")}`),
    );
    await expect(importItinerary(calendar(...many), { today })).rejects.toThrow(/501 events .* --match/);
    await expect(importItinerary(calendar(lima), { today: "2028-01-01" })).rejects.toThrow(/found no trips.*1 past/);
  });
});

describe("a table", () => {
  test("gives the plan that it gave before", async () => {
    const { yaml, toFillIn } = await importItinerary(fixture("season.xlsx"));
    expect(toFillIn).toBe(0);
    expect(yaml).toContain("\n# earliest: 3 months");
    expect((await readItinerary(yaml)).itinerary).toEqual({
      ...(await readItinerary(fixture("season.csv"))).itinerary,
      passports: 1,
    });
  });

  test("keeps its bad cells and its passports, and marks what is missing", async () => {
    const { yaml, toFillIn } = await importItinerary(
      "Trip,From,To,Passport\nA,22/02/2027,TBD,Main\nB,01/04/2027,02/04/2027,Second",
    );
    expect(toFillIn).toBe(3);
    expect(yaml).toMatch(
      /passports: \[Main, Second\].*return: TBD {2}# TODO: expected a date.*processing: {2}# TODO.*depart: 2027-04-01/s,
    );
    await expect(importItinerary("Trip,From,To\nA,01/04/2027,02/04/2027")).rejects.toThrow(/--date-order/);
  });

  test("is written by the command, never over a file", () => {
    const out = join(scratchFolder(), "trips.yaml");
    const input = "Wer;Wohin;Hin;Her, zurück\nAna;Lima;01/03/2027;05/03/2027\nBen;Oslo;01/03/2027;05/03/2027";
    const words = [
      "import",
      "--out",
      out,
      "--columns",
      "name=Wohin,return=Her, zurück,depart=3",
      "--traveller",
      "Ana",
      "--date-order",
      "dmy",
    ];
    expect(passports(words, { input })).toMatchObject({
      status: 0,
      stdout: "",
      stderr: expect.stringMatching(/^Wrote 1 trip/),
    });
    expect(readFileSync(out, "utf8")).toContain("- name: Lima\n    depart: 2027-03-01\n    return: 2027-03-05");
    writeFileSync(out, "mine");
    expect(passports(words, { input })).toMatchObject({ status: 2, stderr: expect.stringContaining("exists already") });
    expect(readFileSync(out, "utf8")).toBe("mine");
  });
});

describe("a preview", () => {
  test("of pasted rows needs no header, numbers them as they were, and keeps a bad cell as typed", async () => {
    const { rows, columns, trips, problems, missing } = await preview(
      "Lima\t22 Feb 2027\t28 Feb 2027\t2 Weeks\tSol\nAccra\tTBD\t25 Apr 2027\task",
    );
    expect(rows.map(({ number, role }) => [number, role])).toEqual([
      [1, "trip"],
      [2, "trip"],
    ]);
    expect([columns.map(({ meaning }) => meaning), missing]).toEqual([
      ["name", "depart", "return", "processing", null],
      [],
    ]);
    expect(trips).toEqual([
      { name: "Lima", depart: "2027-02-22", return: "2027-02-28", processing: "2 weeks" },
      { name: "Accra", depart: "TBD", return: "2027-04-25", processing: "ask" },
    ]);
    expect(problems).toMatchObject([
      { row: 2, trip: 2, field: "depart" },
      { row: 2, field: "processing" },
    ]);
  });

  test.each([
    ["Lima\tTBD\t28 Feb 2027\t10", { depart: "TBD", return: "2027-02-28", processing: "10 days" }],
    ["Lima\t22 Feb 2027\tTBD\tnone", { depart: "2027-02-22", return: "TBD", processing: "none" }],
    ["Lima\tTBD\tTBD\t5 days\nOslo\t1 Mar 2027\t2 Mar 2027\tnone", { depart: "TBD", return: "TBD" }],
    ["Lima\tsoon\tlater\t5 days", { depart: "soon", return: "later", processing: "5 days" }],
    ["22-28 Feb 2027;Lima", { depart: "2027-02-22", return: "2027-02-28" }],
  ])("of %j", async (text, trip) => {
    expect((await preview(text)).trips[0]).toMatchObject({ name: "Lima", ...trip });
  });

  test("guesses unknown columns, and takes the user's word over its guess", async () => {
    const text = "Minek,Tulek,Kuhu,Hotell\n22.02.2027,28.02.2027,Lima,Sol";
    expect(await preview(text)).toMatchObject({
      missing: ["processing"],
      trips: [{ name: "Lima" }],
      problems: [],
      warnings: [expect.stringMatching(/told by their cells/)],
    });
    const columns = columnsOption(["depart", "return", null, "name"]);
    expect(await preview(text, { columns })).toMatchObject({ trips: [{ name: "Sol" }], warnings: [] });
  });

  test("leaves dates as typed until their order is given", async () => {
    for (const text of [
      "name,depart,return\nA,03/04/2027,2027-04-05",
      "- {name: A, depart: 03/04/2027, return: 2027-04-05}",
    ]) {
      const departOf = ({ trips, itinerary }) => (trips ?? itinerary.trips)[0].depart;
      const unsettled = await preview(text);
      expect([departOf(unsettled), unsettled.problems[0].option]).toEqual(["03/04/2027", "dateOrder"]);
      expect(departOf(await preview(text, { dateOrder: "dmy" }))).toBe("2027-04-03");
    }
  });

  test("of a document has its values as typed, whatever is missing", async () => {
    const { itinerary, problems } = await preview("passports: 2\ntrips:\n  - Trip: A\n    Departure: 22 Fe\n  - {}");
    expect(itinerary).toEqual({
      passports: [{ name: "1" }, { name: "2" }],
      trips: [{ name: "A", depart: "22 Fe" }, {}],
    });
    expect(problems[0]).toMatchObject({ line: 4, trip: 1, field: "depart" });
  });
});
