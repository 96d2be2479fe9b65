import { join } from "node:path";
import { CORPUS } from "./needs.ts";
import { publishSite } from "./publishing.ts";

const published = new Map();

/** A real export, published once for all tests of a worker that ask with the same options. Only read it. */
export function publishedExport(name, options = {}) {
  const key = JSON.stringify([name, options]);
  if (!published.has(key)) published.set(key, publishSite(join(CORPUS, name), options));
  return published.get(key);
}
