import { resolve } from "node:path";
import { defineConfig } from "vitest/config";
import { buildKernel } from "./scripts/build-kernel.js";

/** These need browsers or other releases of Node, so each has a folder and a command of its own. */
const SUITES_APART = ["page", "platforms"];

export default defineConfig(async ({ mode }) => {
  // The solver imports the compiled kernel, and one test file may be run with no build before it.
  await buildKernel();
  // A mode, since cmd cannot set a variable in front of a command.
  const rounds = process.env.ROUNDS ?? (mode === "long" ? "25" : "1");
  return {
    test: {
      include: [SUITES_APART.includes(mode) ? `test/${mode}/*.test.ts` : "test/**/*.test.ts"],
      exclude: SUITES_APART.filter((suite) => suite !== mode).map((suite) => `test/${suite}/**`),
      execArgv: ["--require", resolve(import.meta.dirname, "test/helpers/clock.cjs")],
      env: { ROUNDS: rounds },
      // By default one core is left idle, which on two halves the speed.
      maxWorkers: "100%",
      testTimeout: 120_000 * Number(rounds),
      hookTimeout: 280_000,
    },
  };
});
