import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { type Fate, fatesOf, type Merging } from "../../draft/imports.js";
import type { Importer } from "../../state/use-import.js";
import { forThePage, statementOf } from "../../wording.js";
import { Dialog } from "./dialog.js";

const FATES: Readonly<Record<Fate, string>> = { keep: "Keep it", cancel: "It is cancelled", remove: "Remove it" };

/** What opening a changed sheet or calendar would do, and the question of the trips that it no longer has. */
export function ChangesDialog({ importer, merging }: { importer: Importer; merging: Merging }): VNode {
  const { changes, vanished, notices } = merging.merge;
  const [fates, setFates] = useState<ReadonlyMap<string, Fate>>(new Map());
  const possible = fatesOf(merging);
  const removeAll = (): void =>
    setFates(new Map([...possible].map(([id, offered]) => [id, offered[offered.length - 1]])));
  const update = (
    <button type="button" class="primary" onClick={() => importer.update(fates)}>
      Update my trips
    </button>
  );
  return (
    <Dialog title="What has changed" buttons={update} onClose={importer.dismiss}>
      <p class="help">The kept plan, the facts and whatever you filled in yourself all stay.</p>
      {changes.length + notices.length > 0 && (
        <ul aria-label="Changes">
          {[...changes, ...notices].map((change, place) => (
            <li key={place}>{forThePage(change)}</li>
          ))}
        </ul>
      )}
      {vanished.length > 0 && <h3>No longer in the file</h3>}
      {vanished.length > 1 && (
        <button type="button" onClick={removeAll}>
          Remove them all
        </button>
      )}
      <ul class="events">
        {vanished.map((trip) => {
          const { id } = merging.base.trips[trip.tripIndex];
          const offered = possible.get(id) ?? [];
          return (
            <li key={id}>
              <fieldset class="fate">
                <legend>
                  {statementOf(trip)} {!offered.includes("remove") && "Its passport is away, so it cannot be removed."}
                </legend>
                {offered.map((fate) => (
                  <label class="tick" key={fate}>
                    <input
                      type="radio"
                      name={`fate-${trip.tripIndex}`}
                      checked={fate === (fates.get(id) ?? "keep")}
                      onChange={() => setFates(new Map([...fates, [id, fate]]))}
                    />
                    {FATES[fate]}
                  </label>
                ))}
              </fieldset>
            </li>
          );
        })}
      </ul>
    </Dialog>
  );
}
