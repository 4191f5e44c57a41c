import type { ComponentChildren, VNode } from "preact";
import { useId, useMemo, useState } from "preact/hooks";
import type { RecordList } from "../../../model/record.js";
import { COLUMNS, detailsOf, infoOf, NONE, type RowField } from "../../draft/controls.js";
import { textOf } from "../../draft/draft.js";
import { withColumn } from "../../draft/edits.js";
import { withBaseline } from "../../draft/facts.js";
import { referenceTo } from "../../draft/links.js";
import type { Draft, Row } from "../../draft/types.js";
import type { Edit } from "../../state/editor.js";
import type { FieldErrors } from "../../state/marks.js";
import { Details, summaryOf } from "./details.js";
import { Field, RemoveButton } from "./field.js";

export const NOUNS = { trips: "trip", passports: "passport", errands: "errand" } as const;

export function columnLabel(list: RecordList, field: RowField): string {
  const { label, required } = infoOf(list, field);
  if (list === "passports" && required) return "Passport name";
  return required || field === "processing" ? label : `${label} (optional)`;
}

export interface RowActions {
  readonly edit: Edit;
  point(id: string | null): void;
  remove(id: string): void;
  renew(id: string): void;
  /** Enter was pressed in this field of this row. */
  goOn(id: string, field: RowField): void;
}

interface Props {
  readonly draft: Draft;
  readonly list: RecordList;
  readonly row: Row;
  readonly place: number;
  readonly errors: FieldErrors | undefined;
  readonly blanks: readonly RowField[] | undefined;
  readonly inConflict: boolean;
  readonly isFolded: boolean;
  readonly actions: RowActions;
  /** What is said or asked about this row, under its columns. */
  readonly remark: ComponentChildren;
}

/** A trip, a passport or an errand. */
export function EditorRow(props: Props): VNode {
  const { draft, list, row, place, errors = {}, blanks = [], inConflict, isFolded, actions, remark } = props;
  const [isOpen, setOpen] = useState(false);
  const hidesError = detailsOf(list).some((field) => errors[field]);
  const [hidError, setHidError] = useState(false);
  if (hidesError !== hidError) {
    setHidError(hidesError);
    if (hidesError) setOpen(true);
  }
  const errorsId = useId();
  const summary = summaryOf(draft, list, row);
  const faulty = COLUMNS[list].filter((field) => errors[field]);
  const isPassport = list === "passports";
  const isStillToCome = Boolean(row.values.toGet || (row.values.processing && !row.values.received));
  const canRenew =
    isPassport && !isStillToCome && draft.passports.every(({ values }) => values.replaces?.[0] !== referenceTo(row));
  const canRemove = !isPassport || draft.passports.length > 1;
  // A keystroke redraws its own row, not hundreds.
  const columns = useMemo(
    () => (
      <Columns
        {...{ list, row, place, errors, blanks, inConflict, actions, canRenew, canRemove, isOpen, setOpen }}
        errorsId={errorsId}
      />
    ),
    [row, place, JSON.stringify([errors, blanks]), inConflict, actions, canRenew, canRemove, isOpen],
  );
  const [enter, leave] = [(): void => actions.point(row.id), (): void => actions.point(null)];
  const span = COLUMNS[list].length + 1;
  const classes = [inConflict && "conflict", isFolded && "folded", row.values.cancelled && "cancelled"];
  return (
    <tbody
      data-row={row.id}
      class={classes.filter(Boolean).join(" ") || undefined}
      onPointerEnter={enter}
      onPointerLeave={leave}
      onFocusIn={enter}
      onFocusOut={leave}
    >
      {columns}
      {faulty.length > 0 && (
        <tr class="wide" key="errors">
          <td colSpan={span} id={errorsId}>
            {faulty.map((field) => (
              <p class="error" key={field}>
                <b>{infoOf(list, field).label}:</b> {errors[field]}
              </p>
            ))}
          </td>
        </tr>
      )}
      {remark && (
        <tr class="wide" key="remark">
          <td colSpan={span}>{remark}</td>
        </tr>
      )}
      {(isOpen || summary) && (
        <tr class={isOpen ? "wide details" : "wide"} key="details">
          <td colSpan={span}>
            {isOpen ? (
              <Details {...{ draft, list, row, errors }} edit={actions.edit} />
            ) : (
              <p class="help summary">{summary}</p>
            )}
          </td>
        </tr>
      )}
    </tbody>
  );
}

interface ColumnsProps extends Omit<Props, "draft" | "isFolded" | "remark"> {
  readonly errorsId: string;
  readonly canRenew: boolean;
  readonly canRemove: boolean;
  readonly isOpen: boolean;
  setOpen(isOpen: boolean): void;
}

function Columns(props: ColumnsProps): VNode {
  const { list, row, place, errors, blanks, inConflict, actions, canRenew, canRemove, isOpen, setOpen } = props;
  const { errorsId } = props;
  const { id, values } = row;
  const title = `${NOUNS[list]} ${place + 1}`;
  const whyNoProcessing = values.visa ? "shared visa" : values.passport?.[0] === NONE ? "no passport" : undefined;
  const onKeyDown = (event: KeyboardEvent, field: RowField): void => {
    if (event.key !== "Enter" || event.isComposing || !(event.target instanceof HTMLInputElement)) return;
    event.preventDefault();
    actions.goOn(id, field);
  };
  return (
    <tr>
      {COLUMNS[list].map((field) => (
        <td key={field} class={field} onKeyDown={(event) => onKeyDown(event, field)}>
          <Field
            rowErrorsId={errorsId}
            label={columnLabel(list, field)}
            of={title}
            isDate={infoOf(list, field).kind === "date"}
            isAwaited={blanks?.includes(field) && !values[field]}
            value={textOf(values[field])}
            error={errors?.[field]}
            placeholder={field === "processing" ? whyNoProcessing : undefined}
            suggestions={field === "processing" ? "processing-times" : undefined}
            onChange={(value) =>
              actions.edit((draft) => withColumn(withBaseline(draft, id), id, { [field]: value }), {
                typing: `${id} ${field}`,
              })
            }
          />
          {field === "name" && inConflict && <p class="flag">In conflict</p>}
        </td>
      ))}
      <td class="actions">
        {canRenew && (
          <button type="button" class="quiet" aria-label={`Renew ${title}`} onClick={() => actions.renew(id)}>
            Renew
          </button>
        )}
        <button
          type="button"
          class="quiet more"
          aria-expanded={isOpen}
          aria-label={`More about ${title}`}
          onClick={() => setOpen(!isOpen)}
        >
          More
        </button>
        {canRemove && <RemoveButton what={title} onClick={() => actions.remove(id)} />}
      </td>
    </tr>
  );
}
