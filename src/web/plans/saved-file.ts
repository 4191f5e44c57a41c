import type { DocumentPreview } from "../../files/preview-types.js";
import { derivedId } from "../../operations/ids.js";
import { ledgerOfFile } from "../../operations/merge/ledger.js";
import { readLedger, writeLedger } from "../../operations/merge/ledger-text.js";
import { sourcesToSend } from "../../operations/merge/sources.js";
import { type Draft, draftOf } from "../draft/draft.js";
import { parseSources } from "../state/saved.js";
import { itineraryIn } from "./drafts.js";
import { pack, unpack } from "./packing.js";

// A saved file has its ledger, and what its sheets said, in a comment at the end. It is no part of the itinerary, and
// the command keeps comments.

const PREFIX = "#= ";
const EXPLANATION = `${PREFIX}By the next lines the page tells what has changed since it saved this file.`;
const OWN_LINES = /^#= .*(?:\r?\n|$)/gm;
const PACKED_LINES = /^#= ([\w-]+)\s*$/gm;
const LETTERS_OF_A_LINE = /.{1,100}/g;

export async function withLedgerComment(yaml: string, { ledger, sources }: Draft): Promise<string> {
  if (ledger === null) return yaml;
  const known = [writeLedger({ ...readLedger(ledger), writer: null }), JSON.stringify(sourcesToSend(sources))];
  const letters = await pack(known.join("\n"));
  const lines = [EXPLANATION, ...(letters.match(LETTERS_OF_A_LINE) ?? []).map((line) => PREFIX + line)];
  const lineEnd = yaml.includes("\r\n") ? "\r\n" : "\n";
  return [yaml.replace(/\r?\n$/, ""), ...lines, ""].join(lineEnd);
}

/** A record with no id gets the same one each time that its file is opened. */
export async function draftInFile({ itinerary, text }: DocumentPreview): Promise<Draft> {
  const letters = [...text.matchAll(PACKED_LINES)].map(([, line]) => line).join("");
  const unpacked = letters && (await unpack(letters));
  const isOurs = typeof unpacked === "string" && unpacked !== "";
  const source = isOurs || text.includes(EXPLANATION) ? text.replace(OWN_LINES, "") : text;
  const draft = draftOf(itinerary, source, derivedId);
  const [ledgerLine = null, sourcesLine] = isOurs ? unpacked.split("\n") : [];
  const ledger = readLedger(ledgerLine);
  const current = ledger.seen.size > 0 ? ledgerOfFile(ledger, itineraryIn(draft)) : ledger;
  return current.seen.size > 0 ? { ...draft, ledger: writeLedger(current), sources: parseSources(sourcesLine) } : draft;
}
