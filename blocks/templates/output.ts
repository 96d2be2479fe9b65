import type { Package, PackageItem } from "../../pipeline/index.ts";
import { attempt, BlockpressError, type Location } from "../../support/diagnostics.ts";
import { removeMarkers } from "./markers.ts";

export type TextItem = PackageItem<"text" | "html">;

export function isText(item: PackageItem): item is TextItem {
  return item.type === "text" || item.type === "html";
}

/** The newest item of a name that holds text. */
export function textItem(pkg: Package, name: string): TextItem | undefined {
  return pkg.items.findLast((item): item is TextItem => item.name === name && isText(item));
}

/** The result of a render. `maker` names, in a message, what should have made it. */
export function outputOf(pkg: Package, maker: string, location?: Location): TextItem {
  const output = textItem(pkg, "Output");
  if (typeof output?.value === "string") return output;
  const message = `${maker} left no Output. One of its blocks must push a text or html item of that name.`;
  throw new BlockpressError("NO_OUTPUT", message, location);
}

/** Whether an output is data for a web application, and so is not for the blocks that finish markup. */
export function isModel(output: TextItem): boolean {
  return isJsonModel(output) || ["XML", "Base64"].includes(output.properties.Format ?? "");
}

export function isJsonModel({ properties }: TextItem): boolean {
  return properties.Format === "R2" || properties.Format === "JSON";
}

/** An output as the text of a `.json` file. HTML, or any other text that is not JSON, becomes one string. */
export function asJson(output: TextItem): string {
  const isJson = isJsonModel(output) || attempt(() => JSON.parse(output.value)) !== undefined;
  return isJson ? output.value : JSON.stringify(removeMarkers(output.value));
}

/** An output that goes into markup. The strings of a JSON model hold editors' text, which must not become tags there. */
export function asMarkup(output: TextItem): string {
  return isJsonModel(output) ? output.value.replaceAll("<", "\\u003c") : output.value;
}

/** A parameter that a template may leave empty. */
export const TEXT = { type: "string", default: "" } as const;

/** The parameter of the blocks that change a text item in place. */
export const ITEM_NAME = { ItemName: { type: "string", default: "Output" } } as const;

/** Changes a text item in place. A model is left alone, as the markup in its strings is not for these blocks. */
export function changeText(pkg: Package, name: string, change: (text: string) => string): void {
  const item = textItem(pkg, name);
  if (!item) {
    const message = `The Package has no text item "${name}" to change. Move this block after the one that pushes it.`;
    throw new BlockpressError("MISSING_PACKAGE_ITEM", message);
  }
  if (!isModel(item)) item.value = change(item.value);
}
