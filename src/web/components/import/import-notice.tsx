import type { VNode } from "preact";
import type { Editor } from "../../state/editor.js";
import type { Importer } from "../../state/use-import.js";
import { choicesIn, forThePage, isCuredBy } from "../../wording.js";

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

/** The other ways to read a file, where reading it made a choice. */
export function OtherReadings({ importer: { reading, retry } }: { importer: Importer }): VNode {
  const { value, problems = [] } = reading?.result ?? {};
  const preview = value?.preview;
  const sheets =
    preview?.kind === "table"
      ? preview.sheets.filter((sheet) => sheet !== preview.sheet)
      : choicesIn(problems, "sheet");
  const hasAlphabets =
    preview?.guessedEncoding || reading?.options.encoding || problems.some((one) => isCuredBy(one, "encoding"));
  return (
    <>
      {hasAlphabets && (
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
      {sheets.length > 0 && (
        <select
          aria-label="Sheet"
          value=""
          onChange={(event) => retry({ sheet: event.currentTarget.value, columns: undefined, traveller: undefined })}
        >
          <option value="">Read another sheet…</option>
          {sheets.map((sheet) => (
            <option key={sheet} value={sheet}>
              {sheet}
            </option>
          ))}
        </select>
      )}
    </>
  );
}

function hasOldAnswers({ reading }: Importer): boolean {
  const preview = reading?.result?.value?.preview;
  if (reading?.memory !== "used" || preview?.kind === "calendar") return false;
  const isOfSeveral = preview?.kind === "table" && preview.travellers.length > 1;
  return isOfSeveral || Object.keys(reading.options).some((option) => option !== "fileName");
}

/** The way out of answers that were remembered. A calendar's dialog shows its own. */
export function OldAnswers({ importer }: { importer: Importer }): VNode | null {
  if (!hasOldAnswers(importer)) return null;
  return (
    <span class="help">
      It was read with your answers from last time.{" "}
      <button type="button" class="quiet" onClick={importer.askAgain}>
        Ask me again
      </button>
    </span>
  );
}

/** What was assumed in reading a file that is now in the editor. */
export function ImportNotice({ importer, editor }: { importer: Importer; editor: Editor }): VNode | null {
  const { reading, stage, loaded, news, review, dismiss } = importer;
  if (stage === "reading") {
    return (
      <p class="notice" role="status">
        Reading {reading?.name ?? "the pasted rows"}…
      </p>
    );
  }
  const preview = reading?.result?.value?.preview;
  if (stage !== "loaded" || loaded?.plan !== editor || !preview) return null;
  // A calendar's dialog has said it all.
  const notes = preview.kind === "calendar" ? [] : preview.notices.filter(({ level }) => level === "note");
  if (notes.length === 0 && !news && !hasOldAnswers(importer)) return null;
  return (
    <div class="notice" role="status">
      <span>{[news, ...notes.map(forThePage)].join(" ")}</span>
      <OtherReadings importer={importer} />
      <OldAnswers importer={importer} />
      {preview.kind === "table" && (
        <button type="button" onClick={review}>
          See what was read
        </button>
      )}
      <button type="button" class="quiet" onClick={dismiss}>
        Dismiss
      </button>
    </div>
  );
}
