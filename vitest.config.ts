import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** Run by `npm run test:slow`. */
const SLOW = "test/**/*.slow.test.ts";
/** These call `vi.mock`, so they need modules of their own. */
const MOCKED = "test/**/*.mocked.test.ts";

export default defineConfig({
  resolve: {
    alias: [
      { find: /^blockpress$/, replacement: source("index.ts") },
      { find: /^blockpress\/(models|testing)$/, replacement: source("$1.ts") },
    ],
  },
  test: {
    globalSetup: "test/support/scratch.ts",
    testTimeout: 120_000,
    hookTimeout: 240_000,
    // Vitest would leave a core free, and so run one file at a time on two.
    maxWorkers: Math.max(3, availableParallelism()),
    // Loading and warming up Blockpress costs more than most files' tests, so the files of a worker share modules.
    isolate: false,
    projects: [
      { extends: true, test: { name: "quick", include: ["test/**/*.test.ts"], exclude: [SLOW, MOCKED] } },
      { extends: true, test: { name: "mocked", include: [MOCKED], isolate: true } },
      { extends: true, test: { name: "slow", include: [SLOW] } },
    ],
  },
});
