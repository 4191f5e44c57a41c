import type { ComponentChildren, VNode } from "preact";
import { useId } from "preact/hooks";
import { FIRST_YEAR, LAST_YEAR } from "../../itinerary/limits.js";

interface FieldProps {
  readonly label: string;
  /** In a table the column header stands in for the label, and errors are shown under the row, in this element. */
  readonly rowErrorsId?: string;
  /** Tells this field from the same one in other rows. */
  readonly of?: string;
  readonly type?: "text" | "date";
  readonly value: string;
  readonly help?: string;
  readonly error?: string;
  readonly placeholder?: string;
  readonly suggestions?: string;
  onChange(value: string): void;
}

export function Field({
  label,
  rowErrorsId,
  of,
  type = "text",
  value,
  help,
  error,
  placeholder,
  suggestions,
  onChange,
}: FieldProps): VNode {
  const id = useId();
  const common = {
    id,
    value,
    "aria-label": of && `${label}, ${of}`,
    "aria-invalid": error !== undefined,
    "aria-describedby":
      [error && (rowErrorsId ?? `${id}-error`), help && `${id}-help`].filter(Boolean).join(" ") || undefined,
    onInput: (event: { currentTarget: HTMLInputElement }) => onChange(event.currentTarget.value),
  };
  return (
    <div class="field">
      <label for={id} class={rowErrorsId ? "in-table" : undefined}>
        {label}
      </label>
      {type === "date" ? (
        <input {...common} type="date" min={`${FIRST_YEAR}-01-01`} max={`${LAST_YEAR}-12-31`} />
      ) : (
        <input
          {...common}
          type="text"
          list={suggestions}
          placeholder={placeholder}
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

interface GroupProps {
  readonly label: string;
  readonly help?: string;
  readonly error?: string;
  readonly children: ComponentChildren;
}

/** Several controls that make up one field. */
export function FieldGroup({ label, help, error, children }: GroupProps): VNode {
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
    <button type="button" class="icon" aria-label={`Remove ${what}`} title="Remove" onClick={onClick}>
      <svg viewBox="0 0 16 16" aria-hidden="true">
        <path d="M4 4l8 8M12 4l-8 8" />
      </svg>
    </button>
  );
}
