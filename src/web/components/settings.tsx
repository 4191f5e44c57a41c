import type { VNode } from "preact";
import { MAX_PASSPORTS } from "../../model/problem.js";
import type { Draft, DraftPassport } from "../state/draft.js";
import { withNewPassport, withoutPassport } from "../state/edits.js";
import type { FieldErrors } from "../state/marks.js";
import type { Edit } from "../state/use-draft.js";
import { Field, RemoveButton } from "./field.js";
import { HolidayPicker } from "./holiday-picker.js";

interface Props {
  readonly draft: Draft;
  readonly errors: FieldErrors;
  readonly edit: Edit;
}

export function Settings({ draft, errors, edit }: Props): VNode {
  const set = (change: Partial<Draft>): void =>
    edit((before) => ({ ...before, ...change }), { key: Object.keys(change).join() });
  return (
    <section class="card" aria-labelledby="settings-title">
      <h2 id="settings-title">Passports and calendar</h2>
      <div class="settings">
        <div>
          {draft.passports.map((passport, place) => (
            <PassportRow
              key={passport.id}
              passport={passport}
              place={place}
              isOnly={draft.passports.length === 1}
              errors={errors}
              edit={edit}
            />
          ))}
          <button
            type="button"
            class="quiet"
            id="add-passport"
            disabled={draft.passports.length >= MAX_PASSPORTS}
            onClick={() => edit(withNewPassport)}
          >
            + Add a passport
          </button>
        </div>
        <div class="grid three">
          <Field
            label="First day for lodging"
            type="date"
            value={draft.from}
            error={errors.from}
            help="Blank means tomorrow."
            onChange={(from) => set({ from })}
          />
          <HolidayPicker
            label="Holidays at home"
            help="They close every consulate."
            codes={draft.holidays}
            error={errors.holidays}
            onChange={(holidays) => set({ holidays })}
          />
          <Field
            label="Busy days"
            value={draft.busy}
            error={errors.busy}
            help="Such as 1 Feb 2027 to 3 Feb 2027."
            onChange={(busy) => set({ busy })}
          />
        </div>
      </div>
    </section>
  );
}

interface RowProps extends Omit<Props, "draft"> {
  readonly passport: DraftPassport;
  readonly place: number;
  readonly isOnly: boolean;
}

function PassportRow({ passport, place, isOnly, errors, edit }: RowProps): VNode {
  const title = `passport ${place + 1}`;
  const set = (field: "name" | "expires", value: string): void =>
    edit(
      (draft) => ({
        ...draft,
        passports: draft.passports.map((one) => (one.id === passport.id ? { ...one, [field]: value } : one)),
      }),
      { key: `${passport.id} ${field}` },
    );
  const remove = (): void => {
    edit((draft) => withoutPassport(draft, passport.id), { done: `Removed the passport ${passport.name}.` });
    document.getElementById("add-passport")?.focus();
  };
  return (
    <div class="passport">
      <Field
        label="Passport name"
        of={title}
        value={passport.name}
        error={errors[`${title} name`]}
        onChange={(name) => set("name", name)}
      />
      <Field
        label="Expires (optional)"
        of={title}
        type="date"
        value={passport.expires}
        error={errors[`${title} expires`]}
        onChange={(day) => set("expires", day)}
      />
      {!isOnly && <RemoveButton what={title} onClick={remove} />}
    </div>
  );
}
