import { h } from "hastscript";
import { readAsset } from "../../support/assets.ts";
import { getOrCreate } from "../../support/collections.ts";
import { htmlOf } from "../../support/html-writer.ts";
import { diffOf, displayText } from "./diff.ts";
import type { Inspection } from "./inspect.ts";
import type { ShownItem } from "./trace.ts";

/** A page that needs no other file: the frame, the inspection as JSON, and a script that draws it. */
export function inspectionHtml({ page, failed, blocks }: Inspection): string {
  // Most blocks leave most items alone, so each text is stored once.
  const texts = new Map<string, number>();
  const packed = (item: ShownItem): object => ({
    name: item.name,
    type: item.type,
    change: item.change,
    text: getOrCreate(texts, displayText(item), () => texts.size),
    diff: item.before && diffOf(item.before, item),
  });
  const steps = blocks.map(({ items, files, ...block }) => ({ ...block, items: [...items, ...files].map(packed) }));
  const data = JSON.stringify({ blocks: steps, texts: [...texts.keys()] }).replaceAll("<", "\\u003c");

  const document = h("html", { lang: "en" }, [
    h("head", [
      h("meta", { charSet: "utf-8" }),
      h("meta", { name: "viewport", content: "width=device-width, initial-scale=1" }),
      h("link", { rel: "icon", href: "data:," }),
      h("title", `${page.url} · Blockpress inspect`),
      h("style", readAsset("inspect/viewer.css")),
    ]),
    h("body", [
      h("header", [
        h("h1", page.url),
        h("p", [page.title, page.id, page.publication].join(" · ")),
        failed ? h("span.tag.error", "failed") : undefined,
        page.isPublishable ? undefined : h("span.tag.warning", "not publishable"),
        h("p.keys", [h("kbd", "↑"), h("kbd", "↓"), " blocks ", h("kbd", "←"), h("kbd", "→"), " items"]),
      ]),
      h("nav#blocks", { ariaLabel: "Blocks" }),
      h("aside", [h("nav#items", { ariaLabel: "Items" }), h("section#reads")]),
      h("main", [h("section#diagnostics"), h("div#title"), h("div#text", { tabIndex: 0 })]),
      h("script#data", { type: "application/json" }, data),
      h("script", { type: "module" }, readAsset("inspect/viewer.js")),
    ]),
  ]);
  return `<!doctype html>\n${htmlOf(document)}\n`;
}
