import type { Source, SourceFile } from "../../pipeline/content/source.ts";
import { cachePath, readCache, writeCache } from "../../pipeline/publisher/cache-file.ts";
import { attempt } from "../../support/diagnostics.ts";
import { hashOf, hashOfStream } from "../../support/hash.ts";
import type { InputDescription } from "./protocol.ts";

interface FileState {
  size: number;
  hash: string;
  stamp: string | undefined;
}

/** Every file of one input, by its path below the folder that wraps the export. */
type Manifest = ReadonlyMap<string, FileState>;

/** Larger files are hashed in pieces. */
const MAX_READ = 4 * 1024 * 1024;
const UNREADABLE: FileState = { size: -1, hash: "unreadable", stamp: undefined };

/** Reads only the files whose stamp has changed since this machine last hashed the input at `path`. */
export async function manifestOf(source: Source, wrapper: string, path: string): Promise<Manifest> {
  const cache = cachePath(path, "manifest");
  const [saved] = readCache(cache);
  const known = new Map(saved as [string, FileState][] | undefined);
  const manifest = new Map<string, FileState>();
  let isModified = false;
  for (const listed of source.list()) {
    if (!listed.startsWith(wrapper)) continue;
    const name = listed.slice(wrapper.length).normalize("NFC");
    try {
      const file = source.find(listed);
      const earlier = known.get(name);
      const state = file?.stamp && file.stamp === earlier?.stamp ? earlier : file && (await stateOf(file));
      isModified ||= state !== earlier;
      if (state) manifest.set(name, state);
    } catch {
      // It is reported if a page needs it.
      manifest.set(name, UNREADABLE);
    }
  }
  // A cache that cannot be written costs only time.
  if (isModified) attempt(() => writeCache(cache, [{ json: [...manifest] }]));
  return manifest;
}

async function stateOf(file: SourceFile): Promise<FileState> {
  const { size, stamp } = file;
  return { size, stamp, hash: size > MAX_READ ? await hashOfStream(file.stream()) : hashOf(file.read()) };
}

/** Its hash is the same for a copy at another path or with other file times, and for a zip of it. */
export function describeInput(source: Source, wrapper: string, manifest: Manifest): InputDescription {
  const lines = Array.from(manifest, ([name, { hash }]) => `${name}\0${hash}\n`).sort();
  const sample = source.label("a/b");
  return {
    hash: hashOf(lines.join("")),
    fileCount: manifest.size,
    wrapper,
    label: { prefix: sample.slice(0, -3), separator: sample.charAt(sample.length - 2) },
  };
}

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
