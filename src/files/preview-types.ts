import type { TripField } from "../itinerary/fields.js";
import type { ReadOptions } from "../itinerary/types.js";
import type { InputProblem } from "../model/input-error.js";
import type { Notice } from "../model/notice.js";
import type { FoundTrips, JoiningOptions } from "./calendar/types.js";
import type { TypedItinerary, TypedTrip } from "./typed.js";

/** What a column can hold: a field, both dates in one cell, a length in place of the return, or whose trip it is. */
export type ColumnMeaning = TripField | "dates" | "nights" | "days" | "traveller";

/** What someone has said of a table that can be read in two ways. All are plain JSON, so that they can be remembered. */
export interface TableAnswers {
  /** Whether a workbook's tabs of trips are a person's each, or parts of one list. The option `sheet` picks one alone. */
  readonly tabs?: "people" | "together";
  /** Whether a column that only may hold people does. */
  readonly namesArePeople?: boolean;
  /** Whether "Lopez, Ana" is two people or one. */
  readonly commas?: "between-people" | "within-names";
  /** Whose a row is that names nobody. */
  readonly unnamedRows?: "above" | "everyone" | "nobody";
  /** Where dates have no year: the first day of the twelve months in which the trips begin, such as "2027-01-01". */
  readonly yearStart?: string;
}

export interface PreviewOptions extends ReadOptions, JoiningOptions, TableAnswers {
  /** The names of the plans on the device, by which a column of travellers is known where it has no header. */
  readonly people?: readonly string[];
  /** As `traveller`, but all rows are read if the table does not name this person. */
  readonly travellerIfNamed?: string;
}

/** What must be asked before a file's rows are taken. The file is then read again, with a choice's options added. */
export interface ReadingQuestion {
  readonly code: string;
  readonly title: string;
  readonly statement: InputProblem;
  readonly choices: readonly { readonly label: string; readonly options: PreviewOptions }[];
}

interface Read {
  /** What is wrong, with `trip` (from 1) and `field` where it is one value. `option` names a choice that settles it. */
  readonly problems: readonly InputProblem[];
  readonly notices: readonly Notice[];
  readonly guessedEncoding: boolean;
}

export interface TablePreview extends Read {
  readonly kind: "table";
  /** The rows that are not empty, numbered as the user sees them. Where several tabs are read, each follows the last. */
  readonly rows: readonly PreviewRow[];
  /** `heading` is empty where there is none, and `meaning` null for a column that is ignored. */
  readonly columns: readonly { readonly heading: string; readonly meaning: ColumnMeaning | null }[];
  /** Those of name, depart, return and processing that no column gives. */
  readonly missing: readonly TripField[];
  /** One for each row whose role is `trip`: good cells in their standard form, and bad cells as typed. */
  readonly trips: readonly TypedTrip[];
  /** The name, and the dates that can be read, of each row that was left out for being cancelled. */
  readonly cancelled: readonly TypedTrip[];
  /** A workbook's sheets, and the one that was read. */
  readonly sheets: readonly string[];
  readonly sheet: string | null;
  /** The names in the column of travellers, or of the tabs if those are people. */
  readonly travellers: readonly string[];
  /** The one whose trips these are, if the option `traveller` named one. */
  readonly traveller?: string;
}

/** One person's rows of a table. */
export interface PersonPreview extends Pick<TablePreview, "trips" | "cancelled" | "problems" | "notices"> {
  readonly traveller: string;
}

export interface PreviewRow {
  readonly number: number;
  readonly cells: readonly string[];
  readonly role: "header" | "trip" | "skipped";
}

export interface DocumentPreview extends Read {
  readonly kind: "document";
  /** The file's text, for `saveDocument`. */
  readonly text: string;
  readonly itinerary: TypedItinerary;
}

/** A calendar, or a table that has a row for each flight. */
export interface CalendarPreview extends Read, FoundTrips {
  readonly kind: "calendar";
}

export type Preview = TablePreview | DocumentPreview | CalendarPreview;
