import type { Itinerary, ItineraryTrip } from "../src/itinerary/types.js";
import { dayOf, isoOf } from "../src/model/days.js";
import type { Random } from "./random.js";

const FROM = "2027-01-04";
const WORKING_DAYS = [4, 5, 5, 7, 7, 10, 10, 15];

/**
 * A frequent traveller: a trip every 17 days or so, working days, two kinds of week and lodging windows.
 * `stretch` multiplies the processing times; at 1 and with two passports there is usually a week of margin.
 */
export function drawItinerary(count: number, passports: number, random: Random, stretch = 1): Itinerary {
  let day = dayOf(FROM) + 28;
  const trips = Array.from({ length: count }, (_, place): ItineraryTrip => {
    const depart = day + random.between(4, 21);
    day = depart + random.between(2, 7);
    return {
      name: `Trip ${place + 1}`,
      depart: isoOf(depart),
      return: isoOf(day),
      processing: `${Math.max(1, Math.round(random.pick(WORKING_DAYS) * stretch))} working days`,
      earliest: random.pick(["3 months", "6 months"]),
      open: random.fraction() < 0.2 ? "Sun-Thu" : "Mon-Fri",
    };
  });
  return { from: FROM, passports, trips };
}
