import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { describe, test } from "vitest";
import { ROOT } from "./files.ts";

export const CORPUS = resolve(ROOT, process.env.BLOCKPRESS_CORPUS ?? "../shared/corpus");

/** A suite that needs something from outside the project. Without it, the suite is skipped; in CI it fails. */
export function describeNeeding(isPresent, what, name, body) {
  if (isPresent) return describe(name, body);
  return describe(name, () => {
    test(`needs ${what}`, ({ skip }) => {
      if (process.env.CI) throw new Error(`CI must have ${what}.`);
      process.stderr.write(`Skipped "${name}": it needs ${what}.\n`);
      skip();
    });
  });
}

export function describeCorpus(name, body) {
  return describeNeeding(existsSync(join(CORPUS, "example-site")), "the corpus (set BLOCKPRESS_CORPUS)", name, body);
}

/** The full path of the first of some programs that is on PATH. */
export function findProgram(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names
    .flatMap((name) => folders.flatMap((folder) => [join(folder, name), join(folder, `${name}.exe`)]))
    .find(existsSync);
}
