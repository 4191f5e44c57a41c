import { type Day, isoOf, shortDate } from "../../model/days.js";
import { type Details, fieldName, type Notice, note, type Phrase, phrase, warning } from "../../model/notice.js";
import { few, quote } from "../../model/text.js";
import { entriesOf, type Stay, type TimeAway } from "./absences.js";
import { doubtfulZone } from "./home-zone.js";
import type { Journey } from "./journeys.js";
import { described } from "./notices.js";
import type { Setting, Stop } from "./stops.js";
import type { CalendarStop } from "./types.js";
import { TRAVEL } from "./words.js";

/** A longer gap between two legs may hide a time at home, with a leg missing on either side of it. */
const LONGEST_GAP = 60;

interface Subject {
  readonly absence: TimeAway;
  readonly name: string;
  readonly missing: CalendarStop["missing"];
  readonly stops: readonly Stop[];
  readonly hasHops: boolean;
}

type Doubt = [code: string, statement: Phrase, details?: Details];

/** `known` is the nearest day on which the traveller is known to be away. */
export function whyMissing(date: "depart" | "return" | "hop", known: Day = 0): string {
  if (date === "hop") return "no leg shows the day on which you go from one stop to the next";
  return date === "depart"
    ? `the file shows no way out; you are away by ${shortDate(known)}`
    : `the file shows no way back home; you are away until at least ${shortDate(known)}`;
}

/** What could make one trip's dates wrong, and the offer of its hops. */
export function doubtsAbout(subject: Subject, setting: Setting): Notice[] {
  const { absence, name, stops, hasHops } = subject;
  const facts = { trip: name, date: isoOf(absence.first) };
  const trip = `${quote(name)} (${shortDate(absence.first)})`;
  const doubts = [
    ...endDoubts(subject, trip, setting),
    ...absence.journeys.flatMap((one) => gapDoubts(one, absence.stays, trip)),
    ...dayDoubts(subject, trip),
    ...zoneDoubts(subject, trip, setting),
  ];
  const towns = stops.map(({ town }) => setting.towns.nameOf(town));
  const offer = note("several-stops", `${trip} has several stops: ${few(towns)}.`, {
    facts: { ...facts, stops: towns },
    cure: { kind: "option", option: "hops" },
    advice: " If they need different visas, give --hops to make a trip of each.",
  });
  return [
    ...doubts.map(([code, statement, details]) => warning(code, statement, { ...details, facts })),
    ...(hasHops ? [offer] : []),
  ];
}

function endDoubts({ absence: { journeys }, missing }: Subject, trip: string, { towns, home }: Setting): Doubt[] {
  const [out, back] = [journeys[0], journeys.at(-1)];
  if (!back) return [];
  const [origin, end] = [out.legs[0].from, back.legs.at(-1)?.to].map((town) => town && towns.nameOf(town));
  const alsoHome = (town: string | undefined): Details => {
    const value = [...home.towns.map((one) => towns.nameOf(one)), town].join(", ");
    const cure = { kind: "option", option: "home", values: [value] } as const;
    return town ? { cure, advice: ` If that is home too, give --home "${value}".` } : {};
  };
  const fillIn = (field: "depart" | "return"): Phrase =>
    phrase`In ${trip}, ${missing[field] ?? ""}. Fill in ${fieldName(field)}.`;
  const doubts: (Doubt | false)[] = [
    out.start === "missing" &&
      (missing.depart
        ? ["no-way-out", fillIn("depart"), { cure: { kind: "set", field: "depart" } }]
        : ["departure-from-event", `${trip} has no leg out, so it was taken to begin with its event. Check the day.`]),
    out.start === "elsewhere" && [
      "starts-elsewhere",
      `${trip} starts from ${origin ?? "an unnamed place"}, which is not home. If you leave home on an earlier day, change it.`,
      alsoHome(origin),
    ],
    back.end === "missing" &&
      (missing.return
        ? [
            "no-way-back",
            back.legs.length > 1 && end ? phrase`${fillIn("return")} Its last leg ends at ${end}.` : fillIn("return"),
            back.legs.length > 1 ? alsoHome(end) : { cure: { kind: "set", field: "return" } },
          ]
        : ["return-from-event", `${trip} has no leg back home, so it was taken to end with its event. Check the day.`]),
    back.end === "guessed" && [
      "return-assumed",
      `The last leg of ${trip} ends at ${end ?? "an unnamed place"}, which was assumed to be home. Check the return.`,
      out.start === "home" ? alsoHome(end) : {},
    ],
  ];
  return doubts.filter((doubt) => doubt !== false);
}

function gapDoubts({ legs, hasTwoWaysBack }: Journey, stays: readonly Stay[], trip: string): Doubt[] {
  const gap = legs.findIndex((leg, place) => place > 0 && leg.first - legs[place - 1].last > LONGEST_GAP);
  const doubts: (Doubt | false)[] = [
    hasTwoWaysBack === true && [
      "two-ways-back",
      `${trip} comes home more than once with no leg out between. You were taken to be away until the last time.`,
    ],
    gap > 0 &&
      !stays.some(({ first, last }) => first <= legs[gap - 1].last + 1 && last >= legs[gap].first - 1) && [
        "long-gap",
        `${trip} has no leg from ${shortDate(legs[gap - 1].last)} to ${shortDate(legs[gap].first)}, and you were taken to be away throughout. If you are at home between, make two trips of it.`,
      ],
  ];
  return doubts.filter((doubt) => doubt !== false);
}

function zoneDoubts({ absence, stops }: Subject, trip: string, setting: Setting): Doubt[] {
  const zone = doubtfulZone(absence, stops, setting);
  if (zone === undefined) return [];
  const statement = `${trip} has times in UTC, which were dated in the zone ${quote(zone)}. If that is not the zone of your home, check its first and last day: they may be a day out.`;
  return [["zone-may-not-be-home", statement]];
}

function dayDoubts({ absence, missing }: Subject, trip: string): Doubt[] {
  const { first, last, journeys, stays, alongside } = absence;
  const entries = entriesOf(absence);
  const [firsts, lasts] = [entries.filter((one) => one.first === first), entries.filter((one) => one.last === last)];
  const wider = alongside.find((entry) => entry.isLong && (entry.first < first || entry.last > last));
  const events = journeys.length > 0 ? [] : stays.filter((stay) => !stay.isLodging && stay.last > stay.first);
  const isOwnTrip = (stay: Stay): boolean => stay.last > events[0].last || TRAVEL.test(stay.entries[0].title);
  const [leaves, lands] = [journeys[0]?.legs[0].first, journeys.at(-1)?.legs.at(-1)?.last ?? 0];
  const isWhole = journeys.length > 0 && journeys.every(({ start, end }) => start !== "missing" && end !== "missing");
  const beyond = isWhole ? stays.find((stay) => stay.first < leaves - 1 || stay.last > lands + 1) : undefined;
  const doubts: (Doubt | false)[] = [
    beyond !== undefined && [
      "stay-is-longer",
      `${described(beyond.entries[0])} lasts longer than the legs of ${trip}, and was made part of that trip. Check its dates.`,
    ],
    events.slice(1).some(isOwnTrip) && [
      "events-joined",
      `${few(events.map((stay) => described(stay.entries[0])))} overlap, and were made one trip. If they need different visas, make hops of them.`,
    ],
    [firsts, lasts].some((edge) => edge.every(({ isZoneless }) => isZoneless)) && [
      "no-time-zone",
      `The calendar gives no time zone for ${trip}, so the dates are those in UTC. Check them: they may be a day out.`,
    ],
    !missing.return &&
      lasts.every(({ mayEndLater }) => mayEndLater) && [
        "arrival-unknown",
        `The file does not say when the last leg of ${trip} arrives. If that is after ${shortDate(last)}, change the return.`,
      ],
    journeys.length === 0 &&
      stays.every(({ isLodging }) => isLodging) && [
        "only-lodging",
        `${trip} is known only from where you stay. Add any days on which you travel there and back.`,
      ],
    journeys.length === 0 &&
      entries.every(({ role, isOneNight }) => isOneNight && role !== "lodging") && [
        "one-night",
        `${trip} lasts one night. If it is only the way out or the way back, make the trip last until you are home.`,
      ],
    journeys.length === 0 &&
      entries.some(({ bridgesWeekend }) => bridgesWeekend) && [
        "weekend-joined",
        `${trip} is entered day by day, and you were taken to be away on the weekends between. If you are at home then, split the trip.`,
      ],
    wider !== undefined && [
      "leave-is-longer",
      `${described(wider)} lasts longer than the legs of ${trip}. You were taken to be at home on its other days.`,
    ],
  ];
  return doubts.filter((doubt) => doubt !== false);
}
