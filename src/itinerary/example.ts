import { type Day, isoOf, weekdayOf } from "../model/days.js";
import type { StandardItinerary } from "./standardise.js";

/** A made-up season that begins on the second Monday from now, so that it plans alike whenever it is asked for. */
export function exampleItinerary(today: Day): StandardItinerary {
  const monday = today + 14 - weekdayOf(today);
  const days = (first: number, last: number): { depart: string; return: string } => ({
    depart: isoOf(monday + first),
    return: isoOf(monday + last),
  });
  return {
    version: 1,
    from: isoOf(monday),
    passports: [{ name: "Main" }, { name: "Second" }],
    trips: [
      { name: "Delhi", ...days(28, 36), processing: "7 working days", express: "3 working days" },
      { name: "Lisbon", ...days(47, 52), processing: "none" },
      {
        name: "Beijing",
        ...days(63, 72),
        processing: "10 working days",
        earliest: "3 months",
        express: "4 working days",
      },
      { name: "Chicago", ...days(84, 91), processing: "4 weeks" },
      { name: "Nairobi", ...days(103, 112), processing: "15 working days", earliest: "3 months" },
    ],
  };
}
