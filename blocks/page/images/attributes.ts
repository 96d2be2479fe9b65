// The attributes that an `img` gets from its image, in rich text and in views alike.

import type { Properties } from "hast";
import type { ImageInfo } from "../../../pipeline/index.ts";
import type { Size } from "./header.ts";

/** The `width` and `height` that an `img` lacks. An editor's size counts, and one side given alone decides the other. */
export function sizeAttributes(image: ImageInfo, given: Properties): Properties {
  const { width, height } = shownSize(image, given) ?? {};
  return { ...(width && !given.width && { width }), ...(height && !given.height && { height }) };
}

/** Nothing if only the layout knows it, and adding the image's own would distort the picture. */
function shownSize(image: ImageInfo, given: Properties): Size | undefined {
  const [statedWidth, statedHeight] = [stated("width", given), stated("height", given)];
  const [width, height] = [pixelsIn(statedWidth), pixelsIn(statedHeight)];
  const whole = (pixels: number): number => Math.max(1, Math.round(pixels));
  if (width) return { width: whole(width), height: whole(height ?? (width * image.height) / image.width) };
  if (height) return { width: whole((height * image.width) / image.height), height: whole(height) };
  return statedHeight || given.width ? undefined : image;
}

/** Tridion's editor writes a size in `style`, which wins over the attribute. */
function stated(side: keyof Size, given: Properties): Properties[string] {
  const inStyle =
    given.style && new RegExp(`(?:^|;)\\s*${side}\\s*:\\s*([^;\\s]+)`, "i").exec(String(given.style))?.[1];
  return inStyle && inStyle !== "auto" ? inStyle : given[side];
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
  const width = shownSize(image, given)?.width ?? image.width;
  return `(max-width: ${width}px) 100vw, ${width}px`;
}

function pixelsIn(value: Properties[string]): number | undefined {
  return Number(String(value).replace(/px$/i, "")) || undefined;
}
