import { type Item, impliedSchema, xml } from "../../../../pipeline/index.ts";
import { contentXPath, METADATA_XPATH } from "../../../view-models/xpaths.ts";
import { NO_DATE, revisionDateOf } from "../../dxa/items.ts";
import { multimediaOf, publishMultimedia } from "./binaries.ts";
import type { ModelBuild } from "./build.ts";
import { fieldsOf, metadataIn } from "./fields.ts";
import { containerOf, identityOf, schemaOf, versionOf } from "./items.ts";
import { categoriesOf } from "./keyword.ts";
import type { Component } from "./types.ts";

/** A component at a level. At 0 or less it is a summary, which has no fields. */
export function componentOf(item: Item, level: number, build: ModelBuild, isRendered = false): Component {
  return build.load(item, level, () => {
    const { context, options } = build;
    const { schema = impliedSchema("Content"), fields, metadata: metadataFields } = context.rawFields(item);
    const content = { element: xml.contentOf(item), fields };
    const metadata = { element: metadataIn(item), fields: metadataFields };
    const binary = context.binary(item.id);
    const component: Component = {
      LastPublishedDate: NO_DATE,
      RevisionDate: revisionDateOf(item, context),
      Schema: schemaOf(schema, build),
      Fields: level > 0 ? fieldsOf(content, level, build, contentXPath(schema)) : {},
      MetadataFields: level > 0 ? fieldsOf(metadata, level, build, METADATA_XPATH) : {},
      ComponentType: binary ? 0 : 1,
      Multimedia: binary && multimediaOf(binary, item, build),
      Folder: options.omits.folders && !isRendered ? undefined : containerOf(item, context),
      Categories: options.omits.categories ? [] : categoriesOf([content, metadata], build),
      Version: versionOf(item),
      ...identityOf(item, build, isRendered),
    };
    if (options.generation === 2) publishMultimedia(component, build);
    return component;
  });
}
