import { Composer, CST, type Document, isMap, isNode, isScalar, isSeq, Lexer, LineCounter, Parser, visit } from "yaml";
import { NAMES } from "../itinerary/field-names.js";
import { MAX_TRIPS, tooManyTrips } from "../itinerary/limits.js";
import type { Path, Source } from "../itinerary/source.js";
import { isRecord } from "../itinerary/standardise.js";
import { badInput, type InputError, problemAt, refusal } from "../model/input-error.js";
import { message } from "../model/notice.js";
import { printable } from "../model/text.js";
import { type Splice, spliced } from "./editor/splices.js";
import { withoutBorrowedFacts } from "./merges.js";

const MAX_NESTING = 20;
const LONG_BLANK = 200;
/** Each takes about 300 bytes of memory. The most trips need fewer, unless they hold long lists. */
const MAX_TOKENS = 400_000;
/** Enough for each trip to share a few values, and far too few for an alias bomb. */
const MAX_ALIASES = 10 * MAX_TRIPS;
/** The library checks each key against all before it. */
const MAX_KEYS = 100;

export interface ParsedDocument {
  readonly document: Document.Parsed;
  /** What was parsed. It is as long as the text that was given, so a node's range holds in both. */
  readonly masked: string;
  lineAt(offset: number): number;
}

/** Reads YAML, and so JSON too. Every value is kept as the text that was typed, so `012345` and `NO` stay as they are. */
export function readDocument(text: string): Source {
  const { document, lineAt } = parseDocument(text);
  const { data, notices } = contentOf(document);
  if (isRecord(data) && "status" in data && "applications" in data) {
    const advice = "; give it the file that the plan was made from";
    throw refusal("is-a-plan", "this is a report that the planner wrote, and no itinerary", { advice });
  }
  const isBareList = isSeq(document.contents);
  return {
    data,
    notices,
    locate: (path) => ({ line: lineAt(offsetOf(document.contents, isBareList ? path.slice(1) : path)) }),
  };
}

/** Turns what people's editors add into YAML, letter for letter. */
function mask(text: string): string {
  const blank = (match: string): string => " ".repeat(match.length);
  const plain = text
    .replace(/\r(?!\n)/g, "\n")
    .replace(/(?<=^\ufeff?)```\w{0,10}$/gm, blank)
    .replace(/^[ \u00a0]+|(?<=[:-])\u00a0/gm, blank)
    // Editors allow such comments in JSON.
    .replace(/^(\ufeff?[ \t]{0,80})\/\//gm, "$1# ");
  const isJson = /^[[{]/.test(/^[^#\s].*|^[ \t]{1,80}[^#\s]/m.exec(plain)?.[0].trim() ?? "");
  return isJson ? plain.replace(/"(?:[^"\\\n]|\\.)*"?| \/\//g, (match) => (match === " //" ? " # " : match)) : plain;
}

export function parseDocument(original: string): ParsedDocument {
  const parsed = parseMasked(mask(original));
  if (!original.includes("//")) return parsed;
  // Only parsing shows which lines lie within a value, where "//" begins no comment.
  const restored: Splice[] = [];
  visit(parsed.document, {
    Scalar(_, { range }) {
      const [start = 0, end = 0] = range ?? [];
      const body = parsed.masked.slice(start, end);
      for (const { index } of body.matchAll(/# /g)) {
        const at = start + index;
        if (original.startsWith("//", at)) restored.push({ start: at, end: at + 2, text: "//" });
      }
    },
  });
  return restored.length === 0 ? parsed : parseMasked(spliced(mask(original), restored));
}

function parseMasked(masked: string): ParsedDocument {
  // The parser keeps a token for every line, so a long run of blank ones becomes one.
  const runs: { readonly end: number; readonly lost: number }[] = [];
  const text = masked.replace(/\n\s+/g, (run: string, start: number) => {
    const length = run.lastIndexOf("\n");
    if (length < LONG_BLANK) return run;
    let lost = -1;
    for (let at = 0; at < length; at = run.indexOf("\n", at + 1)) lost++;
    runs.push({ end: start + length, lost });
    return `\n${" ".repeat(length - 1)}${run.slice(length)}`;
  });
  const lines = new LineCounter();
  const lineAt = (offset: number): number =>
    runs.reduce((line, { end, lost }) => line + (end < offset ? lost : 0), Math.max(1, lines.linePos(offset).line));
  const composer = new Composer({ schema: "failsafe", customTags: ["null"], merge: true, logLevel: "silent" });
  const documents = [...composer.compose(boundedTokens(text, lines), true, text.length)];
  const [document, second] = documents.filter(
    (one, place) => place === 0 || !isScalar(one.contents) || one.contents.value,
  );
  const tab = document.errors.find(({ code }) => code === "TAB_AS_INDENT");
  if (tab)
    throw refusal("tab-indent", "YAML is indented with spaces, but this has a tab", { line: lineAt(tab.pos[0]) });
  if (document.errors.length > 0) {
    // One slip in the syntax sets off many more, so only the first on each line is worth reading.
    const errors = document.errors.map(({ pos, code, message: cause }) =>
      problemAt(
        { line: lineAt(pos[0]) },
        message("bad-syntax", `not valid YAML or JSON: ${printable(cause)}`, { facts: { cause: code } }),
      ),
    );
    throw badInput(errors.filter(({ line }, i) => errors[i - 1]?.line !== line).slice(0, 10));
  }
  if (second)
    throw refusal("second-document", "a second document begins here; expected one", { line: lineAt(second.range[0]) });
  return { document, masked: text, lineAt };
}

function* boundedTokens(text: string, lines: LineCounter): Generator<CST.Token> {
  const parser = new Parser(lines.addNewLine);
  lines.addNewLine(0);
  let tokens = 0;
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    const line = lines.lineStarts.length;
    if (parser.stack.length > MAX_NESTING)
      throw refusal("nested-too-deep", `it is nested more than ${MAX_NESTING} deep`, {
        line,
        facts: { limit: MAX_NESTING },
      });
    if (++tokens > MAX_TOKENS) throw tooManyValues(parser.stack, line);
    const top = parser.stack.at(-1);
    const isMapping = top?.type === "block-map" || (top?.type === "flow-collection" && top.start.source === "{");
    if (isMapping && top.items.length > MAX_KEYS)
      throw refusal("too-many-fields", `there are more than ${MAX_KEYS} fields in one place`, {
        line,
        facts: { limit: MAX_KEYS },
      });
  }
  yield* parser.end();
}

/** `open` are the lists and records that the parser is inside, from the document down. */
function tooManyValues(open: readonly CST.Token[], line: number): InputError {
  const [, top, inner] = open;
  const { key } = (CST.isCollection(top) && top.items.at(-1)) || {};
  const isTrips = !key || NAMES.top.match(CST.resolveAsScalar(key, false, () => {})?.value ?? "")?.field === "trips";
  const trips = key ? inner : top;
  // The parser begins an item before it knows that there is one.
  if (isTrips && CST.isCollection(trips) && trips.items.length > MAX_TRIPS + 1) return tooManyTrips();
  const limit = MAX_TOKENS.toLocaleString("en");
  return refusal("too-many-values", `by here it holds over ${limit} values, signs and comments, which is the limit`, {
    line,
    facts: { limit: MAX_TOKENS },
    advice: "; shorten its lists, such as by writing days in a row as 2027-02-01..2027-02-14",
  });
}

/** The document as plain values, with its aliases followed. A bare list is a list of trips. */
export function dataOf(document: Document): unknown {
  return contentOf(document).data;
}

function contentOf(document: Document): ReturnType<typeof withoutBorrowedFacts> {
  const data = withAliasesFollowed(document);
  return withoutBorrowedFacts(Array.isArray(data) ? { trips: data } : data, document.contents);
}

function withAliasesFollowed(document: Document): unknown {
  try {
    return document.toJS({ maxAliasCount: MAX_ALIASES });
  } catch (error) {
    throw refusal("bad-alias", `its aliases cannot be followed: ${printable((error as Error).message)}`);
  }
}

/** Where a value begins or, if it is not there, the record that lacks it. */
function offsetOf(node: unknown, [step, ...rest]: Path): number {
  const here = isNode(node) ? (node.range?.[0] ?? 0) : 0;
  if (isSeq(node) && typeof step === "number" && step < node.items.length) return offsetOf(node.items[step], rest);
  if (!isMap(node) || typeof step !== "string") return here;
  const pair =
    node.items.find(({ key }) => String(key) === step) ??
    node.items.find(({ key, value }) =>
      Object.values(NAMES).some(
        (names) => names.match(String(key), isScalar(value) ? value.value : null)?.field === step,
      ),
    );
  if (!pair) return here;
  return rest.length > 0 ? offsetOf(pair.value, rest) : offsetOf(pair.key, []);
}
