import { once } from "node:events";
import type { CommandModule } from "yargs";
import type { WorkerEvent } from "../../workers/queue/worker.ts";
import { plural, printable } from "../format.ts";
import { last, type ProjectArguments, projectOptions, recipeOf, text } from "../options.ts";
import { exitWith, printDiagnostics } from "../terminal.ts";

interface WorkerArguments extends ProjectArguments {
  queue: string;
  concurrency?: number | undefined;
}

export const workerCommand: CommandModule<object, WorkerArguments> = {
  command: "worker [content..]",
  describe: "Render pages for publishes that use --queue",
  builder: (cli) =>
    projectOptions(cli)
      // The publisher chooses the pages. The option is accepted so that both commands can be given the same flags.
      .hide("publication")
      .option("queue", { ...text, demandOption: true, describe: "The Redis, such as redis://host:6379" })
      .option("concurrency", {
        type: "number",
        requiresArg: true,
        coerce: last<number>,
        describe: "Pages in progress at once",
        defaultDescription: "the config's, or 16",
      })
      .check(
        ({ concurrency = 1 }) =>
          (Number.isInteger(concurrency) && concurrency > 0) || "--concurrency needs a whole number from 1 up",
      )
      .example("$0 worker export.zip --queue redis://host", "Serve every publish of this export")
      .epilogue(
        "Each publish brings its own --pipeline, --target, --html and --module. Given here, they make the worker refuse any other.",
      ),

  async handler(given) {
    const { startWorker } = await import("../../workers/queue/index.ts");
    const worker = await startWorker(given.queue, recipeOf(given, { concurrency: given.concurrency }), print);
    const signalled = (): Promise<unknown> => Promise.race([once(process, "SIGINT"), once(process, "SIGTERM")]);
    await signalled();
    say("Stopping after the batches in progress. Interrupt again to stop now.");
    await Promise.race([worker.close(), signalled().then(() => exitWith(1))]);
  },
};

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
