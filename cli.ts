#!/usr/bin/env node
import "./project/tune-engine.ts";
import yargs from "yargs";
import { hideBin } from "yargs/helpers";
import { checkCommand } from "./cli/check.ts";
import { devCommand } from "./cli/dev.ts";
import { initCommand } from "./cli/init.ts";
import { inspectCommand } from "./cli/inspect.ts";
import { publishCommand } from "./cli/publish.ts";
import { serveCommand } from "./cli/serve.ts";
import { exitWith, reportFatal } from "./cli/terminal.ts";
import { workerCommand } from "./cli/worker.ts";
import { BlockpressError } from "./support/diagnostics.ts";

const cli = yargs(hideBin(process.argv))
  .scriptName("blockpress")
  .usage("Publishes Tridion content with no Tridion server.\n\nUsage: $0 <command> [options]")
  .command(publishCommand)
  .command(checkCommand)
  .command(inspectCommand)
  .command(devCommand)
  .command(serveCommand)
  .command(initCommand)
  .command(workerCommand)
  .demandCommand(1, "Name a command.")
  .recommendCommands()
  .strict()
  .parserConfiguration({ "greedy-arrays": false, "parse-positional-numbers": false })
  .locale("en")
  .wrap(Math.min(110, process.stdout.columns ?? 110))
  .alias("help", "h")
  .fail((message, error) => {
    throw message ? new BlockpressError("BAD_USAGE", `${message.replace(/\.?$/, ".")} See blockpress --help.`) : error;
  });

// A block may throw from a timer or leave a promise unhandled, where no page can be blamed.
process.on("uncaughtException", reportFatal);

try {
  await cli.parseAsync();
  exitWith(Number(process.exitCode ?? 0));
} catch (error) {
  reportFatal(error);
}
