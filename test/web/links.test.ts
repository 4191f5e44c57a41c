import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { TRIP_FIELDS } from "../../src/itinerary/fields.js";
import { documentOf, draftOf } from "../../src/web/draft/draft.js";
import { exampleDraft, isExample } from "../../src/web/draft/example.js";
import { queriesOf } from "../../src/web/draft/facts.js";
import { updateFrom } from "../../src/web/plans/arrivals.js";
import { withMerged } from "../../src/web/plans/drafts.js";
import { UNDATED } from "../../src/web/plans/facts.js";
import { draftIn, linkTo } from "../../src/web/plans/link.js";
import { PROGRESS } from "../../src/web/plans/progress.js";
import { parseItinerary } from "../../src/web/state/saved.js";
import { fixture } from "../helpers/files.js";

const PAGE = "https://example.org/app/";
const DELHI = { name: "Delhi", depart: "2027-02-22", return: "2027-02-28", processing: "5 working days" };
const LIMA = { name: "Lima", depart: "2027-04-02", return: "2027-04-09", processing: "10 days" };

const linkOf = (text, version = 1) => `${PAGE}#open=${version}.${gzipSync(text).toString("base64url")}`;

describe("a link", () => {
  test("carries every field, in one line or broken by a mail program", async () => {
    const draft = parseItinerary(fixture("saved-v1.json").toString());
    const link = await linkTo(PAGE, draft);
    for (const text of [link, `Look: ${link}. Bye`, `${link} see you`, link.replace(/.{72}/g, "$&\r\n")])
      expect(documentOf(await draftIn(text))).toEqual(documentOf(draft));
  });

  test("carries warnings and made-up times, and not the comments of a file", async () => {
    const arrived = async (draft) => draftIn(await linkTo(PAGE, draft));
    expect(isExample(await arrived(exampleDraft(20_800)))).toBe(true);
    const draft = { ...draftOf({ trips: [DELHI] }, "# private"), doubts: ["Is 3/4 in March?"] };
    expect(await arrived(draft)).toMatchObject({ source: null, doubts: draft.doubts });
  });

  test("that is cut short or altered anywhere is refused, or gives the same plan", async () => {
    const draft = draftOf({ trips: [DELHI, LIMA] });
    const link = await linkTo(PAGE, draft);
    for (let place = link.indexOf("=") + 1; place < link.length; place++) {
      expect(await draftIn(link.slice(0, place))).toBe("damaged");
      const altered = await draftIn(link.slice(0, place) + (link[place] === "A" ? "B" : "A") + link.slice(place + 1));
      // Gzip's header has bytes that mean nothing.
      if (altered !== "damaged") expect(documentOf(altered)).toEqual(documentOf(draft));
    }
  });

  test.each([
    ["no-plan", `${PAGE}#plan`],
    ["damaged", linkOf("not JSON")],
    ["too-large", linkOf(" ".repeat(20_000_000))],
    ["too-large", `${PAGE}#open=1.${"A".repeat(70_000)}`],
    ["newer", linkOf("{}", 2)],
    ["newer", linkOf('{"version":1,"trips":[{"colour":"red"}]}')],
  ])("is refused as %s", async (fault, link) => {
    expect(await draftIn(link)).toBe(fault);
  });

  test("is not made where it could not be opened", async () => {
    expect(await linkTo(PAGE, draftOf({ trips: [{ note: "x".repeat(1_000_000) }] }))).toBeNull();
  });
});

describe("updating a plan from a link", () => {
  function updatedDraft(mine, theirs) {
    const draft = draftOf(mine);
    return withMerged(draft, updateFrom(draft, draftOf(theirs)), []);
  }
  const updated = (mine, theirs) => documentOf(updatedDraft(mine, theirs));
  const withFacts = (facts) => ({ passports: [{ name: "A" }, { name: "B" }], trips: [{ ...DELHI, ...facts }] });

  const applied = { plannedPassport: "A", applied: "2027-01-04" };
  const lodged = { ...applied, approved: "2027-01-08", lodged: "2027-01-11" };
  const refused = { ...lodged, refused: "2027-01-20" };
  const again = { ...refused, endedPassport: "A", plannedPassport: "B", applied: "2027-01-21" };
  /** One visa, day after day. */
  const STORY = [
    {},
    applied,
    { ...applied, expected: "2027-01-07" },
    { ...applied, expected: "2027-01-08" },
    lodged,
    { ...lodged, expected: "2027-01-19" },
    { ...lodged, expected: "2027-01-19", askedBack: "2027-01-25" },
    refused,
    again,
    { ...again, approved: "2027-01-22", lodged: "2027-01-25" },
    { ...again, approved: "2027-01-22", lodged: "2027-01-25", received: "2027-02-01" },
  ];

  test("knows every field of a visa's progress", () => {
    const fields = Object.keys(TRIP_FIELDS).filter((field) => TRIP_FIELDS[field].group === "progress");
    expect([...PROGRESS, ...UNDATED, "history"]).toEqual(expect.arrayContaining(fields));
  });

  test("of any two days in a visa's story, gives the later", () => {
    for (const [i, mine] of STORY.entries())
      for (const [j, theirs] of STORY.entries())
        expect([i, j, updated(withFacts(mine), withFacts(theirs))]).toEqual([i, j, withFacts(STORY[Math.max(i, j)])]);
  });

  test.each([
    [
      "a corrected day stays, and later news joins it",
      { lodged: "2027-01-12" },
      { lodged: "2027-01-11", received: "2027-01-20" },
      { received: "2027-01-20" },
    ],
    [
      "the passport that went stays",
      { lodged: "2027-01-12", plannedPassport: "B" },
      { plannedPassport: "A", plannedLodge: "2027-01-11" },
      {},
    ],
    [
      "a new attempt on the day of a refusal stays",
      { lodged: "2027-01-20" },
      { lodged: "2027-01-11", refused: "2027-01-20" },
      {},
    ],
    [
      "a booking and a cancellation stay",
      { appointments: "2027-01-14", cancelled: "true" },
      { appointments: "2027-01-12" },
      {},
    ],
    ["a day that cannot be read stays", { lodged: "Monday" }, { lodged: "2027-01-11", refused: "2027-01-20" }, {}],
  ])("%s", (_, mine, theirs, gained) => {
    expect(updated(withFacts(mine), withFacts(theirs))).toEqual(withFacts({ ...mine, ...gained }));
  });

  test("keeps a trip and a passport that the link lacks, if the passport has gone for that trip", () => {
    const mine = withFacts({ lodged: "2027-01-11", plannedPassport: "B" });
    const theirs = { passports: [{ name: "A" }], trips: [] };
    expect(updated({ ...mine, trips: [...mine.trips, LIMA] }, theirs)).toEqual(mine);
  });

  test("never takes a passport that has been got for one still to get", () => {
    const [toGet, got] = [{ from: "2027-02-01", toGet: "true" }, { from: "2027-01-25" }].map((fields) => ({
      passports: [{ name: "A" }, { name: "B", ...fields }],
      trips: [DELHI],
    }));
    expect([updated(got, toGet), updated(toGet, got)]).toEqual([got, got]);
  });

  test("keeps the kept plan, where the link's was made without the latest facts", () => {
    const plan = (facts, plannedLodge) => ({
      trips: [
        { ...DELHI, ...facts },
        { ...LIMA, plannedLodge },
      ],
    });
    const lodgeDay = (mine, theirs) =>
      updated(plan(mine, "2027-02-01"), plan(theirs, "2027-02-02")).trips[1].plannedLodge;
    expect([lodgeDay(lodged, applied), lodgeDay(applied, lodged)]).toEqual(["2027-02-01", "2027-02-02"]);
  });

  test("asks whether facts still hold for a trip that the link has renamed or moved far", () => {
    const asked = (change) =>
      queriesOf(updatedDraft(withFacts(lodged), withFacts(change))).map(({ query }) => query.kind);
    const autumn = { depart: "2027-10-01", return: "2027-10-09" };
    expect([{ name: "Beijing" }, autumn, { depart: "2027-02-21" }].map(asked)).toEqual([["renamed"], ["moved"], []]);
  });

  test("with no facts of its own gives the link's plan, and doing it again changes nothing", () => {
    const trip = fc.record(
      {
        name: fc.constantFrom("Delhi", "Lima", "Oslo"),
        depart: fc.constantFrom("2027-02-01", "2027-03-01"),
        return: fc.constantFrom("2027-03-05", "2027-03-09"),
        processing: fc.constantFrom("none", "3 days"),
      },
      { requiredKeys: ["name"] },
    );
    const passports = fc.shuffledSubarray([{ name: "A" }, { name: "B" }, { name: "C", expires: "2030-01-01" }], {
      minLength: 1,
    });
    const itinerary = fc.record(
      { earliest: fc.constant("3 months"), passports, trips: fc.array(trip, { maxLength: 4 }) },
      { requiredKeys: ["passports", "trips"] },
    );
    const inAnyOrder = ({ passports, trips, ...top }) => [
      top,
      [...passports, ...trips].map((one) => JSON.stringify(one)).sort(),
    ];
    const property = fc.property(itinerary, itinerary, (mine, theirs) => {
      const once = updated(mine, theirs);
      expect(inAnyOrder(once)).toEqual(inAnyOrder(documentOf(draftOf(theirs))));
      expect(updateFrom(draftOf(once), draftOf(theirs)).edits).toEqual([]);
    });
    fc.assert(property, { seed: 19, numRuns: 300 });
  });
});
