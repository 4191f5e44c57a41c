import { describe, expect, test } from "vitest";
import { importItinerary, readItinerary } from "../../../src/index.js";
import { brief, calendarOf, preview, today, warningCodes } from "../../helpers/calendars.js";

const BERLIN = "X-WR-TIMEZONE:Europe/Berlin";
/** A flight as Google Calendar writes it. */
const fly = (day, from, to, hour = 9) =>
  `${day} ${String(hour).padStart(2, "0")}:00 | ${String(hour + 2).padStart(2, "0")}:00 | Flight to ${to} (ZQ 1${hour}) | ${from}`;
const OUT = fly("03-08", "Ostrel QOS", "Korvath");
const BACK = fly("03-14", "Korvath QKV", "Ostrel");
const KORVATH = "Korvath 03-08 03-14";

async function expectTrips(input, trips, warnings = [], options = {}) {
  const found = await preview(input, options);
  expect({ trips: found.trips.filter(({ isLikely }) => isLikely).map(brief), warnings: warningCodes(found) }).toEqual({
    trips,
    warnings,
  });
}

describe("a flight out and a flight back are one trip", () => {
  // FROM and TO are towns, FRM and TOO their codes.
  test.each([
    ["Flight to TO (ZQ 123) | FROM FRM"],
    ["Flight to TO | FROM Airport"],
    ["Flight: ZQ 290 from FRM to TOO | FROM International Airport\n7000 Airport Way", "QKV"],
    ["ZQ212 FRM to TOO | FROM (FRM) | 9:05 AM CET\n[Flight] FRM to TOO\nArrive TO (TOO)"],
    [
      "Zephyr Air flight 812 to TO (K7QX2M) | FROM International Airport (FROM, Somewhere) | Departs at 9:05 AM from FROM (FRM)\nArrives at 11:45 AM in TO (TOO)",
    ],
    ["Your flight from FRM to TOO | | From: FROM International (FRM) \n At: TO Intl Apt (TOO)"],
    ["Flug ZQ1888 FROM - TO, Abflug 18:20 Ortszeit | FROM (FROM)"],
    ["Flug nach TO DE | Von FROM DE", "Korvath DE"],
    ["Flug von FROM nach TO"],
    ["Vol FROM-TO | Aéroport Nord (FRM)"],
    ["Vol à destination de TO (ZQ 12) | FROM FRM"],
    ["Vuelo a TO (ZQ 12) | FROM FRM"],
    ["Volo da FROM a TO"],
    ["Voo para TO (ZQ 12) | FROM FRM"],
    ["Vlucht naar TO (ZQ 12) | FROM FRM"],
    ["Рейс FROM — TO"],
    ["飞往TO的航班 (ZQ 12) | FROM FRM"],
    ["TO行きのフライト (ZQ 12) | FROM FRM"],
    ["✈ FRM→TOO • ZQ 12", "QKV"],
    ["✈️ ZQ12: FROM -> TO"],
    ["FRM ✈ TOO", "QKV"],
    ["FROM ✈️ TO"],
    ["FRM-TOO", "QKV"],
    ["FRM/TOO ZQ12", "QKV"],
    ["ZQ 12 FRM TOO", "QKV"],
    ["FROM (FRM) to TO (TOO)"],
    ["FROM to TO flight"],
    ["FROM → TO"],
    ["FROM - TO"],
    ["Flight ZQ 12 - FROM to TO"],
    ["Flight to TO from FROM"],
    ["Flight FROM (FRM) - TO (TOO), booking ABC123"],
    ["ZQ 837 to TO | FROM FRM"],
    ["Flight ZQ 12 | FROM to TO"],
    ["Flight ZQ 12 | | Flight from FROM to TO"],
    ["Flight ZQ 12 | | From: FROM\nTo: TO"],
    ["Zephyr Air ZQ 12 | FROM (FRM) | Departure: FROM (FRM)\nArrival: TO (TOO)"],
    ["Departure: ZQ 12 FROM to TO | FROM (FRM)"],
    ["FROM Hbf ➞ TO Hbf | FROM Hbf"],
    ["ICE 123 FROM Hbf - TO Centraal"],
    ["Journey Details: FROM Central (FRM) to TO Central (TOO) | FROM Central Rail Station, UK"],
    ["#9876: From FROM, Hbf, to TO, main station, seat: 1/42"],
    ["Train to TO | FROM Central Station"],
    ["Night train FROM - TO"],
    ["Ferry from FROM to TO"],
    ["Bus FROM > TO"],
    ["Drive from FROM to TO"],
    ["Zephyr Air ZQ 123 FROM to TO"],
    ["Zephyr Air ZQ 123 FRM-TOO", "QKV"],
    ["Flight 1/2: FRM → TOO [confirmed]", "QKV"],
    ["Flight FRM-QHB-TOO", "QKV"],
    ["Flight to TO | Terminal 2, FROM Airport"],
    ["Zephyr Air flight 88 to TO | Marren-Telvo FROM International Airport"],
    ["Booking X7K2PQ | FROM (FRM) | Flight ZQ 1 from FROM to TO"],
    ["ZQ 123 | FROM (FRM) | Flight to TO"],
    ["Trip to TO (ZQ 1) | FROM FRM"],
    ["Sleeper to TO | FROM Central"],
  ])("%j", async (layout, name = "Korvath") => {
    const leg = (day, ...places) =>
      `${day} 09:00 | 12:00 | ${layout.replace(/FROM|FRM|TOO|TO/g, (word) => places[["FROM", "FRM", "TO", "TOO"].indexOf(word)])}`;
    const input = calendarOf(
      leg("03-08", "Ostrel", "QOS", "Korvath", "QKV"),
      leg("03-14", "Korvath", "QKV", "Ostrel", "QOS"),
    );
    await expectTrips(input, [`${name} 03-08 03-14`]);
  });
});

describe("joining", () => {
  test.each([
    [
      "overnight flights",
      [
        "03-08 21:40 Europe/Berlin | 03-09 09:55 Asia/Kolkata | Flight Ostrel (QOS) to Valmora (QVM)",
        "03-19 23:30 Asia/Kolkata | 03-20 06:10 Europe/Berlin | Flight Valmora (QVM) to Ostrel (QOS)",
      ],
      ["Valmora 03-08 03-20"],
    ],
    [
      "a landing just after midnight, in UTC",
      [BERLIN, OUT, "03-14 20:00 Z | 23:30 | Flight to Ostrel | Korvath QKV"],
      ["Korvath 03-08 03-15"],
    ],
    [
      "a flight back over the date line",
      [
        "03-08 09:00 Pacific/Honolulu | 03-09 17:00 Pacific/Auckland | Flight QOS - QKV",
        "03-15 00:30 Pacific/Auckland | 03-14 10:00 Pacific/Honolulu | Flight QKV - QOS",
      ],
      ["QKV 03-08 03-15"],
    ],
    ["a hotel", [OUT, "03-08 | 03-14 | Stay at Hotel Heron | Korvath", BACK], [KORVATH]],
    ["a hotel at the airport, the night before", ["03-07 | 03-08 | Airport Hotel", OUT, BACK], ["Korvath 03-07 03-14"]],
    [
      "a conference inside its flights",
      [OUT, "03-09 | 03-12 | Soil Congress", "03-13 | 03-14 | Museum", BACK],
      [KORVATH],
    ],
    [
      "connections, one overnight",
      [
        fly("03-08", "Ostrel QOS", "Halbrun", 20),
        fly("03-09", "Halbrun QHB", "Korvath", 6),
        fly("03-14", "Korvath QKV", "Halbrun"),
        fly("03-14", "Halbrun QHB", "Ostrel", 15),
      ],
      [KORVATH],
    ],
    ["an open jaw", [OUT, fly("03-19", "Pellucar QPL", "Ostrel")], ["Korvath and Pellucar 03-08 03-19"]],
    [
      "two round trips",
      [OUT, BACK, fly("03-16", "Ostrel QOS", "Korvath"), fly("03-20", "Korvath QKV", "Ostrel")],
      [KORVATH, "Korvath 03-16 03-20"],
    ],
    [
      "two round trips that share a day",
      [OUT, BACK, fly("03-14", "Ostrel QOS", "Zelmira", 18), fly("03-20", "Zelmira QZL", "Ostrel")],
      [KORVATH, "Zelmira 03-14 03-20"],
    ],
    ["a day trip", [OUT, fly("03-08", "Korvath QKV", "Ostrel", 19)], ["Korvath 03-08 03-08"]],
    [
      "events in no order",
      [BACK, fly("04-09", "Zelmira QZL", "Ostrel"), OUT, fly("04-02", "Ostrel QOS", "Zelmira")],
      [KORVATH, "Zelmira 04-02 04-09"],
    ],
    [
      "a train to the airport",
      [
        "03-07 17:00 | 20:00 | Train to Halbrun | Ostrel Hbf",
        fly("03-08", "Halbrun QHB", "Korvath"),
        fly("03-14", "Korvath QKV", "Halbrun"),
        "03-14 15:00 | 18:00 | Train to Ostrel | Halbrun Hbf",
      ],
      ["Halbrun and Korvath 03-07 03-14"],
    ],
    [
      "out by air and back by rail",
      [OUT, "03-14 22:00 | 03-15 08:00 | Korvath Centrale ➞ Ostrel Hbf"],
      ["Korvath 03-08 03-15"],
    ],
    ["two airports of one town", [OUT, "03-14 09:00 | 11:00 | Flight Korvath (QKV) to Ostrel North (QON)"], [KORVATH]],
    [
      "two airports of a known city",
      ["03-08 09:00 | 11:00 | BA1 LHR to QKV", "03-14 09:00 | 11:00 | BA2 QKV to LGW"],
      ["QKV 03-08 03-14"],
    ],
    [
      "a town in two languages",
      [fly("03-08", "München MUC", "Korvath"), fly("03-14", "Korvath QKV", "Munich")],
      [KORVATH],
    ],
    [
      "towns that begin alike",
      [fly("03-08", "San Telvo QST", "San Marren"), fly("03-14", "San Marren QSM", "San Telvo")],
      ["San Marren 03-08 03-14"],
    ],
    [
      "each flight twice",
      [OUT, "03-08 09:00 | 11:00 | ZQ19 QOS to QKV", BACK, "03-14 09:00 | 11:00 | ZQ20 QKV to QOS"],
      [KORVATH],
    ],
    [
      "a booking beside its legs",
      [
        "03-08 09:00 | 17:00 | Flight QOS - QKV",
        fly("03-08", "Ostrel QOS", "Halbrun"),
        fly("03-08", "Halbrun QHB", "Korvath", 15),
        "03-14 09:00 | 17:00 | Flight QKV - QOS",
        fly("03-14", "Korvath QKV", "Halbrun"),
        fly("03-14", "Halbrun QHB", "Ostrel", 15),
      ],
      [KORVATH],
    ],
    ["legs that share a UID", [`${OUT} | | UID:1 | SEQUENCE:0`, `${BACK} | | UID:1 | SEQUENCE:1`], [KORVATH]],
    [
      "a flight that was moved",
      [OUT, `${fly("03-12", "Korvath QKV", "Ostrel")} | | UID:1 | SEQUENCE:0`, `${BACK} | | UID:1 | SEQUENCE:1`],
      [KORVATH],
    ],
    [
      "a flight that was cancelled and rebooked",
      [OUT, "03-12 09:00 | 11:00 | Cancelled: Flight to Ostrel | Korvath QKV", BACK],
      [KORVATH],
    ],
    [
      "all-day flights",
      [
        "03-14 | 03-15 | Flight QHB-QOS",
        "03-14 | 03-15 | Flight QKV-QHB",
        "03-08 | 03-09 | Flight QHB-QKV",
        "03-08 | 03-09 | Flight QOS-QHB",
      ],
      ["QKV 03-08 03-14"],
    ],
    ["a flight home", [OUT, "03-14 09:00 | 11:00 | Flight home"], [KORVATH]],
    ["a return flight", [OUT, "03-14 09:00 | 11:00 | Return flight (ZQ 124)"], [KORVATH]],
    ["a flight back from a place", [OUT, "03-14 09:00 | 11:00 | Flight back from Korvath"], [KORVATH]],
    ["a whole trip under its flight's name", ["03-08 | 03-15 | Flight to Korvath"], ["Flight to Korvath 03-08 03-14"]],
    [
      "TripIt's trip, legs and lodging",
      [
        "03-08 | 03-15 | Korvath, March 2027 | Korvath",
        "03-08 09:00 Z | 11:00 | ZQ1 QOS to QKV",
        "03-08 15:00 Z | 16:00 | Check-in: Blue Heron | | [Lodging] Arrive",
        "03-09 09:00 Z | 10:00 | Pick Up Rental Car: Zephyr",
        "03-14 08:00 Z | 09:00 | Check-out: Blue Heron | | [Lodging] Depart",
        "03-14 12:00 Z | 14:00 | ZQ2 QKV to QOS",
      ],
      ["Korvath, March 2027 03-08 03-14"],
    ],
    [
      "a trip that is under way",
      [fly("2026-12-20", "Ostrel QOS", "Korvath"), fly("01-09", "Korvath QKV", "Ostrel"), OUT, BACK],
      ["Korvath 2026-12-20 01-09", KORVATH],
    ],
    [
      "trips that are over",
      [fly("2026-11-02", "Ostrel QOS", "Zelmira"), fly("2026-11-09", "Zelmira QZL", "Ostrel"), OUT, BACK],
      [KORVATH],
    ],
    ["an event inside another", ["03-08 | 03-15 | Korvath", "03-10 | 03-13 | Workshop"], [KORVATH]],
    ["a birthday weekend", ["03-08 | 03-11 | Birthday in Korvath"], ["Birthday in Korvath 03-08 03-10"]],
    [
      "a semester abroad",
      [OUT, "03-09 | 07-14 | Semester in Korvath", fly("07-14", "Korvath QKV", "Ostrel")],
      ["Korvath 03-08 07-14"],
    ],
    [
      "a note that names home",
      [
        OUT,
        "03-10 10:00 | 12:00 | Send slides to Ostrel",
        BACK,
        "04-01 19:00 | 22:00 | Dinner at Hotel Heron",
        "02-01 | 02-02 | Book trip to Korvath",
      ],
      [KORVATH],
    ],
    [
      "events that share a day, as hops",
      ["03-08 | 03-15 | Korvath", "03-14 | 03-18 | Zelmira"],
      [KORVATH, "Zelmira 03-14 03-17"],
    ],
    [
      "a long trip with events inside",
      ["03-01 | 05-01 | Fieldwork in Korvath", "03-10 | 03-13 | Workshop"],
      ["Fieldwork in Korvath 03-01 04-30"],
    ],
    ["time off that equals the flights", [OUT, "03-08 | 03-15 | Vacation", BACK], [KORVATH]],
    [
      "a second round trip on the day after a hotel",
      [
        OUT,
        "03-08 | 03-15 | Hotel Heron",
        BACK,
        fly("03-15", "Ostrel QOS", "Zelmira"),
        fly("03-20", "Zelmira QZL", "Ostrel"),
      ],
      [KORVATH, "Zelmira 03-15 03-20"],
    ],
    [
      "two round trips that share a day, with hotels",
      [
        OUT,
        "03-08 | 03-15 | Hotel Heron",
        BACK,
        fly("03-14", "Ostrel QOS", "Zelmira", 18),
        "03-14 | 03-22 | Hotel Crane",
        fly("03-20", "Zelmira QZL", "Ostrel"),
      ],
      [KORVATH, "Zelmira 03-14 03-21"],
    ],
    ["an event from the day of coming back", [OUT, BACK, "03-14 | 03-18 | Zelmira"], [KORVATH, "Zelmira 03-14 03-17"]],
    [
      "birthdays and chores",
      [OUT, BACK, "03-10 | 03-11 | Mum's birthday", "04-02 | 04-03 | Geburtstag Oma", "04-05 | 04-06 | Boiler service"],
      [KORVATH],
    ],
    [
      "meetings that look like routes",
      [
        OUT,
        BACK,
        "03-10 10:00 | 11:00 | Anna - Ben",
        "03-11 10:00 | 11:00 | Ben - Anna",
        "04-01 10:00 | 12:00 | Intro to Statistics",
        "04-02 10:00 | 12:00 | Train new staff",
        "04-03 10:00 | 12:00 | Q3 2027 review",
        "04-04 08:00 | 09:00 | Bus to school",
        "04-05 10:00 | 10:30 | Check-in with Sam",
        "04-06 10:00 | 12:00 | PR 123 to review",
        "04-07 10:00 | 12:00 | Train to be a mentor",
      ],
      [KORVATH],
    ],
    [
      "tasks about a flight",
      [
        "02-01 10:00 | 10:30 | Book flight to Korvath",
        "03-07 09:00 | 09:15 | Check in for flight ZQ 19 to Korvath",
        OUT,
        BACK,
      ],
      [KORVATH],
    ],
    ["somebody else's flight", [OUT, "03-10 09:00 | 11:00 | Anna's flight to Ostrel | Zelmira QZL", BACK], [KORVATH]],
    ["a commute", [OUT, BACK, "04-01 17:00 | 18:00 | Train home", "04-02 08:00 | 09:00 | Train to work"], [KORVATH]],
  ])("%s", (_, lines, trips) => expectTrips(calendarOf(...lines), trips));
});

describe("a doubt is a warning, and leaves the traveller away", () => {
  const ZELMIRA = [fly("05-03", "Ostrel QOS", "Zelmira"), fly("05-07", "Zelmira QZL", "Ostrel")];
  test.each([
    ["no leg back", [OUT], ["Korvath 03-08 ?"], ["no-way-back"]],
    ["no leg back, and a hotel", [OUT, "03-08 | 03-14 | Hotel Heron"], ["Korvath 03-08 ?"], ["no-way-back"]],
    [
      "no leg back before the next leg out",
      [OUT, ...ZELMIRA],
      ["Korvath 03-08 ?", "Zelmira 05-03 05-07"],
      ["no-way-back"],
    ],
    [
      "no leg back, in an event for the whole trip",
      [OUT, "03-08 | 03-15 | Trip to Korvath"],
      [KORVATH],
      ["return-from-event"],
    ],
    [
      "no leg back from a trip that has begun",
      [fly("2026-12-20", "Ostrel QOS", "Korvath")],
      ["Korvath 2026-12-20 ?"],
      ["no-way-back"],
    ],
    [
      "no leg back for half a year",
      [fly("2026-06-20", "Ostrel QOS", "Korvath"), ...ZELMIRA],
      ["Zelmira 05-03 05-07"],
      ["old-one-way"],
    ],
    [
      "no leg out",
      [OUT, BACK, fly("04-09", "Valmora QVM", "Ostrel"), ...ZELMIRA],
      [KORVATH, "Valmora ? 04-09", "Zelmira 05-03 05-07"],
      ["no-way-out"],
    ],
    [
      "a file that begins abroad",
      [fly("01-09", "Korvath QKV", "Ostrel"), ...ZELMIRA],
      ["Korvath ? 01-09", "Zelmira 05-03 05-07"],
      ["home-doubtful", "no-way-out"],
    ],
    [
      "a way back to another town",
      [OUT, fly("03-14", "Korvath QKV", "Halbrun"), ...ZELMIRA],
      ["Korvath and Halbrun 03-08 ?", "Zelmira 05-03 05-07"],
      ["no-way-back"],
    ],
    [
      "a round trip from another town",
      [OUT, BACK, fly("04-02", "Halbrun QHB", "Valmora"), fly("04-09", "Valmora QVM", "Halbrun"), ...ZELMIRA],
      [KORVATH, "Valmora 04-02 04-09", "Zelmira 05-03 05-07"],
      ["starts-elsewhere", "return-assumed"],
    ],
    ["two ways back", [OUT, BACK, fly("03-17", "Korvath QKV", "Ostrel")], ["Korvath 03-08 03-17"], ["two-ways-back"]],
    [
      "trips from a base abroad",
      [
        OUT,
        fly("03-12", "Korvath QKV", "Zelmira"),
        fly("03-15", "Zelmira QZL", "Korvath"),
        fly("03-20", "Korvath QKV", "Ostrel"),
      ],
      ["Korvath and Zelmira 03-08 03-20"],
      ["home-doubtful"],
    ],
    [
      "months between two legs",
      [OUT, fly("09-19", "Pellucar QPL", "Ostrel")],
      ["Korvath and Pellucar 03-08 09-19"],
      ["long-gap"],
    ],
    [
      "home by its code, and back by its name",
      [fly("03-08", "QOS", "Korvath"), fly("03-14", "QKV", "Ostrel")],
      [KORVATH],
      ["return-assumed"],
    ],
    [
      "the same, twice",
      [
        fly("03-08", "QOS", "Korvath"),
        fly("03-14", "QKV", "Ostrel"),
        fly("05-03", "QOS", "Zelmira"),
        fly("05-07", "QZL", "Ostrel"),
      ],
      [KORVATH, "Zelmira 05-03 05-07"],
      ["return-assumed", "return-assumed"],
    ],
    [
      "destinations alone",
      [
        fly("03-08", "", "Korvath"),
        fly("03-14", "", "Ostrel"),
        fly("05-03", "", "Zelmira"),
        fly("05-07", "", "Ostrel"),
      ],
      [KORVATH, "Zelmira 05-03 05-07"],
      ["home-doubtful"],
    ],
    ["one destination alone", [fly("03-08", "", "Korvath")], ["Korvath 03-08 ?"], ["home-unnamed", "no-way-back"]],
    [
      "a destination, and home",
      [
        fly("03-08", "", "Korvath"),
        "03-14 | 03-15 | Fly home",
        fly("05-03", "", "Zelmira"),
        "05-07 18:00 | 20:00 | Rückflug",
      ],
      [KORVATH, "Zelmira 05-03 05-07"],
      ["home-unnamed"],
    ],
    [
      "a drive there and home",
      ["03-08 09:00 | 15:00 | Drive to Korvath", "03-14 09:00 | 15:00 | Drive home"],
      [KORVATH],
      ["home-unnamed"],
    ],
    [
      "origins alone",
      ["03-08 09:00 | 11:00 | Flight ZQ 1 | Ostrel (QOS)", "03-14 09:00 | 11:00 | Flight ZQ 2 | Korvath (QKV)"],
      [KORVATH],
      ["return-assumed"],
    ],
    [
      "no places at all",
      ["03-08 09:00 | 11:00 | Flight ZQ 1", "03-08 13:00 | 15:00 | Flight ZQ 3", "03-14 09:00 | 11:00 | Flight ZQ 2"],
      ["Flight ZQ 1 03-08 03-14"],
      ["home-unnamed", "return-assumed"],
    ],
    [
      "zones alone",
      [
        "03-08 09:00 Europe/Berlin | 03-08 17:00 Africa/Nairobi | Flight",
        "03-14 09:00 Africa/Nairobi | 03-14 15:00 Europe/Berlin | Flight",
      ],
      ["Nairobi 03-08 03-14"],
      [],
    ],
    [
      "times in UTC and no zone",
      ["03-08 09:00 Z | 11:00 | ZQ1 QOS to QKV", "03-14 09:00 Z | 11:00 | ZQ2 QKV to QOS"],
      ["QKV 03-08 03-14"],
      ["no-time-zone"],
    ],
    [
      "an evening flight with no end",
      [OUT, "03-14 22:00 | | Flight to Ostrel | Korvath QKV"],
      [KORVATH],
      ["arrival-unknown"],
    ],
    [
      "one hotel after another",
      ["03-08 | 03-11 | Hotel Heron", "03-11 | 03-15 | Hotel Crane"],
      ["Hotel Crane 03-08 03-14"],
      ["only-lodging"],
    ],
    [
      "a check-in and its check-out",
      ["03-08 15:00 | 16:00 | Check-in: Blue Heron", "03-14 10:00 | 11:00 | Check-out: Blue Heron"],
      ["Blue Heron 03-08 03-14"],
      ["only-lodging"],
    ],
    ["a check-in alone", [OUT, BACK, "04-08 15:00 | 16:00 | Check-in: Blue Heron"], [KORVATH], ["skipped-short"]],
    ["time off that outlasts the flights", [OUT, "03-01 | 03-22 | Annual leave", BACK], [KORVATH], ["leave-is-longer"]],
    [
      "events that overlap",
      ["03-08 | 03-15 | Korvath", "03-13 | 03-17 | Zelmira"],
      ["Korvath 03-08 03-16"],
      ["events-joined"],
    ],
    ["three weeks round one trip", ["03-01 | 03-22 | Audit", OUT, BACK], [KORVATH], ["period-left-out"]],
    [
      "a way out and a way back in words",
      ["03-08 | 03-09 | Leave for Korvath", "03-14 | 03-15 | Back from Korvath"],
      [KORVATH],
      ["home-unnamed"],
    ],
    [
      "a flight to a place and one from it",
      [fly("03-08", "", "Korvath"), "03-14 09:00 | 11:00 | Flight from Korvath"],
      [KORVATH],
      ["home-unnamed", "return-assumed"],
    ],
    [
      "flights that are located where they arrive",
      [fly("03-08", "Marren Airport, Korvath", "Korvath"), fly("03-14", "Ostrel", "Ostrel")],
      [KORVATH],
      ["home-doubtful"],
    ],
    [
      "night flights with only a number",
      ["03-08 21:00 | 03-09 09:00 | ZQ 410", "03-14 21:00 | 03-15 09:00 | ZQ 411"],
      ["ZQ 410 03-08 03-15"],
      ["home-unnamed", "return-assumed"],
    ],
    [
      "a night in words that are not known",
      ["03-08 21:00 | 03-09 09:00 | Menomatka"],
      ["Menomatka 03-08 03-09"],
      ["one-night"],
    ],
    [
      "an event that outlasts the flights",
      [OUT, "03-06 | 03-15 | Wedding week", BACK],
      ["Korvath 03-06 03-14"],
      ["stay-is-longer"],
    ],
    [
      "a semester",
      ["02-01 | 06-26 | Spring semester", "03-08 08:00 | 03-14 19:00 | Korvath"],
      [KORVATH],
      ["period-left-out"],
    ],
    ["a long event of any name", ["02-01 | 06-26 | Project Heron", OUT, BACK], [KORVATH], ["period-left-out"]],
    [
      "a long event round an all-day trip",
      ["02-01 | 06-26 | Project Heron", "03-08 | 03-15 | Korvath"],
      [KORVATH],
      ["period-left-out"],
    ],
    [
      "a fortnight with two round trips",
      [
        "03-07 | 03-22 | Roadshow",
        OUT,
        BACK,
        fly("03-17", "Ostrel QOS", "Zelmira"),
        fly("03-20", "Zelmira QZL", "Ostrel"),
      ],
      [KORVATH, "Zelmira 03-17 03-20"],
      ["period-left-out"],
    ],
    [
      "a short event that speaks of travel",
      [OUT, BACK, "04-08 08:00 | 20:00 | Day trip to Halbrun"],
      [KORVATH],
      ["skipped-short"],
    ],
    [
      "a flight that recurs",
      [OUT, BACK, `${fly("2025-04-08", "Ostrel QOS", "Halbrun")} | | RRULE:FREQ=MONTHLY`],
      [KORVATH],
      ["skipped-recurring"],
    ],
  ])("%s", (_, lines, trips, warnings) => expectTrips(calendarOf(...lines), trips, warnings));
});

describe("home", () => {
  const input = calendarOf(OUT, fly("03-14", "Korvath QKV", "Halbrun"));

  test("is named, with the other places", async () => {
    const { home, places, notices } = await preview(calendarOf(OUT, BACK));
    expect([home, places]).toEqual(["Ostrel", ["Ostrel", "Korvath"]]);
    expect(notices).toMatchObject([{ code: "home", facts: { home: ["Ostrel"] }, cure: { option: "home" } }]);
  });

  test("can be given by name or code, and be several places", async () => {
    await expectTrips(input, [KORVATH], [], { home: "qos, Halbrun" });
    await expectTrips(calendarOf(OUT, BACK), ["Ostrel ? 03-08", "Ostrel 03-14 ?"], ["no-way-out", "no-way-back"], {
      home: "QKV",
    });
  });

  test("is offered as the cure where a trip ends elsewhere", async () => {
    const { cure } = (await preview(input)).notices.find(({ code }) => code === "no-way-back");
    await expectTrips(input, [KORVATH], [], { home: cure.values[0] });
  });

  test("is refused if no leg touches it", async () => {
    await expect(preview(input, { home: "Lima" })).rejects.toMatchObject({ problems: [{ code: "home-unknown" }] });
  });
});

describe("hops", () => {
  const tour = calendarOf(
    OUT,
    "03-09 | 03-12 | Hotel Heron",
    fly("03-12", "Korvath QKV", "Halbrun"),
    fly("03-12", "Halbrun QHB", "Zelmira", 15),
    fly("03-20", "Zelmira QZL", "Ostrel"),
  );

  test("are offered for stops, and not for changes of plane", async () => {
    const { trips, notices } = await preview(tour);
    expect(trips[0].hops.map(brief)).toEqual(["Korvath 03-08 03-12", "Zelmira 03-12 03-20"]);
    expect(trips[0].hops.map(({ evidence }) => evidence.length)).toEqual([2, 3]);
    expect(notices.at(-1)).toMatchObject({ code: "several-stops", cure: { option: "hops" } });
  });

  test("make an itinerary that can be read", async () => {
    const { yaml } = await importItinerary(tour, { today, hops: true });
    const { itinerary } = await readItinerary(yaml.replaceAll("processing:", "processing: none"), { today });
    expect(itinerary.trips.map(brief)).toEqual(["Korvath 03-08 03-12", "Zelmira 03-12 03-20"]);
  });

  test("across an open jaw leave the day between to be filled in", async () => {
    const { yaml } = await importItinerary(calendarOf(OUT, fly("03-19", "Pellucar QPL", "Ostrel")), {
      today,
      hops: true,
    });
    expect(yaml).toMatch(/return: {2}# TODO: no leg shows.*name: Pellucar\n +depart: {2}# TODO.*return: 2027-03-19/s);
  });
});

describe("a flight log", () => {
  const CODED = "QKV 03-08 03-14";
  test.each([
    [
      "Flighty",
      "Date,Airline,Flight,From,To,Dep Terminal,Canceled,Diverted To,Gate Departure (Scheduled),Gate Departure (Actual),Gate Arrival (Scheduled)\n2027-03-08,ZQA,1,QOS,QKV,2,false,,2027-03-08T09:10,,2027-03-08T14:30\n2027-03-11,ZQA,2,QKV,QOS,1,true,,2027-03-11T09:10,,2027-03-11T14:30\n2027-03-13,ZQA,2,QKV,QOS,1,false,,2027-03-13T22:10,,2027-03-14T05:30",
      [CODED],
    ],
    [
      "myFlightradar24",
      '\nDate,"Flight number",From,To,"Dep time","Arr time",Duration,Airline,Dep_id,Arr_id\n2027-03-13,ZQ2,"Korvath / Quay (QKV/XQKV)","Ostrel / North Field (QOS/XQOS)",22:10:00,06:15:00,07:05:00,"Zephyr (ZQ/ZQA)",12,11\n2027-03-08,ZQ1,"Ostrel / North Field (QOS/XQOS)","Korvath / Quay (QKV/XQKV)",09:10:00,15:00:00,06:50:00,"Zephyr (ZQ/ZQA)",11,12',
      [KORVATH],
    ],
    [
      "OpenFlights",
      "\ufeffDate,From,To,Flight_Number,Airline,Distance,Duration,Trip,Note,From_OID\n2027-03-08 09:30:00,QOS,QKV,ZQ1,Zephyr,542,01:35,,,1\n2027-03-13 23:30:00,QKV,QOS,ZQ2,Zephyr,542,01:35,,,2",
      [CODED],
      ["arrival-unknown"],
    ],
    [
      "dates alone, newest first",
      "Date,From,To\n14 Mar 2027,Halbrun,Ostrel\n14 Mar 2027,Korvath,Halbrun\n8 Mar 2027,Halbrun,Korvath\n8 Mar 2027,Ostrel,Halbrun",
      [KORVATH],
      ["arrival-unknown"],
    ],
    [
      "origin and destination",
      "Origin;Destination;Departure;Arrival\nQOS;QKV;08.03.2027 09:00;08.03.2027 11:00\nQKV;QOS;13.03.2027 23:00;14.03.2027 01:00",
      [CODED],
    ],
    [
      "departure and arrival as places",
      "Flight date,Departure airport,Arrival airport,Departure time,Arrival time\n3/8/2027,QOS,QKV,9:00 AM,11:00 AM\n3/13/2027,QKV,QOS,9:00 PM,6:00 AM +1",
      [CODED],
    ],
    [
      "German",
      "Datum;Flug;Von;Nach;Abflug;Ankunft;Status\n2027-03-08;ZQ1;Ostrel;Korvath;09:00;11:00;\n2027-03-12;ZQ2;Korvath;Ostrel;09:00;11:00;storniert\n2027-03-14;ZQ2;Korvath;Ostrel;09:00;11:00;",
      [KORVATH],
    ],
    ["one column of routes", "Date,Route\n2027-03-08,QOS-QKV\n2027-03-14,QKV-QOS", [CODED], ["arrival-unknown"]],
    [
      "a row that cannot be read",
      "Date,From,To\n2027-03-08,QOS,QKV\nsoon,QKV,QOS\n2027-05-08,QOS,QZL",
      ["QKV 03-08 ?", "QZL 05-08 ?"],
      ["no-way-back", "no-way-back", "skipped-unreadable"],
    ],
  ])("as %s", (_, text, trips, warnings = []) => expectTrips(text, trips, warnings));

  test("asks for the order of day and month", async () => {
    const text = "Date,From,To\n08/03/2027,QOS,QKV\n10/03/2027,QKV,QOS";
    await expect(importItinerary(text, { today })).rejects.toMatchObject({ problems: [{ option: "dateOrder" }] });
    await expectTrips(text, ["QKV 03-08 03-10"], ["arrival-unknown"], { dateOrder: "dmy" });
  });

  test("of several people is read for one", async () => {
    const text = "Date,From,To,Passenger\n2027-03-08,QOS,QKV,Ana\n2027-03-10,QKV,QOS,Anabel\n2027-03-14,QKV,QOS,Ana";
    expect(warningCodes(await preview(text))).toContain("several-travellers");
    await expectTrips(text, [CODED], ["arrival-unknown"], { traveller: "ana" });
  });

  test("is sent to import by plan", async () => {
    await expect(readItinerary("Date,From,To\n2027-03-08,QOS,QKV")).rejects.toMatchObject({
      problems: [{ cure: { kind: "import" } }],
    });
  });

  test.each([
    "Trip,From,To\nLima,22 Feb 2027,28 Feb 2027",
    "From,To,Departure,Return\nOstrel,Lima,2027-02-22,2027-02-28",
    "Origin,Destination,Departure,Arrival\nOstrel,Lima,2027-02-22,2027-02-28",
    "Origin,Destination,Dates\nOstrel,Lima,22-28 Feb 2027",
    "Trip,Route,Start,Finish,Flight\nLima,QOS-QLM,2027-02-22,2027-02-28,ZQ1",
  ])("is not a table of trips: %j", async (text) => {
    expect((await preview(text)).kind).toBe("table");
  });
});
