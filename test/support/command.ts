import { Console } from "node:console";
import { Writable } from "node:stream";
import { vi } from "vitest";
import { endProcessOnHang } from "../../pipeline/watchdog/watchdog.ts";
import { folderWith } from "./files.ts";
import { CLI } from "./publishing.ts";

let lastRun = Promise.resolve();
let runs = 0;

/**
 * Runs the command line in this process, at a fraction of the cost of `runCli`. Use that instead where the process is
 * the point: for signals, threads, hangs, and code that is edited between runs.
 */
export function runCommand(args, { cwd = folderWith(), env = {} } = {}) {
  // A process has one working folder, so runs take turns.
  lastRun = lastRun.catch(() => {}).then(() => run(args, cwd, env));
  return lastRun;
}

async function run(args, cwd, env) {
  const before = { argv: process.argv, cwd: process.cwd(), console, handlers: process.listeners("uncaughtException") };
  const output = { stdout: "", stderr: "" };
  const [stdout, stderr] = Object.keys(output).map(
    (name) =>
      new Writable({
        write(text, _, done) {
          output[name] += text;
          done();
        },
      }),
  );
  const spies = [
    vi.spyOn(process, "stdout", "get").mockReturnValue(stdout),
    vi.spyOn(process, "stderr", "get").mockReturnValue(stderr),
  ];
  const exited = new Promise((exit) => spies.push(vi.spyOn(process, "exit").mockImplementation(exit)));
  try {
    globalThis.console = new Console(stdout, stderr);
    process.argv = [process.execPath, CLI, ...args];
    process.chdir(cwd);
    for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
    await import(/* @vite-ignore */ `../../cli/main.ts?run=${runs++}`);
    return { code: await exited, ...output };
  } finally {
    for (const spy of spies) spy.mockRestore();
    vi.unstubAllEnvs();
    process.chdir(before.cwd);
    Object.assign(process, { argv: before.argv, exitCode: undefined });
    globalThis.console = before.console;
    endProcessOnHang(undefined);
    for (const handler of process.listeners("uncaughtException"))
      if (!before.handlers.includes(handler)) process.off("uncaughtException", handler);
  }
}
