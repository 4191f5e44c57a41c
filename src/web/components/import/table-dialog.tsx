import type { VNode } from "preact";
import type { ColumnMeaning, TablePreview } from "../../../files/preview-types.js";
import { TRIP_FIELDS } from "../../../itinerary/fields.js";
import { MAX_TRIPS } from "../../../itinerary/limits.js";
import { count, listed } from "../../../model/text.js";
import { COLUMN_LABELS, columnsOption } from "../../../operations/typed.js";
import type { Importer } from "../../state/use-import.js";
import { isCuredBy, placedInFile } from "../../wording.js";
import { Dialog } from "./dialog.js";
import { OldAnswers, OtherReadings } from "./import-notice.js";
import { WhoseTrips } from "./whose-trips.js";

const MOST_ROWS_SHOWN = 5;

/** Shows how a table was read, and lets the user say which column is which, and whose rows to take. */
export function TableDialog({ importer, preview }: { importer: Importer; preview: TablePreview }): VNode {
  const { columns, rows, missing, trips, cancelled, travellers, problems } = preview;
  const shown = rows.filter(({ role }) => role === "trip");
  const body = shown.length > 0 ? shown : rows.filter(({ role }) => role !== "header");
  const choose = (place: number, meaning: ColumnMeaning | null): void => {
    // A meaning moves to the column that was chosen for it.
    const meanings = columns.map((one, at) => (at === place ? meaning : one.meaning === meaning ? null : one.meaning));
    importer.retry({
      columns: columnsOption(meanings),
      ...(!meanings.includes("traveller") && { traveller: undefined }),
    });
  };
  const doubts = preview.notices.filter((notice) => isCuredBy(notice, "columns"));
  const isBad = (row: number, meaning: ColumnMeaning | null): boolean =>
    problems.some((problem) => problem.row === row && problem.field === meaning);
  const { length: people } = importer.reading?.result?.value?.shares ?? [];
  const isSeveral = people > 1 && !importer.reading?.open?.isTrial;
  const load = (
    <button
      type="button"
      class={isSeveral ? undefined : "primary"}
      disabled={trips.length + cancelled.length === 0 || trips.length > MAX_TRIPS}
      onClick={() => importer.confirm()}
    >
      Load {count(trips.length || cancelled.length, "trip")}
      {people > 1 && " as one person's"}
    </button>
  );
  return (
    <Dialog
      title="Which column is which?"
      about={importer.reading?.name}
      isWide
      buttons={load}
      onClose={importer.dismiss}
    >
      <div class="buttons">
        {isSeveral && (
          <button type="button" class="primary" onClick={importer.shareOut}>
            One plan for each of {people} people
          </button>
        )}
        <WhoseTrips importer={importer} travellers={travellers} />
        <OtherReadings importer={importer} />
        <OldAnswers importer={importer} />
      </div>
      {doubts.map((doubt) => (
        <p class="help" key={doubt.message}>
          {placedInFile(doubt)}
        </p>
      ))}
      <div class="sheet">
        {columns.map(({ heading, meaning }, place) => (
          <div key={place} class={meaning ? undefined : "ignored"}>
            <bdi class="strong">{heading || `Column ${place + 1}`}</bdi>
            <select
              aria-label={`Meaning of ${heading || `column ${place + 1}`}`}
              value={meaning ?? ""}
              onChange={(event) => choose(place, (event.currentTarget.value as ColumnMeaning) || null)}
            >
              <option value="">Leave out</option>
              {Object.entries(COLUMN_LABELS).map(([value, label]) => (
                <option key={value} value={value}>
                  {label}
                </option>
              ))}
            </select>
            {body.slice(0, MOST_ROWS_SHOWN).map(({ number, cells }) => (
              <p key={number} class={isBad(number, meaning) ? "bad" : undefined}>
                {isBad(number, meaning) && `Row ${number}: `}
                <bdi>{cells[place]}</bdi>
              </p>
            ))}
          </div>
        ))}
      </div>
      <p class="help">
        {body.length > MOST_ROWS_SHOWN && `And ${count(body.length - MOST_ROWS_SHOWN, "more row")}. `}
        {missing.length > 0 && (
          <b>
            No column gives{" "}
            {listed(
              missing.map((field) => TRIP_FIELDS[field].label),
              "or",
            )}
            .{" "}
          </b>
        )}
        Whatever is missing or cannot be read will be marked, for you to fill in.
      </p>
    </Dialog>
  );
}
