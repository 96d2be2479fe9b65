import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { hashOf, RunningHash } from "../support/hash.ts";
import type { Config } from "./config.ts";
import type { ConfigFile } from "./load-config.ts";

const OWN_FOLDERS = ["blocks", "packages-store", "pipeline", "project", "support"];

let ownHash: string | undefined;

/** A version number would miss a build from a checkout. */
export function hashOfBlockpress(): string {
  if (ownHash) return ownHash;
  const root = fileURLToPath(new URL("..", import.meta.url));
  const hash = new RunningHash();
  for (const folder of OWN_FOLDERS) {
    const names = readdirSync(join(root, folder), { recursive: true, encoding: "utf8" }).map((name) =>
      name.replaceAll("\\", "/"),
    );
    for (const name of names.filter((each) => /(?<!\.d)\.\w+$/.test(each)).sort())
      hash.add(readFileSync(join(root, folder, name)));
  }
  ownHash = hash.finish();
  return ownHash;
}

export function holdsFunctions(value: unknown, seen = new Set<unknown>()): boolean {
  if (typeof value !== "object" || value === null || seen.has(value)) return typeof value === "function";
  seen.add(value);
  return Object.values(value).some((inner) => holdsFunctions(inner, seen));
}

/** Catches what a config's source does not show, such as an option read from the environment. */
function hashOfValue(value: unknown): string {
  const seen = new Map<unknown, number>();
  const spell = (_key: string, inner: unknown): unknown => {
    if (typeof inner === "bigint" || inner instanceof RegExp) return String(inner);
    if (typeof inner !== "object" || inner === null) return inner;
    if (seen.has(inner)) return `the same as ${seen.get(inner)}`;
    seen.set(inner, seen.size);
    return inner instanceof Map || inner instanceof Set ? [...inner] : inner;
  };
  return hashOf(JSON.stringify(value, spell));
}

/**
 * Hashes all that decides the output but for the content. The names are the same on every machine, and say what
 * changed. `derived` is what was built from the config, such as its chains with their parameters.
 */
export function fingerprintsOf(config: Config, derived: unknown, file: ConfigFile | undefined): Record<string, string> {
  const { content, out, publications, strict, workers, concurrency, timeout, ...deciding } = config;
  const code = file?.code.map((path) => [
    relative(dirname(file.path), path).replaceAll("\\", "/"),
    hashOf(readFileSync(path)),
  ]);
  return {
    Blockpress: hashOfBlockpress(),
    ...Object.fromEntries(code ?? []),
    "the config": hashOfValue([deciding, derived]),
  };
}
