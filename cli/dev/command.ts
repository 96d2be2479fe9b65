import { formatSummary } from "../format.ts";
import { configSourceOf, defineCommand, portOption, projectOptions, text } from "../options.ts";
import { painterFor, printDiagnostics, untilStopped } from "../terminal.ts";
import type { Outcome } from "./messages.ts";

export const devCommand = defineCommand({
  command: "dev [content..]",
  describe: "Publish, serve, and reload the browser on every change",
  builder: (cli) =>
    portOption(projectOptions(cli))
      .option("out", { ...text, describe: "The store", defaultDescription: "published" })
      .describe("html", "Write HTML pages too; --no-html turns it off")
      .example("$0 dev export --module core", "A website that follows your edits"),

  async handler(given) {
    const { startDev } = await import("./server.ts");
    // A warning is no reason to leave an old page on the screen.
    const { options } = configSourceOf(given, { out: given.out, strict: false });
    const dev = await startDev({ configFile: given.config, options }, given.port, outcomePrinter());
    const stopped = untilStopped();
    const announced = dev.started.then(() => process.stdout.write(`Watching for changes. Serving at ${dev.url}\n`));
    await Promise.race([stopped, announced.then(() => stopped)]).finally(dev.close);
  },
});

/** Prints news only: a warning once for as long as it lasts, and nothing for a publish that changed nothing. */
function outcomePrinter(): (outcome: Outcome) => void {
  let told: Set<string> | undefined;
  return ({ diagnostics, publish }) => {
    const keys = diagnostics.map((diagnostic) => JSON.stringify(diagnostic));
    const isNew = keys.map((key) => !told?.has(key));
    const isSame = !isNew.includes(true) && new Set(keys).size === told?.size;
    told = new Set(keys);
    if (isSame && !publish?.hasChangedStore) return;
    printDiagnostics(diagnostics.filter(({ severity }, position) => severity === "error" || isNew[position]));
    if (!publish) return;
    const { result, out, seconds } = publish;
    process.stdout.write(`${formatSummary(result, out, seconds, false, painterFor(process.stdout))}\n`);
  };
}
