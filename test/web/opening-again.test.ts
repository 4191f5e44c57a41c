import { describe, expect, test } from "vitest";
import { wasOffered } from "../../src/operations/merge/events.js";
import { curesForSameDates } from "../../src/web/draft/cures.js";
import { removing } from "../../src/web/draft/removing.js";
import { otherPlansFor } from "../../src/web/plans/arrivals.js";
import { NO_ANSWERS } from "../../src/web/plans/proposal.js";
import { take } from "../../src/web/plans/taking.js";
import { calendarOf } from "../helpers/calendars.js";
import {
  deviceWith,
  itineraryOf,
  newDevice,
  openFile,
  savedFile,
  send,
  set,
  shownOf,
  tripsOf,
} from "../helpers/devices.js";
import { memoryStorage, openPage } from "../helpers/shelf.js";
import { workbook } from "../helpers/workbooks.js";

// Sheets, pasted rows and calendars, brought into plans that have been changed since.

const DELHI = "Delhi,2027-02-22,2027-02-28,5 working days";
const LIMA = "Lima,2027-04-02,2027-04-09,10 days";
const OSLO = "Oslo,2027-06-01,2027-06-09,none";
const sheet = (...rows) => ["Trip,Depart,Return,Processing,Status", ...rows].join("\n");
const team = (...rows) => ["Traveller,Trip,Depart,Return,Processing", ...rows].join("\n");
const tab = (name, row) => ({
  name,
  rows: sheet(row)
    .split("\n")
    .map((line) => line.split(",")),
});
const pasted = (text) => text.replaceAll(",", "\t");
const namesOf = (editor) => tripsOf(editor).map(({ name }) => name);
const everyone = (plans) => Object.fromEntries(plans.followed.map((one) => [plans.nameOf(one), namesOf(one)]));

async function planFrom(name, text, options) {
  const storage = memoryStorage();
  const first = openPage(storage);
  (await openFile(first, name, text, options)).take();
  // What a plan remembers of its files must outlast a reload.
  return openPage(storage);
}

describe("a sheet that is opened again", () => {
  test("leaves what was typed, until the sheet changes that value", async () => {
    const plans = await planFrom("trips.csv", sheet(DELHI, LIMA));
    set(plans.shown, { processing: "9 days", name: "India", depart: "2027-03-10", return: "2027-03-12" });
    const typed = tripsOf(plans.shown);
    const same = await openFile(plans, "trips (1).csv", sheet(DELHI, LIMA));
    expect([same.questions, same.changes, same.vanished, same.older.length]).toEqual([[], [], [], 3]);
    same.take();
    expect(tripsOf(plans.shown)).toEqual(typed);
    const changed = await openFile(plans, "trips.csv", sheet(DELHI.replace("5 w", "7 w"), LIMA.replace("09", "10")));
    expect(changed.questions).toEqual([{ title: "India, Processing", mine: "9 days", theirs: "7 working days" }]);
    expect(changed.changes).toEqual(["Lima, Return: 10 Apr 2027 (was 9 Apr 2027)."]);
    changed.take();
    expect(tripsOf(plans.shown)[0]).toEqual({ ...typed[0], processing: "7 working days" });
  });

  test.each([
    ["a link", send],
    ["a saved file", async (from, to) => (await openFile(to, "saved.yaml", await savedFile(from.shown))).take()],
  ])("on a device that got the plan by %s leaves what was typed and removed", async (_, carry) => {
    const [laptop, phone] = [await planFrom("trips.csv", sheet(DELHI)), newDevice()];
    await carry(laptop, phone);
    (await openFile(laptop, "trips.csv", sheet(DELHI, LIMA, OSLO))).take();
    set(laptop.shown, { name: "India", processing: "9 days", return: "2027-03-02" });
    laptop.shown.edit((draft) => removing(draft, draft.trips[2].id, "2027-01-10").draft);
    await carry(laptop, phone);
    expect(await openFile(phone, "trips.csv", sheet(DELHI, LIMA, OSLO))).toMatchObject({
      questions: [],
      changes: [],
      vanished: [],
    });
  });

  test("asks whether a row with the days of a trip is that trip, and takes a pasted one for another", async () => {
    const india = { name: "India", depart: "2027-02-22", return: "2027-02-28", processing: "9 days" };
    const counts = [];
    for (const name of ["trips.csv", null]) {
      const plans = deviceWith({ trips: [india] });
      const dialog = await openFile(plans, name, sheet(DELHI));
      dialog.take();
      counts.push([dialog.lookalikes, tripsOf(plans.shown).length]);
    }
    expect(counts).toEqual([
      [["Delhi"], 1],
      [["Delhi"], 2],
    ]);
  });

  test("leaves each trip its facts when two rows swap their days", async () => {
    const rows = (...names) =>
      sheet(...names.map((name, place) => `${name},2027-0${place + 3}-01,2027-0${place + 3}-05,5 days`));
    const plans = await planFrom("trips.csv", rows("Delhi", "Lima"));
    set(plans.shown, { lodged: "2027-01-05" });
    (await openFile(plans, "trips.csv", rows("Lima", "Delhi"))).take();
    expect(tripsOf(plans.shown)[0]).toMatchObject({ name: "Delhi", depart: "2027-04-01", lodged: "2027-01-05" });
    const renamed = await openFile(plans, "trips.csv", rows("Peru", "Delhi"));
    expect([renamed.changes, renamed.vanished]).toEqual([["Lima, Name: Peru (was Lima)."], []]);
  });

  test("keeps rows of one name in their order when all move by the same days", async () => {
    const lagos = (...days) => sheet(...days.map((day) => `Lagos,2027-${day},2027-${day},5 days`));
    const plans = await planFrom("trips.csv", lagos("03-01", "03-29"));
    set(plans.shown, { lodged: "2027-01-05" });
    (await openFile(plans, "trips.csv", lagos("03-29", "04-26"))).take();
    expect(tripsOf(plans.shown)).toMatchObject([
      { depart: "2027-03-29", lodged: "2027-01-05" },
      { depart: "2027-04-26" },
    ]);
  });

  test("asks, where the plan does not remember it", async () => {
    const [name, depart, back] = DELHI.split(",");
    const plans = deviceWith({ trips: [{ name, depart, return: back, processing: "9 days" }] });
    const dialog = await openFile(plans, "trips.csv", sheet(DELHI));
    expect(dialog.questions).toEqual([{ title: "Delhi, Processing", mine: "9 days", theirs: "5 working days" }]);
    dialog.take();
    expect(tripsOf(plans.shown)[0].processing).toBe("9 days");
    expect((await openFile(plans, "trips.csv", sheet(DELHI))).questions).toEqual([]);
  });

  test("does not offer again a row that was unticked, or a trip that was removed", async () => {
    const plans = await planFrom("trips.csv", sheet(DELHI, LIMA));
    plans.shown.edit((draft) => removing(draft, draft.trips[1].id, "2027-01-10").draft);
    const first = await openFile(plans, "trips.csv", sheet(DELHI, LIMA, OSLO));
    expect([first.isShown, first.changes]).toEqual([true, ["Adds the trip Oslo, leaving on 1 Jun 2027."]]);
    first.take({ choices: new Map(first.differences.map(({ key }) => [key, "mine"])) });
    const second = await openFile(plans, "trips.csv", sheet(DELHI, LIMA.replace("10 days", "6 days"), OSLO));
    second.take();
    expect([second.changes, second.older.length, namesOf(plans.shown)]).toEqual([[], 2, ["Delhi"]]);
  });

  test.each([
    [undefined, ["Delhi", "Lima"]],
    ["cancel", ["Delhi", "Lima"]],
    ["remove", ["Delhi"]],
  ])("asks once about a trip that has left it, with the answer %s", async (fate, names) => {
    const plans = await planFrom("trips.csv", sheet(DELHI, LIMA));
    const dialog = await openFile(plans, "trips.csv", sheet(DELHI));
    expect(dialog.vanished).toEqual(["Lima"]);
    dialog.take({ fates: new Map([[plans.shown.state.draft.trips[1].id, fate]]) });
    expect([namesOf(plans.shown), tripsOf(plans.shown)[1]?.cancelled]).toEqual([
      names,
      fate === "cancel" ? "true" : undefined,
    ]);
    expect((await openFile(plans, "trips.csv", sheet(DELHI))).vanished).toEqual([]);
  });

  test("never removes the last word of a passport that is away", async () => {
    const plans = await planFrom("trips.csv", sheet(DELHI, LIMA));
    set(plans.shown, { lodged: "2027-01-08" });
    const [{ vanished }] = (await openFile(plans, "trips.csv", sheet(LIMA))).proposals;
    expect(vanished).toMatchObject([{ hasFacts: true, fates: ["keep", "cancel"] }]);
  });

  test("is known under a new name by its trips, and another sheet says nothing of them", async () => {
    const plans = await planFrom("v1.csv", sheet(DELHI, LIMA, OSLO));
    expect((await openFile(plans, "v2.csv", sheet(DELHI, LIMA))).vanished).toEqual(["Oslo"]);
    const other = await openFile(plans, "other.csv", sheet("Rome,2027-08-01,2027-08-05,none"));
    expect([other.vanished, other.isShown]).toEqual([[], false]);
  });

  test("does not give a new attempt the facts of the old one, nor a value that cannot be read", async () => {
    const text = (time) =>
      `Trip,Depart,Return,Processing,Handed in on\n${DELHI.replace("5 working days", time)},2027-01-04`;
    const plans = await planFrom("trips.csv", text("5 days"));
    set(plans.shown, { lodged: null, history: ["lodged 2027-01-04", "refused 2027-01-08"] });
    const before = tripsOf(plans.shown);
    for (const name of ["trips.csv", "other.csv", null]) {
      (await openFile(plans, name, text("ask Bo"))).take();
      expect(tripsOf(plans.shown)).toEqual(before);
    }
    expect(plans.shown.state.draft.doubts).toContainEqual(expect.stringContaining("ask Bo"));
  });

  test("can take a plan past the limit of trips, which Undo takes back", async () => {
    const rows = (first) =>
      Array.from({ length: 251 }, (_, place) => `T${first + place}x,${first}-01-01,${first}-01-02,none`);
    const plans = await planFrom("a.csv", sheet(...rows(2028)));
    (await openFile(plans, "b.csv", sheet(...rows(2500).map((row) => row.replaceAll(",2500", ",2030"))))).take();
    expect(tripsOf(plans.shown)).toHaveLength(502);
    plans.shown.undo();
    expect(tripsOf(plans.shown)).toHaveLength(251);
  });

  test("with nothing new spends no step of Undo, and its warnings stand only while they hold", async () => {
    const plans = await planFrom("trips.csv", sheet(DELHI, `${LIMA},Tentative`));
    const { past, draft } = plans.shown.state;
    expect(draft.doubts).toEqual([expect.stringContaining("not settled")]);
    const news = (await openFile(plans, "trips.csv", sheet(DELHI, `${LIMA},Booked`))).take();
    expect([news, plans.shown.state.past, plans.shown.state.draft.doubts]).toEqual([
      "Nothing new was taken from trips.csv.",
      past,
      [],
    ]);
  });

  test("in a trial is remembered once the trial is adopted", async () => {
    const plans = await planFrom("trips.csv", sheet(DELHI));
    const [followed, longer] = [plans.shown, sheet(DELHI.replace("02-28", "03-01"))];
    plans.tryChange(followed);
    (await openFile(plans, "trips.csv", longer)).take();
    set(followed, { note: "Meanwhile" });
    plans.adopt(plans.shown);
    set(followed, { return: "2027-03-02" });
    expect(await openFile(plans, "trips.csv", longer)).toMatchObject({ questions: [], changes: [] });
  });

  test("moves, cancels and drops both hops of a transit visa's row", async () => {
    const rows = (days, status = "") => ["Accra", "Doha transit"].map((name) => `${name},${days},5 days,${status}`);
    const plans = await planFrom("trips.csv", sheet(DELHI, ...rows("2027-05-10,2027-05-14")));
    const [, stay, transit] = plans.shown.state.draft.trips;
    plans.shown.edit(curesForSameDates(plans.shown.state.draft, transit.id, stay.id, "2027-01-10")[0].change);
    const moved = await openFile(plans, "trips.csv", sheet(DELHI, ...rows("2027-05-17,2027-05-21")));
    moved.take();
    expect([moved.questions, moved.lookalikes]).toEqual([[], []]);
    const days = tripsOf(plans.shown).map((trip) => `${trip.depart} ${trip.return}`.replaceAll("2027-", ""));
    expect(days.slice(1)).toEqual(["05-17 05-21", "05-17 05-17", "05-21 05-21"]);
    const dropped = await openFile(plans, "trips.csv", sheet(DELHI));
    expect(dropped.vanished).toEqual(["Accra", "Doha transit", "Doha transit, way back"]);
    (await openFile(plans, "trips.csv", sheet(DELHI, ...rows("2027-05-17,2027-05-21", "Cancelled")))).take();
    expect(tripsOf(plans.shown).map(({ cancelled }) => cancelled)).toEqual([undefined, "true", "true", "true"]);
  });

  test("asks for the year again once the old answer would put a new date in the past", async () => {
    const rows = ["Delhi,08-Nov,14-Nov,5 days", "Lagos,12-Dec,15-Dec,5 days"];
    const plans = await planFrom("me.csv", sheet(...rows), { answers: { yearStart: "2027-01-01" } });
    plans.turnTo("2027-11-20");
    expect((await openFile(plans, "me.csv", sheet(...rows))).asked).toEqual([]);
    expect((await openFile(plans, "me.csv", sheet(...rows, "Lima,12-Feb,15-Feb,5 days"))).asked).toMatchObject([
      { code: "year" },
    ]);
  });

  test("is read with the answers of last time, unless its columns have changed", async () => {
    const text = "Trip,From,To,Processing\nLima,03/04/2027,04/04/2027,5 days";
    const plans = await planFrom("us.csv", text, { answers: { dateOrder: "mdy" } });
    expect(await openFile(plans, "us.csv", text)).toMatchObject({ isAsking: false, differences: [] });
    expect((await openFile(plans, "us.csv", text.replace("From", "Depart"))).asked).toHaveLength(1);
  });
});

describe("a row that is now Cancelled", () => {
  test.each([
    ["pasted", null, pasted(sheet(`${LIMA},Cancelled`))],
    ["pasted with no header", null, pasted(`${LIMA},Cancelled`)],
    ["in the sheet", "trips.csv", sheet(DELHI, `${LIMA},Cancelled`)],
  ])("%s cancels its trip, until the sheet has it back", async (_, name, text) => {
    const plans = await planFrom("trips.csv", sheet(DELHI, LIMA));
    const dialog = await openFile(plans, name, text);
    expect([dialog.changes, dialog.vanished]).toEqual([["Lima, Cancelled: yes."], []]);
    dialog.take();
    expect([tripsOf(plans.shown)[1].cancelled, plans.shown.state.draft.doubts]).toEqual(["true", []]);
    (await openFile(plans, "trips.csv", sheet(DELHI, `${LIMA},Cancelled`))).take();
    (await openFile(plans, "trips.csv", sheet(DELHI, `${LIMA},Booked`))).take();
    expect(tripsOf(plans.shown)[1].cancelled).toBeUndefined();
  });

  test("adds no trip, and does not cancel another of its name", async () => {
    const plans = await planFrom("trips.csv", sheet(DELHI));
    const before = tripsOf(plans.shown);
    (await openFile(plans, null, pasted(sheet("Delhi,2027-10-01,2027-10-09,5 days,Cancelled")))).take();
    expect([tripsOf(plans.shown), plans.shown.state.draft.doubts]).toEqual([
      before,
      [expect.stringMatching(/^Left out "Delhi"/)],
    ]);
  });
});

describe("pasted rows", () => {
  test("that only add trips are taken at once, and a trip of a known name on other days is asked about", async () => {
    const plans = await planFrom("trips.csv", sheet(DELHI));
    expect((await openFile(plans, null, pasted(LIMA))).isShown).toBe(false);
    const dialog = await openFile(plans, null, pasted("Delhi,2027-10-01,2027-10-09,5 days"));
    expect([dialog.isShown, dialog.lookalikes]).toEqual([true, ["Delhi"]]);
    dialog.take({ overruled: new Set([dialog.proposals[0].lookalikes[0].id]) });
    expect(tripsOf(plans.shown).map(({ depart }) => depart)).toEqual(["2027-02-22", "2027-10-01"]);
  });

  test.each([
    ["with a header", team(`Ben,${OSLO}`)],
    ["with none", `Ben,${OSLO}`],
  ])("that name Ben, %s, go to Ben while Ana's plan is open", async (_, text) => {
    const plans = await planFrom("team.csv", team(`Ana,${DELHI}`, `Ben,${LIMA}`));
    plans.show(plans.followed[0]);
    const dialog = await openFile(plans, null, pasted(text));
    expect(dialog.isShown).toBe(true);
    dialog.take();
    expect(everyone(plans)).toEqual({ Ana: ["Delhi"], Ben: ["Lima", "Oslo"] });
  });

  test("that name someone with no plan are offered as a new one", async () => {
    const plans = await planFrom("team.csv", team(`Ana,${DELHI}`));
    const dialog = await openFile(plans, null, pasted(team(`Ben,${OSLO}`)));
    dialog.take();
    expect([dialog.isShown, everyone(plans)]).toEqual([true, { Ana: ["Delhi"], Ben: ["Oslo"] }]);
  });

  test("whose dates have no year are asked about once", async () => {
    const [plans, text] = [newDevice(), pasted("Delhi,08-Mar,14-Mar,5 days\nLima,02-Apr,09-Apr,10 days")];
    const { asked } = await openFile(plans, null, text);
    expect(asked.map(({ code }) => code)).toEqual(["year"]);
    const dialog = await openFile(plans, null, text, { answers: asked[0].choices[0].options });
    dialog.take();
    expect([dialog.asked, tripsOf(plans.shown)]).toMatchObject([
      [],
      [{ depart: "2027-03-08" }, { return: "2027-04-09" }],
    ]);
  });
});

describe("a team's sheet", () => {
  test.each([
    [
      "in which one person is on every row",
      team(`"Ana, Ben",${DELHI}`, `"Ana, Chloe",${LIMA}`, `Ana,${OSLO}`),
      {},
      { Ana: ["Delhi", "Lima", "Oslo"], Ben: ["Delhi"], Chloe: ["Lima"] },
    ],
    [
      "with a family on every row",
      team(`Ana & Ben,${DELHI}`, `Ana & Ben,${LIMA}`),
      {},
      { Ana: ["Delhi", "Lima"], Ben: ["Delhi", "Lima"] },
    ],
    [
      "with surnames first",
      team(`"Lopez, Ana",${DELHI}`, `"Chen, Ben",${LIMA}`),
      { commas: "within-names" },
      { "Lopez, Ana": ["Delhi"], "Chen, Ben": ["Lima"] },
    ],
    [
      "with a name on each person's first row",
      team(`Ana,${DELHI}`, `,${LIMA}`, `Ben,${DELHI}`, `,${OSLO}`),
      { unnamedRows: "above" },
      { Ana: ["Delhi", "Lima"], Ben: ["Delhi", "Oslo"] },
    ],
    [
      "with a tab for each person",
      workbook(tab("Ana", DELHI), tab("Ben", LIMA)),
      { tabs: "people" },
      { Ana: ["Delhi"], Ben: ["Lima"] },
    ],
  ])("%s is asked about, and gives a plan each", async (_, text, answers, expected) => {
    const [plans, name] = [newDevice(), typeof text === "string" ? "team.csv" : "team.xlsx"];
    const { isAsking, asked } = await openFile(plans, name, text);
    const offered = asked.flatMap(({ choices }) => choices.map(({ options }) => options));
    expect([isAsking, [{}, ...offered]]).toEqual([true, expect.arrayContaining([answers])]);
    (await openFile(plans, name, text, { answers })).take();
    expect(everyone(plans)).toEqual(expected);
    expect((await openFile(plans, name, text)).asked).toEqual([]);
  });

  test("has its order of day and month settled by anyone's row", async () => {
    const plans = await planFrom(
      "t.csv",
      team("Ana,Delhi,22/02/2027,28/02/2027,5 days", "Ben,Lagos,03/03/2027,08/03/2027,5 days"),
    );
    expect(tripsOf(plans.followed[1])).toMatchObject([{ depart: "2027-03-03", return: "2027-03-08" }]);
  });

  test.each([
    ["others stay", "team.csv", [`Ana,${DELHI}`, `Ana,${OSLO}`, `Cy,${OSLO}`]],
    ["only one person is left", "team.csv", [`Ana,${DELHI}`, `Ana,${OSLO}`]],
    ["it has a new name", "team 2027.csv", [`Ana,${DELHI}`, `Ana,${OSLO}`, `Cy,${OSLO}`]],
  ])("asks about a person whose rows have all left, where %s", async (_, name, rows) => {
    const plans = await planFrom("team.csv", team(`Ana,${DELHI}`, `Ana,${OSLO}`, `Ben,${LIMA}`, `Cy,${OSLO}`));
    const { delivery, proposals, isShown } = await openFile(plans, name, team(...rows));
    const ben = delivery.parcels.findIndex(({ plan }) => plan === plans.followed[1]);
    expect([isShown, shownOf(proposals[ben]).vanished]).toEqual([true, ["Lima"]]);
  });

  test("names a person it has no rows for, though their plan does not remember it", async () => {
    const plans = deviceWith(...["Ana", "Ben"].map((traveller) => ({ traveller, trips: [{ name: "Delhi" }] })));
    const { delivery, isShown } = await openFile(plans, "team.csv", team(`Ana,${DELHI}`, `Cy,${OSLO}`));
    expect([isShown, delivery.absent]).toEqual([true, [plans.followed[1]]]);
  });

  test("finds a plan that has been renamed", async () => {
    const plans = await planFrom("team.csv", team(`Ana,${DELHI}`, `Ben,${LIMA}`));
    set(plans.followed[0], { traveller: "Ana Silva" }, 0, null);
    (await openFile(plans, "team.csv", team(`Ana,${DELHI}`, `Ana,${OSLO}`, `Ben,${LIMA}`))).take();
    expect(everyone(plans)).toEqual({ "Ana Silva": ["Delhi", "Oslo"], Ben: ["Lima"] });
    (await openFile(plans, "team.csv", team(`Ana,${LIMA}`, `Ana Silva,${DELHI}`, `Ben,${LIMA}`))).take();
    expect(everyone(plans)).toEqual({ "Ana Silva": ["Delhi", "Oslo"], Ben: ["Lima"], Ana: ["Lima"] });
  });

  test("knows a person under another spelling, and lets a new name be given to someone who has left", async () => {
    const plans = await planFrom("team.csv", team(`Ana,${DELHI}`, `Chloe,${LIMA}`));
    const text = team(`Ana Lopez,${DELHI}`, `Chloé,${LIMA}`, `Chloé?,${OSLO}`);
    const { delivery, isAsking } = await openFile(plans, "team.csv", text);
    const [lopez] = delivery.parcels;
    const [ana] = otherPlansFor(plans, delivery, lopez);
    take(plans, { ...delivery, parcels: delivery.parcels.with(0, { ...lopez, plan: ana }) }, [
      NO_ANSWERS,
      NO_ANSWERS,
      null,
    ]);
    expect([isAsking, everyone(plans)]).toEqual([false, { Ana: ["Delhi"], Chloe: ["Lima", "Oslo"] }]);
    expect((await openFile(plans, "team.csv", text)).delivery).toMatchObject({ absent: [], parcels: { length: 2 } });
  });

  test("asks about a row that is nobody's yet, and gives everyone's rows to one who has none of their own", async () => {
    const plans = await planFrom("team.csv", team(`Ana,${DELHI}`, `Ben,${LIMA}`, `Cy,${LIMA}`));
    const text = team(`Ana,${DELHI}`, `Ben,${LIMA}`, `all,${OSLO}`, "TBC,Riyadh,2027-07-20,2027-07-25,none");
    expect((await openFile(plans, "team.csv", text)).asked).toMatchObject([{ code: "unnamed-rows" }]);
    (await openFile(plans, "team.csv", text, { answers: { unnamedRows: "nobody" } })).take();
    expect(everyone(plans)).toEqual({ Ana: ["Delhi", "Oslo"], Ben: ["Lima", "Oslo"], Cy: ["Lima", "Oslo"] });
  });

  test.each([
    ["the last tab of the team's workbook", "team.xlsx", workbook(tab("Ben", OSLO))],
    ["a tab with his name", "new.xlsx", workbook(tab("Ben", OSLO))],
    ["a file with his name", "ben.csv", sheet(OSLO)],
  ])("offers Ben %s, while Ana's plan is open", async (_, name, file) => {
    const plans = await planFrom("team.xlsx", workbook(tab("Ana", DELHI), tab("Ben", LIMA)), {
      answers: { tabs: "people" },
    });
    plans.show(plans.followed[0]);
    const dialog = await openFile(plans, name, file);
    dialog.take();
    expect([dialog.isShown, everyone(plans)]).toEqual([true, { Ana: ["Delhi"], Ben: ["Lima", "Oslo"] }]);
  });

  test("remembers who was given no plan", async () => {
    const plans = await planFrom("team.csv", team(`Ana,${DELHI}`, `Ben,${LIMA}`));
    const larger = team(`Ana,${DELHI}`, `Ben,${LIMA}`, `Cy,${OSLO}`);
    const { delivery, replies } = await openFile(plans, "team.csv", larger);
    take(plans, delivery, replies.with(2, null));
    (await openFile(plans, "team.csv", larger)).take();
    expect(Object.keys(everyone(plans))).toEqual(["Ana", "Ben"]);
  });
});

describe("a calendar", () => {
  const journey = (city, out, home) => [
    `${out} 09:00 | 17:00 | Flight to ${city} (ZQ 1) | Berlin | | UID:${city}-out`,
    `${home} 09:00 | 17:00 | Flight to Berlin (ZQ 2) | ${city} | | UID:${city}-home`,
  ];
  const [delhi, lima, accra] = [
    journey("Delhi", "03-22", "03-28"),
    journey("Lima", "04-12", "04-20"),
    journey("Accra", "05-10", "05-15"),
  ];

  test("on a first visit is planned on one passport, and not on the example's", async () => {
    const plans = await planFrom("all.ics", calendarOf(...delhi, ...lima));
    expect(itineraryOf(plans.shown)).toMatchObject({ passports: [{ name: "Main" }], trips: [{}, {}] });
  });

  test.each([
    ["a new trip", accra],
    ["a trip that is there", journey("Delhi", "03-23", "03-28")],
  ])("that is one booking, for %s, says nothing of the other trips", async (_, events) => {
    const plans = await planFrom("all.ics", calendarOf(...delhi, ...lima));
    (await openFile(plans, "booking.ics", calendarOf(...journey("Oslo", "08-01", "08-05")))).take();
    const dialog = await openFile(plans, "booking.ics", calendarOf(...events));
    expect([dialog.vanished, dialog.changes.length]).toEqual([[], 1]);
  });

  test("does not take back what a booking has changed since, and a booking of a known name can be another trip", async () => {
    const all = calendarOf(...delhi, ...lima);
    const plans = await planFrom("all.ics", all);
    (await openFile(plans, "booking.ics", calendarOf(...journey("Delhi", "03-23", "03-28")))).take();
    const again = await openFile(plans, "all.ics", all);
    expect([again.changes, again.older]).toEqual([[], ["Delhi, Depart: 22 Mar 2027 (was 23 Mar 2027)."]]);
    const later = journey("Lima", "05-10", "05-15").map((line) => `${line}-2`);
    const booking = await openFile(plans, "booking.ics", calendarOf(...later));
    booking.take({ overruled: new Set(booking.proposals[0].lookalikes.map(({ id }) => id)) });
    expect(tripsOf(plans.shown).map(({ depart }) => depart)).toEqual(["2027-03-23", "2027-04-12", "2027-05-10"]);
  });

  test("asks about a trip that it had, and about a date that both it and the user have changed", async () => {
    const plans = await planFrom("all.ics", calendarOf(...delhi, ...lima));
    set(plans.shown, { return: "2027-03-30" });
    expect((await openFile(plans, "all.ics", calendarOf(...delhi, ...lima))).differences).toEqual([]);
    const dialog = await openFile(plans, "all.ics", calendarOf(...journey("Delhi", "03-22", "03-29")));
    expect(dialog).toMatchObject({ vanished: ["Lima"], questions: [{ mine: "30 Mar 2027", theirs: "29 Mar 2027" }] });
  });

  test("that holds only a rebooked flight home is read with the home that was accepted before", async () => {
    const plans = await planFrom("all.ics", calendarOf(...delhi, ...lima));
    (await openFile(plans, "rebooked.ics", calendarOf(journey("Delhi", "03-22", "03-30")[1]))).take();
    expect(tripsOf(plans.shown)).toMatchObject([{ depart: "2027-03-22", return: "2027-03-30" }, { name: "Lima" }]);
  });

  test("is remembered with its skipped events and its home", async () => {
    const text = calendarOf(...delhi, ...lima);
    const plans = await planFrom("all.ics", text, { answers: { home: "Berlin" }, ticked: { chosen: [0] } });
    const { reading } = await openFile(plans, "other.ics", calendarOf(...delhi, ...lima, ...accra));
    const offered = reading.result.value.preview.trips.map(wasOffered(plans.shown.state.draft.sources));
    expect([namesOf(plans.shown), reading.options.home, offered]).toEqual([["Delhi"], "Berlin", [true, true, false]]);
    const elsewhere = [
      "09-01 09:00 | 12:00 | Flight to Rome (ZQ 3) | Paris",
      "09-05 09:00 | 12:00 | Flight to Paris (ZQ 4) | Rome",
    ];
    expect((await openFile(plans, "far.ics", calendarOf(...elsewhere))).reading.options.home).toBeUndefined();
  });
});
