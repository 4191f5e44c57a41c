import { execSync } from "node:child_process";
import {
  chmodSync,
  linkSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { inRepo, passports, scratchFolder } from "../helpers/files.js";
import { trip } from "../helpers/known.js";

const DELHI = `# Mine
trips:
  - name: Delhi # booked
    depart: 22 Feb 2027
    return: 2027-03-01
    processing: 5 working days
`;
const KEPT = `${DELHI}    plannedPassport: "1"\n    plannedLodge: 2027-01-11\n`;

/** A folder with one itinerary in it, on a device whose date is 10 January 2027 unless a run says otherwise. */
function folderWith(content, name = "trips.yaml") {
  const cwd = scratchFolder();
  const path = join(cwd, name);
  writeFileSync(path, content);
  return {
    cwd,
    path,
    run: (words, deviceDate = "2027-01-10") => passports(words, { cwd, deviceDate }),
    read: (encoding = "utf8") => readFileSync(path, encoding),
  };
}

describe("keep", () => {
  test("adds the plan and nothing else, and the plan then stays put", () => {
    const { run, read } = folderWith(DELHI);
    expect(run("keep trips.yaml")).toMatchObject({ status: 0, stderr: expect.stringContaining("Kept this plan") });
    expect(read()).toBe(KEPT);
    expect(run("keep trips.yaml").stderr).toContain("holds this plan already");
    expect(run("plan trips.yaml", "2027-01-11").stdout).toMatch(/^Next\n {2}Today, hand in passport 1/);
  });

  test("stores the flags that replace fields, but not the first day", () => {
    const { run, read } = folderWith(DELHI);
    const flags = ["--passports", "A,B", "--earliest", "1 month", "--holidays", "JP", "--busy", "2027-01-22"];
    expect(run(["keep", "trips.yaml", ...flags, "--from", "2027-01-15"]).status).toBe(0);
    expect(read()).not.toContain("from");
    const report = JSON.parse(run("plan trips.yaml --format json").stdout);
    expect(report).toMatchObject({
      passports: ["A", "B"],
      changes: [],
      safer: null,
      applications: [{ lodge: "2027-01-25" }],
    });
  });

  test("warns of what a flag hides, and loses no old value", () => {
    const top = { passports: [{ name: "Main", expires: "2030-01-01" }], busy: ["2027-01-11"] };
    const flags = "--passports 2 --busy 2027-01-12";
    const yaml = folderWith(`passports: [{name: Main, expires: 2030-01-01}]\nbusy: [2027-01-11]\n${DELHI}`);
    const { notices } = JSON.parse(yaml.run(`plan trips.yaml ${flags} --format json`).stdout);
    expect(notices.filter(({ code }) => code === "override-hides")).toMatchObject([
      { level: "warning", facts: { field: "passports", hidden: ["Main (expires 2030-01-01)"] } },
      { level: "warning", facts: { field: "busy", hidden: ["2027-01-11"] } },
    ]);
    expect(yaml.run("plan trips.yaml --busy 2027-01-11,2027-01-12").stdout).not.toContain("Warnings");
    expect(yaml.run(`keep trips.yaml ${flags}`).stdout).toMatch(/^Warnings/);
    expect(yaml.read()).toMatch(/^#.*expires: 2030-01-01.*\npassports: 2\n#.*2027-01-11.*\nbusy: \[2027-01-12\]/);

    const json = folderWith(JSON.stringify({ ...top, trips: [trip("Delhi", "22 Feb", "1 Mar", "5 days")] }), "a.json");
    const { stderr } = json.run(`keep a.json ${flags}`);
    for (const old of Object.values(top)) expect(stderr).toContain(JSON.stringify(old));
  });

  test("offers a safer plan, and takes it only when asked", () => {
    const late = KEPT.replace("2027-01-11", "2027-02-01");
    for (const choice of ["--margin 34", "--fresh"]) {
      const { run, read } = folderWith(late);
      expect(run("keep trips.yaml").stdout).toContain("To take it: passports keep trips.yaml --margin 34");
      expect(read()).toBe(late);
      expect([run(`keep trips.yaml ${choice}`).status, read()]).toEqual([0, KEPT]);
    }
  });

  test("writes nothing where there is no plan", () => {
    const { run, read } = folderWith(DELHI);
    expect(run("keep trips.yaml --margin 90 --passports 2")).toMatchObject({ status: 1 });
    expect(read()).toBe(DELHI);
  });

  test("keeps the encoding, line ends, mode and links", () => {
    const asWindows = (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n").replace("Mine", "Моё")}`, "utf16le");
    const { cwd, path, run, read } = folderWith(asWindows(DELHI));
    chmodSync(path, 0o640);
    symlinkSync("trips.yaml", join(cwd, "soft.yaml"));
    expect(run("keep soft.yaml").status).toBe(0);
    expect(read(null)).toEqual(asWindows(KEPT));
    linkSync(path, join(cwd, "hard.yaml"));
    expect(run("mark hard.yaml Delhi lodged", "2027-01-11").status).toBe(0);
    expect(read(null)).toEqual(asWindows(`${KEPT}    lodged: 2027-01-11\n`));
    expect([statSync(path).mode & 0o777, lstatSync(join(cwd, "soft.yaml")).isSymbolicLink()]).toEqual([0o640, true]);
    expect(readdirSync(cwd).sort()).toEqual(["hard.yaml", "soft.yaml", "trips.yaml"]);
  });
});

describe("mark", () => {
  test("records a fact in JSON, with its passport and date, and says what is next", () => {
    const delhi = { name: "Delhi", depart: "2027-02-22", return: "2027-03-01", processing: "5 working days" };
    const { run, read } = folderWith(JSON.stringify({ passports: 2, trips: [delhi] }), "trips.json");
    const { status, stdout } = run(["mark", "trips.json", "delhi", "handed-in", "8 Jan 2027", "--passport", "2"]);
    expect([status, stdout]).toEqual([0, expect.stringContaining("On Fri 15 Jan 2027, expect passport 2 back")]);
    expect(JSON.parse(read()).trips).toEqual([{ ...delhi, lodged: "2027-01-08", plannedPassport: "2" }]);
  });

  test("succeeds even if there is then no plan, and says so", () => {
    const { run, read } = folderWith(`${KEPT}    lodged: 2027-01-11\n`);
    const { status, stdout } = run("mark trips.yaml Delhi expected 2027-02-25", "2027-02-01");
    expect([status, stdout]).toEqual([0, expect.stringContaining("There is no plan")]);
    expect(read()).toContain("expected: 2027-02-25");
  });

  test("says what it replaced", () => {
    const { run } = folderWith(`${KEPT}    lodged: 2027-01-08\n`);
    expect(run("mark trips.yaml Delhi lodged 2027-01-07").stdout).toMatch(/replaces .*Fri 8 Jan 2027/);
  });

  test("is suggested in a form that a shell takes, whatever the names", () => {
    const tripIn = (name, month) => ({
      name,
      depart: `2027-0${month}-20`,
      return: `2027-0${month}-22`,
      processing: "1 day",
    });
    const trips = [`-O'Hare $HOME "x"`, "São Paulo", "São Paulo"].map((name, place) => tripIn(name, place + 3));
    const { cwd, run, read } = folderWith(JSON.stringify({ passports: 3, trips }), "my trips.json");
    run(["keep", "my trips.json"]);
    const { stdout } = run(["plan", "my trips.json", "--today", "2027-03-01"]);
    const commands = stdout.match(/(?<=passports )mark .* lodged .*/g);
    expect(commands).toHaveLength(3);
    for (const command of commands)
      execSync(`"${process.execPath}" "${inRepo("dist/passports.cjs")}" ${command}`, { cwd });
    for (const { lodged, plannedLodge } of JSON.parse(read()).trips) expect([lodged]).toEqual([String(plannedLodge)]);
  });
});

describe("fix", () => {
  const CLASH = `${DELHI}    express: 1 day\n  - {name: Rome, depart: 2027-01-13, return: 2027-02-18, processing: none}\n`;

  test("makes the way out that has the number, keeps the comments, and prints its margin", () => {
    const listed = folderWith(CLASH)
      .run("plan trips.yaml")
      .stdout.replace(/\n {4,}/g, " ");
    const ways = [...listed.matchAll(/^ {2}(\d+)\. .*?(Margin: \d+ days?)/gm)];
    expect(ways.length).toBeGreaterThan(3);
    for (const [, number, margin] of ways) {
      const { run, read } = folderWith(CLASH);
      const headline = expect.stringMatching(new RegExp(`^${margin}`, "m"));
      expect(run(`fix trips.yaml ${number}`)).toMatchObject({ status: 0, stdout: headline });
      expect(read()).toMatch(/# Mine\n.*Delhi # booked/s);
      expect(run("plan trips.yaml")).toMatchObject({ status: 0, stdout: headline });
    }
  });

  test("is suggested with the flags that made the list, and stores them", () => {
    const { run, read } = folderWith(DELHI);
    const [command] = run("plan trips.yaml --busy 2027-01-11..2027-02-16").stdout.match(/(?<=passports )fix .*/);
    expect(run(command).status).toBe(0);
    expect(read()).toContain("busy: [2027-01-11..2027-02-16]");
  });

  test("changes nothing once the numbers mean something else, or for a number that is not listed", () => {
    const { run, read, path } = folderWith(CLASH);
    const [command] = run("plan trips.yaml").stdout.match(/(?<=passports )fix .*/);
    const edited = CLASH.replace("    express: 1 day\n", "");
    writeFileSync(path, edited);
    expect(run(command)).toMatchObject({ status: 2, stderr: expect.stringContaining("no longer those") });
    expect(run("fix trips.yaml 30")).toMatchObject({ status: 2, stderr: expect.stringContaining("no number 30") });
    expect(read()).toBe(edited);
  });
});

describe("plan with several files", () => {
  function team() {
    const folder = folderWith(`traveller: Ana\n${DELHI}`, "ana.yaml");
    writeFileSync(join(folder.cwd, "ben.yaml"), `traveller: Ben\n${KEPT}`);
    writeFileSync(join(folder.cwd, "cy.yaml"), DELHI.replace("5 working days", "9 weeks"));
    return (words) => folder.run(`plan ${words}`, "2027-01-13");
  }

  test("lists everyone's next step, with the overdue first", () => {
    const { status, stdout } = team()("ana.yaml ben.yaml");
    expect([status, stdout]).toEqual([
      0,
      expect.stringMatching(/^Ben .*overdue.*Did you.*\nAna .*14 Jan 2027, hand in/s),
    ]);
  });

  test("exits with the worst code, and one bad file hides no other", () => {
    const run = team();
    expect(run("ana.yaml cy.yaml").status).toBe(1);
    const { status, stdout } = run("ana.yaml lost.yaml cy.yaml ben.yaml --format json");
    expect([status, JSON.parse(stdout).plans]).toMatchObject([
      2,
      [
        { name: "Ben", urgency: "overdue", date: "2027-01-11" },
        { name: "cy.yaml", urgency: "no plan", report: { status: "impossible" } },
        { file: "lost.yaml", urgency: "unreadable", report: null },
        { name: "Ana", urgency: "ahead", date: "2027-01-14" },
      ],
    ]);
    expect(run("ana.yaml ben.yaml --format ics").stderr).toContain("text or json");
    expect(run("ana.yaml ben.yaml --format json --out ben.yaml").stderr).toContain("it is the input");
  });
});

test.each([
  ["fix trips.yaml 1", /nothing to fix/],
  ["fix trips.yaml first", /expected the number/],
  ["mark trips.yaml Dehli lodged", /did you mean "Delhi"/],
  ["mark trips.yaml Delhi lodged 2027-01-20", /in the future/],
  ["mark trips.yaml Delhi received 2027-01-05", /received/],
  ["mark trips.yaml Delhi lodged soon", /DATE: expected a date/],
  ["mark trips.yaml Delhi", /expected a file, a visa, and what happened/],
  ["keep", /name the itinerary/],
  ["keep -", /cannot be written back/],
  ["keep trips.yaml --out trips.yaml --format text", /it is the input/],
  ["keep trips.yaml --today 2027-02-30", /--today: .*not a date/],
  [`keep ${inRepo("test/fixtures/season.xlsx")}`, /passports import .*season.xlsx --out .*\n.*season.xlsx --into/],
])("%s is refused, and the file untouched", (words, message) => {
  const before = `${KEPT}    lodged: 2027-01-08\n`;
  const { run, read } = folderWith(before);
  expect(run(words)).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
  expect(read()).toBe(before);
});
