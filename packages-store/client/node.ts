// `blockpress/client` in Node, where a store may also be a folder.
import { readFile } from "node:fs/promises";
import { resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { messageOf, systemCodeOf } from "../../support/diagnostics.ts";
import { isInside } from "../../support/paths.ts";
import { Client, type ClientOptions } from "./client.ts";
import { httpSource, type Source, unreadable } from "./source.ts";

export * from "./index.ts";

/** A client for the store at an HTTP URL, or in a folder. */
export function createClient(store: string | URL, options: ClientOptions = {}): Client {
  if (/^https?:/i.test(String(store))) return new Client(httpSource(store, options.fetch), options);
  return new Client(folderSource(/^file:/i.test(String(store)) ? fileURLToPath(store) : resolve(`${store}`)), options);
}

function folderSource(folder: string): Source {
  return {
    name: folder + sep,
    basePath: "",
    async read(path) {
      const file = resolve(folder, path);
      if (!isInside(folder, file)) throw unreadable(file, "it is outside the store");
      try {
        return await readFile(file, "utf8");
      } catch (error) {
        if (systemCodeOf(error) === "ENOENT") return undefined;
        throw unreadable(file, messageOf(error));
      }
    },
  };
}
