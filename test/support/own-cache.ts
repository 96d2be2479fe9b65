// Runs before each test file. A publish looks through its whole cache folder, so one for all would slow down the run.
import { mkdtempSync } from "node:fs";
import { join } from "node:path";

process.env.BLOCKPRESS_CACHE = mkdtempSync(join(process.env.BLOCKPRESS_TEST_SCRATCH, "cache-"));
