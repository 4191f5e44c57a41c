import type { FromWorker, ToWorker } from "./protocol.js";

declare function importScripts(url: string): void;
/** Defined by the script that the page sends. */
declare const holidayBundle: unknown;

/** In the page's build this replaces `import("date-holidays")`: the library lies packed in the page until it is asked for. */
export async function importHolidayLibrary(): Promise<unknown> {
  const packed = await new Promise<string>((resolve) => {
    addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
      if (data.type === "holidays") resolve(data.packed);
    });
    postMessage({ type: "holidays" } satisfies FromWorker);
  });
  const bytes = Uint8Array.from(atob(packed), (letter) => letter.charCodeAt(0));
  const source = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).blob();
  importScripts(URL.createObjectURL(new Blob([source], { type: "text/javascript" })));
  return holidayBundle;
}
