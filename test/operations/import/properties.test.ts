import { expect, test } from "vitest";
import { parse } from "yaml";
import { importItinerary } from "../../../src/index.js";
import { dayOf, isoOf } from "../../../src/model/days.js";
import { calendarOf, preview, today } from "../../helpers/calendars.js";
import { seeded } from "../../helpers/seeds.js";

const TOWNS = [
  ["Korvath", "QKV"],
  ["Zelmira", "QZL"],
  ["Valmora", "QVM"],
  ["San Marren", "QSM"],
];
const [HOME, HUB] = [
  ["Ostrel", "QOS"],
  ["Halbrun", "QHB"],
];
const LAYOUTS = [
  ([from, code], [to]) => `Flight to ${to} (ZQ 12) | ${from} ${code} |`,
  ([from, code], [to, other]) => `ZQ12 ${code} to ${other} | ${from} (${code}) | [Flight] Arrive ${to} (${other})`,
  ([from, code], [to, other]) => `Flug ${from} (${code}) - ${to} (${other}) | |`,
];

/** Trips that leave at least two days at home between them. */
function drawTrips(random) {
  let day = dayOf(today) + 10;
  return Array.from({ length: 1 + random.between(0, 4) }, (_, id) => {
    const first = day + 8 + random.between(0, 29);
    day = first + 4 + random.between(0, 11);
    const [town, other] = [random.pick(TOWNS), random.pick(TOWNS)];
    const [kind, layout] = [random.pick(["legs", "legs", "legs", "event"]), random.pick(LAYOUTS)];
    const stops = random.between(0, 2) === 0 && other !== town ? [town, other] : [town];
    return {
      id,
      first,
      last: day,
      stops,
      kind,
      layout,
      changes: random.between(0, 2) === 0,
      hasHotel: random.between(0, 1) === 0,
    };
  });
}

function eventsOf({ id, first, last, stops, kind, layout, changes, hasHotel }) {
  const whole = (title) => `${isoOf(first)} | ${isoOf(last + 1)} | ${title} | | | UID:${id}`;
  if (kind === "event") return [whole(stops[0][0])];
  const route = [
    ...(changes
      ? [
          [first, 7, HOME, HUB],
          [first, 12, HUB, stops[0]],
        ]
      : [[first, 9, HOME, stops[0]]]),
    ...(stops[1] ? [[first + 2, 9, stops[0], stops[1]]] : []),
    [last, 15, stops.at(-1), HOME],
  ];
  const time = (hour) => `${String(hour).padStart(2, "0")}:00`;
  const legs = route.map(
    ([day, hour, from, to], leg) =>
      `${isoOf(day)} ${time(hour)} | ${time(hour + 3)} | ${layout(from, to)} | UID:${id}.${leg}`,
  );
  return hasHotel ? [...legs, whole("Stay at Hotel Heron")] : legs;
}

const asCalendar = (random, trips) => calendarOf(...random.shuffled(trips.flatMap(eventsOf)));
const asTable = (random, trips) =>
  [
    "Trip,Depart,Return",
    ...random.shuffled(trips).map(({ stops, first, last }) => [stops[0][0], isoOf(first), isoOf(last)].join()),
  ].join("\n");

test("a traveller's calendar gives that traveller's trips", async () => {
  for (const random of seeded("joining", 60)) {
    const trips = drawTrips(random);
    const found = await preview(asCalendar(random, trips));
    expect(found.trips.map((trip) => [trip.depart, trip.return])).toEqual(
      trips.map(({ first, last }) => [isoOf(first), isoOf(last)]),
    );
  }
});

test("with any one leg lost, no day away is a day at home without a warning", async () => {
  let lost = 0;
  for (const random of seeded("lost leg", 80)) {
    const trips = drawTrips(random).map((trip) => ({ ...trip, kind: "legs", changes: false }));
    const events = trips.flatMap(eventsOf);
    const missing = random.pick(events.filter((line) => !line.includes("Hotel")));
    const found = await preview(calendarOf(...events.filter((line) => line !== missing)));
    const isCovered = ({ first, last }) =>
      found.trips.some((trip) => trip.depart <= isoOf(first) && trip.return >= isoOf(last));
    if (trips.every(isCovered)) continue;
    lost++;
    expect(
      found.notices.map(({ level }) => level),
      events.join("\n") + missing,
    ).toContain("warning");
  }
  expect(lost).toBeGreaterThan(40);
});

test.each([
  ["calendar", asCalendar],
  ["table", asTable],
])("the same %s changes nothing, and a changed one loses no fact", async (kind, write) => {
  const seen = { moved: 0, added: 0, vanished: 0 };
  for (const random of seeded(`again ${kind}`, 12)) {
    const trips = drawTrips(random);
    const source = write(random, trips);
    const { yaml } = await importItinerary(source, { today, hops: random.between(0, 1) === 0 });
    let number = 0;
    const facts = () =>
      `processing: ${++number} days # comment ${number}\n    lodged: 2027-01-04\n    plannedLodge: 2027-01-03`;
    const mine = yaml.replace(/(?<=^ {4})processing:.*/gm, facts);
    expect(await importItinerary(source, { today, into: mine })).toMatchObject({
      yaml: mine,
      changes: [],
      vanished: [],
    });

    const shift = () => random.between(0, 4) - 2;
    const stay = trips
      .filter(() => random.between(0, 3) > 0)
      .map((trip) => ({ ...trip, first: trip.first - Math.abs(shift()), last: (trip.last + shift() / 2) | 0 }));
    const extra = {
      ...trips[0],
      id: 9,
      stops: [["Dunmarra", "QDN"]],
      first: dayOf("2028-02-01"),
      last: dayOf("2028-02-09"),
    };
    const changed = write(random, [...stay, extra]);
    const result = await importItinerary(changed, { today, into: mine });
    const [before, after] = [parse(mine).trips, parse(result.yaml).trips];
    const typed = ({ depart: _depart, return: _return, uid: _uid, ...rest }) => rest;
    expect(after.slice(0, before.length).map(typed)).toEqual(before.map(typed));
    expect(after.slice(before.length)).toMatchObject([{ name: "Dunmarra" }]);
    for (const comment of mine.match(/#.*/g)) expect(result.yaml).toContain(comment);
    // Each trip's facts have moved with it, or it is asked about.
    for (const trip of trips) {
      const now = stay.find(({ id }) => id === trip.id);
      const [start, end] = [
        before.findIndex(({ depart }) => depart === isoOf(trip.first)),
        before.findIndex((old) => old.return === isoOf(trip.last)),
      ];
      if (now) expect([after[start].depart, after[end].return]).toEqual([isoOf(now.first), isoOf(now.last)]);
      else expect(result.vanished.map(({ tripIndex }) => tripIndex)).toEqual(expect.arrayContaining([start, end]));
    }
    expect(await importItinerary(changed, { today, into: result.yaml })).toMatchObject({
      yaml: result.yaml,
      changes: [],
    });
    seen.moved += result.changes.length - 1;
    seen.added++;
    seen.vanished += result.vanished.length;
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(2);
});

const MUDDLE = [
  ...[
    "Flight to Korvath | Ostrel QOS",
    "Flight to Ostrel | Korvath QKV",
    "Flight QKV-QZL",
    "ZQ1 QZL to QOS",
    "Flight",
    "Flight home",
  ],
  ...[
    "Train home",
    "Train to Halbrun",
    "Ostrel - Korvath",
    "Drive to Zelmira",
    "Arrival ZQ 2 | Ostrel Airport",
    "Hinflug",
  ],
  ...[
    "Hotel Heron",
    "Check-in: Heron",
    "Check-out: Heron",
    "Congress",
    "Annual leave",
    "Semester",
    "Birthday",
    "Trip to Valmora",
  ],
];

test("any muddle of events gives trips that do not overlap, and that importing again leaves alone", async () => {
  for (const random of seeded("muddle", 40)) {
    const lines = Array.from({ length: random.between(1, 9) }, (_, uid) => {
      const day = dayOf(today) + random.between(-4, 25);
      const [title, location = ""] = random.pick(MUDDLE).split("|");
      const times = random.pick([
        `${isoOf(day)} 09:00 | 12:00`,
        `${isoOf(day)} 21:00 | ${isoOf(day + 1)} 08:00`,
        `${isoOf(day)} | ${isoOf(day + random.pick([1, 1, 4, 12]))}`,
      ]);
      return `${times} | ${title} | ${location} | | UID:${uid}`;
    });
    const [source, hops] = [calendarOf(...lines), random.between(0, 1) === 0];
    const { yaml, itinerary } = await importItinerary(source, { today, hops, into: { trips: [] } });
    const days = itinerary.trips.flatMap((trip) => [trip.depart ?? [], trip.return ?? []].flat());
    expect(days, lines.join("\n")).toEqual([...days].sort());
    const again = await importItinerary(source, { today, into: yaml });
    expect([again.yaml, again.vanished], lines.join("\n")).toEqual([yaml, []]);
  }
});
