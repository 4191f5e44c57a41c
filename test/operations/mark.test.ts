import { describe, expect, test } from "vitest";
import { keep, mark, plan, readItinerary } from "../../src/index.js";
import { on, trip } from "../helpers/known.js";

/** Fields whose days are written as "11 Jan". */
const dated = (fields) =>
  Object.fromEntries(
    Object.entries(fields).map(([field, value]) => [field, /^\d+ \w{3}$/.test(value) ? on(value) : value]),
  );
const delhi = (fields) => trip("Delhi", "5 Apr", "9 Apr", "5 working days", dated(fields));
const today = on("25 Jan");

describe.each([
  ["a visa", (fields) => ({ trips: [delhi(fields)] })],
  ["an errand", (fields) => ({ trips: [], errands: [{ name: "Delhi", processing: "1 week", ...dated(fields) }] })],
  [
    "a renewal",
    (fields) => ({
      passports: ["Old", { name: "Delhi", replaces: "Old", processing: "1 week", ...dated(fields) }],
      trips: [],
    }),
  ],
])("for %s", (kind, itinerary) => {
  const away = { lodged: "11 Jan", expected: "2 Feb" };
  const refused = { lodged: "11 Jan", refused: "18 Jan" };
  const asked = { lodged: "11 Jan", askedBack: "22 Jan" };
  const approval = "1 week";
  // A renewal can take only one passport, so its history names none.
  const told = (...lines) =>
    lines.map((line) => {
      const [word, ...date] = line.split(" ");
      return `${word} ${on(date.join(" "))}${kind === "a renewal" || word === "askedBack" ? "" : " with 1"}`;
    });
  test.each([
    ["a correction keeps the estimate", away, "lodged 12 Jan", { ...away, lodged: "12 Jan" }],
    [
      "so does an approval that is recorded late",
      { approval, ...away },
      "approved 8 Jan",
      { approval, ...away, approved: "8 Jan" },
    ],
    [
      "an approval ends its own estimate",
      { approval, applied: "4 Jan", expected: "2 Feb" },
      "approved 8 Jan",
      { approval, applied: "4 Jan", approved: "8 Jan" },
    ],
    ["a refusal ends the kept days and the estimate", { ...away, plannedLodge: "11 Jan" }, "refused 18 Jan", refused],
    [
      "the day and the kind of an ending can be corrected",
      refused,
      "withdrawn 19 Jan",
      { lodged: "11 Jan", withdrawn: "19 Jan" },
    ],
    ["so can the attempt that ended", refused, "lodged 12 Jan", { ...refused, lodged: "12 Jan" }],
    [
      "the next attempt is marked as the first was",
      refused,
      "lodged 20 Jan",
      { ...refused, lodged: "20 Jan", history: told("lodged 11 Jan") },
    ],
    [
      "even on the day of the refusal",
      refused,
      "lodged 18 Jan",
      { lodged: "18 Jan", history: told("lodged 11 Jan", "refused 18 Jan") },
    ],
    [
      "a second ending makes history of the first",
      { ...refused, lodged: "20 Jan" },
      "withdrawn 25 Jan",
      { lodged: "20 Jan", withdrawn: "25 Jan", history: told("refused 18 Jan") },
    ],
    [
      "an earlier attempt's step is corrected in the history",
      { ...refused, lodged: "20 Jan", history: told("lodged 11 Jan") },
      "lodged 12 Jan",
      { ...refused, lodged: "20 Jan", history: told("lodged 12 Jan") },
    ],
    [
      "and its ending, once the next has begun",
      { lodged: "20 Jan", withdrawn: "25 Jan", history: told("lodged 11 Jan", "refused 18 Jan") },
      "refused 19 Jan",
      { lodged: "20 Jan", withdrawn: "25 Jan", history: told("lodged 11 Jan", "refused 19 Jan") },
    ],
    [
      "a refusal that is told after a later visa leaves that visa",
      { lodged: "11 Jan", received: "25 Jan" },
      "refused 18 Jan",
      { ...refused, received: "25 Jan" },
    ],
    [
      "a visa that came after all undoes the refusal",
      refused,
      "received 18 Jan",
      { lodged: "11 Jan", received: "18 Jan" },
    ],
    ["a day ahead asks the passport back", { lodged: "11 Jan" }, "withdrawn 29 Jan", { ...asked, askedBack: "29 Jan" }],
    ["news moves that day", asked, "expected 29 Jan", { ...asked, askedBack: "29 Jan" }],
    [
      "its coming keeps the next attempt's day",
      { ...asked, plannedLodge: "26 Jan" },
      "withdrawn 25 Jan",
      { lodged: "11 Jan", withdrawn: "25 Jan", plannedLodge: "26 Jan" },
    ],
    [
      "handing it in again shows that it came",
      asked,
      "lodged 25 Jan",
      { lodged: "25 Jan", withdrawn: "24 Jan", history: told("lodged 11 Jan", "askedBack 22 Jan") },
    ],
    [
      "a fact that skips a step is true too",
      { plannedLodge: "1 Feb" },
      "received 25 Jan",
      { plannedLodge: "1 Feb", received: "25 Jan" },
    ],
  ])("%s", async (_, before, words, after) => {
    const [fact, ...date] = words.split(" ");
    expect(await mark(itinerary(before), "delhi", fact, { today, date: on(date.join(" ")) })).toEqual(itinerary(after));
  });
});

describe("the passport", () => {
  const two = (...trips) => ({ passports: ["A", "B"], trips });

  test("is the one that the report named, where a repair has moved the visa", async () => {
    const itinerary = two(
      delhi({ plannedPassport: "A", lodged: "11 Jan", expected: "1 Mar" }),
      trip("Accra", "10 Feb", "15 Feb", "10 days", { plannedPassport: "A", plannedLodge: today }),
    );
    expect((await mark(itinerary, "Accra", "lodged", { today })).trips[1].plannedPassport).toBe("B");
    const late = await mark(itinerary, "Accra", "lodged", { today: on("27 Jan"), date: today });
    expect(late.trips[1].plannedPassport).toBe("B");
  });

  test("is the report's for a trip that was added to a kept plan", async () => {
    const itinerary = two(
      delhi({ plannedPassport: "A", plannedLodge: "22 Jan", lodged: "22 Jan" }),
      trip("Accra", "1 Feb", "5 Feb", "3 days"),
      trip("Oslo", "3 May", "5 May", "3 days", { plannedPassport: "A", plannedLodge: on("12 Apr") }),
    );
    expect((await mark(itinerary, "Accra", "lodged", { today })).trips[1].plannedPassport).toBe("B");
  });

  test("of an attempt that ended is remembered when the next takes another", async () => {
    const refused = two(delhi({ plannedPassport: "A", lodged: "11 Jan", refused: "18 Jan" }));
    const again = await mark(refused, "Delhi", "lodged", { today, passport: "B" });
    expect(again.trips[0]).toMatchObject({ endedPassport: "A", plannedPassport: "B" });
  });

  test("that left on a journey stays on it, whatever plans are kept", async () => {
    let itinerary = two(
      trip("Nepal", "1 Feb", "10 Feb", "none", { plannedPassport: "A" }),
      trip("Laos", "10 Feb", "28 Feb", "none", { plannedPassport: "B" }),
      delhi({ lodgeBy: "agent" }),
    );
    const abroad = { today: on("3 Feb") };
    for (let round = 0; round < 2; round++) itinerary = await keep(itinerary, { ...abroad, fresh: true });
    expect((await plan(itinerary, abroad)).applications[0].lodge > on("28 Feb")).toBe(true);
  });

  test("that was still to get is held from the day on which it came", async () => {
    const itinerary = { passports: ["A", { name: "B", from: on("1 Feb"), toGet: true }], trips: [delhi({})] };
    expect((await mark(itinerary, "B", "received", { today })).passports[1]).toEqual({
      name: "B",
      from: today,
      toGet: false,
    });
  });
});

test("a trip's name cancels that trip, and a shared visa's name its trips ahead", async () => {
  const trips = [
    trip("Paris", "4 Jan", "6 Jan", "none", { visa: "Schengen" }),
    trip("Rome", "1 Mar", "3 Mar", undefined, { visa: "Schengen" }),
    trip("Oslo", "1 Apr", "3 Apr", undefined, { visa: "Schengen" }),
    trip("Home", "1 May", "3 May", "none", { passport: "none" }),
  ];
  const cancelledBy = async (name) =>
    (await mark({ trips }, name, "cancelled", { today })).trips.flatMap((one) => (one.cancelled ? one.name : []));
  expect(await Promise.all(["Rome", "Schengen", "Home"].map(cancelledBy))).toEqual([
    ["Rome"],
    ["Rome", "Oslo"],
    ["Home"],
  ]);
});

test("a renewal also goes by the passport that is handed in", async () => {
  const itinerary = { passports: ["Old", { name: "New", replaces: "Old", processing: "4 weeks" }], trips: [] };
  expect((await mark(itinerary, "Old", "lodged", { today })).passports[1].lodged).toBe(today);
});

test("an errand is told from a trip of its name", async () => {
  const itinerary = { trips: [delhi({})], errands: [{ name: "Delhi", processing: "1 week" }] };
  await expect(mark(itinerary, "Delhi", "lodged", { today })).rejects.toThrow('"Delhi (errand)"');
  expect((await mark(itinerary, "Delhi (errand)", "lodged", { today })).errands[0].lodged).toBe(today);
});

test("the library gives a cure as data, and words it as an option", async () => {
  const { problems } = await mark({ passports: 2, trips: [delhi({})] }, "Delhi", "lodged", { today }).catch(
    (error) => error,
  );
  expect(problems).toMatchObject([{ code: "passport-unknown", cure: { option: "passport", values: ["1", "2"] } }]);
  const { notices } = await readItinerary(JSON.stringify({ busy: today, trips: [] }), {
    overrides: { busy: on("1 Feb") },
  });
  expect(notices).toMatchObject([{ code: "override-hides", message: expect.stringContaining('option "overrides"') }]);
  for (const said of [...problems, ...notices]) expect(said).not.toHaveProperty("wording");
});
