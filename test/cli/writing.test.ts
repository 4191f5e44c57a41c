import { spawn } from "node:child_process";
import { once } from "node:events";
import {
  chmodSync,
  chownSync,
  linkSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { parse } from "yaml";
import { isReplaceable } from "../../src/cli/own-report.js";
import { formatReport, plan, readItinerary } from "../../src/index.js";
import { FIXED_CLOCK, fixture, inRepo, scratchFolder } from "../helpers/files.js";

const NAMES = ["Accra", "Baku", "Cairo", "Delhi", "Erbil", "Fez", "Goa", "Hanoi"];
const yamlOf = (names) =>
  `trips:\n${names
    .map((name, place) => `  - name: ${name}\n    depart: 2027-0${place + 2}-10\n    return: 2027-0${place + 2}-12\n`)
    .map((trip) => `${trip}    processing: 5 days\n`)
    .join("")}`;
const TRIPS = yamlOf(NAMES.slice(0, 3));

/** A folder with these files in it, where commands run side by side. */
function folderWith(files = { "trips.yaml": TRIPS }) {
  const cwd = scratchFolder();
  const at = (name) => join(cwd, name);
  for (const [name, content] of Object.entries(files)) writeFileSync(at(name), content);
  const read = (name = "trips.yaml") => readFileSync(at(name), "utf8");

  /** `preload` is code for the command's process to run first. */
  function start(words, preload = "") {
    const script = join(scratchFolder(), "preload.cjs");
    writeFileSync(script, preload);
    const args = [...FIXED_CLOCK, "--require", script, inRepo("dist/passports.cjs"), ...words.split(" ")];
    const child = spawn(process.execPath, args, { cwd });
    onTestFinished(() => void child.kill("SIGKILL"));
    let stderr = "";
    child.stdout.resume();
    child.stderr.on("data", (chunk) => {
      stderr += chunk;
    });
    const ended = once(child, "close").then(([status, signal]) => ({ status, signal, stderr }));
    async function says(text) {
      while (!stderr.includes(text)) {
        const end = await Promise.race([once(child.stderr, "data").then(() => null), ended]);
        if (end) expect(end.stderr).toContain(text);
      }
    }
    return { child, ended, says };
  }

  /** Starts a command, and keeps its thread busy at a call of `fs` until its input ends. */
  async function stopped(words, call) {
    const command = start(words, atCall(call, 'fs.writeSync(2, "stopped\\n"); fs.readFileSync(0);'));
    await command.says("stopped");
    return command;
  }

  return {
    at,
    read,
    start,
    stopped,
    run: (words, preload) => start(words, preload).ended,
    files: () => readdirSync(cwd).sort(),
    cancelled: () => parse(read()).trips.flatMap(({ name, cancelled }) => (cancelled ? name : [])),
  };
}

const atCall = (call, code) =>
  `const fs = require("fs"), real = fs.${call}; fs.${call} = (...given) => { ${code}; return real(...given); };`;
/** With the edits made and nothing written, and with the temporary file written and not yet renamed. */
const [BEFORE_WRITING, MID_WRITE] = ["accessSync", "renameSync"];

describe("commands that change one itinerary", () => {
  test("lose none of eight facts marked at once, half of them through a symbolic link", async () => {
    const { at, run, files, cancelled } = folderWith({ "trips.yaml": yamlOf(NAMES) });
    symlinkSync(at("trips.yaml"), at("link.yaml"));
    const marks = NAMES.map((name, place) => run(`mark ${place % 2 ? "link" : "trips"}.yaml ${name} cancelled`));
    expect(await Promise.all(marks)).toMatchObject(NAMES.map(() => ({ status: 0 })));
    expect([cancelled(), files()]).toEqual([NAMES, ["link.yaml", "trips.yaml"]]);
  });

  test("wait for a busy one, say so, and then work on the file that it left", async () => {
    const sheet = "name,depart,return,processing\nLima,2027-11-10,2027-11-12,5 days\n";
    const { at, start, stopped, run, read, cancelled } = folderWith({ "trips.yaml": TRIPS, "more.csv": sheet });
    linkSync(at("trips.yaml"), at("hard.yaml"));
    const first = await stopped("mark hard.yaml Accra cancelled", BEFORE_WRITING);
    const others = ["keep trips.yaml", "import more.csv --into trips.yaml", "fix trips.yaml 1"].map((words) =>
      start(words),
    );
    for (const other of others) await other.says("Waiting for another command to finish with trips.yaml");
    expect([(await run("plan trips.yaml")).status, read()]).toEqual([0, TRIPS]);
    first.child.stdin.end();
    expect(await Promise.all([first, ...others].map(({ ended }) => ended))).toMatchObject([
      { status: 0 },
      { status: 0 },
      { status: 0 },
      { status: 2, stderr: expect.stringContaining("trips.yaml: there is a plan") },
    ]);
    expect([cancelled(), read()]).toEqual([["Accra"], expect.stringMatching(/plannedLodge.*Lima/s)]);
  });

  test("are not held up by one that was killed, and clear its temporary file but no live one's", async () => {
    const { stopped, run, read, files, cancelled } = folderWith();
    const live = await stopped("plan trips.yaml --out plan.txt", MID_WRITE);
    const killed = await stopped("mark trips.yaml Accra cancelled", MID_WRITE);
    killed.child.kill("SIGKILL");
    await killed.ended;
    expect([read(), files().length]).toEqual([TRIPS, 3]);
    expect(await run("mark trips.yaml Baku cancelled")).toMatchObject({ status: 0, stderr: "" });
    live.child.stdin.end();
    expect([(await live.ended).status, cancelled(), files()]).toEqual([0, ["Baku"], ["plan.txt", "trips.yaml"]]);
  });

  test("stop at Ctrl+C though the thread is busy, or else finish their write, and leave nothing", async () => {
    const { stopped, run, files, cancelled } = folderWith();
    const busy = await stopped("mark trips.yaml Accra cancelled", BEFORE_WRITING);
    busy.child.kill("SIGINT");
    const writing = run("mark trips.yaml Baku cancelled", atCall(MID_WRITE, 'process.kill(process.pid, "SIGINT")'));
    expect([await busy.ended, await writing]).toMatchObject([{ signal: "SIGINT" }, { signal: "SIGINT" }]);
    expect([cancelled(), files()]).toEqual([["Baku"], ["trips.yaml"]]);
  });

  test("refuse a file that an editor changed meanwhile", async () => {
    const { at, stopped, read, files } = folderWith();
    const { child, ended } = await stopped("keep trips.yaml", BEFORE_WRITING);
    writeFileSync(at("trips.yaml"), `# Mine\n${TRIPS}`);
    child.stdin.end();
    expect(await ended).toMatchObject({ status: 2, stderr: expect.stringContaining("changed meanwhile") });
    expect([read(), files()]).toEqual([`# Mine\n${TRIPS}`, ["trips.yaml"]]);
  });

  test("write a file whose folder is read-only", async () => {
    const { at, run, read } = folderWith();
    // Root may write anywhere, so the command gives that up.
    const isRoot = process.getuid() === 0;
    if (isRoot) chownSync(at("trips.yaml"), 65534, 65534);
    chmodSync(at("."), 0o555);
    const ended = await run("keep trips.yaml", isRoot ? atCall(BEFORE_WRITING, "process.setuid(65534)") : "");
    chmodSync(at("."), 0o700);
    expect([ended.status, read()]).toEqual([0, expect.stringContaining("plannedLodge")]);
  });

  test("warn and go on where the lock's library cannot load, which plan does not need", async () => {
    const { run, cancelled } = folderWith();
    const noAddons = 'process.dlopen = () => { console.error("dlopen"); throw new Error("wrong system"); };';
    expect([await run("mark trips.yaml Baku cancelled", noAddons), cancelled()]).toMatchObject([
      { status: 0, stderr: expect.stringContaining("trips.yaml cannot be locked") },
      ["Baku"],
    ]);
    expect((await run("plan trips.yaml --out plan.txt", noAddons)).stderr).not.toContain("dlopen");
  });
});

describe("--out", () => {
  const replaces = (content) => isReplaceable(folderWith({ file: content }).at("file"));
  const BEN = JSON.stringify(parse(TRIPS), null, 2);

  test("spares an itinerary in every command, before anything is changed", async () => {
    const { run, read } = folderWith({ "trips.yaml": TRIPS, "ana.yaml": TRIPS, "ben.json": BEN });
    const commands = [
      "plan trips.yaml",
      "plan trips.yaml ana.yaml",
      "keep trips.yaml",
      "fix trips.yaml 1 --margin 300",
    ];
    for (const ended of await Promise.all(commands.map((words) => run(`${words} --out ben.json`))))
      expect(ended).toMatchObject({ status: 2, stderr: expect.stringMatching(/ben.json: it is an itinerary/) });
    expect([read(), read("ben.json")]).toEqual([TRIPS, BEN]);
  });

  test("spares one that comes while the command runs", async () => {
    const { at, stopped, read } = folderWith();
    const { child, ended } = await stopped("plan trips.yaml --out ben.json", "readdirSync");
    writeFileSync(at("ben.json"), BEN);
    child.stdin.end();
    expect([(await ended).status, read("ben.json")]).toEqual([2, BEN]);
  });

  test.each([
    ["YAML", TRIPS],
    ["YAML in UTF-16", Buffer.from(`\ufeff${TRIPS}`, "utf16le")],
    ["YAML with prose in it", `note: >\n  Ask Ben first.\n\n${TRIPS}`],
    ["YAML that has lost a colon", `${TRIPS.replace("trips:", "trips")}    note: Booked.\n`],
    ["JSON cut short", BEN.slice(0, 60)],
    ["a table", fixture("season.csv")],
    ["a report made into a table", "trip,depart,return,passport,visa,lodge,back,spareDays,processing\r\n"],
    ["a workbook", fixture("season.xlsx")],
    [
      "our calendar with an event of the user's",
      "BEGIN:VCALENDAR\r\nVERSION:2.0\r\nPRODID:-//passport-planner//EN\r\nBEGIN:VEVENT\r\nUID:mine\r\nEND:VEVENT\r\nEND:VCALENDAR\r\n",
    ],
    ["a calendar", readFileSync(inRepo("examples/calendar.ics"))],
    ["a picture", readFileSync(inRepo("src/web/app/icon.svg"))],
    ["notes", "Visas\nRing the consulate.\n"],
  ])("spares %s", (_, content) => {
    expect(replaces(content)).toBe(false);
  });

  test("replaces a report of any kind, the first release's too, and an empty file", async () => {
    const followed = ["released-following", "released-custody"].map((folder) => fixture(`${folder}/followed.yaml`));
    const reports = [await plan(parse(TRIPS), { marginDays: 300 }), await plan({ trips: [] })];
    for (const file of [TRIPS, ...followed]) reports.push(await plan((await readItinerary(file)).itinerary));
    reports.push(
      await plan(JSON.parse(readFileSync(inRepo("bench/cases/two-years.json"))), { timeLimitSeconds: 1e-9 }),
    );
    expect(new Set(reports.map(({ status }) => status)).size).toBe(3);
    const { planned, csv } = JSON.parse(fixture("reports-0.1.json"));
    const texts = ["", csv, JSON.stringify(planned)];
    for (const report of reports)
      for (const format of ["text", "json", "svg", ...(report.status === "planned" ? ["csv", "ics"] : [])])
        texts.push(await formatReport(report, format));
    expect(texts.filter((text) => !replaces(text) || !replaces(`\ufeff${text}`))).toEqual([]);
  });

  test("replaces an overview, even one whose sentences start like YAML", async () => {
    const ODD = yamlOf(['"#1 camp"']).replace("5 days", "200 days");
    const { run } = folderWith({ "trips.yaml": ODD, "odd.yaml": ODD });
    const twice = async (out) => [
      (await run(`plan trips.yaml odd.yaml --out ${out}`)).status,
      (await run(`plan trips.yaml odd.yaml --out ${out}`)).status,
    ];
    expect((await Promise.all(["all.txt", "all.json"].map(twice))).flat()).toEqual([1, 1, 1, 1]);
  });
});

describe("a bad path", () => {
  const BAD = [
    ["trips.yaml/x", "part of its path is a file"],
    ["loop", "its symbolic links go round in a circle"],
    ["n".repeat(300), "its name is too long"],
    ["dangling", "it is a link to nowhere, which does not exist"],
    ["folder", "it is a folder"],
    ["nowhere/x", "no such file or folder"],
  ];
  const USES = [
    ...["plan @", "plan trips.yaml @ --out all.txt", "solve @", "keep @", "fix @ 1", "mark @ Baku lodged"],
    ...["import @", "import in.ics --into @", "import in.ics --out @", "init @", "keep trips.yaml --out @"],
  ];

  test("is bad input, with its place and cause, wherever it is given", async () => {
    const { at, run, read, files } = folderWith({
      "trips.yaml": TRIPS,
      "in.ics": readFileSync(inRepo("examples/calendar.ics")),
    });
    symlinkSync("loop", at("loop"));
    symlinkSync("nowhere", at("dangling"));
    mkdirSync(at("folder"));
    // Every use meets one kind, and every kind meets both reading and writing.
    const cases = [
      ...[...USES, "web --out @"].map((use) => [use, BAD[0]]),
      ...BAD.slice(1).flatMap((bad) => ["keep @", "keep trips.yaml --out @"].map((use) => [use, bad])),
    ];
    const ended = await Promise.all(cases.map(([use, [path]]) => run(use.replace("@", path))));
    expect(ended).toMatchObject(
      cases.map(([, [path, cause]]) => ({
        status: 2,
        stderr: expect.stringMatching(`^passports: (${path}: cannot read it|cannot write ${path}): ${cause}`),
      })),
    );
    expect([read(), files()]).toEqual([TRIPS, ["all.txt", "dangling", "folder", "in.ics", "loop", "trips.yaml"]]);
  });
});
