import ICAL from "ical.js";
import { Temporal } from "temporal-polyfill";

export const MS_PER_MINUTE = 60_000;
export const UTC = "UTC";
const MINUTES_IN_A_WEEK = 7 * 24 * 60;

/** Reading a zone's rules takes some milliseconds, and no calendar uses so many. */
const MOST_OWN_ZONES = 100;
const LONGEST_DEFINITION = 50_000;
/** Clocks change by rules of this form. Any other rule could keep the library counting for ever. */
const YEARLY_RULE = /^RRULE:(?:(?:FREQ=YEARLY|INTERVAL=1|WKST=\w\w|UNTIL=\w+|BYMONTH=\d\d?|BYDAY=[+-]?[1-4]\w\w);?)+$/i;

const REGIONS = ["Africa", "America", "Asia", "Atlantic", "Australia", "Europe", "Indian", "Pacific"];

/** "New York", of America/New_York. */
export function cityOf(zone: string): string {
  return zone.replace(/.*\//, "").replaceAll("_", " ");
}

/** A zone's minutes ahead of UTC, at a time in UTC. */
type Offsets = (utc: number) => number;

/** The time zones of one calendar. Times are in minutes from 1970, and none depends on the device's zone. */
export class Zones {
  /** The zone of the calendar's owner, if the file shows it. */
  readonly own: string | undefined;
  private readonly definitions = new Map<string, string>();
  private readonly offsets = new Map<string, Offsets | null>();

  constructor(text: string) {
    let start = -1;
    for (const { 1: edge, index } of text.matchAll(/^(BEGIN|END):VTIMEZONE/gim)) {
      const isWhole = edge.toUpperCase() === "END" && start >= 0 && index - start < LONGEST_DEFINITION;
      if (isWhole && this.definitions.size < MOST_OWN_ZONES) this.define(text.slice(start, index));
      start = edge.toUpperCase() === "BEGIN" ? index : -1;
    }
    // Google writes times in UTC, and names the calendar's zone once.
    this.own = /^X-WR-TIMEZONE[^:\r\n]*:(.*)/im.exec(text)?.[1].trim();
  }

  /** What the zone's clocks show at a time in UTC. Null if the zone is unknown. */
  fromUtc(utc: number, zone: string): number | null {
    const offsetAt = this.offsetsOf(zone);
    return offsetAt && utc + offsetAt(utc);
  }

  /** The time in UTC at which the zone's clocks show this. Null if the zone is unknown. */
  toUtc(shown: number, zone: string): number | null {
    const offsetAt = this.offsetsOf(zone);
    return offsetAt && shown - offsetAt(shown - offsetAt(shown));
  }

  /** The zone that is named after a town, if there is one. It may be another town of that name. */
  namedAfter(town: string): string | undefined {
    const city = town.normalize("NFD").replace(/\p{M}/gu, "").replaceAll(" ", "_");
    return REGIONS.map((region) => `${region}/${city}`).find((zone) => this.offsetsOf(zone));
  }

  private define(lines: string): void {
    const unfolded = lines.replace(/\r\n?/g, "\n").replace(/\n[ \t]/g, "");
    const name = /^TZID[^:\n]*:(.*)/im.exec(unfolded)?.[1].trim().replaceAll("\\", "");
    if (name) this.definitions.set(name, `${unfolded}END:VTIMEZONE`);
  }

  private offsetsOf(zone: string): Offsets | null {
    if (zone === UTC) return () => 0;
    if (!this.offsets.has(zone)) {
      const offsets = definedOffsets(this.definitions.get(zone)) ?? namedOffsets(zone) ?? statedOffsets(zone);
      this.offsets.set(zone, offsets && remembered(offsets));
    }
    return this.offsets.get(zone) ?? null;
  }
}

/** Zones are slow, and an offset that holds at both ends of a week holds throughout. */
function remembered(offsetAt: Offsets): Offsets {
  const weeks = new Map<number, number>();
  const atStartOf = (week: number): number => {
    weeks.set(week, weeks.get(week) ?? offsetAt(week * MINUTES_IN_A_WEEK));
    return weeks.get(week) ?? 0;
  };
  return (utc) => {
    const week = Math.floor(utc / MINUTES_IN_A_WEEK);
    return atStartOf(week) === atStartOf(week + 1) ? atStartOf(week) : offsetAt(utc);
  };
}

function definedOffsets(definition: string | undefined): Offsets | null {
  const rules = definition?.match(/^RRULE.*/gim) ?? [];
  if (!definition || !/^TZOFFSETTO/im.test(definition) || !rules.every((rule) => YEARLY_RULE.test(rule))) return null;
  try {
    const zone = new ICAL.Timezone(ICAL.Component.fromString(definition));
    const whenShowing = (shown: number): number =>
      zone.utcOffset(ICAL.Time.fromJSDate(new Date(shown * MS_PER_MINUTE), true)) / 60;
    // A faulty definition throws on first use.
    whenShowing(0);
    return (utc) => whenShowing(utc + whenShowing(utc));
  } catch {
    return null;
  }
}

function namedOffsets(zone: string): Offsets | null {
  const offsetAt: Offsets = (utc) =>
    Temporal.Instant.fromEpochMilliseconds(Math.round(utc) * MS_PER_MINUTE).toZonedDateTimeISO(zone).offsetNanoseconds /
    (1e6 * MS_PER_MINUTE);
  try {
    offsetAt(0);
    return offsetAt;
  } catch {
    return null;
  }
}

/** A name such as "(UTC+01:00) Amsterdam, Berlin" states its offset in winter. */
function statedOffsets(zone: string): Offsets | null {
  const [, sign, hours, minutes] = /^\(?(?:UTC|GMT) ?([+-])(\d\d?)[:.]?(\d\d)?/.exec(zone) ?? [];
  return sign ? () => Number(`${sign}1`) * (60 * Number(hours) + Number(minutes ?? 0)) : null;
}
