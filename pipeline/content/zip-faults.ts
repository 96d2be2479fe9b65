import { closeSync, openSync, readSync } from "node:fs";
import type { Entry } from "yauzl";
import { BlockpressError, messageOf, systemCodeOf, unreadableFile } from "../../support/diagnostics.ts";

export const STORED = 0;
const DEFLATED = 8;
const OTHER_METHODS: Record<number, string> = {
  9: "Deflate64, which Windows uses for large zips",
  12: "bzip2",
  14: "LZMA",
  93: "Zstandard",
  95: "XZ",
  98: "PPMd",
};

const UNPACK = "Unpack it, and name the folder.";
const WANTED = "Content is a folder or a zip that holds an export or item XML.";
/** By how a file starts, read as Latin-1. */
const OTHER_FILES: [start: RegExp, message: string][] = [
  [/^$/, `This file is empty. ${WANTED}`],
  [/^%PDF/, `This is a PDF. ${WANTED}`],
  [/^7z\xBC\xAF/, `This is a 7z archive, not a zip. ${UNPACK}`],
  [/^Rar!/, `This is a RAR archive, not a zip. ${UNPACK}`],
  [/^.\x8B|^.{257}ustar/s, `This is a tar or gzip archive, not a zip. ${UNPACK}`],
  [/^\W*<(!doctype html|html)/i, `This is a web page, perhaps from a download that failed. ${WANTED}`],
];

/** Why a file cannot be opened as a zip: it may be something else, or a zip that is damaged. */
export function unopenable(path: string, error: unknown): BlockpressError {
  if (systemCodeOf(error)) return unreadableFile(path, error);
  const head = headOf(path);
  if (!head.startsWith("PK")) {
    const message = OTHER_FILES.find(([start]) => start.test(head))?.[1] ?? `This file is not a zip. ${WANTED}`;
    return new BlockpressError("BAD_ZIP", message, { file: path });
  }
  if (!/end of central directory|multi-disk/i.test(messageOf(error))) return damaged(path, error);
  const message = "This zip is cut off, or is one part of a split zip. Copy or export it again, as one file.";
  return new BlockpressError("BAD_ZIP", message, { file: path });
}

/** Refuses an entry that is sound, but that we cannot unpack. */
export function checkPacking(entry: Entry, file: string): void {
  const method = entry.compressionMethod;
  if (entry.isEncrypted()) {
    throw new BlockpressError("BAD_ZIP", `The zip is encrypted with a password. ${UNPACK}`, { file });
  }
  if (method === STORED || method === DEFLATED) return;
  const message = `The zip is packed with ${OTHER_METHODS[method] ?? `method ${method}`}, and only Deflate is read. ${UNPACK}`;
  throw new BlockpressError("BAD_ZIP", message, { file });
}

export function damaged(file: string, error: unknown): BlockpressError {
  const cause = messageOf(error).replace(/\.$/, "");
  return new BlockpressError("BAD_ZIP", `This cannot be read as a zip: ${cause}. Unpack it, or export it again.`, {
    file,
  });
}

function headOf(path: string): string {
  const [bytes, descriptor] = [Buffer.alloc(512), openSync(path, "r")];
  try {
    return bytes.toString("latin1", 0, readSync(descriptor, bytes));
  } finally {
    closeSync(descriptor);
  }
}
