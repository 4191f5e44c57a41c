import { PASSPORT_FIELDS, TOP_FIELDS, TRIP_FIELDS } from "../itinerary/fields.js";
import { describeProblem, InputError, type InputProblem } from "../model/input-error.js";
import { type Cure, type Face, type Message, worded } from "../model/notice.js";
import { capitalised } from "../model/text.js";
import { placeNames } from "./places.js";

const FIELDS: Readonly<Record<string, { readonly label: string } | undefined>> = {
  ...TOP_FIELDS,
  ...PASSPORT_FIELDS,
  ...TRIP_FIELDS,
};

/** The setting `earliest`, which on the page is followed by "before each departure". */
export const EARLIEST_LABEL = "Apply no more than";

/** Where the terminal names a flag, the page has a control beside the message, and so says nothing. */
function cureOnThePage(cure: Cure): string | undefined {
  // Such a cure adds a second place to home, which the list of homes offers.
  if (cure.kind === "option" && cure.option === "home" && cure.values?.length === 1)
    return `If that is home too, choose "${cure.values[0]}" as your home.`;
  if (cure.kind === "option") return cure.option === "dateOrder" ? "Write such dates as 2027-04-03 to be sure." : "";
  if (cure.kind === "hops") return "Is it one trip with two visas, such as a transit visa? If not, change its dates.";
  if (cure.kind === "import" || (cure.kind === "remove" && cure.field === "from")) return "";
  if (cure.field !== "holidays" || cure.kind !== "set") return undefined;
  return cure.value
    ? 'Choose its region in the same list, or "national holidays only".'
    : `Choose a country under "${TOP_FIELDS.holidays.label}".`;
}

/** A country keeps its code beside its name, since a sentence may call it a code. */
function placeOnThePage(code: string): string | undefined {
  const [country, region] = placeNames().get(code)?.split(": ") ?? [];
  return region ?? (country && `${code} (${country})`);
}

const PAGE: Face = {
  field: (name) => FIELDS[name] && `"${FIELDS[name].label}"`,
  place: placeOnThePage,
  cure: cureOnThePage,
};

type Said = Partial<Message> & Pick<Message, "message">;

function asSentence(text: string): string {
  return capitalised(text) + (text.endsWith(".") || text.endsWith("?") ? "" : ".");
}

/** A message as a sentence, with the page's labels and names of places. */
export function forThePage(said: Said): string {
  return asSentence(worded(said, PAGE).message);
}

/** The same with its place in a file. */
export function placedInFile(problem: InputProblem): string {
  return asSentence(describeProblem(worded(problem, PAGE)));
}

/** The same without its cure, for a dialog that is the cure. */
export function statementOf(said: Said): string {
  return asSentence(worded(said, { ...PAGE, cure: () => "" }).message);
}

/** Why an action was not taken, in words for the user. Null if there is nothing to say. */
export type Refusal = string | null;

export function refusalOf(act: () => void): Refusal {
  try {
    act();
    return null;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error.problems.map(forThePage).join(" ");
  }
}

export function isCuredBy({ cure }: Partial<Message>, ...options: string[]): boolean {
  return cure?.kind === "option" && options.includes(cure.option);
}

/** The values of an option that these messages offer. */
export function choicesIn(messages: readonly Partial<Message>[], option: string): string[] {
  const cures = messages.map(({ cure }) => cure);
  return [
    ...new Set(cures.flatMap((cure) => (cure?.kind === "option" && cure.option === option && cure.values) || [])),
  ];
}
