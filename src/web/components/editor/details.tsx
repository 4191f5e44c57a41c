import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { FIELD_GROUPS, type FieldGroup, RENEWAL_FIELDS } from "../../../itinerary/fields.js";
import type { RecordList } from "../../../model/record.js";
import { count } from "../../../model/text.js";
import { shortDay } from "../../../report/notation.js";
import { BOOKKEEPING, detailsOf, infoOf, linkOf, NONE, type RowField, YES } from "../../draft/controls.js";
import { listOf, textOf } from "../../draft/draft.js";
import { sharesVisa, withValues } from "../../draft/edits.js";
import { withBaseline } from "../../draft/facts.js";
import { historyOf, namesIn, referenceTo, targetsOf } from "../../draft/links.js";
import type { Draft, Row } from "../../draft/types.js";
import type { Edit } from "../../state/editor.js";
import type { FieldErrors } from "../../state/marks.js";
import { type Choice, Control } from "./control.js";

const GROUPS = Object.keys(FIELD_GROUPS) as FieldGroup[];

/** The fields that take "none" beside the passports' names, and what it then means. */
const NONE_MEANS: Partial<Record<RowField, string>> = {
  passport: "None needed",
  replaces: "None: it is a second passport",
};

/** The few fields that most people need. The others are folded under their questions. */
const FOREMOST: Readonly<Record<RecordList, readonly RowField[]>> = {
  trips: ["appointments", "validity", "visa", "cancelled"],
  passports: ["from", "replaces", "processing", "by", "toGet"],
  errands: ["appointments", "passport", "cancelled"],
};

function fieldsSet(list: RecordList, { values }: Row): RowField[] {
  return detailsOf(list).filter((field) => values[field] && !BOOKKEEPING.includes(field));
}

function withShortDates(text: string): string {
  return text.replaceAll("..", " to ").replace(/\b[12]\d{3}-\d\d-\d\d\b/g, (date) => {
    try {
      return shortDay(date);
    } catch {
      return date;
    }
  });
}

/** What is set behind "More", in one line. */
export function summaryOf(draft: Draft, list: RecordList, row: Row): string {
  const parts = fieldsSet(list, row).map((field) => {
    const [info, value = ""] = [infoOf(list, field), row.values[field]];
    if (info.kind === "flag" && value === YES) return info.label;
    if (field === "history") return `${info.label}: ${count(listOf(value).filter(Boolean).length, "line")}`;
    const link = linkOf(info);
    return `${info.label}: ${link ? namesIn(draft, link, value).join(", ") : withShortDates(textOf(value))}`;
  });
  return parts.join(" · ");
}

function choicesFor(draft: Draft, list: RecordList, row: Row, field: RowField): Choice[] {
  const link = linkOf(infoOf(list, field));
  if (!link) return [];
  const targets = targetsOf(draft, link);
  if (link.to === "passport") {
    const others = targets.filter(({ reference }) => reference !== referenceTo(row));
    const isTaken = targets.some(({ name }) => name.toLowerCase() === NONE);
    const name = list === "errands" || isTaken ? undefined : NONE_MEANS[field];
    return name ? [...others, { reference: NONE, name }] : others;
  }
  const chosen = targets.filter(({ reference }) => listOf(row.values[field]).includes(reference));
  const ownVisa = draft.trips.filter((trip) => sharesVisa(row, trip)).map(referenceTo);
  return targets.filter((target) => {
    if (chosen.includes(target)) return true;
    if (target.reference === referenceTo(row) || target.name === "") return false;
    const isFirst = [...chosen, ...targets].find(({ name }) => name === target.name) === target;
    return link.to === "trip" || (isFirst && !ownVisa.includes(target.reference));
  });
}

/** A passport that replaces none has no renewal to describe, and only an import can write `uid`. */
function isOffered(list: RecordList, { values }: Row, field: RowField): boolean {
  const isOfRenewal = list === "passports" && RENEWAL_FIELDS.some((one) => one === field);
  return (
    field !== "uid" && (!isOfRenewal || listOf(values.replaces).some((old) => old !== NONE) || Boolean(values[field]))
  );
}

interface Props {
  readonly draft: Draft;
  readonly list: RecordList;
  readonly row: Row;
  readonly errors: FieldErrors;
  readonly edit: Edit;
}

/** A row's other fields. Only the questions that have answers begin open. */
export function Details({ draft, list, row, errors, edit }: Props): VNode {
  const offered = detailsOf(list).filter((field) => errors[field] || isOffered(list, row, field));
  const groupOf = (field: RowField): FieldGroup | null =>
    FOREMOST[list].includes(field) ? null : infoOf(list, field).group;
  const [opened, setOpened] = useState(() => fieldsSet(list, row).map(groupOf));
  const faulty = offered.filter((field) => errors[field]).map(groupOf);
  // A group stays open once its error is mended, since the user is still in it.
  if (faulty.some((group) => !opened.includes(group))) setOpened([...opened, ...faulty]);
  const controls = (fields: readonly RowField[]): VNode => (
    <div class="grid two">
      {fields.map((field) => (
        <Control
          key={field}
          info={infoOf(list, field)}
          value={field === "history" ? historyOf(draft, row) : row.values[field]}
          error={errors[field]}
          choices={choicesFor(draft, list, row, field)}
          onChange={(value, isTyped) =>
            edit((before) => withValues(withBaseline(before, row.id), row.id, { [field]: value }), {
              typing: isTyped ? `${row.id} ${field}` : undefined,
            })
          }
        />
      ))}
    </div>
  );
  return (
    <div class="groups">
      {controls(FOREMOST[list].filter((field) => offered.includes(field)))}
      {GROUPS.map((group) => {
        const fields = offered.filter((field) => groupOf(field) === group);
        const isOpen = opened.includes(group);
        return (
          fields.length > 0 && (
            <section key={group}>
              <button
                type="button"
                class="quiet question"
                aria-expanded={isOpen}
                onClick={() => setOpened(isOpen ? opened.filter((other) => other !== group) : [...opened, group])}
              >
                {FIELD_GROUPS[group]}
              </button>
              {isOpen && controls(fields)}
            </section>
          )
        );
      })}
    </div>
  );
}
