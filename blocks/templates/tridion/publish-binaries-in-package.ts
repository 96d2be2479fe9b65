import { posix } from "node:path";
import { type Binary, defineBlock, type PackageItem, type PageContext, parseUri } from "../../../pipeline/index.ts";
import { BlockpressError } from "../../../support/diagnostics.ts";
import { folderOf } from "../../../support/paths.ts";
import { publishBinaries } from "../../page/publish-binaries.ts";
import { NO_ITEM } from "../links.ts";

/** Publish Binaries, with Tridion's ways to choose a file's folder and name. */
export const publishBinariesInPackage = defineBlock({
  name: "Publish Binaries in Package",
  parameters: { sg_TargetStructureGroup: { type: "string", default: "" } },
  run(pkg, context, { sg_TargetStructureGroup: group }) {
    const waiting = pkg.ofType("binary").filter(({ properties }) => !properties.PublishedPath);
    if (waiting.length === 0) return undefined;
    for (const item of waiting) {
      const usual = context.binary(item.value.id) ?? item.value;
      const folder = binaryFolder("sg_TargetStructureGroup", group.trim(), usual, context);
      item.value = { ...item.value, path: `${folder}/${fileNameOf(item, usual)}` };
    }
    return publishBinaries.run(pkg, context, {});
  },
});

/** The path of the structure group that a parameter names or, if it names none, the file's usual folder. */
export function binaryFolder(parameter: string, group: string, { path }: Binary, context: PageContext): string {
  if (!group || group === NO_ITEM) return folderOf(path);
  const id = context.tryResolve(group, context.outline);
  if (id && parseUri(id)?.type === "StructureGroup") return context.structureGroup(id).path;
  const message = `${parameter} is "${group}", which is not a structure group of the content. Correct the parameter.`;
  throw new BlockpressError("BAD_PARAMETER", message);
}

/** The parts of a binary's usual name: `boat`, `_tcm5-70` and `.jpg`. */
export function fileNameParts({ path }: Binary): { name: string; suffix: string; ext: string } {
  const { name: whole, ext } = posix.parse(path);
  const [, name = whole, suffix = ""] = /^(.*)(_tcm\d+-\d+)$/s.exec(whole) ?? [];
  return { name, suffix, ext };
}

/** Prefix, name, suffix and extension. The suffix, unless the item has its own, is the one that makes the name unique. */
function fileNameOf({ value, properties }: PackageItem<"binary">, usual: Binary): string {
  const { name, suffix, ext } = fileNameParts(usual);
  const { FileName, FileNamePrefix = "", FileNameSuffix = suffix, FileNameExtension } = properties;
  const base = FileName && FileName !== value.fileName ? posix.parse(FileName) : { name, ext };
  const extension = FileNameExtension ? FileNameExtension.replace(/^\.?/, ".") : base.ext;
  return FileNamePrefix + base.name + FileNameSuffix + extension;
}
