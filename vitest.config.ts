import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

const TESTS = "test/**/*.test.ts";
/** These install from the registry, so `npm test` leaves them out. */
const PACKAGE_CHECKS = "test/package/*.check.ts";
const FILES_BY_MODE: Record<string, string[]> = { package: [PACKAGE_CHECKS], all: [PACKAGE_CHECKS, TESTS] };

export default defineConfig(({ mode }) => ({
  test: {
    include: FILES_BY_MODE[mode] ?? [TESTS],
    setupFiles: ["test/helpers/seed.ts"],
    // One more than the cores, because some files spend their time waiting for a browser or the registry.
    maxWorkers: availableParallelism() + 1,
    // A guard against hangs only: speed is measured in the benchmarks.
    testTimeout: 900_000,
    hookTimeout: 900_000,
    expect: { poll: { timeout: 300_000, interval: 100 } },
  },
}));
