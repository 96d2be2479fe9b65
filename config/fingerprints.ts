import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { dirname, relative } from "node:path";
import { hashOf } from "../support/hash.ts";
import { ownFiles } from "../support/own-files.ts";
import { blockConfigOf, type Config } from "./config.ts";
import { hashOfVariable, labelOfVariable, VARIABLE_LIST } from "./environment.ts";
import type { ConfigFile } from "./load.ts";
import { isChangedSinceStart } from "./loaded-code.ts";

const PROCESS = "the process that loaded the code";
const PROCESS_ID = randomUUID();

let ownHash: string | undefined;
let isOwnCertain = true;

/** A hash of Blockpress's own files. The version number would not change between builds of a checkout. */
export function hashOfBlockpress(): string {
  if (ownHash) return ownHash;
  const paths = ownFiles();
  ownHash = hashOf(paths.map((path) => hashOf(readFileSync(path))).join());
  isOwnCertain = !paths.some(isChangedSinceStart);
  return ownHash;
}

export function holdsFunctions(value: unknown, seen = new Set<unknown>()): boolean {
  if (typeof value !== "object" || value === null || seen.has(value)) return typeof value === "function";
  seen.add(value);
  return Object.values(value).some((inner) => holdsFunctions(inner, seen));
}

/** Hashes a config's values, which catches what its source does not show, such as an option read from a file. */
function hashOfValue(value: unknown): string {
  const seen = new Map<unknown, number>();
  const replacer = (_key: string, inner: unknown): unknown => {
    if (typeof inner === "bigint" || inner instanceof RegExp) return String(inner);
    if (typeof inner !== "object" || inner === null) return inner;
    if (seen.has(inner)) return `the same as ${seen.get(inner)}`;
    seen.set(inner, seen.size);
    return inner instanceof Map || inner instanceof Set ? [...inner] : inner;
  };
  return hashOf(JSON.stringify(value, replacer));
}

/** Hashes of the files that a project's code was loaded from. */
export function codeHashesOf(file: ConfigFile | undefined): Record<string, string> {
  return { Blockpress: hashOfBlockpress(), ...file?.loaded.files };
}

/**
 * Hashes all that decides the output but for the content. The names are the same on every machine, and say what
 * changed. `derived` is what was built from the config, such as its chains with their parameters, and `variables` are
 * the environment variables that were read to build that.
 */
export function fingerprintsOf(
  config: Config,
  derived: unknown,
  file: ConfigFile | undefined,
  variables: ReadonlySet<string>,
): Record<string, string> {
  const names = [...(file?.loaded.variables ?? []), ...variables].sort();
  // As the config names it, since each machine has its own working directory.
  const folder = file && config.static && relative(dirname(file.path), config.static).replaceAll("\\", "/");
  const fingerprints = {
    ...codeHashesOf(file),
    ...Object.fromEntries(names.map((name) => [labelOfVariable(name), hashOfVariable(name)])),
    "the config": hashOfValue([{ ...blockConfigOf(config), static: folder ?? config.static }, derived]),
  };
  // If the running code may be older than the hashed files, add our process id, so that no other process reuses the
  // output.
  return isOwnCertain && file?.loaded.isCertain !== false ? fingerprints : { ...fingerprints, [PROCESS]: PROCESS_ID };
}

/** The fingerprints that two machines must agree on. */
export function sharedFingerprints(all: Readonly<Record<string, string>> = {}): Record<string, string> {
  const { [PROCESS]: _process, [VARIABLE_LIST]: _list, ...shared } = all;
  return shared;
}
