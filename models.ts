// `blockpress/models`: what a front end may share with the publisher. Nothing here may import from Node.

export { AnyComponent, Keyword, Link, Media, Tag } from "./blocks/view-models/base-models.ts";
export * as core from "./blocks/view-models/core/models.ts";
export type {
  LinkedShape,
  ModelDefinition,
  NoProperties,
  Properties,
  PropertyValue,
  SemanticEntity,
  Shape,
} from "./blocks/view-models/model.ts";
export {
  defineModel,
  isModel,
  type JsonOf,
  type Model,
  type RichTextJson,
  SCHEMA_ORG,
} from "./blocks/view-models/model.ts";
export type { ModelReference, PropertyKind } from "./blocks/view-models/property.ts";
export { type Property, property } from "./blocks/view-models/property.ts";
