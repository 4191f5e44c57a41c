import type { VNode } from "preact";
import { applicationNumbers } from "../../../formats/numbering.js";
import { listName } from "../../../formats/sentences.js";
import { isSameRecord, type RecordRef } from "../../../model/record.js";
import { listed } from "../../../model/text.js";
import { longDay } from "../../../report/notation.js";
import type { Report, ReportVisa } from "../../../report/types.js";
import { Badge } from "./badge.js";
import { useFold } from "./fold.js";

export function SharedVisas({ report }: { report: Report }): VNode {
  return (
    <>
      {report.visas
        .filter(({ trips }) => trips.length > 1)
        .map(({ visa, trips, tripIndex }) => (
          <p class="shared" key={tripIndex}>
            {listed(trips)} share one visa: <bdi class="strong">{visa}</bdi>.
          </p>
        ))}
    </>
  );
}

interface Row extends Pick<ReportVisa, "kind" | "visa" | "record" | "tripIndexes" | "passport"> {
  readonly start: string | null;
  readonly end: string | null;
  readonly spareDays: number | null;
  readonly remark: "done" | "e-visa" | null;
}

/** In the order of the timeline's numbers: the applications that take a passport, then the others. */
function rowsOf(report: Report): Row[] {
  const { applications, visas, steps } = report;
  return applicationNumbers(report).flatMap(({ record }): Row | [] => {
    const isIt = (one: { readonly record: RecordRef }): boolean => isSameRecord(one.record, record);
    const stay = applications.find(isIt);
    if (stay) {
      const spareDays = stay.isUnneeded ? null : stay.spareDays;
      return { ...stay, start: stay.lodge, end: stay.back, spareDays, remark: stay.alreadyLodged ? "done" : null };
    }
    const [visa, wait] = [visas.find(isIt), steps.findLast((step) => isIt(step) && step.awaits !== null)];
    if (!visa || !wait) return [];
    const isOnline = wait.awaits === "approval";
    const remark = isOnline ? "e-visa" : visa.lodge === null ? null : "done";
    return { ...visa, start: isOnline ? visa.apply : visa.lodge, end: wait.date, spareDays: wait.spareDays, remark };
  });
}

export function Applications({ report }: { report: Report }): VNode | null {
  const rows = rowsOf(report);
  const noun = rows.every(({ kind }) => kind === "visa") ? "Visa" : "Application";
  const fold = useFold(rows.length, noun.toLowerCase());
  if (rows.length === 0) return null;
  return (
    <>
      <table class="applications" aria-label="Applications">
        <thead>
          <tr>
            {[noun, "Passport", "Hand in on", "Back on", "Spare days"].map((title) => (
              <th key={title} scope="col">
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ kind, visa, record, tripIndexes, passport, start, end, spareDays, remark }, place) => (
            <tr key={`${record.list} ${record.index}`} class={fold.classAt(place)} data-trips={tripIndexes.join(" ")}>
              <th scope="row">
                <span>
                  <Badge place={place} /> <bdi>{listName({ kind, visa })}</bdi>
                </span>
              </th>
              <td data-label="Passport">
                <bdi>{passport}</bdi>
              </td>
              <td data-label={remark === "e-visa" ? "Apply on" : "Hand in on"}>
                {start && <time dateTime={start}>{longDay(start)}</time>}
                {remark === "done" && <small>done</small>}
                {remark === "e-visa" && <small class="instead">apply</small>}
              </td>
              <td data-label={remark === "e-visa" ? "Approved on" : "Back on"}>
                {end && <time dateTime={end}>{longDay(end)}</time>}
                {remark === "e-visa" && <small class="instead">approval</small>}
              </td>
              <td data-label="Spare days" class={spareDays === report.marginDays ? "strong" : undefined}>
                {spareDays}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {fold.button}
    </>
  );
}
