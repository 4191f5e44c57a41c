import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { TRIP_FIELDS } from "../../itinerary/fields.js";
import type { DraftPassport, DraftTrip } from "../state/draft.js";
import { withoutTrip, withTrip } from "../state/edits.js";
import type { FieldErrors } from "../state/marks.js";
import type { Edit } from "../state/use-draft.js";
import { Field, RemoveButton } from "./field.js";
import { DETAIL_FIELDS, TripDetails } from "./trip-details.js";

export const COLUMNS = ["name", "depart", "return", "processing"] as const;

export interface TripRowProps {
  readonly trip: DraftTrip;
  readonly place: number;
  readonly passports: readonly DraftPassport[];
  readonly errors: FieldErrors | undefined;
  readonly inConflict: boolean;
  readonly edit: Edit;
  point(id: number | null): void;
}

export function TripRow({ trip, place, passports, errors = {}, inConflict, edit, point }: TripRowProps): VNode {
  const [isOpen, setOpen] = useState(false);
  const hidesError = DETAIL_FIELDS.some((field) => errors[field]);
  useEffect(() => {
    if (hidesError) setOpen(true);
  }, [hidesError]);
  const title = `trip ${place + 1}`;
  const faulty = COLUMNS.filter((field) => errors[field]);
  const filled = DETAIL_FIELDS.filter((field) => trip[field].length > 0).length;
  const set = (change: Partial<DraftTrip>): void =>
    edit((draft) => withTrip(draft, trip.id, change), { key: `${trip.id} ${Object.keys(change)}` });
  const remove = (): void => {
    edit((draft) => withoutTrip(draft, trip), { done: `Removed ${trip.name || "a trip"}.` });
    document.getElementById("add-trip")?.focus({ preventScroll: true });
  };
  const [enter, leave] = [(): void => point(trip.id), (): void => point(null)];
  return (
    <tbody
      class={inConflict ? "conflict" : undefined}
      onPointerEnter={enter}
      onPointerLeave={leave}
      onFocusIn={enter}
      onFocusOut={leave}
    >
      <tr>
        {COLUMNS.map((field) => (
          <td key={field} class={field}>
            <Field
              rowErrorsId={`errors-${trip.id}`}
              label={TRIP_FIELDS[field].label}
              of={title}
              type={field === "depart" || field === "return" ? "date" : "text"}
              value={trip[field]}
              error={errors[field]}
              placeholder={field === "processing" && trip.visa ? "shared visa" : undefined}
              suggestions={field === "processing" ? "processing-times" : undefined}
              onChange={(value) => set({ [field]: value })}
            />
            {field === "name" && inConflict && <p class="flag">In conflict</p>}
          </td>
        ))}
        <td class="actions">
          <button
            type="button"
            class="quiet more"
            aria-expanded={isOpen}
            aria-label={`More about ${title}${filled ? `, ${filled} set` : ""}`}
            onClick={() => setOpen(!isOpen)}
          >
            More{filled > 0 && <span class="dot" />}
          </button>
          <RemoveButton what={title} onClick={remove} />
        </td>
      </tr>
      {faulty.length > 0 && (
        <tr class="wide">
          <td colSpan={COLUMNS.length + 1} id={`errors-${trip.id}`}>
            {faulty.map((field) => (
              <p class="error" key={field}>
                <b>{TRIP_FIELDS[field].label}:</b> {errors[field]}
              </p>
            ))}
          </td>
        </tr>
      )}
      {isOpen && (
        <tr class="wide details">
          <td colSpan={COLUMNS.length + 1}>
            <TripDetails trip={trip} passports={passports} errors={errors} set={set} />
          </td>
        </tr>
      )}
    </tbody>
  );
}
