import { posix } from "node:path";
import { defineBlock, type PackageItem, type PageContext, parseUri } from "../../../pipeline/index.ts";
import { BlockpressError } from "../../../support/diagnostics.ts";
import { publishBinaries } from "../../page/publish-binaries.ts";

/** Publish Binaries, with Tridion's ways to choose a file's folder and name. */
export const publishBinariesInPackage = defineBlock({
  name: "Publish Binaries in Package",
  parameters: { sg_TargetStructureGroup: { type: "string", default: "" } },
  run(pkg, context, { sg_TargetStructureGroup: group }) {
    const waiting = pkg.ofType("binary").filter(({ properties }) => !properties.PublishedPath);
    if (waiting.length === 0) return undefined;
    const folder = folderOf(group.trim(), context);
    for (const item of waiting) item.value = { ...item.value, path: `${folder}/${fileNameOf(item, context)}` };
    return publishBinaries.run(pkg, context, {});
  },
});

function folderOf(group: string, context: PageContext): string {
  if (!group || group === "tcm:0-0-0") return context.publication.mediaPath;
  const id = context.tryResolve(group, context.outline);
  if (id && parseUri(id)?.type === "StructureGroup") return context.structureGroup(id).path;
  const message = `sg_TargetStructureGroup is "${group}", which is not a structure group of the content. Correct the parameter.`;
  throw new BlockpressError("BAD_PARAMETER", message);
}

/** Prefix, name, suffix and extension. The suffix, unless the item has its own, is the one that makes the name unique. */
function fileNameOf({ value, properties }: PackageItem<"binary">, context: PageContext): string {
  const standard = posix.parse((context.binary(value.id) ?? value).path);
  const [, name = standard.name, suffix = ""] = /^(.*)(_tcm\d+-\d+)$/s.exec(standard.name) ?? [];
  const { FileName, FileNamePrefix = "", FileNameSuffix = suffix, FileNameExtension } = properties;
  const base = FileName && FileName !== value.fileName ? posix.parse(FileName) : { name, ext: standard.ext };
  const extension = FileNameExtension ? FileNameExtension.replace(/^\.?/, ".") : base.ext;
  return FileNamePrefix + base.name + FileNameSuffix + extension;
}
