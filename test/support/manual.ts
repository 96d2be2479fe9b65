import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./files.ts";

/** A page of the manual, or the part of it from `## section` to the next such heading. */
export function textOf(page, section) {
  const text = readFileSync(join(ROOT, "docs", page), "utf8");
  const part = section ? text.split(/^## /m).find((part) => part.startsWith(`${section}\n`)) : text;
  if (part === undefined) throw new Error(`${page} has no section "${section}".`);
  return part;
}

/** The code blocks of a page or section that follow `<!-- file: path -->`, by path. */
export function examplesOf(page, section) {
  const examples = [...textOf(page, section).matchAll(/<!-- file: (\S+) -->\s*```\w*\n(.*?)^```/gms)];
  if (examples.length === 0) throw new Error(`${page} has no examples.`);
  const files = Object.fromEntries(examples.map(([, path, content]) => [path, content]));
  if (Object.keys(files).length < examples.length)
    throw new Error(`${page} has two examples with one path. Rename one, or name a section.`);
  return files;
}
