import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { gainSentence } from "../../../report/summary.js";
import type { WayOut } from "../../../report/ways-out.js";
import { singleClick } from "../../single-click.js";
import type { Refusal } from "../../wording.js";
import { MoveList } from "./changes.js";
import type { View } from "./view.js";

/** The margin stands out, since it is what tells one way out from another. */
function Summary({ way: { action, marginDays, marginProven } }: { way: WayOut }): VNode {
  return (
    <span>
      {action} <b class={marginDays === 0 ? "tight" : undefined}>{gainSentence(marginDays, marginProven)}</b>
    </span>
  );
}

export function WaysOut({ view: { actions }, ways }: { view: View; ways: readonly WayOut[] }): VNode {
  const [taking, setTaking] = useState<{ way: WayOut; refusal: Refusal } | null>(null);
  const isBusy = taking?.refusal === null;
  const take = async (way: WayOut): Promise<void> => {
    if (isBusy) return;
    setTaking({ way, refusal: null });
    const refusal = await actions.takeWayOut(way);
    setTaking(refusal === null ? null : { way, refusal });
  };
  return (
    <ul class="fixes" aria-busy={isBusy}>
      {ways.map((way) => (
        <li key={way.summary}>
          <Summary way={way} />
          <button
            type="button"
            aria-label={`Use this: ${way.action}`}
            aria-disabled={isBusy || undefined}
            onClick={singleClick(() => void take(way))}
          >
            {isBusy && taking.way === way ? "Checking…" : "Use this"}
          </button>
          {way.moves.length > 0 && (
            <div class="moves">
              It moves {way.moves.length > 1 ? "these" : "this"} in your plan:
              <MoveList moves={way.moves} />
            </div>
          )}
          {taking?.way === way && taking.refusal && (
            <p class="error" role="alert">
              {taking.refusal}
            </p>
          )}
        </li>
      ))}
    </ul>
  );
}
