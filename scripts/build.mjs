// Builds into an empty dist/, so that the output of a deleted source file is never packed. The code is bundled, since
// Node takes longer to load hundreds of modules than a small site takes to publish. It is one bundle with many entries,
// so that the command and a user's `import "blockpress"` share their modules.
import { execSync } from "node:child_process";
import { chmodSync, cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join, resolve } from "node:path";
import { build } from "rolldown";
import { plainSpreads } from "./plain-spreads.mjs";

const { bin, exports, dependencies, peerDependencies } = JSON.parse(readFileSync("package.json", "utf8"));

/** What `entryFile` in support/own-files.ts can name. */
const STARTED = {
  "dev-process": "cli/dev/publishing-process.ts",
  "queue-thread": "workers/queue/thread.ts",
  "survey-thread": "pipeline/publisher/survey-thread.ts",
  "watchdog-thread": "pipeline/watchdog/thread.ts",
  "worker-thread": "workers/threads/entry.ts",
};
const published = Array.from(JSON.stringify([bin, exports]).matchAll(/dist\/([^"]+)\.js"/g), ([, name]) => name);
// hastscript is a dependency only for its types.
const installed = Object.keys({ ...dependencies, ...peerDependencies }).filter((name) => name !== "hastscript");
/** These must not load the engine: they run in a browser, or have to start at once. */
const LIGHT = [
  "cli",
  "pipeline/publisher/survey-thread",
  "pipeline/watchdog/thread",
  ...published.filter((name) => /client|^models$/.test(name)),
];
let engine;

rmSync("dist", { recursive: true, force: true });
execSync("tsc --emitDeclarationOnly", { stdio: "inherit" });
const { output } = await build({
  input: { ...STARTED, ...Object.fromEntries(published.map((name) => [name, `${name}.ts`])) },
  // Any other package is a development dependency, and goes into the bundle.
  external: (id) => isBuiltin(id) || id.startsWith("#") || installed.some((name) => `${id}/`.startsWith(`${name}/`)),
  platform: "node",
  plugins: [plainSpreads],
  preserveEntrySignatures: "allow-extension",
  output: {
    dir: "dist",
    codeSplitting: { includeDependenciesRecursively: false, groups: [{ name: chunkOf, debugName: "engine" }] },
  },
});
writeFileSync("dist/THIRD-PARTY-LICENSES.txt", licensesOf(output.flatMap(({ moduleIds = [] }) => moduleIds)));
cpSync("assets", "dist/assets", { recursive: true });
chmodSync("dist/cli.js", 0o755);

/** All that every publish loads is one file. The bundler splits the rest by where it is needed. */
function chunkOf(module, graph) {
  const loadedBy = (names) => {
    const found = new Set(names.map((name) => resolve(`${name}.ts`)));
    for (const id of found) for (const next of graph.getModuleInfo(id)?.importedIds ?? []) found.add(next);
    return found;
  };
  if (!engine) {
    engine = loadedBy(["publish", "pipeline/publisher/batch-worker"]);
    for (const id of loadedBy(LIGHT)) engine.delete(id);
  }
  return engine.has(module) ? "engine" : undefined;
}

function licensesOf(modules) {
  const folders = modules.flatMap((id) => /^.*[/\\]node_modules[/\\](?:@[^/\\]+[/\\])?[^/\\]+/.exec(id) ?? []);
  const texts = [...new Set(folders)].sort().map((folder) => {
    const { name, version } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const file = readdirSync(folder).find((each) => /^licen[sc]e/i.test(each));
    if (!file) throw new Error(`${name} has no license file, so it cannot be bundled. Make it a dependency.`);
    return `${name} ${version}\n\n${readFileSync(join(folder, file), "utf8").trim()}\n`;
  });
  return texts.join(`\n${"-".repeat(80)}\n\n`);
}
