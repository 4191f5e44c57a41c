import { essence } from "../../itinerary/values/value-error.js";
import { type Columns, freePlaces, type GivenColumns } from "./columns.js";
import { filledCells, MAX_COLUMNS, type Row } from "./grid.js";
import { holdsDates, isTime } from "./header.js";
import { isHeadedAs, readHeading } from "./headings.js";
import { mayName, peopleIn } from "./people.js";

// Which column holds the travellers, where no heading says so.

/** Whatever its heading, a column holds the travellers if it holds the one who was asked for: even "Name" beside "Country". */
export function findTravellerColumn(
  columns: Columns,
  headings: readonly string[],
  rows: readonly Row[],
  wanted: string,
): void {
  if (columns.has("traveller")) return;
  const holdsWanted = (place: number): boolean => rows.some(({ cells }) => mayName(cells[place] ?? "", wanted));
  const name = columns.get("name");
  const isPerson = name && destinationBeside(columns, headings) !== undefined && holdsWanted(name.place);
  const place = isPerson ? name.place : freePlaces(columns, headings).find(holdsWanted);
  if (place !== undefined) setTravellerColumn(columns, headings, place);
}

/** If that column was to name the trips, the destination beside it does. */
export function setTravellerColumn(columns: Columns, headings: readonly string[], place: number): void {
  const destination = destinationBeside(columns, headings);
  if (columns.get("name")?.place === place && destination !== undefined)
    columns.set("name", { place: destination, isDoubtful: false });
  columns.set("traveller", { place, isDoubtful: false });
}

interface PeopleColumn {
  readonly place: number;
  readonly isGuess: boolean;
}

/** The column that holds people, going by its cells. In rows with no header, that is one that names any of `known`. */
export function columnOfPeople(
  trips: () => readonly Row[],
  columns: Columns,
  { headings, given }: { readonly headings: readonly string[]; readonly given: GivenColumns },
  known: readonly string[],
): PeopleColumn | undefined {
  if (columns.has("traveller") || given.has("traveller")) return undefined;
  if (headings.length === 0) return columnNaming(known, trips(), columns);
  const place = given.has("name") ? undefined : namesOfPeople(trips, columns, headings);
  return place === undefined ? undefined : { place, isGuess: true };
}

/** "Georgia" may be a plan's name and a trip's. So it is a guess unless another column is left to name the trips. */
function columnNaming(known: readonly string[], rows: readonly Row[], columns: Columns): PeopleColumn | undefined {
  const people = known.filter((name) => essence(name) !== "");
  if (people.length === 0) return undefined;
  const taken = new Set([...columns.values()].map(({ place }) => place));
  const isWords = (cell: string): boolean => /\p{L}/u.test(cell) && !holdsDates(cell) && !isTime(cell);
  const worded = Array.from({ length: MAX_COLUMNS }, (_, place) => place).filter(
    (place) => !taken.has(place) && filledCells(rows, place).some(isWords),
  );
  const [place, rival] = worded.filter((at) =>
    filledCells(rows, at).some((cell) => people.some((person) => mayName(cell, person))),
  );
  if (place === undefined) return undefined;
  return { place, isGuess: rival !== undefined || (worded.length === 1 && !columns.has("name")) };
}

/** A second column that could name the trips. */
function destinationBeside(columns: Columns, headings: readonly string[]): number | undefined {
  return freePlaces(columns, headings).find((place) => readHeading(headings[place])?.meaning === "name");
}

/** A column headed "Name" beside a destination may hold people: it does if it holds one name for several, or a "Trip" stands beside it. */
function namesOfPeople(trips: () => readonly Row[], columns: Columns, headings: readonly string[]): number | undefined {
  const other = destinationBeside(columns, headings);
  if (other === undefined) return undefined;
  const named = columns.get("name")?.place ?? -1;
  const [place, where] = isHeadedAs("person", headings[named]) ? [named, other] : [other, named];
  if (!isHeadedAs("person", headings[place])) return undefined;
  const pairs = trips().map(({ cells }) => [cells[place] ?? "", cells[where] ?? ""]);
  const hasRepeats = new Set(pairs.map(String)).size > new Set(pairs.map(([name]) => name)).size;
  const arePeople = pairs.every(([name, destination]) =>
    peopleIn(name).every((one) => couldBePerson(one, destination)),
  );
  return hasRepeats || arePeople || /^trip(name)?$/.test(essence(headings[where])) ? place : undefined;
}

const OCCASION =
  /\b(?:trip|tour|visit|holidays?|vacation|break|conference|congress|summit|forum|meeting|workshop|school|training|fair|expo|show|audit|wedding|festival|offsite|retreat|week(?:end)?|spring|easter|christmas)\b/i;
const PARTICLES = /^(?:van|von|de[lnr]?|d[aiou]s?|l[ae]|bin|binti|al|el|ter)$/;

/** Not "Book fair", "Expo 27", or "Lima again" beside "Lima". */
function couldBePerson(name: string, destination: string): boolean {
  const words = name.split(/\s+/);
  const isSentence = /^\p{Lu}/u.test(name) && words.some((word) => /^\p{Ll}+$/u.test(word) && !PARTICLES.test(word));
  const isPlace = destination !== "" && essence(name).includes(essence(destination));
  return words.length <= 4 && !isSentence && !isPlace && !/\d/.test(name) && !OCCASION.test(name);
}
