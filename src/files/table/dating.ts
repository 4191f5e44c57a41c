import { surveyDates } from "../../itinerary/standardise.js";
import { optionalDay } from "../../itinerary/today.js";
import type { DateOrder } from "../../itinerary/types.js";
import { type Notice, warning } from "../../model/notice.js";
import type { TripRecord } from "./cells.js";
import type { TableOptions } from "./layout.js";
import { type Dated, withYears } from "./years.js";

/** How a whole sheet writes its dates, for the reading of any of its rows. */
export interface Dating {
  readonly isYearFirst: boolean;
  /** The order for rows whose own dates do not settle it. `stated` is what a header says. */
  orderBeside(stated: DateOrder | undefined): DateOrder | undefined;
  /** Some of the sheet's trips, with their years if those were given, and with the doubts about their dates. */
  complete(records: readonly TripRecord[]): Dated;
}

/** `sheet` is every trip of the sheet. It may be empty if all are read together, since they then speak for themselves. */
export function datingOf(sheet: readonly TripRecord[], { dateOrder, yearStart }: TableOptions): Dating {
  const start = optionalDay("yearStart", yearStart);
  const { proven, isYearFirst } = surveyDates(sheet);
  const order = proven.length === 1 ? proven[0] : undefined;
  const isMixed = proven.length > 1 && dateOrder === undefined;
  return {
    isYearFirst: isYearFirst && dateOrder === undefined,
    orderBeside: (stated) => order ?? stated,
    complete(records) {
      const dated =
        start === undefined ? { records, notices: [] } : withYears(records, start, dateOrder ?? order ?? "dmy");
      return isMixed ? { ...dated, notices: [...dated.notices, ...atOddsWithOthers(records)] } : dated;
    },
  };
}

/** In a sheet with both orders, each person's own dates decide. But the one that decides may be the slip. */
function atOddsWithOthers(records: readonly TripRecord[]): Notice[] {
  const { proven, hasOpenDates } = surveyDates(records);
  if (proven.length !== 1 || !hasOpenDates) return [];
  const [order] = proven;
  const read = `These dates were read with the ${order === "dmy" ? "day" : "month"} first, though other rows have it second.`;
  return [warning("date-orders-differ", read, { facts: { order }, advice: " Write all dates one way." })];
}
