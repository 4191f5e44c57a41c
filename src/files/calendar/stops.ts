import type { Day } from "../../model/days.js";
import type { Home } from "./home.js";
import { isConnection, type Leg, SAID_HOME } from "./legs.js";
import type { Town, Towns } from "./places.js";
import type { Zones } from "./zones.js";

/** The towns of a file's legs, and which of them are home. */
export interface Setting {
  readonly towns: Towns;
  readonly home: Home;
  /** A flight log has none. */
  readonly zones?: Zones;
}

/** A town in which the traveller stays between legs. */
export interface Stop {
  readonly town: Town;
  /** The legs that lead there from the stop before. None across an open jaw. */
  readonly legs: readonly Leg[];
  /** The day of setting out for it. Missing across an open jaw, where no leg shows the day. */
  readonly since?: Day;
}

/** The stops of a journey. A change of plane is none, but a journey that only changes has the place where it waits longest. */
export function stopsOf(legs: readonly Leg[], comesBack: boolean, { towns, home }: Setting): Stop[] {
  const isAway = (town: Town | undefined): town is Town =>
    town !== undefined && town !== SAID_HOME && !home.towns.includes(town);
  const stops: Stop[] = [];
  let start = 0;
  legs.forEach((leg, place) => {
    const next = legs[place + 1];
    if (next ? isConnection(leg, next) : comesBack) return;
    const own = legs.slice(start, place + 1);
    start = place + 1;
    const { to } = leg;
    if (isAway(to) && to !== stops.at(-1)?.town) stops.push({ town: to, legs: own, since: own[0].first });
    const from = next?.from;
    if (isAway(from) && !(isAway(to) && towns.mayBeSame(to, from))) stops.push({ town: from, legs: [] });
  });
  if (stops.length > 0) return stops;
  const waitAfter = (place: number): number =>
    (legs[place + 1]?.entries[0].times?.start ?? 0) - (legs[place].entries[0].times?.end ?? 0);
  const turning = [...legs.keys()].slice(0, -1).sort((a, b) => waitAfter(b) - waitAfter(a));
  const town = [...turning.map((place) => legs[place].to), legs[0]?.from].find(isAway);
  return town === undefined ? [] : [{ town, legs, since: legs[0].first }];
}
