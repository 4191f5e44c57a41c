import type { ComponentChildren, VNode } from "preact";
import { useId, useState } from "preact/hooks";
import { FIRST_YEAR, LAST_YEAR } from "../../../itinerary/limits.js";
import { singleClick } from "../../single-click.js";

export interface Captions {
  readonly label: string;
  readonly help?: string;
  readonly error?: string;
}

interface FieldProps extends Captions {
  /** In a table the column header stands in for the label, and errors are shown under the row, in this element. */
  readonly rowErrorsId?: string;
  /** Tells this field from the same one in other rows. */
  readonly of?: string;
  readonly isDate?: boolean;
  /** Whether the plan is waiting for it to be filled in. */
  readonly isAwaited?: boolean;
  readonly value: string;
  readonly placeholder?: string;
  /** The id of a list of them. */
  readonly suggestions?: string;
  onChange(value: string): void;
}

/** A picker shows only a blank, or a day that exists. It gives years of four to six figures while one is typed. */
function fitsDatePicker(value: string): boolean {
  const [, year, month, day] = /^(?!0000)(\d{4,6})-(\d\d)-(\d\d)$/.exec(value)?.map(Number) ?? [];
  // The calendar repeats every 400 years.
  return value === "" || new Date(Date.UTC(2000 + (year % 400), month - 1, day)).getUTCMonth() === month - 1;
}

export function Field(props: FieldProps): VNode {
  const { label, help, error, rowErrorsId, of, isDate, isAwaited, value, placeholder, suggestions, onChange } = props;
  const id = useId();
  // A date picker would hide a file's "TBD". The field changes its kind only once it is left.
  const [focusedAs, setFocusedAs] = useState<boolean | null>(null);
  const isPicker = isDate && focusedAs !== false && fitsDatePicker(value);
  const common = {
    id,
    value,
    "aria-label": of && `${label}, ${of}`,
    "aria-invalid": error !== undefined,
    "aria-describedby":
      [error && (rowErrorsId ?? `${id}-error`), help && `${id}-help`].filter(Boolean).join(" ") || undefined,
    "data-awaited": isAwaited || undefined,
    onInput: (event: { currentTarget: HTMLInputElement }) => onChange(event.currentTarget.value),
    onFocus: isDate ? () => setFocusedAs(Boolean(isPicker)) : undefined,
    onBlur: isDate ? () => setFocusedAs(null) : undefined,
  };
  return (
    <div class="field">
      <label for={id} class={rowErrorsId ? "in-table" : undefined}>
        {label}
      </label>
      {isPicker ? (
        <input
          {...common}
          type="date"
          data-blank={value === "" || undefined}
          min={`${FIRST_YEAR}-01-01`}
          max={`${LAST_YEAR}-12-31`}
        />
      ) : (
        <input
          {...common}
          type="text"
          list={suggestions}
          placeholder={isDate ? "2027-04-03" : placeholder}
          dir="auto"
          autocomplete="off"
          spellcheck={false}
        />
      )}
      {!rowErrorsId && <Messages id={id} help={help} error={error} />}
    </div>
  );
}

function Messages({ id, help, error }: { id: string; help?: string; error?: string }): VNode {
  return (
    <>
      {error && (
        <p class="error" id={`${id}-error`}>
          {error}
        </p>
      )}
      {help && (
        <p class="help" id={`${id}-help`}>
          {help}
        </p>
      )}
    </>
  );
}

export function LinesField(props: Captions & { lines: readonly string[]; onChange(lines: string[]): void }): VNode {
  const { label, help, error, lines, onChange } = props;
  const id = useId();
  return (
    <div class="field whole">
      <label for={id}>{label}</label>
      <textarea
        id={id}
        rows={Math.max(2, lines.length)}
        value={lines.join("\n")}
        spellcheck={false}
        aria-invalid={error !== undefined}
        aria-describedby={`${id}-${error ? "error" : "help"}`}
        onInput={({ currentTarget: { value } }) => onChange(value === "" ? [] : value.split("\n"))}
      />
      <Messages id={id} help={help} error={error} />
    </div>
  );
}

export function Flag(props: Captions & { isSet: boolean; onChange(isSet: boolean): void }): VNode {
  const { label, help, error, isSet, onChange } = props;
  const id = useId();
  return (
    <div class="field" data-invalid={error && "true"}>
      <label class="tick">
        <input
          type="checkbox"
          checked={isSet}
          aria-describedby={`${id}-${error ? "error" : "help"}`}
          onChange={() => onChange(!isSet)}
        />
        {label}
      </label>
      <Messages id={id} help={help} error={error} />
    </div>
  );
}

/** Several controls that make up one field. */
export function FieldGroup({ label, help, error, children }: Captions & { children: ComponentChildren }): VNode {
  const id = useId();
  return (
    <fieldset class="field" data-invalid={error && "true"} aria-describedby={error && `${id}-error`}>
      <legend>{label}</legend>
      <div class="choices">{children}</div>
      <Messages id={id} help={help} error={error} />
    </fieldset>
  );
}

export function RemoveButton({ what, onClick }: { what: string; onClick(): void }): VNode {
  return (
    <button type="button" class="icon" aria-label={`Remove ${what}`} title="Remove" onClick={singleClick(onClick)}>
      <svg viewBox="0 0 16 16" aria-hidden="true">
        <path d="M4 4l8 8M12 4l-8 8" />
      </svg>
    </button>
  );
}

export function Suggestions({ id, values }: { id: string; values: readonly string[] }): VNode {
  return (
    <datalist id={id}>
      {values.map((value) => (
        <option key={value} value={value} />
      ))}
    </datalist>
  );
}
