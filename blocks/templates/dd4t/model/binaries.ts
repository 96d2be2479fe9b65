import { posix } from "node:path";
import { imageMeta } from "image-meta";
import type { Binary, Item, Site } from "../../../../pipeline/index.ts";
import { attempt } from "../../../../support/diagnostics.ts";
import { eclIdOf, isEclStub } from "../../dxa/ecl.ts";
import { renderOf } from "../../render.ts";
import { binaryFolder, fileNameParts } from "../../tridion/publish-binaries-in-package.ts";
import type { ModelBuild } from "./build.ts";
import { type Component, type Multimedia, setBefore } from "./types.ts";

const NO_SIZE = { Width: 0, Height: 0 };

/** All but the URL, which a file has only once it is published. */
export function multimediaOf(binary: Binary, item: Item, { context, options }: ModelBuild): Multimedia {
  const { mimeType, fileName, fileSize } = binary;
  return {
    MimeType: mimeType,
    FileName: fileName,
    FileExtension: posix.extname(fileName).slice(1),
    Size: fileSize,
    ...(options.readsImageSizes ? imageSizeOf(binary, item, context) : NO_SIZE),
  };
}

/** Publishes a component's file, if it has one, and notes in the model where it is. */
export function publishMultimedia(component: Component, build: ModelBuild): void {
  if (!component.Multimedia) return;
  const { url, eclId } = publishFile(component.Id, build);
  const { Url: _, ...rest } = component.Multimedia;
  component.Multimedia = { Url: url, ...rest };
  if (eclId) setBefore(component, "EclId", eclId, ["Publication", "OwningPublication", "Id", "Title"]);
}

/** Publishes the file of a component. A stub of an External Content Library has none, but may have an id there. */
export function publishFile(id: string, build: ModelBuild): { url?: string | undefined; eclId?: string } {
  const { context, options } = build;
  const binary = context.binary(id);
  if (!binary) return {};
  const stub = isEclStub(binary) ? context.item(id) : undefined;
  if (stub) {
    const eclId = eclIdOf(stub, context);
    return options.hasEcl ? { eclId } : {};
  }
  const path = pathOf(binary, build);
  // The file may be deployed by other means, and a DD4T application expects every Url.
  return {
    url:
      context.publishBinary({ ...binary, path }) ??
      (binary.state === "missing" ? context.fileUrl({ ...binary, path, state: "present" }) : undefined),
  };
}

function pathOf(binary: Binary, { pkg, context, options }: ModelBuild): string {
  const { binaryGroup, hasBareFileNames } = options;
  const { template } = renderOf(pkg);
  // An export need not hold a group that only a parameter names. Its files then go to the usual place.
  const groupId = binaryGroup ? context.resolve(binaryGroup, template ?? context.outline) : undefined;
  if (!groupId && !hasBareFileNames) return binary.path;
  const folder = binaryFolder("sg_PublishBinariesTargetStructureGroup", groupId ?? "", binary, context);
  const { name, suffix, ext } = fileNameParts(binary);
  const variant = template?.id.replace("tcm:", "_tcm") ?? "";
  return `${folder}/${name}${hasBareFileNames ? "" : suffix + variant}${ext}`;
}

function imageSizeOf(binary: Binary, item: Item, site: Site): typeof NO_SIZE {
  // Publishing the file warns of these.
  if (binary.state === "missing" || binary.state === "external") return NO_SIZE;
  // A video can be too large to read.
  const bytes = /^(video|audio)\//.test(binary.mimeType) ? undefined : site.readBinary(binary);
  const { width, height } = (bytes && attempt(() => imageMeta(bytes))) ?? {};
  if (width && height) return { Width: Math.round(width), Height: Math.round(height) };
  const message = `The file ${binary.fileName} of "${item.title}" is not an image of a known format, so its Width and Height are 0.`;
  site.warnOnce("NOT_AN_IMAGE", message, item);
  return NO_SIZE;
}
