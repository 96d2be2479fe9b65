import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./files.ts";

/** The examples on a page of the manual, by the path that a `<!-- file: … -->` comment gives each. */
export function examplesOf(page) {
  const text = readFileSync(join(ROOT, "docs", page), "utf8");
  const examples = [...text.matchAll(/<!-- file: (\S+) -->\s*```\w*\n(.*?)^```/gms)];
  if (examples.length === 0) throw new Error(`${page} has no examples.`);
  return Object.fromEntries(examples.map(([, path, content]) => [path, content]));
}
