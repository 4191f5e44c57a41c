import { describe, expect, test } from "vitest";
import { plan } from "../../src/index.js";
import { on, trip } from "../helpers/known.js";

const planFrom = (from, trips, top) => plan({ from: on(from), trips, ...top });

describe("known answers", () => {
  test("a visa that expires is handed in late enough to last", async () => {
    const report = await planFrom("11 Jan", [trip("A", "1 Apr", "10 Apr", "3 working days", { validFor: "1 month" })]);
    expect(report).toMatchObject({ marginDays: 15, applications: [{ lodge: on("11 Mar") }] });
  });

  test("the post counts both ways", async () => {
    const report = await planFrom("5 Aug", [
      trip("A", "24 Aug", "28 Aug", "10 working days", { transit: "1 working day" }),
    ]);
    expect(report).toMatchObject({ marginDays: 0, applications: [{ back: on("23 Aug") }] });
  });

  test("a passport that cannot be collected in time", async () => {
    const trips = [trip("A", "14 Mar", "20 Mar", "1 week", { collect: "in person" })];
    const report = await planFrom("1 Mar", trips, { busy: `${on("8 Mar")}..${on("12 Mar")}` });
    expect(report.reason).toMatch(/until it is too late to collect it/);
    expect(report.alternatives).toContainEqual(expect.objectContaining({ kind: "courier", marginDays: 5 }));
  });

  test("an approval is awaited during a trip", async () => {
    const approval = { approval: "10 working days" };
    const trips = [trip("A", "8 Mar", "12 Mar", "none"), trip("B", "22 Mar", "26 Mar", "3 working days", approval)];
    const { marginDays, steps } = await planFrom("1 Mar", trips);
    expect(marginDays).toBe(1);
    expect(steps.filter(({ visa }) => visa === "B").map(({ kind, awaits, date }) => [kind, awaits, date])).toEqual([
      ["apply", null, on("1 Mar")],
      ["expect", "approval", on("15 Mar")],
      ["lodge", null, on("16 Mar")],
      ["expect", "passport", on("19 Mar")],
      ["depart", null, on("22 Mar")],
    ]);
  });

  test("an e-visa counts towards the margin, and is no application", async () => {
    const trips = [trip("A", "1 Oct", "9 Oct", "none", { approval: "15 days" })];
    expect(await planFrom("1 Sep", trips)).toMatchObject({ marginDays: 14, applications: [] });
    expect((await planFrom("20 Sep", trips)).reason).toMatch(/cannot be approved in time/);
  });

  test("one visa before another", async () => {
    const { reason } = await planFrom("22 Feb", [
      trip("Away", "3 May", "1 Jul", "none"),
      trip("A", "1 Jul", "20 Jul", "3 weeks", { earliest: on("1 Apr") }),
      trip("B", "20 Jul", "25 Jul", "2 weeks", { after: ["A"] }),
    ]);
    expect(reason).toMatch(/visa for B can be applied for only once you hold that for A/);
  });

  test("an agent uses the passport that stays at home", async () => {
    const trips = [
      trip("Away", "16 Jan", "10 Jul", "none"),
      trip("A", "17 Jul", "1 Aug", "10 working days", { lodgeBy: "agent" }),
      trip("B", "1 Aug", "15 Aug", "5 working days", { lodgeBy: "agent" }),
    ];
    expect((await planFrom("11 Jan", trips, { passports: 2 })).marginDays).toBe(81);
  });

  test("a visa got on the road", async () => {
    const trips = [
      trip("A", "1 Mar", "15 Apr", "none"),
      trip("B", "15 Apr", "1 Jun", "7 working days", { lodgeDuring: "A" }),
    ];
    const applications = [{ lodge: on("2 Mar"), back: on("11 Mar") }];
    expect(await planFrom("22 Feb", trips)).toMatchObject({ marginDays: 34, applications });
  });

  test("a renewal", async () => {
    const passports = [
      { name: "Old", expires: on("15 Jun") },
      { name: "New", from: on("1 Feb") },
    ];
    const report = await planFrom(
      "11 Jan",
      [trip("A", "8 May", "22 May", "5 working days", { validity: "6 months" })],
      { passports },
    );
    expect(report).toMatchObject({ marginDays: 88, applications: [{ passport: "New", lodge: on("1 Feb") }] });
  });
});

describe("ways out", () => {
  const nepal = trip("Nepal", "13 Jan", "1 Mar", "none");
  test.each([
    [
      [nepal, trip("India", "1 Mar", "20 Mar", "5 working days")],
      {},
      /Could you apply for the India visa during your stay in Nepal\? Margin: 38 days/,
    ],
    [
      [nepal, trip("India", "4 Mar", "20 Mar", "5 working days")],
      { passports: 2, busy: "2027-01-11..2027-01-12" },
      /Could someone at home hand in the India visa for you\?/,
    ],
    [
      [trip("India", "1 Mar", "20 Mar", "5 working days", { appointments: on("26 Feb") })],
      {},
      /appointment for the India visa by Fri 19 Feb 2027/,
    ],
    [[trip("India", "1 Mar", "20 Mar", "5 working days", { earliest: "3 days" })], {}, /as early as Fri 19 Feb 2027/],
    [
      [trip("India", "1 Mar", "20 Mar", "5 working days", { latest: on("12 Jan") })],
      { busy: "2027-01-11..2027-01-17" },
      /as late as Mon 18 Jan 2027/,
    ],
    [
      [trip("India", "1 Mar", "20 Mar", "none")],
      { passports: [{ name: "Old", expires: on("9 Mar") }] },
      /Renew passport "Old"/,
    ],
    [
      [trip("India", "15 Jan", "20 Jan", "5 working days")],
      {},
      /Move India later by 4 days, to leave on Tue 19 Jan 2027\. Margin: 0 days/,
    ],
  ])("%#", async (trips, top, summary) => {
    const { alternatives } = await planFrom("11 Jan", trips, top);
    expect(alternatives.map((one) => one.summary).join("\n")).toMatch(summary);
  });

  test("a visa that would expire says so", async () => {
    const { reason } = await planFrom("11 Jan", [
      trip("A", "1 Apr", "30 Apr", "5 working days", { validFor: "1 month" }),
    ]);
    expect(reason).toMatch(/would expire before you return/);
  });
});

describe("contradictions are errors with a place and a cure", () => {
  const first = trip("Nepal", "1 Mar", "20 Mar", "1 week");
  test.each([
    [{ transit: "1 day", collect: "in person" }, "collect", /remove either transit or collect/],
    [{ lodgeBy: "agent", lodgeDuring: "Nepal" }, "lodgeDuring", /remove either lodgeDuring or lodgeBy/],
    [{ lodgeDuring: "Nepl" }, "lodgeDuring", /did you mean "Nepal"/],
    [{ lodgeDuring: "India" }, "lodgeDuring", /name an earlier trip/],
    [{ after: "Nepl" }, "after", /did you mean "Nepal"/],
    [{ after: "Nepal, India" }, "after", /circle: "India" after "India"; remove one/],
    [{ passport: "none" }, "processing", /has no visa; remove this/],
    [{ passport: ["none", "1"], processing: "none" }, "passport", /keep one or the other/],
    [{ applied: on("4 Jan") }, "applied", /give its "approval" time/],
    [{ lodged: on("6 Jan"), received: on("4 Jan") }, "received", /before it was handed in.*correct one/],
    [{ lodged: on("6 Jan"), lodgeDuring: "Nepal" }, "lodged", /is not during "Nepal".*remove lodgeDuring/],
    [{ collect: "pigeon" }, "collect", /"courier" or "in person"/],
  ])("%j", async (fields, field, message) => {
    const trips = [first, trip("India", "1 Apr", "9 Apr", "1 week", fields)];
    const { problems } = await planFrom("11 Jan", trips).catch((error) => error);
    expect(problems).toMatchObject([
      { code: expect.any(String), trip: 2, field, message: expect.stringMatching(message) },
    ]);
  });
});

test('a passport that is named "none" is a passport', async () => {
  const trips = [trip("A", "1 Apr", "9 Apr", "1 week", { passport: "none" })];
  const { applications } = await planFrom("11 Jan", trips, { passports: ["Main", "none"] });
  expect(applications).toMatchObject([{ passport: "none" }]);
});

test("the top-level earliest is for visas that have none", async () => {
  const trips = [trip("A", "1 Apr", "9 Apr", "1 day"), trip("B", "3 Jun", "9 Jun", "1 day", { earliest: on("3 May") })];
  const { applications } = await planFrom("11 Jan", trips, { earliest: "1 month" });
  expect(applications.map(({ lodge }) => lodge)).toEqual([on("1 Mar"), on("3 May")]);
});

test.each([
  [{ validity: "3 months" }, /no passport has "expires".*"validFor"/],
  [{ validFor: "1 month", lodged: on("4 Jan") }, /would expire before you return from A/],
  [{ holidays: "GB", earliest: on("1 Mar") }, /GB-ENG/],
])("%j gets a warning", async (fields, warning) => {
  const { warnings } = await planFrom("11 Jan", [trip("A", "1 Oct", "9 Oct", "1 week", fields)]);
  expect(warnings).toEqual([expect.stringMatching(warning)]);
});
