import { eclIdOf, isEclStub } from "../ecl.ts";
import type { ModelBuilder } from "../model/build.ts";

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
