import { existsSync, mkdirSync, renameSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { vi } from "vitest";
import { hashOf } from "../../support/hash.ts";
import { ROOT, readJson } from "./files.ts";
import { CORPUS } from "./needs.ts";
import { publishedSite } from "./publishing.ts";

/**
 * A real export, published once for all tests that ask with the same options, in whichever worker. Only read it.
 * It runs the build, which is faster than the source under Vitest, so the options must be plain data.
 */
export async function publishedExport(name, given = {}) {
  const options = { modules: [], target: "live", ...given };
  const folder = join(process.env.BLOCKPRESS_TEST_SCRATCH, hashOf(JSON.stringify([name, options])));
  const [content, out, report] = [join(CORPUS, name), join(folder, "out"), join(folder, "report.json")];
  const isFirst = mkdirSync(folder, { recursive: true }) !== undefined;
  if (isFirst) {
    const { publish } = createRequire(import.meta.url)(join(ROOT, "dist/index.js"));
    writeFileSync(`${report}.new`, JSON.stringify(await publish({ content, out, workers: 1, ...options })));
    renameSync(`${report}.new`, report);
  }
  await vi.waitUntil(() => existsSync(report), { timeout: 100_000 });
  return publishedSite(readJson(report), content, out);
}
