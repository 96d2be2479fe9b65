import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { describe, test } from "vitest";
import { ROOT } from "./files.ts";

export const CORPUS = resolve(ROOT, process.env.BLOCKPRESS_CORPUS || "../shared/corpus");

/** A suite that needs something from outside the project. Without it, the suite is skipped, or fails if it is required. */
export function describeNeeding(isPresent, what, name, body, isRequired = Boolean(process.env.CI)) {
  if (isPresent) return describe(name, body);
  return describe(name, () => {
    test(`needs ${what}`, ({ skip }) => {
      if (isRequired) throw new Error(`This run must have ${what}.`);
      process.stderr.write(`Skipped "${name}": it needs ${what}.\n`);
      skip();
    });
  });
}

/** Not everyone has the corpus, so even CI may lack it. Where it is named or should be, a missing one is a fault. */
export function describeCorpus(name, body) {
  const isRequired = Boolean(process.env.BLOCKPRESS_CORPUS) || existsSync(CORPUS);
  const isPresent = existsSync(join(CORPUS, "example-site"));
  return describeNeeding(isPresent, "the corpus (set BLOCKPRESS_CORPUS)", name, body, isRequired);
}

/** The full path of the first of some programs that is on PATH. */
export function findProgram(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names
    .flatMap((name) => folders.flatMap((folder) => [join(folder, name), join(folder, `${name}.exe`)]))
    .find(existsSync);
}
