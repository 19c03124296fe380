import { defineConfig } from "vitest/config";

export default defineConfig(({ mode }) => ({
  test: {
    // The package checks install from the registry, so they run apart, as `npm run check-package`.
    include: [mode === "package" ? "test/package/*.check.ts" : "test/**/*.test.ts"],
    setupFiles: ["test/helpers/seed.ts"],
    // A guard against hangs only: speed is measured in the benchmarks.
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
}));
