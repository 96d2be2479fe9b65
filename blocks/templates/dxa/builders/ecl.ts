import type { ModelBuilder } from "../model/build.ts";
import { isEclStub } from "../model/entity.ts";

/** Describes an item of an External Content Library from its stub component. Exports hold nothing more. */
export const eclBuilder: ModelBuilder = {
  entity(model, { component }, { context }) {
    const binary = context.binary(component.id);
    if (!binary || !isEclStub(binary)) return;
    const Id = component.title.replace(/^ecl:0-/, `ecl:${context.publication.number}-`);
    const FileName = `${Id.replace(/^ecl:/, "")}.ecl`;
    model.ExternalContent = { Id };
    model.BinaryContent = { FileName, FileSize: binary.fileSize, MimeType: binary.mimeType };
    const message = `"${component.title}" is kept in an External Content Library, so it has no URL, display type, template fragment or external metadata here.`;
    context.warnOnce("EXTERNAL_MEDIA", message, component);
  },
};
