import type { VNode } from "preact";
import { listed } from "../../../model/text.js";
import { nameOf } from "../../draft/draft.js";
import { isExample, isExampleTrip, tripsWithMadeUpTimes, withTimesAdopted } from "../../draft/example.js";
import { removing } from "../../draft/removing.js";
import type { Editor } from "../../state/editor.js";

/** It stays for as long as any trip has one of the example's times. */
export function ExampleNotice({ editor: { state, edit }, onClear }: { editor: Editor; onClear(): void }): VNode | null {
  const { draft, today } = state;
  const names = tripsWithMadeUpTimes(draft).map(nameOf);
  if (names.length === 0) return null;
  if (isExample(draft)) {
    return (
      <p class="notice example">
        <span>This is an example, with made-up processing times.</span>
        <button type="button" class="primary" onClick={onClear}>
          Clear it and start
        </button>
      </p>
    );
  }
  const untouched = draft.trips.filter(isExampleTrip);
  const remove = (): void =>
    edit((before) => untouched.reduce((left, { id }) => removing(left, id, today).draft, before), {
      done: "Removed the example's trips.",
    });
  return (
    <p class="notice example">
      <span>The example's made-up processing times are still on {listed(names)}.</span>
      {untouched.length > 0 && (
        <button type="button" onClick={remove}>
          Remove the example's trips
        </button>
      )}
      <button type="button" class="quiet" onClick={() => edit(withTimesAdopted)}>
        These times are right
      </button>
    </p>
  );
}
