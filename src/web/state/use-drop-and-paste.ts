import { useListener } from "./use-listener.js";

function showTarget(isShown: boolean): boolean {
  return document.body.classList.toggle("dropping", isShown);
}

/** Files dropped anywhere on the page, and rows pasted anywhere but into a dialog. */
export function useDropAndPaste(open: (files: readonly File[]) => void, paste: (text: string) => void): void {
  useListener("dragover", (event) => {
    if (showTarget(event.dataTransfer?.types.includes("Files") ?? false)) event.preventDefault();
  });
  useListener("dragleave", () => showTarget(false));
  useListener("drop", (event) => {
    showTarget(false);
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 0) return;
    event.preventDefault();
    open(files);
  });
  useListener("paste", (event) => {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    const isInField = event.target instanceof HTMLInputElement;
    const isRows = isInField ? text.trim().split("\t").length > 2 : /[\t\n]/.test(text.trim());
    if (!isRows || event.target instanceof HTMLTextAreaElement) return;
    event.preventDefault();
    paste(text);
  });
}
