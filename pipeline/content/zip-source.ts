import { isUtf8 } from "node:buffer";
import { closeSync, createReadStream, openSync, readSync } from "node:fs";
import { resolve } from "node:path";
import { pipeline, Readable } from "node:stream";
import { crc32, createInflateRaw, inflateRawSync } from "node:zlib";
import yauzl, { type Entry } from "yauzl";
import { compareText } from "../../support/collections.ts";
import { BlockpressError } from "../../support/diagnostics.ts";
import { foldName } from "../../support/paths.ts";
import { isIgnoredFile, leadsOutside, type Source, type SourceFile } from "./source.ts";
import { checkPacking, damaged, STORED, unopenable } from "./zip-faults.ts";
import { topFolderOf, topFolderWarnings } from "./zip-top-folder.ts";

const UTF8_FLAG = 0x800;
const LOCAL_HEADER_SIZE = 30;

/** Opens a zip in place. yauzl lists it; entries are then read by offset, because blocks read content synchronously. */
export async function openZip(zipPath: string, maxUnpacked: number): Promise<Source> {
  const listed = await listEntries(zipPath, maxUnpacked);
  const top = topFolderOf(zipPath, [...listed.keys()]);
  const entries = new Map([...listed].map(([path, entry]) => [path.slice(top.length), entry]));
  const folded = new Map([...entries].map(([path, entry]) => [foldName(path), entry]));
  const descriptor = openSync(zipPath, "r");
  const label = (path: string): string => `${zipPath}/${top}${path}`;
  return {
    label,
    list: () => [...entries.keys()].sort(compareText),
    find(path) {
      if (leadsOutside(path)) {
        throw new BlockpressError("UNSAFE_PATH", `"${path}" leads outside the zip and is not read.`, { file: zipPath });
      }
      const entry = entries.get(path) ?? folded.get(foldName(path));
      return entry && fileOf(entry, zipPath, descriptor, label(path));
    },
    forget: (absolutePath) => (absolutePath === resolve(zipPath) ? "" : undefined),
    layoutWarnings: (items) => (top ? [] : topFolderWarnings(zipPath, [...entries.keys()], items)),
    close: () => closeSync(descriptor),
  };
}

async function listEntries(zipPath: string, maxUnpacked: number): Promise<Map<string, Entry>> {
  const zip = await yauzl.openPromise(zipPath, { decodeStrings: false }).catch((error) => {
    throw unopenable(zipPath, error);
  });
  const entries = new Map<string, Entry>();
  let unpacked = 0;
  try {
    for await (const entry of zip.eachEntry()) {
      const path = nameOf(entry);
      if (leadsOutside(path)) {
        const message = `The entry "${path}" leads outside the zip. Make the zip again.`;
        throw new BlockpressError("UNSAFE_PATH", message, { file: zipPath });
      }
      unpacked += entry.uncompressedSize;
      if (unpacked > maxUnpacked) {
        const message = `The zip unpacks to more than ${maxUnpacked} bytes. If that is intended, raise limits.zipSize.`;
        throw new BlockpressError("LIMIT_EXCEEDED", message, { file: zipPath });
      }
      if (!path.endsWith("/") && !path.split("/").some(isIgnoredFile)) entries.set(path, entry);
    }
  } catch (error) {
    throw error instanceof BlockpressError ? error : damaged(zipPath, error);
  }
  return entries;
}

/** A Unicode Path field wins over the plain name. Many tools write that in UTF-8 without saying so. */
function nameOf({ fileNameRaw, generalPurposeBitFlag, extraFields }: Entry): string {
  const flags = generalPurposeBitFlag | (isUtf8(fileNameRaw) ? UTF8_FLAG : 0);
  return yauzl.getFileNameLowLevel(flags, fileNameRaw, extraFields, false).replace(/^(\.\/)+/, "");
}

function fileOf(entry: Entry, zipPath: string, descriptor: number, label: string): SourceFile {
  const { compressedSize, uncompressedSize: size, compressionMethod } = entry;
  const readAt = (position: number, length: number): Buffer => {
    const bytes = Buffer.alloc(length);
    readSync(descriptor, bytes, 0, length, position);
    return bytes;
  };
  const dataStart = (): number => {
    const header = readAt(entry.relativeOffsetOfLocalHeader, LOCAL_HEADER_SIZE);
    return entry.relativeOffsetOfLocalHeader + LOCAL_HEADER_SIZE + header.readUInt16LE(26) + header.readUInt16LE(28);
  };
  const check = (checksum: number): void => {
    if (checksum !== entry.crc32) throw new Error("its checksum is wrong");
  };

  async function* unpack(): AsyncGenerator<Buffer> {
    checkPacking(entry, label);
    try {
      if (size === 0) return;
      const start = dataStart();
      const packed = createReadStream(zipPath, { start, end: start + compressedSize - 1 });
      let [checksum, seen] = [0, 0];
      for await (const piece of compressionMethod === STORED
        ? packed
        : pipeline(packed, createInflateRaw(), () => {})) {
        seen += piece.length;
        if (seen > size) throw new Error("it is larger than it claims");
        checksum = crc32(piece, checksum);
        yield piece;
      }
      check(checksum);
    } catch (error) {
      throw damaged(label, error);
    }
  }

  return {
    size,
    stamp: `${size}:${entry.crc32}`,
    read() {
      checkPacking(entry, label);
      try {
        if (compressedSize > size * 2 + 1024) throw new Error("it is larger than it claims");
        const packed = readAt(dataStart(), compressedSize);
        const bytes = compressionMethod === STORED ? packed : inflateRawSync(packed, { maxOutputLength: size + 1 });
        check(crc32(bytes));
        return bytes;
      } catch (error) {
        throw damaged(label, error);
      }
    },
    stream: () => Readable.from(unpack()),
  };
}
