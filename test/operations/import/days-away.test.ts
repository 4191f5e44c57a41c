import { describe, expect, test } from "vitest";
import { brief, calendarOf, preview, warningCodes } from "../../helpers/calendars.js";

async function expectTrips(lines, trips, warnings = []) {
  const found = await preview(calendarOf(...lines));
  expect([found.trips.filter(({ isLikely }) => isLikely).map(brief), warningCodes(found)]).toEqual([trips, warnings]);
}

describe("a time in UTC", () => {
  const DOUBT = ["zone-may-not-be-home"];
  const inUtc = (home, away, leaves, lands) => [
    `03-12 ${leaves} Z | 03-13 11:30 Z | Flight ${home} → ${away}`,
    `03-21 01:00 Z | 03-21 ${lands} Z | Flight ${away} → ${home}`,
  ];
  const BACK = "03-21 10:00 Asia/Seoul | 03-21 17:00 Europe/Lisbon | Flight Seoul → Porto";
  test.each([
    [
      "leaves in the zone that the way back gives home",
      ["X-WR-TIMEZONE:Asia/Seoul", "03-12 19:30 Z | 03-13 11:30 Z | Flight Porto → Seoul", BACK],
      ["Seoul 03-12 03-21"],
    ],
    [
      "leaves in it too where the leg's other end has a zone",
      ["03-12 19:30 Z | 03-13 20:30 Asia/Seoul | Flight Porto → Seoul", BACK],
      ["Seoul 03-12 03-21"],
    ],
    [
      "lands in the zone that the way out gives home",
      [
        "X-WR-TIMEZONE:America/Lima",
        "03-12 09:00 Europe/Berlin | 03-12 18:00 America/Lima | Flight Ostrel → Cusco",
        "03-21 12:00 Z | 03-22 03:00 Z | Flight Cusco → Ostrel",
      ],
      ["Cusco 03-12 03-22"],
    ],
    [
      "is doubted if home's name gives another day",
      ["X-WR-TIMEZONE:Asia/Tokyo", ...inUtc("Los Angeles", "Osaka", "03:00", "12:00")],
      ["Osaka 03-12 03-21"],
      DOUBT,
    ],
    [
      "is doubted in the zone of a stop",
      ["X-WR-TIMEZONE:Asia/Tokyo", ...inUtc("Ostrel", "Tokyo", "03:00", "12:00")],
      ["Tokyo 03-12 03-21"],
      DOUBT,
    ],
    [
      "is doubted where the zone alone makes the trip shorter",
      ["X-WR-TIMEZONE:Asia/Tokyo", ...inUtc("Ostrel", "Osaka", "19:30", "12:00")],
      ["Osaka 03-13 03-21"],
      DOUBT,
    ],
    [
      "is trusted in the zone of home",
      ["X-WR-TIMEZONE:Asia/Tokyo", ...inUtc("Tokyo", "Korvath", "19:30", "12:00")],
      ["Korvath 03-13 03-21"],
    ],
  ])("%s", (_, lines, trips, warnings) => expectTrips(lines, trips, warnings));
});

describe("a road trip", () => {
  const day = (date, title) => `${date} | | ${title}`;
  test.each([
    [
      "whose stages do not meet, and a week at home after it",
      [
        day("06-01", "Ostrel → Korvath — hostel"),
        day("06-02", "Korvath — hostel"),
        "06-03 | 06-07 | The lakes",
        day("06-07", "Zelmira → Halbrun — flat"),
        day("06-08", "Halbrun → Ostrel"),
        "06-09 | 06-16 | Ostrel",
      ],
      ["Korvath, Zelmira and Halbrun 06-01 06-08"],
      ["home-left-out"],
    ],
    [
      "of which only a week and the way back are entered",
      ["06-01 | 06-08 | Korvath", "06-08 09:00 | 11:00 | Flight Korvath to Ostrel"],
      ["Korvath 06-01 06-07", "Ostrel 06-08 ?"],
      ["no-way-back"],
    ],
    [
      "with days on which nothing is entered",
      [day("06-01", "Day 1: Ostrel -> Korvath"), day("06-12", "Day 12: Halbrun -> Ostrel")],
      ["Korvath and Halbrun 06-01 06-12"],
    ],
    [
      "whose drives have times",
      ["06-01 09:00 | 15:00 | Drive Ostrel to Korvath", "06-12 09:00 | 15:00 | Drive Halbrun to Ostrel"],
      ["Korvath and Halbrun 06-01 06-12"],
    ],
    [
      "and a second one, with days at home between",
      [
        day("06-01", "Ostrel → Korvath"),
        day("06-05", "Halbrun → Ostrel"),
        day("06-20", "Ostrel → Zelmira"),
        day("06-25", "Valmora → Ostrel"),
      ],
      ["Korvath and Halbrun 06-01 06-05", "Zelmira and Valmora 06-20 06-25"],
    ],
    [
      "with single days between its stays and after them",
      [
        day("05-31", "Boiler service"),
        "06-01 | 06-03 | Hotel Heron",
        day("06-03", "Campsite"),
        "06-04 | 06-07 | Zelmira",
        day("06-07", "Beach"),
        day("06-08", "Zelmira → Ostrel"),
        day("06-09", "Laundry"),
      ],
      [
        "Hotel Heron 06-01 06-02",
        "Campsite 06-03 06-03",
        "Zelmira 06-04 06-06",
        "Beach 06-07 06-07",
        "Zelmira → Ostrel 06-08 06-08",
      ],
      ["only-lodging"],
    ],
  ])("%s", (_, lines, trips, warnings) => expectTrips(lines, trips, warnings));
});

describe("days that are entered one by one", () => {
  const each = (days, line) => days.map((day) => line.replaceAll("DAY", `04-${day}`));
  const FLIGHTS = ["03-08 09:00 | 11:00 | Flight Ostrel to Korvath", "03-14 09:00 | 11:00 | Flight Korvath to Ostrel"];
  const LEAVE = "Annual leave 04-12 04-14";
  test.each([
    ["until 23:59", each([12, 13, 14], "DAY 00:00 | 23:59 | Annual leave"), [LEAVE]],
    [
      "until midnight",
      [12, 13, 14].map((day) => `04-${day} 00:00 Europe/Berlin | 04-${day + 1} 00:00 Europe/Berlin | Annual leave`),
      [LEAVE],
    ],
    [
      "in UTC",
      [
        "X-WR-TIMEZONE:Europe/Berlin",
        ...[11, 12, 13].map((day) => `04-${day} 22:00 Z | 04-${day + 1} 21:59 Z | Annual leave`),
      ],
      [LEAVE],
    ],
    ["for the hours of work", each([14, 12, 13], "DAY 09:00 | 17:00 | Annual leave"), [LEAVE]],
    ["beside flights", [...FLIGHTS, ...each([12, 13, 14], "DAY | | Annual leave")], ["Korvath 03-08 03-14", LEAVE]],
    [
      "with numbers",
      [1, 2, 3].map((day) => `04-1${day} | | Soil Congress (day ${day}/3)`),
      ["Soil Congress 04-11 04-13"],
    ],
    ["with a day between", each([12, 13, 15, 16], "DAY | | PTO"), ["PTO 04-12 04-13", "PTO 04-15 04-16"]],
    ["round a weekend", each([15, 16, 19], "DAY | | Urlaub"), ["Urlaub 04-15 04-19"], ["weekend-joined"]],
    [
      "by a rule",
      [...FLIGHTS, "04-12 | | Annual leave | | | RRULE:FREQ=DAILY;COUNT=3"],
      ["Korvath 03-08 03-14"],
      ["skipped-recurring"],
    ],
    [
      "but not work, or working from home",
      [...FLIGHTS, ...each([12, 13], "DAY 09:00 | 17:00 | Audit"), ...each([14, 15], "DAY | | WFH")],
      ["Korvath 03-08 03-14"],
    ],
  ])("%s", (_, lines, trips, warnings) => expectTrips(lines, trips, warnings));
});
