// `blockpress/models`: what a front end may share with the publisher. Nothing here may import from Node.

export { AnyComponent, Keyword, Link, Media, Tag } from "./blocks/view-models/base-models.ts";
export * as core from "./blocks/view-models/core/models.ts";
export {
  defineModel,
  isModel,
  type JsonOf,
  type LinkedShape,
  type Model,
  type ModelDefinition,
  type NoProperties,
  type Properties,
  type PropertyValue,
  type RichTextJson,
  SCHEMA_ORG,
  type SemanticEntity,
  type Shape,
} from "./blocks/view-models/model.ts";
export { type ModelReference, type Property, type PropertyKind, property } from "./blocks/view-models/property.ts";
