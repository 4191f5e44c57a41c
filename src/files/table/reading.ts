import { MAX_TRAVELLERS, MAX_TRIPS, tooManyTrips } from "../../itinerary/limits.js";
import { todayOf } from "../../itinerary/today.js";
import { today } from "../../model/days.js";
import type { ReadingQuestion } from "../preview-types.js";
import { type Dating, datingOf } from "./dating.js";
import type { Grid } from "./grid.js";
import { withHeldVisas } from "./held-visas.js";
import type { Layout, TableOptions } from "./layout.js";
import { distinctNames, isSameName } from "./people.js";
import { peopleQuestions } from "./people-questions.js";
import { type Reader, type Trial, withoutForeignColumns, withoutSpoilingRows, withoutVisaKinds } from "./set-aside.js";
import { recordsOf, type Selection, type Table, tableOf } from "./table.js";
import { chooseTabs, rowsOfTab, type Tabs } from "./tabs.js";
import {
  aboutEveryone,
  aboutPerson,
  aboutTab,
  FOR_ONE_PERSON,
  namedOnlyInTitle,
  noSuchTraveller,
  type Remarked,
  tabsAsOne,
} from "./travellers.js";
import { yearQuestion } from "./year-question.js";

// A sheet is read in two steps. All that is inferred, such as the columns and the order of day and month, is inferred
// once, from every row. Only then are the rows shared out, so nobody's reading depends on which rows are theirs.

export interface Reading {
  /** Everyone who is named, or may be. */
  readonly travellers: readonly string[];
  /** Those of them who are surely people, and so have rows of their own. */
  readonly people: readonly string[];
  /** The one whose rows were asked for, as the table spells the name. */
  readonly traveller?: string;
  questions(): ReadingQuestion[];
  /** One person's rows, or all rows as if they were one person's. There is a table for each tab that has any. */
  tablesOf(person: string | undefined): Promise<Table[]>;
}

export async function readSheet(grid: Grid, options: TableOptions, trial: Trial): Promise<Reading> {
  const tabs = chooseTabs(grid, options, options.traveller ?? options.travellerIfNamed);
  const namesIn = ({ grid: { sheet = "" }, owners }: Layout): readonly string[] =>
    tabs.arePeople ? [sheet] : owners.travellers;
  const travellers = distinctNames(tabs.layouts.flatMap(namesIn));
  const people = distinctNames(
    tabs.layouts.filter(({ guessedPeople }) => guessedPeople === undefined).flatMap(namesIn),
  );
  const traveller = travellerIn(tabs, people, grid, options);
  const isShared = traveller !== undefined || (options.isLenient === true && people.length > 0);
  const datingFor = (layouts: readonly Layout[]): Dating => {
    const isReadWhole = !isShared && layouts.length === 1 && options.match === undefined && !options.yearStart;
    return datingOf(isReadWhole ? [] : layouts.flatMap(recordsOf), options);
  };
  const readerFor = (person: string | undefined, first: Layout, dating: Dating): Reader => {
    const { notices, hints } = remarksOn(person, first, tabs, options);
    // The passports that were given are those of the one who was asked for.
    const passports = person === traveller ? passportNames(options) : [];
    const rowsOf = (name: string): Selection["includes"] =>
      tabs.arePeople ? rowsOfTab(first, name) : first.owners.including(name);
    const includes = person === undefined ? () => true : rowsOf(person);
    const selection = { traveller: person, includes, match: options.match, passports, dating, hints };
    return (layout) =>
      withHeldVisas(tableOf(layout, { ...selection, notices: [...tabs.notices, ...notices] }), options.dateOrder);
  };

  const found = tabs.layouts.map((layout) => withoutVisaKinds(layout, options));
  const firstDating = datingFor(found);
  const layouts: Layout[] = [];
  for (const layout of found) {
    const own = isShared && layout.guessedPeople === undefined ? namesIn(layout).slice(0, MAX_TRAVELLERS) : [];
    const readers = (own.length > 0 ? own : [undefined]).map((person) => readerFor(person, layout, firstDating));
    layouts.push(await withoutForeignColumns(layout, readers, trial));
  }
  // A column that was set aside says nothing of our dates.
  const dating = layouts.every((layout, place) => layout === found[place]) ? firstDating : datingFor(layouts);

  return {
    travellers,
    people,
    traveller,
    questions: () => [
      ...tabs.questions,
      ...(tabs.arePeople ? [] : peopleQuestions(found, options)),
      ...(options.yearStart ? [] : yearQuestion(found.flatMap(recordsOf), todayOf(options) ?? today())),
    ],
    async tablesOf(person) {
      const theirs = layouts.filter((layout) => !tabs.arePeople || !person || isSameName(namesIn(layout)[0], person));
      const tables = await Promise.all(
        theirs.map((layout) => withoutSpoilingRows(layout, readerFor(person, layout, dating), trial)),
      );
      const isSeveral = person === undefined && people.length > 1;
      // Where someone will see it, a team's sheet is yet to be shared out, and the limit is each person's.
      if (tables.flatMap(({ trips }) => trips).length > MAX_TRIPS && !(isSeveral && options.isLenient))
        throw tooManyTrips(isSeveral ? FOR_ONE_PERSON : undefined);
      return tables;
    },
  };
}

/** The one whose rows are to be read, as the table spells the name. */
function travellerIn(tabs: Tabs, people: readonly string[], grid: Grid, options: TableOptions): string | undefined {
  const wanted = options.traveller ?? options.travellerIfNamed;
  if (wanted === undefined) return undefined;
  const spelt = people.find((name) => isSameName(name, wanted));
  if (spelt !== undefined || options.traveller === undefined) return spelt;
  if (tabs.arePeople) throw noSuchTraveller(wanted, people, []);
  // A whole cell may be asked for, such as "Ana & Ben".
  if (tabs.layouts.some(({ trips, owners }) => trips.some(owners.naming(wanted)))) return wanted;
  if (tabs.layouts.some(({ owners }) => owners.inTitles.some((name) => isSameName(name, wanted))))
    throw namedOnlyInTitle(wanted);
  const named = tabs.layouts.filter(({ columns }) => columns.has("traveller"));
  const names = named.flatMap(({ owners }) => (owners.pairs.length > 0 ? owners.wholeNames : owners.travellers));
  const sheets = (grid.tabs ?? []).flatMap(({ name, isPeer, isHidden }) => (isPeer || isHidden ? name : []));
  throw noSuchTraveller(wanted, named.length > 0 ? distinctNames(names) : null, sheets);
}

function remarksOn(person: string | undefined, layout: Layout, tabs: Tabs, options: TableOptions): Remarked {
  if (!tabs.arePeople) return person === undefined ? aboutEveryone(layout) : aboutPerson(layout, person, options);
  const others = tabs.layouts.filter(({ grid }) => grid !== layout.grid);
  if (person !== undefined) return aboutTab(layout, others, person);
  return { notices: layout.grid === tabs.layouts[0].grid ? [tabsAsOne(tabs.layouts)] : [], hints: [] };
}

function passportNames({ overrides }: TableOptions): string[] {
  const passports = overrides?.passports;
  return Array.isArray(passports) ? passports.map((one) => String(one?.name ?? one)) : [];
}
