import { describe, expect, test } from "vitest";
import { importItinerary, readItinerary } from "../../src/index.js";
import { previewForEditing } from "../../src/operations/preview.js";
import { merged, workbook } from "../helpers/workbooks.js";

const today = "2026-12-24";
const HEAD = "Trip,Depart,Return,Processing";
const LIMA = "Lima,2027-02-22,2027-02-28,5 days";
const OSLO = "Oslo,2027-03-22,2027-03-28,5 days";
const ACCRA = "Accra,2027-04-19,2027-04-25,5 days";

const team = (...rows) => [`Who,${HEAD}`, ...rows].join("\n");
const tab = (name, rows, more?) => ({ name, rows: rows.map((row) => row.split(",")), ...more });
const show = (input, options?) => previewForEditing(input, { today, ...options });
const codesOf = (list) => list.map(({ code }) => code);
const namesOf = (trips) => trips.map(({ name }) => name).join(" ");
const byPerson = ({ shares }, pick) => Object.fromEntries(shares.map((share) => [share.traveller, pick(share)]));
const tripsOf = (shown) => byPerson(shown, ({ trips }) => namesOf(trips));
const doubtsOf = (shown) => byPerson(shown, ({ doubts }) => codesOf(doubts));

/** Answers each question in turn, as the page does, with the choice at that place. No other question may be asked. */
async function answered(input, answers: Record<string, number>, given = {}) {
  let options = given;
  for (const [code, place] of Object.entries(answers)) {
    const [question] = (await show(input, options)).questions;
    expect(question?.code).toBe(code);
    options = JSON.parse(JSON.stringify({ ...options, ...question.choices[place].options }));
  }
  const shown = await show(input, options);
  expect(shown.questions).toEqual([]);
  return shown;
}

/** As the command reads it: the trips' names and the warnings' codes, or the errors' codes. */
const commanded = (input, options?) =>
  readItinerary(input, { today, ...options }).then(
    ({ itinerary, notices }) => [
      namesOf(itinerary.trips),
      ...codesOf(notices.filter(({ level }) => level === "warning")),
    ],
    (error) => codesOf(error.problems),
  );

describe("several names in a cell", () => {
  test("are shared out even if someone is on every trip", async () => {
    const sheet = team(`"Ana, Ben",${LIMA}`, `"Ana, Chloe",${OSLO}`, `Ana,${ACCRA}`);
    const shown = await answered(sheet, {});
    expect(tripsOf(shown)).toEqual({ Ana: "Lima Oslo Accra", Ben: "Lima", Chloe: "Oslo" });
    expect(doubtsOf(shown)).toEqual({ Ana: [], Ben: [], Chloe: [] });
    expect(await commanded(sheet)).toEqual(["Lima Oslo Accra", "several-travellers"]);
    expect((await show(sheet, { traveller: "Ben" })).shares).toEqual([]);
  });

  test("may be a family on every row", async () => {
    const sheet = team(`"Ana, Ben",${LIMA}`, `"Ana, Ben",${OSLO}`);
    expect(tripsOf(await answered(sheet, { commas: 0 }))).toEqual({ Ana: "Lima Oslo", Ben: "Lima Oslo" });
    expect(await commanded(sheet)).toEqual(["Lima Oslo", "several-travellers"]);
    expect(await commanded(sheet, { traveller: "Ben" })).toEqual(["Lima Oslo"]);
  });

  test("may have the surname first", async () => {
    const sheet = team(`"Lopez, Ana",${LIMA}`, `"Lopez, Ana; Chen, Ben",${OSLO}`, `"Lopez, Eva",${ACCRA}`);
    expect(tripsOf(await answered(sheet, { commas: 1 }))).toEqual({
      "Lopez, Ana": "Lima Oslo",
      "Chen, Ben": "Oslo",
      "Lopez, Eva": "Accra",
    });
    expect(await commanded(sheet, { traveller: "lopez, ana" })).toEqual(["Lima Oslo"]);
    expect(await commanded(sheet, { traveller: "Lopez" })).toEqual(["Lima Oslo Accra", "names-split-at-commas"]);
    await expect(readItinerary(sheet, { traveller: "Ana Lopez" })).rejects.toThrow('are "Lopez, Ana", "Chen, Ben"');
  });
});

describe("what the whole sheet shows", () => {
  const BEN = "Ben,Lagos,03/03/2027,08/03/2027,5 days";

  test("settles the order of day and month for everyone", async () => {
    const sheet = team("Ana,Delhi,22/02/2027,28/02/2027,5 days", BEN);
    expect((await answered(sheet, {})).shares[1]).toMatchObject({ trips: [{ return: "2027-03-08" }], doubts: [] });
    const { itinerary } = await readItinerary(sheet, { today, traveller: "Ben" });
    expect(itinerary.trips[0].return).toBe("2027-03-08");
  });

  test("settles that the year comes first", async () => {
    const sheet = team("Ana,Delhi,27/02/20,27/02/28,5 days", "Ben,Lagos,27/03/28,27/03/28,5 days");
    expect((await answered(sheet, {})).shares[1].trips[0].depart).toBe("2027-03-28");
  });

  test("is asked for if nobody's dates show it, or if they disagree", async () => {
    expect((await answered(team(BEN), { "date-order": 1 })).shares[0].trips[0].return).toBe("2027-08-03");
    const sheet = team("Ana,Delhi,22/02/2027,28/02/2027,5 days", "Eva,Oslo,03/04/2027,03/14/2027,5 days", BEN);
    expect(await commanded(sheet, { traveller: "Ana" })).toEqual(["Delhi"]);
    expect(await commanded(sheet, { traveller: "Eva" })).toEqual(["Oslo", "date-orders-differ"]);
    expect(doubtsOf(await answered(sheet, { "date-order": 0 }))).toMatchObject({ Ana: [], Ben: [] });
  });

  test("includes the row that a ditto mark stands under", async () => {
    const shown = await answered(team(`Ana,${LIMA}`, "Ben,ditto,ditto,ditto,ditto", `ditto,${OSLO}`), {});
    expect(tripsOf(shown)).toEqual({ Ana: "Lima", Ben: "Lima Oslo" });
  });

  test("sets a column aside for everyone or for nobody", async () => {
    const sheet = (ana, ben) => `Who,${HEAD},Handed in\nAna,${LIMA},${ana}\nBen,${LIMA},${ben}`;
    const kept = await answered(sheet("soon", "2026-12-20"), {});
    expect(byPerson(kept, ({ trips }) => trips[0].lodged)).toEqual({ Ana: "soon", Ben: "2026-12-20" });
    const aside = await answered(sheet("soon", ""), {});
    expect(doubtsOf(aside)).toEqual({ Ana: ["column-set-aside"], Ben: ["column-set-aside"] });
  });

  test("leaves each person's faults with that person", async () => {
    const rows = [`Ana,${LIMA},`, `Ana,${OSLO},Cancelled`, "Ana,Rome,soon,later,5 days,", `Ben,${LIMA},`];
    const sheet = [`Who,${HEAD},Status`, ...rows].join("\n");
    expect(doubtsOf(await answered(sheet, {}))).toEqual({ Ana: ["rows-cancelled"], Ben: [] });
    expect(await commanded(sheet, { traveller: "Ben" })).toEqual(["Lima"]);
  });

  test("keeps the rows that a filter hides", async () => {
    const book = workbook(tab("All", [`Who,${HEAD}`, `Ana,${LIMA}`, `Ben,${LIMA}`], { hiddenRows: [3] }));
    const shown = await answered(book, {});
    expect([tripsOf(shown), doubtsOf(shown)]).toEqual([
      { Ana: "Lima", Ben: "Lima" },
      { Ana: [], Ben: ["hidden-rows-read"] },
    ]);
  });

  test("does not judge a person's passports by the open plan's", async () => {
    const sheet = `Who,${HEAD},Passport,Planned passport,Planned lodge\nBen,${LIMA},Irish,Irish,2027-01-11`;
    const { shares } = await answered(sheet, {}, { overrides: { passports: ["Main"] } });
    expect(shares).toMatchObject([
      { doubts: [], passports: [{ name: "Irish" }], trips: [{ plannedPassport: "Irish" }] },
    ]);
  });

  test("may be more than 500 trips, which is each person's limit", async () => {
    const sheet = team(...Array(501).fill(`Ana,${LIMA}`), `Ben,${LIMA}`);
    const shown = await answered(sheet, {});
    expect([tripsOf(shown), doubtsOf(shown)]).toEqual([
      { Ana: "", Ben: "Lima" },
      { Ana: ["too-many-trips"], Ben: [] },
    ]);
    expect(await commanded(sheet)).toEqual(["too-many-trips"]);
    await expect(importItinerary(sheet, { today })).rejects.toMatchObject({ problems: [{ code: "too-many-trips" }] });
    const { yaml } = await importItinerary(sheet, { today, into: "traveller: Ben\ntrips: []\n" });
    expect(yaml.match(/Lima/g)).toHaveLength(1);
  });
});

describe("rows with no name", () => {
  const rows = [`Ana,${LIMA}`, `,${OSLO}`, `Ben,${LIMA}`, `,${ACCRA}`];

  test("are asked about", async () => {
    const above = await answered(team(...rows), { "unnamed-rows": 0 });
    const everyone = await answered(team(...rows), { "unnamed-rows": 1 });
    expect(tripsOf(above)).toEqual({ Ana: "Lima Oslo", Ben: "Lima Accra" });
    expect(tripsOf(everyone)).toEqual({ Ana: "Lima Oslo Accra", Ben: "Oslo Lima Accra" });
    expect([above, everyone].map(doubtsOf)).toEqual(Array(2).fill({ Ana: [], Ben: [] }));
  });

  test("are warned of on the command, even where they make trips overlap", async () => {
    expect(await commanded(team(...rows), { traveller: "Ana" })).toEqual(["Lima Oslo Accra", "rows-without-traveller"]);
    expect(await commanded(team(...rows, `,${OSLO}`), { traveller: "Ana" })).toContain("rows-without-traveller");
  });

  test("may follow a name that has a row to itself", async () => {
    const sheet = team("Ana,,,,", `,${LIMA}`, "Ben,,,,", `,${OSLO}`);
    expect(tripsOf(await answered(sheet, { "unnamed-rows": 0 }))).toEqual({ Ana: "Lima", Ben: "Oslo" });
    expect(await commanded(sheet)).toEqual(["Lima Oslo", "several-travellers"]);
    await expect(readItinerary(sheet, { traveller: "Ben" })).rejects.toThrow("on a row of its own");
  });

  test("are named by a merged cell", async () => {
    const book = workbook(tab("All", [`Who,${HEAD}`, ...rows], { after: merged("A2:A3", "A4:A5") }));
    expect(tripsOf(await answered(book, {}))).toEqual({ Ana: "Lima Oslo", Ben: "Lima Accra" });
  });
});

describe("tabs", () => {
  const people = workbook(
    tab("Notes", ["Ask at the desk"]),
    tab("Ana", [HEAD, "Lima,22/02/2027,28/02/2027,5 days"]),
    tab("Ben", ["Processing (weeks),Country,Start,Nights", "2,Oslo,08/03/2027,4"]),
    tab("Old", [HEAD, ACCRA], { state: "hidden" }),
  );

  test("may be people, each with columns of their own", async () => {
    const shown = await answered(people, { tabs: 0 });
    expect(tripsOf(shown)).toEqual({ Ana: "Lima", Ben: "Oslo" });
    expect(shown.shares[1].trips).toEqual([
      { name: "Oslo", depart: "2027-03-08", return: "2027-03-12", processing: "2 weeks" },
    ]);
    expect(shown.shares[1].doubts).toMatchObject([{ code: "tabs-left-out", facts: { sheets: ["Old"] } }]);
  });

  test("are picked by a traveller's name", async () => {
    expect(await commanded(people, { traveller: "ben" })).toEqual(["Oslo"]);
    expect(await commanded(people)).toEqual(["Lima", "other-sheets"]);
    expect(await commanded(people, { traveller: "Old" })).toEqual(["no-traveller-column"]);
    expect(await commanded(people, { traveller: "Old", sheet: "Old" })).toEqual(["Accra"]);
    expect((await importItinerary(people, { today, into: "traveller: Ben\ntrips: []\n" })).yaml).toContain("Oslo");
  });

  test("may be years", async () => {
    const years = workbook(
      tab("2027", [`Who,${HEAD}`, `Ana,${LIMA}`, `Ben,${OSLO}`]),
      tab("2028", [`Who,${HEAD}`, "Ana,Rome,soon,2028-01-09,5 days"]),
    );
    const together = await answered(years, { tabs: 1 });
    expect(tripsOf(together)).toEqual({ Ana: "Lima Rome", Ben: "Oslo" });
    expect(together.preview.problems).toMatchObject([{ trip: 3, row: 2, facts: { sheet: "2028" } }]);
    expect(tripsOf(await answered(years, { tabs: 3 }))).toEqual({ Ana: "Rome" });
    expect(await commanded(years, { traveller: "Ana" })).toEqual(["Lima", "other-sheets"]);
  });

  test("of people may have a column of travellers too", async () => {
    const book = workbook(
      tab("Ana", [`Who,${HEAD}`, `Ana & Ben,${LIMA}`, `Eva,${ACCRA}`]),
      tab("Ben", [`Who,${HEAD}`, `,${OSLO}`]),
    );
    const shown = await answered(book, { tabs: 0 });
    expect(tripsOf(shown)).toEqual({ Ana: "Lima", Ben: "Oslo" });
    expect(doubtsOf(shown)).toEqual({ Ana: ["rows-name-others"], Ben: ["named-on-other-tab"] });
    expect(await commanded(book, { traveller: "Ben" })).toEqual(["Oslo", "named-on-other-tab"]);
  });

  test("do not come before a first tab that lists everyone", async () => {
    const book = workbook(tab("All", [`Who,${HEAD}`, `Ana,${LIMA}`, `Ben,${OSLO}`]), tab("Ben", [HEAD, ACCRA]));
    expect(await commanded(book, { traveller: "Ben" })).toEqual(["Oslo", "other-sheets"]);
  });
});

describe("pasted rows", () => {
  const people = ["Ana", "Ben", "Georgia"];

  test.each([team(`Ben,${LIMA}`), `Ben,${LIMA}`, `${LIMA},ben`, LIMA.replace(",", ",Ben,")])(
    "are Ben's in %j",
    async (rows) => {
      const { shares } = await answered(rows, {}, { people });
      expect(shares).toMatchObject([
        {
          traveller: expect.stringMatching(/^ben$/i),
          trips: [{ name: "Lima", return: "2027-02-28", processing: "5 days" }],
        },
      ]);
    },
  );

  test("are nobody's if they name nobody", async () => {
    expect((await answered(LIMA, {}, { people })).shares).toEqual([]);
  });

  test("may name a trip as a plan is named", async () => {
    const { shares, preview } = await answered(LIMA.replace("Lima", "Georgia"), { "names-are-people": 1 }, { people });
    expect([shares, namesOf(preview.trips)]).toEqual([[], "Georgia"]);
  });

  test("may have people under Name", async () => {
    const sheet = `Name,Country,From,To,Processing\nAna,${LIMA}\nBen,${OSLO}`;
    expect(tripsOf(await answered(sheet, { "names-are-people": 0 }))).toEqual({ Ana: "Lima", Ben: "Oslo" });
    expect(await answered(sheet, { "names-are-people": 1 })).toMatchObject({ shares: [], doubts: [] });
    const { yaml } = await importItinerary(sheet, { today, into: "traveller: Ben\ntrips: []\n" });
    expect([yaml.includes("Oslo"), yaml.includes("Lima")]).toEqual([true, false]);
  });
});

describe("dates with no year", () => {
  const datesOf = ({ preview }) => preview.trips.map((trip) => `${trip.depart} ${trip.return}`);
  const labelsOf = async (rows) => (await show(rows)).questions[0].choices.map(({ label }) => label);

  test.each([
    `${HEAD}\nLima,08-Mar,12-Mar,5 days`,
    "Lima\t8 Mar\t12 Mar\t5 days",
    "5 days\tMar 8\tMar 12\tLima",
    `${HEAD}\nLima,Mon 8 mars,12 mars,5 days`,
    "Trip,Dates,Processing\nLima,8-12 Mar,5 days",
    "Lima\tMar 8-12\t5 days",
    "Lima\t08-Mar - 12-Mar\t5 days",
    "Trip,Depart,Nights,Processing\nLima,08-Mar,4,5 days",
  ])("are asked about once in %j", async (rows) => {
    expect(await labelsOf(rows)).toEqual(["2027", "2026"]);
    const shown = await answered(rows, { year: 0 });
    expect([datesOf(shown), codesOf(shown.doubts)]).toEqual([["2027-03-08 2027-03-12"], ["years-taken"]]);
  });

  test("may cross New Year, whoever's they are", async () => {
    const sheet = team("Ana,Lima,28-Dec,03-Jan,none", "Ben,Oslo,08-Feb,12-Feb,none");
    expect(await labelsOf(sheet)).toEqual(expect.arrayContaining(["December 2026 to February 2027", "2027"]));
    const shown = await answered(sheet, { year: 0 });
    expect(datesOf(shown)).toEqual(["2026-12-28 2027-01-03", "2027-02-08 2027-02-12"]);
    expect(shown.shares[1].trips[0].depart).toBe("2027-02-08");
  });

  test("tell an arrival from a departure", async () => {
    const shown = await answered("Trip,Arrival,Departure,Processing\nLima,28-Dec,03-Jan,none", { year: 0 });
    expect([datesOf(shown), codesOf(shown.doubts)]).toEqual([["2026-12-28 2027-01-03"], ["years-taken"]]);
  });

  test("go by their trip in other columns, but for a visa's expiry", async () => {
    const sheet = `${HEAD},Lodged,Closed,validUntil\nLima,08-Mar,05-Mar,5 days,20-Dec,28 Dec - 3 Jan; 5 Feb,`;
    expect((await answered(sheet, { year: 0 })).preview.trips).toMatchObject([
      { return: "2027-03-05", lodged: "2026-12-20", closed: ["2026-12-28..2027-01-03", "2027-02-05"] },
    ]);
    const dated = await answered(`${HEAD},Handed in\n${LIMA},20-Dec`, { year: 0 });
    expect(dated.preview.trips[0].lodged).toBe("2026-12-20");
    expect(codesOf((await answered(`${HEAD},validUntil\n${LIMA},1-Jan`, {})).doubts)).toEqual(["column-set-aside"]);
  });

  test("are one error on the command, beside any other", async () => {
    const sheet = `${HEAD}\nLima,08-Mar,12-Mar,5 days\nOslo,08-Apr,12-Apr,soon`;
    await expect(readItinerary(sheet, { today })).rejects.toMatchObject({
      problems: [{ code: "not-a-date", row: 2, field: "depart", facts: { rows: [2, 3] } }, { field: "processing" }],
    });
  });
});
