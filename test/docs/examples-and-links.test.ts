import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ERRAND_FIELDS, PASSPORT_FIELDS, TOP_FIELDS, TRIP_FIELDS } from "../../src/itinerary/fields.js";
import { FIXED_CLOCK, inRepo, passports, scratchFolder } from "../helpers/files.js";

const read = (path) => readFileSync(inRepo(path), "utf8");
const PAGES = [
  "README.md",
  ...readdirSync(inRepo("docs")).flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
];

function expectCurrent(path, current) {
  if (process.env.UPDATE_DOCS) writeFileSync(inRepo(path), current);
  expect(read(path)).toBe(current);
}

const GAP = "...";

/** Where a page shows three dots, it has only those parts of the output that begin with a word that it shows. */
function excerpt(output, shown) {
  if (!shown.split("\n").includes(GAP)) return output;
  const firstWord = (part) => part.split(/\s/)[0];
  const wanted = shown.replaceAll(`${GAP}\n`, "\n").trim().split(/\n\n+/).map(firstWord);
  const parts = output.trimEnd().split("\n\n");
  expect(parts.map(firstWord), output).toEqual(expect.arrayContaining(wanted));
  const kept = parts.map((part) => (wanted.includes(firstWord(part)) ? part : GAP));
  const joined = kept.filter((part, place) => part !== GAP || kept[place - 1] !== GAP).join("\n\n");
  return `${joined.replaceAll(`\n\n${GAP}`, `\n${GAP}`).replaceAll(`${GAP}\n\n`, `${GAP}\n`)}\n`;
}

/**
 * Runs a page from top to bottom in one folder, which has the examples in it. A YAML block whose first line names a
 * file is written there, and each command is followed by what it prints.
 */
function rerun(text) {
  const cwd = scratchFolder();
  cpSync(inRepo("examples"), join(cwd, "examples"), { recursive: true });
  function run(line) {
    const [program, ...words] = line.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ""));
    if (program === "cp") return cpSync(...words.map((path) => join(cwd, path))) ?? "";
    const { status, stdout, stderr } = passports(words, { cwd });
    expect(status, `${line}: ${stderr}`).toBeLessThan(2);
    return stdout + stderr;
  }
  return text.replace(/```(console|yaml)\n([^`]*)```/g, (block, kind, body) => {
    const file = /^# (\S+\.yaml)\n/.exec(body)?.[1];
    if (file) writeFileSync(join(cwd, file), body);
    if (kind === "yaml") return block;
    const session = [...body.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)].map(
      ([, line, shown]) => `$ ${line}\n${excerpt(run(line), shown)}`,
    );
    return `\`\`\`console\n${session.join("")}\`\`\``;
  });
}

test.each(PAGES.filter((page) => read(page).includes("```console")))("%s shows what its commands print", (page) => {
  expectCurrent(page, rerun(read(page)));
});

test("the worked example shows its own file and picture", () => {
  expect(read("docs/example.md")).toContain(read("examples/spring.yaml"));
  expectCurrent("docs/timeline.svg", passports("plan examples/spring.yaml --format svg").stdout);
});

test("the library's example prints what its comments say", () => {
  const [, input] = /```js\n([^`]*)```/.exec(read("docs/library.md"));
  const { stdout } = spawnSync(process.execPath, [...FIXED_CLOCK, "--input-type=module"], {
    input,
    cwd: inRepo("."),
    encoding: "utf8",
    env: {},
  });
  expect(stdout).toBe([...input.matchAll(/\/\/ (.*\n)/g)].map(([, printed]) => printed).join(""));
});

test("the reference and the JSON Schema have every field", () => {
  const { properties, definitions } = JSON.parse(read("dist/itinerary.schema.json"));
  expect(Object.keys(properties)).toEqual(["$schema", ...Object.keys(TOP_FIELDS)]);
  expect(Object.keys(definitions.trip.properties)).toEqual(Object.keys(TRIP_FIELDS));
  for (const field of Object.keys({ ...TOP_FIELDS, ...TRIP_FIELDS, ...PASSPORT_FIELDS, ...ERRAND_FIELDS }))
    expect(read("docs/itinerary.md")).toContain(`\`${field}\``);
});

test("the account of the JSON report names every field", () => {
  const keysOf = (value) =>
    typeof value === "object" && value !== null
      ? Object.entries(value).flatMap(([key, inner]) => [
          ...(Array.isArray(value) ? [] : [key]),
          ...(["facts", "cure"].includes(key) ? [] : keysOf(inner)),
        ])
      : [];
  const late = {
    name: "Delhi",
    depart: "2027-03-22",
    return: "2027-03-29",
    processing: "9 days",
    lodged: "2027-01-04",
  };
  const lima = { name: "Lima", depart: "2027-02-15", return: "2027-02-19", processing: "3 days" };
  const reports = [
    [late, { ...lima, cancelled: true }],
    [{ ...late, expected: "2027-03-01" }, lima],
  ].map((trips) =>
    JSON.parse(passports("plan --format json --today 2027-01-20", { input: JSON.stringify({ trips }) }).stdout),
  );
  expect(reports.map(({ status }) => status)).toEqual(["planned", "impossible"]);
  expect([...new Set(keysOf(reports))].filter((key) => !read("docs/formats.md").includes(`\`${key}\``))).toEqual([]);
});

test("every link between pages leads to a file, and to a heading in it", () => {
  const links = PAGES.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)/g)].map(([, file, anchor]) => ({
      page,
      path: file ? page.replace(/[^/]*$/, file) : page,
      anchor,
    })),
  );
  const anchorsIn = (path) =>
    [...read(path).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  expect(links.length).toBeGreaterThan(10);
  expect(
    links.filter(({ path, anchor }) => !existsSync(inRepo(path)) || (anchor && !anchorsIn(path).includes(anchor))),
  ).toEqual([]);
});
