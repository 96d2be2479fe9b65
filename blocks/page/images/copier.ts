// All that needs sharp. It is loaded only if the config asks for `images`.

import type sharp from "sharp";
import type { Binary, SiteContext } from "../../../pipeline/index.ts";
import { BlockpressError, messageOf } from "../../../support/diagnostics.ts";
import { fileHashFact, headerFact, MAX_FILE_SIZE, type Size } from "./header.ts";

export type ImageFormat = keyof typeof ENCODINGS;

export interface ImageOptions {
  /** The widths of the copies, in pixels. Default: 320, 640, 960, 1280 and 1920. */
  widths?: readonly number[] | undefined;
  /** The formats of the copies, the preferred one first. Default: WebP alone. */
  formats?: readonly ImageFormat[] | undefined;
}

export interface PlannedCopy extends Size {
  format: ImageFormat;
}

/** The upright size of an image that can be copied, or why it cannot. Nothing for a drawing or an animation. */
export type Check = Size | { fault: string } | undefined;

const ENCODINGS = { webp: { quality: 75 }, avif: { quality: 50, effort: 2 } };
const DEFAULT_WIDTHS = [320, 640, 960, 1280, 1920];
const MAX_PIXELS = 100_000_000;
/** The longest side that WebP allows. */
const MAX_SIDE = 16_383;
/** Cameras and editors write files that draw warnings and look right all the same. */
const DECODING = { failOn: "error", autoOrient: true, limitInputPixels: MAX_PIXELS } as const;
/** The endings of files that sharp should be able to read. */
const RASTER_NAME = /\.(jpe?g|png|gif|webp|avif|tiff?)$/i;

export async function loadCopier(options: ImageOptions): Promise<Copier> {
  try {
    return new Copier((await import("sharp")).default, options);
  } catch (error) {
    const cause = messageOf(error).split("\n")[0]?.replace(/\.$/, "");
    const message = `Smaller copies of images need the package sharp, which cannot be loaded here: ${cause}. Run "npm install --include=optional" on this machine, or publish with --no-images.`;
    throw new BlockpressError("SHARP_MISSING", message);
  }
}

export function pathOfCopy({ path }: Binary, { width, format }: PlannedCopy): string {
  return `${path.replace(/\.[^./]*$/, "")}-${width}w.${format}`;
}

export class Copier {
  readonly #sharp: typeof sharp;
  readonly #widths: readonly number[];
  readonly #formats: readonly ImageFormat[];
  /** By the hash of the file. */
  readonly #checks = new Map<string, Check>();

  constructor(library: typeof sharp, { widths = DEFAULT_WIDTHS, formats = ["webp"] }: ImageOptions) {
    this.#sharp = library;
    this.#widths = widths.toSorted((a, b) => a - b);
    this.#formats = [...new Set(formats)];
    // Several images are encoded at once instead. An encoder's bytes may depend on its number of threads.
    library.concurrency(1);
    library.cache(false);
  }

  /** Decodes an image once, since a sound header does not promise a sound file. It is a promise only the first time. */
  check(binary: Binary, context: SiteContext): Check | Promise<Check> {
    if (binary.fileSize > MAX_FILE_SIZE) return { fault: `has more than ${MAX_FILE_SIZE / 2 ** 20} MB` };
    const header = context.get(headerFact, binary.id);
    if (!header) return RASTER_NAME.test(binary.fileName) ? { fault: "is damaged, or is no image" } : undefined;
    if (!header.isStill) return undefined;
    if (header.width * header.height > MAX_PIXELS)
      return { fault: `has ${header.width} × ${header.height} pixels, more than ${MAX_PIXELS / 1e6} million` };
    const hash = context.get(fileHashFact, binary.id) ?? "";
    if (this.#checks.has(hash)) return this.#checks.get(hash);
    const decode = async (): Promise<Uint8Array> => Buffer.from(JSON.stringify(await this.#decode(binary, context)));
    return context.cached(this.#key(hash, "check"), decode).then((json) => {
      const check: Check = JSON.parse(new TextDecoder().decode(json));
      this.#checks.set(hash, check);
      return check;
    });
  }

  /** No copy is wider than the original, whose own width stands in for all greater ones. */
  plan(original: Size): PlannedCopy[] {
    const widths = new Set(this.#widths.map((width) => Math.min(width, original.width)));
    const sizes = Array.from(widths, (width) => ({
      width,
      height: Math.max(1, Math.round((width * original.height) / original.width)),
    })).filter(({ width, height }) => Math.max(width, height) <= MAX_SIDE);
    return this.#formats.flatMap((format) => sizes.map((size) => ({ ...size, format })));
  }

  /** The copy is upright and in sRGB. It has no metadata, so no location. */
  make(binary: Binary, { width, height, format }: PlannedCopy, context: SiteContext): Promise<Uint8Array> {
    const encoding = ENCODINGS[format];
    const key = this.#key(context.get(fileHashFact, binary.id), width, height, format, encoding);
    return context.cached(key, () =>
      this.#open(binary, context).resize(width, height, { fit: "fill" }).toFormat(format, encoding).toBuffer(),
    );
  }

  async #decode(binary: Binary, context: SiteContext): Promise<Check> {
    try {
      const image = this.#open(binary, context);
      const { width, height } = (await image.metadata()).autoOrient;
      await image.resize(64, 64, { fit: "fill" }).raw().toBuffer();
      return { width, height };
    } catch {
      // sharp's message is left out: all threads share one buffer for it, so it may be another image's.
      return { fault: "is damaged or cut short" };
    }
  }

  #open(binary: Binary, context: SiteContext): ReturnType<typeof sharp> {
    return this.#sharp(context.readBinary(binary), DECODING);
  }

  #key(...parts: unknown[]): string {
    return JSON.stringify(["image", this.#sharp.versions, DECODING, ...parts]);
  }
}
