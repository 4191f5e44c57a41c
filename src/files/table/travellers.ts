import { type InputError, refusal } from "../../model/input-error.js";
import { type Cure, type Message, message, type Notice, note, warning } from "../../model/notice.js";
import { quote } from "../../model/text.js";
import type { TableAnswers } from "../preview-types.js";
import { columnName, GIVE_COLUMNS } from "./columns.js";
import { few, MAX_COLUMNS, type Row } from "./grid.js";
import type { Layout } from "./layout.js";
import { mayName } from "./people.js";
import { aboutRows } from "./rows.js";
import { rowsOfTab } from "./tabs.js";

// What there is to say about whose rows were read.

/** What follows the limit of trips, where the rows are those of several people. */
export const FOR_ONE_PERSON = " for one person; choose one with --traveller NAME";

export interface Remarked {
  readonly notices: readonly Notice[];
  /** Why the trips may overlap, if they do. */
  readonly hints: readonly Message[];
}

function chooseTraveller(values: readonly string[]): Cure {
  return { kind: "option", option: "traveller", values };
}

/** For all rows read as one person's. */
export function aboutEveryone({ owners, trips, headings, columns, guessedPeople }: Layout): Remarked {
  const { pairs, inTitles } = owners;
  const travellers = [...owners.travellers, ...inTitles];
  const place = columns.get("traveller")?.place ?? guessedPeople;
  if (travellers.length < 2 || place === undefined) return { notices: [], hints: [] };
  const isGuess = guessedPeople !== undefined;
  const names = pairs.length > 0 ? [...owners.wholeNames, ...inTitles] : travellers;
  const verb = isGuess || names.length < 2 || inTitles.length > 0 ? "may name" : "names";
  const found = `column ${columnName(headings, place)} ${verb} several travellers, ${few(names.map(quote))}`;
  const advice = "; choose one with --traveller NAME";
  const details = { facts: { travellers, isGuess }, cure: chooseTraveller(travellers) };
  const doubt = warning("several-travellers", `The ${found}, but all trips were planned for one person's passports`, {
    ...details,
    advice: `${advice}.`,
  });
  const isOneOnAll =
    inTitles.length === 0 && travellers.slice(0, MAX_COLUMNS).some((person) => trips.every(owners.including(person)));
  return {
    notices: [doubt],
    hints: isOneOnAll ? [] : [message("several-travellers", `the ${found}`, { ...details, advice })],
  };
}

/** For people's tabs that were all read as one person's. */
export function tabsAsOne(layouts: readonly Layout[]): Notice {
  const travellers = layouts.map(({ grid }) => grid.sheet ?? "");
  const found = `The tabs are those of several travellers, ${few(travellers.map(quote))}`;
  return warning("several-travellers", `${found}, but all trips were planned for one person's passports`, {
    facts: { travellers, isGuess: false },
    cure: chooseTraveller(travellers),
    advice: "; choose one with --traveller NAME.",
  });
}

/** For one person's rows. */
export function aboutPerson(layout: Layout, traveller: string, { unnamedRows }: TableAnswers): Remarked {
  const { owners, columns } = layout;
  const hasNameAbove = owners.belowAName.length > 0 && owners.travellers.length > 1;
  const unnamed = aboutRows(unnamedRows === "nobody" ? [] : owners.unnamed, columns, (which) =>
    (unnamedRows === "everyone" ? note : warning)(
      "rows-without-traveller",
      `No traveller is named in ${which}, so ${quote(traveller)} was taken to go.`,
      {
        facts: { traveller },
        advice: hasNameAbove
          ? ' A name does not hold for the rows below it: fill in each row\'s names, or write "all".'
          : " Fill in the names.",
      },
    ),
  );
  // With one such cell, its rows are the same whichever it is.
  const pairs = owners.pairs.filter((pair) => mayName(pair, traveller));
  const split = warning(
    "names-split-at-commas",
    `${few(pairs.map(quote))} were each read as two people, so all their rows were taken for ${quote(traveller)}.`,
    {
      facts: { traveller, names: pairs },
      advice: ' If each is one name, give it whole to --traveller. If not, write "&" between people.',
    },
  );
  const notices = [...unnamed, ...(pairs.length > 1 ? [split] : [])];
  const doubts = owners.travellers.length > 1 ? notices.filter(({ level }) => level === "warning") : [];
  return { notices, hints: doubts.map(({ level: _level, ...said }) => said) };
}

/** For a tab that was read as one person's, though its column of travellers, or another tab's, says otherwise. */
export function aboutTab(own: Layout, others: readonly Layout[], traveller: string): Remarked {
  const peopled = (layout: Layout): readonly Row[] => (layout.columns.has("traveller") ? layout.trips : []);
  const isTheirs = own.owners.including(traveller);
  const ofOthers = peopled(own).filter((row) => !isTheirs(row));
  const foreign = aboutRows(ofOthers, own.columns, (which) =>
    warning(
      "rows-name-others",
      ofOthers.some(rowsOfTab(own, traveller))
        ? `The tab ${quote(traveller)} was read whole, though others are named in ${which}.`
        : `Left out ${which} of the tab ${quote(traveller)}, where only others are named.`,
      { facts: { traveller }, advice: " Move the row to its traveller's tab, or mend the name." },
    ),
  );
  const elsewhere = others.flatMap((other) => {
    const sheet = other.grid.sheet ?? "";
    return aboutRows(peopled(other).filter(other.owners.naming(traveller)), other.columns, (which) =>
      warning(
        "named-on-other-tab",
        `Only the tab ${quote(traveller)} was read, though that name is in ${which} of the tab ${quote(sheet)} too.`,
        { facts: { traveller, sheet }, advice: " Check that each of those trips is on both tabs." },
      ),
    );
  });
  return { notices: [...foreign, ...elsewhere], hints: [] };
}

export function namedOnlyInTitle(wanted: string): InputError {
  return refusal("no-such-traveller", `${quote(wanted)} is named on a row of its own, but on no trip`, {
    field: "--traveller",
    facts: { traveller: wanted },
    advice: "; a name does not hold for the rows below it, so fill in each row's names",
  });
}

/** `names` are those that would do, and `tabs` a workbook's tabs of trips. */
export function noSuchTraveller(wanted: string, names: readonly string[] | null, tabs: readonly string[]): InputError {
  const [found, about] = [`no row is for ${quote(wanted)}`, { field: "--traveller", facts: { traveller: wanted } }];
  const otherTabs = tabs.length > 1 ? `; there are trips in the sheets ${few(tabs.map(quote))}` : "";
  const orSheet = otherTabs && "choose one with --sheet";
  return names === null
    ? refusal("no-traveller-column", found + otherTabs, {
        ...about,
        cure: GIVE_COLUMNS,
        advice: `; ${orSheet && `${orSheet}, or `}name the travellers' column with --columns traveller=HEADER`,
      })
    : refusal(
        "no-such-traveller",
        `${found}; ${names.length > 0 ? `the travellers are ${few(names.map(quote))}` : "no row names anyone"}${otherTabs}`,
        {
          ...about,
          cure: chooseTraveller(names),
          advice: orSheet && `; ${orSheet}`,
        },
      );
}
