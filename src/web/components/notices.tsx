import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { download } from "../download.js";
import { forThePage } from "../state/marks.js";
import type { Store } from "../state/storage.js";
import type { Importer } from "../state/use-import.js";

const ENCODINGS = [
  ["windows-1252", "Western European"],
  ["windows-1250", "Central European"],
  ["windows-1251", "Cyrillic"],
  ["windows-1253", "Greek"],
  ["windows-1254", "Turkish"],
  ["windows-1255", "Hebrew"],
  ["windows-1256", "Arabic"],
  ["windows-1257", "Baltic"],
  ["windows-874", "Thai"],
  ["gb18030", "Simplified Chinese"],
  ["big5", "Traditional Chinese"],
  ["shift_jis", "Japanese"],
  ["euc-kr", "Korean"],
  ["macintosh", "Mac Roman"],
];

export function StorageNotices({ store }: { store: Store }): VNode {
  const [, redraw] = useState(0);
  const save = (): void => {
    for (const saved of store.unreadable) download("unreadable-trips.json", "application/json", saved);
  };
  const discard = (): void => {
    if (confirm("Delete the saved data that could not be read? This cannot be undone.")) store.discardUnreadable();
    redraw(Date.now());
  };
  return (
    <>
      {!store.works && (
        <p class="notice warning" role="alert">
          This browser is blocking storage, or it is full, so your work will not survive a reload. Use Save to keep it
          in a file.
        </p>
      )}
      {store.unreadable.length > 0 && (
        <p class="notice warning" role="alert">
          <span>
            Trips saved in this browser could not be read; they may be from a newer version. They have been kept as they
            were.
          </span>
          <button type="button" onClick={save}>
            Download them
          </button>
          <button type="button" class="quiet" onClick={discard}>
            Delete them
          </button>
        </p>
      )}
    </>
  );
}

/** What was assumed in reading a file, with the other choices where there were any. */
export function ImportNotice({ importer: { attempt, retry, dismiss } }: { importer: Importer }): VNode | null {
  if (attempt?.result === null)
    return (
      <p class="notice" role="status">
        Reading {attempt.name ?? "the pasted rows"}…
      </p>
    );
  const opened = attempt?.result?.value;
  if (!attempt || !opened || opened.notes.length === 0) return null;
  return (
    <div class="notice warning" role="status">
      <span>{opened.notes.map(forThePage).join(" ")}</span>
      {opened.guessedEncoding && (
        <select
          aria-label="Alphabet of the file"
          value=""
          onChange={(event) => retry({ encoding: event.currentTarget.value })}
        >
          <option value="">Names look wrong?</option>
          {ENCODINGS.map(([label, name]) => (
            <option key={label} value={label}>
              {name}
            </option>
          ))}
        </select>
      )}
      {opened.sheets.length > 0 && (
        <select aria-label="Sheet" value="" onChange={(event) => retry({ sheet: event.currentTarget.value })}>
          <option value="">Read another sheet…</option>
          {opened.sheets.map((sheet) => (
            <option key={sheet} value={sheet}>
              {sheet}
            </option>
          ))}
        </select>
      )}
      <button type="button" class="quiet" onClick={dismiss}>
        Dismiss
      </button>
    </div>
  );
}
