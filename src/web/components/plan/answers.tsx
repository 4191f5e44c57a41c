import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { dayOf, isoOf } from "../../../model/days.js";
import { type Answer, visaOf } from "../../../report/answers.js";
import { shortDay } from "../../../report/notation.js";
import type { Report } from "../../../report/types.js";
import type { Chosen } from "../../draft/answers.js";
import { singleClick } from "../../single-click.js";
import type { Refusal } from "../../wording.js";
import type { View } from "./view.js";

/** Each answer's button, and the same beside a day that the user has chosen. */
const LABELS: Readonly<Record<Answer["kind"], readonly [label: string, dated?: string]>> = {
  applied: ["Applied"],
  approved: ["Got the approval"],
  lodged: ["Handed in"],
  received: ["Got it back"],
  expected: ["Still waiting", "Now expected that day"],
  refused: ["Refused"],
  withdrawn: ["Withdrawn", "Withdrawn that day"],
  cancelled: ["Cancel"],
  booked: ["I booked this day", "I booked that day"],
  "not yet": ["Not yet"],
  again: ["Apply again"],
  moved: ["Move the trip", "Leave on that day"],
  passport: [""],
};

const FORMS = ["usual", "move", "rare"] as const;

function labelOf(report: Report, answer: Answer): string {
  const { kind, record, passport } = answer;
  if (kind === "passport") return passport ?? "";
  if (kind === "received" && record.list === "passports") return "Got the new passport";
  if (kind === "received" && visaOf(report, answer)?.ended?.isAsked)
    return record.list === "trips" ? "Got it back with the visa" : "Got it back with the errand done";
  if (kind === "withdrawn" && !answer.isRare) return "Got it back without the visa";
  if (kind === "cancelled") return `Cancel ${answer.visa}`;
  return LABELS[kind][0];
}

/** The answer "yes" to whether the traveller went. `when` is as in "on 3 Feb 2027". */
function wentLabel(report: Report, answer: Answer, when?: string): string {
  // A passport that was asked back may come either way, so the button must say which it records.
  const way = answer.kind === "withdrawn" ? "without" : "with";
  const came = visaOf(report, answer)?.ended?.isAsked ? `It came back ${way} the visa` : "It came";
  return `${came}${when ? ` ${when}` : ""}, and I went`;
}

function isEnding({ kind }: Answer): boolean {
  return kind === "refused" || kind === "withdrawn";
}

interface Props {
  readonly view: View;
  readonly answers: readonly Answer[];
  /** Whether the wait should have ended by today, so that "Still waiting" can mean tomorrow. */
  readonly isDue: boolean;
  /** The answer that also says that the trip was made, if that is asked. */
  readonly went?: Answer;
}

/** One tap for each usual answer, and a small form for another day, another passport, or an end with no visa. */
export function Answers({ view, answers, isDue, went }: Props): VNode | null {
  const { report, today, actions } = view;
  const [form, setForm] = useState<(typeof FORMS)[number] | null>(null);
  const [refusal, setRefusal] = useState<Refusal>(null);
  if (answers.length === 0 || report.provisional || view.isTrial) return null;
  const about = answers[0].visa;
  const give = (answer: Answer, chosen: Chosen): void => {
    const refused = actions.answer(answer, chosen);
    setRefusal(refused);
    if (refused === null) setForm(null);
  };
  const dayOfOneTap = ({ kind, date }: Answer): string | null =>
    date ?? (kind === "expected" && isDue ? isoOf(dayOf(today) + 1) : null);
  const usual = answers.filter(({ isRare, side }) => !isRare || side === null);
  const forms = {
    usual: { title: "Another day", answers: usual.filter(({ side, kind }) => side !== null && kind !== "moved") },
    move: { title: LABELS.moved[0], answers: answers.filter(({ kind }) => kind === "moved") },
    rare: {
      title: "Refused or withdrawn",
      answers: answers.filter((answer) => isEnding(answer) || !usual.includes(answer)),
    },
  };
  return (
    <div class="answers">
      <div class="buttons">
        {usual.map((answer) => {
          const [label, date] = [labelOf(report, answer), dayOfOneTap(answer)];
          const when = answer.side === "past" && date && date !== today ? `on ${shortDay(date)}` : undefined;
          const text = answer === went ? wentLabel(report, answer, when) : when ? `${label} ${when}` : label;
          return (
            (answer.side === null || date !== null) && (
              <button
                type="button"
                key={label}
                class={answer.isRare ? "quiet" : undefined}
                aria-label={answer.kind === "cancelled" ? text : `${text}: ${about}`}
                onClick={singleClick(() => give(answer, { date: date ?? undefined }))}
              >
                <bdi>{text}</bdi>
              </button>
            )
          );
        })}
        {FORMS.filter((name) => forms[name].answers.length > 0).map((name) => (
          <button
            type="button"
            key={name}
            class="quiet"
            aria-expanded={form === name}
            aria-label={`${forms[name].title}: ${forms[name].answers[0].visa}`}
            onClick={() => setForm(form === name ? null : name)}
          >
            {forms[name].title}…
          </button>
        ))}
      </div>
      {form && forms[form].answers.length > 0 && (
        <DayForm key={form} view={view} {...forms[form]} went={form === "usual" ? went : undefined} give={give} />
      )}
      {refusal && (
        <p class="error" role="alert">
          {refusal}
        </p>
      )}
    </div>
  );
}

interface FormProps {
  readonly view: View;
  readonly title: string;
  readonly went: Answer | undefined;
  readonly answers: readonly Answer[];
  give(answer: Answer, chosen: Chosen): void;
}

function DayForm({ view: { report, today }, title, answers, went, give }: FormProps): VNode {
  const [date, setDate] = useState(answers[0].date ?? today);
  const [passport, setPassport] = useState(answers.find(({ kind }) => kind === "lodged")?.passport ?? undefined);
  const field = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => field.current?.focus(), []);
  // A withdrawal on a day ahead is a request to have the passport back by then.
  const isRequest = ({ kind }: Answer): boolean => kind === "withdrawn" && date > today;
  const fits = (answer: Answer): boolean =>
    /^[12]\d{3}-/.test(date) && (isRequest(answer) || (answer.side === "past" ? date <= today : date >= today));
  const datedLabel = (answer: Answer): string => {
    if (isRequest(answer)) return "Asked for it back by that day";
    if (answer === went) return wentLabel(report, answer, "that day");
    return LABELS[answer.kind][1] ?? `${labelOf(report, answer)} that day`;
  };
  return (
    <fieldset class="other-day" aria-label={`${title}: ${answers[0].visa}`}>
      {answers.some(isEnding) && (
        <p class="help">Give the day on which you had the passport back, or have asked to have it.</p>
      )}
      {answers[0].kind === "moved" && <p class="help">Give the new first day. The trip keeps its length.</p>}
      <label>
        Day
        <input type="date" ref={field} value={date} onInput={(event) => setDate(event.currentTarget.value)} />
      </label>
      {passport !== undefined && report.passports.length > 1 && answers[0].record.list !== "passports" && (
        <label>
          Passport
          <select value={passport} onChange={(event) => setPassport(event.currentTarget.value)}>
            {report.passports.map((name) => (
              <option key={name} value={name}>
                {name}
              </option>
            ))}
          </select>
        </label>
      )}
      {answers.map((answer) => (
        <button
          type="button"
          key={answer.kind}
          disabled={!fits(answer)}
          onClick={singleClick(() => give(answer, { date, ...(answer.kind === "lodged" && { passport }) }))}
        >
          {datedLabel(answer)}
        </button>
      ))}
    </fieldset>
  );
}
