import { spawnSync } from "node:child_process";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { plan, readItinerary } from "../../src/index.js";
import { fixture, inRepo, scratchFolder } from "../helpers/files.js";

// The files in fixtures/released were written by, or against, the first release, those in released-following by the
// second, and those in released-custody by the third. They never change.

const released = (name, folder = "released") => fixture(`${folder}/${name}`).toString();

/** Every path to a value in a report, with the type of that value. */
function shapeOf(value, path = "") {
  if (typeof value !== "object" || value === null) return [`${path}: ${typeof value}`];
  return Object.entries(value).flatMap(([key, inner]) => shapeOf(inner, `${path}.${Array.isArray(value) ? "*" : key}`));
}

const SENTENCES = ["summary", "question", "background", "message", "warnings", "notes", "reason"];

/** A stored report without its sentences, which a later release may reword. */
const dataIn = (json) => JSON.parse(json, (key, value) => (SENTENCES.includes(key) ? undefined : value));

test("an itinerary with every field of the first release opens whole, and has the same margin and JSON fields", async () => {
  const { itinerary } = await readItinerary(released("itinerary.yaml"));
  expect(itinerary).toEqual(JSON.parse(released("as-read.json")));
  const [before, now] = [JSON.parse(released("report.json")), await plan(itinerary)];
  expect(now).toMatchObject({ status: before.status, marginDays: before.marginDays, marginProven: true });
  expect(shapeOf(now)).toEqual(expect.arrayContaining(shapeOf({ ...before, notes: [] })));
});

test("a file that the second release kept and marked opens whole, and its plan stays put", async () => {
  const following = (name) => released(name, "released-following");
  const { itinerary } = await readItinerary(following("followed.yaml"));
  expect(itinerary).toEqual(JSON.parse(following("as-read.json")));
  expect(await plan(itinerary, { today: "2027-01-19" })).toMatchObject(dataIn(following("report.json")));
});

test("a file with a second attempt, a passport asked back and a renewal, from the third release, opens whole", async () => {
  const custody = (name) => released(name, "released-custody");
  const { steps, notices, ...rest } = dataIn(custody("report.json"));
  const { today } = rest;
  const { itinerary } = await readItinerary(custody("followed.yaml"), { today });
  expect(itinerary).toMatchObject(JSON.parse(custody("as-read.json")));

  const now = await plan(itinerary, { today });
  expect(now).toMatchObject(rest);
  // A later release may tell more of the past, and have more to remark on.
  const wasListed = (step) => steps.some((old) => ["kind", "date", "visa"].every((key) => old[key] === step[key]));
  expect(now.steps.filter((step) => step.status !== "done" || wasListed(step))).toMatchObject(steps);
  expect(notices.map((old) => now.notices.find(({ code }) => code === old.code))).toMatchObject(notices);
});

const FOLDERS = ["released", "released-following", "released-custody"];

test.each(FOLDERS)("the typed program in %s compiles, and prints the same", (folder) => {
  const cwd = scratchFolder();
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(inRepo("."), join(cwd, "node_modules/passport-planner"), "junction");
  writeFileSync(join(cwd, "program.mts"), released("program.mts", folder));
  const node = (...words) => spawnSync(process.execPath, words, { cwd, encoding: "utf8" });
  const options = ["--strict", "--target", "es2022", "--module", "nodenext"];
  expect(node(inRepo("node_modules/typescript/bin/tsc"), ...options, "program.mts")).toMatchObject({
    status: 0,
    stdout: "",
  });
  expect(node("program.mjs").stdout).toBe(released("program.txt", folder));
});
