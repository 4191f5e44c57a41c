import { type Application, applicationsOf, notCancelled, takesApplication } from "../../itinerary/applications.js";
import { isFollowed } from "../../itinerary/progress.js";
import { standardiseLeniently } from "../../itinerary/standardise.js";
import type { DateOrder } from "../../itinerary/types.js";
import { shortDate } from "../../model/days.js";
import { type Notice, warning } from "../../model/notice.js";
import { aboutRows } from "./rows.js";
import type { Table } from "./table.js";

// A sheet may give both the expiry of the visa that its owner holds, and the time that a new one would take. An itinerary
// describes one visa, so the expiry decides which of the two that is.

/** The table with one visa for each trip that has two, and a warning that says which. */
export function withHeldVisas(table: Table, dateOrder?: DateOrder): Table {
  const { trips, source } = table;
  const { columns } = table.layout;
  if (!columns.has("validUntil")) return table;
  const records = [...table.records];
  const notices: Notice[] = [];
  const { itinerary } = standardiseLeniently({ ...source, isUnlimited: true }, dateOrder);
  for (const visa of applicationsOf(itinerary).filter(isBothHeldAndToGet)) {
    const isEnough = lastsForItsTrips(visa);
    for (const { index } of visa.trips) {
      const { approval, applying } = records[index];
      records[index] = isEnough
        ? {
            ...records[index],
            processing: "none",
            ...(approval && { approval: "" }),
            ...(applying && { applying: "" }),
          }
        : { ...records[index], validUntil: "" };
    }
    const rows = visa.trips.map(({ index }) => trips[index]);
    notices.push(...aboutRows(rows, columns, (which) => doubtAbout(visa, which, isEnough)));
  }
  const data = { ...(source.data as object), trips: records };
  return { ...table, records, source: { ...source, data, notices: [...(source.notices ?? []), ...notices] } };
}

/** A kept day, a fact or an appointment shows an application, and then the expiry could be that of its visa. */
function isBothHeldAndToGet({ fields, trips }: Application): boolean {
  const { validUntil, appointments } = fields;
  const agree = trips.every(({ trip }) => (trip.validUntil ?? validUntil) === validUntil);
  return validUntil !== undefined && agree && takesApplication(fields) && !isFollowed(fields) && !appointments;
}

function lastsForItsTrips({ fields: { validUntil = 0 }, trips }: Application): boolean {
  return notCancelled(trips).every(({ trip }) => trip.return <= validUntil);
}

function doubtAbout({ fields: { validUntil = 0 } }: Application, which: string, isEnough: boolean): Notice {
  const visa = `The visa in ${which}`;
  return isEnough
    ? warning(
        "visa-taken-as-held",
        `${visa} lasts until ${shortDate(validUntil)}, so it was taken to be in hand, and no application is planned.`,
        {
          advice: ' If you hold it, write "none" as its processing time; if not, clear that date.',
        },
      )
    : warning(
        "held-visa-ends",
        `${visa} ends on ${shortDate(validUntil)}, before you are back, so a new one is planned.`,
        {
          advice: " Clear that date, or mend it if it is wrong.",
        },
      );
}
