import { plan } from "../../../src/index.js";
import { VISA_FIELDS } from "../../../src/itinerary/fields.js";
import { asOf } from "../brute-force/history.js";
import { hasPlan } from "../brute-force/search.js";
import { byDate, day, iso, visaOf } from "../dated.js";
import { drawCustody } from "../draw-custody.js";
import { Terminal } from "./terminal.js";
import { Traveller } from "./traveller.js";

/** How often each thing befalls an unlucky traveller: in a day, or whenever it could. */
export const BAD_LUCK = {
  glance: 0.015,
  news: 0.08,
  cancelling: 0.008,
  "new trip": 0.003,
  "short visa": 0.012,
  "rare way out": 0.7,
  refusal: 0.1,
  "another refusal": 0.5,
  "giving up": 0.3,
  "missed step": 0.12,
  "missed trip": 0.06,
  "late record": 0.2,
  "wrong date": 0.12,
  dithering: 0.3,
  // Saying nothing until after the next departure: with a plan, or with none.
  silence: 0.08,
  despair: 0.12,
  // During a silence: that no wait is late, that a missed trip is moved, and that "as planned" is said if it is true.
  smooth: 0.5,
  moving: 0.6,
  "one answer": 0.8,
};

/** As people write it: a shared visa's fields stand on its first trip alone. */
function withoutRepeats(trips) {
  const isFirst = (trip) => byDate(trips).find((other) => visaOf(other) === visaOf(trip)) === trip;
  const own = (trip) => Object.fromEntries(Object.entries(trip).filter(([field]) => !VISA_FIELDS.includes(field)));
  return trips.map((trip) => (isFirst(trip) ? trip : own(trip)));
}

/** Draws a season that has a plan, and lives it. `delay` gives a wait's delay from the first plan's margin. */
export async function liveSeason(folder, random, { odds, delay, count }) {
  for (;;) {
    const trips = random.fraction() < 0.15 ? [3, 5] : [1, 3];
    const season = drawCustody(random, { room: 2, rules: 1.3, trips });
    if (!hasPlan(asOf(season), 0)) continue;
    const { from, ...drawn } = season;
    const itinerary = { ...drawn, trips: withoutRepeats(drawn.trips) };
    const first = day(from) - 1;
    const { status, marginDays, questions } = await plan(itinerary, { today: iso(first) });
    if (status !== "planned" || marginDays === null || questions.length > 0) continue;
    const terminal = new Terminal(folder, random.fraction() < 0.15 ? "yaml" : "json", itinerary);
    return new Traveller(terminal, first, { random, odds, count, delay: () => delay(marginDays) }).live();
  }
}
