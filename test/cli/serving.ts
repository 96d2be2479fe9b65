import { onTestFinished, vi } from "vitest";
import { startCli } from "../support/publishing.ts";

/** Waits until an assertion holds. */
export function eventually(assertion) {
  return vi.waitFor(assertion, { timeout: 60_000, interval: 25 });
}

/** Starts `serve` or `dev` on a free port, for the length of the test. */
export async function startServing(args, cwd) {
  const cli = startCli([...args, "--port", "0"], { cwd });
  onTestFinished(async () => {
    cli.child.kill();
    await cli.done;
  });
  const url = await eventually(() => {
    const [found] = /http:\/\/\S+/.exec(cli.output.stdout) ?? [];
    if (!found) throw new Error(`It has not started.\n${cli.output.stderr}`);
    return found;
  });
  return { ...cli, url, text: async (path) => (await fetch(new URL(path, url))).text() };
}
