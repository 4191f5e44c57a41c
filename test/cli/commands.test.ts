import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  closeSync,
  copyFileSync,
  openSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { devNull } from "node:os";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { Random } from "../../bench/random.js";
import { parityProblem } from "../../bench/shapes.js";
import { COMMAND_NAMES, helpFor } from "../../src/cli/help.js";
import { check, formatProblem, parseAnswer, parseProblem } from "../../src/index.js";
import { lines } from "../helpers/contest.js";
import { inRepo, passports, scratchFolder } from "../helpers/files.js";

const YES = lines("3 1 / 13 2 2 / 7 3 1 / 19 3 4");
const NO = lines("3 1 / 7 3 1 / 13 2 3 / 19 3 4");
const SEASON = `plan ${"test/fixtures/season.csv"} --from 2027-01-11`;

function expectPlan(stdout) {
  expect(check(parseProblem(YES), parseAnswer(stdout, parseProblem(YES)).plan)).toEqual({ valid: true });
}

test("with no arguments it shows help, and it knows its version", () => {
  expect(passports("")).toMatchObject({ status: 0, stdout: expect.stringContaining("Examples") });
  expect(passports("solve --help").stdout).toMatch(/^Usage: passports solve/);
  expect(passports("--version").stdout).toBe(`${JSON.parse(readFileSync(inRepo("package.json"), "utf8")).version}\n`);
});

test("the help fits 80 columns", () => {
  expect(["", ...COMMAND_NAMES].flatMap((name) => helpFor(name).match(/.{81,}/g) ?? [])).toEqual([]);
});

describe("web", () => {
  const pathIn = (home) => passports("web --path", { env: { HOME: home, USERPROFILE: home } });

  test("keeps a current copy of the page in the home folder", () => {
    const home = scratchFolder();
    const copy = join(home, "passport-planner.html");
    expect(pathIn(home)).toEqual({ status: 0, stdout: `${copy}\n`, stderr: "" });
    const text = readFileSync(copy, "utf8");
    expect(text.endsWith(readFileSync(inRepo("dist/passports.html"), "utf8").slice(5000))).toBe(true);
    writeFileSync(copy, text.slice(0, 5000));
    expect(pathIn(home).stdout).toBe(`${copy}\n`);
    expect(readFileSync(copy, "utf8") === text).toBe(true);
  });

  test("never replaces a file of the user's, and keeps to the name that it chose", () => {
    const home = scratchFolder();
    const [first, second] = ["passport-planner.html", "passport-planner-page.html"].map((name) => join(home, name));
    writeFileSync(first, "<title>mine</title>");
    expect(pathIn(home).stdout).toBe(`${second}\n`);
    expect(readFileSync(first, "utf8")).toBe("<title>mine</title>");
    rmSync(first);
    expect(pathIn(home).stdout).toBe(`${second}\n`);
  });

  test("falls back on the installed page", () => {
    const { status, stdout, stderr } = pathIn(join(scratchFolder(), "missing"));
    expect([status, stdout]).toEqual([0, `${inRepo("dist/passports.html")}\n`]);
    expect(stderr).toContain("Using the installed page");
  });
});

test("on Windows, only text that a console would garble goes through Node's stream", () => {
  const preload = join(scratchFolder(), "windows.cjs");
  const watch = 'process.stdout.write = (text) => require("fs").writeSync(2, "streamed " + text)';
  writeFileSync(preload, `Object.defineProperty(process, "platform", { value: "win32" }); ${watch};`);
  const device = openSync(devNull, "w");
  const streamed = (name, output) => {
    const input = `name,depart,return,processing\n${name},2027-03-01,2027-03-02,1 day`;
    const env = { NODE_OPTIONS: `--require ${JSON.stringify(preload)}` };
    return passports("plan", { input, env, stdio: ["pipe", output, "pipe"] }).stderr;
  };
  expect(streamed("Zürich", device)).toMatch(/^streamed .*Zürich/s);
  expect([streamed("Zurich", device), streamed("Zürich", "pipe")]).toEqual(["", ""]);
  closeSync(device);
});

test.each([
  ["sovle", /unknown command "sovle"/],
  ["solve --fast", /unknown option "--fast"/],
  ["solve --time-limit 0", /seconds above 0/],
  ["solve nowhere.txt", /nowhere.txt: cannot read it: no such file/],
  ["solve test", /it is a folder/],
  ["solve", /standard input: line 1: the input is empty/],
  [`${SEASON} --passports 9`, /--passports: expected a count from 1 to 8/],
  [`${SEASON} --busy 2027-02-30`, /--busy: "2027-02-30" is not a date/],
  [`${SEASON} --holidays QA`, /--holidays: there is no holiday data/],
  [`${SEASON} --margin many`, /--margin expects/],
  [`${SEASON} --out plan.pdf`, /no format has the extension ".pdf"/],
  [`${SEASON} --out nowhere/plan.svg`, /cannot write nowhere\/plan.svg/],
  ["plan test/fixtures/season-sheets.xlsx --sheet 3", /season-sheets.xlsx: row 5, return: .*\n.*row 5, earliest/],
])("%s is bad input", (words, message) => {
  const { status, stdout, stderr } = passports(words);
  expect({ status, stdout, stderr }).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
  expect(stderr).not.toMatch(/^\s+at /m);
});

describe("solve", () => {
  test("prints the contest's output and nothing else", () => {
    expect(passports("solve", { input: NO })).toEqual({ status: 0, stdout: "NO\n", stderr: "" });
    expectPlan(passports("solve", { input: Buffer.from(`\ufeff${YES.replaceAll("\n", "\r\n")}`, "utf16le") }).stdout);
  });

  test("prints UNKNOWN when time runs out", () => {
    const input = formatProblem(parityProblem(200, new Random("parity")));
    expect(passports("solve --time-limit=0.2", { input })).toEqual({ status: 3, stdout: "UNKNOWN\n", stderr: "" });
  });

  test("refuses a file over 10 MB", () => {
    const file = join(scratchFolder(), "big.txt");
    writeFileSync(file, YES.padEnd(11e6));
    expect(passports(["solve", file])).toMatchObject({ status: 2, stderr: expect.stringContaining("limit of 10 MB") });
  });

  test("takes a closed pipe quietly", async () => {
    const child = spawn(process.execPath, [inRepo("dist/passports.cjs"), "solve"]);
    child.stdout.destroy();
    child.stdin.end(YES);
    expect(await once(child, "close")).toEqual([0, null]);
  });

  test.each(["solution.cjs", "solution.mjs"])("the submission stands alone as %s", (name) => {
    const file = join(scratchFolder(), name);
    copyFileSync(inRepo("dist/submission.cjs"), file);
    expect(statSync(file).size).toBeLessThan(64_000);
    expectPlan(spawnSync(process.execPath, [file], { input: YES, encoding: "utf8" }).stdout);
    expect(spawnSync(process.execPath, [file], { input: NO, encoding: "utf8" }).stdout).toBe("NO\n");
  });
});

describe("check", () => {
  const good = "YES 1 10 1 1 1 2";
  test.each([
    [YES, good, undefined, 0, /^ok/],
    [NO, "NO", undefined, 0, /^ok/],
    [NO, "no", "NO", 0, /^ok/],
    [YES, "NO", undefined, 1, /^wrong answer NO, but a plan exists/],
    [YES, "NO", good, 1, /^wrong answer/],
    [YES, "YES 1 10 1 1 1 1", good, 1, /^wrong answer trip 3, day 1: .*rule 4/],
    [YES, "", good, 2, /^wrong output format/],
    [YES, null, good, 2, /^wrong output format/],
    [YES, "YES 1 10 1", good, 2, /^wrong output format .*ends early/],
    [YES, `${good} 7`, good, 2, /^wrong output format .*extra "7"/],
    [YES, "YES 1 10 1 1 1 2.0", good, 2, /^wrong output format/],
    [YES, "YES +1 10 1 1 1 2", good, 2, /^wrong output format .*"\+1"/],
    [YES, "YES 1 010 1 1 1 2", good, 2, /^wrong output format .*"010"/],
    [YES, "YES 1 -0 1 1 1 2", good, 2, /^wrong output format/],
    [YES, "YES 1 0 1 1 1 2", good, 1, /^wrong answer/],
    [YES, "YES 1 -3 1 1 1 2", good, 1, /^wrong answer/],
    [YES, "UNKNOWN", good, 2, /^wrong output format/],
    [YES, good, "NO", 3, /^FAIL the plan is valid/],
    [YES, good, "YES 1 1 1 1 1 1", 3, /^FAIL .*jury's plan is invalid/],
    [YES, good, null, 3, /^FAIL/],
    ["3 1", good, good, 3, /^FAIL .*line 2/],
  ])("%#: output %j", (input, output, answer, status, line) => {
    const cwd = scratchFolder();
    const files = Object.entries({ input, output, answer }).filter(([, text]) => text !== undefined);
    for (const [name, text] of files) if (text !== null) writeFileSync(join(cwd, name), text);
    const result = passports(["check", ...files.map(([name]) => name)], { cwd });
    expect(result).toEqual({ status, stdout: "", stderr: expect.stringMatching(line) });
    expect(result.stderr.split("\n")).toHaveLength(2);
  });

  test("takes testlib's further arguments, and never writes its report over an input", () => {
    const cwd = scratchFolder();
    const read = (name) => readFileSync(join(cwd, name), "utf8");
    for (const [name, text] of Object.entries({ in: YES, good, bad: "<я>" })) writeFileSync(join(cwd, name), text);
    expect(passports(["check", "--testset", "tests", "--group", "", "in", "good", "good", "r"], { cwd }).status).toBe(
      0,
    );
    expect(read("r")).toBe("a valid plan for 3 trips");
    expect(passports("check in bad good r -appes", { cwd }).status).toBe(2);
    expect(read("r")).toMatch(/\?><result outcome = "presentation-error">[^<]*&#60;&#1103;&#62;&#34;<\/result>\n$/);
    expect(passports("check in good bad r -APPES", { cwd }).status).toBe(3);
    expect(read("r")).toContain('outcome = "fail"');
    expect([passports("check in good good good", { cwd }).status, read("good")]).toEqual([3, good]);
  });

  test.each(["check one", "check one two three -appes", "check 1 2 3 4 5"])("%s is a FAIL", (words) => {
    expect(passports(words)).toMatchObject({ status: 3, stderr: expect.stringMatching(/^FAIL/) });
  });
});

describe("plan", () => {
  test("exits by status, and writes no colour into a pipe", () => {
    const planned = passports(`${SEASON} --passports 2`);
    expect(planned).toMatchObject({ status: 0, stdout: expect.stringContaining("Margin: 18 days") });
    expect(planned.stdout).not.toContain("\u001b");
    expect(passports(SEASON)).toMatchObject({ status: 1, stdout: expect.stringContaining("Get one more passport") });
    expect(passports(`${SEASON} --passports 2 --margin 19`)).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("Accept a margin of 18 days."),
    });
    expect(passports(`${SEASON} --time-limit 0.000001`).status).toBe(3);
  });

  test.each(["json", "ics"])("gives the same %s in every time zone", (format) => {
    const [first, ...others] = ["UTC", "Pacific/Kiritimati", "America/Los_Angeles"].map((TZ) => {
      const words = `plan test/fixtures/season.xlsx --from 2027-01-11 --passports 2 --holidays AE,US --format ${format}`;
      return passports(words, { env: { TZ } }).stdout.replace(/^(DTSTAMP|SEQUENCE).*/gm, "");
    });
    expect(first).toContain("Tokyo camp");
    expect(others).toEqual([first, first]);
  });

  test("puts the warnings of a table on standard error, and leaves its header first", () => {
    const { stdout, stderr } = passports(`${SEASON} --passports 2 --holidays CN --format csv`);
    expect(stdout).toMatch(/^trip,depart,return,passport,visa,lodge,back,spareDays,/);
    expect(stderr).toMatch(/^Warning: The holiday data for CN/);
  });

  test("names the command for a calendar, however large", () => {
    const input = "BEGIN:VCALENDAR\n".padEnd(6e6, "X:1\n");
    expect(passports("plan", { input })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("passports import"),
    });
  });

  test("reports on a contest file in day numbers", () => {
    const report = JSON.parse(passports("plan --format json", { input: YES }).stdout);
    expect(report.applications).toMatchObject([
      { visa: "Trip 2", lodge: 1, back: 2 },
      { visa: "Trip 3", lodge: 2, back: 6 },
      { visa: "Trip 1", lodge: 10 },
    ]);
    expect(passports("plan", { input: NO })).toMatchObject({ status: 1, stdout: expect.stringContaining("day 19") });
    expect(passports("plan --format ics", { input: YES }).status).toBe(2);
  });

  test("init writes a file that plans, with or without its comments, and never overwrites", () => {
    const cwd = scratchFolder();
    expect(passports("init", { cwd }).status).toBe(0);
    expect(passports("plan trips.yaml", { cwd }).status).toBe(0);
    const input = readFileSync(join(cwd, "trips.yaml"), "utf8").replace(/# (?=(?!yaml)\w+: )/g, "");
    expect(passports("plan", { input })).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("East Africa"),
    });
    writeFileSync(join(cwd, "trips.yaml"), "mine");
    expect(passports("init", { cwd }).status).toBe(2);
    expect(readFileSync(join(cwd, "trips.yaml"), "utf8")).toBe("mine");
  });

  test("--out goes by extension, never replaces the input, and keeps a good calendar when there is no plan", () => {
    const cwd = scratchFolder();
    const read = (name) => readFileSync(join(cwd, name), "utf8");
    const planTo = (out, count = 2) =>
      passports(`plan in.csv --from 2027-01-11 --passports ${count} --out ${out}`, { cwd }).status;
    copyFileSync(inRepo("test/fixtures/season.csv"), join(cwd, "in.csv"));
    symlinkSync("in.csv", join(cwd, "link.csv"));
    expect([
      planTo("./in.csv"),
      planTo("link.csv"),
      planTo("plan.ics"),
      planTo("plan.ics", 1),
      planTo("out.csv"),
    ]).toEqual([2, 2, 0, 1, 0]);
    expect(read("in.csv")).toMatch(/^name,depart/);
    expect(read("plan.ics")).toContain("BEGIN:VEVENT");
    expect(read("out.csv")).toMatch(/^\ufefftrip,depart/);
    expect(readdirSync(cwd).sort()).toEqual(["in.csv", "link.csv", "out.csv", "plan.ics"]);
  });
});

test("the built library exports few names, and loads no dependency until one is needed", async () => {
  const library = await import("../../dist/lib/index.js");
  expect(Object.keys(library).sort().join(" ")).toBe(
    "InputError applyFix check formatAnswer formatProblem formatReport importItinerary keep mark markAsPlanned parseAnswer parseProblem plan readItinerary solve",
  );
  const staticImports = (file) =>
    [...readFileSync(inRepo(`dist/lib/${file}`), "utf8").matchAll(/^(?:import|}).* "(.*)";$/gm)].flatMap(([, path]) =>
      path.startsWith("./") ? staticImports(path) : path,
    );
  expect(staticImports("index.js")).toEqual([]);
  expect(readdirSync(inRepo("dist/lib")).flatMap(staticImports)).toContain("yaml");
  await expect(library.plan(null)).rejects.toBeInstanceOf(library.InputError);
});
