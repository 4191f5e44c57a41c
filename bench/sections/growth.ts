import { formatProblem, solve } from "../../src/index.js";
import { PASSPORTS, race, run } from "../process.js";
import { Random } from "../random.js";
import { drawProblem, findEdge, parityProblem, scaled } from "../shapes.js";
import { printTable, times } from "../table.js";
import { requireAgreement, verdictOf } from "../verdict.js";

/** Processing times for each passport, as a share of the shape's own: about half of what would fit. */
const ROOMY = 0.4;
const LONG_SECONDS = 60;

export function growth(): void {
  const rows = (["calendar", "spread", "season", "tour"] as const).flatMap((shape) =>
    [1, 4].map((passports) => {
      const [small, big] = [500, 5000].map((count) => {
        const name = `${shape}-n${count}-p${passports}`;
        const problem = scaled(drawProblem(shape, count, passports, new Random(name)), ROOMY * passports);
        const [result] = race([[...PASSPORTS, "solve"]], formatProblem(problem), 5);
        if (verdictOf({ name, group: shape, problem }, result) !== "planned") throw new Error(`${name} is not roomy`);
        return result;
      });
      return [
        shape,
        passports,
        small.ms,
        big.ms,
        times(big.ms / small.ms),
        small.megabytes,
        big.megabytes,
        times(big.megabytes / small.megabytes),
      ];
    }),
  );
  printTable(
    "Growth on roomy cases",
    ["Shape", "Passports", "500 trips, ms", "5,000 trips, ms", "Time", "500 trips, MB", "5,000 trips, MB", "Memory"],
    rows,
  );
}

/** Searches that use their whole limit, to show that memory is bounded and the limit kept. */
export function endurance(): void {
  const atEdge = (shape: "season" | "spread", count: number, passports: number): ReturnType<typeof scaled> =>
    findEdge(
      drawProblem(shape, count, passports, new Random("endurance")),
      (problem) => solve(problem, { timeLimitSeconds: 2 }).status === "planned",
      10,
    ).over;
  const cases = {
    "parity, 200 trips, 2 passports": parityProblem(200, new Random("endurance")),
    "season, 100 trips, 8 passports": scaled(atEdge("season", 100, 8), 1.02),
    "season, 5,000 trips, 4 passports": scaled(atEdge("season", 5000, 4), 1.1),
  };
  const rows = Object.entries(cases).map(([name, problem]) => {
    const result = run([...PASSPORTS, "solve", "--time-limit", String(LONG_SECONDS)], formatProblem(problem));
    const verdict = verdictOf({ name, group: "", problem }, result);
    if (name.startsWith("parity")) requireAgreement(name, verdict, "impossible");
    return [name, verdict, (result.ms / 1000).toFixed(2), result.megabytes];
  });
  printTable(`Searches with a limit of ${LONG_SECONDS} s`, ["Case", "Verdict", "Seconds", "Peak MB"], rows);
}
