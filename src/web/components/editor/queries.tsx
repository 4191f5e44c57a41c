import type { VNode } from "preact";
import type { Query } from "../../../operations/typed-over.js";
import { shortDay } from "../../../report/notation.js";
import type { Reply } from "../../draft/cures.js";
import { nameOf } from "../../draft/draft.js";
import { withChangeConfirmed, withStillAway, withVisaStartedAgain } from "../../draft/facts.js";
import type { Draft, Row } from "../../draft/types.js";
import { singleClick } from "../../single-click.js";
import type { Editor } from "../../state/editor.js";

// What the page asks when a change by hand could lose track of a passport.

function repliesTo(query: Query, row: Row, today: string): { question: string; replies: Reply[] } {
  const [name, { id }] = [nameOf(row), row];
  const confirm = (draft: Draft): Draft => withChangeConfirmed(draft, id, query);
  if (query.kind === "cleared") {
    return {
      question: `A passport was handed in for ${name} on ${shortDay(query.lodged)}, and you took that out. Where is it now?`,
      replies: [
        {
          label: "Still away",
          change: (draft) => withStillAway(draft, id),
          done: `${name}: the passport is still away.`,
        },
        { label: "I have it", change: confirm, done: `${name}: the passport is no longer recorded as away.` },
      ],
    };
  }
  const change =
    query.kind === "renamed" ? `${name} was called ${query.name}` : `${name} has moved from ${shortDay(query.depart)}`;
  return {
    question: `${change}. Does what you recorded for its visa still hold?`,
    replies: [
      { label: "Yes, the same visa", change: confirm, done: `${name}: the records stay.` },
      {
        label: "No, it needs a new one",
        change: (draft) => withVisaStartedAgain(draft, id, today),
        done: `${name}: its visa is planned anew. What you recorded of the old one is kept.`,
      },
    ],
  };
}

export function RowQuery({ editor, row, query }: { editor: Editor; row: Row; query: Query }): VNode {
  const { question, replies } = repliesTo(query, row, editor.state.today);
  return (
    <div class="warnings query">
      <p>{question}</p>
      <Replies editor={editor} row={row} replies={replies} />
    </div>
  );
}

export function Replies({ editor, row, replies }: { editor: Editor; row: Row; replies: readonly Reply[] }): VNode {
  return (
    <div class="buttons replies">
      {replies.map(({ label, change, done }) => (
        <button
          type="button"
          key={label}
          aria-label={`${label}: ${nameOf(row)}`}
          onClick={singleClick(() => editor.edit(change, { done }))}
        >
          {label}
        </button>
      ))}
    </div>
  );
}
