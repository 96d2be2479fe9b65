import type { Readable } from "node:stream";
import { BlockpressError, type Diagnostic } from "../../support/diagnostics.ts";
import type { ItemType } from "./uri.ts";

export interface SourceFile {
  size: number;
  /** Changes whenever the content does; absent if that cannot be promised. */
  stamp: string | undefined;
  /** The bytes may be put in `space`, which spares making room for them. */
  read(space?: Buffer): Buffer;
  stream(): Readable;
}

export interface ItemFile {
  path: string;
  type: ItemType;
}

/** The files of one input, a folder or a zip. Paths use `/` and cannot lead outside it. */
export interface Source {
  /** The path as the user knows it, for messages. */
  label(path: string): string;
  /** Every file that may be content, in a fixed order. */
  list(): string[];
  /** Falls back to a name that differs only in letter case or in how its accents are composed. */
  find(path: string): SourceFile | undefined;
  /** Drops what is remembered of a file that has changed on disk, and gives its path here if it has one. */
  forget(absolutePath: string): string | undefined;
  /** Warnings about where its loose items lie. */
  layoutWarnings?(items: readonly ItemFile[]): Diagnostic[];
  close(): void;
}

const IGNORED_NAME = /^(\..*|__MACOSX|Thumbs\.db|desktop\.ini|node_modules|~\$.*)$/i;

/** Files that operating systems and tools leave beside content. */
export function isIgnoredFile(name: string): boolean {
  return IGNORED_NAME.test(name);
}

export function leadsOutside(path: string): boolean {
  return /^([a-z]:|\/)|(^|\/)\.\.(\/|$)|\0/i.test(path);
}

export function readWithin(file: SourceFile, maxBytes: number, label: string, space?: Buffer): Buffer {
  if (file.size <= maxBytes) return file.read(space);
  const message = `The file has ${file.size} bytes, more than the ${maxBytes} allowed. If that is intended, raise limits.fileSize.`;
  throw new BlockpressError("LIMIT_EXCEEDED", message, { file: label });
}
