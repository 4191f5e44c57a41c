import type { RefObject, VNode } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { headline } from "../../../report/summary.js";
import { tripsInUse } from "../../draft/draft.js";
import { queriesOf } from "../../draft/facts.js";
import { movesToAnnounce } from "../../draft/moves.js";
import type { Move } from "../../draft/types.js";
import type { Editor } from "../../state/editor.js";
import type { Marks } from "../../state/marks.js";
import type { Actions } from "../../state/use-actions.js";
import type { Planning } from "../../state/use-plan.js";
import { forThePage, isCuredBy } from "../../wording.js";
import { RowQuery } from "../editor/queries.js";
import { Doubts, Questions, Warnings } from "./attention.js";
import { Changes } from "./changes.js";
import { Downloads } from "./downloads.js";
import { Impossible } from "./impossible.js";
import { Planned } from "./planned.js";
import { HoldUp, isEmpty } from "./status.js";
import type { View } from "./view.js";
import { Whereabouts } from "./whereabouts.js";

interface Props {
  readonly editor: Editor;
  readonly planning: Planning;
  readonly marks: Marks;
  readonly actions: Actions;
  readonly moves: readonly Move[];
  /** The trip that is pointed at or has the focus. */
  readonly pointedId: string | null;
}

export function Result({ editor, planning, marks, actions, moves, pointedId }: Props): VNode {
  const { outcome, isCurrent, report: final, seconds, limit, searchLonger } = planning;
  const { draft, judged, today } = editor.state;
  const shown = outcome?.shown;
  const isHeldUp = Boolean(outcome?.problems.length);
  const isProvisional = isCurrent && !isHeldUp && shown?.report.provisional;
  const hasTrips = shown && !isEmpty(shown.report);
  const section = useRef<HTMLElement>(null);
  useHighlight(section, shown ? tripsInUse(shown.draft).findIndex(({ id }) => id === pointedId) : -1);

  const queries = queriesOf(judged);
  const isQueried = queries.length > 0;
  const keptMoves = movesToAnnounce(draft).length;
  const body = useMemo(
    () => shown && <Body view={{ ...shown, today, isTrial: editor.isTrial, isQueried, moves, keptMoves, actions }} />,
    [shown, today, isQueried, JSON.stringify(moves), keptMoves],
  );

  const checked = (): void =>
    editor.edit((before) => ({ ...before, doubts: [] }), { done: "The warnings from reading are put away." });
  return (
    <section
      class="card result"
      id="plan"
      tabIndex={-1}
      aria-labelledby="plan-title"
      aria-busy={!isCurrent || isProvisional === true}
      ref={section}
    >
      <div class="card-head">
        <h2 id="plan-title">{editor.isTrial ? "With the change" : "Your plan"}</h2>
        {(isProvisional || seconds > 0) && (
          <span class="working">
            {isProvisional ? <b>Provisional</b> : "Searching"}{" "}
            <progress max={limit} value={seconds} aria-label="Time used" />
          </span>
        )}
        {hasTrips && <Downloads report={final} isTrial={editor.isTrial} keep={actions.keep} />}
      </div>
      <Doubts doubts={draft.doubts} onChecked={checked} />
      {queries.map(({ row, query }) => (
        <RowQuery key={row.id} {...{ editor, row, query }} />
      ))}
      <div class="stack">
        {/* Disabled, so that nothing is done on the word of a plan that may be about to change. */}
        <fieldset class={isCurrent && !isHeldUp ? "outcome" : "outcome stale"} disabled={!final}>
          {body}
          {final?.notices.some((notice) => isCuredBy(notice, "timeLimitSeconds")) && searchLonger && (
            <button type="button" onClick={searchLonger}>
              Search for longer
            </button>
          )}
        </fieldset>
        {isHeldUp && <HoldUp marks={marks} />}
      </div>
    </section>
  );
}

function Body({ view }: { view: View }): VNode {
  const { report } = view;
  if (isEmpty(report)) {
    return (
      <div class="empty">
        <h3>No trips yet</h3>
        <p>Add a trip, paste rows from a spreadsheet, or drop a spreadsheet or a calendar file here.</p>
      </div>
    );
  }
  const notes = report.notices.filter(({ level }) => level === "note");
  return (
    <>
      <Questions view={view} />
      <Warnings view={view} />
      <Changes view={view} />
      <Whereabouts view={view} />
      {report.status === "planned" && <Planned view={view} />}
      {report.status === "impossible" && <Impossible view={{ ...view, report }} />}
      {report.status === "undecided" && (
        <div class="verdict">
          <h3>{headline(report)}</h3>
        </div>
      )}
      {notes.length > 0 && (
        <ul class="notes" aria-label="Notes">
          {notes.map((note) => (
            <li key={note.message}>{forThePage(note)}</li>
          ))}
        </ul>
      )}
    </>
  );
}

/** Lights up all that belongs to one trip's visa. The picture is not Preact's, so this is done on the elements. */
function useHighlight(section: RefObject<HTMLElement | null>, tripIndex: number): void {
  useLayoutEffect(() => {
    const related = [...(section.current?.querySelectorAll<HTMLElement>("[data-trips]") ?? [])];
    const tripsOf = (element: HTMLElement): string[] => element.dataset.trips?.split(" ") ?? [];
    const sharing = new Set(
      related
        .map(tripsOf)
        .filter((trips) => tripIndex >= 0 && trips.includes(String(tripIndex)))
        .flat(),
    );
    for (const element of related)
      element.classList.toggle(
        "lit",
        tripsOf(element).some((trip) => sharing.has(trip)),
      );
    section.current?.classList.toggle("pointing", sharing.size > 0);
  });
}
