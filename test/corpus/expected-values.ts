import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readJson } from "../support/files.ts";
import { CORPUS } from "../support/needs.ts";

/** Follows a path such as `Regions[Name=Main].Entities[0].Meta["og:title"]`. */
function follow(root, path) {
  return path.match(/\[[^\]]*\]|[^.[]+/g).reduce((value, step) => {
    const inner = step.replace(/^\["?|"?\]$/g, "");
    const [key, wanted] = inner.split("=");
    return wanted === undefined ? value?.[inner] : value?.find((member) => String(member[key]) === wanted);
  }, root);
}

const ASSERTIONS = {
  equals: (found, expected) => expect(found).toStrictEqual(expected),
  absent: (found) => expect(found).toBeUndefined(),
  present: (found) => expect(found ?? undefined).toBeDefined(),
  length: (found, count) => expect(Object.keys(found).filter((key) => key !== "$type")).toHaveLength(count),
  matches: (found, pattern) => expect(found).toMatch(new RegExp(pattern)),
  contains: (found, text) => expect(found).toEqual(expect.stringContaining(text)),
};

/** Makes a test of each check that a file of the corpus has for one package. `published` gives the publish to check. */
export function testExpectedValues(fileName, packageName, published) {
  const source = join(CORPUS, "expected", fileName);
  const cases = existsSync(source) ? readJson(source) : [];
  for (const { file, checks } of cases.filter((each) => each.package === packageName)) {
    for (const { path, ...check } of checks) {
      const [[kind, expected]] = Object.entries(check);
      test(`${file}: ${path} ${kind}`, () => ASSERTIONS[kind](follow(published().json(file), path), expected));
    }
  }
}
