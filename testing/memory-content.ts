import { Readable } from "node:stream";
import { Content } from "../pipeline/content/content.ts";
import type { Source } from "../pipeline/content/source.ts";
import type { Limits } from "../pipeline/settings.ts";

/** Loose items that are on no disk, by path. */
export function memoryContent(files: ReadonlyMap<string, string>, limits: Limits): Content {
  const source: Source = {
    label: (path) => path,
    list: () => [...files.keys()],
    find(path) {
      const text = files.get(path);
      if (text === undefined) return undefined;
      const bytes = Buffer.from(text);
      return { size: bytes.length, stamp: undefined, read: () => bytes, stream: () => Readable.from(bytes) };
    },
    forget: () => undefined,
    close() {},
  };
  return Content.of([source], limits);
}
