import { statSync } from "node:fs";
import { BlockpressError } from "../../support/diagnostics.ts";
import { printable } from "../format.ts";
import { defineCommand, portOption, text } from "../options.ts";
import { untilStopped } from "../terminal.ts";

export const serveCommand = defineCommand({
  command: "serve [store]",
  describe: "Serve a store on this machine, as a static host would",
  builder: (cli) =>
    portOption(cli)
      .positional("store", { type: "string", describe: "The store", defaultDescription: "published" })
      .option("out", { ...text, describe: "The store, as publish names it", conflicts: "store" }),

  async handler({ store, out, port }) {
    const root = store ?? out ?? "published";
    if (!statSync(root, { throwIfNoEntry: false })?.isDirectory()) {
      throw new BlockpressError("NO_STORE", `"${root}" is not a folder. Publish first, or name the store.`);
    }
    const { listen, storeHandler } = await import("../../packages-store/serve.ts");
    const server = await listen(storeHandler(root), port);
    const stopped = untilStopped();
    process.stdout.write(`Serving ${printable(root)} at ${server.url}\n`);
    await stopped;
    await server.close();
  },
});
