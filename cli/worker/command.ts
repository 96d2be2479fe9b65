import { once } from "node:events";
import type { WorkerEvent } from "../../workers/queue/worker.ts";
import { plural, printable } from "../format.ts";
import { configSourceOf, defineCommand, projectOptions, text, wholeNumber } from "../options.ts";
import { exitWith, printDiagnostics } from "../terminal.ts";

export const workerCommand = defineCommand({
  command: "worker [content..]",
  describe: "Render pages for publishes that use --queue",
  builder: (cli) =>
    projectOptions(cli)
      // The publisher chooses the pages. The option is accepted so that both commands can be given the same flags.
      .hide("publication")
      .option("queue", { ...text, demandOption: true, describe: "The Redis, such as redis://host:6379" })
      .option("concurrency", {
        ...wholeNumber("concurrency", 1),
        describe: "Pages in progress at once",
        defaultDescription: "the config's, or 16",
      })

      .example("$0 worker export.zip --queue redis://host", "Serve every publish of this export")
      .epilogue(
        "Each publish brings its own --pipeline, --target, --html, --images, --search and --module. Given here, they make the worker refuse any other.",
      ),

  async handler(given) {
    const { startWorker } = await import("../../workers/queue/index.ts");
    const stop = await startWorker(given.queue, configSourceOf(given, { concurrency: given.concurrency }), print);
    const signalled = (): Promise<unknown> => Promise.race([once(process, "SIGINT"), once(process, "SIGTERM")]);
    await signalled();
    say("Stopping after the batches in progress. Interrupt again to stop now.");
    await Promise.race([stop(), signalled().then(() => exitWith(1))]);
  },
});

function print(event: WorkerEvent): void {
  if ("redis" in event) {
    const isConnected = event.kind === "connected";
    say(isConnected ? `Ready, and waiting for work on ${event.redis}` : `Lost ${event.redis}; trying again`);
    return;
  }
  const publish = `publish ${event.publish.slice(0, 8)}`;
  if (event.kind === "joined") say(`Joined ${publish}`);
  else if (event.kind === "left") say(`Left ${publish} after ${plural(event.pageCount, "page")}`);
  else if (event.kind === "refused") warn("WORKER_DIFFERS", `This worker refuses ${publish}: ${event.reason}.`);
  else warn("WORKER_FAILED", `A batch of ${publish} failed: ${event.reason}`);
}

function say(line: string): void {
  process.stdout.write(`${printable(line)}\n`);
}

function warn(code: string, message: string): void {
  printDiagnostics([{ code, severity: "warning", message }]);
}
