import type { VNode } from "preact";
import { useId } from "preact/hooks";
import type { FieldInfo } from "../../../itinerary/fields.js";
import { controlOf, YES } from "../../draft/controls.js";
import { listOf, textOf } from "../../draft/draft.js";
import type { Reference, Value } from "../../draft/types.js";
import { type Captions, Field, FieldGroup, Flag, LinesField, RemoveButton, Suggestions } from "./field.js";
import { HolidayPicker } from "./holiday-picker.js";

/** More choices than this are offered in a menu, not as boxes to tick. */
const MOST_TICKS = 9;

export interface Choice {
  readonly reference: Reference;
  readonly name: string;
}

interface Props {
  readonly info: FieldInfo;
  readonly error?: string;
  readonly value: Value | undefined;
  /** For a field that names other rows. */
  readonly choices?: readonly Choice[];
  onChange(value: Value, isTyped: boolean): void;
}

/** The control for any field of the table of fields, by its kind. */
export function Control({ info, error, value, choices = [], onChange }: Props): VNode {
  const id = useId();
  const control = controlOf(info);
  const captions = { label: info.label, help: info.help, error };
  const choose = (chosen: Value): void => onChange(chosen, false);
  if (control === "holidays")
    return <HolidayPicker {...captions} codes={listOf(value).map(String)} onChange={choose} />;
  if (control === "lines")
    return <LinesField {...captions} lines={listOf(value).map(String)} onChange={(lines) => onChange(lines, true)} />;
  if (control === "flag")
    return <Flag {...captions} isSet={value !== undefined} onChange={(isSet) => choose(isSet ? YES : "")} />;
  if (control === "text" || control === "date") {
    return (
      <>
        <Field
          {...captions}
          isDate={control === "date"}
          value={textOf(value)}
          suggestions={info.examples.length > 0 ? id : undefined}
          onChange={(text) => onChange(text, true)}
        />
        {info.examples.length > 0 && <Suggestions id={id} values={info.examples} />}
      </>
    );
  }
  const chosen = listOf(value);
  const known: readonly Choice[] =
    control === "choice" ? info.examples.map((name) => ({ reference: name, name })) : choices;
  const unknown = chosen.filter((one) => known.every((choice) => choice.reference !== one));
  const all = [...known, ...unknown.map((one) => ({ reference: one, name: String(one) }))];
  if (control !== "choice" && control.many)
    return <Several {...captions} choices={all} chosen={chosen} onChange={choose} />;
  return (
    <FieldGroup {...captions}>
      <Menu
        label={info.label}
        blank="Not set"
        choices={all}
        chosen={chosen[0]}
        onChange={(one) => choose(one === undefined ? "" : control === "choice" ? String(one) : [one])}
      />
    </FieldGroup>
  );
}

interface MenuProps {
  readonly label: string;
  readonly blank: string;
  readonly choices: readonly Choice[];
  readonly chosen?: Reference;
  onChange(chosen: Reference | undefined): void;
}

function Menu({ label, blank, choices, chosen, onChange }: MenuProps): VNode {
  return (
    <select
      aria-label={label}
      value={choices.findIndex(({ reference }) => reference === chosen)}
      onChange={(event) => onChange(choices[Number(event.currentTarget.value)]?.reference)}
    >
      <option value={-1}>{blank}</option>
      {choices.map(({ reference, name }, place) => (
        <option key={String(reference)} value={place}>
          {name || "(no name)"}
        </option>
      ))}
    </select>
  );
}

interface SeveralProps extends Captions {
  readonly choices: readonly Choice[];
  readonly chosen: readonly Reference[];
  onChange(chosen: readonly Reference[]): void;
}

function Several({ choices, chosen, onChange, ...captions }: SeveralProps): VNode {
  const isChosen = ({ reference }: Choice): boolean => chosen.includes(reference);
  const toggle = (one: Reference): void =>
    onChange(chosen.includes(one) ? chosen.filter((other) => other !== one) : [...chosen, one]);
  if (choices.length > MOST_TICKS) {
    return (
      <FieldGroup {...captions}>
        {choices.filter(isChosen).map(({ reference, name }) => (
          <span class="tick" key={String(reference)}>
            <bdi>{name}</bdi>
            <RemoveButton what={name} onClick={() => toggle(reference)} />
          </span>
        ))}
        <Menu
          label={`${captions.label}: add one`}
          blank="Add one…"
          choices={choices.filter((choice) => !isChosen(choice))}
          onChange={(one) => one !== undefined && toggle(one)}
        />
      </FieldGroup>
    );
  }
  return (
    <FieldGroup {...captions}>
      {choices.length === 0 && <span class="tick help">There is no other yet.</span>}
      {choices.map((choice) => (
        <label class="tick" key={String(choice.reference)}>
          <input type="checkbox" checked={isChosen(choice)} onChange={() => toggle(choice.reference)} />
          <bdi>{choice.name || "(no name)"}</bdi>
        </label>
      ))}
    </FieldGroup>
  );
}
