import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { InputProblem } from "../../model/input-error.js";
import { count } from "../../model/text.js";
import { headline } from "../../report/summary.js";
import type { Fix, Report } from "../../report/types.js";
import { download } from "../download.js";
import { runOnce } from "../engine.js";
import { forThePage } from "../state/marks.js";
import type { Planning } from "../state/use-plan.js";
import { Impossible } from "./impossible.js";
import { Planned } from "./planned.js";

interface Props {
  readonly planning: Planning;
  /** The index of the trip that is pointed at or has the focus; -1 for none. */
  readonly pointed: number;
  onFix(fix: Fix): void;
}

/** One line on how things stand, for screen readers and for the bar on a phone. */
export function statusOf({ outcome, isCurrent, seconds }: Planning): string {
  if (!outcome || !isCurrent) return seconds > 0 ? `Searching, ${seconds} s` : "Updating";
  const { value, problems } = outcome.result;
  if (!value) return `${count(problems.length, "field")} to correct`;
  return value.trips.length === 0 ? "No trips yet" : headline(value);
}

export function Result({ planning, pointed, onFix }: Props): VNode {
  const { outcome, isCurrent, seconds, limit, searchLonger } = planning;
  const report = outcome?.result.value;
  const section = useRef<HTMLElement>(null);
  const body = useMemo(() => {
    if (!outcome) return null;
    if (!report) return <Problems problems={outcome.result.problems ?? []} />;
    if (report.trips.length === 0) return <Empty />;
    if (report.status === "impossible") return <Impossible report={report} isCurrent={isCurrent} onFix={onFix} />;
    return report.status === "planned" ? (
      <Planned report={report} />
    ) : (
      <div class="verdict">
        <h3>{headline(report)}</h3>
      </div>
    );
  }, [outcome, isCurrent && report?.status === "impossible", onFix]);

  // The picture is not Preact's, so highlighting is done on the elements themselves.
  useLayoutEffect(() => {
    const related = [...(section.current?.querySelectorAll<HTMLElement>("[data-trips]") ?? [])];
    const tripsOf = (element: HTMLElement): string[] => element.dataset.trips?.split(" ") ?? [];
    const sharing = new Set(
      related
        .map(tripsOf)
        .filter((trips) => trips.includes(String(pointed)))
        .flat(),
    );
    for (const element of related)
      element.classList.toggle(
        "lit",
        tripsOf(element).some((trip) => sharing.has(trip)),
      );
    section.current?.classList.toggle("pointing", sharing.size > 0);
  });

  const ranOut = isCurrent && report?.notes.some((note) => note.startsWith("Time ran out"));
  return (
    <section
      class="card result"
      id="plan"
      tabIndex={-1}
      aria-labelledby="plan-title"
      aria-busy={!isCurrent}
      ref={section}
    >
      <div class="card-head">
        <h2 id="plan-title">Your plan</h2>
        {!isCurrent && (
          <span class="working">
            {statusOf(planning)}… {seconds > 0 && <progress max={limit} value={seconds} aria-label="Time used" />}
          </span>
        )}
        {report && report.trips.length > 0 && <Downloads report={report} isCurrent={isCurrent} />}
      </div>
      <div class="outcome">
        {body}
        {report && report.notes.length > 0 && (
          <ul class="notes" aria-label="Notes">
            {report.notes.map((note) => (
              <li key={note}>{note}</li>
            ))}
          </ul>
        )}
        {ranOut && searchLonger && (
          <button type="button" onClick={searchLonger}>
            Search for longer
          </button>
        )}
      </div>
    </section>
  );
}

function Downloads({ report, isCurrent }: { report: Report; isCurrent: boolean }): VNode {
  const save = async (format: "ics" | "svg", type: string): Promise<void> => {
    const { value, problems } = await runOnce("render", { report, format });
    if (value === undefined) alert(forThePage(problems[0].message));
    else download(`plan.${format}`, type, value);
  };
  return (
    <div class="buttons">
      {report.status === "planned" && (
        <button
          type="button"
          aria-label="Download calendar"
          disabled={!isCurrent}
          onClick={() => save("ics", "text/calendar")}
        >
          Calendar
        </button>
      )}
      <button
        type="button"
        aria-label="Download picture"
        disabled={!isCurrent}
        onClick={() => save("svg", "image/svg+xml")}
      >
        Picture
      </button>
      <button type="button" disabled={!isCurrent} onClick={() => print()}>
        Print
      </button>
    </div>
  );
}

function Empty(): VNode {
  return (
    <div class="empty">
      <h3>No trips yet</h3>
      <p>Add a trip, paste rows from a spreadsheet, or drop a file here. Your plan appears as you type.</p>
    </div>
  );
}

function Problems({ problems }: { problems: readonly InputProblem[] }): VNode {
  const placed = problems.filter(({ field }) => field !== undefined);
  const focusFirst = (): void =>
    document.querySelector<HTMLElement>('[aria-invalid="true"], [data-invalid] :is(input, select)')?.focus();
  return (
    <div class="verdict waiting">
      <h3>{placed.length > 0 ? `${count(placed.length, "field")} to correct` : "Something went wrong"}</h3>
      {problems
        .filter((problem) => !placed.includes(problem))
        .map(({ message }) => (
          <p key={message}>{forThePage(message)}</p>
        ))}
      {placed.length > 0 && (
        <>
          <p>Your plan will be back as soon as the marked {placed.length > 1 ? "fields are" : "field is"} right.</p>
          <button type="button" onClick={focusFirst}>
            {placed.length > 1 ? "Go to the first" : "Go to it"}
          </button>
        </>
      )}
    </div>
  );
}
