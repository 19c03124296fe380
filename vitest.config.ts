import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    setupFiles: ["test/support/seed.ts"],
    // A guard against hangs only: speed is measured in the benchmarks.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
