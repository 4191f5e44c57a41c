import { TRIP_FIELDS, type TripField } from "../../itinerary/fields.js";
import { splitRange } from "../../itinerary/values/date-ranges.js";
import { isInHand, isNoVisa } from "../../itinerary/values/spans.js";
import { Stay } from "../../itinerary/values/stays.js";
import { unitWords } from "../../itinerary/values/units.js";
import { attempt, essence, RemarkList } from "../../itinerary/values/value-error.js";
import { type CodedProblem, problemAt } from "../../model/input-error.js";
import { message, warning } from "../../model/notice.js";
import { quote } from "../../model/text.js";
import type { Columns } from "./columns.js";
import { hasMark, MAX_COLUMNS, type Row } from "./grid.js";
import { isField, readHeading } from "./headings.js";
import { cellOf } from "./rows.js";
import { answerIn, isFlaggedCancelled } from "./status.js";

const NOTHING =
  /^(?:[-–—_/.]{1,3}|n\/a|n\.a\.?|na|nil|null|nan|none|no|false|not (?:applicable|available|needed|required)|\(?(?:blank|empty)\)?|k\. ?a\.|keine?|nein|non|нет|无|無|なし|없음)$/i;
const UNKNOWN = /^(?:\?+|tb[dca]\.?|t\.b\.[dca]\.?|unknown|pending|not yet|to be (?:confirmed|decided|determined))$/i;
const ANY = /^(?:any|either|both|all)$/i;
const ERROR_VALUE = /^#(?:N\/A|NV|[\p{L}/0]{3,12}[!?])$/u;
const UNSAVED = "a formula with no saved value";
const SAVE_AGAIN = "pen the workbook in a spreadsheet program and save it again";

export type TripRecord = Partial<Record<TripField, string | Stay>>;

/** Turns rows into trips' fields, with whatever only stands for a blank left blank. */
export class CellReader {
  readonly problems: CodedProblem[] = [];
  readonly remarks = new RemarkList();
  /** Of a column headed "Visa", even one that is set aside: it may say that a trip needs none. */
  private readonly visaPlace: number;

  /** `passports` are the names that a placeholder must not be mistaken for. */
  constructor(
    private readonly columns: Columns,
    private readonly headings: readonly string[],
    private readonly passports: readonly string[],
  ) {
    this.visaPlace = headings.slice(0, MAX_COLUMNS).findIndex((heading) => readHeading(heading)?.meaning === "visa");
  }

  /** `trip` counts from 1. */
  read(row: Row, trip: number): TripRecord {
    const fields = [...this.columns.keys()].filter(isField);
    const cells = Object.fromEntries(fields.map((field) => [field, this.valueOf(row, field, trip)]));
    // The departure comes first, since a length is counted from it.
    return { name: "", depart: "", ...cells, ...this.datesOf(row, cells) };
  }

  private valueOf(row: Row, field: TripField, trip: number): string {
    const cell = cellOf(row, this.columns, field);
    const { required, kind } = TRIP_FIELDS[field];
    const blank = (code: string, what: string, advice: string): string => {
      const column = this.headings[this.columns.get(field)?.place ?? -1] || field;
      const read = `In row ${row.number}, ${quote(column)} is ${what}, and was read as blank.`;
      this.remarks.remark(warning(code, read, { facts: { rows: [row.number], column, field }, advice }), field);
      return "";
    };
    if (hasMark(row, "unsaved", this.columns.get(field)?.place)) {
      if (kind === "text") return "";
      const isNeeded = required || (field === "processing" && !cellOf(row, this.columns, "visa"));
      if (!isNeeded) return blank("cell-unsaved", UNSAVED, ` O${SAVE_AGAIN}.`);
      const said = message("cell-unsaved", `it is ${UNSAVED}`, { advice: `; o${SAVE_AGAIN}` });
      this.problems.push(problemAt({ row: row.number, trip, field }, said));
    }
    if (field === "processing") return this.processingOf(row, cell);
    if (required || kind === "text" || cell === "") return cell;
    if (field === "cancelled" && isFlaggedCancelled(cell)) return "true";
    const answer = kind === "flag" || this.asksIfInPerson(field) ? answerIn(cell) : undefined;
    if (answer !== undefined) return answer ? (kind === "flag" ? "true" : "in person") : "";
    if (kind === "visaName" && isInHand(cell)) return "";
    if (kind === "visaName" && ERROR_VALUE.test(cell))
      return blank("cell-error", `the error ${cell}`, " Mend its formula.");
    const isPassport = kind === "passports" || kind === "passportName";
    if (isPassport && this.passports.some((name) => name.toLowerCase() === cell.toLowerCase())) return cell;
    if (field === "passport" && ANY.test(cell)) return "";
    // Where these words are values, they stay.
    if (/^(none|no|not (needed|required))$/i.test(cell) && (field === "passport" || kind === "weekdays")) return cell;
    if (/^none$/i.test(cell) && (kind === "processing" || kind === "wait")) return cell;
    if (kind === "holidays" && /^n[oa]$/i.test(cell)) return cell;
    if (UNKNOWN.test(cell)) return blank("cell-unknown", quote(cell), " Fill it in once you know it.");
    return NOTHING.test(cell) ? "" : cell;
  }

  private asksIfInPerson(field: TripField): boolean {
    return field === "applying" && /person/i.test(this.headings[this.columns.get(field)?.place ?? -1] ?? "");
  }

  /** A placeholder here is a blank beside a shared visa. Elsewhere it can only mean that there is no visa. */
  private processingOf(row: Row, cell: string): string {
    if (cell !== "" && (!NOTHING.test(cell) || isNoVisa(cell))) return cell;
    const visa = row.cells[this.visaPlace] ?? "";
    if (/^n(o|ein|on)?$|^нет$/i.test(visa) || isNoVisa(visa)) return "none";
    if (isInHand(visa)) return visa;
    const shared = cellOf(row, this.columns, "visa");
    if (cell === "" || (shared !== "" && !NOTHING.test(shared))) return "";
    const read = `In row ${row.number}, the processing time ${quote(cell)} was read as no visa to get.`;
    const details = { facts: { rows: [row.number], value: cell }, advice: ' Write "none" if so, or else the time.' };
    this.remarks.remark(warning("placeholder-as-no-visa", read, details));
    return "none";
  }

  private datesOf(row: Row, { depart, return: back }: Partial<Record<TripField, string>>): TripRecord {
    const { columns } = this;
    const both = cellOf(row, columns, "dates");
    const range = both ? attempt(() => splitRange(both)) : null;
    const [nights, days] = [cellOf(row, columns, "nights"), cellOf(row, columns, "days")];
    const isNights = nights !== "" || unitWords(columns.get("days")?.unit ?? "").unit === "night";
    const length = nights || days ? new Stay(nights || days, isNights ? "night" : "day") : undefined;
    const hasOther = (["return", "nights", "days"] as const).some((meaning) => columns.has(meaning));
    const last = back || range?.[1] || length || (hasOther ? "" : both);
    return {
      depart: depart || (range?.[0] ?? both),
      return: back && this.endsAtMidnight(row, back) ? new Stay(back, "end") : last,
    };
  }

  /** Outlook ends an all-day event at the midnight after it. Other calendars may mean the day itself. */
  private endsAtMidnight(row: Row, back: string): boolean {
    const under = (heading: RegExp): string =>
      row.cells[this.headings.findIndex((one) => one.length < 40 && heading.test(essence(one)))] ?? "";
    if (
      !/^(true|yes|1|wahr|ein|vrai|verdadero|истина)$/i.test(
        under(/^(allday|ganztagig|journeeentiere|todoeldia|целыидень)/),
      )
    )
      return false;
    const time = under(/^(endtime|endetum|heuredefin|horadefinalizacion|времязавершения)$/) || back;
    const isMidnight = /(^|[ T])(0?0:00(:00)?( ?am)?|12:00(:00)? ?am)$/i.test(time);
    const facts = { rows: [row.number] };
    this.remarks.remark(
      isMidnight
        ? warning(
            "all-day-end-excluded",
            `All-day events that end at midnight, such as that in row ${row.number}, were taken to end the day before.`,
            { facts, advice: " To settle it, write the last day away and remove the all-day column." },
          )
        : warning(
            "all-day-end-included",
            `All-day events, such as that in row ${row.number}, were taken to include their end date, though some calendars give the day after.`,
            { facts, advice: " Check it, and remove the all-day column." },
          ),
    );
    return isMidnight;
  }
}
