import type { VNode } from "preact";
import { TRIP_FIELDS } from "../../itinerary/fields.js";
import type { DraftPassport, DraftTrip, PassportField, PassportReference, TextField } from "../state/draft.js";
import type { FieldErrors } from "../state/marks.js";
import { Field, FieldGroup } from "./field.js";
import { HolidayPicker } from "./holiday-picker.js";

export const DETAIL_FIELDS = [
  "earliest",
  "latest",
  "appointments",
  "lodged",
  "express",
  "visa",
  "passport",
  "visaFreeWith",
  "validity",
  "open",
  "holidays",
  "closed",
] as const;

interface Props {
  readonly trip: DraftTrip;
  readonly passports: readonly DraftPassport[];
  readonly errors: FieldErrors;
  set(change: Partial<DraftTrip>): void;
}

export function TripDetails({ trip, passports, errors, set }: Props): VNode {
  const text = (field: TextField): VNode => (
    <Field
      key={field}
      label={TRIP_FIELDS[field].label}
      help={TRIP_FIELDS[field].help}
      type={field === "lodged" ? "date" : "text"}
      value={trip[field]}
      error={errors[field]}
      onChange={(value) => set({ [field]: value })}
    />
  );
  const ticks = (field: PassportField): VNode => {
    const removed = trip[field]
      .filter((reference) => typeof reference === "string")
      .map((name) => ({ id: name, name }));
    const toggle = (id: PassportReference): void =>
      set({ [field]: trip[field].includes(id) ? trip[field].filter((other) => other !== id) : [...trip[field], id] });
    return (
      <FieldGroup key={field} label={TRIP_FIELDS[field].label} help={TRIP_FIELDS[field].help} error={errors[field]}>
        {[...passports, ...removed].map(({ id, name }) => (
          <label class="tick" key={id}>
            <input type="checkbox" checked={trip[field].includes(id)} onChange={() => toggle(id)} />
            <bdi>{name || "(no name)"}</bdi>
          </label>
        ))}
      </FieldGroup>
    );
  };
  const holidays = (
    <HolidayPicker
      key="holidays"
      label={TRIP_FIELDS.holidays.label}
      help="Public holidays that close this consulate, usually those of its own country."
      codes={trip.holidays}
      error={errors.holidays}
      onChange={(codes) => set({ holidays: codes })}
    />
  );
  return (
    <div class="grid two">
      {DETAIL_FIELDS.map((field) =>
        field === "holidays" ? holidays : field === "passport" || field === "visaFreeWith" ? ticks(field) : text(field),
      )}
    </div>
  );
}
