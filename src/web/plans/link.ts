import type { TypedFields } from "../../operations/half-typed.js";
import { ledgerOfLink, stamped } from "../../operations/merge/ledger.js";
import { readLedger, writeLedger } from "../../operations/merge/ledger-text.js";
import { type KnownSource, sourcesToSend } from "../../operations/merge/sources.js";
import { allRows, type Draft } from "../draft/draft.js";
import { parseItinerary, parseSnapshot, parseSources, writeItinerary, writeSnapshot } from "../state/saved.js";
import { itineraryIn } from "./drafts.js";
import { MOST_UNPACKED_BYTES, pack, TOO_LARGE, unpack } from "./packing.js";

// A plan in a link's fragment, which a browser sends to no server: "#open=2." and packed lines of JSON: the saved form
// of the draft, its ledger, and what its sheets said. Version 1 has only the first line, and no hyphens put in.

const MARK = "#open=";
const VERSION = 2;
/** Browsers take longer links, but a longer one outlasts few mail programs. */
const MOST_LINK_CHARACTERS = 60_000;
/** What the largest QR code holds. */
const MOST_QR_BYTES = 2953;
/** Messengers are reported to end a link after 300 letters and digits in a row, so a hyphen follows each such run. */
const RUN = /(.{250})(?=.)/g;
const RUN_AND_HYPHEN = /(.{250})-/g;

/** Stands for a sheet's cell that says what the plan does, as most do. No cell is empty. */
const AS_IN_PLAN = "";

type Value = TypedFields[string];

export type LinkFault = "no-plan" | "damaged" | "too-large" | "newer";

export function holdsPlan(address: string): boolean {
  return address.includes(MARK);
}

/** The bare itinerary makes the smaller QR code, but warnings must travel. The text of an opened file never does. */
function savedFormOf(draft: Draft): string {
  const hasWarnings = draft.doubts.length > 0 || allRows(draft).some(({ madeUp, was }) => madeUp.length > 0 || was);
  return hasWarnings
    ? writeSnapshot({ draft: { ...draft, source: null, moves: [], ledger: null, sources: [] }, seen: null })
    : writeItinerary(draft);
}

/** A ledger that lags behind its draft would pass new values off as old ones. */
function ledgerLineOf(draft: Draft): string {
  const ledger = readLedger(draft.ledger);
  const isUpToDate = stamped(ledger, itineraryIn(draft)) === ledger;
  return isUpToDate ? writeLedger({ ...ledger, writer: null }, { withPrints: false }) : "";
}

/** Null if the plan is too large. What its sheets said is left out where that alone would cost the link, or its QR code. */
export async function linkTo(page: string, draft: Draft): Promise<string | null> {
  const lines = [savedFormOf(draft), ledgerLineOf(draft)];
  const shortened = (cell: Value, own: Value): Value => (cell && String(cell) === String(own) ? AS_IN_PLAN : cell);
  const sources = withCells(sourcesToSend(draft.sources), draft, shortened);
  const bare = await linkOf(page, lines);
  const full = bare !== null && sources.length > 0 ? await linkOf(page, [...lines, JSON.stringify(sources)]) : null;
  return full !== null && fitsQrCode(full) === fitsQrCode(bare ?? "") ? full : bare;
}

/** The sources with each cell replaced, given what its trip has in that field. */
function withCells(
  sources: readonly KnownSource[],
  draft: Draft,
  replace: (cell: Value, own: Value) => Value,
): KnownSource[] {
  const trips = new Map(itineraryIn(draft).trips.map((trip): [unknown, TypedFields] => [trip.id, trip]));
  const replaced = ({ id, ...cells }: TypedFields): TypedFields => ({
    id,
    ...Object.fromEntries(Object.entries(cells).map(([field, cell]) => [field, replace(cell, trips.get(id)?.[field])])),
  });
  return sources.map((source) => ({ ...source, said: { trips: source.said.trips.map(replaced) } }));
}

export function fitsQrCode(link: string): boolean {
  return link.length <= MOST_QR_BYTES;
}

async function linkOf(page: string, lines: readonly string[]): Promise<string | null> {
  const text = lines.join("\n");
  if (new Blob([text]).size > MOST_UNPACKED_BYTES) return null;
  const letters = await pack(text);
  return letters.length > MOST_LINK_CHARACTERS ? null : `${page}${MARK}${VERSION}.${letters.replace(RUN, "$1-")}`;
}

/** Takes a link, or a message with one in it. Mail programs break long lines, so white space is passed over. */
export async function draftIn(text: string): Promise<Draft | LinkFault> {
  if (!holdsPlan(text)) return "no-plan";
  const [, digits, rest = ""] = /^(\d+)\.([\w\s-]*)/.exec(text.slice(text.indexOf(MARK) + MARK.length)) ?? [];
  const version = Number(digits);
  if (version !== 1 && version !== VERSION) return version > VERSION ? "newer" : "damaged";
  const opened = (written: string): ReturnType<typeof unpack> => {
    const letters = version === 1 ? written : written.replace(RUN_AND_HYPHEN, "$1");
    return letters.length > MOST_LINK_CHARACTERS ? Promise.resolve(TOO_LARGE) : unpack(letters);
  };
  const lines = rest.split(/\s+/);
  const unpacked = (await opened(lines[0])) ?? (await opened(lines.join("")));
  if (unpacked === TOO_LARGE) return "too-large";
  const [saved, ledger, sources] = unpacked?.split("\n") ?? [];
  if (!isJson(saved)) return "damaged";
  const draft = parseItinerary(saved) ?? parseSnapshot(saved)?.draft;
  // The checksum held, so what cannot be read was written so, by a page that knows more fields.
  if (!draft) return "newer";
  return {
    ...draft,
    sources: withCells(parseSources(sources), draft, (cell, own) => (cell === AS_IN_PLAN ? own : cell)),
    ledger: ledger ? writeLedger(ledgerOfLink(readLedger(ledger), itineraryIn(draft))) : null,
  };
}

function isJson(text = ""): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
