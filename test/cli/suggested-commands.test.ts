import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { FIXED_CLOCK, inRepo, scratchFolder } from "../helpers/files.js";

const FILE = "-my $trips.json";

/** An itinerary in a folder of its own, and a real shell in which `passports` is the built command. */
function shellWith(itinerary) {
  const cwd = scratchFolder();
  const reset = () => writeFileSync(join(cwd, FILE), JSON.stringify(itinerary, null, 2));
  const run = (line) =>
    spawnSync("sh", ["-c", `passports() { "$NODE" "$FLAG" "$CLOCK" "$COMMAND" "$@"; }; ${line}`], {
      cwd,
      encoding: "utf8",
      env: {
        NODE: process.execPath,
        FLAG: FIXED_CLOCK[0],
        CLOCK: FIXED_CLOCK[1],
        COMMAND: inRepo("dist/passports.cjs"),
      },
    });
  reset();
  return {
    suggested: (flags) => run(`passports plan './${FILE}' ${flags}`).stdout.match(/passports (mark|keep|fix) .*/g),
    /** The itinerary after one command. */
    after(line) {
      reset();
      const { status, stderr } = run(line);
      expect(status, `${line}\n${stderr}`).toBe(0);
      return JSON.parse(readFileSync(join(cwd, FILE), "utf8"));
    },
  };
}

const trip = (name, month, rest) => ({
  name,
  depart: `2027-${month}-20`,
  return: `2027-${month}-24`,
  processing: "5 days",
  ...rest,
});

test("a suggested mark reaches the right trip and passport through a shell, whatever they are called", () => {
  const names = ['it\'s $HOME; `x` "y" \\', "--help", "two\nlines \u001b[31m", "Delhi", "Delhi"];
  const passports = names.map((name, place) => ({ name: `${name}${place}` }));
  const trips = names.map((name, place) =>
    trip(name, `0${place + 3}`, { plannedPassport: passports[place].name, plannedLodge: "2027-01-11" }),
  );
  const shell = shellWith({ passports, trips });
  const marks = shell.suggested("--today 2027-01-12").filter((line) => line.startsWith("passports mark"));
  const asPlanned = marks.pop();
  expect(asPlanned).toContain("--as-planned");
  expect(marks).toHaveLength(names.length);
  expect(shell.after(marks.join(" && ")).trips).toEqual(trips.map((one) => ({ ...one, lodged: "2027-01-11" })));
});

test("a trip, an errand and a renewal of one name each get a command of their own", () => {
  const kept = (plannedPassport) => ({ processing: "5 days", plannedPassport, plannedLodge: "2027-01-11" });
  const shell = shellWith({
    passports: [{ name: "A" }, { name: "B" }, { name: "C" }, { name: "New", replaces: "C", ...kept() }],
    errands: [{ name: "New", ...kept("B") }],
    trips: [trip("New", "03", kept("A"))],
  });
  const { passports, errands, trips } = shell.after(shell.suggested("--today 2027-01-11").join(" && "));
  expect([passports[3].lodged, errands[0].lodged, trips[0].lodged]).toEqual(Array(3).fill("2027-01-11"));
});

test("both answers to a refusal work as printed", () => {
  const shell = shellWith({ trips: [trip("Delhi", "03", { lodged: "2027-01-11", refused: "2027-01-18" })] });
  const [cancel, keep] = shell.suggested("--today 2027-01-18");
  expect(shell.after(cancel).trips[0].cancelled).toBe(true);
  expect(shell.after(keep).trips[0].plannedLodge).toBe("2027-01-19");
});

test("the suggested fix takes the first way out of the report that was shown", () => {
  const shell = shellWith({ trips: [trip("Delhi", "02")] });
  const [fix] = shell.suggested("--today 2027-01-10 --earliest '4 days' --passports 2");
  expect(shell.after(fix).trips).not.toEqual([trip("Delhi", "02")]);
});
