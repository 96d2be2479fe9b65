import { linkKind, type Package, type PageContext, parseUri } from "../../../pipeline/index.ts";
import { linkTarget, pushBinary } from "../links.ts";
import { attributeOf, rewriteTags, spell } from "../markup.ts";

/** Gives each `src` or `href` that names an item the attributes that Link Resolver reads, and pushes its multimedia. */
export function markLinks(output: string, pkg: Package, context: PageContext): string {
  if (!/tcm:|\/webdav\//.test(output)) return output;
  const pushed = new Set(pkg.ofType("binary").map(({ value }) => value.id));
  return rewriteTags(output, (tag) => {
    const holder = ["tridion:href", "src", "href"].find((name) => isReference(attributeOf(tag, name)));
    if (!holder) return;
    const reference = attributeOf(tag, holder) ?? "";
    const id = linkTarget(reference, context);
    const binary = id && context.isMultimedia(id) ? context.binary(id) : undefined;
    const type = attributeOf(tag, "tridion:type");
    if (binary && !pushed.has(binary.id) && (type ? /^(multimedia|binary)$/i.test(type) : holder !== "tridion:href")) {
      pushed.add(binary.id);
      pushBinary(binary, pkg);
    }
    if (holder === "tridion:href") return;
    const isFile = binary !== undefined || holder === "src";
    const added = {
      "tridion:href": reference,
      "tridion:type": type ?? (isFile ? "Multimedia" : undefined),
      "tridion:targetattribute": attributeOf(tag, "tridion:targetattribute") ?? (isFile ? holder : undefined),
    };
    tag.replacement = spell(tag, added);
  });
}

function isReference(value = ""): boolean {
  return linkKind(value) === "item" && (!value.startsWith("tcm:") || parseUri(value.replace(/#.*/s, "")) !== undefined);
}
