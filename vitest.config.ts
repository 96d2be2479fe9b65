import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig, type TestProjectInlineConfiguration } from "vitest/config";

const source = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** Run by `npm run test:slow`. */
const SLOW = "test/**/*.slow.test.ts";
/** These call `vi.mock`, so they need modules of their own. */
const MOCKED = "test/**/*.mocked.test.ts";

const project = (test: TestProjectInlineConfiguration["test"]): TestProjectInlineConfiguration => ({
  resolve: {
    alias: [
      { find: /^blockpress$/, replacement: source("index.ts") },
      { find: /^blockpress\/(models|testing)$/, replacement: source("$1.ts") },
    ],
  },
  // Loading and warming up Blockpress costs more than most files' tests, so the files of a worker share modules.
  test: {
    isolate: false,
    setupFiles: "test/support/own-folder.ts",
    testTimeout: 120_000,
    hookTimeout: 240_000,
    ...test,
  },
});

export default defineConfig({
  test: {
    globalSetup: "test/support/scratch.ts",
    // Vitest would leave a core free, and so run one file at a time on two.
    maxWorkers: Math.max(3, availableParallelism()),
    projects: [
      project({ name: "quick", include: ["test/**/*.test.ts"], exclude: [SLOW, MOCKED] }),
      project({ name: "mocked", include: [MOCKED], isolate: true }),
      project({ name: "slow", include: [SLOW], testTimeout: 300_000 }),
    ],
  },
});
