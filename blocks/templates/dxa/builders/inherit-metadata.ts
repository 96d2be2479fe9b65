import { xml } from "../../../../pipeline/index.ts";
import { type DescribedContainer, describedContainers } from "../../../page/containers.ts";
import { idOf } from "../items.ts";
import type { ModelBuild, ModelBuilder } from "../model/build.ts";
import { fieldsOf, mergeFields } from "../model/fields.ts";
import type { ViewModelData } from "../model/types.ts";

/** Fills the gaps in a page's metadata from its structure groups. */
export const inheritPageMetadataBuilder: ModelBuilder = {
  page(model, page, build) {
    inherit(model, describedContainers(build.context, page.groupId), build.options.depth, build);
  },
};

/** Fills the gaps in an entity's metadata from its folders. */
export const inheritEntityMetadataBuilder: ModelBuilder = {
  entity(model, { component, depth }, build) {
    const folders = describedContainers(build.context, component.parentId).filter(({ item }) =>
      xml.metadataOf(item.data),
    );
    inherit(model, folders, depth, build);
  },
};

function inherit(model: ViewModelData, containers: DescribedContainer[], depth: number, build: ModelBuild): void {
  if (containers.length === 0) return;
  for (const { item } of containers) {
    const lacking = fieldsOf(xml.metadataOf(item.data), item, depth, build, Object.keys(model.Metadata ?? {}));
    model.Metadata = mergeFields(model.Metadata, lacking);
  }
  const $values = containers.map(({ schemaId }) => idOf(schemaId)).reverse();
  model.ExtensionData = { ...model.ExtensionData, Schemas: { $type: "String[]", $values } };
}
