import { expect, test } from "vitest";
import { applyFix, mark, plan } from "../../src/index.js";
import { on, trip } from "../helpers/known.js";

// The smallest cases of what whole seasons have shown to go wrong.

test("a shared visa's fields follow when the way out moves its first trip past a cancelled one", async () => {
  const today = on("1 Mar");
  const trips = [
    trip("Paris", "3 Mar", "4 Mar", "2 weeks", { visa: "Schengen" }),
    trip("Rome", "8 Mar", "9 Mar", undefined, { visa: "Schengen", cancelled: true }),
  ];
  const way = (await plan({ trips }, { today })).alternatives.find(({ kind }) => kind === "move");
  expect(await plan(await applyFix({ trips }, way, { today }), { today })).toMatchObject({ status: "planned" });
});

test.each([
  ["shorter", "9 Apr"],
  ["as long, and listed first", "12 Apr"],
])("they follow when a trip that is %s moves to the first day of a cancelled one", async (_, back) => {
  const today = on("1 Mar");
  const trips = [
    trip("Paris", "8 Apr", back, undefined, { visa: "Schengen" }),
    trip("Rome", "1 Apr", "5 Apr", "2 weeks", { visa: "Schengen", cancelled: true }),
  ];
  const moved = await mark({ trips }, "Paris", "moved", { today, date: on("1 Apr") });
  expect(await plan(moved, { today })).toMatchObject({ status: "planned", applications: [{ visa: "Schengen" }] });
});

test("a kept day moves with notice when a passport that is asked back will come after it", async () => {
  const today = on("10 Feb");
  const asked = { lodged: on("1 Feb"), askedBack: on("15 Feb"), plannedLodge: on("16 Feb") };
  const itinerary = { trips: [trip("Delhi", "5 Apr", "9 Apr", "3 weeks", asked)] };
  const late = await mark(itinerary, "Delhi", "expected", { today, date: on("18 Feb") });
  expect((await plan(late, { today })).changes).toMatchObject([{ before: { lodge: on("16 Feb") } }]);
});

test("the kept day of a passport that went early is not taken for the next attempt's", async () => {
  const today = on("10 Feb");
  const trips = [trip("Delhi", "5 Apr", "9 Apr", "3 weeks", { lodged: on("1 Feb"), plannedLodge: on("4 Feb") })];
  const asked = await mark({ trips }, "Delhi", "withdrawn", { today, date: on("15 Feb") });
  expect((await plan(asked, { today })).changes).toEqual([]);
});

test("applying again counts on an appointment that is today", async () => {
  const today = on("10 Feb");
  const short = { lodged: on("11 Jan"), received: on("18 Jan"), validUntil: on("21 Feb") };
  const appointments = [on("10 Feb"), on("12 Feb")];
  const itinerary = { trips: [trip("Delhi", "22 Feb", "26 Feb", "1 week", { ...short, appointments })] };
  const way = (await plan(itinerary, { today })).alternatives.find(({ kind }) => kind === "reapply");
  expect(way.marginDays).toBe(4);
  expect((await plan(await applyFix(itinerary, way, { today }), { today })).marginDays).toBe(4);
});

test("a renewal that is applied for waits for the passport that an earlier renewal gives", async () => {
  const second = { processing: "same day", approval: "1 day", applied: on("17 May"), by: on("10 Jun") };
  const passports = [
    "Old",
    { name: "New", replaces: "Old", processing: "4 days", lodged: on("13 May") },
    { name: "Newer", replaces: "New", ...second },
  ];
  const report = await plan({ passports, trips: [] }, { today: on("18 May"), marginDays: 9 });
  expect(report).toMatchObject({ status: "planned", marginDays: 10 });
});

test("a passport that was to be collected abroad was due during the stay, even once that is over", async () => {
  const abroad = { lodgeDuring: "Bangkok", collect: "in person", lodged: on("2 Feb") };
  const trips = [trip("Bangkok", "1 Feb", "20 Feb", "none"), trip("Delhi", "5 Apr", "9 Apr", "1 week", abroad)];
  const { backlog, questions } = await plan({ trips }, { today: on("1 Mar") });
  expect(backlog).toMatchObject([{ event: "received", date: on("9 Feb") }]);
  expect(questions).toMatchObject([{ cause: "overdue", date: on("9 Feb") }]);
});
