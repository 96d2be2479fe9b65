import type { Argv } from "yargs";
import { wholeNumber } from "./command.ts";

export function portOption<Arguments>(cli: Argv<Arguments>): Argv<Arguments & { port: number | undefined }> {
  return cli.option("port", {
    ...wholeNumber("port", 0, 65535),
    describe: "The port; 0 takes any free one",
    defaultDescription: "the first free one from 8080",
  });
}

/** Resolves on Ctrl-C, or when the process is told to end. */
export function untilStopped(): Promise<void> {
  return new Promise((stop) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, () => stop());
  });
}
