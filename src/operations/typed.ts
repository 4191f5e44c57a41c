// What an editor needs to hold values as they were typed. It loads no reader.

export { COLUMN_LABELS, columnsOption } from "../files/column-meanings.js";
export type { TypedItinerary, TypedTrip } from "../files/typed.js";
export { splitPassport, withPassport } from "../itinerary/values/history.js";
export { splitList } from "../itinerary/values/lists.js";
