import { existsSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import { throwSite } from "../pipeline/execution.ts";
import { BlockpressError, messageOf } from "../support/diagnostics.ts";
import type { Config } from "./config.ts";
import { recordingVariables } from "./environment.ts";
import { type LoadedCode, loadedCodeOf } from "./loaded-code.ts";

export interface ConfigFile {
  /** Absolute. */
  path: string;
  /** With its paths made relative to the working directory. */
  config: Config;
  /** The absolute paths of the config and of all code that it imports, as far as that can change. */
  code: string[];
  loaded: LoadedCode;
}

export const CONFIG_NAMES = ["ts", "mts", "js", "mjs"].map((extension) => `blockpress.config.${extension}`);

/** The config file in the working directory, if there is one. */
export function findConfig(): string | undefined {
  return CONFIG_NAMES.find((name) => existsSync(name));
}

export async function loadConfig(file: string): Promise<ConfigFile> {
  const path = resolve(file);
  if (!existsSync(path)) throw new BlockpressError("BAD_CONFIG", `The config file "${file}" does not exist.`);
  const [{ createJiti }, { checkConfig }, { importedFiles }, blockpress, models, jsxRuntime] = await Promise.all([
    import("jiti"),
    import("./schema.ts"),
    import("./imported-files.ts"),
    import("../index.ts"),
    import("../models.ts"),
    import("../blocks/html/jsx-runtime.ts"),
  ]);
  // Users' code must get this very instance of Blockpress, whichever copy is installed beside it, or none.
  const jiti = createJiti(path, {
    virtualModules: { blockpress, "blockpress/models": models, "blockpress/jsx-runtime": jsxRuntime },
    jsx: { runtime: "automatic", importSource: "blockpress", throwIfNamespace: false },
    sourceMaps: true,
  });
  const variables = new Set<string>();
  let exported: unknown;
  try {
    exported = (await recordingVariables(variables, () => jiti.import<{ default?: unknown }>(path))).default;
  } catch (error) {
    throw explain(error, file);
  }
  if (typeof exported !== "object" || exported === null) {
    throw new BlockpressError("BAD_CONFIG", "The config file must end with: export default defineConfig({ … }).", {
      file,
    });
  }
  const config = { ...checkConfig(exported, file) };
  const located = (each: string): string => relative("", resolve(dirname(path), each)) || ".";
  if (config.content) config.content = [config.content].flat().map(located);
  if (config.out) config.out = located(config.out);
  if (config.static !== undefined) config.static = located(config.static);
  const code = importedFiles(path, jiti);
  return { path, config, code, loaded: loadedCodeOf(path, code, variables) };
}

/** What users' code threw, as an error that says what failed, and at which line. */
export function failure(error: unknown, code: string, what: string): BlockpressError {
  if (error instanceof BlockpressError) return error;
  return new BlockpressError(code, `${what}: ${messageOf(error)}`, throwSite(error));
}

/** Points an error at the config file, unless it names a file already. */
export function inFile({ diagnostic }: BlockpressError, file: string): BlockpressError {
  return new BlockpressError(diagnostic.code, diagnostic.message, { file, ...diagnostic });
}

function explain(error: unknown, file: string): BlockpressError {
  if (error instanceof BlockpressError) return inFile(error, file);
  const text = messageOf(error);
  const [, place, line, column] = /\n\s*(.+):(\d+):(\d+)\s*$/.exec(text) ?? [];
  const location = place
    ? { file: place, line: Number(line), column: Number(column) + 1 }
    : { file, ...throwSite(error) };
  return new BlockpressError("BAD_CONFIG", `The config cannot be loaded: ${text.split("\n")[0]?.trim()}`, location);
}
