import type { VNode } from "preact";
import { demandSentence, headline, NO_SINGLE_FIX } from "../../report/summary.js";
import type { Fix, ImpossibleReport } from "../../report/types.js";
import { Badge } from "./planned.js";
import { Timeline } from "./timeline.js";

interface Props {
  readonly report: ImpossibleReport;
  readonly isCurrent: boolean;
  onFix(fix: Fix): void;
}

export function Impossible({ report, isCurrent, onFix }: Props): VNode {
  return (
    <>
      <div class="verdict bad">
        <h3>{headline(report)}</h3>
        <p>{report.reason}</p>
      </div>
      <h3>
        {report.fixes.length > 1
          ? "Any one of these gives a plan"
          : report.fixes.length === 1
            ? "This gives a plan"
            : "Fixes"}
      </h3>
      {report.fixes.length === 0 && <p>{NO_SINGLE_FIX}</p>}
      <ul class="fixes">
        {report.fixes.map((fix) => (
          <li key={fix.summary}>
            <span>{fix.summary}</span>
            <button type="button" aria-label={`Apply: ${fix.summary}`} disabled={!isCurrent} onClick={() => onFix(fix)}>
              Apply
            </button>
          </li>
        ))}
      </ul>
      <h3>The conflict</h3>
      <Timeline report={report} />
      <ul class="demands">
        {report.demands.map((demand, place) => (
          <li key={demand.tripIndexes[0]} data-trips={demand.tripIndexes.join(" ")}>
            <Badge place={place} />
            <span>
              <bdi class="strong">{demand.visa}</bdi> {demandSentence(demand)}.
            </span>
          </li>
        ))}
      </ul>
    </>
  );
}
