import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** One folder holds all that a test run writes, its cache too. */
export default function setUp() {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), "blockpress-test-")));
  process.env.BLOCKPRESS_TEST_SCRATCH = scratch;
  // No test uses TLS, and with this set every process that a test starts would first parse all certificates.
  delete process.env.NODE_EXTRA_CA_CERTS;
  return () => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
}
