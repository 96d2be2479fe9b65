// The attributes that an `img` gets from its image, in rich text and in views alike.

import type { Properties } from "hast";
import type { ImageInfo } from "../../../pipeline/index.ts";

/** `width` and `height`. An editor's own count, and one that is given alone decides the other. */
export function sizeAttributes({ width, height }: ImageInfo, given: Properties): Properties {
  const [ownWidth, ownHeight] = [pixelsIn(given.width), pixelsIn(given.height)];
  if (!given.width && !given.height) return { width, height };
  if (ownWidth && !given.height) return { height: Math.max(1, Math.round((ownWidth * height) / width)) };
  if (ownHeight && !given.width) return { width: Math.max(1, Math.round((ownHeight * width) / height)) };
  return {};
}

/** A `srcset` for each format of the copies, the preferred one first. */
export function sourcesOf({ copies = [] }: ImageInfo): { type: string; srcSet: string }[] {
  return Array.from(new Set(copies.map(({ mimeType }) => mimeType)), (type) => ({
    type,
    srcSet: copies.flatMap(({ mimeType, url, width }) => (mimeType === type ? `${url} ${width}w` : [])).join(", "),
  }));
}

/** With nothing known of the layout: as wide as the window, up to the image's own width. */
export function defaultSizes(image: ImageInfo, given: Properties): string {
  const width = pixelsIn(given.width) ?? image.width;
  return `(max-width: ${width}px) 100vw, ${width}px`;
}

function pixelsIn(value: Properties[string]): number | undefined {
  return Number(String(value).replace(/px$/, "")) || undefined;
}
