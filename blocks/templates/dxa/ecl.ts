import type { Binary, Item, Site } from "../../../pipeline/index.ts";
import type { ModelBuilder } from "./model/build.ts";

/** Whether a multimedia component only stands for an item of an External Content Library. */
export function isEclStub({ mimeType }: Binary): boolean {
  return mimeType === "application/externalcontentlibrary";
}

/** The ECL id of a stub. It warns that this is all that an export tells of the item. */
export function eclIdOf(stub: Item, site: Site): string {
  const message = `"${stub.title}" is kept in an External Content Library, so it has no URL, display type, template fragment or external metadata here.`;
  site.warnOnce("EXTERNAL_MEDIA", message, stub);
  return stub.title.replace(/^ecl:0-/, `ecl:${site.publication.number}-`);
}

/** Describes an item of an External Content Library from its stub component. Exports hold nothing more. */
export const eclBuilder: ModelBuilder = {
  entity(model, { component }, { context }) {
    const binary = context.binary(component.id);
    if (!binary || !isEclStub(binary)) return;
    const Id = eclIdOf(component, context);
    const FileName = `${Id.replace(/^ecl:/, "")}.ecl`;
    model.ExternalContent = { Id };
    model.BinaryContent = { FileName, FileSize: binary.fileSize, MimeType: binary.mimeType };
  },
};
