// Everything that the planner has to say is a code and its facts. The sentence is made last, and nothing reads it.

/** An option of `plan`, `readItinerary`, `importItinerary` or `mark`, by its name in the library. */
export type CureOption = string;

/** What would settle a message. Later releases may add kinds. */
export type Cure =
  /** Give an option: a flag in the terminal, and a control on the page. `values` are those that would do. */
  | { readonly kind: "option"; readonly option: CureOption; readonly values?: readonly string[] }
  /** Give a field of the itinerary a value, or take it out. */
  | { readonly kind: "set" | "remove"; readonly field: string; readonly value?: string }
  /** Write two trips with the same dates as the hops of one journey. The fact `otherTrip` is the other's place, from 1. */
  | { readonly kind: "hops" }
  /** Turn the file into an itinerary first. */
  | { readonly kind: "import" };

/** What a message is about, such as `{ trips: ["Delhi"], date: "2027-02-22" }`. */
export type MessageFacts = Readonly<Record<string, string | number | boolean | null | readonly (string | number)[]>>;

/** Plain words, or a name that a face may show in its own way. `text` is how a file's reader knows that name. */
export type Part = string | { readonly kind: "field" | "place"; readonly name: string; readonly text: string };
export type Phrase = Part | readonly Part[];

export interface Message {
  /** Stays the same when the sentence is reworded. */
  readonly code: string;
  readonly message: string;
  readonly facts?: MessageFacts;
  readonly cure?: Cure;
  /** @internal `message` in pieces, for a face to word in its own way. */
  readonly wording?: { readonly statement: readonly Part[]; readonly advice: readonly Part[] };
}

export interface Notice extends Message {
  /** A warning could make the plan wrong, and goes above it. A note goes below. */
  readonly level: "warning" | "note";
}

export interface Details {
  readonly facts?: MessageFacts;
  readonly cure?: Cure;
  /** The cure as the terminal words it, with the punctuation that joins it on: "; choose one with --sheet". */
  readonly advice?: Phrase;
}

/** The name of a field in a sentence. The page shows its label instead. */
export function fieldName(name: string, text = `"${name}"`): Part {
  return { kind: "field", name, text };
}

/** A holiday code in a sentence. The page shows the name of the place instead. */
export function placeName(code: string): Part {
  return { kind: "place", name: code, text: code };
}

/** A template whose names stay names: phrase`give ${fieldName("closed")}`. */
export function phrase(words: TemplateStringsArray, ...values: readonly (Phrase | number)[]): Part[] {
  return words.flatMap((word, place) => {
    const value = values[place] ?? [];
    return [word, ...partsOf(typeof value === "number" ? String(value) : value)];
  });
}

function partsOf(given: Phrase): Part[] {
  return [given].flat();
}

function plainText(given: Phrase): string {
  return partsOf(given)
    .map((part) => (typeof part === "string" ? part : part.text))
    .join("");
}

export function message(code: string, statement: Phrase, { facts, cure, advice = [] }: Details = {}): Message {
  const wording = { statement: partsOf(statement), advice: partsOf(advice) };
  const isRewordable = cure !== undefined || [statement, advice].flat().some((part) => typeof part !== "string");
  return {
    code,
    message: plainText(statement) + plainText(advice),
    ...(facts && { facts }),
    ...(cure && { cure }),
    ...(isRewordable && { wording }),
  };
}

export function warning(code: string, statement: Phrase, details?: Details): Notice {
  return { level: "warning", ...message(code, statement, details) };
}

export function note(code: string, statement: Phrase, details?: Details): Notice {
  return { level: "note", ...message(code, statement, details) };
}

/** The sentences of one level, for the released lists `warnings` and `notes`. */
export function sentencesOf(notices: readonly Notice[], level: Notice["level"]): string[] {
  return notices.flatMap((notice) => (notice.level === level ? notice.message : []));
}

/** Where the terminal's words will not do. Each returns undefined to leave those words as they are. */
export interface Face {
  field?(name: string): string | undefined;
  place?(code: string): string | undefined;
  /** A whole sentence, or "" where the face shows the cure in another way. */
  cure?(cure: Cure, about: Partial<Message>): string | undefined;
}

/** A message in a face's own words, without its pieces. */
export function worded<Said extends Partial<Message>>(said: Said, face: Face = {}): Said {
  const { wording, ...rest } = said;
  if (!wording) return said;
  const inWords = (parts: readonly Part[]): string =>
    parts.map((part) => (typeof part === "string" ? part : (face[part.kind]?.(part.name) ?? part.text))).join("");
  const statement = inWords(wording.statement);
  const cure = said.cure && face.cure?.(said.cure, said);
  if (cure === undefined) return { ...rest, message: statement + inWords(wording.advice) } as Said;
  const ended = /[.?]$/.test(statement) ? statement : `${statement}.`;
  return { ...rest, message: `${ended} ${cure}`.trimEnd() } as Said;
}
