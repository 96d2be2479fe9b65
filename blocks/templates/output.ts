import type { Package, PackageItem } from "../../pipeline/package.ts";
import { BlockpressError, type Location } from "../../support/diagnostics.ts";
import { R2_OUTPUT } from "./render.ts";

export type TextItem = PackageItem<"text" | "html">;

/** The newest item of a name that holds text. */
export function textItem(pkg: Package, name: string): TextItem | undefined {
  return pkg.items.findLast((item): item is TextItem => item.name === name && ["text", "html"].includes(item.type));
}

/** The result of a render. `maker` names, in a message, what should have made it. */
export function outputOf(pkg: Package, maker: string, location?: Location): TextItem {
  const output = textItem(pkg, "Output");
  if (typeof output?.value === "string") return output;
  const message = `${maker} left no Output. One of its blocks must push a text or html item of that name.`;
  throw new BlockpressError("NO_OUTPUT", message, location);
}

export function isR2({ properties }: TextItem): boolean {
  return properties.Format === R2_OUTPUT.Format;
}
