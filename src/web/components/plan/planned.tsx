import type { VNode } from "preact";
import { latenessOf } from "../../../formats/sentences.js";
import { nothingNext, splitSteps } from "../../../report/next.js";
import { closedDaysMet, headline, marginSentence } from "../../../report/summary.js";
import { SaferOffer } from "./changes.js";
import { DoneSteps, Steps } from "./steps.js";
import { Timeline } from "./timeline.js";
import type { View } from "./view.js";
import { Applications, SharedVisas } from "./visas.js";

export function Planned({ view }: { view: View }): VNode {
  const { report } = view;
  const closed = closedDaysMet(report);
  const { next, later, done } = splitSteps(report);
  const isAsking = report.questions.length > 0 || view.isQueried;
  const isLate = report.steps.some((step) => step.status !== "done" && latenessOf(step, report.today).length > 0);
  const isAllWell = !isAsking && !report.provisional && report.marginDays !== 0 && !isLate;
  return (
    <>
      <div class={isAllWell ? "verdict next good" : "verdict next"}>
        <h3 class="eyebrow">{isAsking ? "Meanwhile" : report.provisional ? "Best so far" : "Next"}</h3>
        {next.length > 0 ? (
          <Steps view={view} steps={next} label="Next" isNext />
        ) : (
          <p>{isAsking ? "There is nothing else to do." : nothingNext(report)}</p>
        )}
      </div>
      <p class="margin">
        <strong class={report.marginDays === 0 ? "tight" : undefined}>{headline(report)}.</strong>{" "}
        {marginSentence(isAsking ? { ...report, safer: null } : report)}
      </p>
      <SaferOffer view={view} />
      {(isAsking || next.length > 0) && <Timeline view={view} />}
      <Applications report={report} />
      <SharedVisas report={report} />
      {later.length > 0 && !report.provisional && (
        <>
          <h3>After that</h3>
          <Steps view={view} steps={later} label="After that" />
        </>
      )}
      <DoneSteps view={view} steps={done} />
      {closed.length > 0 && (
        <>
          <h3>Closed days counted</h3>
          <p class="help">{closed.join("; ")}. Holiday data can be incomplete, so check with each consulate.</p>
        </>
      )}
    </>
  );
}
