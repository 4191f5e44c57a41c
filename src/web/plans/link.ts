import { allRows, type Draft } from "../draft/draft.js";
import { parseItinerary, parseSnapshot, writeItinerary, writeSnapshot } from "../state/saved.js";

// A plan in a link's fragment, which a browser sends to no server: "#open=1." and the saved form of the draft, as
// gzip in base64url. Gzip ends in a checksum, so a link that was cut short or altered is never read as another plan.

const MARK = "#open=";
const VERSION = "1";
/** Browsers take longer links, but a longer one outlasts few mail programs. */
const MOST_LINK_CHARACTERS = 60_000;
/** A short link could otherwise unpack to more than a phone can hold. */
const MOST_UNPACKED_BYTES = 1_000_000;

export type LinkFault = "no-plan" | "damaged" | "too-large" | "newer";

export function holdsPlan(address: string): boolean {
  return address.includes(MARK);
}

/** The bare itinerary makes the smaller QR code, but warnings must travel. The text of an opened file never does. */
function savedFormOf(draft: Draft): string {
  const hasWarnings = draft.doubts.length > 0 || allRows(draft).some(({ madeUp, was }) => madeUp.length > 0 || was);
  return hasWarnings
    ? writeSnapshot({ draft: { ...draft, source: null, moves: [] }, seen: null })
    : writeItinerary(draft);
}

/** Null if the plan is too large. */
export async function linkTo(page: string, draft: Draft): Promise<string | null> {
  const bytes = new TextEncoder().encode(savedFormOf(draft));
  if (bytes.length > MOST_UNPACKED_BYTES) return null;
  const packed = await new Response(
    new Blob([bytes]).stream().pipeThrough(new CompressionStream("gzip")),
  ).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(""));
  const letters = base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return letters.length > MOST_LINK_CHARACTERS ? null : `${page}${MARK}${VERSION}.${letters}`;
}

/** Takes a link, or a message with one in it. Mail programs break long lines, so white space is passed over. */
export async function draftIn(text: string): Promise<Draft | LinkFault> {
  if (!holdsPlan(text)) return "no-plan";
  const [, version, rest = ""] = /^(\d+)\.([\w\s-]*)/.exec(text.slice(text.indexOf(MARK) + MARK.length)) ?? [];
  if (version !== VERSION) return Number(version) > Number(VERSION) ? "newer" : "damaged";
  const lines = rest.split(/\s+/);
  const unpacked = (await unpack(lines[0])) ?? (await unpack(lines.join("")));
  if (unpacked === null) return "damaged";
  if (unpacked === TOO_LARGE) return "too-large";
  // The checksum held, so what cannot be read was written so, by a page that knows more fields.
  return parseItinerary(unpacked) ?? parseSnapshot(unpacked)?.draft ?? "newer";
}

const TOO_LARGE = Symbol();

/** Null if the letters are not whole gzip of JSON. */
async function unpack(letters: string): Promise<string | typeof TOO_LARGE | null> {
  if (letters.length > MOST_LINK_CHARACTERS) return TOO_LARGE;
  try {
    const bytes = Uint8Array.from(atob(letters.replaceAll("-", "+").replaceAll("_", "/")), (one) => one.charCodeAt(0));
    const reader = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")).getReader();
    const pieces: BlobPart[] = [];
    let size = 0;
    for (let read = await reader.read(); !read.done; read = await reader.read()) {
      size += read.value.length;
      if (size > MOST_UNPACKED_BYTES) return reader.cancel().then(() => TOO_LARGE);
      pieces.push(read.value);
    }
    const text = await new Blob(pieces).text();
    JSON.parse(text);
    return text;
  } catch {
    return null;
  }
}
