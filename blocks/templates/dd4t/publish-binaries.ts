import { FIELD_TYPES } from "../dxa/items.ts";
import { componentBlock, pageBlock } from "./change-model.ts";
import { publishMultimedia } from "./model/binaries.ts";
import type { ModelBuild } from "./model/build.ts";
import { publishRichText } from "./model/rich-text.ts";
import type { Component, FieldSet } from "./model/types.ts";

/** The presentations' binaries are left to their own templates. */
export const publishPageBinaries = pageBlock((page, build) => publishFields(page.MetadataFields, build));

export const publishComponentBinaries = componentBlock(publishComponent);

function publishComponent(component: Component, build: ModelBuild): void {
  publishMultimedia(component, build);
  publishFields(component.Fields, build);
  publishFields(component.MetadataFields, build);
}

function publishFields(fields: FieldSet, build: ModelBuild): void {
  for (const field of Object.values(fields)) {
    if (field.FieldType === FIELD_TYPES.richText)
      field.Values = field.Values.map((each) => publishRichText(each, build));
    for (const component of field.LinkedComponentValues) publishComponent(component, build);
    for (const inner of field.EmbeddedValues ?? []) publishFields(inner, build);
  }
}
