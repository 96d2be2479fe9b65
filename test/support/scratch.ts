import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** One folder holds all that a test run writes, its cache too. */
export default function setUp() {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), "blockpress-test-")));
  process.env.BLOCKPRESS_TEST_SCRATCH = scratch;
  return () => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
}
