// The site's favicon: the static folder's or, if that has none, the content's.

import type { Element } from "hast";
import { type Binary, defineFact, xml } from "../../pipeline/index.ts";
import { ifReadable } from "../../support/diagnostics.ts";
import { plainElement } from "./markup.ts";
import { staticFilesFact } from "./static-files.ts";

/** In the order in which browsers choose best between them. */
const STATIC_ICONS = [
  { rel: "icon", href: "/favicon.ico", sizes: "32x32" },
  { rel: "icon", href: "/favicon.png", type: "image/png" },
  { rel: "icon", href: "/favicon.svg", type: "image/svg+xml" },
  { rel: "apple-touch-icon", href: "/apple-touch-icon.png" },
];

const staticIconsFact = defineFact("icons of the static folder", (site) => {
  const files = site.get(staticFilesFact);
  return STATIC_ICONS.filter(({ href }) => files.includes(href));
});

/** The file that DXA's design names, or else a multimedia component called Favicon. Nothing if a static one wins. */
export const contentIconFact = defineFact("favicon of the content", (site): Binary | undefined => {
  if (site.get(staticIconsFact).some(({ rel }) => rel === "icon")) return undefined;
  const named = site.list("Component", "HTML Design Configuration").flatMap((id) => {
    const item = ifReadable(() => site.item(id));
    return (item && site.tryResolve(xml.child(xml.contentOf(item), "favicon"), item)) ?? [];
  });
  const titled = ["Favicon", "favicon", "favicon.ico"].flatMap((title) => site.list("Component", title));
  return [...named, ...titled]
    .map((id) => ifReadable(() => site.binary(id)))
    .find((binary) => binary?.state === "present" && /\.(ico|png|svg|gif|jpe?g|webp)$/i.test(binary.fileName));
});

/** The `link` elements. Pages share them. */
export const iconLinksFact = defineFact("links to icons", (site): Element[] => {
  const ofContent = site.get(contentIconFact);
  const href = ofContent && site.fileUrl(ofContent);
  const icons = [...(href ? [{ rel: "icon", href }] : []), ...site.get(staticIconsFact)];
  return icons.map((icon) => plainElement("link", { ...icon, rel: [icon.rel] }));
});
