import type { VNode } from "preact";
import { useId } from "preact/hooks";
import { count } from "../../../model/text.js";
import type { Fate, Vanished } from "../../../operations/merge/files.js";
import type { Difference, Lookalikes, Side } from "../../../operations/merge/types.js";
import { changeInWords, isUncancelling, keptDaysInWords, questionInWords, tripInWords } from "../../plans/changes.js";
import { type Answers, isTaken, type Proposal } from "../../plans/proposal.js";
import { forThePage } from "../../wording.js";

/** What each side is called: "Here", and "In the link". */
export type SideNames = Readonly<Record<Side, string>>;

interface Answering {
  readonly answers: Answers;
  onAnswer(answers: Answers): void;
}

const FATES: Readonly<Record<Fate, string>> = { keep: "Keep it", cancel: "It is cancelled", remove: "Remove it" };

function chosen({ answers, onAnswer }: Answering, { key }: Difference, side: Side): void {
  onAnswer({ ...answers, choices: new Map([...answers.choices, [key, side]]) });
}

/** All that a merge would do to one plan, for the user to tick and choose. Every way of arriving shows this. */
export function Differences({
  proposal: { differences, lookalikes, vanished, notices, doubts },
  sides,
  ...answering
}: Answering & { proposal: Proposal; sides: SideNames }): VNode {
  const questions = differences.filter(({ isAsked }) => isAsked);
  const [changes, own] = (["theirs", "mine"] as const).map((side) =>
    differences.filter(({ isAsked, suggested }) => !isAsked && suggested === side),
  );
  const asked = questions.length + lookalikes.length;
  const ticks = (some: readonly Difference[], label: string): VNode => (
    <ul class="events" aria-label={label}>
      {some.map((difference) => (
        <Change key={difference.key} difference={difference} {...answering} />
      ))}
    </ul>
  );
  return (
    <div class="differences">
      {asked > 0 && (
        <>
          <h3>Which is right?{asked > 1 && ` (${asked} questions)`}</h3>
          <ul class="events" aria-label="Questions">
            {lookalikes.map((pair) => (
              <SameOrAnother key={pair.id} pair={pair} {...answering} />
            ))}
            {questions.map((difference) => (
              <Question key={difference.key} difference={difference} sides={sides} {...answering} />
            ))}
          </ul>
        </>
      )}
      {changes.length > 0 && <h3>Changes</h3>}
      {changes.length > 0 && ticks(changes, "Changes")}
      {vanished.length > 0 && <Gone vanished={vanished} {...answering} />}
      {notices.map((notice) => (
        <p key={notice.message} class={notice.level === "warning" ? "warnings" : "help"}>
          {forThePage(notice)}
        </p>
      ))}
      {doubts.map((doubt) => (
        <p key={doubt} class="warnings">
          {doubt}
        </p>
      ))}
      {own.length > 0 && (
        <details>
          <summary>
            {count(own.length, "newer change")} of yours {own.length === 1 ? "stays" : "stay"}
          </summary>
          <p class="help">Tick one to go back to how it is {sides.theirs.toLowerCase()}.</p>
          {ticks(own, "Older values")}
        </details>
      )}
    </div>
  );
}

function Change({ difference, ...answering }: Answering & { difference: Difference }): VNode {
  const isOn = isTaken(difference, answering.answers.choices);
  const days = difference.kind === "kept" ? keptDaysInWords(difference) : [];
  return (
    <li>
      <label class="tick">
        <input
          type="checkbox"
          checked={isOn}
          onChange={() => chosen(answering, difference, isOn ? "mine" : "theirs")}
        />
        <span>
          {difference.suggested === "mine" && <span class="side">Go back: </span>}
          {changeInWords(difference)}{" "}
          {difference.removesFacts && !isUncancelling(difference) && <b class="loss">A recorded fact goes.</b>}
        </span>
      </label>
      {days.length > 0 && (
        <ul class="about help">
          {days.map((line) => (
            <li key={line}>{line}</li>
          ))}
        </ul>
      )}
    </li>
  );
}

interface Option {
  readonly label: VNode | string;
  readonly isChosen: boolean;
  choose(): void;
}

function Choice({
  legend,
  options,
  isInLine,
}: {
  legend: string;
  options: readonly Option[];
  isInLine?: boolean;
}): VNode {
  const name = useId();
  return (
    <li>
      <fieldset class={isInLine ? "fate" : undefined}>
        <legend>{legend}</legend>
        {options.map(({ label, isChosen, choose }, place) => (
          <label class="tick" key={place}>
            <input type="radio" name={name} checked={isChosen} onChange={choose} />
            <span>{label}</span>
          </label>
        ))}
      </fieldset>
    </li>
  );
}

function Question({
  difference,
  sides,
  ...answering
}: Answering & { difference: Difference; sides: SideNames }): VNode {
  const mayStay = difference.kind === "record" && difference.fields.some(({ field }) => field === "lodged");
  const { title, ...values } = questionInWords(difference);
  const options = (["mine", "theirs"] as const).map(
    (side): Option => ({
      label: (
        <>
          <span class="side">{sides[side]}:</span> {values[side]}{" "}
          {side === "theirs" && difference.removesFacts && !mayStay && <b class="loss">(a recorded fact goes)</b>}
        </>
      ),
      isChosen: isTaken(difference, answering.answers.choices) === (side === "theirs"),
      choose: () => chosen(answering, difference, side),
    }),
  );
  return (
    <Choice
      legend={mayStay ? `${title}. If it goes while its passport is away, it stays as cancelled.` : title}
      options={options}
    />
  );
}

function SameOrAnother({
  pair: { id, mine, theirs, guess },
  answers,
  onAnswer,
}: Answering & { pair: Lookalikes }): VNode {
  const others = [...answers.overruled].filter((one) => one !== id);
  const options = (["same", "apart"] as const).map(
    (answer): Option => ({
      label: answer === "same" ? "Yes, it has changed" : "No, it is another",
      isChosen: answers.overruled.has(id) !== (answer === guess),
      choose: () => onAnswer({ ...answers, overruled: new Set(answer === guess ? others : [...others, id]) }),
    }),
  );
  return (
    <Choice
      legend={`You have ${tripInWords(mine)}. Is ${tripInWords(theirs)} the same trip?`}
      options={options}
      isInLine
    />
  );
}

function Gone({ vanished, answers, onAnswer }: Answering & { vanished: readonly Vanished[] }): VNode {
  const withFate = (some: readonly Vanished[], fate: Fate): void =>
    onAnswer({
      ...answers,
      fates: new Map([...answers.fates, ...some.map(({ trip }) => [String(trip.id), fate] as const)]),
    });
  // A trip with facts goes only if the user says so of that trip.
  const bare = vanished.filter(({ hasFacts }) => !hasFacts);
  return (
    <>
      <h3>No longer in the file</h3>
      {bare.length > 1 && (
        <button type="button" onClick={() => withFate(bare, "remove")}>
          {bare.length === vanished.length ? "Remove them all" : `Remove the ${bare.length} with nothing recorded`}
        </button>
      )}
      <ul class="events" aria-label="No longer in the file">
        {vanished.map((one) => {
          const { trip, fates, isCancelled, hasFacts } = one;
          const remarks = [
            isCancelled && "The file has its event as cancelled.",
            fates.includes("remove")
              ? hasFacts && "Removing it also removes its recorded facts."
              : "Its passport is away, so it cannot be removed.",
          ];
          const options = fates.map(
            (fate): Option => ({
              label: FATES[fate],
              isChosen: fate === (answers.fates.get(String(trip.id)) ?? "keep"),
              choose: () => withFate([one], fate),
            }),
          );
          const legend = [`${tripInWords(trip)}. Are you still going?`, ...remarks].filter(Boolean).join(" ");
          return <Choice key={trip.id} legend={legend} options={options} isInLine />;
        })}
      </ul>
    </>
  );
}
