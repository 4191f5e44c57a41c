import { writeFileSync } from "node:fs";
import { expect } from "vitest";
import { waysOut } from "../../src/report/ways-out.js";
import { fixture, scratchFolder } from "./files.js";
import { Terminal } from "./living/terminal.js";

/** A copy of a fixture, and the commands that are typed about it on the day `file.today`. */
export function followed(name, today) {
  const terminal = new Terminal(scratchFolder(), "yaml", {});
  writeFileSync(terminal.path, fixture(`${name}.yaml`));
  const run = (command, ...words) => terminal.run([command, terminal.path, ...words, "--today", file.today]);
  const file = {
    terminal,
    today,
    run,
    trip: (trip) => terminal.itinerary.trips.find((one) => one.name === trip),
    report: async () => JSON.parse((await run("plan", "--format", "json")).output),
    suggestions: async () => terminal.suggestionsIn((await run("plan")).output),
    async change(...words) {
      expect(await run(...words)).toMatchObject({ status: 0 });
      return file.report();
    },
    /** Takes the way out of that kind, which must give the margin that it states. */
    async fix(kind) {
      const ways = waysOut(await file.report());
      const place = ways.findIndex((way) => way.kind === kind);
      const report = await file.change("fix", `${place + 1}`);
      expect(report).toMatchObject({ status: "planned", marginDays: ways[place].marginDays });
      return report;
    },
  };
  return file;
}

export const toCome = ({ steps }, kind) => steps.filter((step) => step.kind === kind && step.status !== "done");
export const placeOf = ({ whereabouts }, name) => whereabouts.find(({ passport }) => passport === name);
export const waysOf = (report, kind) => waysOut(report).filter((way) => way.kind === kind);
