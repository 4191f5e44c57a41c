import { isoOf, shortDate } from "../../model/days.js";
import { type Message, message } from "../../model/notice.js";
import { quote } from "../../model/text.js";
import { type IndexedTrip, NO_PASSPORT } from "../applications.js";
import type { ParsedTrip } from "../parsed.js";
import type { Problems } from "../source.js";

/** Both ways round give the same plan. This only keeps the days of the stay under the name of the destination. */
const ON_THE_WAY = /transit|tránsito|trânsito|транзит|layover|stopover|过境/i;

export function describeTrip({ name = "", depart, return: back }: ParsedTrip): string {
  return `${quote(name)} (${shortDate(depart)} to ${shortDate(back)})`;
}

/** Whether two rows may be one trip that needs two visas. */
export function mayBeOneTrip(one: ParsedTrip, other: ParsedTrip): boolean {
  const hasSameDates = one.depart < one.return && one.depart === other.depart && one.return === other.return;
  const sharesVisa = one.visa !== undefined && one.visa === other.visa;
  const areTravel = [one, other].every(({ cancelled, passport }) => !cancelled && passport?.[0] !== NO_PASSPORT);
  return hasSameDates && !sharesVisa && areTravel;
}

/** Of two rows that may be one trip, the error stands on the one to change. */
export function complainOfOverlap(earlier: IndexedTrip, later: IndexedTrip, problems: Problems): void {
  const isOneTrip = mayBeOneTrip(earlier.trip, later.trip);
  const [isFirstOnTheWay, isSecondOnTheWay] = [earlier, later].map(({ trip }) => ON_THE_WAY.test(trip.name ?? ""));
  const [own, other] = isOneTrip && isFirstOnTheWay && !isSecondOnTheWay ? [earlier, later] : [later, earlier];
  problems.add(["trips", own.index, "depart"], (isOneTrip ? sameDates : overlap)(own.trip, other));
}

function overlap(trip: ParsedTrip, { trip: other }: IndexedTrip): Message {
  const statement = `${describeTrip(trip)} overlaps ${describeTrip(other)}; a trip may depart on the day another returns, but no sooner`;
  const sharesAnEnd = trip.depart === other.depart || trip.return === other.return;
  return message("trips-overlap", statement, {
    facts: { trips: [trip.name, other.name] },
    advice: sharesAnEnd ? ". For one trip with two visas, let the first row return on the day the second departs" : "",
  });
}

function sameDates(trip: ParsedTrip, { trip: other, index }: IndexedTrip): Message {
  const [out, back] = [shortDate(trip.depart), shortDate(trip.return)];
  return message(
    "trips-overlap",
    `${describeTrip(trip)} overlaps ${quote(other.name ?? "")}, which has the same dates`,
    {
      facts: {
        trips: [trip.name, other.name],
        otherTrip: index + 1,
        depart: isoOf(trip.depart),
        return: isoOf(trip.return),
      },
      cure: { kind: "hops" },
      advice:
        `. If it is one trip with two visas, such as a transit visa, let this row depart and return on ${out}. ` +
        `If you need this visa on the way back too, add a row that departs and returns on ${back}, and give those two rows one name under "visa". ` +
        'With several passports, name the same one under "passport" on each row',
    },
  );
}
