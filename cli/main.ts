import { closeSync } from "node:fs";
import yargs from "yargs";
import { hideBin } from "yargs/helpers";
import { throwSite } from "../pipeline/execution.ts";
import { hangError } from "../pipeline/watchdog/activity.ts";
import { endProcessOnHang } from "../pipeline/watchdog/watchdog.ts";
import { BlockpressError } from "../support/diagnostics.ts";
import { ownVersion } from "../support/own-files.ts";
import { checkCommand } from "./check/command.ts";
import { devCommand } from "./dev/command.ts";
import { initCommand } from "./init/command.ts";
import { inspectCommand } from "./inspect/command.ts";
import { modelsCommand } from "./models/command.ts";
import { publishCommand } from "./publish/command.ts";
import { serveCommand } from "./serve/command.ts";
import { exitWith, reportFatal } from "./terminal.ts";
import { workerCommand } from "./worker/command.ts";

const cli = yargs(hideBin(process.argv))
  .scriptName("blockpress")
  .usage("Publishes Tridion content with no Tridion server.\n\nUsage: $0 <command> [options]")
  .command(publishCommand)
  .command(checkCommand)
  .command(inspectCommand)
  .command(devCommand)
  .command(serveCommand)
  .command(initCommand)
  .command(modelsCommand)
  .command(workerCommand)
  // Left to itself, yargs takes the version of the project that it is installed in.
  .version(ownVersion())
  .demandCommand(1, "Name a command.")
  .recommendCommands()
  .strict()
  .parserConfiguration({ "greedy-arrays": false, "parse-positional-numbers": false })
  .locale("en")
  .wrap(Math.min(110, process.stdout.columns ?? 110))
  // yargs lays out the help before every command, and to wrap it takes as long as a small publish.
  .middleware((): void => void cli.wrap(null))
  .alias("help", "h")
  .fail((message, error) => {
    throw message ? new BlockpressError("BAD_USAGE", `${message.replace(/\.?$/, ".")} See blockpress --help.`) : error;
  });

// A block may throw from a timer or leave a promise unhandled, where no page can be blamed.
process.on("uncaughtException", reportFatal);
endProcessOnHang((hang) => {
  reportFatal(hangError(hang, throwSite(new Error())));
  // Node would add that it waits for a debugger, which is only our watchdog.
  process.on("exit", () => closeSync(2)).exit(2);
});

try {
  await cli.parseAsync();
  exitWith(Number(process.exitCode ?? 0));
} catch (error) {
  reportFatal(error);
}
