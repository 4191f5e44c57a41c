import { describe, expect, test } from "vitest";
import { importItinerary, readItinerary } from "../../src/index.js";
import { warningCodes } from "../helpers/calendars.js";

const today = "2027-01-10";
const HEAD = "Trip,Depart,Return,Processing";
const LIMA = "Lima,2027-03-08,2027-03-14";
const read = (text) => readItinerary(text, { today });

describe("a processing time", () => {
  test.each([
    ["two and a half weeks", "18 days"],
    ["about two-and-a-half weeks", "18 days"],
    ["2.5 weeks", "18 days"],
    ["2,5 Wochen", "18 days"],
    ["2½ weeks", "18 days"],
    ["2 1/2 weeks", "18 days"],
    ["1 to 1.5 weeks", "11 days"],
    ["a week and a half", "11 days"],
    ["half a month", "16 days"],
    ["a month and a half", "47 days"],
    ["half a day", "1 day"],
    ["7.5 working days", "8 working days"],
    ["eighteen days", "18 days"],
    ["Twenty-one working days", "21 working days"],
    ["thirty to forty five days", "45 days"],
    ["within a fortnight", "2 weeks"],
    ["two fortnights", "4 weeks"],
    ["Overnight", "1 working day"],
    ["the next business day", "1 working day"],
  ])("%s is %s", async (cell, processing) => {
    expect((await read(`${HEAD}\n${LIMA},"${cell}"`)).itinerary.trips).toMatchObject([{ processing }]);
  });

  test.each([
    "1/2 weeks",
    "10,15 days",
    "1,000 days",
    "a few weeks",
    "one hundred days",
    "1.5 hours",
    "2-3 fortnights",
  ])("%s is refused", async (cell) => {
    await expect(read(`${HEAD}\n${LIMA},"${cell}"`)).rejects.toMatchObject({
      problems: [{ row: 2, field: "processing" }],
    });
  });

  test("is the only span that is rounded, since up is not the safe way for the others", async () => {
    await expect(read(`${HEAD},earliest\n${LIMA},5 days,1.5 months`)).rejects.toThrow(/earliest.*"1.5 months"/);
  });
});

describe("a trip that is not settled", () => {
  test.each([
    ["Status", "Tentative", true],
    ["Status", "❓ maybe", true],
    ["Trip status", "T.B.C.", true],
    ["Status", "not yet confirmed", true],
    ["Status", "booked?", true],
    ["Statut", "à confirmer", true],
    ["Going?", "probably", true],
    ["Confirmed?", "no", true],
    ["Tentative", "x", true],
    ["Notes", "dates are provisional", true],
    ["Status", "Confirmed", false],
    ["Confirmed?", "yes", false],
    ["Tentative", "no", false],
    ["Hotel", "TBC", false],
    ["Notes", "no longer tentative", false],
  ])("%s: %s is planned, and warned of: %s", async (heading, cell, isOpen) => {
    const { itinerary, notices } = await read(`${HEAD},${heading}\n${LIMA},5 days,${cell}`);
    const warned = notices.flatMap(({ code, facts }) => (code === "may-be-tentative" ? facts.trips : []));
    expect([itinerary.trips.length, warned]).toEqual([1, isOpen ? ["Lima"] : []]);
  });
});

describe("a visa's expiry beside a processing time", () => {
  test.each([
    ["30/11/2028", "none", "2028-11-30", "visa-taken-as-held"],
    ["14 Mar 2027", "none", "2027-03-14", "visa-taken-as-held"],
    ["13 Mar 2027", "2 weeks", undefined, "held-visa-ends"],
    ["2025-01-31", "2 weeks", undefined, "held-visa-ends"],
  ])("%s leaves %s to wait", async (cell, processing, validUntil, code) => {
    const result = await read(`${HEAD},Visa expiry\n${LIMA},2 weeks,${cell}`);
    const [trip] = result.itinerary.trips;
    expect([trip.processing, trip.validUntil, warningCodes(result)]).toEqual([processing, validUntil, [code]]);
  });

  test("must last for every trip that shares the visa", async () => {
    const rows = `${LIMA},2 weeks,Peru,2027-04-30\nCusco,2027-06-07,2027-06-13,,Peru,`;
    const result = await read(`${HEAD},Visa,Visa expiry\n${rows}`);
    expect([result.itinerary.trips[0].processing, warningCodes(result)]).toEqual(["2 weeks", ["held-visa-ends"]]);
  });

  test("does not call off an application that has an appointment", async () => {
    const result = await read(`${HEAD},Appointment,Visa expiry\n${LIMA},2 weeks,2027-02-01,2028-11-30`);
    expect([result.itinerary.trips[0].processing, warningCodes(result)]).toEqual(["2 weeks", ["column-set-aside"]]);
  });

  test("is imported as it is planned", async () => {
    const text = `${HEAD},Visa expiry\n${LIMA},1 week,2027-02-15\nAccra,2027-05-10,2027-05-14,2 weeks,2028-11-30`;
    const { yaml } = await importItinerary(text, { today });
    expect((await read(yaml)).itinerary.trips).toEqual((await read(text)).itinerary.trips);
  });
});
