import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { holdsUntil } from "../../../formats/sentences.js";
import { isSameRecord } from "../../../model/record.js";
import { count } from "../../../model/text.js";
import { answersTo, hasBacklog } from "../../../report/answers.js";
import { longDay } from "../../../report/notation.js";
import type { Question } from "../../../report/types.js";
import { curesFor } from "../../draft/cures.js";
import { singleClick } from "../../single-click.js";
import { forThePage, type Refusal } from "../../wording.js";
import { Answers } from "./answers.js";
import type { View } from "./view.js";

// What stands above the plan, because it could make the plan wrong.

export function Questions({ view }: { view: View }): VNode | null {
  const { questions } = view.report;
  if (questions.length === 0) return null;
  const isOverdue = questions.some(({ cause }) => cause === "overdue" || cause === "needed");
  return (
    <div class={`verdict questions ${isOverdue ? "bad" : "waiting"}`}>
      <h3>{count(questions.length, "question")} to answer first</h3>
      <ul>
        {questions.map((question) => (
          <Asked
            key={[question.record.list, question.record.index, question.cause, question.trip?.index].join(" ")}
            {...{ view, question }}
          />
        ))}
      </ul>
      <Backlog view={view} />
    </div>
  );
}

/** One answer for all that has passed, with what it would record. */
function Backlog({ view: { report, isTrial, actions } }: { view: View }): VNode | null {
  const [refusal, setRefusal] = useState<Refusal>(null);
  if (!hasBacklog(report) || report.provisional || isTrial) return null;
  return (
    <div class="backlog">
      <p>
        <b>Did it all go as planned?</b> One answer then records these, so check their days.
      </p>
      <ol aria-label="What would be recorded">
        {report.backlog.map(({ date, summary }, place) => (
          <li key={place}>
            <time dateTime={date}>{longDay(date)}</time>: {summary}
          </li>
        ))}
      </ol>
      <button type="button" onClick={singleClick(() => setRefusal(actions.answerAsPlanned()))}>
        All went as planned
      </button>
      {refusal && (
        <p class="error" role="alert">
          {refusal}
        </p>
      )}
    </div>
  );
}

function Asked({ view, question }: { view: View; question: Question }): VNode {
  const { report, today } = view;
  const answers = answersTo(report, question, today);
  const wait = report.steps.find(
    ({ record, awaits, status }) => awaits !== null && status !== "done" && isSameRecord(record, question.record),
  );
  return (
    <li>
      <p>
        <b>{question.question}</b> {question.background}
      </p>
      {wait?.status === "overdue" && wait.lastSafe && <p class="remark late">{holdsUntil(wait, wait.lastSafe)}</p>}
      <Answers
        {...{ view, answers }}
        isDue={!wait || wait.date <= today}
        went={question.asksIfWent ? answers[0] : undefined}
      />
    </li>
  );
}

export function Warnings({ view: { report, actions } }: { view: View }): VNode | null {
  const warnings = report.notices.filter(({ level }) => level === "warning");
  if (warnings.length === 0) return null;
  return (
    <div class="warnings">
      <ul aria-label="Warnings">
        {warnings.map((warning) => (
          <li key={warning.message}>{forThePage(warning)}</li>
        ))}
      </ul>
      {warnings.flatMap(curesFor).map((cure) => (
        <button type="button" key={cure.label} onClick={singleClick(() => actions.cure(cure))}>
          {cure.label}
        </button>
      ))}
    </div>
  );
}

export function Doubts({ doubts, onChecked }: { doubts: readonly string[]; onChecked(): void }): VNode | null {
  if (doubts.length === 0) return null;
  return (
    <div class="warnings">
      <ul aria-label="Warnings from reading">
        {doubts.map((doubt) => (
          <li key={doubt}>{doubt}</li>
        ))}
      </ul>
      <button type="button" onClick={onChecked}>
        I have checked {doubts.length > 1 ? "these" : "this"}
      </button>
    </div>
  );
}
