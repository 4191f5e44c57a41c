import { readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readDocument } from "../../src/files/document.js";
import { plainJson } from "../../src/files/plain-json.js";
import { fixture, inRepo, passports, scratchFolder } from "../helpers/files.js";
import { runs } from "../helpers/seeds.js";

/** The files that the command loads to plan this input. */
function loadedFor(input) {
  const folder = scratchFolder();
  const [preload, list] = ["watch.cjs", "loaded.json"].map((name) => join(folder, name));
  const save = `require("fs").writeFileSync(${JSON.stringify(list)}, JSON.stringify(Object.keys(require.cache)))`;
  writeFileSync(preload, `process.on("exit", () => ${save});`);
  const env = { NODE_OPTIONS: `--require ${JSON.stringify(preload)}` };
  expect(passports("plan --time-limit 2", { input, env }).stderr).toBe("");
  return JSON.parse(readFileSync(list, "utf8")).map((path) => basename(path));
}

test("files in English load no other language", () => {
  const english = `Season 2027
Trip,Departure date,Return,Processing time (working days),Earliest,Open,Closed,Hotel name,Visa,Notes
Camp 2,"Mon, 22 Feb 2027",28/02/2027,10,3 months before,Mon-Fri,1-5 Feb 2027,Sol,Schengen,Room 12
Spring
Finals,"April 19th, 2027",2027-04-25,,,,,,Schengen,
Total,,,10`;
  for (const input of [fixture("season.csv"), readFileSync(inRepo("bench/cases/two-years.json")), english]) {
    expect(loadedFor(input)).not.toContain("languages.json");
  }
  expect(loadedFor(english.replace("22 Feb", "22 févr."))).toContain("languages.json");
});

test("JSON that a program wrote is read without the YAML reader, and as that would read it", () => {
  const twoYears = readFileSync(inRepo("bench/cases/two-years.json"), "utf8");
  expect(loadedFor(twoYears)).not.toContain("yaml.cjs");
  let quick = 0;
  const value = fc.oneof(
    fc.jsonValue({ maxDepth: 3 }),
    fc.string({ unit: "binary" }),
    fc.constantFrom("a // b", "a:\u00a0b"),
  );
  const indent = fc.constantFrom(0, 2, "\t");
  fc.assert(
    fc.property(value, indent, (note, space) => {
      const text = JSON.stringify({ trips: [{ note }] }, null, space);
      const plain = plainJson(text);
      if (plain) quick++;
      if (plain) expect(plain.data).toEqual(readDocument(text).data);
    }),
    runs(500),
  );
  expect(quick).toBeGreaterThan(250);
  for (const text of ['{"name": "A", "name": "B"}', '{"name": 1.50}', '{"name": "A"} // mine'])
    expect(plainJson(text)).toBeNull();
});
