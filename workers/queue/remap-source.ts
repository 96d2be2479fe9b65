import type { Source, SourceFile } from "../../pipeline/content/source.ts";
import { hashOf } from "../../support/hash.ts";
import { type FileState, type Manifest, UNREADABLE } from "./content-manifest.ts";
import type { InputDescription } from "./protocol.ts";

/** One input as a worker has it. */
export interface Copy {
  source: Source;
  wrapper: string;
  manifest: Manifest;
}

/**
 * Shows a worker's copy of an input under the names that the publisher has for it. Facts and diagnostics hold those
 * names, so they come out the same on both sides. Files are read long after they were compared with the publisher's,
 * so `onChange` is told of any that is no longer what it was.
 */
export function remapSource(copy: Copy, original: InputDescription, onChange: (file: string) => void): Source {
  const { source, wrapper, manifest } = copy;
  const { prefix, separator } = original.label;
  const guarded = (file: SourceFile, { hash }: FileState, path: string): SourceFile => ({
    size: file.size,
    stamp: file.stamp,
    stream: () => file.stream(),
    read() {
      let bytes: Buffer | undefined;
      try {
        bytes = file.read();
        return bytes;
      } finally {
        if (!bytes || hashOf(bytes) !== hash) onChange(source.label(path));
      }
    },
  });
  return {
    label: (path) => prefix + path.replaceAll("/", separator),
    list: () =>
      source
        .list()
        .filter((path) => path.startsWith(wrapper) && manifest.has(path.slice(wrapper.length).normalize("NFC")))
        .map((path) => original.wrapper + path.slice(wrapper.length)),
    find(asked) {
      if (!asked.startsWith(original.wrapper)) return undefined;
      const name = asked.slice(original.wrapper.length);
      const file = source.find(wrapper + name);
      const state = manifest.get(name.normalize("NFC"));
      if (!state || state === UNREADABLE) return file;
      if (file?.size !== state.size) onChange(source.label(wrapper + name));
      return file && guarded(file, state, wrapper + name);
    },
    forget: () => undefined,
    close: () => source.close(),
  };
}
