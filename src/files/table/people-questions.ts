import { message } from "../../model/notice.js";
import { listed, quote } from "../../model/text.js";
import type { ReadingQuestion, TableAnswers } from "../preview-types.js";
import { columnName } from "./columns.js";
import { few } from "./grid.js";
import type { Layout } from "./layout.js";
import { peopleIn } from "./people.js";

/** What must be known before rows can be shared out. Each is asked once, of the first table that raises it. */
export function peopleQuestions(layouts: readonly Layout[], answers: TableAnswers): ReadingQuestion[] {
  const questions = [columnQuestion, commaQuestion, ...(answers.unnamedRows ? [] : [unnamedQuestion])];
  return questions.flatMap((ask) => layouts.flatMap((layout) => ask(layout) ?? []).slice(0, 1));
}

function columnQuestion({ guessedPeople, headings, owners }: Layout): ReadingQuestion | undefined {
  const names = owners.wholeNames;
  if (guessedPeople === undefined || names.length === 0) return undefined;
  const found = `The column ${columnName(headings, guessedPeople)} holds ${few(names.map(quote))}.`;
  return {
    code: "names-are-people",
    title: "Are these people or trips?",
    statement: message("column-may-name-people", found, { facts: { names } }),
    choices: [
      { label: "People", options: { namesArePeople: true } },
      { label: "Trips", options: { namesArePeople: false } },
    ],
  };
}

function commaQuestion({ owners: { pairs } }: Layout): ReadingQuestion | undefined {
  if (pairs.length === 0) return undefined;
  const found = `${quote(pairs[0])} could be two people, or one whose surname comes first.`;
  return {
    code: "commas",
    title: "One person or two?",
    statement: message("comma-in-name", found, { facts: { names: pairs } }),
    choices: [
      { label: `Two people: ${listed(peopleIn(pairs[0]))}`, options: { commas: "between-people" } },
      { label: `One person: ${pairs[0]}`, options: { commas: "within-names" } },
    ],
  };
}

function unnamedQuestion({
  owners: { unnamed, belowAName, travellers, inTitles },
}: Layout): ReadingQuestion | undefined {
  // A sheet with one traveller is that person's.
  if (unnamed.length === 0 || (travellers.length < 2 && inTitles.length === 0)) return undefined;
  const rows = unnamed.map(({ number }) => number);
  const found = `No traveller is named in ${rows.length > 1 ? "rows" : "row"} ${few(rows.map(String))}.`;
  return {
    code: "unnamed-rows",
    title: "Whose are the rows with no name?",
    statement: message("rows-unnamed", found, { facts: { rows } }),
    choices: [
      ...(belowAName.length > 0
        ? [{ label: "They go with the name above", options: { unnamedRows: "above" } } as const]
        : []),
      { label: "They are for everyone", options: { unnamedRows: "everyone" } },
      { label: "Nobody's yet", options: { unnamedRows: "nobody" } },
    ],
  };
}
