import { beforeEach, expect, test, vi } from "vitest";
import { watched } from "../../src/cli/planning.js";
import { plan } from "../../src/index.js";

const screen = vi.hoisted(() => ({ isTerminal: true, written: "" }));
vi.mock("../../src/cli/io.js", async (original) => ({
  ...(await original()),
  isTerminal: () => screen.isTerminal,
  write: (_, text) => {
    screen.written += text;
  },
}));

const trips = [{ name: "Delhi", depart: "2027-02-22", return: "2027-03-01", processing: "5 working days" }];
const found = await plan({ from: "2027-01-11", trips });

beforeEach(() => {
  Object.assign(screen, { isTerminal: true, written: "" });
  vi.stubEnv("TERM", "xterm");
});

/** A search that finds a plan at once and then goes on. Returns what the screen got meanwhile. */
function searchFor(milliseconds) {
  return watched({ seconds: 10 }, async ({ onProgress }) => {
    onProgress?.({ elapsedSeconds: 0, report: found });
    onProgress?.({ elapsedSeconds: milliseconds / 1000 });
    return { shown: screen.written, listens: onProgress !== undefined };
  });
}

test("a long search shows its provisional plan, and wipes every line of it", async () => {
  const { shown } = await searchFor(1500);
  expect(shown).toMatch(/Provisional plan. Margin: 34 days.\n.*hand in passport 1.*\nStill searching after 1 s/);
  expect(screen.written.slice(shown.length).split("\u001b[K")).toHaveLength(shown.split("\n").length + 1);
});

test("a quick search shows nothing, and off a terminal no provisional report is asked for", async () => {
  expect(await searchFor(100)).toEqual({ shown: "", listens: true });
  screen.isTerminal = false;
  expect(await searchFor(1500)).toEqual({ shown: "", listens: false });
});
