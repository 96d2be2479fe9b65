// Runs before each test file, and gives it a folder and a cache of its own. A publish looks through its whole cache
// folder, so one for all would slow down the run. Files are also deleted much faster before they have reached the disk.
import { mkdtempSync } from "node:fs";
import { rm } from "node:fs/promises";
import { join } from "node:path";
import { afterAll } from "vitest";

const folder = mkdtempSync(join(process.env.BLOCKPRESS_TEST_SCRATCH, "file-"));
process.env.BLOCKPRESS_TEST_FOLDER = folder;
process.env.BLOCKPRESS_CACHE = join(folder, "cache");
afterAll(() => rm(folder, { recursive: true, force: true, maxRetries: 5 }));
