import type { Argv } from "yargs";
import { last } from "./options.ts";

export function portOption<Arguments>(cli: Argv<Arguments>): Argv<Arguments & { port: number | undefined }> {
  return cli
    .option("port", {
      type: "number",
      requiresArg: true,
      coerce: last<number>,
      describe: "The port; 0 takes any free one",
      defaultDescription: "the first free one from 8080",
    })
    .check(
      ({ port = 0 }) =>
        (Number.isInteger(port) && port >= 0 && port <= 65535) || "--port needs a whole number from 0 to 65535",
    );
}

/** Resolves on Ctrl-C, or when the process is told to end. */
export function untilStopped(): Promise<void> {
  return new Promise((stop) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, () => stop());
  });
}
