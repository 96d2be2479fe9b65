import { spawn } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { publish } from "../../index.ts";
import { folderWith, ROOT, readJson, writeFiles } from "./files.ts";

export const CLI = join(ROOT, "dist/cli.js");

/** Publishes to a new store, in this process. `content` is a path, a list of paths, or files by path. */
export async function publishSite(content, options = {}) {
  const input = typeof content === "string" || Array.isArray(content) ? content : folderWith(content);
  const out = options.out ?? join(folderWith(), "out");
  const run = async (more) => {
    const result = await publish({ content: input, out, workers: 1, ...options, ...more });
    return {
      ...publishedSite(result, input, out),
      /** Changes some files of the content and publishes to the same store again. */
      again(changes = {}, laterOptions = {}) {
        writeFiles(input, changes);
        return run(laterOptions);
      },
    };
  };
  return run({});
}

/** A result, with the means to read its store. */
export function publishedSite(result, content, out) {
  return {
    ...result,
    content,
    out,
    codes: result.diagnostics.map(({ code }) => code),
    has: (path) => existsSync(join(out, path)),
    text: (path) => readFileSync(join(out, path), "utf8"),
    json: (path) => readJson(out, path),
    page: (url) => readJson(out, `pages${url}.json`),
  };
}

/** Starts the built command line. `done` gives its exit code and output. */
export function startCli(args, options = {}) {
  const child = spawn(process.execPath, [...(options.nodeArgs ?? []), options.cli ?? CLI, ...args], {
    cwd: options.cwd ?? folderWith(),
    env: { ...process.env, ...options.env },
  });
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"]) {
    child[stream].setEncoding("utf8").on("data", (text) => {
      output[stream] += text;
    });
  }
  const done = new Promise((finish) => child.on("close", (code, signal) => finish({ code, signal, ...output })));
  return { child, output, done };
}

export function runCli(args, options) {
  return startCli(args, options).done;
}
