import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    testTimeout: 120_000 * Number(process.env.ROUNDS ?? 1),
    hookTimeout: 280_000,
  },
});
