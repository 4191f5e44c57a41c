import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { TRIP_FIELDS } from "../../itinerary/fields.js";
import { MAX_TRIPS } from "../../itinerary/limits.js";
import { type Draft, newTrip } from "../state/draft.js";
import type { Marks } from "../state/marks.js";
import type { Edit } from "../state/use-draft.js";
import { COLUMNS, TripRow, type TripRowProps } from "./trip-row.js";

const USUAL_TIMES = ["none", "5 working days", "10 working days", "15 working days", "15 days", "2 weeks", "4 weeks"];

interface Props {
  readonly draft: Draft;
  readonly marks: Marks;
  readonly edit: Edit;
  point(id: number | null): void;
  onPaste(): void;
}

export function Trips({ draft, marks, edit, point, onPaste }: Props): VNode {
  const section = useRef<HTMLElement>(null);
  const wasAdded = useRef(false);
  useLayoutEffect(() => {
    if (wasAdded.current) section.current?.querySelector<HTMLElement>("tbody:last-of-type input")?.focus();
    wasAdded.current = false;
  });
  const add = (): void => {
    wasAdded.current = true;
    edit((before) => ({ ...before, trips: [...before.trips, newTrip()] }));
  };
  return (
    <section class="card" aria-labelledby="trips-title" ref={section}>
      <h2 id="trips-title">Trips</h2>
      <p class="help">Processing is how long the consulate keeps your passport. Ask each one: no times are built in.</p>
      {draft.trips.length > 0 && (
        <table class="trips">
          <thead>
            <tr>
              {COLUMNS.map((field) => (
                <th key={field} scope="col" class={field}>
                  {TRIP_FIELDS[field].label}
                </th>
              ))}
              <th scope="col" class="actions">
                <span class="hidden">Actions</span>
              </th>
            </tr>
          </thead>
          {draft.trips.map((trip, place) => (
            <StableRow
              key={trip.id}
              trip={trip}
              place={place}
              passports={draft.passports}
              errors={marks.errors.get(trip.id)}
              inConflict={marks.inConflict.has(trip.id)}
              edit={edit}
              point={point}
            />
          ))}
        </table>
      )}
      <div class="buttons">
        <button
          type="button"
          id="add-trip"
          class={draft.trips.length === 0 ? "primary" : undefined}
          disabled={draft.trips.length >= MAX_TRIPS}
          onClick={add}
        >
          + Add a trip
        </button>
        <button type="button" class="quiet" onClick={onPaste}>
          Paste from a spreadsheet
        </button>
      </div>
      <datalist id="processing-times">
        {USUAL_TIMES.map((time) => (
          <option key={time} value={time} />
        ))}
      </datalist>
    </section>
  );
}

/** A keystroke redraws its own row, not hundreds. */
function StableRow(props: TripRowProps): VNode {
  return useMemo(() => <TripRow {...props} />, Object.values(props));
}
