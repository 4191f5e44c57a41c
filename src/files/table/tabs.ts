import { message, type Notice, warning } from "../../model/notice.js";
import { quote } from "../../model/text.js";
import type { ReadingQuestion } from "../preview-types.js";
import { few, type Grid, type Row, refuseTooManyRows, type Tab } from "./grid.js";
import { findHeader } from "./header.js";
import { type Layout, layOut, type TableOptions } from "./layout.js";
import { isSameName } from "./people.js";

// Which of a workbook's tabs are read. Each has its own header, since each may be kept by someone else.

const MOST_OFFERED_ALONE = 6;

export interface Tabs {
  readonly layouts: readonly Layout[];
  /** Whether each is the person's whom it is named after. */
  readonly arePeople: boolean;
  /** What was not read. */
  readonly notices: readonly Notice[];
  readonly questions: readonly ReadingQuestion[];
}

/** `wanted` is the one whose rows are to be read, if anyone's. */
export function chooseTabs(grid: Grid, options: TableOptions, wanted: string | undefined): Tabs {
  const { tabs = [], choiceNotices = [] } = grid;
  const peers = tabs.filter(({ isPeer }) => isPeer);
  const answer = peers.length > 1 || options.tabs === "people" ? options.tabs : undefined;
  const own = tabs.find(({ name, isHidden }) => wanted !== undefined && !isHidden && isSameName(name, wanted));
  const arePeople = answer ? answer === "people" : own !== undefined && !isListFor(own.name, grid, options);
  if (!arePeople && !answer) {
    const questions = peers.length > 1 ? [tabsQuestion(peers.map(({ name }) => name))] : [];
    return { layouts: [layOut(grid, options)], arePeople, notices: choiceNotices, questions };
  }
  const theirs = arePeople ? own : undefined;
  const read = tabs.filter((tab) => tab.isPeer || tab === theirs);
  refuseTooManyRows(read.flatMap(({ rows }) => rows));
  const main = theirs ?? read[0];
  const headingsOf = ({ rows }: Tab): string => JSON.stringify(findHeader(rows, options.columns).headings);
  const layouts = read.map((tab) =>
    layOut(
      { ...grid, rows: tab.rows, hiddenColumns: tab.hiddenColumns, sheet: tab.name },
      {
        ...options,
        ...(arePeople && {
          traveller: undefined,
          travellerIfNamed: undefined,
          people: undefined,
          namesArePeople: false,
        }),
        // Columns are chosen with one tab in view, and a fault in another is no reason to refuse that one.
        columns: headingsOf(tab) === headingsOf(main) ? options.columns : undefined,
        isLenient: options.isLenient || tab !== main,
      },
    ),
  );
  const notices = theirs ? [] : leftOut(tabs.filter((tab) => !read.includes(tab)));
  return { layouts, arePeople, notices, questions: [] };
}

/** Whether the first tab lists this person's trips among others', and so is not just another person's that mentions them. */
function isListFor(person: string, grid: Grid, { columns, ...options }: TableOptions): boolean {
  const isOwn = isSameName(grid.sheet ?? "", person);
  const { owners, trips } = layOut(grid, { ...options, columns: isOwn ? columns : undefined, isLenient: true });
  const isNamed = (name: string): boolean => trips.some(owners.naming(name));
  const isAlone = (grid.tabs ?? []).filter(({ isPeer }) => isPeer).length < 2;
  return isOwn ? isAlone && isNamed(person) : isNamed(person) && !isNamed(grid.sheet ?? "");
}

/** A tab is its person's throughout, unless its column of travellers names that person on some rows and only others on the rest. */
export function rowsOfTab({ owners, trips }: Layout, person: string): (row: Row) => boolean {
  return trips.some(owners.naming(person)) ? owners.including(person) : () => true;
}

function leftOut(tabs: readonly Tab[]): Notice[] {
  const names = tabs.map(({ name, isHidden }) => quote(name) + (isHidden ? " (hidden)" : ""));
  const said = `Left out the ${tabs.length > 1 ? "tabs" : "tab"} ${few(names)}, though there are dates there.`;
  const facts = { sheets: tabs.map(({ name }) => name) };
  const advice = " To have a tab read, show it and head its columns like the others.";
  return tabs.length === 0 ? [] : [warning("tabs-left-out", said, { facts, advice })];
}

function tabsQuestion(sheets: readonly string[]): ReadingQuestion {
  return {
    code: "tabs",
    title: "What are the tabs?",
    statement: message("several-tabs", `There are trips in the tabs ${few(sheets.map(quote))}.`, { facts: { sheets } }),
    choices: [
      { label: "Each tab is one person's", options: { tabs: "people" } },
      { label: "They are parts of one list", options: { tabs: "together" } },
      ...sheets.slice(0, MOST_OFFERED_ALONE).map((sheet) => ({ label: `Only ${quote(sheet)}`, options: { sheet } })),
    ],
  };
}
