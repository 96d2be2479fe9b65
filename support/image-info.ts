// Not an interface, which TypeScript would not take for JSON.

/** An image's size in pixels, upright. */
export type ImageInfo = {
  width: number;
  height: number;
  /** With `images`: its smaller copies, by format and then by width. */
  copies?: { url: string; width: number; height: number; mimeType: string }[];
};
