import type { VNode } from "preact";
import { count } from "../../../model/text.js";
import { byUrgency, type Glance, glanceAt } from "../../../report/next.js";
import { headline } from "../../../report/summary.js";
import { queriesOf } from "../../draft/facts.js";
import { movesToAnnounce } from "../../draft/moves.js";
import { isCopyDue } from "../../plans/copies.js";
import type { Plans } from "../../plans/plans.js";
import type { Editor } from "../../state/editor.js";
import { useReports } from "../../state/use-reports.js";
import type { Result } from "../../worker/protocol.js";
import { movesTitle } from "../plan/changes.js";
import { Credits } from "./credits.js";
import type { Frame } from "./frame.js";
import { Header, OpenButton } from "./header.js";

const UNFINISHED: Glance = {
  urgency: "unreadable",
  date: null,
  summary: "Something is unfinished, or needs correcting.",
};

const FLAGS: Partial<Record<Glance["urgency"], string>> = {
  overdue: "Overdue",
  "no plan": "No plan",
  unreadable: "To correct",
  today: "Today",
  question: "Question",
  undecided: "Undecided",
};

interface Row {
  readonly editor: Editor;
  readonly result: Result<"plan"> | undefined;
  /** Undefined while the plan is being made. */
  readonly glance: Glance | undefined;
}

/** Everyone's next step, with the overdue first. */
export function OverviewPage({ frame, news }: { frame: Frame; news: string | null }): VNode {
  const { plans, importer } = frame;
  const { followed } = plans;
  const rows = useReports(followed).map((result, place): Row => {
    return { editor: followed[place], result, glance: result && (result.value ? glanceAt(result.value) : UNFINISHED) };
  });
  // Rows that moved as each plan came in could not be aimed at.
  const isReady = rows.every(({ glance }) => glance);
  if (isReady) rows.sort((one, other) => byUrgency(one.glance as Glance, other.glance as Glance));
  const buttons = (
    <>
      <button type="button" onClick={frame.addTraveller}>
        Add a traveller
      </button>
      <OpenButton onOpen={importer.open} />
      <button type="button" onClick={frame.askForLink}>
        Open a link
      </button>
    </>
  );
  return (
    <>
      <Header buttons={buttons} />
      <main class="overview">
        <div class="notices">
          {frame.notices}
          <div role="status">{news && <p class="notice">{news}</p>}</div>
        </div>
        <section class="card" aria-labelledby="whose" aria-busy={!isReady}>
          <h2 id="whose" tabIndex={-1}>
            Everyone's next step
          </h2>
          <ul class="people">
            {rows.map((row) => (
              <Person key={row.editor.store.id} plans={plans} {...row} />
            ))}
          </ul>
        </section>
        <Credits />
      </main>
    </>
  );
}

function Person({ plans, editor, result, glance }: Row & { plans: Plans }): VNode {
  const { draft } = editor.state;
  const report = result?.value;
  const flag = glance && FLAGS[glance.urgency];
  const warnings = (report?.warnings.length ?? 0) + draft.doubts.length + queriesOf(draft).length;
  const moves = movesToAnnounce(draft, report && { draft, report });
  const remarks = [
    report?.status === "planned" && report.trips.length > 0 && headline(report),
    moves.length > 0 && movesTitle(moves),
    warnings > 0 && count(warnings, "warning"),
    isCopyDue(editor) && "Facts to save",
    plans.trialOf(editor) && "A change on trial",
  ].filter(Boolean);
  return (
    <li data-urgency={glance?.urgency}>
      <h3>
        <button type="button" class="link" onClick={() => plans.show(editor)}>
          <bdi>{plans.nameOf(editor)}</bdi>
        </button>
      </h3>
      {flag && <span class="flag">{flag}</span>}
      <p>{glance?.summary ?? "Planning…"}</p>
      {remarks.length > 0 && <p class="help">{remarks.join(" · ")}</p>}
    </li>
  );
}
