// What an image's header says. Reading it takes no decoder.

import { imageMeta } from "image-meta";
import { type Binary, defineFact, type Fact, type Site } from "../../../pipeline/index.ts";
import { attempt, ifReadable } from "../../../support/diagnostics.ts";
import { hashOf } from "../../../support/hash.ts";

export interface Size {
  width: number;
  height: number;
}

export interface Header extends Size {
  /** Whether it is one picture of pixels, in a format that sharp reads. */
  isStill: boolean;
}

/** A larger file is not read, since it would have to be in memory whole. */
export const MAX_FILE_SIZE = 128 * 1024 * 1024;
const RASTER_TYPES = ["jpg", "png", "webp", "gif", "avif", "tiff"];
/** From this EXIF orientation on, the picture is turned by a quarter. */
const FIRST_SIDEWAYS = 5;

export function isImage({ mimeType, fileName }: Binary): boolean {
  return mimeType.startsWith("image/") || /\.(jpe?g|png|gif|webp|avif|svg)$/i.test(fileName);
}

/** A fact about a multimedia component's bytes. Sites that inherit the component share one reading of them. */
function defineFileFact<Value>(name: string, compute: (bytes: Uint8Array) => Value): Fact<Value | undefined> {
  const inOwner = defineFact(`${name} in its owner`, (site, id) => {
    const binary = site.binary(id);
    // Publishing the file reports why it cannot be read.
    const bytes = binary && binary.fileSize <= MAX_FILE_SIZE && ifReadable(() => site.readBinary(binary));
    return bytes ? compute(bytes) : undefined;
  });
  return defineFact(name, (site: Site, id) => {
    const item = site.item(id);
    if (!item) return undefined;
    const owner = site.in(site.ownerOf(item).id);
    return owner.get(inOwner, `tcm:${owner.publication.number}-${item.number}`);
  });
}

/** By component id. The size is that of the picture as a browser shows it, upright. */
export const headerFact = defineFileFact("size of the image", (bytes): Header | undefined => {
  const meta = attempt(() => imageMeta(bytes));
  if (!meta?.width || !meta.height) return undefined;
  const { type = "", orientation = 1, animated } = meta;
  const [width, height] = orientation >= FIRST_SIDEWAYS ? [meta.height, meta.width] : [meta.width, meta.height];
  return { width: Math.round(width), height: Math.round(height), isStill: RASTER_TYPES.includes(type) && !animated };
});

export const fileHashFact = defineFileFact("hash of the image", hashOf);
