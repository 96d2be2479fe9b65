import sharp from "sharp";
import { component, page } from "./items.ts";

/** A JPEG of noise, so that cutting it short damages its pixels and not its header. */
export function photo(width, height, exif = undefined) {
  const pixels = Buffer.alloc(width * height * 3).map((_, at) => (at * at) % 251);
  const image = sharp(pixels, { raw: { width, height, channels: 3 } });
  return (exif ? image.withMetadata({ orientation: exif.orientation }).withExifMerge(exif.tags) : image)
    .jpeg()
    .toBuffer();
}

export const xhtml = (html) => `<body><div xmlns="http://www.w3.org/1999/xhtml">${html}</div></body>`;

/** A home page with one component, and the files that it shows. */
export const showing = (fields, files) => ({
  "index.xml": page({ components: ["story.xml"] }),
  "story.xml": component(fields),
  ...files,
});
